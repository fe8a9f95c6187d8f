"""Gates, boards, turnouts, flags, detonators and a train ahead."""

from interlocking.lp_post.events import CabMark
from rulebook.lp_post.sheet import CAUTIOUS, CabCap, CabLedger

_WHISTLES = ("whistle intermittent", "whistle continuous")
_AFTER_DETONATORS = 1500  # GR 3.78(2)(d)
_BOARD_BEFORE = 30  # GR 15.09(1)(d)
_GAP = 150  # SR 9.02.6.1


def sighted(ledger: CabLedger, mark: CabMark) -> None:
    facts = ledger.facts
    if facts.in_team and (mark.kind == "vehicles" or (mark.kind, mark.hand) == ("flag", "red")):
        if mark.at - ledger.odometer < ledger.room_to_slow(0, emergency=True):
            facts.excused.append(mark.key)
    if mark.kind == "vehicles" and ledger.automatic and not facts.thick:
        facts.caps.append(CabCap("lp-too-close", 0, mark.at - _GAP, mark.at))
    elif mark.kind == "gate" and not mark.attended:
        ledger.cause("gateman-absent")
    if mark.kind == "vehicles" or (mark.kind == "flag" and mark.hand == "red"):
        ledger.cause("cannot-proceed")
        ledger.waive("lp-report-detonators")


def passed(ledger: CabLedger, mark: CabMark) -> None:
    facts, length = ledger.facts, ledger.performance.length
    if mark.kind == "turnout":
        facts.caps.append(CabCap("lp-speed-turnout", 30, mark.at, mark.end + length))
    elif mark.kind == "speed-board":
        facts.caps.append(
            CabCap("lp-speed-restriction", mark.figure, mark.at + _BOARD_BEFORE, mark.end + length)
        )
    elif mark.kind == "end-board":
        ledger.expect("lp-all-right", ("show green",), 60, facts.now - 20)
    elif mark.kind == "whistle-board" and mark.name in facts.doubtful_gates:
        facts.caps.append(CabCap("lp-speed-gate", CAUTIOUS, mark.at + 500, until=("gate",)))
    elif mark.kind == "gate":
        _gate(ledger, mark)
    elif mark.kind == "detonators":
        _detonators(ledger, mark)
    elif mark.key in facts.excused:
        ledger.expect_a_stop("lp-red-hand-signal")
    elif mark.hand == "red":
        ledger.find("lp-red-hand-signal")


def exploded(ledger: CabLedger) -> None:
    ledger.in_play("detonator-explosion")
    ledger.cause("detonators")
    ledger.expect("lp-detonator-whistle", _WHISTLES, 20, ledger.facts.now - 5)


def _detonators(ledger: CabLedger, mark: CabMark) -> None:
    exploded(ledger)
    start, station = mark.at + ledger.room_to_slow(CAUTIOUS), ledger.next_station
    ledger.facts.caps.append(CabCap("lp-speed-detonators", CAUTIOUS, start, mark.at + _AFTER_DETONATORS))
    if "cannot-proceed" not in ledger.facts.causes:
        ledger.expect("lp-report-detonators", (f"call {station} detonators",), None, station=station)


def _gate(ledger: CabLedger, gate: CabMark) -> None:
    facts = ledger.facts
    if not ledger.since(facts.acts.get("passed whistle-board", 0) - 20, *_WHISTLES):
        ledger.find("lp-gate-whistle", gate=gate.name)
    at_its_signal = "next" in facts.doubtful_gates
    if not at_its_signal and gate.name not in facts.doubtful_gates:
        return
    facts.doubtful_gates = [name for name in facts.doubtful_gates if name not in ("next", gate.name)]
    if gate.hand != "green":
        ledger.find("lp-gate-unchecked", gate=gate.name)
    if not gate.attended:
        ledger.expect("lp-gate-reopen", ("heard gate-opened",), None, gate=gate.name)
        if at_its_signal:
            station = ledger.next_station
            ledger.expect("lp-report-gateman", (f"at {station} gateman-absent",), None, station=station)
