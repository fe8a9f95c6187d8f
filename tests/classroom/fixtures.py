"""Shared with the tests of self-study."""

import uuid
from datetime import UTC, datetime, timedelta

import pytest
from django.apps import apps
from django.utils import timezone

from assessments.attempts.models import Attempt, Debrief
from assessments.classroom.models import Batch, Course, Enrolment
from assessments.questions.content import Content, Option, Words
from assessments.questions.dealing import Layout, right_response
from assessments.questions.services import add_question
from assessments.study.answering import Given, take_answers
from rulebook.findings import Result
from scenarios.library import load_exercise
from scenarios.snapshot import save_result
from training.models import Posting, Staff, Station, Zone
from training.registers.services import add_staff


@pytest.fixture
def wait(stop_clock, monkeypatch):
    """Stops the clock at noon IST on 10.03.2027. `wait(days=1)` moves it on."""
    move_on = stop_clock(datetime(2027, 3, 10, 6, 30, tzinfo=UTC))
    for model, name in (("study.PracticeSet", "dealt_at"), ("classroom.Assignment", "set_at")):
        field = apps.get_model(model)._meta.get_field(name)
        monkeypatch.setitem(vars(field), "_get_default", timezone.now)
    return move_on


@pytest.fixture
def batch(wait, instructor, trainee):
    """A Station Masters' batch on East Coast, from 08.03.2027 to 20.03.2027, with `trainee` in it."""
    today = timezone.localdate()
    made = Batch.objects.create(
        course=Course.objects.create(title="SM refresher", kind="refresher", post="sm"),
        name="March",
        zone=Zone.objects.get(code="ECoR"),
        starts_on=today - timedelta(2),
        ends_on=today + timedelta(10),
    )
    made.instructors.add(instructor)
    Enrolment.objects.create(batch=made, user=trainee)
    return made


@pytest.fixture
def record(db):
    def add(staff_no, name, designation="SM", zone="ECoR", station="", **fields):
        zone = Zone.objects.get(code=zone)
        unit, _ = Station.objects.get_or_create(code=station or zone.code.upper(), name="Unit", zone=zone)
        staff = Staff(staff_no=staff_no, name=name, **fields)
        return add_staff(None, staff, Posting(designation=designation, headquarters=unit))

    return add


def content(text):
    options = (Option(words=Words(en="Stop dead"), credit=1), Option(words=Words(en="Go on")))
    return Content(kind="single", text=Words(en=text), options=options, why=Words(en="It is at ON."))


@pytest.fixture
def questions(db):
    def add(count, topic="signals", **filing):
        filing = {"origin": "shipped", "for_study": True} | filing
        return [add_question(None, content(f"{topic} {n}?"), topic=topic, **filing) for n in range(count)]

    return add


def response_to(item, right=True):
    [place] = right_response(item.version.content, Layout.model_validate(item.layout))
    return [place if right else 1 - place]


def answer(person, items, right=True):
    return take_answers(person, [Given(item=item.pk, response=response_to(item, right)) for item in items])


def finish(person, exercise, *findings, passed=False, procedures=(), **fields):
    """An attempt that has just ended, without the time that playing it would take."""
    loaded = load_exercise(exercise)
    attempt = Attempt.objects.create(
        id=uuid.uuid4(),
        user=person,
        exercise=exercise,
        post=loaded.file.post,
        title=loaded.file.title,
        station_code=loaded.yard.station.code,
        seed=1,
        snapshot={},
        ended_at=timezone.now(),
        passed=passed,
        score=100 * passed,
        **{"mode": "practice"} | fields,
    )
    result = Result(passed, 100 * passed, findings, False, tuple(procedures))
    Debrief.objects.create(attempt=attempt, result=save_result(result), document={})
    return attempt
