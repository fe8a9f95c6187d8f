"""Sign-in slips: a code, used once, with which a person sets their own password.

An instructor makes them for a batch's new accounts, and a supervisor for staff who have forgotten theirs.
"""

import secrets
from dataclasses import dataclass
from datetime import datetime, timedelta

from axes.utils import reset as unlock
from django.core.exceptions import PermissionDenied, ValidationError
from django.db.models import QuerySet
from django.urls import reverse
from django.utils import timezone
from django.utils.crypto import salted_hmac
from django.utils.translation import gettext

from training.accounts.access import staff_in_charge
from training.accounts.models import Role, SignInSlip, User
from training.audit.trail import log, records_transaction
from training.notices.models import Notice, pack
from training.rules.requirement import State
from training.rules.words import words as _

RESET_LASTS = timedelta(days=1)
# Crockford's alphabet: no letter that can be taken for a figure. Twelve of them hold 60 bits.
_ALPHABET = "0123456789ABCDEFGHJKMNPQRSTVWXYZ"
_MISREAD = str.maketrans("OIL०१२३४५६७८९", "0110123456789")


@dataclass(frozen=True)
class Slip:
    """As it is printed. The code is stored nowhere."""

    user: User
    code: str
    expires_at: datetime


def _digest(code: str) -> str:
    plain = "".join(letter for letter in code.upper().translate(_MISREAD) if letter in _ALPHABET)
    return salted_hmac("sign-in-slip", plain, algorithm="sha256").hexdigest()


def _seal(user: User, maker: User) -> str:
    """It breaks if either account is no longer what it was when the slip was made."""
    staff = getattr(user, "staff", None)
    signed_in_at = user.last_login and user.last_login.timestamp()
    facts = (user.password, signed_in_at, user.role, user.office, user.is_active, maker.role, maker.is_active)
    posting = staff and (staff.pk, staff.headquarters_id)
    return salted_hmac("slip-seal", f"{[*map(str, facts)]}{posting}", algorithm="sha256").hexdigest()


def works(slip: SignInSlip) -> bool:
    return timezone.now() < slip.expires_at and slip.seal == _seal(slip.user, slip.made_by)


def make_slip(maker: User, user: User, lasts: timedelta, as_of: datetime) -> Slip:
    """It replaces the person's last slip. The caller has checked that `maker` may, in the same transaction.

    `as_of` is when the maker was shown the page, since reloading must not cancel a slip just handed out.
    """
    if SignInSlip.objects.filter(user=user, made_at__gte=as_of).exists():
        raise ValidationError(
            gettext("Those slips were already made, and still work. They cannot be shown a second time.")
        )
    code = "-".join("".join(secrets.choice(_ALPHABET) for _letter in range(4)) for _group in range(3))
    now = timezone.now()
    SignInSlip(
        user=user,
        digest=_digest(code),
        seal=_seal(user, maker),
        made_by=maker,
        made_at=now,
        expires_at=now + lasts,
    ).save()
    log(maker, "changed", getattr(user, "staff", user), changes={"sign-in slip": ["", "made"]})
    return Slip(user, code, now + lasts)


def resettable_by(keeper: User) -> QuerySet[User]:
    """A supervisor reaches only accounts that have no power over others, in their own units."""
    others = User.objects.filter(is_active=True).exclude(pk=keeper.pk)
    if keeper.is_administrator:
        return others
    return others.filter(role=Role.TRAINEE, office="", staff__in=staff_in_charge(keeper))


def make_reset_slip(keeper: User, user: User, as_of: datetime) -> Slip:
    """The old password works until the slip is used. The person is told, in case they did not ask."""
    with records_transaction():
        found = resettable_by(keeper).filter(pk=user.pk).first()
        if found is None:
            raise PermissionDenied
        slip = make_slip(keeper, found, RESET_LASTS, as_of)
        said = _(
            "%(name)s made a sign-in slip for your account. If you did not ask for it, tell an administrator."
        )
        Notice.objects.create(
            key=f"slip|{found.pk}|{_digest(slip.code)[:16]}",
            user=found,
            state=State.DUE_SOON,
            words=pack(said(name=keeper.name)),
            path=reverse("accounts:me"),
        )
    return slip


def _slip_with(code: str) -> SignInSlip:
    slip = SignInSlip.objects.select_related("user", "made_by").filter(digest=_digest(code)).first()
    if slip is None or not works(slip):
        raise ValidationError(
            gettext("This code is mistyped, used or out of date. Check it, or ask for a new slip.")
        )
    return slip


def holder_of(code: str) -> User:
    return _slip_with(code).user


def use_slip(code: str, password: str) -> User:
    """The new password ends every session of the account. Its API tokens end too, and it is unlocked."""
    with records_transaction():
        slip = _slip_with(code)
        user, reason = slip.user, f"Sign-in slip made by {slip.made_by}"
        slip.delete()
        user.set_password(password)
        user.save(update_fields=["password"])
        for token in user.api_tokens.all():
            log(user, "revoked", token, reason)
            token.delete()
        log(user, "changed", getattr(user, "staff", user), reason, {"password": ["", "set"]})
        unlock(username=user.username)
    return user
