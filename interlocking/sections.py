"""Finds a station's block sections by following each line in from the neighbour's end."""

from dataclasses import replace

from interlocking.layout import Layout, Node, Section, walk
from interlocking.station import SELF_ACTING, STOP_SIGNALS, Direction, Station, StationError

_SINGLE_LINE = ("token", "tokenless")


def find_sections(layout: Layout, station: Station) -> None:
    known = [neighbour.code for neighbour in station.neighbours]
    for node in layout.nodes:
        if node.kind != "section":
            continue
        if node.name not in known:
            raise StationError(f"{node.name} is not listed under neighbours", node.road)
        traffic = station.roads[node.road].traffic
        both: tuple[Direction, ...] = ("UP", "DN")
        found = [_section(station, node, direction) for direction in ((traffic,) if traffic else both)]
        if (traffic is None) != (found[0].instrument in _SINGLE_LINE):
            cause = "a road with no 'traffic' is a single line, and only a single line is token or tokenless"
            raise StationError(f"the instrument for {node.name} does not suit its line: {cause}", node.road)
        for section, twin in zip(found, reversed(found), strict=True):
            if section.name in layout.sections:
                raise StationError(
                    f"two roads carry trains from {section.sender} to {section.receiver}", node.road
                )
            layout.sections[section.name] = section if traffic else replace(section, twin=twin.name)
    for code in known:
        for name in (f"{code}-{station.code}", f"{station.code}-{code}"):
            if name not in layout.sections:
                raise StationError(f"no road carries section {name}", part="neighbours")
            section = layout.sections[name]
            (layout.rear if section.inward else layout.ahead).setdefault(section.direction, section)
    if len(layout.rear) != 2 or len(layout.ahead) != 2:
        raise StationError("a station needs a neighbour on each side", part="neighbours")


def _section(station: Station, boundary: Node, direction: Direction) -> Section:
    heading, inward = station.heading(direction), 1 if boundary.right else -1
    leads_in = inward == heading
    neighbour = station.neighbour(boundary.name)
    sender, receiver = (neighbour.code, station.code) if leads_in else (station.code, neighbour.code)
    name = f"{sender}-{receiver}"
    signal = ib_signal = ""
    met: list[Node] = []
    for piece in walk(boundary, inward):
        if not ib_signal:
            piece.detectors += (name,)
        node = piece.end(inward)
        met.append(node)
        if node.heading == heading and node.kind in STOP_SIGNALS:
            signal = signal or node.name
        elif node.heading == heading and node.kind == "ib":
            if leads_in or ib_signal:
                raise StationError("only one IB signal, on a line that leads away, can be worked", node.road)
            ib_signal = node.name
        if node.kind == "limit" and leads_in:
            node.heading = heading
        if signal and (not leads_in or node.kind == "limit"):
            break
        if node.points:
            signal = ""
            break
    if not signal or (leads_in and met[-1].kind != "limit"):
        needs = "a Home and then a limit" if leads_in else "a last stop signal"
        raise StationError(f"section {name} needs {needs} outside the outermost points", boundary.road)
    instrument = neighbour.instrument or station.instrument
    plain, signalled = _gates(station, met if leads_in else met[::-1], heading)
    counted = neighbour.axle_counter and instrument != "automatic"
    section = Section(name, sender, receiver, neighbour.code, direction, boundary.index, signal, plain)
    return replace(
        section, instrument=instrument, counted=counted, ib_signal=ib_signal, signalled_gates=signalled
    )


def _gates(station: Station, met: list[Node], heading: int) -> tuple[tuple[str, ...], tuple[str, ...]]:
    """Of the gates in running order: those that no signal protects, and those with a signal of their own."""
    plain: list[str] = []
    signalled: list[str] = []
    keyed = [gate.name for gate in station.gates if gate.control]
    protected = False
    for node in met:
        if node.kind in SELF_ACTING and node.heading == heading:
            protected = True
        elif node.kind == "gate" and node.name not in keyed:
            (signalled if protected else plain).append(node.name)
            protected = False
    return tuple(plain), tuple(signalled)
