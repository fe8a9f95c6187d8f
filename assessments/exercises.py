"""The list of exercises, and starting one."""

from typing import Any
from uuid import uuid4

from django import forms
from django.contrib import messages
from django.db.models import Count, Max, Q
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST, require_safe

from assessments.attempts import selectors, services
from assessments.attempts.models import Mode
from scenarios.library import built_in_exercises
from training.accounts.access import signed_in


class _KeyedForm(forms.Form):
    key = forms.UUIDField(required=False)  # made with the page, so that a double click starts one attempt


class AgainForm(_KeyedForm):
    seed = forms.ChoiceField(choices=[("same", "same"), ("new", "new")])


class StartForm(_KeyedForm):
    """With no exercise, one is drawn unseen and assessed."""

    exercise = forms.ChoiceField(
        required=False, choices=lambda: [(each.file.id, each.file.title) for each in built_in_exercises()]
    )
    mode = forms.ChoiceField(choices=Mode.choices)
    seed = forms.IntegerField(required=False, min_value=0, max_value=2**62)

    def clean(self) -> None:
        given = self.cleaned_data
        if given.get("mode") == Mode.ASSESSED and given.get("seed") is not None:
            self.add_error("seed", _("The seed of an assessed exercise cannot be chosen."))
        if given.get("mode") == Mode.PRACTICE and given.get("exercise") == "":
            self.add_error("exercise", _("Choose the exercise that you want to practise."))


def refuse(request: HttpRequest, form: forms.Form) -> HttpResponse:
    causes = " ".join(f"{name}: {error}" for name, errors in form.errors.items() for error in errors)
    messages.error(request, _("Nothing was started. %s") % causes)
    return redirect("assessments:exercises")


@never_cache
@require_safe
def exercises(request: HttpRequest) -> HttpResponse:
    user = signed_in(request)
    tally = (
        selectors.results_of(user)
        .order_by()
        .values("exercise")
        .annotate(
            best=Max("score"),
            passes=Count("pk", filter=Q(passed=True)),
            assessed_passes=Count("pk", filter=Q(passed=True, mode=Mode.ASSESSED)),
        )
    )
    records = {row["exercise"]: row for row in tally}
    topics: dict[str, list[dict[str, Any]]] = {}
    for exercise in built_in_exercises():
        file = exercise.file
        topics.setdefault(file.topic, []).append(
            {"file": file, "station": exercise.yard.station, "record": records.get(file.id), "key": uuid4()}
        )
    context = {"topics": topics.items(), "unfinished": selectors.unfinished_of(user), "key": uuid4()}
    return render(request, "assessments/exercises.html", context)


@require_POST
def start(request: HttpRequest) -> HttpResponse:
    form = StartForm(request.POST)
    if not form.is_valid():
        return refuse(request, form)
    given = form.cleaned_data
    chosen = next((each for each in built_in_exercises() if each.file.id == given["exercise"]), None)
    attempt = services.start_attempt(
        signed_in(request),
        chosen or services.draw_exercise(),
        given["mode"],
        seed=given["seed"],
        key=given["key"],
        drawn=chosen is None,
    )
    return redirect(attempt)
