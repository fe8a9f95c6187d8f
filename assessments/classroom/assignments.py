"""Who has done each assignment, and whether on time. It is read from their work, and never stored."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field
from datetime import datetime, timedelta
from functools import cache
from uuid import UUID, uuid4

from django.db.models import Min
from django.utils import timezone
from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from assessments.attempts.models import Attempt, Mode
from assessments.classroom.models import Assignment, Batch
from assessments.classroom.selectors import batches_of, trainees_of
from assessments.language import shown_whole
from assessments.questions.topics import topic_title
from assessments.study.models import Item
from assessments.study.syllabus import Syllabus, syllabus_in
from training.models import User

_REMINDED = timedelta(days=14)  # after its batch has ended


@dataclass(frozen=True)
class _OfAssignment:
    assignment: Assignment

    @property
    def title(self) -> str:
        return shown_whole(self.assignment.exercise_title) or topic_title(self.assignment.topic)

    @property
    def task(self) -> str:
        if count := self.assignment.questions:
            return ngettext("Answer %s question rightly", "Answer %s questions rightly", count) % count
        return _("Pass it, assessed") if self.assignment.assessed else _("Pass it")


@dataclass(frozen=True)
class Progress(_OfAssignment):
    """One person's."""

    done_at: datetime | None
    right: int = 0
    needed: int = 1  # fewer than were set, if their zone has fewer questions
    key: UUID = field(default_factory=uuid4)  # so that a double click starts one attempt

    @property
    def is_on_time(self) -> bool:
        return self.done_at is not None and timezone.localdate(self.done_at) <= self.assignment.due_on

    @property
    def is_owed(self) -> bool:
        return self.done_at is None and self.needed > 0

    @property
    def is_overdue(self) -> bool:
        return self.is_owed and self.assignment.due_on < timezone.localdate()

    @property
    def label(self) -> str:
        if self.done_at:
            return _("Done on time") if self.is_on_time else _("Done late")
        if not self.needed:
            return _("No questions for this zone")
        return _("Overdue") if self.is_overdue else _("To do")

    @property
    def tone(self) -> str:
        if self.done_at:
            return "good" if self.is_on_time else "warn"
        return "bad" if self.is_overdue else "neutral"


@dataclass(frozen=True)
class BatchProgress(_OfAssignment):
    each: list[Progress]

    @property
    def done(self) -> int:
        return sum(one.done_at is not None for one in self.each)

    @property
    def on_time(self) -> int:
        return sum(one.is_on_time for one in self.each)


def right_answers(assignment: Assignment, people: Sequence[User]) -> dict[int, dict[int, datetime]]:
    """For each person, when each question of the topic was first answered rightly since it was set."""
    right = Item.objects.filter(
        set__user__in=people,
        version__question__topic=assignment.topic,
        credit__gte=1,
        answered_at__gte=assignment.set_at,
    )
    firsts = right.order_by().values_list("set__user", "version__question").annotate(Min("answered_at"))
    found: dict[int, dict[int, datetime]] = defaultdict(dict)
    for person, question, at in firsts:
        found[person][question] = at
    return found


def _of_topic(assignment: Assignment, people: Sequence[User]) -> list[Progress]:
    @cache
    def needed_in(syllabus: Syllabus) -> int:
        return min(assignment.questions, syllabus.questions(assignment.topic).count())

    answers, found = right_answers(assignment, people), []
    for person in people:
        times = sorted(answers[person.pk].values())
        needed = needed_in(syllabus_in(assignment.batch, person))
        done_at = times[needed - 1] if 0 < needed <= len(times) else None
        found.append(Progress(assignment, done_at, len(times), needed))
    return found


def _of_exercise(assignment: Assignment, people: Sequence[User]) -> list[Progress]:
    # A withheld pass would give away an examination's result.
    passes = Attempt.objects.filter(
        user__in=people,
        exercise=assignment.exercise,
        passed=True,
        withheld=False,
        ended_at__gte=assignment.set_at,
    )
    if assignment.assessed:
        passes = passes.filter(mode=Mode.ASSESSED)
    firsts = dict(passes.order_by().values_list("user").annotate(Min("ended_at")))
    return [Progress(assignment, firsts.get(person.pk)) for person in people]


def _progress(assignment: Assignment, people: Sequence[User]) -> list[Progress]:
    return (_of_topic if assignment.topic else _of_exercise)(assignment, people)


def progress_in(batch: Batch, people: Sequence[User] | None = None) -> list[BatchProgress]:
    people = people_in(batch) if people is None else people
    return [BatchProgress(each, _progress(each, people)) for each in batch.assignments.all()]


def people_in(batch: Batch) -> list[User]:
    return list(trainees_of(batch).select_related("staff__headquarters__zone", "study_preference"))


def progress_of(person: User, batch: Batch) -> list[Progress]:
    return [whole.each[0] for whole in progress_in(batch, [person])]


def to_do_for(person: User) -> list[Progress]:
    """Soonest first, from every batch that is on or has only just ended."""
    today = timezone.localdate()
    found = [
        each
        for batch in batches_of(person)
        if batch.ends_on >= today - _REMINDED or batch.assignments.filter(due_on__gte=today).exists()
        for each in progress_of(person, batch)
        if each.is_owed
    ]
    return sorted(found, key=lambda each: each.assignment.due_on)
