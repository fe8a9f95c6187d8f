"""Every write to an attempt. Each is one transaction on the attempt's locked row."""

import secrets
from collections.abc import Sequence
from copy import copy
from datetime import datetime
from typing import Any
from uuid import UUID, uuid4

from django.db import IntegrityError, transaction
from django.utils import timezone
from django.utils.http import url_has_allowed_host_and_scheme
from django.utils.translation import gettext as _

from assessments.attempts.clock import UNATTENDED as UNATTENDED
from assessments.attempts.clock import clock_stands, run_clock
from assessments.attempts.clock import clock_waits as clock_waits
from assessments.attempts.clock import note_seen as note_seen
from assessments.attempts.models import DESK_ROWS, Attempt, Mode, Move
from assessments.attempts.recorder import Recorder
from assessments.attempts.resuming import Loan, recorder_for
from assessments.attempts.resuming import exercise_of as exercise_of
from assessments.attempts.resuming import resume as resume
from assessments.attempts.storing import keep_marks, keep_step, save_clock, save_play
from assessments.authoring.published import offered_exercises
from assessments.debrief.document import write_up
from assessments.posts import SM
from rulebook.findings import Result, judge
from scenarios import snapshot
from scenarios.directions import Intervention
from scenarios.files.script import MOST_ACTIONS, ActionError, parse_words
from scenarios.library import Exercise
from scenarios.runner import Run
from training.accounts.models import User

SPEEDS = (0, 1, 10)


class MoveError(ValueError):
    """A move that makes no sense. Nothing was changed."""


class OutOfTurnError(Exception):
    """The move's number is not the next one, or the attempt has ended. Nothing was changed."""


class PausedError(OutOfTurnError):
    """The instructor has paused the class. Nothing was changed."""


def draw_exercise(post: str = SM) -> Exercise:
    return secrets.choice(
        [each for each in offered_exercises(post) if not (each.file.guided or each.file.free)]
    )


def draw_seed(mode: str) -> int:
    """An assessed seed is too long to be worked out from the private number book."""
    return secrets.randbelow(100_000 if mode == Mode.PRACTICE else 2**62)


def start_attempt(
    user: User,
    exercise: Exercise,
    mode: str,
    *,
    seed: int | None = None,
    key: UUID | None = None,
    drawn: bool = False,
    withheld: bool = False,
    closes_at: datetime | None = None,
    return_to: str = "",
    in_class: bool = False,
) -> Attempt:
    """Starting twice with one `key` gives the one attempt."""
    if return_to and not (return_to.startswith("/") and url_has_allowed_host_and_scheme(return_to, None)):
        raise ValueError(f"return_to must be a path on this site, not {return_to!r}")
    if seed is None:
        seed = draw_seed(mode)
    # In a class the adviser tells the wall who is idle, and tries the instructor's faults.
    recorder = Recorder(Run.start(exercise, seed, coached=mode == Mode.PRACTICE or in_class), opening=True)
    terms: dict[str, Any] = {
        "drawn": drawn,
        "withheld": withheld,
        "closes_at": closes_at,
        "return_to": return_to,
    }
    try:
        with transaction.atomic():
            glance: dict[str, Any] | None = {} if in_class else None
            attempt = create_attempt(user, exercise, mode, seed, id=key or uuid4(), glance=glance, **terms)
            _store(attempt, recorder)
    except IntegrityError:
        if key is None:
            raise
        started = Attempt.objects.filter(pk=key, user=user).first()
        return started or start_attempt(user, exercise, mode, seed=seed, in_class=in_class, **terms)
    return attempt


def create_attempt(user: User, exercise: Exercise, mode: str, seed: int, /, **more: Any) -> Attempt:
    """The row alone, with nothing played."""
    file, station = exercise.file, exercise.yard.station
    fields = {
        "post": file.post,
        "guided": file.guided and mode == Mode.PRACTICE and not more.get("withheld"),
        "free": file.free,
        "exercise": file.id,
        "title": file.title,
        "station_code": station.code,
        "station_name": station.name,
        "exercise_text": exercise.text,
        "station_text": exercise.station_text,
    }
    return Attempt.objects.create(user=user, mode=mode, seed=seed, snapshot={}, **fields | more)


def tick(attempt: Attempt, loan: Loan | None = None) -> tuple[Attempt, Run]:
    """Brings a running clock up to now."""
    if attempt.is_overdue:
        attempt = close_if_overdue(attempt)
    if ticked := _tick_if_unchanged(copy(attempt), loan):
        return ticked
    with transaction.atomic():
        ticked = _tick_if_unchanged(_locked(attempt), loan)
    assert ticked
    return ticked


def _tick_if_unchanged(attempt: Attempt, loan: Loan | None) -> tuple[Attempt, Run] | None:
    """Plays with no lock, and stores that only if nobody has moved the row since it was read.

    In most seconds nothing happens. One statement then stores the clock, and the snapshot is left alone.
    """
    recorder = recorder_for(attempt, loan)
    if clock_stands(attempt):
        note_seen(attempt)
        return attempt, recorder.run
    as_read = {
        "id": attempt.pk,
        "revision": attempt.revision,
        "ticked_at": attempt.ticked_at,
        "paused": False,
    }
    speed, attempt.seen_at = attempt.speed, timezone.now()
    run_clock(attempt, recorder)
    if recorder.is_quiet and attempt.speed == speed:
        stored = save_clock(as_read, attempt, recorder)
    else:
        with transaction.atomic():
            if stored := DESK_ROWS.update(as_read, seen_at=attempt.seen_at):  # which locks it
                _store(attempt, recorder)
    return (attempt, recorder.run) if stored else None


@transaction.atomic
def put_in_fault(attempt: Attempt, order: Intervention) -> Attempt:
    """Puts in an instructor's fault, and logs it. The caller has seen that it is fair."""
    attempt = _locked(attempt)
    recorder = Recorder(resume(attempt))
    recorder.act(order)
    log_fault(attempt, recorder.run.now, order)
    _store(attempt, recorder)
    return attempt


def log_fault(attempt: Attempt, at: int, order: Intervention, **more: str) -> None:
    attempt.faults.append(
        {"at": at, "after_move": attempt.moves_made, "fault": order.fault, "train": order.train} | more
    )
    attempt.save(update_fields=["faults"])


@transaction.atomic
def close_attempt(attempt: Attempt) -> Attempt:
    """Plays the attempt out with nobody at the post, and marks it. One that has ended is left as it is.

    One in a live class is not played out, but cut short.
    """
    attempt = _locked(attempt)
    if not attempt.ended_at:
        recorder = Recorder(resume(attempt))
        if attempt.in_class and not recorder.run.work_done:
            attempt.untested = _cut_short(recorder.run)
        else:
            _apply(attempt, recorder, Move.Kind.HAND_OVER, [])
        _store(attempt, recorder)
    return attempt


def _cut_short(run: Run) -> bool:
    """Ends it where it stands, since the instructor's ending a round is no breach of a rule.

    That is never a pass. True if it is no failure either.
    """
    findings, weights, pass_mark = tuple(run.findings), run.sheet.weights, run.exercise.file.pass_mark
    blameless = judge(findings, weights, pass_mark, False, 1, 1)[0]
    run.progress.result = Result(False, 0, findings, False, tuple(sorted(run.sheet.procedures)), done=0, of=1)
    return blameless


@transaction.atomic
def close_if_overdue(attempt: Attempt) -> Attempt:
    attempt = _locked(attempt)  # the time may have been extended since the row was read
    return close_attempt(attempt) if attempt.is_overdue else attempt


@transaction.atomic
def make_move(
    attempt: Attempt, seq: int, kind: str, words: Sequence[str] = (), loan: Loan | None = None
) -> tuple[Attempt, Run]:
    """Makes move number `seq`. The same move sent again changes nothing, and is no error."""
    attempt, words = (loan and DESK_ROWS.read(attempt.pk, lock=True)) or _locked(attempt), list(words)
    if attempt.is_overdue:
        attempt = close_attempt(attempt)
        return attempt, resume(attempt)
    recorder = recorder_for(attempt, loan)
    if not is_new_move(attempt, seq, kind, words):
        return attempt, recorder.run
    attempt.seen_at = timezone.now()
    run_clock(attempt, recorder)
    if recorder.run.result is None:
        Move.objects.create(attempt=attempt, seq=seq, at=recorder.run.now, kind=kind, words=words)
        attempt.moves_made = seq
        _apply(attempt, recorder, kind, words)
    _store(attempt, recorder, acted=kind == Move.Kind.ACT)
    return attempt, recorder.run


def is_new_move(attempt: Attempt, seq: int, kind: str, words: list[str]) -> bool:
    """False for one that was made already. One that cannot be made raises the reason."""
    if seq != attempt.moves_made + 1 or attempt.ended_at:
        made = attempt.moves.filter(seq=seq).first() if 0 < seq <= attempt.moves_made else None
        if made is None or (made.kind, made.words) != (kind, words):
            raise OutOfTurnError
        return False
    _check(attempt, kind, words)
    if attempt.paused and kind != Move.Kind.SPEED:  # a speed only says how the clock is to go on
        raise PausedError
    return True


def _locked(attempt: Attempt) -> Attempt:
    return Attempt.objects.select_for_update().get(pk=attempt.pk)


def _check(attempt: Attempt, kind: str, words: list[str]) -> None:
    if kind not in Move.Kind.values or (words and kind not in (Move.Kind.ACT, Move.Kind.SPEED)):
        raise MoveError(_("The desk has no such move."))
    if kind == Move.Kind.TAKE_BACK and not attempt.team_post:
        raise MoveError(_("The desk has no such move."))
    if kind != Move.Kind.HAND_OVER and attempt.moves_made >= MOST_ACTIONS:
        raise MoveError(_("This attempt can hold no more actions. Hand over to end it."))
    if kind == Move.Kind.HINT and (attempt.withheld or not attempt.is_practice):
        raise MoveError(_("There are no hints in an assessed exercise."))
    if kind == Move.Kind.HINT and attempt.free:
        raise MoveError(_("There are no hints in free practice."))
    if kind == Move.Kind.SPEED and words not in [[str(speed)] for speed in SPEEDS]:
        raise MoveError(_("The clock has no such speed."))
    if kind == Move.Kind.ACT:
        try:
            parse_words(words, attempt.post)
        except ActionError as error:
            raise MoveError(str(error)) from None


def _apply(attempt: Attempt, recorder: Recorder, kind: str, words: list[str]) -> None:
    if kind == Move.Kind.SPEED:
        attempt.speed, attempt.ticked_at = int(words[0]), timezone.now()
        return
    attempt.hint_open = kind == Move.Kind.HINT
    if kind == Move.Kind.HINT:
        attempt.hints += 1
    elif kind == Move.Kind.ACT:
        recorder.act(parse_words(words, attempt.post))
    elif kind == Move.Kind.SKIP:
        recorder.skip()
        attempt.speed, attempt.ticked_at = min(attempt.speed, 1), timezone.now()
    elif attempt.free:
        attempt.ended_at, attempt.speed = timezone.now(), 0
    else:
        recorder.play_out()


def _store(attempt: Attempt, recorder: Recorder, *, acted: bool = False) -> None:
    run = recorder.run
    keep_step(attempt, recorder, acted=acted)
    attempt.snapshot, attempt.quiet_until = snapshot.save_run(run), run.now
    if run.result and attempt.free:
        attempt.ended_at, attempt.speed, attempt.accident = timezone.now(), 0, run.result.accident
    elif run.result:
        keep_marks(attempt, run.result, write_up(attempt, run, run.result))
    save_play(attempt)
