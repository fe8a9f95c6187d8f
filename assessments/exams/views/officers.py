"""An officer decides on a proposed certificate."""

from typing import Any

from django.core.exceptions import PermissionDenied
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, render
from django.urls import reverse
from django.utils.translation import gettext as _

from assessments.classroom.selectors import is_enrolled
from assessments.exams import certifying
from assessments.exams.forms import LoggedForm
from assessments.exams.models import Proposal
from assessments.exams.views.review import part_scores
from training.accounts.access import signed_in
from training.certificates.services import Action, Holder
from training.certificates.views import issuing_form
from training.fields import office_names
from training.forms import ReasonForm, form_page, posted
from training.models import Certificate
from training.rules.validity import Status


def _seen(request: HttpRequest, pk: int) -> Proposal:
    return get_object_or_404(certifying.seen_by(signed_in(request)), pk=pk)


def proposal(request: HttpRequest, pk: int) -> HttpResponse:
    user, found = signed_in(request), _seen(request, pk)
    paper, holder, issued = found.candidate.paper, Holder(found.candidate.user.staff), found.certificate
    in_doubt = certifying.in_doubt().filter(pk=pk).exists()
    validity = issued and holder.validity(issued)
    context: dict[str, Any] = {
        "proposal": found,
        "paper": paper,
        "sitting": found.sitting,
        "staff": holder.staff,
        "parts": part_scores(found.sitting),
        "issuers": office_names(holder.issuers(paper.certificate_kind)),
        "in_doubt": in_doubt,
        "suspended": validity and validity.status is Status.SUSPENDED,
        "withdrawn": not is_enrolled(found.candidate.user, paper.batch),
        "may_strike": in_doubt and issued and certifying.may_strike(user, issued),
        "may_suspend": in_doubt and issued and Action.SUSPENDED in holder.actions_for(user, issued),
    }
    title, back = paper.get_certificate_kind_display(), reverse("exams:home")
    may_issue = certifying.may_issue(user, found)
    if request.method == "POST" and not may_issue:
        raise PermissionDenied(_("Only an authorised officer issues a certificate, and never to themselves."))
    if found.state != Proposal.State.OPEN or not may_issue:
        return render(request, "exams/proposal.html", context | {"title": title})
    certificate = Certificate(staff=holder.staff, kind=paper.certificate_kind, issued_on=holder.today)
    form = issuing_form(request, certificate)
    del form.fields["course"]
    return form_page(
        request,
        form,
        lambda: certifying.issue(user, found, certificate).get_absolute_url(),
        title=title,
        back=back,
        done=_("Issued."),
        template="exams/proposal.html",
        **context,
    )


def decline(request: HttpRequest, pk: int) -> HttpResponse:
    user, found = signed_in(request), _seen(request, pk)
    if not certifying.may_issue(user, found):
        raise PermissionDenied
    form = LoggedForm(posted(request), label_suffix="")
    return form_page(
        request,
        form,
        lambda: certifying.decline(user, found, form.cleaned_data["reason"]),
        title=_("Decline the proposal"),
        button=_("Decline"),
        about=found,
        back=reverse("exams:proposal", args=[pk]),
    )


def strike(request: HttpRequest, pk: int) -> HttpResponse:
    user, found = signed_in(request), _seen(request, pk)
    if not (found.certificate and certifying.may_strike(user, found.certificate)):
        raise PermissionDenied
    form = ReasonForm(posted(request))
    return form_page(
        request,
        form,
        lambda: certifying.strike(user, found, form.cleaned_data["reason"]),
        title=_("Strike through"),
        button=_("Strike through"),
        about=found,
        explanation=_("It stays in the register, struck through. Any earlier certificate counts again."),
        back=reverse("exams:proposal", args=[pk]),
    )
