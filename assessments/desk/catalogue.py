"""What lies on the desk at the start: the same messages, forms and registers in every exercise."""

from typing import Any, get_args, get_type_hints

from django.utils.translation import get_language
from django.utils.translation import gettext as _

from assessments.desk.diagram import counters, diagram
from assessments.desk.form_wordings import form_wordings
from assessments.desk.gear import gear_for, gear_titles
from assessments.language import shown
from interlocking import commands as c
from interlocking.block import BELL_CODES
from interlocking.world import Yard
from scenarios.briefing import briefing
from scenarios.colleagues.cast import station_staff
from scenarios.messages import TOPICS, role_of, title_of
from scenarios.plan import Plan, PlannedTrain
from scenarios.runner import Run
from scenarios.stationery import FORMS, REGISTERS

_BY_WORD_OF_MOUTH = ("pointsman", "fog")


def catalogue(run: Run) -> dict[str, Any]:
    yard, plan = run.exercise.yard, run.plan
    wordings, fields = form_wordings(), _fields(yard, plan)
    return {
        "diagram": diagram(yard),
        "briefing": briefing(run.exercise, plan, get_language()),
        "trains": trains(plan),
        "private_numbers": plan.private_numbers,
        "identification_numbers": plan.identification_numbers,
        "bell_codes": [(code, _(meaning)) for code, meaning in BELL_CODES.items()],
        "parties": parties(yard, plan),
        "topics": [
            {
                "key": key,
                "label": _(topic.label),
                "to": topic.to,
                "fields": topic.fields,
                "gear": gear_for(yard, key),
            }
            for key, topic in getattr(run, "topics", TOPICS).items()  # two Station Masters have replies too
            if topic.to
        ],
        "forms": [
            {
                "name": name,
                "label": _(name),
                "title": _(form.title),
                "colour": form.colour,
                "fields": form.fields,
                "wording": wordings.get(name, ""),
            }
            for name, form in FORMS.items()
        ],
        "registers": [
            {
                "key": key,
                "title": _(register.title),
                "entries": [(entry, _(words)) for entry, words in register.entries.items()] or counters(yard),
                "fields": register.fields,
                "labels": {"number": _number_labels().get(key, _("Number"))},
            }
            for key, register in REGISTERS.items()
        ],
        "fields": fields,
        "form_fields": fields | _on_forms(yard),
    }


def train_kinds() -> dict[str, str]:
    return {
        "express": _("express"),
        "passenger": _("passenger"),
        "goods": _("goods"),
        "engine": _("light engine"),
    }


def trains(plan: Plan) -> list[dict[str, str]]:
    return [
        {"number": train.number, "kind": _kind_of(train), "about": _about(train)} for train in plan.trains
    ]


def _kind_of(train: PlannedTrain) -> str:
    return f"{train.direction} {train_kinds().get(train.kind, train.kind)}"


def _about(train: PlannedTrain) -> str:
    halt = _("stops %s min") % (train.halt // 60) if train.halt else _("runs through")
    return f"{_kind_of(train)}, {halt}"


def parties(yard: Yard, plan: Plan) -> list[dict[str, Any]]:
    station = yard.station
    posts = [each.post for each in station_staff(station)]
    posts += [post(train.number) for post in (c.guard, c.loco_pilot) for train in plan.trains]
    addressed = {role for topic in TOPICS.values() for role in topic.to}
    return [
        {
            "post": post,
            "title": title_of(station, post),
            "key": _short(post, role) or shown(title_of(station, post)),
            "role": role,
            "near": role in _BY_WORD_OF_MOUTH,
        }
        for post in posts
        if (role := role_of(station, post)) in addressed
    ]


def _short(post: str, role: str) -> str:
    """What fits on a telephone key, where the title would not."""
    train = post.partition("-")[2]
    return {
        "lp": _("LP %s") % train,
        "guard": _("Guard %s") % train,
        "traction": _("Traction"),
        "maintainer": _("Maintainer"),
    }.get(role, "")


def _number_labels() -> dict[str, str]:
    private = dict.fromkeys(("train-signal", "T/A 1425", "T/B 1425"), _("Private no."))
    return private | {"counter": _("New reading"), "detonator": _("Detonators")}


def _by_type() -> dict[str, dict[str, Any]]:
    """What can be told of any field from its type alone."""
    kinds = {bool: "tick", int: "number", float: "decimal"}
    return {
        name: {"kind": next((kinds[each] for each in (hint, *get_args(hint)) if each in kinds), "")}
        for command in (c.Say, c.Enter, c.WriteForm)
        for name, hint in get_type_hints(command).items()
    }


def _fields(yard: Yard, plan: Plan) -> dict[str, dict[str, Any]]:
    """How each field is filled in. One that is not listed is plain text under its own name."""
    layout, station = yard.layout, yard.station
    means = {
        "block": _("Block"),
        "station": _("Station to station"),
        "auto": _("Auto phone"),
        "control": _("Control"),
        "vhf": _("VHF"),
    }
    return _by_type() | {
        "by": {
            "label": _("Telephone"),
            "blank": _("Best working"),
            "choices": [(each, means.get(each, each)) for each in station.means],
        },
        "train": {
            "label": _("Train"),
            "trains": True,
            "choices": [(train.number, f"{train.number} ({_kind_of(train)})") for train in plan.trains],
        },
        "station": {"label": _("Station"), "choices": [(n.code, n.code) for n in station.neighbours]},
        "direction": {"label": _("Direction"), "choices": [("UP", "UP"), ("DN", "DN")]},
        "gear": {"label": _("Signal or gear"), "choices": list(gear_titles(yard).items())},
        "points": {
            "label": _("Points"),
            "kind": "several",
            "choices": [(n, n) for n in sorted(layout.points)],
        },
        "line": {"label": _("Line"), "kind": "short"},
        "line_words": {"label": _("Line, in words")},
        "signal": {"label": _("Signal number"), "kind": "short"},
        "description": {"label": _("Kind of signal")},
        "time": {"label": _("Time"), "kind": "time"},
        "pn": {"label": _("Private number"), "kind": "number"},
        "pn_words": {"label": _("Private number, in words"), "kind": "long"},
        "ident": {"label": _("Identification number"), "kind": "number"},
        "ident_words": {"label": _("Identification number, in words"), "kind": "long"},
        "number": {"label": _("Number"), "kind": "number"},
        "km_from": {"label": _("From km"), "kind": "decimal"},
        "km_to": {"label": _("To km"), "kind": "decimal"},
        "metres": {"label": _("Metres short of the vehicles"), "kind": "number"},
        "last_train": {"label": _("Last train through the section"), "kind": "short"},
        "signals": {"label": _("Automatic signals"), "kind": "long"},
        "waiting_train": {"label": _("Line Clear asked for train"), "kind": "short"},
        "speed": {"label": _("Speed, km/h"), "kind": "number"},
        "reason": {"label": _("Reason"), "kind": "long"},
        "remarks": {"label": _("Remarks"), "kind": "long"},
        "signed": {"label": _("Signed and stamped, Station Master"), "kind": "tick"},
    }


def _on_forms(yard: Yard) -> dict[str, dict[str, Any]]:
    """On paper, a station goes by its name and points are written out."""
    names = [(each.name, f"{each.name} ({each.code})") for each in yard.station.neighbours]
    return {"station": {"label": _("Station"), "choices": names}, "points": {"label": _("Points")}}
