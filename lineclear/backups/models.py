from django.db import models


class DailyBackup(models.Model):
    """How a day's backup went. It is kept here because a worker's folder may be on another host."""

    day = models.DateField(unique=True)
    at = models.DateTimeField()
    path = models.TextField()
    size = models.BigIntegerField(default=0)
    error = models.TextField(blank=True)

    class Meta:
        ordering = ["-day"]

    def __str__(self) -> str:
        return self.path
