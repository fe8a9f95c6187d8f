"""How a neighbouring SM offers trains to our station and sends them."""

from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Literal

from interlocking import commands as c
from interlocking import events as e
from interlocking.layout import Section, walk
from interlocking.station import ALL_STOP_SIGNALS
from scenarios.colleagues.base import Stage

if TYPE_CHECKING:
    from scenarios.colleagues.neighbour import NeighbourSM

# Our estimates, in seconds.
_START_AFTER_LINE_CLEAR = 30
_ASK_AGAIN = 180
_LOOK_AGAIN = 60
_RELIEF = 25 * 60


@dataclass(slots=True)
class Sending:
    waiting: list[str] = field(default_factory=list)
    step: Literal["idle", "calling", "asked", "refused", "starting"] = "idle"
    by_phone: bool = False  # holds a Line Clear given by telephone
    asked_by_phone: bool = False
    in_section: str = ""  # the last train sent, until it is reported out
    asked_early: list[str] = field(default_factory=list)
    defective_home: str = ""
    relief_for: str = ""
    blocked: bool = False  # blocked back, or a danger code has been rung
    looks_at: int = 0

    def begin(self, sm: "NeighbourSM", stage: Stage) -> None:
        for train in stage.plan.trains:
            if train.origin == sm.post and not train.after:
                stage.later(train.offered, sm.post, f"due {train.number}")

    def notice(self, sm: "NeighbourSM", stage: Stage, event: e.Event) -> None:
        section = sm.inward(stage)
        if isinstance(event, e.TrainEntered):
            for train in stage.plan.trains:
                if train.after == event.train and train.origin == sm.post:
                    stage.later(train.offered, sm.post, f"due {train.number}")
        elif isinstance(event, e.InstrumentChanged) and event.section in (section.name, section.twin):
            if event.position == "line-closed" and event.section == section.name:
                self.in_section = ""
            stage.later(10, sm.post, "offer")
        elif isinstance(event, e.TrainArrived) and not event.complete:
            parted = stage.plan.train(event.train)
            if parted is None or parted.origin != sm.post:
                return
            self.relief_for = event.train  # word comes through the Controller
            stage.later(_RELIEF, sm.post, "relief")

    def acknowledged(self, sm: "NeighbourSM", stage: Stage, code: str) -> None:
        if code == "1" and self.step == "calling":
            stage.later(4, sm.post, "enquire")

    def bell(self, sm: "NeighbourSM", stage: Stage, code: str) -> None:
        if code == "4":
            self._reported_out(sm, stage)
        elif code in ("6", "6-4", "6-5"):
            self.blocked = True

    def _reported_out(self, sm: "NeighbourSM", stage: Stage) -> None:
        self.in_section, self.blocked = "", False
        stage.later(45, sm.post, "offer")

    def hear(self, sm: "NeighbourSM", stage: Stage, message: c.Say) -> bool:
        """True if the message has been answered."""
        section = sm.inward(stage)
        if message.topic == "train-out" or (message.topic == "obstruction-removed" and self.blocked):
            self._reported_out(sm, stage)
        elif message.topic == "block-back":
            free = not (
                self.in_section
                or self._has_line_clear(sm, stage)
                or (section.twin and sm.receiving.in_section)
            )
            self.blocked = self.blocked or (free and message.pn is not None)
            sm.answer_block(stage, message, free=free)
            return True
        elif message.topic == "cancel-line-clear" and self.waiting[:1] == [message.train]:
            self.by_phone = False
        elif message.topic in ("defective", "restored") and message.gear == section.signal:
            self.defective_home = message.gear if message.topic == "defective" else ""
        elif message.topic == "refuse" and self.step in ("calling", "asked"):
            sm.unanswered.pop("2", None)
            self.step = "refused"
            stage.later(10, sm.post, "consider")
            stage.later(_ASK_AGAIN, sm.post, "again")
        elif message.topic in ("line-clear", "reset-counter") and message.pn is None:
            sm.tell(stage, "need-number")
            return True
        elif message.topic == "line-clear":
            if self.waiting[:1] != [message.train]:
                sm.tell(stage, "no-such-train")
                return True
            self.by_phone = True
            self._start(sm, stage)
        elif message.topic == "reset-counter":
            refused = stage.perform(sm.post, c.ResetCounter(section.name))
            sm.tell(
                stage,
                "not-understood" if refused else "reset-agreed",
                pn=None if refused else sm.number(stage),
            )
            return True
        return False

    def wake(self, sm: "NeighbourSM", stage: Stage, cue: str, train: str) -> None:
        if cue == "due":
            self.waiting.append(train)
        elif cue == "again" and self.step == "refused":
            self.step = "idle"
        elif cue == "enquire" and self.step == "calling":
            self.step = "asked"
            stage.perform(sm.post, c.Say(stage.railway.station.code, "is-line-clear", self.waiting[0]))
            sm.ring(stage, "2")
        elif cue == "despatch":
            self._despatch(sm, stage)
        elif cue == "relief":
            stage.perform(sm.post, c.ClearSection(sm.inward(stage).name))
            sm.tell(stage, "section-cleared", train=self.relief_for, pn=sm.number(stage))
            self.relief_for = ""
        elif cue != "offer":
            return
        self._offer(sm, stage)

    def _has_line_clear(self, sm: "NeighbourSM", stage: Stage) -> bool:
        section = stage.railway.state.sections[sm.inward(stage).name]
        return self.by_phone or (section.position == "line-clear" and not section.used)

    def _offer(self, sm: "NeighbourSM", stage: Stage) -> None:
        if self.waiting and self.step != "starting" and sm.abnormal.cut_off(sm, stage):
            self.step, self.by_phone = "idle", sm.abnormal.may_send(sm, stage)
            if self.by_phone:
                self._start(sm, stage)
            elif stage.now >= self.looks_at:
                self.looks_at = stage.now + _LOOK_AGAIN
                stage.later(_LOOK_AGAIN, sm.post, "offer")
            return
        if self.step in ("calling", "asked") and sm.instrument_dead(stage) and not self.asked_by_phone:
            self.step = "idle"
        if self.step in ("asked", "refused") and self._has_line_clear(sm, stage):
            self._start(sm, stage)
        if self.step != "idle" or not self.waiting or self.blocked:
            return
        section, state = sm.inward(stage), stage.railway.state
        train, name = self.waiting[0], section.name
        if section.instrument == "automatic":
            self._start(sm, stage)
        elif section.twin and sm.receiving.claims_the_line(sm, stage):
            stage.later(_LOOK_AGAIN, sm.post, "offer")
        elif self.in_section:
            if stage.plan.quirk("asks-early", train) and train not in self.asked_early:
                self.asked_early.append(train)
                sm.tell(stage, "is-line-clear-by-phone", train=train)
        elif (wrong_line := sm.abnormal.own_line_obstructed(sm, stage, sending=True)) and (
            not sm.abnormal.single_line or sm.receiving.in_section or sm.receiving.holds_for
        ):
            if sm.abnormal.single_line:
                stage.later(_LOOK_AGAIN, sm.post, "offer")
        elif state.shown[name] or sm.instrument_dead(stage) or wrong_line:
            self.step, self.asked_by_phone = "asked", True
            sm.tell(stage, "is-line-clear-by-phone", train=train)
        elif state.sections[name].position == "line-closed" or self._has_line_clear(sm, stage):
            self.step, self.asked_by_phone = "calling", False
            sm.ring(stage, "1")

    def _start(self, sm: "NeighbourSM", stage: Stage) -> None:
        if self.step != "starting":
            self.step = "starting"
            stage.later(_START_AFTER_LINE_CLEAR, sm.post, "despatch")

    def _despatch(self, sm: "NeighbourSM", stage: Stage) -> None:
        self.step = "idle"
        section, ours = sm.inward(stage), stage.railway.station.code
        if self.blocked or not (self._has_line_clear(sm, stage) or _automatic_signal_off(stage, section)):
            return  # taken back in time
        if section.instrument == "token" and not self.by_phone:
            stage.perform(sm.post, c.DrawToken(ours, self.waiting[0]))
        train = stage.plan.train(self.waiting.pop(0))
        assert train
        self.in_section, self.by_phone = train.number, False
        sm.unanswered.pop("2", None)
        wrong_line = sm.abnormal.own_line_obstructed(sm, stage, sending=True)
        despatch = c.Despatch(
            train.number, train.kind, train.direction, train.tail, 0, train.parts, train.fouls, wrong_line
        )
        stage.perform(sm.post, despatch)
        if train.miscounted:
            stage.perform(sm.post, c.SetFault(sm.inward(stage).name, "miscount"))
        if self.defective_home:  # its T/369(1)
            stage.perform(
                sm.post, c.Say(c.loco_pilot(train.number), "home-defective", gear=self.defective_home)
            )
        sm.abnormal.sent(sm, stage, train)
        if wrong_line:
            sm.tell(stage, "train-entering", train=train.number)
        else:
            sm.ring(stage, "3")


def _automatic_signal_off(stage: Stage, section: Section) -> bool:
    """The neighbour's own last stop signal: OFF when the line is clear to past our first signal."""
    railway = stage.railway
    heading, passed_a_signal = railway.station.heading(section.direction), False
    for piece in walk(railway.layout.nodes[section.boundary], heading):
        if any(piece.index in train.pieces for train in railway.state.trains.values()):
            return False
        if passed_a_signal:
            break
        passed_a_signal = piece.end(heading).kind in ALL_STOP_SIGNALS
    return section.instrument == "automatic"
