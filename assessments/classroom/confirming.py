"""A supervisor's word that an account which enrolment made is in its owner's hands.

An instructor sees every slip that they print, and so could set the password themselves. A password signs
assurances, which decide fitness; so such an account signs nothing until it is confirmed.
"""

from django.contrib.auth.hashers import UNUSABLE_PASSWORD_PREFIX
from django.core.exceptions import PermissionDenied, ValidationError
from django.db.models import Q, QuerySet
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext

from assessments.classroom.models import ClassAccount
from training.accounts.access import staff_in_charge
from training.audit.trail import log, records_transaction
from training.models import Notice, Role, Staff, User
from training.notices.models import pack
from training.rules.requirement import State
from training.rules.words import words as _


def signing_bar(user: User) -> str:
    if not ClassAccount.objects.filter(user=user, confirmed_by=None).exists():
        return ""
    return gettext(
        "This account was made at enrolment. Ask your supervisor to confirm that it is yours; "
        "until then they record your assurances."
    )


def to_confirm_by(keeper: User) -> QuerySet[ClassAccount]:
    waiting = ClassAccount.objects.filter(confirmed_by=None, user__staff__in=staff_in_charge(keeper))
    return waiting.exclude(user=keeper).select_related("user__staff", "made_by").order_by("staff_no")


def has_accounts_to_confirm(user: User) -> bool:
    if not user.keeps_records:
        return False
    return to_confirm_by(user).exclude(user__password__startswith=UNUSABLE_PASSWORD_PREFIX).exists()


def ask_for_confirmation(staff: Staff) -> None:
    """One notice a day to each supervisor of the person's unit or, if it has none, to administrators."""
    unit, active = staff.headquarters, User.objects.filter(is_active=True)
    in_charge = Q(stations=unit) | Q(divisions=unit.division_id or 0) | Q(zones=unit.zone_id)
    keepers = active.filter(in_charge, role=Role.SUPERVISOR) or active.filter(role=Role.ADMINISTRATOR)
    for keeper in set(keepers):
        Notice.objects.get_or_create(
            key=f"class-accounts|{keeper.pk}|{timezone.localdate()}",
            defaults={
                "user": keeper,
                "state": State.DUE_SOON,
                "words": pack(_("Staff in your charge were given accounts at enrolment. Confirm them.")),
                "path": reverse("classroom:accounts"),
            },
        )


def confirm(keeper: User, account: ClassAccount) -> None:
    with records_transaction():
        waiting = to_confirm_by(keeper).filter(pk=account.pk).first()
        if waiting is None:
            raise PermissionDenied
        if not waiting.user.has_usable_password():
            raise ValidationError(gettext("This person has not yet set a password."))
        waiting.confirmed_by = keeper
        waiting.save()
        log(keeper, "changed", waiting.user.staff, changes={"account confirmed": ["no", "yes"]})
