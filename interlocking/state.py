"""All that changes on the railway, as plain data that can be saved and resumed."""

from dataclasses import dataclass, field
from typing import Literal

from interlocking.commands import FaultKind, Hand, Instrument, SetWeather, TailMark, TrainKind, WriteForm
from interlocking.events import Accident, Aspect, ControlPosition, TokenPlace
from interlocking.motion import Phase
from interlocking.station import Direction, Position

RoutePhase = Literal[
    "setting",  # points are moving
    "locked",  # waiting for a timer or for Line Clear
    "off",
    "on",  # still locked, but the signal failed to clear or has gone back
    "used",  # a train has entered
]
TimerKind = Literal[
    "points", "calling-on", "release", "overlap", "train", "return", "control", "battery", "part"
]


@dataclass(slots=True)
class PointsState:
    lies: Position = "N"  # the truth
    called: Position = "N"
    moving_until: int = 0
    clamped: bool = False
    ajar: bool = False  # stopped in mid-stroke by an obstruction
    blind: bool = False  # its detection has failed

    @property
    def detected(self) -> Position | None:
        lost = self.moving_until or self.ajar or self.blind or self.lies != self.called
        return None if lost else self.lies


@dataclass(slots=True)
class RouteState:
    held: list[str]
    overlap_held: bool
    phase: RoutePhase = "setting"
    cancelled: bool = False
    clears_at: int = 0
    release_at: int = 0
    overlap_at: int = 0
    automatic: bool = False  # it stays locked, and its signal clears again behind each train


@dataclass(slots=True)
class SectionState:
    position: Instrument = "line-closed"
    used: bool = False  # one Line Clear is good for one train
    preparatory: bool = False
    co_operation_until: int = 0
    token: TokenPlace = "instrument"
    token_number: int = 0
    token_train: str = ""
    occupied_beyond: bool = False  # as counted at the far end, where that station has a yard of its own


@dataclass(slots=True)
class ControlState:
    stands: ControlPosition = "in"
    free_at: int = 0


@dataclass(slots=True)
class GateFrame:
    """How far an interlocked gate's two sequences have been taken. See `gate_frame`."""

    lifting: int = 0
    sliding: int = 0
    lever_back: bool = False
    emergency_key_out: bool = False
    seal_broken: bool = False
    cranked_down: bool = False


@dataclass(slots=True)
class Systems:
    vdu: int = 1
    disabled: list[int] = field(default_factory=list)
    supply: str = "auto"
    on_battery_since: int | None = None
    discharge: int = 0  # per cent, as last alarmed
    working: bool = True  # the interlocking has a computer
    signals_fed: bool = True


@dataclass(slots=True)
class TrainState:
    number: str
    kind: TrainKind
    direction: Direction
    heading: int
    length: int
    tail: TailMark
    pieces: list[int]  # under the train, tail first
    ends: list[float]  # the odometer reading at the far end of each
    phases: list[Phase]
    moving: bool = False
    complete: bool = True
    detected: bool = True  # wreckage thrown across from the other line works no axle counter
    look_again: float | None = None
    parts_at: float | None = None
    fouls: bool = False
    wakes_at: int = 0
    manned: bool = True
    rolls: bool = False  # a portion that it leaves behind will have no brakes


@dataclass(slots=True)
class Sight:
    """The last vehicle of the train that most recently passed the building on one line."""

    train: str
    kind: TrainKind
    heading: int
    tail: TailMark
    at: int
    seen: bool = False


@dataclass(slots=True)
class Office:
    place: Literal["desk", "platform", "yard"] = "desk"
    hand: Hand = "none"
    back_at: int = 0
    inspecting: list[str] = field(default_factory=list)
    sights: list[Sight] = field(default_factory=list)
    looking_at_test_object: bool = False
    forms: dict[str, WriteForm] = field(default_factory=dict)  # on the table, by serial number
    forms_written: int = 0
    entries_written: int = 0
    struck: list[int] = field(default_factory=list)


@dataclass(slots=True)
class Kit:
    """The state of one post's own equipment: a cab, a brake van, a gate lodge."""


@dataclass(slots=True)
class State:
    now: int
    weather: SetWeather = field(default_factory=lambda: SetWeather(night=False, visibility=5000))
    key_in: bool = True
    points: dict[str, PointsState] = field(default_factory=dict)
    routes: dict[str, RouteState] = field(default_factory=dict)
    aspects: dict[str, Aspect] = field(default_factory=dict)
    vehicles: dict[str, int] = field(default_factory=dict)  # the truth: pieces occupied, by detector
    shown: dict[str, bool] = field(default_factory=dict)  # the indication
    sections: dict[str, SectionState] = field(default_factory=dict)
    bells: dict[str, int] = field(default_factory=dict)  # codes not yet repeated, and when they were rung
    blocked_lines: list[str] = field(default_factory=list)
    pulled: list[int] = field(default_factory=list)
    collars: list[int] = field(default_factory=list)
    counters: dict[str, int] = field(default_factory=dict)
    buzzers: list[str] = field(default_factory=list)
    faults: dict[str, list[FaultKind]] = field(default_factory=dict)
    gates_closed: dict[str, bool] = field(default_factory=dict)
    hand_signals: dict[str, Hand] = field(default_factory=dict)
    detonators: list[Direction] = field(default_factory=list)
    trains: dict[str, TrainState] = field(default_factory=dict)
    office: Office = field(default_factory=Office)
    timers: list[tuple[int, int, TimerKind, str]] = field(default_factory=list)
    timers_set: int = 0
    accident: Accident | None = None
    emergency_key_in: bool = False
    controls: dict[str, ControlState] = field(default_factory=dict)
    frames: dict[str, GateFrame] = field(default_factory=dict)
    chained: list[str] = field(default_factory=list)
    verified: list[str] = field(default_factory=list)
    systems: Systems = field(default_factory=Systems)
    tokens_drawn: int = 0
    non_interlocked: bool = False
    kits: dict[str, Kit] = field(default_factory=dict)  # by post
