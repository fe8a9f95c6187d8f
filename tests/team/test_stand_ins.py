"""A stand-in works a post that is left. Its work counts neither for the member nor against them."""

import pytest

from interlocking import commands as c
from interlocking import events as e
from interlocking.refusals import Reason
from scenarios import directions as d
from scenarios.team.library import load_team
from scenarios.team.run import TeamRun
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
    until,
    wait,
)


@pytest.mark.parametrize("name", ["team-single-line", "team-instrument-failed", "team-four-posts"])
def test_leaving_and_coming_back_at_any_moment_costs_nobody_a_mark(name):
    played, turn = models(name), 0
    keys = list(played.views)
    while not played.ended:
        team, key = played.copy(), keys[turn % len(keys)]
        team.leave(key)
        wait(team, (7, 45, 400)[turn % 3])
        finish(team, key)
        assert all_through(team), (key, played.now)
        assert [duties(team, each) for each in keys] == [[]] * len(keys), (key, played.now)
        assert all(outcome(team, each) == "passed" for each in keys if each != key)
        wait(played, 251)
        turn += 1


def test_nobody_passes_on_a_post_that_they_never_held():
    team = TeamRun.start(load_team("team-first-train"), 0)
    team.play_out()
    assert all_through(team)
    for view in team.views.values():
        assert (view.verdict.outcome, view.verdict.share) == ("not-assessed", 0)
        assert (view.result.passed, view.result.score, view.result.done) == (False, 0, 0)


@pytest.mark.parametrize(("away", "expected"), [(60, "passed"), (900, "not-assessed")])
def test_a_pass_needs_most_of_the_work_to_be_ones_own(away, expected):
    team = models("team-two-stations")
    until(team, A, entered)
    team.leave(A)
    wait(team, away)
    finish(team, A)
    assert outcome(team, A) == expected
    assert outcome(team, B) == "passed"


def test_being_there_for_every_call_and_leaving_each_act_to_the_stand_in_is_no_pass():
    team = TeamRun.start(load_team("team-first-train"), 0, [A])
    while not team.ended:
        if team.view(A).advice():
            team.leave(A)
            wait(team, 4)
        else:
            team.take(A)
            team.act(A, c.Silence())
            team.advance_to(team.now + 20, until_news_for=A)
    assert all_through(team)
    assert outcome(team, A) == "not-assessed"


def test_missing_the_point_of_the_exercise_is_no_pass_however_short_the_absence():
    team = models("team-two-stations")
    team.direct("TMA", d.PutFault("loses-mark", train=first_train(team), when="enters"))
    until(team, A, lambda event: isinstance(event, e.TailSeen))
    team.leave(A)
    wait(team, 10)
    finish(team, A)
    assert team.view(A).verdict.share > 90
    assert (outcome(team, A), duties(team, A)) == ("not-assessed", [])


def test_leaving_does_not_undo_a_breach():
    team = models()
    until(team, B, passes("distant"))
    do(team, B, "bell TMA 4")
    team.leave(B)
    team.play_out()
    assert (outcome(team, B), duties(team, B)) == ("failed", ["close-without-proof"])


@pytest.mark.parametrize(("left_after", "found"), [(170, False), (190, True)])
def test_a_duty_is_the_members_only_if_it_falls_due_before_they_leave(left_after, found):
    team = models()
    until(team, B, rung("1", by="TMA"))
    team.take(A)
    team.take(B)
    wait(team, left_after)  # a bell is to be repeated within three minutes
    team.leave(B)
    finish(team, A)
    assert duties(team, B) == ["acknowledge-bell"] * found


def test_the_member_cannot_act_while_the_stand_in_has_the_post():
    team = TeamRun.start(load_team("team-first-train"), 0)
    assert team.act(A, c.Ring("TMB", "1")).reason == Reason.CANNOT
    team.take(A)
    assert team.act(A, c.Ring("TMB", "1")) is None


@pytest.mark.parametrize("idle", [C, D])
@pytest.mark.parametrize("after", [400, 800, 1200])
def test_the_stand_in_clears_up_after_a_member_who_let_trains_go_by_unwatched(idle, after):
    team = models("team-single-line")
    wait(team, after)
    team.take(idle)
    wait(team, 900)
    team.leave(idle)
    team.play_out()
    assert all_through(team)
    assert duties(team, C if idle == D else D) == []


def test_the_stand_in_takes_over_a_home_found_failed_before_any_train_was_accepted():
    team = models()
    team.direct("TMB", d.PutFault("will-not-clear", "2"))
    wait(team, 5)
    do(team, B, "route 2-L2")
    wait(team, 10)
    team.leave(B)
    team.play_out()
    assert all_through(team)
    assert duties(team, A) == []


def test_the_loco_pilots_part_ends_on_the_way_to_the_other_station():
    team = models("team-four-posts")
    until(team, B, passes("distant"))
    team.take("lp")
    assert team.act("lp", c.Silence()).reason == Reason.CANNOT
    team.play_out()
    assert (outcome(team, "lp"), team.view("lp").result.score) == ("passed", 100)
