"""Writing down what was played, alone or in a team. The caller holds the lock."""

from typing import Any

from django.utils import timezone

from assessments.attempts.glance import glance_at
from assessments.attempts.models import DESK_ROWS, Attempt, Debrief, Step
from assessments.attempts.recorder import Recorder
from rulebook.findings import Result
from scenarios import snapshot

_PLAYING = ("snapshot", "moves_made", "steps_made", "notes_made", "speed", "hint_open", "hints")
_CLOCK = ("ticked_at", "quiet_until", "glance", "seen_at")
_MARKS = ("ended_at", "passed", "score", "accident", "untested")


def keep_step(attempt: Attempt, recorder: Recorder, *, acted: bool = False) -> None:
    if recorder.events or recorder.frames:
        attempt.steps_made += 1
        attempt.notes_made += sum(len(frame["notes"]) for frame in recorder.frames)
        Step.objects.create(
            attempt=attempt,
            number=attempt.steps_made,
            events=snapshot.save_events(recorder.events),
            frames=recorder.frames,
            notes_made=attempt.notes_made,
        )
    if attempt.glance is not None:
        attempt.glance = glance_at(recorder.run, recorder.events, attempt.glance, acted=acted)


def keep_marks(attempt: Attempt, result: Result, document: dict[str, Any]) -> None:
    attempt.ended_at, attempt.speed = timezone.now(), 0
    attempt.passed, attempt.score, attempt.accident = (
        result.passed and not attempt.untested,
        result.score,
        result.accident,
    )
    Debrief.objects.create(attempt=attempt, result=snapshot.save_result(result), document=document)


def save_clock(as_read: dict[str, Any], attempt: Attempt, recorder: Recorder) -> bool:
    """For seconds in which nothing happened. It needs no lock, and is False if the row has changed."""
    keep_step(attempt, recorder)
    attempt.quiet_until = recorder.run.now
    return DESK_ROWS.update(as_read, **{name: getattr(attempt, name) for name in _CLOCK})


def save_play(attempt: Attempt) -> None:
    attempt.save(update_fields=(*_PLAYING, *_CLOCK, *(_MARKS if attempt.ended_at else ())))
