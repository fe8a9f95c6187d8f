"""What happens at a gate."""

from dataclasses import dataclass

from interlocking.commands import TailMark
from interlocking.events import Event
from interlocking.gateman_post.commands import Report, RoadSide, Sign, Trouble
from interlocking.station import Direction


@dataclass(frozen=True, slots=True)
class GateRoadChanged(Event):
    barred: bool
    secured: bool  # barred and locked
    proved: bool  # the key is with the Station Master


@dataclass(frozen=True, slots=True)
class GateTraffic(Event):
    """Vehicles have drawn up on one side; or, with no side, the last of them has crossed."""

    side: RoadSide | None


@dataclass(frozen=True, slots=True)
class GateTrainHeard(Event):
    train: str
    side: Direction
    engine: bool


@dataclass(frozen=True, slots=True)
class GateTrainPassing(Event):
    train: str


@dataclass(frozen=True, slots=True)
class GateTrainRolled(Event):
    """Another few vehicles have gone by."""

    train: str


@dataclass(frozen=True, slots=True)
class GateSignSeen(Event):
    """A defect has gone by in front of the gateman's eyes. Nobody points it out."""

    train: str
    sign: Sign


@dataclass(frozen=True, slots=True)
class GateTrainPassed(Event):
    train: str


@dataclass(frozen=True, slots=True)
class GateTailSeen(Event):
    train: str
    tail: TailMark


@dataclass(frozen=True, slots=True)
class GateTrainGone(Event):
    """Out of sight of a hand signal."""

    train: str


@dataclass(frozen=True, slots=True)
class GateTroubleSeen(Event):
    what: Trouble


@dataclass(frozen=True, slots=True)
class GateTroubleOver(Event):
    what: Trouble


@dataclass(frozen=True, slots=True)
class GateWillNotMove(Event):
    live: bool  # he has laid hands on the overhead equipment


@dataclass(frozen=True, slots=True)
class GateHelpCame(Event):
    pass


@dataclass(frozen=True, slots=True)
class GateLooked(Event):
    side: Direction
    train: bool


@dataclass(frozen=True, slots=True)
class GateArrived(Event):
    side: Direction
    metres: int


@dataclass(frozen=True, slots=True)
class GateDetonatorMoved(Event):
    side: Direction
    metres: int
    laid: bool


@dataclass(frozen=True, slots=True)
class GateDetonatorBurst(Event):
    train: str
    side: Direction
    metres: int


@dataclass(frozen=True, slots=True)
class GateCalled(Event):
    report: Report
    pn: int | None
    answered: bool
