from typing import Any
from uuid import UUID

from django import forms
from django.conf import settings
from django.contrib.auth.decorators import login_not_required
from django.core.exceptions import PermissionDenied
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, render
from django.urls import reverse
from django.utils.http import content_disposition_header
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy
from django.views.decorators.cache import never_cache

from training.accounts.access import signed_in, staff_seen_by
from training.accounts.samples import is_demo_site
from training.certificates import services
from training.certificates.evidence import evidence_for
from training.certificates.services import Action, Holder
from training.fields import office_names, say
from training.forms import ReasonForm, RecordForm, form_page, posted
from training.models import Certificate, Endorsement
from training.registers.permissions import Keeper
from training.rules.catalogue import CERTIFICATE_KINDS, FOR_ONE_SECTION
from training.rules.validity import Status, still_to_sign
from training.staff.views import record_page, seen_staff

_VERBS = {
    Action.COUNTERSIGNED: gettext_lazy("Countersign"),
    Action.EXTENDED: gettext_lazy("Extend"),
    Action.SUSPENDED: gettext_lazy("Suspend"),
    Action.REINSTATED: gettext_lazy("Reinstate"),
    Action.WITHDRAWN: gettext_lazy("Withdraw"),
    Action.DECLARED: gettext_lazy("Record the December declaration"),
}


def _seen(request: HttpRequest, pk: int) -> Certificate:
    return get_object_or_404(Certificate, pk=pk, staff__in=staff_seen_by(signed_in(request)))


def of_person(request: HttpRequest, pk: int) -> HttpResponse:
    holder = Holder(seen_staff(request, pk))
    held = (
        Certificate.objects.filter(staff=holder.staff)
        .select_related("struck_by")
        .order_by("-issued_on", "-pk")
    )
    return record_page(
        request,
        holder.staff,
        "certificates",
        certificates=[(certificate, holder.validity(certificate)) for certificate in held],
        issuable=[CERTIFICATE_KINDS[kind] for kind in holder.kinds_for(signed_in(request))],
    )


def detail(request: HttpRequest, pk: int) -> HttpResponse:
    user, certificate = signed_in(request), _seen(request, pk)
    holder = Holder(certificate.staff)
    fact = holder.fact(certificate)
    context = {
        "certificate": certificate,
        "validity": holder.validity(certificate),
        "evidence": evidence_for(certificate),
        "to_sign": fact and office_names(still_to_sign(fact, holder.today)),
        "endorsements": certificate.endorsements.select_related("entered_by", "struck_by").order_by(
            "on", "pk"
        ),
        "actions": [(action.value, _VERBS[action]) for action in holder.actions_for(user, certificate)],
        "renewable": certificate.kind in holder.kinds_for(user),
        "is_authority": holder.is_authority(user, certificate),
        "keeps": not Keeper(user).refusal(certificate, "strike"),
    }
    return render(request, "records/certificate.html", context)


def issuing_form(request: HttpRequest, certificate: Certificate) -> "forms.ModelForm[Certificate]":
    kind = certificate.kind
    particular = {"gateman": ["station"], "pme": ["category"]}.get(
        kind, ["section"] * (kind in FOR_ONE_SECTION)
    )
    fields = ["issued_on", "valid_to", *particular, "number", "course", "place"]
    form = forms.modelform_factory(Certificate, RecordForm, fields)(posted(request), instance=certificate)
    form.fields["number"].help_text = _("Leave blank for the next in the site’s series.")
    if conditions := CERTIFICATE_KINDS[kind].conditions:
        form.fields["vouched"] = forms.BooleanField(label=say(conditions), label_suffix="")
    return form


def issue(request: HttpRequest, pk: int, kind: str) -> HttpResponse:
    officer, holder = signed_in(request), Holder(seen_staff(request, pk))
    if kind not in holder.kinds_for(officer):
        raise PermissionDenied(_("Only an authorised officer issues a certificate, and never to themselves."))
    certificate = Certificate(staff=holder.staff, kind=kind, issued_on=holder.today)
    form = issuing_form(request, certificate)
    return form_page(
        request,
        form,
        lambda: services.issue(officer, certificate).get_absolute_url(),
        title=_("Issue: %s") % certificate.get_kind_display(),
        about=holder.staff,
        back=reverse("records:certificates", args=[pk]),
        button=_("Issue"),
        done=_("Issued."),
    )


def endorse(request: HttpRequest, pk: int, action: str) -> HttpResponse:
    user, certificate = signed_in(request), _seen(request, pk)
    holder = Holder(certificate.staff)
    if action not in holder.actions_for(user, certificate):
        raise PermissionDenied(_("You may not do that to this certificate as it now stands."))
    endorsement = Endorsement(staff=holder.staff, certificate=certificate, action=action, on=holder.today)
    timed = action in (Action.EXTENDED, Action.SUSPENDED)
    fields = ["on", "until", "reason"] if timed else ["on", "reason"]
    form: Any = forms.modelform_factory(Endorsement, RecordForm, fields)(
        posted(request), instance=endorsement
    )
    if timed:
        until = (
            _("Leave blank for the longest allowed.")
            if action == Action.EXTENDED
            else _("Leave blank for “until reinstated”.")
        )
        form.fields["until"].help_text = until
    verb = _VERBS[Action(action)]
    return form_page(
        request,
        form,
        lambda: services.endorse(user, endorsement),
        title=verb,
        button=verb,
        about=f"{holder.staff}: {certificate}",
        back=certificate.get_absolute_url(),
    )


def strike_endorsement(request: HttpRequest, pk: int) -> HttpResponse:
    user = signed_in(request)
    endorsement = get_object_or_404(Endorsement, pk=pk, staff__in=staff_seen_by(user))
    if not Holder(endorsement.staff).is_authority(user, endorsement.certificate):
        raise PermissionDenied
    form = ReasonForm(posted(request))
    return form_page(
        request,
        form,
        lambda: services.strike_endorsement(user, endorsement, form.cleaned_data["reason"]),
        title=_("Strike through"),
        button=_("Strike through"),
        about=endorsement,
        back=endorsement.certificate.get_absolute_url(),
    )


def pdf(request: HttpRequest, pk: int) -> HttpResponse:
    from training.certificates.pdf import certificate_pdf  # its libraries are slow to load

    certificate = _seen(request, pk)
    holder = Holder(certificate.staff)
    validity = holder.validity(certificate)
    if validity is None:
        raise Http404
    path = reverse("records:verify", args=[certificate.token])
    link = settings.SITE_URL + path if settings.SITE_URL else request.build_absolute_uri(path)
    held_as = [posting.designation for posting in holder.person.career(certificate.issued_on)]
    designation = held_as[-1] if held_as else holder.staff.designation
    content = certificate_pdf(certificate, validity, designation, link, holder.today, is_demo_site())
    disposition = content_disposition_header(False, f"{certificate.kind}-{holder.staff.staff_no}.pdf")
    return HttpResponse(content, "application/pdf", headers={"Content-Disposition": disposition})


@login_not_required
@never_cache
def verify(request: HttpRequest, token: UUID) -> HttpResponse:
    """Open to whoever holds the QR code, so it gives no staff number, place, medical finding or reason."""
    certificate = get_object_or_404(Certificate, token=token)
    holder = Holder(certificate.staff)
    validity = holder.validity(certificate)
    in_service = holder.staff.left_on is None or holder.today < holder.staff.left_on
    valid = in_service and validity is not None and validity.status is Status.VALID
    context = {
        "valid": valid,
        "valid_to": valid and validity and validity.term.valid_to,
        "assumed": valid and validity and bool(validity.term.assumptions),
        "today": holder.today,
        "kind": certificate.get_kind_display(),
        "number": certificate.number,
        "name": holder.staff.name,
    }
    response = render(request, "records/verify.html", context)
    response["X-Robots-Tag"] = "noindex"
    return response
