from typing import Any

from django import forms
from django.core.exceptions import ValidationError
from django.db.models import Q, QuerySet
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from training.accounts.access import stations_seen_by
from training.certificates.models import certificate_kinds
from training.fields import tidy
from training.fitness.loading import fitness_of
from training.forms import DayField
from training.models import Section, Staff, Station, User
from training.rules.fitness import Fitness
from training.rules.requirement import State

STATE_NAMES = {
    State.FIT: _("Fit"),
    State.DUE_SOON: _("Due soon"),
    State.OVERDUE: _("Overdue"),
    State.NOT_FIT: _("Not fit"),
}


class QuestionForm(forms.Form):
    """May this person work this station or section on this day? For the page, the command and the API."""

    staff_no = forms.CharField(label=_("Staff number"))
    on = DayField(label=_("On"), required=False)
    station = forms.CharField(
        label=_("At station"), required=False, widget=forms.TextInput({"list": "stations"})
    )
    section = forms.CharField(
        label=_("Over section"), required=False, widget=forms.TextInput({"list": "sections"})
    )
    certificate = forms.MultipleChoiceField(choices=certificate_kinds, required=False)

    def __init__(self, staff: QuerySet[Staff], data: Any) -> None:
        super().__init__(data, label_suffix="")
        self._staff = staff

    def _one(self, field: str, among: QuerySet[Any], by: str, missing: str) -> Any:
        code = tidy(self.cleaned_data[field])
        found = among.filter(**{f"{by}__in": [code, code.upper()]}).first() if code else None
        if code and found is None:
            raise ValidationError(missing % code)
        return found

    def clean_staff_no(self) -> Any:
        return self._one(
            "staff_no", self._staff, "staff_no", str(_("No record was found for staff number “%s”."))
        )

    def clean_station(self) -> Any:
        return self._one("station", Station.objects.all(), "code", str(_("There is no station “%s”.")))

    def clean_section(self) -> Any:
        return self._one("section", Section.objects.all(), "code", str(_("There is no section “%s”.")))

    def answer(self) -> tuple[Staff, Fitness]:
        asked = self.cleaned_data
        on = asked["on"] or timezone.localdate()
        return asked["staff_no"], fitness_of(
            asked["staff_no"], on, asked["station"], asked["section"], asked["certificate"]
        )


def stations_in(user: User, unit: str) -> QuerySet[Station]:
    """The user's stations, narrowed to a unit such as "division-3"."""
    level, _dash, pk = unit.partition("-")
    field = {"zone": "zone", "division": "division", "station": "pk"}.get(level)
    stations = stations_seen_by(user)
    return stations.filter(**{field: pk}) if field and pk.isdecimal() and len(pk) < 18 else stations


class StaffFilter(forms.Form):
    q = forms.CharField(label=_("Name or staff number"), required=False, widget=forms.SearchInput)
    unit = forms.CharField(label=_("Unit"), required=False, widget=forms.Select)
    designation = forms.CharField(label=_("Designation"), required=False, widget=forms.Select)
    state = forms.ChoiceField(
        label=_("Standing today"),
        required=False,
        choices=[
            ("", _("Any")),
            *((state.value, name) for state, name in STATE_NAMES.items()),
            ("left", _("Out of service")),
        ],
    )
    on = DayField(label=_("As on"), required=False)

    def __init__(self, user: User, data: Any) -> None:
        super().__init__(data, label_suffix="")
        self.user = user
        stations = list(stations_seen_by(user).select_related("zone", "division"))
        self.fields["unit"].widget.choices = [
            ("", _("All")),
            (_("Zones"), sorted({(f"zone-{s.zone_id}", s.zone.name) for s in stations})),
            (
                _("Divisions"),
                sorted({(f"division-{s.division_id}", s.division.name) for s in stations if s.division}),
            ),
            (_("Stations, depots and gates"), [(f"station-{s.pk}", str(s)) for s in stations]),
        ]
        posts = Staff.objects.filter(headquarters__in=stations_seen_by(user)).order_by("designation")
        names = posts.values_list("designation", flat=True).distinct()
        self.fields["designation"].widget.choices = [("", _("Any")), *((name, name) for name in names)]
        self.is_valid()

    def staff(self) -> QuerySet[Staff]:
        """The most urgent first. A field that is not valid narrows nothing."""
        chosen = self.cleaned_data
        staff = Staff.objects.filter(headquarters__in=stations_in(self.user, chosen.get("unit", "")))
        for word in tidy(chosen.get("q", "")).split()[:10]:
            staff = staff.filter(Q(name__icontains=word) | Q(staff_no__icontains=word))
        if chosen.get("designation"):
            staff = staff.filter(designation=chosen["designation"])
        if chosen.get("state"):
            staff = staff.filter(standing="" if chosen["state"] == "left" else chosen["state"])
        elif not chosen.get("q"):
            staff = staff.exclude(standing="")
        return staff.select_related("headquarters").order_by("urgency", "staff_no")
