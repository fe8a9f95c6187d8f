"""Setting a paper: its draft, its publication, and the changes of time that may follow."""

from collections.abc import Iterator
from contextlib import contextmanager
from datetime import datetime
from uuid import uuid4

from django.core.exceptions import ValidationError
from django.db import transaction
from django.utils import timezone
from django.utils.translation import gettext as _

from assessments.classroom.models import Batch
from assessments.exams import drawing, sittings
from assessments.exams.locks import lock_candidate, lock_candidates, locked_paper
from assessments.exams.models import Candidate, Line, LogEntry, Paper, Part, Sitting
from assessments.exams.selectors import keys_are_out, sittings_of
from assessments.exercises import on_offer
from training.accounts.models import User
from training.registers.services import copy_of

MOST_ITEMS = 300
Action = LogEntry.Action


@contextmanager
def editing(paper: Paper) -> Iterator[None]:
    """Every change to a draft is made within this, so that none slips in after publication."""
    with transaction.atomic():
        if locked_paper(paper).published_at:
            raise ValidationError(_("The paper is published, so it cannot be changed."))
        yield


def lines_as_they_stand(paper: Paper) -> list[Line]:
    """A draft's lines have the pools that publishing now would give them."""
    lines = drawing.lines_of(paper)
    for line in () if paper.published_at else lines:
        line.pool = drawing.pool_now(line)
    return lines


def obstacles(paper: Paper, lines: list[Line]) -> list[str]:
    """Why a draft cannot be published."""
    parts, filled = list(paper.parts.all()), {line.part_id for line in lines}
    found = [_("“%s” has nothing in it.") % part for part in parts if part.pk not in filled]
    if not parts:
        found.append(_("Add at least one part."))
    drawn = drawing.draw(lines, str(paper.seed))
    for line in lines:
        if line.exercise:
            if on_offer(line.exercise, "") is None:
                found.append(_("The exercise “%s” is no longer on offer.") % line)
        elif len(drawn[line.pk]) < line.count:
            found.append(
                _("Too few approved questions for “%(line)s”: %(wanted)s wanted, %(left)s to be had.")
                % {"line": line, "wanted": line.count, "left": len(drawn[line.pk])}
            )
    if sum(line.count for line in lines) > MOST_ITEMS:
        found.append(_("A paper has at most %s questions.") % MOST_ITEMS)
    if paper.closes_at <= timezone.now():
        found.append(_("The closing time has passed."))
    return found


@transaction.atomic
def publish(actor: User, paper: Paper) -> None:
    stored = locked_paper(paper)
    if not stored.published_at:
        lines = lines_as_they_stand(stored)
        if found := obstacles(stored, lines):
            raise ValidationError(found)
        for line in lines:
            exercise = on_offer(line.exercise, "") if line.exercise else None
            texts = (exercise.text, exercise.station_text) if exercise else ("", "")
            line.exercise_text, line.station_text = texts
            line.save(update_fields=["pool", "exercise_text", "station_text"])
        stored.published_at = timezone.now()
        stored.save(update_fields=["published_at"])
        stored.log.create(by=actor, action=Action.PUBLISHED)
    paper.published_at = stored.published_at


@transaction.atomic
def unpublish(actor: User, paper: Paper) -> None:
    paper = locked_paper(paper)
    if sittings_of(paper).exists():
        raise ValidationError(_("Someone has started this paper, so it stays as it is."))
    if paper.published_at:
        paper.published_at = None
        paper.save(update_fields=["published_at"])
        paper.log.create(by=actor, action=Action.UNPUBLISHED)


def discard(paper: Paper) -> None:
    with editing(paper):
        if paper.log.exists():
            raise ValidationError(_("This paper was once published, so it stays on record as a draft."))
        paper.delete()


@transaction.atomic
def copy(actor: User, paper: Paper, batch: Batch) -> Paper:
    """A draft with the same settings and parts, which draws its own questions in its batch's zone."""
    opens = timezone.now().replace(second=0, microsecond=0)
    window = {"opens_at": opens, "closes_at": opens + (paper.closes_at - paper.opens_at)}
    made = copy_of(paper, pk=None, batch=batch, author=actor, seed=uuid4(), published_at=None, **window)
    if batch != paper.batch:
        made.zone = batch.zone
    made.save()
    for part in paper.parts.all():
        twin = Part.objects.create(paper=made, kind=part.kind, title=part.title, pass_mark=part.pass_mark)
        Line.objects.bulk_create(copy_of(line, pk=None, part=twin, pool=[]) for line in part.lines.all())
    return made


def change_closing(actor: User, paper: Paper, closes_at: datetime, reason: str) -> None:
    """A time that has passed closes the paper now. Sittings under way follow the new time."""
    sittings.settle(sittings_of(paper))
    with transaction.atomic():
        paper, now = locked_paper(paper), timezone.now()
        closes_at = max(closes_at, min(now, paper.closes_at))
        if closes_at <= paper.opens_at:
            raise ValidationError({"closes_at": _("The paper must close after it opens.")})
        if closes_at == paper.closes_at:
            raise ValidationError(_("Nothing has been changed."))
        if keys_are_out(paper):
            raise ValidationError(_("Candidates can already see the right answers. Set a new paper instead."))
        about = " → ".join(f"{timezone.localtime(at):%d.%m.%Y %H:%M}" for at in (paper.closes_at, closes_at))
        paper.closes_at = closes_at
        paper.save(update_fields=["closes_at"])
        paper.log.create(by=actor, action=Action.WINDOW, about=about, reason=reason)
        lock_candidates(paper)
        for sitting in sittings_of(paper).filter(submitted_at=None):
            sittings.move_deadline(sitting)


@transaction.atomic
def allow(actor: User, paper: Paper, person: User, minutes: int, attempts: int, reason: str) -> None:
    """Sets one candidate's extra time and attempts. A sitting under way gets the time at once."""
    candidate = lock_candidate(Candidate.objects.get_or_create(paper=paper, user=person)[0].pk)
    for action, before, after in (
        (Action.MINUTES, candidate.extra_minutes, minutes),
        (Action.ATTEMPTS, candidate.extra_attempts, attempts),
    ):
        if before != after:
            paper.log.create(by=actor, action=action, about=f"{person}: {before} → {after}", reason=reason)
    candidate.extra_minutes, candidate.extra_attempts = minutes, attempts
    candidate.save()
    for sitting in Sitting.objects.filter(candidate=candidate, submitted_at=None):
        sittings.move_deadline(sitting)
