"""An instructor's faults: fair, logged, and replayed."""

from typing import get_args
from uuid import uuid4

import pytest
from django.db import connection

from assessments.attempts import services
from assessments.debrief.truth import fault_titles
from assessments.live import team_play
from assessments.live.models import Delivery
from scenarios import snapshot
from scenarios.directions import Intervention, SpotFault
from scenarios.fair_faults import carry_on, fair_way
from scenarios.files.script import parse_script
from scenarios.files.text import FileError
from scenarios.interventions import FAULTS, put_in
from scenarios.library import load_exercise
from scenarios.runner import Run, play

FIRST = "DMK/first-train"


def outcomes():
    return list(Delivery.objects.order_by("pk").values_list("outcome", flat=True))


def test_every_fault_has_a_title_and_a_word_in_scripts():
    assert set(FAULTS) == set(fault_titles()) == set(get_args(SpotFault))


@pytest.mark.parametrize(
    ("name", "fault", "procedure"),
    [
        ("first-train", "home-fails", "defective-signal-general"),
        ("first-train", "hot-axle", "unsafe-vehicle"),
        ("gate-first-train", "gate-barrier", "gate-barrier-failure"),
        ("lp-first-run", "starter-fails", "defective-starter"),
    ],
)
def test_a_fault_brings_its_procedure_into_play_and_careful_work_passes(name, fault, procedure):
    run, usual = (Run.start(load_exercise(name), 1, coached=True) for _ in range(2))
    before = snapshot.save_run(run)
    order = fair_way(run, fault)
    assert snapshot.save_run(run) == before
    put_in(run, order)
    carry_on(run)
    carry_on(usual)
    assert (run.result.passed, run.result.findings) == (True, ())
    assert procedure in set(run.result.procedures) - set(usual.result.procedures)


@pytest.mark.parametrize(
    ("name", "fault", "objection"),
    [
        ("first-train", "gate-lorry", "not-here"),
        ("guard-first-start", "home-fails", "not-here"),
        ("lp-starter", "starter-fails", "not-met"),  # it has failed already
        ("gate-first-train", "gate-lorry", "unfair"),  # the turn is too short to see it through
    ],
)
def test_a_fault_that_cannot_be_graded_fairly_is_refused(name, fault, objection):
    assert fair_way(Run.start(load_exercise(name), 1, coached=True), fault) == objection


def test_a_fault_for_one_desk_is_named_in_its_debrief_and_replays_from_its_script(room):
    room.join("asha", "bala")
    room.start(FIRST, "assessed")
    asha, bala = map(room.sit, ("asha", "bala"))
    asha.move("skip")
    key = uuid4()
    for _ in range(2):
        room.fault("home-fails", asha, key)
    assert outcomes() == ["put-in"]
    assert room.tile("asha")["fault"] == "The Home signal will not come OFF: put in"
    assert asha.sync()["notes"] == []
    asha.follow_hints()
    document = asha.attempt.debrief.document
    assert any("the instructor put in a fault. The Home signal" in each for each in document["wrong"])
    exercise, result = load_exercise("first-train"), snapshot.load_result(asha.attempt.debrief.result)
    assert result.passed
    assert "defective-signal-general" in result.procedures
    assert play(exercise, 1, parse_script(document["scripts"]["attempt"], "script")).result == result
    assert "instructor home-fails" in document["scripts"]["model"]
    bala.move("skip")
    bala.attempt.refresh_from_db()
    assert not services.resume(bala.attempt).railway.state.faults


def test_a_fault_for_all_comes_as_each_desk_calls_and_says_where_it_could_not(room, wait):
    room.join("asha", "ahead", "gone")
    room.start(FIRST)
    asha, ahead, _gone = map(room.sit, room.clients)
    ahead.follow_hints(until=lambda words: words[0] == "watch")
    room.fault("home-fails")
    assert outcomes() == ["waiting"] * 3
    wait(2)
    for tab in (asha, asha, ahead):
        tab.sync()
    assert outcomes() == ["put-in", "not-met", "waiting"]
    assert "no train that is left would meet it" in room.tile("ahead")["fault"]
    assert "no train that is left would meet it" in room.fault("home-fails", ahead).text
    room.order("end")
    assert outcomes()[2] == "ended"
    assert "no desk is at work" in room.fault("home-fails").text


@pytest.mark.django_db(transaction=True)
def test_a_trial_holds_no_lock_and_a_team_mate_s_move_meanwhile_has_it_tried_again(room, monkeypatch):
    room.join("asha", "bala")
    room.start_teams(asha=(1, "sm-TMA"), bala=(1, "sm-TMB"))
    asha, bala = map(room.sit, ("asha", "bala"))
    trial, locked = team_play.fair_way, []

    def interrupted(*args):
        locked.append(connection.in_atomic_block)
        if len(locked) == 1:
            bala.act("look")
        return trial(*args)

    monkeypatch.setattr(team_play, "fair_way", interrupted)
    room.fault("home-fails", asha)
    assert outcomes() == ["waiting"]
    asha.sync()
    assert (outcomes(), locked) == (["put-in"], [False, False])


def test_only_what_the_post_can_have_is_offered_or_taken(room):
    room.join("asha")
    page = room.start("DMK/gate-first-train")
    assert {name[:5] for name, _ in page.context["faults"]} == {"gate-"}
    room.sit("asha")
    for name in ("home-fails", "nonsense"):
        assert "cannot have this fault" in room.fault(name).text
    assert outcomes() == []


def test_a_trainee_cannot_send_an_instructor_s_line(room):
    room.join("asha")
    room.start()
    tab = room.sit("asha")
    assert tab.post("move", seq=1, kind="act", words=["instructor", "home-fails"]).status_code == 400
    assert tab.post("move", seq=1, kind="take-back").status_code == 400
    assert parse_script("10:00 instructor gate-cart", "s", post="gateman")[0].command == Intervention(
        "gate-cart"
    )
    with pytest.raises(FileError, match="not one of"):
        parse_script("10:00 instructor earthquake", "s")
