"""The line between the gate and the ordinary desk. It puts each end's words into the other's, and no more."""

from dataclasses import dataclass, field, replace
from typing import Any, ClassVar

from interlocking import commands as c
from interlocking import events as e
from interlocking import gear
from interlocking.gateman_post import commands as g
from interlocking.gateman_post import events as ge
from interlocking.gateman_post.lodge import lodge_of
from rulebook.gateman_post.gates import GateKind
from scenarios.colleagues.base import Colleague, Stage
from scenarios.posts.gateman.settings import FORTUNE
from scenarios.posts.gateman.station import GateMove
from scenarios.posts.gateman.team_pilot import heed_the_gateman

GATE_LINE = "gate-line"
_WORDS: dict[str, g.Word] = {
    "close-gate": "close",
    "cancel-gate": "cancelled",
    "may-open": "may-open",
    "keep-closed": "keep-closed",
    "stop-train": "stop-train",
    "vehicles-coming": "rolling",
    "use-emergency-key": "use-emergency-key",
    "use-sliding-booms": "use-sliding-booms",
}
_TOPICS: dict[g.Report, str] = {  # any other report is heard as "gate-" and its name
    "may-i-open": "may-i-open",
    "barrier-failed": "barrier-failed",
    "key-stuck": "key-stuck",
    "obstruction": "line-obstructed",
    "cleared": "line-unobstructed",
    "emergency-key": "may-i-use-key",
}
_MOST_WAITING = 20


@dataclass(slots=True, kw_only=True)
class GateTelephone(Colleague):
    gate: str
    kind: GateKind
    moves: dict[str, GateMove] = field(default_factory=dict)
    ringing: list[g.GateAdvise] = field(default_factory=list)  # while he is away from the gate
    unnumbered: list[str] = field(default_factory=list)  # trains advised without the SM's private number
    to_stop: list[str] = field(default_factory=list)
    last_passed: str = ""
    rolling: bool = False
    told_of_telephone: bool = False
    NOTICES: ClassVar = (
        *(e.Acted, ge.GateCalled, ge.GateRoadChanged, ge.GateArrived),
        *(ge.GateTrainPassed, ge.GateTroubleOver),
    )

    def begin(self, stage: Stage) -> None:
        self.moves = {train.number: GateMove() for train in stage.plan.trains}

    def say(self, stage: Stage, word: g.Word, after: int = 1, **fields: Any) -> None:
        stage.later(after, self.post, g.GateAdvise(word, **fields))

    def _to_station(self, stage: Stage, topic: str, **fields: Any) -> None:
        # A refusal would count against the gateman, who did not choose to say this.
        if not stage.railway.has_fault(gear.phone(self.gate)):
            stage.perform(self.gate, c.Say(stage.railway.station.code, topic, **fields))

    def notice(self, stage: Stage, event: e.Event) -> None:
        match event:
            case e.Acted(command=c.Say(to=self.gate) as message) if message.topic in _WORDS:
                self._from_station(stage, message)
            case e.Acted(command=c.Despatch(train=number)):
                self.moves.setdefault(number, GateMove())
                heed_the_gateman(stage, number)
            case e.Acted(command=c.SetFault() as fault):
                self._fault(stage, fault)
            case e.Acted(command=g.GateTrouble(what=what, on=True)):
                self._trouble(stage, what)
            case e.Acted(command=g.GateAdvise(by_hand=True)):
                self.told_of_telephone = True
                lodge_of(stage.railway).seen.append("telephone")
            case e.Acted(command=g.GateCrew(train=number, why="red")) if number in self.to_stop:
                self._to_station(stage, "train-stopped", train=number)
            case ge.GateCalled(answered=True):
                self._from_gate(stage, event)
            case ge.GateRoadChanged(proved=True):
                self._key_sent(stage)
            case ge.GateTrainPassed(train=number) if number in self.moves:
                self.moves[number].passed, self.last_passed = True, number
            case ge.GateTroubleOver(what="telephone"):
                self.told_of_telephone = False
        if self.ringing:
            self._ring(stage)

    def _from_station(self, stage: Stage, message: c.Say) -> None:
        word, train = _WORDS[message.topic], stage.plan.train(message.train)
        advice = g.GateAdvise(word, time=message.time, pn=message.pn)
        if word in ("close", "cancelled", "stop-train"):
            if train is None or self.moves.setdefault(train.number, GateMove()).passed:
                self._to_station(stage, "already-passed" if train else "no-such-train", train=message.train)
                return
            advice = replace(advice, train=train.number, side=train.direction, kind=train.kind)
        if word == "may-open" and self.rolling:
            self.ringing.append(g.GateAdvise("stopped"))
        self.rolling = word == "rolling" or (self.rolling and word != "may-open")
        self.ringing = [*self.ringing, advice][-_MOST_WAITING:]
        if not lodge_of(stage.railway).at_gate(stage.now):
            self._to_station(stage, "gate-unattended")

    def _ring(self, stage: Stage) -> None:
        lodge = lodge_of(stage.railway)
        if not lodge.at_gate(stage.now) or "telephone" in lodge.troubles:
            return
        waiting, self.ringing = self.ringing, []
        for advice in waiting:
            if not (advice.train and self.moves[advice.train].passed):
                stage.perform(self.post, advice)
                self._told(stage, advice)

    def _told(self, stage: Stage, advice: g.GateAdvise) -> None:
        if advice.word == "close":
            self.moves[advice.train] = GateMove(advised_at=stage.now)
            self.unnumbered = [each for each in self.unnumbered if each != advice.train]
            if advice.pn is None and self.kind in ("normally-open", "normally-closed"):
                self.unnumbered.append(advice.train)
                self._to_station(stage, "need-number")
            if lodge_of(stage.railway).road[2]:
                self._key_sent(stage)
        elif advice.word == "stop-train" and advice.train not in self.to_stop:
            self.to_stop.append(advice.train)
        elif advice.word in ("cancelled", "may-open"):
            for number in self._due():
                if advice.train in ("", number):
                    self.moves[number] = GateMove()

    def _due(self) -> list[str]:
        return [
            number for number, move in self.moves.items() if move.advised_at is not None and not move.passed
        ]

    def _assure(self, stage: Stage, trains: list[str], pn: int | None) -> None:
        for number in trains:
            self.moves[number].assured = True
            self._to_station(stage, "gate-closed", train=number, pn=pn)

    def _key_sent(self, stage: Stage) -> None:
        """At an interlocked gate the key is his word."""
        self._assure(stage, [number for number in self._due() if not self.moves[number].assured], None)

    def _from_gate(self, stage: Stage, call: ge.GateCalled) -> None:
        due = [number for number in self._due() if number not in self.unnumbered]
        if call.report == "closed" and call.pn is not None and due:
            self._assure(stage, [number for number in due if not self.moves[number].assured] or due, call.pn)
        elif call.report == "closed":
            self._to_station(stage, "gate-locked", pn=call.pn)
        elif call.report == "no-tail-mark" and self.last_passed:
            self._to_station(stage, "no-tail-mark", train=self.last_passed, pn=call.pn)
        else:
            self._to_station(stage, _TOPICS.get(call.report, f"gate-{call.report}"), pn=call.pn)

    def _gear(self, stage: Stage) -> dict[str, tuple[g.Trouble, ...]]:
        """The railway's name for each piece of the gate's gear, and the troubles that its failure is."""
        control = next(gate.control for gate in stage.railway.station.gates if gate.name == self.gate)
        return {
            gear.phone(self.gate): ("telephone",),
            gear.barrier(self.gate): ("barrier",),
            gear.key(control): ("key-open", "key-closed"),
        }

    def _fault(self, stage: Stage, fault: c.SetFault) -> None:
        if fault.gear == gear.barrier(self.gate) and fault.fault == "obstructed":
            if fault.on:  # it becomes the gateman's lorry, which lies there until help comes
                stage.perform(self.post, replace(fault, on=False))
                stage.later(1, FORTUNE, "bring lorry")
        else:
            for trouble in self._gear(stage).get(fault.gear, ()):
                if fault.on != (trouble in lodge_of(stage.railway).troubles):
                    stage.perform(self.post, g.GateTrouble(trouble, fault.on))

    def _trouble(self, stage: Stage, what: g.Trouble) -> None:
        for name, troubles in self._gear(stage).items():
            if ("barrier" if what == "smash" else what) in troubles and not stage.railway.has_fault(
                name, "failed"
            ):
                stage.perform(self.post, c.SetFault(name, "failed"))
