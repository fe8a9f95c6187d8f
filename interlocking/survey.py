"""Builds the track graph from a station's roads, and says what is wrong with them."""

from itertools import pairwise

from interlocking.layout import Layout, Node, Piece, Section, walk
from interlocking.station import STOP_SIGNALS, Direction, Place, Road, Station, StationError, Stretch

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
    _find_sections(layout, station)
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


def _with_fog_post(items: list[Stretch | Place]) -> list[Stretch | Place]:
    """`items` run in the direction of traffic."""
    homes = [at for at, item in enumerate(items) if isinstance(item, Place) and item.kind == "home"]
    to_go = FOG_POST_METRES
    for at in range(homes[0] - 1 if homes else -1, -1, -1):
        item = items[at]
        if isinstance(item, Stretch):
            if item.metres > to_go:
                far, near = Stretch(item.metres - to_go, item.track), Stretch(max(to_go, 1), item.track)
                return [*items[:at], far, Place("fog-post"), near, *items[at + 1 :]]
            to_go -= item.metres
    return items


def _lay_road(layout: Layout, station: Station, road: Road, index: int) -> None:
    step = station.heading(road.traffic) if road.traffic else 1
    places: list[Place] = []
    stretches: list[Stretch] = []
    for item in _with_fog_post(list(road.along[::step]))[::step]:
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
    if place.kind in (*STOP_SIGNALS, "distant", "shunt", "board"):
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
        if not node.left.track or node.left.track != node.right.track:
            raise StationError(
                f"points {place.name} need the same track circuit on both sides", node.road, at
            )
        node.track = node.left.track
        node.points = place.name.rstrip("AB")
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


def _find_sections(layout: Layout, station: Station) -> None:
    known = [neighbour.code for neighbour in station.neighbours]
    for node in layout.nodes:
        if node.kind != "section":
            continue
        direction = station.roads[node.road].traffic
        if node.name not in known or direction is None:
            raise StationError(
                f"section {node.name} needs a listed neighbour and the road's traffic", node.road
            )
        inward = 1 if node.right else -1
        section = _section(station, node, direction, inward)
        side = layout.rear if section.inward else layout.ahead
        if direction in side:
            raise StationError(f"only one {direction} line may lead in, and one out", node.road)
        layout.sections[section.name] = side[direction] = section
    if len(layout.sections) != 4 or layout.rear["UP"].neighbour != layout.ahead["DN"].neighbour:
        raise StationError("a double-line station needs an UP and a DN line to each of its two neighbours")


def _section(station: Station, boundary: Node, direction: Direction, inward: int) -> Section:
    """Follows the line in from a boundary, as far as the block section goes."""
    heading = station.heading(direction)
    leads_in = inward == heading
    sender, receiver = (boundary.name, station.code) if leads_in else (station.code, boundary.name)
    name, signal, gates = f"{sender}-{receiver}", "", []
    for piece in walk(boundary, inward):
        piece.detectors += (name,)
        node = piece.end(inward)
        if node.kind == "gate":
            gates.append(node.name)
        if node.kind in STOP_SIGNALS and node.heading == heading:
            signal = signal or node.name
        if signal and (not leads_in or node.kind == "limit"):
            return Section(
                name, sender, receiver, boundary.name, direction, boundary.index, signal, tuple(gates)
            )
    raise StationError(f"section {name} needs a stop signal, and a limit past its Home", boundary.road)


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
        raise StationError(f"gate {name} must be both listed under gates and placed on the roads")
    for name in (*station.slides.values(), *station.test_objects):
        if name not in layout.signals:
            raise StationError(f"there is no signal {name}")
    for name in station.keyed_points:
        if name not in layout.points:
            raise StationError(f"there are no points {name}")
    if any(not 1 <= slide <= station.slide_count for slide in station.slides):
        raise StationError(f"the frame has slides 1 to {station.slide_count} only")
    if station.slide_count and layout.points:
        raise StationError("a slide frame cannot work points")
