"""The site's own settings, with the bare view. For the kills, also a hurried schedule and false promises."""

import os

from lineclear.settings import *  # noqa: F403
from lineclear.settings import CELERY_BEAT_SCHEDULE, MIDDLEWARE

ROOT_URLCONF = "benchmarks.load.urls"

if os.environ.get("BENCHMARK_KILLS"):
    CELERY_BEAT_SCHEDULE["settle-sittings"]["schedule"] = 0.5
    MIDDLEWARE.append("benchmarks.load.cheats.cheat_when_asked")
