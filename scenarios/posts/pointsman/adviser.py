"""What a careful pointsman would do next, from his own view and memory."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass

from interlocking import commands as c
from interlocking import gear
from interlocking.on_foot import commands as f
from interlocking.on_foot.view import FootView
from interlocking.pointsman_post import tools as p
from interlocking.pointsman_post.work import PointsmanView, SeenPoints
from interlocking.station import Direction
from scenarios.posts.foot_seat import FootMemory
from scenarios.posts.foot_steps import once, passing_train, show, tell, walk_to, watch_train
from scenarios.posts.on_foot import SM, Steps
from scenarios.station_master.desk import Advice


@dataclass(frozen=True, slots=True)
class PointsmanRound:
    """All that the adviser goes by. `places` is his knowledge of the yard."""

    seen: PointsmanView
    memory: FootMemory
    places: Mapping[str, float]
    direction: Direction
    rightward: Direction
    east_coast: bool

    @property
    def view(self) -> FootView:
        return self.seen.about

    @property
    def road(self) -> dict[str, float]:
        """Each set of points that has been ordered, and the stroke at which it must lie."""
        orders = (
            (self.memory.messages.get(f"pointsman-{lie}"), stroke)
            for lie, stroke in (("reverse", 1), ("normal", 0))
        )
        return {number: stroke for order, stroke in orders if order for number in order.points}

    def points(self, number: str) -> SeenPoints | None:
        return next((each for each in self.seen.points if each.number == number), None)


def advise(r: PointsmanRound) -> Steps:
    if r.memory.heard:
        yield from _WORK[r.memory.work](r)


def _errand(r: PointsmanRound, errand: p.Errand, why: str) -> Steps:
    yield from once(r.memory, p.PointsmanErrand(errand), why)


def _give_keys(r: PointsmanRound) -> Steps:
    if r.seen.keys:
        yield Advice(p.PointsmanErrand("give-keys"), "The padlock keys are kept by the Station Master.")


def _is_clamped(r: PointsmanRound, number: str) -> bool:
    near = r.points(number)
    return near.clamped if near else p.PointsmanAtPoints("clamp", number) in r.memory.done


def _road_secured(r: PointsmanRound) -> bool:
    return bool(r.road) and all(_is_clamped(r, number) for number in r.road)


def _secure_road(r: PointsmanRound) -> Steps:
    for number, stroke in r.road.items():
        near = r.points(number)
        if near and near.stroke != stroke:
            if near.clamped:
                yield Advice(
                    p.PointsmanAtPoints("unclamp", number), "These points are clamped the wrong way."
                )
            if r.view.now - r.memory.said.get("pointsman-lie-wrong", -99) > 30:
                yield Advice(
                    c.Say(SM, "pointsman-lie-wrong"),
                    f"Points {number} do not lie as ordered. Tell the Station Master.",
                )
            return
        if not _is_clamped(r, number):
            if near is None:
                yield Advice(f.FootGo(gear.points(number)), f"Go to points {number}, and see how they lie.")
            yield Advice(
                p.PointsmanAtPoints("clamp", number), f"Points {number} lie right. Clamp and padlock them."
            )


def _off_side(r: PointsmanRound) -> Steps:
    if not r.seen.off_side:
        yield Advice(
            p.PointsmanErrand("off-side"), "The Station Master watches this side. Cross to the off side."
        )
    if train := passing_train(r.view):
        yield from watch_train(r.view, r.memory, train, waved=r.east_coast)


def _pilot(r: PointsmanRound) -> Steps:
    memory, engine = r.memory, r.view.part_with(0)
    if "pointsman-paper-ready" not in memory.heard:
        yield from _secure_road(r)
        if _road_secured(r):
            if "pointsman-secured" not in memory.said or memory.since(
                "pointsman-not-secured", "pointsman-secured"
            ):
                yield Advice(
                    c.Say(SM, "pointsman-secured"), "Tell the Station Master that the road is secured."
                )
            yield from _give_keys(r)
        return
    yield from _give_keys(r)
    yield from _errand(r, "take-papers", "Fetch the written authority.")
    if engine is None or (engine.velocity and r.seen.papers):
        return
    yield from _errand(
        r, "hand-up", "The train is standing at the signal. Hand the authority to its Loco Pilot."
    )
    order = memory.messages[f"pointsman-{memory.work}"]
    if r.east_coast and memory.work == "pilot-in":
        yield from once(memory, f.FootBoard(), "At this station the pilot rides in on the engine.")
    elif r.view.signal != "green":
        yield from walk_to(
            r.view, r.rightward, r.places[f"signal-{order.gear}"], "Stand at the foot of the signal."
        )
    yield from show(r.view, "green", "The paper alone will not move him. Show Proceed.")


def _points(r: PointsmanRound) -> Steps:
    memory = r.memory
    for number, stroke in r.road.items():
        near = r.points(number)
        if "pointsman-answering" in memory.heard or "pointsman-signalling" in memory.heard:
            return
        if near is None or near.found is None:
            yield Advice(p.PointsmanAtPoints("examine", number), f"Go and examine points {number}.")
        elif near.found == "damaged":
            yield from show(r.view, "red", "The points are damaged. Show Stop, and stay here.")
            yield from tell(memory, SM, "pointsman-damaged", "Tell the Station Master of the damage.")
        elif near.found == "stone":
            yield Advice(p.PointsmanAtPoints("clear", number), "Take out the stone, with care.")
        elif p.PointsmanAtPoints("clear", number) in memory.done:
            yield from tell(
                memory, SM, "pointsman-cleared", "Tell the Station Master, who will try the points again."
            )
        elif "pointsman-sm-here" not in memory.heard:
            yield from tell(memory, SM, "pointsman-nothing-found", "Nothing is in the points. Say so.")
        else:
            yield from _crank(r, near, stroke)


def _crank(r: PointsmanRound, near: SeenPoints, stroke: float) -> Steps:
    if near.stroke != stroke:
        if near.clamped:
            yield Advice(
                p.PointsmanAtPoints("unclamp", near.number), "These points are clamped the wrong way."
            )
        if not r.seen.handles:
            yield Advice(
                p.PointsmanAtPoints("take-handle", near.number),
                "The Station Master is here. Take out the crank handle.",
            )
        task: p.PointsTask = "crank-reverse" if stroke else "crank-normal"
        yield Advice(p.PointsmanAtPoints(task, near.number), "Keep turning until the handle comes to a stop.")
    if not near.clamped:
        yield Advice(
            p.PointsmanAtPoints("clamp", near.number),
            "Clamp and padlock the points before the handle goes back.",
        )
    if r.seen.handles:
        yield Advice(p.PointsmanAtPoints("return-handle", near.number), "Put the crank handle back.")
    yield from _give_keys(r)
    if r.view.now - r.memory.said.get("pointsman-secured", -99) > 30:
        yield Advice(c.Say(SM, "pointsman-secured"), "Tell the Station Master that the points are secured.")


def _shunt(r: PointsmanRound) -> Steps:
    view, gap, shunt = r.view, r.seen.gap, r.view.part_with(0)
    yield from _errand(r, "take-papers", "Fetch the shunting order.")
    yield from _errand(r, "hand-up", "Give the T/806 to the Loco Pilot.")
    yield from _secure_road(r)
    if not _road_secured(r) or shunt is None or gap is None:
        return
    if (
        gap >= 1
        and not shunt.velocity
        and view.signal not in ("none", "red")
        and view.now - r.memory.shown_at > 5
    ):
        yield from show(view, "red", "The engine has lost sight of your signal, and stopped.")
    if gap >= 1 and not shunt.velocity and abs(shunt.rear - view.here) > view.sight - 10:
        why = "Walk on, to where the Loco Pilot can see your signal."
        yield from walk_to(view, r.rightward, shunt.rear - shunt.facing * view.sight / 2, why)
    if view.going_to != view.here:
        return
    if gap < 1:
        yield from show(view, "red", "The vehicles have met. Stop the engine before you go between them.")
        yield from _errand(r, "couple", "Couple up.")
    elif gap < 30 and (view.signal == "couple" or not shunt.velocity):
        yield from show(view, "couple", "Now bring it on gently, with the coupling signal.")
    elif gap < 30:
        yield from show(view, "red", "Halt 20 m short of the train.")
    elif view.signal not in ("green-across", "green-up-down") or gap < 90:
        ahead = (view.here - shunt.rear) * shunt.facing < 0
        gently = gap < 90 or shunt.vehicles[1].kind == "tanker"
        why = (
            "Signal the engine on, and slowly: never over 8 km/h with petrol, nor briskly "
            "when near the train."
        )
        yield from show(
            view,
            "green-across" if ahead else "green-up-down",
            why if gently else "Signal the engine on.",
            slowly=gently,
        )


def _stable(r: PointsmanRound) -> Steps:
    load = r.view.part_with(1)
    if load is None:
        return
    wagons = [each for each in load.vehicles if each.place]
    usable = [each for each in wagons if each.place not in r.memory.will_not_brake]
    for six, end in ((usable[:6], wagons[0]), (usable[-6:], wagons[-1])):
        if off := [each.place for each in six if not each.braked]:
            yield Advice(f.FootBrakes(off[0], off[-1], on=True), "Six hand brakes must be on at each end.")
        if end.wedges < 2:
            yield Advice(
                p.PointsmanSecure("wedge", end.place), "Two wedges go under the outermost wheels at each end."
            )
        if not end.chained:
            yield Advice(p.PointsmanSecure("chain", end.place), "Chain and padlock each end to the rail.")
    if load.vehicles[0].kind == "engine":
        yield Advice(f.FootUncouple(0), "The load is secured, so the engine may come off.")
    yield from _secure_road(r)
    if _road_secured(r):
        yield from _give_keys(r)
        yield from tell(
            r.memory, SM, "pointsman-stabled", "Tell the Station Master that the load is secured."
        )


def _fog(r: PointsmanRound) -> Steps:
    view, post = r.view, r.places[f"fog-post-{r.direction}"]
    outward = 1 if post > 0 else -1
    yield from _errand(r, "take-detonators", "Draw your 20 detonators.")
    train = passing_train(view)
    if train and (train.rear - view.here) * train.facing < 0:
        return
    for where in (post, post + 10 * outward):
        if not any(abs(charge.where - where) < 3 and charge.line == r.direction for charge in view.laid):
            why = "Two detonators go down at the fog signal post, 10 m apart, and again after every train."
            yield from walk_to(view, r.rightward, where, why)
            yield Advice(f.FootLay(r.direction), why)
    yield from walk_to(view, r.rightward, post + 60 * outward, "Stand at least 45 m from the detonators.")
    yield from tell(
        r.memory,
        SM,
        "pointsman-detonators-down",
        "Tell the Station Master, who is waiting to give Line Clear.",
    )


_WORK: dict[str, Callable[[PointsmanRound], Steps]] = {
    "off-side": _off_side,
    "pilot-in": _pilot,
    "pilot-out": _pilot,
    "points": _points,
    "shunt": _shunt,
    "stable": _stable,
    "fog": _fog,
}
