from celery import shared_task

from assessments.authoring.checking import run_check


@shared_task
def check_scenario(check_key: str) -> None:
    run_check(check_key)
