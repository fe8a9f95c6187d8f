"""Keeps the plain facts: where trains are, how points lie, what the panel shows. It judges nothing."""

from typing import TypeVar

from interlocking import commands as c
from interlocking import events as e
from rulebook.marking import Marker, by_others, on

_T = TypeVar("_T")


def keep(members: list[_T], member: _T, present: bool = True) -> None:
    if present and member not in members:
        members.append(member)
    elif not present and member in members:
        members.remove(member)


@on(by_others(c.SetWeather))
def _weather(m: Marker, command: c.SetWeather) -> None:
    m.facts.weather = command


@on(by_others(c.SetFault))
def _dead(m: Marker, command: c.SetFault) -> None:
    if command.fault == "failed":
        keep(m.facts.dead, command.gear, command.on)


@on(e.AspectChanged)
def _aspect(m: Marker, event: e.AspectChanged) -> None:
    m.facts.aspects[event.signal] = event.aspect


@on(e.TrackChanged)
def _track(m: Marker, event: e.TrackChanged) -> None:
    keep(m.facts.occupied, event.track, event.occupied)


@on(e.PointsSet)
def _points(m: Marker, event: e.PointsSet) -> None:
    m.facts.points[event.points] = event.position


@on(e.RouteLocked, e.RouteReleased)
def _route(m: Marker, event: e.RouteLocked | e.RouteReleased) -> None:
    keep(m.facts.routes, event.route, isinstance(event, e.RouteLocked))


@on(by_others(c.Clamp))
def _clamp(m: Marker, command: c.Clamp) -> None:
    keep(m.facts.clamped, command.points, command.on)
    if not command.on:
        keep(m.facts.seen_clamped, command.points, False)


@on(e.Inspected)
def _inspected(m: Marker, event: e.Inspected) -> None:
    m.facts.inspected_at[event.points] = event.at
    keep(m.facts.seen_clamped, event.points, event.clamped)


@on(c.BlockLine)
def _line_block(m: Marker, command: c.BlockLine) -> None:
    keep(m.facts.blocked_lines, command.line, command.on)


@on(c.Collar)
def _collar(m: Marker, command: c.Collar) -> None:
    keep(m.facts.collars, command.slide, command.on)


@on(by_others(c.ShowHandSignal))
def _hand_signal(m: Marker, command: c.ShowHandSignal) -> None:
    keep(m.facts.hand_signals, command.signal, command.hand == "green")


@on(e.Whereabouts)
def _whereabouts(m: Marker, event: e.Whereabouts) -> None:
    m.facts.hand = event.hand
    if event.place == "yard":
        m.facts.away_until = event.until
        for owed in m.facts.owed:
            if owed.due is not None:
                owed.due += event.until - event.at


@on(e.TrainEntered)
def _entered(m: Marker, event: e.TrainEntered) -> None:
    section = m.section(m.layout.rear[event.direction])
    section.train, section.offered, section.line_clear_for = event.train, "", ""
    train = m.facts.trains[event.train]
    train.let_in, train.kind = True, event.kind


@on(e.HeadPassed)
def _head(m: Marker, event: e.HeadPassed) -> None:
    train = m.facts.trains[event.train]
    keep(train.passed, event.place)
    if event.place == "gate":
        keep(train.gates_reached, event.name)
    elif event.aspect:
        keep(train.signals_passed, event.name)
    if (ahead := m.enters_block(event)) and event.aspect != "white":
        section = m.section(ahead)
        section.train, section.offered, section.line_clear_for = event.train, "", ""
        train.despatched = True


@on(e.TailPassed)
def _tail(m: Marker, event: e.TailPassed) -> None:
    train = m.facts.trains[event.train]
    keep(train.cleared, event.place)
    if event.place == "gate":
        keep(train.gates_cleared, event.name)


@on(e.Stopped)
def _stopped(m: Marker, event: e.Stopped) -> None:
    train = m.facts.trains[event.train]
    train.standing, train.signal, train.line = True, event.signal, event.line
    keep(train.stood_at, event.signal, bool(event.signal))
    train.has_stood = train.has_stood or "fog-post" in train.passed


@on(e.Started)
def _started(m: Marker, event: e.Started) -> None:
    train = m.facts.trains[event.train]
    train.standing, train.signal, train.line = False, "", ""


@on(e.TrainArrived)
def _arrived(m: Marker, event: e.TrainArrived) -> None:
    m.facts.trains[event.train].arrived = True


@on(e.FormHanded)
def _form(m: Marker, event: e.FormHanded) -> None:
    m.facts.trains[event.form.train].forms.append(event.form)
