"""The site's settings, with every scheduled task due every other second."""

from lineclear.settings import *  # noqa: F403
from lineclear.settings import CELERY_BEAT_SCHEDULE

for _entry in CELERY_BEAT_SCHEDULE.values():
    _entry["schedule"] = 2
