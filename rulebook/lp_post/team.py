"""Marking a Loco Pilot whose Station Master or gateman is a person: they answer for their own part only."""

from dataclasses import replace

from interlocking import events as e
from interlocking.lp_post.events import SIGNALS, CabMark
from rulebook.findings import Result
from rulebook.lp_post.papers import TO_PASS
from rulebook.lp_post.sheet import AT_METRES, CabLedger

# Our judgement, in seconds.
_LEADS_UP_TO = 600  # a critical breach this long before an accident has a part in it
_IDLE = 600  # standing this long with nothing to wait for is holding up the run


def _critical(ledger: CabLedger, since: int = 0) -> bool:
    return any(each.severity == "critical" and each.at >= since for each in ledger.facts.findings)


def _caused(ledger: CabLedger, accident: e.Accident) -> bool:
    facts = ledger.facts
    if facts.relieved and accident.at - (facts.done_at or 0) <= _LEADS_UP_TO:
        return True  # a signal passed at ON endangers other trains too
    if accident.train != facts.train:
        return False
    in_doubt = accident.where.startswith("gate ") and {"next", accident.where[5:]} & {*facts.doubtful_gates}
    in_time = any(mark.kind == "vehicles" and key not in facts.excused for key, mark in facts.seen.items())
    return bool(in_doubt) or in_time or _critical(ledger, accident.at - _LEADS_UP_TO)


def is_not_judged(ledger: CabLedger, event: e.Event) -> bool:
    """True for a team-mate's accident; and, once a signal has been passed at ON, for the rest of the run."""
    facts = ledger.facts
    if isinstance(event, e.Accident):
        facts.cut_short = not _caused(ledger, event)
        return facts.cut_short
    if facts.relieved:
        facts.caps, facts.owed = [], []
        if isinstance(event, e.Stopped) and event.train == facts.train:
            facts.standing_since = facts.now
    return facts.cut_short or facts.relieved


def _bars_the_way(ledger: CabLedger, mark: CabMark) -> bool:
    facts = ledger.facts
    if mark.hand == "red" or mark.kind in ("vehicles", "train"):
        return True
    if mark.at - ledger.odometer > AT_METRES:
        return False
    if mark.kind == "gate":
        return mark.name in facts.doubtful_gates and mark.hand != "green"
    papers = ledger.holds(mark.name, *TO_PASS) and (mark.last or mark.hand == "green")
    return mark.kind in SIGNALS and not (mark.off or mark.calling_on or papers)


def _idles(ledger: CabLedger) -> bool:
    facts = ledger.facts
    if facts.standing_since is None or "stopped" not in facts.acts or facts.cut_short:
        return False
    news = ("stopped", "attended to", "heard start", "heard back", "heard relief-attached")
    if ledger.since(facts.now - _IDLE, *news) or facts.overran or facts.trouble:
        return False
    unanswered = any(f"answered {serial}" not in facts.acts for serial in range(1, len(facts.papers) + 1))
    return unanswered or not any(_bars_the_way(ledger, mark) for mark in facts.seen.values())


def ran_its_course(ledger: CabLedger) -> bool:
    """False if the run was ended, or held up to the end, by somebody else."""
    return ledger.facts.done_at is not None or ledger.facts.accident or _idles(ledger)


def tested(ledger: CabLedger) -> bool:
    return ran_its_course(ledger) or _critical(ledger)


def close_early(ledger: CabLedger, pass_mark: int) -> Result:
    """What was done is marked, but part of a run is no proof of fitness."""
    ledger.facts.owed = []
    return replace(ledger.close(pass_mark, 2, 2), passed=False)
