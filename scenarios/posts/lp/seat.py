"""The trainee's seat in the cab."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, ClassVar

from interlocking import events as e
from interlocking.lp_post.controls import STOPPING_PLACES, within_reach
from interlocking.lp_post.events import CabHanded, CabHeard, CabPassed, CabRoused, CabSighted
from interlocking.lp_post.kit import kit_of, motion_of
from interlocking.lp_post.view import cab_panel
from rulebook.findings import Result
from rulebook.lp_post import grader, team
from rulebook.lp_post.sheet import CabLedger, CabSheet
from scenarios.colleagues.base import Stage
from scenarios.feed import Line
from scenarios.posts.lp import words
from scenarios.posts.lp.adviser import advise
from scenarios.posts.lp.crew import is_of_another_train
from scenarios.posts.lp.driving import Driver
from scenarios.posts.lp.memory import CabMemory
from scenarios.posts.seat import Seat
from scenarios.station_master.desk import Advice

if TYPE_CHECKING:
    from scenarios.runner import Run

_TO_SETTLE_UP = 90  # seconds after the run's end, for what is still owed
_NOTABLE = (CabSighted, CabHanded, CabHeard, CabRoused, e.Stopped, e.DetonatorsExploded, e.TrainArrived)


@dataclass(slots=True, kw_only=True)
class CabSeat(Seat):
    facts: CabSheet
    memory: CabMemory = field(default_factory=CabMemory)
    QUIET_SECONDS: ClassVar[int] = 5
    NOTICES: ClassVar = (*_NOTABLE, CabPassed, e.Acted, e.Started, e.TrainEntered)

    @property
    def sheet(self) -> CabSheet:
        return self.facts

    def ledger(self, run: "Run") -> CabLedger:
        return CabLedger(run.exercise.yard, self.facts)

    def begin(self, stage: Stage) -> None:
        ledger = CabLedger(stage.railway.yard, self.facts)
        grader.begin(ledger, fog_safe_device=stage.plan.weather.fog_safe_devices)

    def notice(self, stage: Stage, event: e.Event) -> None:
        if self.coached and not is_of_another_train(event, self.facts.train):
            stopped = isinstance(event, e.Stopped | e.TrainEntered)
            near = within_reach(stage.railway, STOPPING_PLACES) if stopped else None
            self.memory.take_in(event, self.post, motion_of(stage.railway)[0], near.name if near else "")

    def mark(self, run: "Run", events: Sequence[e.Event]) -> None:
        grader.observe(self.ledger(run), events)

    def finish(self, run: "Run") -> Result:
        return grader.finish(self.ledger(run), run.now, run.exercise.file.pass_mark)

    def tested(self, run: "Run") -> bool:
        return not self.facts.in_team or team.tested(self.ledger(run))

    def work_done(self, run: "Run") -> bool:
        facts = self.facts
        if facts.done_at is None:
            return False
        unsettled = facts.standing_since is None if facts.relieved else bool(facts.owed)
        return not unsettled or run.now >= facts.done_at + _TO_SETTLE_UP

    def advice(self, run: "Run") -> Advice | None:
        return advise(Driver(run.exercise.yard, run.plan, cab_panel(run.railway), self.memory))

    def line_for(self, run: "Run", event: e.Event) -> Line | None:
        if is_of_another_train(event, self.facts.train) and not isinstance(event, e.Accident):
            return None
        if self.facts.in_team and (line := words.by_walkie_talkie(run.exercise.yard, self.post, event)):
            return line
        return words.line_for(self.post, event)

    def is_news(self, run: "Run", event: e.Event) -> bool:
        if isinstance(event, CabSighted | CabPassed):
            return event.mark.kind != "cue" and (isinstance(event, CabPassed) or event.mark.kind != "turnout")
        return isinstance(event, _NOTABLE) and not is_of_another_train(event, self.facts.train)

    def looks_again(self, run: "Run") -> int:
        return 30 if kit_of(run.railway).standing_since is not None else 6
