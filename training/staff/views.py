"""One person's record, as they, their supervisor and their officers see it."""

from typing import Any

from django import forms
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, render
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from training import models
from training.accounts.access import role_required, signed_in, staff_seen_by, stations_in_charge
from training.accounts.slips import resettable_by
from training.assurances.services import papers_for
from training.audit.trail import records_transaction
from training.fitness.standing import standings_of
from training.forms import DayField, RecordForm, form_page, page_of, posted, reason_field
from training.registers import services
from training.registers.permissions import Keeper
from training.registers.views import PostingForm
from training.spreadsheets import cells
from training.staff.photos import set_photo
from training.staff.timeline import timeline


def seen_staff(request: HttpRequest, pk: int) -> models.Staff:
    return get_object_or_404(staff_seen_by(signed_in(request)).select_related("headquarters__zone"), pk=pk)


def record_page(request: HttpRequest, staff: models.Staff, tab: str, **context: Any) -> HttpResponse:
    user = signed_in(request)
    context |= {
        "staff": staff,
        "tab": tab,
        "is_own": staff.user_id == user.pk,
        "keeps": not Keeper(user).refusal(staff, "correct"),
        "may_reset": user.keeps_records and resettable_by(user).filter(staff=staff).exists(),
        "has_photo": models.Photo.objects.filter(staff=staff).exists(),
    }
    return render(request, f"records/person/{tab}.html", context)


def mine(request: HttpRequest) -> HttpResponse:
    user = signed_in(request)
    if hasattr(user, "staff"):
        return person(request, user.staff.pk)
    return render(
        request, "records/no_record.html", {"entries": page_of(request, timeline(user, None, user))}
    )


def person(request: HttpRequest, pk: int) -> HttpResponse:
    staff = seen_staff(request, pk)
    [(_staff, fitness)] = standings_of([staff], timezone.localdate())
    recent = timeline(signed_in(request), staff, staff.user)[:6]
    return record_page(request, staff, "person", fitness=fitness, papers=papers_for(staff), entries=recent)


def service(request: HttpRequest, pk: int) -> HttpResponse:
    staff = seen_staff(request, pk)
    postings = models.Posting.objects.filter(staff=staff).select_related("headquarters__zone", "struck_by")
    duties = (
        models.Duty.objects.filter(staff=staff)
        .select_related("station", "struck_by")
        .order_by("-start", "-pk")
    )
    return record_page(
        request,
        staff,
        "service",
        postings=sorted(postings, key=lambda posting: (posting.start, posting.pk), reverse=True),
        duties=page_of(request, duties),
        absences=models.Absence.objects.filter(staff=staff)
        .select_related("struck_by")
        .order_by("-start", "-pk"),
    )


def history(request: HttpRequest, pk: int) -> HttpResponse:
    staff = seen_staff(request, pk)
    return record_page(
        request, staff, "timeline", entries=page_of(request, timeline(signed_in(request), staff, staff.user))
    )


def changes(request: HttpRequest, pk: int) -> HttpResponse:
    staff = seen_staff(request, pk)
    return record_page(
        request, staff, "changes", entries=page_of(request, staff.audit_entries.select_related("actor"))
    )


def photo(request: HttpRequest, pk: int) -> HttpResponse:
    return HttpResponse(
        bytes(get_object_or_404(models.Photo, staff=seen_staff(request, pk)).jpeg), "image/jpeg"
    )


class _BirthdayField(DayField):
    def to_python(self, value: Any) -> Any:
        return None if not value or cells.is_blank(value) else cells.birthday(value)


class _ParticularsForm(RecordForm):
    date_of_birth = _BirthdayField(label=gettext_lazy("Date of birth"), required=False)
    photo = forms.FileField(
        label=gettext_lazy("Photo"), required=False, widget=forms.FileInput({"accept": "image/*"})
    )

    class Meta(RecordForm.Meta):
        model = models.Staff
        fields = [
            "staff_no",
            "name",
            "father_name",
            "date_of_birth",
            "group",
            "email",
            "needs_explanation",
            "left_on",
        ]

    def clean_staff_no(self) -> str:
        return cells.code(self.cleaned_data["staff_no"])


def _particulars_form(request: HttpRequest, staff: models.Staff) -> _ParticularsForm:
    return _ParticularsForm(posted(request), request.FILES or None, instance=staff)


@role_required(models.Role.SUPERVISOR)
def add(request: HttpRequest) -> HttpResponse:
    user = signed_in(request)
    form, posting = _particulars_form(request, models.Staff()), PostingForm()
    del form.fields["left_on"]
    posting.fields["headquarters"].queryset = stations_in_charge(user)  # type: ignore[attr-defined]
    form.fields |= posting.fields
    form.order_fields(["staff_no", "name", *posting.fields])

    def save() -> str:
        first = models.Posting(**{name: form.cleaned_data[name] for name in posting.fields})
        with records_transaction():
            staff = services.add_staff(user, form.instance, first)
            if form.cleaned_data["photo"]:
                set_photo(user, staff, form.cleaned_data["photo"])
        return staff.get_absolute_url()

    return form_page(request, form, save, title=_("Add a member of staff"), back=reverse("records:staff"))


def edit(request: HttpRequest, pk: int) -> HttpResponse:
    user, staff = signed_in(request), seen_staff(request, pk)
    Keeper(user).check(staff, "correct")
    about, form = str(staff), _particulars_form(request, staff)
    form.fields["reason"] = reason_field()

    def save() -> None:
        with records_transaction():
            services.save_particulars(user, staff, form.cleaned_data["reason"])
            if form.cleaned_data["photo"]:
                set_photo(user, staff, form.cleaned_data["photo"])

    return form_page(
        request, form, save, title=_("Change particulars"), about=about, back=staff.get_absolute_url()
    )
