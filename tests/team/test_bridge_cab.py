"""A Loco Pilot beside the ordinary desk, and beside a gateman."""

from dataclasses import replace

import pytest

from interlocking import commands as c
from interlocking.gateman_post import commands as g
from interlocking.lp_post import commands as cab
from interlocking.lp_post.kit import kit_of
from scenarios.directions import PutFault
from scenarios.files.text import FileError
from tests.team.bridge_turns import Turn, at, is_a, phones, says

SM = "sm-TMB"
CLEAN = {SM: set(), "lp": set()}
LP = "[{post: lp}]"
BOTH = "[{post: gateman, at_post: {gate: LC-7}}, {post: lp}]"
ALL_CLEAN = {"sm-TMA": set(), "gateman": set(), "lp": set()}


def failed(*signals):
    faults = ", ".join(f"{{fault: will-not-clear, signal: {each}, train: first}}" for each in signals)
    return f"faults: [{faults}]"


@pytest.mark.parametrize(
    ("station", "more", "procedure"),
    [
        ("DMK", failed("home"), "defective-home-calling-on"),
        ("DMK", failed("home", "calling-on"), "defective-home-piloting-in"),
        ("DMK", failed("starter"), "defective-starter"),
        ("DMK", failed("last-stop"), "defective-last-stop-signal"),
        ("DMK", "mishaps: [{fault: failed, gear: phone-KK-97}]", "gate-telephone-failure"),
        ("TMA", "mishaps: [{fault: failed, gear: barrier-LC-7}]", None),
    ],
)
def test_both_models_score_full_marks_through_a_failure(station, more, procedure):
    turn = Turn(at(station, LP, more=more))
    assert turn.end() == {turn.sm: set(), "lp": set()}
    for view in turn.team.views.values():
        assert (view.result.score, view.result.passed) == (100, True)
        assert procedure in (None, *view.result.procedures)


def test_a_ticket_from_the_rear_follows_line_clear_by_telephone():
    turn = Turn(at("TMA", LP, more="mishaps: [{fault: failed, gear: instrument-WEST}]"))
    assert turn.end() == {"sm-TMA": set(), "lp": set()}
    assert [held.paper.form for held in kit_of(turn.desk.railway).papers] == ["T/D 1425"]


def test_the_paper_in_the_cab_is_the_one_that_the_sm_wrote():
    turn = Turn("team-cab-home-failed")
    form = replace(turn.until(SM, is_a(c.WriteForm)), description="home signal")
    turn.do(SM, form)
    turn.team.let_model_play(SM)
    turn.until("lp", is_a(cab.CabAnswer))
    paper = kit_of(turn.desk.railway).papers[0].paper
    assert (paper.form, paper.signals, paper.line, paper.points, paper.description) == (
        "T/369(3b)",
        (form.signal,),
        form.line,
        form.points,
        "home signal",
    )
    assert turn.end() == CLEAN


@pytest.mark.parametrize(
    ("flaw", "if_signed_for"),
    [
        ({"signed": False}, "lp-paper-unsigned"),
        ({"signal": "99"}, "lp-paper-other-signal"),
        ({"signal": ""}, "lp-paper-other-signal"),
    ],
)
@pytest.mark.parametrize("signs", [False, True])
def test_a_bad_paper_is_the_sms_fault_and_the_pilots_only_if_signed_for(flaw, if_signed_for, signs):
    turn = Turn("team-cab-home-failed")
    turn.do(SM, replace(turn.until(SM, is_a(c.WriteForm)), **flaw), c.Say(c.POINTSMAN, "deliver", turn.train))
    answer = turn.until("lp", is_a(cab.CabAnswer))
    assert not answer.accept
    turn.do("lp", replace(answer, accept=signs))
    breaches = turn.end()
    assert breaches[SM]
    assert breaches["lp"] == ({if_signed_for} if signs else set())
    assert "I cannot take this T/369(3b)" in turn.heard(SM)
    assert turn.all_arrived


def test_handing_back_a_good_paper_is_the_pilots_fault_and_it_is_written_again():
    turn = Turn("team-cab-home-failed")
    turn.do("lp", replace(turn.until("lp", is_a(cab.CabAnswer)), accept=False))
    assert turn.end() == CLEAN | {"lp": {"lp-paper-refused"}}
    assert turn.all_arrived


@pytest.mark.parametrize("accept", [True, False])
def test_the_pointsman_reports_a_signature_only_when_the_pilot_has_signed(accept):
    turn = Turn("team-cab-home-failed")
    answer = turn.until("lp", is_a(cab.CabAnswer))
    turn.wait(10)
    assert "has signed" not in turn.heard(SM)
    turn.do("lp", replace(answer, accept=accept))
    turn.wait(2)
    assert ("has signed" in turn.heard(SM)) == accept


@pytest.mark.parametrize("goes", [False, True])
def test_the_pilot_must_wait_for_the_hand_signal_that_the_sm_forgot(goes):
    turn = Turn("team-cab-home-failed")
    turn.until(SM, says("proceed-signal"))
    turn.do("lp", turn.until("lp", is_a(cab.CabAnswer)))
    if goes:
        turn.do("lp", cab.CabPower(15))
    else:
        turn.team.let_model_play("lp")
    turn.wait(120)
    assert ("home" in turn.desk.progress.situation.trains[turn.train].passed) == goes
    assert ("lp-no-hand-signal" in turn.end()["lp"]) == goes


def test_calls_and_orders_are_heard_at_the_other_end():
    turn = Turn("team-cab-home-failed")
    turn.until("lp", is_a(cab.CabSend))
    turn.do("lp", cab.CabCall("TMB", "signal-defective"))
    turn.wait(600)
    turn.do(SM, c.Say(c.loco_pilot(turn.train), "set-back"))
    heard = turn.heard(SM)
    for words in ("is standing at signal", "continuous whistle", "The signal is defective.", "could not do"):
        assert words in heard
    assert "SM TMB: Shunt back the other way." in turn.heard("lp")


def test_a_pilot_who_is_slow_to_leave_costs_the_sm_nothing():
    turn = Turn("team-cab")
    turn.until("lp", lambda command: command == cab.CabWhistle("-0") and "is ready" in turn.heard(SM))
    turn.wait(15 * 60)
    assert turn.end() == CLEAN | {"lp": {"lp-detention"}}


def test_an_sm_who_keeps_the_train_outside_costs_the_pilot_nothing():
    turn = Turn("team-cab")
    turn.until(SM, is_a(c.SetRoute))
    turn.wait(25 * 60)
    breaches = turn.end()
    assert "detention" in breaches[SM]
    assert breaches["lp"] == set()
    assert turn.outcome("lp") == "passed"


@pytest.mark.parametrize(
    ("idle", "due", "other"), [(SM, is_a(c.SetRoute), "lp"), ("lp", is_a(cab.CabPower), SM)]
)
def test_the_one_who_leaves_the_run_unfinished_fails_and_the_other_is_not_assessed(idle, due, other):
    turn = Turn("team-cab")
    turn.until(idle, due)
    assert turn.end(idle)[other] == set()
    assert (turn.outcome(idle), turn.outcome(other)) == ("failed", "not-assessed")


def test_the_stand_in_stops_a_train_that_passed_the_home_and_the_sm_is_not_marked():
    turn = Turn("team-cab-home-failed")
    turn.until("lp", lambda command: command == cab.CabWhistle("continuous"))
    turn.do("lp", cab.CabPower(10))
    turn.wait(15)
    turn.team.leave("lp")
    breaches = turn.end("lp")
    assert "lp-passed-at-on" in breaches["lp"]
    assert "Restart memo" in turn.heard("lp")
    assert "at ON, and is stopping" in turn.heard(SM)
    assert "in my face" not in turn.heard(SM)
    assert breaches[SM] == set()
    assert turn.all_arrived


def test_a_signal_put_back_in_the_pilots_face_is_not_the_pilots_fault():
    turn = Turn(at("TMA", LP))
    while not any(mark.kind == "home" and mark.seen for mark in kit_of(turn.desk.railway).ahead.values()):
        turn.wait(1)
    turn.wait(4)
    turn.do("sm-TMA", c.CancelSignal("2"))
    assert turn.end()["lp"] == set()
    assert "went to ON in my face" in turn.heard("sm-TMA")


@pytest.mark.parametrize("waits", [True, False])
def test_past_a_last_stop_signal_that_flew_back_the_pilot_waits_for_ticket_and_memo(waits):
    turn = Turn("team-four-posts")
    while "building" not in turn.desk.progress.situation.trains[turn.train].passed:
        turn.wait(1)
    turn.wait(15)
    turn.do(SM, c.TurnInstrument("TMA", "train-on-line"))
    turn.team.let_model_play(SM)
    if not waits:
        turn.wait(90)
        turn.do("lp", cab.CabPower(15))
        turn.wait(10)
    assert ("lp-last-stop-restart" in turn.end()["lp"]) != waits
    assert "went to ON in my face" in turn.heard("sm-TMA")
    assert not waits or (turn.all_arrived and turn.outcome("lp") == "passed")


def test_a_pilot_who_runs_through_under_caution_costs_the_gateman_nothing():
    turn = Turn(at("TMA", BOTH, more="mishaps: [{fault: failed, gear: phone-LC-7}]"))
    turn.do("lp", turn.until("lp", is_a(cab.CabPower)))
    while not turn.desk.progress.situation.trains[turn.train].gates_reached:
        turn.wait(5)
    breaches = turn.end()
    assert "lp-speed-gate" in breaches["lp"]
    assert breaches["gateman"] == set()


@pytest.mark.parametrize("due", [is_a(cab.CabDrawUp), is_a(cab.CabSend), is_a(cab.CabAnswer)])
def test_the_stand_in_takes_over_in_mid_run_and_hands_back(due):
    turn = Turn("team-cab-home-failed")
    turn.until("lp", due)
    turn.team = turn.team.copy()
    turn.team.leave("lp")
    turn.wait(45)
    assert turn.end() == CLEAN
    assert turn.all_arrived


def test_the_pilot_passes_a_cut_off_gate_only_on_the_gatemans_green():
    turn = Turn(at("TMA", BOTH, more="mishaps: [{fault: failed, gear: phone-LC-7}]"))
    turn.until("gateman", lambda command: command == g.GateShow("green-flag"))
    turn.wait(45)
    assert turn.desk.progress.situation.trains[turn.train].gates_reached == []
    assert turn.end() == ALL_CLEAN
    assert turn.all_arrived


def test_the_gatemans_detonators_and_flag_stop_the_pilots_train():
    turn = Turn(at("TMA", BOTH))
    turn.until("lp", is_a(cab.CabPower))
    turn.team.direct("TMA", PutFault(fault="obstructed", gear="barrier-LC-7"))
    turn.wait(240)
    turn.team.let_model_play("lp")
    turn.until("gateman", phones("cleared"))
    assert "explode" in turn.heard("lp")
    assert turn.desk.progress.situation.trains[turn.train].gates_reached == []
    assert turn.end() == ALL_CLEAN
    assert turn.all_arrived


def test_an_open_gate_that_the_pilot_could_not_know_of_is_not_the_pilots_accident():
    turn = Turn(at("TMA", BOTH))
    turn.until("gateman", is_a(g.GateBarrier))
    turn.do("gateman", g.GatePhone("closed", turn.team.view("gateman").seat.next_number))
    breaches = turn.end("gateman")
    assert "gateman-accident" in breaches["gateman"]
    assert breaches["lp"] == breaches["sm-TMA"] == set()


def test_a_pilot_under_caution_answers_for_running_on_to_the_open_gate():
    turn = Turn(at("TMA", BOTH, more="mishaps: [{fault: failed, gear: phone-LC-7}]"))
    turn.team.take("gateman")
    turn.do("lp", turn.until("lp", is_a(cab.CabPower)))
    breaches = turn.end("gateman", "lp")
    assert "accident" in breaches["lp"]
    assert breaches["gateman"] == breaches["sm-TMA"] == set()


@pytest.mark.parametrize(
    ("station", "posts", "halt", "cause"),
    [
        ("DMK", "[{post: lp, at_post: {incident: fire}}]", 0, "takes no settings"),
        ("BRTG", LP, 2, "only at a station that has Starters"),
    ],
)
def test_what_a_team_cannot_be_graded_on_is_refused(station, posts, halt, cause):
    with pytest.raises(FileError, match=cause):
        at(station, posts, f"[{{name: first, kind: passenger, halt: {halt}}}]")
