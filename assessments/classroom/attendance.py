"""Who was present on each day of a batch."""

from django.utils import timezone

from assessments.classroom.models import Attendance, Batch
from assessments.classroom.selectors import roll_of
from training.accounts.models import User


def note_present(batch: Batch, person: User) -> None:
    """Marks today, as when someone joins a live class. An instructor's mark is left as it is."""
    today = timezone.localdate()
    enrolment = roll_of(batch).filter(user=person).first()
    if enrolment and batch.starts_on <= today <= batch.ends_on:
        Attendance.objects.get_or_create(
            enrolment=enrolment, day=today, defaults={"mark": Attendance.Mark.PRESENT}
        )
