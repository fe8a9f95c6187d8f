"""What each person has to sign, and signing it."""

from dataclasses import dataclass
from datetime import date

from django.core.exceptions import PermissionDenied, ValidationError
from django.db.models import Q
from django.utils import timezone, translation
from django.utils.translation import gettext as _

from training.audit.trail import records_transaction
from training.extensions import signing_bar_for
from training.fields import say
from training.fitness.loading import load, load_one
from training.models import Assurance, Duty, Staff, Station, User
from training.registers import services as registers
from training.registers.permissions import Keeper
from training.rules import facts
from training.rules.assurances import in_force
from training.rules.fitness import assess
from training.rules.requirement import Requirement, State


@dataclass(frozen=True)
class Paper:
    """One signature that is due."""

    kind: str
    station: str
    reference: str
    requirement: Requirement

    @property
    def key(self) -> str:
        return f"{self.kind}|{self.station}|{self.reference}"


def papers_at(person: facts.Person, railway: facts.Railway, station: str, on: date) -> list[Paper]:
    papers = []
    for item in assess(person, railway, on, station).items:
        kind, _dash, family = item.kind.partition("-")
        if family != "assurance":
            continue
        # The fog and NI assurances are signed ahead; a slip only once it is in force.
        if not item.met or (kind in ("fog", "ni") and item.state(on) is State.DUE_SOON):
            revision = in_force(railway.places[station].revisions, on)
            reference = {"swr": revision and revision.label, "gate": revision and revision.label, "fog": ""}
            papers.append(Paper(kind, station, reference.get(kind, item.subject) or "", item))
    return papers


def papers_for(staff: Staff) -> list[Paper]:
    """At headquarters, and wherever else the person has duty now or to come."""
    today = timezone.localdate()
    person, railway = load_one(staff, [staff.headquarters.code])
    stations = [staff.headquarters.code, *(d.station for d in person.duties if (d.end or today) >= today)]
    papers: dict[str, Paper] = {}
    for station in dict.fromkeys(stations):
        for paper in papers_at(person, railway, station, today):
            papers.setdefault(paper.reference if paper.kind == "amendment" else paper.key, paper)
    return list(papers.values())


def who_has_to_sign(station: Station, on: date) -> list[tuple[Staff, list[Paper]]]:
    working_here = Duty.objects.live().filter(Q(end=None) | Q(end__gte=on), station=station).values("staff")
    staff = list(Staff.objects.filter(Q(headquarters=station) | Q(pk__in=working_here)).order_by("name"))
    people, railway = load(staff, [station.code])
    due = [(member, papers_at(people[member.pk], railway, station.code, on)) for member in staff]
    return [(member, papers) for member, papers in due if papers]


def _record(actor: User, staff: Staff, key: str, method: str, language: str = "") -> Assurance:
    with records_transaction():
        paper = next((paper for paper in papers_for(staff) if paper.key == key), None)
        if paper is None:
            raise ValidationError(
                _("That is already signed, or the rules have changed since this page was opened.")
            )
        with translation.override("en"):
            occasion = say(paper.requirement.reason)[:300]
        assurance = Assurance(
            staff=staff,
            kind=paper.kind,
            station=Station.objects.get(code=paper.station),
            signed_on=timezone.localdate(),
            reference=paper.reference,
            for_rules=paper.reference if paper.kind in ("swr", "gate") else "",
            occasion=occasion,
            method=method,
            explained_in=language,
        )
        return registers.append(
            actor, assurance, "signed" if method == Assurance.Method.PASSWORD else "certified"
        )


def sign(user: User, staff: Staff, key: str) -> Assurance:
    """The person's own signature. The caller has had them type their password again."""
    if staff.user_id != user.pk:
        raise PermissionDenied(_("Nobody signs for another person."))
    if staff.needs_explanation:
        raise PermissionDenied(_("Your SM has to explain this to you, and will then record it."))
    if bar := signing_bar_for(user):
        raise ValidationError(bar)
    return _record(user, staff, key, Assurance.Method.PASSWORD)


def certify(sm: User, staff: Staff, key: str, method: str, language: str) -> Assurance:
    """A thumb impression or signature taken after explanation, with the SM's certificate of it."""
    Keeper(sm).check(staff)
    return _record(sm, staff, key, method, language)
