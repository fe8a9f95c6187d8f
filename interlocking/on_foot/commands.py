"""What a person on foot can do. For a `FootJob` they first walk to the place, and the work takes time."""

from dataclasses import dataclass
from typing import Literal

from interlocking.commands import Command
from interlocking.station import Direction

HandSignal = Literal[
    "none", "red", "green", "green-up-down", "green-across", "white-up-down", "couple", "parted"
]
Means = Literal["flag", "lamp"]


@dataclass(frozen=True, slots=True)
class FootWalk(Command):
    way: Direction
    metres: int


@dataclass(frozen=True, slots=True)
class FootGo(Command):
    place: str


@dataclass(frozen=True, slots=True)
class FootShow(Command):
    """The signal is kept up until another is shown."""

    signal: HandSignal
    using: Means = "flag"
    slowly: bool = False


@dataclass(frozen=True, slots=True)
class FootWhistle(Command):
    pass


@dataclass(frozen=True, slots=True)
class FootJob(Command):
    pass


@dataclass(frozen=True, slots=True)
class FootLay(FootJob):
    """One detonator, here, on the line that trains of this direction use."""

    line: Direction


@dataclass(frozen=True, slots=True)
class FootLift(FootJob):
    pass


@dataclass(frozen=True, slots=True)
class FootBoard(FootJob):
    """A guard gets into the brake van; a pointsman on to the engine."""


@dataclass(frozen=True, slots=True)
class FootBrakes(FootJob):
    """The hand brakes of a run of vehicles. The engine is vehicle nil."""

    first: int
    last: int
    on: bool


@dataclass(frozen=True, slots=True)
class FootUncouple(FootJob):
    behind: int
