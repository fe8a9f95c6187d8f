from datetime import date

import pytest
from django.urls import reverse

from assessments.classroom.assignments import progress_of, to_do_for
from assessments.classroom.models import Assignment
from assessments.study.dealing import topic_set
from assessments.study.models import PracticeSet
from assessments.study.syllabus import syllabus_of
from tests.classroom.fixtures import answer, finish

EXERCISE = "no-lv-board"


@pytest.fixture
def assign(batch):
    return lambda **work: Assignment.objects.create(batch=batch, due_on=date(2027, 3, 11), **work)


@pytest.fixture
def standing(batch, trainee):
    return lambda: progress_of(trainee, batch)[0].label


@pytest.mark.parametrize(("minutes", "label"), [(-1, "Done on time"), (0, "Done late")])
def test_work_is_on_time_until_midnight_in_india(assign, standing, trainee, wait, minutes, label):
    assign(exercise=EXERCISE)
    wait(hours=36, minutes=minutes)
    assert standing() == ("To do" if minutes else "Overdue")
    finish(trainee, EXERCISE, passed=True)
    wait(days=1)
    finish(trainee, EXERCISE, passed=True)
    assert standing() == label
    assert to_do_for(trainee) == []


def test_only_a_pass_of_the_kind_asked_for_since_it_was_set_counts(
    assign, standing, trainee, other_trainee, wait
):
    finish(trainee, EXERCISE, passed=True, mode="assessed")
    wait(seconds=1)
    assign(exercise=EXERCISE, assessed=True)
    finish(trainee, EXERCISE, passed=False, mode="assessed")
    finish(trainee, EXERCISE, passed=True, mode="practice")
    finish(trainee, EXERCISE, passed=True, mode="assessed", withheld=True)
    finish(trainee, "first-train", passed=True, mode="assessed")
    finish(other_trainee, EXERCISE, passed=True, mode="assessed")
    assert standing() == "To do"
    finish(trainee, EXERCISE, passed=True, mode="assessed")
    assert standing() == "Done on time"


def test_a_topic_needs_different_questions_answered_rightly(assign, standing, trainee, questions, wait):
    first, second = questions(2)
    assign(topic="signals", questions=2)
    for right in (False, False, True):
        assert standing() == "To do"
        wait(seconds=1)
        items = topic_set(trainee, syllabus_of(trainee), "signals").items
        answer(trainee, items.filter(version__question=first))
        answer(trainee, items.filter(version__question=second), right)
    assert standing() == "Done on time"


def test_nobody_owes_another_zones_questions(assign, standing, trainee, record, questions):
    questions(3, zone="ECoR")
    assign(topic="signals", questions=3)
    trainee.staff = record("007", trainee.name, zone="SCR", user=trainee)
    assert (standing(), to_do_for(trainee)) == ("No questions for this zone", [])
    questions(1)
    assert to_do_for(trainee)[0].needed == 1


def test_setting_moving_and_removing(batch, instructor, trainee, other_trainee, client_for, questions):
    questions(3)
    client, url = client_for(instructor), reverse("classroom:assign_topic", args=[batch.pk])
    work = {"topic": "signals", "questions": 3, "due_on": "10.03.2027"}
    assert "has only 3" in client.post(url, work | {"questions": 4}).text
    assert "has passed" in client.post(url, work | {"due_on": "09.03.2027"}).text
    for _ in range(2):
        client.post(url, work)
    made = Assignment.objects.get()

    assert client_for(other_trainee).post(reverse("study:deal"), {"assignment": made.pk}).status_code == 404
    dealt = client_for(trainee).post(reverse("study:deal"), {"assignment": made.pk})
    assert dealt.url == PracticeSet.objects.get(topic="signals").get_absolute_url()

    client.post(reverse("classroom:move_assignment", args=[batch.pk, made.pk]), {"due_on": "15.03.2027"})
    assert Assignment.objects.get().due_on == date(2027, 3, 15)
    client.post(reverse("classroom:remove_assignment", args=[batch.pk, made.pk]))
    assert not Assignment.objects.exists()


def test_a_guided_exercise_cannot_be_assigned_as_assessed(batch, instructor, client_for):
    client, url = client_for(instructor), reverse("classroom:assign_exercise", args=[batch.pk])
    work = {"assessed": "on", "due_on": "10.03.2027"}
    assert "only practised" in client.post(url, work | {"exercise": "first-train"}).text
    client.post(url, work | {"exercise": EXERCISE})
    assert list(Assignment.objects.values_list("exercise", "assessed")) == [(EXERCISE, True)]
