"""What working a train over a section needs: the road, automatic block and electric traction."""

from collections.abc import Iterator
from datetime import date

from training.rules import posts
from training.rules.catalogue import CERTIFICATE_KINDS
from training.rules.certificates import valid_one_since
from training.rules.dates import DAY, add_months
from training.rules.figures import Basis
from training.rules.requirement import Case, Requirement
from training.rules.road import Knowledge, promotions
from training.rules.words import Words
from training.rules.words import words as _

ROAD_LEARNING = _("Road learning")


def _owed(road: Knowledge) -> Words:
    owed = _("%(up)s UP and %(down)s DN")
    trips = owed(up=road.trips_needed["UP"], down=road.trips_needed["DN"])
    if any(road.nights_needed.values()):
        nights = owed(up=road.nights_needed["UP"], down=road.nights_needed["DN"])
        trips = _("%(trips)s (by night: %(nights)s)")(trips=trips, nights=nights)
    if road.lines_needed:
        trips = _("%(trips)s, taking in the lines not yet seen (%(lines)s)")(
            trips=trips, lines=road.lines_needed
        )
    return trips


def road_requirement(case: Case, road: Knowledge) -> Requirement:
    figure = case.figures[road.clause]
    rule = figure.rule
    if road.known:
        reason = _("Last trip on %(last)s; good to %(to)s.")
    elif road.valid_to and road.valid_to < case.on:
        reason = _("Lapsed after %(to)s; last trip on %(last)s. Learning trips still owed: %(owed)s.")
    elif road.last_trip:
        reason, rule = _("Extra learning trips were ordered. Still owed: %(owed)s."), "SR 3.78.2(h)"
    elif road.promoted_on:
        reason = _(
            "To be learnt again on becoming an LP on %(promoted)s. Learning trips still owed: %(owed)s."
        )
        rule = "SR 3.78.2(f)"
    else:
        reason = _("Not yet learnt. Learning trips still owed: %(owed)s.")
    reason = reason(
        last=road.last_trip or "", to=road.valid_to or "", promoted=road.promoted_on or "", owed=_owed(road)
    )
    if road.flagged and road.flagged[-1].on > (road.last_trip or date.min):
        flagged = _("%(reason)s The trip worked on %(day)s without knowing the road restores nothing.")
        reason = flagged(reason=reason, day=road.flagged[-1].on)
    return Requirement(
        "road-learning",
        ROAD_LEARNING,
        road.known,
        rule,
        reason,
        road.valid_to,
        road.notice_from,
        subject=road.section,
        borrowed=figure.basis is Basis.BORROWED,
        trips_needed=road.trips_needed,
    )


def first_trip_caution(case: Case, road: Knowledge) -> Iterator[Words]:
    if road.known and road.first_trip_after:
        yield _(
            "%(section)s has had a new line or automatic signals since %(day)s. On the first trip, keep to "
            "%(clear)s km/h by day with a clear view, and otherwise to %(poor)s km/h: SR 3.78.2(e)."
        )(
            section=road.section,
            day=road.first_trip_after,
            clear=case.figures.number("road.clear-speed"),
            poor=case.figures.number("road.poor-speed"),
        )


def _is_electric_lp(case: Case) -> bool:
    return case.post is posts.LP and case.posting.traction == "electric"


def electric_road(case: Case, road: Knowledge) -> Iterator[Requirement]:
    """After six months off a section, an electric LP needs a certificate as well as the trips."""
    if not _is_electric_lp(case) or road.last_trip is None:
        return
    figure = case.figures["electric.months-off"]
    gaps = [*road.relearnt, (road.last_trip, case.on)]
    long_gaps = [(last, back) for last, back in gaps if back >= add_months(last, figure.number)]
    if long_gaps:
        last, back = long_gaps[-1]
        certified = (
            valid_one_since(case, "electric-road", back, road.section) if last != road.last_trip else None
        )
        reason = (
            _("Certified on %(day)s after learning the road again.")
            if certified
            else _(
                "Off the section for %(months)s months or more after %(last)s: a certificate must "
                "follow the trips."
            )
        )
        yield Requirement(
            "electric-road",
            CERTIFICATE_KINDS["electric-road"].title,
            certified is not None,
            "SR 17.09.5(4)",
            reason(day=certified or "", months=figure.number, last=last),
            subject=road.section,
            borrowed=figure.basis is Basis.BORROWED,
            arose_on=last,
        )


def electric_driving(case: Case) -> Iterator[Requirement]:
    """Six months without driving electric stock call for a refresher and an endorsed certificate."""
    if not _is_electric_lp(case):
        return
    figure = case.figures["electric.months-off"]
    since = max(promotions(case.person, case.on), default=date.min)
    driven = sorted(
        {
            trip.on
            for trip in case.person.trips
            if trip.purpose != "learning"
            and since <= trip.on <= case.on
            and (trip.traction or _traction_on(case, trip.on)) != "diesel"
        }
    )
    if not driven:
        return
    last = driven[0]
    for day in driven[1:]:
        last = _cleared(case, last, day)
        if day < add_months(last, figure.number):
            last = day
    last = _cleared(case, last, case.on)
    last_day = add_months(last, figure.number) - DAY
    reason = (
        _("Last drove, or was passed to drive, on %(last)s.")
        if case.on <= last_day
        else _("No electric driving counts since %(last)s: a refresher and a fresh endorsement are needed.")
    )
    yield Requirement(
        "electric-driving",
        _("Recent electric driving"),
        case.on <= last_day,
        "SR 17.09.5(3)",
        reason(last=last),
        last_day,
        case.due_from(last_day),
        borrowed=figure.basis is Basis.BORROWED,
    )


def _traction_on(case: Case, day: date) -> str:
    if len(case.person.postings) == 1:
        return case.posting.traction
    career = case.person.career(day)
    return career[-1].traction if career else ""


def _cleared(case: Case, last: date, day: date) -> date:
    """Where the clock stands on `day`: at `last`, or at the re-examination that ended a long break."""
    while (lapsed := add_months(last, case.figures.number("electric.months-off"))) <= day:
        course = valid_one_since(case, "refresher", last + DAY)
        if course is None:
            break
        endorsed = [valid_one_since(case, kind, max(lapsed, course)) for kind in ("electric", "lp-technical")]
        passed = min(filter(None, endorsed), default=date.max)
        if passed > day:
            break
        last = passed
    return last
