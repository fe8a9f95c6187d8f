"""The control table, set out as a route control chart."""

from collections.abc import Mapping
from typing import Any

from django.http import HttpResponse
from django.utils.translation import gettext as _

from assessments.desk.diagram import destination, diagram
from interlocking.control_table import Route
from interlocking.layout import walk
from interlocking.world import Yard
from training.spreadsheets.writing import download, write


def _groups() -> list[tuple[str, list[str]]]:
    """Each heading, with its columns if it has several."""
    lies = [_("Normal"), _("Reverse")]
    return [
        (_("No."), []),
        (_("Route"), []),
        (_("Signal"), [_("Entry"), _("Exit")]),
        (_("Leads"), []),
        (_("Points in route"), lies),
        (_("Points in overlap"), lies),
        (_("Isolation"), lies),
        (_("Track circuits"), [_("Approach"), _("Route"), _("Overlap"), _("Back locking")]),
        (_("Crank handles, keys"), []),
        (_("Gates"), []),
        (_("Other conditions"), []),
        (_("Locks routes"), []),
    ]


def _lying(points: Mapping[str, str]) -> list[str]:
    return [", ".join(number for number, lie in points.items() if lie == wanted) for wanted in "NR"]


def _run_over(yard: Yard, route: Route) -> set[str]:
    entry, numbers = yard.layout.nodes[route.entry], set()
    for piece in walk(entry, entry.heading, lambda number: route.all_points.get(number, "N")):
        node = piece.end(entry.heading)
        numbers.add(node.points)
        if node.index == route.exit:
            break
    return numbers


def _conditions(yard: Yard, route: Route) -> str:
    if route.kind == "calling-on":
        named = {"track": route.approach, "seconds": yard.station.timers.calling_on}
        return _("Train on %(track)s for %(seconds)s s; the route need not be clear") % named
    if route.kind == "shunt":
        return (
            _("Section blocked forward")
            if route.section
            else _("A berth need not be clear")
            if route.line
            else ""
        )
    section = yard.layout.sections.get(route.section)
    if section is None or section.block_signal != route.signal or section.instrument == "automatic":
        return ""
    words = _("Line Clear and token for %s") if section.instrument == "token" else _("Line Clear from %s")
    return words % section.receiver


def _cells(yard: Yard, route: Route) -> list[str]:
    over = _run_over(yard, route)
    gates = {gate.control: gate.name for gate in yard.station.gates if gate.control}
    controls = dict.fromkeys((*route.controls, *route.late_controls))
    return [
        route.signal,
        route.exit_signal,
        destination(yard, route),
        *_lying({number: lie for number, lie in route.points.items() if number in over}),
        *_lying(route.overlap),
        *_lying({number: lie for number, lie in route.points.items() if number not in over}),
        route.approach,
        *map(", ".join, (route.tracks, route.overlap_tracks, route.held_tracks)),
        ", ".join(name for name in controls if name not in gates),
        ", ".join(f"{gates[name]} ({name})" for name in controls if name in gates),
        _conditions(yard, route),
        ", ".join(sorted(route.locks)),
    ]


def _rows(yard: Yard) -> list[tuple[Route, list[str]]]:
    routes = sorted(
        yard.table.routes.values(), key=lambda r: (r.kind != "main", r.kind, len(r.signal), r.signal, r.name)
    )
    return [(route, _cells(yard, route)) for route in routes]


def drawn(yard: Yard) -> dict[str, Any]:
    """What a page needs to show the diagram and the chart."""
    return {"station": yard.station, "diagram": diagram(yard), "groups": _groups(), "rows": _rows(yard)}


def workbook(yard: Yard) -> HttpResponse:
    station = yard.station
    header = [f"{head}: {part}" if part else head for head, parts in _groups() for part in parts or [""]]
    rows = [[number, route.name, *cells] for number, (route, cells) in enumerate(_rows(yard), 1)]
    foot = [[], [station.name, station.code], [_("Derived for training. Not for working real trains.")]]
    return download(f"{station.code}-control-chart", "xlsx", write("xlsx", station.code, header, rows + foot))
