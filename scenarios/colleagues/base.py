"""What every simulated colleague has: a post, a memory that can be saved, and a stage to act on."""

from dataclasses import dataclass
from typing import Any, ClassVar, Protocol

from interlocking.commands import Command, Say
from interlocking.events import Event
from interlocking.railway import Railway
from interlocking.refusals import Refusal
from scenarios.dice import Dice
from scenarios.plan import Plan

ANSWER_SECONDS = 6


class Stage(Protocol):
    railway: Railway

    @property
    def plan(self) -> Plan: ...

    @property
    def now(self) -> int: ...

    def perform(self, post: str, command: Command) -> Refusal | None: ...

    def later(self, seconds: int, post: str, what: Command | str) -> None:
        """In so many seconds the post gives this command, or is woken with this cue."""


@dataclass(slots=True)
class Colleague:
    post: str
    numbers_given: int = 0
    NOTICES: ClassVar[tuple[type[Event], ...]] = ()

    @property
    def busy(self) -> bool:
        """Whether the exercise must go on for this colleague's sake."""
        return False

    def begin(self, stage: Stage) -> None:
        """The turn of duty starts."""

    def notice(self, stage: Stage, event: Event) -> None:
        """One of the events in NOTICES has happened."""

    def hear(self, stage: Stage, sender: str, message: Say) -> None:
        self.tell(stage, "understood")

    def wake(self, stage: Stage, cue: str) -> None:
        """A cue that this colleague set has come due."""

    def tell(self, stage: Stage, topic: str, after: int = ANSWER_SECONDS, **fields: Any) -> None:
        """Says something to the Station Master."""
        stage.later(after, self.post, Say(stage.railway.station.code, topic, **fields))

    def number(self, stage: Stage, low: int = 11, high: int = 99) -> int:
        """The next number from this colleague's own book."""
        self.numbers_given += 1
        return Dice(stage.plan.seed).between(f"{self.post} {self.numbers_given}", low, high)
