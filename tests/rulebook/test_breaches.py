"""Every duty: the model answer keeps it, and its nearest neighbour breaks it and is told the right rule."""

from functools import cache

import pytest

from rulebook.duties import DUTIES, SM_DUTIES
from scenarios.library import built_in_stations
from tests.rulebook import abnormal, shift
from tests.rulebook.model import duties, model

# An exercise, and a seed that deals the case wanted. The first train runs DN unless it says otherwise.
THROUGH = ("first-train", 0)
ASKS_EARLY = ("normal-dmk", 1)
HUT = ("normal-brtg", 0)
HUT_ASKS_EARLY = ("normal-brtg", 2)
CALLING_ON = ("home-failed-calling-on", 2)
HOME_DARK = ("home-failed-calling-on", 3)
PILOT_IN = ("home-failed-pilot-in", 1)
HUT_HOME = ("home-failed-brtg", 2)
STARTER = ("starter-failed", 0)
LAST_STOP = ("last-stop-signal-failed", 0)
HOME_AHEAD = ("home-ahead-failed", 0)
FOG = ("fog-dmk", 2)
NO_MARK = ("no-lv-board", 5)
NO_MARK_NO_COUNTER = ("no-lv-board-counter-failed", 0)
UP_TRAIN_IN_SECTION = ("no-lv-board-adjacent-line", 2)
DN_TRAIN_WAITING = ("no-lv-board-adjacent-line", 4)
HUT_NO_MARK = ("no-lv-board-brtg", 0)
HUT_ADJACENT = ("no-lv-board-adjacent-line-brtg", 1)
PRECEDENCE = ("precedence-dmk", 0)
CLASS_A = ("precedence-dmk@TRA", 0)
SINGLE_LINE = ("normal-dmk@TRB", 1)
LONG_CROSSING = ("precedence-dmk@TRB", 0)
GATE_PILOT_IN = ("home-failed-pilot-in@SRGP", 1)
FORM = r"form T/369\(3b\)"
CRITICAL, MINOR = "critical", "minor"


def by_phone_too_soon(script):
    return script.change(r"tell (SZY|BYY) refuse", r"refuse (.*)", r"line-clear \1 pn=99")


# Duty: (severity, part of the citation, where, the slip).
BREACHES = {
    "line-clear-too-soon": (CRITICAL, "GR 8.03(1)(a); DMK SWR 6.2", ASKS_EARLY, by_phone_too_soon),
    "line-clear-too-soon-at-hut": (CRITICAL, "GR 8.04(a); BRTG SWR 6.2", HUT_ASKS_EARLY, by_phone_too_soon),
    "identification-number": (
        MINOR,
        "DMK SWR 9(a)",
        NO_MARK_NO_COUNTER,
        lambda s: s.change("tell SZY line-clear", r" ident=\d+", ""),
    ),
    "line-clear-signal-off": (
        CRITICAL,
        "GR 8.03(1)(b)",
        THROUGH,
        lambda s: s.move("route 2-L2", before="bell SZY 2"),
    ),
    "line-clear-signal-dark": (CRITICAL, "SR 3.49", HOME_DARK, lambda s: s.drop_all(r"tell \w+ defective")),
    "acknowledge-bell": (MINOR, "GR 14.06", THROUGH, lambda s: s.drop("bell SZY 3")),
    "call-attention": (MINOR, "GR 14.05", THROUGH, lambda s: s.drop("bell BDXX 1")),
    "train-entering": (MINOR, "DMK SWR 6.6", THROUGH, lambda s: s.drop("bell BDXX 3")),
    "train-out": (MINOR, "GR 14.10(1)", THROUGH, lambda s: s.drop("bell SZY 4")),
    "close-without-proof": (CRITICAL, "GR 14.10(2)", THROUGH, lambda s: s.move("bell SZY 4", before="watch")),
    "reset-without-proof": (
        CRITICAL,
        "SR 3.68.8",
        NO_MARK_NO_COUNTER,
        lambda s: s.after("bell SZY 6-3", "tell SZY reset-counter train={0} pn=99", "reset SZY-DMK"),
    ),
    "reset-counter": (MINOR, "DMK SWR 6.8(b)", NO_MARK_NO_COUNTER, lambda s: s.drop("reset")),
    "register-entry": (
        MINOR,
        "GR 14.07(2)",
        THROUGH,
        lambda s: s.drop("enter train-signal line-clear-given"),
    ),
    "register-time": (
        MINOR,
        "GR 14.07(3)",
        THROUGH,
        lambda s: s.change("enter train-signal", r"time=\S+", "time=03:00"),
    ),
    "register-false": (
        MINOR,
        "GR 14.07(6)",
        THROUGH,
        lambda s: s.after("bell SZY 1", "enter train-signal out-sent train={0} station=SZY"),
    ),
    "counter-entry": (MINOR, "DMK SWR App B 9", CALLING_ON, lambda s: s.drop("enter counter calling-on")),
    "private-number": (MINOR, "DMK SWR 6.1.2", THROUGH, lambda s: s.change("tell KK-97", r"pn=\d+", "pn=5")),
    "gate-before-line-clear": (CRITICAL, "BRTG SWR 6.2", HUT, lambda s: s.drop("tell 167A close-gate")),
    "gate-before-despatch": (
        CRITICAL,
        "DMK SWR App A",
        THROUGH,
        lambda s: s.move("route 26", before="tell KK-97"),
    ),
    "gate-before-starter": (
        MINOR,
        "DMK SWR App A",
        THROUGH,
        lambda s: s.move("route 14", before="tell KK-97"),
    ),
    "gate-opened": (CRITICAL, "DMK SWR App A", THROUGH, lambda s: s.after("route 14", "tell KK-97 may-open")),
    "gate-expected-time": (
        MINOR,
        "DMK SWR App A",
        THROUGH,
        lambda s: s.change("tell KK-97", r" time=\S+", ""),
    ),
    "far-gates": (CRITICAL, "BRTG SWR 6.2(e)", HUT, lambda s: s.drop("tell DNM advise-gates")),
    "starter-first": (MINOR, "DMK SWR 6.6", THROUGH, lambda s: s.move("route 14", before="bell BDXX 1")),
    "signal-put-back": (CRITICAL, "GR 3.36(2)", THROUGH, lambda s: s.before("watch", "cancel 14")),
    "slide-restored-early": (
        MINOR,
        "GR 3.36(2)(b)",
        HUT,
        lambda s: s.after("slide 2 normal", "slide 2 normal", wait=-25),
    ),
    "restore-signal": (MINOR, "SR 3.36.2", THROUGH, lambda s: s.drop("cancel 26")),
    "points-against-rear": (MINOR, "GR 3.38(2)", HOME_AHEAD, lambda s: s.drop("points 32 reverse")),
    "points-against-ahead": (
        MINOR,
        "DMK SWR 6.2.1.1",
        HOME_AHEAD,
        lambda s: s.drop("points 35 reverse").delay_from("route 26", 300),
    ),
    "line-block": (MINOR, "DMK SWR 7(B)", PRECEDENCE, lambda s: s.drop(r"line-block \d on")),
    "slide-collar": (MINOR, "BRTG SWR 7.1", HUT, lambda s: s.drop("collar 2 on")),
    "watch-train": (MINOR, "GR 4.17(1)", THROUGH, lambda s: s.drop("watch")),
    "all-right": (MINOR, "SR 4.42.5(1)", THROUGH, lambda s: s.change("watch", "green", "none")),
    "off-side": (MINOR, "SR 4.42.5(1)", THROUGH, lambda s: s.drop("tell pointsman off-side")),
    "inspect-before-declaring": (
        MINOR,
        "DMK SWR 6.8(f)",
        CALLING_ON,
        lambda s: s.move("tell maintainer defective", before="inspect"),
    ),
    "report-to-maintainer": (
        MINOR,
        "GR 3.68(1)(d)",
        CALLING_ON,
        lambda s: s.drop("tell maintainer defective"),
    ),
    "report-to-control": (MINOR, "GR 3.68(1)(d)", CALLING_ON, lambda s: s.drop("tell control defective")),
    "failure-entry": (MINOR, "SR 3.68.2", CALLING_ON, lambda s: s.drop("enter failure failed")),
    "advise-rear": (MINOR, "GR 3.69(1)", HUT_HOME, lambda s: s.drop("tell BYY defective")),
    "suspend-block": (MINOR, "BRTG SWR 6.8(d)", HUT_HOME, lambda s: s.drop("tell DNM suspend-block")),
    "no-authority-in": (CRITICAL, "GR 3.69(3)", PILOT_IN, lambda s: s.drop(FORM)),
    "no-authority-out": (CRITICAL, "GR 3.70", STARTER, lambda s: s.drop(FORM)),
    "hand-signal-in": (CRITICAL, "SR 3.69.3", PILOT_IN, lambda s: s.drop("tell pointsman proceed-signal")),
    "hand-signal-out": (CRITICAL, "GR 3.70(1)", STARTER, lambda s: s.drop("tell pointsman proceed-signal")),
    "road-not-ready-in": (
        CRITICAL,
        "GR 3.69(3)",
        PILOT_IN,
        lambda s: s.drop_all("route|cancel|release").after("bell SZY 3", "points 34 reverse"),
    ),
    "road-not-ready-out": (CRITICAL, "GR 3.70(3)", LAST_STOP, lambda s: s.drop("bell BDXX 2")),
    "points-not-clamped": (CRITICAL, "SR 3.68.5", PILOT_IN, lambda s: s.drop("tell pointsman clamp")),
    "trailing-points-not-clamped": (
        MINOR,
        "SR 3.68.5",
        PILOT_IN,
        lambda s: s.change("tell pointsman clamp", ",34", ""),
    ),
    "points-not-inspected": (CRITICAL, "SR 3.68.5", STARTER, lambda s: s.drop("inspect")),
    "wrong-authority": (
        CRITICAL,
        "DMK SWR App B 14",
        LAST_STOP,
        lambda s: s.change(FORM, FORM, 'form "T/D 1425"'),
    ),
    "authority-wrong": (CRITICAL, "SR App XV", PILOT_IN, lambda s: s.change(FORM, "line=2", "line=1")),
    "authority-incomplete": (
        MINOR,
        "BRTG SWR 6.8(d)",
        HUT_HOME,
        lambda s: s.change(FORM, r'pn_words=("[^"]*"|\S+)', ""),
    ),
    "warn-of-home-ahead": (CRITICAL, "SR 3.69.1", HOME_AHEAD, lambda s: s.drop(r"form T/369\(1\)")),
    "name-first-train": (MINOR, "GR 3.69(2)", HOME_AHEAD, lambda s: s.drop(r"tell \w+ first-train-warned")),
    "sign-notice": (MINOR, "SR 3.51.6", CALLING_ON, lambda s: s.drop("tell maintainer sign-disconnection")),
    "joint-test": (CRITICAL, "SR 3.51.6", CALLING_ON, lambda s: s.drop("tell maintainer test")),
    "used-before-reconnection": (
        CRITICAL,
        "SR 3.51.6",
        CALLING_ON,
        lambda s: s.after("tell maintainer test", "route 2-L2"),
    ),
    "tell-restored": (MINOR, "GR 3.76", CALLING_ON, lambda s: s.drop("tell control restored")),
    "test-object": (MINOR, "SR 3.61.9(1)", FOG, lambda s: s.drop_all("look")),
    "detonators-first": (
        CRITICAL,
        "SR 3.61.9(4)",
        FOG,
        lambda s: s.move("instrument SZY line-clear", before="enter detonator"),
    ),
    "fog-both-ways": (MINOR, "SR 3.61.9(2)", FOG, lambda s: s.drop("tell fog-UP")),
    "detonator-entry": (
        MINOR,
        "SR 3.61.9(13)",
        FOG,
        lambda s: s.change("enter detonator", "number=20", "number=10"),
    ),
    "missed-no-mark": (CRITICAL, "GR 4.17(1)", NO_MARK, lambda s: s.drop("watch").drop("bell BDXX 6-2")),
    "advise-ahead": (CRITICAL, "GR 4.17(2)(a)", NO_MARK, lambda s: s.drop("bell BDXX 6-2")),
    "no-mark-bell": (
        MINOR,
        "SR 4.17.2",
        NO_MARK_NO_COUNTER,
        lambda s: s.change("bell BDXX 6-2", ".+", "tell BDXX no-tail-mark train={0}"),
    ),
    "divided-bell": (MINOR, "SR 4.17.2", NO_MARK_NO_COUNTER, lambda s: s.drop("bell SZY 6-3")),
    "rear-to-caution": (
        MINOR,
        "SR 4.17.2(3)",
        NO_MARK_NO_COUNTER,
        lambda s: s.drop("tell SZY caution-trains"),
    ),
    "withhold-closing": (
        CRITICAL,
        "GR 4.17(2)(b)",
        NO_MARK_NO_COUNTER,
        lambda s: s.move("bell SZY 4", before="bell BDXX 3"),
    ),
    "withhold-closing-though-clear": (
        MINOR,
        "BRTG SWR 6.5",
        HUT_NO_MARK,
        lambda s: s.after("bell DNM 6-2", "bell BYY 4", wait=60),
    ),
    "caution-adjacent": (CRITICAL, "SR 4.17.2(1)-(2)", DN_TRAIN_WAITING, lambda s: s.drop("form T/409")),
    "stop-adjacent": (CRITICAL, "SR 4.17.2(4)", UP_TRAIN_IN_SECTION, lambda s: s.drop("tell traction")),
    "adjacent-though-clear": (MINOR, "BRTG SWR 6.5", HUT_ADJACENT, lambda s: s.drop("slide 3 normal")),
    "no-mark-to-control": (MINOR, "BRTG SWR 6.5", HUT_NO_MARK, lambda s: s.drop("tell control no-tail-mark")),
    "confirm-complete": (MINOR, "DMK SWR 6.5", NO_MARK, lambda s: s.drop("tell BDXX acknowledge")),
    "caution-order-incomplete": (
        MINOR,
        "SR App I 5",
        DN_TRAIN_WAITING,
        lambda s: s.change("form T/409", r"station=\w+", "station=BDXX"),
    ),
    "line-clear-road-not-set": (CRITICAL, "GR 8.02(c)-(d)", CLASS_A, lambda s: s.drop_all("points 1[12]")),
    "token-in": (MINOR, "GR 14.12(1)(d)", SINGLE_LINE, lambda s: s.drop_all("token-in")),
    "token-entry": (
        MINOR,
        "GR 14.12(2)(a)",
        SINGLE_LINE,
        lambda s: s.change("enter .* token-out", r" number=\d+", ""),
    ),
    "points-against-both-ends": (
        MINOR,
        "GR 3.38(2)",
        LONG_CROSSING,
        lambda s: s.change("route 2-L1", "-overrun", "").drop("route 1-L2"),
    ),
    "gate-before-asking": (
        MINOR,
        "SR App II Annexure IV",
        (*THROUGH, "SCR"),
        lambda s: s.drop("tell KK-97").after(
            "bell BDXX 2", "tell KK-97 close-gate train={0} time=12:00 pn=99", wait=5
        ),
    ),
    "interlocked-gate": (
        CRITICAL,
        "SR 3.68.5",
        GATE_PILOT_IN,
        lambda s: s.after("tell ST-59", "tell ST-59 may-open", wait=90),
    ),
    "accident": (CRITICAL, "GR 2.11", THROUGH, lambda s: s.drop("tell KK-97")),
    "train-not-worked": (CRITICAL, "GR 5.01", THROUGH, lambda s: s.drop("route 14")),
    "detention": (MINOR, "GR 5.01", THROUGH, lambda s: s.delay_from("bell SZY 2", 600)),
    "false-report": (MINOR, "GR 2.06", THROUGH, lambda s: s.after("route 14", "bell BDXX 6-2")),
    "trial-and-error": (MINOR, "GR 2.03", THROUGH, lambda s: s.after("route 14", *["points 32 reverse"] * 6)),
    **abnormal.BREACHES,
}
BY_HAND = {
    "calling-on-occupied": (CRITICAL, "GR 5.09", shift.call_on_to_an_occupied_line),
    "advance-notice-line-clear": (CRITICAL, "GR 3.69(3)(a)", lambda: shift.advance_notice(road_first=False)),
    "fog-lines-full": (CRITICAL, "SR 3.61.9(5)", lambda: shift.line_clear_in_fog(lines_taken=4)),
}


def test_no_duty_is_left_without_a_breach():
    assert set(BREACHES) | set(BY_HAND) == set(SM_DUTIES)


def test_stations_cite_only_duties_that_exist():
    for yard in built_in_stations():
        assert set(yard.station.rules) <= set(DUTIES)


def check(result, duty, severity, rule):
    found = [finding for finding in result.findings if finding.duty == duty]
    assert found, [finding.did for finding in result.findings]
    assert (found[0].severity, rule in found[0].rule) == (severity, True), found[0]
    assert result.score < 100
    assert severity == MINOR or not result.passed


@cache
def faults_of_the_model(where):
    return model(*where).grade().findings


@pytest.mark.parametrize("duty", BREACHES)
def test_a_slip_in_the_model_answer(duty):
    severity, rule, where, slip = BREACHES[duty]
    assert faults_of_the_model(where) == ()
    check(slip(model(*where)).grade(), duty, severity, rule)


@pytest.mark.parametrize("duty", BY_HAND)
def test_a_slip_that_no_model_answer_comes_near(duty):
    severity, rule, work = BY_HAND[duty]
    check(work().run.play_out(), duty, severity, rule)


def test_answering_the_next_enquiry_does_not_cover_for_the_last():
    assert duties(model(*NO_MARK).drop("bell SZY 2").grade()) == {"acknowledge-bell"}


def test_a_train_already_standing_when_its_starter_fails_is_owed_an_authority():
    assert "no-authority-out" in duties(model("starter-failed", 2).drop(FORM).grade())


def test_a_train_that_holds_its_authority_is_not_said_to_lack_one():
    found = duties(model("last-stop-signal-failed", 1).drop_all("route 14").grade())
    assert "train-not-worked" in found
    assert "no-authority-out" not in found


@pytest.mark.parametrize(("told", "found"), [("BYY", False), ("maintainer", True)])
def test_an_unlit_home_with_no_calling_on_is_reported_in_rear_before_line_clear(told, found):
    fault = "faults: [{fault: dark, signal: home, train: a}]"
    hut = shift.Shift(fault, like="normal-brtg")
    hut.do("key in", f"tell {told} defective gear=2")
    hut.answer("BYY", "1")
    hut.hear("is-line-clear")
    hut.do("instrument BYY line-clear")
    assert ("line-clear-signal-dark" in duties(hut.run.play_out())) == found
