"""A station's fixed equipment, as the browser draws it. Positions are the layout's columns and rows."""

from typing import Any

from django.utils.text import capfirst
from django.utils.translation import gettext as _

from interlocking.control_table import Route
from interlocking.gear import COMPUTERS, LINKS, SUPPLIES
from interlocking.layout import Layout, Node, Piece, walk
from interlocking.railway import Railway
from interlocking.world import (
    CRANK_HANDLE_COUNTER,
    EMERGENCY_POINTS_COUNTER,
    ROUTE_RELEASE_COUNTER,
    Yard,
    calling_on_counter,
    reset_counter,
    siding_counter,
)

_MARKS = ("section", "board", "gate", "building", "limit", "hump", "buffer", "fog-post")


def diagram(yard: Yard) -> dict[str, Any]:
    station, layout = yard.station, yard.layout
    posts = dict.fromkeys(layout.signals.values())
    return {
        "code": station.code,
        "name": station.name,
        "km": f"{station.km:.3f}",
        "instrument": station.instrument,
        "pieces": [_piece(layout, piece) for piece in layout.pieces],
        "posts": [_post(yard, node) for node in sorted(posts, key=lambda node: (node.x, node.y))],
        "points": [
            {
                "number": number,
                "keyed": number in station.keyed_points,
                "by_hand": number in station.hand_points,
                "trap": ends[0].kind == "trap",
                "at": _points_label(ends[0]),
            }
            for number, ends in layout.points.items()
        ],
        "lines": [
            {"line": line, "at": _middle([piece for piece in layout.pieces if piece.line == line])}
            for line in dict.fromkeys(piece.line for piece in layout.pieces if piece.line)
        ],
        "marks": [
            {
                "kind": node.kind,
                "name": node.name,
                "at": [node.x, node.y],
                "heading": node.heading or (1 if node.left else -1),
                "platform": station.roads[node.road].platform,
                "traffic": station.roads[node.road].traffic,
            }
            for node in layout.nodes
            if node.kind in _MARKS
        ],
        "sidings": _sidings(yard),
        "controls": controls(yard),
        "counter_tracks": station.counter_tracks,
        "four_aspect": bool(yard.table.watchers),
        "systems": {"lamps": (*COMPUTERS, *LINKS), "supplies": SUPPLIES} if station.electronic else None,
        "rightward": station.rightward,
        "routes": {name: _route_pieces(layout, route) for name, route in yard.table.routes.items()},
        "neighbours": [
            {
                "code": neighbour.code,
                "name": neighbour.name,
                "km": f"{neighbour.km:.3f}",
                "coming": layout.section_from(neighbour.code).name,
                "going": layout.section_to(neighbour.code).name,
                "instrument": layout.section_to(neighbour.code).instrument,
                "counted": layout.section_to(neighbour.code).counted,
            }
            for neighbour in sorted(
                station.neighbours, key=lambda each: layout.nodes[layout.section_from(each.code).boundary].x
            )
        ],
        "slides": [
            {"number": number, "signal": station.slides.get(number, "")}
            for number in range(1, station.slide_count + 1)
        ],
        "counters": counters(yard),
    }


def controls(yard: Yard) -> list[dict[str, Any]]:
    """The keys that are released from the panel."""
    station = yard.station
    cranks = [
        (
            name,
            "crank",
            _("Crank handle %(name)s, points %(points)s") % {"name": name, "points": ", ".join(of)},
        )
        for name, of in station.crank_handles.items()
    ]
    sidings = [(name, "siding", _("Siding control %s") % name) for name in station.keyed_points]
    gates = [
        (
            gate.control,
            "gate",
            _("Control %(name)s, gate %(gate)s") % {"name": gate.control, "gate": gate.name},
        )
        for gate in station.gates
        if gate.control
    ]
    return [{"name": name, "kind": kind, "title": title} for name, kind, title in (*cranks, *sidings, *gates)]


def _sidings(yard: Yard) -> list[dict[str, Any]]:
    """A siding is named beyond its last buffer stop."""
    roads = yard.station.roads
    ends = {
        node.road: node
        for node in sorted(yard.layout.nodes, key=lambda node: node.x)
        if node.kind == "buffer" and not roads[node.road].line
    }
    return [
        {"name": roads[road].name, "at": [node.x, node.y], "heading": 1 if node.left else -1}
        for road, node in ends.items()
    ]


def counters(yard: Yard) -> list[tuple[str, str]]:
    labels = {
        ROUTE_RELEASE_COUNTER: _("Route release"),
        EMERGENCY_POINTS_COUNTER: _("Emergency points"),
        CRANK_HANDLE_COUNTER: _("Crank handle"),
        **{siding_counter(name): _("Siding %s") % name for name in yard.station.keyed_points},
        **{calling_on_counter(signal): _("Calling-on %s") % signal for signal in yard.layout.signals},
        **{
            reset_counter(section): _("Reset %s") % section
            for section in (*yard.layout.sections, *yard.station.counter_tracks)
        },
    }
    return [
        (name, labels.get(name, capfirst(name.replace("-", " "))))
        for name in Railway.open(yard).state.counters
    ]


def _piece(layout: Layout, piece: Piece) -> dict[str, Any]:
    # The lie that each set of points at its ends must have for a train to run over it.
    needs = {}
    for node, heading in ((piece.left, 1), (piece.right, -1)):
        if node.branch is piece:
            needs[node.points] = "R"
        elif node.branch is not None and node.heading == heading:
            needs[node.points] = "N"
    return {
        "from": [piece.left.x, piece.left.y],
        "to": [piece.right.x, piece.right.y],
        "track": piece.track,
        "section": next((name for name in piece.detectors if name in layout.sections), ""),
        "needs": needs,
    }


def _post(yard: Yard, node: Node) -> dict[str, Any]:
    place = node.place
    kinds = ((place.name, node.kind), (place.calling_on, "calling-on"), (place.shunt_below, "shunt"))
    return {
        "at": [node.x, node.y],
        "heading": node.heading,
        "signals": [
            {
                "name": name,
                "kind": kind,
                "title": signal_title(name, kind),
                "semi_automatic": _is_semi_automatic(yard, name),
                "routes": [[route.name, destination(yard, route)] for route in yard.table.by_signal[name]],
            }
            for name, kind in kinds
            if name
        ],
    }


def _is_semi_automatic(yard: Yard, signal: str) -> bool:
    straight = [
        route for route in yard.table.by_signal[signal] if route.kind == "main" and not route.diverges
    ]
    return bool(yard.table.watchers and straight and not straight[0].section)


def signal_title(name: str, kind: str) -> str:
    titles = {
        "distant": _("Distant %s"),
        "home": _("Home %s"),
        "starter": _("Starter %s"),
        "advanced": _("Advanced Starter %s"),
        "calling-on": _("Calling-on %s"),
        "shunt": _("Shunt %s"),
        "ib": _("IB signal %s"),
        "auto": _("Automatic signal %s"),
        "gate-signal": _("Gate signal %s"),
    }
    return titles.get(kind, _("Signal %s")) % name


def destination(yard: Yard, route: Route) -> str:
    if route.section:
        return _("To %s") % yard.layout.sections[route.section].receiver
    if route.line and route.to_overrun:
        return _("To line %s, overlap to the overrun") % route.line
    if route.line and (beyond := route.name.partition(f"-L{route.line}-to-")[2]):
        return _("To line %(line)s, overlap towards %(beyond)s") % {"line": route.line, "beyond": beyond}
    if route.line:
        return _("To line %s") % route.line
    if route.exit_signal:
        return _("Up to signal %s") % route.exit_signal
    return _("To %s") % (yard.layout.nodes[route.exit].name.replace("-", " ") or _("the dead end"))


def _route_pieces(layout: Layout, route: Route) -> list[int]:
    entry, lies = layout.nodes[route.entry], route.all_points
    tracks, pieces = {*route.tracks, *route.overlap_tracks}, []
    for piece in walk(entry, entry.heading, lambda number: lies.get(number, "N")):
        if piece.track in tracks:
            pieces.append(piece.index)
        if route.to_overrun and piece.end(entry.heading).kind == "overrun":
            break
    return pieces


def _points_label(end: Node) -> list[float]:
    node = end.branch.end(end.heading) if end.branch else end
    return [node.x, node.y]


def _middle(pieces: list[Piece]) -> list[float]:
    return [(pieces[0].left.x + pieces[-1].right.x) / 2, pieces[0].left.y]
