"""train-delayed: a train that has not come in its running time (GR 6.04)."""

from interlocking import commands as c
from interlocking import events as e
from interlocking.station import opposite
from rulebook.marking import (
    Marker,
    heard,
    on,
    said,
)
from rulebook.moments import Heard
from rulebook.procedures.precautions import lift, require
from rulebook.wording import DAY

_OVERDUE = {"express": 10 * 60, "passenger": 10 * 60, "goods": 20 * 60, "engine": 20 * 60}
_TO_NOTICE = 6 * 60  # our judgement: nothing rings when a train falls overdue


@on(heard("train-due"))
def _due(m: Marker, call: Heard) -> None:
    m.in_play("train-delayed")
    train, now = m.facts.trains[call.message.train], m.facts.now
    to_run = ((call.message.time or 0) - now) % DAY
    expected = m.begin_trouble("expected", train.number)
    expected.since, expected.over = now + to_run, True  # nothing is wrong yet
    wait = to_run + _OVERDUE[train.kind]
    m.owe("delay-to-rear", train.number, wait + _TO_NOTICE, train=train.number, station=call.sender)
    m.owe("delay-to-control", train.number, wait + _TO_NOTICE, train=train.number)
    if not (adjacent := m.layout.ahead[opposite(train.direction)]).twin:
        require(m, "delay-caution", adjacent, train.number, caution=True).since = now + wait


@on(said("overdue"))
def _reported(m: Marker, message: c.Say) -> None:
    train, expected = m.facts.trains.get(message.train), m.facts.troubles.get(f"expected {message.train}")
    # GR 6.04(2) allows it sooner than the limit, but a train that is not yet due is not late.
    if (
        train is None
        or not train.let_in
        or "home" in train.passed
        or (expected and m.facts.now < expected.since)
    ):
        m.no_cause(message)
        return
    m.begin_trouble("overdue", train.number)
    for each in m.facts.precautions:
        if expected and (each.duty, each.subject) == ("delay-caution", train.number):
            # It has been noticed, so the time allowed for noticing is over.
            each.since = min(each.since, max(m.facts.now, expected.since + _OVERDUE[train.kind]))
    if message.to == c.CONTROL:
        m.settle("delay-to-control", train.number)
    elif message.to == m.layout.rear[train.direction].neighbour:
        m.settle("delay-to-rear", train.number)


@on(e.HeadPassed)
def _turned_up(m: Marker, event: e.HeadPassed) -> None:
    if event.place == "fog-post" and f"expected {event.train}" in m.facts.troubles:
        m.settle("delay-to-rear", event.train)
        m.settle("delay-to-control", event.train)
        lift(m, "delay-caution", event.train)
    if event.place == "home" and (trouble := m.trouble("overdue", event.train)):
        trouble.over = True
