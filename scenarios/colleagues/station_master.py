"""Our own station's Station Master, when the trainee holds another post."""

from dataclasses import dataclass
from typing import TYPE_CHECKING, ClassVar, cast

from interlocking import commands as c
from interlocking import events as e
from scenarios import feed
from scenarios.colleagues.base import Colleague, Stage
from scenarios.station_master.adviser import advise
from scenarios.station_master.desk import Desk

if TYPE_CHECKING:
    from scenarios.runner import Run

SECONDS_AN_ACTION = 4
_LOOKS_AGAIN = 60


@dataclass(slots=True)
class SimulatedSM(Colleague):
    thinks_at: int = 0
    NOTICES: ClassVar = tuple(
        kind for kind in vars(e).values() if isinstance(kind, type) and issubclass(kind, e.Event)
    )

    def begin(self, stage: Stage) -> None:
        self.think_in(stage, SECONDS_AN_ACTION)

    def notice(self, stage: Stage, event: e.Event) -> None:
        if feed.needs_attention(stage.railway.yard, event):
            self.think_in(stage, SECONDS_AN_ACTION)

    def hear(self, stage: Stage, sender: str, message: c.Say) -> None:
        self.think_in(stage, SECONDS_AN_ACTION)

    def think_in(self, stage: Stage, seconds: int) -> None:
        if not stage.now < self.thinks_at <= stage.now + seconds:
            self.thinks_at = stage.now + seconds
            stage.later(seconds, self.post, "think")

    def decide(self, stage: Stage, desk: Desk) -> c.Command | None:
        """The next command. An exercise that needs the SM to do more, or to err, overrides this."""
        advice = advise(desk)
        return advice.command if advice else None

    def wake(self, stage: Stage, cue: str) -> None:
        desk = cast("Run", stage).sm_desk() if (cue, stage.now) == ("think", self.thinks_at) else None
        if desk:
            command = self.decide(stage, desk)
            refused = command is None or stage.perform(self.post, command)
            self.think_in(stage, _LOOKS_AGAIN if refused else SECONDS_AN_ACTION)
