"""Steps that the guard's adviser and the pointsman's share."""

from typing import Any

from interlocking import commands as c
from interlocking.on_foot import commands as f
from interlocking.on_foot.view import FootView, SeenRake
from interlocking.station import Direction, opposite
from scenarios.posts.foot_seat import FootMemory
from scenarios.posts.on_foot import SM, Steps
from scenarios.station_master.desk import Advice

# Our estimates.
_IN_THE_PICTURE = 30


def show(view: FootView, signal: f.HandSignal, why: str, *, slowly: bool = False) -> Steps:
    using: f.Means = "lamp" if view.lamp_needed else "flag"
    if (view.signal, view.slowly) != (signal, slowly) or (signal != "none" and view.using != using):
        yield Advice(f.FootShow(signal, using, slowly), why)


def walk_to(view: FootView, rightward: Direction, where: float, why: str) -> Steps:
    if abs(where - view.here) > 1.5:
        way = rightward if where > view.here else opposite(rightward)
        yield Advice(f.FootWalk(way, min(round(abs(where - view.here)), 3000)), why)


def once(memory: FootMemory, job: c.Command, why: str) -> Steps:
    if job not in memory.done:
        yield Advice(job, why)


def tell(memory: FootMemory, to: str, topic: str, why: str, **fields: Any) -> Steps:
    if f"{to} {topic}" not in memory.said:
        yield Advice(c.Say(to, topic, **fields), why)


def passing_train(view: FootView) -> SeenRake | None:
    """One that is coming by, or has only just gone."""
    others = (rake for rake in view.rakes if not rake.own and rake.vehicles[0].kind == "engine")
    return next((rake for rake in others if (rake.rear - view.here) * rake.facing < 600), None)


def watch_train(view: FootView, memory: FootMemory, train: SeenRake, *, waved: bool = False) -> Steps:
    """Signals to a passing train, and reports what is seen to be wrong with it."""
    abreast = (each for each in train.vehicles if (each.at - view.here) * train.facing > -_IN_THE_PICTURE)
    trouble = next((each.trouble for each in abreast if each.trouble), "")
    if trouble == "parted":
        yield from show(
            view, "parted", "The train is in two parts. Never show red: signal that it has parted."
        )
    elif trouble in ("hot-axle", "open-door"):
        yield from show(view, "red", "Something on this train is unsafe. Show Stop.")
    elif not {"foot-hot-axle", "foot-open-door", "foot-parted"} & set(memory.said):
        if waved:
            why = "A train is coming by. Here the all-right signal is waved. Watch every vehicle."
        else:
            why = "A train is coming by. Hold out the all-right signal, and watch every vehicle."
        yield from show(view, "green-across" if waved else "green", why)
    if trouble:
        yield from tell(memory, SM, f"foot-{trouble}", "Tell the Station Master at once what you saw.")
