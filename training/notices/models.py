from datetime import date
from typing import Any

from django.db import models
from django.utils import timezone

from training.accounts.models import User
from training.fields import say
from training.rules.words import Words
from training.staff.models import Staff


def pack(value: str | int | date | Words) -> Any:
    """As JSON, to be translated when it is read."""
    if isinstance(value, Words):
        return [value.template, {name: pack(part) for name, part in value.values.items()}]
    return f"{value:%d.%m.%Y}" if isinstance(value, date) else value


def _unpack(value: Any) -> Any:
    if isinstance(value, list):
        return Words(value[0], {name: _unpack(part) for name, part in value[1].items()})
    return value


class Notice(models.Model):
    """For a member of staff, who may have no account, or for a supervisor's account."""

    key = models.CharField(max_length=200, unique=True)  # what makes it "once"
    staff = models.ForeignKey(Staff, models.PROTECT, null=True, related_name="notices")
    user = models.ForeignKey(User, models.PROTECT, null=True, related_name="notices")
    state = models.CharField(max_length=10)
    words = models.JSONField()
    path = models.CharField(max_length=200)
    made_at = models.DateTimeField(default=timezone.now, db_index=True)
    read_at = models.DateTimeField(null=True)
    emailed_at = models.DateTimeField(null=True)

    class Meta:
        ordering = ["-pk"]

    def __str__(self) -> str:
        return say(_unpack(self.words))
