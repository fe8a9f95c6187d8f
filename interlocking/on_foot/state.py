"""The person, their detonators, and the vehicles of the trains about them."""

from dataclasses import dataclass, field
from typing import Literal

from interlocking.commands import Command, SetWeather, TailMark
from interlocking.office import WALKING_SPEED
from interlocking.on_foot.commands import HandSignal, Means
from interlocking.refusals import Reason, RefusedError
from interlocking.state import Kit
from interlocking.station import Direction
from interlocking.world import World

VehicleKind = Literal["engine", "wagon", "tanker", "coach", "van"]
Trouble = Literal["", "hot-axle", "open-door", "fire", "derailed", "parted", "no-mark", "no-signal"]
# Our estimates, in metres.
LENGTHS: dict[VehicleKind, int] = {"engine": 20, "wagon": 11, "tanker": 11, "coach": 22, "van": 11}
THICK_METRES = 1000
_SIGHT = 800


@dataclass(slots=True)
class FootVehicle:
    place: int  # in the train as it was made up
    kind: VehicleKind
    painted: str = ""
    owner: str = ""
    braked: bool = False
    brake_broken: bool = False
    wedges: int = 0
    chained: bool = False
    mark: TailMark = "none"
    trouble: Trouble = ""


@dataclass(slots=True)
class FootRake:
    """The vehicles of one of the railway's trains, foremost first when it is heading as `facing`."""

    facing: int
    vehicles: list[FootVehicle]
    air_until: int = 0  # with no engine, when its air brakes will have leaked off
    moving: bool = False


@dataclass(slots=True)
class FootCharge:
    """A detonator on the rail."""

    line: Direction
    where: float


@dataclass(slots=True, kw_only=True)
class FootKit(Kit):
    train: str = ""  # the one that they are working
    rides_on: int = 0  # the vehicle that they may board
    gradient: int = 0  # 1 in so many, falling to the right; negative if to the left
    start: float = 0.0
    to: float = 0.0
    left_at: int = 0
    ready_at: int = 0  # nil unless walking or at work
    job: Command | None = None
    aboard: bool = False
    signal: HandSignal = "none"
    using: Means = "flag"
    slowly: bool = False
    detonators: int = 0
    laid: list[FootCharge] = field(default_factory=list)
    rakes: dict[str, FootRake] = field(default_factory=dict)
    watched: dict[str, int] = field(default_factory=dict)  # other trains: 0 coming, 1 alongside, 2 gone by

    def afoot(self, now: int) -> float:
        walked = (now - self.left_at) * WALKING_SPEED
        if walked >= abs(self.to - self.start):
            return self.to
        return self.start + (walked if self.to > self.start else -walked)


def kit_of(world: World, post: str) -> FootKit:
    kit = world.state.kits.get(post)
    if not isinstance(kit, FootKit):
        raise RefusedError(Reason.CANNOT, "it is another post's work")
    return kit


def needs_lamp(weather: SetWeather) -> bool:
    """GR 3.03."""
    return weather.night or weather.visibility < THICK_METRES


def sight(weather: SetWeather) -> int:
    return min(weather.visibility, _SIGHT)


def legible(world: World, kit: FootKit) -> HandSignal:
    """The signal as others make it out: a flag is lost in the dark, and a hand lamp in daylight."""
    suits = (kit.using == "lamp") == needs_lamp(world.state.weather)
    return kit.signal if suits or kit.signal == "parted" else "none"
