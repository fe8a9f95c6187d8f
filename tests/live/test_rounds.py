"""Starting, pausing and ending; the wall; watching; and what is seen afterwards."""

from datetime import timedelta
from itertools import count

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.urls import reverse
from django.utils import timezone

from assessments.attempts import services
from assessments.attempts.models import Attempt
from assessments.live import rounds
from scenarios.library import load_exercise
from tests.assessments.conftest import Tab

FIRST = "DMK/first-train"


def give_line_clear_with_the_gate_open(tab):
    tab.follow_hints(until=lambda words: words[:2] == ["tell", "KK-97"])
    for neighbour in ("BDXX", "SZY"):
        tab.act(f"instrument {neighbour} line-clear")


@pytest.mark.parametrize(("seeds", "different"), [("same", 1), ("each", 2)])
def test_each_trainee_gets_one_desk_with_the_same_seed_or_their_own(room, monkeypatch, seeds, different):
    monkeypatch.setattr(services, "draw_seed", lambda mode, seed=count(): next(seed))  # noqa: B008
    room.join("asha", "bala")
    assert room.wait_in_lobby("asha")["go"] == ""
    room.start(seeds=seeds)
    assert "already running" in room.start().text
    for name in ("asha", "asha", "bala"):
        assert room.wait_in_lobby(name)["go"]
    assert Attempt.objects.count() == 2
    assert len(set(Attempt.objects.values_list("seed", flat=True))) == different


def test_an_exercise_that_is_not_on_offer_starts_nothing(room):
    assert "not on offer" in room.start("DMK/\0").text
    assert room.wall()["phase"] == "lobby"


def test_a_pause_stops_every_clock_and_takes_no_action(room, wait):
    room.join("asha", "late")
    room.start()
    tab = room.sit("asha")
    start = tab.move("speed", "1")["now"]
    wait(3)
    tab.act("silence")
    room.order("pause")
    wait(5)
    assert (tab.sync()["paused"], tab.state["speed"], tab.state["now"]) == (True, 0, start + 3)
    for kind, words in (("act", ["look"]), ("skip", []), ("hand-over", [])):
        refused = tab.post("move", seq=3, kind=kind, words=words)
        assert refused.status_code == 409
        assert "paused the class" in refused.json()["error"]
    assert tab.post("move", seq=2, kind="act", words=["silence"]).status_code == 200  # only sent again
    assert room.sit("late").state["paused"]
    wait(600)
    room.order("resume")
    wait(2)
    assert (tab.sync()["paused"], tab.state["now"], tab.state["seq"]) == (False, start + 5, 2)


def test_ending_a_round_marks_all_and_only_then_gives_assessed_marks(room, monkeypatch):
    room.join("asha", "bala", "idle", "absent")
    room.start(FIRST, "assessed")
    asha, bala, idle = map(room.sit, ("asha", "bala", "idle"))
    asha.move("hand-over")
    give_line_clear_with_the_gate_open(bala)
    assert bala.state["coach"] is None
    made, found = bala.state["seq"], len(services.resume(Attempt.objects.get(pk=bala.attempt.pk)).findings)
    assert asha.client.get(asha.url("debrief")).status_code != 200
    lobby = asha.client.get(room.url("lobby")).text
    assert "Marks come when the round ends" in lobby
    assert "Your first train" not in lobby
    with monkeypatch.context() as big_class:
        big_class.setattr(rounds, "_SETTLING_SECONDS", 0)
        room.order("end")
    assert room.wall()["unmarked"] == 2
    assert bala.act("silence")["ended"]
    assert bala.attempt.moves.count() == made
    assert room.teacher.post(room.url("settle")).json() == {"unmarked": 0}
    outcomes = {each.user.username: each.outcome for each in Attempt.objects.all()}
    assert outcomes == {"asha": "Failed", "bala": "Failed", "idle": "Not assessed"}
    assert [len(tab.attempt.debrief.document["findings"]) for tab in (bala, idle)] == [found, 0]
    assert "Back to the class" in asha.client.get(asha.url("debrief")).text
    assert "neither a pass nor a failure" in idle.client.get(idle.url("debrief")).text
    room.start("DMK/gate-first-train")
    assert room.sit("asha").attempt.post == "gateman"


def test_the_wall_shows_each_kind_of_trouble(room, wait):
    room.join("careful", "rash", "stuck", "idle", "gone")
    room.start()
    tabs = {name: room.sit(name) for name in room.clients}
    for tab in tabs.values():
        tab.move("skip")
    for _ in range(2):
        tabs["stuck"].act("cancel 2")
    assert "Refused again and again" not in room.flags("stuck")
    tabs["stuck"].act("cancel 2")
    rash = tabs["rash"]
    rash.move("hand-over")
    wait(59)
    tabs["idle"].sync()
    assert room.flags("idle") == []
    wait(5)
    tabs["careful"].act("look")
    tabs["stuck"].sync()
    assert (room.flags("careful"), room.tile("careful")["tone"]) == ([], "")
    assert room.flags("idle") == ["Idle for 1 min"]
    assert room.flags("gone") == ["Not connected"]
    assert "Refused again and again" in room.flags("stuck")
    assert [room.tile(name)["tone"] for name in ("rash", "stuck", "idle", "gone")] == ["bad", *["warn"] * 3]
    room.order("pause")
    assert room.flags("idle") == []


def test_a_critical_finding_is_on_the_wall_at_once_and_kept_from_an_assessed_desk(room):
    room.join("asha")
    room.start(FIRST, "assessed")
    tab = room.sit("asha")
    assert room.tile("asha")["tone"] == ""
    give_line_clear_with_the_gate_open(tab)
    tile = room.tile("asha")
    assert (tile["tone"], tile["ended"]) == ("bad", False)
    assert "Line Clear" in tile["worst"]
    assert not any("critical" in body for body in tab.bodies)


def test_the_wall_s_queries_do_not_grow_and_load_no_snapshot(room):
    def queries():
        with CaptureQueriesContext(connection) as made:
            room.wall()
        return [each["sql"] for each in made]

    room.join("asha")
    room.start()
    room.sit("asha")
    few = queries()
    room.join(*"bcde")
    for name in "bcde":
        room.sit(name)
    many = queries()
    assert len(many) == len(few)
    assert not any(word in sql for sql in many for word in ("snapshot", "exercise_text", "station_text"))


def test_a_desk_in_a_class_makes_no_more_queries_than_one_at_home(room, wait):
    room.join("asha")
    room.start()
    in_class = room.sit("asha")
    alone = services.start_attempt(in_class.attempt.user, load_exercise("normal-dmk"), "practice", seed=1)
    counts = []
    for tab in (in_class, Tab(in_class.client, alone)):
        tab.move("speed", "1")
        wait(1)
        with CaptureQueriesContext(connection) as made:
            tab.sync()
            tab.act("look")
        counts.append(len(made))
    assert counts[0] == counts[1]


def test_watching_shows_the_desk_and_changes_nothing(room, wait):
    room.join("asha")
    room.start(mode="assessed")
    tab = room.sit("asha")
    tab.move("speed", "1")
    tab.act("look")
    desk, before = tab.attempt.live_desk.pk, Attempt.objects.values().get()
    wait(5)
    page = room.teacher.get(room.url("watch", desk))
    assert "move" not in page.context["setup"]["urls"]
    seen = room.teacher.post(room.url("watch_sync", desk), {}, "application/json").json()
    assert (seen["panel"], seen["notes"]) == (tab.state["panel"], tab.notes)
    assert (
        room.teacher.post(tab.url("move"), {"seq": 3, "kind": "skip"}, "application/json").status_code == 404
    )
    assert room.teacher.post(room.url("watch_sync", desk), "{", "application/json").status_code == 400
    assert Attempt.objects.values().get() == before


def test_the_projector_has_no_name_even_where_the_trainee_typed_it(room):
    room.join("meenakshi")
    room.start(FIRST)
    tab = room.sit("meenakshi")
    address = room.url("replay", tab.attempt.live_desk.pk)
    tab.move("act", "enter", "failure", "failed", "gear=2", "remarks=Seen by MEENAKSHI, on duty")
    assert room.teacher.get(address).status_code == 404
    tab.move("hand-over")
    page = room.teacher.get(address).text
    assert "Seen by" in page
    assert "meenakshi" not in (address + page).lower()
    assert str(tab.attempt.pk) not in address + page


def test_the_review_ranks_rules_by_the_people_who_broke_them(room):
    room.join("asha", "bala")
    room.start(FIRST)
    asha, bala = map(room.sit, ("asha", "bala"))
    give_line_clear_with_the_gate_open(asha)
    for tab in (asha, bala):
        tab.move("hand-over")
    room.order("end")
    rules = [
        {(f["rule"], f["asks"]) for f in tab.attempt.debrief.document["findings"]} for tab in (asha, bala)
    ]
    page = room.teacher.get(room.url("round", 1))
    listed = [((each.rule, each.asks), len(each.people)) for each in page.context["broken"]]
    assert dict(listed) == {rule: sum(rule in some for some in rules) for some in rules for rule in some}
    assert (listed[0][1], listed[-1][1]) == (2, 1)
    assert reverse("rules:cited") in page.text


def test_an_attempt_takes_no_move_from_its_closing_time(trainee, client_for, wait):
    terms = {"withheld": True, "return_to": "/paper/", "closes_at": timezone.now() + timedelta(seconds=60)}
    attempt = services.start_attempt(trainee, load_exercise("first-train"), "assessed", **terms)
    tab = Tab(client_for(trainee), attempt)
    wait(59)
    assert (tab.act("look")["ended"], tab.state["closes_in"]) == (False, 1)
    wait(1)
    assert (tab.act("silence")["ended"], tab.state["seq"]) == (True, 1)
    closed = services.close_attempt(attempt)
    assert (closed.outcome, closed.shown_title) == ("Failed", "Assessed turn of duty")
    assert tab.client.get(tab.url("desk")).url == "/paper/"
    with pytest.raises(ValueError, match="path on this site"):
        services.start_attempt(trainee, load_exercise("first-train"), "assessed", return_to="//elsewhere/")
