"""A sitting from its start to its submission.

Submitting is one short transaction. Playing out its exercises is slow, so that follows, and `settle` takes
up whatever a stopped process left half done.
"""

import secrets
from datetime import datetime, timedelta

from django.core.exceptions import PermissionDenied, ValidationError
from django.db import transaction
from django.db.models import Q, QuerySet
from django.utils import timezone
from django.utils.translation import gettext as _

from assessments.attempts.models import Attempt, Mode
from assessments.attempts.services import close_attempt, start_attempt
from assessments.classroom.selectors import is_enrolled
from assessments.exams import drawing, grading
from assessments.exams.locks import lock_candidate, locked_paper, locked_sitting
from assessments.exams.models import GRACE, Candidate, Item, Paper, Sitting
from assessments.exams.scoring import keys_of
from assessments.exams.selectors import why_not_start
from assessments.questions.dealing import deal, shuffled
from assessments.questions.models import QuestionVersion
from scenarios.library import exercise_from_text
from training.accounts.models import User


def _deadline(candidate: Candidate, started_at: datetime) -> datetime:
    """Extra time runs on past the paper's closing time."""
    paper = candidate.paper
    usual = min(started_at + timedelta(minutes=paper.minutes), paper.closes_at)
    return usual + timedelta(minutes=candidate.extra_minutes)


def _deal(paper: Paper, person: User, number: int) -> list[Item]:
    lines, own = drawing.lines_of(paper), secrets.token_hex(16)
    void = {version for version, key in keys_of(paper).items() if key is None}
    earlier = Item.objects.filter(sitting__candidate__paper=paper, sitting__candidate__user=person)
    met = set(earlier.values_list("version", flat=True)) if number > 1 else set()
    drawn = drawing.draw(lines, str(paper.seed) if paper.same_questions and number == 1 else own, (void, met))
    versions = QuestionVersion.objects.defer("folded").in_bulk(
        [key for keys in drawn.values() for key in keys]
    )
    items = []
    for part in dict.fromkeys(line.part_id for line in lines):
        within = [line for line in lines if line.part_id == part]
        line_of = {key: line for line in within for key in drawn[line.pk]}
        items += [Item(line=line) for line in within if line.exercise]
        for key in shuffled(line_of, f"{own}/order"):
            layout = deal(versions[key].content, f"{own}/{key}")
            items.append(Item(line=line_of[key], version=versions[key], dealt=layout.model_dump()))
    return items


def start(person: User, paper: Paper, number: int) -> Sitting:
    """Starts attempt `number`. Asking again, from any device, gives the same sitting."""
    if not paper.published_at or not is_enrolled(person, paper.batch):
        raise PermissionDenied
    settle(Sitting.objects.filter(candidate__user=person))
    items = _deal(paper, person, number)
    with transaction.atomic():
        published_at, paper = paper.published_at, locked_paper(paper)
        candidate = lock_candidate(Candidate.objects.get_or_create(paper=paper, user=person)[0].pk)
        candidate.paper, candidate.user = paper, person
        earlier = list(candidate.sittings.all())
        if same := next((each for each in earlier if each.number == number or not each.submitted_at), None):
            return same
        if refusal := why_not_start(candidate, earlier):
            raise ValidationError(refusal)
        if number != len(earlier) + 1 or paper.published_at != published_at:
            raise ValidationError(_("This page was out of date. Nothing was started."))
        now = timezone.now()
        sitting = candidate.sittings.create(number=number, started_at=now, deadline=_deadline(candidate, now))
        for place, item in enumerate(items, 1):
            item.sitting, item.number = sitting, place
        Item.objects.bulk_create(items)
    return sitting


def start_exercise(sitting: Sitting, number: int) -> Attempt:
    """Each exercise is played once in a sitting, with a seed of its own."""
    line = sitting.items.get(number=number).line
    exercise = exercise_from_text(line.exercise_text, line.station_text)
    with transaction.atomic():
        sitting = locked_sitting(sitting)
        item = sitting.items.get(number=number)
        if sitting.submitted_at or timezone.now() >= sitting.deadline:
            raise ValidationError(_("The paper has ended."))
        if item.attempt is None:
            item.attempt = start_attempt(
                sitting.candidate.user,
                exercise,
                Mode.ASSESSED,
                withheld=True,
                closes_at=sitting.deadline,
                return_to=f"{sitting.get_absolute_url()}#{number}",
            )
            item.save(update_fields=["attempt"])
    return item.attempt


def _unfinished_attempts(sitting: Sitting) -> QuerySet[Attempt]:
    return Attempt.objects.filter(pk__in=sitting.played, ended_at=None)


def move_deadline(sitting: Sitting) -> None:
    """Under the candidate's lock. One whose time is already up gets no more, noticed yet or not."""
    if not sitting.is_overdue:
        soonest = min(timezone.now(), sitting.deadline)
        sitting.deadline = max(_deadline(sitting.candidate, sitting.started_at), soonest)
        sitting.save(update_fields=["deadline"])
        _unfinished_attempts(sitting).update(closes_at=sitting.deadline)


def hand_in(sitting: Sitting) -> None:
    """Under the candidate's lock. Call `finish` once it is committed."""
    if not sitting.submitted_at:
        sitting.submitted_at = min(timezone.now(), sitting.deadline)
        sitting.save(update_fields=["submitted_at"])
        if not (sitting.played and _unfinished_attempts(sitting).update(closes_at=sitting.submitted_at)):
            grading.grade(sitting)


def finish(sitting: Sitting) -> Sitting:
    """Grades a submitted sitting that had an exercise under way."""
    if sitting.submitted_at and not sitting.outcome:
        for attempt in _unfinished_attempts(sitting):
            close_attempt(attempt)
        with transaction.atomic():
            sitting = locked_sitting(sitting)
            grading.grade(sitting)
    return sitting


def settle(sittings: QuerySet[Sitting]) -> None:
    """Submits, grades and releases whichever of these are due. Every page calls it before it reads."""
    unreleased = sittings.filter(released_at=None)
    if not unreleased.exists():
        return
    due = Q(deadline__lte=timezone.now() - GRACE) | Q(submitted_at__isnull=False)
    for sitting in unreleased.filter(due, outcome=""):
        with transaction.atomic():
            sitting = locked_sitting(sitting)
            if sitting.is_overdue:  # time may have been added meanwhile
                hand_in(sitting)
        finish(sitting)
    grading.release_due(unreleased)
