"""A post that the trainee holds. It sits among the colleagues and hears what they would, but never acts."""

from abc import ABC, abstractmethod
from collections.abc import Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, ClassVar

from interlocking.commands import Say
from interlocking.events import Event
from rulebook.findings import Result
from rulebook.ledger import Ledger, Sheet
from scenarios.colleagues.base import Colleague, Stage
from scenarios.feed import Line
from scenarios.station_master.desk import Advice

if TYPE_CHECKING:
    from scenarios.runner import Run


@dataclass(slots=True)
class Seat(Colleague, ABC):
    """A subclass keeps two things apart: the grader's sheet, and the memory from which it gives advice."""

    coached: bool = False
    QUIET_SECONDS: ClassVar[int] = 60  # from the last word or act, once the work is done, to the end
    SECONDS_AN_ACTION: ClassVar[int] = 2  # in the model answer

    @property
    @abstractmethod
    def sheet(self) -> Sheet: ...

    @abstractmethod
    def ledger(self, run: "Run") -> Ledger[Any]: ...

    @abstractmethod
    def mark(self, run: "Run", events: Sequence[Event]) -> None:
        """Hands the events to the post's grader, before any colleague has seen them."""

    @abstractmethod
    def finish(self, run: "Run") -> Result: ...

    @abstractmethod
    def work_done(self, run: "Run") -> bool: ...

    @abstractmethod
    def advice(self, run: "Run") -> Advice | None:
        """The next thing that a careful holder of the post would do, from its own view alone."""

    @abstractmethod
    def line_for(self, run: "Run", event: Event) -> Line | None:
        """What the holder hears or is told of this event. Nothing else about events reaches them."""

    @abstractmethod
    def is_news(self, run: "Run", event: Event) -> bool:
        """Whether skipping ahead should stop for this."""

    def tested(self, run: "Run") -> bool:
        """False if team-mates kept from the post the work by which its holder could be judged."""
        return True

    def looks_again(self, run: "Run") -> int:
        """With nothing to do and no news, the seconds until the model answer thinks again."""
        return 30

    def hear(self, stage: Stage, sender: str, message: Say) -> None:
        """A person answers for themselves."""
