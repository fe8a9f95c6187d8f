"""Starting, pausing and ending the rounds of a class."""

import time
from collections.abc import Iterable, Mapping

from django.db import transaction
from django.db.models import QuerySet
from django.utils import timezone
from django.utils.translation import gettext as _

from assessments.attempts import services
from assessments.attempts.models import Attempt, Mode
from assessments.live import team_forming, team_play
from assessments.live.joining import ClassError
from assessments.live.models import FORGOTTEN, Delivery, Desk, LiveClass, Member, Round
from scenarios.library import Exercise, exercise_from_text
from scenarios.team.library import TeamExercise

_SETTLING_SECONDS = 1.5  # of marking in one request, however many desks are left


@transaction.atomic
def start_round(
    live_class: LiveClass,
    exercise: Exercise | TeamExercise,
    mode: str,
    *,
    same_seed: bool = True,
    places: Mapping[Member, team_forming.Place] | None = None,
    out: Iterable[Member] = (),
) -> Round:
    """A desk of one's own is made when its trainee comes for it. Teams are made now, from `places`."""
    live_class = _locked(live_class)
    if live_class.closed_at:
        raise ClassError(_("This class is closed."))
    if live_class.rounds.filter(ended_at=None).exists():
        raise ClassError(_("A round is already running. End it before you start another."))
    live_class.used_at = timezone.now()
    live_class.save(update_fields=["used_at"])
    round_ = live_class.rounds.create(
        number=live_class.rounds.count() + 1,
        title=exercise.file.title,
        in_teams=isinstance(exercise, TeamExercise),
        exercise_text=exercise.text,
        station_texts=[exercise.station_text] if isinstance(exercise, Exercise) else exercise.station_texts,
        mode=mode,
        sitting_out=[member.pk for member in out],
        seed=services.draw_seed(mode) if same_seed else None,
    )
    if round_.in_teams:
        team_forming.form_teams(round_, places or {})
    return round_


def _locked(live_class: LiveClass) -> LiveClass:
    return LiveClass.objects.select_for_update().get(pk=live_class.pk)


def exercise_of(round_: Round) -> Exercise:
    return exercise_from_text(round_.exercise_text, round_.station_texts[0])


def desk_for(member: Member, round_: Round) -> Desk | None:
    """Their desk in a running round, made now if need be. None for one who was left out of the teams."""
    desks = Desk.objects.filter(round=round_, member=member)
    if desk := desks.first():
        return desk
    if member.removed or member.pk in round_.sitting_out:
        return None
    with transaction.atomic():
        round_ = Round.objects.select_for_update().get(pk=round_.pk)  # so that no pause or end is missed
        if round_.ended_at or desks.exists():
            return desks.first()
        if round_.in_teams:
            return team_forming.place_latecomer(round_, member)
        attempt = services.start_attempt(
            member.user,
            exercise_of(round_),
            round_.mode,
            seed=round_.seed,
            withheld=round_.mode == Mode.ASSESSED,  # or the first to finish could pass the answer round
            return_to=member.live_class.lobby_url,
            in_class=True,
        )
        Attempt.objects.filter(pk=attempt.pk).update(paused=round_.paused)
        return Desk.objects.create(round=round_, member=member, attempt=attempt)


def hold(round_: Round) -> tuple[Round, QuerySet[Attempt]]:
    """Locks the round, then its teams, as must be done before their attempts are changed."""
    round_ = Round.objects.select_for_update().get(pk=round_.pk)
    list(round_.teams.select_for_update().values_list("pk"))
    return round_, Attempt.objects.filter(pk__in=round_.desks.values("attempt"))


@transaction.atomic
def set_paused(round_: Round, paused: bool) -> None:
    round_, attempts = hold(round_)
    if round_.ended_at or round_.paused == paused:
        return
    round_.paused, round_.resumed_at = paused, timezone.now()
    round_.save(update_fields=["paused", "resumed_at"])
    round_.teams.update(ticked_at=round_.resumed_at)
    attempts.filter(ended_at=None).update(paused=paused, ticked_at=round_.resumed_at)


def end_round(round_: Round) -> None:
    """No desk takes a move from now. Each is marked when it next calls, or else by `settle`."""
    with transaction.atomic():
        round_, attempts = hold(round_)
        if round_.ended_at is None:
            round_.ended_at = timezone.now()
            round_.save(update_fields=["ended_at"])
            attempts.filter(ended_at=None).update(closes_at=round_.ended_at, fault_due_at=None)
            attempts.update(withheld=False)
            waiting = Delivery.objects.filter(fault__round=round_, outcome=Delivery.Outcome.WAITING)
            waiting.update(outcome=Delivery.Outcome.ENDED)
    settle(round_.live_class)


def unmarked(live_class: LiveClass) -> QuerySet[Attempt]:
    ended = Desk.objects.filter(round__live_class=live_class, round__ended_at__isnull=False)
    return Attempt.objects.filter(pk__in=ended.values("attempt"), ended_at=None)


def settle(live_class: LiveClass) -> int:
    """Marks desks of ended rounds for a moment, and says how many are still left."""
    until = time.monotonic() + _SETTLING_SECONDS
    while time.monotonic() < until and (attempt := unmarked(live_class).first()):
        close_desk(attempt)
    return unmarked(live_class).count()


def close_desk(attempt: Attempt) -> None:
    if attempt.team_post:
        team_play.close(attempt)
    else:
        services.close_attempt(attempt)


def close_class(live_class: LiveClass) -> None:
    with transaction.atomic():
        _locked(live_class)
        LiveClass.objects.filter(pk=live_class.pk, closed_at=None).update(closed_at=timezone.now())
    live_class.refresh_from_db(fields=["closed_at"])
    for round_ in live_class.rounds.filter(ended_at=None):
        end_round(round_)


def close_forgotten() -> None:
    """So that no desk stays paused, and no mark kept back, because an instructor went home."""
    for live_class in LiveClass.objects.filter(closed_at=None, used_at__lt=timezone.now() - FORGOTTEN):
        close_class(live_class)
    behind = Desk.objects.filter(round__ended_at__isnull=False, attempt__ended_at=None)
    for attempt in Attempt.objects.filter(pk__in=behind.values("attempt")).only("team_post"):
        close_desk(attempt)


def set_removed(member: Member, removed: bool) -> None:
    """Their own desk is closed. In a team, a simulated colleague takes their post."""
    Member.objects.filter(pk=member.pk).update(removed=removed)
    for desk in member.desks.filter(attempt__ended_at=None) if removed else ():
        if desk.team_id:
            team_play.send_away(desk.attempt)
        else:
            services.close_attempt(desk.attempt)
