from datetime import timedelta

from celery import shared_task
from django.contrib.sessions.backends.db import SessionStore
from django.utils import timezone

from training.models import Upload
from training.notices.services import email_notices, make_notices


@shared_task
def daily() -> None:
    """Work out today's standings, send what is newly due, and drop old sessions and unconfirmed previews."""
    make_notices()
    email_notices()
    SessionStore.clear_expired()
    Upload.objects.filter(made_at__lt=timezone.now() - timedelta(days=1)).delete()
