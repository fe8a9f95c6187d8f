"""Which of a batch's trainees an instructor may give a sign-in slip."""

from collections.abc import Collection
from datetime import datetime, timedelta

from django.contrib.auth.hashers import UNUSABLE_PASSWORD_PREFIX
from django.db.models import QuerySet

from assessments.classroom.models import Batch, ClassAccount
from assessments.classroom.selectors import trainees_of
from training.accounts.slips import Slip, make_slip
from training.audit.trail import records_transaction
from training.models import Role, User

SLIP_LASTS = timedelta(days=7)


def awaiting_slips(batch: Batch) -> QuerySet[ClassAccount]:
    """The accounts that enrolment made, and that nobody has used or changed."""
    never_used = ClassAccount.objects.select_related("user__slip__made_by", "user__staff").filter(
        confirmed_by=None,
        user__is_active=True,
        user__role=Role.TRAINEE,
        user__office="",
        user__last_login=None,
        user__password__startswith=UNUSABLE_PASSWORD_PREFIX,
    )
    return never_used.filter(user__in=trainees_of(batch)).order_by("user__name", "pk")


def make_slips(actor: User, batch: Batch, people: Collection[int], as_of: datetime) -> list[Slip]:
    """`as_of` is when the instructor was shown the list."""
    with records_transaction():
        accounts = awaiting_slips(batch).filter(pk__in=people)
        return [make_slip(actor, account.user, SLIP_LASTS, as_of) for account in accounts]
