"""GR 3.69(2) and SR 3.69.1, between two people: the station in rear warns Loco Pilots on T/369(1)."""

import pytest

from interlocking import commands as c
from interlocking import events as e
from scenarios.directions import PutFault
from tests.team.playing import A, B, all_through, do, duties, finish, models, says, until, wait


def reported(*, after=None, line=" line=2"):
    """TMB's Down Home goes dark, and its Station Master says so."""
    team = models("team-two-stations")
    if after:
        until(team, A, after)
    team.direct("TMB", PutFault("dark", "2"))
    wait(team, 2)
    do(team, B, f"tell TMA defective gear=2{line}")
    team.let_model_play(B)
    return team


def warned(team):
    trains = team.view(A).progress.situation.trains.values()
    return [train.number for train in trains if any(form.form == "T/369(1)" for form in train.forms)]


def down_trains(team):
    return [train.number for train in team.view(A).plan.trains if train.direction == "DN"]


@pytest.mark.parametrize("line", [" line=2", ""])
def test_the_stand_in_names_the_first_train_and_warns_its_loco_pilot(line):
    team = reported(line=line)
    first = down_trains(team)[0]
    team.leave(A)
    until(team, B, lambda event: getattr(event, "command", None) == c.Say("TMB", "first-train-warned", first))
    until(team, B, lambda event: isinstance(event, e.HeadPassed) and event.train == first)
    assert team.yards["TMB"].progress.colleagues[c.loco_pilot(first)].warned_of == "2"
    finish(team, A)
    assert all_through(team)
    assert duties(team, A) == duties(team, B) == []


@pytest.mark.parametrize("restored", [False, True])
def test_one_who_sends_a_train_unwarned_is_marked_unless_the_home_works_again(restored):
    team = reported()
    team.view(A).progress.notebook.homes_ahead.clear()  # the model forgets it
    if restored:
        do(team, B, "tell TMA restored gear=2")
    finish(team, B)
    assert ("warn-of-home-ahead" in duties(team, A)) != restored


def test_a_train_that_already_holds_line_clear_need_not_be_stopped_for_it():
    team = reported(after=says("line-clear"))
    first = down_trains(team)[0]
    assert team.view(A).progress.situation.sections["TMA-TMB"].past_warning == first
    finish(team)
    assert first not in warned(team)
    assert duties(team, A) == []
