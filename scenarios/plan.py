"""One playing of an exercise: all that its seed decides."""

from dataclasses import dataclass, replace
from typing import Literal

from interlocking.commands import FaultKind, SetWeather, TailMark, TrainKind
from interlocking.station import Direction, opposite
from interlocking.world import Yard
from scenarios.dice import Dice
from scenarios.files.exercise_file import FaultPart, Moment, PostKind, Quirk, SignalRole, TrainPart
from scenarios.library import Exercise

VISIBILITY = {"clear": (5000, 5000), "mist": (260, 450), "fog": (70, 130)}  # metres; our estimates
# Well away from dawn and dusk, so the light does not change. Minutes from midnight.
_STARTS = {"day": (7 * 60, 13 * 60), "night": (19 * 60, 20 * 60 + 30)}
_NUMBERS: dict[TrainKind, tuple[str, int, int]] = {
    "express": ("", 18100, 18999),
    "passenger": ("", 58100, 58999),
    "goods": ("BOXN", 10, 99),
    "engine": ("LE", 10, 99),
}


@dataclass(frozen=True, slots=True)
class PlannedTrain:
    number: str
    kind: TrainKind
    direction: Direction
    offered: int  # seconds after the start, or after the train named in `after` enters its section
    after: str
    halt: int
    tail: TailMark
    parts: bool = False
    fouls: bool = False
    miscounted: bool = False
    origin: str = ""
    destination: str = ""


@dataclass(frozen=True, slots=True)
class SignalFault:
    signal: str
    fault: FaultKind


@dataclass(frozen=True, slots=True)
class Mishap:
    gear: str  # empty for a fault of the train itself
    fault: FaultKind | Literal["runaway"]
    when: Moment = "start"
    train: str = ""
    after: int = 0
    lasts: int = 0


@dataclass(frozen=True, slots=True)
class Plan:
    seed: int
    start: int
    end: int
    weather: SetWeather
    trains: tuple[PlannedTrain, ...]
    faults: tuple[SignalFault, ...]
    quirks: tuple[tuple[Quirk, str], ...]
    private_numbers: tuple[int, ...]
    identification_numbers: tuple[int, ...]
    mishaps: tuple[Mishap, ...] = ()
    case: int = 0
    names: tuple[str, ...] = ()  # of the trains, as the exercise file calls them
    post: PostKind = "sm"  # the trainee's

    def train(self, number: str) -> PlannedTrain | None:
        return next((train for train in self.trains if train.number == number), None)

    def named(self, name: str) -> PlannedTrain:
        return self.trains[self.names.index(name)]

    def quirk(self, quirk: Quirk, train: str | None = None) -> bool:
        return any(does == quirk and train in (None, number) for does, number in self.quirks)


def draw(exercise: Exercise, seed: int) -> Plan:
    file, dice = exercise.file, Dice(seed)
    cases = [case for case in file.cases for _ in range(case.weight)]
    # Each run of seeds deals every case once, so a few seeds in a row meet them all.
    case = cases[Dice(seed // len(cases)).shuffled(file.id, range(len(cases)))[seed % len(cases)]]
    light = dice.pick("light", case.light or file.light)
    start = dice.between("start", *_STARTS[light]) * 60
    if file.starts and not case.light:
        hour, minute = map(int, dice.pick("starts", file.starts).split(":"))
        start, light = hour * 3600 + minute * 60, "day" if 6 <= hour < 18 else "night"
    visibility = dice.between("visibility", *VISIBILITY[case.weather or file.weather])
    weather = SetWeather(light == "night", visibility, case.fog_safe_devices)
    faults = (*file.faults, *case.faults)
    trains: dict[str, PlannedTrain] = {}
    for part in (*file.trains, *case.trains):
        train = draw_train(dice, part, trains, weather, [f for f in faults if f.train == part.name])
        layout = exercise.yard.layout
        origin, destination = layout.rear[train.direction].neighbour, layout.ahead[train.direction].neighbour
        trains[part.name] = replace(train, origin=origin, destination=destination)
    return Plan(
        seed=seed,
        post=file.post,
        case=next(index for index, each in enumerate(file.cases) if each is case),
        names=tuple(trains),
        mishaps=tuple(
            Mishap(
                each.gear,
                each.fault,
                each.when,
                trains[each.train].number if each.train in trains else "",
                dice.pick(f"mishap {index} after", each.after) * 60,
                dice.pick(f"mishap {index} lasts", each.lasts) * 60,
            )
            for index, each in enumerate((*file.mishaps, *case.mishaps))
        ),
        start=start,
        end=start + file.minutes * 60,
        weather=weather,
        trains=tuple(trains.values()),
        faults=tuple(
            SignalFault(signal, fault.fault)
            for fault in faults
            if fault.signal and (fault.fault == "dark" or fault.fault == "will-not-clear")
            for signal in signals_for(exercise.yard, fault.signal, trains[fault.train])
        ),
        quirks=tuple(
            (quirk.does, trains[quirk.train].number) for quirk in (*file.colleagues, *case.colleagues)
        ),
        private_numbers=tuple(dice.shuffled("book", range(11, max(100, 11 + 6 * len(trains))))),
        identification_numbers=tuple(dict.fromkeys(dice.between(f"sheet {n}", 101, 999) for n in range(12))),
    )


def draw_train(
    dice: Dice,
    part: TrainPart,
    earlier: dict[str, PlannedTrain],
    weather: SetWeather,
    faults: list[FaultPart],
) -> PlannedTrain:
    kind = dice.pick(f"{part.name} kind", part.kind)
    one: Direction = dice.pick("direction", ("UP", "DN"))
    directions: dict[str, Direction] = {"UP": "UP", "DN": "DN", "one": one, "other": opposite(one)}
    prefix, low, high = _NUMBERS[kind]
    figure = dice.between(f"{part.name} number", low, high)
    while any(train.number == f"{prefix}{figure}" for train in earlier.values()):
        figure += 1
    wrong = {fault.fault for fault in faults}
    lit = weather.night or weather.visibility < VISIBILITY["clear"][0]
    by_day: tuple[TailMark, ...] = ("board", "board", "board", "unlit-lamp")
    tail: TailMark = (
        "flashing-lamp" if lit and "day-mark" not in wrong else dice.pick(f"{part.name} tail", by_day)
    )
    if kind == "engine":  # red marker lights by day and night (SR 4.16.4), which count as a lit lamp
        tail = "none" if "day-mark" in wrong else "flashing-lamp"
    return PlannedTrain(
        number=f"{prefix}{figure}",
        kind=kind,
        direction=directions[part.direction],
        offered=dice.pick(f"{part.name} offered", part.offered) * 60
        + dice.between(f"{part.name} late", 5, 30),
        after=earlier[part.after].number if part.after else "",
        halt=dice.pick(f"{part.name} halt", part.halt) * 60,
        tail="none" if "no-tail-mark" in wrong else tail,
        parts=bool(wrong & {"parts", "parts-and-fouls"}),
        fouls="parts-and-fouls" in wrong,
        miscounted="miscount" in wrong,
    )


def signals_for(yard: Yard, role: SignalRole, train: PlannedTrain) -> list[str]:
    home = yard.layout.rear[train.direction].signal
    if role == "starter":
        # That of the line which the train would ordinarily take: the loop if it halts, else the main.
        last = yard.layout.ahead[train.direction].signal
        routes = [
            route for route in yard.table.by_signal[home] if route.exit_signal in yard.table.in_rear[last]
        ]
        usual = [route for route in routes if route.diverges == bool(train.halt)] or list(routes)
        return [usual[0].exit_signal]
    if role == "calling-on":
        return [yard.layout.signals[home].place.calling_on]
    return [home if role == "home" else yard.layout.ahead[train.direction].signal]
