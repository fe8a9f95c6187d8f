"""One station of a team exercise: its railway, its simulated colleagues, and its SM's grader and clerk."""

from dataclasses import dataclass, replace
from heapq import heappop
from typing import TYPE_CHECKING, ClassVar

from interlocking import commands as c
from interlocking import events as e
from interlocking.railway import Railway
from interlocking.refusals import Refusal
from rulebook.grader import Grader
from rulebook.marking import Marker
from rulebook.procedures.neighbour_waiting import allow_for_waiting
from rulebook.situation import Dealings
from scenarios.colleagues import cast, director
from scenarios.colleagues.base import Colleague, Stage
from scenarios.dice import Dice
from scenarios.library import Exercise
from scenarios.plan import Plan, PlannedTrain, draw
from scenarios.runner import Progress, Run
from scenarios.station_master.notebook import Notebook, Working
from scenarios.team.hearing import as_understood

if TYPE_CHECKING:
    from scenarios.team.run import TeamRun

# Our estimates, in seconds.
_RELIEF = 25 * 60
_TO_WALK_THE_TRAIN = 180


@dataclass(slots=True)
class MatesPlace(Colleague):
    """Where the simulated neighbour would be. It says nothing, but the things it saw to still get done."""

    recovering: str = ""
    NOTICES: ClassVar = (e.Acted, e.TrainArrived)

    @property
    def busy(self) -> bool:
        return bool(self.recovering)

    def hear(self, stage: Stage, sender: str, message: c.Say) -> None:
        """A person answers for themselves."""

    def notice(self, stage: Stage, event: e.Event) -> None:
        if isinstance(event, e.Acted) and isinstance(message := event.command, c.Say):
            self._examination(stage, event.post, message)
        elif isinstance(event, e.TrainArrived) and not event.complete and event.station != self.post:
            self._send_relief(stage, event.train)

    def _send_relief(self, stage: Stage, train: str) -> None:
        if not self.recovering and self._left_behind(stage):
            self.recovering = train
            stage.later(_RELIEF, self.post, "relief")

    def _examination(self, stage: Stage, sender: str, message: c.Say) -> None:
        """A train from the team-mate's station is examined here, and given a proper mark."""
        asked = message.topic == "is-complete"
        number = message.to.removeprefix(c.guard("")) if asked else message.train
        train, planned = stage.railway.state.trains.get(number), stage.plan.train(number)
        if train is None or planned is None or planned.origin != self.post or train.moving:
            return
        if asked and not train.complete:  # its guard is out of earshot
            self._walk_the_train(stage, number)
        elif message.topic in ("complete", "incomplete") and sender in (
            c.guard(number),
            c.loco_pilot(number),
        ):
            if not train.complete:
                self._send_relief(stage, number)
            if train.tail != "flashing-lamp":
                stage.later(1, sender, c.Rejoin(number, "flashing-lamp"))

    def _left_behind(self, stage: Stage) -> bool:
        section = stage.railway.layout.section_from(self.post)
        return stage.railway.state.shown[section.name] or stage.railway.state.vehicles[section.name] > 0

    def _walk_the_train(self, stage: Stage, number: str) -> None:
        report = c.Say(stage.railway.station.code, "incomplete", number)
        stage.later(_TO_WALK_THE_TRAIN, c.loco_pilot(number), report)

    def wake(self, stage: Stage, cue: str) -> None:
        if cue != "relief":
            return
        section, ours = stage.railway.layout.section_from(self.post), stage.railway.station.code
        if self._left_behind(stage):
            stage.perform(c.CONTROL, c.ClearSection(section.name))
            stage.perform(c.CONTROL, c.Say(ours, "section-cleared", self.recovering, pn=self.number(stage)))
        self.recovering = ""


def own_books(plan: Plan, holder: str) -> Plan:
    """No two posts have the same private numbers in the same order."""
    dice = Dice(plan.seed)
    return replace(
        plan,
        private_numbers=tuple(dice.shuffled(f"book of {holder}", plan.private_numbers)),
        identification_numbers=tuple(dice.shuffled(f"sheet of {holder}", plan.identification_numbers)),
    )


def open_yard(exercise: Exercise, seed: int, mate: str) -> Progress:
    yard = exercise.yard
    plan = own_books(draw(exercise, seed), yard.station.code)
    ways = {train.number: train.direction for train in plan.trains}
    situation = Grader.begin(yard, ways, plan.private_numbers, plan.identification_numbers).situation
    staff = [*cast.station_staff(yard.station), director.Director(director.DIRECTOR)]
    if mate:
        situation.dealings = Dealings(mate, reckoned_to=plan.start)
        staff.append(MatesPlace(mate))
    return Progress(
        plan=plan,
        railway=Railway.open(yard, plan.start).state,
        situation=situation,
        colleagues={each.post: each for each in staff},
        notebook=Notebook({number: Working(number) for number in ways}, mate=mate, in_team=True),
        last_activity=plan.start,
    )


class YardRun(Run):
    """The stage on which this station's simulated colleagues act. The team keeps its clock."""

    def __init__(self, team: "TeamRun", exercise: Exercise, progress: Progress) -> None:
        super().__init__(exercise, progress)
        self.team, self.code = team, exercise.yard.station.code
        self.marker = Marker(exercise.yard, progress.situation)
        self.mate = progress.situation.dealings.station if progress.situation.dealings else ""

    def perform(self, post: str, command: c.Command) -> Refusal | None:
        link = self.team.link
        return link.perform(self, post, command) if link else self.perform_here(post, command)

    def perform_here(self, post: str, command: c.Command) -> Refusal | None:
        return super().perform(post, command)

    def refuse(self, post: str, command: c.Command, refusal: Refusal) -> Refusal:
        self.railway.events.append(e.Refused(self.now, post, command, refusal))
        return refusal

    def next_due(self) -> list[int]:
        return [timers[0][0] for timers in (self.progress.agenda, self.railway.state.timers) if timers]

    def take_cue(self) -> bool:
        """Acts on one cue that has come due, if there is one."""
        agenda = self.progress.agenda
        if not agenda or agenda[0][0] > self.now:
            return False
        _, _, post, what = heappop(agenda)
        if isinstance(what, c.Command):
            self.perform(post, what)
        elif post in self.progress.colleagues:
            self.progress.colleagues[post].wake(self, what)
        return True

    def mark(self, events: list[e.Event]) -> list[e.Event]:
        """Grades the SM. Gives back the events as the SM understood them."""
        allow_for_waiting(self.marker, self.now)
        understood = []
        for event in events:
            understood.append(as_understood(self.marker, event))
            self._grader.observe(understood[-1:])
        return understood

    def spread(self, understood: list[e.Event]) -> None:
        for event in understood:
            self._spread(event)

    def expect(self, train: PlannedTrain) -> None:
        """Adds a train to the Controller's list."""
        assert self._clerk
        self.progress.plan = replace(self.plan, trains=(*self.plan.trains, train))
        self._grader.expect(train.number, train.direction)
        self._clerk.plan, self._clerk.book.trains[train.number] = self.plan, Working(train.number)
        self.later(train.offered, train.origin, f"due {train.number}")

    def _settle(self) -> None:
        self.team.settle()
