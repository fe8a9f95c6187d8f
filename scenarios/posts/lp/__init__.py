"""The Loco Pilot's post. See docs/loco-pilot.md."""

import re
from dataclasses import replace
from typing import TYPE_CHECKING, get_args

from interlocking import commands as c
from interlocking.lp_post import commands as cab
from interlocking.lp_post import events, kit
from rulebook.lp_post import sheet
from rulebook.procedures.fog import THICK_WEATHER_METRES
from rulebook.wording import clock
from rulebook.zones import ZONES
from scenarios import codec
from scenarios.colleagues.base import Colleague
from scenarios.files.script import ActionError, whole_number
from scenarios.plan import Plan
from scenarios.posts import ON_OFF, YES_NO, InTeam, Post, Verbs, as_written
from scenarios.posts.lp import (
    crew,
    gate_side,
    lookout,
    memory,
    seat,
    station_master,
    stations,
    team_station,
    trip,
)

if TYPE_CHECKING:
    from scenarios.library import Exercise

codec.register(cab, events, kit, sheet, crew, lookout, memory, seat, station_master, stations, trip)
codec.register(gate_side, team_station)

_GOALS = {
    "station": "Work the train as far as the station building at {station}.",
    "clear": "Work the train until it is clear of {station}.",
    "ahead": "Work the train through {station} to {destination}.",
}


def _whistle_code(text: str) -> str:
    if not re.fullmatch(r"[0-]{1,12}|continuous|intermittent", text):
        raise ActionError(f"'{text}' is not a whistle code, such as -0, continuous or intermittent")
    return text


_VERBS: Verbs = {
    "power": (cab.CabPower, (whole_number,)),
    "brake": (cab.CabBrake, ()),
    "draw-up": (cab.CabDrawUp, ()),
    "whistle": (cab.CabWhistle, (_whistle_code,)),
    "flasher": (cab.CabFlasher, (ON_OFF,)),
    "show": (cab.CabShow, (as_written("green", "red"),)),
    "paper": (cab.CabAnswer, (whole_number, {"accept": True, "refuse": False})),
    "call": (cab.CabCall, (str, as_written(*get_args(cab.Matter)))),
    "phone": (cab.CabPhone, ()),
    "memo": (cab.CabMemo, (whole_number,)),
    "send": (cab.CabSend, (as_written(*get_args(cab.Errand)),)),
    "protect": (cab.CabProtect, (as_written("own", "adjacent"), whole_number, whole_number, whole_number)),
    "uncouple": (cab.CabUncouple, (as_written("behind", "ahead"),)),
}


def _sheet(exercise: "Exercise", plan: Plan, run: trip.CabTrip) -> sheet.CabSheet:
    yard, train = exercise.yard, plan.trains[0]
    return sheet.CabSheet(
        now=plan.start,
        train=train.number,
        kind=train.kind,
        direction=train.direction,
        night=plan.weather.night,
        thick=plan.weather.visibility < THICK_WEATHER_METRES,
        halts=bool(train.halt and yard.layout.berths),
        goal=run.until,
        standing_since=plan.start,
        in_team=run.in_team,
    )


def _team_cast(exercise: "Exercise", plan: Plan) -> tuple[seat.CabSeat, *tuple[Colleague, ...]]:
    run = replace(trip.draw_trip(trip.Settings(until="ahead"), exercise.yard, plan), in_team=True)
    facts, mind = _sheet(exercise, plan, run), memory.CabMemory(in_team=True)
    return (
        seat.CabSeat(c.loco_pilot(run.train), facts=facts, memory=mind),
        lookout.CabLookout("lookout", trip=run),
        team_station.CabTeamStations("stations", trip=run),
        crew.CabGuard(c.guard(run.train), train=run.train, trip=run),
        gate_side.CabTeamAssistant("assistant", trip=run),
        gate_side.CabGateSide("gate-side", trip=run),
    )


def _cast(exercise: "Exercise", plan: Plan) -> tuple[seat.CabSeat, *tuple[Colleague, ...]]:
    yard, train = exercise.yard, plan.trains[0]
    run = trip.draw_trip(POST.settings_of(exercise, plan), yard, plan)
    facts = _sheet(exercise, plan, run)
    # Unless the exercise says otherwise, a gateman with signals of his own has them OFF in good time.
    signalled = {gate for section in yard.layout.sections.values() for gate in section.signalled_gates}
    gates = [
        gate.name for gate in yard.station.gates if gate.name in signalled or run.caution_order == "gate"
    ]
    others: tuple[Colleague, ...] = (
        lookout.CabLookout("lookout", trip=run),
        stations.CabStations("stations", trip=run),
        station_master.CabStationMaster(yard.station.code, trip=run),
        crew.CabGuard(c.guard(train.number), train=train.number, trip=run),
        crew.CabAssistant("assistant", trip=run),
        *(crew.CabGateman(gate, trip=run) for gate in gates),
    )
    return (seat.CabSeat(c.loco_pilot(train.number), facts=facts), *others)


def _team_briefing(exercise: "Exercise", plan: Plan) -> list[str]:
    return [*_told(exercise, plan, "ahead"), "Your train is ready once the Station Master gives Line Clear."]


def _briefing(exercise: "Exercise", plan: Plan) -> list[str]:
    return _told(exercise, plan, POST.settings_of(exercise, plan).until)


def _told(exercise: "Exercise", plan: Plan, goal: trip.Goal) -> list[str]:
    station, train = exercise.yard.station, plan.trains[0]
    origin, destination = station.neighbour(train.origin).name, station.neighbour(train.destination).name
    lines = [
        f"You are the Loco Pilot of {train.direction} train {train.number}, at {origin} at "
        f"{clock(plan.start)[:5]}.",
        _GOALS[goal].format(station=station.name, destination=destination),
        f"You are booked to stop at {station.name}."
        if train.halt
        else f"You have no booked stop at {station.name}.",
        f"This is the {ZONES[station.zone].name} Railway.",
    ]
    if plan.weather.visibility < THICK_WEATHER_METRES and not plan.weather.fog_safe_devices:
        lines.append("Your engine has no Fog Safe Device.")
    return lines


POST: Post[trip.Settings] = Post(
    "Loco Pilot",
    trip.Settings,
    trip.check,
    _VERBS,
    _cast,
    _briefing,
    {"emergency": YES_NO},
    team=InTeam(trip.check_in_team, _team_cast, _team_briefing),
)
