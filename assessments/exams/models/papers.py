"""A paper as it is set. Once it is published, only its closing time changes."""

import uuid
from fractions import Fraction

from django.core.exceptions import ValidationError
from django.core.validators import MaxValueValidator, MinValueValidator
from django.db import models
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _
from django_stubs_ext import StrOrPromise

from assessments.classroom.models import Batch
from assessments.language import shown_whole
from assessments.questions.models import Question
from assessments.questions.topics import LONGEST_TOPIC, topic_title
from training.accounts.models import User
from training.fields import say_lazily
from training.rules.catalogue import CERTIFICATE_KINDS, MEDICAL


def between(least: int, most: int) -> list[MinValueValidator | MaxValueValidator]:
    return [MinValueValidator(least), MaxValueValidator(most)]


def examined_kinds() -> list[tuple[str, StrOrPromise]]:
    """No paper makes anyone medically fit, or gives them a licence that no railway officer issues."""
    kinds = (kind for kind in CERTIFICATE_KINDS.values() if kind.issuers and kind.key not in MEDICAL)
    return [(kind.key, say_lazily(kind.title)) for kind in kinds]


class Paper(models.Model):
    class Release(models.TextChoices):
        AT_CLOSE = "at-close", _("When the paper has closed")
        AT_ONCE = "at-once", _("As soon as each is marked")
        BY_HAND = "by-hand", _("When the instructor releases them")

    class Penalty(models.TextChoices):
        NONE = "0", _("None")
        QUARTER = "1/4", _("A quarter of the question’s marks")
        THIRD = "1/3", _("A third of the question’s marks")
        HALF = "1/2", _("Half of the question’s marks")
        WHOLE = "1", _("All of the question’s marks")

    batch = models.ForeignKey(Batch, models.PROTECT, related_name="papers")
    title = models.CharField(_("title"), max_length=120)
    instructions = models.TextField(_("instructions to candidates"), max_length=2000, blank=True)
    opens_at = models.DateTimeField(_("opens"))
    closes_at = models.DateTimeField(_("closes"))
    minutes = models.PositiveSmallIntegerField(_("time limit, in minutes"), validators=between(1, 600))
    attempts = models.PositiveSmallIntegerField(_("attempts allowed"), default=1, validators=between(1, 10))
    penalty = models.CharField(
        _("lost for a wrong answer"), max_length=3, choices=Penalty.choices, default=Penalty.NONE
    )
    zone = models.ForeignKey(
        "training.Zone",
        models.PROTECT,
        null=True,
        blank=True,
        related_name="+",
        verbose_name=_("zone"),
        help_text=_("With no zone, only questions that hold in every zone are drawn."),
    )
    release = models.CharField(
        _("results are released"), max_length=10, choices=Release.choices, default=Release.AT_CLOSE
    )
    certificate_kind = models.CharField(
        _("a pass proposes this certificate"), max_length=30, choices=examined_kinds, blank=True
    )
    same_questions = models.BooleanField(
        _("Everyone gets the same questions"),
        default=True,
        help_text=_("Their order differs. A second attempt always has a fresh draw."),
    )
    shows_answers = models.BooleanField(
        _("Show candidates the right answers"),
        default=True,
        help_text=_("Only once their result is released and the paper has closed."),
    )
    names_hidden = models.BooleanField(_("Hide names while written answers are marked"), default=False)
    seed = models.UUIDField(default=uuid.uuid4, editable=False)
    author = models.ForeignKey(User, models.PROTECT, related_name="+", editable=False)
    published_at = models.DateTimeField(null=True, editable=False)

    class Meta:
        ordering = ["-opens_at", "-pk"]
        verbose_name = _("paper")
        constraints = [
            models.CheckConstraint(
                name="paper_closes_after_it_opens", condition=models.Q(closes_at__gte=models.F("opens_at"))
            )
        ]

    def __str__(self) -> str:
        return self.title

    def get_absolute_url(self) -> str:
        return reverse("exams:paper", args=[self.pk])

    def clean(self) -> None:
        if self.opens_at and self.closes_at and self.closes_at <= self.opens_at:
            raise ValidationError({"closes_at": _("The paper must close after it opens.")})

    @property
    def share_lost(self) -> Fraction:
        return Fraction(self.penalty)

    @property
    def stage(self) -> str:
        now = timezone.now()
        if not self.published_at:
            return "draft"
        return "coming" if now < self.opens_at else "open" if now < self.closes_at else "closed"


class Part(models.Model):
    class Kind(models.TextChoices):
        OBJECTIVE = "objective", _("Objective questions")
        WRITTEN = "written", _("Written answers")
        SIMULATOR = "simulator", _("Simulator exercises")

    paper = models.ForeignKey(Paper, models.CASCADE, related_name="parts")
    kind = models.CharField(_("kind"), max_length=10, choices=Kind.choices)
    title = models.CharField(
        _("title"), max_length=60, blank=True, help_text=_("If blank, its kind is used.")
    )
    pass_mark = models.PositiveSmallIntegerField(
        _("pass mark, per cent"), default=60, validators=between(1, 100)
    )

    class Meta:
        ordering = ["pk"]

    def __str__(self) -> str:
        return self.title or self.get_kind_display()


class Line(models.Model):
    """So many questions from a topic or from any; or one named question; or one exercise."""

    part = models.ForeignKey(Part, models.CASCADE, related_name="lines")
    topic = models.CharField(max_length=LONGEST_TOPIC, blank=True)
    question = models.ForeignKey(Question, models.PROTECT, null=True, blank=True, related_name="+")
    count = models.PositiveSmallIntegerField(_("how many questions"), default=1, validators=between(1, 200))
    marks = models.PositiveSmallIntegerField(_("marks for each"), default=1, validators=between(1, 100))
    exercise = models.CharField(max_length=64, blank=True)
    exercise_title = models.CharField(max_length=120, blank=True)

    # Fixed at publication, so that nothing done later in the bank or the editor reaches this paper.
    pool = models.JSONField(default=list, editable=False)  # keys of approved versions
    exercise_text = models.TextField(editable=False)
    station_text = models.TextField(editable=False)

    class Meta:
        ordering = ["part_id", "pk"]

    def __str__(self) -> str:
        if self.exercise:
            return shown_whole(self.exercise_title)
        if self.question:
            return str(self.question.current)
        return topic_title(self.topic) or gettext("Any topic")

    @property
    def total(self) -> int:
        return self.count * self.marks
