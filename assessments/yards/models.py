import uuid

from django.conf import settings
from django.db import models
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext

from assessments.append_only import AppendOnly


class OwnStation(models.Model):
    """An instructor's station. `text` is its draft; what trainees work is its latest version."""

    id = models.UUIDField(primary_key=True, default=uuid.uuid4, editable=False)
    author = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, related_name="own_stations")
    code = models.CharField(max_length=8, blank=True, help_text="Taken for good when first published.")
    name = models.TextField(blank=True, help_text="As in the last draft that could be read.")
    text = models.TextField(blank=True)
    report = models.JSONField(default=dict, help_text="Of checking `text`; empty until that is done.")
    revision = models.PositiveIntegerField(default=0)
    saved_at = models.DateTimeField(default=timezone.now)
    retired_at = models.DateTimeField(null=True)

    class Meta:
        ordering = ["-saved_at"]
        constraints = [
            models.UniqueConstraint(fields=["code"], condition=~models.Q(code=""), name="one_yard_to_a_code")
        ]

    def __str__(self) -> str:
        return self.name or gettext("Unnamed station")

    def get_absolute_url(self) -> str:
        return reverse("assessments:edit_station", args=[self.pk])


class StationVersion(AppendOnly):
    station = models.ForeignKey(OwnStation, models.PROTECT, related_name="versions")
    number = models.PositiveIntegerField()
    name = models.TextField()
    text = models.TextField()
    report = models.JSONField()
    published_by = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, related_name="+")
    published_at = models.DateTimeField(default=timezone.now)

    class Meta:
        ordering = ["-number"]
        constraints = [models.UniqueConstraint(fields=["station", "number"], name="one_version_to_a_number")]

    def __str__(self) -> str:
        return f"{self.name}, version {self.number}"
