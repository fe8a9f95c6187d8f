"""The state of a gate and its gateman, and where things are along the line.

A place is metres from the gate: positive on the UP side, negative on the DN side.
"""

from dataclasses import dataclass, field
from typing import Literal

from interlocking.commands import TrainKind
from interlocking.gate_frame import LIFTING, SLIDING
from interlocking.gateman_post.commands import Banner, HandSignal, Obstruction, RoadSide, Sign, Trouble
from interlocking.kilometres import head_of
from interlocking.refusals import Reason, RefusedError
from interlocking.state import Kit, TrainState
from interlocking.station import Direction
from interlocking.world import World

SIDES: tuple[Direction, ...] = ("UP", "DN")
ROAD_SIDES: tuple[RoadSide, ...] = ("north", "south")
OBSTRUCTIONS: tuple[Obstruction, ...] = ("cart", "lorry", "smash", "tree", "mast")
DETONATORS = 10  # SR App II 1.2
BOOMS_LOCKED = 4  # the rung of the lifting ladder at which GF-2 is reversed
# Our estimates.
PACE = 2  # metres a second: the rules say that he rushes
FARTHEST = 2000
_SEEN: dict[bool, dict[HandSignal, str]] = {
    False: {"red-flag": "red", "green-flag": "green", "wave-green-flag": "parting"},
    True: {"red-lamp": "red", "green-lamp": "green", "wave-white-lamp": "parting"},
}
Stage = Literal["far", "heard", "passing", "passed", "gone"]


@dataclass(slots=True)
class GatePassage:
    """One train's way past the gate."""

    side: Direction = "UP"
    kind: TrainKind = "goods"
    stage: Stage = "far"
    glances: int = 0
    sign: Sign | None = None
    sign_at: int = 0  # metres behind the engine
    sign_seen: bool = False
    tail_seen: bool = False
    attended: bool = False  # somebody who can stop it knows of its defect


@dataclass(slots=True)
class GateLodge(Kit):
    gate: str
    telephone: bool = True
    coupled: bool = False  # one movement works both barriers
    down: list[RoadSide] = field(default_factory=list)
    chained: bool = False
    locked: bool = False
    lamps: bool = False
    levers: list[Direction] = field(default_factory=list)  # pulled
    disconnected: list[Direction] = field(default_factory=list)
    banners: dict[Direction, Banner] = field(default_factory=dict)
    hand: HandSignal = "none"
    alarm_at: int | None = None
    walk_from: int = 0
    walk_to: int = 0
    walk_began: int = 0
    walking: bool = False
    detonators: list[int] = field(default_factory=list)  # places
    in_case: int = DETONATORS
    waiting: dict[RoadSide, int] = field(default_factory=dict)
    crossing_until: int = 0
    troubles: list[Trouble] = field(default_factory=list)
    seen: list[Trouble] = field(default_factory=list)
    help_here: bool = False
    noted: bool = False
    passages: dict[str, GatePassage] = field(default_factory=dict)
    road: tuple[bool, bool, bool] = (False, False, False)  # as last announced

    @property
    def obstruction(self) -> Obstruction | None:
        return next((each for each in OBSTRUCTIONS if each in self.troubles), None)

    def place(self, now: int) -> int:
        gone = min(PACE * (now - self.walk_began), abs(self.walk_to - self.walk_from))
        return self.walk_from + (gone if self.walk_to > self.walk_from else -gone)

    def at_gate(self, now: int) -> bool:
        return self.walk_to == 0 == self.place(now)


def lodge_of(world: World) -> GateLodge:
    for kit in world.state.kits.values():
        if isinstance(kit, GateLodge):
            return kit
    raise RefusedError(Reason.UNKNOWN, "gate lodge")


def place_of(side: Direction, metres: int) -> int:
    return metres if side == "UP" else -metres


def side_of(place: int) -> Direction:
    return "UP" if place >= 0 else "DN"


def seen_as(hand: HandSignal, *, night: bool) -> str:
    """What a train's crew makes of it. A flag cannot be seen by night, nor a hand lamp by day."""
    return _SEEN[night].get(hand, "")


def banner_shows(lodge: GateLodge, side: Direction, *, night: bool) -> bool:
    return lodge.banners.get(side) == ("lamp" if night else "flag")


def gate_signals(world: World, gate: str) -> dict[Direction, str]:
    """By the side of the gate that each protects."""
    return {
        side: signal
        for signal, proves in world.table.self_acting.items()
        for side in SIDES
        if gate in proves.gates and world.layout.signals[signal].heading == world.station.heading(side)
    }


def to_go(world: World, gate: str, train: TrainState) -> float:
    """Metres from the front of a train to the gate; negative once it is past."""
    roads = world.station.roads
    crossing = next(
        node
        for node in world.layout.nodes
        if (node.kind, node.name) == ("gate", gate) and roads[node.road].traffic in (None, train.direction)
    )
    return (crossing.chainage - head_of(world, train)) * train.heading


def road_state(world: World, lodge: GateLodge) -> tuple[bool, bool, bool]:
    """Whether the road is barred, whether it is locked too, and whether the key is with the station."""
    barred, frame = world.state.gates_closed[lodge.gate], world.state.frames.get(lodge.gate)
    if frame is None:
        return barred, barred and lodge.locked, False
    sent = (frame.lifting == len(LIFTING) and not frame.lever_back) or frame.sliding == len(SLIDING)
    held = frame.lifting >= BOOMS_LOCKED or frame.sliding >= len(SLIDING) - 1 or frame.cranked_down
    return barred, held or lodge.locked, sent and not frame.emergency_key_out
