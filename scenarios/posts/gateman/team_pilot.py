"""A simulated Loco Pilot between a person at the desk and a person at the gate."""

from dataclasses import dataclass, fields
from typing import TYPE_CHECKING, cast

from interlocking import commands as c
from interlocking import events as e
from interlocking import gear
from interlocking.cab import Landmark
from interlocking.gateman_post import commands as g
from interlocking.gateman_post.lodge import GateLodge, lodge_of
from scenarios.colleagues.base import Stage
from scenarios.colleagues.crew import LocoPilot
from scenarios.posts.gateman.pilot import GatePilot

if TYPE_CHECKING:
    from scenarios.runner import Run

WITHIN_CALL = 60  # metres from the engine to the gateman; our estimate


def pass_the_word(stage: Stage, post: str, train: str) -> None:
    """The crew tells the gateman that his telephone has failed, if it still has and he does not know."""
    lodge = lodge_of(stage.railway)
    if "telephone" in lodge.troubles and "telephone" not in lodge.seen and lodge.at_gate(stage.now):
        stage.perform(post, g.GateAdvise("telephone-dead", train, by_hand=True))


@dataclass(slots=True)
class GateTeamPilot(GatePilot):
    """He takes the desk's own papers, and leaves the closing of this gate to its gateman."""

    has_word: bool = False

    def _cautioned(self, stage: Stage) -> None:
        railway, gate = stage.railway, lodge_of(stage.railway).gate
        failed = any(railway.has_fault(name) for name in (gear.phone(gate), gear.barrier(gate)))
        self.wary = self.wary or failed
        if railway.has_fault(gear.phone(gate)):
            self.special.gate_unproved = False

    def hear(self, stage: Stage, sender: str, message: c.Say) -> None:
        LocoPilot.hear(self, stage, sender, message)
        self.has_word = self.has_word or message.topic in ("word-to-gateman", "caution-for-gate")
        if message.topic == "caution-for-gate":
            self._cautioned(stage)

    def _read(self, stage: Stage, form: c.WriteForm) -> None:
        LocoPilot._read(self, stage, form)
        gates = stage.railway.layout.ahead[stage.railway.state.trains[self.train].direction].gates
        if form.form == "T/409" and lodge_of(stage.railway).gate in gates:
            self._cautioned(stage)

    def _look_ahead(self, stage: Stage, lodge: GateLodge, gap: float) -> None:
        if self.has_word and gap <= WITHIN_CALL:
            pass_the_word(stage, self.post, self.train)
        GatePilot._look_ahead(self, stage, lodge, gap)

    def _stands_past_signal(self, stage: Stage) -> None:
        """He waits for the Station Master's papers."""

    def _may_pass(self, signal: Landmark, aspect: e.Aspect) -> bool:
        return LocoPilot._may_pass(self, signal, aspect)


def heed_the_gateman(stage: Stage, train: str) -> None:
    """Puts such a Loco Pilot on a train that is just setting out, unless a person drives it."""
    colleagues, post = cast("Run", stage).progress.colleagues, c.loco_pilot(train)
    if type(usual := colleagues.get(post)) is LocoPilot:
        colleagues[post] = GateTeamPilot(**{each.name: getattr(usual, each.name) for each in fields(usual)})
