"""An answer as JSON, for the command and the API."""

from typing import Any

from training.fields import say
from training.models import Staff
from training.rules.fitness import Fitness
from training.rules.requirement import Requirement


def reason_in_full(item: Requirement) -> str:
    return " ".join(map(say, (item.reason, *item.assumptions)))


def _item(item: Requirement, fitness: Fitness) -> dict[str, Any]:
    return {
        "kind": item.kind,
        "subject": item.subject,
        "met": item.met,
        "state": item.state(fitness.on).value,
        "valid_to": item.valid_to and item.valid_to.isoformat(),
        "due_from": item.due_from and item.due_from.isoformat(),
        "rule": item.rule,
        "reason": reason_in_full(item),
        "assumed": bool(item.assumptions),
        "borrowed": item.borrowed,
    } | ({} if item.trips_needed is None else {"trips_needed": dict(item.trips_needed)})


def as_json(staff: Staff, fitness: Fitness) -> dict[str, Any]:
    return {
        "staff_no": staff.staff_no,
        "name": staff.name,
        "on": fitness.on.isoformat(),
        "station": fitness.station or None,
        "section": fitness.section or None,
        "fit": fitness.fit,
        "requirements": [_item(item, fitness) for item in fitness.requirements],
        "reminders": [_item(item, fitness) for item in fitness.reminders],
        "notes": [say(note) for note in fitness.notes],
    }
