"""The Loco Pilot's view: the road that they know, and what is near enough to be seen on it."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from itertools import chain

from interlocking import monitor
from interlocking.aspects import marker_of
from interlocking.commands import Hand
from interlocking.events import Aspect
from interlocking.layout import Node, walk
from interlocking.motion import position
from interlocking.station import ALL_STOP_SIGNALS, PlaceKind
from interlocking.world import World

# Our estimates, in metres. Fog shortens them all.
_SIGNAL_SIGHT = 400
_OBSTACLE_SIGHT_BY_DAY = 300
_OBSTACLE_SIGHT_BY_NIGHT = 200
_KNOWN_AHEAD = 3000
_SIGNALS = (*ALL_STOP_SIGNALS, "distant", "shunt")
_PLACES = ("building", "gate", "buffer", "hump", "board", "trap")


@dataclass(frozen=True, slots=True)
class Landmark:
    """A signal, a gate or the station building. `aspect` and `hand` are None while it is out of sight."""

    at: float
    kind: PlaceKind
    name: str
    last_stop_signal: bool = False
    aspect: Aspect | None = None
    hand: Hand | None = None
    marker: str = ""
    shunt: bool = False  # the white light is a shunt signal's, and so no authority for a train
    clear: bool | None = None  # a gate that is seen to be closed to the road, or a trap that is set to pass


@dataclass(frozen=True, slots=True)
class CabView:
    odometer: float
    length: int
    landmarks: tuple[Landmark, ...]
    turnouts: tuple[tuple[float, float], ...]
    obstacle: float | None
    changes_at: float | None  # where something more comes into sight
    backs_of_signals: Mapping[str, float] = field(default_factory=dict)  # shunt signals read the other way


def cab_view(world: World, number: str) -> CabView:
    state, train = world.state, world.state.trains[number]
    odometer = position(train.phases, state.now)[0]
    sight = min(_SIGNAL_SIGHT, state.weather.visibility)
    near = min(_OBSTACLE_SIGHT_BY_NIGHT if state.weather.night else _OBSTACLE_SIGHT_BY_DAY, sight)
    under = [world.layout.pieces[index] for index in train.pieces]
    turnouts = [
        (end - piece.metres, end)
        for piece, end in zip(under[:-1], train.ends, strict=False)
        if piece.left.y != piece.right.y
    ]
    landmarks, changes, obstacle = [], [], None
    behind = {
        node.name: end
        for piece, end in zip(under[:-1], train.ends, strict=False)
        if (node := piece.end(train.heading)).kind == "shunt" and node.heading != train.heading
    }
    others = {index for other in state.trains.values() if other is not train for index in other.pieces}
    at = train.ends[-1] - under[-1].metres
    for piece in chain(under[-1:], walk(under[-1].end(train.heading), train.heading, world.lie)):
        if obstacle is None and piece.index in others:
            obstacle = monitor.gap_on(world, train, piece, at)
        if piece.left.y != piece.right.y:
            turnouts.append((at, at + piece.metres))
        at += piece.metres
        node = piece.end(train.heading)
        if at - odometer > _KNOWN_AHEAD:
            changes.append(at - _KNOWN_AHEAD / 2)
            break
        if node.kind == "shunt" and node.heading != train.heading:
            behind[node.name] = at
        elif node.kind in (*_SIGNALS, *_PLACES) and node.heading in (0, train.heading):
            in_sight = at - odometer <= sight + 1
            landmarks.append(_landmark(world, node, at, in_sight))
            if not in_sight and node.kind in (*_SIGNALS, "building"):
                changes.append(at - sight)
    if obstacle is not None and obstacle - odometer > near + 1:
        changes.append(obstacle - near)
        obstacle = None
    return CabView(
        odometer,
        train.length,
        tuple(landmarks),
        tuple(turnouts),
        obstacle,
        min(changes, default=None),
        behind,
    )


def _landmark(world: World, node: Node, at: float, in_sight: bool) -> Landmark:
    state, name = world.state, node.name
    if node.kind == "building":
        return Landmark(at, node.kind, name, hand=state.office.hand if in_sight else None)
    if node.kind in ("gate", "trap") and in_sight:
        clear = state.gates_closed[name] if node.kind == "gate" else world.lie(node.points) == "R"
        return Landmark(at, node.kind, name, clear=clear)
    if node.kind not in _SIGNALS:
        return Landmark(at, node.kind, name)
    last = world.layout.is_last_stop_signal(name)
    if not in_sight:
        return Landmark(at, node.kind, name, last)
    called_on = state.aspects.get(node.place.calling_on) == "white"
    aspect: Aspect = "white" if called_on else state.aspects[name]
    shunt = state.aspects.get(name if node.kind == "shunt" else node.place.shunt_below) == "white"
    return Landmark(
        at, node.kind, name, last, aspect, state.hand_signals.get(name, "none"), marker_of(world, name), shunt
    )
