"""The Station Master's view: indications only, never the truth behind them."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Literal

from interlocking import block, points, routes
from interlocking.commands import Hand, Instrument, MovePoints, SetRoute, TurnInstrument, WriteForm
from interlocking.events import Aspect
from interlocking.refusals import RefusedError
from interlocking.state import RouteState
from interlocking.station import Position
from interlocking.world import World

Strip = Literal["clear", "set", "occupied"]
RouteLamp = Literal["setting", "locked", "timing", "releasing", "in-use", "overlap-timing"]


@dataclass(frozen=True, slots=True)
class PointsLamp:
    position: Position  # as called for
    detected: bool  # flashing when not
    locked: bool


@dataclass(frozen=True, slots=True)
class RouteIndication:
    signal: str
    lamp: RouteLamp
    cancelled: bool
    until: int  # when a running timer ends


@dataclass(frozen=True, slots=True)
class BlockIndication:
    position: Instrument
    occupied: bool
    preparatory: bool


@dataclass(frozen=True, slots=True)
class PanelView:
    now: int
    key_in: bool
    tracks: Mapping[str, Strip]
    points: Mapping[str, PointsLamp]
    aspects: Mapping[str, Aspect]
    routes: Mapping[str, RouteIndication]
    sections: Mapping[str, BlockIndication]
    blocked_lines: tuple[str, ...]
    pulled: tuple[int, ...]
    collars: tuple[int, ...]
    counters: Mapping[str, int]
    buzzers: tuple[str, ...]
    place: Literal["desk", "platform", "yard"]
    hand: Hand
    back_at: int
    forms: Mapping[int, WriteForm]


def _lamp(state: RouteState, now: int) -> tuple[RouteLamp, int]:
    if state.release_at:
        return "releasing", state.release_at
    if state.overlap_at > now:
        return "overlap-timing", state.overlap_at
    if state.phase == "used":
        return "in-use", 0
    if state.phase == "setting":
        return "setting", 0
    return ("timing", state.clears_at) if state.phase == "locked" and state.clears_at > now else ("locked", 0)


def panel_view(world: World) -> PanelView:
    state = world.state
    lit: set[str] = set()
    lamps = {}
    for name, held in state.routes.items():
        route = world.table.routes[name]
        lamp, until = _lamp(held, state.now)
        lamps[name] = RouteIndication(route.signal, lamp, held.cancelled, until)
        if held.phase != "setting":
            lit.update(held.held, route.overlap_tracks if held.overlap_held else ())
            lit.update(track for track in route.tracks if held.held and track not in route.held_tracks)
    return PanelView(
        now=state.now,
        key_in=state.key_in,
        tracks={
            track: "occupied" if state.shown[track] else "set" if track in lit else "clear"
            for track in world.layout.tracks
        },
        points={
            number: PointsLamp(each.called, each.detected is not None, bool(points.locked_by(world, number)))
            for number, each in state.points.items()
        },
        aspects=dict(state.aspects),
        routes=lamps,
        sections={
            name: BlockIndication(each.position, state.shown[name], each.preparatory)
            for name, each in state.sections.items()
        },
        blocked_lines=tuple(state.blocked_lines),
        pulled=tuple(state.pulled),
        collars=tuple(state.collars),
        counters=dict(state.counters),
        buzzers=tuple(state.buzzers),
        place=state.office.place,
        hand=state.office.hand,
        back_at=state.office.back_at,
        forms={int(serial): form for serial, form in state.office.forms.items()},
    )


def is_free(world: World, command: SetRoute | MovePoints | TurnInstrument) -> bool:
    """Whether the locks allow this now. An SM who knows the station can tell it from the indications."""
    try:
        if isinstance(command, SetRoute):
            routes.check_route(world, command)
        elif isinstance(command, MovePoints):
            points.check_free(world, command.points)
        else:
            block.check_turn(world, world.station.code, command)
    except RefusedError:
        return False
    return True
