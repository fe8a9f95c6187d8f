"""Takes one lock or check at a time out of a control table, and asks whether the verifier misses it."""

from dataclasses import replace

from interlocking.proof.cells import Splitter
from interlocking.proof.explorer import Explorer
from interlocking.station import Override, Without
from interlocking.world import Yard


def removals(yard):
    """(route, what, which) for every entry. A lock between two routes is one entry."""
    for name, route in yard.table.routes.items():
        yield from ((name, "points", number) for number in route.all_points)
        yield from ((name, "tracks", track) for track in (*route.tracks, *route.overlap_tracks))
        yield from ((name, "controls", control) for control in route.controls)
        yield from ((name, "locks", other) for other in sorted(route.locks) if name < other)


def without(yard, route, what, which):
    override = replace(yard.station.overrides.get(route, Override()), without=Without(**{what: (which,)}))
    return Yard.of(replace(yard.station, overrides={**yard.station.overrides, route: override}))


def first_breach(yard, route, what, which):
    """Explores only the parts that the removal can change: the others are those of the sound station."""
    explorer, changed = (
        Explorer(without(yard, route, what, which)),
        {route, which if what == "locks" else route},
    )
    for cell in Splitter(explorer.oracle).cells():
        if changed.issubset(cell.routes):
            explorer.explore(cell, 10**9)
        if explorer.finding:
            return explorer.finding.breach
    return None


def covered_by(yard, route, what, which):
    """What makes an entry redundant, or "" if nothing is known to."""
    one = yard.table.routes[route]
    if what == "locks":
        other = yard.table.routes[which]
        if any(other.all_points.get(number, lie) != lie for number, lie in one.all_points.items()):
            return "the two routes lock the same points opposite ways"
        if "shunt" in (one.kind, other.kind) and (one.section or other.section):
            return "a precaution: the shunt waits behind the last stop signal, but the two ways never meet"
    if what == "tracks" and one.kind == "calling-on":
        return "a calling-on proves no track clear, and its points stay locked by its other tracks"
    if what == "tracks" and one.kind == "shunt" and which not in one.held_tracks:
        return "a shunt may enter an occupied line"
    if what == "controls" and which in yard.station.overrides.get(route, Override()).controls:
        return "a local addition: the key frees nothing on the route"
    return ""
