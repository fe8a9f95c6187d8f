"""What can be called up in free practice, and what has been."""

from typing import Any

from django.utils.translation import gettext as _

from assessments.desk.catalogue import parties, train_kinds, trains
from assessments.desk.gear import gear_titles
from interlocking import gear
from interlocking.world import Yard
from scenarios.runner import Run


def fault_title(fault: str) -> str:
    return {
        "will-not-clear": _("will not come OFF"),
        "dark": _("shows no light"),
        "stuck-off": _("stuck OFF"),
        "flickering": _("flickers"),
        "disconnected": _("disconnected"),
        "miscount": _("miscounts"),
        "shows-occupied": _("shows occupied"),
        "undetected": _("not detected"),
        "obstructed": _("obstructed"),
        "failed": _("fails"),
        "stalls": _("stalls"),
        "overshoots": _("passes a signal at ON"),
        "loses-mark": _("loses its tail mark"),
        "parts": _("parts"),
        "parts-and-rolls": _("parts, and the rear rolls"),
        "will-not-move": _("will not move"),
        "hot-axle": _("has a hot axle"),
        "hanging-part": _("has a part hanging down"),
        "runaway": _("vehicles run away"),
    }.get(fault, fault.replace("-", " "))


def choices(yard: Yard) -> dict[str, Any]:
    faults, sections = gear.catalogue(yard), yard.layout.sections.values()
    targets: list[tuple[str, str, tuple[str, ...]]] = [
        ("", _("The train itself"), gear.TRAIN_FAULTS),
        *((name, title, faults[name]) for name, title in gear_titles(yard).items()),
        *((each.code, _("Station %s") % each.code, ("runaway",)) for each in yard.station.neighbours),
    ]
    return {
        "kinds": list(train_kinds().items()),
        "runs": [
            (f"{inward.neighbour} {outward.neighbour}", f"{inward.neighbour} → {outward.neighbour}")
            for inward in sections
            for outward in sections
            if inward.inward and not outward.inward and inward.direction == outward.direction
        ],
        "gear": [
            {"name": name, "title": title, "faults": [(each, fault_title(each)) for each in kinds]}
            for name, title, kinds in targets
        ],
        "moments": [
            ("start", _("Now")),
            ("enters", _("Train enters section")),
            ("approaches", _("Train nears the Home")),
            ("arrives", _("Train reaches station")),
            ("departs", _("Train leaves")),
        ],
        "lights": [("day", _("Day")), ("night", _("Night"))],
        "weathers": [("clear", _("Clear")), ("mist", _("Mist")), ("fog", _("Fog"))],
    }


def roster(run: Run) -> dict[str, Any]:
    """It tells the truth about faults, so it is for free practice alone."""
    yard, state = run.exercise.yard, run.railway.state
    titles = gear_titles(yard) if state.faults else {}
    return {
        "trains": [each | {"running": each["number"] in state.trains} for each in trains(run.plan)],
        "parties": [each for each in parties(yard, run.plan) if each["post"] in run.progress.colleagues],
        "faults": [
            (
                name,
                titles.get(name) or _("Train %s") % name.removeprefix(gear.train("")),
                ", ".join(map(fault_title, faults)),
            )
            for name, faults in state.faults.items()
        ],
    }
