"""Setting a paper, sitting it as exams/outbox.js does, and a whole hall's submitting at once."""

import asyncio
import time
from datetime import timedelta
from typing import Any
from uuid import UUID

from django.utils import timezone

from assessments.classroom.models import Batch, Course
from assessments.exams import setting
from assessments.exams.models import Paper, Sitting
from assessments.questions.content import Content, Option, Words
from assessments.questions.services import add_question, approve
from benchmarks.load.browser import BrokenError, Browser, Tally
from training.accounts.models import Role, User

QUESTIONS = 50
OPTIONS = ("Right", "Wrong", "Also wrong", "Wrong too")


def set_paper(title: str, exercise: str = "") -> Paper:
    """For every trainee. Each question carries one mark."""
    instructor, now = User.objects.get(username="instructor"), timezone.now()
    course = Course.objects.create(title=title, kind="refresher", post="sm")
    batch = Batch.objects.create(course=course, name=title, starts_on=now.date(), ends_on=now.date())
    batch.instructors.add(instructor)
    for trainee in User.objects.filter(role=Role.TRAINEE):
        batch.enrolments.create(user=trainee, enrolled_at=now)
    options = [Option(words=Words(en=each), credit=each == OPTIONS[0]) for each in OPTIONS]
    for number in range(QUESTIONS):
        content = Content(kind="single", text=Words(en=f"{title} {number}"), options=options)
        approve(instructor, add_question(instructor, content, topic=title).current)
    window = {"opens_at": now, "closes_at": now + timedelta(hours=2), "minutes": 60}
    paper = batch.papers.create(author=instructor, title=title, release="at-once", **window)
    paper.parts.create(kind="objective", pass_mark=60).lines.create(topic=title, count=QUESTIONS)
    if exercise:
        part = paper.parts.create(kind="simulator", pass_mark=60)
        part.lines.create(exercise=exercise, exercise_title=exercise, marks=10)
    setting.publish(instructor, paper)
    return paper


class Sheet:
    """One candidate's open paper."""

    def __init__(self, browser: Browser) -> None:
        self.browser = browser
        self.acknowledged: dict[int, list[list[int]]] = {}  # by question, every response in turn

    async def open(self, paper: Paper) -> None:
        self.path = await self.browser.form(f"/exams/{paper.pk}/start/1/", "start")
        self.key = UUID(self.path.split("/")[3])
        self.items = (await self.browser.page(self.path, "paper")).setup()["items"]
        self.right = {
            item["number"]: item["posed"]["en"]["options"].index(OPTIONS[0])
            for item in self.items
            if item["posed"]
        }

    @property
    def marks(self) -> int:
        return sum(given[-1] == [self.right[number]] for number, given in self.acknowledged.items())

    async def send(self, responses: dict[int, int], *, submit: bool = False, cheat: str = "") -> Any:
        answers = [
            {
                "number": number,
                "response": [option],
                "base": 0,
                "writer": "benchmark",
                "seq": len(self.acknowledged.get(number, ())) + 1,
            }
            for number, option in responses.items()
        ]
        call = {"answers": answers, "submit": submit}
        state = await self.browser.call(f"{self.path}sync/", "submit" if submit else "answer", call, cheat)
        if state["fates"] != ["saved"] * len(answers) or state["submitted"] != submit:
            raise BrokenError(f"{self.browser.name} was told {state['fates']}")
        for number, option in responses.items():
            self.acknowledged.setdefault(number, []).append([option])


async def submit_together(candidates: list[Browser]) -> dict[str, bool]:
    print(f"{len(candidates)} papers of {QUESTIONS} questions, submitted together")
    paper, tally, sheets = set_paper("Together"), Tally(), [Sheet(each) for each in candidates]
    for browser in candidates:
        browser.tally = tally
    began = time.monotonic()
    await asyncio.gather(*(sheet.open(paper) for sheet in sheets))
    print(f"  all started at once, and had their papers in {time.monotonic() - began:.1f} s")
    # Each has a score of their own, and a last answer that goes with the submission.
    await asyncio.gather(
        *(
            sheet.send({n: (sheet.right[n] + (n <= place % QUESTIONS)) % 4 for n in range(1, QUESTIONS)})
            for place, sheet in enumerate(sheets)
        )
    )
    began, sent = time.monotonic(), []

    async def submit(sheet: Sheet) -> None:
        sent.append(time.monotonic() - began)
        await sheet.send({QUESTIONS: sheet.right[QUESTIONS]}, submit=True)
        await sheet.browser.page(sheet.path, "result")

    await asyncio.gather(*map(submit, sheets))
    print(f"  sent within {max(sent):.2f} s, all had their result pages in {time.monotonic() - began:.1f} s")
    graded = Sitting.objects.filter(candidate__paper=paper, released_at__isnull=False)
    stored = dict(graded.values_list("pk", "marks"))
    right = sum(stored.get(sheet.key) == sheet.marks for sheet in sheets)
    print(tally.line("submit"), tally.line("result"), sep="\n")
    print(f"  {len(stored)} results, {right} with the marks expected; errors: {dict(tally.errors) or 'none'}")
    return {
        "every paper submitted in the same second has its result": max(sent) < 1
        and right == len(stored) == len(sheets)
        and not tally.errors
    }
