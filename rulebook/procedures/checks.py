"""What the procedures ask of a written authority, and of the road that it lets a train on to."""

import re

from interlocking import commands as c
from interlocking.control_table import Route
from rulebook.hindi import as_english
from rulebook.marking import Marker
from rulebook.situation import TrainFacts
from rulebook.wording import spells

_DESCRIPTIONS = {"home": ("home",), "starter": ("starter",), "advanced": ("advanced starter", "last stop")}


def way_past(m: Marker, signal: str) -> str:
    """Whether a train that passes it is going "in" or "out"."""
    return (
        "in"
        if m.layout.signals[signal].kind == "home" and not m.layout.is_last_stop_signal(signal)
        else "out"
    )


def signals_named(form: c.WriteForm) -> list[str]:
    """In capitals. T/D 912 lists further signals after the first."""
    return [form.signal.upper(), *re.findall(r"\w+", form.signals.upper())]


def route_set_for(m: Marker, signal: str) -> Route | None:
    lying = m.facts.points
    routes = m.table.by_signal[signal]
    return next(
        (route for route in routes if all(lying[number] == lie for number, lie in route.points.items())), None
    )


def road_faults(
    m: Marker, signal: str, *, obstructed: bool = False, under_train: bool = False
) -> list[tuple[str, dict[str, str]]]:
    """What stands between this signal and a safe move past it at ON."""
    way, route = way_past(m, signal), route_set_for(m, signal)
    if route is None:
        return [(f"road-not-ready-{way}", {"why": "its points were not set"})]
    faults = []
    berth = m.layout.berths.get(route.line, ())
    # The tracks that are rightly occupied: by the obstruction, or by the train itself.
    excused = berth if obstructed else route.held_tracks if under_train else ()
    if occupied := [track for track in route.tracks if track in m.facts.occupied and track not in excused]:
        faults.append((f"road-not-ready-{way}", {"why": f"track {occupied[0]} was occupied"}))
    worked = [number for number in route.points if number not in m.station.keyed_points]
    vital = [number for number in worked if way == "out" or number in route.facing]
    lacking = {
        "points-not-clamped": [number for number in vital if number not in m.facts.clamped],
        "trailing-points-not-clamped": [n for n in worked if n not in vital and n not in m.facts.clamped],
        "points-not-inspected": [n for n in vital if n in m.facts.clamped and n not in m.facts.seen_clamped],
    }
    return faults + [(key, {"points": ", ".join(numbers)}) for key, numbers in lacking.items() if numbers]


def check_road(
    m: Marker,
    train: TrainFacts,
    signal: str,
    *,
    again: bool = False,
    obstructed: bool = False,
    under_train: bool = False,
) -> None:
    route = route_set_for(m, signal)
    for gate in m.station.gates:
        if (
            route
            and gate.control in route.controls
            and f"{gate.name} {train.number}" not in m.facts.gates_assured
        ):
            m.find("interlocked-gate", train=train.number, signal=signal, gate=gate.name)
    for key, particulars in road_faults(m, signal, obstructed=obstructed, under_train=under_train):
        if not (again and key == "trailing-points-not-clamped"):
            m.find(key, at=None, marks=None, train=train.number, signal=signal, **particulars)


def check_signature_and_direction(m: Marker, train: TrainFacts, form: c.WriteForm) -> None:
    if not form.signed:
        m.find("authority-wrong", train=train.number, why="it was not signed")
    if form.direction and form.direction != train.direction:
        m.find("authority-wrong", train=train.number, why=f"it said {form.direction}")


def check_fields(m: Marker, train: TrainFacts, form: c.WriteForm) -> None:
    check_signature_and_direction(m, train, form)
    names = _DESCRIPTIONS[m.layout.signals[form.signal].kind]
    if not form.direction or not any(name in as_english(form.description) for name in names):
        m.find("authority-incomplete", train=train.number, why="the direction or the signal's description")


def check_destination(m: Marker, train: TrainFacts, form: c.WriteForm) -> None:
    far = m.station.neighbour(m.layout.ahead[train.direction].neighbour)
    if not form.station.strip():
        m.find("authority-incomplete", train=train.number, why="the station that it may go to")
    elif far.name.lower() not in form.station.lower() and far.code not in form.station.upper():
        m.find("authority-wrong", train=train.number, why=f"it did not name {far.name}")


def check_line(m: Marker, train: TrainFacts, form: c.WriteForm, line: str, *, in_words: bool = True) -> None:
    if form.line != line:
        why = f"it gave line {form.line or '(blank)'} for line {line}"
        m.find("authority-wrong", train=train.number, why=why)
    elif in_words and line.isdecimal() and not spells(form.line_words, int(line)):
        m.find("authority-incomplete", train=train.number, why="the line number in words")


def check_line_clear_number(m: Marker, train: TrainFacts, form: c.WriteForm) -> None:
    """The form must quote the private number that came with this train's own Line Clear."""
    section = m.layout.ahead[train.direction]
    facts = m.section(section)
    if facts.line_clear_for != train.number or facts.pn is None or form.pn != facts.pn:
        why = f"it lacked the private number given by {section.neighbour}"
        m.find("authority-wrong", train=train.number, why=why)
    elif not spells(form.pn_words, facts.pn):
        m.find("authority-incomplete", train=train.number, why="the private number in words")
