"""What candidates do. Every write here holds the lock on its `Candidate`."""

import uuid
from datetime import timedelta
from decimal import ROUND_DOWN, Decimal
from functools import cached_property

from django.db import models
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from assessments.attempts.models import Attempt
from assessments.exams.models.papers import Line, Paper, between
from assessments.questions.dealing import Layout
from assessments.questions.models import QuestionVersion
from training.accounts.models import User

GRACE = timedelta(seconds=5)  # for an answer that was on its way when the page stopped taking them


class Outcome(models.TextChoices):
    PASSED = "passed", _("Passed")
    FAILED = "failed", _("Failed")
    PENDING = "pending", _("Result pending")
    # These are shown, but never stored on a sitting.
    SITTING = "sitting", _("Sitting now")
    NOT_STARTED = "not-started", _("Not started")
    ABSENT = "absent", _("Absent")


FINAL = (Outcome.PASSED, Outcome.FAILED)


class Candidate(models.Model):
    """Made when someone first sits the paper, or is given an allowance."""

    paper = models.ForeignKey(Paper, models.CASCADE, related_name="candidates")
    user = models.ForeignKey(User, models.PROTECT, related_name="+")
    extra_minutes = models.PositiveSmallIntegerField(
        _("extra minutes"), default=0, validators=between(0, 600)
    )
    extra_attempts = models.PositiveSmallIntegerField(
        _("extra attempts"), default=0, validators=between(0, 10)
    )

    class Meta:
        constraints = [models.UniqueConstraint(fields=["paper", "user"], name="one_candidate_to_a_paper")]

    def __str__(self) -> str:
        return self.user.name


class Sitting(models.Model):
    id = models.UUIDField(primary_key=True, default=uuid.uuid4, editable=False)
    candidate = models.ForeignKey(Candidate, models.PROTECT, related_name="sittings")
    number = models.PositiveSmallIntegerField()
    started_at = models.DateTimeField()
    deadline = models.DateTimeField()
    submitted_at = models.DateTimeField(null=True)

    # Empty until it is graded, which waits for its exercises to be played out.
    outcome = models.CharField(max_length=12, choices=Outcome.choices, blank=True, db_index=True)
    marks = models.DecimalField(max_digits=9, decimal_places=2, default=0)
    out_of = models.PositiveIntegerField(default=0)
    parts = models.JSONField(default=list)  # of `scoring.PartScore`
    released_at = models.DateTimeField(null=True, db_index=True)

    class Meta:
        ordering = ["number"]
        constraints = [
            models.UniqueConstraint(fields=["candidate", "number"], name="one_sitting_to_a_number"),
            models.UniqueConstraint(
                fields=["candidate"], condition=models.Q(submitted_at=None), name="one_open_sitting"
            ),
            models.CheckConstraint(
                name="sitting_is_graded_once_submitted",
                condition=models.Q(outcome="", released_at=None) | models.Q(submitted_at__isnull=False),
            ),
        ]

    def __str__(self) -> str:
        return self.code

    def get_absolute_url(self) -> str:
        return reverse("exams:sitting", args=[self.pk])

    @property
    def paper(self) -> Paper:
        return self.candidate.paper

    @property
    def code(self) -> str:
        """What stands for the candidate's name while it is hidden."""
        return self.id.hex[:6].upper()

    @cached_property
    def played(self) -> list[uuid.UUID]:
        """The keys of its exercises' attempts, as they were when first asked for."""
        return list(self.items.filter(attempt__isnull=False).order_by().values_list("attempt", flat=True))

    @property
    def is_overdue(self) -> bool:
        return self.submitted_at is None and timezone.now() >= self.deadline + GRACE

    @property
    def timed_out(self) -> bool:
        return self.submitted_at == self.deadline

    @property
    def is_final(self) -> bool:
        return self.outcome in FINAL

    @property
    def percent(self) -> Decimal:
        return percent(self.marks, self.out_of)


def percent(marks: Decimal, out_of: int) -> Decimal:
    """Rounded down, so that a narrow failure never shows the pass mark."""
    return (marks * 100 / (out_of or 1)).quantize(Decimal("0.1"), ROUND_DOWN)


class Item(models.Model):
    """One question or exercise as it was dealt to one sitting, with the answer."""

    sitting = models.ForeignKey(Sitting, models.PROTECT, related_name="items", db_index=False)
    number = models.PositiveSmallIntegerField()
    line = models.ForeignKey(Line, models.PROTECT, related_name="+")
    version = models.ForeignKey(QuestionVersion, models.PROTECT, null=True, related_name="+")
    dealt = models.JSONField(default=dict)
    attempt = models.OneToOneField(Attempt, models.PROTECT, null=True, related_name="exam_item")

    response = models.JSONField(null=True)
    credit = models.FloatField(null=True)  # by the key of `version`; a ruling never changes it
    # See `answers.save`.
    revision = models.PositiveIntegerField(default=0)
    writer = models.CharField(max_length=40, blank=True)
    seq = models.PositiveIntegerField(default=0)
    late = models.JSONField(null=True)
    late_at = models.DateTimeField(null=True)

    awarded = models.DecimalField(max_digits=5, decimal_places=2, null=True)
    remark = models.CharField(max_length=500, blank=True)
    marked_by = models.ForeignKey(User, models.PROTECT, null=True, related_name="+", db_index=False)

    class Meta:
        ordering = ["number"]
        constraints = [
            models.UniqueConstraint(fields=["sitting", "number"], name="one_item_to_a_number"),
            models.UniqueConstraint(fields=["sitting", "version"], name="no_question_twice"),
        ]

    def __str__(self) -> str:
        return f"{self.sitting_id} #{self.number}"

    @property
    def layout(self) -> Layout:
        return Layout.model_validate(self.dealt)
