"""An instructor sets aside a finding in an examination's exercise, or restores it."""

from collections.abc import Collection, Sequence
from typing import Any

from django.core.exceptions import ValidationError
from django.db import transaction
from django.utils.translation import gettext as _

from assessments.attempts.models import Attempt
from assessments.attempts.services import exercise_of
from assessments.exams import grading
from assessments.exams.locks import locked_sitting
from assessments.exams.models import Item, LogEntry
from assessments.exams.selectors import papers_run_by
from rulebook.findings import judge
from scenarios.snapshot import load_result
from training.accounts.models import User


def may_overrule(user: User, attempt: Attempt) -> bool:
    return Item.objects.filter(attempt=attempt, sitting__candidate__paper__in=papers_run_by(user)).exists()


def set_aside(attempt: Attempt) -> set[int]:
    """The places of the findings that stand overruled."""
    latest = {each.finding: each for each in attempt.overrulings.all()}
    return {place for place, each in latest.items() if not each.restores}


def judged_without(attempt: Attempt, places: Collection[int]) -> tuple[bool, int]:
    """Pass and score, by the grader's own sum. An accident, and work left undone, are not findings."""
    result, file = load_result(attempt.debrief.result), exercise_of(attempt).file
    if not result.of:
        raise ValidationError(_("This attempt cannot be scored again."))
    standing = [finding for place, finding in enumerate(result.findings) if place not in places]
    passed, score = judge(standing, file.weights, file.pass_mark, result.accident, result.done, result.of)
    return passed and not result.accident, score


@transaction.atomic
def overrule(actor: User, attempt: Attempt, place: int, reason: str, *, restores: bool = False) -> None:
    sitting = locked_sitting(attempt.exam_item.sitting)
    attempt = Attempt.objects.get(pk=attempt.pk)
    finding, aside = attempt.debrief.document["findings"][place], set_aside(attempt)
    if not reason.strip():
        raise ValidationError({"reason": _("Give the reason.")})
    if (place in aside) != restores:
        raise ValidationError(_("Nothing has been changed."))
    before = attempt.score
    attempt.passed, attempt.score = judged_without(attempt, aside ^ {place})
    attempt.save(update_fields=["passed", "score"])
    attempt.overrulings.create(finding=place, restores=restores, reason=reason, by=actor)
    sitting.paper.log.create(
        by=actor,
        action=LogEntry.Action.RESTORED if restores else LogEntry.Action.OVERRULED,
        about=f"{sitting.candidate}: {finding['rule']}, {finding['time']} ({before} → {attempt.score})",
        reason=reason,
    )
    if sitting.outcome:
        grading.grade(sitting, actor, reason)


def for_debrief(viewer: User, attempt: Attempt, findings: Sequence[dict[str, Any]]) -> dict[str, Any]:
    """What an examination adds to the debrief of one of its exercises."""
    item = Item.objects.filter(attempt=attempt).select_related("sitting__candidate__paper").first()
    if item is None:
        return {}
    return {
        "sitting": item.sitting,
        "may_overrule": may_overrule(viewer, attempt),
        "first_result": load_result(attempt.debrief.result),
        "overrulings": [(each, findings[each.finding]) for each in attempt.overrulings.select_related("by")],
    }
