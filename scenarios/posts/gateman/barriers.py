"""How a careful gateman shuts and opens his own kind of gate."""

from collections.abc import Iterator
from dataclasses import dataclass

from interlocking.gate_frame import LIFTING, SLIDING
from interlocking.gateman_post import commands as g
from interlocking.gateman_post.lodge import BOOMS_LOCKED, ROAD_SIDES, SIDES
from interlocking.gateman_post.view import GateView
from interlocking.station import Direction
from rulebook.gateman_post.gates import GateRules
from scenarios.posts.gateman.memory import GateMemory
from scenarios.station_master.desk import Advice

Steps = Iterator[Advice | None]  # None: there is nothing to do but wait
_LOOK_LASTS = 40
_ASKS_AGAIN = 120
_WHY = {
    "lower-barriers": "Wind the barriers down.",
    "draw-G": "Take key G out of the winch.",
    "G-into-GF2": "Put key G into lever GF-2.",
    "reverse-GF2": "Pull GF-2. It locks the booms and frees GF-1.",
    "reverse-GF1": "Pull GF-1. It frees key P.",
    "draw-P": "Take out key P.",
    "P-into-EKT": "Turn key P in the transmitter. The Station Master can now take his signals OFF.",
    "P-out-of-EKT": "The Station Master has freed key P. Take it out of the transmitter.",
    "P-into-GF1": "Put key P back into GF-1.",
    "normal-GF1": "Put GF-1 back.",
    "normal-GF2": "Put GF-2 back. It unlocks the booms.",
    "G-out-of-GF2": "Take key G out of GF-2.",
    "G-into-winch": "Put key G into the winch.",
    "raise-barriers": "Wind the barriers up.",
    "draw-S": "Take out key S. It frees the first sliding boom.",
    "roll-boom-1": "Roll the first boom across the road.",
    "draw-SB1": "Take out key SB-1. That locks the first boom.",
    "roll-boom-2": "Roll the second boom across the road.",
    "draw-SB2": "Take out key SB-2. That locks the second boom.",
    "SB2-into-EKT": "Send key SB-2 to the Station Master through the transmitter.",
}
_UNDO_SLIDING = "Take the sliding booms off in the reverse order."


@dataclass(frozen=True, slots=True)
class Gateman:
    """All that the adviser may go by."""

    view: GateView
    memory: GateMemory
    rules: GateRules
    pn: int

    def knows(self, *troubles: g.Trouble) -> bool:
        return any(each in self.memory.found for each in troubles)

    @property
    def cut_off(self) -> bool:
        return not self.view.telephone or self.knows("telephone")

    @property
    def failed(self) -> bool:
        return self.knows("barrier", "key-open", "key-closed", "signal-at-on", "signal-stuck-off")

    def first_side(self) -> Direction:
        coming = [train.side for train in self.view.trains if train.to_go > 0]
        answered = [side for train, side in self.memory.due.items() if train in self.memory.answered]
        return next(iter([*coming, *answered, *self.memory.due.values()]), "UP")

    def hold(self, by_day: g.HandSignal, by_night: g.HandSignal, why: str) -> Steps:
        hand = by_night if self.view.night else by_day
        if self.view.hand != hand:
            yield Advice(g.GateShow(hand), why)

    def tell(self, report: g.Report, why: str) -> Steps:
        """Once, with a private number."""
        if f"told {report}" not in self.memory.done and not self.cut_off:
            yield Advice(g.GatePhone(report, self.pn), why)

    def flag(self, why: str) -> Steps:
        what: g.Banner = "lamp" if self.view.night else "flag"
        for side in sorted(SIDES, key=lambda side: side != self.first_side()):
            if self.view.banners.get(side) != what:
                yield Advice(g.GateBanner(side, what), why)

    def unflag(self) -> Steps:
        for side in self.view.banners:
            yield Advice(
                g.GateBanner(side, "none"), "The road is locked. Take the Stop signal off the track."
            )

    def levers_back(self, why: str) -> Steps:
        for side in self.view.levers:
            yield Advice(g.GateLever(side, False), why)


def _frame_step(step: str) -> Advice:
    return Advice(g.GateFrameStep(step), _WHY.get(step, _UNDO_SLIDING))


def _chains(view: GateView) -> Steps:
    if not view.chained:
        yield Advice(g.GateChain(True), "Put the safety chains across the road.")
    if not view.locked:
        yield Advice(g.GateLock(True), "Padlock the chains.")


def secure(man: Gateman, *, send_key: bool = False) -> Steps:
    view, frame = man.view, man.view.frame
    if view.crossing and not view.barred:
        yield None
    if frame is None:
        if view.secured:
            return
        if man.knows("barrier"):
            yield from _chains(view)
        for side in ROAD_SIDES:
            if side not in view.down:
                yield Advice(g.GateBarrier(side, True), "The road is clear. Lower the barrier.")
        yield Advice(g.GateLock(True), "Lock the gate.")
    elif man.knows("key-open") or (man.knows("barrier") and (view.chained or not send_key)):
        if not frame.sliding:
            yield from _chains(view)
    elif man.knows("barrier"):
        if "wrote sliding-booms" not in man.memory.done:
            yield Advice(
                g.GateWrite("sliding-booms"), "Write in the register before you use the sliding booms."
            )
        yield from man.tell("sliding-booms", "Tell the Station Master that you will use the sliding booms.")
        if frame.sliding < len(SLIDING):
            yield _frame_step(SLIDING[frame.sliding][0])
    elif frame.lifting < (len(LIFTING) if send_key and not man.knows("key-closed") else BOOMS_LOCKED):
        yield _frame_step(LIFTING[frame.lifting][0])
    elif frame.lever_back and send_key:
        yield Advice(g.GateFrameStep("reverse-GF1"), "The danger is over. Pull GF-1 again.")


def _make_sure(man: Gateman) -> Steps:
    view, memory = man.view, man.memory
    if man.cut_off and not man.rules.interlocked:
        if memory.train_seen_at is not None and view.now - memory.train_seen_at < _ASKS_AGAIN:
            yield None
        for side in SIDES:
            if view.now - memory.clear_at.get(side, -_LOOK_LASTS) >= _LOOK_LASTS:
                yield Advice(g.GateLook(side), "No telephone will warn you. Look and listen along the line.")
    elif memory.may_open:
        return
    elif (man.rules.leave_to_open or memory.tails_unseen or memory.kept_closed) and not man.cut_off:
        if memory.asked_at is None or view.now - memory.asked_at >= _ASKS_AGAIN:
            yield Advice(g.GatePhone("may-i-open", man.pn), "Ask the Station Master's permission to open.")
        yield None
    elif view.proved and not view.released:
        yield None


def _emergency_key(man: Gateman) -> Steps:
    assert man.view.frame
    if "may use the key" not in man.memory.done and not man.cut_off:
        yield from man.tell("emergency-key", "Ask the Station Master's permission to use the emergency key.")
        yield None
    if not man.view.frame.emergency_key_out:
        yield Advice(g.GateFrameStep("draw-emergency-key"), "Break the seal and take out the crank handle.")
    yield Advice(g.GateFrameStep("crank-up"), "Crank the booms up.")


def open_up(man: Gateman) -> Steps:
    view, frame = man.view, man.view.frame
    if view.barred and not (frame and frame.emergency_key_out):
        yield from _make_sure(man)
    if not man.rules.interlocked or man.failed:
        yield from man.flag("Before you open, put a Stop signal on the track on each side.")
    if man.rules.normally_closed:
        yield from man.hold("furled", "white-lamp", "Have your hand signals ready while the gate is open.")
    if view.locked:
        yield Advice(g.GateLock(False), "No train is due. Unlock the gate.")
    if view.chained:
        yield Advice(g.GateChain(False), "Take the chains off.")
    if frame is None:
        for side in sorted(view.down, key=lambda side: side in view.waiting):
            yield Advice(g.GateBarrier(side, False), "Raise the barriers, beginning away from the traffic.")
    elif frame.sliding:
        yield _frame_step(SLIDING[frame.sliding - 1][1])
    elif frame.cranked_down or (frame.lifting == len(LIFTING) and man.knows("key-closed")):
        yield from _emergency_key(man)
    elif frame.lever_back:
        yield Advice(g.GateFrameStep("reverse-GF1"), "The danger is over. Pull GF-1 again.")
    elif frame.lifting:
        yield _frame_step(LIFTING[frame.lifting - 1][1])
