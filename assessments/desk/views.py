"""The desk's page, and the two calls that it makes."""

from typing import Any
from uuid import UUID

from django.http import HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import get_language
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST, require_safe
from pydantic import BaseModel, ConfigDict, Field, ValidationError

from assessments.attempts import services
from assessments.attempts.models import Attempt
from assessments.attempts.recorder import view_of
from assessments.attempts.selectors import notes_since, own_attempt
from assessments.debrief.document import finding_as_json
from assessments.desk.catalogue import catalogue
from assessments.desk.free_practice import choices, roster
from assessments.desk.outside import pictures
from assessments.language import shown, shown_in
from assessments.posts import page_for
from scenarios.briefing import briefing
from scenarios.files.script import to_words
from scenarios.runner import Run
from training.accounts.access import signed_in


class _Call(BaseModel):
    model_config = ConfigDict(strict=True)
    since: int = Field(0, ge=0, lt=2**31)  # how many notes this page has


class _MoveCall(_Call):
    seq: int
    kind: str
    words: list[str] = Field([], max_length=40)


@never_cache
@require_safe
def desk(request: HttpRequest, key: UUID) -> HttpResponse:
    attempt = own_attempt(signed_in(request), key)
    if attempt.is_overdue:
        attempt = services.close_if_overdue(attempt)
    if attempt.ended_at:
        return redirect(attempt.url_after)
    run = services.resume(attempt)
    urls = {name: reverse(f"assessments:{name}", args=[key]) for name in ("sync", "move", "debrief")}
    page = page_for(run)
    fixed = (
        page.setup(run) | {"briefing": briefing(run.exercise, run.plan, get_language())}
        if page
        else catalogue(run)
    )
    setup = shown_in(fixed) | {
        "guided": attempt.guided,
        "practice": attempt.is_coached,
        "free": choices(run.exercise.yard) if attempt.free else None,
        "urls": urls | {"after": attempt.url_after},
    }
    context = {"attempt": attempt, "setup": setup, "fast": services.SPEEDS[-1]}
    return render(
        request, f"assessments/posts/{attempt.post}.html" if page else "assessments/desk.html", context
    )


@require_POST
def sync(request: HttpRequest, key: UUID) -> HttpResponse:
    attempt = own_attempt(signed_in(request), key)
    try:
        call = _Call.model_validate_json(request.body)
    except ValidationError as error:
        return _malformed(error)
    return JsonResponse(_state(*services.tick(attempt), call.since))


@require_POST
def move(request: HttpRequest, key: UUID) -> HttpResponse:
    attempt = own_attempt(signed_in(request), key)
    try:
        call = _MoveCall.model_validate_json(request.body)
        return JsonResponse(_state(*services.make_move(attempt, call.seq, call.kind, call.words), call.since))
    except ValidationError as error:
        return _malformed(error)
    except services.MoveError as error:
        return JsonResponse({"error": shown(str(error))}, status=400)
    except services.OutOfTurnError:
        attempt.refresh_from_db()
        state = _state(attempt, services.resume(attempt), call.since)
        message = (
            _("The exercise has ended.")
            if attempt.ended_at
            else _("This desk was worked from another tab, so that was not done. Look, then try again.")
        )
        return JsonResponse(state | {"error": message}, status=409)


def _malformed(error: ValidationError) -> HttpResponse:
    first = error.errors()[0]
    return JsonResponse({"error": " ".join([*map(str, first["loc"]), first["msg"]])}, status=400)


def _state(attempt: Attempt, run: Run, since: int) -> dict[str, Any]:
    state = {
        "seq": attempt.moves_made,
        "noted": attempt.notes_made,
        "now": run.now,
        "speed": attempt.speed,
        "waits": services.clock_waits(attempt, run),
        "ended": attempt.ended_at is not None,
        "closes_in": attempt.closes_at
        and max(0, round((attempt.closes_at - timezone.now()).total_seconds())),
        "panel": view_of(run),
        "outside": [] if run.seat else pictures(run),
        "notes": notes_since(attempt, since),
        "coach": _coach(attempt, run) if attempt.is_coached else None,
        "roster": roster(run) if attempt.free else None,
    }
    return dict(shown_in(state))


def _coach(attempt: Attempt, run: Run) -> dict[str, Any]:
    hinting = attempt.guided or attempt.hint_open
    advice = run.advice() if hinting else None
    return {
        "hinting": hinting,
        "advice": advice and {"why": advice.why, "words": to_words(advice.command, attempt.post)},
        "work_done": run.work_done and run.advice() is None,
        "findings": [finding_as_json(finding) for finding in run.findings],
    }
