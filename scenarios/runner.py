"""Plays an exercise: the railway, the colleagues, the clock and the grader, around one trainee."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace
from heapq import heappop, heappush

from interlocking import commands as c
from interlocking import events as e
from interlocking.railway import Railway
from interlocking.refusals import Reason, Refusal, RefusedError
from interlocking.state import State
from rulebook.findings import Finding, Result
from rulebook.grader import Grader
from rulebook.ledger import Sheet
from rulebook.local import LocalBook
from rulebook.situation import Situation
from scenarios import directions, feed, interventions
from scenarios.colleagues import cast, director
from scenarios.colleagues.base import Colleague
from scenarios.colleagues.director import DIRECTOR
from scenarios.colleagues.station_master import SECONDS_AN_ACTION, SimulatedSM
from scenarios.files.script import Action, knows
from scenarios.library import Exercise
from scenarios.local_duties import Reminders, open_book
from scenarios.messages import TOPICS, role_of, title_of
from scenarios.plan import Plan, draw
from scenarios.posts import post_for
from scenarios.posts.seat import Seat
from scenarios.station_master.adviser import advise
from scenarios.station_master.clerk import Clerk
from scenarios.station_master.desk import Advice, Desk
from scenarios.station_master.notebook import Notebook, Working

QUIET_SECONDS = 600  # with the last train gone, this long with nothing said or done ends the exercise
LONGEST_SKIP = 300


@dataclass(slots=True)
class Progress:
    """Everything that a run needs to go on from where it is. It holds no log of events."""

    plan: Plan
    railway: State
    situation: Situation
    colleagues: dict[str, Colleague]
    notebook: Notebook | None
    agenda: list[tuple[int, int, str, c.Command | str]] = field(default_factory=list)
    cues_set: int = 0
    trains_gone: int = 0
    last_activity: int = 0
    result: Result | None = None
    seat: str = ""  # the post that the trainee holds, if it is not the Station Master's
    local: LocalBook | None = None
    reminders: Reminders | None = None


class Run:
    def __init__(self, exercise: Exercise, progress: Progress) -> None:
        self.exercise, self.progress = exercise, progress
        self.railway = Railway(exercise.yard, progress.railway)
        self.post = progress.seat or exercise.yard.station.code
        self._grader = Grader(exercise.yard, progress.situation)
        self._clerk = Clerk(exercise.yard, self.plan, progress.notebook) if progress.notebook else None
        self._events: list[e.Event] = []

    @classmethod
    def start(cls, exercise: Exercise, seed: int, *, coached: bool = False) -> "Run":
        """`coached` keeps the notebook that `advice` needs."""
        plan, yard = draw(exercise, seed), exercise.yard
        ways = {train.number: train.direction for train in plan.trains}
        progress = Progress(
            plan=plan,
            railway=Railway.open(yard, plan.start).state,
            situation=Grader.begin(yard, ways, plan.private_numbers, plan.identification_numbers).situation,
            colleagues={
                each.post: each for each in (*cast.station_staff(yard.station), director.Director(DIRECTOR))
            },
            notebook=Notebook({number: Working(number) for number in ways})
            if (coached and not exercise.file.free) or exercise.file.post != "sm"
            else None,
        )
        if exercise.file.post != "sm":
            seat, *recast = post_for(exercise.file.post).cast(exercise, plan)
            seat.coached, progress.seat = coached, seat.post
            staff = (SimulatedSM(yard.station.code), seat, *recast)
            progress.colleagues.update({each.post: each for each in staff})
            if not isinstance(progress.colleagues[yard.station.code], SimulatedSM):
                progress.notebook = None  # whoever stands in for the Station Master keeps none
        run = cls(exercise, progress)
        if exercise.file.local_duties:
            progress.local, progress.reminders = open_book(exercise.file, yard, plan, run.post), Reminders()
        run.perform(c.CONTROL, plan.weather)
        for fault in plan.faults:
            run.perform(c.MAINTAINER, c.SetFault(fault.signal, fault.fault))
        for colleague in list(progress.colleagues.values()):
            colleague.begin(run)
        run._settle()
        run.sheet.weights = dict(exercise.file.weights)  # a post may open its sheet only as it begins
        return run

    @property
    def plan(self) -> Plan:
        return self.progress.plan

    @property
    def seat(self) -> Seat | None:
        """The trainee's post, unless it is the Station Master's."""
        seat = self.progress.colleagues.get(self.progress.seat)
        return seat if isinstance(seat, Seat) else None

    @property
    def sheet(self) -> Sheet:
        """The trainee's marks."""
        return self.seat.sheet if self.seat else self.progress.situation

    @property
    def now(self) -> int:
        return self.railway.state.now

    @property
    def result(self) -> Result | None:
        """None until the exercise has ended."""
        return self.progress.result

    @property
    def findings(self) -> Sequence[Finding]:
        """Those made so far. The list only grows."""
        return self.seat.sheet.findings if self.seat else self._grader.findings

    @property
    def work_done(self) -> bool:
        """Whether every train has gone and no colleague still has business with the station."""
        progress = self.progress
        if self.seat:
            return self.seat.work_done(self)
        if self.exercise.file.free:
            return False
        return progress.trains_gone == len(self.plan.trains) and not any(
            each.busy for each in progress.colleagues.values()
        )

    def take_events(self) -> list[e.Event]:
        """All that has happened since they were last taken: the truth, so not for a trainee's eyes."""
        events, self._events = self._events, []
        return events

    def advice(self) -> Advice | None:
        """What a careful holder of the trainee's post would do now, if anything. Only for a coached run."""
        if self.result or self.exercise.file.free:
            return None
        if seat := self.seat:
            return seat.advice(self) if seat.coached else None
        desk = self.sm_desk()
        if desk and (reminders := self.progress.reminders):
            return reminders.first(desk, advise(desk))
        return advise(desk) if desk else None

    def sm_desk(self) -> Desk | None:
        book = self.progress.notebook
        return Desk(self.railway, self.plan, book) if book else None

    def is_news(self, event: e.Event) -> bool:
        """Whether skipping ahead should stop for this."""
        return (
            self.seat.is_news(self, event) if self.seat else feed.needs_attention(self.exercise.yard, event)
        )

    def act(self, command: c.Command) -> Refusal | None:
        """The trainee acts, at the present second. After the end, nothing happens."""
        if self.result:
            return None
        self.progress.last_activity = self.now
        if isinstance(command, directions.Direct) and self.exercise.file.free:
            return self.direct(command)
        refusal = self._misaddressed(command) if isinstance(command, c.Say) and not self.seat else None
        if self.seat and not knows(self.exercise.file.post, command):
            refusal = Refusal(Reason.CANNOT, "it is another post's work")
        if isinstance(command, directions.Direct):
            refusal = Refusal(Reason.NOT_FITTED, "way to call up trains or faults outside free practice")
        if refusal:
            self.railway.events.append(e.Refused(self.now, self.post, command, refusal))
        else:
            refusal = self.perform(self.post, command)
        self._settle()
        return refusal

    def follow(self, command: c.Command) -> None:
        """A line of a script: the trainee's action, or an instructor's fault."""
        if isinstance(command, directions.Intervention):
            interventions.put_in(self, command)
        else:
            self.act(command)

    def direct(self, command: directions.Direct) -> Refusal | None:
        """Calls up a train, a fault or weather, as in free practice."""
        try:
            train = director.carry_out(self, command)
        except RefusedError as error:
            self.railway.events.append(e.Refused(self.now, self.post, command, error.refusal))
            self._settle()
            return error.refusal
        if train:
            self.progress.plan = replace(self.plan, trains=(*self.plan.trains, train))
            self._grader.expect(train.number, train.direction)
            if self._clerk:
                self._clerk.plan, self._clerk.book.trains[train.number] = self.plan, Working(train.number)
            self.later(train.offered, train.origin, f"due {train.number}")
        self.railway.events.append(e.Acted(self.now, DIRECTOR, command))
        self._settle()
        return None

    def _misaddressed(self, message: c.Say) -> Refusal | None:
        station = self.railway.station
        if message.to not in self.progress.colleagues or message.to == DIRECTOR:
            return Refusal(Reason.UNKNOWN, f"line to {title_of(station, message.to)}")
        if message.topic not in TOPICS or role_of(station, message.to) not in TOPICS[message.topic].to:
            return Refusal(Reason.UNKNOWN, f"message '{message.topic}' for {title_of(station, message.to)}")
        return None

    def perform(self, post: str, command: c.Command) -> Refusal | None:
        if isinstance(command, c.Despatch) and (train := self.plan.train(command.train)):
            for each in cast.crew(train):
                self.progress.colleagues.setdefault(each.post, each)
        return self.railway.act(post, command)

    def later(self, seconds: int, post: str, what: c.Command | str) -> None:
        self.progress.cues_set += 1
        heappush(self.progress.agenda, (self.now + max(seconds, 1), self.progress.cues_set, post, what))

    def advance_to(self, time: int, *, until_news: bool = False) -> None:
        """Lets time pass, or with `until_news` only to the next thing that the trainee would notice."""
        railway, agenda = self.railway, self.progress.agenda
        while self.result is None and self.now < time:
            seen = len(self._events)
            moments = [
                time,
                self._ends_at(),
                *(timers[0][0] for timers in (agenda, railway.state.timers) if timers),
            ]
            railway.advance_to(min(moments))
            self._settle()
            while agenda and agenda[0][0] <= self.now and self.result is None:
                _, _, post, what = heappop(agenda)
                if isinstance(what, c.Command):
                    self.perform(post, what)
                elif post in self.progress.colleagues:
                    self.progress.colleagues[post].wake(self, what)
                self._settle()
            if self.result is None and self.now >= self._ends_at():
                self._end()
            if until_news and any(map(self.is_news, self._events[seen:])):
                break
        if self.result is None:
            (self.seat.ledger(self) if self.seat else self._grader).pass_time(self.now)
            if self.progress.local:
                self.progress.local.pass_time(self.sheet, self.now)

    def skip(self) -> None:
        """To the next event that the trainee would notice; from out in the yard, to their return."""
        office = self.railway.state.office
        if office.place == "yard" and not self.seat:
            self.advance_to(office.back_at)
        else:
            self.advance_to(self.now + LONGEST_SKIP, until_news=True)

    def play_out(self) -> Result:
        """The trainee does nothing more, and the exercise runs to its end."""
        self.advance_to(self.plan.end)
        assert self.result
        return self.result

    def _ends_at(self) -> int:
        if not self.work_done:
            return self.plan.end
        quiet = self.seat.QUIET_SECONDS if self.seat else QUIET_SECONDS
        return min(max(self.progress.last_activity + quiet, self.now), self.plan.end)

    def _end(self) -> None:
        if self.progress.local:
            self.progress.local.close(self.sheet, self.now)
        if self.seat:
            self.progress.result = self.seat.finish(self)
            return
        if self.exercise.file.free:
            accident = self.railway.state.accident is not None
            self.progress.result = Result(not accident, 0, (), accident, ())
            return
        self.progress.result = self._grader.finish(self.now, self.exercise.file.pass_mark)

    def _settle(self) -> None:
        """Lets the grader and the colleagues take in what has just happened, and what comes of that."""
        while events := self.railway.take_events():
            self._events += events
            if seat := self.seat:
                seat.mark(self, events)
            elif not self.exercise.file.free:
                self._grader.observe(events)
            if self.progress.local:
                self.progress.local.observe(self.sheet, self.railway.layout, events)
            for event in events:
                self._spread(event)
        if self.railway.state.accident and self.result is None:
            self._end()

    def _spread(self, event: e.Event) -> None:
        progress, kind = self.progress, type(event)
        if self._clerk:
            self._clerk.observe(event)
        if progress.reminders:
            progress.reminders.notice(self.exercise.file, self.exercise.yard, self.plan, event)
        if self.railway.state.accident:
            return
        if isinstance(event, e.Acted) and isinstance(message := event.command, c.Say):
            if message.to == self.post:
                progress.last_activity = event.at
            if listener := progress.colleagues.get(message.to):
                listener.hear(self, event.post, message)
        elif isinstance(event, e.TrainArrived):
            progress.trains_gone += 1
            progress.last_activity = event.at
            for post in {c.loco_pilot(event.train), c.guard(event.train)} - {self.post}:
                if not isinstance(progress.colleagues.get(post), Seat):
                    progress.colleagues.pop(post, None)
        for colleague in list(progress.colleagues.values()):
            if kind in colleague.NOTICES:
                colleague.notice(self, event)


def play(exercise: Exercise, seed: int, actions: Iterable[Action]) -> Run:
    """Plays a script to the end of the exercise. An action timed before the start is taken at the start."""
    run = Run.start(exercise, seed)
    for action in actions:
        run.advance_to(action.at)
        run.follow(action.command)
    run.play_out()
    return run


def solve(exercise: Exercise, seed: int) -> list[Action]:
    """The model answer: a simulated colleague holds the trainee's post."""
    run, actions = Run.start(exercise, seed, coached=True), []
    while run.result is None:
        if run.advice() is None:
            run.advance_to(run.now + (run.seat.looks_again(run) if run.seat else 60), until_news=True)
            continue
        run.advance_to(run.now + (run.seat.SECONDS_AN_ACTION if run.seat else SECONDS_AN_ACTION))
        if advice := run.advice():
            actions.append(Action(run.now, advice.command, advice.why))
            run.act(advice.command)
    return actions
