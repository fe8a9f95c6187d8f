"""What may be called up while an exercise runs: trains, faults and weather. Times are in minutes."""

from dataclasses import dataclass
from typing import Literal

from interlocking.commands import Command, FaultKind, TrainKind
from scenarios.files.exercise_file import Moment, Weather

SpotFault = Literal[
    "home-fails",
    "home-dark",
    "starter-fails",
    "last-stop-fails",
    "points-fail",
    "instrument-fails",
    "barrier-fails",
    "gate-telephone-fails",
    "hot-axle",
    "hanging-part",
    "loses-mark",
    "gate-cart",
    "gate-lorry",
    "gate-tree",
    "gate-wire",
    "gate-barrier",
    "gate-telephone",
    "gate-signals",
    "gate-key",
]


@dataclass(frozen=True, slots=True)
class Direct(Command):
    pass


@dataclass(frozen=True, slots=True)
class CallTrain(Direct):
    kind: TrainKind
    origin: str
    to: str = ""  # the main line's neighbour, unless another is named
    halt: int = 0
    after: int = 0


@dataclass(frozen=True, slots=True)
class PutFault(Direct):
    """With no `gear`, the fault is the train's. "start" is now."""

    fault: FaultKind | Literal["runaway"]
    gear: str = ""
    train: str = ""
    when: Moment = "start"
    after: int = 0
    lasts: int = 0


@dataclass(frozen=True, slots=True)
class Mend(Direct):
    gear: str


@dataclass(frozen=True, slots=True)
class ChangeWeather(Direct):
    night: bool
    weather: Weather


@dataclass(frozen=True, slots=True)
class Intervention(Command):
    """An instructor's fault, for that train if it needs one. No post has this action: see `interventions`."""

    fault: str
    train: str = ""
