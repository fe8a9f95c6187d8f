"""Free practice, as the server sees it."""

import pytest
from django.urls import reverse

from assessments.attempts.selectors import results_of, results_seen_by, timeline_of, unfinished_of
from scenarios.library import built_in_stations, load_exercise


@pytest.fixture
def free(begin, open_tab):
    return lambda code="DMK": open_tab(begin(load_exercise("free-practice", code)))


def skip_until(tab, seen):
    for _ in range(40):
        if seen(tab.move("skip")):
            return
    pytest.fail(f"it never came: {tab.notes[-3:]}")


@pytest.mark.parametrize("code", [yard.station.code for yard in built_in_stations()])
def test_it_starts_anywhere_and_leaves_no_result(code, client_for, trainee, instructor, open_tab):
    form = {"exercise": "free-practice", "station": code}
    client_for(trainee).post(reverse("assessments:start"), form | {"mode": "assessed"})
    assert not trainee.attempts.exists()
    desk = client_for(trainee).post(reverse("assessments:start"), form | {"mode": "practice"}, follow=True)
    tab = open_tab(trainee.attempts.get())
    tab.act("call goods {} to={}".format(*desk.context["setup"]["free"]["runs"][0][0].split()))
    assert len(tab.state["roster"]["trains"]) == 1
    assert tab.move("hand-over")["ended"]
    assert trainee.attempts.values_list("passed", "score").get() == (None, None)
    assert not [
        *results_of(trainee),
        *results_seen_by(instructor),
        *timeline_of(trainee),
        *unfinished_of(trainee),
    ]
    assert tab.client.get(tab.url("debrief")).status_code == 404
    assert tab.client.get(tab.url("desk")).url == reverse("assessments:stations")


def test_a_graded_desk_is_told_of_no_fault_and_calls_up_none(begin, open_tab):
    tab = open_tab(begin("home-failed-calling-on", "assessed"))
    assert tab.act("call goods SZY")["notes"][-1]["kind"] == "refused"
    assert tab.state["roster"] is None
    assert tab.client.get(tab.url("desk")).context["setup"]["free"] is None


def test_runaway_vehicles_are_seen_with_no_engine_and_an_accident_ends_it(free):
    tab = free()
    tab.act("fault runaway gear=SZY")
    tab.act("watch red")
    skip_until(tab, lambda state: "no engine are rolling" in state["outside"][0]["caption"])
    moving = [layer for layer in tab.state["outside"][0]["layers"] if "moves" in layer]
    assert [bool(layer["shapes"]) for layer in moving] == [False, True]
    skip_until(tab, lambda state: state["ended"])
    tab.attempt.refresh_from_db()
    assert (tab.attempt.accident, tab.attempt.score) == (True, None)


def test_a_light_engine_is_seen_alone(free):
    tab = free("TRU")
    for action in ("auto 2 on", "auto 6 on", "call engine WEST", "watch green"):
        tab.act(action)
    skip_until(tab, lambda state: "LE" in state["outside"][0]["caption"])
    assert [layer["repeat"] for layer in tab.state["outside"][0]["layers"] if "repeat" in layer] == [[]]
