"""The general exercises run and are graded unchanged at every kind of station."""

import pytest

from interlocking.events import Refused
from scenarios.files.text import FileError
from scenarios.library import general_exercises, load_exercise, station_text
from scenarios.runner import play, solve
from tests.rulebook.model import duties, model

STATIONS = ("TRA", "TRB", "TRI", "TRJ", "SRGP")
PAIRS = [(code, each.file.id) for code in STATIONS for each in general_exercises(station_text(code))]


@pytest.mark.parametrize(("code", "name"), PAIRS)
def test_the_model_answer_scores_100_and_doing_nothing_fails(code, name):
    exercise = load_exercise(name, code)
    for seed in (0, 1, 2):
        run = play(exercise, seed, solve(exercise, seed))
        assert (run.result.score, run.result.findings) == (100, ())
        assert not [each for each in run.take_events() if isinstance(each, Refused) and each.post == code]
    assert not play(exercise, 0, []).result.passed


def test_an_exercise_is_left_out_where_its_gear_is_missing():
    at_the_hut = {each.file.id for each in general_exercises(station_text("BRTG"))}
    assert "fog-dmk" in at_the_hut
    assert not at_the_hut & {"starter-failed", "home-failed-pilot-in"}
    with pytest.raises(FileError, match="no starter signal"):
        load_exercise("starter-failed", "BRTG")
    assert general_exercises(station_text("TRU")) == []


@pytest.mark.parametrize(("code", "needed"), [("TRA", False), ("TRJ", True)])
def test_double_distants_need_no_detonators(code, needed):
    """SR 3.61.8(1)(b)."""
    script = model(f"fog-dmk@{code}", 2)
    assert any("go-to-fog-post" in text for _, text in script.lines) == needed
    assert not needed or "detonators-first" in duties(script.drop_all("tell fog-").grade())


def test_with_no_axle_counter_a_stopping_train_needs_the_guards_number():
    """SR 14.10.2."""
    assert "close-without-proof" in duties(model("normal-dmk@TRB", 1).drop("tell guard").grade())


def test_a_finding_cites_the_rule_for_that_kind_of_station():
    script = model("normal-dmk@TRB", 1).change("tell WEST refuse", r"refuse (.*)", r"line-clear \1 pn=99")
    assert [f.rule for f in script.grade().findings if f.duty == "line-clear-too-soon"] == ["GR 8.03(2)(a)"]
