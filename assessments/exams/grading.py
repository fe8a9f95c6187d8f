"""Storing a sitting's result, marking its written answers, and releasing it."""

from decimal import Decimal

from django.core.exceptions import ValidationError
from django.db import transaction
from django.db.models import QuerySet
from django.utils import timezone
from django.utils.translation import gettext as _

from assessments.attempts.models import Attempt
from assessments.exams import proposals, scoring
from assessments.exams.locks import locked_sitting
from assessments.exams.models import GRACE, Item, LogEntry, Paper, Sitting
from assessments.exams.models.sittings import FINAL
from assessments.questions.content import Kind
from training.accounts.models import User


def grade(sitting: Sitting, actor: User | None = None, reason: str = "") -> None:
    """Under the candidate's lock. Every change of a result comes through here, and reaches its proposal."""
    paper = sitting.paper
    items = scoring.for_adding_up(sitting.items.all())
    score = scoring.score(paper, list(paper.parts.all()), items, scoring.keys_of(paper))
    sitting.outcome, sitting.parts = score.outcome, score.parts
    sitting.marks, sitting.out_of = score.marks, score.out_of
    sitting.save(update_fields=["outcome", "marks", "out_of", "parts"])
    if sitting.released_at:
        proposals.follow_results(sitting.candidate, actor, reason)
    elif paper.release == Paper.Release.AT_ONCE:
        _release(None, sitting)


def _release(actor: User | None, sitting: Sitting) -> bool:
    if sitting.released_at or not sitting.is_final:
        return False
    sitting.released_at = timezone.now()
    sitting.save(update_fields=["released_at"])
    if played := sitting.played:
        Attempt.objects.filter(pk__in=played).update(withheld=False, return_to="")
    sitting.paper.log.create(by=actor, action=LogEntry.Action.RELEASED, about=str(sitting.candidate))
    proposals.follow_results(sitting.candidate)
    return True


def releasable(sittings: QuerySet[Sitting]) -> QuerySet[Sitting]:
    return sittings.filter(released_at=None, outcome__in=FINAL)


def release(actor: User | None, sittings: QuerySet[Sitting]) -> int:
    """Releases those that are fully marked, and says how many."""
    count = 0
    for sitting in releasable(sittings):
        with transaction.atomic():
            count += _release(actor, locked_sitting(sitting))
    return count


def release_due(sittings: QuerySet[Sitting]) -> None:
    """A paper has closed when its window has, and nobody is left in extra time."""
    closed = Paper.objects.filter(release=Paper.Release.AT_CLOSE, closes_at__lte=timezone.now())
    busy = Sitting.objects.filter(outcome="", submitted_at=None, deadline__gt=timezone.now() - GRACE)
    release(
        None, sittings.filter(candidate__paper__in=closed.exclude(pk__in=busy.values("candidate__paper")))
    )


@transaction.atomic
def mark_written(
    actor: User, item: Item, marks: Decimal, remark: str = "", *, was: Decimal | None = None, reason: str = ""
) -> None:
    """`was` is the mark that the marker saw, so that two markers do not overwrite one another unawares."""
    sitting = locked_sitting(item.sitting)
    item = sitting.items.get(pk=item.pk)
    if not (sitting.outcome and item.version and item.version.kind == Kind.WRITTEN and item.response):
        raise ValidationError(_("There is no written answer to mark here."))
    if not 0 <= marks <= item.line.marks:
        raise ValidationError({"marks": _("Give from 0 to %s marks.") % item.line.marks})
    if (marks, remark) == (item.awarded, item.remark):
        return
    if was != item.awarded:
        raise ValidationError(_("Someone has just given this answer %s. Look again.") % item.awarded)
    if sitting.released_at and item.awarded is not None and not reason.strip():
        raise ValidationError({"reason": _("This result is released, so give the reason for the change.")})
    about = f"{sitting.code} #{item.number}: {'–' if was is None else was} → {marks:.2f}"
    item.awarded, item.remark, item.marked_by = marks, remark, actor
    item.save(update_fields=["awarded", "remark", "marked_by"])
    sitting.paper.log.create(by=actor, action=LogEntry.Action.MARKED, about=about, reason=reason)
    grade(sitting, actor, reason)
