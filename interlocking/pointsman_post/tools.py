"""What the pointsman has in hand, his commands, and the events that only he meets."""

from dataclasses import dataclass, field
from typing import Literal

from interlocking.events import Event
from interlocking.on_foot.commands import FootJob
from interlocking.on_foot.state import FootKit
from interlocking.station import Position

FOG_DETONATORS = 20  # SR 3.61.9(2)
TURNS = 3  # spells of cranking from one side to the other: our estimate
PointsTask = Literal[
    "examine", "clear", "clamp", "unclamp", "take-handle", "return-handle", "crank-normal", "crank-reverse"
]
Errand = Literal[
    "off-side", "platform-side", "take-papers", "take-detonators", "give-keys", "hand-up", "couple"
]
ShuntStage = Literal["at-points", "closing", "stopped", "touched"]
PointsState = Literal["sound", "stone", "damaged"]


@dataclass(slots=True, kw_only=True)
class PointsmanKit(FootKit):
    off_side: bool = False
    papers: list[int] = field(default_factory=list)
    keys: int = 0  # of the padlocks that he has put on
    sm_at: float = 0.0  # where the Station Master is to be found
    damaged: str = ""
    examined: list[str] = field(default_factory=list)
    strokes: dict[str, int] = field(default_factory=dict)  # points in mid-stroke: how far from normal
    target: str = ""  # the standing train that a shunt is closing on


@dataclass(frozen=True, slots=True)
class PointsmanAtPoints(FootJob):
    task: PointsTask
    points: str


@dataclass(frozen=True, slots=True)
class PointsmanErrand(FootJob):
    errand: Errand


@dataclass(frozen=True, slots=True)
class PointsmanSecure(FootJob):
    """One wedge, or one padlocked chain."""

    what: Literal["wedge", "chain"]
    vehicle: int


@dataclass(frozen=True, slots=True)
class PointsmanRoad(Event):
    """The road that the Station Master has ordered: each set of points, and how it must lie."""

    signal: str
    where: float
    points: tuple[tuple[str, Position], ...]


@dataclass(frozen=True, slots=True)
class PointsmanFound(Event):
    points: str
    found: PointsState


@dataclass(frozen=True, slots=True)
class PointsmanCranked(Event):
    points: str
    home: bool  # the handle has come to its stop


@dataclass(frozen=True, slots=True)
class PointsmanShunt(Event):
    """A shunting move: how fast it is going, and how far it is from the standing train."""

    what: ShuntStage
    speed: float  # the highest since it last stood, or that of the touch
    gap: float | None  # None off that train's line
    inflammable: bool
