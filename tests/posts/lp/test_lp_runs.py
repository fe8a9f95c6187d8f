"""Model answers, lawful and unlawful ways, saving, and careless hands."""

import json
import random

import pytest

from interlocking.events import Refused
from interlocking.lp_post.events import CabHanded, CabSighted
from interlocking.lp_post.view import cab_panel
from scenarios import snapshot
from scenarios.files.script import ActionError, format_script, parse_script
from scenarios.files.text import FileError
from scenarios.library import exercise_from_text, load_exercise, station_text
from scenarios.runner import Run, play, solve
from tests.posts.lp.runs import EXERCISES, command, model

each_exercise = pytest.mark.parametrize("exercise", EXERCISES, ids=lambda exercise: exercise.file.id)
ANYTHING = (
    *(
        "power 80",
        "power 15",
        "power 0",
        "power 999",
        "brake",
        "brake emergency=yes",
        "draw-up",
        "draw-up to=2",
    ),
    *("whistle 00", "whistle 0000", "whistle continuous", "whistle -0-0", "flasher on", "flasher off"),
    *("show red", "show green", "phone", "memo 12", "paper 1 accept", "paper 1 refuse", "paper 2 refuse"),
    *("send station", "send close-gate", "send open-gate", "uncouple behind", "uncouple ahead"),
    *("protect own 600 1200 3", "protect adjacent 0 0 0", "call guard cannot-proceed", "call nobody fire"),
    *("call control cannot-proceed", "call control no-authority"),
)


@each_exercise
def test_the_model_answer_scores_100_and_meets_every_listed_procedure(exercise):
    met = set()
    for seed in range(2 * sum(case.weight for case in exercise.file.cases)):
        run = play(exercise, seed, parse_script(format_script(solve(exercise, seed), "lp"), "", post="lp"))
        assert (run.result.score, run.result.findings) == (100, ()), seed
        assert not [each for each in run.take_events() if isinstance(each, Refused) and each.post == run.post]
        met |= set(run.result.procedures)
    assert set(exercise.file.procedures) <= met


@each_exercise
def test_doing_nothing_fails(exercise):
    result = play(exercise, 0, []).result
    assert (result.passed, result.score) == (False, 0)


@each_exercise
def test_careless_hands_crash_nothing_and_lose_marks(exercise):
    dice, run = random.Random(exercise.file.order), Run.start(exercise, 1, coached=True)
    while run.result is None:
        advice = run.advice()
        if advice or dice.random() < 0.5:
            run.act(advice.command if advice and dice.random() < 0.7 else command(dice.choice(ANYTHING)))
        run.advance_to(run.now + dice.choice((2, 20, 90)), until_news=True)
        for event in run.take_events():
            run.seat.line_for(run, event)
    assert run.result.score < 100


@pytest.mark.parametrize("name", ["bad-night", "disabled", "signal-flies-back"])
def test_saving_and_resuming_changes_nothing(name):
    script = model(name, night=True)
    run, events = Run.start(script.exercise, script.seed, coached=True), []
    for action in script.actions:
        for moment in (action.at - 1, action.at):
            run.advance_to(moment)
            events += run.take_events()
            run = snapshot.resume_run(script.exercise, json.loads(json.dumps(snapshot.save_run(run))))
        run.act(action.command)
    run.play_out()
    events += run.take_events()
    assert events == script.play().take_events()
    assert snapshot.load_events(json.loads(json.dumps(snapshot.save_events(events)))) == events


def test_a_failed_home_is_passed_without_stopping_on_t369_1_and_a_hand_signal():
    run = model("advance-notice").play()
    assert run.result.score == 100
    assert run.seat.sheet.waited.keys().isdisjoint({"1", "2"})


def test_stopping_there_anyway_is_lawful_too():
    script = model("advance-notice").until("draw-up", 0)
    script = script.add("draw-up", 100, "whistle 00").add(
        "draw-up", 110, "whistle -0", "whistle 0-0", "power 15"
    )
    assert script.add("power 15", 2, "show green").duties == []


@pytest.mark.parametrize(
    ("zone", "right", "wrong"), [("scr", "1425", "T/369(3b)"), ("ecor", "T/369(3b)", "1425")]
)
def test_the_paper_for_a_last_stop_signal_differs_by_zone(zone, right, wrong):
    script = model(f"last-stop-signal-{zone}", 1)
    first, second = (each.paper.form for each in script.play().take_events() if isinstance(each, CabHanded))
    assert first.endswith(wrong)
    assert second.endswith(right)
    taken = script.swap("paper 1", "paper 1 accept").without("paper 2")
    assert taken.duties == ["lp-paper-wrong-form", "lp-passed-at-on"]


@pytest.mark.parametrize(
    ("name", "procedure"),
    [("automatic-signal", "automatic-signal-at-on"), ("prolonged-failure", "automatic-prolonged-failure")],
)
def test_automatic_block_procedures_come_into_play(name, procedure):
    assert procedure in model(name).play().result.procedures


def test_the_wait_at_a_marker_is_two_minutes_by_night():
    script = model("automatic-signal", night=True)
    assert script.shift("whistle 00", -8).duties == []
    assert "lp-short-wait" in script.shift("whistle 00", -30).duties


def test_an_ib_signal_is_not_passed_on_words_without_a_number():
    assert "lp-passed-at-on" in model("ib-signal", 1).without("phone", 1).without("memo").duties


def test_the_guards_green_is_no_authority_against_a_starter_at_on():
    script = model("starter").until("draw-up").add("draw-up", 300, "whistle -0", "power 15")
    assert "lp-passed-at-on" in script.duties


def test_a_fog_safe_device_allows_75_and_no_more():
    assert "lp-speed-fog" in model("fog", 2).swap("power 75", "power 80", 0).duties


def test_the_guard_may_be_told_by_walkie_talkie_and_detonators_laid_farther_out():
    script = model("disabled").swap("whistle 0000", "call guard cannot-proceed")
    assert script.swap("protect", "protect own 600 1250 3").shift("flasher off", 60).duties == []


@pytest.mark.parametrize(
    "script",
    [
        lambda: model("parting").add("whistle -0-0", 1, "brake emergency=yes"),
        lambda: model("total-interruption", 1).without("brake"),
        lambda: model("gate-signal", 2).without("draw-up to=LC-1"),
    ],
    ids=["rear-portion", "train-ahead", "open-gate"],
)
def test_a_mistake_has_its_consequence(script):
    assert script().play().result.accident


@pytest.mark.parametrize(
    ("name", "night", "least", "most"), [("running", False, 380, 401), ("fog", False, 50, 131)]
)
def test_a_signal_is_seen_only_from_its_sighting_distance(name, night, least, most):
    script = model(name, night=night)
    run = Run.start(script.exercise, script.seed)
    for action in script.actions[:3]:
        run.advance_to(action.at)
        run.act(action.command)
    while not any(isinstance(each, CabSighted) and each.mark.kind == "distant" for each in run.take_events()):
        assert all(mark.aspect is None for mark in cab_panel(run.railway).marks if mark.kind == "distant")
        run.advance_to(run.now + 1)
    panel = cab_panel(run.railway)
    assert least <= next(mark.at for mark in panel.marks if mark.kind == "distant") - panel.odometer <= most


@pytest.mark.parametrize(
    "line", ["whistle loud", "power fast", "route 2-L2", "protect own 600", "call guard hello"]
)
def test_words_that_make_no_action_are_refused(line):
    with pytest.raises(ActionError):
        command(line)


@pytest.mark.parametrize(
    ("settings", "cause"),
    [
        ("failure: {signal: Z9}", "no signal 'Z9'"),
        ("start_on: T/D 912", "automatic block"),
        ("incident: ticket-lost", "start_on: ticket"),
        ("incident: fire, at: 9000", "'at' must lie"),
        ("caution_order: restriction, at: 1200", "between 1300"),
        ("gateman: absent", "one gate"),
    ],
)
def test_an_exercise_that_cannot_be_played_says_why(settings, cause):
    text = f"{load_exercise('lp-first-run').text}at_post: {{{settings}}}\n"
    with pytest.raises(FileError, match=cause):
        exercise_from_text(text, station_text("TRA"))
