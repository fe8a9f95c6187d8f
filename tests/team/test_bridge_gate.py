"""A gateman beside the ordinary desk."""

from dataclasses import replace

import pytest

from interlocking import commands as c
from interlocking.gateman_post import commands as g
from scenarios.directions import Mend, PutFault
from scenarios.files.text import FileError
from tests.team.bridge_turns import Turn, at, is_a, phones, says

GATE = "[{post: gateman, at_post: {gate: LC-7}}]"
SM = "sm-TMA"
CLEAN = {SM: set(), "gateman": set()}


def one_train():
    return Turn(at("TMA", GATE))


@pytest.mark.parametrize(
    ("station", "gate"), [("TMA", "LC-7"), ("BRTG", "165"), ("SRGP", "ST-59"), ("TRI", "LC-1")]
)
def test_both_models_score_full_marks_at_each_kind_of_gate(station, gate):
    trains = "[{name: a, kind: express}, {name: b, kind: goods, direction: other, after: a, offered: 14}]"
    turn = Turn(at(station, f"[{{post: gateman, at_post: {{gate: {gate}}}}}]", trains))
    assert turn.end() == {turn.sm: set(), "gateman": set()}
    assert [(view.result.score, view.result.passed) for view in turn.team.views.values()] == [(100, True)] * 2


def test_the_advice_and_both_private_numbers_cross_the_line():
    turn = one_train()
    advice = turn.until(SM, says("close-gate"))
    turn.do(SM, advice)
    answer = turn.until("gateman", phones("closed"))
    turn.do("gateman", answer)
    assert f"Close the gate for {turn.train}, DN, due at " in turn.heard("gateman")
    assert f"Private number {advice.pn}." in turn.heard("gateman")
    assert f"closed and locked for {turn.train}. Private number {answer.pn}." in turn.heard(SM)
    assert answer.pn != advice.pn
    assert turn.end() == CLEAN


@pytest.mark.parametrize(("numbered", "breaches"), [(True, set()), (False, {"gate-before-line-clear"})])
def test_line_clear_needs_the_gatemans_number_and_not_just_his_word(numbered, breaches):
    turn = one_train()
    answer = turn.until("gateman", phones("closed"))
    turn.do("gateman", answer if numbered else replace(answer, pn=None))
    turn.do(SM, c.Ring("WEST", "2"), c.TurnInstrument("WEST", "line-clear"))
    assert turn.end() == {SM: breaches, "gateman": set()}


def test_the_model_sm_asks_again_for_a_number_that_was_left_out():
    turn = one_train()
    turn.do("gateman", replace(turn.until("gateman", phones("closed")), pn=None))
    turn.wait(60)
    assert turn.heard("gateman").count("Close the gate for") == 2
    assert turn.desk.railway.state.sections["WEST-TMA"].position == "line-closed"


def test_an_advice_without_a_number_is_no_exchange_of_numbers():
    turn = one_train()
    turn.do(SM, replace(turn.until(SM, says("close-gate")), pn=None))
    turn.wait(60)
    assert "I need your private number" in turn.heard(SM)
    assert f"locked for {turn.train}" not in turn.heard(SM)
    assert turn.end() == CLEAN
    assert turn.all_arrived


def test_an_unknown_train_is_not_put_on_the_gatemans_slate():
    turn = one_train()
    turn.do(SM, c.Say("LC-7", "close-gate", "00000", pn=turn.desk.plan.private_numbers[0]))
    assert "no such train" in turn.heard(SM)
    assert turn.team.view("gateman").seat.slate == []


@pytest.mark.parametrize(
    ("slow", "due", "breach"),
    [("gateman", is_a(g.GateBarrier), "gateman-slow-to-close"), (SM, says("close-gate"), "detention")],
)
def test_a_delay_is_marked_against_the_one_who_made_it(slow, due, breach):
    turn = one_train()
    turn.until(slow, due)
    turn.wait(15 * 60)
    assert turn.end() == CLEAN | {slow: {breach}}


def test_a_gateman_who_never_closes_fails_and_the_sm_is_not_assessed():
    turn = one_train()
    turn.until("gateman", is_a(g.GateBarrier))
    assert turn.end("gateman") == {SM: set(), "gateman": {"gateman-slow-to-close", "gateman-train-held"}}
    assert (turn.outcome("gateman"), turn.outcome(SM)) == ("failed", "not-assessed")


def test_a_gateman_who_was_sent_no_train_neither_passes_nor_fails():
    turn = one_train()
    turn.team.take(SM)
    assert turn.end(SM)["gateman"] == set()
    assert (turn.outcome("gateman"), turn.outcome(SM)) == ("not-assessed", "failed")


def test_a_train_sent_unadvised_on_to_an_open_gate_is_the_sms_accident():
    turn = one_train()
    turn.until(SM, says("close-gate"))
    turn.team.take("gateman")
    turn.do(SM, c.TurnInstrument("WEST", "line-clear"))
    breaches = turn.end(SM, "gateman")
    assert turn.accident.kind == "open-gate"
    assert {"accident", "gate-before-line-clear"} <= breaches[SM]
    assert breaches["gateman"] == set()


def test_a_number_given_for_an_open_gate_is_the_gatemans_accident():
    turn = one_train()
    turn.until("gateman", is_a(g.GateBarrier))
    turn.do("gateman", g.GatePhone("closed", turn.team.view("gateman").seat.next_number))
    breaches = turn.end("gateman")
    assert turn.accident.kind == "open-gate"
    assert {"gateman-accident", "gateman-number-before-locking"} <= breaches["gateman"]
    assert breaches[SM] == set()


def test_the_sm_answers_for_letting_the_gate_open_before_the_train():
    turn = one_train()
    turn.do(SM, turn.until(SM, is_a(c.TurnInstrument)), c.Say("LC-7", "may-open"))
    turn.wait(60)
    assert not turn.desk.railway.state.gates_closed["LC-7"]
    assert turn.end() == {SM: {"gate-opened"}, "gateman": set()}


def test_the_model_sm_lets_the_road_open_only_when_no_train_is_due():
    turn = one_train()
    turn.do("gateman", turn.until("gateman", phones("closed")), g.GatePhone("may-i-open"))
    turn.wait(30)
    assert "Keep the gate closed." in turn.heard("gateman")
    turn.until("gateman", is_a(g.GateBanner))
    turn.until("gateman", lambda command: command == g.GateLock(False))
    assert "You may open" not in turn.heard("gateman")
    turn.do("gateman", g.GatePhone("may-i-open"))
    turn.wait(150)
    assert "You may open the gate." in turn.heard("gateman")


def test_an_obstruction_report_holds_the_train_until_the_line_is_clear():
    turn = Turn("team-gate-obstruction")
    turn.until("gateman", phones("cleared"))
    assert "fouls both lines" in turn.heard(SM)
    assert not turn.desk.progress.situation.trains[turn.train].despatched
    assert turn.end() == CLEAN
    assert turn.all_arrived


def test_an_sm_who_ignores_the_report_is_marked_and_the_gateman_is_not():
    turn = Turn("team-gate-obstruction")
    turn.until(SM, says("hold-trains"))
    turn.wait(400)
    breaches = turn.end()
    assert "gate-obstructed-far-end" in breaches[SM]
    assert breaches["gateman"] == set()


def test_a_call_waits_for_a_gateman_who_is_out_on_the_line():
    turn = Turn("team-gate-obstruction")
    turn.until("gateman", is_a(g.GateDetonator))
    turn.do(SM, c.Say("LC-7", "keep-closed"))
    assert "Nobody has answered yet" in turn.heard(SM)
    assert "Keep the gate closed." not in turn.heard("gateman")
    turn.end()
    assert "Keep the gate closed." in turn.heard("gateman")


def test_the_stand_in_takes_back_a_false_alarm():
    turn = one_train()
    turn.do("gateman", g.GatePhone("obstruction", turn.team.view("gateman").seat.next_number))
    turn.wait(120)
    turn.team.leave("gateman")
    assert turn.end("gateman") == {SM: set(), "gateman": {"gateman-false-report"}}
    assert turn.all_arrived


@pytest.mark.parametrize(
    ("gear", "fault", "gateman_learns", "procedure"),
    [
        ("phone-LC-7", "failed", "brings word from the Station Master", "gate-telephone-failure"),
        ("barrier-LC-7", "failed", "will not come down", "gate-barrier-failure"),
        ("barrier-LC-7", "obstructed", "A lorry has broken down", "gate-obstruction"),
    ],
)
def test_an_instructors_fault_reaches_both_posts_and_both_graders(gear, fault, gateman_learns, procedure):
    turn = Turn(at("TMA", GATE, "[{name: first, kind: express, direction: UP, offered: 1}]"))
    assert turn.team.direct("TMA", PutFault(fault=fault, gear=gear)) is None
    assert turn.end() == CLEAN
    assert gateman_learns in turn.heard("gateman")
    assert all(procedure in view.result.procedures for view in turn.team.views.values())
    assert turn.all_arrived


def test_a_mended_telephone_works_at_both_ends():
    turn = Turn("team-gate-telephone")
    turn.until("gateman", is_a(g.GateLook))
    assert turn.team.direct("DMK", Mend("phone-KK-97")) is None
    turn.do("gateman", g.GatePhone("closed"))
    assert "Your telephone is working again." in turn.heard("gateman")
    assert "The gate is closed and locked." in turn.heard("sm-DMK")


@pytest.mark.parametrize(
    "due", [is_a(g.GateLock), phones("obstruction"), is_a(g.GateDetonator), phones("cleared")]
)
def test_the_stand_in_takes_over_in_mid_procedure_and_hands_back(due):
    turn = Turn("team-gate-obstruction")
    turn.until("gateman", due)
    turn.team = turn.team.copy()
    turn.team.leave("gateman")
    turn.wait(45)
    assert turn.end() == CLEAN
    assert turn.all_arrived


@pytest.mark.parametrize(
    ("settings", "cause"),
    [
        ("{gate: LC-9}", "has no gate 'LC-9'"),
        ("{gate: LC-7, troubles: [{what: tree}]}", "lorry, barrier, telephone"),
        ("{gate: LC-7, signs: [{train: first, shows: fire}]}", "leave out 'signs'"),
    ],
)
def test_what_a_team_cannot_be_graded_on_is_refused(settings, cause):
    with pytest.raises(FileError, match=cause):
        at("TMA", f"[{{post: gateman, at_post: {settings}}}]")
