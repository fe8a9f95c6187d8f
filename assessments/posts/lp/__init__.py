"""The Loco Pilot's page: the cab."""

from dataclasses import asdict
from typing import Any

from django.utils.translation import gettext as _

from assessments.posts import Page
from interlocking.commands import Command
from interlocking.lp_post import commands as c
from interlocking.lp_post.kit import kit_of
from interlocking.lp_post.view import cab_panel
from interlocking.motion import PERFORMANCE
from scenarios.posts.lp import POST
from scenarios.posts.lp.trip import draw_trip, kilometre_at, main_road
from scenarios.posts.lp.words import MATTERS, title_of
from scenarios.runner import Run


def _setup(run: Run) -> dict[str, Any]:
    train, yard = run.plan.trains[0], run.exercise.yard
    road = main_road(yard, train.direction)
    posts = (0.0, next(at for at, node in road if node.kind == "building"), road[-1][0])
    parties = ("guard", *kit_of(run.railway).stations, "control")
    return {
        "train": train.number,
        "direction": train.direction,
        "top": PERFORMANCE[train.kind].top_speed,
        "kilometres": [[at, kilometre_at(yard, train.direction, at)] for at in posts],
        "parties": [[party, title_of(party)] for party in parties],
        "matters": list(MATTERS.items()),
    }


def _view(run: Run) -> dict[str, Any]:
    panel = cab_panel(run.railway)
    controls = (
        "setting",
        "brake",
        "drawing_up_to",
        "flasher",
        "assistant_out",
        "guard_shows",
        "standing_since",
    )
    return {
        "phases": [list(phase) for phase in panel.phases]
        if panel.on_the_line
        else [[0, panel.odometer, 0, 0]],
        "marks": [{name: value for name, value in asdict(mark).items() if value} for mark in panel.marks],
        "controls": {name: getattr(panel, name) for name in controls},
        "papers": [asdict(held) for held in panel.papers],
        "memo": list(panel.memo),
        "weather": {"night": panel.night, "visibility": panel.visibility},
    }


def _describe(command: Command) -> str:
    if isinstance(command, c.CabPower) and command.speed:
        return _("Power set for %(speed)s km/h.") % {"speed": command.speed}
    if isinstance(command, c.CabBrake | c.CabPower):
        return _("Emergency brake.") if getattr(command, "emergency", False) else _("Brake applied.")
    if isinstance(command, c.CabDrawUp):
        return _("Drawing up to %(place)s.") % {"place": command.to} if command.to else _("Drawing up.")
    if isinstance(command, c.CabFlasher):
        return _("Flasher on.") if command.on else _("Flasher off.")
    if isinstance(command, c.CabPhone):
        return _("You ring on the signal post telephone.")
    if isinstance(command, c.CabMemo):
        return _("You write %(number)s in your memo book.") % {"number": command.number}
    if isinstance(command, c.CabSend):
        return {
            "station": _("You send your assistant to the station."),
            "close-gate": _("You send your assistant to close the gate."),
            "open-gate": _("You tell your assistant to open the gate."),
        }[command.errand]
    if isinstance(command, c.CabProtect):
        own = _("You order detonators on your own line: one at %(near)s m, %(count)s at %(far)s m.")
        adjacent = _("You order detonators on the adjacent line: one at %(near)s m, %(count)s at %(far)s m.")
        return (own if command.line == "own" else adjacent) % asdict(command)
    if isinstance(command, c.CabUncouple):
        behind = _("You order the train uncoupled behind the fire.")
        return behind if command.side == "behind" else _("You order the train uncoupled ahead of the fire.")
    return ""


def _truth(run: Run) -> list[str]:
    trip = draw_trip(POST.settings_of(run.exercise, run.plan), run.exercise.yard, run.plan)
    failed = {
        "will-not-clear": _("Signal %(signal)s failed at ON."),
        "dark": _("Signal %(signal)s was dark."),
        "flickering": _("Signal %(signal)s was flickering."),
    }
    flaws = {
        "train": _("The first paper was made out for another train."),
        "signal": _("The first paper named the wrong signal."),
        "unsigned": _("The first paper was not signed."),
        "form": _("The first paper was the other zone's form."),
    }
    incidents = {
        "engine-fails": _("The engine failed in the section."),
        "jolt": _("A brake hose parted. From the cab, it could have been a derailment."),
        "parts": _("The train parted."),
        "fire": _("A vehicle caught fire."),
        "no-line-clear": _("The authority to proceed had been given without Line Clear."),
        "ticket-lost": _("The authority to proceed was lost on the run."),
        "detonators": _("Three detonators had been left on the line."),
        "obstruction": _("Vehicles were standing in the section."),
        "train-ahead": _("A train was standing beyond the automatic signal."),
    }
    lines = (
        trip.failing and failed[trip.fault] % {"signal": trip.failing},
        flaws.get(trip.flaw),
        incidents.get(trip.incident),
        trip.gateman == "absent" and _("The gateman was absent, and the gate was open to the road."),
        trip.telephone == "dead" and _("The signal post telephone was dead."),
        trip.held and _("The Home was kept at ON for %(minutes)s min.") % {"minutes": trip.held // 60},
        trip.guard == "inattentive" and _("The guard forgot the all-right signal."),
    )
    return [line for line in lines if line]


PAGE = Page(setup=_setup, view=_view, describe=_describe, truth=_truth)
