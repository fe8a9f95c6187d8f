"""The stations that are open to everyone signed in."""

from django.http import HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import render
from django.utils.http import content_disposition_header
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_safe

from assessments.desk.diagram import diagram
from assessments.exercises import cards
from assessments.yards import chart, selectors
from scenarios.files.station_file import station_schema
from scenarios.library import built_in_stations
from training.accounts.access import signed_in


def _attached(name: str) -> dict[str, str]:
    return {"Content-Disposition": content_disposition_header(True, name) or ""}


def as_file(name: str, text: str) -> HttpResponse:
    return HttpResponse(text, "application/yaml; charset=utf-8", headers=_attached(f"{name}.yaml"))


@require_safe
def stations(request: HttpRequest) -> HttpResponse:
    user = signed_in(request)
    context = {
        "yards": [
            {"station": yard.station, "diagram": diagram(yard), "id": f"diagram-{number}"}
            for number, yard in enumerate(built_in_stations())
        ],
        "published": selectors.published().defer("text", "report"),
        "kept": selectors.kept_by(user).select_related("author").defer("text", "report"),
        "may_write": selectors.may_write(user),
    }
    return render(request, "assessments/stations.html", context)


@never_cache
@require_safe
def station(request: HttpRequest, code: str) -> HttpResponse:
    user, found = signed_in(request), selectors.open_station(code)
    version = found.version
    context = chart.drawn(found.yard) | {
        "version": version,
        "exercises": cards(user, found.exercises()),
        "may_write": selectors.may_write(user),
        "may_edit": version and selectors.kept_by(user).filter(pk=version.station_id).exists(),
    }
    return render(request, "assessments/station.html", context)


@require_safe
def station_file(request: HttpRequest, code: str) -> HttpResponse:
    found = selectors.open_station(code)
    return as_file(found.yard.station.code, found.text)


@require_safe
def station_chart(request: HttpRequest, code: str) -> HttpResponse:
    return chart.workbook(selectors.open_station(code).yard)


@require_safe
def schema(request: HttpRequest) -> HttpResponse:
    headers = _attached("station.schema.json")
    return JsonResponse(station_schema(), json_dumps_params={"indent": 2}, headers=headers)
