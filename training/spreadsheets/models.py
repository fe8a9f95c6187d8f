from django.db import models
from django.utils import timezone

from training.accounts.models import User


class Upload(models.Model):
    """A file between its preview and its import."""

    user = models.ForeignKey(User, models.CASCADE, related_name="+")
    kind = models.CharField(max_length=30)
    name = models.CharField(max_length=255)
    content = models.BinaryField()
    made_at = models.DateTimeField(default=timezone.now)

    def __str__(self) -> str:
        return self.name
