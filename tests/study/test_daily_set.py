from collections import Counter

import pytest

from assessments.questions import services as bank
from assessments.questions.content import Content, Words
from assessments.study.dealing import daily_set, items_of, topic_set
from assessments.study.mastery import mastery_of
from assessments.study.models import Preference
from assessments.study.presenting import set_as_json
from assessments.study.syllabus import syllabus_of
from tests.classroom.fixtures import answer, content
from training.models import User


@pytest.fixture
def deal(trainee, wait):
    def today(assigned=()):
        person = User.objects.get(pk=trainee.pk)
        dealt = daily_set(person, syllabus_of(person), assigned)
        return list(items_of(dealt)) if dealt else []

    return today


def topics(items):
    return Counter(item.version.question.topic for item in items)


def test_only_what_holds_for_the_persons_post_zone_and_station_is_set(deal, trainee, record, questions):
    record("007", trainee.name, "ALP", station="DMK", user=trainee)
    Preference.objects.create(user=trainee, zone="SCR")  # the record's zone wins
    questions(1, "common")
    questions(1, "own zone", zone="ECoR", posts=["lp", "guard"])
    questions(1, "dilimili", zone="ECoR")
    questions(1, "barithengarh", zone="ECoR")
    questions(1, "other zone", zone="SCR")
    questions(1, "other post", posts=["sm"])
    questions(1, "for examinations", for_study=False)
    questions(1, "unapproved", origin="imported")
    written = Content(kind="written", text=Words(en="Explain."))
    bank.add_question(None, written, topic="written", origin="shipped", for_study=True)
    assert set(topics(deal())) == {"common", "own zone", "dilimili"}


def test_with_no_zone_known_no_zones_rule_is_taught(deal, trainee, questions, client_for):
    questions(1, "common")
    questions(1, "zonal", zone="SCR")
    assert set(topics(deal())) == {"common"}
    client_for(trainee).post("/study/choose/", {"zone": "SCR"})
    assert set(topics(deal())) == {"common", "zonal"}


def test_a_promotion_course_sets_the_post_while_it_lasts(batch, trainee, record, wait):
    record("007", trainee.name, "Pointsman", user=trainee)
    wait(days=10)
    assert syllabus_of(trainee).post == "sm"
    wait(days=1)
    assert syllabus_of(trainee).post == "pointsman"


def test_what_is_due_comes_first_with_a_few_new(deal, trainee, questions, wait):
    questions(15)
    questions(15, "works")
    first = deal()
    assert topics(first) == {"signals": 5, "works": 5}
    answer(trainee, first[:3], right=False)
    answer(trainee, first[3:])
    wait(hours=11, minutes=59)
    assert deal() == first

    wait(minutes=1)
    second = deal()
    assert {item.version for item in second[:3]} == {item.version for item in first[:3]}
    assert [item.is_new for item in second] == [False] * 3 + [True] * 7
    wait(days=1)
    assert Counter(item.is_new for item in deal()) == {False: 10, True: 5}


def test_a_backlog_is_capped_and_brings_nothing_new(deal, trainee, questions, wait):
    questions(35)
    for _ in range(3):
        wait(seconds=1)
        answer(trainee, topic_set(trainee, syllabus_of(trainee), "signals").items.all())
    wait(days=30)
    assert [item.is_new for item in deal()] == [False] * 20


def test_an_assigned_topic_comes_before_other_new_questions(deal, questions):
    questions(10)
    questions(8, "works")
    assert topics(deal({"works"})) == {"works": 8, "signals": 2}


def test_a_corrected_question_is_taken_out_and_learnt_again(deal, trainee, instructor, questions, wait):
    corrected, retired, _ = questions(3)
    answer(trainee, deal())
    bank.approve(instructor, bank.revise(instructor, corrected, content("Corrected?")))
    bank.retire(instructor, retired)
    assert len(deal()) == 1
    [mastery] = mastery_of(trainee, syllabus_of(trainee))
    assert (mastery.total, mastery.known, mastery.to_revise) == (2, 1, 1)
    wait(days=1)
    assert [str(item.version) for item in deal()] == ["Corrected?"]


def test_mastery_fades_when_a_question_falls_due(deal, trainee, questions, wait):
    questions(4)
    items = deal()
    answer(trainee, items[:2])
    answer(trainee, items[2:3], right=False)
    for known in (2, 2, 0):
        [mastery] = mastery_of(trainee, syllabus_of(trainee))
        assert (mastery.total, mastery.seen, mastery.known) == (4, 3, known)
        wait(days=1)


def test_a_question_says_who_wrote_it_who_approved_it_and_where_it_holds(batch, deal, instructor, questions):
    [question] = questions(1, zone="ECoR")

    def shown():
        return set_as_json(deal()[0].set)["items"][0]

    assert shown()["provenance"] == "This question is model-written. No instructor has approved it yet."
    assert shown()["posed"]["zone"].endswith("ECoR")
    bank.approve(instructor, question.current)
    assert shown()["provenance"] == "This question is model-written. Approved by an instructor."
