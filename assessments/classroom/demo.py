"""The demo site's batch."""

from datetime import timedelta

from django.utils import timezone

from assessments.classroom.attendance import days_of
from assessments.classroom.models import Attendance, Batch, ClassAccount, Course, Enrolment
from assessments.classroom.selectors import SAMPLE_BATCH
from training.models import Staff, User, Zone

_SIZE = 12
_SUNDAY = 6


def _account(staff_no: str, name: str, instructor: User) -> User:
    # Not `is_sample`, which would give each of them a button on the sign-in page.
    user = User.objects.create_user(staff_no, name=name)
    ClassAccount.objects.create(user=user, staff_no=staff_no, made_by=instructor)
    Staff.objects.filter(staff_no=staff_no).update(user=user)
    return user


def make_sample_batch() -> None:
    today, instructor = timezone.localdate(), User.objects.get(username="sample-instructor")
    batch = Batch.objects.create(
        course=Course.objects.create(title="Sample SM refresher", kind=Course.Kind.REFRESHER, post="sm"),
        name=SAMPLE_BATCH,
        zone=Zone.objects.get(code="ECoR"),
        starts_on=today - timedelta(7),
        ends_on=today + timedelta(14),
    )
    batch.instructors.add(instructor)
    people = [User.objects.get(username="sample-trainee")]
    for staff in Staff.objects.filter(designation="SM", user=None):
        people.append(_account(staff.staff_no, staff.name, instructor))
    for number in range(1, _SIZE - len(people) + 1):
        people.append(_account(f"R{number:04}", f"Sample Recruit {number}", instructor))
    roll = [Enrolment.objects.create(batch=batch, user=person) for person in people]
    held = [day for day in days_of(batch) if day < today and day.weekday() != _SUNDAY]
    away = {(3, 1): Attendance.Mark.LEAVE, (3, 2): Attendance.Mark.LEAVE, (8, 4): Attendance.Mark.ABSENT}
    Attendance.objects.bulk_create(
        Attendance(
            enrolment=enrolment,
            day=day,
            mark=away.get((row, column), Attendance.Mark.PRESENT),
            marked_by=instructor,
        )
        for row, enrolment in enumerate(roll)
        for column, day in enumerate(held)
    )
