"""The supervisor's pages: counts by unit, names, the matrix, and the question."""

from collections import Counter, defaultdict
from dataclasses import dataclass, field
from datetime import date
from typing import Any

from django.db.models import Count, QuerySet
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils import timezone
from django.utils.translation import gettext as _

from training.accounts.access import overseer, signed_in, staff_seen_by
from training.certificates.models import certificate_kinds
from training.certificates.services import awaiting
from training.fields import say
from training.fitness.answers import reason_in_full
from training.fitness.forms import STATE_NAMES, QuestionForm, StaffFilter, stations_in
from training.fitness.standing import NOTHING_DUE, refresh, standings_of
from training.forms import page_of
from training.models import Section, Staff, Station
from training.rules.fitness import REQUIREMENT_TITLES, Fitness
from training.rules.posts import post_of
from training.rules.requirement import Requirement, State
from training.spreadsheets.writing import download, write

_UNITS_SHOWN = 15
_NAMES_SHOWN = 10


@dataclass
class _Unit:
    key: str
    name: str
    tally: Counter[str] = field(default_factory=Counter)

    @property
    def counts(self) -> list[tuple[str, int]]:
        return [(state.value, self.tally[state]) for state in State]


def _units(stations: QuerySet[Station]) -> tuple[_Unit, list[_Unit]]:
    """The whole, and its parts at the lowest level that still fits on the page; the worst first."""
    tallies: dict[int, dict[str, int]] = defaultdict(dict)
    in_service = Staff.objects.filter(headquarters__in=stations).order_by()
    for station, standing, count in in_service.values_list("headquarters", "standing").annotate(
        count=Count("*")
    ):
        if standing:
            tallies[station][standing] = count
    places = stations.order_by().values_list(
        "pk", "code", "name", "division", "division__name", "zone", "zone__name"
    )
    levels: list[dict[tuple[str, str], list[int]]] = [defaultdict(list) for _level in range(3)]
    for pk, code, name, division, division_name, zone, zone_name in places:
        if pk in tallies:
            itself = (f"station-{pk}", f"{name} ({code})")
            levels[0][itself].append(pk)
            levels[1][(f"division-{division}", division_name or "") if division else itself].append(pk)
            levels[2][f"zone-{zone}", zone_name].append(pk)
    level = levels[0]
    for coarser in levels[1:]:
        if len(level) > _UNITS_SHOWN and len(coarser) > 1:
            level = coarser
    whole, parts = _Unit("", ""), []
    for (key, name), members in level.items():
        parts.append(unit := _Unit(key, name))
        for pk in members:
            unit.tally.update(tallies[pk])
        whole.tally.update(unit.tally)
    return whole, sorted(
        parts, key=lambda unit: ([-count for _state, count in unit.counts[:0:-1]], unit.name)
    )


def overview(request: HttpRequest) -> HttpResponse:
    user, unit = overseer(request), request.GET.get("unit", "")
    refresh(Staff.objects.all())
    stations = stations_in(user, unit)
    whole, parts = _units(stations)
    urgent = Staff.objects.filter(headquarters__in=stations, urgency__lt=NOTHING_DUE).order_by("urgency")
    first = list(urgent.values_list("pk", flat=True)[:_NAMES_SHOWN])
    context = {
        "today": timezone.localdate(),
        "unit": unit,
        "within": unit and _unit_name(stations, unit),
        "counts": whole.counts,
        "total": whole.tally.total(),
        "units": page_of(request, parts, _UNITS_SHOWN),
        "people": Staff.objects.filter(pk__in=first)
        .select_related("headquarters")
        .order_by("urgency", "staff_no"),
        "awaiting": awaiting(user).select_related("staff"),
        "has_units": bool(parts) or user.is_administrator or stations.exists() or user.zones.exists(),
    }
    return render(request, "records/overview.html", context)


def _unit_name(stations: QuerySet[Station], unit: str) -> str:
    station = stations.first()
    if station is None:
        return ""
    return str(
        {"zone": station.zone, "division": station.division, "station": station}.get(unit.partition("-")[0])
        or ""
    )


def _filter(request: HttpRequest) -> StaffFilter:
    user = overseer(request)
    refresh(Staff.objects.all())
    return StaffFilter(user, request.GET)


def staff_list(request: HttpRequest) -> HttpResponse:
    chosen = _filter(request)
    del chosen.fields["on"]
    return render(
        request, "records/staff.html", {"filter": chosen, "people": page_of(request, chosen.staff())}
    )


_Row = tuple[Staff, Fitness, list[list[Requirement]]]


def _matrix(answers: list[tuple[Staff, Fitness]]) -> tuple[list[str], list[_Row]]:
    """The titles of the requirements that any of these people has, and each person's items under them."""
    present = {item.kind for _staff, fitness in answers for item in fitness.items}
    kinds = [kind for kind in REQUIREMENT_TITLES if kind in present]
    rows = [(s, f, [[item for item in f.items if item.kind == kind] for kind in kinds]) for s, f in answers]
    return [say(REQUIREMENT_TITLES[kind]) for kind in kinds], rows


def _family(staff: Staff) -> str:
    """Posts that need much the same records share a table, so that few of its cells are empty."""
    post = post_of(staff.designation)
    if post and post.gateman:
        return _("Gatemen")
    if post and post.running:
        return _("Running staff")
    return _("Station staff") if post and post.signs_working_rules else _("Other staff")


def matrix(request: HttpRequest) -> HttpResponse:
    chosen = _filter(request)
    on = chosen.cleaned_data.get("on") or timezone.localdate()
    people = page_of(request, chosen.staff().order_by("headquarters__code", "designation", "name", "pk"), 100)
    families = defaultdict(list)
    for staff, fitness in standings_of(people, on):
        families[_family(staff)].append((staff, fitness))
    tables = [(family, *_matrix(answers)) for family, answers in families.items()]
    return render(
        request, "records/matrix.html", {"filter": chosen, "people": people, "tables": tables, "on": on}
    )


def _cell(items: list[Requirement], on: date) -> str:
    def shown(item: Requirement) -> str:
        subject = item.subject if len(items) > 1 or item.kind == "road-learning" else ""
        parts = [subject, STATE_NAMES[item.state(on)], item.valid_to and f"{item.valid_to:%d.%m.%Y}"]
        return " ".join(str(part) for part in [*parts, item.assumptions and _("(assumed)")] if part)

    return "; ".join(map(shown, items))


def matrix_export(request: HttpRequest, ending: str) -> HttpResponse:
    chosen = _filter(request)
    on = chosen.cleaned_data.get("on") or timezone.localdate()
    titles, rows = _matrix(list(standings_of(chosen.staff(), on)))
    header = [
        _("Staff number"),
        _("Name"),
        _("Designation"),
        _("Headquarters"),
        _("As on"),
        _("Standing"),
        *titles,
        _("Why"),
    ]
    lines: list[list[Any]] = []
    for staff, fitness, cells in rows:
        why = [f"{say(i.title)}: {reason_in_full(i)}" for i in fitness.items if i.state(on) is not State.FIT]
        person = [
            staff.staff_no,
            staff.name,
            staff.designation,
            staff.headquarters.code,
            on,
            STATE_NAMES[fitness.state],
        ]
        lines.append([*person, *(_cell(items, on) for items in cells), " ".join(why)])
    return download(f"fitness-{on}", ending, write(ending, "fitness", header, lines))


def ask(request: HttpRequest) -> HttpResponse:
    data = request.GET.copy()
    data.setlist("certificate", list(filter(None, data.getlist("certificate"))))
    form = QuestionForm(staff_seen_by(signed_in(request)), data if data.get("staff_no") else None)
    context = {
        "form": form,
        "stations": Station.objects.values_list("code", "name"),
        "sections": Section.objects.values_list("code", "name"),
        "kinds": certificate_kinds(),
    }
    if form.is_valid():
        context["staff"], context["fitness"] = form.answer()
    return render(request, "records/ask.html", context)
