"""Enrolling and withdrawing.

Enrolment may make an account and join it to a staff record that has none. It never changes an account that
exists, and never writes in a record's registers.
"""

import re
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property

from django.core.exceptions import ValidationError
from django.utils import timezone
from django.utils.translation import gettext as _

from assessments.classroom.confirming import ask_for_confirmation
from assessments.classroom.models import Batch, ClassAccount, Enrolment
from training.audit.trail import log, records_transaction
from training.models import Role, SignInSlip, Staff, User
from training.rules.words import fold
from training.spreadsheets.run import Outcome

_TITLES = {"shri", "sri", "smt", "mr", "mrs", "ms", "km", "श्री", "श्रीमती", "सुश्री"}


@dataclass(frozen=True)
class Enrolled:
    user: User
    outcome: Outcome
    notes: list[str]


def _name_parts(name: str) -> list[str]:
    return sorted(part for part in map(fold, re.split(r"[\s.,]+", name)) if part and part not in _TITLES)


def _check_name(given: str, held: str) -> None:
    """One wrong figure in a number would otherwise put a certificate into another person's record."""
    if _name_parts(given) != _name_parts(held):
        cause = _("This number belongs to “%(name)s”. Check the number, or write the name as it is there.")
        raise ValidationError({"name": cause % {"name": held}})


def _refusal(cause: str) -> ValidationError:
    return ValidationError({"staff_no": cause})


class Registrar:
    """Enrols in one batch, inside a `records_transaction`. An actor of None is the command line."""

    def __init__(self, actor: User | None, batch: Batch) -> None:
        self.actor, self.batch = actor, batch

    @cached_property
    def _without_zeros(self) -> dict[str, str]:
        numbers: Iterable[str] = (
            *Staff.objects.values_list("staff_no", flat=True),
            *ClassAccount.objects.values_list("staff_no", flat=True),
        )
        return {number.lstrip("0"): number for number in numbers}

    def enrol(self, staff_no: str, name: str) -> Enrolled:
        """Raises ValidationError before it has changed anything."""
        staff = Staff.objects.filter(staff_no=staff_no).select_related("user", "headquarters").first()
        user = self._account_of(staff_no, staff)
        for holder in [staff] if staff and staff.user else [staff, user]:
            if holder:
                _check_name(name, holder.name)
        if staff and staff.left_on and staff.left_on <= timezone.localdate():
            raise _refusal(_("This person is out of service."))
        if user and (user == self.actor or self.batch.instructors.filter(pk=user.pk).exists()):
            raise _refusal(_("Nobody can both run a batch and be a trainee in it."))

        notes = []
        if user is None:
            user = self._make_account(staff_no, staff.name if staff else name)
            notes.append(_("New account"))
        if staff and staff.user is None:
            self._join(staff, user)
            notes.append(_("Joined to the staff record"))
        enrolment, is_new = Enrolment.objects.get_or_create(batch=self.batch, user=user)
        if enrolment.withdrawn_at:
            notes.append(_("Was withdrawn, and is enrolled again"))
        if is_new or enrolment.withdrawn_at:
            enrolment.withdrawn_at = None
            enrolment.save()
            log(self.actor, "added", enrolment)
        outcome: Outcome = "created" if is_new else "updated" if notes else "unchanged"
        if not (staff or hasattr(user, "staff")):
            notes.append(_("No staff record"))
        return Enrolled(user, outcome, notes)

    def _account_of(self, staff_no: str, staff: Staff | None) -> User | None:
        if staff and staff.user:
            return staff.user
        made = User.objects.filter(class_account__staff_no=staff_no).first()
        user = made or User.objects.filter(username=_username(staff_no)).first()
        if user is None:
            if staff is None and (near := self._without_zeros.get(staff_no.lstrip("0"))):
                raise _refusal(_("Is it %s, with its leading zeros lost?") % near)
            return None
        # Only an account that enrolment made, and that nobody has since changed, is joined to a record.
        if staff and not (made and is_plain_trainee(user) and not hasattr(user, "staff")):
            cause = _("The account “%s” exists, but is not joined to this record. Ask an administrator.")
            raise _refusal(cause % user.username)
        return user

    def _make_account(self, staff_no: str, name: str) -> User:
        user = User.objects.create_user(_username(staff_no), name=name)
        ClassAccount.objects.create(user=user, staff_no=staff_no, made_by=self.actor)
        self._without_zeros[staff_no.lstrip("0")] = staff_no
        log(self.actor, "added", user, f"Enrolled in {self.batch}")
        return user

    def _join(self, staff: Staff, user: User) -> None:
        Staff.objects.filter(pk=staff.pk).update(user=user)
        log(self.actor, "changed", staff, f"Enrolled in {self.batch}", {"account": ["", user.username]})
        ask_for_confirmation(staff)


def _username(staff_no: str) -> str:
    return re.sub(r"[^\w.@+-]", "-", User.normalize_username(staff_no))[:150]


def is_plain_trainee(user: User) -> bool:
    return user.role == Role.TRAINEE and not user.office


def enrol(actor: User | None, batch: Batch, staff_no: str, name: str) -> Enrolled:
    with records_transaction():
        return Registrar(actor, batch).enrol(staff_no, name)


def withdraw(actor: User, enrolment: Enrolment) -> None:
    with records_transaction():
        if Enrolment.objects.filter(pk=enrolment.pk, withdrawn_at=None).update(withdrawn_at=timezone.now()):
            log(actor, "revoked", enrolment)
            if not Enrolment.objects.filter(user=enrolment.user, withdrawn_at=None).exists():
                SignInSlip.objects.filter(user=enrolment.user, user__last_login=None).delete()
