"""Nothing is lost, and nothing is applied twice."""

from concurrent.futures import ThreadPoolExecutor
from uuid import uuid4

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.urls import reverse

from assessments.append_only import AppendOnlyError
from assessments.attempts import selectors, services
from assessments.attempts.models import Attempt
from scenarios import library
from scenarios.files.script import parse_script
from scenarios.runner import play
from scenarios.snapshot import load_result

REMARK = ["enter", "train-signal", "remark", "remarks=relieved"]


def entries(tab):
    return [note["serial"] for note in tab.notes if "register" in note]


def test_a_repeated_request_is_applied_once(begin, open_tab):
    tab = open_tab(begin())
    for _ in range(3):
        assert tab.post("move", seq=1, kind="act", words=REMARK).status_code == 200
    assert entries(tab) == [1]
    once = tab.move("skip")["now"]
    assert tab.post("move", seq=2, kind="skip").json()["now"] == once


def test_a_double_click_starts_one_attempt(trainee, client_for):
    form, client = {"exercise": "fog-dmk", "mode": "practice", "key": uuid4()}, client_for(trainee)
    first, second = (client.post(reverse("assessments:start"), form).url for _ in range(2))
    assert first == second == Attempt.objects.get().get_absolute_url()


def test_a_stale_tab_is_told_and_brought_up_to_date(begin, open_tab):
    attempt = begin()
    first, second = open_tab(attempt), open_tab(attempt)
    first.move("act", *REMARK)
    refused = second.post("move", seq=1, kind="act", words=["key", "out"])
    assert refused.status_code == 409
    assert "another tab" in refused.json()["error"]
    assert second.state["panel"]["key_in"]
    assert entries(second) == [1]
    second.act("key out")
    assert not first.sync()["panel"]["key_in"]
    assert first.notes == second.notes


@pytest.mark.parametrize("seq", [-1, 0, 2, 10**30])
def test_a_move_out_of_turn_changes_nothing(seq, begin, open_tab):
    tab = open_tab(begin())
    assert tab.post("move", seq=seq, kind="skip").status_code == 409
    assert not tab.attempt.moves.exists()


@pytest.mark.django_db(transaction=True)
def test_the_same_move_from_four_threads_is_applied_once(begin):
    attempt = begin()

    def send(_):
        try:
            return services.make_move(attempt, 1, "act", REMARK)[1].railway.state.office.entries_written
        finally:
            connection.close()

    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(send, range(4))) == [1] * 4
    assert attempt.moves.count() == 1


def test_a_restart_loses_nothing_even_if_the_exercise_has_gone(begin, open_tab, monkeypatch, tmp_path):
    before = open_tab(begin())
    before.follow_hints(until=lambda words: words[0] == "watch")
    library.exercise_from_text.cache_clear()
    monkeypatch.setattr(library, "_BUILT_IN", tmp_path)
    after = open_tab(Attempt.objects.get())
    assert after.notes == before.notes
    assert after.state | {"notes": []} == before.state | {"notes": []}
    after.follow_hints()
    assert (after.attempt.passed, after.attempt.score) == (True, 100)


def test_the_downloaded_script_plays_to_the_same_events_and_marks(begin, open_tab):
    tab = open_tab(begin("home-failed-pilot-in"))
    tab.move("act", "enter", "train-signal", "remark", 'remarks=a "quoted" # remark')
    tab.follow_hints(until=lambda words: words[0] == "inspect")
    tab.move("hand-over")
    attempt = Attempt.objects.get()
    script = parse_script(tab.client.get(tab.url("script")).text, "the download")
    replayed = play(services.exercise_of(attempt), attempt.seed, script)
    assert replayed.take_events() == selectors.events_of(attempt)
    assert replayed.result == load_result(attempt.debrief.result)
    assert replayed.result.findings


def test_an_action_reads_and_sends_no_more_late_than_early(begin, open_tab):
    tab = open_tab(begin("normal-dmk"))

    def cost():
        with CaptureQueriesContext(connection) as queries:
            state = tab.move("act", *REMARK)
        return len(queries), len(state["notes"])

    early = cost()
    tab.follow_hints(until=lambda _: len(tab.notes) > 100)
    assert not tab.state["ended"]
    assert cost() == early


@pytest.mark.parametrize(
    ("body", "cause"),
    [
        ({"kind": "act", "words": ["fly"]}, "'fly' is not one of"),
        ({"kind": "act", "words": []}, "the action is missing"),
        ({"kind": "act", "words": ["bell", "SZY", "two"]}, "not a bell code"),
        ({"kind": "act", "words": ["route", "a\0b"]}, "printable"),
        ({"kind": "act", "words": "silence"}, "words"),
        ({"kind": "act", "words": [1]}, "words"),
        ({"kind": "speed", "words": ["1000"]}, "no such speed"),
        ({"kind": "skip", "words": ["far"]}, "no such move"),
        ({"kind": "rewind"}, "no such move"),
        ({"kind": "skip", "since": -1}, "since"),
    ],
)
def test_a_senseless_move_is_named_and_not_logged(body, cause, begin, open_tab):
    tab = open_tab(begin())
    response = tab.post("move", seq=1, **body)
    assert response.status_code == 400
    assert cause in response.json()["error"]
    assert not tab.attempt.moves.exists()


def test_an_ended_attempt_takes_no_more_moves(finished, open_tab):
    tab = open_tab(finished)
    assert tab.post("move", seq=1, kind="hand-over").status_code == 200
    assert tab.post("move", seq=2, kind="act", words=REMARK).status_code == 409
    assert tab.client.get(tab.url("desk")).url == tab.url("debrief")


def test_the_record_cannot_be_changed(finished):
    move = finished.moves.get()
    for change in (move.save, move.delete, finished.steps.all().delete, finished.debrief.save):
        with pytest.raises(AppendOnlyError):
            change()
    with pytest.raises(AppendOnlyError):
        finished.moves.update(at=0)
