"""A section's road as a strip chart, and a recall test on it. It is practice, and never counts as a trip."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise

from interlocking.lp_post.events import SIGNALS
from interlocking.station import Direction
from interlocking.world import Yard
from scenarios.dice import Dice
from scenarios.posts.lp.trip import kilometre_at, main_road

_TURNOUT = 30  # km/h: GR 4.10(1)
_MARKERS = {"distant": "P", "gate-signal": "G", "ib": "IB", "auto": "A"}
_QUESTIONS = 8


@dataclass(frozen=True, slots=True)
class Feature:
    at: float  # metres from the station in rear
    km: float
    kind: str  # a kind of signal, or "gate", "building" or "points"
    name: str
    marker: str = ""
    calling_on: bool = False
    last: bool = False
    speed: int = 0  # over the turnout, for facing points


@dataclass(frozen=True, slots=True)
class Slope:
    start: float
    end: float
    towards: str  # the station that the train is running to
    gradient: int  # 1 in so many; negative if falling, nil if level or not known


@dataclass(frozen=True, slots=True)
class StripChart:
    origin: str
    destination: str
    length: float
    features: tuple[Feature, ...]
    slopes: tuple[Slope, ...]


@dataclass(frozen=True, slots=True)
class Question:
    """`ask` names the kind of question, and `about` fills its blanks. The page has the words."""

    ask: str
    about: tuple[str, ...]
    choices: tuple[Feature | int, ...]
    answer: int  # an index into the choices


def strip_chart(yard: Yard, direction: Direction) -> StripChart:
    station, layout, road = yard.station, yard.layout, main_road(yard, direction)
    rear, ahead = (station.neighbour(each[direction].neighbour) for each in (layout.rear, layout.ahead))
    features = []
    for at, node in road:
        facing = node.kind == "points" and node.heading == station.heading(direction)
        if facing or node.kind in (*SIGNALS, "gate", "building"):
            features.append(
                Feature(
                    at,
                    kilometre_at(yard, direction, at),
                    node.kind,
                    station.name if node.kind == "building" else node.name,
                    _MARKERS.get(node.kind, ""),
                    bool(node.place.calling_on),
                    node.kind in SIGNALS and layout.is_last_stop_signal(node.name),
                    _TURNOUT * facing,
                )
            )
    middle, length = next(each.at for each in features if each.kind == "building"), road[-1][0]
    slopes = (
        Slope(0, middle, station.name, -rear.gradient),
        Slope(middle, length, ahead.name, ahead.gradient),
    )
    return StripChart(rear.name, ahead.name, length, tuple(features), slopes)


def _question(
    dice: Dice, ask: str, about: tuple[str, ...], right: Feature | int, others: Sequence[Feature | int]
) -> Question:
    name = f"{ask} {about}"
    wrong = dice.shuffled(name, [each for each in dict.fromkeys(others) if each != right])[:3]
    choices = dice.shuffled(f"{name} order", [right, *wrong])
    return Question(ask, about, tuple(choices), choices.index(right))


def _all_questions(chart: StripChart, dice: Dice) -> Iterator[Question]:
    marks = [each for each in chart.features if each.kind in (*SIGNALS, "gate")]
    signals = [each for each in marks if each.kind != "gate"]
    yield _question(dice, "first", (chart.origin,), marks[0], marks)
    gates = len(marks) - len(signals)
    yield _question(dice, "gates", (), gates, range(max(gates - 2, 0), gates + 4))
    for before, after in pairwise(marks):
        ask = "after-gate" if before.kind == "gate" else "after-signal"
        yield _question(dice, ask, (before.name,), after, [each for each in marks if each != before])
    for before, after in pairwise(signals):
        if before.kind in ("distant", "auto"):
            metres = round((after.at - before.at) / 100) * 100
            others = [metres + step for step in (-600, -300, 400, 800) if metres + step > 0]
            yield _question(dice, "distance", (before.name, after.name), metres, others)
    for slope in chart.slopes:
        if slope.gradient:
            others = [-slope.gradient, 2 * slope.gradient, -2 * slope.gradient]
            yield _question(dice, "gradient", (slope.towards,), slope.gradient, others)
    for each in chart.features:
        if each.speed:
            yield _question(dice, "turnout", (each.name,), each.speed, (15, 50, 75))
            break


def recall_test(chart: StripChart, seed: int) -> list[Question]:
    """One question of each kind that the road allows, and then others by chance."""
    dice = Dice(seed)
    questions = dice.shuffled(
        "questions", [each for each in _all_questions(chart, dice) if len(each.choices) > 1]
    )
    firsts = list({each.ask: each for each in questions}.values())
    return [*firsts, *(each for each in questions if each not in firsts)][:_QUESTIONS]
