"""A disabled train, a parting, a fire, and an authority that proves bad or is lost."""

from interlocking.lp_post import commands as c
from interlocking.lp_post.events import CabHeard
from rulebook.lp_post.papers import TO_PASS
from rulebook.lp_post.sheet import CabLedger

# Our allowances, in seconds from the first sign of trouble. They include the time that it takes to stop.
_FLASHER = 100
_GUARD = 240
_PROTECT = 360
_REPORT = 900
_APART_METRES = 45
_DISABLED = ("engine-failed", "jolt")


def _calls(ledger: CabLedger, *matters: str) -> list[str]:
    parties = ("control", ledger.station.code, *(each.code for each in ledger.station.neighbours))
    return [f"call {party} {matter}" for party in parties for matter in matters]


def _warn_guard(ledger: CabLedger) -> None:
    acts = ("whistle 0000", "call guard cannot-proceed", "call guard no-authority")
    ledger.cause("cannot-proceed")
    ledger.expect("lp-warn-guard", acts, _GUARD)
    ledger.expect("lp-red-to-guard", ("show red",), _GUARD)


def heard(ledger: CabLedger, message: CabHeard) -> None:
    facts, what = ledger.facts, message.what
    if what in _DISABLED:
        facts.trouble = what
        ledger.in_play("train-stopped-in-section")
        ledger.in_play("protect-stopped-train")
        _warn_guard(ledger)
        ledger.expect("lp-flasher", ("flasher on",), _FLASHER)
        ledger.expect("lp-report-stopped", _calls(ledger, "cannot-proceed"), _REPORT)
        if what == "jolt":
            ledger.expect("lp-protect-adjacent", ("protect adjacent",), _PROTECT)
    elif what in ("relief-attached", "all-clear"):
        facts.trouble, facts.halted_for, facts.halted_at = "", "section", facts.now
    elif what == "parted":
        facts.trouble = what
        ledger.in_play("train-parting")
        ledger.cause("parted", "cannot-proceed")
        ledger.expect("lp-parted-whistle", ("whistle -0-0",), 45)
        ledger.expect("lp-report-parted", _calls(ledger, "parted"), None)
    elif what == "rear-stopped":
        facts.trouble = "divided"
    elif what == "no-line-clear":
        facts.trouble = what
        ledger.in_play("train-without-authority")
        ledger.cause("no-authority")
        ledger.expect_a_stop("lp-no-authority-ran-on")
        _warn_guard(ledger)
        ledger.expect("lp-report-authority", _calls(ledger, "no-authority", "cannot-proceed"), _REPORT)
    elif what == "ticket-lost":
        ledger.in_play("train-without-authority")
        ledger.cause("ticket-lost")
        ledger.expect("lp-report-authority", (f"call {ledger.next_station} ticket-lost",), None)
    elif what == "fire":
        facts.trouble = what
        ledger.in_play("fire")
        ledger.cause("fire", "cannot-proceed")
        ledger.expect_a_stop("lp-fire-stop")
        ledger.expect("lp-fire-isolate", ("isolated",), None)
        ledger.expect("lp-report-fire", _calls(ledger, "fire"), _REPORT)
    elif what == "train-gone":
        facts.caps = [cap for cap in facts.caps if cap.duty != "lp-too-close"]


def called(ledger: CabLedger, call: c.CabCall) -> None:
    facts = ledger.facts
    if facts.trouble == "engine-failed" and call.to != "guard" and call.about == "cannot-proceed":
        ledger.expect("lp-protect-front", ("protect own",), _PROTECT, 0)


def flasher(ledger: CabLedger, command: c.CabFlasher) -> None:
    if command.on and "cannot-proceed" not in ledger.facts.causes and not ledger.facts.overran:
        ledger.find("lp-false-alarm")
    elif not command.on and ledger.facts.trouble == "jolt" and ledger.since(0, "flasher on"):
        ledger.find("lp-flasher")


def protected(ledger: CabLedger, order: c.CabProtect) -> None:
    if "cannot-proceed" not in ledger.facts.causes:
        ledger.find("lp-false-alarm")
    elif (order.near, order.count) != (600, 3) or order.far < 1200:
        ledger.find("lp-protect-distances", near=order.near, far=order.far, count=order.count)


def uncoupled(ledger: CabLedger, order: c.CabUncouple) -> None:
    facts = ledger.facts
    if facts.trouble != "fire":
        ledger.find("lp-false-alarm")
    elif order.side == "behind" and not facts.uncoupled_at:
        facts.uncoupled_at.append(ledger.odometer)
    elif order.side == "ahead" and len(facts.uncoupled_at) < 2:
        if not facts.uncoupled_at or ledger.odometer - facts.uncoupled_at[0] < _APART_METRES:
            ledger.find("lp-fire-isolate")
        facts.uncoupled_at = [0.0, ledger.odometer]


def stopped(ledger: CabLedger) -> None:
    facts = ledger.facts
    if facts.trouble == "parted":
        ledger.find("lp-parted-stopped")
    elif facts.trouble == "divided":
        facts.done_at = facts.now
    elif len(facts.uncoupled_at) == 2 and ledger.odometer - facts.uncoupled_at[1] >= _APART_METRES:
        ledger.note("isolated")
        facts.done_at = facts.now


def started(ledger: CabLedger) -> None:
    facts = ledger.facts
    if facts.trouble == "no-line-clear":
        told = facts.acts["heard no-line-clear"]
        if not ledger.since(told, *(f"holds {form}" for form in (*TO_PASS, "T/409"))):
            ledger.find("lp-no-authority-ran-on")
        facts.trouble, facts.halted_for, facts.halted_at = "", "section", told
