"""Abnormal working: other lawful ways pass, plausible wrong ones fail, and mistakes have consequences."""

import json

import pytest

from scenarios import snapshot
from scenarios.runner import Run, solve
from tests.rulebook import abnormal as at
from tests.rulebook.model import duties, exercise, model

LAWFUL = {
    "T/D 912 may cover the Starter, which is then passed on a hand signal": (
        at.AUTOMATICS,
        lambda s: s.change('form "T/D 912"', "A9", "5, A9").change(
            "route 5-7", ".+", "tell pointsman proceed-signal gear=5"
        ),
        "advance-notice-line-clear",
    ),
    "and its list may begin at the Starter": (
        at.AUTOMATICS,
        lambda s: s.change('form "T/D 912"', "A9", "7, A9").change(
            'form "T/D 912"', 'signal=7 description="Advanced ', 'signal=5 description="'
        ),
        "authority-wrong",
    ),
    "six pause one alone stops a train that runs on": (
        at.RUNS_ON,
        lambda s: s.drop("tell traction").drop_all("tell BDXX acknowledge"),
        "unsafe-stop",
    ),
    "a red that the guard obeys needs nothing more": (
        at.SEES_RED,
        lambda s: s.drop("bell BDXX 6-1"),
        "unsafe-stop",
    ),
    "a runaway may be caught with no bell": (
        at.RUNAWAY,
        lambda s: s.drop("bell BDXX 6-5"),
        "runaway-unchecked",
    ),
    "or let through shut gates, with the station ahead warned": (
        at.RUNAWAY,
        lambda s: s.drop_all("points 32|tell KK-97 may-open|route"),
        "runaway-unchecked",
    ),
    "a parting may be told by telephone": (
        at.PARTED,
        lambda s: s.change("bell SZY 6-3", ".+", "tell SZY train-divided train={0}"),
        "parted-to-rear",
    ),
    "a Stop hand signal may be farther than 45 m": (
        at.CALLED_ON,
        lambda s: s.change("tell pointsman post-stop", "=45", "=60"),
        "calling-on-occupied",
    ),
    "a caution order may name the gate and no kilometre": (
        at.BARRIER,
        lambda s: s.change("form T/409", r"km_\w+=\S+", ""),
        "gate-caution",
    ),
}
WRONG = {
    "T/D 912 that names the Starter and not the last stop signal": (
        at.AUTOMATICS,
        lambda s: s.change('form "T/D 912"', "signal=7", "signal=5"),
        "authority-wrong",
    ),
    "T/C 602 written once a telephone is back": (
        at.CUT_OFF,
        lambda s: s.drop('form "T/C 602" train=BOX').after(
            "tell control communication-restored",
            'form "T/C 602" train={1} direction=UP signal=25 description="Advanced Starter" station=SZY '
            "speed=25 signed=yes",
            "tell pointsman deliver train={1}",
            wait=90,
        ),
        "line-clear-could-be-had",
    ),
    "a right line T/D 602 that passes the Starter at ON": (
        at.WRONG_LINE_IN,
        lambda s: s.change('form "T/D 602"', "$", " signal=5"),
        "authority-wrong",
    ),
    "wrong line working cancelled before its train has left": (
        at.WRONG_LINE_OUT,
        lambda s: s.move("tell EAST right-line", before="tell pointsman deliver"),
        "right-line-message",
    ),
    "a free signal on the word for a road since given up": (
        at.WORKS,
        lambda s: s.before("route 2-", "tell pointsman nominate train={0} line=1 pn=99"),
        "free-signal",
    ),
    "T/D 912 that leaves out a signal": (
        at.AUTOMATICS,
        lambda s: s.change('form "T/D 912"', ", A11", ""),
        "authority-wrong",
    ),
    "T/511 before the points are seen": (
        at.UNSIGNALLED,
        lambda s: s.drop_all("inspect 12"),
        "unsignalled-road",
    ),
    "T/510 for another line": (
        at.UNSIGNALLED,
        lambda s: s.change("form T/510", "line=2", "line=3"),
        "unsignalled-road",
    ),
    "the first wrong line train at full speed": (
        at.WRONG_LINE_OUT,
        lambda s: s.change('form "T/D 602', "speed=25", ""),
        "authority-wrong",
    ),
    "wrong line Line Clear over loose points": (
        at.WRONG_LINE_IN,
        lambda s: s.drop("tell pointsman clamp"),
        "unsignalled-road",
    ),
    "a Stop hand signal at 44 m": (
        at.CALLED_ON,
        lambda s: s.change("tell pointsman post-stop", "=45", "=44"),
        "calling-on-occupied",
    ),
    "T/509 with nobody posted": (
        at.PILOTED_ON,
        lambda s: s.drop("tell pointsman post-stop"),
        "calling-on-occupied",
    ),
    "T/369(3b) on to an occupied line": (
        at.PILOTED_ON,
        lambda s: s.change("form T/509", "T/509", "T/369(3b)"),
        "road-not-ready-in",
    ),
    "the Up ticket for a Down train": (
        at.TICKET,
        lambda s: s.change('form "T/D', "T/D", "T/C"),
        "wrong-authority",
    ),
    "a ticket to the wrong station": (
        at.TICKET,
        lambda s: s.change('form "T/D', "East", "West"),
        "authority-wrong",
    ),
    "a relief engine at 15 km/h by night": (
        at.RELIEF,
        lambda s: s.change('form "T/A 602', "speed=10", "speed=15"),
        "authority-wrong",
    ),
    "a relief engine told the wrong place": (
        at.RELIEF,
        lambda s: s.change('form "T/A 602', r"km_to=\S+", "km_to=320"),
        "authority-wrong",
    ),
    "T/C 602 at 30 km/h": (
        at.CUT_OFF,
        lambda s: s.change('form "T/C 602', "speed=25", "speed=30"),
        "authority-wrong",
    ),
    "a conditional ticket with another number": (
        at.CUT_OFF_SINGLE,
        lambda s: s.change('form "T/H 602', r"pn=\d+", "pn=5"),
        "authority-wrong",
    ),
    "T/B 602 that asks for no train": (
        at.CUT_OFF_SINGLE,
        lambda s: s.change('form "T/B 602', r"waiting_train=\S+", ""),
        "authority-wrong",
    ),
    "closing behind a parted train": (
        at.PARTED,
        lambda s: s.after("line-block 1 on", "bell SZY 4"),
        "withhold-closing",
    ),
    "a restart with no man at the points": (at.OVERRUN, lambda s: s.drop("tell pointsman wave"), "restart"),
    "the post telephone over loose points": (
        at.POST_PHONE,
        lambda s: s.drop("tell pointsman clamp"),
        "points-not-clamped",
    ),
    "a known IB failure with no number on the ticket": (
        at.IB_KNOWN,
        lambda s: s.change('form "T/D', r"pn=\d+", ""),
        "authority-wrong",
    ),
    "a gate with no telephone, and no caution order": (
        at.GATE_PHONE,
        lambda s: s.drop("form T/409"),
        "accident",
    ),
    "a runaway that nobody is warned of": (
        at.RUNAWAY,
        lambda s: s.drop_all("points 32|tell KK-97 vehicles"),
        "accident",
    ),
}


@pytest.mark.parametrize("way", LAWFUL)
def test_another_lawful_way(way):
    where, change, duty = LAWFUL[way]
    assert not {duty, "accident"} & duties(change(model(*where)).grade())


@pytest.mark.parametrize("way", WRONG)
def test_a_plausible_wrong_way_fails(way):
    where, change, duty = WRONG[way]
    result = change(model(*where)).grade()
    assert duty in duties(result)
    assert not result.passed


def test_the_zones_differ_on_a_failed_instrument():
    """T/369(3b) with both numbers on East Coast; a ticket and the message books on South Central."""
    east_coast, south_central = model(*at.INSTRUMENT), model(*at.INSTRUMENT, "SCR")
    assert south_central.grade().findings == ()
    assert {"wrong-authority", "message-book"} <= duties(east_coast.grade("SCR"))
    assert "wrong-authority" in duties(south_central.grade("ECoR"))
    assert "authority-wrong" in duties(east_coast.change("form", r"ident=\d+", "").grade())


def test_the_model_reports_each_wrong_line_train_by_telephone():
    for where, report in (at.WRONG_LINE_OUT, "EAST train-entering"), (at.WRONG_LINE_IN, "WEST train-out"):
        script = model(*where)
        assert any(text.startswith(f"tell {report}") for _, text in script.lines)
        assert not any("ident=" in text for _, text in script.lines)  # an East Coast number
        assert script.grade().findings == ()


def test_signing_for_an_interlocking_that_is_not_yet_offered_back_costs_marks():
    early = model(*at.WORKS).after("route 2-", "tell maintainer sign-works-reconnection")
    assert duties(early.grade()) == {"false-report"}


def test_a_train_is_not_overdue_before_it_is_due():
    early = model(*at.DELAYED).after("bell SZY 3", "tell SZY overdue train={0}", wait=60)
    assert duties(early.grade()) == {"false-report"}


@pytest.mark.parametrize("where", [at.CUT_OFF_SINGLE, at.PILOTED_ON, at.RELIEF, at.TICKET, at.WRONG_LINE_IN])
def test_saving_and_resuming_changes_nothing(where):
    played, seed = exercise(where[0]), where[1]
    straight, resumed = Run.start(played, seed, coached=True), Run.start(played, seed, coached=True)
    for index, action in enumerate(solve(played, seed)):
        for run in (straight, resumed):
            run.advance_to(action.at)
            run.act(action.command)
        assert resumed.take_events() == straight.take_events()
        if index % 4 == 0:
            resumed = snapshot.resume_run(played, json.loads(json.dumps(snapshot.save_run(resumed))))
        assert resumed.advice() == straight.advice()
    assert resumed.play_out() == straight.play_out()


def test_a_free_signal_clears_to_caution_over_a_road_that_nobody_has_set():
    unset = [model("non-interlocked-working", seed).drop_all("tell pointsman nominate") for seed in range(3)]
    assert any(script.grade().accident for script in unset)
