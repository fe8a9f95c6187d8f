"""The guard, the assistant and the gateman, as a Loco Pilot meets them."""

from dataclasses import dataclass
from typing import ClassVar

from interlocking import commands as c
from interlocking import events as e
from interlocking.lp_post import commands as cab
from interlocking.lp_post.controls import within_reach
from interlocking.lp_post.events import CabHeard, CabPassed
from interlocking.lp_post.kit import kit_of, motion_of, tell
from interlocking.office import walking_time
from scenarios.colleagues.base import ANSWER_SECONDS, Colleague, Stage
from scenarios.colleagues.crew import Guard
from scenarios.colleagues.gateman import Gateman
from scenarios.posts.lp.trip import CabTrip, main_road

_HELD_BEFORE_PROTECTING = 15 * 60  # GR 4.44
_PROTECTS_AT = 1200  # metres
_UNCOUPLING = 90  # seconds; our estimate
_AT_A_GATE = 60
_HALTING = ("engine-failed", "jolt", "parted", "fire")


def by_loco_pilot(trip: CabTrip, event: e.Event) -> c.Command | None:
    return event.command if isinstance(event, e.Acted) and event.post == c.loco_pilot(trip.train) else None


def is_of_another_train(event: e.Event, train: str) -> bool:
    return getattr(event, "train", train) != train


@dataclass(slots=True, kw_only=True)
class CabGuard(Guard):
    trip: CabTrip
    leaves_at: int = 0  # the end of the booked halt
    disabled: bool = False
    out_since: int = 0
    recalled: bool = False
    inattentive: bool = False
    NOTICES: ClassVar = (e.TrainEntered, e.Stopped, e.Started, e.Acted, CabHeard, CabPassed)

    def notice(self, stage: Stage, event: e.Event) -> None:
        kit, halt = kit_of(stage.railway), stage.plan.trains[0].halt
        if is_of_another_train(event, self.train):
            return
        if isinstance(event, e.TrainEntered):
            self.inattentive = self.trip.guard == "inattentive"
            stage.later(12, self.post, "start")
        elif isinstance(event, e.Stopped):
            kit.guard_shows = "none"
            if halt and event.line and not self.leaves_at:
                self.leaves_at = stage.now + halt
                stage.later(halt, self.post, "halt-over")
            if event.signal == stage.railway.layout.rear[self.trip.direction].signal:
                stage.later(_HELD_BEFORE_PROTECTING, self.post, f"held {stage.now}")
        elif isinstance(event, e.Started):
            kit.guard_shows = "none"
            if not self.inattentive:
                stage.later(10, self.post, "all-right")
        elif isinstance(event, CabPassed) and event.mark.kind in ("building", "end-board"):
            stage.later(2, self.post, "all-right")
        elif isinstance(event, CabHeard):
            self.disabled = event.what in _HALTING or (
                self.disabled and event.what not in ("relief-attached", "all-clear")
            )
        elif command := by_loco_pilot(self.trip, event):
            self._answer(stage, command)

    def _answer(self, stage: Stage, command: c.Command) -> None:
        code = command.code if isinstance(command, cab.CabWhistle) else ""
        about = command.about if isinstance(command, cab.CabCall) and command.to == "guard" else ""
        if code == "00":
            self.inattentive = False
            stage.later(ANSWER_SECONDS, self.post, "called")
        elif code == "-":  # SR 4.35.5
            stage.later(ANSWER_SECONDS, self.post, "long-whistle")
        elif code == "0000" or about in ("cannot-proceed", "no-authority"):
            stage.later(ANSWER_SECONDS, self.post, "protect")
        elif code == "continuous" and self.out_since and not self.recalled:
            self.recalled = True
            tell(stage.railway, "guard", "coming-back")
            stage.later(min(stage.now - self.out_since, walking_time(0, _PROTECTS_AT)), self.post, "back")
        elif isinstance(command, cab.CabUncouple):
            stage.later(
                _UNCOUPLING if self.disabled else ANSWER_SECONDS, self.post, f"uncouple {command.side}"
            )
        elif about:
            stage.later(ANSWER_SECONDS, self.post, "understood")

    def wake(self, stage: Stage, cue: str) -> None:
        railway, kit = stage.railway, kit_of(stage.railway)
        standing = kit.standing_since is not None
        if cue == "halt-over":
            speaker = self.post if self.trip.in_team else "assistant"
            stage.perform(speaker, c.Say(railway.station.code, "ready", self.train))
        ready = not (self.disabled or self.out_since or stage.now < self.leaves_at)
        asked = cue == "long-whistle" and ready and kit.guard_shows != "green"
        if (asked or cue in ("start", "called", "halt-over")) and standing:
            kit.guard_shows = "green" if ready else kit.guard_shows
            tell(railway, "guard", "start" if ready else "not-yet")
        elif cue in ("all-right", "called") and not standing:
            tell(railway, "guard", "all-right")
        elif cue in ("protect", f"held {kit.standing_since}") and not self.out_since:
            if standing:
                self.out_since, self.recalled, kit.guard_shows = stage.now, False, "red"
                tell(railway, "guard", "protecting")
            elif self.disabled or kit.brake != "off":
                stage.later(ANSWER_SECONDS, self.post, cue)
        elif cue == "back":
            self.out_since, kit.guard_shows = 0, "none"
            tell(railway, "guard", "back")
        elif cue.startswith("uncouple") and standing:
            tell(railway, "guard", f"uncoupled-{cue.split()[1]}" if self.disabled else "no-need")
        elif cue == "understood":
            tell(railway, "guard", cue)


@dataclass(slots=True, kw_only=True)
class CabAssistant(Colleague):
    trip: CabTrip
    gate: str = ""
    gate_at: float = 0.0
    left_at: int = 0
    walk: int = 0  # seconds, one way
    recalled: bool = False
    NOTICES: ClassVar = (e.Acted,)

    def notice(self, stage: Stage, event: e.Event) -> None:
        railway, command = stage.railway, by_loco_pilot(self.trip, event)
        odometer = motion_of(railway)[0]
        if isinstance(command, cab.CabProtect):
            self.left_at, self.walk, self.recalled = stage.now, walking_time(0, command.far), False
            stage.later(self.walk, self.post, f"laid {stage.now}")
            tell(railway, "assistant", "going")
        elif isinstance(command, cab.CabWhistle) and command.code == "continuous":
            if kit_of(railway).assistant_out == "protect" and not self.recalled:
                self.recalled = True
                tell(railway, "assistant", "coming-back")
                stage.later(min(stage.now - self.left_at, self.walk), self.post, "back")
        elif isinstance(command, cab.CabSend):
            self._errand(stage, command.errand, odometer)

    def _errand(self, stage: Stage, errand: str, odometer: float) -> None:
        railway = stage.railway
        if errand == "station":
            road = main_road(railway.yard, self.trip.direction)
            self.walk = walking_time(odometer, next(at for at, node in road if node.kind == "building"))
            stage.later(self.walk, self.post, "at-station")
        elif errand == "close-gate" and (gate := within_reach(railway, ("gate",))):
            self.gate, self.gate_at = gate.name, gate.at
            stage.later(_AT_A_GATE, self.post, "gate-closed")
        elif odometer - railway.state.trains[self.trip.train].length < self.gate_at:
            kit_of(railway).assistant_out = "at-gate"
            tell(railway, "assistant", "not-clear-of-gate")
            return
        else:
            self.walk = walking_time(odometer, self.gate_at)
            stage.later(ANSWER_SECONDS, self.post, "gate-opened")
        tell(railway, "assistant", "going")

    def wake(self, stage: Stage, cue: str) -> None:
        railway, kit = stage.railway, kit_of(stage.railway)
        if cue == f"laid {self.left_at}" and not self.recalled:
            tell(railway, "assistant", "detonators-down")
        elif cue == "gate-closed":
            kit.gate_hands[self.gate], kit.assistant_out = "green", "at-gate"
            stage.perform(self.post, c.WorkGate(self.gate, closed=True))
            tell(railway, "assistant", cue, self.gate)
        elif cue in ("at-station", "gate-opened"):
            if cue == "gate-opened":
                kit.gate_hands.pop(self.gate, None)
                stage.perform(self.post, c.WorkGate(self.gate, closed=False))
            tell(railway, "assistant", cue)
            stage.later(self.walk, self.post, "back")
        elif cue == "back" and (self.recalled or kit.assistant_out != "protect"):
            kit.assistant_out = ""
            tell(railway, "assistant", "back")


@dataclass(slots=True, kw_only=True)
class CabGateman(Gateman):
    """He closes by himself for the trainee's train, or is not there at all."""

    trip: CabTrip

    def begin(self, stage: Stage) -> None:
        """He does not open for road traffic while the train is about."""

    def hear(self, stage: Stage, sender: str, message: c.Say) -> None:
        """The Station Master's calls go unanswered."""

    def notice(self, stage: Stage, event: e.Event) -> None:
        railway, mode = stage.railway, self.trip.gateman
        if isinstance(event, e.TrainEntered) and mode != "absent":
            stage.later(20, self.post, "signal" if mode == "signals" else "close")
        elif isinstance(event, e.Stopped) and mode != "absent" and within_reach(railway, ("gate",)):
            stage.later(25, self.post, "signal")

    def wake(self, stage: Stage, cue: str) -> None:
        if cue == "signal":
            kit_of(stage.railway).gate_hands[self.post] = "green"
        stage.perform(self.post, c.WorkGate(self.post, closed=True))
