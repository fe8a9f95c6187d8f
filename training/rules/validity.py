"""How long one certificate lasts, and how it stands on a given day."""

from dataclasses import dataclass, replace
from datetime import date
from enum import StrEnum

from training.rules.catalogue import CERTIFICATE_KINDS
from training.rules.dates import DAY, add_months, last_good_day
from training.rules.facts import Certificate, Endorsement, Person, Railway
from training.rules.figures import Basis, Figures
from training.rules.posts import MEDICALLY_UNFIT
from training.rules.words import Words
from training.rules.words import words as _


class Status(StrEnum):
    VALID = "valid"
    NOT_YET = "not-yet"
    AWAITING = "awaiting-countersignature"
    EXPIRED = "expired"
    UNDECLARED = "awaiting-declaration"
    SUSPENDED = "suspended"
    WITHDRAWN = "withdrawn"
    REPLACED = "replaced"
    UNFIT = "unfit"


@dataclass(frozen=True)
class Term:
    valid_to: date | None
    rule: str
    assumptions: tuple[Words, ...] = ()
    borrowed: bool = False


@dataclass(frozen=True)
class Validity:
    status: Status
    term: Term
    since: date | None = None  # of a suspension or a withdrawal


def fog_season(day: date) -> int:
    """The year of the December that `day` prepares for, or of the one just past if it is in January."""
    return day.year - (day.month == 1)


def _medical_term(certificate: Certificate, born: date | None, figures: Figures) -> Term:
    examined = certificate.issued_on
    figure = figures["pme.early-months"]
    assumptions: tuple[Words, ...] = ()
    if any(figures[f"pme.{band}-months"].is_assumption for band in ("early", "middle", "late", "b")):
        assumptions = (_("Assumed: the interval is from a secondary copy of the Medical Manual."),)

    def after(key: str) -> date:
        return add_months(examined, figures.number(f"pme.{key}-months"))

    if certificate.category.startswith("C"):
        return Term(None, figure.rule, assumptions)
    if born is None:
        unknown = _("Assumed: the shortest interval, because no date of birth is on record.")
        return Term(after("late") - DAY, figure.rule, (*assumptions, unknown))
    middle_age, late_age = (
        add_months(born, 12 * figures.number(f"pme.{age}-age")) for age in ("middle", "late")
    )
    if certificate.category.startswith("B"):
        due = middle_age if examined < middle_age else after("b")
    elif examined < middle_age:
        due = min(after("early"), max(middle_age, after("middle")))
    elif examined < late_age:
        due = min(after("middle"), max(late_age, after("late")))
    else:
        due = after("late")
    return Term(due - DAY, figure.rule, assumptions)


def _term_in_zone(certificate: Certificate, born: date | None, figures: Figures) -> Term:
    kind, issued, printed = certificate.kind, certificate.issued_on, certificate.printed_to
    rule = CERTIFICATE_KINDS[kind].rule
    if kind == "pme":
        term = _medical_term(certificate, born, figures)
        stated = not figures["pme.early-months"].is_assumption and born is not None
    elif kind == "fog-training":
        term, stated = Term(date(fog_season(issued) + 1, 12, 1), rule, (), figures.zone != "SCR"), True
    elif kind == "motor-trolley":
        # It is renewed every December, so one issued in a December is for the year to come.
        year_end = date(issued.year + (issued.month == 12), 12, 31)
        term, stated = Term(year_end, rule, (), figures.zone != "SCR"), True
    else:
        figure = figures[f"{kind}.months"]
        stated = not figure.is_assumption
        assumed = _("Assumed: %(months)s months, since no date is printed and the rule books give no period.")
        term = Term(
            last_good_day(issued, figure.number),
            figure.rule or rule,
            () if stated else (assumed(months=figure.number),),
            figure.basis is Basis.BORROWED,
        )
    # A printed date may shorten a stated period, and replaces an assumed one.
    if printed and (not stated or term.valid_to is None or printed < term.valid_to):
        return replace(term, valid_to=printed, assumptions=())
    return term


def _endorsed(certificate: Certificate, action: str, on: date) -> list[Endorsement]:
    return [e for e in certificate.endorsements if e.action == action and e.on <= on]


def headquarters_on(person: Person, day: date) -> str:
    """Before the first posting, the first headquarters."""
    return (person.career(day) or person.career(date.max)[:1])[-1].headquarters


def term_of(certificate: Certificate, person: Person, railway: Railway, on: date) -> Term:
    """After a transfer, the shorter of the two zones' periods holds."""
    zones = dict.fromkeys(
        railway.figures_at(headquarters_on(person, day)) for day in (on, certificate.issued_on)
    )
    terms = [_term_in_zone(certificate, person.date_of_birth, figures) for figures in zones]
    term = min(terms, key=lambda term: term.valid_to or date.max)
    for extension in _endorsed(certificate, "extended", on)[:1]:
        if term.valid_to and extension.until:
            most = railway.figures_at(headquarters_on(person, on)).number("signal-maintainer.extension")
            longest = last_good_day(term.valid_to + DAY, most)
            term = replace(term, valid_to=max(term.valid_to, min(extension.until, longest)))
    return term


def still_to_sign(certificate: Certificate, on: date) -> tuple[str, ...]:
    signed = {endorsement.office for endorsement in _endorsed(certificate, "countersigned", on)}
    return tuple(office for office in certificate.awaits if office not in signed)


def open_suspension(certificate: Certificate, on: date) -> date | None:
    """The day from which this very certificate stands suspended."""
    running: list[Endorsement] = []
    for endorsement in sorted(certificate.endorsements, key=lambda e: e.on):
        if endorsement.on <= on and endorsement.action == "suspended":
            running.append(endorsement)
        elif endorsement.on <= on and endorsement.action in ("reinstated", "withdrawn"):
            running.clear()
    return next((suspension.on for suspension in running if on <= (suspension.until or on)), None)


def _same_scope(one: Certificate, other: Certificate) -> bool:
    scopes = zip(
        (one.station, one.section, one.traction), (other.station, other.section, other.traction), strict=True
    )
    return one.kind == other.kind and all(a == b or not a or not b for a, b in scopes)


def _owes_declaration(certificate: Certificate, on: date) -> bool:
    if certificate.kind != "push-trolley" or certificate.issued_on.year == on.year:
        return False
    return not any(e.on >= date(on.year - 1, 12, 1) for e in _endorsed(certificate, "declared", on))


def validity_of(certificate: Certificate, person: Person, railway: Railway, on: date) -> Validity:
    """A suspension outlasts renewal, and a withdrawal revives no earlier certificate."""
    term = term_of(certificate, person, railway, on)
    if certificate.issued_on > on:
        return Validity(Status.NOT_YET, term)
    family = [c for c in person.certificates if c.issued_on <= on and _same_scope(c, certificate)]
    for member in family:
        for withdrawal in _endorsed(member, "withdrawn", on):
            if member == certificate or certificate.issued_on < withdrawal.on:
                return Validity(Status.WITHDRAWN, term, withdrawal.on)
    if still_to_sign(certificate, on):
        return Validity(Status.AWAITING, term)
    if any(c.issued_on > certificate.issued_on and not still_to_sign(c, on) for c in family):
        return Validity(Status.REPLACED, term)
    for member in family:
        if since := open_suspension(member, on):
            return Validity(Status.SUSPENDED, term, since)
    if certificate.category == MEDICALLY_UNFIT:
        return Validity(Status.UNFIT, replace(term, valid_to=None, assumptions=()))
    if term.valid_to and term.valid_to < on:
        return Validity(Status.EXPIRED, term)
    return Validity(Status.UNDECLARED if _owes_declaration(certificate, on) else Status.VALID, term)
