import uuid

from django.conf import settings
from django.db import models
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext

from assessments.append_only import AppendOnly


class Scenario(models.Model):
    """An instructor's exercise. Trainees play its latest version."""

    id = models.UUIDField(primary_key=True, default=uuid.uuid4, editable=False)
    author = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, related_name="scenarios")
    draft = models.JSONField(help_text="The keys of its exercise file, which need not yet make sense.")
    station_text = models.TextField()
    revision = models.PositiveIntegerField(default=0)
    report = models.JSONField(default=dict, help_text="Of checking this revision; empty until that begins.")
    check_key = models.UUIDField(null=True, help_text="The check that may write the report.")
    saved_at = models.DateTimeField(default=timezone.now)
    retired_at = models.DateTimeField(null=True)

    class Meta:
        ordering = ["-saved_at"]

    def __str__(self) -> str:
        return str(self.draft.get("title") or gettext("Untitled scenario"))

    def get_absolute_url(self) -> str:
        return reverse("authoring:edit", args=[self.pk])

    @property
    def exercise_id(self) -> str:
        return f"own-{self.pk.hex}"


class ScenarioVersion(AppendOnly):
    scenario = models.ForeignKey(Scenario, models.PROTECT, related_name="versions")
    number = models.PositiveIntegerField()
    revision = models.PositiveIntegerField(help_text="Of the draft from which it was made.")
    post = models.CharField(max_length=20)
    text = models.TextField()
    station_text = models.TextField()
    report = models.JSONField()
    published_by = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, related_name="+")
    published_at = models.DateTimeField(default=timezone.now)

    class Meta:
        ordering = ["-number"]
        constraints = [
            models.UniqueConstraint(fields=["scenario", "number"], name="one_scenario_version_to_a_number")
        ]

    def __str__(self) -> str:
        return f"version {self.number} of {self.scenario_id}"
