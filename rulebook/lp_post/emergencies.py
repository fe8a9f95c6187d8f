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
_BRAKING = 15  # seconds for which the front portion of a parted train may be braked
_CRAWL = 10  # km/h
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
        ledger.waive("lp-protect-front")
    elif what == "coming-back":
        _recalled(ledger)
    elif what in ("uncoupled-behind", "uncoupled-ahead"):
        _set_apart(ledger, what.removeprefix("uncoupled-"))
    elif what == "parted":
        facts.trouble = what
        ledger.in_play("train-parting")
        ledger.cause("parted", "cannot-proceed")
        ledger.expect("lp-parted-whistle", ("whistle -0-0",), 45)
        ledger.expect("lp-report-parted", _calls(ledger, "parted"), None)
    elif what == "rear-stopped":
        facts.trouble = "divided"
        ledger.waive("lp-parted-stopped")
    elif what == "no-line-clear":
        facts.trouble = what
        ledger.in_play("train-without-authority")
        ledger.cause("no-authority")
        ledger.expect_a_stop("lp-no-authority-ran-on")
        _warn_guard(ledger)
        ledger.expect("lp-protect-no-authority", ("protect own",), _PROTECT)
        ledger.expect("lp-report-authority", _calls(ledger, "no-authority", "cannot-proceed"), _REPORT)
    elif what == "ticket-lost":
        ledger.in_play("train-without-authority")
        ledger.cause("ticket-lost", "no-authority", "cannot-proceed")  # going on is allowed, not demanded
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


def _recalled(ledger: CabLedger) -> None:
    facts = ledger.facts
    unauthorised = facts.trouble == "no-line-clear" and not ledger.since(
        facts.acts["heard no-line-clear"], "handed"
    )
    if unauthorised or facts.trouble in _DISABLED:
        ledger.find("lp-recalled-early")


def called(ledger: CabLedger, call: c.CabCall) -> None:
    facts = ledger.facts
    if call.to == "guard":
        return
    if facts.trouble in _DISABLED and call.about == "cannot-proceed":
        ledger.expect("lp-protect-front", ("protect own",), _PROTECT, 0)
    stopped_for_it = facts.standing_since is not None and ledger.since(0, "heard ticket-lost")
    if stopped_for_it and call.about in ("ticket-lost", "no-authority"):
        ledger.waive("lp-report-authority")


def driven(ledger: CabLedger, command: c.CabPower | c.CabBrake | c.CabDrawUp) -> None:
    """Braking to a stop is the fault, even if the rear portion happens to stop first."""
    if ledger.facts.trouble != "parted":
        return
    speed = 0 if isinstance(command, c.CabBrake) else command.speed
    if speed is not None and speed <= _CRAWL:
        ledger.expect("lp-parted-stopped", ("kept moving",), _BRAKING)
    else:
        ledger.note("kept moving")


def flasher(ledger: CabLedger, command: c.CabFlasher) -> None:
    if command.on and "cannot-proceed" not in ledger.facts.causes and not ledger.facts.overran:
        ledger.find("lp-false-alarm")
    elif not command.on and ledger.facts.trouble in _DISABLED and ledger.since(0, "flasher on"):
        # Until help has been called, a passing train may have to be stopped for it.
        if ledger.facts.trouble == "jolt" or not ledger.since(0, *_calls(ledger, "cannot-proceed")):
            ledger.find("lp-flasher")


def protected(ledger: CabLedger, order: c.CabProtect) -> None:
    usual = (order.near, order.count) == (600, 3) and order.far >= 1200
    on_602 = (order.near, order.far, order.count) == (250, 500, 2) and ledger.since(0, "holds T/C 602")
    if "cannot-proceed" not in ledger.facts.causes:
        ledger.find("lp-false-alarm")
    elif not (usual or on_602):  # SR 6.02.3 has distances of its own
        ledger.find("lp-protect-distances", near=order.near, far=order.far, count=order.count)
    if ledger.facts.trouble == "jolt" and not ledger.since(0, "protect adjacent"):
        ledger.find("lp-protect-adjacent")


def uncoupled(ledger: CabLedger, order: c.CabUncouple) -> None:
    if ledger.facts.trouble != "fire":
        ledger.find("lp-false-alarm")
    elif not ledger.since(0, f"heard uncoupled-{order.side}"):
        ledger.note("uncoupling")


def _set_apart(ledger: CabLedger, side: str) -> None:
    facts = ledger.facts
    facts.acts.pop("uncoupling", None)
    if side == "behind" and not facts.uncoupled_at:
        facts.uncoupled_at.append(ledger.odometer)
    elif side == "ahead" and len(facts.uncoupled_at) < 2:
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
    if facts.acts.pop("uncoupling", None) is not None:
        ledger.find("lp-moved-while-uncoupling")
    if facts.trouble == "no-line-clear":
        told = facts.acts["heard no-line-clear"]
        if not ledger.since(told, *(f"holds {form}" for form in (*TO_PASS, "T/409"))):
            ledger.find("lp-no-authority-ran-on")
        facts.trouble, facts.halted_for, facts.halted_at = "", "section", told
