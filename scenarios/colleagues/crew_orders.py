"""What a Loco Pilot does in abnormal working: special papers, orders by word, relief and examination."""

import re
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import TYPE_CHECKING

from interlocking import commands as c
from interlocking import events as e
from interlocking import gear
from interlocking.cab import Landmark, cab_view
from interlocking.layout import Piece, walk
from scenarios.colleagues.base import Stage

if TYPE_CHECKING:
    from scenarios.colleagues.crew import LocoPilot

_WITHOUT_LINE_CLEAR = 25  # km/h, SR 6.02.3(3)
_NON_INTERLOCKED = 30  # km/h, SR App III 4.1(iv)
_PUSHING = 25  # km/h, SR 4.12.2.3
# Our estimates.
_EXAMINING_SECONDS = 8 * 60
_COUPLING_SECONDS = 240
_CLOSING_A_GATE_SECONDS = 90
_RED_IN_SIGHT_SECONDS = 40
_ALONGSIDE_METRES = 60
_SHORT_OF = 20
_FARTHEST_STOP_SIGNAL = 150  # metres: any farther back, and an engine would stand foul of the points


def _odometer_at(stage: Stage, number: str, is_last: Callable[[Piece], bool]) -> float | None:
    """Just short of the end of the first such piece on the train's road, as the points lie."""
    railway, train = stage.railway, stage.railway.state.trains[number]
    under = railway.layout.pieces[train.pieces[-1]]
    at = train.ends[-1] - under.metres
    for piece in (under, *walk(under.end(train.heading), train.heading, railway.lie)):
        at += piece.metres
        if is_last(piece):
            return at - _SHORT_OF
    return None


def _ends_without_starter(piece: Piece, heading: int) -> bool:
    end = piece.end(heading)
    onward = end.straight(heading)
    has_starter = end.kind == "starter" and end.heading == heading
    return bool(piece.line) and not (onward and onward.line) and not has_starter


@dataclass(slots=True)
class SpecialOrders:
    piloted_past: list[str] = field(default_factory=list)  # signals that need no hand signal
    short_of_vehicles: int = 0  # where a Stop hand signal is shown
    distant: str = ""  # one that is stuck OFF
    gate_unproved: bool = False
    relieving: bool = False
    stop_at: float | None = None  # an odometer reading, where no signal of his own would stop him
    wrong_line_to: str = ""
    without_line_clear: bool = False
    reply: c.Say | None = None  # the T/F 602 that he carries

    def takes(self, lp: "LocoPilot", stage: Stage, form: c.WriteForm) -> bool:
        """True for a paper that may name no signal ahead of him, and that he has now dealt with."""
        if form.form not in ("T/510", "T/511", "T/D 602") or stage.plan.post != "sm":
            return False
        train = stage.railway.state.trains[lp.train]
        if not form.signed or (form.form == "T/510" and self.wrong_line_to not in ("", form.signal)):
            lp.tell(stage, "paper-wrong", train=lp.train)
        elif form.form == "T/511":
            self.stop_at = self.stop_at if self.wrong_line_to else None
        else:
            if not stage.railway.layout.is_last_stop_signal(form.signal):
                lp.authorised.append(form.signal)
                self.piloted_past.append(form.signal)
            if form.form == "T/D 602":
                lp.caution = form.speed and max(form.speed, 5)
                return True
            lp.slow, lp.caution, self.wrong_line_to = True, None, ""
            self.stop_at = _odometer_at(
                stage, lp.train, lambda piece: _ends_without_starter(piece, train.heading)
            )
        return True

    def read(self, lp: "LocoPilot", stage: Stage, form: c.WriteForm) -> None:
        if form.form == "T/509":
            self.piloted_past.append(form.signal)
        elif form.form == "T/D 912" and form.signed and stage.plan.post == "sm":
            lp.authorised += re.findall(r"\w+", form.signals.upper())
            lp.caution = form.speed and max(form.speed, 5)
        elif form.form == "T/409":
            gates = stage.railway.layout.ahead[stage.railway.state.trains[lp.train].direction].gates
            self.gate_unproved = stage.plan.post == "sm" and any(
                stage.railway.has_fault(gear.phone(gate)) for gate in gates
            )
        elif form.form.endswith(" 602") and form.speed:
            lp.caution, self.relieving = max(form.speed, 5), form.form == "T/A 602"

    def hear(self, lp: "LocoPilot", stage: Stage, message: c.Say) -> bool:
        """True if the message is one of these orders."""
        railway, topic = stage.railway, message.topic
        train = railway.state.trains.get(lp.train)
        if topic == "examine":
            lp.tell(stage, "not-yet-in" if train is None or train.moving else "understood")
            if train and not train.moving:
                stage.later(_EXAMINING_SECONDS, lp.post, "examined")
        elif topic == "pass-home":
            node = railway.layout.signals.get(message.gear)
            fitted = "post-telephone" in railway.station.rules and node is not None and node.kind == "home"
            lp.tell(stage, "understood" if fitted else "not-understood")
            lp.authorised += [message.gear] * fitted
            self.piloted_past += [message.gear] * fitted
        elif topic == "word-to-gateman":
            lp.tell(stage, "understood")
        elif topic == "caution-for-gate":
            self.gate_unproved = True
        elif topic == "distant-stuck":
            self.distant = message.gear
        elif topic == "wrong-line" and train:
            lp.caution, self.wrong_line_to = _WITHOUT_LINE_CLEAR, message.gear  # the same, by SR 6.02.1(15)
            self.stop_at = _odometer_at(
                stage, lp.train, lambda piece: piece.end(train.heading).name == message.gear
            )
        elif topic == "no-line-clear":
            lp.caution, self.without_line_clear = _WITHOUT_LINE_CLEAR, True
        elif topic == "conditional-line-clear":
            self.reply = message
        else:
            return False
        return True

    def notice(self, lp: "LocoPilot", stage: Stage, event: e.Event) -> None:
        if isinstance(event, e.Whereabouts):
            if event.hand == "red":
                self._sees_red(lp, stage)
        elif isinstance(event, e.Acted):
            if isinstance(message := event.command, c.Say) and message.topic == "stop-posted":
                self.short_of_vehicles = min(message.metres or 0, _FARTHEST_STOP_SIGNAL)
        elif isinstance(event, e.HeadPassed) and event.train == lp.train:
            self._passes(lp, stage, event)
        elif isinstance(event, e.Stopped) and event.train == lp.train and stage.plan.post == "sm":
            self._stands(lp, stage, event)

    def _sees_red(self, lp: "LocoPilot", stage: Stage) -> None:
        """The guard looks back at the platform, and puts on the brake."""
        state = stage.railway.state
        unsafe = set(state.faults.get(gear.train(lp.train), ())) & set(gear.UNSAFE_VEHICLES)
        going_by = any(
            sight.train == lp.train and stage.now - sight.at <= _RED_IN_SIGHT_SECONDS
            for sight in state.office.sights
        )
        if unsafe and going_by and not stage.plan.quirk("misses-red", lp.train):
            stage.later(1, c.guard(lp.train), c.Say(lp.post, "power-off"))
            lp.tell(stage, "train-stopped", after=2, train=lp.train)

    def _passes(self, lp: "LocoPilot", stage: Stage, event: e.HeadPassed) -> None:
        if stage.railway.state.non_interlocked and event.place in ("distant", "advanced"):
            lp.caution = _NON_INTERLOCKED if event.place == "distant" else None
        if event.place == "distant" and not stage.railway.state.trains[lp.train].complete:
            if stage.plan.quirk("whistles-parting", lp.train):
                lp.tell(stage, "parting-whistle", after=1, train=lp.train)
        elif event.place == "building" and self.reply:
            lp.tell(stage, "conditional-line-clear", train=self.reply.train, pn=self.reply.pn)
            self.reply = None
        elif event.place == "limit" and self.without_line_clear:
            lp.caution, self.without_line_clear = None, False  # the order was for the section behind

    def _stands(self, lp: "LocoPilot", stage: Stage, event: e.Stopped) -> None:
        railway, view = stage.railway, cab_view(stage.railway, lp.train)
        for mark in view.landmarks:
            if mark.at - view.odometer > _ALONGSIDE_METRES:
                break
            if mark.kind == "gate" and self.gate_unproved and not mark.clear:
                stage.later(_CLOSING_A_GATE_SECONDS, lp.post, c.WorkGate(mark.name, closed=True, chains=True))
            elif mark.kind == "gate" and self.gate_unproved:
                stage.later(1, lp.post, "look")
            elif mark.kind == "distant":
                lp.tell(stage, "standing", train=lp.train, gear=mark.name)
            elif mark.kind == "home" and "post-telephone" in railway.station.rules:
                lp.tell(stage, "on-post-telephone", after=20, train=lp.train, gear=mark.name)
        if (
            self.wrong_line_to
            and self.stop_at is not None
            and self.stop_at - view.odometer < _ALONGSIDE_METRES
        ):
            lp.tell(stage, "standing", train=lp.train, gear=self.wrong_line_to)
        if self.relieving and view.obstacle is not None:
            self.relieving, lp.caution = False, _PUSHING
            stage.later(_COUPLING_SECONDS, lp.post, "coupled")

    def wake(self, lp: "LocoPilot", stage: Stage, cue: str) -> None:
        railway = stage.railway
        if cue == "examined":
            for fault in gear.UNSAFE_VEHICLES:
                if railway.has_fault(gear.train(lp.train), fault):
                    stage.perform(lp.post, c.SetFault(gear.train(lp.train), fault, on=False))
            lp.tell(stage, "examined", after=1, train=lp.train)
        elif cue == "coupled":
            for other in list(railway.state.trains):
                if railway.has_fault(gear.train(other), "stalls"):
                    stage.perform(lp.post, c.Say(c.loco_pilot(other), "power-off"))  # he goes on at caution
                    stage.perform(lp.post, c.SetFault(gear.train(other), "stalls", on=False))

    def stops_at_distant(self, stage: Stage, mark: Landmark) -> bool:
        if mark.name == self.distant:
            return mark.hand != "green"
        return mark.hand == "red" and stage.railway.has_fault(mark.name, "stuck-off")
