"""Everything that a Loco Pilot can do."""

from dataclasses import dataclass
from typing import Literal

from interlocking.commands import Command

Matter = Literal[
    "standing",
    "cannot-proceed",
    "signal-defective",
    "passed-at-on",
    "no-authority",
    "ticket-lost",
    "detonators",
    "gateman-absent",
    "parted",
    "fire",
]
Errand = Literal["station", "close-gate", "open-gate"]


@dataclass(frozen=True, slots=True)
class CabPower(Command):
    """Takes the train up or down to a speed, and holds it there."""

    speed: int


@dataclass(frozen=True, slots=True)
class CabBrake(Command):
    emergency: bool = False


@dataclass(frozen=True, slots=True)
class CabDrawUp(Command):
    """Runs on, and brakes so as to stand just short of a signal, gate or flag, if there is room to."""

    to: str = ""  # if none is named, the next
    speed: int | None = None


@dataclass(frozen=True, slots=True)
class CabWhistle(Command):
    code: str  # 0 for a short blast and - for a long one; or "continuous" or "intermittent"


@dataclass(frozen=True, slots=True)
class CabFlasher(Command):
    on: bool


@dataclass(frozen=True, slots=True)
class CabShow(Command):
    """A flag or lamp from the cab, to the guard and the station staff."""

    colour: Literal["green", "red"]


@dataclass(frozen=True, slots=True)
class CabAnswer(Command):
    """Signs for a paper, or hands it back."""

    serial: int
    accept: bool


@dataclass(frozen=True, slots=True)
class CabCall(Command):
    to: str  # "guard", "control", or a station's code
    about: Matter


@dataclass(frozen=True, slots=True)
class CabPhone(Command):
    """The telephone on the post of the signal that the train stands at."""


@dataclass(frozen=True, slots=True)
class CabMemo(Command):
    """Writes a private number in the memo book."""

    number: int


@dataclass(frozen=True, slots=True)
class CabSend(Command):
    """Sends the assistant out on foot."""

    errand: Errand


@dataclass(frozen=True, slots=True)
class CabProtect(Command):
    """Sends the assistant ahead to lay one detonator at `near` metres, and `count` of them at `far`."""

    line: Literal["own", "adjacent"]
    near: int
    far: int
    count: int


@dataclass(frozen=True, slots=True)
class CabUncouple(Command):
    """Has the train uncoupled next to a burning vehicle."""

    side: Literal["behind", "ahead"]


@dataclass(frozen=True, slots=True)
class CabGivenRoad(Command):
    """No control of the cab. It records that the train now waits on its Loco Pilot alone."""

    train: str
