"""Seeded random play. The properties themselves are checked after every command, in `Monkey`."""

from collections import Counter

import pytest

from interlocking import points, routes
from interlocking.commands import Say, SetFault, WorkGate
from interlocking.events import HeadPassed
from interlocking.railway import Railway
from scenarios import codec
from scenarios.directions import CallTrain, PutFault
from scenarios.library import (
    built_in_exercises,
    built_in_stations,
    free_practice,
    load_exercise,
    station_text,
)
from scenarios.runner import Run
from tests.interlocking.monkey import Monkey

STATIONS = [yard.station.code for yard in built_in_stations()]


def practise(code, seeds, commands, *, signalled):
    exercise = free_practice(station_text(code))
    return sum((Monkey(exercise, seed, signalled=signalled).play(commands) for seed in seeds), Counter())


@pytest.mark.parametrize("code", STATIONS)
def test_signalled_moves_cause_no_accident(code):
    tally = practise(code, [1], 800, signalled=True)
    assert tally["commands"] == 800
    assert min(tally["refused"], tally["resumed"]) > 0


@pytest.mark.parametrize("code", STATIONS)
def test_nothing_breaks_free_practice(code):
    assert practise(code, [1], 500, signalled=False)["refused"] > 0


@pytest.mark.parametrize(
    "exercise",  # the monkey works a Station Master's desk; each other post has its own random play
    [each for each in built_in_exercises() if each.file.post == "sm"],
    ids=lambda exercise: exercise.file.id,
)
def test_a_graded_run_always_ends_with_a_result(exercise):
    monkey = Monkey(exercise, exercise.file.order, signalled=False)
    monkey.play(150)
    assert 0 <= monkey.run.result.score <= 100


def test_a_gate_stays_shut_while_a_train_stands_between_it_and_its_signal():
    run = Run.start(free_practice(station_text("TRU")), 0)
    run.act(CallTrain("express", "EAST"))
    while not any(isinstance(each, HeadPassed) and each.name == "A3" for each in run.take_events()):
        run.advance_to(run.now + 1)
    (train,) = run.railway.state.trains
    run.act(PutFault("stalls", train=train))
    run.act(Say("LC-2", "may-open"))
    run.advance_to(run.now + 600)
    assert run.railway.state.gates_closed["LC-2"]


def test_a_gate_signal_stays_at_on_while_the_crossing_is_obstructed():
    run = Run.start(free_practice(station_text("TRU")), 0)
    run.perform("LC-2", WorkGate("LC-2", closed=True))
    aspects = run.railway.state.aspects
    assert aspects["A3"] != "red"
    run.perform("maintainer", SetFault("barrier-LC-2", "obstructed"))
    assert aspects["A3"] == "red"
    run.perform("maintainer", SetFault("barrier-LC-2", "obstructed", on=False))
    assert aspects["A3"] != "red"


def test_hints_survive_an_order_to_clamp_points_that_do_not_exist():
    run = Run.start(load_exercise("home-failed-pilot-in"), 1, coached=True)
    run.act(Say("pointsman", "clamp", points=("X9", "32")))
    assert run.progress.notebook.clamped == ["32"]


def test_random_play_notices_missing_locks(monkeypatch):
    monkeypatch.setattr(points, "check_free", lambda *_, **__: None)
    monkeypatch.setattr(routes, "_check_conflicts", lambda *_: None)
    with pytest.raises(AssertionError, match="with only signalled moves"):
        practise("TRA", range(10), 800, signalled=True)


def test_random_play_notices_a_refusal_that_changes_something(monkeypatch):
    act = Railway.act

    def careless(self, post, command):
        self.state.timers_set += 1
        return act(self, post, command)

    monkeypatch.setattr(Railway, "act", careless)
    with pytest.raises(AssertionError, match="changed something"):
        practise("TRA", [0], 100, signalled=True)


def test_random_play_notices_what_a_snapshot_forgets(monkeypatch):
    fields = codec._defaults
    monkeypatch.setattr(codec, "_WRITERS", codec._Writers())  # those already made know every field
    monkeypatch.setattr(
        codec, "_defaults", lambda kind: [each for each in fields(kind) if each[0] != "agenda"]
    )
    with pytest.raises(AssertionError, match="gone another way"):
        practise("TRA", range(3), 800, signalled=True)
