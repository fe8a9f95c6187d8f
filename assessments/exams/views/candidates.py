"""A candidate's pages, and the one call that the paper makes."""

from typing import Any
from uuid import UUID

from django.conf import settings
from django.contrib import messages
from django.core.exceptions import ValidationError
from django.db.models import Q
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils import timezone
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST, require_safe
from pydantic import BaseModel, ConfigDict, Field
from pydantic import ValidationError as Malformed

from assessments.exams import answers, drawing, selectors, sittings
from assessments.exams.models import Sitting
from assessments.exams.setting import MOST_ITEMS
from assessments.exams.views.review import review
from assessments.questions.putting import put
from training.accounts import idle
from training.accounts.access import signed_in


class _Call(BaseModel):
    model_config = ConfigDict(strict=True)
    given: list[answers.Answer] = Field([], alias="answers", max_length=MOST_ITEMS)
    submit: bool = False


def cover(request: HttpRequest, pk: int) -> HttpResponse:
    user = signed_in(request)
    paper = get_object_or_404(selectors.papers_set_for(user), pk=pk)
    sittings.settle(selectors.sittings_by(user))
    standing, lines = selectors.standing_of(user, paper), drawing.lines_of(paper)
    candidate = standing.candidate
    parts = [(part, [line for line in lines if line.part_id == part.pk]) for part in paper.parts.all()]
    left = (paper.closes_at - timezone.now()).total_seconds() // 60
    context = {
        "paper": paper,
        "standing": standing,
        "attempts": paper.attempts + candidate.extra_attempts,
        "minutes": paper.minutes + candidate.extra_minutes,
        "cut_short": left < paper.minutes,
        "minutes_left": int(left) + candidate.extra_minutes,
        "parts": [(part, sum(x.count for x in own), sum(x.total for x in own)) for part, own in parts],
        "sittings": [(each, standing.state_of(each)) for each in standing.sittings],
        "open": next((each for each in standing.sittings if not each.submitted_at), None),
        "refusal": selectors.why_not_start(candidate, standing.sittings),
        "number": len(standing.sittings) + 1,
    }
    return render(request, "exams/cover.html", context)


@require_POST
def start(request: HttpRequest, pk: int, number: int) -> HttpResponse:
    user = signed_in(request)
    paper = get_object_or_404(selectors.papers_set_for(user), pk=pk)
    try:
        return redirect(sittings.start(user, paper, number))
    except ValidationError as error:
        messages.error(request, error.messages[0])
        return redirect(paper)


@never_cache
@require_safe
def sitting(request: HttpRequest, key: UUID) -> HttpResponse:
    user = signed_in(request)
    sittings.settle(Sitting.objects.filter(pk=key))
    found = selectors.sitting_seen_by(user, key)
    if found.candidate.user != user or found.submitted_at:
        return review(request, found)
    idle.keep_awake(request, until=found.deadline)
    items = [
        {
            "number": item.number,
            "part": str(item.line.part),
            "marks": item.line.marks,
            "posed": item.version
            and {code: put(item.version, item.layout, code) for code, _name in settings.LANGUAGES},
            "exercise": None if item.version else reverse("exams:exercise", args=[key, item.number]),
        }
        for item in found.items.select_related("version__question", "line__part").defer(
            "version__folded", "line__pool", "line__exercise_text", "line__station_text"
        )
    ]
    setup = {
        "items": items,
        "languages": settings.LANGUAGES,
        "state": _state(found),
        "worker": reverse("exams:worker"),
    }
    return render(request, "exams/sitting.html", {"sitting": found, "paper": found.paper, "setup": setup})


def _state(sitting: Sitting) -> dict[str, Any]:
    touched = sitting.items.filter(Q(revision__gt=0) | Q(attempt__isnull=False))
    answered = ("number", "response", "revision", "writer")
    rows = list(touched.values(*answered, "attempt__ended_at"))
    return {
        "answers": [{name: row[name] for name in answered} for row in rows if row["revision"]],
        "exercises": {
            row["number"]: "ended" if row["attempt__ended_at"] else "started"
            for row in rows
            if not row["revision"]
        },
        "submitted": sitting.submitted_at is not None,
        "remaining": max((sitting.deadline - timezone.now()).total_seconds(), 0),
    }


@require_POST
def sync(request: HttpRequest, key: UUID) -> HttpResponse:
    own = selectors.own_sitting(signed_in(request), key)
    try:
        call = _Call.model_validate_json(request.body)
    except Malformed as error:
        first = error.errors()[0]
        return JsonResponse({"error": " ".join([*map(str, first["loc"]), first["msg"]])}, status=400)
    own, fates = answers.save(own, call.given, submit=call.submit)
    if own.submitted_at:
        idle.let_rest(request)
    else:
        idle.keep_awake(request, until=own.deadline)  # so that a dropped connection signs nobody out
    return JsonResponse(_state(own) | {"fates": fates})


@require_POST
def exercise(request: HttpRequest, key: UUID, number: int) -> HttpResponse:
    own = selectors.own_sitting(signed_in(request), key)
    get_object_or_404(own.items, number=number, version=None)
    try:
        return redirect("assessments:desk", sittings.start_exercise(own, number).pk)
    except ValidationError as error:
        messages.error(request, error.messages[0])
        return redirect(own)
