"""The assurance registers. Each kind of signature stands for itself alone."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from datetime import date

from training.rules import posts
from training.rules.dates import DAY, add_months, days_between
from training.rules.facts import Revision, Signature, Spell
from training.rules.figures import Basis, Figures
from training.rules.presence import days_worked
from training.rules.requirement import Case, Requirement
from training.rules.words import Words, fold
from training.rules.words import words as _

RULE_BOOKS = ("G&SR", "Block Working Manual", "Accident Manual", "Working Time Table")
TITLES = {
    "swr": _("Working rules assurance"),
    "fog": _("Fog assurance"),
    "amendment": _("Rule-book amendment"),
    "ni": _("Non-interlocked working"),
    "gate": _("Gate instructions"),
}
_BOOK_SPELLINGS = {fold(book): book for book in RULE_BOOKS} | {
    "gandsr": "G&SR",
    "bwm": "Block Working Manual",
    "am": "Accident Manual",
    "wtt": "Working Time Table",
}
_AMENDMENT = re.compile(rf"({'|'.join(_BOOK_SPELLINGS)})(?:amendment|correction|slip|as|cs|number|no)*0*(.+)")


def amendment_key(reference: str) -> str:
    """The same for "G&SR 12", "GSR AS-12" and "G & SR amendment slip no. 12"."""
    match = _AMENDMENT.fullmatch(fold(reference))
    return f"{_BOOK_SPELLINGS[match[1]]} {match[2]}" if match else fold(reference)


def in_force(revisions: Sequence[Revision], on: date) -> Revision | None:
    """Of two that came into force on one day, the one entered later."""
    begun = sorted((r for r in revisions if r.in_force_from <= on), key=lambda r: r.in_force_from)
    return begun[-1] if begun else None


def reissue_due(revisions: Sequence[Revision], figures: Figures, on: date) -> date | None:
    """When the edition in force is, or was, due for reissue. It stays in force regardless."""
    latest = in_force(revisions, on)
    if latest is None:
        return None
    edition = [r for r in revisions if r.edition == latest.edition and r.in_force_from <= on]
    first = min(r.issued_on or r.in_force_from for r in edition)
    most = figures.number("swr.reissue-slips")
    slips = sorted(r.issued_on or r.in_force_from for r in edition if r.slip)
    # Slip 7 shows that there were five, even if the earlier ones were never entered.
    numbered = [r.issued_on or r.in_force_from for r in edition if r.slip.isdecimal() and int(r.slip) >= most]
    return min([add_months(first, figures.number("swr.reissue-months")), *slips[most - 1 :], *numbered])


def _signatures(case: Case, kind: str) -> list[Signature]:
    here = (s for s in case.person.signatures if s.kind == kind and s.station == case.place.code)
    return sorted((s for s in here if s.signed_on <= case.on), key=lambda s: s.signed_on)


def _requirement(case: Case, kind: str, rule: str, met: bool, reason: Words) -> Requirement:
    return Requirement(f"{kind}-assurance", TITLES[kind], met, rule, reason, subject=case.place.code)


def _signed_before_joining(case: Case, signed: date) -> date | None:
    joined = case.person.joined(case.place.code, case.on)
    stale = joined and days_between(signed, joined) >= case.local_figures.number("swr.days-away")
    return joined if stale else None


def _declaration(case: Case, kind: str, rule: str) -> Requirement:
    """A signature for the working rules in force, given since joining."""
    unsigned = _requirement(case, kind, rule, False, _("Not signed at %(station)s.")(station=case.place.code))
    signatures = _signatures(case, kind)
    if not signatures:
        return unsigned
    revision = in_force(case.place.revisions, case.on)
    current = [
        s
        for s in signatures
        if revision is None or (s.signed_on >= revision.in_force_from and s.for_rules in ("", revision.label))
    ]
    if revision and not current:
        reason = _("Last signed on %(signed)s, but not for %(rules)s, in force from %(since)s.")
        reason = reason(signed=signatures[-1].signed_on, rules=revision.label, since=revision.in_force_from)
        return replace(unsigned, reason=reason, arose_on=revision.in_force_from)
    signed = current[-1].signed_on
    if joined := _signed_before_joining(case, signed):
        reason = _("Last signed on %(signed)s, and not afresh on joining on %(joined)s.")
        return replace(unsigned, reason=reason(signed=signed, joined=joined), arose_on=joined)
    good = replace(unsigned, met=True, reason=_("Signed on %(signed)s.")(signed=signed), arose_on=signed)
    if revision is None:
        unknown = _("Assumed: the working rules have not changed since; no edition is on record.")
        good = replace(good, assumptions=(unknown,))
    coming = [r for r in case.place.revisions if r.issued_on and r.issued_on <= case.on < r.in_force_from]
    if coming:
        change = min(coming, key=lambda r: r.in_force_from)
        reason = _("Signed on %(signed)s. To be signed again when %(rules)s comes into force on %(since)s.")
        reason = reason(signed=signed, rules=change.label, since=change.in_force_from)
        last_day = change.in_force_from - DAY
        good = replace(good, reason=reason, valid_to=last_day, due_from=case.due_from(last_day))
    return good


def _working_rules(case: Case) -> Requirement:
    """The declaration, which an absence also ends."""
    figure = case.local_figures["swr.days-away"]
    limit, station = figure.number, case.place.code
    declared = replace(_declaration(case, "swr", figure.rule), borrowed=figure.basis is Basis.BORROWED)
    signed = declared.arose_on
    if not declared.met or signed is None:
        return declared
    spells = [duty for duty in case.person.duties if duty.station == station and duty.start <= case.on]
    posted_here = station == case.posting.headquarters
    if not spells and posted_here and case.local_figures.says("swr.posting-is-presence"):
        spells = [Spell(case.person.joined(station, case.on) or date.min, None, station)]
        present = _("Assumed: working at headquarters all along; no duty there is on record.")
        declared = replace(declared, assumptions=(*declared.assumptions, present))

    def clock_start(last_duty: date | None) -> date:
        # Signing during an absence counts only once that absence has called for it.
        return signed if last_duty is None or days_between(last_duty, signed) >= limit else last_duty

    worked = days_worked(case.person, spells, case.on)
    last_duty = None
    for start, end in [*worked, (case.on, case.on)]:
        since = clock_start(last_duty)
        if start > signed and days_between(since, start) >= limit:
            reason = _(
                "Last signed on %(signed)s, and not since being away from %(station)s for %(days)s days "
                "after %(since)s. %(limit)s days or more call for a fresh declaration."
            )
            days = days_between(since, start)
            reason = reason(signed=signed, station=station, days=days, since=since, limit=limit)
            return replace(declared, met=False, reason=reason, valid_to=since + limit * DAY, arose_on=since)
        last_duty = max(end, last_duty or end)
    last_duty = max((end for _start, end in worked), default=None)
    if last_duty == case.on:
        return declared
    return replace(
        declared, valid_to=min(declared.valid_to or date.max, clock_start(last_duty) + limit * DAY)
    )


def _fog(case: Case) -> Iterator[Requirement]:
    figure = case.local_figures["fog.every-october"]
    if not (case.posting.fog_signalman or (figure.value and case.post.october_fog)):
        return
    unsigned = _requirement(
        case, "fog", figure.rule, False, _("Not signed at %(station)s.")(station=case.place.code)
    )
    unsigned = replace(unsigned, borrowed=figure.basis is Basis.BORROWED)
    signatures = _signatures(case, "fog")
    if not signatures:
        yield unsigned
        return
    signed = signatures[-1].signed_on
    if joined := _signed_before_joining(case, signed):
        reason = _("Last signed on %(signed)s, and not afresh on joining on %(joined)s.")
        yield replace(unsigned, reason=reason(signed=signed, joined=joined), arose_on=joined)
    elif not figure.value:
        yield replace(unsigned, met=True, reason=_("Signed on %(signed)s.")(signed=signed))
    else:
        year = signed.year + (signed.month >= 10)
        last_day = date(year, 10, 31)
        reason = _("Last signed on %(signed)s; due again in October %(year)s.")(signed=signed, year=year)
        yield replace(
            unsigned, met=case.on <= last_day, reason=reason, valid_to=last_day, due_from=date(year, 10, 1)
        )


def _amendments(case: Case) -> Iterator[Requirement]:
    signatures = [s for s in case.person.signatures if s.kind == "amendment" and s.signed_on <= case.on]
    last_signed = {
        amendment_key(s.reference): s.signed_on for s in sorted(signatures, key=lambda s: s.signed_on)
    }
    for amendment in case.railway.amendments.get(case.place.zone, ()):
        signed = last_signed.get(amendment_key(amendment.label), date.min)
        if signed < amendment.issued_on <= case.on:
            reason = _("%(amendment)s, issued on %(issued)s, is not signed for.")
            yield replace(
                _requirement(
                    case,
                    "amendment",
                    "SR 2.03.3",
                    False,
                    reason(amendment=amendment.label, issued=amendment.issued_on),
                ),
                subject=amendment.label,
                bars_duty=case.local_figures.says("amendment.bars-duty"),
                borrowed=case.place.zone != "SCR",
                arose_on=amendment.issued_on,
            )


def _non_interlocked(case: Case) -> Iterator[Requirement]:
    for working in case.place.non_interlocked:
        if not min(working.issued_on, working.start) <= case.on <= (working.end or case.on):
            continue
        signed = [
            s.signed_on
            for s in _signatures(case, "ni")
            if s.signed_on >= working.issued_on and fold(s.reference) in ("", fold(working.reference))
        ]
        reason = (
            _("Signed for %(notice)s on %(signed)s.")(notice=working.reference, signed=signed[-1])
            if signed
            else _("%(notice)s is to be signed for, after briefing, before work under it from %(start)s.")(
                notice=working.reference, start=working.start
            )
        )
        yield replace(
            _requirement(
                case, "ni", "Appendix III, 4.1(ii)", bool(signed) or case.on < working.start, reason
            ),
            subject=working.reference,
            valid_to=working.end if signed else working.start - DAY,
            due_from=None if signed else working.issued_on,
            borrowed=case.place.zone != "SCR",
        )


def assurance_requirements(case: Case) -> Iterator[Requirement]:
    if case.post.signs_working_rules:
        yield _working_rules(case)
        yield from _non_interlocked(case)
        yield from _amendments(case)
    if case.post.signs_working_rules or case.post.gateman:
        yield from _fog(case)
    if case.post is posts.ENGINEERING_GATEMAN or (
        case.post.gateman and case.local_figures.says("gate.every-gateman")
    ):
        declared = _declaration(case, "gate", "Gate instructions, paras 13 and 24")
        if case.place.zone != "CR":
            lent = _("Assumed: Central Railway’s rule on signing the gate’s instructions holds here too.")
            declared = replace(declared, assumptions=(*declared.assumptions, lent))
        yield declared
