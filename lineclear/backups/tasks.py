from celery import shared_task

from lineclear.backups.daily import back_up_today


@shared_task
def daily_backup() -> None:
    """Asked for every hour, so that one that was missed or failed is soon made good."""
    back_up_today()
