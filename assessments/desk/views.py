"""The desk's page, and the two calls that it makes."""

from functools import partial
from uuid import UUID

from django.http import HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import redirect
from django.utils import timezone
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST, require_safe
from pydantic import BaseModel, ConfigDict, Field, ValidationError

from assessments.attempts import services
from assessments.attempts.models import Attempt
from assessments.attempts.resuming import Loan
from assessments.attempts.selectors import own_attempt, own_desk
from assessments.desk.pace import paced
from assessments.desk.state import desk_page, desk_state
from assessments.language import shown
from assessments.live import faults, team_play
from scenarios.runner import Run
from training.accounts import idle
from training.accounts.access import signed_in


class Call(BaseModel):
    model_config = ConfigDict(strict=True)
    since: int = Field(0, ge=0, lt=2**31)  # how many notes this page has


class _MoveCall(Call):
    seq: int
    kind: str
    words: list[str] = Field([], max_length=40)


def run_of(attempt: Attempt) -> Run:
    """The railway as it was last stored, from the attempt's post."""
    return team_play.resume(attempt) if attempt.team_post else services.resume(attempt)


@never_cache
@require_safe
def desk(request: HttpRequest, key: UUID) -> HttpResponse:
    attempt = own_attempt(signed_in(request), key)
    if attempt.is_overdue:
        attempt = team_play.tick(attempt)[0] if attempt.team_post else services.close_if_overdue(attempt)
    if attempt.ended_at:
        return redirect(attempt.url_after)
    return desk_page(request, attempt, run_of(attempt))


@require_POST
@paced
def sync(request: HttpRequest, key: UUID) -> HttpResponse:
    attempt = own_desk(signed_in(request), key)
    try:
        call = Call.model_validate_json(request.body)
    except ValidationError as error:
        return malformed(error)
    if attempt.fault_due_at and attempt.fault_due_at <= timezone.now():
        faults.deliver(attempt)
        attempt.refresh_from_db()
    with Loan() as loan:
        attempt, run = team_play.tick(attempt) if attempt.team_post else services.tick(attempt, loan)
        state = desk_state(attempt, run, call.since, loan.recorder)
    # Free practice runs for hours, and a clock that stands may stand for ever: there, only input counts.
    is_running = attempt.speed and not (attempt.free or state["waits"])
    if not attempt.ended_at and (is_running or attempt.paused or attempt.closes_at):
        idle.keep_awake(request)
    return JsonResponse(state)


@require_POST
@paced
def move(request: HttpRequest, key: UUID) -> HttpResponse:
    attempt = own_desk(signed_in(request), key)
    try:
        call = _MoveCall.model_validate_json(request.body)
        with Loan() as loan:
            make_move = team_play.make_move if attempt.team_post else partial(services.make_move, loan=loan)
            made, run = make_move(attempt, call.seq, call.kind, call.words)
            return JsonResponse(desk_state(made, run, call.since, loan.recorder))
    except ValidationError as error:
        return malformed(error)
    except services.MoveError as error:
        return JsonResponse({"error": shown(str(error))}, status=400)
    except services.OutOfTurnError as error:
        attempt.refresh_from_db()
        state = desk_state(attempt, run_of(attempt), call.since)
        return JsonResponse(state | {"error": _why_not(attempt, error)}, status=409)


def _why_not(attempt: Attempt, error: services.OutOfTurnError) -> str:
    if attempt.ended_at:
        return _("The exercise has ended.")
    if isinstance(error, services.PausedError):
        return _("The instructor has paused the class, so that was not done.")
    if isinstance(error, team_play.StoodInError):
        return _("A simulated colleague had your post, so that was not done. Look, then try again.")
    return _("This desk was worked from another tab, so that was not done. Look, then try again.")


def malformed(error: ValidationError) -> HttpResponse:
    first = error.errors()[0]
    return JsonResponse({"error": " ".join([*map(str, first["loc"]), first["msg"]])}, status=400)
