"""Courses, their batches, and what an instructor keeps of each batch."""

from datetime import date

from django.core.exceptions import ValidationError
from django.db import models
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext_lazy as _
from django_stubs_ext import StrOrPromise

from assessments.posts import POST_TITLES
from assessments.questions.topics import LONGEST_TOPIC
from training.accounts.models import User
from training.fields import check_order, validate_day

LONGEST_BATCH = 731  # days; it bounds the attendance sheet


def post_choices() -> list[tuple[str, StrOrPromise]]:
    return list(POST_TITLES.items())


class Course(models.Model):
    class Kind(models.TextChoices):
        INITIAL = "initial", _("Initial course")
        REFRESHER = "refresher", _("Refresher course")
        PROMOTION = "promotion", _("Promotion course")

    title = models.CharField(_("title"), max_length=120, unique=True)
    kind = models.CharField(_("kind"), max_length=20, choices=Kind.choices)
    post = models.CharField(_("post"), max_length=20, choices=post_choices)

    class Meta:
        ordering = ["title"]
        verbose_name = _("course")

    def __str__(self) -> str:
        return self.title


class Batch(models.Model):
    course = models.ForeignKey(Course, models.PROTECT, related_name="batches", verbose_name=_("course"))
    name = models.CharField(_("name of the batch"), max_length=120)
    zone = models.ForeignKey(
        "training.Zone",
        models.PROTECT,
        null=True,
        blank=True,
        related_name="+",
        verbose_name=_("zone"),
        help_text=_("Trainees who have no staff record study this zone’s rules."),
    )
    starts_on = models.DateField(_("first day"), validators=[validate_day])
    ends_on = models.DateField(_("last day"), validators=[validate_day])
    instructors = models.ManyToManyField(User, related_name="batches_taught", verbose_name=_("instructors"))

    class Meta:
        ordering = ["-starts_on", "name"]
        verbose_name = _("batch")
        constraints = [
            models.UniqueConstraint(
                fields=["course", "name"],
                name="one_batch_to_a_name",
                violation_error_message=_("This course already has a batch of that name."),
            ),
            models.CheckConstraint(
                name="batch_ends_after_it_starts", condition=models.Q(ends_on__gte=models.F("starts_on"))
            ),
        ]

    def __str__(self) -> str:
        return self.name

    def get_absolute_url(self) -> str:
        return reverse("classroom:batch", args=[self.pk])

    def clean(self) -> None:
        check_order(self.starts_on, self.ends_on, "ends_on")
        if self.starts_on and self.ends_on and (self.ends_on - self.starts_on).days >= LONGEST_BATCH:
            raise ValidationError({"ends_on": _("A batch lasts two years at most.")})

    def is_held_on(self, day: date) -> bool:
        return self.starts_on <= day <= self.ends_on

    @property
    def is_over(self) -> bool:
        return self.ends_on < timezone.localdate()


class Enrolment(models.Model):
    """It is withdrawn, never deleted, so that attendance and results keep their place."""

    batch = models.ForeignKey(Batch, models.PROTECT, related_name="enrolments")
    user = models.ForeignKey(User, models.PROTECT, related_name="enrolments")
    enrolled_at = models.DateTimeField(default=timezone.now)
    withdrawn_at = models.DateTimeField(null=True, blank=True)

    class Meta:
        ordering = ["user__name", "pk"]
        verbose_name = _("enrolment")
        constraints = [models.UniqueConstraint(fields=["batch", "user"], name="one_enrolment_in_a_batch")]

    def __str__(self) -> str:
        return f"{self.user}, {self.batch}"


class ClassAccount(models.Model):
    """An account that enrolment made. An instructor may give it a sign-in slip until it is first used."""

    user = models.OneToOneField(User, models.PROTECT, primary_key=True, related_name="class_account")
    staff_no = models.CharField(max_length=30, unique=True)
    made_by = models.ForeignKey(User, models.PROTECT, null=True, related_name="+")  # None: the command line
    confirmed_by = models.ForeignKey(User, models.PROTECT, null=True, related_name="+")

    def __str__(self) -> str:
        return self.staff_no


class Attendance(models.Model):
    class Mark(models.TextChoices):
        PRESENT = "present", _("Present")
        ABSENT = "absent", _("Absent")
        LEAVE = "leave", _("On leave")

    enrolment = models.ForeignKey(Enrolment, models.PROTECT, related_name="attendance")
    day = models.DateField()
    mark = models.CharField(max_length=10, choices=Mark.choices)
    marked_by = models.ForeignKey(User, models.PROTECT, null=True, related_name="+")  # None: joined a class

    class Meta:
        verbose_name = _("attendance")
        constraints = [models.UniqueConstraint(fields=["enrolment", "day"], name="one_mark_to_a_day")]

    def __str__(self) -> str:
        return f"{self.enrolment}, {self.day:%d.%m.%Y}"


class Assignment(models.Model):
    """An exercise to pass, or a number of one topic's questions to answer rightly."""

    batch = models.ForeignKey(Batch, models.PROTECT, related_name="assignments")
    exercise = models.CharField(max_length=64, blank=True)
    exercise_title = models.CharField(max_length=120, blank=True)
    assessed = models.BooleanField(default=False)
    topic = models.CharField(max_length=LONGEST_TOPIC, blank=True)
    questions = models.PositiveSmallIntegerField(default=0)
    due_on = models.DateField(validators=[validate_day])
    set_at = models.DateTimeField(default=timezone.now)

    class Meta:
        ordering = ["due_on", "pk"]
        verbose_name = _("assignment")
        constraints = [
            models.CheckConstraint(
                name="assignment_is_an_exercise_or_a_topic",
                condition=(models.Q(topic="", questions=0) & ~models.Q(exercise=""))
                | (models.Q(exercise="", questions__gt=0) & ~models.Q(topic="")),
            )
        ]

    def __str__(self) -> str:
        return f"{self.exercise_title or self.topic}, {self.batch}"
