"""The state of the cab, and of what lies by the line for this train alone."""

from dataclasses import dataclass, field
from typing import Literal

from interlocking.commands import Hand
from interlocking.lp_post.events import CabHanded, CabHeard, CabMark, CabPaper
from interlocking.motion import position
from interlocking.state import Kit
from interlocking.world import World

_KIT = "cab"


@dataclass(slots=True)
class CabHeld:
    serial: int
    paper: CabPaper
    state: Literal["offered", "accepted", "refused", "lost"] = "offered"


@dataclass(slots=True)
class CabKit(Kit):
    train: str
    stations: tuple[str, ...]  # in the order of the run
    setting: int = 0  # km/h
    brake: Literal["off", "service", "emergency"] = "service"
    drawing_up_to: str = ""
    flasher: bool = False
    papers: list[CabHeld] = field(default_factory=list)
    memo: list[int] = field(default_factory=list)
    assistant_out: str = ""  # on this errand
    guard_shows: Hand = "none"
    lineside: list[CabMark] = field(default_factory=list)
    phones: list[str] = field(default_factory=list)  # signals that have one, besides IB signals
    gate_hands: dict[str, Hand] = field(default_factory=dict)
    unattended: list[str] = field(default_factory=list)
    ahead: dict[str, CabMark] = field(default_factory=dict)  # as at the last look
    neared: list[str] = field(default_factory=list)
    odometer: float = 0.0  # at the last look
    recorded: float = -1.0  # when the run last written to the speed record began
    standing_since: int | None = None


def fit(world: World, kit: CabKit) -> None:
    world.state.kits[_KIT] = kit


def kit_of(world: World) -> CabKit:
    kit = world.state.kits[_KIT]
    assert isinstance(kit, CabKit)
    return kit


def motion_of(world: World) -> tuple[float, float]:
    """The odometer and the speed in m/s, also before the train starts and after it has arrived."""
    kit = kit_of(world)
    train = world.state.trains.get(kit.train)
    return position(train.phases, world.state.now) if train else (kit.odometer, 0.0)


def tell(world: World, party: str, what: str, subject: str = "", number: int | None = None) -> None:
    world.events.append(CabHeard(world.state.now, party, what, subject, number))


def hand_up(world: World, paper: CabPaper) -> None:
    papers = kit_of(world).papers
    papers.append(CabHeld(len(papers) + 1, paper))
    world.events.append(CabHanded(world.state.now, len(papers), paper))


def place(world: World, mark: CabMark) -> None:
    """Puts something by the line, in place of anything of the same kind and name."""
    take_away(world, mark.key)
    kit_of(world).lineside.append(mark)


def take_away(world: World, key: str) -> None:
    kit = kit_of(world)
    kit.lineside = [mark for mark in kit.lineside if mark.key != key]
