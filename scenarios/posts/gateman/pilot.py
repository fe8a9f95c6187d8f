"""A Loco Pilot who also answers to the gateman's flags, lamps and detonators."""

from dataclasses import dataclass, field
from typing import ClassVar

from interlocking import commands as c
from interlocking import events as e
from interlocking.cab import CabView, Landmark
from interlocking.gateman_post import commands as g
from interlocking.gateman_post import events as ge
from interlocking.gateman_post.fate import OUT_OF_SIGHT
from interlocking.gateman_post.lodge import GateLodge, banner_shows, lodge_of, place_of, seen_as, to_go
from scenarios.colleagues.base import Stage
from scenarios.colleagues.crew import LocoPilot

# Our estimates.
_SIGHT = 300  # of a flag, a hand lamp or an obstruction
_SHORT_OF_GATE = 30
_STANDS = 60
_ASSISTANT_CHECKS = 180  # with no hand signal, the crew makes sure of the gate itself: GR 3.73(2)(c)
_EXAMINED = 240
_REAR_CATCHES_UP = 12
_FOR_GOOD = 1e9


@dataclass(slots=True)
class GatePilot(LocoPilot):
    heeds: bool = False  # the crew looks back, and so can see a signal given as the train goes by
    wary: bool = False  # he will pass the gate only on a hand signal
    waved: bool = False
    waiting_since: int = 0
    reacted: list[str] = field(default_factory=list)
    NOTICES: ClassVar = (*LocoPilot.NOTICES, ge.GateDetonatorBurst)  # type: ignore[assignment]

    def notice(self, stage: Stage, event: e.Event) -> None:
        if isinstance(event, e.Acted) and isinstance(papers := event.command, g.GateCaution):
            if papers.train == self.train:
                self.wary = self.wary or papers.hand_signal
                self.authorised += papers.signals
                self.wake(stage, "go")
        elif isinstance(event, ge.GateDetonatorBurst):
            if event.train == self.train:
                self._stop(stage, "detonator")
        else:
            if isinstance(event, e.TrainEntered) and event.train == self.train:
                stage.later(1, self.post, "gate")
            LocoPilot.notice(self, stage, event)

    def wake(self, stage: Stage, cue: str) -> None:
        if cue != "gate":
            LocoPilot.wake(self, stage, cue)
            return
        railway = stage.railway
        train, lodge = railway.state.trains.get(self.train), lodge_of(railway)
        if train is None:
            return
        if self.overran and not train.moving:
            self._stands_past_signal(stage)
        gap = to_go(railway, lodge.gate, train)
        if gap > 0:
            self._look_ahead(stage, lodge, gap)
        elif gap > -train.length - OUT_OF_SIGHT:
            self._look_back(stage, lodge, -gap - train.length)
        far = gap - abs(lodge.place(stage.now)) - 2 * _SIGHT
        passed = gap < -train.length - OUT_OF_SIGHT
        stage.later(60 if passed else max(int(far) // 25, 1 if train.moving else 3), self.post, "gate")

    def _stands_past_signal(self, stage: Stage) -> None:
        """The Station Master sends him on."""
        self.overran = ""
        self._hold(stage, _STANDS)

    def _react(self, stage: Stage, why: g.Reaction) -> bool:
        """False if he has already acted on this."""
        if why in self.reacted:
            return False
        self.reacted.append(why)
        stage.perform(self.post, g.GateCrew(self.train, why))
        return True

    def _stop(self, stage: Stage, why: g.Reaction) -> None:
        if self._react(stage, why) and (why == "detonator" or not self.wary):
            self._hold(stage, _STANDS * 2)
            self.caution = self.caution or 25
        self.wary, self.waved = True, False
        self._drive(stage)

    def _look_ahead(self, stage: Stage, lodge: GateLodge, gap: float) -> None:
        state = stage.railway.state
        train, night = state.trains[self.train], state.weather.night
        to_man = gap - place_of(train.direction, lodge.place(stage.now))
        hand = seen_as(lodge.hand, night=night) if 0 <= to_man <= _SIGHT else ""
        why: g.Reaction | None = "red" if hand == "red" else None
        if gap <= _SIGHT and lodge.obstruction:
            why = "obstruction"
        elif gap <= _SIGHT and banner_shows(lodge, train.direction, night=night):
            why = "banner"
        self.wary = self.wary or self.wary_of_gate
        if why or train.moving or gap > 2 * _SHORT_OF_GATE or not state.gates_closed[lodge.gate]:
            self.waiting_since = stage.now
        if why:
            if self.waved or why not in self.reacted:
                self._stop(stage, why)
        elif self.wary and not self.waved:
            green = hand == "green" and lodge.at_gate(stage.now)
            if green:
                self._react(stage, "waved-on")
            if green or stage.now - self.waiting_since >= _ASSISTANT_CHECKS:
                self.waved = True
                self._drive(stage)

    def _look_back(self, stage: Stage, lodge: GateLodge, tail_past: float) -> None:
        if self.wary:
            self.wary, self.caution = False, None
            self._drive(stage)
        passage = lodge.passages.get(self.train)
        if passage is None or not passage.sign_seen:
            return
        hand = seen_as(lodge.hand, night=stage.railway.state.weather.night)
        if passage.sign == "parted" and hand == "red":
            if self._react(stage, "red"):
                self._hold(stage, _EXAMINED)
                self._drive(stage)
                stage.later(_REAR_CATCHES_UP, self.post, g.GateWreck(self.train, "collision"))
            return
        alarmed = lodge.alarm_at is not None and stage.now - lodge.alarm_at < _STANDS
        right = hand == ("parting" if passage.sign == "parted" else "red")
        if self.heeds and right and alarmed and tail_past >= 0 and self._react(stage, "heeded"):
            self._hold(stage, _EXAMINED)
            self._drive(stage)

    def _may_pass(self, signal: Landmark, aspect: e.Aspect) -> bool:
        return signal.name in self.authorised or LocoPilot._may_pass(self, signal, aspect)

    def _limits(self, stage: Stage, view: CabView) -> list[c.Limit]:
        limits, railway = LocoPilot._limits(self, stage, view), stage.railway
        if self.wary and not self.waved:
            gap = to_go(railway, lodge_of(railway).gate, railway.state.trains[self.train])
            if gap > 0:
                limits.append(c.Limit(view.odometer + gap - _SHORT_OF_GATE, _FOR_GOOD, 0))
        return limits
