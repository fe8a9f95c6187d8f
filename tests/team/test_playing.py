"""Two yards as one railway: the clock, the common section, snapshots and an instructor's faults."""

import json

import pytest

from interlocking import commands as c
from interlocking import events as e
from interlocking.refusals import Reason
from scenarios import directions as d
from scenarios.files.script import parse_words, to_words
from scenarios.team.library import load_team, team_exercises
from scenarios.team.run import TeamRun
from scenarios.team.snapshot import resume_team, save_team
from tests.team.playing import (
    A,
    B,
    C,
    D,
    all_through,
    do,
    duties,
    entered,
    feed,
    finish,
    first_train,
    models,
    outcome,
    passes,
    rung,
    until,
    wait,
)

IDS = [exercise.file.id for exercise in team_exercises()]


def scores(team):
    return {(view.result.score, view.result.findings, view.result.passed) for view in team.views.values()}


@pytest.mark.parametrize("name", IDS)
def test_a_careful_team_scores_full_marks_at_every_post(name):
    for seed in range(max(len(load_team(name).file.cases), 2)):
        team = models(name, seed)
        team.play_out()
        assert scores(team) == {(100, (), True)}, seed
        assert all_through(team)
        assert team.now < next(iter(team.views.values())).plan.end


@pytest.mark.parametrize(
    ("name", "seed"), [("team-single-line", 0), ("team-instrument-failed", 1), ("team-last-vehicle", 1)]
)
def test_people_can_send_from_the_desk_all_that_the_work_needs(name, seed):
    exercise = load_team(name)
    team = TeamRun.start(exercise, seed, [post.key for post in exercise.posts])
    while not team.ended:
        acted = False
        for key, view in team.views.items():
            if advice := view.advice():
                acted = True
                assert team.act(key, parse_words(to_words(advice.command))) is None
                if isinstance(advice.command, c.Say):
                    assert view.topics[advice.command.topic].to
        team.advance_to(team.now + 4 if acted else max(min(team.next_due(), team.now + 30), team.now + 1))
    assert scores(team) == {(100, (), True)}


def test_bells_words_and_the_instrument_reach_the_other_desk():
    team = TeamRun.start(load_team("team-first-train"), 0, [A, B])
    number = first_train(team)
    do(team, A, "bell TMB 1")
    do(team, B, "bell TMA 1")
    do(team, A, f"tell TMB is-line-clear train={number}")
    do(team, B, "instrument TMA line-clear")
    assert feed(team, B) == ["TMA rang 1.", "You rang 1 to TMA.", f"SM TMA: Is line clear for {number}?"]
    assert "TMB repeated 1." in feed(team, A)
    assert team.view(A).railway.state.sections["TMA-TMB"].position == "line-clear"
    assert team.view(A).plan.private_numbers != team.view(B).plan.private_numbers


def test_a_reply_that_is_only_for_a_person_cannot_be_sent_to_a_simulated_neighbour():
    team = TeamRun.start(load_team("team-first-train"), 0, [A])
    assert team.act(A, c.Say("TMB", "agreed", pn=11)) is None
    assert team.act(A, c.Say("WEST", "agreed", pn=12)).reason == Reason.UNKNOWN


@pytest.mark.parametrize("command", [c.SetFault("2", "dark"), d.PutFault("dark", "2"), c.Drive("1", 9)])
def test_a_member_cannot_do_the_work_of_another_post(command):
    team = TeamRun.start(load_team("team-first-train"), 0, [A])
    assert team.act(A, command).reason == Reason.CANNOT


def test_the_section_stays_occupied_at_both_ends_while_the_train_is_held_at_the_far_home():
    team = models()
    until(team, B, entered)
    team.take(B)
    until(team, B, lambda event: isinstance(event, e.Stopped) and event.signal == "2")
    wait(team, 600)
    assert [team.view(key).railway.state.shown["TMA-TMB"] for key in (A, B)] == [True, True]
    finish(team, B)
    assert [team.view(key).railway.state.shown["TMA-TMB"] for key in (A, B)] == [False, False]


def test_the_one_token_locks_the_instruments_at_both_ends():
    team = models("team-single-line")
    until(team, C, lambda event: isinstance(event, e.TokenMoved) and event.place != "instrument")
    ((name, section),) = [
        each for each in team.view(C).railway.state.sections.items() if each[1].token != "instrument"
    ]
    assert team.view(D).railway.state.sections[name].token_number == section.token_number
    sender, receiver = name.split("-")
    for ours, theirs, position in ((sender, receiver, "line-clear"), (receiver, sender, "line-closed")):
        team.take(f"sm-{ours}")
        assert team.act(f"sm-{ours}", c.TurnInstrument(theirs, position)) is not None


@pytest.mark.parametrize("name", ["team-single-line", "team-last-vehicle", "team-four-posts"])
def test_a_run_saved_and_resumed_at_every_step_is_the_same_run(name):
    def begun():
        team = models(name, 1)
        team.leave(next(iter(team.views)))
        return team

    whole, team = begun(), begun()
    whole.play_out()
    events = {key: [] for key in team.views}
    while not team.ended:
        wait(team, 97)
        for key, view in team.views.items():
            events[key] += view.take_events()
        team = resume_team(team.exercise, json.loads(json.dumps(save_team(team))))
    for key, view in whole.views.items():
        assert events[key] == view.take_events()
        assert (team.view(key).result, team.view(key).verdict) == (view.result, view.verdict)


def test_an_instrument_failed_on_the_spot_is_dead_at_both_ends_and_worked_by_telephone():
    team = models("team-two-stations")
    wait(team, 20)
    assert team.direct("TMB", d.PutFault("failed", "instrument-TMA")) is None
    wait(team, 2)
    assert "You find the TMB block instrument dead." in feed(team, A)
    team.play_out()
    assert scores(team) == {(100, (), True)}
    assert all("block-instrument-failure" in view.result.procedures for view in team.views.values())


def test_a_fault_at_one_station_is_that_stations_alone():
    team = models()
    assert team.direct("TMB", d.PutFault("dark", "2")) is None
    wait(team, 2)
    assert [team.view(key).railway.state.aspects["2"] for key in (A, B)] == ["red", "dark"]


def test_a_failed_axle_counter_is_reset_by_both_ends_together():
    team = models("team-two-stations")
    until(team, B, passes("distant"))
    team.direct("TMB", d.PutFault("miscount", "TMA-TMB"))
    team.play_out()
    assert scores(team) == {(100, (), True)}
    assert [team.view(key).railway.state.counters["reset-TMA-TMB"] for key in (A, B)] == [0, 1]
    assert not team.view(A).railway.state.shown["TMA-TMB"]


@pytest.mark.parametrize("fault", ["hot-axle", "hanging-part", "loses-mark"])
def test_what_is_wrong_with_a_train_goes_with_it_to_the_next_station(fault):
    team = models()
    team.direct("TMA", d.PutFault(fault, train=first_train(team), when="approaches"))
    until(team, B, lambda event: isinstance(event, e.Stopped))
    team.play_out()
    assert scores(team) == {(100, (), True)}
    assert all_through(team)


def test_a_train_that_parts_in_the_common_section_keeps_it_blocked_until_relief_comes():
    team = models("team-two-stations")
    until(team, B, entered)
    team.direct("TMA", d.PutFault("parts", train=first_train(team), after=1))
    until(team, B, rung("6-3", by="TMB"))
    wait(team, 600)
    assert team.view(A).railway.state.shown["TMA-TMB"]
    team.play_out()
    assert all_through(team)
    assert scores(team) == {(100, (), True)}


def test_an_extra_train_is_listed_and_worked_at_both_stations():
    team = models()
    assert team.direct("TMB", d.CallTrain("goods", "EAST")) is None
    team.play_out()
    assert [yard.progress.trains_gone for yard in team.yards.values()] == [2, 2]


@pytest.mark.parametrize(
    ("station", "order"),
    [
        ("DMK", d.PutFault("dark", "2")),
        ("TMA", d.PutFault("dark", "99")),
        ("TMA", d.PutFault("runaway", "WEST")),
        ("TMA", d.CallTrain("goods", "TMB")),
    ],
)
def test_an_order_that_cannot_be_carried_out_is_refused_and_no_member_hears_of_it(station, order):
    team = models()
    assert team.direct(station, order) is not None
    assert feed(team, A) == []


def test_nothing_changes_after_the_end():
    team = models()
    team.play_out()
    saved = save_team(team)
    team.take(A)
    team.act(A, c.Ring("TMB", "1"))
    team.finish()
    wait(team, 60)
    assert save_team(team) == saved
    assert (outcome(team, A), duties(team, A)) == ("passed", [])
