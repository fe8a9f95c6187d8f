"""No pass comes of leaving the hard part to the stand-in, or of an exercise that was stopped short."""

import pytest

from interlocking import commands as c
from interlocking.lp_post.commands import CabAnswer
from tests.team.bridge_turns import Turn, is_a, phones, says
from tests.team.playing import A, duties, models, outcome, wait


@pytest.mark.parametrize(
    ("name", "key", "step", "expected"),
    [
        ("team-cab-home-failed", "sm-TMB", is_a(c.WriteForm), "not-assessed"),
        ("team-cab-home-failed", "sm-TMB", says("clamp"), "not-assessed"),
        ("team-cab-home-failed", "lp", is_a(CabAnswer), "not-assessed"),
        ("team-gate-obstruction", "gateman", phones("obstruction"), "not-assessed"),
        ("team-cab-home-failed", "sm-TMB", is_a(c.Enter), "passed"),
    ],
)
def test_stepping_away_for_just_the_hard_step_is_no_pass(name, key, step, expected):
    turn = Turn(name)
    turn.until(key, step)
    turn.team.leave(key)
    view = turn.team.view(key)
    while (advice := view.advice()) and step(advice.command):
        turn.wait(1)
    assert turn.end()[key] == set()
    assert view.verdict.share >= 75
    assert turn.outcome(key) == expected


@pytest.mark.parametrize("finished", [False, True])
def test_an_exercise_that_is_stopped_passes_only_one_whose_work_was_done(finished):
    team = models("team-two-stations")
    view = team.view(A)
    while not (view.work_done if finished else view.progress.trains_gone == 2):  # of three
        wait(team, 5)
    assert not team.ended
    team.finish()
    assert (outcome(team, A), duties(team, A)) == ("passed" if finished else "not-assessed", [])
