"""The neighbouring stations and the other gates, whose work the gateman never sees."""

from dataclasses import dataclass

from interlocking.commands import Say
from scenarios.colleagues.base import Colleague, Stage


@dataclass(slots=True)
class GateBystander(Colleague):
    """Holds the post so that its usual holder does not: `GateStationMaster` acts for it."""

    def hear(self, stage: Stage, sender: str, message: Say) -> None:
        """Nothing said to it needs an answer."""
