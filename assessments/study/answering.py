"""Taking answers, which may come late, twice, or from a device whose clock is wrong."""

from collections.abc import Sequence
from datetime import datetime, timedelta
from typing import Any
from uuid import UUID

from django.db import transaction
from django.utils import timezone
from django.utils.translation import gettext as _
from pydantic import BaseModel, Field

from assessments.questions.dealing import Layout
from assessments.questions.marking import ResponseError, checked, mark
from assessments.study.dealing import hold
from assessments.study.models import Card, Item
from assessments.study.scheduling import schedule
from training.models import User

MOST_AT_ONCE = 100


class Given(BaseModel):
    item: UUID
    response: Any = None
    ago: float | None = None  # seconds since it was given, by the device's own clock


class Delivery(BaseModel):
    user: int  # whose answers the device takes these to be
    answers: list[Given] = Field(max_length=MOST_AT_ONCE)


def time_given(ago: float | None, dealt_at: datetime, now: datetime) -> datetime:
    """A clock that is wrong still measures a gap rightly. An impossible gap shows that it was reset."""
    if ago is not None and 0 <= ago <= (now - dealt_at).total_seconds():
        return now - timedelta(seconds=ago)
    return now


@transaction.atomic
def take_answers(person: User, answers: Sequence[Given]) -> dict[str, dict[str, Any]]:
    """For each item, the answer that now stands or why there is none. One bad answer spoils no other."""
    hold(person)
    now = timezone.now()
    own = Item.objects.filter(set__user=person).select_related("set", "version")
    items = own.in_bulk([given.item for given in answers])
    receipts: dict[str, dict[str, Any]] = {}
    for given in answers:
        item = items.get(given.item)
        try:
            if item is None:
                raise ResponseError(_("That question was not put to you."))
            if item.answered_at is None:
                _record(person, item, given, now)
            receipts[str(given.item)] = {"response": item.response, "credit": item.credit}
        except ResponseError as error:
            receipts[str(given.item)] = {"refused": str(error)}
    return receipts


def _record(person: User, item: Item, given: Given, now: datetime) -> None:
    content, layout = item.version.content, Layout.model_validate(item.layout)
    item.response = checked(content, layout, given.response)
    item.credit = mark(content, layout, item.response)
    item.answered_at = time_given(given.ago, item.set.dealt_at, now)
    item.save(update_fields=["response", "credit", "answered_at"])
    _reschedule(person, item.version.question_id)


def _reschedule(person: User, question: int) -> None:
    """Only answers to the latest wording that the person has met count."""
    answered = list(Item.objects.filter(set__user=person, version__question=question, credit__isnull=False))
    latest = max(each.version_id for each in answered)
    plan = schedule(
        (each.answered_at, each.credit or 0)
        for each in answered
        if each.version_id == latest and each.answered_at
    )
    Card.objects.update_or_create(
        user=person,
        question_id=question,
        defaults={"version_id": latest, "was_right": plan.was_right, "due_on": plan.due_on},
    )
