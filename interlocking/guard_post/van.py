"""The brake van's state, the guard's commands, and the events that only a guard meets."""

from dataclasses import dataclass, field
from typing import Literal

from interlocking.commands import Command, Hand, TailMark
from interlocking.events import Event
from interlocking.on_foot.commands import FootJob
from interlocking.on_foot.state import FootKit, Trouble

DETONATORS = 10  # SR 3.64.1
VanTask = Literal["check-mark", "red-to-engine", "continuity-test", "examine-train"]
VehicleTask = Literal["secure-door", "clear-passengers", "cut-electrics", "fight-fire"]


@dataclass(slots=True, kw_only=True)
class GuardKit(FootKit):
    brake_pipe: float = 4.8  # kg/cm²
    feed_pipe: float = 5.8
    valve_open: bool = False
    red_to_engine: bool = False
    station_hand: Hand | None = None  # None with no station staff in sight
    fouling_mark: float | None = None
    noticed: list[int] = field(default_factory=list)  # vehicles found amiss on a walk along the train


@dataclass(frozen=True, slots=True)
class GuardFitMark(FootJob):
    mark: TailMark
    vehicle: int | None = None  # the brake van, unless given


@dataclass(frozen=True, slots=True)
class GuardAtVan(FootJob):
    task: VanTask


@dataclass(frozen=True, slots=True)
class GuardAtVehicle(FootJob):
    task: VehicleTask
    vehicle: int


@dataclass(frozen=True, slots=True)
class GuardValve(Command):
    """The emergency brake valve in the van."""

    open: bool


@dataclass(frozen=True, slots=True)
class GuardPermission(FootJob):
    """Form T/609, written out and taken to the Loco Pilot."""

    train: str = ""
    vehicles: int | None = None
    last_vehicle: str = ""
    owner: str = ""
    km: float | None = None
    come_back: bool = False
    signed: bool = False


@dataclass(frozen=True, slots=True)
class GuardGauges(Event):
    brake_pipe: float
    feed_pipe: float


@dataclass(frozen=True, slots=True)
class GuardMarked(Event):
    """What a vehicle now carries. Nobody is told."""

    vehicle: int
    mark: TailMark


@dataclass(frozen=True, slots=True)
class GuardTrouble(Event):
    """Something is amiss with a vehicle of the guard's own train, or with "" no longer is. Nobody is told."""

    vehicle: int
    trouble: Trouble


@dataclass(frozen=True, slots=True)
class GuardExamined(Event):
    amiss: tuple[int, ...]


@dataclass(frozen=True, slots=True)
class GuardStation(Event):
    """The station staff, and what they show: coming into sight, then abreast of the van."""

    hand: Hand
    abreast: bool


@dataclass(frozen=True, slots=True)
class GuardArrived(Event):
    """The train stands in the station, inside the fouling mark or not."""

    in_clear: bool


@dataclass(frozen=True, slots=True)
class GuardDivision(Event):
    """The true particulars of the front portion, where the Loco Pilot wants the train divided."""

    behind: int
    painted: str
    owner: str
    km: float
