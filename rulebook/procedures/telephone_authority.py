"""ib-signal-at-on and defective-home-signal-post-telephone: authority by word, at the signal."""

from interlocking import commands as c
from interlocking import events as e
from rulebook.marking import (
    SOON,
    Marker,
    on,
    said,
)
from rulebook.procedures.checks import check_road, route_set_for
from rulebook.situation import TrainFacts

_TO_HOLD_A_STANDING_TRAIN = 60  # our judgement, as for a caution order


def _train_of(m: Marker, message: c.Say) -> TrainFacts:
    return m.facts.trains[message.to.removeprefix(c.loco_pilot(""))]


@on(said("pass-ib"))
def _ib_signal(m: Marker, message: c.Say) -> None:
    train = _train_of(m, message)
    section = m.layout.ahead[train.direction]
    if not section.ib_signal or (message.gear, train.signal) != (section.ib_signal, section.ib_signal):
        m.no_cause(message)
        return
    m.in_play("ib-signal-at-on")
    facts = m.section(section)
    if message.pn is not None and (facts.line_clear_for, facts.pn) != (train.number, message.pn):
        m.find("ib-number", train=train.number, signal=message.gear)


@on(e.HeadPassed)
def _passed(m: Marker, event: e.HeadPassed) -> None:
    if event.place == "ib":
        m.settle("no-authority-out", f"{event.train} {event.name}")
    elif event.place == "building" and (trouble := m.trouble("telephoned", event.train)):
        trouble.over = True


@on(e.HeadPassed)
def _sent_towards_a_failed_ib(m: Marker, event: e.HeadPassed) -> None:
    train = m.facts.trains[event.train]
    if not (event.aspect and m.layout.is_last_stop_signal(event.name)):
        return
    section = m.layout.ahead[train.direction]
    failure = m.facts.failures.get(section.ib_signal)
    if failure is None or failure.tested:
        return
    # A train that is running through may be too near for its signals to be put back.
    known = event.at - failure.since > (_TO_HOLD_A_STANDING_TRAIN if train.has_stood else SOON)
    if known and not any(form.signal in (section.signal, section.ib_signal) for form in train.forms):
        m.find("ib-known-defective", train=train.number, signal=section.ib_signal)


@on(said("pass-home"))
def _home(m: Marker, message: c.Say) -> None:
    train = _train_of(m, message)
    home = m.layout.rear[train.direction].signal
    if not m.local("post-telephone") or message.gear != home:
        m.no_cause(message)
        return
    m.in_play("defective-home-signal-post-telephone")
    m.begin_trouble("telephoned", train.number)
    route = route_set_for(m, home)
    faults = {
        "it was not standing there": train.signal != home,
        "the signal was not defective": home not in m.facts.failures,
        "you named the wrong line": route is not None and message.line != route.line,
    }
    for why in (why for why, so in faults.items() if so):
        m.find("post-telephone", train=train.number, signal=home, why=why)
    check_road(m, train, home)
