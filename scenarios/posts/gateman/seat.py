"""The trainee's place at the gate."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, ClassVar

from interlocking import events as e
from interlocking.gateman_post import commands as g
from interlocking.gateman_post import events as ge
from interlocking.gateman_post.lodge import SIDES, banner_shows, gate_signals, lodge_of
from interlocking.gateman_post.view import gate_view
from rulebook.findings import Result
from rulebook.gateman_post import GateMarker, GateSheet, road, team
from rulebook.gateman_post.gates import GateRules, rules_for
from scenarios.colleagues.base import Stage
from scenarios.dice import Dice
from scenarios.feed import Line
from scenarios.posts.gateman import words
from scenarios.posts.gateman.adviser import advise
from scenarios.posts.gateman.barriers import Gateman
from scenarios.posts.gateman.fortune import FORTUNE
from scenarios.posts.gateman.memory import GateMemory
from scenarios.posts.seat import Seat
from scenarios.station_master.desk import Advice

if TYPE_CHECKING:
    from scenarios.runner import Run

_NEWS = (
    ge.GateTraffic,
    ge.GateTrainHeard,
    ge.GateTrainPassing,
    ge.GateTrainRolled,  # and not the defect itself, which would give it away
    ge.GateTrainPassed,
    ge.GateTrainGone,
    ge.GateTroubleSeen,
    ge.GateTroubleOver,
    ge.GateHelpCame,
    ge.GateArrived,
    ge.GateDetonatorBurst,
)


@dataclass(slots=True)
class GatemanSeat(Seat):
    telephone: bool = True
    marks: GateSheet | None = None
    memory: GateMemory = field(default_factory=GateMemory)
    numbers: list[int] = field(default_factory=list)  # what is left of his book
    slate: list[g.GateAdvise] = field(default_factory=list)  # trains advised, as he would chalk them up
    in_team: bool = False
    QUIET_SECONDS: ClassVar[int] = 30

    def rules(self, run: "Run") -> GateRules:
        return rules_for(run.exercise.yard, self.post, telephone=self.telephone)

    @property
    def sheet(self) -> GateSheet:
        assert self.marks
        return self.marks

    def begin(self, stage: Stage) -> None:
        self.numbers = list(stage.plan.private_numbers)
        if self.in_team:  # or he would answer the Station Master's number with the same one
            self.numbers = list(Dice(stage.plan.seed).shuffled("gate book", self.numbers))

    def ledger(self, run: "Run") -> GateMarker:
        if self.marks:
            return GateMarker(run.railway.station, self.rules(run), self.marks)
        railway, night = run.railway, run.plan.weather.night
        self.marks = GateSheet(
            now=run.now,
            gate=self.post,
            night=night,
            single_line=any(section.twin for section in railway.layout.sections.values()),
            book=list(run.plan.private_numbers),
            to_pass=[train.number for train in run.plan.trains],
            signals=list(gate_signals(railway, self.post).values()),
            flagged=[side for side in SIDES if banner_shows(lodge_of(railway), side, night=night)],
            barred=railway.state.gates_closed[self.post],
            in_team=self.in_team,
        )
        marker = self.ledger(run)
        road.begin(marker)
        return marker

    def mark(self, run: "Run", events: Sequence[e.Event]) -> None:
        self.ledger(run).observe(events)
        for event in events:
            if isinstance(event, ge.GateCalled) and event.answered and event.pn in self.numbers:
                self.numbers.remove(event.pn)
            self._chalk(event)
            if self.coached:
                self.memory.observe(event, night=run.plan.weather.night)

    def _chalk(self, event: e.Event) -> None:
        word = event.command if isinstance(event, e.Acted) else None
        if isinstance(event, ge.GateTrainPassed):
            self.slate = [each for each in self.slate if each.train != event.train]
        elif isinstance(word, g.GateAdvise) and word.word == "may-open" and self.in_team:
            self.slate = [each for each in self.slate if each.train in self.sheet.trains]
        elif isinstance(word, g.GateAdvise) and word.word in ("close", "cancelled"):
            self.slate = [each for each in self.slate if each.train != word.train]
            self.slate += [word] * (word.word == "close")

    @property
    def next_number(self) -> int:
        return self.numbers[0] if self.numbers else 1

    def tested(self, run: "Run") -> bool:
        return not self.in_team or team.tested(self.ledger(run))

    def finish(self, run: "Run") -> Result:
        if self.in_team:
            return team.finish(self.ledger(run), run.now, run.exercise.file.pass_mark)
        return self.ledger(run).finish(run.now, run.exercise.file.pass_mark, len(run.plan.trains))

    def work_done(self, run: "Run") -> bool:
        if self.sheet.to_pass or self.sheet.owed or run.progress.colleagues[FORTUNE].busy:
            return False
        lodge = lodge_of(run.railway)
        trains_gone = all(passage.stage == "gone" for passage in lodge.passages.values())
        return trains_gone and not (lodge.waiting or lodge.obstruction or "wire" in lodge.troubles)

    def advice(self, run: "Run") -> Advice | None:
        return advise(Gateman(gate_view(run.railway), self.memory, self.rules(run), self.next_number))

    def line_for(self, run: "Run", event: e.Event) -> Line | None:
        return words.line_for(self.post, run.railway.station.code, event)

    def is_news(self, run: "Run", event: e.Event) -> bool:
        if isinstance(event, e.Acted):
            return isinstance(event.command, g.GateAdvise | g.GateCrew)
        if isinstance(event, e.Stopped | e.Started):
            passage = lodge_of(run.railway).passages.get(event.train)
            return passage is not None and passage.stage == "heard"
        return isinstance(event, _NEWS) or (self.in_team and isinstance(event, e.ControlChanged))

    def looks_again(self, run: "Run") -> int:
        near = any(each.stage in ("passing", "passed") for each in lodge_of(run.railway).passages.values())
        return 3 if near else 60
