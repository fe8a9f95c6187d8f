"""The pages that enter, correct and strike through a line of any register."""

from dataclasses import dataclass
from typing import Any

from django import forms
from django.core.exceptions import PermissionDenied
from django.db.models import QuerySet
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404
from django.urls import reverse
from django.utils.text import capfirst
from django.utils.translation import gettext as _

from training import models
from training.accounts.access import signed_in, staff_seen_by, stations_seen_by
from training.audit.models import Entry
from training.forms import ReasonForm, RecordForm, form_page, posted, reason_field
from training.registers import services
from training.registers.permissions import Change, Keeper
from training.rules.posts import DESIGNATIONS, standard_designation


class PostingForm(RecordForm):
    class Meta(RecordForm.Meta):
        model = models.Posting
        fields = ["designation", "headquarters", "since", "traction", "fog_signalman"]

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        names = dict.fromkeys(["", *DESIGNATIONS, self.initial.get("designation", "")])
        self.fields["designation"].widget = forms.Select(
            choices=[(name, name or "---------") for name in names]
        )

    def clean_designation(self) -> str:
        return standard_designation(self.cleaned_data["designation"])


@dataclass(frozen=True)
class _Register:
    model: type[Entry]
    owner: str  # the field that says whose entry it is
    page: str  # the route that shows it, given the owner

    def owners(self, user: models.User) -> QuerySet[Any]:
        if self.owner == "staff":
            return staff_seen_by(user)
        if self.owner == "station":
            return stations_seen_by(user)
        shared = models.Zone.objects.all() if self.owner == "zone" else models.Section.objects.all()
        return shared if user.sees_records else shared.none()

    def form(
        self, request: HttpRequest, entry: Entry, initial: dict[str, Any] | None = None
    ) -> forms.BaseModelForm[Any]:
        base = PostingForm if self.model is models.Posting else RecordForm
        form = forms.modelform_factory(self.model, base, exclude=[self.owner])
        return form(posted(request), instance=entry, initial=initial)

    def back(self, owner: Any) -> str:
        return reverse(f"records:{self.page}", args=[owner.pk])


REGISTERS = {
    "postings": _Register(models.Posting, "staff", "service"),
    "duties": _Register(models.Duty, "staff", "service"),
    "absences": _Register(models.Absence, "staff", "service"),
    "certificates": _Register(models.Certificate, "staff", "certificates"),
    "assurances": _Register(models.Assurance, "staff", "assurances"),
    "trips": _Register(models.Trip, "staff", "roads"),
    "extra-trips": _Register(models.ExtraTrips, "staff", "roads"),
    "swr": _Register(models.WorkingRules, "station", "station"),
    "ni": _Register(models.NonInterlockedWorking, "station", "station"),
    "amendments": _Register(models.Amendment, "zone", "amendments"),
    "upgrades": _Register(models.SectionUpgrade, "section", "section"),
}


def _register(name: str) -> _Register:
    if name not in REGISTERS:
        raise Http404
    return REGISTERS[name]


def _stored(request: HttpRequest, register: _Register, pk: int, change: Change) -> tuple[Entry, Any]:
    user = signed_in(request)
    entry = get_object_or_404(register.model, pk=pk, **{f"{register.owner}__in": register.owners(user)})
    Keeper(user).check(entry, change)
    if obstacle := entry.why_not_correctable() if change == "correct" else entry.why_fixed():
        raise PermissionDenied(obstacle)
    return entry, getattr(entry, register.owner)


def _onward(user: models.User, register: _Register, owner: Any) -> str:
    # A posting may just have taken the person out of this supervisor's units.
    return (
        register.back(owner)
        if register.owners(user).filter(pk=owner.pk).exists()
        else reverse("records:staff")
    )


def enter(request: HttpRequest, name: str, pk: int) -> HttpResponse:
    user, register = signed_in(request), _register(name)
    owner = get_object_or_404(register.owners(user), pk=pk)
    entry = register.model(**{register.owner: owner})
    Keeper(user).check(entry)
    initial: Any = {}
    if isinstance(entry, models.Posting):
        initial = (
            models.Posting.objects.live()
            .filter(staff=owner)
            .values("designation", "headquarters", "traction")
            .last()
            or {}
        )
    elif isinstance(entry, models.Duty | models.Assurance):
        initial = {"station": owner.headquarters_id}
    elif isinstance(entry, models.WorkingRules):
        initial = owner.working_rules.live().order_by("in_force_from").values("edition").last() or {}
    form = register.form(request, entry, initial)
    if isinstance(entry, models.Posting):
        form.fields["since"].required, form.fields["since"].help_text = True, ""

    def save() -> str:
        services.enter(user, entry)
        return _onward(user, register, owner)

    title = _("Enter: %s") % entry._meta.verbose_name
    return form_page(
        request, form, save, title=title, about=owner, back=register.back(owner), done=_("Entered.")
    )


def correct(request: HttpRequest, name: str, pk: int) -> HttpResponse:
    user, register = signed_in(request), _register(name)
    wrong, owner = _stored(request, register, pk, "correct")
    right = services.successor_of(wrong)
    form = register.form(request, right)
    form.fields["reason"] = reason_field()

    def save() -> str:
        services.correct(user, wrong, right, form.cleaned_data["reason"])
        return _onward(user, register, owner)

    return form_page(
        request,
        form,
        save,
        title=_("Correct: %s") % wrong._meta.verbose_name,
        about=owner,
        back=register.back(owner),
        explanation=_(
            "The old entry stays in the register, struck through, and this one is written after it."
        ),
        done=_("Corrected."),
    )


def strike(request: HttpRequest, name: str, pk: int) -> HttpResponse:
    user, register = signed_in(request), _register(name)
    entry, owner = _stored(request, register, pk, "strike")
    form = ReasonForm(posted(request))

    def save() -> str:
        services.strike(user, entry, form.cleaned_data["reason"])
        return _onward(user, register, owner)

    return form_page(
        request,
        form,
        save,
        title=_("Strike through"),
        about=owner,
        back=register.back(owner),
        explanation=_("%(kind)s: %(entry)s. It stays in the register, struck through, and no longer counts.")
        % {"kind": capfirst(entry._meta.verbose_name), "entry": entry},
        button=_("Strike through"),
        done=_("Struck through."),
    )
