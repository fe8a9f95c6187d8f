"""Celery beat's stand-in for a site with no Redis: the same schedule, run in the web process."""

import logging
import threading
import time
from datetime import datetime

from django.conf import settings
from django.db import connection
from django.utils import timezone

from lineclear.celery import app

_log = logging.getLogger(__name__)
_LOOK_EVERY = 30  # seconds


def run_due_tasks(last_runs: dict[str, datetime]) -> None:
    """A task that has not run in this process is due, since the PC may have been off at its hour."""
    app.loader.import_default_modules()
    for name, entry in settings.CELERY_BEAT_SCHEDULE.items():
        if name not in last_runs or entry["schedule"].is_due(last_runs[name]).is_due:
            started = timezone.localtime()
            try:
                app.tasks[entry["task"]]()
            except Exception:
                _log.exception("%s failed, and will be tried again shortly", name)
            else:
                last_runs[name] = started


def start() -> None:
    def keep_running() -> None:
        last_runs: dict[str, datetime] = {}
        while True:
            run_due_tasks(last_runs)
            connection.close()
            time.sleep(_LOOK_EVERY)

    threading.Thread(target=keep_running, name="scheduler", daemon=True).start()
