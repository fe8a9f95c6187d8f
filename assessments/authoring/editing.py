"""The editor's page, and the calls that it makes."""

import logging
from typing import Any
from uuid import UUID

from django import forms
from django.contrib import messages
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST, require_safe
from pydantic import BaseModel, ConfigDict, Field, ValidationError

from assessments.attempts.models import Mode
from assessments.attempts.services import start_attempt
from assessments.authoring import checking, files, services
from assessments.authoring.catalogue import catalogue
from assessments.authoring.models import Scenario
from assessments.authoring.selectors import kept_scenario, writer
from assessments.language import shown
from assessments.yards.selectors import find_open
from scenarios.files.text import FileError
from scenarios.trial import glance

_MOST_BYTES = 300_000
_log = logging.getLogger(__name__)


class _Call(BaseModel):
    model_config = ConfigDict(strict=True)
    revision: int = Field(ge=0, lt=2**31 - 1)


class _Save(_Call):
    draft: dict[str, Any]
    station: str = Field("", max_length=8)  # a code; with none, the station stays as it is


class _PreviewForm(forms.Form):
    seed = forms.IntegerField(required=False, min_value=0, max_value=2**62)


def _trouble(scenario: Scenario) -> dict[str, str] | None:
    """Why the draft cannot be played yet, and under which key."""
    if not scenario.draft.get("title"):
        return {"key": "title", "cause": _("Give the scenario a title.")}
    try:
        files.exercise_of(scenario)
    except FileError as error:
        return {"key": files.key_at(files.text_of(scenario), error.line), "cause": shown(error.cause)}
    return None


def _state(scenario: Scenario) -> dict[str, Any]:
    return {
        "revision": scenario.revision,
        "trouble": _trouble(scenario),
        "report": checking.in_words(scenario.report),
    }


def _refusal(error: Exception) -> HttpResponse:
    if isinstance(error, ValidationError):
        return JsonResponse({"error": _("The editor sent something that makes no sense.")}, status=400)
    stale = isinstance(error, services.StaleDraftError)
    cause = error.cause if isinstance(error, FileError) else str(error)
    return JsonResponse({"error": cause}, status=409 if stale else 400)


@never_cache
@require_safe
def edit(request: HttpRequest, key: UUID) -> HttpResponse:
    scenario = kept_scenario(request, key)
    names = ("save", "tests", "check", "progress", "publish")
    setup = _state(scenario) | {
        "draft": scenario.draft,
        "catalogue": catalogue(scenario.station_text, scenario.draft.get("post")),
        "urls": {name: reverse(f"authoring:{name}", args=[key]) for name in names},
    }
    versions = scenario.versions.select_related("published_by").defer("text", "station_text", "report")
    context = {"scenario": scenario, "setup": setup, "versions": versions}
    return render(request, "assessments/authoring/edit.html", context)


@require_POST
def save(request: HttpRequest, key: UUID) -> HttpResponse:
    scenario = kept_scenario(request, key)
    before = scenario.station_text, scenario.draft.get("post")
    try:
        call = _Save.model_validate_json(request.body)
        if len(request.body) > _MOST_BYTES or not files.is_storable(call.draft):
            raise services.ScenarioRefusedError(
                _("This draft is too large, or holds something that is not text.")
            )
        station = find_open(call.station) if call.station else None
        if call.station and station is None:
            raise services.ScenarioRefusedError(_("That station is no longer on offer."))
        services.save_draft(scenario, call.revision, call.draft, station.text if station else before[0])
    except services.StaleDraftError as error:
        scenario.refresh_from_db()
        return JsonResponse({"error": str(error), "theirs": scenario.revision}, status=409)
    except (ValidationError, services.ScenarioRefusedError) as error:
        return _refusal(error)
    now = scenario.station_text, scenario.draft.get("post")
    return JsonResponse(_state(scenario) | ({"catalogue": catalogue(*now)} if now != before else {}))


@never_cache
@require_safe
def tests(request: HttpRequest, key: UUID) -> HttpResponse:
    """What one playing tests, and when its trains come and go."""
    scenario, case = kept_scenario(request, key), request.GET.get("case", "")
    nothing: dict[str, Any] = {"procedures": [], "rules": [], "trains": {}}
    scenario.draft = scenario.draft | {"title": str(scenario)}
    try:
        tested = glance(files.exercise_of(scenario), int(case) if case.isdecimal() and len(case) < 4 else 0)
    except FileError:
        return JsonResponse(nothing)
    except Exception:  # the check will report it; the editor must go on working
        _log.exception("Scenario %s could not be played", key)
        return JsonResponse(nothing)
    return JsonResponse(checking.in_words(checking.as_json(tested)) | {"trains": tested.trains})


@require_POST
def check(request: HttpRequest, key: UUID) -> HttpResponse:
    scenario = kept_scenario(request, key)
    try:
        services.begin_check(scenario, _Call.model_validate_json(request.body).revision)
    except (ValidationError, FileError, services.ScenarioRefusedError) as error:
        return _refusal(error)
    return JsonResponse(_state(scenario))


@never_cache
@require_safe
def progress(request: HttpRequest, key: UUID) -> HttpResponse:
    return JsonResponse(_state(kept_scenario(request, key)))


@require_POST
def publish(request: HttpRequest, key: UUID) -> HttpResponse:
    scenario = kept_scenario(request, key)
    try:
        version = services.publish(
            scenario, writer(request), _Call.model_validate_json(request.body).revision
        )
    except (ValidationError, services.ScenarioRefusedError) as error:
        return _refusal(error)
    messages.success(
        request, _("Version %s is published. Trainees will find it under Exercises.") % version.number
    )
    return JsonResponse({"version": version.number})


@require_POST
def preview(request: HttpRequest, key: UUID) -> HttpResponse:
    """The draft as a trainee would meet it, in practice."""
    scenario, form = kept_scenario(request, key), _PreviewForm(request.POST)
    trouble = _trouble(scenario)
    if trouble or not form.is_valid():
        cause = trouble["cause"] if trouble else _("A seed is a whole number.")
        messages.error(request, _("Nothing was started. %s") % cause)
        return redirect(scenario)
    exercise = files.exercise_of(scenario)
    return redirect(start_attempt(writer(request), exercise, Mode.PRACTICE, seed=form.cleaned_data["seed"]))
