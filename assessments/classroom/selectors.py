"""Reads of batches, with who may see and run them."""

from django.db.models import Q, QuerySet
from django.shortcuts import get_object_or_404

from assessments.classroom.models import Batch, Enrolment
from training.accounts.models import User

SAMPLE_BATCH = "Sample batch"


def batches_run_by(user: User) -> QuerySet[Batch]:
    """An instructor's own batches; every batch for an administrator."""
    batches = Batch.objects.select_related("course")
    if user.is_administrator:
        return batches
    if not user.is_instructor:
        return batches.none()
    return batches.filter(pk__in=Batch.instructors.through.objects.filter(user=user).values("batch"))


def batches_of(person: User) -> QuerySet[Batch]:
    """Those in which `person` is enrolled and not withdrawn."""
    enrolled = Enrolment.objects.filter(user=person, withdrawn_at=None)
    return Batch.objects.select_related("course").filter(pk__in=enrolled.values("batch"))


def batches_seen_by(user: User) -> QuerySet[Batch]:
    return Batch.objects.select_related("course").filter(
        Q(pk__in=batches_run_by(user).values("pk")) | Q(pk__in=batches_of(user).values("pk"))
    )


def has_classes(user: User) -> bool:
    return not user.is_supervisor or batches_of(user).exists()


def may_run(user: User, batch: Batch) -> bool:
    return batches_run_by(user).filter(pk=batch.pk).exists()


def batch_to_run(user: User, pk: int) -> Batch:
    """To anyone who may not run it, a batch does not exist."""
    return get_object_or_404(batches_run_by(user), pk=pk)


def is_enrolled(person: User, batch: Batch) -> bool:
    return roll_of(batch).filter(user=person).exists()


def roll_of(batch: Batch) -> QuerySet[Enrolment]:
    """The enrolments that stand, by name."""
    return batch.enrolments.filter(withdrawn_at=None).select_related("user__staff", "user__class_account")


def trainees_of(batch: Batch) -> QuerySet[User]:
    enrolled = batch.enrolments.filter(withdrawn_at=None)
    return User.objects.filter(pk__in=enrolled.values("user")).select_related("staff", "class_account")


def staff_no_of(person: User) -> str:
    """From their record or, while they have none, as they were enrolled."""
    holder = getattr(person, "staff", None) or getattr(person, "class_account", None)
    return holder.staff_no if holder else ""


def sample_batch() -> Batch:
    """The demo site's batch."""
    return Batch.objects.get(name=SAMPLE_BATCH)
