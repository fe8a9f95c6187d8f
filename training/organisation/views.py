"""Stations and sections, and each zone's figures."""

from typing import Any

from django import forms
from django.db.models import Count, Q
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, render
from django.urls import reverse
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from training.accounts.access import overseer, role_required, signed_in, stations_in_charge, stations_seen_by
from training.audit.trail import records_transaction
from training.fields import office_choices, say, tidy
from training.fitness.loading import figures_of
from training.forms import RecordForm, form_page, page_of, posted, reason_field, searched_for
from training.models import Division, Role, Section, Station, Zone, ZoneFigure
from training.registers.permissions import Keeper
from training.registers.services import save_particulars
from training.rules.figures import DEFINITIONS, Basis
from training.spreadsheets import cells


def _matching(request: HttpRequest) -> Q:
    text = searched_for(request)
    return Q(code__icontains=text) | Q(name__icontains=text)


def stations(request: HttpRequest) -> HttpResponse:
    seen = stations_seen_by(overseer(request))
    found = seen.filter(_matching(request)).select_related("zone", "division")
    context = {
        "stations": page_of(
            request, found.annotate(strength=Count("staff", filter=~Q(staff__standing=""))).order_by("code")
        ),
        "zones": Zone.objects.filter(pk__in=seen.values("zone")),
    }
    return render(request, "records/stations.html", context)


def sections(request: HttpRequest) -> HttpResponse:
    overseer(request)
    found = Section.objects.filter(_matching(request)).select_related("part_of")
    return render(request, "records/sections.html", {"sections": page_of(request, found)})


class _CodedForm(RecordForm):
    def clean_code(self) -> str:
        return cells.code(self.cleaned_data["code"])


class _StationForm(_CodedForm):
    division_name = forms.CharField(label=gettext_lazy("Division"), max_length=100, required=False)
    field_order = ["code", "name", "zone", "division_name"]

    class Meta(RecordForm.Meta):
        model = Station
        fields = ["code", "name", "zone", "kind", "panel", "ohe", "interlocked"]


class _SectionForm(_CodedForm):
    class Meta(RecordForm.Meta):
        model = Section
        fields = ["code", "name", "kind", "lines", "part_of"]

    def clean_lines(self) -> str:
        return cells.lines(self.cleaned_data["lines"])


def _particulars_page(
    request: HttpRequest, form: forms.ModelForm[Any], page: str, before_saving: Any = None
) -> HttpResponse:
    record = form.instance
    if record.pk:
        form.fields["reason"] = reason_field()

    def save() -> str:
        with records_transaction():
            if before_saving:
                before_saving()
            save_particulars(signed_in(request), record, form.cleaned_data.get("reason", ""))
        return reverse(f"records:{page}", args=[record.pk])

    title = (_("Change: %s") if record.pk else _("Add: %s")) % record._meta.verbose_name
    return form_page(request, form, save, title=title, back=reverse(f"records:{page}s"))


@role_required(Role.SUPERVISOR)
def edit_station(request: HttpRequest, pk: int | None = None) -> HttpResponse:
    station = (
        get_object_or_404(stations_in_charge(signed_in(request)), pk=pk) if pk is not None else Station()
    )
    form = _StationForm(posted(request), instance=station, initial={"division_name": station.division or ""})
    station.division = None  # it is chosen by name, within whichever zone is chosen

    def choose_division() -> None:
        if name := tidy(form.cleaned_data["division_name"]):
            station.division = Division.objects.get_or_create(
                zone=station.zone, name__iexact=name, defaults={"name": name}
            )[0]

    return _particulars_page(request, form, "station", choose_division)


@role_required(Role.SUPERVISOR)
def edit_section(request: HttpRequest, pk: int | None = None) -> HttpResponse:
    section = get_object_or_404(Section, pk=pk) if pk is not None else Section()
    Keeper(signed_in(request)).check(section)
    return _particulars_page(request, _SectionForm(posted(request), instance=section), "section")


@role_required()
def add_zone(request: HttpRequest) -> HttpResponse:
    return _particulars_page(
        request, forms.modelform_factory(Zone, RecordForm, ["code", "name"])(posted(request)), "zone"
    )


@role_required()
def figures(request: HttpRequest, pk: int | None = None) -> HttpResponse:
    zone = get_object_or_404(Zone, pk=pk) if pk is not None else get_object_or_404(Zone, code="SCR")
    current, changed = figures_of(zone), set(zone.figures.values_list("key", flat=True))
    groups: dict[str, list[Any]] = {}
    for key, definition in DEFINITIONS.items():
        groups.setdefault(say(definition.group), []).append(
            (key, definition.label, current[key], key in changed)
        )
    return render(
        request, "records/figures.html", {"zone": zone, "zones": Zone.objects.all(), "groups": groups.items()}
    )


class _FigureForm(forms.Form):
    rule = forms.CharField(label=gettext_lazy("Rule or order that gives it"), max_length=100, required=False)
    confirmed = forms.BooleanField(
        label=gettext_lazy("I have checked it against this zone’s own books"),
        required=False,
        label_suffix="",
        help_text=gettext_lazy(
            "Until then it shows as an assumption. Once confirmed, a period also overrules any later "
            "printed date."
        ),
    )
    reason = reason_field()


@role_required()
def edit_figure(request: HttpRequest, pk: int, key: str) -> HttpResponse:
    zone = get_object_or_404(Zone, pk=pk)
    if key not in DEFINITIONS:
        raise Http404
    definition, figure = DEFINITIONS[key], figures_of(zone)[key]
    initial = {"value": figure.value, "rule": figure.rule, "confirmed": figure.basis is Basis.STATED}
    form, label = _FigureForm(posted(request), initial=initial), say(definition.label)
    if isinstance(figure.value, bool):
        form.fields["value"] = forms.BooleanField(label=label, required=False, label_suffix="")
    elif isinstance(figure.value, int):
        most = 99 if key.endswith("-age") else 600
        form.fields["value"] = forms.IntegerField(label=label, min_value=definition.least, max_value=most)
    else:
        boxes = forms.CheckboxSelectMultiple
        form.fields["value"] = forms.MultipleChoiceField(label=label, choices=office_choices, widget=boxes)
    form.order_fields(["value"])

    def save() -> None:
        chosen = form.cleaned_data
        with records_transaction():
            stored = zone.figures.filter(key=key).first() or ZoneFigure(zone=zone, key=key)
            stored.value, stored.rule, stored.confirmed = chosen["value"], chosen["rule"], chosen["confirmed"]
            save_particulars(signed_in(request), stored, chosen["reason"])

    return form_page(
        request,
        form,
        save,
        title=say(definition.group),
        about=zone,
        back=reverse("records:zone", args=[pk]),
        explanation=_("The new figure applies at once, to past days as well."),
    )
