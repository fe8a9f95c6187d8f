"""A live class, its rounds, and the desks and teams of each round."""

from datetime import timedelta

from django.db import models
from django.db.models import Q
from django.urls import reverse
from django.utils import timezone

from assessments.attempts.models import Attempt, Mode
from assessments.classroom.models import Batch
from assessments.language import shown_whole
from training.accounts.models import User

FORGOTTEN = timedelta(hours=12)


class LiveClass(models.Model):
    instructor = models.ForeignKey(User, models.PROTECT, related_name="live_classes")
    batch = models.ForeignKey(Batch, models.SET_NULL, null=True, related_name="live_classes")
    code = models.CharField(max_length=8)
    opened_at = models.DateTimeField(default=timezone.now)
    used_at = models.DateTimeField(default=timezone.now, help_text="When a round last began.")
    closed_at = models.DateTimeField(null=True)

    class Meta:
        ordering = ["-opened_at"]
        constraints = [
            models.UniqueConstraint(
                fields=["code"], condition=Q(closed_at=None), name="one_open_class_to_a_code"
            )
        ]

    def __str__(self) -> str:
        return self.code

    def get_absolute_url(self) -> str:
        return reverse("live:wall", args=[self.pk])

    @property
    def lobby_url(self) -> str:
        return reverse("live:lobby", args=[self.pk])


class Member(models.Model):
    live_class = models.ForeignKey(LiveClass, models.CASCADE, related_name="members")
    user = models.ForeignKey(User, models.PROTECT, related_name="+")
    joined_at = models.DateTimeField(default=timezone.now)
    seen_at = models.DateTimeField(default=timezone.now, help_text="When the lobby last called.")
    removed = models.BooleanField(default=False)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["live_class", "user"], name="join_a_class_once")]

    def __str__(self) -> str:
        return str(self.user)


class WrongCode(models.Model):
    user = models.ForeignKey(User, models.CASCADE, related_name="+")
    tried_at = models.DateTimeField(default=timezone.now)

    def __str__(self) -> str:
        return f"wrong code at {self.tried_at}"


class Round(models.Model):
    """One exercise, set to the whole class. It keeps the texts, so that a latecomer gets the same one."""

    live_class = models.ForeignKey(LiveClass, models.CASCADE, related_name="rounds")
    number = models.PositiveIntegerField()
    title = models.CharField(max_length=120)
    in_teams = models.BooleanField(default=False)
    exercise_text = models.TextField()
    station_texts = models.JSONField()
    mode = models.CharField(max_length=20, choices=Mode.choices)
    seed = models.BigIntegerField(null=True, help_text="Null if each desk or team draws its own.")
    sitting_out = models.JSONField(default=list, help_text="The members who were given no post in a team.")
    started_at = models.DateTimeField(default=timezone.now)
    paused = models.BooleanField(default=False)
    resumed_at = models.DateTimeField(default=timezone.now)
    ended_at = models.DateTimeField(null=True)

    class Meta:
        ordering = ["number"]
        constraints = [
            models.UniqueConstraint(fields=["live_class", "number"], name="one_round_to_a_number"),
            models.UniqueConstraint(
                fields=["live_class"], condition=Q(ended_at=None), name="one_round_at_a_time"
            ),
        ]

    def __str__(self) -> str:
        return shown_whole(self.title)


class Team(models.Model):
    """One shared railway. Whoever changes it, or the attempt of one of its desks, locks this row first."""

    round = models.ForeignKey(Round, models.CASCADE, related_name="teams")
    number = models.PositiveIntegerField()
    seed = models.BigIntegerField()
    snapshot = models.JSONField()
    made_at = models.DateTimeField(default=timezone.now)
    gathering = models.BooleanField(default=True, help_text="The clock waits for everyone to take over.")
    ticked_at = models.DateTimeField(default=timezone.now)
    attended_since = models.DateTimeField(default=timezone.now, help_text="With no break in the calls.")
    ended = models.BooleanField(default=False)

    class Meta:
        ordering = ["number"]
        constraints = [models.UniqueConstraint(fields=["round", "number"], name="one_team_to_a_number")]

    def __str__(self) -> str:
        return f"team {self.number}"


class Desk(models.Model):
    """A member's place in a round."""

    round = models.ForeignKey(Round, models.CASCADE, related_name="desks")
    member = models.ForeignKey(Member, models.CASCADE, related_name="desks")
    attempt = models.OneToOneField(Attempt, models.PROTECT, related_name="live_desk")

    team = models.ForeignKey(Team, models.CASCADE, null=True, related_name="desks")
    left = models.BooleanField(default=False, help_text="They handed over, and did not just drop out.")
    wants_skip = models.BooleanField(default=False)
    absences = models.JSONField(default=list, help_text="[from, to] in railway time; to is null until back.")

    class Meta:
        constraints = [models.UniqueConstraint(fields=["round", "member"], name="one_desk_in_a_round")]

    def __str__(self) -> str:
        return f"desk {self.pk}"


class Fault(models.Model):
    """An instructor's order to put in a fault. Its key is made with the page, so a double click gives one."""

    key = models.UUIDField(unique=True)
    round = models.ForeignKey(Round, models.CASCADE, related_name="faults")
    name = models.CharField(max_length=40)
    ordered_by = models.ForeignKey(User, models.PROTECT, related_name="+")
    ordered_at = models.DateTimeField(default=timezone.now)

    def __str__(self) -> str:
        return self.name


class Delivery(models.Model):
    """What came of a fault at one desk."""

    class Outcome(models.TextChoices):
        WAITING = "waiting"
        PUT_IN = "put-in"
        NOT_HERE = "not-here"
        NOT_MET = "not-met"
        UNFAIR = "unfair"
        ENDED = "ended"

    fault = models.ForeignKey(Fault, models.CASCADE, related_name="deliveries")
    desk = models.ForeignKey(Desk, models.CASCADE, related_name="deliveries")
    outcome = models.CharField(max_length=20, choices=Outcome.choices, default=Outcome.WAITING)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["fault", "desk"], name="a_fault_comes_to_a_desk_once")]

    def __str__(self) -> str:
        return self.outcome
