"""Who was present on each day of a batch."""

from collections.abc import Mapping
from dataclasses import dataclass
from datetime import date, timedelta

from django.core.exceptions import ValidationError
from django.utils import timezone
from django.utils.translation import gettext as _

from assessments.classroom.models import Attendance, Batch, Enrolment
from assessments.classroom.selectors import roll_of, staff_no_of
from training.accounts.models import User
from training.audit.trail import log, records_transaction


def note_present(batch: Batch, person: User) -> None:
    """Marks today, as when someone joins a live class. An instructor's mark is left as it is."""
    today = timezone.localdate()
    enrolment = roll_of(batch).filter(user=person).first()
    if enrolment and batch.is_held_on(today):
        Attendance.objects.get_or_create(
            enrolment=enrolment, day=today, defaults={"mark": Attendance.Mark.PRESENT}
        )


def check_day(batch: Batch, day: date) -> None:
    if not batch.is_held_on(day):
        raise ValidationError(_("%s is not one of this batch’s days.") % f"{day:%d.%m.%Y}")
    if day > timezone.localdate():
        raise ValidationError(_("%(value)s has not come yet.") % {"value": f"{day:%d.%m.%Y}"})


def marks_on(batch: Batch, day: date) -> dict[int, Attendance]:
    """By enrolment."""
    return {mark.enrolment_id: mark for mark in Attendance.objects.filter(enrolment__batch=batch, day=day)}


def mark_day(actor: User, batch: Batch, day: date, marks: Mapping[int, str]) -> None:
    """`marks` is by enrolment, and an empty one clears. Changing a mark is kept in the audit trail."""
    check_day(batch, day)
    with records_transaction():
        before = marks_on(batch, day)
        for enrolment in roll_of(batch).filter(pk__in=marks):
            old, mark = before.get(enrolment.pk), marks[enrolment.pk]
            if old and old.mark == mark:
                continue
            if old:
                log(actor, "changed", old, changes={"attendance": [old.mark, mark]})
            if mark:
                Attendance.objects.update_or_create(
                    enrolment=enrolment, day=day, defaults={"mark": mark, "marked_by": actor}
                )
            elif old:
                old.delete()


@dataclass(frozen=True)
class RegisterLine:
    enrolment: Enrolment
    marks: dict[date, str]

    @property
    def staff_no(self) -> str:
        return staff_no_of(self.enrolment.user)

    @property
    def present(self) -> int:
        return sum(mark == Attendance.Mark.PRESENT for mark in self.marks.values())


@dataclass(frozen=True)
class Register:
    lines: list[RegisterLine]
    held: list[date]  # the days on which anyone was marked, so that a holiday counts against nobody


def register_of(batch: Batch) -> Register:
    """Those who were withdrawn stay on it if they have a mark."""
    everyone = batch.enrolments.select_related("user__staff", "user__class_account")
    lines = {enrolment.pk: RegisterLine(enrolment, {}) for enrolment in everyone}
    marked = Attendance.objects.filter(enrolment__in=lines)
    for enrolment, day, mark in marked.values_list("enrolment", "day", "mark"):
        lines[enrolment].marks[day] = mark
    return Register(
        [line for line in lines.values() if line.marks or not line.enrolment.withdrawn_at],
        sorted({day for line in lines.values() for day in line.marks}),
    )


def days_of(batch: Batch) -> list[date]:
    return [batch.starts_on + timedelta(n) for n in range((batch.ends_on - batch.starts_on).days + 1)]
