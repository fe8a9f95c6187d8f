"""Voiding a question, or marking it by a corrected key: first previewed, then done and logged."""

import hashlib
import json
from collections import defaultdict
from typing import TypedDict

from django.core.exceptions import ValidationError
from django.db import transaction
from django.utils.translation import gettext as _

from assessments.exams import grading, scoring
from assessments.exams.locks import lock_candidates, locked_paper
from assessments.exams.models import Item, LogEntry, Outcome, Paper
from assessments.exams.selectors import sittings_of
from assessments.questions.dealing import deal, relaid
from assessments.questions.models import QuestionVersion
from training.accounts.models import User


class Change(TypedDict):
    sitting: str
    name: str
    marks: list[str]  # before and after
    outcomes: list[str]
    loses_pass: bool


def keys_on_offer(version: QuestionVersion) -> list[QuestionVersion]:
    """The approved versions of the question that offer the same options, newest first."""
    content = version.content
    others = QuestionVersion.objects.filter(question=version.question_id, approval__isnull=False)
    return [
        other
        for other in others.order_by("-number")
        if relaid(content, deal(content, 0), other.content) is not None
    ]


def preview(paper: Paper, version: QuestionVersion, key: QuestionVersion | None) -> list[Change]:
    """Each result that would change; lost passes first. With no `key`, the question is voided."""
    keys, parts = scoring.keys_of(paper) | {version.pk: key}, list(paper.parts.all())
    touched = sittings_of(paper).filter(items__version=version).exclude(outcome="")
    items = defaultdict(list)
    for item in scoring.for_scoring(Item.objects.filter(sitting__in=touched)).prefetch_related("version"):
        items[item.sitting_id].append(item)
    changes = []
    for sitting in touched:
        after = scoring.score(paper, parts, items[sitting.pk], keys)
        if after.parts != sitting.parts:
            changes.append(
                Change(
                    sitting=str(sitting.pk),
                    name=sitting.candidate.user.name,
                    marks=[f"{each.marks} / {each.out_of}" for each in (sitting, after)],
                    outcomes=[sitting.outcome, after.outcome],
                    loses_pass=sitting.outcome == Outcome.PASSED != after.outcome,
                )
            )
    return sorted(
        changes, key=lambda c: (not c["loses_pass"], len({*c["outcomes"]}) < 2, c["name"], c["sitting"])
    )


def fingerprint(changes: list[Change]) -> str:
    return hashlib.sha256(json.dumps(changes).encode()).hexdigest()


@transaction.atomic
def rule(
    actor: User, paper: Paper, version: QuestionVersion, key: QuestionVersion | None, reason: str, seen: str
) -> None:
    """`seen` is the fingerprint of the preview. If the effect is no longer that, nothing is done."""
    paper = locked_paper(paper)
    lock_candidates(paper)
    if not reason.strip():
        raise ValidationError({"reason": _("Give the reason.")})
    if key and key not in keys_on_offer(version):
        raise ValidationError(_("That key is not approved, or does not fit the question as it was asked."))
    if scoring.keys_of(paper).get(version.pk, version) == key:
        raise ValidationError(_("Nothing has been changed."))
    changes = preview(paper, version, key)
    if fingerprint(changes) != seen:
        raise ValidationError(_("Results have changed since this preview was made. Check it again."))
    paper.rulings.create(version=version, key=key)
    paper.log.create(
        by=actor,
        action=LogEntry.Action.REGRADED if key else LogEntry.Action.VOIDED,
        about=f"{version} (v{version.number}{f' → v{key.number}' if key else ''})",
        reason=reason,
        changes=changes,
    )
    for sitting in sittings_of(paper).filter(pk__in=[change["sitting"] for change in changes]):
        grading.grade(sitting, actor, reason)
