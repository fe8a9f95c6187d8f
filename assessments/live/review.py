"""Afterwards: the rules that the class broke most, and an attempt with nobody's name in it."""

import re
from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import Any

from django.db.models import QuerySet

from assessments.classroom.selectors import staff_no_of
from assessments.live.models import Desk
from scenarios.snapshot import load_result
from training.accounts.models import User

_FOR_THE_PROJECTOR = ("diagram", "post", "replays", "findings", "tails", "wrong")
_TYPED_IN = ("text", "did", "fields", "remarks", "reason", "paper")  # these may hold what somebody wrote
_HIDDEN = "•••"


@dataclass
class Broken:
    rule: str
    asks: str
    note: str
    critical: bool
    example: int  # a desk whose replay shows it
    people: set[int] = field(default_factory=set)
    times: int = 0


def marked(desks: QuerySet[Desk]) -> QuerySet[Desk]:
    """Those that have ended, and that somebody took over."""
    return desks.filter(attempt__ended_at__isnull=False, attempt__moves_made__gt=0)


def most_broken(desks: QuerySet[Desk]) -> list[Broken]:
    """By the number of people who broke each, so that one person's repeated slip does not come first."""
    broken: dict[tuple[str, str], Broken] = {}
    for desk, member, saved in (
        marked(desks).order_by("pk").values_list("pk", "member", "attempt__debrief__result")
    ):
        for finding in load_result(saved).findings:
            first = Broken(finding.rule, finding.asks, finding.note, finding.severity == "critical", desk)
            entry = broken.setdefault((finding.rule, finding.asks), first)
            entry.people.add(member)
            entry.times += 1
    return sorted(broken.values(), key=lambda each: (-len(each.people), not each.critical, -each.times))


def nameless(document: dict[str, Any], people: Iterable[User]) -> dict[str, Any]:
    """The parts of a debrief that a replay needs, less the names of `people` wherever they were typed."""
    names = _any_of(
        *(
            name
            for each in people
            for name in (each.name, each.username, staff_no_of(each), *each.name.split())
        )
    )

    def hide(data: Any, typed: bool) -> Any:
        if isinstance(data, dict):
            return {key: hide(value, typed or key in _TYPED_IN) for key, value in data.items()}
        if isinstance(data, list):
            return [hide(each, typed) for each in data]
        return names.sub(_HIDDEN, data) if typed and isinstance(data, str) else data

    return {key: hide(document[key], False) for key in _FOR_THE_PROJECTOR}


def _any_of(*names: str) -> re.Pattern[str]:
    longest_first = sorted((name for name in names if len(name) > 2), key=len, reverse=True)
    return re.compile(rf"(?<!\w)(?:{'|'.join(map(re.escape, longest_first)) or '(?!)'})(?!\w)", re.IGNORECASE)
