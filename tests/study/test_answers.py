import uuid
from datetime import date, timedelta

import pytest
from django.utils import timezone

from assessments.study.dealing import daily_set
from assessments.study.models import Card, Item
from assessments.study.syllabus import syllabus_of
from tests.classroom.fixtures import response_to


@pytest.fixture
def items(trainee, questions, wait):
    questions(3)
    return list(daily_set(trainee, syllabus_of(trainee)).items.all())


@pytest.fixture
def send(trainee, client_for):
    def post(*answers, by=trainee, of=trainee):
        body = {"user": of.pk, "answers": answers}
        return client_for(by).post("/study/answers/", body, content_type="application/json")

    return post


def test_the_server_marks_and_the_first_answer_stands(items, send):
    wrong = response_to(items[0], right=False)
    for response in (wrong, wrong, response_to(items[0])):
        reply = send({"item": items[0].pk, "response": response, "credit": 1})
        assert reply.json()["receipts"] == {str(items[0].pk): {"response": wrong, "credit": 0}}
    assert list(Card.objects.values_list("was_right", "due_on")) == [(False, date(2027, 3, 11))]


def test_an_answer_sent_days_later_is_scheduled_from_when_it_was_given(items, send, wait):
    given = timezone.now() + timedelta(hours=1)
    wait(days=3, hours=1)
    send({"item": items[0].pk, "response": response_to(items[0]), "ago": 3 * 86_400})
    assert Item.objects.get(pk=items[0].pk).answered_at == given
    assert Card.objects.get().due_on == date(2027, 3, 12)


def test_a_bad_answer_spoils_no_other(items, send):
    reply = send(
        {"item": items[0].pk, "response": [10**30]},
        {"item": uuid.uuid4(), "response": [0]},
        {"item": items[1].pk, "response": None},
        {"item": items[2].pk, "response": response_to(items[2])},
    )
    assert [each.get("credit") for each in reply.json()["receipts"].values()] == [None, None, 0, 1]
    assert Card.objects.count() == 2


@pytest.mark.parametrize("body", ["", "[]", '{"user": 1}', "[" * 5000, '{"user": "\\ud800"}', b"\xff"])
def test_nonsense_is_refused(trainee, client_for, body):
    assert (
        client_for(trainee).post("/study/answers/", body, content_type="application/json").status_code == 400
    )


def test_nobody_answers_or_reads_for_another(items, send, other_trainee, instructor, client, client_for):
    given = {"item": items[0].pk, "response": [0]}
    assert send(given, by=other_trainee).status_code == 401  # so the phone keeps it for its owner
    assert "not put to you" in send(given, by=other_trainee, of=other_trainee).text
    assert client.post("/study/answers/", {}, content_type="application/json").status_code == 401
    assert not Card.objects.exists()
    for person in (other_trainee, instructor):
        assert client_for(person).get(items[0].set.get_absolute_url()).status_code == 404


def test_the_offline_page_is_the_same_for_everyone(trainee, client, client_for):
    assert client_for(trainee).get("/study/offline/").text == client.get("/study/offline/").text
