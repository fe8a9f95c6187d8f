"""The demo site's batch."""

from datetime import timedelta

from django.utils import timezone

from assessments.classroom.models import Batch, Course, Enrolment
from assessments.classroom.selectors import SAMPLE_BATCH
from training.models import Staff, User, Zone

_SIZE = 12


def make_sample_batch() -> None:
    today = timezone.localdate()
    batch = Batch.objects.create(
        course=Course.objects.create(title="Sample SM refresher", kind=Course.Kind.REFRESHER, post="sm"),
        name=SAMPLE_BATCH,
        zone=Zone.objects.get(code="ECoR"),
        starts_on=today - timedelta(7),
        ends_on=today + timedelta(14),
    )
    batch.instructors.add(User.objects.get(username="sample-instructor"))
    people = [User.objects.get(username="sample-trainee")]
    # Not `is_sample`, which would give each of them a button on the sign-in page.
    for staff in Staff.objects.filter(designation="SM", user=None):
        people.append(User.objects.create_user(staff.staff_no, name=staff.name))
        Staff.objects.filter(pk=staff.pk).update(user=people[-1])
    for number in range(1, _SIZE - len(people) + 1):
        people.append(User.objects.create_user(f"r{number:04}", name=f"Sample Recruit {number}"))
    Enrolment.objects.bulk_create(Enrolment(batch=batch, user=person) for person in people)
