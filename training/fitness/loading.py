"""Reading the registers into the plain values that the rules take, in a fixed number of queries."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from datetime import date

from training import models
from training.rules import facts
from training.rules.figures import DEFINITIONS, Basis, Figure, Figures
from training.rules.fitness import Fitness, assess


def figures_by_zone() -> dict[str, Figures]:
    """Only the zones in which something has been changed."""
    changed: dict[str, dict[str, Figure]] = defaultdict(dict)
    rows = models.ZoneFigure.objects.values_list("zone__code", "key", "value", "rule", "confirmed")
    for zone, key, value, rule, confirmed in rows:
        if key in DEFINITIONS:
            value = tuple(value) if isinstance(value, list) else value
            rule = rule or DEFINITIONS[key].for_zone(zone).rule
            changed[zone][key] = Figure(value, rule, Basis.STATED if confirmed else Basis.ASSUMED)
    return {zone: Figures(zone, figures) for zone, figures in changed.items()}


def figures_of(zone: models.Zone) -> Figures:
    return figures_by_zone().get(zone.code) or Figures(zone.code)


def _load_railway(codes: set[str], sections: dict[int, facts.Section]) -> facts.Railway:
    stations = models.Station.objects.filter(code__in=codes)
    columns = stations.values_list("pk", "code", "zone__code", "kind", "panel", "ohe", "interlocked")
    places = {row[0]: facts.Place(*row[1:]) for row in columns}
    revisions = models.WorkingRules.objects.live().filter(station__in=places).order_by("pk")
    for revision in revisions.values_list("station", "edition", "slip", "in_force_from", "issued_on"):
        places[revision[0]].revisions.append(facts.Revision(*revision[1:]))
    workings = models.NonInterlockedWorking.objects.live().filter(station__in=places)
    for working in workings.values_list("station", "reference", "issued_on", "start", "end"):
        places[working[0]].non_interlocked.append(facts.NonInterlocked(*working[1:]))
    amendments = defaultdict(list)
    issued = models.Amendment.objects.live().order_by("issued_on", "pk")
    for amendment in issued.values_list("zone__code", "book", "number", "issued_on"):
        amendments[amendment[0]].append(facts.Amendment(*amendment[1:]))
    return facts.Railway(
        {place.code: place for place in places.values()},
        {section.code: section for section in sections.values()},
        amendments,
        figures_by_zone(),
    )


def _load_sections() -> dict[int, facts.Section]:
    rows = models.Section.objects.values_list("pk", "code", "kind", "lines", "part_of__code")
    sections = {pk: facts.Section(code, kind, lines, whole or "") for pk, code, kind, lines, whole in rows}
    for upgrade in models.SectionUpgrade.objects.live().values_list(
        "section", "on", "kind_before", "lines_before"
    ):
        sections[upgrade[0]].upgrades.append(facts.Upgrade(*upgrade[1:]))
    return sections


def _load_certificates(people: dict[int, facts.Person]) -> None:
    endorsements = defaultdict(list)
    endorsed = models.Endorsement.objects.live().filter(staff__in=people).order_by("pk")
    for row in endorsed.values_list("certificate", "action", "on", "until", "office"):
        endorsements[row[0]].append(facts.Endorsement(*row[1:]))
    held = models.Certificate.objects.live().filter(staff__in=people).order_by("pk")
    for c in held.values_list(
        "pk",
        "staff",
        "kind",
        "issued_on",
        "valid_to",
        "station__code",
        "section__code",
        "traction",
        "category",
        "awaits",
        "countersigned_by",
        named=True,
    ):
        people[c.staff].certificates.append(
            facts.Certificate(
                c.kind,
                c.issued_on,
                c.valid_to,
                c.station__code or "",
                c.section__code or "",
                c.traction,
                c.category,
                tuple(c.awaits.split()),
                bool(c.countersigned_by),
                tuple(endorsements[c.pk]),
                c.pk,
            )
        )


def load(
    staff: Sequence[models.Staff], stations: Iterable[str] = ()
) -> tuple[dict[int, facts.Person], facts.Railway]:
    """These people by primary key, and a railway of the stations in their records and in `stations`."""
    people = {member.pk: facts.Person(member.date_of_birth, member.left_on) for member in staff}
    codes = set(stations)
    for posting in (
        models.Posting.objects.live()
        .filter(staff__in=people)
        .values_list("staff", "since", "designation", "headquarters__code", "traction", "fog_signalman")
    ):
        people[posting[0]].postings.append(facts.Posting(*posting[1:]))
        codes.add(posting[3])
    for duty in (
        models.Duty.objects.live()
        .filter(staff__in=people)
        .values_list("staff", "start", "end", "station__code")
    ):
        people[duty[0]].duties.append(facts.Spell(*duty[1:]))
        codes.add(duty[3])
    for absence in (
        models.Absence.objects.live().filter(staff__in=people).values_list("staff", "start", "end")
    ):
        people[absence[0]].absences.append(facts.Spell(*absence[1:]))
    for signature in (
        models.Assurance.objects.live()
        .filter(staff__in=people)
        .values_list("staff", "kind", "station__code", "signed_on", "reference", "for_rules")
    ):
        people[signature[0]].signatures.append(facts.Signature(*signature[1:]))
    _load_certificates(people)
    for extra in (
        models.ExtraTrips.objects.live()
        .filter(staff__in=people)
        .values_list("staff", "section__code", "ordered_on", "each_way")
    ):
        people[extra[0]].extra_trips.append(facts.ExtraTrips(*extra[1:]))
    trips = list(
        models.Trip.objects.live()
        .filter(staff__in=people)
        .values_list("staff", "section", "date", "direction", "purpose", "night", "line", "traction", "pk")
    )
    sections = _load_sections()  # after the trips, so that none names a section that is missing
    for trip in trips:
        people[trip[0]].trips.append(facts.Trip(sections[trip[1]].code, *trip[2:]))
    return people, _load_railway(codes, sections)


def load_one(staff: models.Staff, stations: Iterable[str] = ()) -> tuple[facts.Person, facts.Railway]:
    people, railway = load([staff], stations)
    return people[staff.pk], railway


def fitness_of(
    staff: models.Staff,
    on: date,
    station: models.Station | None = None,
    section: models.Section | None = None,
    certificates: Iterable[str] = (),
) -> Fitness:
    """The one answer that the page, the command and the API all give. It is never cached."""
    code = station.code if station else ""
    person, railway = load_one(staff, [code])
    return assess(person, railway, on, code, section.code if section else "", certificates)
