"""The signal maintainer: travels to the station, disconnects, repairs, and offers the gear back."""

from dataclasses import dataclass, field
from typing import ClassVar, Literal

from interlocking import commands as c
from interlocking import events as e
from interlocking.gear import catalogue, instrument, phone
from interlocking.station import STOP_SIGNALS
from scenarios.colleagues.base import Colleague, Stage
from scenarios.colleagues.works import InterlockingWorks

# Our estimates, in seconds. He comes once a train has been got past the signal, or at the latest time.
_SOONEST = 20 * 60
_LATEST = 80 * 60
_LATEST_FOR_OTHER_GEAR = 150 * 60
_AFTER_THE_TRAIN = 6 * 60
_REPAIR = 8 * 60
_TEST = 30

_Step = Literal["coming", "notice-given", "repairing", "offered"]


@dataclass(slots=True)
class Maintainer(Colleague):
    """A job is one piece of gear, but a Home and its calling-on are attended to together."""

    jobs: dict[str, _Step] = field(default_factory=dict)
    called_at: dict[str, int] = field(default_factory=dict)
    botched: bool = False
    trains_gone: int = 0
    works: InterlockingWorks = field(default_factory=InterlockingWorks)
    NOTICES: ClassVar = (e.HeadPassed,)

    @property
    def busy(self) -> bool:
        return bool(self.jobs) or self.works.step in ("working", "offered")

    def begin(self, stage: Stage) -> None:
        self.works.begin(self, stage)

    def notice(self, stage: Stage, event: e.Event) -> None:
        if isinstance(event, e.HeadPassed) and event.aspect and self.jobs.get(event.name) == "coming":
            wait = max(self.called_at[event.name] + _SOONEST - stage.now, _AFTER_THE_TRAIN)
            stage.later(wait, self.post, f"arrive {event.name}")
        if (
            isinstance(event, e.HeadPassed)
            and event.aspect
            and stage.railway.layout.is_last_stop_signal(event.name)
        ):
            self.trains_gone += 1
            if self.works.step == "working" and not self._trains_to_work(stage):
                stage.later(_AFTER_THE_TRAIN, self.post, "finish works")
            for job in self.jobs if stage.plan.post == "sm" and not self._trains_to_work(stage) else ():
                if job not in stage.railway.layout.signals:
                    stage.later(_AFTER_THE_TRAIN, self.post, f"arrive {job}")

    def _trains_to_work(self, stage: Stage) -> bool:
        """In an exercise for the Station Master, a failure lasts until trains have been worked through it."""
        return stage.plan.post == "sm" and self.trains_gone < len(stage.plan.names)

    def _journey(self, stage: Stage, gear: str) -> int:
        node = stage.railway.layout.signals.get(gear)
        if not self._faults(stage, gear):
            return _SOONEST
        if node and node.kind in STOP_SIGNALS:
            return _LATEST
        return _LATEST_FOR_OTHER_GEAR if self._trains_to_work(stage) else _SOONEST

    def hear(self, stage: Stage, sender: str, message: c.Say) -> None:
        if self.works.hear(self, stage, message):
            return
        layout = stage.railway.layout
        if message.gear in layout.sections or message.gear not in catalogue(stage.railway.yard):
            counter = message.topic == "defective" and message.gear in layout.sections
            self.tell(stage, "reset-first" if counter else "not-understood", gear=message.gear)
            return
        gear = layout.signals[message.gear].name if message.gear in layout.signals else message.gear
        step = self.jobs.get(gear)
        if message.topic == "defective":
            self.tell(stage, "understood" if step else "on-my-way", gear=gear)
            if step is None:
                self.jobs[gear], self.called_at[gear] = "coming", stage.now
                stage.later(self._journey(stage, gear), self.post, f"arrive {gear}")
        elif (message.topic, step) == ("sign-disconnection", "notice-given"):
            self._start_work(stage, gear)
        elif (message.topic, step) == ("test", "offered"):
            stage.later(_TEST, self.post, f"tested {gear}")
        elif (message.topic, step) == ("sign-reconnection", "offered"):
            del self.jobs[gear]
            self.tell(stage, "understood")
        else:
            self.tell(stage, "no-notice")

    def _faults(self, stage: Stage, gear: str) -> list[tuple[str, c.FaultKind]]:
        node, faults = stage.railway.layout.signals.get(gear), stage.railway.state.faults
        names = (gear, node.place.calling_on, node.place.shunt_below) if node else (gear,)
        if gear.startswith(instrument("")):  # its telephone is part of it
            return [
                (name, fault)
                for name in (phone(gear.removeprefix(instrument("")), "block"), gear)
                for fault in faults.get(name, ())
            ]
        return [(name, fault) for name in names for fault in faults.get(name, ())]

    def _start_work(self, stage: Stage, gear: str) -> None:
        self.jobs[gear] = "repairing"
        if "disconnected" in catalogue(stage.railway.yard)[gear]:
            stage.perform(self.post, c.SetFault(gear, "disconnected"))
        stage.later(_REPAIR, self.post, f"repaired {gear}")

    def wake(self, stage: Stage, cue: str) -> None:
        what, gear = cue.split(" ")
        step = self.jobs.get(gear)
        if what == "finish":
            self.works.finish(self, stage)
        elif (what, step) == ("arrive", "coming"):
            if self._faults(stage, gear):
                self.jobs[gear] = "notice-given"
                self.tell(stage, "disconnection", after=1, gear=gear)
            else:
                del self.jobs[gear]
                self.tell(stage, "nothing-wrong", gear=gear)
        elif what == "repaired":
            botch = stage.plan.quirk("repair-fails") and not self.botched
            self.botched, self.jobs[gear] = True, "offered"
            for signal, fault in self._faults(stage, gear):
                if not (botch and fault == "will-not-clear"):
                    stage.perform(self.post, c.SetFault(signal, fault, on=False))
            self.tell(stage, "reconnection", after=1, gear=gear)
        elif (what, step) == ("tested", "offered"):
            failed = bool(self._faults(stage, gear))
            self.tell(stage, "test-failed" if failed else "test-passed", after=1, gear=gear)
            if failed:
                self._start_work(stage, gear)
