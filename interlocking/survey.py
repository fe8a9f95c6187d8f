"""Builds the track graph from a station's roads, and says what is wrong with them."""

from collections import Counter
from collections.abc import Container, Iterable
from itertools import pairwise

from interlocking.layout import Layout, Node, Piece
from interlocking.sections import find_sections
from interlocking.station import (
    ALL_STOP_SIGNALS,
    Direction,
    Place,
    Road,
    Station,
    StationError,
    Stretch,
    opposite,
)

FOG_POST_METRES = 270  # GR 3.61(1)
_HALF_CROSSOVER_METRES = 30  # our estimate
_ROAD_ENDS = ("section", "hump", "buffer", "join")


def survey(station: Station) -> Layout:
    layout = Layout()
    for index, road in enumerate(station.roads):
        _check_road(road, index)
        _lay_road(layout, station, road, index)
    _connect_points(layout)
    layout.tracks = list(dict.fromkeys(piece.track for piece in layout.pieces if piece.track))
    for piece in layout.pieces:
        piece.detectors = (piece.track,) if piece.track else ()
    find_sections(layout, station)
    _measure(layout)
    _check_names(layout, station)
    return layout


def _check_road(road: Road, index: int) -> None:
    last = len(road.along) - 1
    if last < 2:
        raise StationError(f"{road.name} needs two ends with a length between them", index)
    for at, item in enumerate(road.along):
        is_end = isinstance(item, Place) and item.kind in _ROAD_ENDS
        if (at in (0, last)) != is_end:
            raise StationError(
                f"a road's two ends, and only those, are one of: {', '.join(_ROAD_ENDS)}", index, at
            )
        if isinstance(item, Place):
            if is_end and item.column is None:
                raise StationError("the end of a road needs a column, such as @12", index, at)
            if at and isinstance(road.along[at - 1], Place):
                raise StationError("a length, such as 30m, is missing before this", index, at)
    columns = [(at, item.column) for at, item in enumerate(road.along) if isinstance(item, Place)]
    given = [(at, column) for at, column in columns if column is not None]
    for (_, before), (at, column) in pairwise(given):
        if column <= before:
            raise StationError("columns must rise from left to right", index, at)
    tracks = {item.track for item in road.along if isinstance(item, Stretch)}
    for track in road.berth:
        if track not in tracks:
            raise StationError(f"berth track {track} is not on {road.name}", index)


def _with_fog_post(items: list[Stretch | Place], road: Road, direction: Direction) -> list[Stretch | Place]:
    """`items` run in the given direction."""
    homes = [
        at
        for at, item in enumerate(items)
        if isinstance(item, Place) and item.kind == "home" and (item.faces or road.traffic) == direction
    ]
    to_go = FOG_POST_METRES
    for at in range(homes[0] - 1 if homes else -1, -1, -1):
        item = items[at]
        if isinstance(item, Stretch):
            if item.metres > to_go:
                far, near = Stretch(item.metres - to_go, item.track), Stretch(max(to_go, 1), item.track)
                return [*items[:at], far, Place("fog-post", faces=direction), near, *items[at + 1 :]]
            to_go -= item.metres
    return items


def _lay_road(layout: Layout, station: Station, road: Road, index: int) -> None:
    items = _with_fog_post(list(road.along), road, station.rightward)
    items = _with_fog_post(items[::-1], road, opposite(station.rightward))[::-1]
    places: list[Place] = []
    stretches: list[Stretch] = []
    for item in items:
        if isinstance(item, Place):
            places.append(item)
            continue
        if len(places) == len(stretches):
            places.append(Place("joint"))
        stretches.append(item)
    nodes = [
        _add_node(layout, place, index, x, road.row)
        for place, x in zip(places, _columns(places), strict=True)
    ]
    for (left, right), stretch in zip(pairwise(nodes), stretches, strict=True):
        left.right = right.left = piece = _add_piece(layout, left, right, stretch, index)
        piece.line = road.line if stretch.track in road.berth else ""
    if road.berth:
        if not road.line or road.line in layout.berths:
            raise StationError("a road with a berth needs a line number of its own", index)
        layout.berths[road.line] = road.berth
    for node in nodes:
        _register(layout, station, road, node)


def _columns(places: list[Place]) -> list[float]:
    """Places with no column of their own are spread evenly between those that have one."""
    given = [(at, place.column) for at, place in enumerate(places) if place.column is not None]
    columns = [given[0][1]]
    for (start, x0), (end, x1) in pairwise(given):
        columns += [x0 + (x1 - x0) * (at - start) / (end - start) for at in range(start + 1, end + 1)]
    return columns


def _add_node(layout: Layout, place: Place, road: int, x: float, y: float) -> Node:
    layout.nodes.append(Node(len(layout.nodes), place, road, x, y))
    return layout.nodes[-1]


def _add_piece(layout: Layout, left: Node, right: Node, stretch: Stretch, road: int) -> Piece:
    layout.pieces.append(Piece(len(layout.pieces), left, right, stretch.metres, stretch.track, road))
    return layout.pieces[-1]


def _register(layout: Layout, station: Station, road: Road, node: Node) -> None:
    place = node.place
    at = road.along.index(place) if place in road.along else None
    if place.kind in (*ALL_STOP_SIGNALS, "distant", "shunt", "board", "fog-post"):
        faces = place.faces or road.traffic
        if faces is None:
            raise StationError(f"say which way {place.kind} {place.name} is read: UP or DN", node.road, at)
        node.heading = station.heading(faces)
        for name in filter(None, (place.name, place.calling_on, place.shunt_below)):
            if name in layout.signals:
                raise StationError(f"there are two signals numbered {name}", node.road, at)
            layout.signals[name] = node
    elif place.kind in ("points", "trap"):
        assert node.left
        assert node.right
        node.points = place.name.rstrip("AB")
        free = node.points in station.hand_points
        if not free and (not node.left.track or node.left.track != node.right.track):
            raise StationError(
                f"points {place.name} need the same track circuit on both sides", node.road, at
            )
        node.track = node.left.track
        layout.points.setdefault(node.points, []).append(node)


def _connect_points(layout: Layout) -> None:
    joins = [node for node in layout.nodes if node.kind == "join"]
    for join in joins:
        if len(layout.points.get(join.name, ())) != 1:
            raise StationError(f"join {join.name} needs single-ended points {join.name}", join.road)
    for number, ends in layout.points.items():
        if [end.kind for end in ends] == ["trap"]:
            continue
        pair = sorted([*ends, *(join for join in joins if join.name == number)], key=lambda node: node.x)
        if len(pair) != 2 or any(end.kind == "trap" for end in pair):
            raise StationError(
                f"points {number} need two ends, A and B, or a road that joins them", ends[0].road
            )
        left, right = pair
        if left.road == right.road or left.x == right.x:
            raise StationError(f"the ends of {number} must be on two roads and in two columns", left.road)
        if (left.kind == "join" and left.right) or (right.kind == "join" and right.left):
            raise StationError(f"the road that joins {number} must lead towards those points", left.road)
        middle = _add_node(layout, Place("joint"), left.road, (left.x + right.x) / 2, (left.y + right.y) / 2)
        middle.left = _add_piece(layout, left, middle, _half(left, right), left.road)
        middle.right = _add_piece(layout, middle, right, _half(right, left), right.road)
        if left.kind == "join":
            left.right = middle.left
        else:
            left.branch, left.heading = middle.left, 1
        if right.kind == "join":
            right.left = middle.right
        else:
            right.branch, right.heading = middle.right, -1


def _half(end: Node, other: Node) -> Stretch:
    return Stretch(_HALF_CROSSOVER_METRES, end.track or other.track)


def _measure(layout: Layout) -> None:
    buildings = [node for node in layout.nodes if node.kind == "building"]
    if not buildings:
        raise StationError("mark the station building on each running line")
    reached, queue = set(buildings), list(buildings)
    for node in queue:
        for piece in filter(None, (node.left, node.right, node.branch)):
            heading = 1 if piece.left is node else -1
            far = piece.end(heading)
            if far not in reached:
                far.chainage = node.chainage + heading * piece.metres
                reached.add(far)
                queue.append(far)


def _check_names(layout: Layout, station: Station) -> None:
    on_roads = {node.name for node in layout.nodes if node.kind == "gate"}
    for name in sorted(on_roads ^ {gate.name for gate in station.gates}):
        raise StationError(
            f"gate {name} must be both listed under gates and placed on the roads", part="gates"
        )
    cranked = [number for group in station.crank_handles.values() for number in group]
    named: tuple[tuple[str, Iterable[str], Container[str], str], ...] = (
        ("slides", station.slides.values(), layout.signals, "is no signal"),
        ("test_objects", station.test_objects, layout.signals, "is no signal"),
        ("keyed_points", station.keyed_points, layout.points, "are no points"),
        ("hand_points", station.hand_points, layout.points, "are no points"),
        ("crank_handles", cranked, layout.points, "are no points"),
        ("counter_tracks", station.counter_tracks, layout.tracks, "is no track"),
    )
    for part, listed, known, lacking in named:
        for name in listed:
            if name not in known:
                raise StationError(f"there {lacking} {name}", part=part)
    _check_unique(layout, station)
    homes = {section.signal for section in layout.sections.values()}
    if station.slide_count and (layout.points or set(station.slides.values()) != homes):
        raise StationError(
            "a slide frame works a block hut's Homes, one to a slide, and nothing else", part="slides"
        )
    if any(not 1 <= slide <= station.slide_count for slide in station.slides):
        raise StationError(f"the frame has slides 1 to {station.slide_count} only", part="slides")


def _check_unique(layout: Layout, station: Station) -> None:
    controls = [
        *station.crank_handles,
        *station.keyed_points,
        *filter(None, (gate.control for gate in station.gates)),
    ]
    posts = [
        station.code,
        *(each.code for each in station.neighbours),
        *(gate.name for gate in station.gates),
    ]
    gear = [*layout.signals, *layout.tracks, *layout.sections]
    for part, names in (("crank_handles", controls), ("neighbours", posts), ("roads", gear)):
        for name, count in Counter(names).items():
            if count > 1:
                raise StationError(f"the name {name} is given to two different things", part=part)
