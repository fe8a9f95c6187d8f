from celery import shared_task

from assessments.exams.models import Sitting
from assessments.exams.sittings import settle


@shared_task
def settle_sittings() -> None:
    """Pages do the same for what they show. This reaches the papers that nobody is looking at."""
    settle(Sitting.objects.all())
