"""Everything that a post can do. A command is a frozen value; the railway carries it out or refuses it."""

from dataclasses import dataclass
from typing import Literal

from interlocking.refusals import Refusal
from interlocking.station import Direction, Position

Instrument = Literal["line-closed", "line-clear", "train-on-line"]
Hand = Literal["green", "red", "none"]
TailMark = Literal["board", "flashing-lamp", "unlit-lamp", "none"]
TrainKind = Literal["express", "passenger", "goods", "engine"]
FaultKind = Literal[
    "will-not-clear",
    "dark",
    "stuck-off",
    "flickering",
    "disconnected",
    "miscount",
    "shows-occupied",
    "undetected",
    "obstructed",
    "failed",
    "stalls",
    "overshoots",
    "loses-mark",
    "parts",
    "parts-and-rolls",
    "will-not-move",
    "hot-axle",
    "hanging-part",
]

# Posts go by the name that staff call them: a station's code for its SM, a gate's number for its gateman.
CONTROL = "control"
TRACTION = "traction"
MAINTAINER = "maintainer"
POINTSMAN = "pointsman"


def loco_pilot(train: str) -> str:
    return f"LP-{train}"


def guard(train: str) -> str:
    return f"guard-{train}"


def fog_signalman(direction: Direction) -> str:
    return f"fog-{direction}"


@dataclass(frozen=True, slots=True)
class Command:
    pass


@dataclass(frozen=True, slots=True)
class SetRoute(Command):
    route: str


@dataclass(frozen=True, slots=True)
class CancelSignal(Command):
    signal: str


@dataclass(frozen=True, slots=True)
class ReleaseRoute(Command):
    """The emergency route release."""

    signal: str


@dataclass(frozen=True, slots=True)
class MovePoints(Command):
    points: str
    position: Position
    emergency: bool = False  # in spite of the track circuit, but never of a route


@dataclass(frozen=True, slots=True)
class BlockLine(Command):
    line: str
    on: bool


@dataclass(frozen=True, slots=True)
class MoveSlide(Command):
    slide: int
    pulled: bool


@dataclass(frozen=True, slots=True)
class Collar(Command):
    slide: int
    on: bool


@dataclass(frozen=True, slots=True)
class TurnKey(Command):
    """The SM's key: out, it locks the panel or the slide frame."""

    inserted: bool


@dataclass(frozen=True, slots=True)
class Silence(Command):
    """Acknowledges the panel's buzzers."""


@dataclass(frozen=True, slots=True)
class Ring(Command):
    station: str
    code: str  # beats, with "-" for a pause: "6-2"


@dataclass(frozen=True, slots=True)
class TurnInstrument(Command):
    """Works the instrument of the section that leads from `station` to the one giving the command."""

    station: str
    position: Instrument


@dataclass(frozen=True, slots=True)
class ResetCounter(Command):
    section: str  # or a track in the yard that has an axle counter


@dataclass(frozen=True, slots=True)
class Say(Command):
    """A message, by telephone, walkie-talkie or word of mouth. Each topic uses a few of the fields."""

    to: str
    topic: str
    train: str = ""
    gear: str = ""  # a signal, or a block section's axle counter
    line: str = ""
    points: tuple[str, ...] = ()
    pn: int | None = None
    ident: int | None = None  # identification number
    time: int | None = None
    by: str = ""  # which telephone to a neighbour; if none is named, the best that works
    why: Refusal | None = None  # what kept a colleague from doing as they were told
    km_from: float | None = None
    km_to: float | None = None
    speed: int | None = None
    metres: int | None = None
    was_at_on: bool = False  # a signal that was overrun: it did not go back in front of the train


@dataclass(frozen=True, slots=True)
class WriteForm(Command):
    """A form as the SM filled it in. It waits on the table until somebody takes it to the train."""

    form: str
    train: str = ""
    direction: str = ""
    signal: str = ""
    description: str = ""
    points: tuple[str, ...] = ()
    line: str = ""
    line_words: str = ""
    pn: int | None = None
    pn_words: str = ""
    ident: int | None = None
    ident_words: str = ""
    station: str = ""  # the other end of the block section, as written
    km_from: float | None = None
    km_to: float | None = None
    speed: int | None = None
    reason: str = ""
    signed: bool = False
    waiting_train: str = ""  # the train that Line Clear is asked for
    signals: str = ""  # further signals that may be passed at ON, as written


@dataclass(frozen=True, slots=True)
class CancelForm(Command):
    serial: int


@dataclass(frozen=True, slots=True)
class Enter(Command):
    """A line in one of the station's registers."""

    register: str
    entry: str
    train: str = ""
    station: str = ""
    gear: str = ""
    time: int | None = None
    number: int | None = None  # a private number, a counter reading or a count of detonators
    remarks: str = ""
    pn_words: str = ""
    last_train: str = ""


@dataclass(frozen=True, slots=True)
class Strike(Command):
    """Strikes a register line through. It stays legible (GR 14.07(5))."""

    serial: int


@dataclass(frozen=True, slots=True)
class StepOut(Command):
    """The SM stands on the platform, until their next act at the desk."""

    hand: Hand = "none"


@dataclass(frozen=True, slots=True)
class LookAtTestObject(Command):
    pass


@dataclass(frozen=True, slots=True)
class Inspect(Command):
    """The SM walks out to see points, and is away from the desk meanwhile."""

    points: tuple[str, ...]


@dataclass(frozen=True, slots=True)
class Despatch(Command):
    """A neighbouring SM sends a train into the section."""

    train: str
    kind: TrainKind
    direction: Direction
    tail: TailMark
    speed: int = 0
    parts: bool = False
    fouls: bool = False  # the portion left behind is derailed across the adjacent line
    wrong_line: bool = False


@dataclass(frozen=True, slots=True)
class Limit:
    """A speed to keep between two readings of the train's odometer. Nil is a stop."""

    start: float
    end: float
    speed: float


@dataclass(frozen=True, slots=True)
class Drive(Command):
    train: str
    speed: float
    limits: tuple[Limit, ...] = ()
    look_again: float | None = None  # the odometer reading at which the LP wants to be roused


@dataclass(frozen=True, slots=True)
class WorkGate(Command):
    gate: str
    closed: bool
    chains: bool = False  # in place of the barriers


@dataclass(frozen=True, slots=True)
class Clamp(Command):
    points: str
    on: bool


@dataclass(frozen=True, slots=True)
class HandOver(Command):
    """Gives the LP one of the forms written for the train."""

    serial: int


@dataclass(frozen=True, slots=True)
class ShowHandSignal(Command):
    signal: str
    hand: Hand


@dataclass(frozen=True, slots=True)
class PlaceDetonators(Command):
    direction: Direction


@dataclass(frozen=True, slots=True)
class SetFault(Command):
    gear: str
    fault: FaultKind
    on: bool = True


@dataclass(frozen=True, slots=True)
class ClearSection(Command):
    """A relief engine has drawn a parted portion back to the station in rear."""

    section: str


@dataclass(frozen=True, slots=True)
class SetWeather(Command):
    night: bool
    visibility: int  # metres
    fog_safe_devices: bool = False  # the Division has notified that every engine carries one


@dataclass(frozen=True, slots=True)
class EmergencyKey(Command):
    """The key that allows emergency operation of points."""

    inserted: bool


@dataclass(frozen=True, slots=True)
class WorkControl(Command):
    """Transmits or restores the control of a key held at site: a crank handle's, a siding's or a gate's."""

    control: str
    transmit: bool


@dataclass(frozen=True, slots=True)
class TakeKey(Command):
    control: str
    out: bool


@dataclass(frozen=True, slots=True)
class WorkPoints(Command):
    """At site: by hand lever, siding key or crank handle."""

    points: str
    position: Position


@dataclass(frozen=True, slots=True)
class VerifyTrack(Command):
    """Presses the button at site which says that an axle counter's track has been seen clear."""

    track: str


@dataclass(frozen=True, slots=True)
class SelectVdu(Command):
    vdu: int


@dataclass(frozen=True, slots=True)
class EnableVdu(Command):
    """A VDU that has been down takes no commands until it is enabled again."""


@dataclass(frozen=True, slots=True)
class SelectSupply(Command):
    supply: str


@dataclass(frozen=True, slots=True)
class AutoMode(Command):
    """Switches a semi-automatic signal between working by itself and being worked by hand."""

    signal: str
    on: bool


@dataclass(frozen=True, slots=True)
class DrawToken(Command):
    """Takes a token for a train to `station` out of the instrument. It waits on the table like a form."""

    station: str
    train: str


@dataclass(frozen=True, slots=True)
class ReturnToken(Command):
    """Puts a token of the section to or from `station` into the instrument."""

    station: str


@dataclass(frozen=True, slots=True)
class GateStep(Command):
    """One movement of the winch, keys or levers of an interlocked gate."""

    gate: str
    step: str


@dataclass(frozen=True, slots=True)
class Reverse(Command):
    """A standing train will next move the other way."""

    train: str


@dataclass(frozen=True, slots=True)
class Escape(Command):
    """Vehicles run away from a neighbouring station into the section towards ours."""

    name: str


@dataclass(frozen=True, slots=True)
class Rejoin(Command):
    """The rear portion of a parted train is coupled on again, with its last-vehicle mark."""

    train: str
    tail: TailMark


@dataclass(frozen=True, slots=True)
class DisconnectInterlocking(Command):
    """For works. Points are then set by hand, and Homes and Starters clear to caution however they lie."""

    disconnected: bool
