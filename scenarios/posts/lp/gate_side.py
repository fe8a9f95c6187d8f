"""A gate as a team's Loco Pilot meets it, whether a person or a simulated colleague keeps it."""

from dataclasses import dataclass, field
from typing import ClassVar

from interlocking import commands as c
from interlocking import events as e
from interlocking.gateman_post import commands as g
from interlocking.gateman_post import events as ge
from interlocking.gateman_post.lodge import GateLodge, banner_shows, place_of, seen_as
from interlocking.lp_post import road
from interlocking.lp_post.controls import within_reach
from interlocking.lp_post.events import CabMark, CabSighted
from interlocking.lp_post.kit import kit_of, motion_of, place, take_away, tell
from interlocking.world import World
from scenarios.colleagues.base import Colleague, Stage
from scenarios.posts.gateman.team_pilot import WITHIN_CALL, pass_the_word
from scenarios.posts.lp.crew import CabAssistant
from scenarios.posts.lp.trip import CabTrip

_BANNER_METRES = 5  # SR App II 1.4(2)
# Our estimates.
_LOOKS_AGAIN = 3  # seconds
_WALKED_OFF = 300  # metres from where the crew first saw him
_MAN, _BANNER = "gateman", "banner"


def _lodge(world: World, gate: str) -> GateLodge | None:
    """Only a gate that a person keeps has one."""
    lodge = world.state.kits.get(gate)
    return lodge if isinstance(lodge, GateLodge) else None


@dataclass(slots=True, kw_only=True)
class CabTeamAssistant(CabAssistant):
    """At a gate that a person keeps, he checks the locks and signals the train on, but works nothing."""

    def wake(self, stage: Stage, cue: str) -> None:
        railway, lodge = stage.railway, _lodge(stage.railway, self.gate)
        if lodge is None or cue not in ("gate-closed", "gate-opened"):
            CabAssistant.wake(self, stage, cue)
        elif cue == "gate-opened":
            tell(railway, "assistant", cue)
            stage.later(self.walk, self.post, "back")
        elif lodge.road[1] and not lodge.obstruction:
            kit_of(railway).assistant_out = "at-gate"
            tell(railway, "assistant", cue, self.gate)
        else:
            stage.later(_LOOKS_AGAIN, self.post, cue)


@dataclass(slots=True, kw_only=True)
class CabGateSide(Colleague):
    """Shows the cab the gateman's flags and detonators, and shows the gateman what the crew made of them."""

    trip: CabTrip
    placed: list[str] = field(default_factory=list)
    reacted: list[str] = field(default_factory=list)
    has_word: bool = False
    looks_at: int = 0
    NOTICES: ClassVar = (e.Acted, e.Reached, e.HeadPassed, e.Stopped, CabSighted, ge.GateTroubleOver)

    def notice(self, stage: Stage, event: e.Event) -> None:
        command = event.command if isinstance(event, e.Acted) else None
        if isinstance(command, c.Say) and command.to == c.loco_pilot(self.trip.train):
            self.has_word = self.has_word or command.topic in ("word-to-gateman", "caution-for-gate")
        elif isinstance(event, CabSighted):
            self._react(stage, event.mark)
        else:
            self._look(stage)

    def wake(self, stage: Stage, cue: str) -> None:
        if stage.now == self.looks_at:
            self._look(stage)

    def _react(self, stage: Stage, mark: CabMark) -> None:
        seen: dict[str, g.Reaction] = {f"flag {_MAN}": "red", f"flag {_BANNER}": "banner"}
        why = seen.get(mark.key, "obstruction" if mark.kind == "vehicles" else None)
        if why and why not in self.reacted:
            self.reacted.append(why)
            stage.perform(self.post, g.GateCrew(self.trip.train, why))

    def _look(self, stage: Stage) -> None:
        railway, kit = stage.railway, kit_of(stage.railway)
        gates = [mark for mark in kit.ahead.values() if mark.kind == "gate"]
        before, wanted = (list(kit.lineside), dict(kit.gate_hands)), []
        for gate in gates:
            if lodge := _lodge(railway, gate.name):
                wanted += self._kept_by_a_person(stage, gate, lodge)
            else:
                self._kept_by_a_colleague(stage, gate)
        for key in self.placed:
            if all(mark.key != key for mark in wanted):
                take_away(railway, key)
        for mark in wanted:
            if mark not in kit.lineside:
                place(railway, mark)
        self.placed = [mark.key for mark in wanted]
        if before != (kit.lineside, kit.gate_hands):
            road.look(railway)
        if gates and self.looks_at <= stage.now:
            self.looks_at = stage.now + _LOOKS_AGAIN
            stage.later(_LOOKS_AGAIN, self.post, "look")

    def _kept_by_a_colleague(self, stage: Stage, gate: CabMark) -> None:
        """He closes for a train that stands at his gate, and signals on one that is under caution."""
        railway, kit = stage.railway, kit_of(stage.railway)
        if not any(held.paper.gate == gate.name for held in kit.papers):
            return
        if railway.state.gates_closed[gate.name]:
            kit.gate_hands[gate.name] = "green"
        elif kit.standing_since is not None and within_reach(railway, ("gate",)):
            stage.later(1, gate.name, c.WorkGate(gate.name, closed=True, chains=True))

    def _kept_by_a_person(self, stage: Stage, gate: CabMark, lodge: GateLodge) -> list[CabMark]:
        railway, kit, side = stage.railway, kit_of(stage.railway), self.trip.direction
        night, odometer = railway.state.weather.night, motion_of(railway)[0]
        hand, at_gate = seen_as(lodge.hand, night=night), lodge.at_gate(stage.now)
        if self.has_word and gate.at - odometer <= WITHIN_CALL:
            pass_the_word(stage, self.post, self.trip.train)
        green = (hand == "green" and at_gate) or kit.assistant_out == "at-gate"
        kit.gate_hands[gate.name] = "green" if green else "none"
        marks = [
            CabMark(gate.at - abs(spot), "detonators", str(abs(spot)), figure=lodge.detonators.count(spot))
            for spot in dict.fromkeys(lodge.detonators)
            if place_of(side, spot) > 0
        ]
        if banner_shows(lodge, side, night=night):
            marks.append(CabMark(gate.at - _BANNER_METRES, "flag", _BANNER, hand="red"))
        if lodge.obstruction:
            marks.append(CabMark(gate.at, "vehicles", f"gate {gate.name}"))
        if hand == "red" and (out := place_of(side, lodge.place(stage.now))) >= 0:
            # Once seen he counts as standing still, or he would walk past a train that had stopped for him.
            shown = kit.ahead.get(f"flag {_MAN}")
            stays = shown is not None and shown.seen and abs(gate.at - out - shown.at) < _WALKED_OFF
            marks.append(CabMark(shown.at if shown and stays else gate.at - out, "flag", _MAN, hand="red"))
        return [mark for mark in marks if mark.at > odometer]
