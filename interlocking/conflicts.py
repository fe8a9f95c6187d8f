"""Which routes may not be set together."""

from collections import defaultdict
from collections.abc import Mapping
from typing import TYPE_CHECKING

from interlocking.layout import Layout, walk
from interlocking.station import (
    Position,
)

if TYPE_CHECKING:
    from interlocking.control_table import Route


def leads_on_to(first: "Route", second: "Route") -> bool:
    """Whether a train signalled over `first` may be signalled straight on over `second`."""
    return first.kind == second.kind == "main" and first.exit == second.entry


def conflicts(layout: Layout, routes: Mapping[str, "Route"]) -> dict[str, set[str]]:
    """Routes are looked up by the gear that they use: comparing every pair is slow in a big yard."""
    at_signal: defaultdict[int, set[str]] = defaultdict(set)
    on_track: defaultdict[str, set[str]] = defaultdict(set)
    needing: defaultdict[tuple[str, Position], set[str]] = defaultdict(set)
    for name, route in routes.items():
        at_signal[route.entry].add(name)
        for track in (*route.tracks, *route.overlap_tracks):
            on_track[track].add(name)
        for setting in route.all_points.items():
            needing[setting].add(name)
    despatches = [route for route in routes.values() if layout.is_last_stop_signal(route.signal)]
    found = {
        name: set[str]().union(*(on_track[track] for track in (*route.tracks, *route.overlap_tracks)))
        for name, route in routes.items()
    }
    for name, route in routes.items():
        for other in at_signal[route.exit]:
            if leads_on_to(route, routes[other]):
                found[name].discard(other)
                found[other].discard(name)
    for name, route in routes.items():
        against = (needing[number, "N" if lie == "R" else "R"] for number, lie in route.all_points.items())
        found[name].update(at_signal[route.entry], *against)
        barred: list[str] = []
        if route.kind != "main":  # nothing runs through on a calling-on or a shunt signal
            barred += [other for other in at_signal[route.exit] if routes[other].kind == "main"]
        if route.kind == "shunt":
            barred += [other.name for other in despatches if _stands_behind(layout, route, other)]
        for other in barred:
            found[name].add(other)
            found[other].add(name)
    return {name: others - {name} for name, others in found.items()}


def _stands_behind(layout: Layout, shunt: "Route", despatch: "Route") -> bool:
    """Whether a move waiting at this shunt signal stands at that last stop signal too."""
    signal = layout.nodes[shunt.entry]
    for piece in walk(signal, -signal.heading):
        node = piece.end(-signal.heading)
        if node.points or node.index == despatch.entry:
            return not node.points
    return False
