"""Several desks on one railway."""

from concurrent.futures import ThreadPoolExecutor
from contextlib import closing, suppress
from dataclasses import replace
from functools import partial
from uuid import uuid4

import pytest
from django.db import connection

from assessments.attempts.models import Attempt, Move
from assessments.attempts.services import OutOfTurnError
from assessments.live import faults, rounds, team_play
from assessments.live.models import Desk, Team
from assessments.live.team_forming import deal
from interlocking.commands import WriteForm
from scenarios.files.script import to_words
from scenarios.team.library import load_team

A, B = (1, "sm-TMA"), (1, "sm-TMB")


@pytest.fixture
def pair(room):
    room.join("asha", "bala")
    room.start_teams(asha=A, bala=B)
    tabs = room.sit("asha"), room.sit("bala")
    for tab in tabs:
        tab.move("speed", "1")
    return tabs


def pass_seconds(wait, seconds, *tabs):
    for _ in range(seconds // 4):
        wait(4)
        for tab in tabs:
            tab.sync()


def work_carefully(*tabs):
    while not (run := team_play.team_run(tabs[0].attempt)).ended:
        steps = [(tab, advice) for tab in tabs if (advice := run.view(tab.attempt.team_post).advice())]
        for tab, advice in steps[:1]:
            tab.move("act", *to_words(advice.command, tab.attempt.post))
        for tab in () if steps else tabs:
            tab.move("skip")
    for tab in tabs:
        tab.attempt.refresh_from_db()


@pytest.mark.parametrize(("people", "teams"), [(0, []), (1, [1]), (2, [1, 1]), (5, [1, 1, 2, 2, 3])])
def test_everyone_is_dealt_a_post_of_their_own(people, teams):
    places = deal(load_team("team-first-train"), range(people), shuffled=True)
    assert sorted(places) == list(range(people))
    assert sorted(place.team for place in set(places.values())) == teams


def test_two_people_cannot_be_given_one_post(room):
    room.join("asha", "bala")
    assert "Asha already holds this post" in room.start_teams(asha=A, bala=A).text
    assert "at least one person" in room.start_teams(asha=(1, ""), bala=(1, "")).text
    assert not Attempt.objects.exists()


def test_a_latecomer_takes_an_empty_post_and_one_who_sits_out_does_not(room):
    room.join("asha", "out")
    room.start_teams(asha=A, out=(1, ""))
    asha = room.sit("asha")
    assert [post["holder"] for post in asha.state["team"]["posts"]] == ["Asha", ""]
    assert room.wait_in_lobby("out")["go"] == ""
    room.join("late", "later")
    assert room.sit("late").attempt.team_post == "sm-TMB"
    assert [post["holder"] for post in asha.sync()["team"]["posts"]] == ["Asha", "Late"]
    assert room.sit("later").state["team"]["number"] == 2


def test_a_latecomer_is_not_given_a_train_that_has_gone(room):
    room.join("asha", "bala", "gita")
    room.start_teams("team-four-posts", asha=A, bala=B, gita=(1, "gateman"))
    sitting = team_play.open_sitting(Team.objects.get())
    sitting.run.relieve(sitting.run.view("lp").post)
    sitting.store()
    room.join("late")
    assert room.sit("late").state["team"]["number"] == 2


def test_the_projector_has_no_team_mate_s_name_on_a_paper(room):
    room.join("meenakshi", "bala")
    room.start_teams("team-cab-home-failed", meenakshi=B, bala=(1, "lp"))
    sitting = team_play.open_sitting(Team.objects.get())
    run = sitting.run
    run.let_model_play("lp")
    run.let_model_play("sm-TMB")
    while not isinstance(form := getattr(run.view("sm-TMB").advice(), "command", None), WriteForm):
        sitting.advance_to(run.now + 2)
    run.take("sm-TMB")
    run.act("sm-TMB", replace(form, description="Home, says Meenakshi"))
    run.leave("sm-TMB")
    sitting.advance_to(run.now + 900)
    sitting.store()
    room.order("end")
    for desk in Desk.objects.all():
        page = room.teacher.get(room.url("replay", desk.pk)).text
        assert "Home, says" in page
        assert "meenakshi" not in page.lower()


def test_a_bell_rings_at_the_other_desk_and_nothing_else_of_its_work_does(pair):
    asha, bala = pair
    asha.act("bell TMB 1")
    asha.move("act", "enter", "failure", "failed", "gear=2", "remarks=for my eyes only")
    assert [note["text"] for note in bala.sync()["notes"]] == ["TMA rang 1."]
    assert not any("my eyes" in body for body in [*bala.bodies, bala.client.get(bala.url("desk")).text])
    assert bala.client.post(asha.url("sync"), {}, "application/json").status_code == 404


def test_there_is_one_clock_which_waits_for_all_and_changes_only_by_agreement(room, wait):
    room.join("asha", "bala")
    room.start_teams(asha=A, bala=B)
    asha, bala = room.sit("asha"), room.sit("bala")
    start = asha.move("speed", "1")["now"]
    pass_seconds(wait, 4, asha, bala)
    assert asha.state["now"] == start
    bala.move("speed", "0")
    asha.move("skip")
    wait(1)
    assert asha.sync()["now"] == bala.sync()["now"] == start + 1
    skipped = bala.move("skip")["now"]
    assert skipped > start + 1
    room.order("pause")
    pass_seconds(wait, 8, asha, bala)
    assert asha.post("move", seq=3, kind="act", words=["look"]).status_code == 409
    room.order("resume")
    asha.move("speed", "0")
    pass_seconds(wait, 4, asha, bala)
    assert asha.state["now"] == skipped


def test_a_colleague_holds_the_post_of_one_who_drops_out_until_they_return(room, pair, wait):
    asha, bala = pair
    pass_seconds(wait, 12, bala)
    assert bala.state["team"]["posts"][0]["holder"] == "Asha"
    pass_seconds(wait, 60, bala)
    assert bala.state["team"]["posts"][0]["holder"] == ""
    assert room.flags("asha") == ["Not connected", "A simulated colleague has the post"]
    stale = asha.post("move", seq=2, kind="act", words=["bell", "TMB", "3"])
    assert (stale.status_code, asha.attempt.moves.count()) == (409, 1)
    assert any(note["kind"] == "bell-sent" for note in asha.notes)  # the colleague has been working
    team = asha.sync()["team"]
    assert not team["away"]
    assert team["absence"][1] - team["absence"][0] == 72 - 16
    assert room.flags("asha") == []
    asha.act("look")


def test_when_nobody_calls_the_clock_stands_and_nobody_is_relieved(pair, wait):
    asha, bala = pair
    wait(600)
    assert asha.sync()["now"] == bala.state["now"]
    assert all(post["holder"] for post in asha.state["team"]["posts"])


def test_each_is_marked_for_their_own_part_and_one_who_left_is_not_passed(room, pair):
    asha, bala = pair
    assert bala.move("hand-over")["team"]["left"]
    assert bala.sync()["team"]["away"]
    assert not bala.move("take-back")["team"]["away"]
    bala.move("hand-over")
    work_carefully(asha)
    bala.attempt.refresh_from_db()
    assert (asha.attempt.outcome, asha.attempt.score) == ("Passed", 100)
    assert (bala.attempt.outcome, bala.attempt.passed) == ("Not assessed", False)
    assert "A simulated colleague held your post from" in bala.client.get(bala.url("debrief")).text
    assert bala.client.get(asha.url("debrief")).status_code == 404


def test_the_instructor_s_end_passes_nobody_for_work_not_done(room, pair):
    room.order("end")
    assert [each.outcome for each in Attempt.objects.all()] == ["Not assessed"] * 2
    assert pair[0].act("look")["ended"]
    assert "Passed: 0. Not assessed: 2." in room.teacher.get(room.url("review")).text


def test_a_fault_for_everyone_comes_once_to_a_team(room, pair):
    room.fault("home-fails")
    assert room.wall()["faults"][0]["outcomes"] == [["put in", 1, "put-in"]]
    assert [tab.sync()["notes"] for tab in pair] == [[], []]  # they must find it for themselves
    for tab in pair:
        tab.move("hand-over")
    for attempt in Attempt.objects.all():
        assert sum("instructor put in a fault" in each for each in attempt.debrief.document["wrong"]) == 1


@pytest.mark.django_db(transaction=True)
def test_the_instructor_s_orders_among_a_team_s_moves_lose_none_and_lock_nobody_out(room, pair):
    round_, made = room.live_class.rounds.get(), []
    late = room.live_class.members.create(user=room.make_user("late"))

    def work(tab):
        seq = 2
        for _ in range(12):
            with suppress(OutOfTurnError):  # paused, or ended
                if team_play.make_move(tab.attempt, seq, "act", ["look"])[0].moves_made == seq:
                    made.append((tab.attempt.pk, seq))
                    seq += 1
            faults.deliver(tab.attempt)

    def instruct():
        for paused in (True, False) * 2:
            rounds.set_paused(round_, paused)
        faults.order_fault(round_, room.live_class.instructor, "home-fails", uuid4())
        rounds.end_round(round_)

    def alone(job):
        with closing(connection):
            job()

    jobs = [*(partial(work, tab) for tab in pair), instruct, partial(rounds.desk_for, late, round_)]
    with ThreadPoolExecutor(4) as pool:
        list(pool.map(alone, jobs))
    rounds.close_forgotten()
    assert sorted(Move.objects.filter(kind="act").values_list("attempt", "seq")) == sorted(made)
    assert not Attempt.objects.filter(debrief=None).exists()


@pytest.mark.django_db(transaction=True)
def test_moves_sent_at_once_and_twice_are_each_made_once(pair):
    def ring(tab, to):
        for seq in range(2, 6):
            team_play.make_move(tab.attempt, seq, "act", ["bell", to, "1"])
        connection.close()

    with ThreadPoolExecutor(4) as pool:
        list(pool.map(ring, pair * 2, ("TMB", "TMA") * 2))
    assert Move.objects.filter(kind="act").count() == 8
    for tab in pair:
        kinds = [note["kind"] for note in tab.sync()["notes"]]
        assert (kinds.count("bell-sent"), kinds.count("bell")) == (4, 4)
