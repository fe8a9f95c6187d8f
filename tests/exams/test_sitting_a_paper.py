from concurrent.futures import ThreadPoolExecutor
from datetime import timedelta
from decimal import Decimal

import pytest
from django.conf import settings
from django.core.exceptions import ValidationError
from django.db import connection
from django.utils import timezone

from assessments.exams import answers, grading, selectors, setting, sittings, tasks
from assessments.exams.models import Item, Proposal, Sitting
from tests.exams.conftest import place_of, url


@pytest.fixture
def send(client_for):
    def post(sitting, *given, submit=False):
        usual = {"number": 1, "base": 0, "writer": "a", "seq": 1}
        body = {"answers": [usual | each for each in given], "submit": submit}
        return client_for(sitting.candidate.user).post(url("sync", sitting), body, "application/json").json()

    return post


def test_another_device_gets_the_same_paper_answers_and_deadline(wait, hall, candidate, client_for, send):
    paper = hall.paper()
    page = client_for(candidate).post(url("start", paper, 1)).url
    first = client_for(candidate).get(page).context["setup"]
    send(Sitting.objects.get(), {"response": [2]})
    wait(minutes=10)
    assert client_for(candidate).post(url("start", paper, 1)).url == page
    second = client_for(candidate).get(page).context["setup"]
    assert first["items"] == second["items"]
    assert (first["state"]["remaining"], second["state"]["remaining"]) == (1800, 1200)
    assert [each["response"] for each in second["state"]["answers"]] == [[2]]


def test_no_retry_or_stale_device_overwrites_a_newer_answer(hall, candidate, send):
    sitting = sittings.start(candidate, hall.paper(), 1)
    steps = [
        ({"response": [1], "seq": 2}, "saved", [1]),
        ({"response": [1], "seq": 2}, "saved", [1]),  # the acknowledgement was lost
        ({"response": [0], "seq": 1}, "stale", [1]),  # overtaken on the way
        ({"response": [0], "writer": "b"}, "stale", [1]),  # a device that never saw revision 1
        ({"response": [2], "writer": "b", "base": 1}, "saved", [2]),
        ({"response": [0], "seq": 3}, "stale", [2]),  # the first device has not seen that
        ({"response": None, "seq": 4, "base": 2}, "saved", None),
    ]
    for given, fate, stands in steps:
        state = send(sitting, given)
        assert (state["fates"], state["answers"][0]["response"]) == ([fate], stands), given
    assert sitting.items.get(number=1).revision == 3
    assert not send(sitting, {"response": [0], "writer": "c"}, submit=True)["submitted"]


def test_a_bad_answer_is_refused_and_holds_up_no_other(hall, candidate, send, client_for):
    sitting = sittings.start(candidate, hall.paper(1, essay=True), 1)
    bad = [{"response": each} for each in ([9], [0, 1], "text", {"a": 1}, [10**30], True)]
    bad += [{"number": 99, "response": [0]}, {"number": 2, "response": "x" * 9000}]
    state = send(sitting, *bad, {"number": 2, "response": "<b>\x00ठीक"})
    assert state["fates"] == ["refused"] * len(bad) + ["saved"]
    assert state["answers"][0]["response"] == "<b>ठीक"
    for body in ("", "[]", '{"answers": [{"number": 1}]}', '{"submit": "\\ud800"}'):
        assert client_for(candidate).post(url("sync", sitting), body, "application/json").status_code == 400


def test_an_answer_after_the_deadline_is_kept_but_not_counted(wait, hall, candidate, send, client_for):
    sitting = sittings.start(candidate, hall.paper(2), 1)
    one, two = ({"number": item.number, "response": place_of(item, "Right")} for item in sitting.items.all())
    wait(minutes=30, seconds=4)
    assert send(sitting, one)["fates"] == ["saved"]
    wait(seconds=1)
    state = send(sitting, one, two)
    sitting.refresh_from_db()
    assert (state["fates"], state["submitted"]) == (["saved", "late"], True)
    assert (sitting.marks, sitting.submitted_at) == (1, sitting.started_at + timedelta(minutes=30))
    assert b"are not counted: 2." in client_for(candidate).get(url("sitting", sitting)).content
    assert b"Arrived late" in client_for(hall.instructor).get(url("sitting", sitting)).content


@pytest.mark.parametrize("who", ["task", "candidate", "instructor"])
def test_a_paper_left_open_is_submitted_at_its_deadline(wait, hall, candidate, client_for, who):
    sitting = hall.sit(hall.paper(), candidate, "RRR", submit=False)
    look = {
        "task": tasks.settle_sittings,
        "candidate": lambda: client_for(candidate).get(url("home")),
        "instructor": lambda: client_for(hall.instructor).get(url("paper", sitting.paper)),
    }[who]
    wait(minutes=29)
    look()
    assert selectors.in_examination(candidate)
    assert Sitting.objects.get().submitted_at is None
    wait(hours=5)
    assert not selectors.in_examination(candidate)
    look()
    assert Sitting.objects.values_list("submitted_at", "outcome").get() == (sitting.deadline, "passed")
    assert tasks.settle_sittings.name in [entry["task"] for entry in settings.CELERY_BEAT_SCHEDULE.values()]


def test_the_window_cuts_the_time_and_extra_time_runs_past_it(wait, hall, candidate):
    opens = timezone.now() + timedelta(minutes=1)
    paper, slow, late = (
        hall.paper(opens_at=opens, closes_at=opens + timedelta(hours=1)),
        *map(hall.enrol, "ab"),
    )
    setting.allow(hall.instructor, paper, slow, 15, 0, "A scribe")
    with pytest.raises(ValidationError, match="not open yet"):
        sittings.start(candidate, paper, 1)
    wait(minutes=51)
    assert sittings.start(candidate, paper, 1).deadline == paper.closes_at
    assert sittings.start(slow, paper, 1).deadline == paper.closes_at + timedelta(minutes=15)
    wait(minutes=10)
    with pytest.raises(ValidationError, match="has closed"):
        sittings.start(late, paper, 1)
    assert selectors.standing_of(late, paper).state == "absent"


def test_extra_time_reaches_an_open_sitting_but_revives_none(wait, hall, candidate, client_for):
    sitting, client = sittings.start(candidate, hall.paper(), 1), client_for(hall.instructor)
    for minutes, total in ((10, 40), (60, 40)):
        form = {"extra_minutes": minutes, "extra_attempts": 0, "reason": "Power cut"}
        assert client.post(url("allowance", sitting.paper, candidate), form).status_code == 302
        assert Sitting.objects.get().deadline == sitting.started_at + timedelta(minutes=total)
        wait(minutes=41)


def test_closing_early_ends_sittings_and_a_paper_whose_keys_are_out_stays_closed(wait, hall, candidate):
    paper = hall.paper(release="at-close")
    hall.sit(paper, candidate, "RRR", submit=False)
    wait(minutes=5)
    setting.change_closing(
        hall.instructor, paper, timezone.now() - timedelta(days=1), "Everyone has finished"
    )
    wait(minutes=1)
    with pytest.raises(ValidationError, match="already see the right answers"):
        setting.change_closing(hall.instructor, paper, timezone.now() + timedelta(hours=1), "One more")
    assert selectors.standing_of(candidate, paper).state == "passed"


def test_attempts_are_counted_and_an_old_start_button_uses_none(hall, candidate):
    paper = hall.paper(1, attempts=2)
    first = hall.sit(paper, candidate, "W")
    assert sittings.start(candidate, paper, 1) == first
    hall.sit(paper, candidate, "W", number=2)
    with pytest.raises(ValidationError, match="no attempts left"):
        sittings.start(candidate, paper, 3)
    setting.allow(hall.instructor, paper, candidate, 0, 2, "Power cut")
    third = hall.sit(paper, candidate, "R", number=3)
    assert selectors.standing_of(candidate, paper).result == third
    with pytest.raises(ValidationError, match="have passed"):
        sittings.start(candidate, paper, 4)


@pytest.mark.parametrize(
    ("penalty", "given", "marks", "outcome"),
    [
        ("0", "RRRWW", "3", "passed"),
        ("0", "RRWWW", "2", "failed"),
        ("1/3", "RRR--", "3", "passed"),  # a blank loses nothing
        ("1/3", "RRRW-", "2.66", "failed"),
        ("1", "RRRRW", "3", "passed"),
        ("1", "RWWWW", "0", "failed"),  # never below nothing
    ],
)
def test_negative_marking_against_a_pass_mark_of_60(hall, candidate, penalty, given, marks, outcome):
    sitting = hall.sit(hall.paper(penalty=penalty), candidate, given)
    assert (sitting.marks, sitting.outcome) == (Decimal(marks), outcome)


def test_a_failure_half_way_saves_nothing_and_the_retry_counts_once(hall, candidate, monkeypatch):
    paper = hall.paper(certificate_kind="block")
    with monkeypatch.context() as patch:
        patch.setattr(grading.proposals, "follow_results", lambda _: 1 / 0)
        with pytest.raises(ZeroDivisionError):
            hall.sit(paper, candidate, "RRRRR")
    assert (Sitting.objects.get().submitted_at, Item.objects.filter(revision__gt=0).count()) == (None, 0)
    assert hall.sit(paper, candidate, "RRRRR").marks == 5


@pytest.mark.django_db(transaction=True)
def test_a_class_that_starts_and_submits_twice_at_once_gets_one_result_each(hall):
    paper = hall.paper(2, certificate_kind="block")
    people = [hall.enrol(f"c{number}") for number in range(12)]

    def sit(person):
        try:
            sitting = sittings.start(person, paper, 1)
            given = [
                answers.Answer(
                    number=item.number, response=place_of(item, "Right"), base=0, writer="w", seq=1
                )
                for item in sitting.items.all()
            ]
            return answers.save(sitting, given, submit=True)[1]
        finally:
            connection.close()

    with ThreadPoolExecutor(8) as pool:
        assert list(pool.map(sit, [person for person in people for _ in "12"])) == [["saved", "saved"]] * 24
    assert list(Sitting.objects.values_list("marks", flat=True)) == [2] * 12
    assert set(Item.objects.values_list("revision", flat=True)) == {1}
    assert Proposal.objects.count() == paper.log.filter(action="released").count() == 12
