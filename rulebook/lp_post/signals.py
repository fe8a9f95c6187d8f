"""Fixed signals: what must have happened before each kind is passed, and the speed beyond it."""

from interlocking.lp_post.events import SIGNALS, CabMark
from interlocking.station import ALL_STOP_SIGNALS
from rulebook.lp_post.papers import TO_PASS
from rulebook.lp_post.sheet import CAUTIOUS, CabCap, CabLedger

_DEFECTIVE = ("dark", "flickering")
_STEADY_SECONDS = 60  # SR 3.74
_WAIT_AT_IB = 300  # GR 3.75(3)
_WHISTLE_WITHIN = 20
_WHISTLE_BEFORE = 90


def sighted(ledger: CabLedger, signal: CabMark, before: CabMark | None) -> None:
    facts, name = ledger.facts, signal.name
    if before and before.aspect == "flickering" != signal.aspect:
        ledger.note(f"steady {name}")
    if signal.off or signal.calling_on or signal.hand == "green":
        ledger.note("attended to")
        if signal.off and not (before and before.off):
            ledger.note(f"off {name}")
    if signal.off:
        return
    ledger.cause("signal-defective")
    unforeseen = before.off if before else signal.kind == "distant" or not facts.warned
    if unforeseen and signal.at - ledger.odometer < ledger.room_to_slow(0, emergency=True):
        facts.excused.append(name)
    if signal.aspect in _DEFECTIVE and not ledger.holds(name, "T/D 912"):
        ledger.in_play("defective-distant" if signal.kind == "distant" else "signal-blank-or-flickering")
        facts.acts.setdefault(f"defective {name}", facts.now)


def passed(ledger: CabLedger, signal: CabMark) -> None:
    facts, name = ledger.facts, signal.name
    facts.warned = signal.aspect not in ("green", "double-yellow")
    _forget_if_sound(ledger, signal)
    if (first := facts.acts.get(f"defective {name}")) is not None:
        ledger.expect("lp-signal-whistle", ("whistle -00",), 3 * _WHISTLE_WITHIN, first, signal=name)
    if ledger.automatic and facts.thick and signal.aspect in ("yellow", "double-yellow"):
        start = signal.at + ledger.room_to_slow(30)
        facts.caps.append(CabCap("lp-speed-fog", 30, start, until=ALL_STOP_SIGNALS))
    if signal.kind == "home" and ledger.since(0, "holds T/C 602") and name not in facts.waited:
        ledger.find("lp-no-stop-outside", signal=name)
    if signal.hand == "red":
        ledger.find("lp-red-hand-signal")
    elif signal.off:
        if ledger.since(facts.now - _STEADY_SECONDS + 1, f"steady {name}") and name not in facts.excused:
            ledger.find("lp-not-steady", signal=name)
        if signal.kind == "starter" and ledger.holds(ledger.layout.ahead[facts.direction].signal, *TO_PASS):
            _over_points(ledger, "lp-speed-points", 15, signal.at, signal.end)
    elif signal.kind == "distant":
        if name in facts.excused and name not in facts.waited:
            ledger.expect_a_stop("lp-distant-no-stop", signal=name)
        elif name not in facts.waited:
            ledger.find("lp-distant-no-stop", signal=name)
    elif name in facts.excused and name not in facts.waited:
        ledger.in_play("signal-passed-at-on")
        ledger.cause("passed-at-on")
        facts.overran, facts.overran_points = name, signal.end
        ledger.expect_a_stop("lp-overrun-stop", signal=name)
    elif not _with_authority(ledger, signal):
        ledger.find("lp-passed-at-on", signal=name)
        ledger.cause("passed-at-on")
        facts.relieved, facts.done_at = True, facts.now


def _forget_if_sound(ledger: CabLedger, passed: CabMark) -> None:
    """A signal that came OFF and was passed leaves nothing to call defective."""
    facts = ledger.facts
    if not passed.off or f"defective {passed.name}" in facts.acts:
        ledger.note("passed a doubtful signal")
    in_sight = any(mark.kind in SIGNALS and not mark.off for mark in facts.seen.values())
    if not (in_sight or ledger.since(0, "passed a doubtful signal", "handed")):
        facts.causes = [cause for cause in facts.causes if cause != "signal-defective"]


def restarted(ledger: CabLedger) -> None:
    """After running past a signal that went to ON too late to stop."""
    facts = ledger.facts
    if facts.in_team and facts.overran == ledger.layout.ahead[facts.direction].signal:
        if not (ledger.holds(facts.overran, *TO_PASS) and ledger.holds(facts.overran, "Restart memo")):
            ledger.find("lp-last-stop-restart", signal=facts.overran)
        facts.overran = ""
        return
    flagged = any(mark.kind == "flag" and mark.hand == "green" for mark in facts.seen.values())
    if not (
        flagged and ledger.holds(facts.overran, *TO_PASS) and ledger.holds(facts.overran, "Restart memo")
    ):
        ledger.find("lp-overrun-restart", signal=facts.overran)
    facts.overran = ""
    _slow(ledger, ledger.odometer)
    _over_points(ledger, "lp-speed-points", 15, ledger.odometer, facts.overran_points)


def _slow(ledger: CabLedger, start: float) -> None:
    ledger.facts.caps.append(CabCap("lp-speed-at-on", 15, start, start + ledger.performance.length))


def _over_points(ledger: CabLedger, duty: str, limit: int, start: float, last_points: float) -> None:
    if last_points:
        ledger.facts.caps.append(CabCap(duty, limit, start, last_points + ledger.performance.length))


def _whistle(ledger: CabLedger, signal: CabMark, *codes: str) -> None:
    facts = ledger.facts
    since = (facts.halted_at if signal.name in facts.waited else facts.now) - _WHISTLE_BEFORE
    acts = [f"whistle {code}" for code in codes]
    ledger.expect("lp-signal-whistle", acts, _WHISTLE_WITHIN, since, signal=signal.name)


def _report(ledger: CabLedger, signal: CabMark) -> None:
    station = ledger.next_station
    ledger.cause("passed-at-on")
    calls = [f"call {station} {matter}" for matter in ("signal-defective", "passed-at-on")]
    ledger.expect(
        "lp-report-signal", calls, None, ledger.facts.halted_at, signal=signal.name, station=station
    )


def _has_waited(ledger: CabLedger, signal: CabMark, seconds: int) -> None:
    if (stood := ledger.facts.waited[signal.name]) < seconds:
        ledger.find("lp-short-wait", signal=signal.name, seconds=stood)


def _with_authority(ledger: CabLedger, signal: CabMark) -> bool:
    """False if there was none at all. A lesser fault in using one is found here."""
    if ledger.holds(signal.name, "T/C 602", "T/D 912"):
        return True
    if signal.calling_on:
        ledger.in_play("defective-home-calling-on")
        if signal.name not in ledger.facts.waited:
            ledger.find("lp-calling-on-no-stop", signal=signal.name)
        _slow(ledger, signal.at)
        ledger.facts.caps.append(CabCap("lp-speed-calling-on", CAUTIOUS, signal.at, until=ALL_STOP_SIGNALS))
        return True
    if signal.kind == "ib":
        return _past_ib(ledger, signal)
    if signal.marker in ("A", "G"):
        return _past_marker(ledger, signal)
    return _past_last_stop_signal(ledger, signal) if signal.last else _past_home_or_starter(ledger, signal)


def _past_last_stop_signal(ledger: CabLedger, signal: CabMark) -> bool:
    ledger.in_play("defective-last-stop-signal")
    if not ledger.holds(signal.name, *TO_PASS):
        return False
    _whistle(ledger, signal, "0-0")
    if signal.kind == "home":
        _slow(ledger, signal.at)
    if ledger.automatic:
        ledger.facts.caps.append(CabCap("lp-speed-automatic", 10, signal.at, until=ALL_STOP_SIGNALS))
    return True


def _past_home_or_starter(ledger: CabLedger, signal: CabMark) -> bool:
    name = signal.name
    if ledger.holds(name, "T/509", "T/510"):  # piloted, with no hand signal at the signal's foot
        _slow(ledger, signal.at)
        return True
    if ledger.since(0, f"heard pass-signal {name}"):
        ledger.in_play("defective-home-signal-post-telephone")
    else:
        if ledger.holds(name, "T/369(3b)"):
            ledger.in_play("defective-home-piloting-in" if signal.kind == "home" else "defective-starter")
        elif not ledger.holds(name, "T/369(1)"):
            return False
        if ledger.holds(name, "T/369(1)"):
            ledger.in_play("defective-home-advance-notice")
        if signal.hand != "green":
            ledger.find("lp-no-hand-signal", signal=name)
    _whistle(ledger, signal, "0-0")
    _slow(ledger, signal.at)
    if ledger.holds(name, "T/369(3b)"):
        _over_points(ledger, "lp-speed-points", 15, signal.at, signal.end)
    else:
        _over_points(ledger, "lp-speed-non-interlocked", 30, signal.at, signal.end)
    return True


def _past_ib(ledger: CabLedger, signal: CabMark) -> bool:
    facts, name = ledger.facts, signal.name
    ledger.in_play("ib-signal-at-on")
    given = next((act for act in facts.acts if act.startswith(f"number {name} ")), "")
    if given:
        ledger.expect("lp-memo-book", (f"memo {given.split()[-1]}",), None, 0, signal=name)
        _whistle(ledger, signal, "0-0")
    elif name in facts.waited and ledger.since(0, f"heard phone-dead {name}"):
        _has_waited(ledger, signal, _WAIT_AT_IB)
        _whistle(ledger, signal, "-")
        _report(ledger, signal)
        facts.caps.append(CabCap("lp-speed-ib", 8 if facts.thick else 15, signal.at))
    else:
        return ledger.holds(name, *TO_PASS) is not None
    return True


def _past_marker(ledger: CabLedger, signal: CabMark) -> bool:
    facts = ledger.facts
    ledger.in_play("gate-signal-at-on" if signal.marker == "G" else "automatic-signal-at-on")
    if signal.name not in facts.waited:
        return False
    _has_waited(ledger, signal, 120 if facts.night else 60)
    if signal.marker == "G":
        _whistle(ledger, signal, "continuous", "intermittent")
        facts.doubtful_gates.append("next")
        facts.caps.append(CabCap("lp-speed-gate", CAUTIOUS, signal.at, until=("gate",)))
    else:
        _whistle(ledger, signal, "-")
        _report(ledger, signal)
    if ledger.automatic:
        limit = 10 if facts.thick else 15
        facts.caps.append(CabCap("lp-speed-automatic", limit, signal.at, until=ALL_STOP_SIGNALS))
    return True
