"""What happens to and around a person on foot. A place is a chainage: metres right of the building."""

from dataclasses import dataclass
from typing import Literal

from interlocking.commands import Command, TrainKind
from interlocking.events import Event
from interlocking.on_foot.state import Trouble
from interlocking.station import Direction


@dataclass(frozen=True, slots=True)
class FootBriefed(Event):
    """The work in hand, and what its doer is told of the train."""

    work: str
    train: str
    kind: TrainKind
    direction: Direction
    vehicles: int  # behind the engine
    gradient: int = 0  # 1 in so many; nil on the level
    line: str = ""


@dataclass(frozen=True, slots=True)
class FootRelieved(Event):
    """The work has come to its end."""


@dataclass(frozen=True, slots=True)
class FootMoved(Event):
    """The person sets off for a place, or has come to it."""

    where: float
    to: float


@dataclass(frozen=True, slots=True)
class FootDone(Event):
    job: Command
    where: float


@dataclass(frozen=True, slots=True)
class FootDetonator(Event):
    what: Literal["laid", "lifted", "exploded"]
    line: Direction
    where: float
    distance: float = 0.0  # of the person from it


@dataclass(frozen=True, slots=True)
class FootBraked(Event):
    """The vehicles whose hand brakes are now on, and those just tried that would not go on."""

    braked: tuple[int, ...]
    failed: tuple[int, ...]


@dataclass(frozen=True, slots=True)
class FootSighted(Event):
    """Another train is seen or heard coming. `trouble` is the truth, which the person has yet to notice."""

    train: str
    direction: Direction
    trouble: Trouble


@dataclass(frozen=True, slots=True)
class FootPassing(Event):
    train: str
    part: Literal["engine", "vehicles", "tail"]


@dataclass(frozen=True, slots=True)
class FootStood(Event):
    """The person's own train, or a part of it, has come to rest between these two places."""

    train: str
    front: float
    rear: float
