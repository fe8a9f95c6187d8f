"""What each person was asked, what they answered, and when each question comes round again."""

import uuid

from django.db import models
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext

from assessments.questions.models import Question, QuestionVersion
from assessments.questions.topics import LONGEST_TOPIC, topic_title
from training.accounts.models import User


class Preference(models.Model):
    """Each is blank where it is left to the person's batch or record."""

    user = models.OneToOneField(User, models.PROTECT, primary_key=True, related_name="study_preference")
    post = models.CharField(max_length=20, blank=True)
    zone = models.CharField(max_length=10, blank=True)

    def __str__(self) -> str:
        return f"{self.post} {self.zone}"


class PracticeSet(models.Model):
    """The day's set or, with a topic, a round of that topic."""

    id = models.UUIDField(primary_key=True, default=uuid.uuid4, editable=False)
    user = models.ForeignKey(User, models.PROTECT, related_name="practice_sets")
    day = models.DateField()
    post = models.CharField(max_length=20)
    zone = models.CharField(max_length=10, blank=True)
    topic = models.CharField(max_length=LONGEST_TOPIC, blank=True)
    dealt_at = models.DateTimeField(default=timezone.now)

    class Meta:
        constraints = [
            models.UniqueConstraint(
                fields=["user", "day", "post", "zone"], condition=models.Q(topic=""), name="one_set_to_a_day"
            )
        ]

    def __str__(self) -> str:
        return topic_title(self.topic) if self.topic else gettext("Today’s questions")

    def get_absolute_url(self) -> str:
        return reverse("study:practise", args=[self.pk])


class Item(models.Model):
    """One question of a set. The first answer that reaches the server stands."""

    id = models.UUIDField(primary_key=True, default=uuid.uuid4, editable=False)
    set = models.ForeignKey(PracticeSet, models.PROTECT, related_name="items")
    place = models.PositiveSmallIntegerField()
    version = models.ForeignKey(QuestionVersion, models.PROTECT, related_name="+")
    layout = models.JSONField()
    is_new = models.BooleanField()

    response = models.JSONField(null=True)
    credit = models.FloatField(null=True)
    answered_at = models.DateTimeField(null=True)

    class Meta:
        ordering = ["place"]
        constraints = [
            models.UniqueConstraint(fields=["set", "place"], name="one_item_to_a_place"),
            models.CheckConstraint(
                name="item_is_marked_once_answered",
                condition=models.Q(credit=None, answered_at=None)
                | models.Q(credit__isnull=False, answered_at__isnull=False),
            ),
        ]

    def __str__(self) -> str:
        return f"{self.set_id} {self.place}"


class Card(models.Model):
    """When a question is next due. It is worked out again from the person's answers after each one."""

    user = models.ForeignKey(User, models.PROTECT, related_name="+")
    question = models.ForeignKey(Question, models.PROTECT, related_name="+")
    version = models.ForeignKey(QuestionVersion, models.PROTECT, related_name="+")  # the last answered
    was_right = models.BooleanField()
    due_on = models.DateField()

    class Meta:
        constraints = [models.UniqueConstraint(fields=["user", "question"], name="one_card_to_a_question")]

    def __str__(self) -> str:
        return f"{self.question_id}, {self.due_on}"
