"""The certificates, examinations and courses that a post needs."""

from collections.abc import Iterator
from dataclasses import replace
from datetime import date
from itertools import pairwise

from training.rules.catalogue import CERTIFICATE_KINDS, FOR_ONE_SECTION, OFFICES
from training.rules.dates import DAY, add_months
from training.rules.facts import Certificate
from training.rules.posts import MEDICAL_CATEGORIES
from training.rules.requirement import Case, Requirement
from training.rules.validity import Status, fog_season, headquarters_on, still_to_sign, term_of, validity_of
from training.rules.words import Words
from training.rules.words import words as _

_REASONS = {
    Status.VALID: _("Dated %(issued)s, valid to %(to)s."),
    Status.EXPIRED: _("Dated %(issued)s; it ran out on %(to)s."),
    Status.AWAITING: _("Dated %(issued)s, but still to be signed by %(offices)s."),
    Status.UNDECLARED: _("Not to be used until the December declaration is given."),
    Status.SUSPENDED: _("Suspended since %(since)s."),
    Status.WITHDRAWN: _("Withdrawn on %(since)s."),
    Status.REPLACED: _("Replaced by a later certificate that does not cover this duty."),
    Status.UNFIT: _("Found unfit on %(issued)s."),
}


def _covers(case: Case, certificate: Certificate, section: str) -> bool:
    if certificate.kind == "gateman" and (certificate.station or case.local_figures.says("gateman.one-gate")):
        gate = certificate.station or headquarters_on(case.person, certificate.issued_on)
        return gate == case.place.code
    if certificate.kind in FOR_ONE_SECTION and section:
        return certificate.section in (section, case.railway.sections[section].part_of or section)
    return (
        not (certificate.traction and case.posting.traction) or certificate.traction == case.posting.traction
    )


def held(case: Case, kind: str) -> list[Certificate]:
    """Those issued by the day, oldest first."""
    issued = (c for c in case.person.certificates if c.kind == kind and c.issued_on <= case.on)
    return sorted(issued, key=lambda certificate: certificate.issued_on)


def _with_promotion_courses(case: Case) -> Case:
    """A promotion course near the day on which a refresher falls due counts as that refresher."""
    window = case.figures.number("promotion-course.window")
    for course in held(case, "promotion-course") if window else ():
        earlier = [c for c in held(case, "refresher") if c.issued_on < course.issued_on]
        last_day = earlier and term_of(earlier[-1], case.person, case.railway, case.on).valid_to
        if last_day and add_months(last_day + DAY, -window) <= course.issued_on <= add_months(
            last_day + DAY, window
        ):
            certificates = [*case.person.certificates, course._replace(kind="refresher")]
            case = replace(case, person=replace(case.person, certificates=certificates))
    return case


def certificate_requirement(case: Case, kind: str, section: str = "", medical: str = "") -> Requirement:
    """Judged on the latest one that covers this duty. `medical` is the category that a PME must show."""
    if kind == "refresher":
        case = _with_promotion_courses(case)
    title = CERTIFICATE_KINDS[kind].title
    every = held(case, kind)
    covering = [certificate for certificate in every if _covers(case, certificate, section)]
    if not covering:
        rule = case.figures["gateman.months"].rule if kind == "gateman" else CERTIFICATE_KINDS[kind].rule
        reason = (
            _("The one on record is for another gate, section or traction.")
            if every
            else _("None on record.")
        )
        return Requirement(kind, title, False, rule, reason)
    certificate = ([c for c in covering if not still_to_sign(c, case.on)] or covering)[-1]
    validity = validity_of(certificate, case.person, case.railway, case.on)
    term, met = validity.term, validity.status is Status.VALID
    reason = (
        _REASONS[validity.status] if term.valid_to or not met else _("Dated %(issued)s, with no end date.")
    )
    reason = reason(
        issued=certificate.issued_on,
        to=term.valid_to or "",
        since=validity.since or "",
        offices=", ".join(OFFICES[office] for office in still_to_sign(certificate, case.on)),
    )
    assumptions: list[Words] = [*term.assumptions]
    needed = medical or case.post.medical
    if met and kind == "pme" and needed:
        if not certificate.category:
            assumptions.append(_("Assumed: passed in category %(needed)s; none is recorded.")(needed=needed))
        elif MEDICAL_CATEGORIES.index(certificate.category) > MEDICAL_CATEGORIES.index(needed):
            met = False
            reason = _("Passed in category %(found)s, but this duty needs %(needed)s.")
            reason = reason(found=certificate.category, needed=needed)
    on_paper = not (certificate.awaits or certificate.countersigned)
    if met and kind == "gateman" and on_paper and case.figures.says("gateman.countersigned"):
        assumptions.append(_("Assumed: the paper certificate is countersigned; the record does not say."))
    runs_its_term = met or validity.status is Status.EXPIRED
    return Requirement(
        kind,
        title,
        met,
        term.rule,
        reason,
        term.valid_to if runs_its_term else None,
        case.due_from(term.valid_to),
        assumptions=tuple(assumptions),
        borrowed=term.borrowed,
        arose_on=validity.since or certificate.issued_on,
    )


def valid_one_since(case: Case, kind: str, day: date, section: str = "") -> date | None:
    """The date of the first certificate from `day` on that is neither stopped nor left unsigned."""
    for certificate in held(case, kind):
        if certificate.issued_on >= day and _covers(case, certificate, section):
            status = validity_of(certificate, case.person, case.railway, case.on).status
            if status in (Status.VALID, Status.EXPIRED, Status.REPLACED):
                return certificate.issued_on
    return None


def zone_transfer(case: Case) -> Iterator[Requirement]:
    zone_of = case.railway.places
    moves = [
        later.since
        for earlier, later in pairwise(case.person.career(case.on))
        if later.since and zone_of[earlier.headquarters].zone != zone_of[later.headquarters].zone
    ]
    if moves and case.post.refresher_on_transfer:
        passed = valid_one_since(case, "refresher", moves[-1])
        reason = (
            _("Came from another zone on %(joined)s, and passed a refresher on %(passed)s.")
            if passed
            else _("Came from another zone on %(joined)s, and has passed no refresher since.")
        )
        yield Requirement(
            "transfer-refresher",
            _("Refresher on transfer"),
            passed is not None,
            "SR 2.03.2",
            reason(joined=moves[-1], passed=passed or ""),
            borrowed=case.figures.zone != "SCR",
            arose_on=moves[-1],
        )


def fog_season_deadline(case: Case, periodic: Requirement) -> Iterator[Requirement]:
    """A crew's medical or course that would run out from 15 December to 31 January is due by 15 December."""
    if not (case.post.running and periodic.met and periodic.valid_to):
        return
    deadline = date(fog_season(periodic.valid_to), 12, 15)
    this_season = deadline.year <= fog_season(case.on)
    if this_season and periodic.valid_to >= deadline > (periodic.arose_on or date.min):
        reason = _("%(what)s runs out on %(to)s, in the fog season, so it is to be renewed by %(deadline)s.")
        yield Requirement(
            "fog-season",
            _("Fog-season deadline"),
            case.on <= deadline,
            "SR 3.61.3(3)",
            reason(what=periodic.title, to=periodic.valid_to, deadline=deadline),
            deadline,
            case.due_from(deadline),
            bars_duty=case.figures.says("fog-season.bars-duty"),
            subject=periodic.kind,
            borrowed=case.figures.zone != "SCR",
        )


def fog_training(case: Case) -> Requirement:
    season = fog_season(case.on)
    trained = valid_one_since(case, "fog-training", date(season, 2, 1))
    deadline = date(season + (trained is not None), 12, 1)
    reason = (
        _("Trained on %(on)s; next due by %(by)s.")
        if trained
        else _("This year’s training is due by %(by)s.")
    )
    return Requirement(
        "fog-training",
        CERTIFICATE_KINDS["fog-training"].title,
        case.on <= deadline,
        "SR 3.61.12",
        reason(on=trained or "", by=deadline),
        deadline,
        case.due_from(deadline),
        bars_duty=case.figures.says("fog-training.bars-duty"),
        borrowed=case.figures.zone != "SCR",
    )
