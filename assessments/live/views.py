"""The instructor's page, with its wall and its controls."""

from collections.abc import Callable
from functools import wraps
from typing import Any
from uuid import uuid4

from django import forms
from django.contrib import messages
from django.http import Http404, HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils.http import urlencode
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_http_methods, require_POST, require_safe

from assessments.classroom.selectors import batches_run_by
from assessments.debrief.truth import fault_titles
from assessments.live import faults, joining, rounds, selectors, team_forming
from assessments.live.forms import FaultForm, PlacesForm, RoundForm
from assessments.live.models import Delivery, LiveClass
from assessments.live.wall import phase_of, wall_of
from scenarios.team.library import TeamExercise
from training.accounts import idle
from training.accounts.access import role_required, signed_in
from training.accounts.models import Role


def of_class(view: Callable[..., HttpResponse]) -> Callable[..., HttpResponse]:
    """Hands the view a class that the user runs. What cannot be done is said on the class's page."""

    @never_cache
    @wraps(view)
    def checked(request: HttpRequest, pk: int, **more: Any) -> HttpResponse:
        live_class = selectors.class_to_run(signed_in(request), pk)
        if not live_class.closed_at:
            idle.keep_awake(request)
        try:
            return view(request, live_class, **more)
        except joining.ClassError as error:
            messages.error(request, str(error))
            return redirect(live_class)

    return checked


def _require_valid(form: forms.Form) -> None:
    if not form.is_valid():
        causes = " ".join(
            f"{form[name].label}: {' '.join(map(str, errors))}" for name, errors in form.errors.items()
        )
        raise joining.ClassError(_("Nothing was done. %s") % causes)


@require_POST
@role_required(Role.INSTRUCTOR)
def open_class(request: HttpRequest) -> HttpResponse:
    user, chosen = signed_in(request), request.POST.get("batch", "")
    batch = next((each for each in batches_run_by(user) if str(each.pk) == chosen), None)
    if chosen and batch is None:
        raise Http404
    return redirect(joining.open_class(user, batch))


@require_safe
@of_class
def wall(request: HttpRequest, live_class: LiveClass) -> HttpResponse:
    round_ = selectors.running_round(live_class)
    context = {
        "live_class": live_class,
        "round": round_,
        "form": None if round_ or live_class.closed_at else RoundForm(),
        "faults": faults.on_offer(round_) if round_ else [],
        "key": uuid4(),
        "earlier": selectors.rounds_of(live_class).filter(ended_at__isnull=False).reverse(),
        "removed": live_class.members.filter(removed=True).select_related("user"),
        "phase": phase_of(live_class, round_),
        "join_url": request.build_absolute_uri(reverse("live:home")),
    }
    return render(request, "live/wall.html", context)


@require_safe
@of_class
def tiles(request: HttpRequest, live_class: LiveClass) -> HttpResponse:
    return JsonResponse(wall_of(live_class))


@require_POST
@of_class
def start(request: HttpRequest, live_class: LiveClass) -> HttpResponse:
    form = RoundForm(request.POST)
    _require_valid(form)
    given = form.cleaned_data
    if isinstance(form.chosen, TeamExercise):
        return redirect(f"{reverse('live:teams', args=[live_class.pk])}?{urlencode(given)}")
    rounds.start_round(live_class, form.chosen, given["mode"], same_seed=given["seeds"] == "same")
    return redirect(live_class)


@require_http_methods(["GET", "HEAD", "POST"])
@of_class
def teams(request: HttpRequest, live_class: LiveClass) -> HttpResponse:
    round_form = RoundForm(request.GET)
    _require_valid(round_form)
    exercise, given = round_form.chosen, round_form.cleaned_data
    if not isinstance(exercise, TeamExercise):
        raise Http404
    dealt = team_forming.deal(exercise, selectors.members_of(live_class), shuffled="shuffle" in request.GET)
    if request.method == "POST":  # one who joined while the form was open is a latecomer
        dealt = {member: place for member, place in dealt.items() if f"post-{member.pk}" in request.POST}
    form = PlacesForm(request.POST if request.method == "POST" else None, exercise, dealt)
    if form.is_valid():
        out = [member for member in dealt if member not in form.places]
        same = given["seeds"] == "same"
        rounds.start_round(live_class, exercise, given["mode"], same_seed=same, places=form.places, out=out)
        return redirect(live_class)
    return render(request, "live/teams.html", {"live_class": live_class, "exercise": exercise, "form": form})


@require_POST
@of_class
def control(request: HttpRequest, live_class: LiveClass, number: int, order: str) -> HttpResponse:
    round_ = get_object_or_404(selectors.rounds_of(live_class), number=number)
    if order == "end":
        rounds.end_round(round_)
    else:
        rounds.set_paused(round_, order == "pause")
    return redirect(live_class)


@require_POST
@of_class
def fault(request: HttpRequest, live_class: LiveClass, number: int) -> HttpResponse:
    round_, form = get_object_or_404(live_class.rounds, number=number), FaultForm(request.POST)
    _require_valid(form)
    given = form.cleaned_data
    only = get_object_or_404(round_.desks, pk=given["desk"]) if given["desk"] else None
    ordered = faults.order_fault(round_, signed_in(request), given["fault"], given["key"], only)
    outcomes = set(ordered.deliveries.values_list("outcome", flat=True))
    if not outcomes & {Delivery.Outcome.PUT_IN, Delivery.Outcome.WAITING}:
        why = "; ".join(faults.outcome_words()[each] for each in sorted(outcomes))
        messages.warning(request, f"{fault_titles()[ordered.name]}: {why}.")
    return redirect(live_class)


@require_POST
@of_class
def settle(request: HttpRequest, live_class: LiveClass) -> HttpResponse:
    return JsonResponse({"unmarked": rounds.settle(live_class)})


@require_POST
@of_class
def remove(request: HttpRequest, live_class: LiveClass, member: int, removed: bool) -> HttpResponse:
    rounds.set_removed(get_object_or_404(live_class.members, pk=member), removed)
    return redirect(live_class)


@require_POST
@of_class
def close(request: HttpRequest, live_class: LiveClass) -> HttpResponse:
    rounds.close_class(live_class)
    return redirect(live_class)
