"""A station as data: its roads, neighbours, gates, timers and local rules."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Literal

Direction = Literal["UP", "DN"]
Position = Literal["N", "R"]
PlaceKind = Literal[
    "section",  # where the road goes on to a neighbouring station
    "distant",
    "home",
    "starter",
    "advanced",
    "ib",  # an Intermediate Block stop signal
    "auto",  # an automatic stop signal
    "gate-signal",
    "shunt",
    "board",  # a stop board
    "points",
    "trap",  # a derailing switch: normal derails, reverse leads through
    "join",  # the end of a road that is the branch of single-ended points
    "gate",
    "building",
    "limit",  # the end of the block section in rear
    "overrun",  # the end of a loop's own overlap
    "hump",
    "buffer",
    "fog-post",
    "joint",
]
InstrumentKind = Literal["lock-and-block", "block-panel", "tokenless", "token", "automatic"]
STOP_SIGNALS = ("home", "starter", "advanced")  # those of the station itself
SELF_ACTING = ("auto", "gate-signal")
ALL_STOP_SIGNALS = (*STOP_SIGNALS, "ib", *SELF_ACTING)
MEANS = ("block", "station", "auto", "control", "vhf")  # telephones to a neighbour, best first: SR 14.01


class StationError(ValueError):
    """A station that cannot be built. `road` and `item` index the culprit, or `part` names it."""

    def __init__(
        self, message: str, road: int | None = None, item: int | None = None, *, part: str = ""
    ) -> None:
        super().__init__(message)
        self.road = road
        self.item = item
        self.part = part


def opposite(direction: Direction) -> Direction:
    return "DN" if direction == "UP" else "UP"


@dataclass(frozen=True, slots=True)
class Stretch:
    """A length of plain line, with the track circuit that covers it, if any."""

    metres: int
    track: str = ""


@dataclass(frozen=True, slots=True)
class Place:
    """Something that stands at one spot on a road."""

    kind: PlaceKind
    name: str = ""
    column: float | None = None
    faces: Direction | None = None
    calling_on: str = ""
    shunt_below: str = ""


@dataclass(frozen=True, slots=True)
class Road:
    """One row of the diagram, from left to right."""

    name: str
    row: float
    along: tuple[Stretch | Place, ...]
    traffic: Direction | None = None
    line: str = ""
    berth: tuple[str, ...] = ()
    platform: bool = False


@dataclass(frozen=True, slots=True)
class Neighbour:
    code: str
    name: str
    km: float
    home: str = ""  # the number of its Home signal for our trains
    gates: tuple[str, ...] = ()  # gates in the section that answer to it, not to us
    instrument: InstrumentKind | None = None  # None: the station's usual kind
    axle_counter: bool = True
    gradient: int = 0  # 1 in so many, rising towards it; negative if falling, nil if level


@dataclass(frozen=True, slots=True)
class Gate:
    """A manned level crossing with a telephone to the station.

    With a `control`, its key is interlocked with the station's signals. One in a section may instead have
    gate signals of its own.
    """

    name: str
    normally_open: bool
    control: str = ""


@dataclass(frozen=True, slots=True)
class Timers:
    """Seconds."""

    points: int = 5
    calling_on: int = 60
    route_release: int = 120
    overlap_release: int = 120
    crank_handle: int = 120


@dataclass(frozen=True, slots=True)
class Without:
    """What a local exception takes away from one derived route. It may well make the station unsafe."""

    points: tuple[str, ...] = ()
    tracks: tuple[str, ...] = ()
    locks: tuple[str, ...] = ()
    controls: tuple[str, ...] = ()


@dataclass(frozen=True, slots=True)
class Override:
    """A local change to one derived route."""

    points: Mapping[str, Position] = field(default_factory=dict)
    locks: tuple[str, ...] = ()
    controls: tuple[str, ...] = ()
    without: Without = Without()


@dataclass(frozen=True, slots=True)
class Station:
    code: str
    name: str
    zone: str
    block_class: Literal["A", "B", "C"]
    km: float
    rightward: Direction
    roads: tuple[Road, ...]
    neighbours: tuple[Neighbour, ...]
    instrument: InstrumentKind = "lock-and-block"
    gates: tuple[Gate, ...] = ()
    timers: Timers = Timers()
    slide_count: int = 0  # with slides, the station has a slide frame in place of a route-setting panel
    slides: Mapping[int, str] = field(default_factory=dict)
    keyed_points: tuple[str, ...] = ()  # worked at site with a key, never from the panel
    test_objects: tuple[str, ...] = ()
    overrides: Mapping[str, Override] = field(default_factory=dict)
    rules: Mapping[str, str] = field(default_factory=dict)  # duty -> paragraph of the working rules
    stated: tuple[str, ...] = ()
    inferred: tuple[str, ...] = ()
    hand_points: tuple[str, ...] = ()  # worked by a lever at site, and free of the interlocking
    crank_handles: Mapping[str, tuple[str, ...]] = field(default_factory=dict)
    counter_tracks: tuple[str, ...] = ()  # tracks in the yard that are proved by an axle counter
    electronic: bool = False  # two VDUs, two interlocking computers and a monitored power supply
    means: tuple[str, ...] = MEANS
    for_training: bool = False  # made up, and not a real station

    def heading(self, direction: Direction) -> int:
        """+1 for a train that runs left to right on the diagram, else -1."""
        return 1 if direction == self.rightward else -1

    def neighbour(self, code: str) -> Neighbour:
        return next(neighbour for neighbour in self.neighbours if neighbour.code == code)
