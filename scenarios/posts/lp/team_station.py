"""Carries papers and words between the cab and the ordinary desk. The station in rear is still staged."""

from dataclasses import dataclass, field, replace
from typing import Any, ClassVar

from interlocking import commands as c
from interlocking import events as e
from interlocking import gear
from interlocking.kilometres import gate_km
from interlocking.lp_post import commands as cab
from interlocking.lp_post import road
from interlocking.lp_post.controls import within_reach
from interlocking.lp_post.events import SIGNALS, CabHeard, CabMark, CabPassed, CabSighted
from interlocking.lp_post.kit import hand_up, kit_of, motion_of, tell
from scenarios.colleagues.base import ANSWER_SECONDS, Stage
from scenarios.dice import Dice
from scenarios.posts.lp.crew import by_loco_pilot, is_of_another_train
from scenarios.posts.lp.stations import CabStations

# Our estimates.
_EXAMINING = 8 * 60
_REWRITING = 45
_NEAR_THE_GATE = 0.5  # km: a caution order that comes this near a failed gate is for that gate
_SHUNTING = ("shunt-forward", "set-back", "stop-shunting")


@dataclass(slots=True, kw_only=True)
class CabTeamStations(CabStations):
    from_desk: list[int] = field(default_factory=list)  # the serial numbers of the desk's papers
    countersigned: bool = False
    by_telephone: str = ""  # the signal last authorised so
    waiting: bool = False  # the Station Master has been told so
    seen_off: list[str] = field(default_factory=list)  # signals seen so since the train last started
    NOTICES: ClassVar = (*CabStations.NOTICES, e.Started, CabSighted)  # type: ignore[assignment]

    def begin(self, stage: Stage) -> None:
        CabStations.begin(self, stage)
        if "post-telephone" in stage.railway.station.rules:
            kit_of(stage.railway).phones.append(stage.railway.layout.rear[self.trip.direction].signal)

    def _to_desk(self, stage: Stage, topic: str, **fields: Any) -> bool:
        message = c.Say(stage.railway.station.code, topic, self.trip.train, **fields)
        return stage.perform(c.loco_pilot(self.trip.train), message) is None

    def notice(self, stage: Stage, event: e.Event) -> None:
        if is_of_another_train(event, self.trip.train):
            return
        match event:
            case e.TrainEntered():
                stage.later(1, self.post, "papers")  # by then the station in rear has said all that it will
            case e.FormHanded(form=form) if form.train == self.trip.train:
                self._from_desk(stage, form)
            case e.Stopped(signal=signal, line=line):
                self._stopped(stage, signal, line)
            case e.Started():
                self.waiting = False
                self.seen_off = [mark.name for mark in road.ahead(stage.railway) if mark.seen and mark.off]
            case CabPassed(mark=mark) if mark.kind in SIGNALS and mark.kind != "distant":
                self._passed(stage, mark)
            case CabSighted(mark=mark) if mark.off and mark.kind != "distant":
                self.seen_off.append(mark.name)
            case CabPassed(mark=CabMark(kind="building")):
                self.overran = ""  # too far in for the restart at the Home
            case CabHeard(what="at-station"):
                self._to_desk(stage, "cab-assistant")
            case e.Acted(command=c.Say() as message):
                self._said(stage, message)
            case e.Acted() if command := by_loco_pilot(self.trip, event):
                self._answer(stage, command)
        if self.waiting and self._has_the_road(stage):
            self.waiting = False
            stage.perform(self.post, cab.CabGivenRoad(self.trip.train))

    def _has_paper(self, stage: Stage, signal: str) -> bool:
        papers = (held.paper for held in kit_of(stage.railway).papers)
        return any(signal in paper.signals and paper.signed for paper in papers)

    def _has_the_road(self, stage: Stage) -> bool:
        signal = next((mark for mark in road.ahead(stage.railway) if mark.kind in SIGNALS), None)
        if signal is None or signal.off or signal.calling_on:
            return True
        return self._has_paper(stage, signal.name) and (signal.last or signal.hand == "green")

    def _passed(self, stage: Stage, signal: CabMark) -> None:
        named = any(signal.name in each.paper.signals for each in kit_of(stage.railway).papers)
        authorised = signal.calling_on or signal.marker or named or signal.name == self.by_telephone
        if not signal.off and not authorised:
            self.overran = signal.name

    def _stopped(self, stage: Stage, signal: str, line: str) -> None:
        booked = line and stage.plan.trains[0].halt  # the guard will say when it is ready
        if self.overran == self._rear_signal(stage):
            stage.later(_EXAMINING, self.post, "restart")
        elif signal and not (booked or self.overran) and not self._has_the_road(stage):
            self._to_desk(stage, "standing", gear=signal)  # the assistant does this, as on any other train

    def _from_desk(self, stage: Stage, form: c.WriteForm) -> None:
        railway = stage.railway
        copied = (
            "description",
            "line",
            "points",
            "pn",
            "ident",
            "km_from",
            "km_to",
            "speed",
            "reason",
            "signed",
        )
        paper = replace(
            self._paper(stage, form.form, railway.station.code),
            **{name: getattr(form, name) for name in copied},
            signals=(form.signal,) * bool(form.signal),
            countersigned=self.countersigned if form.form == "Restart memo" else None,
        )
        if form.form == "T/409" and form.km_from is not None and form.km_to is not None:
            low, high = sorted((form.km_from, form.km_to))
            for gate in railway.layout.ahead[self.trip.direction].gates:
                km = gate_km(railway.station, railway.layout, gate)
                if self._has_failed(stage, gate) and low - _NEAR_THE_GATE <= km <= high + _NEAR_THE_GATE:
                    paper = replace(paper, gate=gate)
        self.written.append(paper)
        self.from_desk.append(len(self.written))
        hand_up(railway, paper)

    def _has_failed(self, stage: Stage, gate: str) -> bool:
        return any(stage.railway.has_fault(name) for name in (gear.phone(gate), gear.barrier(gate)))

    def _said(self, stage: Stage, message: c.Say) -> None:
        railway, topic, trip = stage.railway, message.topic, self.trip
        if topic in ("standing", "ready") and message.train == trip.train:
            self.waiting = True
        elif topic == "countersigned" and message.train == trip.train:
            self.countersigned = True
        elif topic == "man-at-points" and self.overran:
            self.overran = ""
            CabStations.wake(self, stage, "flag")
        elif topic == "caution-for-gate" and message.to == stage.plan.trains[0].origin:
            if any(self._has_failed(stage, gate) for gate in railway.layout.rear[trip.direction].gates):
                self.trip = replace(trip, caution_order="gate")
        elif message.to == c.loco_pilot(trip.train):
            self._told(stage, message)

    def _told(self, stage: Stage, message: c.Say) -> None:
        railway, topic = stage.railway, message.topic
        signal = within_reach(railway, SIGNALS) if self.trip.train in railway.state.trains else None
        on_the_phone = signal is not None and signal.phone and signal.name == message.gear
        if topic == "home-defective":
            self.trip = replace(self.trip, advance_notice="hand-signal")
        elif topic == "no-line-clear":
            self.trip = replace(self.trip, start_on="T/C 602")
        elif topic in ("pass-home", "pass-ib") and not on_the_phone:
            self._to_desk(stage, "not-understood")
        elif topic == "pass-ib" and message.pn is None:
            tell(railway, railway.station.code, "just-go", message.gear)
            self._to_desk(stage, "need-number")
        elif topic in ("pass-home", "pass-ib"):
            self.by_telephone = message.gear
            tell(railway, railway.station.code, "pass-signal", message.gear, message.pn)
            stage.perform(self.post, cab.CabGivenRoad(self.trip.train))
        elif topic == "examine" and motion_of(railway)[1] == 0:
            stage.later(_EXAMINING, self.post, "examined")
        elif topic in ("examine", *_SHUNTING):  # the cab has no shunting
            self._to_desk(stage, "not-yet-in" if topic == "examine" else "could-not")

    def _answer(self, stage: Stage, command: c.Command) -> None:
        railway, ours = stage.railway, stage.railway.station.code
        if isinstance(command, cab.CabAnswer) and not command.accept:
            paper = self.written[command.serial - 1]
            if command.serial in self.from_desk:
                self._to_desk(stage, "paper-back", line=paper.form, gear="".join(paper.signals))
            else:
                self._send(stage, _REWRITING, paper)
        elif isinstance(command, cab.CabAnswer) and command.serial in self.from_desk:
            papers = kit_of(railway).papers
            if not any(held.serial in self.from_desk and held.state == "offered" for held in papers):
                stage.later(1, c.POINTSMAN, c.Say(ours, "delivered", self.trip.train))
        elif isinstance(command, cab.CabCall) and command.to == ours:
            if command.about == "passed-at-on" and self.overran in railway.layout.signals:
                self._to_desk(
                    stage, "overran", gear=self.overran, was_at_on=self.overran not in self.seen_off
                )
            else:
                self._to_desk(stage, f"cab-{command.about}")
        elif isinstance(command, cab.CabCall) and command.to != "guard":
            stage.later(ANSWER_SECONDS, self.post, f"answer {command.to}")
        elif isinstance(command, cab.CabPhone) and (signal := within_reach(railway, SIGNALS)):
            topic = "standing" if signal.kind == "ib" else "on-post-telephone"
            if not self._to_desk(stage, topic, gear=signal.name):
                tell(railway, "telephone", "phone-dead", signal.name)
        elif command == cab.CabWhistle("continuous") and kit_of(railway).standing_since is not None:
            if within_reach(railway, ("home", "starter", "advanced")):
                self._to_desk(stage, "cab-whistles")

    def _line_clear_by_telephone(self, stage: Stage) -> bool:
        railway, section = stage.railway, stage.railway.layout.rear[self.trip.direction]
        failed = railway.has_fault(gear.instrument(section.neighbour))
        return failed or railway.state.sections[section.name].position == "line-closed"

    def wake(self, stage: Stage, cue: str) -> None:
        railway = stage.railway
        if cue == "papers":
            stage.perform(self.post, cab.CabGivenRoad(self.trip.train))
            if self.trip.start_on == "signal" and self._line_clear_by_telephone(stage):
                self.trip = replace(self.trip, start_on="ticket")
            for paper in self._starting_papers(stage):
                self._hand(stage, paper)
            if self.trip.start_on == "signal":
                stage.later(Dice(stage.plan.seed).between("road", 4, 30), self.post, "off")
        elif cue == "examined":
            for fault in gear.UNSAFE_VEHICLES:
                if railway.has_fault(gear.train(self.trip.train), fault):
                    stage.perform(self.post, c.SetFault(gear.train(self.trip.train), fault, on=False))
            self._to_desk(stage, "examined")
        else:
            CabStations.wake(self, stage, cue)
