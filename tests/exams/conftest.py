from datetime import timedelta

import pytest
from django.urls import reverse
from django.utils import timezone

from assessments.attempts import services as attempts
from assessments.classroom.models import Batch, Course
from assessments.exams import answers, setting, sittings
from assessments.questions.content import Content, Option, Words
from assessments.questions.services import add_question, approve
from scenarios.files.script import to_words
from scenarios.library import load_exercise
from scenarios.runner import solve
from training.models import Zone

WHY = "The secret explanation"


def choice(text, right="Right", options=("Right", "Wrong", "Also wrong")):
    offered = [Option(words=Words(en=each, hi=f"{each} हिन्दी"), credit=each == right) for each in options]
    return Content(kind="single", text=Words(en=text, hi=f"प्रश्न {text}"), options=offered, why=Words(en=WHY))


def written(text="Describe it"):
    return Content(kind="written", text=Words(en=text), why=Words(en=WHY))


def place_of(item, words):
    return [[item.version.content.options[each].words.en for each in item.layout.options].index(words)]


def url(name, *args):
    return reverse(f"exams:{name}", args=[getattr(each, "pk", each) for each in args])


class Hall:
    """A batch with its instructor and its bank, and short ways to set and sit a paper."""

    def __init__(self, instructor, make_user):
        self.instructor, self.make_user, today = instructor, make_user, timezone.localdate()
        self.zone = Zone.objects.get_or_create(code="ECoR", defaults={"name": "East Coast Railway"})[0]
        course = Course.objects.create(title="Test course", kind="refresher", post="sm")
        self.batch = Batch.objects.create(
            course=course, name="B1", zone=self.zone, starts_on=today, ends_on=today
        )
        self.batch.instructors.add(instructor)

    def enrol(self, person, **fields):
        person = self.make_user(person, **fields) if isinstance(person, str) else person
        self.batch.enrolments.create(user=person, enrolled_at=timezone.now())
        return person

    def question(self, content, topic="signals", approved=True, **filing):
        question = add_question(self.instructor, content, topic=topic, **filing)
        if approved:
            approve(self.instructor, question.current)
        return question

    def draft(self, **settings):
        now = timezone.now()
        usual = {"title": "Test paper", "minutes": 30, "release": "at-once", "zone": self.zone}
        window = {"opens_at": now, "closes_at": now + timedelta(hours=2)}
        return self.batch.papers.create(author=self.instructor, **usual | window | settings)

    def paper(self, questions=5, essay=False, exercise="", pass_mark=60, **settings):
        """Objective questions carry 1 mark each; a written answer and an exercise, 10."""
        paper = self.draft(**settings)
        if questions:
            for number in range(questions):
                self.question(choice(f"Q{number}"), f"paper {paper.pk}")
            part = paper.parts.create(kind="objective", pass_mark=pass_mark)
            part.lines.create(topic=f"paper {paper.pk}", count=questions)
        if essay:
            paper.parts.create(kind="written", pass_mark=50).lines.create(
                question=self.question(written()), marks=10
            )
        if exercise:
            part = paper.parts.create(kind="simulator", pass_mark=pass_mark)
            part.lines.create(exercise=exercise, exercise_title=load_exercise(exercise).file.title, marks=10)
        setting.publish(self.instructor, paper)
        return paper

    def sit(self, paper, person, marks="", essay=None, submit=True, number=1):
        """`marks` has a letter for Q0, Q1 and so on: R is the right option, W and A are wrong, - is none."""
        sitting = sittings.start(person, paper, number)
        items = list(sitting.items.select_related("version").order_by("version_id"))
        words = {"R": "Right", "W": "Wrong", "A": "Also wrong"}
        chosen = [item for item in items if item.version and item.version.kind == "single"]
        given = [(i, place_of(i, words[m])) for i, m in zip(chosen, marks, strict=False) if m in words]
        given += [
            (item, essay) for item in items if essay and item.version and item.version.kind == "written"
        ]
        sent = [answers.Answer(number=i.number, response=r, base=0, writer="w", seq=1) for i, r in given]
        return answers.save(sitting, sent, submit=submit)[0]


def play(attempt, leave_out=lambda words: False):
    """Works the exercise as the model answer does, but for the actions that `leave_out` picks."""
    run = attempts.resume(attempt)
    for action in solve(attempts.exercise_of(attempt), attempt.seed):
        if not leave_out(to_words(action.command)):
            run.advance_to(action.at)
            run.act(action.command)
    attempt.snapshot = attempts.snapshot.save_run(run)
    attempt.save(update_fields=["snapshot"])
    return attempts.close_attempt(attempt)


@pytest.fixture
def hall(instructor, make_user):
    return Hall(instructor, make_user)


@pytest.fixture
def candidate(hall, trainee):
    return hall.enrol(trainee)


@pytest.fixture
def principal(make_user, hall):
    officer = make_user("principal", "instructor", office="zrti-principal")
    officer.zones.add(hall.zone)
    return officer
