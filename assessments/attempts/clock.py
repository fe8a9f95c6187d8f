"""The server owns time: a desk's clock runs by the real time between its calls."""

from datetime import timedelta

from django.utils import timezone

from assessments.attempts.models import DESK_ROWS, Attempt
from assessments.attempts.recorder import Recorder
from scenarios.runner import Run

UNATTENDED = timedelta(seconds=8)  # an open desk calls every second; after this, the clock has stopped
_SEEN_EVERY = timedelta(seconds=3)


def clock_waits(attempt: Attempt, run: Run) -> bool:
    """In a guided exercise the clock stands while there is a step to take."""
    return attempt.guided and run.advice() is not None


def clock_stands(attempt: Attempt) -> bool:
    return bool(attempt.ended_at or attempt.paused or not attempt.speed)


def run_clock(attempt: Attempt, recorder: Recorder) -> None:
    now = timezone.now()
    gap = timedelta(0) if attempt.paused else now - attempt.ticked_at
    if gap > UNATTENDED:
        attempt.speed = 0
    if not attempt.speed or gap < timedelta(0) or clock_waits(attempt, recorder.run):
        attempt.ticked_at = now
        return
    seconds = int(gap.total_seconds() * attempt.speed)
    attempt.ticked_at += timedelta(seconds=seconds / attempt.speed)  # the odd part of a second is kept
    if recorder.advance_to(recorder.run.now + seconds, until_news=attempt.speed > 1 or attempt.guided):
        attempt.speed, attempt.ticked_at = 1, now


def note_seen(attempt: Attempt) -> None:
    """Tells the wall that a desk whose clock stands is still open."""
    now = timezone.now()
    if (
        attempt.in_class
        and not attempt.ended_at
        and (not attempt.seen_at or now - attempt.seen_at > _SEEN_EVERY)
    ):
        attempt.seen_at = now
        DESK_ROWS.update({"id": attempt.pk}, seen_at=now)
