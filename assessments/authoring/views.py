"""The list of scenarios, and all that is done to one as a whole."""

from uuid import UUID

from django.contrib import messages
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.text import slugify
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST, require_safe

from assessments.authoring import files, selectors, services
from assessments.authoring.models import Scenario
from assessments.authoring.published import offered_exercises
from assessments.exercises import on_offer
from assessments.posts import POST_TITLES, posts_with_pages
from assessments.yards.views import as_file
from scenarios.files.text import MOST_BYTES, FileError
from scenarios.library import Exercise, exercise_from_text


@never_cache
@require_safe
def scenarios(request: HttpRequest) -> HttpResponse:
    rows = list(selectors.rows_for(selectors.writer(request)))
    asked = {name: request.GET.get(name, "").strip() for name in ("post", "station", "rule", "words")}
    context = {
        "rows": [row for row in rows if row.matches(**asked)],
        "any": bool(rows),
        "asked": asked,
        "posts": [(kind, POST_TITLES[kind], offered_exercises(kind)) for kind in posts_with_pages()],
        "stations": sorted({row.station.code: row.station.name for row in rows}.items()),
    }
    return render(request, "assessments/authoring/list.html", context)


@require_POST
def new(request: HttpRequest) -> HttpResponse:
    """From nothing, or as a copy of any exercise that is on offer."""
    user, name = selectors.writer(request), request.POST.get("copy")
    like = on_offer(name, "") if name else None
    if name and like is None:
        raise Http404
    scenario = services.create(user, like)
    return redirect(_as_copy(scenario) if like else scenario)


def _as_copy(scenario: Scenario) -> Scenario:
    scenario.draft = scenario.draft | {"title": (_("Copy of %s") % scenario)[:120], "topic": ""}
    scenario.save()
    return scenario


@require_POST
def duplicate(request: HttpRequest, key: UUID) -> HttpResponse:
    old, user = selectors.kept_scenario(request, key), selectors.writer(request)
    return redirect(_as_copy(Scenario(author=user, draft=old.draft, station_text=old.station_text)))


@require_POST
def upload(request: HttpRequest) -> HttpResponse:
    user, file = selectors.writer(request), request.FILES.get("file")
    try:
        if file is None:
            raise FileError(_("The file"), None, _("none was chosen"))
        exercise = files.read_upload(file.read(MOST_BYTES + 1), file.name or "")
    except FileError as error:
        messages.error(request, _("Nothing was imported. %s") % str(error).encode(errors="replace").decode())
        return redirect("authoring:list")
    messages.success(request, _("Imported as a draft. Check it, then publish it."))
    return redirect(services.create(user, exercise))


def _download(exercise: Exercise) -> HttpResponse:
    name = slugify(exercise.file.title) or "scenario"
    return as_file(name, files.with_station(exercise.text, exercise.station_text))


@never_cache
@require_safe
def draft_file(request: HttpRequest, key: UUID) -> HttpResponse:
    scenario = selectors.kept_scenario(request, key)
    try:
        return _download(files.exercise_of(scenario))
    except FileError as error:
        messages.error(request, _("It cannot be exported yet: %s") % error.cause)
        return redirect(scenario)


@require_safe
def version_file(request: HttpRequest, key: UUID, number: int) -> HttpResponse:
    version = selectors.readable_version(selectors.writer(request), key, number)
    return _download(exercise_from_text(version.text, version.station_text))


@require_POST
def retire(request: HttpRequest, key: UUID) -> HttpResponse:
    scenario = selectors.kept_scenario(request, key)
    try:
        services.set_retired(scenario, "restore" not in request.POST)
    except services.ScenarioRefusedError as error:
        messages.error(request, str(error))
    return redirect(scenario)


@require_POST
def discard(request: HttpRequest, key: UUID) -> HttpResponse:
    scenario = selectors.kept_scenario(request, key)
    try:
        services.discard(scenario)
    except services.ScenarioRefusedError as error:
        messages.error(request, str(error))
        return redirect(scenario)
    return redirect("authoring:list")
