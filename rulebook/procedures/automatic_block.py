"""Prolonged failure of automatic signals, telephones working, at the station in rear (SR 9.12.2(A))."""

from interlocking import commands as c
from interlocking import events as e
from interlocking.unsignalled import automatic_signals, way_out
from rulebook.marking import Marker, heard, on, said
from rulebook.moments import Heard
from rulebook.procedures.checks import (
    check_line_clear_number,
    signals_named,
)
from rulebook.procedures.facts import keep
from rulebook.procedures.precautions import check_paper
from rulebook.procedures.unsignalled_line import authorise_way

_FIRST_TRAIN_SPEED = 25  # SR 9.12.2(A)(4)(a)


@on(heard("prolonged-failure"))
def _advised(m: Marker, call: Heard) -> None:
    m.begin_trouble("automatic", m.layout.sections[call.message.gear].neighbour)


@on(said("suspend-block"))
def _suspended(m: Marker, message: c.Say) -> None:
    if (failure := m.trouble("automatic", message.to)) and message.pn is not None:
        keep(failure.done, "suspended")


@on(e.FormHanded)
def _handed(m: Marker, event: e.FormHanded) -> None:
    form, train = event.form, m.facts.trains[event.form.train]
    if form.form != "T/D 912":
        return
    section = m.layout.ahead[train.direction]
    facts, heading = m.section(section), m.station.heading(train.direction)
    if not m.trouble("automatic", section.neighbour):
        m.find("authority-wrong", train=train.number, why="no prolonged failure had been advised")
        return
    check_paper(m, train, form, None if facts.train else _FIRST_TRAIN_SPEED)
    if train.line:
        authorise_way(m, train.number, way_out(m.layout, train.line, heading, section))
    named = signals_named(form)
    if any(signal.upper() not in named for signal in automatic_signals(m.layout, section)):
        m.find("authority-wrong", train=train.number, why="it did not name every automatic signal")
    check_line_clear_number(m, train, form)


@on(e.HeadPassed)
def _enters(m: Marker, event: e.HeadPassed) -> None:
    section = m.enters_block(event)
    if section and (failure := m.trouble("automatic", section.neighbour)):
        if "suspended" not in failure.done:
            m.find("suspend-automatic", train=event.train, station=section.neighbour)
        if not any(form.form == "T/D 912" for form in m.facts.trains[event.train].forms):
            m.find("automatic-authority", train=event.train)
