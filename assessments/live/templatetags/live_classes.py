from typing import Any

from django import template
from django.utils import timezone

from assessments.classroom.models import Batch
from assessments.classroom.selectors import batches_run_by
from assessments.live.selectors import classes_joined_by, classes_run_by, still_open
from training.accounts.models import User

register = template.Library()
_EARLIER = 5


@register.simple_tag
def live_classes(user: User, batch: Batch | None = None) -> dict[str, Any]:
    """The open classes that the user runs or has joined, of one batch or of any."""
    of_batch = {"batch": batch} if batch else {}
    run = classes_run_by(user).filter(**of_batch)
    return {
        "teaches": user.is_instructor or user.is_administrator,
        "running": still_open(run),
        "earlier": run.filter(closed_at__isnull=False, rounds__number=1)[:_EARLIER],
        "joined": still_open(classes_joined_by(user).filter(**of_batch)),
        "batches": batches_run_by(user).filter(ends_on__gte=timezone.localdate()),
    }
