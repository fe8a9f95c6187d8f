"""Today, practice, and the taking of answers."""

from dataclasses import asdict
from typing import Any
from uuid import UUID

import pydantic
from django import forms
from django.contrib import messages
from django.contrib.auth.decorators import login_not_required
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST, require_safe

from assessments.attempts.selectors import results_of, unfinished_of
from assessments.authoring.published import offered_exercises
from assessments.classroom.assignments import right_answers, to_do_for
from assessments.classroom.forms import PlainForm
from assessments.classroom.models import Assignment, post_choices
from assessments.classroom.selectors import batches_of
from assessments.exams.selectors import in_examination
from assessments.exercises import cards
from assessments.language import shown_in
from assessments.study import answering, dealing
from assessments.study.diary import diary_of
from assessments.study.mastery import mastery_of
from assessments.study.models import PracticeSet, Preference
from assessments.study.presenting import set_as_json
from assessments.study.remedy import remedy_for
from assessments.study.syllabus import fixed_zone, syllabus_in, syllabus_of
from training.accounts.access import signed_in
from training.forms import form_page, posted
from training.models import User, Zone


def _for_device(
    request: HttpRequest, dealt: PracticeSet | None = None, *, closed: bool = False
) -> dict[str, Any]:
    session = request.session
    return {
        "user": request.user.pk,
        "lasts": None if session.get_expire_at_browser_close() else session.get_expiry_age(),
        "set": dealt and set_as_json(dealt),
        "closed": closed,
        "worker": reverse("study:worker"),
        "answers": reverse("study:answers"),
    }


def _closed(request: HttpRequest) -> HttpResponse:
    return render(request, "study/closed.html", {"device": _for_device(request, closed=True)})


def _next_exercise(person: User, post: str) -> dict[str, Any] | None:
    path = cards(person, offered_exercises(post))
    return next((card for card in path if not (card["record"] and card["record"]["passes"])), None)


@never_cache
@require_safe
def today(request: HttpRequest) -> HttpResponse:
    person = signed_in(request)
    if in_examination(person):
        return _closed(request)
    syllabus, assignments, remedy = syllabus_of(person), to_do_for(person), remedy_for(person)
    dealt = dealing.daily_set(person, syllabus, {each.assignment.topic for each in assignments})
    device = _for_device(request, dealt)
    items = device["set"]["items"] if dealt else []
    context = {
        "today": timezone.localdate(),
        "syllabus": syllabus,
        "device": device,
        "set": dealt if items else None,
        "size": len(items),
        "new": sum(item["isNew"] for item in items),
        "again": sum(not item["isNew"] for item in items),
        "answered": sum(bool(item["answer"]) for item in items),
        "unfinished": unfinished_of(person),
        "remedy": remedy,
        "broken": remedy and shown_in(asdict(remedy.finding)),
        "exercise": cards(person, [remedy.exercise])[0] if remedy else _next_exercise(person, syllabus.post),
        "is_newcomer": not results_of(person).exists(),
        "assignments": assignments,
        "in_class": any(batch.is_held_on(timezone.localdate()) for batch in batches_of(person)),
        "topics": mastery_of(person, syllabus),
        "diary": diary_of(person, assignments),
    }
    return render(request, "study/today.html", context)


class _DealForm(forms.Form):
    topic = forms.CharField(required=False)
    assignment = forms.IntegerField(required=False, min_value=0, max_value=2**62)


@require_POST
def deal(request: HttpRequest) -> HttpResponse:
    person, form, dealt = signed_in(request), _DealForm(request.POST), None
    if in_examination(person):
        return redirect("study:today")
    if form.is_valid() and (pk := form.cleaned_data["assignment"]):
        own = Assignment.objects.filter(batch__in=batches_of(person)).exclude(topic="")
        assignment = get_object_or_404(own, pk=pk)
        done = right_answers(assignment, [person]).get(person.pk, {})
        dealt = dealing.topic_set(person, syllabus_in(assignment.batch, person), assignment.topic, done)
    elif form.is_valid() and (topic := form.cleaned_data["topic"]):
        dealt = dealing.topic_set(person, syllabus_of(person), topic)
    if dealt is None:
        messages.warning(request, _("That topic has no questions for your post and zone."))
    return redirect(dealt or "study:today")


@never_cache
@require_safe
def practise(request: HttpRequest, key: UUID) -> HttpResponse:
    person = signed_in(request)
    dealt = get_object_or_404(person.practice_sets, pk=key)
    if in_examination(person):
        return _closed(request)
    return render(request, "study/practise.html", {"set": dealt, "device": _for_device(request, dealt)})


@login_not_required  # a redirect to the sign-in page would look like an acknowledgement
@require_POST
def answers(request: HttpRequest) -> HttpResponse:
    person = request.user
    if not isinstance(person, User):
        return JsonResponse({"error": "signed out"}, status=401)
    try:
        delivery = answering.Delivery.model_validate_json(request.body)
    except pydantic.ValidationError as error:
        return JsonResponse({"error": error.errors()[0]["msg"]}, status=400)
    if delivery.user != person.pk:
        return JsonResponse({"error": "someone else is signed in"}, status=401)
    if in_examination(person):
        return JsonResponse({"error": "an examination is open"}, status=423)
    return JsonResponse({"receipts": answering.take_answers(person, delivery.answers)})


class _PreferenceForm(PlainForm):
    post = forms.ChoiceField(
        label=gettext_lazy("Post"),
        required=False,
        choices=lambda: [("", _("That of my batch or my record")), *post_choices()],
    )
    zone = forms.ChoiceField(
        label=gettext_lazy("Zone"),
        required=False,
        choices=lambda: [("", _("Rules common to all zones")), *Zone.objects.values_list("code", "name")],
    )


def choose(request: HttpRequest) -> HttpResponse:
    person = signed_in(request)
    form = _PreferenceForm(posted(request), initial=Preference.objects.filter(user=person).values().first())
    if zone := fixed_zone(person):
        del form.fields["zone"]
    return form_page(
        request,
        form,
        lambda: Preference.objects.update_or_create(user=person, defaults=form.cleaned_data),
        title=_("What I study"),
        back=reverse("study:today"),
        explanation=zone and _("Your zone is %s, from your record or your batch.") % zone,
    )
