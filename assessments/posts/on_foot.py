"""What the guard's page and the pointsman's share: the ground, the trains in sight, and words for the log."""

from collections.abc import Mapping
from dataclasses import asdict
from typing import Any

from django.utils.translation import gettext as _

from interlocking.commands import Command
from interlocking.on_foot import commands as f
from interlocking.on_foot.view import FootView, SeenRake, SeenVehicle
from interlocking.on_foot.work import fog_post
from scenarios.posts.on_foot import DIRECTIONS, is_double
from scenarios.runner import Run

_LETTERS = {"engine": "E", "wagon": "w", "tanker": "t", "coach": "c", "van": "V"}
_DRAWN_BY_ITSELF = ("parted", "no-mark")  # as a gap, and as a bare last vehicle


def ground(run: Run) -> dict[str, Any]:
    layout, station, weather = run.railway.layout, run.railway.station, run.plan.weather
    return {
        "station": station.code,
        "rightward": station.rightward,
        "towards": {way: layout.ahead[way].neighbour for way in DIRECTIONS},
        "double": is_double(run.exercise.yard),
        "night": weather.night,
        "visibility": weather.visibility,
        "fogPosts": {way: fog_post(run.railway, way) for way in DIRECTIONS},
    }


def _particulars(vehicle: SeenVehicle) -> dict[str, Any]:
    shown = {
        "trouble": "" if vehicle.trouble in _DRAWN_BY_ITSELF else vehicle.trouble,
        "mark": "" if vehicle.mark == "none" else vehicle.mark,
        "painted": f"{vehicle.owner} {vehicle.painted}".strip(),
        "braked": vehicle.braked,
        "wedges": vehicle.wedges,
        "chained": vehicle.chained,
    }
    return {name: value for name, value in shown.items() if value}


def _make_up(rake: SeenRake) -> dict[str, Any]:
    return {
        "own": rake.own,
        "direction": rake.direction,
        "facing": rake.facing,
        "first": rake.vehicles[0].place,
        "vehicles": "".join(_LETTERS[vehicle.kind] for vehicle in rake.vehicles),
    }


def surroundings(view: FootView) -> dict[str, Any]:
    """In parts that change at different rates, since a replay stores each only when it changes."""
    near = [
        rake
        for rake in view.rakes
        if rake.own
        or min(abs(rake.front - view.here), abs(rake.rear - view.here)) <= view.sight
        or (rake.front - view.here) * (rake.rear - view.here) < 0
    ]
    return {
        "place": {
            "at": view.now,
            "here": round(view.here, 1),
            "to": round(view.going_to, 1),
            "km": view.km,
            "trains": [[round(rake.front, 1), round(rake.velocity, 2)] for rake in near],
        },
        "me": {
            "readyAt": view.ready_at,
            "aboard": view.aboard,
            "signal": view.signal,
            "using": view.using,
            "slowly": view.slowly,
            "detonators": view.detonators,
        },
        "rakes": [_make_up(rake) for rake in near],
        "details": [
            {str(v.place): seen for v in rake.vehicles if (seen := _particulars(v))} for rake in near
        ],
        "laid": [asdict(charge) for charge in view.laid],
        "signals": [asdict(signal) for signal in view.signals],
    }


def signal_names() -> Mapping[str, str]:
    return {
        "none": _("You lowered your signal."),
        "red": _("You showed red."),
        "green": _("You held out green."),
        "green-up-down": _("You moved green up and down."),
        "green-across": _("You moved green from side to side."),
        "white-up-down": _("You moved a white light up and down."),
        "couple": _("You gave the coupling signal."),
        "parted": _("You shouted, and flung your hands apart."),
    }


def describe(command: Command) -> str:
    match command:
        case f.FootShow():
            return signal_names()[command.signal]
        case f.FootWalk():
            words = _("You set off to walk %(metres)s m in the %(way)s direction.")
            return words % {"metres": command.metres, "way": command.way}
        case f.FootGo():
            return _("You set off.")
        case f.FootWhistle():
            return _("You sounded your whistle.")
        case f.FootBoard():
            return _("You went to get on.")
        case f.FootBrakes():
            words = (
                _("You went to apply the hand brakes of vehicles %(first)s to %(last)s.")
                if command.on
                else _("You went to release the hand brakes of vehicles %(first)s to %(last)s.")
            )
            return words % {"first": command.first, "last": command.last}
        case f.FootUncouple():
            return _("You went to uncouple behind vehicle %(vehicle)s.") % {"vehicle": command.behind}
    return ""
