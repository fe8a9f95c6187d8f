"""The gateman of a gate that is not interlocked, or that has gate signals of its own."""

from dataclasses import dataclass, field
from typing import ClassVar

from interlocking import commands as c
from interlocking import events as e
from interlocking import gear
from interlocking.cab import cab_view
from interlocking.station import ALL_STOP_SIGNALS
from scenarios.colleagues.base import Colleague, Stage
from scenarios.dice import Dice

# Our estimates, in seconds.
_CLOSE = 40
_CHECK_LOCKS = 12
_CHAIN = 120
_OPEN_AFTER_TRAIN = 25
_OPEN_FOR_ROAD = 100
_BETWEEN_OPENINGS = (120, 420)
_REPORTS_AFTER = 330  # he goes to look along the line first


@dataclass(slots=True)
class Gateman(Colleague):
    normally_open: bool = True
    signalled: bool = False
    due: list[str] = field(default_factory=list)
    reached: list[str] = field(default_factory=list)
    doubtful: bool = False  # a train went by without its mark, so the gate stays shut
    NOTICES: ClassVar = (e.HeadPassed, e.TailPassed, e.Stopped, e.TrainEntered)

    def begin(self, stage: Stage) -> None:
        self.signalled = any(
            self.post in each.signalled_gates for each in stage.railway.layout.sections.values()
        )
        if not self.normally_open:
            self._await_road_traffic(stage)

    def _await_road_traffic(self, stage: Stage) -> None:
        stage.later(
            Dice(stage.plan.seed).between(f"{self.post} road {stage.now}", *_BETWEEN_OPENINGS),
            self.post,
            "road",
        )

    def _shut(self, stage: Stage, train: str) -> bool:
        """True once the road is barred. If not, he has seen to it that he is woken again."""
        state = stage.railway.state
        if stage.railway.has_fault(gear.barrier(self.post), "obstructed"):
            stage.later(_CLOSE, self.post, f"closed {train}")
            return False
        if not state.gates_closed[self.post] and stage.perform(self.post, c.WorkGate(self.post, closed=True)):
            self.tell(stage, "barrier-failed", after=1)
            stage.later(_CHAIN, self.post, c.WorkGate(self.post, closed=True, chains=True))
            stage.later(_CHAIN + 1, self.post, f"closed {train}")
        return state.gates_closed[self.post]

    def _open(self, stage: Stage) -> None:
        if self.due or self.doubtful or not stage.railway.state.gates_closed[self.post]:
            return
        if self.signalled and self._approached(stage):
            stage.later(_OPEN_AFTER_TRAIN, self.post, "open")
        else:
            stage.perform(self.post, c.WorkGate(self.post, closed=False))

    def _approached(self, stage: Stage) -> bool:
        """The approach locking of the gate signals: a train is running up to them, or stands past them."""
        for train in stage.railway.state.trains.values():
            for mark in cab_view(stage.railway, train.number).landmarks:
                if (mark.kind, mark.name) == ("gate", self.post):
                    return True
                if mark.kind in ALL_STOP_SIGNALS and not train.moving:
                    break
        return False

    def _expect(self, stage: Stage, train: str) -> None:
        if train not in self.due:
            self.due.append(train)
        stage.later(
            _CHECK_LOCKS if stage.railway.state.gates_closed[self.post] else _CLOSE,
            self.post,
            f"closed {train}",
        )

    def _warned_by_bell_or_whistle(self, stage: Stage, event: e.Event) -> str:
        """A train stands at his signal; or, in automatic territory, one has entered his section."""
        railway = stage.railway
        if isinstance(event, e.Stopped) and (proves := railway.table.self_acting.get(event.signal)):
            return event.train if self.post in proves.gates else ""
        for section in railway.layout.sections.values():
            if section.instrument == "automatic" and self.post in section.signalled_gates:
                if (
                    isinstance(event, e.TrainEntered)
                    and section.inward
                    and event.direction == section.direction
                ):
                    return event.train
                if isinstance(event, e.HeadPassed) and not section.inward and event.name == section.signal:
                    return event.train
        return ""

    def notice(self, stage: Stage, event: e.Event) -> None:
        if (
            self.signalled
            and (coming := self._warned_by_bell_or_whistle(stage, event))
            and coming not in self.due
        ):
            self._expect(stage, coming)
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

    def _needs_numbers(self) -> bool:
        return not self.signalled

    def hear(self, stage: Stage, sender: str, message: c.Say) -> None:
        train = message.train
        if message.topic in ("close-gate", "stop-train", "cancel-gate") and stage.plan.train(train) is None:
            self.tell(stage, "no-such-train")
        elif message.topic in ("close-gate", "stop-train") and train in self.reached:
            self.tell(stage, "already-passed", train=train)
        elif message.topic in ("use-sliding-booms", "use-emergency-key"):
            self.tell(stage, "not-understood")
        elif message.topic in ("close-gate", "cancel-gate") and message.pn is None and self._needs_numbers():
            self.tell(stage, "need-number")
        elif message.topic == "close-gate":
            self._expect(stage, train)
        elif message.topic == "vehicles-coming":
            self.doubtful = True
            stage.later(_CLOSE, self.post, c.WorkGate(self.post, closed=True))
            self.tell(stage, "understood")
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
        if what == "closed" and train in self.due and self._shut(stage, train):
            self.tell(stage, "gate-closed", after=1, train=train, pn=self.number(stage))
            if stage.plan.quirk("gateman-asks-to-open", train):
                stage.later(100, self.post, f"ask {train}")
        elif what == "ask" and train in self.due and train not in self.reached:
            self.tell(stage, "ask-to-open", after=1)
        elif what == "lorry":
            self.tell(
                stage, "line-obstructed" if train == "on" else "line-unobstructed", pn=self.number(stage)
            )
        elif what == "open":
            self._open(stage)
        elif what == "road":
            self._open(stage)
            stage.later(_OPEN_FOR_ROAD, self.post, "shut")
        elif what == "shut":
            self._shut(stage, "")
            self._await_road_traffic(stage)
