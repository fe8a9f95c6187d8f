from contextlib import suppress
from typing import Any

from celery import shared_task
from django.conf import settings
from kombu.exceptions import OperationalError

from assessments.authoring.checking import run_check
from assessments.yards import checking as yards


@shared_task
def check_scenario(check_key: str) -> None:
    run_check(check_key)


@shared_task
def check_station(key: str, revision: int) -> None:
    yards.run_check(key, revision)


def run_soon(task: Any, *arguments: object) -> None:
    """By a worker. With no Redis, or with Redis out of reach, it is done before this returns."""
    if not settings.CELERY_TASK_ALWAYS_EAGER:
        with suppress(OperationalError):
            task.delay(*arguments)
            return
    task.run(*arguments)
