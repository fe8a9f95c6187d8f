"""The pointsman's page."""

from dataclasses import asdict
from typing import Any

from django.utils.translation import gettext as _

from assessments.posts import Page, on_foot
from interlocking.commands import Command
from interlocking.pointsman_post import tools as p
from interlocking.pointsman_post.work import pointsman_view
from scenarios.posts.pointsman import POST
from scenarios.runner import Run


def _setup(run: Run) -> dict[str, Any]:
    layout = run.railway.layout
    posts = {name: node for name, node in layout.signals.items() if name == node.name}
    return {
        **on_foot.ground(run),
        "post": "pointsman",
        "points": {
            n: max((end.chainage for end in ends), key=abs) for n, ends in sorted(layout.points.items())
        },
        "signals": {name: node.chainage for name, node in posts.items() if node.kind in ("home", "starter")},
    }


def _view(run: Run) -> dict[str, Any]:
    seen = pointsman_view(run.railway, run.post)
    in_hand = {
        "offSide": seen.off_side,
        "papers": [form.form for form in seen.papers],
        "keys": seen.keys,
        "handles": seen.handles,
    }
    near = seen.gap is not None and seen.gap <= seen.about.sight
    return {
        **on_foot.surroundings(seen.about),
        "inHand": in_hand,
        "points": [asdict(each) for each in seen.points],
        "gap": round(seen.gap or 0, 1) if near else None,
    }


def _describe(command: Command) -> str:
    match command:
        case p.PointsmanAtPoints():
            return {
                "examine": _("You went to examine points %(points)s."),
                "clear": _("You went to clear an obstruction from points %(points)s."),
                "clamp": _("You went to clamp points %(points)s."),
                "unclamp": _("You went to unclamp points %(points)s."),
                "take-handle": _("You went to take out the crank handle of points %(points)s."),
                "return-handle": _("You went to put back the crank handle of points %(points)s."),
                "crank-normal": _("You cranked points %(points)s towards normal."),
                "crank-reverse": _("You cranked points %(points)s towards reverse."),
            }[command.task] % {"points": command.points}
        case p.PointsmanErrand():
            return {
                "off-side": _("You crossed to the off side."),
                "platform-side": _("You crossed to the station side."),
                "take-papers": _("You went to the office for the papers."),
                "take-detonators": _("You went to the office for detonators."),
                "give-keys": _("You went to give the keys to the Station Master."),
                "hand-up": _("You went to hand the papers to the Loco Pilot."),
                "couple": _("You went to couple up."),
            }[command.errand]
        case p.PointsmanSecure():
            words = (
                _("You went to put a wedge under vehicle %(vehicle)s.")
                if command.what == "wedge"
                else _("You went to chain and padlock vehicle %(vehicle)s.")
            )
            return words % {"vehicle": command.vehicle}
    return on_foot.describe(command)


def _truth(run: Run) -> list[str]:
    settings = POST.settings_of(run.exercise, run.plan)
    if settings.work == "points" and not settings.wrong:
        return [_("The point motor had failed.")]
    wrongs = {
        "hot-axle": _("The last train had a hot axle."),
        "open-door": _("The last train had a door swinging."),
        "parted": _("The last train had parted."),
        "no-mark": _("The last train had no last-vehicle mark."),
        "no-signal": _("The crew of the last train gave no all-right signal."),
        "lie-wrong": _("One set of points had been left lying the wrong way."),
        "stone": _("A stone was jammed in the points."),
        "damaged": _("A rod of the points was broken."),
        "brake-broken": _("One wagon's hand brake would not go on."),
    }
    failures = {"pilot-in": _("The Home had failed."), "pilot-out": _("The Starter had failed.")}
    return [truth for truth in (failures.get(settings.work), wrongs.get(settings.wrong)) if truth]


PAGE = Page(setup=_setup, view=_view, describe=_describe, truth=_truth)
