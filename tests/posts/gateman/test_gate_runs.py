"""Whole turns of duty at the gate: model answers, idleness, saving, random work and bad files."""

import json
import random
import re
from dataclasses import fields
from itertools import product

import pytest

from assessments.posts.gateman.wording import describe
from interlocking.events import Refused
from interlocking.gateman_post.view import gate_view
from scenarios.files.script import format_script, parse_script, whole_number
from scenarios.files.text import FileError
from scenarios.library import exercise_from_text, load_exercise, read_exercise
from scenarios.posts.gateman import POST
from scenarios.posts.gateman.seat import GatemanSeat
from scenarios.runner import Run, play, solve
from scenarios.snapshot import load_events, resume_run, save_events, save_run
from tests.posts.gateman.turns import EXERCISES, action, model, own_exercise, own_turn, turn

each_exercise = pytest.mark.parametrize("name", [each.file.id.removeprefix("gate-") for each in EXERCISES])
# From the index of procedures for level crossings.
PROCEDURES = """gate-watch-train gate-normally-closed gate-normally-open gate-interlocked-traffic
gate-interlocked-engineering gate-no-telephone st59-key-sequence st59-emergency-key st59-sliding-boom
gate-telephone-failure gate-barrier-failure gate-key-failure-closed gate-key-failure-open gate-signal-at-on
gate-obstruction gate-protect-double-line gate-protect-single-line gate-train-parting gate-hot-axle
gate-no-last-vehicle gate-ohe-down gate-rolling-down"""
EVERYTHING = [
    " ".join((verb, *words))
    for verb, (_, readers) in POST.verbs.items()
    for words in product(*(("0", "40", "700") if each is whole_number else each for each in readers))
] + [f"phone closed pn={number}" for number in range(11, 30)]


def test_every_procedure_has_an_exercise():
    assert {each for exercise in EXERCISES for each in exercise.file.procedures} == set(PROCEDURES.split())


@each_exercise
def test_the_model_answer_scores_100_and_meets_what_the_exercise_lists(name):
    met = set()
    for seed in range(8):
        answer = model(name, seed)
        start = answer.actions[0].at
        script = parse_script(format_script(answer.actions, "gateman"), name, start, "gateman")
        run = play(answer.exercise, seed, script)
        refused = [each for each in run.take_events() if isinstance(each, Refused) and each.post == run.post]
        assert (run.result.score, run.result.findings, refused) == (100, (), [])
        assert run.now < run.plan.end
        met |= set(run.result.procedures)
    assert met >= set(answer.exercise.file.procedures)


@pytest.mark.parametrize("seed", range(4, 8))
def test_a_slower_hand_loses_nothing(monkeypatch, seed):
    monkeypatch.setattr(GatemanSeat, "SECONDS_AN_ACTION", 7)
    exercise = load_exercise("gate-obstruction")
    assert play(exercise, seed, solve(exercise, seed)).result.findings == ()


def test_a_hot_axle_is_reported_though_another_train_is_going_by():
    assert model("bad-night", 28).result().findings == ()


@each_exercise
def test_doing_nothing_fails(name):
    assert not any(play(model(name, 0).exercise, seed, []).result.passed for seed in range(2))


@pytest.mark.parametrize(
    ("station", "gate", "what", "when"),
    [
        ("BRTG", "165", "lorry", "assured"),
        ("BRTG", "167A", "smash", "advised"),
        ("DMK", "KK-97", "telephone", "start"),
        ("SRGP", "ST-59", "tree", "assured"),
        ("TRI", "LC-1", "barrier", "start"),
        ("TRI", "LC-1", "lorry", "assured"),
        ("TRG", "LC-2", "telephone", "start"),
        ("TRG", "LC-3, telephone: no", "barrier", "start"),
    ],
)
@pytest.mark.parametrize("direction", ["UP", "DN"])
def test_an_instructors_own_mixture_can_be_passed(station, gate, what, when, direction):
    settings = f"{{gate: {gate}, troubles: [{{what: {what}, when: {when}, train: one, after: 15}}]}}"
    assert own_turn(station, settings, direction).result().findings == ()


@pytest.mark.parametrize("name", ["bad-night", "st59-bad-day", "signal-defective", "st59-rolling"])
def test_saving_and_resuming_at_every_action_changes_nothing(name):
    answer = model(name, 1)
    run, events = Run.start(answer.exercise, 1), []
    for step in answer.actions:
        run.advance_to(step.at)
        events += run.take_events()
        run = resume_run(answer.exercise, json.loads(json.dumps(save_run(run))))
        run.act(step.command)
    whole = play(answer.exercise, 1, answer.actions)
    assert run.play_out() == whole.result
    assert load_events(json.loads(json.dumps(save_events(events + run.take_events())))) == whole.take_events()


@each_exercise
def test_random_work_never_breaks_a_run_and_loses_marks(name):
    answer, dice = model(name, 0), random.Random(name)
    run = Run.start(answer.exercise, 0, coached=True)
    for step in answer.actions[: dice.randrange(len(answer.actions))]:
        run.advance_to(step.at)
        run.act(step.command)
    for _ in range(150):
        run.advance_to(run.now + dice.choice((0, 1, 5, 20)))
        run.act(action(0, dice.choice(EVERYTHING)).command)
        run.advice()
    assert run.play_out().score < 100


def test_every_act_has_words_for_the_log():
    spoken_by_the_railway = ("look", "clear", "note", "phone", "write")
    for words in EVERYTHING:
        assert bool(describe(action(0, words).command)) != words.startswith(spoken_by_the_railway)


def test_a_defect_is_not_in_view_before_he_can_see_it():
    answer = turn("st59-bad-day", "phone hot-axle")
    run, shown = Run.start(answer.exercise, answer.seed), []
    for step in answer.until("show red").actions:
        run.advance_to(step.at)
        run.act(step.command)
        view = gate_view(run.railway)
        shown += [train.sign for train in view.trains]
        assert not {"troubles", "passages"} & {each.name for each in fields(view)}
    assert shown == [None]


@pytest.mark.parametrize(
    ("station", "settings", "cause"),
    [
        ("DMK", "{gate: 165}", "its gates are: KK-97"),
        ("DMK", "{gate: KK-97, telephone: no}", "normally closed"),
        ("DMK", "{gate: KK-97, signs: [{train: two, shows: fire}]}", "no train 'two'"),
        ("DMK", "{gate: KK-97, troubles: [{what: key-open}]}", "this kind of gate"),
        ("DMK", "{gate: KK-97, troubles: [{what: wire}]}", "overhead equipment"),
        ("DMK", "{gate: KK-97, troubles: [{what: cancelled}]}", "when: assured"),
        ("TRG", "{gate: LC-3, telephone: no, troubles: [{what: no-answer}]}", "with a telephone"),
    ],
)
def test_a_file_that_cannot_be_played_is_refused_with_its_cause(station, settings, cause):
    with pytest.raises(FileError, match=cause):
        own_exercise(station, settings)


@pytest.mark.parametrize("wrap", ["{}", "cases: [{{{}}}]"])
@pytest.mark.parametrize(
    ("more", "cause"),
    [
        ("faults: [{fault: parts, train: one}]", "only the faults no-tail-mark, day-mark"),
        ("mishaps: [{fault: failed, gear: phone-KK-97}]", "in at_post, not in mishaps"),
        ("colleagues: [{does: misses-red, train: one}]", "in at_post, not in colleagues"),
    ],
)
def test_trouble_that_the_post_cannot_stage_is_refused_at_its_line(wrap, more, cause):
    with pytest.raises(FileError, match=cause) as refusal:
        own_exercise("DMK", "{gate: KK-97}", more=wrap.format(more))
    assert refusal.value.line == 9


def test_a_halt_is_refused():
    halting = "cases: [{trains: [{name: two, kind: goods, halt: [0, 2]}]}]"
    with pytest.raises(FileError, match="leave out 'halt'"):
        own_exercise("DMK", "{gate: KK-97}", more=halting)


@pytest.mark.parametrize("more", ["weather: fog", "cases: [{weather: mist}]"])
def test_thick_weather_cannot_be_published_but_a_file_made_in_it_still_opens(more):
    stored = own_exercise("DMK", "{gate: KK-97}", more=more)
    assert read_exercise(stored.text, "own.yaml", stored.station_text).file == stored.file
    with pytest.raises(FileError, match="the weather must be clear") as refusal:
        exercise_from_text(stored.text, stored.station_text, to_publish=True)
    assert refusal.value.line == 9
    clear = re.sub("fog|mist", "clear", stored.text)
    assert exercise_from_text(clear, stored.station_text, to_publish=True).text == clear
