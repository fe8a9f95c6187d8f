"""Roads through the yard that no signal's route covers: to and from a wrong line or a non-signalled one."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass

from interlocking.layout import Layout, Node, Piece, Section, walk
from interlocking.station import SELF_ACTING, Position


@dataclass(frozen=True, slots=True)
class Way:
    points: dict[str, Position]
    facing: tuple[str, ...]
    tracks: tuple[str, ...]


def _ways(
    node: Node, heading: int, way: Way, came_by: Piece | None, there: Callable[[Piece], bool]
) -> Iterator[Way]:
    lies: tuple[Position, ...] = ("N",)
    facing = bool(node.points) and node.kind != "trap" and node.heading == heading
    if facing:
        lies = ("N", "R")
    elif node.points and (node.kind == "trap" or came_by is node.branch):
        lies = ("R",)
    for lie in lies:
        piece = node.onward(heading, lie)
        if piece is None or way.points.get(node.points, lie) != lie:
            continue
        onward = Way(
            way.points | ({node.points: lie} if node.points else {}),
            way.facing + (node.points,) * facing,
            way.tracks + (piece.track,) * bool(piece.track),
        )
        yield from [onward] if there(piece) else _ways(piece.end(heading), heading, onward, piece, there)


def _shortest(start: Node, heading: int, there: Callable[[Piece], bool]) -> Way | None:
    return min(
        _ways(start, heading, Way({}, (), ()), None, there), key=lambda way: len(way.points), default=None
    )


def way_in(layout: Layout, signal: str, heading: int, line: str) -> Way | None:
    """From this signal's post, whichever way it faces, on to a running line."""
    return _shortest(layout.signals[signal], heading, lambda piece: piece.line == line)


def way_out(layout: Layout, line: str, heading: int, section: Section) -> Way | None:
    """From the end of a running line into a block section, with or against its traffic."""
    ends = [piece.end(heading) for piece in layout.pieces if line and piece.line == line]
    if not ends:
        return None
    start = max(ends, key=lambda node: node.x * heading)
    return _shortest(start, heading, lambda piece: section.name in piece.detectors)


def automatic_signals(layout: Layout, section: Section) -> list[str]:
    """Those beyond the last stop signal of a section that leads away, in running order."""
    start = layout.signals[section.signal]
    ends = (piece.end(start.heading) for piece in walk(start, start.heading))
    return [node.name for node in ends if node.kind in SELF_ACTING and node.heading == start.heading]
