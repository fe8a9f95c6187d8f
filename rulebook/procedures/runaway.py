"""runaway: vehicles that have escaped from a neighbour are coming our way."""

from interlocking import commands as c
from interlocking import events as e
from interlocking.layout import Section
from interlocking.mishaps import would_catch
from rulebook.marking import (
    IN_GOOD_TIME,
    SOON,
    Marker,
    heard,
    on,
    said,
)
from rulebook.moments import Heard
from rulebook.procedures.facts import keep
from rulebook.procedures.precautions import lift, require


def _ahead_of(m: Marker, station: str) -> Section:
    return m.layout.ahead[m.layout.section_from(station).direction]


def _reported(m: Marker, station: str) -> None:
    if not m.trouble("runaway", station):
        m.in_play("runaway")
        m.begin_trouble("runaway", station)
        m.owe("runaway-unchecked", station, SOON, station=_ahead_of(m, station).neighbour)
        m.owe("runaway-to-control", station, IN_GOOD_TIME)
        require(m, "runaway-line-clear", m.layout.section_from(station), station)
        _road_set(m, None)


@on(heard("running-away"))
def _by_telephone(m: Marker, call: Heard) -> None:
    _reported(m, call.sender)


@on(e.Bell)
def _bell(m: Marker, bell: e.Bell) -> None:
    if bell.acknowledges or bell.code not in ("6-4", "6-5"):
        return
    if bell.sender != m.station.code:
        _reported(m, bell.sender)
    elif bell.code == ("6-4" if m.layout.section_to(bell.receiver).twin else "6-5"):
        _warned(m, bell.receiver)
    elif m.troubled("runaway"):
        m.find("false-report", what=f"rang {bell.code} to {bell.receiver}")


@on(said("vehicles-coming"))
def _in_words(m: Marker, message: c.Say) -> None:
    if not any(key.startswith("runaway ") for key in m.facts.troubles):
        m.no_cause(message)
    _warned(m, message.to)


def _warned(m: Marker, party: str) -> None:
    for station in (neighbour.code for neighbour in m.station.neighbours):
        trouble = m.trouble("runaway", station)
        if party == c.CONTROL:
            m.settle("runaway-to-control", station)
        elif trouble and party == _ahead_of(m, station).neighbour:
            keep(trouble.done, "warned")
            m.settle("runaway-unchecked", station)


@on(e.PointsSet)
def _road_set(m: Marker, _: object) -> None:
    for station in m.troubled("runaway"):
        if would_catch(m.layout, m.layout.section_from(station).signal, m.facts.points):
            m.settle("runaway-unchecked", station)


@on(e.Runaway)
def _at_rest(m: Marker, event: e.Runaway) -> None:
    station = event.vehicles.partition("/")[0]
    trouble = m.trouble("runaway", station)
    if trouble and event.what != "rolling":
        lift(m, "runaway-line-clear", station)
    if trouble and event.what in ("caught", "gone"):
        trouble.over = True
        if event.what == "gone" and "warned" not in trouble.done:
            m.find("runaway-unchecked", station=event.where)
