from celery import shared_task

from assessments.live import rounds


@shared_task
def close_forgotten() -> None:
    rounds.close_forgotten()
