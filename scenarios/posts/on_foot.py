"""What the guard's post and the pointsman's share: their words, and the yards that suit them."""

from collections.abc import Iterator
from typing import Any, get_args

from interlocking.control_table import Route
from interlocking.on_foot import commands as f
from interlocking.on_foot import events as fe
from interlocking.on_foot import state as fs
from interlocking.station import Direction
from interlocking.world import Yard
from rulebook.on_foot import grader
from scenarios import codec
from scenarios.dice import Dice
from scenarios.files.script import whole_number
from scenarios.messages import TOPICS, Topic
from scenarios.plan import Plan, PlannedTrain
from scenarios.posts import (
    ON_OFF,
    YES_NO,  # noqa: F401  (released from here)
    Verbs,
    as_written,
)
from scenarios.station_master.desk import Advice

SM, LP = "sm", "lp"  # whom a person on foot can speak to
NEVER = 10**9
Steps = Iterator[Advice]
# Our estimates.
PASSING_SPEED = 45  # km/h: slow enough for a picture to be read
_LONGEST_TRAIN = 700
_SHORTEST_SECTION = 7900  # metres from the building: room to protect a train with another one coming
_OWNERS = ("ECoR", "SCR", "SER", "SECR", "WR", "NR")

REPORTS = {
    "foot-hot-axle": Topic("Hot axle", "The train that has just passed has a hot axle."),
    "foot-open-door": Topic("Door swinging", "The train that has just passed has a door swinging open."),
    "foot-parted": Topic("Train parted", "The train has parted."),
    "foot-no-mark": Topic("No last-vehicle mark", "The train that has just passed has no last-vehicle mark."),
    "foot-no-signal": Topic("Crew gave no signal", "The crew of that train gave no all-right signal."),
}
TOPICS.update(REPORTS)
TOPICS["foot-stopping-it"] = Topic("", "I am having that train stopped and examined.")


def one_of(choices: Any) -> dict[str, Any]:
    return as_written(*get_args(choices))


DIRECTIONS: tuple[Direction, ...] = ("UP", "DN")
WAYS = one_of(Direction)
VERBS: Verbs = {
    "walk": (f.FootWalk, (WAYS, whole_number)),
    "go": (f.FootGo, (str,)),
    "show": (f.FootShow, (one_of(f.HandSignal), one_of(f.Means))),
    "whistle": (f.FootWhistle, ()),
    "lay": (f.FootLay, (WAYS,)),
    "lift": (f.FootLift, ()),
    "board": (f.FootBoard, ()),
    "brakes": (f.FootBrakes, (whole_number, whole_number, ON_OFF)),
    "uncouple": (f.FootUncouple, (whole_number,)),
}


def home_route(yard: Yard, direction: Direction, *, loop: bool) -> Route | None:
    routes = yard.table.by_signal[yard.layout.rear[direction].signal]
    fitting = [route for route in routes if route.line and route.diverges == loop]
    return max(fitting, key=lambda route: route.to_overrun == loop, default=None)


def way_in(yard: Yard, direction: Direction, *, loop: bool) -> Route:
    route = home_route(yard, direction, loop=loop)
    assert route  # `unsuitable` has seen to that
    return route


def way_out(yard: Yard, direction: Direction, starter: str) -> list[Route]:
    last = yard.layout.ahead[direction].signal
    onward = next(route for route in yard.table.by_signal[starter] if route.exit_signal == last)
    return [yard.table.by_signal[last][0], onward]


def is_double(yard: Yard) -> bool:
    return not any(section.twin for section in yard.layout.sections.values())


def unsuitable(yard: Yard, *, double: bool) -> str:
    """Why work on foot cannot be staged at this station, or ""."""
    layout, station = yard.layout, yard.station
    plain = all(
        not (each.ib_signal or each.signalled_gates) and each.instrument != "automatic"
        for each in layout.sections.values()
    )
    if not plain or len(station.neighbours) > 2 or any(gate.control for gate in station.gates):
        return "this post needs a plain absolute block station: no junction, IB signal or interlocked gate"
    for direction in DIRECTIONS:
        routes = [home_route(yard, direction, loop=loop) for loop in (True, False)]
        last = layout.ahead[direction].signal
        for route in routes:
            berth = sum(piece.metres for piece in layout.pieces if route and piece.line == route.line)
            if route is None or berth < _LONGEST_TRAIN or route.exit_signal not in yard.table.in_rear[last]:
                return (
                    f"this post needs a main line and a loop each way, of {_LONGEST_TRAIN} m, with Starters"
                )
        if abs(layout.nodes[layout.rear[direction].boundary].chainage) < _SHORTEST_SECTION:
            return "this post needs block sections of 8 km or more"
    return "this work needs a double line" if double and not is_double(yard) else ""


def make_up(plan: Plan, train: PlannedTrain, wagons: int = 45, *, van: bool = True) -> list[fs.FootVehicle]:
    dice = Dice(plan.seed)
    kinds: list[fs.VehicleKind] = ["engine"]
    kinds += ["wagon"] * wagons if train.kind == "goods" else ["coach"] * 20
    kinds += ["van"] if van else []
    first = dice.between(f"{train.number} painted", 100_000, 800_000)
    vehicles = [
        fs.FootVehicle(place, kind, str(first + place * 1373 % 9973), _OWNERS[(first + place * place) % 6])
        for place, kind in enumerate(kinds)
    ]
    vehicles[-1].mark = train.tail
    return vehicles


codec.register(f, fe, fs, grader)
