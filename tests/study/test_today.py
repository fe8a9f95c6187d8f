from datetime import date, timedelta

import pytest
from django.utils import timezone

from assessments.classroom.models import Assignment
from assessments.exams.models import Candidate, Overruling, Paper, Sitting
from assessments.study.models import Card, Item
from assessments.study.remedy import remedy_for
from rulebook.findings import Finding
from scenarios.library import load_exercise
from tests.classroom.fixtures import finish
from training.models import Certificate
from training.registers.services import append

NO_MARK = Finding("missed-no-mark", 60, "critical", "GR 4.17", "You missed it.", "Look for the mark.", 0)
ENTRY = Finding("register-missing", 30, "minor", "GR 14.07", "You wrote nothing.", "Make the entry.", 2)
LAST_VEHICLE = "train-without-lv-indicator"


def test_a_newcomer_lands_on_their_first_exercise(trainee, client_for):
    page = client_for(trainee).get("/", follow=True)
    assert page.request["PATH_INFO"] == "/study/"
    assert page.text.index("Start here") < page.text.index("no questions for your post")


def test_the_worst_rule_last_broken_is_practised_until_it_is_kept(trainee, client_for, wait):
    def broken():
        wait(minutes=1)
        remedy = remedy_for(trainee)
        return remedy and (remedy.finding, remedy.exercise.file.id)

    finish(trainee, "no-lv-board", ENTRY, NO_MARK, procedures=[LAST_VEHICLE])
    assert broken() == (NO_MARK, "no-lv-board")
    assert "Look for the mark." in client_for(trainee).get("/study/").text
    finish(trainee, "no-lv-board", passed=True)  # on this seed nothing was wrong
    assert broken() == (NO_MARK, "no-lv-board")
    finish(trainee, "no-lv-board", passed=True, procedures=[LAST_VEHICLE])
    assert broken() is None


def test_a_rule_broken_elsewhere_is_practised_in_an_exercise_built_for_it(trainee):
    assert LAST_VEHICLE not in load_exercise("first-train").file.procedures
    finish(trainee, "first-train", NO_MARK)
    assert LAST_VEHICLE in remedy_for(trainee).exercise.file.procedures


def test_a_withheld_attempt_and_an_overruled_finding_are_passed_over(trainee, instructor):
    attempt = finish(trainee, "no-lv-board", ENTRY, NO_MARK, withheld=True)
    assert remedy_for(trainee) is None
    attempt.withheld = False
    attempt.save()
    for restores, finding in ((False, ENTRY), (True, NO_MARK)):
        Overruling.objects.create(attempt=attempt, finding=1, restores=restores, reason="Seen", by=instructor)
        assert remedy_for(trainee).finding == finding


def test_coming_dates_are_the_persons_own_and_in_order(batch, trainee, record, client_for):
    for staff, last_day in ((record("007", trainee.name, user=trainee), 25), (record("008", "Another"), 26)):
        held = Certificate(
            staff=staff, kind="block", issued_on=date(2025, 1, 1), valid_to=date(2027, 3, last_day)
        )
        append(None, held, "entered")
    Assignment.objects.create(batch=batch, exercise="x", exercise_title="Homework", due_on=date(2027, 3, 9))
    diary = client_for(trainee).get("/study/").context["diary"]
    assert [(due.on.day, due.label) for due in diary if due.on and due.on.month == 3] == [
        (9, "Overdue"),
        (25, "Due soon"),
    ]
    assert (diary[0].on, diary[0].label) == (None, "Not fit")  # no medical is on record


@pytest.mark.parametrize("topic", ["", "nothing", "\0", "x" * 500])
def test_an_unknown_topic_says_so(trainee, client_for, topic):
    assert "has no questions" in client_for(trainee).post("/study/sets/", {"topic": topic}, follow=True).text


def test_study_closes_while_an_examination_is_open(batch, instructor, trainee, questions, client_for, wait):
    questions(1)
    client = client_for(trainee)
    assert "Stop dead" in client.get("/study/").text
    item = Item.objects.get()
    delivery = {"user": trainee.pk, "answers": [{"item": item.pk, "response": [0]}]}
    now, end = timezone.now(), timezone.now() + timedelta(hours=1)
    paper = Paper.objects.create(
        batch=batch,
        title="Final",
        opens_at=now,
        closes_at=end,
        minutes=60,
        published_at=now,
        author=instructor,
    )
    assert "Examination closes" in client.get("/study/").text
    candidate = Candidate.objects.create(paper=paper, user=trainee)
    Sitting.objects.create(candidate=candidate, number=1, started_at=now, deadline=end)

    for page in (
        client.get("/study/"),
        client.get(item.set.get_absolute_url()),
        client.post("/study/sets/", {"topic": "signals"}, follow=True),
    ):
        assert "You have an examination open" in page.text
        assert "Stop dead" not in page.text
    assert client.post("/study/answers/", delivery, content_type="application/json").status_code == 423
    assert not Card.objects.exists()
    wait(hours=2)
    assert client.post("/study/answers/", delivery, content_type="application/json").status_code == 200
