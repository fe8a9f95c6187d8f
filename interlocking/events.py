"""Everything that happens on the railway. `at` is in seconds from the midnight before the start."""

from dataclasses import dataclass
from typing import Literal

from interlocking.commands import Command, FaultKind, Hand, Instrument, TailMark, TrainKind, WriteForm
from interlocking.refusals import Refusal
from interlocking.station import Direction, PlaceKind, Position

Aspect = Literal["red", "yellow", "double-yellow", "green", "white", "dark", "flickering"]
OFF_ASPECTS = ("yellow", "double-yellow", "green", "white")
ControlPosition = Literal["in", "timing", "transmitted", "out", "returned"]
TokenPlace = Literal["instrument", "table", "train", "surrendered"]
AccidentKind = Literal["collision", "derailment", "points-moved-under-train", "open-gate"]


@dataclass(frozen=True, slots=True)
class Event:
    at: int


@dataclass(frozen=True, slots=True)
class Acted(Event):
    """A command that was carried out. What came of it follows."""

    post: str
    command: Command


@dataclass(frozen=True, slots=True)
class Refused(Event):
    post: str
    command: Command
    refusal: Refusal


@dataclass(frozen=True, slots=True)
class PointsMoving(Event):
    points: str


@dataclass(frozen=True, slots=True)
class PointsSet(Event):
    points: str
    position: Position


@dataclass(frozen=True, slots=True)
class RouteLocked(Event):
    route: str


@dataclass(frozen=True, slots=True)
class RouteReleased(Event):
    route: str


@dataclass(frozen=True, slots=True)
class AspectChanged(Event):
    signal: str
    aspect: Aspect


@dataclass(frozen=True, slots=True)
class TrackChanged(Event):
    """The indication of a track circuit, or of a block section's axle counter."""

    track: str
    occupied: bool


@dataclass(frozen=True, slots=True)
class CounterStepped(Event):
    counter: str
    reading: int


@dataclass(frozen=True, slots=True)
class InstrumentChanged(Event):
    section: str
    position: Instrument


@dataclass(frozen=True, slots=True)
class Bell(Event):
    sender: str
    receiver: str
    code: str
    acknowledges: bool  # it repeats a code that the other end is waiting to hear back


@dataclass(frozen=True, slots=True)
class Buzzer(Event):
    kind: Literal["signal", "points", "train-entering", "system", "power"]
    subject: str


@dataclass(frozen=True, slots=True)
class FailureShown(Event):
    """From now on the panel shows this failure to an SM who looks. Nobody is told."""

    gear: str
    fault: FaultKind
    route: str = ""


@dataclass(frozen=True, slots=True)
class TrainEntered(Event):
    train: str
    kind: TrainKind
    direction: Direction


@dataclass(frozen=True, slots=True)
class HeadPassed(Event):
    train: str
    place: PlaceKind
    name: str
    aspect: Aspect | None = None  # of a signal, or of the calling-on below it when that was OFF


@dataclass(frozen=True, slots=True)
class TailPassed(Event):
    train: str
    place: PlaceKind
    name: str
    tail: TailMark


@dataclass(frozen=True, slots=True)
class Stopped(Event):
    train: str
    signal: str  # the stop signal that it stands at, if any
    line: str  # the running line that holds all of it, if any


@dataclass(frozen=True, slots=True)
class Started(Event):
    train: str


@dataclass(frozen=True, slots=True)
class Reached(Event):
    """The train is where its LP asked to look again."""

    train: str


@dataclass(frozen=True, slots=True)
class Parted(Event):
    train: str


@dataclass(frozen=True, slots=True)
class TrainArrived(Event):
    """At the station ahead, where it leaves this railway."""

    train: str
    station: str
    complete: bool


@dataclass(frozen=True, slots=True)
class DetonatorsExploded(Event):
    train: str
    direction: Direction


@dataclass(frozen=True, slots=True)
class Whereabouts(Event):
    """Where the SM now is. `until` is when one who is out in the yard will be back."""

    place: Literal["desk", "platform", "yard"]
    hand: Hand = "none"
    until: int = 0


@dataclass(frozen=True, slots=True)
class TailSeen(Event):
    train: str
    tail: TailMark


@dataclass(frozen=True, slots=True)
class ObjectSighted(Event):
    """The SM looked for the visibility test object."""

    visible: bool


@dataclass(frozen=True, slots=True)
class Inspected(Event):
    points: str
    position: Position
    clamped: bool


@dataclass(frozen=True, slots=True)
class FormWritten(Event):
    serial: int
    form: WriteForm


@dataclass(frozen=True, slots=True)
class FormHanded(Event):
    serial: int
    form: WriteForm


@dataclass(frozen=True, slots=True)
class Entered(Event):
    """The serial number given to the register line just written."""

    serial: int


@dataclass(frozen=True, slots=True)
class Accident(Event):
    kind: AccidentKind
    train: str
    where: str


@dataclass(frozen=True, slots=True)
class ControlChanged(Event):
    control: str
    stands: ControlPosition


@dataclass(frozen=True, slots=True)
class TokenMoved(Event):
    section: str
    number: int
    place: TokenPlace


@dataclass(frozen=True, slots=True)
class Runaway(Event):
    """Vehicles with no engine: they start to roll, pass the building, are caught, or reach a neighbour."""

    vehicles: str
    what: Literal["rolling", "passing", "caught", "gone"]
    where: str


@dataclass(frozen=True, slots=True)
class UnsafeSeen(Event):
    """The SM has seen something wrong with a vehicle of a passing train."""

    train: str
    fault: FaultKind
