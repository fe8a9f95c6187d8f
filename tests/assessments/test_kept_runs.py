"""A process keeps runs between calls, and leaves the snapshot alone in a quiet second. Neither may show."""

import json

import pytest
from django.db import OperationalError, connection, transaction
from django.test.utils import CaptureQueriesContext
from django.utils import timezone

from assessments.attempts import resuming, services
from assessments.attempts.models import BULKY, DESK_ROWS, Attempt, Move, SnapshotEncoder
from assessments.attempts.recorder import Recorder
from scenarios import snapshot
from scenarios.files.script import to_words
from scenarios.library import built_in_exercises


def stored(attempt):
    return Attempt.objects.get(pk=attempt.pk)


@pytest.fixture
def tab(wait, begin, open_tab):
    tab = open_tab(begin())
    tab.move("speed", "1")
    return tab


@pytest.mark.parametrize("post", ["sm", "lp", "gateman", "guard", "pointsman"])
def test_a_desk_goes_as_it_would_if_all_were_stored_and_read_back_at_every_call(
    post, wait, begin, open_tab, monkeypatch
):
    exercise = next(each for each in built_in_exercises() if each.file.post == post and not each.file.guided)
    kept, plain = open_tab(begin(exercise)), open_tab(begin(exercise))

    def both(step):
        step(kept)
        resuming._kept.pop(plain.attempt.pk, None)
        with monkeypatch.context() as patch:
            patch.setattr(Recorder, "is_quiet", False)
            step(plain)
        assert kept.state == plain.state
        whole = stored(plain.attempt)
        assert snapshot.save_run(services.resume(stored(kept.attempt))) == whole.snapshot
        return services.resume(whole)

    run = both(lambda tab: tab.move("speed", "1"))
    for _turn in range(8):
        advice = run.advice()
        move = ("act", *to_words(advice.command, post)) if advice else ("skip",)
        both(lambda tab, move=move: tab.move(*move))
        for seconds in (1, 3):
            wait(seconds)
            run = both(lambda tab: tab.sync())
    assert kept.notes


def test_a_quiet_second_is_stored_by_one_statement_that_leaves_the_snapshot_alone(tab, wait):
    before, start = stored(tab.attempt), tab.state["now"]
    wait(2)
    with CaptureQueriesContext(connection) as made:
        tab.sync()
    about_it = [query["sql"] for query in made if "assessments_" in query["sql"]]
    assert [sql.split()[0] for sql in about_it] == ["SELECT", "UPDATE"]
    assert not any("snapshot" in sql for sql in about_it)
    after = stored(tab.attempt)
    assert (after.snapshot, services.resume(after).now) == (before.snapshot, start + 2)


def test_a_move_made_by_another_process_is_seen(tab):
    assert tab.state["panel"]["key_in"]
    services.make_move(tab.attempt, 2, "act", ["key", "out"])
    state = tab.sync()
    assert (state["seq"], state["panel"]["key_in"], len(state["notes"])) == (2, False, 1)


def test_a_clock_run_on_by_another_process_is_caught_up_with(tab, wait):
    start = tab.state["now"]
    wait(2)
    services.tick(stored(tab.attempt))
    wait(1)
    assert tab.sync()["now"] == start + 3


def test_a_move_that_was_rolled_back_leaves_no_trace_even_if_another_takes_its_number(tab):
    with transaction.atomic():
        assert not tab.post("move", seq=2, kind="act", words=["key", "out"]).json()["panel"]["key_in"]
        transaction.set_rollback(True)
    services.make_move(tab.attempt, 2, "hint")
    assert tab.sync()["panel"]["key_in"]


def test_seconds_that_were_rolled_back_are_not_counted_twice(tab, wait):
    start = tab.state["now"]
    wait(2)
    with transaction.atomic():
        tab.sync()
        transaction.set_rollback(True)
    assert tab.sync()["now"] == start + 2


def test_a_move_that_could_not_be_stored_is_not_in_the_run_that_is_kept(tab, monkeypatch):
    def away(*_, **__):
        raise OperationalError

    tab.client.raise_request_exception = False
    with monkeypatch.context() as patch:
        patch.setattr(services, "keep_step", away)
        call = {"seq": 2, "kind": "act", "words": ["key", "out"]}
        assert tab.client.post(tab.url("move"), call, content_type="application/json").status_code == 503
    assert (tab.sync()["seq"], tab.state["panel"]["key_in"]) == (1, True)


@pytest.mark.parametrize("seconds", [1, 7], ids=["quiet", "with a bell"])
@pytest.mark.parametrize("meanwhile", ["move", "tick", "pause"])
def test_a_poll_that_read_the_row_too_early_overwrites_nothing(tab, wait, meanwhile, seconds):
    start = tab.move("speed", "10")["now"]
    early = stored(tab.attempt)
    if meanwhile == "move":
        services.make_move(early, 3, "act", ["key", "out"])
    wait(seconds)
    if meanwhile == "tick":
        services.tick(stored(early))
        wait(0.5)
        services.tick(stored(early))
    elif meanwhile == "pause":
        Attempt.objects.update(paused=True, ticked_at=timezone.now())
    before = stored(early)
    _attempt, run = services.tick(early)
    after = stored(early)
    assert (after.moves_made, run.railway.state.key_in) == (before.moves_made, meanwhile != "move")
    assert (services.resume(after).now, run.now == start) == (run.now, meanwhile == "pause")
    assert after.steps.count() == after.steps_made


def test_only_so_many_runs_are_kept_and_none_that_has_ended(begin, open_tab, monkeypatch):
    monkeypatch.setattr(resuming, "MOST_KEPT", 2)
    resuming._kept.clear()
    first, second = open_tab(begin()), open_tab(begin())
    first.sync()
    third = open_tab(begin())
    assert list(resuming._kept) == [first.attempt.pk, third.attempt.pk]
    assert second.move("hand-over")["ended"]
    assert first.move("hand-over")["ended"]
    assert list(resuming._kept) == [third.attempt.pk]


def test_the_desks_own_sql_reads_and_writes_as_the_orm_does(begin):
    attempt, now = begin(), timezone.now()
    changes = {"glance": {"worst": "ऑन 100%s", "due": None}, "seen_at": now, "paused": True, "revision": None}
    assert not DESK_ROWS.update({"id": attempt.pk, "revision": None}, **changes)
    assert DESK_ROWS.update({"id": attempt.pk, "ticked_at": attempt.ticked_at, "ended_at": None}, **changes)
    ours, theirs = DESK_ROWS.read(attempt.pk), stored(attempt)
    assert ours.get_deferred_fields() == set(BULKY)
    assert {name: getattr(theirs, name) for name in changes} == changes
    for field in Attempt._meta.concrete_fields:
        assert repr(getattr(ours, field.attname)) == repr(getattr(theirs, field.attname))


@pytest.mark.parametrize("text", ["ऑन “x”\n\\", "\ud800"], ids=ascii)
def test_a_snapshot_is_written_as_the_same_json_that_python_would_write(text):
    value = {"words": [text, Move.Kind.ACT], "figures": [0.1 + 0.2, 1e-07, 3.0, 2**62, True, None]}
    written = json.dumps(value, cls=SnapshotEncoder).encode()
    assert repr(json.loads(written)) == repr(json.loads(json.dumps(value)))
