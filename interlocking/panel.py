"""The Station Master's view: indications only, never the truth behind them."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Literal

from interlocking import block, controls, gear, points, routes, systems
from interlocking.commands import Hand, Instrument, MovePoints, SetRoute, TurnInstrument, WriteForm
from interlocking.events import Aspect, ControlPosition, TokenPlace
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
    token: TokenPlace = "instrument"
    token_number: int = 0
    dead: bool = False


@dataclass(frozen=True, slots=True)
class ControlLamp:
    stands: ControlPosition
    locked: bool
    until: int


@dataclass(frozen=True, slots=True)
class SystemLamps:
    """Of an electronic interlocking. With `blank`, the VDU in use shows nothing of the yard."""

    vdu: int
    blank: bool
    enabled: bool
    failed: tuple[str, ...]
    supply: str
    discharge: int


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
    emergency_key_in: bool = False
    controls: Mapping[str, ControlLamp] = field(default_factory=dict)
    automatic: tuple[str, ...] = ()  # semi-automatic signals that are working by themselves
    verified: tuple[str, ...] = ()
    systems: SystemLamps | None = None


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
    view = PanelView(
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
            name: BlockIndication(
                each.position,
                state.shown[name],
                each.preparatory,
                each.token,
                each.token_number,
                world.has_fault(gear.instrument(world.layout.sections[name].neighbour)),
            )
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
        emergency_key_in=state.emergency_key_in,
        controls={
            name: ControlLamp(each.stands, bool(controls.locked_by(world, name)), each.free_at)
            for name, each in state.controls.items()
        },
        automatic=tuple(
            world.table.routes[name].signal for name, each in state.routes.items() if each.automatic
        ),
        verified=tuple(state.verified),
        systems=_system_lamps(world) if world.station.electronic else None,
    )
    return _blanked(view) if view.systems and view.systems.blank else view


def _system_lamps(world: World) -> SystemLamps:
    state = world.state.systems
    failed = tuple(name for name in gear.SYSTEMS if world.has_fault(name))
    enabled = state.vdu not in state.disabled
    return SystemLamps(state.vdu, bool(systems.down(world)), enabled, failed, state.supply, state.discharge)


def _blanked(view: PanelView) -> PanelView:
    return replace(
        view,
        tracks=dict.fromkeys(view.tracks, "clear"),
        points=dict.fromkeys(view.points, PointsLamp("N", detected=False, locked=False)),
        aspects=dict.fromkeys(view.aspects, "dark"),
        routes={},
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
