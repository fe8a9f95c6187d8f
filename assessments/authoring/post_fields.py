"""Words and suggestions for the settings of the posts. A setting that is not named here goes by its key."""

from typing import Any

from django.utils.translation import gettext as _

from interlocking.world import Yard
from scenarios.library import built_in_exercises
from scenarios.posts import post_for


def _labels() -> dict[str, str]:
    return {
        "until": _("The run ends at"),
        "start_on": _("Authority to start"),
        "flaw": _("What is wrong with the first paper"),
        "caution_order": _("Caution order"),
        "restriction_speed": _("Restricted speed (km/h)"),
        "advance_notice": _("Advance notice of a failed Home"),
        "failure": _("Signal failure"),
        "signal": _("Signal"),
        "fault": _("Fault"),
        "within": _("Fails when the train is within (m)"),
        "steadies": _("Recovers after the stop (s)"),
        "telephone": _("Telephone"),
        "gateman": _("Gateman"),
        "guard": _("Guard"),
        "held": _("Held at the Home (min)"),
        "incident": _("Incident"),
        "at": _("Distance to the incident or restriction (m)"),
        "gate": _("Gate"),
        "signs": _("Something wrong on a train"),
        "train": _("Train"),
        "shows": _("What can be seen"),
        "crew_notices": _("The crew notice the signal"),
        "troubles": _("Trouble at the gate"),
        "what": _("What happens"),
        "when": _("When"),
        "after": _("Delay (s)"),
        "work": _("The work"),
        "wrong": _("What is wrong"),
        "wagons": _("Wagons"),
        "clears": _("The signal comes OFF after (min)"),
        "comes": _("The second train nears after (min)"),
        "beside": _("What is wrong with the passing train"),
        "loses_mark": _("The tail mark has fallen off"),
        "inflammable": _("The wagon is a petrol tank"),
        "gradient": _("Gradient, 1 in"),
    }


def post_fields(post: str, yard: Yard) -> dict[str, Any]:
    """`names` turns a setting that is free text into a choice."""
    files = [each.file for each in built_in_exercises() if each.file.post == post]
    wrongs: dict[str, set[str]] = {}
    for settings in (file.at_post | case.at_post for file in files for case in file.cases):
        wrongs.setdefault(settings.get("work", ""), {""}).add(settings.get("wrong", ""))
    return {
        "schema": post_for(post).settings.model_json_schema(),
        "labels": _labels(),
        "wrongs": {work: sorted(names) for work, names in wrongs.items()},
        "names": {
            "gate": [gate.name for gate in yard.station.gates],
            "signal": ["home", "distant", *sorted(yard.layout.signals)],
        },
    }
