"""The guard's page."""

from typing import Any

from django.utils.translation import gettext as _

from assessments.posts import Page, on_foot
from interlocking.commands import Command
from interlocking.guard_post import van as g
from interlocking.guard_post.work import guard_view
from scenarios.posts.guard import POST
from scenarios.runner import Run


def _setup(run: Run) -> dict[str, Any]:
    van = guard_view(run.railway, run.post).van
    return {**on_foot.ground(run), "post": "guard", "direction": run.plan.trains[0].direction, "van": van}


def _view(run: Run) -> dict[str, Any]:
    seen = guard_view(run.railway, run.post)
    van = {
        "gauges": seen.gauges,
        "valveOpen": seen.valve_open,
        "redToEngine": seen.red_to_engine,
        "stationHand": seen.station_hand,
        "foulingMark": seen.fouling_mark,
    }
    return {**on_foot.surroundings(seen.about), "van": van}


def _describe(command: Command) -> str:
    match command:
        case g.GuardFitMark():
            return {
                "board": _("You went to put up the tail board."),
                "flashing-lamp": _("You went to put up a flashing red lamp."),
                "unlit-lamp": _("You went to put up an unlit red lamp."),
                "none": _("You went to take down the mark."),
            }[command.mark]
        case g.GuardAtVan() | g.GuardAtVehicle():
            return {
                "check-mark": _("You went to check the last-vehicle mark."),
                "red-to-engine": _("You went to fix a red signal on the van, facing the engine."),
                "continuity-test": _("You began a brake continuity test."),
                "examine-train": _("You set off to examine the train."),
                "secure-door": _("You went to secure the doors of vehicle %(vehicle)s."),
                "clear-passengers": _("You went to get the passengers out of vehicle %(vehicle)s."),
                "cut-electrics": _("You went to cut off the electrical supply of vehicle %(vehicle)s."),
                "fight-fire": _("You went to fight a fire in vehicle %(vehicle)s."),
            }[command.task] % {"vehicle": getattr(command, "vehicle", "")}
        case g.GuardValve():
            return _("You opened the brake valve.") if command.open else _("You closed the brake valve.")
        case g.GuardPermission():
            words = _("You wrote a T/609 for %(train)s: %(count)s vehicles, the last %(last)s, at km %(km)s.")
            last = f"{command.owner} {command.last_vehicle}".strip()
            given = {"train": command.train, "count": command.vehicles, "last": last, "km": command.km}
            return words % {name: value or "—" for name, value in given.items()}
    return on_foot.describe(command)


def _truth(run: Run) -> list[str]:
    settings = POST.settings_of(run.exercise, run.plan)
    wrongs = {
        "low-pressure": _("A hose was leaking, and both pipes were short of air."),
        "low-feed": _("The feed pipe was short of air."),
        "just-short": _("The van showed 4.7 and 5.7, which will do only for more than 58 wagons."),
        "open-door": _("A wagon door was not secured."),
        "hot-axle": _("A wagon near your engine had a hot axle."),
        "no-signal": _("The station staff gave no all-right signal."),
        "stops-foul": _("The train first stopped with your van outside the fouling mark."),
        "doubt": _("Nothing was off the rails."),
        "doubt-foul": _("A wagon was derailed."),
        "derailed": _("A wagon was derailed."),
    }
    besides = {
        "hot-axle": _("The train on the other line had a hot axle."),
        "open-door": _("The train on the other line had a door swinging."),
        "parted": _("The train on the other line had parted."),
    }
    causes = {
        "arrival": _("The axle counter had failed."),
        "stopped": _("The engine had failed."),
        "held": _("The Home was kept at ON, and you were not told why."),
        "parting": _("A coupling broke."),
        "divided": _("The engine could not lift the load."),
        "fire": _("A vehicle caught fire."),
    }
    sent_in = len(run.plan.trains) > 1 and settings.work != "run-through"
    truths = (
        settings.wrong not in ("derailed", "doubt-foul") and causes.get(settings.work),
        wrongs.get(settings.wrong),
        besides.get(settings.beside),
        settings.loses_mark and _("Your last-vehicle mark had fallen off."),
        sent_in and _("Another train was to be sent into the section, its crew knowing nothing of yours."),
    )
    return [truth for truth in truths if truth]


PAGE = Page(setup=_setup, view=_view, describe=_describe, truth=_truth)
