"""A person's own coming dates: their record's, their assignments' and their examinations'."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from datetime import date

from django.utils import timezone
from django.utils.translation import gettext as _

from assessments.classroom.assignments import Progress
from assessments.exams.selectors import coming_papers
from training.fields import say
from training.fitness.standing import standings_of
from training.models import Staff, User
from training.templatetags.records import state_name, tone

_SHOWN = 8


@dataclass(frozen=True)
class Due:
    on: date | None  # None: it is wanted now
    title: str
    url: str
    label: str = ""
    tone: str = "neutral"
    is_pressing: bool = False


def _of_record(staff: Staff, today: date) -> Iterator[Due]:
    for _staff, fitness in standings_of([staff], today):
        for item in fitness.items:
            state = item.state(today)
            if item.valid_to or state.rank:
                named = item.subject and item.kind != "fog-season"
                title = f"{say(item.title)} ({item.subject})" if named else say(item.title)
                label = state_name(state) if state.rank else ""
                yield Due(item.valid_to, title, staff.get_absolute_url(), label, tone(state), bool(label))


def diary_of(person: User, assignments: Iterable[Progress]) -> list[Due]:
    """Soonest first: all that presses, and the next few of the rest."""
    today, staff = timezone.localdate(), getattr(person, "staff", None)
    dates = list(_of_record(staff, today)) if staff else []
    for each in assignments:
        url = each.assignment.batch.get_absolute_url()
        label = each.label if each.is_overdue else _("Assignment")
        dates.append(Due(each.assignment.due_on, each.title, url, str(label), each.tone, True))
    for paper in coming_papers(person):
        is_open = paper.opens_at <= timezone.now()
        day = timezone.localdate(paper.closes_at if is_open else paper.opens_at)
        label = _("Examination closes") if is_open else _("Examination opens")
        dates.append(Due(day, paper.title, paper.get_absolute_url(), label, "warn", True))
    dates.sort(key=lambda due: due.on or date.min)
    return [due for place, due in enumerate(dates) if due.is_pressing or place < _SHOWN]
