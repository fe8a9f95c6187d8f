"""The road-learning run and its recall test. Nothing is stored, so it can never be taken for a real trip."""

import secrets
from dataclasses import asdict
from typing import Any

from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import render
from django.urls import path
from django.utils.translation import gettext as _

from scenarios.library import built_in_stations
from scenarios.posts.lp.road_learning import Feature, Question, StripChart, recall_test, strip_chart

_SEEDS = 100_000


def _roads() -> list[dict[str, Any]]:
    return [
        {"station": yard.station, "direction": way, "chart": strip_chart(yard, way)}
        for yard in built_in_stations()
        for way in yard.layout.rear
    ]


def _road(code: str, direction: str) -> dict[str, Any]:
    for each in _roads():
        if (each["station"].code, each["direction"]) == (code, direction):
            return each
    raise Http404


def _name(feature: Feature) -> str:
    return {
        "distant": _("Distant %(name)s"),
        "home": _("Home %(name)s"),
        "starter": _("Starter %(name)s"),
        "advanced": _("Advanced Starter %(name)s"),
        "ib": _("IB signal %(name)s"),
        "auto": _("Automatic signal %(name)s"),
        "gate-signal": _("Gate signal %(name)s"),
        "gate": _("Gate %(name)s"),
        "points": _("Facing points %(name)s"),
    }.get(feature.kind, "%(name)s") % {"name": feature.name}


def _gradient(gradient: int) -> str:
    if not gradient:
        return _("Level, or not known")
    return (_("Rising 1 in %(run)s") if gradient > 0 else _("Falling 1 in %(run)s")) % {"run": abs(gradient)}


def _worded(question: Question) -> dict[str, Any]:
    asks = {
        "first": _("Leaving %(a)s, which signal or gate do you meet first?"),
        "gates": _("How many gates does this chart show?"),
        "after-signal": _("Which signal or gate comes next after signal %(a)s?"),
        "after-gate": _("Which signal or gate comes next after gate %(a)s?"),
        "distance": _("About how far is it from signal %(a)s to signal %(b)s?"),
        "gradient": _("What is the gradient as you run towards %(a)s?"),
        "turnout": _("How fast may you take the turnout at points %(a)s?"),
    }
    unit = {"distance": _("%(figure)s m"), "turnout": _("%(figure)s km/h")}.get(question.ask, "%(figure)s")
    choices = [
        _name(each)
        if isinstance(each, Feature)
        else _gradient(each)
        if question.ask == "gradient"
        else unit % {"figure": each}
        for each in question.choices
    ]
    text = asks[question.ask] % dict(zip("ab", question.about, strict=False))
    return {"text": text, "choices": choices, "right": choices[question.answer]}


def roads(request: HttpRequest) -> HttpResponse:
    return render(request, "assessments/posts/lp_roads.html", {"roads": _roads()})


def road(request: HttpRequest, code: str, direction: str) -> HttpResponse:
    context = _road(code, direction)
    chart: StripChart = context["chart"]
    context["features"] = [{**asdict(each), "title": _name(each)} for each in chart.features]
    slopes = [{**asdict(each), "title": _gradient(each.gradient)} for each in chart.slopes]
    context["drawn"] = {**asdict(chart), "features": context["features"], "slopes": slopes}
    return render(request, "assessments/posts/lp_road.html", {**context, "slopes": slopes})


def recall(request: HttpRequest, code: str, direction: str) -> HttpResponse:
    context, given = _road(code, direction), request.POST.get("seed", "")
    marked = given.isascii() and given.isdigit() and len(given) < 10
    seed = int(given) if marked else secrets.randbelow(_SEEDS)
    questions = []
    for number, question in enumerate(recall_test(context["chart"], seed)):
        chosen = request.POST.get(f"q{number}", "")
        questions.append({**_worded(question), "chosen": chosen, "correct": chosen == str(question.answer)})
    score = sum(each["correct"] for each in questions)
    context.update(seed=seed, questions=questions, marked=marked, score=score)
    return render(request, "assessments/posts/lp_recall.html", context)


app_name = "roads"
urlpatterns = [
    path("", roads, name="list"),
    path("<str:code>/<str:direction>/", road, name="road"),
    path("<str:code>/<str:direction>/recall/", recall, name="recall"),
]
