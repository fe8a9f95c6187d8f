"""Each member answers for their own part, and for nothing that a team-mate did or left undone."""

import pytest

from interlocking import events as e
from scenarios import directions as d
from scenarios.team.library import load_team
from tests.team.playing import (
    A,
    B,
    C,
    D,
    all_through,
    do,
    duties,
    entered,
    finish,
    first_train,
    models,
    outcome,
    passes,
    rung,
    says,
    until,
    wait,
)

TEAMS = ["team-two-stations", "team-single-line", "team-instrument-failed", "team-four-posts"]


def number(team, key):
    """The next in that member's own book."""
    return team.view(key).progress.situation.private_numbers[-1]


@pytest.mark.parametrize(
    ("name", "idle"), [(name, post.key) for name in TEAMS for post in load_team(name).posts]
)
def test_one_who_does_nothing_fails_and_nobody_else_is_blamed(name, idle):
    team = models(name)
    team.take(idle)
    team.play_out()
    assert outcome(team, idle) == "failed"
    for key in set(team.views) - {idle}:
        assert duties(team, key) == []
        assert outcome(team, key) != "failed"


def test_a_train_kept_at_a_gate_with_no_telephone_is_not_laid_to_the_station_master():
    team = models("team-gate-telephone")
    team.take("gateman")
    team.play_out()
    assert not all_through(team)
    assert duties(team, "sm-DMK") == []
    assert outcome(team, "gateman") == "failed"


def test_one_whom_no_train_reached_is_not_assessed():
    team = models()
    team.take(A)
    team.play_out()
    assert (outcome(team, B), team.view(B).result.passed, team.view(B).result.score) == (
        "not-assessed",
        False,
        0,
    )


def test_a_slow_answer_is_detention_at_the_slow_station_only():
    team = models()
    until(team, B, rung("2", by="TMA"))
    team.take(B)
    wait(team, 20 * 60)
    finish(team, B)
    assert duties(team, A) == []
    assert "detention" in duties(team, B)


def test_being_slow_to_ask_is_ones_own_detention():
    team = models()
    until(team, A, entered)
    team.take(A)
    wait(team, 20 * 60)
    finish(team, A)
    assert "detention" in duties(team, A)
    assert duties(team, B) == []


def test_line_clear_on_the_instrument_alone_is_enough_for_the_other_end():
    team = models()
    until(team, B, rung("2", by="TMA"))
    do(team, B, "bell TMA 2", "instrument TMA line-clear")
    until(team, B, entered)
    finish(team, B)
    assert duties(team, A) == []
    assert all_through(team)


def test_a_bell_repeated_late_is_still_the_reply():
    team = models("team-two-stations")
    until(team, A, rung("4", by="TMB"))
    team.take(A)
    wait(team, 150)  # within the three minutes allowed
    team.view(A).take_events()
    do(team, A, "bell TMB 4")
    assert [event.acknowledges for event in team.view(A).take_events() if isinstance(event, e.Bell)] == [True]


def test_closing_the_section_too_soon_is_found_on_that_station_only():
    team = models()
    until(team, B, passes("distant"))
    do(team, B, "bell TMA 4")
    finish(team, B)
    assert (outcome(team, B), duties(team, B)) == ("failed", ["close-without-proof"])
    assert (outcome(team, A), duties(team, A)) == ("passed", [])


@pytest.mark.parametrize(
    "words",
    [
        "tell TMA is-line-clear train=NOSUCH",
        "tell TMA is-line-clear train={train}",
        "tell TMA line-clear train={train}",
        "tell TMA line-clear train={train} pn=5",
        "tell TMA complete train=NOSUCH pn=5",
        "tell TMA incomplete train={train} pn=5",
        "tell TMA train-out train={train}",
        "tell TMA no-tail-mark train={train}",
        "tell TMA hot-axle",
        "tell TMA block-back pn=5",
        "tell TMA hold-trains pn=5",
        "bell TMA 2",
        "bell TMA 6",
        "bell TMA 6-5",
        "instrument TMA train-on-line",
        "instrument TMA line-clear",
    ],
)
def test_a_team_mates_nonsense_costs_the_hearer_nothing_and_strands_no_train(words):
    team = models()
    until(team, A, entered)
    do(team, B, words.format(train=first_train(team)))
    wait(team, 40)
    finish(team, B)
    assert duties(team, A) == []
    assert all_through(team)


def test_a_train_stopped_past_its_signal_by_line_clear_taken_back_is_restarted():
    team = models()
    until(team, A, passes("starter"))
    do(team, B, "instrument TMA line-closed")
    until(team, A, says("overran"))
    team.leave(B)
    team.play_out()
    handed = {event.form.form for event in team.view(A).take_events() if isinstance(event, e.FormHanded)}
    assert handed == {"Restart memo", "T/D 1425"}  # SR 3.70.2
    assert duties(team, A) == []
    assert all_through(team)


def unmarked():
    """TMA has just rung six pause two, and the Station Master at TMB has the post."""
    team = models()
    team.direct("TMA", d.PutFault("loses-mark", train=first_train(team), when="enters"))
    until(team, B, rung("6-2", by="TMA"))
    team.take(B)
    return team


def test_a_train_reported_without_its_mark_must_be_stopped():
    team = unmarked()
    train = first_train(team)
    do(team, B, "bell EAST 1")
    wait(team, 5)
    do(team, B, f"tell EAST is-line-clear train={train}", "bell EAST 2")
    wait(team, 15)
    do(team, B, "route 2-L2", "route 8-EAST", "route 6-8")
    until(team, B, passes("advanced"))
    finish(team, B)
    assert "team-stop-doubtful" in duties(team, B)
    assert duties(team, A) == []


@pytest.mark.parametrize("guard_asked", [True, False])
def test_a_train_is_reported_complete_only_on_the_guards_word(guard_asked):
    team = unmarked()
    team.let_model_play(B)
    until(team, B, says("complete") if guard_asked else passes("home"))
    do(team, B, f"tell TMA complete train={first_train(team)} pn={number(team, B)}")
    finish(team, B)
    assert ("team-complete-unproved" in duties(team, B)) != guard_asked
    assert duties(team, A) == []


def test_the_station_in_rear_must_be_told_what_the_guard_said():
    team = unmarked()
    team.let_model_play(B)
    until(team, B, says("is-complete"))
    team.take(B)
    until(team, B, says("complete"))
    wait(team, 601)
    finish(team, B)
    assert "team-report-doubtful" in duties(team, B)


@pytest.mark.parametrize("lifted", [True, False])
def test_no_train_is_sent_while_the_station_ahead_has_asked_for_none(lifted):
    team = models()
    until(team, A, says("line-clear"))
    wait(team, 30)
    team.take(A)
    do(team, B, f"tell TMA hold-trains pn={number(team, B)}")
    if lifted:
        do(team, B, "tell TMA obstruction-removed")
    until(team, B, entered)
    finish(team, A, B)
    assert ("team-sent-though-blocked" in duties(team, A)) != lifted


def test_line_clear_against_ones_own_train_on_a_single_line_is_critical():
    team = models("team-single-line")
    until(team, C, lambda event: isinstance(event, e.TokenMoved) and event.place != "instrument")
    (name,) = [key for key, each in team.view(C).railway.state.sections.items() if each.token != "instrument"]
    sender, receiver = name.split("-")
    view = team.view(f"sm-{sender}")
    opposing = next(train.number for train in view.plan.trains if train.origin == receiver)
    do(team, f"sm-{sender}", f"tell {receiver} line-clear train={opposing} pn={number(team, f'sm-{sender}')}")
    finish(team, C, D)
    assert "team-line-clear-opposed" in duties(team, f"sm-{sender}")
    assert outcome(team, f"sm-{receiver}") != "failed"


def test_an_accident_fails_the_one_who_led_to_it_and_is_stated_to_the_others():
    team = models("team-four-posts")
    until(team, "gateman", lambda event: isinstance(event, e.Started))
    team.take("gateman")
    team.take("lp")
    wait(team, 150)
    do(team, "gateman", "lock off", "barrier north up", "barrier south up")
    team.play_out()
    at_fault = team.view("gateman").result
    assert (at_fault.accident, at_fault.score, outcome(team, "gateman")) == (True, 0, "failed")
    for key in (A, B):
        assert (team.view(key).result.accident, duties(team, key)) == (False, [])
        assert outcome(team, key) == "not-assessed"
        assert any("gate LC-7" in remark for remark in team.view(key).verdict.remarks)


@pytest.mark.parametrize("stays", [True, False])
def test_line_clear_with_the_gate_open_is_that_station_masters_accident_even_after_leaving(stays):
    team = models()
    until(team, A, rung("1", by="WEST"))
    do(team, A, "bell WEST 1")
    until(team, A, says("is-line-clear"))
    do(team, A, "bell WEST 2", "instrument WEST line-clear", "route 2-L2")
    until(team, A, entered)
    team.direct("TMA", d.PutFault("failed", "phone-LC-7"))  # so that the stand-in cannot save it
    if not stays:
        team.leave(A)
    team.play_out()
    assert (outcome(team, A), team.view(A).result.accident) == ("failed", True)
    assert (outcome(team, B), team.view(B).result.accident, duties(team, B)) == ("not-assessed", False, [])


def test_ending_early_blames_nobody_for_trains_still_to_come_and_passes_nobody_on_too_little():
    team = models("team-two-stations")
    until(team, B, entered)
    team.finish()
    assert [(outcome(team, key), duties(team, key)) for key in (A, B)] == [("not-assessed", [])] * 2


def test_ending_early_does_not_hide_a_train_long_kept_waiting():
    team = models()
    until(team, A, says("is-line-clear"))
    team.take(A)
    until(team, A, says("gate-closed"))
    wait(team, 20 * 60)
    team.finish()
    assert "detention" in duties(team, A)
