"""How a neighbouring SM gives our station Line Clear, takes its trains and examines a doubtful one."""

from dataclasses import dataclass, field
from typing import TYPE_CHECKING

from interlocking import commands as c
from interlocking import events as e
from scenarios.colleagues.base import ANSWER_SECONDS, Stage

if TYPE_CHECKING:
    from scenarios.colleagues.neighbour import NeighbourSM

# Our estimates, in seconds.
_OWN_GATES = 45
_BUSY = 6 * 60
_CLOSE_BEHIND = 40
_EXAMINE = 180
_LOOK_AGAIN = 20


@dataclass(slots=True)
class Receiving:
    named: str = ""  # the train asked for on the telephone
    belled: bool = False
    told_to_wait: bool = False
    busy_until: int = 0
    looks_at: int = 0
    kept_waiting: list[str] = field(default_factory=list)
    suspended: bool = False
    latest: str = ""  # the train last given Line Clear, or last seen to enter
    in_section: bool = False
    arrived: dict[str, bool] = field(default_factory=dict)  # and whether complete
    examining: list[str] = field(default_factory=list)

    blocked: bool = False  # blocked forward
    holds_for: str = ""  # a train given Line Clear that has not yet entered

    def claims_the_line(self, sm: "NeighbourSM", stage: Stage) -> bool:
        """On a single line: whether our station holds it, or has asked first."""
        position = stage.railway.state.sections[sm.outward(stage).name].position
        held = position != "line-closed" and not sm.instrument_dead(stage)
        return bool(
            self.in_section
            or self.holds_for
            or self.blocked
            or held
            or (self.named and self._asked(sm, stage))
        )

    def _opposed(self, sm: "NeighbourSM", stage: Stage) -> bool:
        twin, sending = stage.railway.state.sections.get(sm.outward(stage).twin), sm.sending
        if twin is None:
            one_line = any(sm.abnormal.own_line_obstructed(sm, stage, sending=way) for way in (True, False))
            return one_line and bool(sending.in_section or sending.step == "starting")
        held = twin.position != "line-closed" and not self._by_telephone(sm, stage)
        return bool(
            held or sending.in_section or sending.blocked or sending.step in ("calling", "asked", "starting")
        )

    def begin(self, sm: "NeighbourSM", stage: Stage) -> None:
        ours = [train for train in stage.plan.trains if train.destination == sm.post]
        if any(stage.plan.quirk("home-ahead-defective", train.number) for train in ours):
            home = stage.railway.station.neighbour(sm.post).home or "1"
            sm.tell(stage, "home-defective", after=2, gear=home, line=str(sm.number(stage, 1, 4)))

    def notice(self, sm: "NeighbourSM", stage: Stage, event: e.Event) -> None:
        if isinstance(event, e.HeadPassed) and event.aspect and event.name == sm.outward(stage).block_signal:
            if event.aspect == "white":
                return  # a shunt into the blocked section
            self.latest, self.in_section, self.holds_for = event.train, True, ""
            stage.later(30, sm.post, "on-line")
        elif isinstance(event, e.TrainArrived) and event.station == sm.post:
            self.arrived[event.train] = event.complete
            if not event.complete and event.train not in self.examining:
                self.examining.append(event.train)
            if event.train in self.examining:
                stage.later(_EXAMINE, sm.post, f"examined {event.train}")
            stage.later(_CLOSE_BEHIND, sm.post, "close")

    def bell(self, sm: "NeighbourSM", stage: Stage, code: str) -> None:
        if code == "2":
            self.belled = True
            if self.named:
                self._consider(sm, stage)
            else:
                sm.tell(stage, "which-train")
        elif code == "4" and self.blocked:
            self._unblock(sm, stage)
        elif code == "5":
            self._cancel(sm, stage)
        elif code in ("6-1", "6-2") and self.latest:
            self._examine(sm, stage, self.latest)

    def hear(self, sm: "NeighbourSM", stage: Stage, message: c.Say) -> bool:
        """True if the message has been answered."""
        train = stage.plan.train(message.train)
        ours = train is not None and train.destination == sm.post
        if message.topic in ("advise-gates", "suspend-block"):
            self.suspended = self.suspended or (message.topic == "suspend-block" and message.pn is not None)
            if message.pn is None:
                sm.tell(stage, "need-number")
            else:
                sm.tell(stage, "agreed", pn=sm.number(stage))
            return True
        if message.topic == "is-line-clear":
            if sm.outward(stage).instrument == "automatic" and not self.suspended:
                sm.tell(stage, "not-understood")
            elif ours and message.train not in self.arrived:
                self.named = message.train
                stage.later(ANSWER_SECONDS, sm.post, "consider")
                stage.later(30, sm.post, "prompt")
            else:
                sm.tell(stage, "no-such-train")
            return True
        if message.topic == "block-forward":
            closed = stage.railway.state.sections[sm.outward(stage).name].position == "line-closed"
            free = closed and not (self.in_section or self.holds_for or self._opposed(sm, stage))
            if free and message.pn is not None:
                self.blocked = True
                stage.perform(sm.post, c.TurnInstrument(stage.railway.station.code, "train-on-line"))
            sm.answer_block(stage, message, free=free)
            return True
        if message.topic == "obstruction-removed" and self.blocked:
            self._unblock(sm, stage)
        elif message.topic == "cancel-line-clear":
            self._cancel(sm, stage)
        elif message.topic == "restored":
            self.suspended = False
        elif message.topic in ("no-tail-mark", "train-divided", "stop-and-examine") and ours:
            self._examine(sm, stage, message.train)
        return False

    def wake(self, sm: "NeighbourSM", stage: Stage, cue: str, train: str) -> None:
        ours = stage.railway.station.code
        if cue == "consider":
            self._consider(sm, stage)
        elif cue == "prompt" and self.named and not self._asked(sm, stage):
            sm.tell(stage, "ring-the-code", train=self.named)
        elif cue == "grant":
            self._consider(sm, stage, gates_closed=True)
        elif cue == "on-line" and sm.outward(stage).instrument == "lock-and-block":
            stage.perform(sm.post, c.TurnInstrument(ours, "train-on-line"))
        elif cue == "close":
            if stage.plan.post == "sm" and self.latest not in self.arrived and self.in_section:
                return  # a second train has gone in behind it
            self.in_section = False
            if sm.outward(stage).instrument == "automatic":
                if self.suspended:
                    sm.tell(stage, "train-out", train=self.latest, pn=sm.number(stage))
                    stage.later(20, sm.post, "consider")
                return
            if stage.railway.state.sections[sm.outward(stage).name].token == "surrendered":
                stage.perform(sm.post, c.ReturnToken(ours))
            stage.perform(sm.post, c.TurnInstrument(ours, "line-closed"))
            if sm.abnormal.own_line_obstructed(sm, stage, sending=False):
                sm.tell(stage, "train-out", train=self.latest)
            else:
                sm.ring(stage, "4")
            sm.abnormal.closed(sm, stage)
            stage.later(20, sm.post, "consider")
        elif cue == "examined" and train in self.examining:
            self.examining.remove(train)
            sm.tell(
                stage, "complete" if self.arrived[train] else "incomplete", train=train, pn=sm.number(stage)
            )

    def _by_telephone(self, sm: "NeighbourSM", stage: Stage) -> bool:
        return (
            self.suspended
            or sm.abnormal.own_line_obstructed(sm, stage, sending=False)
            or sm.instrument_dead(stage)
            or (stage.railway.state.shown[sm.outward(stage).name] and not self.in_section)
        )

    def _asked(self, sm: "NeighbourSM", stage: Stage) -> bool:
        """On a block panel, as with block working suspended, the telephone alone will do."""
        return self.belled or sm.outward(stage).instrument == "block-panel" or self._by_telephone(sm, stage)

    def _consider(self, sm: "NeighbourSM", stage: Stage, *, gates_closed: bool = False) -> None:
        train = self.named
        if not train or not self._asked(sm, stage):
            return
        if stage.plan.quirk("keeps-waiting", train) and train not in self.kept_waiting:
            self.kept_waiting.append(train)
            self.busy_until = stage.now + _BUSY
            stage.later(_BUSY, sm.post, "consider")
        opposed = self._opposed(sm, stage)
        if self.in_section or self.blocked or opposed or stage.now < self.busy_until:
            if opposed and stage.now >= self.looks_at:
                self.looks_at = stage.now + _LOOK_AGAIN
                stage.later(_LOOK_AGAIN, sm.post, "consider")
            if not self.told_to_wait:
                sm.tell(stage, "wait", after=1, train=train)
            self.told_to_wait = True
        elif stage.railway.station.neighbour(sm.post).gates and not gates_closed:
            stage.later(_OWN_GATES, sm.post, "grant")
        else:
            self._grant(sm, stage, train)

    def _grant(self, sm: "NeighbourSM", stage: Stage, train: str) -> None:
        ours, by_telephone = stage.railway.station.code, self._by_telephone(sm, stage)
        self.named, self.belled, self.told_to_wait, self.latest = "", False, False, train
        self.holds_for = train
        sm.repeat_back(stage, "2")
        ident = sm.number(stage, 101, 999) if by_telephone else None
        stage.perform(sm.post, c.Say(ours, "line-clear", train, pn=sm.number(stage), ident=ident))
        if not by_telephone:
            if stage.railway.state.sections[sm.outward(stage).name].position == "train-on-line":
                # It was left so while it was out of order.
                stage.perform(sm.post, c.TurnInstrument(ours, "line-closed"))
            stage.perform(sm.post, c.TurnInstrument(ours, "line-clear"))

    def _cancel(self, sm: "NeighbourSM", stage: Stage) -> None:
        self.named, self.belled = "", False
        if self.in_section or self.blocked:
            return
        refusal = stage.perform(sm.post, c.TurnInstrument(stage.railway.station.code, "line-closed"))
        if refusal and not self._by_telephone(sm, stage):
            sm.tell(stage, "could-not", why=refusal)
        else:
            self.holds_for = ""

    def _unblock(self, sm: "NeighbourSM", stage: Stage) -> None:
        if refusal := stage.perform(sm.post, c.TurnInstrument(stage.railway.station.code, "line-closed")):
            sm.tell(stage, "could-not", why=refusal)
        self.blocked = refusal is not None and not sm.instrument_dead(stage)

    def _examine(self, sm: "NeighbourSM", stage: Stage, train: str) -> None:
        if train not in self.examining:
            self.examining.append(train)
            if train in self.arrived:
                stage.later(_EXAMINE, sm.post, f"examined {train}")
