from collections import defaultdict
from typing import Any

from django import forms
from django.contrib import messages
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from training import models
from training.accounts.access import overseer, signed_in, stations_seen_by
from training.assurances import services
from training.fields import say
from training.fitness.loading import figures_of
from training.forms import SignatureForm, form_page, page_of
from training.registers.permissions import Keeper
from training.rules.assurances import TITLES, amendment_key, in_force, reissue_due
from training.staff.models import posting_on
from training.staff.views import record_page, seen_staff

Method = models.Assurance.Method


def _seen_station(request: HttpRequest, pk: int) -> models.Station:
    return get_object_or_404(stations_seen_by(overseer(request)).select_related("zone", "division"), pk=pk)


def station(request: HttpRequest, pk: int) -> HttpResponse:
    user, place, today = signed_in(request), _seen_station(request, pk), timezone.localdate()
    rules = list(place.working_rules.select_related("struck_by").order_by("in_force_from", "pk"))
    revisions = [entry.revision for entry in rules if not entry.struck_at]
    figures = figures_of(place.zone)
    context = {
        "station": place,
        "today": today,
        "keeps": not Keeper(user).refusal(place, "correct"),
        "rules": rules[::-1],
        "in_force": in_force(revisions, today),
        "reissue_due": reissue_due(revisions, figures, today),
        "reissue_rule": figures["swr.reissue-months"],
        "workings": place.ni_workings.select_related("struck_by").order_by("-start"),
        "to_sign": services.who_has_to_sign(place, today),
        "own_stations": set(stations_seen_by(user).values_list("pk", flat=True)),
        "registers": TITLES.items(),
    }
    for coming in [revision for revision in revisions if revision.in_force_from > today][:1]:
        signers = services.who_has_to_sign(place, coming.in_force_from)
        context["coming"] = coming
        context["will_sign"] = [
            s for s, papers in signers if any(p.reference == coming.label for p in papers)
        ]
    return render(request, "records/station.html", context)


def register(request: HttpRequest, pk: int, kind: str) -> HttpResponse:
    """Laid out to print: a part for each group, and for amendments a portion for each rule book."""
    place = _seen_station(request, pk)
    if kind not in TITLES:
        raise Http404
    entries = place.assurances.filter(kind=kind).select_related("staff", "entered_by", "struck_by")
    page = page_of(request, entries.order_by("-signed_on", "-pk"), 300)
    postings = defaultdict(list)
    for posting in models.Posting.objects.live().filter(staff__in={entry.staff_id for entry in page}):
        postings[posting.staff_id].append(posting)
    books = {amendment_key(str(amendment)): amendment.book for amendment in place.zone.amendments.all()}
    parts: dict[tuple[str, str], list[Any]] = {} if kind == "amendment" else {("", "C"): [], ("", "D"): []}
    for entry in reversed(page):
        held = postings[entry.staff_id]
        designation = posting_on(held, entry.signed_on).designation if held else entry.staff.designation
        book = books.get(amendment_key(entry.reference), _("Other")) if kind == "amendment" else ""
        parts.setdefault((book, entry.staff.group_as(designation)), []).append((entry, designation))
    context = {
        "station": place,
        "title": TITLES[kind],
        "page": page,
        "parts": [(book, group, lines) for (book, group), lines in sorted(parts.items())],
        "duplicate": "duplicate" in request.GET,
    }
    return render(request, "records/register.html", context)


def amendments(request: HttpRequest, pk: int) -> HttpResponse:
    user, zone = overseer(request), get_object_or_404(models.Zone, pk=pk)
    context = {
        "zone": zone,
        "keeps": not Keeper(user).refusal(models.Amendment(zone=zone)),
        "amendments": page_of(
            request, zone.amendments.select_related("struck_by").order_by("-issued_on", "-pk")
        ),
    }
    return render(request, "records/amendments.html", context)


def of_person(request: HttpRequest, pk: int) -> HttpResponse:
    staff = seen_staff(request, pk)
    entries = models.Assurance.objects.filter(staff=staff).select_related(
        "station", "entered_by", "struck_by"
    )
    signed = page_of(request, entries.order_by("-signed_on", "-pk"))
    return record_page(request, staff, "assurances", papers=services.papers_for(staff), entries=signed)


class _CertifyForm(SignatureForm):
    method = forms.ChoiceField(
        label=gettext_lazy("Acknowledged on the paper register by"),
        choices=[(Method.THUMB, Method.THUMB.label), (Method.EXPLAINED, gettext_lazy("Signature"))],
        initial=Method.THUMB,
        widget=forms.RadioSelect,
    )
    language = forms.CharField(label=gettext_lazy("Explained in (language)"), max_length=40)
    understood = forms.BooleanField(
        label=gettext_lazy("I explained this myself, and I certify that it was fully understood"),
        label_suffix="",
    )
    field_order = ["method", "language", "understood", "password"]


def _summary(paper: services.Paper) -> str:
    place = models.Station.objects.get(code=paper.station)
    summaries = {
        "amendment": {str(a): a.summary for a in place.zone.amendments.live()},
        "ni": {working.reference: working.summary for working in place.ni_workings.live()},
    }.get(paper.kind) or {rules.revision.label: rules.summary for rules in place.working_rules.live()}
    return summaries.get(paper.reference, "")


def sign(request: HttpRequest, pk: int) -> HttpResponse:
    """One's own signature or, for someone in one's charge, the SM's certificate of having explained."""
    user, staff = signed_in(request), seen_staff(request, pk)
    own, back = staff.user_id == user.pk, reverse("records:assurances", args=[pk])
    if not own:
        Keeper(user).check(staff)
    paper = next(
        (paper for paper in services.papers_for(staff) if paper.key == request.GET.get("paper")), None
    )
    if paper is None:
        messages.warning(
            request, _("That is already signed, or the rules have changed since the page was opened.")
        )
        return redirect(back)
    form = SignatureForm(request) if own else _CertifyForm(request)

    def save() -> None:
        if own:
            services.sign(user, staff, paper.key)
        else:
            services.certify(
                user, staff, paper.key, form.cleaned_data["method"], form.cleaned_data["language"]
            )

    return form_page(
        request,
        form,
        save,
        title=say(TITLES[paper.kind]),
        about=staff,
        back=back,
        template="records/sign.html",
        button=_("Sign") if own else _("Certify"),
        done=_("It is in the register."),
        paper=paper,
        own=own,
        summary=_summary(paper),
    )
