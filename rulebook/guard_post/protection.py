"""Protecting a train that stands in the section or at the first Stop signal: GR 6.03 and 4.44."""

from itertools import pairwise
from typing import TYPE_CHECKING

from interlocking import commands as c
from interlocking import events as e
from interlocking.guard_post import van as g
from interlocking.office import walking_time
from interlocking.on_foot import events as f
from interlocking.on_foot.commands import FootShow
from interlocking.station import opposite
from rulebook.on_foot.grader import APART

if TYPE_CHECKING:
    from rulebook.guard_post.grader import GuardGrader

FIRST, FAR = 600, 1200  # metres, on the broad gauge
_HELD = 15 * 60  # GR 4.44
STEEP_TO_STAND = 150  # SR 6.04.2.1, for roller bearings
# Our allowances.
_PACING = 40  # metres either way, for the first detonator
_SHORT = 10  # and short of the far three, for the length of the van
_GONE_BACK = 100
_TO_SET_OUT = 5 * 60
_SLOW_WALKER = 1.15
_AT_ONCE = 40
_TO_PIN_DOWN = 8 * 60
_TO_PUT_BACK = 60
_STOPS = tuple(f"guard-lp-{why}" for why in ("failed", "doubt", "derailed", "derailed-single", "stalled"))


def _out(m: "GuardGrader", end: str, where: float) -> float:
    """How far a place lies beyond that end of the train."""
    return (m.facts.rear - where if end == "rear" else where - m.facts.front) * m.heading


def _detonators(m: "GuardGrader", end: str) -> list[float]:
    line = opposite(m.brief.direction) if end == "adjacent" else m.brief.direction
    laid = (_out(m, end, where) for on, where in m.facts.laid if on == line or not m.facts.double_line)
    return sorted(out for out in laid if out > 0)


def _complete(laid: list[float]) -> bool:
    far = [out for out in laid if out >= FAR - _SHORT]
    spaced = [APART[0] <= after - before <= APART[1] for before, after in pairwise(far)]
    return any(abs(out - FIRST) <= _PACING for out in laid) and any(map(all, pairwise(spaced)))


def require(m: "GuardGrader", end: str, metres: float, besides: int = 0) -> None:
    """That end must be protected, in the time that it takes to walk so far."""
    if end not in m.facts.ends:
        m.facts.ends.append(end)
        m.in_play("protect-stopped-train")
        besides += _TO_PIN_DOWN * (0 < m.brief.gradient <= STEEP_TO_STAND)
        within = _TO_SET_OUT + besides + round(walking_time(0, metres) * _SLOW_WALKER)
        m.owe(f"guard-protect-{end}", "", within)
        if end in m.facts.protected:
            m.settle(f"guard-protect-{end}", "")


def _protected(m: "GuardGrader", end: str) -> None:
    m.facts.protected += [end] * (end not in m.facts.protected)
    m.settle(f"guard-protect-{end}", "")
    if end == "rear":
        m.settle("guard-held-fifteen", "")
    elif end == "adjacent":
        m.facts.forward_first = False


def _check_mark(m: "GuardGrader") -> None:
    m.owe("guard-check-mark", "", _TO_SET_OUT)
    if not m.is_marked():
        m.owe("guard-mark", "", _TO_SET_OUT)


def heard(m: "GuardGrader", topic: str) -> None:
    facts = m.facts
    if topic in _STOPS and not facts.ends:
        m.in_play("train-stopped-in-section")
        m.may_report("sm guard-cannot-proceed")
        _check_mark(m)
        m.owe("guard-red-to-engine", "", _TO_SET_OUT)
        m.owe("guard-advise", "", None)
        if facts.hand != "red":
            m.owe("guard-exchange-red", "", 90)
        length, walk = abs(facts.front - facts.rear), FAR + 20.0
        facts.forward_first = facts.double_line and topic in ("guard-lp-doubt", "guard-lp-derailed")
        if facts.forward_first and "derailed" in facts.troubles.values():
            require(m, "adjacent", length + walk)
            walk *= 3
        require(m, "rear", walk + 2 * length * facts.forward_first, 120 * facts.forward_first)
    elif topic == "guard-lp-assistant-gone":
        _protected(m, "rear")
    elif topic == "guard-lp-recall" and m.brief.work == "held":  # the signal may clear before he is far out
        for duty in ("guard-protect-rear", "guard-held-fifteen"):
            m.settle(duty, "")


def see(m: "GuardGrader", event: e.Event) -> None:
    facts = m.facts
    match event:
        case f.FootStood() if m.brief.work == "held" and not facts.ends and not facts.awaits_start:
            m.in_play("train-held-at-first-stop-signal")
            facts.signal_at_on = True
            _check_mark(m)
            m.owe("guard-held-fifteen", "", _HELD + 120)
            require(m, "rear", FAR + 20, _HELD)
        case f.FootMoved() if facts.ends:
            _moved(m, event)
        case f.FootDetonator(what="laid") if facts.ends:
            _laid(m, event)
        case f.FootDetonator(what="lifted"):
            _lifted(m, event)
        case f.FootSighted() if facts.ends:
            end = "rear" if event.direction == m.brief.direction else "adjacent"
            if end in facts.ends:
                facts.coming[event.train] = end
                if facts.hand != "red":
                    m.owe("guard-red-to-train", "", _AT_ONCE, train=event.train)
                if end not in facts.protected:
                    m.owe("guard-detonator-at-once", end, _AT_ONCE, train=event.train)
        case e.Stopped() if event.train in facts.coming:
            _protected(m, facts.coming.pop(event.train))
        case e.Started() if event.train == m.brief.train and m.brief.work in ("stopped", "held"):
            if any(out < FAR - _SHORT for out in _detonators(m, "rear")):
                m.find("guard-lift-intermediate")
        case g.GuardMarked() if m.is_marked():
            m.settle("guard-mark", "")
            m.settle("guard-check-mark", "")


def _moved(m: "GuardGrader", event: f.FootMoved) -> None:
    facts = m.facts
    if "adjacent" not in facts.ends and _out(m, "front", event.where) > -_GONE_BACK:
        facts.forward_first = False  # the whole train has been seen
    if _out(m, "rear", event.to) > _GONE_BACK:
        m.settle("guard-held-fifteen", "")
    if facts.forward_first and _out(m, "rear", event.where) > _GONE_BACK:
        m.find("guard-adjacent-first")


def _laid(m: "GuardGrader", event: f.FootDetonator) -> None:
    facts = m.facts
    if facts.hand != "red" and all(finding.duty != "guard-red-going-out" for finding in facts.findings):
        m.find("guard-red-going-out")
    for end in facts.ends:
        if _out(m, end, event.where) in _detonators(m, end):
            m.settle("guard-detonator-at-once", end)
        if _complete(_detonators(m, end)):
            _protected(m, end)
            m.settle("guard-keep-protection", end)


def _lifted(m: "GuardGrader", event: f.FootDetonator) -> None:
    facts = m.facts
    recalled = m.brief.work in ("stopped", "held") and (facts.awaits_start or facts.has_started)
    for end in facts.protected:
        left, out = _detonators(m, end), _out(m, end, event.where)
        if recalled:
            if end == "rear" and out >= FAR - _SHORT and sum(each >= FAR - _SHORT for each in left) < 3:
                m.find("guard-leave-three")
        elif end == "front" and facts.division and out >= FAR - _SHORT:
            continue  # the three are picked up for the returning engine: SR 6.09.7.1.2
        elif _complete(sorted([*left, out])) and not _complete(left):
            m.owe("guard-keep-protection", end, _TO_PUT_BACK)


def given(m: "GuardGrader", command: c.Command) -> None:
    if isinstance(command, FootShow) and m.facts.hand == "red":
        m.settle("guard-exchange-red", "")
        m.settle("guard-red-to-train", "")


def did(m: "GuardGrader", job: c.Command) -> None:
    if isinstance(job, g.GuardAtVan) and job.task in ("check-mark", "red-to-engine"):
        m.settle(f"guard-{job.task}", "")


def said(m: "GuardGrader", words: str) -> None:
    if words in ("sm guard-cannot-proceed", "sm foot-parted"):
        m.settle("guard-advise", "")
