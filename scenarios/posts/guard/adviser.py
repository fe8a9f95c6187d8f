"""What a careful guard would do next, from the guard's own view and memory."""

from collections.abc import Callable
from dataclasses import dataclass
from math import ceil

from interlocking import commands as c
from interlocking.guard_post import van as g
from interlocking.guard_post.work import GuardView
from interlocking.on_foot import commands as f
from interlocking.on_foot.view import FootView, SeenRake
from interlocking.station import Direction, opposite
from scenarios.plan import PlannedTrain
from scenarios.posts.foot_seat import FootMemory
from scenarios.posts.foot_steps import once, passing_train, show, tell, walk_to, watch_train
from scenarios.posts.on_foot import LP, SM, Steps
from scenarios.station_master.desk import Advice

_GO_ON = ("guard-lp-signal-off", "guard-lp-recall", "guard-lp-waiting")


@dataclass(slots=True)
class GuardNotes:
    """The guard's rough journal."""

    painted: str = ""
    owner: str = ""
    km: float = 0.0


@dataclass(frozen=True, slots=True)
class GuardRound:
    """All that the adviser goes by."""

    seen: GuardView
    memory: FootMemory
    notes: GuardNotes
    train: PlannedTrain
    rightward: Direction
    double: bool
    line: str
    pn: int
    gradient: int

    @property
    def view(self) -> FootView:
        return self.seen.about

    @property
    def portion(self) -> SeenRake:
        """The part of the train that has the van."""
        found = self.view.part_with(self.seen.van)
        assert found
        return found


def advise(r: GuardRound) -> Steps:
    if r.view.part_with(r.seen.van):
        yield from _WORK[r.memory.work](r)


def _mark(r: GuardRound) -> Steps:
    van, dark = r.portion.vehicles[-1], r.view.lamp_needed
    if r.seen.gauges and van.mark not in (("flashing-lamp",) if dark else ("board", "unlit-lamp")):
        why = "At night or in thick weather the last vehicle needs the flashing red lamp."
        yield Advice(
            g.GuardFitMark("flashing-lamp" if dark else "board"), why if dark else "Put up the tail board."
        )


def _just_signalled(r: GuardRound, since: int) -> bool:
    """The Loco Pilot needs a moment to answer."""
    shown = r.memory.shown_at if r.view.signal == "green" else -1
    given = max(shown, r.memory.said.get("guard-right-away", -1))
    return given >= max(since, r.view.now - 5)


def _go_on(r: GuardRound) -> Steps:
    """Starts the train if the Loco Pilot is waiting for that, and exchanges signals once it moves."""
    view, memory = r.view, r.memory
    asked = max(memory.heard.get(topic, -1) for topic in _GO_ON)
    unseen = view.sight < abs(r.portion.front - r.portion.rear)
    if r.portion.velocity:
        wanted = any(memory.since(f"guard-lp-{call}", "guard-all-right") for call in ("starting", "calls"))
        if unseen and wanted:
            yield Advice(
                c.Say(LP, "guard-all-right"),
                "Your lamp cannot be seen, so give the all-right by walkie-talkie.",
            )
        if "guard-lp-starting" in memory.heard:
            yield from show(view, "green", "Keep the all-right signal out until the train is well away.")
    elif asked > memory.heard.get("guard-lp-starting", -1):
        if not view.aboard:
            yield Advice(f.FootBoard(), "Get into your van before you start the train.")
        if r.seen.valve_open:
            yield Advice(g.GuardValve(open=False), "Close the brake valve, so that the brakes can release.")
        if _just_signalled(r, asked):
            return
        if view.now - memory.whistled_at > 20:
            yield Advice(f.FootWhistle(), "The signal is OFF and all is right. Sound your whistle.")
        if unseen:
            why = "The Loco Pilot cannot see your lamp in this weather. Start him by walkie-talkie."
            yield Advice(c.Say(LP, "guard-right-away"), why)
        yield Advice(
            f.FootShow("green", "lamp" if view.lamp_needed else "flag"), "Show green to the Loco Pilot."
        )


def _station(r: GuardRound) -> Steps:
    if r.seen.station_hand == "red" and r.portion.velocity and not r.seen.valve_open and r.view.aboard:
        yield Advice(g.GuardValve(open=True), "The station is showing Stop. Apply the brake.")
    if r.seen.station_hand == "none":
        yield from tell(r.memory, SM, "guard-no-station-signal", "The station gave no signal. Report it.")
    if r.seen.station_hand and not r.seen.valve_open:
        yield from show(r.view, "green", "Exchange all-right signals with the station and your Loco Pilot.")


def _start(r: GuardRound) -> Steps:
    if "guard-lp-starting" not in r.memory.heard:
        yield from _mark(r)
        least = 4.7 if r.train.kind == "goods" and r.seen.van - 1 > 58 else 4.8
        low = r.seen.gauges is not None and min(r.seen.gauges[0], r.seen.gauges[1] - 1) < least - 0.01
        if low:
            why = f"Your van must show {least} and {least + 1:.1f}. Have the fault put right."
            yield from tell(r.memory, LP, "guard-pressure-low", why)
        yield from once(
            r.memory, g.GuardAtVan("examine-train"), "Walk along the train: couplings, brakes and doors."
        )
        for vehicle in r.seen.noticed:
            yield Advice(g.GuardAtVehicle("secure-door", vehicle), "Secure the door that is free to swing.")
        yield from once(
            r.memory, g.GuardAtVan("continuity-test"), "The engine is newly on. Test brake continuity."
        )
        if r.seen.gauges is None:
            yield Advice(f.FootBoard(), "Go back to your van.")
        if low:
            return
    yield from _station(r)
    yield from _go_on(r)


def _run_through(r: GuardRound) -> Steps:
    if (other := passing_train(r.view)) and r.seen.station_hand is None:
        yield from watch_train(r.view, r.memory, other)
    yield from _station(r)
    yield from _go_on(r)


def _arrival(r: GuardRound) -> Steps:
    yield from _go_on(r)
    if r.portion.velocity or "guard-sm-complete" not in r.memory.heard:
        return
    mark = r.seen.fouling_mark
    if mark is not None and (r.portion.rear - mark) * r.portion.facing < 0:
        if r.memory.since("guard-sm-complete", "guard-draw-ahead"):
            yield Advice(
                c.Say(LP, "guard-draw-ahead"),
                "Your van is outside the fouling mark. Have the train drawn up.",
            )
    elif r.memory.since("guard-sm-complete", "guard-complete"):
        why = "The train is complete and inside the fouling mark. Say so, with your private number."
        yield Advice(c.Say(SM, "guard-complete", r.train.number, line=r.line, pn=r.pn), why)


def _far_laid(r: GuardRound, edge: float, outward: int, line: Direction) -> list[float]:
    outs = ((each.where - edge) * outward for each in r.memory.laid if each.line == line)
    return [out for out in outs if out > 1195]


def _protect(r: GuardRound, edge: float, outward: int, line: Direction, *, stay: bool = False) -> Steps:
    view, far = r.view, _far_laid(r, edge, outward, line)
    other = next((rake for rake in view.rakes if not rake.own and rake.direction == line), None)
    if other and not other.velocity:
        return
    if other or len(far) < 3 or stay:
        yield from show(view, "red", "Show Stop all the time that you are out.")
    if len(far) >= 3:
        if stay or other:
            yield from walk_to(
                view, r.rightward, edge + outward * (max(far) + 50), "Stand 45 m clear of the detonators."
            )
    elif other and r.memory.laid_at < r.memory.sighted_at:
        yield Advice(f.FootLay(line), "A train is coming. Lay a detonator here, at once.")
    elif other:
        last = r.memory.laid[-1].where
        yield from walk_to(
            view, r.rightward, last + outward * 50, "Get clear of the detonator, still showing Stop."
        )
    else:
        near = any(
            abs((each.where - edge) * outward - 600) < 30 for each in r.memory.laid if each.line == line
        )
        out = max(far, default=1195) + 10 if near or far else 600
        why = (
            "Three detonators go down 10 m apart, from 1,200 m."
            if out > 600
            else "The first detonator goes down at 600 m."
        )
        yield from walk_to(view, r.rightward, edge + outward * out, why)
        yield Advice(f.FootLay(line), why)


def _protect_rear(r: GuardRound, *, stay: bool = False) -> Steps:
    yield from _protect(r, r.portion.rear, -r.portion.facing, r.train.direction, stay=stay)


def _recalled(r: GuardRound) -> Steps:
    for charge in r.view.laid if not r.portion.velocity else ():
        if charge.line == r.train.direction and 0 < (r.portion.rear - charge.where) * r.portion.facing < 1190:
            why = "You are recalled. Leave the three detonators, and pick up the one on your way back."
            yield from walk_to(r.view, r.rightward, charge.where, why)
            yield Advice(f.FootLift(), why)
    yield from _go_on(r)


def _on_stopping(r: GuardRound) -> Steps:
    if not r.memory.done:
        yield from show(r.view, "red", "Answer the Loco Pilot with a Stop signal, and show it to the rear.")
    yield from once(r.memory, g.GuardAtVan("check-mark"), "See that the last-vehicle mark is showing.")
    yield from _mark(r)
    yield from once(
        r.memory, g.GuardAtVan("red-to-engine"), "Leave a red signal on the van, facing the engine."
    )
    yield from tell(r.memory, SM, "guard-cannot-proceed", "Tell the station that the train cannot go on.")


def _stopped(r: GuardRound) -> Steps:
    heard, portion = r.memory.heard, r.portion
    if "guard-lp-recall" in heard:
        yield from _recalled(r)
    elif any(f"guard-lp-{cause}" in heard for cause in ("failed", "doubt", "derailed", "derailed-single")):
        yield from _on_stopping(r)
        if r.double and "guard-lp-doubt" in heard and not {"guard-lp-clear", "guard-lp-foul"} & set(heard):
            why = "The other line may be obstructed. Go forward first, watching the train."
            yield from walk_to(r.view, r.rightward, portion.front, why)
            return
        if r.double and {"guard-lp-derailed", "guard-lp-foul"} & set(heard):
            yield from _protect(r, portion.front, portion.facing, opposite(r.train.direction))
            if any(rake.velocity for rake in r.view.rakes):
                return
        yield from _protect_rear(r, stay=True)


def _held(r: GuardRound) -> Steps:
    heard = r.memory.heard
    if "guard-lp-recall" in heard:
        yield from _recalled(r)
    elif not r.portion.velocity:
        yield from once(
            r.memory, g.GuardAtVan("check-mark"), "The train has stopped at the Home. Check its mark."
        )
        yield from _mark(r)
        if r.view.now >= heard.get("guard-lp-held", r.view.now) + 10 * 60:
            yield from _protect_rear(r, stay=True)


def _parting(r: GuardRound) -> Steps:
    portion, van = r.portion, r.seen.van
    if portion.vehicles[0].kind == "engine":
        yield from _go_on(r)
        return
    if not portion.vehicles[-1].braked:
        yield Advice(f.FootBrakes(van, van, on=True), "The train has parted. Apply your hand brake at once.")
    if "guard-lp-parted" not in r.memory.heard and r.view.part_with(0):
        why = (
            "Wave to the Loco Pilot that the train has parted. Never show red, or he will stop in your path."
        )
        yield from show(r.view, "white-up-down" if r.view.lamp_needed else "green-up-down", why)
        if r.view.sight < 800:
            yield from tell(
                r.memory, LP, "foot-parted", "Your signal may not be seen. Tell him by walkie-talkie."
            )
    if portion.velocity or r.view.now - r.memory.shown_at < 4:
        return
    yield from tell(r.memory, SM, "foot-parted", "Tell the station that the train has parted.")
    if not all(vehicle.braked for vehicle in portion.vehicles):
        yield Advice(
            f.FootBrakes(portion.vehicles[0].place, van, on=True), "Pin down the hand brakes of this portion."
        )
    yield from _protect_rear(r)
    yield from _protect(r, portion.front, portion.facing, r.train.direction, stay=True)


def _hold_on_gradient(r: GuardRound) -> Steps:
    """A third of the wagons, of which the engine crew see to ten: SR 6.04.2.1 and 6.04.2.3."""
    van = r.seen.van
    if 0 < r.gradient <= 150 and not r.portion.vehicles[-1].braked:
        yield Advice(
            f.FootBrakes(van - max(5, ceil((van - 1) / 3) - 10), van, on=True),
            "The train will stand long on a steep gradient. Brake the van and the wagons next to it.",
        )


def _divided(r: GuardRound) -> Steps:
    view, memory, order = r.view, r.memory, r.memory.messages.get("guard-lp-stalled")
    if order is None:
        return
    behind, portion = int(order.gear), r.portion
    if "guard-lp-starting" in memory.heard:
        yield from _left_behind(r)
        return
    yield from _on_stopping(r)
    if view.lamp_needed:
        why = "At night or in thick weather the assistant protects the rear."
        yield from tell(memory, LP, "guard-send-assistant", why)
    else:
        yield from _hold_on_gradient(r)
        yield from _protect_rear(r)
    if portion.vehicles[0].kind == "engine":
        if not all(vehicle.braked for vehicle in portion.vehicles[behind + 1 :]):
            why = "On a gradient, apply the hand brake of every vehicle that will be left."
            yield Advice(f.FootBrakes(r.seen.van, behind + 1, on=True), why)
        yield Advice(
            f.FootUncouple(behind),
            "The rear is protected and secured. Uncouple, and note the last vehicle's number.",
        )
    if "guard-lp-has-paper" not in memory.heard:
        notes, last = r.notes, portion.vehicles[0].place - 1
        if not notes.painted:
            yield Advice(
                f.FootGo(f"vehicle-{last}"), "Read the number of the last vehicle of the front portion."
            )
        if not any(isinstance(job, g.GuardPermission) and job.signed for job in memory.done):
            form = g.GuardPermission(r.train.number, last, notes.painted, notes.owner, notes.km, True, True)
            yield Advice(form, "Write the T/609, and take it to the Loco Pilot.")
    elif not _just_signalled(r, memory.heard["guard-lp-has-paper"]):
        if view.now - memory.whistled_at > 20:
            yield Advice(f.FootWhistle(), "Sound your whistle, as for any start.")
        yield Advice(
            f.FootShow("green", "lamp" if view.lamp_needed else "flag"), "Signal the front portion away."
        )


def _left_behind(r: GuardRound) -> Steps:
    portion, first = r.portion, r.portion.vehicles[0]
    if r.view.lamp_needed:
        yield from once(
            r.memory, g.GuardFitMark("flashing-lamp", first.place), "Put a red light on the front vehicle."
        )
        yield from _protect(r, portion.front, portion.facing, r.train.direction, stay=True)
    else:
        why = "Stand 45 m in front of the rear portion, showing Stop, until the engine is back."
        yield from walk_to(r.view, r.rightward, portion.front + portion.facing * 45, why)
        yield from show(r.view, "red", why)


def _fire(r: GuardRound) -> Steps:
    view, memory = r.view, r.memory
    burning = next((v for rake in view.rakes for v in rake.vehicles if v.trouble == "fire"), None)
    front = view.part_with(0)
    if burning is None or front is None:
        yield from _go_on(r)
        return
    if r.portion.velocity:
        yield from tell(memory, LP, "guard-fire", "A vehicle is on fire. Have the train stopped at once.")
    yield from tell(memory, SM, "guard-fire", "Report the fire to the Station Master.")
    if front.velocity or "guard-lp-assistant-free" not in memory.heard:
        return
    yield from tell(
        memory, LP, "guard-send-assistant", "The rear must be protected while you deal with the fire."
    )
    if burning.kind == "coach":
        yield from once(
            memory, g.GuardAtVehicle("clear-passengers", burning.place), "The passengers come first."
        )
        yield from once(
            memory, g.GuardAtVehicle("cut-electrics", burning.place), "Cut off the coach's electrical supply."
        )
    if not r.portion.vehicles[-1].braked:
        yield Advice(
            f.FootBrakes(r.seen.van, r.seen.van, on=True),
            "Put on the van's brake before anything is uncoupled.",
        )
    left = view.part_with(front.vehicles[-1].place + 1)
    if view.now - memory.said.get("guard-draw-ahead", -9) < 5:
        return
    if left and abs(left.front - front.rear) < 5:
        yield Advice(c.Say(LP, "guard-draw-ahead"), "Have the front portion drawn clear.")
    if front.vehicles[-1].place > burning.place:
        yield Advice(f.FootUncouple(burning.place), "Uncouple behind the burning vehicle first.")
    if front.vehicles[-1].place == burning.place:
        yield Advice(f.FootUncouple(burning.place - 1), "Now uncouple in front of it.")
    yield Advice(g.GuardAtVehicle("fight-fire", burning.place), "It stands alone. Put out the fire.")


_WORK: dict[str, Callable[[GuardRound], Steps]] = {
    "start": _start,
    "run-through": _run_through,
    "arrival": _arrival,
    "stopped": _stopped,
    "held": _held,
    "parting": _parting,
    "divided": _divided,
    "fire": _fire,
}
