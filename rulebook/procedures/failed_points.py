"""defective-points: looking for an obstruction, the crank handle, and clamps before any move."""

from interlocking import commands as c
from interlocking import events as e
from interlocking import gear
from interlocking.control_table import Route
from interlocking.world import CRANK_HANDLE_COUNTER
from rulebook.marking import (
    IN_GOOD_TIME,
    Marker,
    heard,
    on,
    said,
)
from rulebook.moments import Heard
from rulebook.procedures.conduct import start_afresh
from rulebook.procedures.defective_signals import owe_reports
from rulebook.procedures.facts import keep


def _declare(m: Marker, number: str) -> None:
    """No stone explains it, so the points have failed."""
    trouble, failure = m.trouble("points", number), m.facts.failures.get(gear.points(number))
    if trouble is None or failure is None or "declared" in trouble.done:
        return
    keep(trouble.done, "declared")
    owe_reports(m, gear.points(number))
    for party, duty in ((c.MAINTAINER, "report-to-maintainer"), (c.CONTROL, "report-to-control")):
        if party in failure.told:
            m.settle(duty, gear.points(number))
    if "entered" in trouble.done:
        m.settle("failure-entry", f"{gear.points(number)} failed")


@on(e.FailureShown)
def _shown(m: Marker, event: e.FailureShown) -> None:
    number = event.gear.removeprefix(gear.points(""))
    if number != event.gear and not m.trouble("points", number):
        m.in_play("defective-points")
        m.begin_trouble("points", number)
        m.owe("inspect-failed-points", number, IN_GOOD_TIME, points=number)


@on(e.Inspected)
def _inspected(m: Marker, event: e.Inspected) -> None:
    m.settle("inspect-failed-points", event.points)


@on(heard("no-obstruction"))
def _no_stone(m: Marker, call: Heard) -> None:
    for number in call.message.points:
        _declare(m, number)


@on(heard("obstruction-cleared"))
def _stone_removed(m: Marker, call: Heard) -> None:
    for number in call.message.points:
        if trouble := m.trouble("points", number):
            trouble.over = True
            m.facts.failures.pop(gear.points(number), None)
            for direction in m.layout.rear:
                start_afresh(m, direction)


@on(said("sign-reconnection"))
def _repaired(m: Marker, message: c.Say) -> None:
    trouble = m.trouble("points", message.gear.removeprefix(gear.points("")))
    if trouble and message.gear not in m.facts.failures:
        trouble.over = True


@on(c.WorkControl)
def _crank_handle(m: Marker, command: c.WorkControl) -> None:
    for number in m.station.crank_handles.get(command.control, ()) if command.transmit else ():
        _declare(m, number)


@on(e.CounterStepped)
def _counted(m: Marker, event: e.CounterStepped) -> None:
    if event.counter == CRANK_HANDLE_COUNTER and not m.local("counter-entry"):
        m.owe("crank-entry", str(event.reading), 2 * IN_GOOD_TIME)


@on(c.Enter)
def _entered(m: Marker, entry: c.Enter) -> None:
    if entry.entry == CRANK_HANDLE_COUNTER and entry.remarks.strip():
        m.settle("crank-entry", str(entry.number))
    if trouble := m.trouble("points", entry.gear.removeprefix(gear.points(""))):
        keep(trouble.done, "entered")


@on(e.AspectChanged)
def _signal_over_them(m: Marker, event: e.AspectChanged) -> None:
    failed = m.troubled("points")
    for route in (m.table.routes[name] for name in m.facts.routes if failed and m.is_off(event.signal)):
        loose = [n for n in failed if n in route.points and n not in m.facts.seen_clamped]
        if route.signal == event.signal and loose:
            m.find("failed-points-not-secured", signal=event.signal, points=", ".join(loose))
        if route.signal == event.signal and m.local("signal-over-failed-points"):
            _defective_with_its_points(m, route)


def _defective_with_its_points(m: Marker, route: Route) -> None:
    """Where the station's rules say so. A calling-on may still be used, with the whole road secured."""
    troubles = {number: m.trouble("points", number) for number in route.all_points}
    declared = [number for number, trouble in troubles.items() if trouble and "declared" in trouble.done]
    failed = [n for n in declared if not ((f := m.facts.failures.get(gear.points(n))) and f.tested)]
    worked = [number for number in route.points if number not in m.station.keyed_points]
    if failed and route.kind not in ("calling-on", "shunt"):
        m.find("signal-over-failed-points", signal=route.signal, points=", ".join(failed))
    elif failed and (loose := [number for number in worked if number not in m.facts.seen_clamped]):
        if not set(loose) & set(failed):
            m.find(
                "points-not-clamped", train=_train_at(m, route), signal=route.signal, points=", ".join(loose)
            )


def _train_at(m: Marker, route: Route) -> str:
    post = m.post_of(route.signal)
    return next((train.number for train in m.facts.trains.values() if train.signal == post), "a train")
