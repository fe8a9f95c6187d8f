"""A page for each simulated station."""

from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import render
from django.views.decorators.http import require_safe

from assessments.desk.diagram import destination, diagram
from scenarios.library import built_in_stations


@require_safe
def stations(request: HttpRequest) -> HttpResponse:
    yards = [
        {"station": yard.station, "diagram": diagram(yard), "id": f"diagram-{number}"}
        for number, yard in enumerate(built_in_stations())
    ]
    return render(request, "assessments/stations.html", {"yards": yards})


@require_safe
def station(request: HttpRequest, code: str) -> HttpResponse:
    yard = next((each for each in built_in_stations() if each.station.code.lower() == code.lower()), None)
    if yard is None:
        raise Http404
    routes = [
        {"route": route, "to": destination(yard, route), "locks": sorted(route.locks)}
        for route in sorted(yard.table.routes.values(), key=lambda r: (r.kind != "main", r.kind, r.name))
    ]
    context = {"station": yard.station, "diagram": diagram(yard), "routes": routes}
    return render(request, "assessments/station.html", context)
