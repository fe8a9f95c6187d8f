"""An instructor's faults: ordered for one desk or all, tried on a copy of each, and put in where fair."""

from collections.abc import Sequence
from datetime import timedelta
from uuid import UUID

from django.db import transaction
from django.db.models import F
from django.utils import timezone
from django.utils.translation import gettext as _

from assessments.attempts import services
from assessments.attempts.models import Attempt
from assessments.debrief.truth import fault_titles
from assessments.live import team_play
from assessments.live.joining import ClassError
from assessments.live.models import Delivery, Desk, Fault, Round
from assessments.live.rounds import exercise_of, hold
from scenarios.directions import Intervention
from scenarios.fair_faults import fair_way
from scenarios.fair_team_faults import ways_at
from scenarios.interventions import FAULTS, ways_to_put_in
from scenarios.library import Exercise
from scenarios.plan import draw
from training.accounts.models import User

Outcome = Delivery.Outcome
_APART = timedelta(seconds=0.4)  # a trial plays the exercise three times, so a class's are spread out
_STALE = 10  # railway seconds by which a desk may have run on during its trial


def outcome_words() -> dict[str, str]:
    return {
        Outcome.WAITING: _("waiting for the desk to call"),
        Outcome.PUT_IN: _("put in"),
        Outcome.NOT_HERE: _("not put in: this post cannot have it"),
        Outcome.NOT_MET: _("not put in: no train that is left would meet it"),
        Outcome.UNFAIR: _("not put in: even careful working would lose marks by it now"),
        Outcome.ENDED: _("not put in: the exercise had ended"),
    }


def _possible(exercise: Exercise) -> list[str]:
    plan = draw(exercise, 0)
    return [name for name in FAULTS if ways_to_put_in(exercise, plan, name)]


def _by_post(round_: Round) -> dict[str, list[str]]:
    if not round_.in_teams:
        return {"": _possible(exercise_of(round_))}
    posts = team_play.exercise_of(round_).posts
    plans = {post.key: draw(post.exercise, 0) for post in posts}
    return {post.key: [name for name in FAULTS if ways_at(post, plans[post.key], name)] for post in posts}


def on_offer(round_: Round) -> list[tuple[str, str]]:
    possible = {name for names in _by_post(round_).values() for name in names}
    return [(name, title) for name, title in fault_titles().items() if name in possible]


def order_fault(round_: Round, by: User, name: str, key: UUID, only: Desk | None = None) -> Fault:
    """For every desk that is still working, unless `only` names one. Each team gets it at one post.

    Only a fault for one desk is tried now. Each of several is tried in a call of its own.
    """
    possible = _by_post(round_)
    with transaction.atomic():
        round_, _attempts = hold(round_)
        if earlier := Fault.objects.filter(key=key).first():
            return earlier
        desks = _desks_for(round_, only, [post for post, names in possible.items() if name in names])
        fault = Fault.objects.create(key=key, round=round_, name=name, ordered_by=by)
        Delivery.objects.bulk_create(Delivery(fault=fault, desk=desk) for desk in desks)
        now = timezone.now()
        due = [Attempt(pk=desk.attempt_id, fault_due_at=now + _APART * at) for at, desk in enumerate(desks)]
        Attempt.objects.bulk_update(due, ["fault_due_at"])
    if len(desks) == 1:
        deliver(desks[0].attempt)
    return fault


def _desks_for(round_: Round, only: Desk | None, posts: Sequence[str]) -> Sequence[Desk]:
    working = round_.desks.filter(attempt__ended_at=None, left=False).annotate(post=F("attempt__team_post"))
    desks = list(working.filter(pk=only.pk) if only else working.order_by("pk"))
    if round_.in_teams:  # a post that its holder is working comes first
        desks.sort(key=lambda desk: bool(desk.absences) and desk.absences[-1][1] is None)
    if round_.ended_at or not desks:
        raise ClassError(
            _("No fault was put in: nobody is working at that desk.")
            if only
            else _("No fault was put in: no desk is at work.")
        )
    able = [desk for desk in desks if desk.post in posts]
    if not able:
        raise ClassError(_("No fault was put in: that post cannot have this fault."))
    return list({desk.team_id or -desk.pk: desk for desk in reversed(able)}.values())[::-1]


def deliver(attempt: Attempt) -> None:
    """Tries the faults that wait for this desk. The trial holds no lock, since it takes a moment."""
    waiting = Delivery.objects.filter(desk__attempt=attempt, outcome=Outcome.WAITING)
    for pk, name in list(waiting.order_by("pk").values_list("pk", "fault__name")):
        moves, tried = _moves_on_its_railway(attempt), Attempt.objects.get(pk=attempt.pk)
        way = team_play.fair_way(tried, name) if tried.team_post else fair_way(services.resume(tried), name)
        with transaction.atomic():
            current = _locked(tried)
            if not waiting.filter(pk=pk).exists():
                continue
            if current.ended_at or current.is_overdue:
                outcome: str = Outcome.ENDED
            elif _has_moved_on(current, tried) or _moves_on_its_railway(attempt) != moves:
                return  # it is tried again when the desk next calls
            elif isinstance(way, Intervention):
                (team_play if current.team_post else services).put_in_fault(current, way)
                outcome = Outcome.PUT_IN
            else:
                outcome = way
            waiting.filter(pk=pk).update(outcome=outcome)
    with transaction.atomic():
        _locked(attempt)
        if not waiting.exists():
            Attempt.objects.filter(pk=attempt.pk).update(fault_due_at=None)


def _locked(attempt: Attempt) -> Attempt:
    if attempt.team_post:
        team_play.lock_team(attempt)
    return Attempt.objects.select_for_update().get(pk=attempt.pk)


def _has_moved_on(current: Attempt, tried: Attempt) -> bool:
    ran: int = current.glance["now"] - tried.glance["now"]
    return ran > _STALE or current.faults != tried.faults


def _moves_on_its_railway(attempt: Attempt) -> int:
    """A team-mate's move may make a fault unfair, as the desk's own may."""
    desks = Desk.objects.filter(**{"team__desks__attempt" if attempt.team_post else "attempt": attempt})
    return sum(desks.values_list("attempt__moves_made", flat=True))
