"""What an exercise's `at_post` may say of a Loco Pilot's run, and the road that the run takes."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Annotated, Literal

from pydantic import Field

from interlocking.layout import Node, walk
from interlocking.station import Direction
from interlocking.world import Yard
from scenarios.dice import Dice
from scenarios.files.document import Part
from scenarios.files.exercise_file import Choice, TrainPart
from scenarios.plan import Plan

Goal = Literal["station", "clear", "ahead"]
Authority = Literal["signal", "ticket", "T/C 602", "T/D 912", "T/D 912 later"]
Flaw = Literal["none", "train", "signal", "unsigned", "form"]
Incident = Literal[
    "none",
    "engine-fails",
    "jolt",
    "parts",
    "fire",
    "no-line-clear",
    "ticket-lost",
    "detonators",
    "obstruction",
    "train-ahead",
]
Metres = Annotated[int, Field(ge=0, le=20_000)]
_FIRST_METRES = 1000  # of the section, kept free for the start
CAUTION_BOARD_METRES = 1200  # before a restriction on broad gauge: SR 15.09.1.2.1


class Failure(Part):
    signal: str  # its number, or "distant" or "home"
    fault: Literal["will-not-clear", "dark", "flickering"] = "will-not-clear"
    within: Metres = 20_000  # it fails when the train is this near
    steadies: Annotated[int, Field(ge=0, le=600)] = 0  # seconds after the train stops at it; nil for never


class Settings(Part):
    until: Goal = "clear"
    start_on: Authority = "signal"
    flaw: Choice[Flaw] = ("none",)
    caution_order: Literal["none", "nil", "restriction", "gate"] = "none"
    restriction_speed: Choice[Annotated[int, Field(ge=10, le=75)]] = (20, 30, 45)
    advance_notice: Literal["no", "hand-signal", "no-hand-signal"] = "no"
    failure: Failure | None = None
    telephone: Literal["works", "at-home", "dead", "no-number"] = "works"
    gateman: Literal["usual", "signals", "waits", "absent"] = "usual"
    held: Choice[Annotated[int, Field(ge=0, le=60)]] = (0,)
    guard: Literal["usual", "inattentive"] = "usual"
    incident: Incident = "none"
    at: Choice[Metres] = (2000, 2400, 2800)


@dataclass(frozen=True, slots=True)
class CabTrip:
    """The settings, with the seed's choices made."""

    train: str
    direction: Direction
    until: Goal
    start_on: Authority
    flaw: Flaw
    caution_order: str
    restriction_speed: int
    advance_notice: str
    telephone: str
    gateman: str
    held: int  # seconds
    guard: str
    incident: Incident
    at: int
    failing: str = ""
    fault: Literal["will-not-clear", "dark", "flickering"] = "will-not-clear"
    fails_within: int = 0
    steadies: int = 0
    in_team: bool = False


def main_road(yard: Yard, direction: Direction) -> list[tuple[float, Node]]:
    """Each place on the straight road from the station in rear onward, with its odometer reading."""
    heading, at, places = yard.station.heading(direction), 0.0, []
    for piece in walk(yard.layout.nodes[yard.layout.rear[direction].boundary], heading):
        at += piece.metres
        if piece.end(heading).heading in (0, heading) or piece.end(heading).kind == "points":
            places.append((at, piece.end(heading)))
    return places


def kilometre_at(yard: Yard, direction: Direction, odometer: float) -> float:
    """The stations' kilometres are stated and the lengths between are estimates, so each half is scaled."""
    road, station = main_road(yard, direction), yard.station
    middle = next(at for at, node in road if node.kind == "building")
    beyond = odometer > middle
    far = station.neighbour((yard.layout.ahead if beyond else yard.layout.rear)[direction].neighbour)
    share = abs(odometer - middle) / (road[-1][0] - middle if beyond else middle)
    return round(station.km + (far.km - station.km) * share, 3)


def _signal(yard: Yard, direction: Direction, name: str) -> str:
    nodes = (node for _, node in main_road(yard, direction) if node.name in yard.layout.signals)
    return next((node.name for node in nodes if name in (node.name, node.kind)), "")


def draw_trip(settings: Settings, yard: Yard, plan: Plan) -> CabTrip:
    dice, train, failure = Dice(plan.seed), plan.trains[0], settings.failure
    return CabTrip(
        train=train.number,
        direction=train.direction,
        until=settings.until,
        start_on=settings.start_on,
        flaw=dice.pick("flaw", settings.flaw),
        caution_order=settings.caution_order,
        restriction_speed=dice.pick("restriction", settings.restriction_speed),
        advance_notice=settings.advance_notice,
        telephone=settings.telephone,
        gateman=settings.gateman,
        held=dice.pick("held", settings.held) * 60,
        guard=settings.guard,
        incident=settings.incident,
        at=dice.pick("at", settings.at),
        failing=_signal(yard, train.direction, failure.signal) if failure else "",
        fault=failure.fault if failure else "will-not-clear",
        fails_within=failure.within if failure else 0,
        steadies=failure.steadies if failure else 0,
    )


def check(settings: Settings, trains: Sequence[TrainPart], yard: Yard) -> str:
    sections, directions = yard.layout.sections.values(), list(yard.layout.rear)
    automatic = any(section.instrument == "automatic" for section in sections)
    if len(trains) != 1:
        return "a Loco Pilot's exercise has one train, the trainee's own"
    if any(section.twin for section in sections):
        return "a Loco Pilot's exercise needs a double line"
    if settings.failure and not any(_signal(yard, way, settings.failure.signal) for way in directions):
        return f"there is no signal '{settings.failure.signal}' on a main line of {yard.station.name}"
    if (settings.start_on.startswith("T/D 912") or settings.incident == "train-ahead") and not automatic:
        return "T/D 912 and a train ahead belong to automatic block"
    if automatic and (
        settings.start_on in ("ticket", "T/C 602") or settings.incident in ("engine-fails", "jolt")
    ):
        return "a ticket, T/C 602 and the protection of a disabled train are played in absolute block only"
    if settings.incident in ("no-line-clear", "ticket-lost") and settings.start_on != "ticket":
        return f"the incident '{settings.incident}' needs 'start_on: ticket'"
    if (settings.gateman != "usual" or settings.caution_order == "gate") and len(yard.station.gates) != 1:
        return "'gateman' and a caution order for a gate need a station with one gate"
    if settings.incident != "none" or settings.caution_order == "restriction":
        room = min(at for way in directions for at, node in main_road(yard, way) if node.kind == "home")
        first = CAUTION_BOARD_METRES + 100 if settings.caution_order == "restriction" else _FIRST_METRES
        if not all(first <= at < room - 500 for at in settings.at):
            return f"'at' must lie between {first} and {room - 501:.0f} metres from the start"
    return ""


def check_in_team(settings: Settings, trains: Sequence[TrainPart], yard: Yard) -> str:
    if settings.model_fields_set:
        return "in a team, the Loco Pilot takes no settings: the Station Master's faults make the run"
    if any(section.instrument == "automatic" for section in yard.layout.sections.values()):
        return "in a team, the Loco Pilot needs absolute block"
    if trains and any(trains[0].halt) and not yard.layout.berths:
        return "the Loco Pilot's train can halt only at a station that has Starters"
    return check(settings, trains[:1], yard)
