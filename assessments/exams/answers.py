"""Takes answers from a paper's page, which may send each of them late, twice or out of order."""

from collections.abc import Sequence
from typing import Any, Literal

from django.db import transaction
from django.utils import timezone
from pydantic import BaseModel, ConfigDict, Field

from assessments.exams import sittings
from assessments.exams.locks import locked_sitting
from assessments.exams.models import Item, Sitting
from assessments.questions.marking import Response, ResponseError, checked, mark

Fate = Literal["saved", "stale", "late", "refused"]


class Answer(BaseModel):
    """`writer` names one run of changes to one answer, made on top of revision `base`; `seq` orders them."""

    model_config = ConfigDict(strict=True)
    number: int = Field(ge=1, lt=2**15)
    response: Any
    base: int = Field(ge=0, lt=2**31)
    writer: str = Field(pattern=r"^[A-Za-z0-9-]{1,40}$")
    seq: int = Field(ge=1, lt=2**31)


def save(sitting: Sitting, given: Sequence[Answer], *, submit: bool = False) -> tuple[Sitting, list[Fate]]:
    """Commits what may be taken, and says what became of each answer.

    An answer replaces only the one that its writer had seen, or the writer's own earlier one. So neither a
    retry nor a device that has been away overwrites something newer. If one is turned down, the paper is
    not submitted, so that the candidate can look first.
    """
    if not (given or submit or sitting.is_overdue):
        return sittings.finish(sitting), []
    with transaction.atomic():
        sitting = locked_sitting(sitting)
        if sitting.is_overdue:
            sittings.hand_in(sitting)
        asked = sitting.items.filter(number__in={answer.number for answer in given}).select_related("version")
        items = {item.number: item for item in asked} if given else {}
        fates = [_take(sitting, items.get(answer.number), answer) for answer in given]
        if submit and all(fate == "saved" for fate in fates):
            sittings.hand_in(sitting)
    return sittings.finish(sitting), fates


def _take(sitting: Sitting, item: Item | None, answer: Answer) -> Fate:
    if item is None or item.version is None:
        return "refused"
    try:
        response: Response = checked(item.version.content, item.layout, answer.response)
    except ResponseError:
        return "refused"
    current = answer.seq > item.seq if answer.writer == item.writer else answer.base == item.revision
    if response == item.response and (sitting.submitted_at or not current):
        return "saved"  # as when only the acknowledgement was lost
    if not current:
        return "stale"
    if sitting.submitted_at:
        # Nothing proves when it was given, so it earns nothing. The instructor is shown it.
        item.late, item.late_at = response, timezone.now()
        item.save(update_fields=["late", "late_at"])
        return "late"
    item.response, item.credit = response, mark(item.version.content, item.layout, response)
    item.revision, item.writer, item.seq = item.revision + 1, answer.writer, answer.seq
    item.save(update_fields=["response", "credit", "revision", "writer", "seq"])
    return "saved"
