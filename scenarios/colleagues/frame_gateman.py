"""The gateman of a traffic gate whose key is interlocked with the station's signals."""

from dataclasses import dataclass
from typing import ClassVar

from interlocking import commands as c
from interlocking import events as e
from interlocking.gate_frame import LIFTING, SLIDING
from interlocking.refusals import Reason
from scenarios.colleagues.base import Stage
from scenarios.colleagues.gateman import Gateman

_SECONDS_A_STEP = 6  # our estimate


@dataclass(slots=True)
class FrameGateman(Gateman):
    by_sliding_booms: bool = False
    NOTICES: ClassVar = (e.HeadPassed, e.TailPassed, e.ControlChanged)  # type: ignore[assignment]

    def _needs_numbers(self) -> bool:
        return False

    def _control(self, stage: Stage) -> str:
        return next(gate.control for gate in stage.railway.station.gates if gate.name == self.post)

    def notice(self, stage: Stage, event: e.Event) -> None:
        if not isinstance(event, e.ControlChanged):
            Gateman.notice(self, stage, event)
        elif (event.control, event.stands) == (self._control(stage), "transmitted"):
            stage.later(_SECONDS_A_STEP, self.post, "open")

    def hear(self, stage: Stage, sender: str, message: c.Say) -> None:
        if message.topic == "use-sliding-booms":
            self.by_sliding_booms = True
            for train in self.due:
                stage.later(_SECONDS_A_STEP, self.post, f"closed {train}")
        elif message.topic == "use-emergency-key":
            if not self.due:
                for at, step in enumerate(("draw-emergency-key", "crank-up", "return-emergency-key"), 1):
                    stage.later(at * 5 * _SECONDS_A_STEP, self.post, f"emergency {step}")
        else:
            Gateman.hear(self, stage, sender, message)
            return
        self.tell(stage, "understood")

    def wake(self, stage: Stage, cue: str) -> None:
        what, _, step = cue.partition(" ")
        if what != "emergency":
            Gateman.wake(self, stage, cue)
        elif step != "crank-up" or not self.due:
            stage.perform(self.post, c.GateStep(self.post, step))

    def _shut(self, stage: Stage, train: str) -> bool:
        frame = stage.railway.state.frames[self.post]
        ladder, rung = (SLIDING, frame.sliding) if self.by_sliding_booms else (LIFTING, frame.lifting)
        if rung == len(ladder):
            return True
        refusal = stage.perform(self.post, c.GateStep(self.post, ladder[rung][0]))
        if refusal is None:
            stage.later(_SECONDS_A_STEP, self.post, f"closed {train}")
            return False
        stuck = refusal.reason == Reason.KEY_STUCK
        self.tell(stage, "key-stuck" if stuck else "barrier-failed", after=1)
        return stuck  # the booms are down and locked, so he can still give his private number

    def _open(self, stage: Stage) -> None:
        state = stage.railway.state
        frame = state.frames[self.post]
        ladder, rung = (SLIDING, frame.sliding) if frame.sliding else (LIFTING, frame.lifting)
        if self.due or self.doubtful or not rung or state.controls[self._control(stage)].stands == "in":
            return
        if stage.perform(self.post, c.GateStep(self.post, ladder[rung - 1][1])):
            self.tell(stage, "key-stuck", after=1)
        else:
            self.by_sliding_booms = False
            stage.later(_SECONDS_A_STEP, self.post, "open")
