"""The keys that an author adds to an exercise, and the trial of an exercise over seeds."""

import json
from textwrap import indent

import pytest

from interlocking import commands as c
from scenarios import snapshot, trial
from scenarios.briefing import briefing
from scenarios.files.script import Action
from scenarios.files.text import FileError
from scenarios.library import exercise_from_text, load_exercise, read_exercise, station_text
from scenarios.plan import draw
from scenarios.runner import Run, play, solve

HEAD = "format: 1\nid: own\ntitle: Own\nstation: DMK\ntrains: [{name: a, kind: goods, direction: DN}]\n"
TELL = (
    "faults: [{fault: no-tail-mark, train: a}]\n"
    "local_duties: [{says: Tell BDXX., tell: BDXX, message: no-tail-mark, of: no-mark, within: 2%s}]\n"
)
TELL_REAR = (
    "mishaps: [{fault: will-not-clear, gear: 2}]\n"
    "local_duties: [{says: Tell SZY., tell: SZY, message: defective, within: 2, marks: 7%s}]\n"
)


def made(more=""):
    return exercise_from_text(HEAD + more, station_text("DMK"))


def local(run):
    return [(each.severity, each.marks) for each in run.findings if each.duty == "local-duty-1"]


def tells(action, to, topic):
    return isinstance(action.command, c.Say) and (action.command.to, action.command.topic) == (to, topic)


@pytest.mark.parametrize(
    ("starts", "second", "night"), [("05:59", 21540, True), ("6.00", 21600, False), ("18:00", 64800, True)]
)
def test_the_time_of_day_sets_the_clock_and_the_light(starts, second, night):
    plan = draw(made(f"starts: {starts}"), 3)
    assert (plan.start, plan.weather.night) == (second, night)


def test_the_briefing_falls_back_to_english():
    exercise = made("briefing: Mind the gate.\nhindi: {briefing: फाटक देखें।}\n" + TELL % "")
    plan = draw(exercise, 0)
    assert briefing(exercise, plan)[-2:] == ["Mind the gate.", "Tell BDXX."]
    assert briefing(exercise, plan, "hi")[-2:] == ["फाटक देखें।", "Tell BDXX."]


def test_the_model_answer_keeps_a_duty_that_the_rule_books_do_not_ask():
    exercise = made(TELL_REAR % "")
    plain = solve(made("mishaps: [{fault: will-not-clear, gear: 2}]"), 1)
    assert not any(tells(action, "SZY", "defective") for action in plain)
    assert play(exercise, 1, solve(exercise, 1)).result.score == 100
    run = play(exercise, 1, plain)
    assert (local(run), run.result.score, run.result.passed) == ([("minor", 7)], 93, True)


@pytest.mark.parametrize(("late", "found"), [(120, []), (121, [("critical", 25)])])
def test_a_message_is_in_time_to_the_last_second(late, found):
    exercise = made(TELL_REAR.replace("will-not-clear", "dark") % ", critical: yes")
    shown = next(e.at for e in play(exercise, 1, []).take_events() if type(e).__name__ == "FailureShown")
    script = [
        Action(shown + 1, c.Say("SZY", "defective", gear="1")),  # the wrong signal pays nothing
        Action(shown + late, c.Say("SZY", "defective", gear="2")),
    ]
    assert local(play(exercise, 1, script)) == found


@pytest.mark.parametrize(("never", "found"), [("route 2-L2", [("minor", 5)]), ("route 2-L1", [])])
def test_only_what_is_forbidden_is_found(never, found):
    run = Run.start(made(f"local_duties: [{{says: No., never: {never}}}]"), 1)
    assert run.act(c.SetRoute("2-L2")) is None
    assert local(run) == found


def test_a_run_with_local_duties_is_saved_and_resumed():
    exercise = made(TELL_REAR % "")
    run = Run.start(exercise, 1, coached=True)
    for action in solve(exercise, 1):
        run.advance_to(action.at)
        run = snapshot.resume_run(exercise, json.loads(json.dumps(snapshot.save_run(run))))
        assert run.advice().command == action.command
        run.act(action.command)
    assert run.play_out().score == 100


@pytest.mark.parametrize(("weights", "score"), [("", 95), ("weights: {false-report: 20}", 80)])
def test_a_weight_changes_what_a_slip_costs(weights, score):
    exercise = made(weights)
    answer = solve(exercise, 1)
    slip = Action(answer[0].at, c.Say("control", "defective", gear="1"))
    assert play(exercise, 1, [slip, *answer]).result.score == score


@pytest.mark.parametrize(
    ("more", "cause"),
    [
        ("starts: 25:00", "not a time of day"),
        ("weights: {accident: 1}", "is critical"),
        ("weights: {nothing: 1}", "no duty"),
        ("local_duties: [{says: x}]", "either"),
        ("local_duties: [{says: x, never: fly}]", "cannot 'fly'"),
        ("local_duties: [{says: x, tell: control, message: line-clear}]", "can be told: defective"),
    ],
)
def test_nonsense_is_refused_with_its_line(more, cause):
    with pytest.raises(FileError, match=f"line 6: .*{cause}"):
        made(more)


def test_a_file_carries_its_station(tmp_path):
    text = HEAD + "station_file: |\n" + indent(station_text("DMK").replace("Dilimili", "Elsewhere"), "  ")
    (tmp_path / "own.yaml").write_text(text)
    assert load_exercise(str(tmp_path / "own.yaml")).yard.station.name == "Elsewhere"
    with pytest.raises(FileError, match=f"line {text.count(chr(10)) + 1}: 'colour' is not a known key"):
        read_exercise(text + "  colour: red\n", "own.yaml")


@pytest.mark.parametrize(
    ("more", "problems"),
    [
        ("mishaps: [{fault: will-not-clear, gear: 2}]", []),
        ("mishaps: [{fault: will-not-clear, gear: 1}]", ["idle"]),  # the UP Home, and the train is DN
        ("colleagues: [{does: repair-fails, train: a}]", ["idle"]),
        ("minutes: 10\nweather: fog", ["cannot-pass"]),
        ("local_duties: [{says: No., never: bell}]", ["cannot-pass"]),
        ("local_duties: [{says: Tell., tell: control, message: defective}]", ["idle-duty"]),
    ],
)
def test_the_trial_finds_what_is_wrong(monkeypatch, more, problems):
    monkeypatch.setattr(trial, "SEEDS", 2)
    monkeypatch.setattr(trial, "_MOST_OMISSIONS", 0)
    found = trial.Trial(made(more)).run()
    assert [(each.trouble, each.seeds, each.blocks) for each in found] == [
        (p, [0, 1], True) for p in problems
    ]


def test_the_trial_finds_that_doing_nothing_passes(monkeypatch):
    """No sound exercise lets it, so the grader is made to overlook trains that were never worked."""
    from rulebook.ledger import Ledger

    close = Ledger.close
    monkeypatch.setattr(trial, "SEEDS", 1)
    monkeypatch.setattr(Ledger, "find", lambda *_, **__: None)
    monkeypatch.setattr(Ledger, "close", lambda self, mark, done, of: close(self, mark, 1, 1))
    assert [each.trouble for each in trial.Trial(made()).run()] == ["nothing-passes"]


def test_every_case_is_dealt_however_rare():
    exercise = made("cases: [{weight: 100}, {weather: fog}, {weight: 100}]")
    assert {draw(exercise, seed).case for seed in trial.seeds_for(exercise)} == {0, 1, 2}
