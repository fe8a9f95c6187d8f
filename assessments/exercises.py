"""The list of exercises, and starting one."""

from collections.abc import Iterable
from typing import Any
from uuid import uuid4

from django import forms
from django.contrib import messages
from django.db.models import Count, Max, Q
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import get_language
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST, require_safe

from assessments.attempts import selectors, services
from assessments.attempts.models import Mode
from assessments.authoring.published import offered_exercises
from assessments.posts import POST_TITLES, SM, posts_with_pages
from assessments.yards.selectors import find_open, is_built_in
from scenarios.library import FREE_PRACTICE, Exercise
from training.accounts.access import signed_in
from training.accounts.models import User


class _KeyedForm(forms.Form):
    key = forms.UUIDField(required=False)  # made with the page, so that a double click starts one attempt


class AgainForm(_KeyedForm):
    seed = forms.ChoiceField(choices=[("same", "same"), ("new", "new")])


class StartForm(_KeyedForm):
    """With no exercise, one is drawn unseen and assessed. With no station, it is played at its own."""

    exercise = forms.CharField(required=False)
    station = forms.CharField(required=False)
    post = forms.ChoiceField(required=False, choices=lambda: [(kind, kind) for kind in posts_with_pages()])
    mode = forms.ChoiceField(choices=Mode.choices)
    seed = forms.IntegerField(required=False, min_value=0, max_value=2**62)

    def clean(self) -> None:
        given = self.cleaned_data
        if given.get("mode") == Mode.ASSESSED and given.get("seed") is not None:
            self.add_error("seed", _("The seed of an assessed exercise cannot be chosen."))
        if given.get("mode") == Mode.PRACTICE and given.get("exercise") == "":
            self.add_error("exercise", _("Choose the exercise that you want to practise."))
        if given.get("mode") == Mode.ASSESSED and given.get("exercise") == FREE_PRACTICE:
            self.add_error("mode", _("Free practice is never assessed."))
        name, code = given.get("exercise", ""), given.get("station", "")
        given["chosen"] = on_offer(name, code)
        if (name or code) and given["chosen"] is None:
            self.add_error("exercise", _("That exercise is not on offer there."))


def on_offer(name: str, code: str) -> Exercise | None:
    offered = (each for post in posts_with_pages() for each in offered_exercises(post))
    listed = next((each for each in offered if each.file.id == name), None)
    if not code or (listed and listed.yard.station.code == code):
        return listed
    station = find_open(code)
    return station.exercise(name) if station else None


def refuse(request: HttpRequest, form: forms.Form) -> HttpResponse:
    causes = " ".join(f"{name}: {error}" for name, errors in form.errors.items() for error in errors)
    messages.error(request, _("Nothing was started. %s") % causes)
    return redirect("assessments:exercises")


def cards(user: User, offered: Iterable[Exercise]) -> list[dict[str, Any]]:
    """Each exercise, with how the user has done in it at that station."""
    tally = (
        selectors.results_of(user)
        .filter(untested=False)
        .order_by()
        .values("exercise", "station_code")
        .annotate(
            best=Max("score"),
            passes=Count("pk", filter=Q(passed=True)),
            assessed_passes=Count("pk", filter=Q(passed=True, mode=Mode.ASSESSED)),
        )
    )
    records = {(row["exercise"], row["station_code"]): row for row in tally}
    return [
        {
            "file": each.file.in_language(get_language()),
            "has_page": is_built_in(code := each.yard.station.code) or find_open(code) is not None,
            "station": each.yard.station,
            "record": records.get((each.file.id, each.yard.station.code)),
            "key": uuid4(),
        }
        for each in offered
    ]


@never_cache
@require_safe
def exercises(request: HttpRequest) -> HttpResponse:
    """One post's exercises, as a path from first steps on, with how far along it the user is."""
    user = signed_in(request)
    latest = selectors.results_of(user).values_list("post", flat=True).first()
    post = next(kind for kind in (request.GET.get("post"), latest, SM) if kind in posts_with_pages())
    path = cards(user, offered_exercises(post))
    to_do = [card for card in path if not (card["record"] and card["record"]["passes"])]
    topics: dict[str, list[dict[str, Any]]] = {}
    for step, card in enumerate(path, 1):
        topics.setdefault(card["file"].topic, []).append(card | {"step": step, "next": [card] == to_do[:1]})
    context = {
        "post": post,
        "posts": [(kind, POST_TITLES[kind]) for kind in posts_with_pages()],
        "topics": topics.items(),
        "passed": len(path) - len(to_do),
        "steps": len(path),
        "next": next(iter(to_do), None),
        "unfinished": selectors.unfinished_of(user),
        "key": uuid4(),
    }
    return render(request, "assessments/exercises.html", context)


@require_POST
def start(request: HttpRequest) -> HttpResponse:
    form = StartForm(request.POST)
    if not form.is_valid():
        return refuse(request, form)
    given = form.cleaned_data
    chosen = given["chosen"]
    attempt = services.start_attempt(
        signed_in(request),
        chosen or services.draw_exercise(given["post"] or SM),
        given["mode"],
        seed=given["seed"],
        key=given["key"],
        drawn=chosen is None,
    )
    return redirect(attempt)
