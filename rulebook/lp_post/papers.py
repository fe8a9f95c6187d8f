"""Papers handed up: whether each is in order, and what signing for it commits the Loco Pilot to."""

from interlocking.lp_post.commands import CabAnswer
from interlocking.lp_post.events import CabMark, CabPaper
from rulebook.lp_post.sheet import CabCap, CabJudged, CabLedger
from rulebook.zones import ZONES

TO_PASS = ("T/369(3b)", "T/C 1425", "T/D 1425")
_CAUTION_ORDERS = ("T/409", "T/A 409")


def _flaw(ledger: CabLedger, paper: CabPaper) -> str:
    facts, layout = ledger.facts, ledger.layout
    heading = ledger.station.heading(facts.direction)
    posts = [layout.signals.get(name) for name in paper.signals]
    if paper.train != facts.train:
        return "lp-paper-other-train"
    if not paper.signed or paper.countersigned is False:
        return "lp-paper-unsigned"
    if any(post and post.heading != heading for post in posts):
        return "lp-paper-other-signal"
    into_section = any(post is None or layout.is_last_stop_signal(post.name) for post in posts)
    if paper.form in TO_PASS and into_section:
        by_zone = ZONES[ledger.station.zone].last_stop_authority[facts.direction == "DN"]
        if paper.form != ("T/369(3b)" if ledger.automatic else by_zone):
            return "lp-paper-wrong-form"
    return ""


def handed(ledger: CabLedger, paper: CabPaper) -> None:
    ledger.facts.papers.append(CabJudged(paper, _flaw(ledger, paper)))
    ledger.note("attended to")
    ledger.note("handed")
    if paper.form in _CAUTION_ORDERS:
        ledger.in_play("caution-order")
    if paper.gate:
        ledger.in_play("gate-telephone-failure")
        ledger.facts.doubtful_gates.append(paper.gate)


def answered(ledger: CabLedger, answer: CabAnswer) -> None:
    judged = ledger.facts.papers[answer.serial - 1]
    judged.held = answer.accept
    if answer.accept and judged.flaw:
        ledger.find(judged.flaw, form=judged.paper.form)
    elif not answer.accept and not judged.flaw:
        ledger.find("lp-paper-refused", form=judged.paper.form)
    elif answer.accept:
        ledger.note(f"holds {judged.paper.form}")


def entering_section(ledger: CabLedger, signal: CabMark) -> None:
    """Past the last stop signal of the station in rear."""
    facts = ledger.facts
    orders = [each for each in facts.papers if each.paper.form in _CAUTION_ORDERS]
    if orders and not any(each.held and not each.flaw for each in orders):
        ledger.find("lp-no-caution-order")
    limit = 10 if facts.thick else 25
    if ledger.holds(signal.name, "T/C 602"):
        ledger.in_play("total-interruption-double")
        facts.caps.append(CabCap("lp-speed-no-line-clear", limit, signal.at, until=("home",)))
    if paper := ledger.holds(signal.name, "T/D 912"):
        ledger.in_play("automatic-prolonged-failure")
        if paper.speed:
            facts.caps.append(CabCap("lp-speed-prolonged-failure", limit, signal.at, until=("home",)))
