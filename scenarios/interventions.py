"""Faults that an instructor puts in while an exercise runs. Each finds its own gear, at any station."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import TYPE_CHECKING

from interlocking import gear
from interlocking.commands import FaultKind
from interlocking.world import Yard
from scenarios.colleagues.director import DIRECTOR, Director
from scenarios.directions import Intervention
from scenarios.files.exercise_file import Moment, SignalRole, mishap_error
from scenarios.library import Exercise
from scenarios.plan import Mishap, Plan, PlannedTrain, signals_for
from scenarios.posts import post_for
from scenarios.posts.gateman.fortune import FORTUNE, GateFortune
from scenarios.posts.gateman.settings import GateSettings, Happening, TroublePart, check

if TYPE_CHECKING:
    from scenarios.runner import Run

Finder = Callable[[Yard, PlannedTrain], str | None]  # None: the station has no such gear


def _signal(role: SignalRole) -> Finder:
    def find(yard: Yard, train: PlannedTrain) -> str | None:
        try:
            return signals_for(yard, role, train)[0]
        except IndexError:  # no Starter
            return None

    return find


def _facing_points(yard: Yard, train: PlannedTrain) -> str | None:
    routes = yard.table.by_signal[yard.layout.rear[train.direction].signal]
    return next((gear.points(number) for route in routes for number in route.facing), None)


def _of_gate(part: Callable[[str], str]) -> Finder:
    return lambda yard, train: next((part(gate.name) for gate in yard.station.gates), None)


@dataclass(frozen=True)
class _Failure:
    fault: FaultKind
    find: Finder = lambda yard, train: ""  # the train itself
    when: Moment = "start"
    posts: tuple[str, ...] = ("sm",)


_SEE_SIGNALS = ("sm", "lp")
_FAILURES = {
    "home-fails": _Failure("will-not-clear", _signal("home"), posts=_SEE_SIGNALS),
    "home-dark": _Failure("dark", _signal("home"), posts=_SEE_SIGNALS),
    "starter-fails": _Failure("will-not-clear", _signal("starter"), posts=_SEE_SIGNALS),
    "last-stop-fails": _Failure("will-not-clear", _signal("last-stop"), posts=_SEE_SIGNALS),
    "points-fail": _Failure("will-not-move", _facing_points),
    "instrument-fails": _Failure("failed", lambda yard, train: gear.instrument(train.destination)),
    "barrier-fails": _Failure("failed", _of_gate(gear.barrier)),
    "gate-telephone-fails": _Failure("failed", _of_gate(gear.phone)),
    "hot-axle": _Failure("hot-axle", when="approaches"),
    "hanging-part": _Failure("hanging-part", when="approaches"),
    "loses-mark": _Failure("loses-mark", when="approaches"),
}
_AT_THE_GATE: dict[str, Happening] = {
    "gate-cart": "cart",
    "gate-lorry": "lorry",
    "gate-tree": "tree",
    "gate-wire": "wire",
    "gate-barrier": "barrier",
    "gate-telephone": "telephone",
    "gate-signals": "signal-at-on",
    "gate-key": "key-open",
}
FAULTS = (*_FAILURES, *_AT_THE_GATE)


def mishap_for(exercise: Exercise, plan: Plan, order: Intervention) -> Mishap | None:
    """The failure of gear that it comes to, if it is one, and this post and station can have it."""
    failure, train = _FAILURES.get(order.fault), plan.train(order.train)
    if failure is None or train is None or exercise.file.post not in failure.posts:
        return None
    name = failure.find(exercise.yard, train)
    if name is None or mishap_error(
        name, failure.fault, "start", train.number, [train.number], exercise.yard
    ):
        return None
    return Mishap(name, failure.fault, failure.when, train.number)


def _happening_for(exercise: Exercise, plan: Plan, order: Intervention) -> Happening | None:
    what = _AT_THE_GATE.get(order.fault)
    if what is None or exercise.file.post != "gateman":
        return None
    settings: GateSettings = post_for("gateman").settings_of(exercise, plan)
    alone = settings.model_copy(update={"signs": (), "troubles": (TroublePart(what=what),)})
    return None if check(alone, (), exercise.yard) else what


def ways_to_put_in(exercise: Exercise, plan: Plan, fault: str) -> list[Intervention]:
    """One for each train that it could befall. None at all if this post or station cannot have it."""
    if _happening_for(exercise, plan, Intervention(fault)):
        return [Intervention(fault)]
    orders = (Intervention(fault, train.number) for train in plan.trains)
    return [order for order in orders if mishap_for(exercise, plan, order)]


def put_in(run: "Run", order: Intervention) -> None:
    """It comes on a second later. One that this post or station cannot have does nothing."""
    if run.result:
        return
    if mishap := mishap_for(run.exercise, run.plan, order):
        director = run.progress.colleagues[DIRECTOR]
        assert isinstance(director, Director)
        director.arrange(run, mishap)
    elif what := _happening_for(run.exercise, run.plan, order):
        fortune = run.progress.colleagues[FORTUNE]
        assert isinstance(fortune, GateFortune)
        fortune.bring(run, what)
