import pytest
from django.urls import reverse

from assessments.attempts.services import start_attempt
from assessments.classroom.enrolling import withdraw
from assessments.classroom.models import Batch
from assessments.exams import drawing, setting, sittings
from scenarios.library import load_exercise
from tests.exams.conftest import choice, url
from tests.exams.test_simulator_parts import EXERCISE
from training.models import Zone


def move(client, attempt, kind, *words):
    call = {"seq": 1, "kind": kind, "words": words}
    return client.post(reverse("assessments:move", args=[attempt.pk]), call, content_type="application/json")


def test_rules_and_an_earlier_desk_are_shut_but_the_papers_own_desk_is_not(hall, candidate, client_for):
    practice = start_attempt(candidate, load_exercise(EXERCISE), "practice")
    paper, client = hall.paper(0, exercise=EXERCISE), client_for(candidate)
    sitting = sittings.start(candidate, paper, 1)
    own, pages = sittings.start_exercise(sitting, 1), [reverse("rules:library"), practice.get_absolute_url()]
    assert [client.get(page).get("Location") for page in pages] == [url("home")] * 2
    assert "shut until" in move(client, practice, "hint").json()["error"]
    assert not practice.moves.exists()
    assert (
        client.get(own.get_absolute_url()).status_code == move(client, own, "speed", "0").status_code == 200
    )
    assert client_for(hall.enrol("classmate")).get(pages[0]).status_code == 200

    hall.sit(paper, candidate)
    assert [client.get(page).status_code for page in pages] == [200] * 2
    assert move(client, practice, "hint").json()["coach"]["hinting"]


def test_an_instructor_who_sits_a_paper_cannot_open_the_bank(hall, make_user, client_for):
    colleague, paper = hall.enrol(make_user("colleague", "instructor")), hall.paper(1)
    client, pages = (
        client_for(colleague),
        [reverse("questions:bank"), reverse("questions:export", args=["xml"])],
    )
    sittings.start(colleague, paper, 1)
    assert [client.get(page).get("Location") for page in pages] == [url("home")] * 2


def test_one_who_is_withdrawn_is_offered_no_other_attempt(hall, candidate, client_for):
    paper, client = hall.paper(1, attempts=2), client_for(candidate)
    hall.sit(paper, candidate, "W")
    assert "Start another attempt" in client.get(url("paper", paper)).text
    withdraw(hall.instructor, hall.batch.enrolments.get())
    assert "no longer on this batch" in client.get(url("paper", paper)).text


@pytest.mark.parametrize("zone", ["ECoR", ""])
def test_a_question_with_a_zone_says_so_in_both_languages(hall, candidate, client_for, zone):
    paper = hall.draft()
    paper.parts.create(kind="objective").lines.create(question=hall.question(choice("Q"), zone=zone))
    setting.publish(hall.instructor, paper)
    page = client_for(candidate).get(sittings.start(candidate, paper, 1).get_absolute_url())
    posed = page.context["setup"]["items"][0]["posed"]
    assert ["ECoR" in posed[language].get("zone", "") for language in ("en", "hi")] == [bool(zone)] * 2


def test_no_other_zones_or_places_questions_are_drawn_unasked(hall, client_for):
    south = Zone.objects.get_or_create(code="SCR", defaults={"name": "South Central Railway"})[0]
    filings = [{}, {"zone": "ECoR"}, {"zone": "SCR"}, {"zone": "ECoR", "topic": "dilimili"}]
    common, east, southern, _local = (hall.question(choice("Q"), **each).current_id for each in filings)
    paper, day = hall.draft(), hall.batch.starts_on
    line = paper.parts.create(kind="objective").lines.create()
    assert drawing.pool_now(line) == [common, east]

    other = Batch.objects.create(course=hall.batch.course, name="B2", zone=south, starts_on=day, ends_on=day)
    assert drawing.pool_now(*drawing.lines_of(setting.copy(hall.instructor, paper, other))) == [
        common,
        southern,
    ]

    client = client_for(hall.instructor)
    assert "not the batch’s zone" not in client.get(url("contents", paper)).text
    paper.zone = south
    paper.save()
    assert "not the batch’s zone" in client.get(url("contents", paper)).text


def test_a_submission_costs_the_same_few_queries_however_long_the_paper(
    hall, candidate, client_for, django_assert_max_num_queries
):
    sitting = hall.sit(hall.paper(20, release="at-close"), candidate, "R" * 20, submit=False)
    client = client_for(candidate)
    client.get(sitting.get_absolute_url())
    with django_assert_max_num_queries(17):
        reply = client.post(url("sync", sitting), {"submit": True}, content_type="application/json").json()
    assert (reply["submitted"], len(reply["answers"])) == (True, 20)
