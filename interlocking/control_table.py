"""Derives routes, overlaps, isolation and locks from the track graph."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from itertools import combinations
from typing import Literal

from interlocking.layout import Layout, Node, Piece, walk
from interlocking.station import STOP_SIGNALS, Position, Station, StationError

RouteKind = Literal["main", "calling-on", "shunt"]
MOST_ROUTES = 1000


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

    @property
    def all_points(self) -> dict[str, Position]:
        return {**self.points, **self.overlap}


@dataclass(frozen=True, slots=True)
class ControlTable:
    routes: Mapping[str, Route]
    by_signal: Mapping[str, tuple[Route, ...]]
    in_rear: Mapping[str, tuple[str, ...]]  # the signals whose aspect depends on this one
    repeats: Mapping[str, str]  # Distant -> the stop signal that it warns of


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
    by_signal = {signal: tuple(r for r in routes.values() if r.signal == signal) for signal in layout.signals}
    repeats = {name: _signal_ahead(node) for name, node in layout.signals.items() if node.kind == "distant"}
    in_rear: dict[str, dict[str, None]] = {signal: {} for signal in layout.signals}
    for route in routes.values():
        if route.kind == "main" and route.exit_signal:
            in_rear[route.exit_signal][route.signal] = None
    for distant, signal in repeats.items():
        in_rear[signal][distant] = None
    return ControlTable(routes, by_signal, {name: tuple(rear) for name, rear in in_rear.items()}, repeats)


def _signal_ahead(distant: Node) -> str:
    for piece in walk(distant, distant.heading):
        node = piece.end(distant.heading)
        if node.kind in STOP_SIGNALS and node.heading == distant.heading:
            return node.name
    raise StationError(f"Distant {distant.name} has no stop signal ahead of it", distant.road)


def _paths(station: Station, start: Node, heading: int, ends_at: tuple[str, ...]) -> Iterator[_Path]:
    """Every way from `start` to a place of the given kinds, or to the end of a road."""
    first = start.straight(heading)
    pending = [(_Path(start), first)] if first else []
    found = 0
    while pending:
        path, piece = pending.pop()
        node = piece.end(heading)
        path = replace(path, end=node, pieces=(*path.pieces, piece))
        if (node.kind in ends_at and node.heading in (0, heading)) or node.straight(heading) is None:
            found += 1
            if found > MOST_ROUTES:
                raise StationError(f"signal {start.name} has more than {MOST_ROUTES} routes", start.road)
            yield path
            continue
        for lie in _lies(node, piece, heading):
            if lie == "R" and node.points in station.keyed_points:
                continue
            onward = node.onward(heading, lie)
            assert onward
            if not node.points:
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
    if node.kind == "distant":
        return
    kind: RouteKind = "main"
    if signal == node.place.calling_on:
        kind = "calling-on"
    elif signal == node.place.shunt_below or node.kind == "shunt":
        kind = "shunt"
    ends_at = (*STOP_SIGNALS, "shunt", "board") if kind == "shunt" else STOP_SIGNALS
    for path in _paths(station, node, node.heading, ends_at):
        section = next((s.name for s in layout.ahead.values() if s.boundary == path.end.index), "")
        if kind == "shunt":
            if path.end.kind in ("section", "hump"):
                continue
        elif path.end.kind not in STOP_SIGNALS and not (
            section and layout.sections[section].signal == signal
        ):
            continue
        route = _route(station, signal, kind, node, path, section)
        if not route.held_tracks and kind != "shunt":
            raise StationError(f"signal {signal} needs a track circuit just past it", node.road)
        if kind == "main" and path.end.kind == "starter":
            yield from _with_overlaps(station, route, path.end)
        else:
            yield route


def _route(station: Station, signal: str, kind: RouteKind, entry: Node, path: _Path, section: str) -> Route:
    end = path.end
    line = next((piece.line for piece in reversed(path.pieces) if piece.line), "")
    destination = f"L{line}" if line else end.name or station.roads[end.road].name.lower().replace(" ", "-")
    berth = {piece.track for piece in path.pieces if piece.line}
    behind = entry.straight(-entry.heading)
    return Route(
        name=f"{signal}-{destination}",
        signal=signal,
        kind=kind,
        entry=entry.index,
        exit=end.index,
        exit_signal=end.name if end.kind in (*STOP_SIGNALS, "shunt") else "",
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
    )


def _with_overlaps(station: Station, route: Route, starter: Node) -> Iterator[Route]:
    """One route for each way of keeping the adequate distance beyond the Starter (GR 3.40)."""
    ends = (*STOP_SIGNALS, "overrun", "hump")
    overlaps = [path for path in _paths(station, starter, starter.heading, ends) if path.end.kind in ends]
    if not overlaps:
        raise StationError(f"Starter {starter.name} has no overlap beyond it", starter.road)
    for path in overlaps:
        to_overrun = path.end.kind not in STOP_SIGNALS
        yield replace(
            route,
            name=route.name + ("-overrun" if to_overrun else ""),
            overlap=dict(path.points),
            overlap_tracks=path.tracks,
            to_overrun=to_overrun,
        )


def _with_locks(station: Station, layout: Layout, routes: dict[str, Route]) -> dict[str, Route]:
    locks: dict[str, set[str]] = {name: set() for name in routes}
    for name, override in station.overrides.items():
        unknown = [other for other in (name, *override.locks) if other not in routes]
        unknown += [number for number in override.points if number not in layout.points]
        if unknown:
            raise StationError(f"an override names {unknown[0]}, which the station does not have")
        routes[name] = replace(routes[name], points={**routes[name].points, **override.points})
        for other in override.locks:
            locks[name].add(other)
            locks[other].add(name)
    for one, other_route in combinations(routes.values(), 2):
        if _conflict(layout, one, other_route) or _conflict(layout, other_route, one):
            locks[one.name].add(other_route.name)
            locks[other_route.name].add(one.name)
    return {name: replace(route, locks=frozenset(locks[name])) for name, route in routes.items()}


def leads_on_to(first: Route, second: Route) -> bool:
    """Whether a train signalled over `first` may be signalled straight on over `second`."""
    return first.kind == second.kind == "main" and first.exit == second.entry


def _conflict(layout: Layout, one: Route, other: Route) -> bool:
    wanted = other.all_points
    if one.entry == other.entry or any(
        wanted.get(number, lie) != lie for number, lie in one.all_points.items()
    ):
        return True
    if leads_on_to(one, other) or leads_on_to(other, one):
        return False
    if not {*one.tracks, *one.overlap_tracks}.isdisjoint((*other.tracks, *other.overlap_tracks)):
        return True
    if one.kind != "main" and other.kind == "main" and one.exit == other.entry:
        return True  # nothing runs through on a calling-on or a shunt signal
    return one.kind == "shunt" and bool(other.section) and _stands_behind(layout, one, other)


def _stands_behind(layout: Layout, shunt: Route, despatch: Route) -> bool:
    """Whether a move waiting at this shunt signal stands at that last stop signal too."""
    signal = layout.nodes[shunt.entry]
    for piece in walk(signal, -signal.heading):
        node = piece.end(-signal.heading)
        if node.points or node.index == despatch.entry:
            return not node.points
    return False
