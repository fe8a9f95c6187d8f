"""Every write to a team's railway. Each is one transaction on the team's locked row."""

from collections.abc import Sequence

from django.db import transaction

from assessments.attempts import services
from assessments.attempts.models import Attempt, Move
from assessments.live.models import Round, Team
from assessments.live.team_sitting import Sitting
from scenarios import fair_team_faults
from scenarios.directions import Intervention
from scenarios.fair_faults import Objection
from scenarios.files.script import parse_words
from scenarios.runner import Run
from scenarios.team.library import TeamExercise, team_from_text
from scenarios.team.run import TeamRun
from scenarios.team.snapshot import resume_team


class StoodInError(services.OutOfTurnError):
    """The move was meant for a moment at which a simulated colleague had the post."""


def exercise_of(round_: Round) -> TeamExercise:
    return team_from_text(round_.exercise_text, tuple(round_.station_texts))


def _run_of(team: Team) -> TeamRun:
    return resume_team(exercise_of(team.round), team.snapshot)


def team_run(attempt: Attempt) -> TeamRun:
    return _run_of(Team.objects.select_related("round").get(desks__attempt=attempt))


def resume(attempt: Attempt) -> Run:
    return team_run(attempt).view(attempt.team_post)


def lock_team(attempt: Attempt) -> Team:
    """Its round is read only when asked for, and so after any pause for which this had to wait."""
    return Team.objects.select_for_update(of=["self"]).get(desks__attempt=attempt)


def open_sitting(team: Team) -> Sitting:
    desks = team.desks.select_related("attempt__user").defer(
        "attempt__exercise_text", "attempt__station_text"
    )
    return Sitting(team, _run_of(team), list(desks.order_by("pk")))


def _post_of(sitting: Sitting, key: str) -> tuple[Attempt, Run]:
    return sitting.desks[key].attempt, sitting.run.view(key)


def _is_over(sitting: Sitting) -> bool:
    """Ends and marks it first, if the instructor has ended the round."""
    if sitting.team.round.ended_at and not sitting.team.ended:
        sitting.finish()
        sitting.store()
    return sitting.team.ended


@transaction.atomic
def close(attempt: Attempt) -> None:
    _is_over(open_sitting(lock_team(attempt)))


@transaction.atomic
def tick(attempt: Attempt) -> tuple[Attempt, Run]:
    sitting = open_sitting(lock_team(attempt))
    if not _is_over(sitting):
        sitting.attend(attempt.team_post)
        sitting.agree()
        sitting.store()
    return _post_of(sitting, attempt.team_post)


@transaction.atomic
def make_move(attempt: Attempt, seq: int, kind: str, words: Sequence[str] = ()) -> tuple[Attempt, Run]:
    """Each member numbers their own moves. The same move sent again changes nothing, and is no error."""
    sitting, key, words = open_sitting(lock_team(attempt)), attempt.team_post, list(words)
    attempt, view = _post_of(sitting, key)
    if _is_over(sitting) or not services.is_new_move(attempt, seq, kind, words):
        return attempt, view
    if kind == Move.Kind.ACT and sitting.desks[key] not in sitting.on_duty:
        raise StoodInError  # it may have waited for the line to come back, and be dangerous by now
    if kind == Move.Kind.TAKE_BACK and sitting.desks[key].member.removed:
        raise StoodInError
    sitting.attend(key)
    if not sitting.run.ended:
        Move.objects.create(attempt=attempt, seq=seq, at=view.now, kind=kind, words=words)
        attempt.moves_made = seq
        _apply(sitting, key, kind, words)
        sitting.agree()
    sitting.store(acted=key if kind == Move.Kind.ACT else "")
    return attempt, view


def _apply(sitting: Sitting, key: str, kind: str, words: list[str]) -> None:
    desk = sitting.desks[key]
    attempt = desk.attempt
    if kind == Move.Kind.SPEED:
        attempt.speed = int(words[0])
        return
    attempt.hint_open, desk.wants_skip = kind == Move.Kind.HINT, kind == Move.Kind.SKIP
    if kind == Move.Kind.HINT:
        attempt.hints += 1
    elif kind == Move.Kind.ACT:
        sitting.run.act(key, parse_words(words, attempt.post))
        if sitting.record():  # whoever asked to hurry on has now something to attend to
            sitting.slow_down()
    elif kind == Move.Kind.HAND_OVER:
        desk.left = True
        sitting.stand_in(key)
    elif kind == Move.Kind.TAKE_BACK:
        desk.left = False
        sitting.give_back(key)


@transaction.atomic
def send_away(attempt: Attempt) -> None:
    sitting = open_sitting(lock_team(attempt))
    if not _is_over(sitting):
        _apply(sitting, attempt.team_post, Move.Kind.HAND_OVER, [])
        sitting.store()


def fair_way(attempt: Attempt, fault: str) -> Intervention | Objection:
    return fair_team_faults.fair_way(team_run(attempt), attempt.team_post, fault)


@transaction.atomic
def put_in_fault(attempt: Attempt, order: Intervention) -> None:
    """It is logged for every member, since it is on the railway of them all."""
    sitting = open_sitting(lock_team(attempt))
    fair_team_faults.put_in(sitting.run, attempt.team_post, order)
    sitting.record()
    where = sitting.run.exercise.post(attempt.team_post).title
    for desk in sitting.desks.values():
        services.log_fault(desk.attempt, sitting.run.now, order, post=attempt.team_post, where=where)
    sitting.store()
