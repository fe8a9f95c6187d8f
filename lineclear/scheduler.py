"""Celery beat's stand-in for a site with no Redis: the same schedule, run by `serve`."""

import logging
import threading
import time
from collections.abc import Iterable
from datetime import datetime
from typing import Any

from celery.schedules import maybe_schedule
from django.conf import settings
from django.db import connection
from django.utils import timezone

from lineclear.celery import app

_log = logging.getLogger(__name__)
_LOOK_EVERY = 5  # seconds
_RETRY_AFTER = 30


def run_due_tasks(last_runs: dict[str, datetime], names: Iterable[str] | None = None) -> bool:
    """A task that has not run in this process is due, since the PC may have been off at its hour.

    Returns whether none failed.
    """
    if names is None:
        app.loader.import_default_modules()
    sound = True
    for name in settings.CELERY_BEAT_SCHEDULE if names is None else names:
        entry = settings.CELERY_BEAT_SCHEDULE[name]
        schedule: Any = maybe_schedule(entry["schedule"])
        if name not in last_runs or schedule.is_due(last_runs[name]).is_due:
            started = timezone.localtime()
            try:
                app.tasks[entry["task"]](*entry.get("args", ()), **entry.get("kwargs", {}))
            except Exception:
                _log.exception("%s failed, and will be tried again shortly", name)
                sound = False
            else:
                last_runs[name] = started
    return sound


def start() -> None:
    """Each task has a thread, so that a long backup does not hold up the closing of an examination."""

    def keep_running(name: str) -> None:
        last_runs: dict[str, datetime] = {}
        while True:
            sound = run_due_tasks(last_runs, [name])
            connection.close()
            time.sleep(_LOOK_EVERY if sound else _RETRY_AFTER)

    app.loader.import_default_modules()
    app.finalize()
    for name in settings.CELERY_BEAT_SCHEDULE:
        threading.Thread(target=keep_running, args=[name], name=f"scheduler {name}", daemon=True).start()


def run() -> None:
    """As a process's only work."""
    start()
    threading.Event().wait()
