"""The pointsman: one man, on foot, who does his jobs in the order given."""

from dataclasses import dataclass, field
from typing import ClassVar, Literal

from interlocking import commands as c
from interlocking import events as e
from interlocking.lp_post.kit import CabKit
from interlocking.office import walking_time
from interlocking.tokens import TOKEN
from scenarios.colleagues import errands, flagmen
from scenarios.colleagues.base import Colleague, Stage

_SIGNALS_BEFORE_NEXT_JOB = 60
_MOST_JOBS = 10
_HAND_SIGNALS: dict[str, c.Hand] = {"proceed-signal": "green", "stop-signal": "red"}


@dataclass(slots=True)
class Pointsman(Colleague):
    chainage: float = 0.0  # where he is, or is walking to
    arrives_at: int = 0
    jobs: list[c.Say] = field(default_factory=list)
    doing: Literal["nothing", "walking", "awaiting-train", "signalling"] = "nothing"
    NOTICES: ClassVar = (e.Stopped, e.HeadPassed)

    def begin(self, stage: Stage) -> None:
        flagmen.bring_memos(self, stage)

    def hear(self, stage: Stage, sender: str, message: c.Say) -> None:
        layout = stage.railway.layout
        unknown_points = not message.points or any(number not in layout.points for number in message.points)
        if message.topic == "deliver" and not self._papers(stage, message.train):
            self.tell(stage, "nothing-to-deliver", train=message.train)
        elif (
            (message.topic in errands.AT_POINTS and unknown_points)
            or (message.topic in errands.AT_GEAR and errands.site_of(stage, message) is None)
            or (message.topic in flagmen.JOBS and flagmen.site_of(stage, message) is None)
            or (message.topic in _HAND_SIGNALS and message.gear not in layout.signals)
            or (message.topic != "come-back" and len(self.jobs) >= _MOST_JOBS)
        ):
            self.tell(stage, "not-understood")
        else:
            self.tell(stage, "understood")
            if self.doing == "signalling" or (message.topic == "come-back" and self.jobs):
                self._finish(stage)
            if message.topic == "come-back":
                self.jobs = []
            elif message.topic not in ("off-side", "acknowledge-memo"):
                self.jobs.append(message)
            self._next(stage)

    def _papers(self, stage: Stage, train: str) -> dict[int, c.WriteForm]:
        forms = stage.railway.state.office.forms if stage.plan.train(train) else {}
        return {int(serial): form for serial, form in forms.items() if form.train == train}

    def _finish(self, stage: Stage) -> None:
        job = self.jobs.pop(0)
        if self.doing == "signalling":
            stage.perform(self.post, c.ShowHandSignal(job.gear, "none"))
        self.doing = "nothing"

    def _walk(self, stage: Stage, chainage: float, then: int = 0) -> None:
        self.arrives_at = max(self.arrives_at, stage.now) + walking_time(self.chainage, chainage) + then
        self.chainage = chainage

    def _next(self, stage: Stage) -> None:
        if self.doing != "nothing":
            return
        if not self.jobs:
            self._walk(stage, 0.0)
            return
        job, layout = self.jobs[0], stage.railway.layout
        if job.topic == "deliver":
            self._walk(stage, 0.0)  # for the papers
            self._walk(stage, self._engine_at(stage, job.train))
        elif job.topic in _HAND_SIGNALS:
            self._walk(stage, layout.signals[job.gear].chainage)
        elif job.topic in flagmen.JOBS:
            self._walk(stage, flagmen.site_of(stage, job) or 0.0, errands.seconds_for(job))
        else:
            self._walk(stage, errands.site_of(stage, job) or 0.0, errands.seconds_for(job))
        self._set_off(stage)

    def _set_off(self, stage: Stage) -> None:
        self.doing = "walking"
        stage.later(self.arrives_at - stage.now, self.post, "arrived")

    def _engine_at(self, stage: Stage, number: str) -> float:
        """Where a standing train's engine is; for one still to come, the Home if the papers name it."""
        layout, train = stage.railway.layout, stage.railway.state.trains.get(number)
        if train and not train.moving:
            node = layout.pieces[train.pieces[-1]].end(train.heading)
            if node.kind != "section" and node.kind != "distant":
                return node.chainage
        named = [
            layout.signals.get(form.signal)
            for form in self._papers(stage, number).values()
            if form.form != "T/369(1)"
        ]
        return next((node.chainage for node in named if node and node.kind == "home"), self.chainage)

    def wake(self, stage: Stage, cue: str) -> None:
        if cue == "move-on" and self.doing == "signalling" and stage.now == self.arrives_at:
            self._finish(stage)
            self._next(stage)
        if self.doing != "walking" or stage.now != self.arrives_at:
            return
        job = self.jobs[0]
        if job.topic in _HAND_SIGNALS:
            self.doing = "signalling"
            stage.perform(self.post, c.ShowHandSignal(job.gear, _HAND_SIGNALS[job.topic]))
            self.tell(stage, "in-position", after=1, gear=job.gear)
            if len(self.jobs) > 1:
                self.arrives_at = stage.now + _SIGNALS_BEFORE_NEXT_JOB
                stage.later(_SIGNALS_BEFORE_NEXT_JOB, self.post, "move-on")
            return
        if job.topic == "deliver":
            if not self._deliver(stage, job.train):
                return
        elif job.topic in flagmen.JOBS:
            flagmen.do(self, stage, job)
        else:
            errands.do(self, stage, job)
        self._finish(stage)
        self._next(stage)

    def _deliver(self, stage: Stage, number: str) -> bool:
        train = stage.railway.state.trains.get(number)
        if train is None or train.moving:
            self.doing = "awaiting-train"
            return False
        if self._engine_at(stage, number) != self.chainage:
            self._walk(stage, self._engine_at(stage, number))
            self._set_off(stage)
            return False
        self._hand_up(stage, number)
        return True

    def _hand_up(self, stage: Stage, number: str) -> None:
        papers = self._papers(stage, number)
        for serial in papers:
            stage.perform(self.post, c.HandOver(serial))
        kits = stage.railway.state.kits.values()
        if not papers:
            self.tell(stage, "nothing-to-deliver", after=1, train=number)
        elif not any(isinstance(kit, CabKit) and kit.train == number for kit in kits):
            self.tell(stage, "delivered", after=1, train=number)  # a person in the cab has yet to sign

    def notice(self, stage: Stage, event: e.Event) -> None:
        job = self.jobs[0] if self.jobs else None
        if job is None:
            return
        if isinstance(event, e.Stopped) and self.doing == "awaiting-train" and event.train == job.train:
            self._walk(stage, self._engine_at(stage, job.train))
            self._set_off(stage)
        elif isinstance(event, e.HeadPassed) and (event.place, event.train) == ("building", job.train):
            on_a_hoop = all(form.form == TOKEN for form in self._papers(stage, job.train).values())
            if self.doing == "awaiting-train" and on_a_hoop:
                self._hand_up(stage, job.train)
                self._finish(stage)
                self._next(stage)
        elif isinstance(event, e.HeadPassed) and event.aspect:
            gone = job.train == event.train and stage.railway.layout.is_last_stop_signal(event.name)
            if (self.doing == "signalling" and event.name == job.gear) or (
                self.doing == "awaiting-train" and gone
            ):
                self._finish(stage)
                self._next(stage)
