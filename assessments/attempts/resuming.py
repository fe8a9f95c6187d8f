"""Getting back an attempt's run: from its snapshot, or from where this process left it.

The database stays the truth. A run is kept under the revision of the snapshot that it equals, and is used
only while the row has that revision. So another process's move, a rollback or a restart costs only time.
"""

import threading
from collections import OrderedDict
from types import TracebackType
from uuid import UUID

from assessments.attempts.models import BULKY, Attempt
from assessments.attempts.recorder import Recorder
from scenarios import snapshot
from scenarios.library import Exercise, exercise_from_text
from scenarios.runner import Run

MOST_KEPT = 400  # runs in a process. The one unused for longest goes first

_kept: OrderedDict[UUID, tuple[UUID, Recorder]] = OrderedDict()
_keeping = threading.Lock()


def exercise_of(attempt: Attempt) -> Exercise:
    return exercise_from_text(attempt.exercise_text, attempt.station_text)


def resume(attempt: Attempt) -> Run:
    """A run of the caller's own, as the attempt now stands."""
    if attempt.get_deferred_fields().intersection(BULKY):
        # All the fields, since the snapshot may be newer than those that were read without it.
        attempt.refresh_from_db(fields=[field.attname for field in Attempt._meta.concrete_fields])
    run = snapshot.resume_run(exercise_of(attempt), attempt.snapshot)
    if run.now < attempt.quiet_until:
        run.advance_to(attempt.quiet_until)
    return run


class Loan:
    """One request's sole use of a run. It is kept for the next only if the `with` block ends well."""

    def __init__(self) -> None:
        self.recorder: Recorder | None = None

    def take(self, attempt: Attempt) -> Recorder:
        with _keeping:
            revision, recorder = _kept.pop(attempt.pk, (None, None))
        # Another process may have run the clock on. A run that is ahead of the row was never committed.
        if recorder and revision == attempt.revision and recorder.run.now <= attempt.quiet_until:
            recorder.advance_to(attempt.quiet_until)
            recorder.turn_page()
        else:
            recorder = Recorder(resume(attempt))
        self._attempt, self.recorder = attempt, recorder
        return recorder

    def __enter__(self) -> "Loan":
        return self

    def __exit__(self, failed: type[BaseException] | None, _error: object, _at: TracebackType | None) -> None:
        if failed or self.recorder is None or self._attempt.ended_at or self._attempt.revision is None:
            return
        self.recorder.turn_page()
        with _keeping:
            _kept[self._attempt.pk] = self._attempt.revision, self.recorder
            if len(_kept) > MOST_KEPT:
                _kept.popitem(last=False)


def recorder_for(attempt: Attempt, loan: Loan | None) -> Recorder:
    return loan.take(attempt) if loan else Recorder(resume(attempt))
