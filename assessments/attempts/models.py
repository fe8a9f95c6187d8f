import json
import uuid
from collections.abc import Iterable
from typing import Any, Literal

from django.conf import settings
from django.db import models
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _
from pydantic_core import PydanticSerializationError, to_json

from assessments.append_only import AppendOnly
from assessments.language import shown_whole
from training.quick_rows import QuickRows

BULKY = ("exercise_text", "station_text", "snapshot")  # the fields of an attempt that are seldom needed


class SnapshotEncoder(json.JSONEncoder):
    """Every move writes a snapshot, and this is several times as quick as Python's own."""

    def encode(self, o: Any) -> str:
        try:
            return to_json(o).decode()
        except PydanticSerializationError:  # a lone surrogate, which Python's escapes
            return super().encode(o)


class Mode(models.TextChoices):
    PRACTICE = "practice", _("Practice")
    ASSESSED = "assessed", _("Assessed")


class Attempt(models.Model):
    """One person's playing of one exercise. The texts, the seed and the snapshot are the truth."""

    id = models.UUIDField(primary_key=True, default=uuid.uuid4, editable=False)
    user = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, related_name="attempts")
    mode = models.CharField(max_length=20, choices=Mode.choices)
    post = models.CharField(max_length=20, default="sm")
    guided = models.BooleanField(default=False)
    free = models.BooleanField(default=False, help_text="Free practice, which has no marks or debrief.")
    drawn = models.BooleanField(default=False, help_text="The exercise was picked unseen.")
    withheld = models.BooleanField(default=False, help_text="Only instructors see the marks and debrief.")
    closes_at = models.DateTimeField(null=True, help_text="From then on, no move is taken.")
    return_to = models.TextField(default="", help_text="The path to go to at the end, if not the debrief.")

    exercise = models.CharField(max_length=64)
    title = models.CharField(max_length=120)
    station_code = models.TextField()
    station_name = models.TextField()
    exercise_text = models.TextField()
    station_text = models.TextField()
    seed = models.BigIntegerField()

    snapshot = models.JSONField(encoder=SnapshotEncoder)
    revision = models.UUIDField(null=True, help_text="Drawn afresh whenever the snapshot is saved.")
    quiet_until = models.PositiveIntegerField(
        default=0, help_text="The clock has run on from the snapshot to this second, with nothing happening."
    )
    moves_made = models.PositiveIntegerField(default=0)
    steps_made = models.PositiveIntegerField(default=0)
    notes_made = models.PositiveIntegerField(default=0)
    speed = models.PositiveSmallIntegerField(default=0, help_text="Railway seconds to each real one.")
    ticked_at = models.DateTimeField(default=timezone.now)
    hint_open = models.BooleanField(default=False)
    hints = models.PositiveIntegerField(default=0)

    # In a live class. They are kept here so that a desk's call needs no other table.
    glance = models.JSONField(null=True, help_text="What the instructor's wall shows. Null outside a class.")
    seen_at = models.DateTimeField(null=True, help_text="When the page last called, to a few seconds.")
    paused = models.BooleanField(default=False, help_text="The instructor has stopped the clock.")
    fault_due_at = models.DateTimeField(null=True, help_text="An instructor's fault waits to be tried then.")
    faults = models.JSONField(default=list, help_text="Those put in: at, after_move, fault and train.")
    team_post = models.CharField(max_length=80, default="", help_text="If set, the team has the snapshot.")

    started_at = models.DateTimeField(default=timezone.now)
    ended_at = models.DateTimeField(null=True)
    passed = models.BooleanField(null=True)
    score = models.PositiveSmallIntegerField(null=True)
    accident = models.BooleanField(default=False)
    untested = models.BooleanField(default=False, help_text="Too little was their own work to pass or fail.")

    class Meta:
        ordering = ["-started_at"]
        indexes = [models.Index(fields=["user", "-ended_at"]), models.Index(fields=["-ended_at"])]
        constraints = [
            models.CheckConstraint(
                name="attempt_has_marks_once_ended",
                condition=models.Q(ended_at__isnull=True, passed__isnull=True, score__isnull=True)
                | models.Q(free=True, passed__isnull=True, score__isnull=True)
                | models.Q(free=False, ended_at__isnull=False, passed__isnull=False, score__isnull=False),
            )
        ]

    def __str__(self) -> str:
        return self.shown_title

    def save(self, *args: Any, update_fields: Iterable[str] | None = None, **kwargs: Any) -> None:
        fields = None if update_fields is None else set(update_fields)
        if fields is None or "snapshot" in fields:
            self.revision = uuid.uuid4()  # not a count, which a rollback or a restore would bring round again
            fields = fields and fields | {"revision"}
        super().save(*args, update_fields=fields, **kwargs)

    def get_absolute_url(self) -> str:
        if self.free and self.ended_at:
            return reverse("assessments:stations")
        return reverse("assessments:debrief" if self.ended_at else "assessments:desk", args=[self.pk])

    @property
    def url_after(self) -> str:
        """Where the trainee's page goes at the end."""
        if self.return_to:
            return self.return_to
        if self.free:
            return reverse("assessments:stations")
        if self.withheld:
            return reverse("assessments:exercises")
        return reverse("assessments:debrief", args=[self.pk])

    @property
    def is_overdue(self) -> bool:
        return self.ended_at is None and self.closes_at is not None and timezone.now() >= self.closes_at

    @property
    def is_coached(self) -> bool:
        """Whether hints and findings are given during play."""
        return self.is_practice and not (self.free or self.withheld)

    @property
    def is_practice(self) -> bool:
        return self.mode == Mode.PRACTICE

    @property
    def shown_title(self) -> str:
        """An assessed exercise's title would name the fault, so it is kept back until the end."""
        if self.is_practice or (self.ended_at and not self.withheld):
            return shown_whole(self.title)
        return gettext("Assessed turn of duty")

    @property
    def in_class(self) -> bool:
        return self.glance is not None

    @property
    def tone(self) -> Literal["good", "bad", "neutral"]:
        return "neutral" if self.untested else "good" if self.passed else "bad"

    @property
    def outcome(self) -> str:
        if self.untested:
            return gettext("Not assessed")
        if self.accident:
            return gettext("Failed: accident")
        return gettext("Passed") if self.passed else gettext("Failed")


DESK_ROWS = QuickRows(Attempt, defer=BULKY)


class Move(AppendOnly):
    """A line of the command log. Those of the kind `act` make the attempt's script."""

    class Kind(models.TextChoices):
        ACT = "act"
        SPEED = "speed"
        SKIP = "skip"
        HINT = "hint"
        HAND_OVER = "hand-over"
        TAKE_BACK = "take-back"  # in a team, from the colleague to whom the post was handed over

    attempt = models.ForeignKey(Attempt, models.PROTECT, related_name="moves")
    seq = models.PositiveIntegerField()
    at = models.PositiveIntegerField(help_text="Railway time, in seconds from midnight.")
    kind = models.CharField(max_length=20, choices=Kind.choices)
    words = models.JSONField(default=list)
    received_at = models.DateTimeField(default=timezone.now)

    class Meta:
        ordering = ["seq"]
        constraints = [models.UniqueConstraint(fields=["attempt", "seq"], name="one_move_to_a_number")]

    def __str__(self) -> str:
        return " ".join([str(self.seq), self.kind, *self.words])


class Step(AppendOnly):
    """What came of one move or one tick of the clock: `events` is the truth, `frames` the post's view."""

    attempt = models.ForeignKey(Attempt, models.PROTECT, related_name="steps")
    number = models.PositiveIntegerField()
    events = models.JSONField()
    frames = models.JSONField()
    # A page catches up by this count. That of steps would tell it when something unseen had happened.
    notes_made = models.PositiveIntegerField(help_text="The notes in all frames up to and with these.")

    class Meta:
        ordering = ["number"]
        indexes = [models.Index(fields=["attempt", "notes_made"])]
        constraints = [models.UniqueConstraint(fields=["attempt", "number"], name="one_step_to_a_number")]

    def __str__(self) -> str:
        return f"step {self.number}"


class Debrief(AppendOnly):
    """Written once, at the end. `document` is plain data, so that showing it needs no engine."""

    attempt = models.OneToOneField(Attempt, models.PROTECT, primary_key=True, related_name="debrief")
    result = models.JSONField()
    document = models.JSONField()

    def __str__(self) -> str:
        return f"debrief of {self.attempt_id}"
