"""May this person take this duty on this day?"""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from datetime import date

from training.rules import crew, posts
from training.rules.assurances import TITLES, assurance_requirements
from training.rules.catalogue import CERTIFICATE_KINDS
from training.rules.certificates import (
    certificate_requirement,
    fog_season_deadline,
    fog_training,
    held,
    zone_transfer,
)
from training.rules.dates import add_months
from training.rules.facts import Person, Railway
from training.rules.presence import covers, station_of_duty
from training.rules.requirement import Case, Requirement, State
from training.rules.road import Knowledge, knowledge_of
from training.rules.validity import Status, validity_of
from training.rules.words import Words
from training.rules.words import words as _

# Every kind of requirement, in the order in which they are shown.
REQUIREMENT_TITLES = {
    "post": _("Post"),
    **{key: kind.title for key, kind in CERTIFICATE_KINDS.items()},
    "fog-season": _("Fog-season deadline"),
    "transfer-refresher": _("Refresher on transfer"),
    "electric-driving": _("Recent electric driving"),
    **{f"{kind}-assurance": title for kind, title in TITLES.items()},
    "road-learning": crew.ROAD_LEARNING,
}


@dataclass(frozen=True)
class Fitness:
    on: date
    station: str
    section: str
    items: tuple[Requirement, ...]
    notes: tuple[Words, ...] = ()
    roads: tuple[Knowledge, ...] = ()

    @property
    def requirements(self) -> list[Requirement]:
        """What decides the answer."""
        return [item for item in self.items if item.bars_duty]

    @property
    def reminders(self) -> list[Requirement]:
        """What falls due without barring this duty."""
        return [item for item in self.items if not item.bars_duty]

    @property
    def fit(self) -> bool:
        return all(requirement.met for requirement in self.requirements)

    @property
    def state(self) -> State:
        return max((item.state(self.on) for item in self.items), key=lambda state: state.rank)


def _wrong_post(reason: Words) -> Requirement:
    return Requirement("post", REQUIREMENT_TITLES["post"], False, "", reason)


def _case(person: Person, railway: Railway, on: date, station: str, also: tuple[str, ...]) -> Case | Words:
    career = person.career(on)
    if not career:
        return _("No posting is on record for that day.")
    if person.left_on and person.left_on <= on:
        return _("Not in service from %(day)s.")(day=person.left_on)
    posting = career[-1]
    place = railway.places[station or station_of_duty(person, on) or posting.headquarters]
    post = posts.post_of(posting.designation, place.kind)
    if post is None and not also:
        return _("The site knows no requirements for the designation “%(name)s”.")(name=posting.designation)
    return Case(person, railway, on, posting, post or posts.Post(posting.designation, ()), place)


def _certificates(
    case: Case, section: str, also: tuple[str, ...], notes: list[Words]
) -> Iterator[Requirement]:
    needed = [*case.post.certificates, *also]
    if case.post is posts.SM:
        for kind, fitted in (("panel", case.place.panel), ("ohe", case.place.ohe)):
            # Where the station's record is silent, having held the certificate shows that the post needs it.
            if fitted or (fitted is None and held(case, kind)):
                needed.append(kind)
            elif fitted is None:
                note = _(
                    "Assumed: no “%(kind)s” certificate is needed; the record of %(station)s does not say."
                )
                notes.append(note(kind=CERTIFICATE_KINDS[kind].title, station=case.place.code))
    if case.post is posts.ALP and case.posting.traction == "electric":
        needed.append("electric")
    if case.post in (posts.LP, posts.ALP) and not case.posting.traction:
        notes.append(_("Assumed: the rules for electric traction do not apply; no traction is on record."))
    if section and case.post.drives_or_guards:
        kinds = [part.as_on(case.on)[0] for part in case.railway.with_stretches(section)]
        if any("automatic" in kind for kind in kinds):
            needed.append("automatic-block")
    medical = "A3" if "rail-dolly" in needed and not case.post.medical else ""
    if medical:
        needed.append("pme")

    followed = [
        kind
        for kind in dict.fromkeys(certificate.kind for certificate in case.person.certificates)
        if CERTIFICATE_KINDS[kind].followed_if_held
        or (kind == "automatic-block" and case.post.drives_or_guards and not section)
    ]
    for kind in dict.fromkeys([*needed, *sorted(followed)]):
        if kind not in needed:
            latest = held(case, kind)[-1:]
            if (
                not latest
                or validity_of(latest[0], case.person, case.railway, case.on).status is Status.WITHDRAWN
            ):
                continue
        requirement = certificate_requirement(case, kind, section, medical)
        found_unfit = kind == "pme" and any(
            c.category == posts.MEDICALLY_UNFIT for c in held(case, kind)[-1:]
        )
        yield requirement if kind in needed or found_unfit else replace(requirement, bars_duty=False)
        if kind in ("pme", "refresher", "safety-camp"):
            yield from fog_season_deadline(case, requirement)


def roads_of(person: Person, railway: Railway, on: date) -> list[Knowledge]:
    """Every section on which the person has a trip or has been ordered trips, with its stretches."""
    career = person.career(on)
    if not career:
        return []
    figures = railway.figures_at(career[-1].headquarters)
    codes = {trip.section for trip in person.trips if trip.on <= on}
    codes |= {extra.section for extra in person.extra_trips if extra.ordered_on <= on}
    sections = {part.code: part for code in sorted(codes) for part in railway.with_stretches(code)}
    return [knowledge_of(person, section, figures, on) for section in sections.values()]


def _roads_in_use(case: Case) -> list[Knowledge]:
    """Known roads, and those travelled since the last change of headquarters but not very long ago."""
    since = add_months(case.on, -case.figures.number("road.long-months"))
    since = max(since, case.person.joined(case.posting.headquarters, case.on) or since)
    recent = {trip.section for trip in case.person.trips if since <= trip.on <= case.on}
    return [
        road
        for road in roads_of(case.person, case.railway, case.on)
        if road.known
        or road.extra_ordered
        or recent & {road.section, case.railway.sections[road.section].part_of}
    ]


def assess(
    person: Person, railway: Railway, on: date, station: str = "", section: str = "", also: Iterable[str] = ()
) -> Fitness:
    """Judge from the records dated up to `on`. A missing record means not fit.

    With no `station`, it is where the duty records put the person that day, or else headquarters.
    With no `section`, roads are only reminders. `also` names further certificates that the duty needs.
    """
    also = tuple(also)
    case = _case(person, railway, on, station, also)
    if isinstance(case, Words):
        return Fitness(on, station, section, (_wrong_post(case),))
    notes: list[Words] = []
    roads: list[Knowledge] = []
    items = [
        *_certificates(case, section, also, notes),
        *zone_transfer(case),
        *assurance_requirements(case),
        *crew.electric_driving(case),
    ]
    if case.post.running:
        if "fog-training" not in also:
            items.append(fog_training(case))
        if section:
            roads = [knowledge_of(person, part, case.figures, on) for part in railway.with_stretches(section)]
        else:
            roads = _roads_in_use(case)
            notes.append(_("No section was named. Ask for the section before booking a train."))
            automatic = any("automatic" in railway.sections[road.section].as_on(on)[0] for road in roads)
            if automatic and not any(item.kind == "automatic-block" for item in items):
                items.append(replace(certificate_requirement(case, "automatic-block"), bars_duty=False))
        for road in roads:
            for item in (crew.road_requirement(case, road), *crew.electric_road(case, road)):
                items.append(item if section else replace(item, bars_duty=False))
            notes += crew.first_trip_caution(case, road)
    elif section and not case.post.drives_or_guards and not also:
        items.append(
            _wrong_post(_("A %(post)s does not work trains over a section.")(post=case.posting.designation))
        )
    if any(covers(absence, on) for absence in person.absences):
        notes.append(_("Recorded as absent on that day."))
    return Fitness(on, case.place.code, section, tuple(items), tuple(notes), tuple(roads))


def assess_standing(person: Person, railway: Railway, on: date) -> Fitness:
    """Fitness for the person's usual duty. Running staff must have some section that they may work."""
    fitness = assess(person, railway, on)
    if fitness.items[0].kind == "post" or not (post := posts.post_of(person.career(on)[-1].designation)):
        return fitness
    known = [road.section for road in fitness.roads if road.known]
    if not post.running or (known and (not fitness.fit or all(item.met for item in fitness.items))):
        return fitness
    if any(assess(person, railway, on, section=section).fit for section in known):
        return fitness
    reason = _("May work none of the roads that are known.") if known else _("Knows no road at present.")
    no_road = Requirement("road-learning", crew.ROAD_LEARNING, False, "SR 3.78.2", reason)
    return replace(fitness, items=(*fitness.items, no_road))
