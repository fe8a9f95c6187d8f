"""What a gateman can do, and what others do at his gate.

A side of the gate is named for the trains that come from it: UP trains approach on the UP side.
"""

from dataclasses import dataclass
from typing import Literal

from interlocking.commands import Command
from interlocking.events import AccidentKind
from interlocking.station import Direction

RoadSide = Literal["north", "south"]
Banner = Literal["flag", "lamp", "none"]
HandSignal = Literal[
    "none",  # he is inside the lodge
    "furled",  # red in the right hand, green in the left
    "furled-swapped",
    "red-flag",
    "green-flag",
    "wave-green-flag",  # up and down
    "white-lamp",
    "red-lamp",
    "green-lamp",
    "wave-white-lamp",
    "wave-green-lamp",
]
Alarm = Literal["whistle", "shout", "arms"]
Sign = Literal["hot-axle", "fire", "hanging-part", "shifted-load", "pantograph", "parted"]
Report = Literal[
    "closed",
    "may-i-open",
    "barrier-failed",
    "key-stuck",
    "signal-defective",
    "obstruction",
    "vehicle",
    "cleared",
    "hot-axle",
    "fire",
    "hanging-part",
    "shifted-load",
    "pantograph",
    "parted",
    "no-tail-mark",
    "wire-down",
    "rolling",
    "emergency-key",
    "sliding-booms",
    "reseal",
]
Word = Literal[
    "close",
    "cancelled",
    "may-open",
    "keep-closed",
    "need-number",
    "understood",
    "trains-held",
    "use-emergency-key",
    "telephone-dead",
    "rolling",
    "stopped",
    "complete",
    "stop-train",
    "use-sliding-booms",
]
Entry = Literal["train", "seal", "sliding-booms"]
Obstruction = Literal["cart", "lorry", "smash", "tree", "mast"]
Defect = Literal["barrier", "key-open", "key-closed", "signal-at-on", "signal-stuck-off", "telephone"]
Trouble = Literal[Obstruction, Defect, "wire", "no-answer"]
Reaction = Literal["banner", "red", "detonator", "obstruction", "waved-on", "heeded"]


@dataclass(frozen=True, slots=True)
class GateBarrier(Command):
    side: RoadSide
    down: bool


@dataclass(frozen=True, slots=True)
class GateLock(Command):
    """Locks whatever is across the road: the barriers, or the chains."""

    on: bool


@dataclass(frozen=True, slots=True)
class GateChain(Command):
    on: bool


@dataclass(frozen=True, slots=True)
class GateLamps(Command):
    on: bool


@dataclass(frozen=True, slots=True)
class GateLever(Command):
    """The lever of a gate signal."""

    side: Direction
    off: bool


@dataclass(frozen=True, slots=True)
class GateDisconnect(Command):
    """Forces a gate signal to ON, for good."""

    side: Direction


@dataclass(frozen=True, slots=True)
class GateFrameStep(Command):
    step: str


@dataclass(frozen=True, slots=True)
class GateBanner(Command):
    """On the post five metres from the gate."""

    side: Direction
    what: Banner


@dataclass(frozen=True, slots=True)
class GateShow(Command):
    hand: HandSignal


@dataclass(frozen=True, slots=True)
class GateAlarm(Command):
    how: Alarm


@dataclass(frozen=True, slots=True)
class GateLook(Command):
    side: Direction


@dataclass(frozen=True, slots=True)
class GateWalk(Command):
    """To a place so many metres from the gate."""

    side: Direction
    metres: int


@dataclass(frozen=True, slots=True)
class GateDetonator(Command):
    """Where he now is. He stops walking to do it."""

    lay: bool


@dataclass(frozen=True, slots=True)
class GateClear(Command):
    """Tries to move whatever lies on the crossing."""


@dataclass(frozen=True, slots=True)
class GateNote(Command):
    """Takes down a road vehicle's number, driver and owner."""


@dataclass(frozen=True, slots=True)
class GatePhone(Command):
    report: Report
    pn: int | None = None


@dataclass(frozen=True, slots=True)
class GateWrite(Command):
    entry: Entry


@dataclass(frozen=True, slots=True)
class GateAdvise(Command):
    """The Station Master's word to the gateman."""

    word: Word
    train: str = ""
    side: Direction | None = None
    kind: str = ""
    time: int | None = None
    pn: int | None = None
    by_hand: bool = False


@dataclass(frozen=True, slots=True)
class GateCaution(Command):
    """A train's papers: to pass the gate only on a hand signal, or to pass these signals at ON."""

    train: str
    hand_signal: bool = False
    signals: tuple[str, ...] = ()


@dataclass(frozen=True, slots=True)
class GateCrew(Command):
    """A train's crew acts on something at the gate."""

    train: str
    why: Reaction


@dataclass(frozen=True, slots=True)
class GateTrouble(Command):
    what: Trouble
    on: bool = True


@dataclass(frozen=True, slots=True)
class GateWreck(Command):
    """What comes of a defect on a train that nobody stopped, or that was stopped wrongly."""

    train: str
    kind: AccidentKind
