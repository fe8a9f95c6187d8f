"""Papers handed up: whether each is in order, and what signing for it commits the Loco Pilot to."""

from interlocking.lp_post.commands import CabAnswer
from interlocking.lp_post.events import CabMark, CabPaper
from rulebook.lp_post.sheet import CabCap, CabJudged, CabLedger
from rulebook.zones import ZONES

TO_PASS = ("T/369(3b)", "T/C 1425", "T/D 1425")
_CAUTION_ORDERS = ("T/409", "T/A 409")


def _names_no_signal(ledger: CabLedger, paper: CabPaper) -> bool:
    rear = f"{ledger.layout.rear[ledger.facts.direction].neighbour}-LSS"
    unknown = any(name not in ledger.layout.signals and name != rear for name in paper.signals)
    return unknown or (paper.form in TO_PASS and not paper.signals)


def _open_to_doubt(ledger: CabLedger, paper: CabPaper) -> bool:
    """A person may write anything. Only a paper that is plainly complete and of use must be taken."""
    facts = ledger.facts
    if paper.form == "T/409":
        return paper.km_from is None or not (paper.gate or (paper.speed and paper.km_to is not None))
    useful = {facts.standing_at, facts.overran, ledger.layout.ahead[facts.direction].signal} - {""}
    if paper.form not in TO_PASS or not paper.description or not useful & set(paper.signals):
        return True
    post = ledger.layout.signals.get(paper.signals[0])
    if post is None or ledger.layout.is_last_stop_signal(post.name):
        return paper.pn is None
    return not paper.line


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
    if facts.in_team and _names_no_signal(ledger, paper):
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
    if ledger.facts.in_team:
        ledger.note(f"answered {answer.serial}")
    if answer.accept and judged.flaw:
        ledger.find(judged.flaw, form=judged.paper.form)
    elif not answer.accept and not judged.flaw:
        if not (ledger.facts.in_team and _open_to_doubt(ledger, judged.paper)):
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
