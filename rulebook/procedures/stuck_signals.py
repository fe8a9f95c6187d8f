"""signal-stuck-off and defective-distant: an aspect that cannot be trusted."""

from interlocking import commands as c
from interlocking import events as e
from interlocking.layout import Section
from rulebook.marking import (
    AT_ONCE,
    IN_GOOD_TIME,
    SOON,
    Marker,
    heard,
    on,
    said,
)
from rulebook.moments import Heard, LineClearGiven
from rulebook.procedures.facts import keep
from rulebook.situation import Failure

_TO_WALK_OUT = 30 * 60  # our judgement: a Distant is over a kilometre beyond the Home


def _stuck(m: Marker, signal: str) -> Failure | None:
    failure = m.facts.failures.get(signal)
    return failure if failure and failure.fault == "stuck-off" else None


def _approach_signals(m: Marker, section: Section) -> list[str]:
    return [section.signal, *(name for name, home in m.table.repeats.items() if home == section.signal)]


@on(e.FailureShown)
def _shown(m: Marker, event: e.FailureShown) -> None:
    signal, distant = event.gear, event.gear in m.table.repeats
    if distant:
        m.in_play("defective-distant")
    if event.fault == "dark":
        m.settle("stuck-light", signal)
    if event.fault != "stuck-off":
        return
    if not distant:
        m.in_play("signal-stuck-off")
    if not distant or m.facts.weather.night:
        m.owe("stuck-light", signal, _TO_WALK_OUT, signal=signal)
    m.owe("stuck-stop-signal", signal, IN_GOOD_TIME, signal=signal)


@on(said("stop-signal"))
def _man_sent(m: Marker, message: c.Say) -> None:
    m.settle("stuck-stop-signal", message.gear)


@on(said("cover-light"))
def _covered(m: Marker, message: c.Say) -> None:
    if not _stuck(m, message.gear):
        m.no_cause(message)


@on(LineClearGiven)
def _line_clear(m: Marker, given: LineClearGiven) -> None:
    station, train = given.section.neighbour, m.facts.trains.get(given.train)
    for signal in _approach_signals(m, given.section):
        if train is None or (failure := _stuck(m, signal)) is None:
            continue
        if station not in failure.told:
            m.find("stuck-rear-not-told", train=train.number, station=station, signal=signal)
        if signal == given.section.signal and not train.road_ready_at_line_clear:
            m.find("stuck-road", train=train.number, signal=signal)


@on(heard("standing"))
def _stood(m: Marker, call: Heard) -> None:
    keep(m.facts.trains[call.message.train].stood_at, call.message.gear)


@on(e.HeadPassed)
def _passes(m: Marker, event: e.HeadPassed) -> None:
    failure = _stuck(m, event.name) if event.aspect else None
    if failure is None or failure.offered_back:
        return
    if event.place == "distant":
        if event.name not in m.facts.trains[event.train].stood_at and event.at - failure.since > SOON:
            m.find("distant-not-stopped", train=event.train, signal=event.name)
        return
    if event.aspect in e.OFF_ASPECTS and event.aspect != "white" and event.at - failure.since > AT_ONCE:
        m.find("worked-on-stuck", train=event.train, signal=event.name)
    m.owe("stuck-stop-signal", event.name, IN_GOOD_TIME, signal=event.name)
