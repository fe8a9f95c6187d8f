"""Today's standing of each person, kept on the staff row so that counting a zone is one query.

A write marks the people whom it affects in its own transaction, and every reader calls `refresh`
first. So a standing is never shown out of date, even if no background work has run.
"""

from collections.abc import Iterable, Iterator
from datetime import date

from django.db import transaction
from django.db.models import Q, QuerySet
from django.utils import timezone

from training.audit.trail import records_transaction
from training.bulk import update_all
from training.fitness.loading import load
from training.models import Staff, Station
from training.rules.dates import LATEST
from training.rules.fitness import Fitness, assess_standing
from training.rules.requirement import State

BATCH = 400
NOTHING_DUE = 10 * LATEST.toordinal()
_KEPT = ("designation", "headquarters", "standing", "standing_on", "attention", "urgency")


def mark_changed(staff: QuerySet[Staff]) -> None:
    staff.update(standing_on=None)
    transaction.on_commit(lambda: refresh(Staff.objects.filter(standing_on=None)), robust=True)


def refresh(staff: QuerySet[Staff]) -> None:
    """Work out whichever of these standings is not today's."""
    today = timezone.localdate()
    stale = staff.filter(Q(standing_on=None) | Q(standing_on__lt=today) | Q(standing_on__gt=today)).order_by()
    pks = list(stale.values_list("pk", flat=True))
    for start in range(0, len(pks), BATCH):
        with records_transaction():
            # Another process may have done these while this one waited for its turn.
            _work_out(
                list(Staff.objects.filter(pk__in=pks[start : start + BATCH]).exclude(standing_on=today)),
                today,
            )


def standings_of(staff: Iterable[Staff], on: date) -> Iterator[tuple[Staff, Fitness]]:
    """Straight from the registers, for any day, in the order given."""
    everyone = list(staff)
    for start in range(0, len(everyone), BATCH):
        batch = everyone[start : start + BATCH]
        people, railway = load(batch)
        for member in batch:
            yield member, assess_standing(people[member.pk], railway, on)


def _work_out(batch: list[Staff], today: date) -> None:
    if not batch:
        return
    people, railway = load(batch)
    stations = dict(Station.objects.filter(code__in=railway.places).values_list("code", "pk"))
    for member in batch:
        person = people[member.pk]
        for posting in (person.career(today) or person.career(date.max)[:1])[-1:]:
            member.designation, member.headquarters_id = posting.designation, stations[posting.headquarters]
        fitness = assess_standing(person, railway, today)
        gone = member.left_on is not None and member.left_on <= today
        due = [] if gone else [item for item in fitness.items if item.state(today) is not State.FIT]
        due.sort(key=lambda item: (-item.state(today).rank, item.valid_to or today))
        member.standing = "" if gone else fitness.state.value
        member.standing_on = today
        member.attention = [
            [item.kind, item.state(today).value, item.subject, item.valid_to and item.valid_to.isoformat()]
            for item in due
        ]
        member.urgency = NOTHING_DUE
        if due:
            member.urgency = -fitness.state.rank * LATEST.toordinal() + (due[0].valid_to or today).toordinal()
    update_all(batch, _KEPT)
