"""The gateman of a non-interlocked gate."""

from dataclasses import dataclass, field
from typing import ClassVar

from interlocking import commands as c
from interlocking import events as e
from scenarios.colleagues.base import Colleague, Stage
from scenarios.dice import Dice

# Our estimates, in seconds.
_CLOSE = 40
_CHECK_LOCKS = 12
_OPEN_AFTER_TRAIN = 25
_OPEN_FOR_ROAD = 100
_BETWEEN_OPENINGS = (120, 420)
_REPORTS_AFTER = 330  # he goes to look along the line first


@dataclass(slots=True)
class Gateman(Colleague):
    normally_open: bool = True
    due: list[str] = field(default_factory=list)
    reached: list[str] = field(default_factory=list)
    doubtful: bool = False  # a train went by without its mark, so the gate stays shut
    NOTICES: ClassVar = (e.HeadPassed, e.TailPassed)

    def begin(self, stage: Stage) -> None:
        if not self.normally_open:
            self._await_road_traffic(stage)

    def _await_road_traffic(self, stage: Stage) -> None:
        stage.later(
            Dice(stage.plan.seed).between(f"{self.post} road {stage.now}", *_BETWEEN_OPENINGS),
            self.post,
            "road",
        )

    def _work(self, stage: Stage, *, closed: bool) -> None:
        held = not closed and (self.due or self.doubtful)
        if not held and stage.railway.state.gates_closed[self.post] != closed:
            stage.perform(self.post, c.WorkGate(self.post, closed))

    def notice(self, stage: Stage, event: e.Event) -> None:
        if isinstance(event, e.HeadPassed) and (event.place, event.name) == ("gate", self.post):
            self.reached.append(event.train)
            if event.train not in self.due:
                self.due.append(event.train)
        elif isinstance(event, e.TailPassed) and (event.place, event.name) == ("gate", self.post):
            self.due = [train for train in self.due if train != event.train]
            if event.tail == "none":
                self.doubtful = True
                self.tell(stage, "no-tail-mark", after=_REPORTS_AFTER, train=event.train)
            elif self.normally_open:
                stage.later(_OPEN_AFTER_TRAIN, self.post, "open")

    def hear(self, stage: Stage, sender: str, message: c.Say) -> None:
        train = message.train
        if message.topic in ("close-gate", "stop-train", "cancel-gate") and stage.plan.train(train) is None:
            self.tell(stage, "no-such-train")
        elif message.topic in ("close-gate", "stop-train") and train in self.reached:
            self.tell(stage, "already-passed", train=train)
        elif message.topic in ("close-gate", "cancel-gate") and message.pn is None:
            self.tell(stage, "need-number")
        elif message.topic == "close-gate":
            if train not in self.due:
                self.due.append(train)
            shut = stage.railway.state.gates_closed[self.post]
            stage.later(_CHECK_LOCKS if shut else _CLOSE, self.post, f"closed {train}")
        elif message.topic == "stop-train":
            stage.later(10, self.post, c.Say(c.loco_pilot(train), "stop-train", gear=self.post))
            self.tell(stage, "train-stopped", train=train)
        else:
            if message.topic != "keep-closed":
                cancelled = self.due if message.topic == "may-open" else [train]
                self.due = [each for each in self.due if each in self.reached or each not in cancelled]
                self.doubtful = self.doubtful and message.topic != "may-open"
                if self.normally_open:
                    stage.later(_OPEN_AFTER_TRAIN, self.post, "open")
            self.tell(stage, "understood")

    def wake(self, stage: Stage, cue: str) -> None:
        what, _, train = cue.partition(" ")
        if what == "closed" and train in self.due:
            self._work(stage, closed=True)
            self.tell(stage, "gate-closed", after=1, train=train, pn=self.number(stage))
            if stage.plan.quirk("gateman-asks-to-open", train):
                stage.later(100, self.post, f"ask {train}")
        elif what == "ask" and train in self.due and train not in self.reached:
            self.tell(stage, "ask-to-open", after=1)
        elif what == "open":
            self._work(stage, closed=False)
        elif what == "road":
            self._work(stage, closed=False)
            stage.later(_OPEN_FOR_ROAD, self.post, "shut")
        elif what == "shut":
            self._work(stage, closed=True)
            self._await_road_traffic(stage)
