"""Every built-in exercise, played by the model Station Master, by nobody, and at random."""

import random

import pytest

from interlocking import commands as c
from interlocking import events as e
from interlocking.block import BELL_CODES
from scenarios.files.script import format_script, parse_script
from scenarios.library import built_in_exercises
from scenarios.messages import TOPICS, role_of
from scenarios.runner import Run, play, solve
from scenarios.stationery import FORMS, REGISTERS
from tests.rulebook.model import duties, exercise

every_exercise = pytest.mark.parametrize(
    "built_in",
    [each for each in built_in_exercises() if each.file.post == "sm"],
    ids=lambda each: each.file.id,
)


def seeds(built_in):
    """Enough to deal every case."""
    return range(max(sum(case.weight for case in built_in.file.cases), 4))


@every_exercise
def test_the_model_answer_is_faultless_and_meets_every_listed_procedure(built_in):
    met = set()
    for seed in seeds(built_in):
        printed = format_script(solve(built_in, seed))
        run = play(built_in, seed, parse_script(printed, "the answer", Run.start(built_in, seed).now))
        refused = [
            each for each in run.take_events() if isinstance(each, e.Refused) and each.post == run.post
        ]
        assert (run.result.passed, run.result.score, run.result.findings, refused) == (True, 100, (), []), (
            seed
        )
        met.update(run.result.procedures)
    assert set(built_in.file.procedures) <= met


@pytest.mark.parametrize("name", ["last-stop-signal-failed", "no-lv-board", "starter-failed"])
def test_the_model_answer_follows_the_zone(name):
    under_scr = exercise(name, "SCR")
    for seed in seeds(under_scr):
        assert play(under_scr, seed, solve(under_scr, seed)).result.findings == ()


def test_one_form_gets_a_train_from_the_loop_past_a_defective_last_stop_signal():
    failed = exercise("last-stop-signal-failed")
    for seed in seeds(failed):
        assert sum(isinstance(action.command, c.WriteForm) for action in solve(failed, seed)) == 1


@every_exercise
def test_doing_nothing_fails(built_in):
    for seed in seeds(built_in):
        result = play(built_in, seed, []).result
        assert (result.passed, result.score) == (False, 0)
        assert {"train-not-worked", "accident"} & duties(result)


def any_action(run, dice):
    """Something that the desk offers, with fields that name real things."""
    yard, pick = run.exercise.yard, dice.choice
    train = pick(run.plan.trains).number
    signal, section = pick(sorted(yard.layout.signals)), pick(sorted(yard.layout.sections))
    points = pick(sorted(yard.layout.points) or ["32"])
    station, line = pick(yard.station.neighbours).code, pick("1234")
    party = pick(sorted(run.progress.colleagues))
    topic = pick([key for key, each in TOPICS.items() if role_of(yard.station, party) in each.to] or ["test"])
    fields = {
        "train": train,
        "gear": pick([signal, signal, section]),
        "line": line,
        "points": (points,),
        "pn": dice.randint(11, 99),
        "ident": 123,
        "time": 0,
        "km_from": 100.0,
        "km_to": 101.0,
        "speed": 30,
        "metres": 45,
    }
    message = c.Say(party, topic, **{name: fields[name] for name in TOPICS[topic].fields})
    register = pick(sorted(REGISTERS))
    return pick(
        [
            *[message] * 6,
            c.SetRoute(pick(sorted(yard.table.routes))),
            c.CancelSignal(signal),
            c.ReleaseRoute(signal),
            c.MovePoints(points, pick("NR")),
            c.BlockLine(line, pick([True, False])),
            c.MoveSlide(dice.randint(1, 4), pick([True, False])),
            c.Collar(dice.randint(1, 4), pick([True, False])),
            c.TurnKey(pick([True, False])),
            c.Ring(station, pick(sorted(BELL_CODES))),
            c.TurnInstrument(station, pick(["line-closed", "line-clear", "train-on-line"])),
            c.ResetCounter(section),
            c.WriteForm(pick(sorted(FORMS)), train, signal=signal, line=line, signed=True),
            c.Enter(register, pick(sorted(REGISTERS[register].entries) or ["route-release"]), train, station),
            c.Strike(dice.randint(1, 9)),
            c.StepOut(pick(["green", "red", "none"])),
            c.LookAtTestObject(),
            c.Inspect((points,)),
        ]
    )


def follow_advice(built_in, seed, slips):
    """A trainee who takes every hint, but first does something at random at each step in `slips`."""
    run, dice, given = Run.start(built_in, seed, coached=True), random.Random(seed), []
    while run.result is None:
        advice = run.advice()
        if advice is None:
            run.advance_to(run.now + 60, until_news=True)
            continue
        given.append(advice.command)
        # While a slow train goes by, stepping out again after each job at the desk is no loop.
        most = 10 if isinstance(advice.command, c.StepOut) else 5
        assert given[-12:].count(advice.command) <= most, f"seed {seed} loops on {advice}"
        run.act(any_action(run, dice) if len(given) in slips else advice.command)
        run.advance_to(run.now + 4)
    return run.result


@every_exercise
def test_hints_get_the_trains_through_after_slips(built_in):
    for seed in range(8 if built_in.file.general else 4):
        result = follow_advice(built_in, seed, random.Random(seed).sample(range(1, 40), 3))
        assert not {"accident", "train-not-worked"} & duties(result), seed


@every_exercise
def test_pressing_every_button_fails_and_never_breaks_the_run(built_in):
    for seed in range(3 if built_in.file.general else 2):
        run, dice = Run.start(built_in, seed, coached=True), random.Random(seed)
        while run.result is None and run.now < run.plan.start + 3600:
            advice = run.advice()
            run.act(advice.command if advice else any_action(run, dice))
            run.act(any_action(run, dice))
            run.advance_to(run.now + dice.randint(1, 30))
        result = run.play_out()
        assert not result.passed
        assert {"false-report", "trial-and-error", "accident"} & duties(result)


@every_exercise
def test_hints_and_the_skip_button_alone_score_100(built_in):
    run = Run.start(built_in, 0, coached=True)
    while run.result is None:
        advice = run.advice()
        run.act(advice.command) if advice else run.skip()
    assert run.result.findings == ()
