"""Stopping and starting, all-right signals, and being held at the first Stop signal."""

from interlocking.lp_post.events import SIGNALS, CabMark
from rulebook.lp_post.sheet import AT_METRES, CabLedger

_HELD_SECONDS = 300 + 120  # GR 4.44, and our allowance
_ALL_RIGHT_WITHIN = 60
_DETAINED = 300
_LONG_WHISTLES = ("whistle -", "whistle continuous", "whistle intermittent")


def stopped(ledger: CabLedger, on_a_line: bool) -> None:
    facts = ledger.facts
    facts.standing_since = facts.now
    ledger.note("stopped")
    facts.excused = []
    for mark in facts.seen.values():
        if mark.kind == "distant" and not mark.off:  # its P marker can be read from here
            facts.waited.setdefault(mark.name, 0)
    near = (mark for mark in facts.seen.values() if mark.at - ledger.odometer <= AT_METRES)
    signal = min((mark for mark in near if mark.kind in SIGNALS), key=lambda mark: mark.at, default=None)
    facts.standing_at = signal.name if signal else ""
    halt = "starter" if on_a_line or (signal and signal.kind == "starter") else facts.standing_at
    if halt and halt != facts.halted_for:
        facts.halted_for, facts.halted_at = halt, facts.now
    if signal and signal.name not in facts.waited:
        facts.waited[signal.name] = 0
        if signal.kind == "home":
            _outside_the_home(ledger, signal)


def _outside_the_home(ledger: CabLedger, home: CabMark) -> None:
    whistle, since = ("whistle continuous", "whistle intermittent"), ledger.facts.now
    if ledger.since(0, "holds T/C 602"):
        ledger.expect("lp-held-whistle", whistle, 120, since - 30, signal=home.name)
    elif home.aspect == "red" and not home.calling_on and home.hand == "none":
        if not ledger.since(0, "heard wait", "holds T/369(1)"):
            ledger.expect("lp-held-whistle", (*whistle, "attended to"), _HELD_SECONDS, signal=home.name)
            ledger.expect(
                "lp-held-assistant", ("send station", "attended to"), _HELD_SECONDS, signal=home.name
            )
            ledger.note("held")


def started(ledger: CabLedger) -> None:
    facts = ledger.facts
    stood = facts.now - (facts.standing_since or facts.now)
    if facts.standing_at:
        facts.waited[facts.standing_at] += stood
    if ledger.since(facts.now - stood, "held") and stood >= _HELD_SECONDS - 120:
        ledger.in_play("train-held-at-first-stop-signal")
    facts.standing_since, facts.standing_at = None, ""
    ledger.note("started")
    # Drawing ahead to set a burning vehicle apart leaves nobody behind.
    if facts.crew_out and facts.crew_out != ["gate"] and facts.trouble != "fire":
        ledger.find("lp-crew-left-behind")
    if facts.halted_for == "section":
        _on_the_way(ledger, "")


def past_signal(ledger: CabLedger, signal: CabMark) -> None:
    """Creeping up to a signal is no start, so the duties of starting are checked as it is passed."""
    facts = ledger.facts
    if facts.halted_for in (signal.name, signal.kind):
        _on_the_way(ledger, signal.name if facts.place == "rear" or signal.kind == "starter" else "")
        ready = max(facts.acts.get(act, facts.now) for act in (f"off {signal.name}", "heard start"))
        if signal.off and facts.acts["started"] - ready > _DETAINED:
            ledger.find("lp-detention", signal=signal.name)
    elif signal.kind == "starter":
        ran_through(ledger)


def ran_through(ledger: CabLedger) -> None:
    facts = ledger.facts
    if facts.halts:
        ledger.find("lp-missed-halt")
    since = facts.acts.get("passed home", facts.now) - 20
    ledger.expect("lp-all-right", ("show green",), 15, since)
    ledger.expect("lp-through-whistle", _LONG_WHISTLES, 15, since)


def _on_the_way(ledger: CabLedger, from_a_station: str) -> None:
    facts = ledger.facts
    ledger.in_play("starting-a-train")
    ledger.in_play("all-right-signals")
    if not ledger.since(facts.halted_at, "heard start"):
        key = "lp-start-without-guard" if from_a_station else "lp-restart-without-guard"
        ledger.find(key, signal=from_a_station)
    if not ledger.since(facts.halted_at, "whistle -0", "whistle -"):
        ledger.find("lp-starting-whistle")
    start = facts.acts["started"]
    ledger.expect("lp-all-right", ("show green",), _ALL_RIGHT_WITHIN, start - 10)
    ledger.expect("lp-guard-silent", ("heard all-right", "stopped"), 2 * _ALL_RIGHT_WITHIN, start)
    facts.halted_for = ""
