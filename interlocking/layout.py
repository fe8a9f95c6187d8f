"""The track graph of a station: nodes, the pieces of line between them, and how to walk along them."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field

from interlocking.station import Direction, InstrumentKind, Place, PlaceKind, Position


@dataclass(slots=True, eq=False)
class Node:
    index: int
    place: Place
    road: int
    x: float
    y: float
    heading: int = 0  # which way a signal is read; for points, the way in which they are facing
    left: "Piece | None" = field(default=None, repr=False)
    right: "Piece | None" = field(default=None, repr=False)
    branch: "Piece | None" = field(default=None, repr=False)
    points: str = ""  # both ends of a crossover share this number
    track: str = ""  # the track circuit that locks points
    chainage: float = 0.0  # metres to the right of the station building

    @property
    def kind(self) -> PlaceKind:
        return self.place.kind

    @property
    def name(self) -> str:
        return self.place.name

    def straight(self, heading: int) -> "Piece | None":
        return self.right if heading > 0 else self.left

    def onward(self, heading: int, lie: Position) -> "Piece | None":
        """The piece that a train takes from here, with any points lying as given."""
        if lie == "R" and self.branch is not None and heading == self.heading:
            return self.branch
        return self.straight(heading)


@dataclass(slots=True, eq=False)
class Piece:
    index: int
    left: Node
    right: Node
    metres: int
    track: str
    road: int
    line: str = ""  # set on the berth of a running line
    detectors: tuple[str, ...] = ()  # its track circuit and the axle counters of its block sections

    def end(self, heading: int) -> Node:
        return self.right if heading > 0 else self.left


@dataclass(frozen=True, slots=True)
class Section:
    """A block section in one direction."""

    name: str
    sender: str
    receiver: str
    neighbour: str
    direction: Direction
    boundary: int  # the node at the neighbour's end
    signal: str  # our Home if the section leads in, our last stop signal if it leads out
    gates: tuple[str, ...]  # those that no signal protects
    instrument: InstrumentKind = "lock-and-block"
    counted: bool = True  # an axle counter shows whether it is clear
    twin: str = ""  # on a single line, the same section in the other direction
    ib_signal: str = ""
    signalled_gates: tuple[str, ...] = ()

    @property
    def block_signal(self) -> str:
        """The signal that needs Line Clear."""
        return self.ib_signal or self.signal

    @property
    def inward(self) -> bool:
        return self.sender == self.neighbour


@dataclass(slots=True, eq=False)
class Layout:
    nodes: list[Node] = field(default_factory=list)
    pieces: list[Piece] = field(default_factory=list)
    signals: dict[str, Node] = field(default_factory=dict)  # calling-on and shunt signals too, by their post
    points: dict[str, list[Node]] = field(default_factory=dict)
    sections: dict[str, Section] = field(default_factory=dict)
    tracks: list[str] = field(default_factory=list)
    berths: dict[str, tuple[str, ...]] = field(default_factory=dict)
    # The main line's sections; at a junction, `sections` holds the branch's as well.
    rear: dict[Direction, Section] = field(default_factory=dict)
    ahead: dict[Direction, Section] = field(default_factory=dict)

    def section_from(self, neighbour: str) -> Section:
        return next(section for section in self.sections.values() if section.sender == neighbour)

    def section_to(self, neighbour: str) -> Section:
        return next(section for section in self.sections.values() if section.receiver == neighbour)

    def is_last_stop_signal(self, signal: str) -> bool:
        return any(section.signal == signal and not section.inward for section in self.sections.values())


def walk(node: Node, heading: int, lie: Callable[[str], Position] = lambda _: "N") -> Iterator[Piece]:
    """The pieces from `node` onward, to the end of the road, with points lying as `lie` says."""
    while piece := node.onward(heading, lie(node.points) if node.points else "N"):
        yield piece
        node = piece.end(heading)
