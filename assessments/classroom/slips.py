"""Sign-in slips: a code, used once, with which a new trainee sets their own password."""

import secrets
from collections.abc import Collection
from dataclasses import dataclass
from datetime import datetime

from axes.utils import reset as unlock
from django.contrib.auth.hashers import UNUSABLE_PASSWORD_PREFIX
from django.core.exceptions import ValidationError
from django.db.models import QuerySet
from django.utils import timezone
from django.utils.crypto import salted_hmac
from django.utils.translation import gettext as _

from assessments.classroom.models import SLIP_LASTS, Batch, ClassAccount
from assessments.classroom.selectors import trainees_of
from training.audit.trail import log, records_transaction
from training.models import Role, User

# Crockford's alphabet: no letter that can be taken for a figure. Twelve of them hold 60 bits.
_ALPHABET = "0123456789ABCDEFGHJKMNPQRSTVWXYZ"
_MISREAD = str.maketrans("OIL०१२३४५६७८९", "0110123456789")


@dataclass(frozen=True)
class Slip:
    account: ClassAccount
    code: str


def _digest(code: str) -> str:
    plain = "".join(letter for letter in code.upper().translate(_MISREAD) if letter in _ALPHABET)
    return salted_hmac("sign-in-slip", plain, algorithm="sha256").hexdigest()


def _never_used() -> QuerySet[ClassAccount]:
    """Checked when a slip is made and again when it is used, since an account may change between."""
    return ClassAccount.objects.select_related("user").filter(
        claimed_at=None,
        confirmed_by=None,
        user__is_active=True,
        user__role=Role.TRAINEE,
        user__office="",
        user__last_login=None,
        user__password__startswith=UNUSABLE_PASSWORD_PREFIX,
    )


def awaiting_slips(batch: Batch) -> QuerySet[ClassAccount]:
    return _never_used().filter(user__in=trainees_of(batch)).order_by("user__name", "pk")


def make_slips(actor: User, batch: Batch, people: Collection[int], as_of: datetime) -> list[Slip]:
    """Each replaces that person's last slip. `as_of` is when the instructor was shown the list."""
    with records_transaction():
        accounts = list(awaiting_slips(batch).filter(pk__in=people))
        # Reloading the page of slips must not cancel those that were just handed out.
        if any(account.slip_made_at and account.slip_made_at >= as_of for account in accounts):
            raise ValidationError(
                _("Those slips were already made, and still work. They cannot be shown a second time.")
            )
        slips = []
        for account in accounts:
            code = "-".join("".join(secrets.choice(_ALPHABET) for _ in range(4)) for _ in range(3))
            account.slip_digest, account.slip_made_at = _digest(code), timezone.now()
            account.save()
            log(actor, "changed", account.user, changes={"sign-in slip": ["", "made"]})
            slips.append(Slip(account, code))
        return slips


def holder_of(code: str) -> ClassAccount:
    fresh = _never_used().filter(slip_made_at__gt=timezone.now() - SLIP_LASTS)
    account = fresh.filter(slip_digest=_digest(code)).first()
    if account is None:
        raise ValidationError(
            _("This code is mistyped, used or out of date. Check it, or ask your instructor for a new slip.")
        )
    return account


def use_slip(code: str, password: str) -> User:
    with records_transaction():
        account = holder_of(code)
        account.user.set_password(password)
        account.user.save(update_fields=["password"])
        account.slip_digest, account.claimed_at = "", timezone.now()
        account.save()
        log(account.user, "changed", account.user, "Sign-in slip", {"password": ["", "set"]})
        unlock(username=account.user.username)
    return account.user
