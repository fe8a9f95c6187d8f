"""How a careful gateman deals with an obstruction."""

from interlocking.gateman_post import commands as g
from interlocking.gateman_post.lodge import SIDES, place_of, side_of
from interlocking.station import Direction
from scenarios.posts.gateman.barriers import Gateman, Steps, secure
from scenarios.station_master.desk import Advice

_INTERMEDIATE = 600
_OUTER = (1200, 1210, 1220)
_APART = 10
_SAFETY_RADIUS = 45
_TIME_FOR_ANOTHER = 700  # metres between him and the train: our estimate
_CALLS = 3
_REPORT = "Tell the Station Master of the obstruction, so that he holds the trains."


def _go(man: Gateman, side: Direction, metres: int, why: str) -> Steps:
    view, place = man.view, place_of(side, metres)
    if view.going_to != place:
        yield Advice(g.GateWalk(side, metres), why)
    if view.place != place:
        yield None


def come_back(man: Gateman) -> Steps:
    yield from _go(man, side_of(man.view.place), 0, "Go back to the gate.")


def _train_coming(man: Gateman, side: Direction, down: list[int], gap: float) -> Steps:
    """The book says detonators, so he lays the usual three if the train leaves him time."""
    out = place_of(side, man.view.place)
    near = [at for at in down if at >= out - _SAFETY_RADIUS]
    lay = Advice(g.GateDetonator(True), "A train is coming. Lay a detonator here, and show it red.")
    if man.view.in_case and gap > 0 and not near:
        yield lay
    if not near:
        yield None
    more = len(near) < len(_OUTER) and out <= max(near) + _APART
    if more and man.view.in_case and gap > _TIME_FOR_ANOTHER:
        yield from _go(man, side, max(near) + _APART, "There is time for another, ten metres further on.")
        yield lay
    yield from _go(man, side, max(near) + _SAFETY_RADIUS, "Stand 45 metres clear of the detonators.")
    yield None


def _protect(man: Gateman, side: Direction) -> Steps:
    view, memory = man.view, man.memory
    out = place_of(side, view.place)
    down = [abs(at) for at in view.detonators if side_of(at) == side]
    coming = [train for train in view.trains if train.side == side and train.to_go > 0]
    if side in memory.protected or all(metres in down for metres in _OUTER):
        if _INTERMEDIATE in down and out >= _INTERMEDIATE and side not in memory.protected:
            yield from _go(man, side, _INTERMEDIATE, "Go back to the detonator at 600 metres.")
            yield Advice(g.GateDetonator(False), "Pick it up.")
        return
    yield from man.hold("red-flag", "red-lamp", "Take the detonators, and show red all the way.")
    if out > 100 and any(train.speed > 0 for train in coming):
        yield from _train_coming(man, side, down, coming[0].to_go - out)
    for metres in (_INTERMEDIATE, *_OUTER):
        if metres not in down and view.in_case:
            why = f"Hurry out on the {side} side, to {metres} metres."
            yield from _go(man, side, metres, why)
            yield Advice(g.GateDetonator(True), "Lay a detonator here.")


def _at_the_gate(man: Gateman) -> Steps:
    view, memory, frame = man.view, man.memory, man.view.frame
    yield from man.levers_back("The line is obstructed. Put the gate signal to ON.")
    if frame and view.proved and not frame.sliding:
        yield Advice(g.GateFrameStep("normal-GF1"), "Put GF-1 back. It throws the station's signals to ON.")
    if view.obstruction != "mast" and "tried" not in memory.done:
        yield Advice(g.GateClear(), "Try to get it off the line.")
    yield from man.flag("Put a Stop signal on the track at both ends, the train's side first.")
    if view.obstruction == "mast":
        yield from secure(man)
        if "shout" not in memory.done:
            yield Advice(g.GateAlarm("shout"), "The wires may be live. Shout to keep everybody away.")
    if memory.calls_unanswered < _CALLS:
        yield from man.tell("obstruction", _REPORT)
    yield from secure(man)
    if view.obstruction in ("lorry", "smash") and not view.noted:
        yield Advice(g.GateNote(), "Note the vehicle's number, its driver and its owner.")


def obstruction(man: Gateman) -> Steps:
    view, memory = man.view, man.memory
    at_gate = view.place == 0 == view.going_to
    if at_gate:
        yield from _at_the_gate(man)
    first = next(iter(memory.laid), side_of(view.going_to) if view.going_to else man.first_side())
    for side in sorted(SIDES, key=lambda side: side != first):
        yield from _protect(man, side)
    yield from come_back(man)
    if memory.calls_unanswered <= _CALLS:
        yield from man.tell("obstruction", _REPORT)
    if view.noted:
        yield from man.tell("vehicle", "Give the Station Master the vehicle's particulars.")
    if view.help_here:
        yield Advice(g.GateClear(), "Help has come. Clear the line with them.")
    yield None
