import uuid
from functools import cached_property

from django.conf import settings
from django.db import models
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from assessments.append_only import AppendOnly
from assessments.questions.content import Content
from assessments.questions.topics import LONGEST_TOPIC, topic_title


class Origin(models.TextChoices):
    SHIPPED = "shipped", _("Model-written")
    GENERATED = "generated", _("Generated, in model-written words")
    IMPORTED = "imported", _("Imported")
    IMPORTED_MODEL = "imported-model", _("Imported, model-written")
    OWN = "own", _("Written here")


def _new_code() -> str:
    return uuid.uuid4().hex[:12]


class Question(models.Model):
    """Where a question is filed. What it says is in its versions."""

    code = models.CharField(max_length=100, unique=True, default=_new_code)
    topic = models.CharField(max_length=LONGEST_TOPIC, db_index=True)
    zone = models.CharField(max_length=10, blank=True, help_text="Empty where it holds in every zone.")
    posts = models.CharField(max_length=100, blank=True, help_text="Between spaces; empty for every post.")
    origin = models.CharField(max_length=20, choices=Origin.choices)
    for_study = models.BooleanField(default=False, help_text="Trainees may see it, and its key, at home.")
    retired = models.BooleanField(default=False)
    # Empty only inside the transaction that makes the question.
    current = models.OneToOneField("QuestionVersion", models.PROTECT, null=True, related_name="current_of")
    shipped_as = models.CharField(max_length=64, blank=True, help_text="A digest of the last release's text.")

    class Meta:
        ordering = ["pk"]

    def __str__(self) -> str:
        return self.code

    def get_absolute_url(self) -> str:
        return reverse("questions:question", args=[self.pk])

    @property
    def topic_title(self) -> str:
        return topic_title(self.topic)

    @property
    def is_model_written(self) -> bool:
        return self.origin in (Origin.SHIPPED, Origin.GENERATED, Origin.IMPORTED_MODEL)


class QuestionVersion(AppendOnly):
    question = models.ForeignKey(Question, models.PROTECT, related_name="versions")
    number = models.PositiveIntegerField()
    kind = models.CharField(max_length=20)
    data = models.JSONField()
    folded = models.TextField(help_text="Its words in lower case, for searching.")
    author = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, null=True, related_name="+")
    imported = models.BooleanField(default=False, help_text="It came from a file.")
    made_at = models.DateTimeField(default=timezone.now)

    class Meta:
        ordering = ["question_id", "number"]
        constraints = [models.UniqueConstraint(fields=["question", "number"], name="one_question_version")]

    def __str__(self) -> str:
        return str(self.content.text)

    @cached_property
    def content(self) -> Content:
        return Content.stored(self.data)

    @property
    def is_approved(self) -> bool:
        return hasattr(self, "approval")


class Approval(AppendOnly):
    """An instructor has read this version against the rule. An edit needs a new one."""

    version = models.OneToOneField(QuestionVersion, models.PROTECT, primary_key=True, related_name="approval")
    by = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, related_name="+")
    at = models.DateTimeField(default=timezone.now)

    def __str__(self) -> str:
        return f"approval of version {self.version_id}"


class Picture(AppendOnly):
    key = models.CharField(max_length=64, primary_key=True)
    content_type = models.CharField(max_length=20)
    data = models.BinaryField()

    def __str__(self) -> str:
        return self.key
