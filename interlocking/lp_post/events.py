"""What reaches the cab. Distances are readings of the train's odometer, in metres."""

from dataclasses import dataclass
from typing import Literal

from interlocking.commands import Hand
from interlocking.events import OFF_ASPECTS, Aspect, Event
from interlocking.motion import Phase
from interlocking.station import ALL_STOP_SIGNALS

SIGNALS = (*ALL_STOP_SIGNALS, "distant")


@dataclass(frozen=True, slots=True)
class CabMark:
    """Something on the road ahead. Until it is `seen`, it has a place and a name and no more."""

    at: float
    kind: str
    name: str
    seen: bool = False
    aspect: Aspect | None = None
    hand: Hand = "none"
    marker: str = ""
    has_calling_on: bool = False
    calling_on: bool = False  # it is OFF
    route: bool = False  # the route indicator is lit
    last: bool = False  # a last stop signal
    phone: bool = False
    closed: bool = False  # a gate, to the road
    attended: bool = False  # its gateman is there
    figure: int = 0  # the speed on a board, or a count of detonators
    end: float = 0.0  # of a turnout or a restriction; for a Home or a Starter, its last points

    @property
    def key(self) -> str:
        return f"{self.kind} {self.name}"

    @property
    def off(self) -> bool:
        return self.aspect in OFF_ASPECTS


@dataclass(frozen=True, slots=True)
class CabPaper:
    form: str
    train: str
    station: str  # that issues it
    signals: tuple[str, ...] = ()
    description: str = ""
    line: str = ""
    points: tuple[str, ...] = ()
    pn: int | None = None
    ident: int | None = None
    km_from: float | None = None
    km_to: float | None = None
    speed: int | None = None
    poor_view_speed: int | None = None
    gate: str = ""
    reason: str = ""
    signed: bool = True
    countersigned: bool | None = None  # by the guard, on a paper that has a place for it


@dataclass(frozen=True, slots=True)
class CabMoved(Event):
    """The speed record: how the train runs from now on."""

    phases: tuple[Phase, ...]


@dataclass(frozen=True, slots=True)
class CabSighted(Event):
    """It has come into sight, or has changed while in sight."""

    mark: CabMark


@dataclass(frozen=True, slots=True)
class CabPassed(Event):
    mark: CabMark  # as last seen


@dataclass(frozen=True, slots=True)
class CabHanded(Event):
    serial: int
    paper: CabPaper


@dataclass(frozen=True, slots=True)
class CabHeard(Event):
    party: str
    what: str
    subject: str = ""
    number: int | None = None


@dataclass(frozen=True, slots=True)
class CabRoused(Event):
    """A moment at which skipping ahead stops."""

    why: Literal["nearing", "waiting"]
