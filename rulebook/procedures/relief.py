"""relief-engine: sending an engine into an occupied section on T/A 602 (SR 6.02.6)."""

from interlocking import commands as c
from interlocking import events as e
from interlocking.layout import Section
from rulebook.marking import (
    IN_GOOD_TIME,
    Marker,
    announce,
    heard,
    on,
    said,
)
from rulebook.moments import BlockSignal, Heard
from rulebook.procedures.facts import keep
from rulebook.procedures.precautions import check_paper, slow_speed
from rulebook.situation import Trouble

_KM_TOLERANCE = 0.2  # our judgement


@on(heard("stalled"))
def _stalled(m: Marker, call: Heard) -> None:
    number = call.message.train
    if not m.trouble("stalled", number):
        m.begin_trouble("stalled", number, call.message)
        m.owe("relief-to-control", number, IN_GOOD_TIME, train=number)


@on(said("send-relief"))
def _asked(m: Marker, message: c.Say) -> None:
    for number in m.troubled("stalled"):
        m.settle("relief-to-control", number)


def _crippled(m: Marker, section: Section) -> Trouble | None:
    for number in m.troubled("stalled"):
        train = m.facts.trains[number]
        if train.despatched and train.direction == section.direction:
            return m.trouble("stalled", number)
    return None


@on(said("relief-advice"))
def _advised(m: Marker, message: c.Say) -> None:
    trouble = _crippled(m, m.layout.section_to(message.to))
    if trouble is None:
        m.no_cause(message)
    elif message.pn is not None:
        keep(trouble.done, message.train)


@on(e.FormHanded)
def _handed(m: Marker, event: e.FormHanded) -> None:
    form, train = event.form, m.facts.trains[event.form.train]
    if form.form != "T/A 602":
        return
    section = m.layout.ahead[train.direction]
    trouble = _crippled(m, section)
    if trouble is None or trouble.report is None or train.kind != "engine":
        m.find("authority-wrong", train=train.number, why="T/A 602 is only for relief to a disabled train")
        return
    m.in_play("relief-engine")
    check_paper(m, train, form, slow_speed(m))
    written = sorted(km for km in (form.km_from, form.km_to) if km is not None)
    told = sorted(km for km in (trouble.report.km_from, trouble.report.km_to) if km is not None)
    if len(written) != len(told) or any(
        abs(a - b) > _KM_TOLERANCE for a, b in zip(written, told, strict=True)
    ):
        m.find("authority-wrong", train=train.number, why="it did not place the engine and the brake van")
    if not form.reason.strip():
        m.find("authority-incomplete", train=train.number, why="the nature of the obstruction")
    if train.number not in trouble.done:
        m.find("relief-advice", train=train.number, station=section.neighbour)


@on(e.TrainArrived)
def _arrived(m: Marker, event: e.TrainArrived) -> None:
    if trouble := m.trouble("stalled", event.train):
        trouble.over = True


@on(heard("section-free"))
def _free(m: Marker, call: Heard) -> None:
    m.owe("relief-cleared", call.sender, IN_GOOD_TIME, station=call.sender)
    announce(m, BlockSignal(call.sender, "section-free", call.message.train))


@on(said("acknowledge"))
def _agreed(m: Marker, message: c.Say) -> None:
    if message.pn is not None:
        m.settle("relief-cleared", message.to)
