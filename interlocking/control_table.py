"""Derives routes, overlaps, isolation and locks from the track graph."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field, replace
from itertools import accumulate
from typing import Literal

from interlocking.conflicts import conflicts
from interlocking.conflicts import leads_on_to as leads_on_to
from interlocking.layout import Layout, Node, Piece, walk
from interlocking.station import (
    ALL_STOP_SIGNALS,
    SELF_ACTING,
    STOP_SIGNALS,
    Position,
    Station,
    StationError,
    Without,
)

RouteKind = Literal["main", "calling-on", "shunt"]
MOST_ROUTES = 1000
_MOST_STEPS = 50 * MOST_ROUTES  # from one signal: ways that come to nothing count too
_OVERLAP_METRES = 120  # GR 3.40
_ADEQUATE_DISTANCE = {"auto": 120, "home": 120, "ib": 400}  # GR 9.01(2) and GR 8.01(2)


@dataclass(frozen=True, slots=True)
class Route:
    name: str
    signal: str
    kind: RouteKind
    entry: int  # node
    exit: int  # node
    exit_signal: str
    line: str  # the running line that it leads on to, if any
    section: str  # the block section that it leads into, if any
    points: Mapping[str, Position]
    facing: tuple[str, ...]
    tracks: tuple[str, ...]
    held_tracks: tuple[str, ...]  # those released one by one behind the train: all but the berth
    approach: str  # the track in rear of the signal
    diverges: bool
    overlap: Mapping[str, Position]
    overlap_tracks: tuple[str, ...]
    to_overrun: bool
    locks: frozenset[str] = frozenset()
    controls: tuple[str, ...] = ()  # crank handles, siding keys and gate keys that must be in
    late_controls: tuple[str, ...] = ()  # those of gates on the berth or the overlap, kept as long as that is
    all_points: Mapping[str, Position] = field(init=False, repr=False, compare=False)

    def __post_init__(self) -> None:
        object.__setattr__(self, "all_points", {**self.points, **self.overlap})


@dataclass(frozen=True, slots=True)
class SelfActing:
    """What an automatic or a gate signal proves."""

    tracks: tuple[str, ...]
    gates: tuple[str, ...]
    next_signal: str


@dataclass(frozen=True, slots=True)
class ControlTable:
    routes: Mapping[str, Route]
    by_signal: Mapping[str, tuple[Route, ...]]
    in_rear: Mapping[str, tuple[str, ...]]  # the signals whose aspect depends on this one
    repeats: Mapping[str, str]  # Distant -> the stop signal that it warns of
    outer_distants: frozenset[str] = frozenset()  # those with an Inner Distant ahead
    self_acting: Mapping[str, SelfActing] = field(default_factory=dict)
    watchers: Mapping[str, tuple[str, ...]] = field(default_factory=dict)  # self-acting signals, by track


@dataclass(frozen=True, slots=True)
class _Path:
    end: Node
    pieces: tuple[Piece, ...] = ()
    points: tuple[tuple[str, Position], ...] = ()
    facing: tuple[str, ...] = ()

    @property
    def tracks(self) -> tuple[str, ...]:
        return tuple(dict.fromkeys(piece.track for piece in self.pieces if piece.track))


def derive(station: Station, layout: Layout) -> ControlTable:
    routes: dict[str, Route] = {}
    for signal, node in layout.signals.items():
        for route in _routes_from(station, layout, signal, node):
            name, count = route.name, 1
            while name in routes:
                count += 1
                name = f"{route.name}-{count}"
            routes[name] = replace(route, name=name)
            if len(routes) > MOST_ROUTES:
                raise StationError(f"the station has more than {MOST_ROUTES} routes")
    routes = _with_locks(station, layout, routes)
    _take_away(routes, {name: override.without for name, override in station.overrides.items()})
    by_signal: dict[str, tuple[Route, ...]] = dict.fromkeys(layout.signals, ())
    for route in routes.values():
        by_signal[route.signal] += (route,)
    repeats = {name: _signal_ahead(node) for name, node in layout.signals.items() if node.kind == "distant"}
    in_rear: dict[str, dict[str, None]] = {signal: {} for signal in layout.signals}
    for route in routes.values():
        if route.kind == "main" and route.exit_signal:
            in_rear[route.exit_signal][route.signal] = None
    self_acting = {
        name: _self_acting(node) for name, node in layout.signals.items() if node.kind in SELF_ACTING
    }
    watchers: dict[str, tuple[str, ...]] = {}
    for name, proves in self_acting.items():
        watchers.update({track: (*watchers.get(track, ()), name) for track in proves.tracks})
    for rear, signal in (*repeats.items(), *((name, each.next_signal) for name, each in self_acting.items())):
        if signal:
            in_rear[signal][rear] = None
    outer = frozenset(name for name in repeats if _next_signal(layout.signals[name], ("distant",), stop=True))
    rear_of = {name: tuple(rear) for name, rear in in_rear.items()}
    return ControlTable(routes, by_signal, rear_of, repeats, outer, self_acting, watchers)


def _next_signal(signal: Node, kinds: tuple[str, ...], *, stop: bool = False) -> Node | None:
    """The next signal of these kinds along the main line; with `stop`, none beyond a stop signal."""
    for piece in walk(signal, signal.heading):
        node = piece.end(signal.heading)
        if node.heading == signal.heading and node.kind in kinds:
            return node
        if stop and node.heading == signal.heading and node.kind in ALL_STOP_SIGNALS:
            break
    return None


def _tracks_beyond(signal: Node) -> tuple[str, ...]:
    """The tracks that cover the adequate distance past a signal."""
    tracks, metres = [], 0
    for piece in walk(signal, signal.heading):
        if metres >= _ADEQUATE_DISTANCE.get(signal.kind, 0):
            break
        if not piece.track:
            needed = _ADEQUATE_DISTANCE[signal.kind]
            raise StationError(f"signal {signal.name} needs {needed} m of track circuit past it", signal.road)
        tracks.append(piece.track)
        metres += piece.metres
    return tuple(dict.fromkeys(tracks))


def _self_acting(signal: Node) -> SelfActing:
    ahead, tracks, gates = _next_signal(signal, ALL_STOP_SIGNALS), [], []
    for piece in walk(signal, signal.heading):
        node = piece.end(signal.heading)
        if signal.kind == "auto" and not piece.track:
            raise StationError(
                f"all the line past automatic signal {signal.name} needs track circuits", signal.road
            )
        tracks.append(piece.track)
        if node.kind == "gate":
            gates.append(node.name)
        if node is ahead:
            break
    if signal.kind == "auto":
        proved = tuple(dict.fromkeys((*tracks, *(_tracks_beyond(ahead) if ahead else ()))))
        return SelfActing(proved, tuple(gates), ahead.name if ahead else "")
    if not gates:
        raise StationError(f"gate signal {signal.name} has no gate ahead of it", signal.road)
    return SelfActing((), tuple(gates[:1]), "")


def _signal_ahead(distant: Node) -> str:
    node = _next_signal(distant, ALL_STOP_SIGNALS)
    if node is None:
        raise StationError(f"Distant {distant.name} has no stop signal ahead of it", distant.road)
    return node.name


def _paths(station: Station, start: Node, heading: int, ends_at: tuple[str, ...]) -> Iterator[_Path]:
    """Every way from `start` to a place of the given kinds, or to the end of a road."""
    first = start.straight(heading)
    pending = [(_Path(start), first)] if first else []
    found = tried = 0
    while pending:
        path, piece = pending.pop()
        tried += 1
        if tried > _MOST_STEPS:
            raise StationError(f"there are too many ways onward from signal {start.name}", start.road)
        node = piece.end(heading)
        path = replace(path, end=node, pieces=(*path.pieces, piece))
        if (node.kind in ends_at and node.heading in (0, heading)) or node.straight(heading) is None:
            found += 1
            if found > MOST_ROUTES:
                raise StationError(f"signal {start.name} has more than {MOST_ROUTES} routes", start.road)
            yield path
            continue
        for lie in _lies(node, piece, heading):
            if lie == "R" and node.points in (*station.keyed_points, *station.hand_points):
                continue
            onward = node.onward(heading, lie)
            assert onward
            if not node.points or node.points in station.hand_points:
                pending.append((path, onward))
            elif dict(path.points).get(node.points, lie) == lie:
                facing = (node.points,) if node.heading in (0, heading) else ()
                points = (*path.points, (node.points, lie), *_isolation(node, lie))
                pending.append((replace(path, points=points, facing=path.facing + facing), onward))


def _lies(node: Node, came_by: Piece, heading: int) -> tuple[Position, ...]:
    if node.kind == "trap" or came_by is node.branch:
        return ("R",)
    return ("R", "N") if node.branch and node.heading == heading else ("N",)


def _isolation(node: Node, lie: Position) -> tuple[tuple[str, Position], ...]:
    """A trap on the branch that the train passes must be open. A crossover's far end isolates by itself."""
    if lie == "R" or node.branch is None:
        return ()
    for piece in walk(node, node.heading, lambda _: "R"):
        beyond = piece.end(node.heading)
        if beyond.points:
            return ((beyond.points, "N"),) if beyond.kind == "trap" else ()
    return ()


def _routes_from(station: Station, layout: Layout, signal: str, node: Node) -> Iterator[Route]:
    if node.kind in ("distant", *SELF_ACTING):
        return
    kind: RouteKind = "main"
    if signal == node.place.calling_on:
        kind = "calling-on"
    elif signal == node.place.shunt_below or node.kind == "shunt":
        kind = "shunt"
    stops = (*STOP_SIGNALS, "ib", "auto")
    last = next(
        (s for s in layout.sections.values() if not s.inward and node.name in (s.signal, s.ib_signal)), None
    )
    for path in _paths(station, node, node.heading, (*stops, "shunt", "board") if kind == "shunt" else stops):
        if last is None and (
            path.end.kind in ("section", "hump") or (kind != "shunt" and path.end.kind not in stops)
        ):
            continue
        if kind != "shunt" and path.end.kind != "starter" and any(piece.line for piece in path.pieces):
            continue  # along a line that has no Starter for this direction
        needs_block = last is not None and last.instrument != "automatic" and path.end.kind == "section"
        route = _route(station, signal, kind, node, path, last.name if last and needs_block else "")
        if not route.held_tracks and (kind != "shunt" or not route.tracks):
            raise StationError(f"signal {signal} needs a track circuit just past it", node.road)
        if kind != "shunt" and path.end.kind == "starter" and not route.line:
            raise StationError(
                f"Starter {path.end.name} needs its road's line and berth, up to it", path.end.road
            )
        if kind == "main" and path.end.kind == "starter":
            yield from _with_overlaps(station, route, path)
        elif path.end.kind in ("ib", "auto"):
            tracks = tuple(dict.fromkeys((*route.tracks, *_tracks_beyond(path.end))))
            yield replace(route, tracks=tracks, held_tracks=tracks[:1])
        else:
            yield route


def _route(station: Station, signal: str, kind: RouteKind, entry: Node, path: _Path, section: str) -> Route:
    end = path.end
    line = path.pieces[-1].line
    destination = f"L{line}" if line else end.name or station.roads[end.road].name.lower().replace(" ", "-")
    berth = {piece.track for piece in path.pieces if line and piece.line == line}
    behind = entry.straight(-entry.heading)
    return Route(
        name=f"{signal}-{destination}",
        signal=signal,
        kind=kind,
        entry=entry.index,
        exit=end.index,
        exit_signal=end.name if end.kind in (*ALL_STOP_SIGNALS, "shunt") else "",
        line=line,
        section=section,
        points=dict(path.points),
        facing=tuple(dict.fromkeys(path.facing)),
        tracks=path.tracks,
        held_tracks=tuple(track for track in path.tracks if track not in berth),
        approach=behind.track if behind else "",
        diverges=any(piece.left.y != piece.right.y for piece in path.pieces),
        overlap={},
        overlap_tracks=(),
        to_overrun=False,
        controls=_gate_controls(station, path.pieces, entry.heading),
    )


def _gate_controls(station: Station, pieces: Iterable[Piece], heading: int) -> tuple[str, ...]:
    gates = [node.name for piece in pieces if (node := piece.end(heading)).kind == "gate"]
    return tuple(gate.control for gate in station.gates if gate.control and gate.name in gates)


def _with_overlaps(station: Station, route: Route, way: _Path) -> Iterator[Route]:
    """One route for each way of keeping the adequate distance beyond the Starter (GR 3.40)."""
    starter, ends = way.end, (*STOP_SIGNALS, "overrun", "hump")
    berth = [piece for piece in way.pieces if piece.track not in route.held_tracks]
    overlaps = [path for path in _paths(station, starter, starter.heading, ends) if path.end.kind in ends]
    if not overlaps:
        raise StationError(f"Starter {starter.name} has no overlap beyond it", starter.road)
    several = sum(path.end.kind in STOP_SIGNALS for path in overlaps) > 1
    for path in overlaps:
        reach = accumulate(piece.metres for piece in path.pieces)
        near = [piece for piece, metres in zip(path.pieces, reach, strict=True) if metres < _OVERLAP_METRES]
        late = _gate_controls(station, (*berth, *near), starter.heading)
        to_overrun = path.end.kind not in STOP_SIGNALS
        yield replace(
            route,
            name=route.name + ("-overrun" if to_overrun else f"-to-{path.end.name}" if several else ""),
            overlap=dict(path.points),
            overlap_tracks=path.tracks,
            to_overrun=to_overrun,
            controls=tuple(dict.fromkeys((*route.controls, *late))),
            late_controls=late,
        )


def _with_locks(station: Station, layout: Layout, routes: dict[str, Route]) -> dict[str, Route]:
    locks: dict[str, set[str]] = {name: set() for name in routes}
    for name, override in station.overrides.items():
        unknown = [other for other in (name, *override.locks) if other not in routes]
        unknown += [number for number in override.points if number not in layout.points]
        unknown += [each for each in override.controls if each not in control_groups(station)]
        if unknown:
            raise StationError(
                f"an override names {unknown[0]}, which the station does not have", part="overrides"
            )
        routes[name] = replace(routes[name], points={**routes[name].points, **override.points})
        routes[name] = replace(routes[name], controls=routes[name].controls + override.controls)
        for other in override.locks:
            locks[name].add(other)
            locks[other].add(name)
    for name, others in conflicts(layout, routes).items():
        locks[name] |= others
    groups = control_groups(station)
    return {
        name: replace(route, locks=frozenset(locks[name]), controls=_controls(route, groups))
        for name, route in routes.items()
    }


def _take_away(routes: dict[str, Route], exceptions: Mapping[str, Without]) -> None:
    """Comes after all derivation, so that an exception takes away just what it names."""
    for name, without in exceptions.items():
        route = routes[name]
        for what, named, has in (
            ("points", without.points, route.all_points),
            ("track", without.tracks, (*route.tracks, *route.overlap_tracks)),
            ("lock on route", without.locks, route.locks),
            ("control", without.controls, route.controls),
        ):
            for missing in (each for each in named if each not in has):
                raise StationError(f"route {name} has no {what} {missing} to take away")
    for name, without in exceptions.items():
        route = routes[name]
        routes[name] = replace(
            route,
            points={number: lie for number, lie in route.points.items() if number not in without.points},
            overlap={number: lie for number, lie in route.overlap.items() if number not in without.points},
            facing=_less(route.facing, without.points),
            tracks=_less(route.tracks, without.tracks),
            held_tracks=_less(route.held_tracks, without.tracks),
            overlap_tracks=_less(route.overlap_tracks, without.tracks),
            locks=route.locks.difference(without.locks),
            controls=_less(route.controls, without.controls),
            late_controls=_less(route.late_controls, without.controls),
        )
        if not routes[name].tracks:
            raise StationError(f"route {name} must keep a track, or no train could put its signal back")
        for other in without.locks:
            routes[other] = replace(routes[other], locks=routes[other].locks - {name})


def _less(names: tuple[str, ...], unwanted: tuple[str, ...]) -> tuple[str, ...]:
    return tuple(name for name in names if name not in unwanted)


def control_groups(station: Station) -> dict[str, tuple[str, ...]]:
    """Each key that is released from the panel, with the points that it frees."""
    return {
        **station.crank_handles,
        **{number: (number,) for number in station.keyed_points},
        **{gate.control: () for gate in station.gates if gate.control},
    }


def _controls(route: Route, groups: Mapping[str, tuple[str, ...]]) -> tuple[str, ...]:
    over_points = (
        control for control, points in groups.items() if not route.all_points.keys().isdisjoint(points)
    )
    return tuple(dict.fromkeys((*route.controls, *over_points)))
