"""The engine's state as a value that can be hashed, and put back."""

from dataclasses import fields
from operator import attrgetter
from typing import Any

from interlocking.state import ControlState, GateFrame, PointsState, RouteState, SectionState, State

Frozen = tuple[Any, ...]


def _getter(kind: type, *, but: str = "") -> "attrgetter[Any]":
    return attrgetter(*(field.name for field in fields(kind) if field.name != but))


_POINTS, _SECTION, _CONTROL, _FRAME = map(_getter, (PointsState, SectionState, ControlState, GateFrame))
_ROUTE = _getter(RouteState, but="held")


def freeze(state: State, points: tuple[str, ...]) -> Frozen:
    """Leaves out what no lock reads (counters, buzzers, the office), and all points but those named."""
    return (
        tuple([_POINTS(state.points[number]) for number in points]),
        tuple([(name, tuple(route.held), _ROUTE(route)) for name, route in state.routes.items()]),
        tuple(state.aspects.values()),
        (tuple(state.vehicles.values()), tuple(state.shown.values())),
        tuple(map(_SECTION, state.sections.values())),
        tuple(map(_CONTROL, state.controls.values())),
        (
            state.key_in,
            state.emergency_key_in,
            tuple(state.blocked_lines),
            tuple(state.pulled),
            tuple([(name, tuple(faults)) for name, faults in state.faults.items()]),
            tuple(state.gates_closed.values()),
            tuple(map(_FRAME, state.frames.values())),
        ),
    )


def thaw(state: State, points: tuple[str, ...], wanted: Frozen, present: Frozen) -> None:
    """Takes the state from `present` to `wanted`, touching only the parts that differ."""
    lies, routes, aspects, tracks, sections, controls, rest = wanted
    if lies != present[0]:
        for number, values in zip(points, lies, strict=True):
            state.points[number] = PointsState(*values)
    if routes != present[1]:
        state.routes = {name: RouteState(list(held), *values) for name, held, values in routes}
    if aspects != present[2]:
        state.aspects = dict(zip(state.aspects, aspects, strict=True))
    if tracks != present[3]:
        state.vehicles = dict(zip(state.vehicles, tracks[0], strict=True))
        state.shown = dict(zip(state.shown, tracks[1], strict=True))
    if sections != present[4]:
        state.sections = {
            name: SectionState(*each) for name, each in zip(state.sections, sections, strict=True)
        }
    if controls != present[5]:
        state.controls = {
            name: ControlState(*each) for name, each in zip(state.controls, controls, strict=True)
        }
    if rest != present[6]:
        state.key_in, state.emergency_key_in, blocked, pulled, faults, gates, frames = rest
        state.blocked_lines, state.pulled = list(blocked), list(pulled)
        state.faults = {name: list(kinds) for name, kinds in faults}
        state.gates_closed = dict(zip(state.gates_closed, gates, strict=True))
        state.frames = {name: GateFrame(*each) for name, each in zip(state.frames, frames, strict=True)}
