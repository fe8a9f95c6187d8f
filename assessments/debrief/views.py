from typing import Any
from uuid import UUID, uuid4

from django.contrib import messages
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST, require_safe

from assessments.attempts import services
from assessments.attempts.models import Mode
from assessments.attempts.selectors import finished_attempt
from assessments.exams import overruling
from assessments.exercises import AgainForm, on_offer, refuse
from assessments.language import shown_in
from training.accounts.access import signed_in


@require_safe
def debrief(request: HttpRequest, key: UUID) -> HttpResponse:
    attempt = finished_attempt(signed_in(request), key)
    document = shown_in(attempt.debrief.document)
    aside = overruling.set_aside(attempt)
    document["critical"] = any(
        finding["severity"] == "critical"
        for at, finding in enumerate(document["findings"])
        if at not in aside
    )
    # The same slip made again is shown once, with each of its times.
    alike: dict[tuple[str, str, bool], list[dict[str, Any]]] = {}
    for index, finding in enumerate(document["findings"]):
        same = (finding["duty"], finding["did"], index in aside)
        alike.setdefault(same, []).append(finding | {"index": index, "overruled": index in aside})
    context: dict[str, Any] = {
        "attempt": attempt,
        "document": document,
        "findings": alike.values(),
        "key": uuid4(),
    }
    context |= overruling.for_debrief(signed_in(request), attempt, document["findings"])
    return render(request, "assessments/debrief.html", context)


@require_safe
def script(request: HttpRequest, key: UUID, whose: str) -> HttpResponse:
    attempt = finished_attempt(signed_in(request), key)
    name = f"{attempt.exercise}-{attempt.seed}-{whose}.txt"
    return HttpResponse(
        attempt.debrief.document["scripts"][whose],
        content_type="text/plain; charset=utf-8",
        headers={"Content-Disposition": f'attachment; filename="{name}"'},
    )


@require_POST
def again(request: HttpRequest, key: UUID) -> HttpResponse:
    """The same seed is always practice, since its debrief has given the answer."""
    user = signed_in(request)
    attempt, form = finished_attempt(user, key), AgainForm(request.POST)
    if attempt.team_post:  # it cannot be played alone
        raise Http404
    if not form.is_valid():
        return refuse(request, form)
    start_key = form.cleaned_data["key"]
    if form.cleaned_data["seed"] == "same":
        exercise = services.exercise_of(attempt)
        return redirect(
            services.start_attempt(user, exercise, Mode.PRACTICE, seed=attempt.seed, key=start_key)
        )
    latest = (
        services.draw_exercise(attempt.post)
        if attempt.drawn
        else on_offer(attempt.exercise, attempt.station_code)
    )
    if latest is None:
        messages.error(request, _("Nothing was started. That exercise is no longer on offer there."))
        return redirect(attempt)
    return redirect(services.start_attempt(user, latest, attempt.mode, key=start_key, drawn=attempt.drawn))
