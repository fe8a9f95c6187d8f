"""The demo site's papers: one that is open, and one whose made-up answers give statistics to look at."""

from datetime import timedelta
from random import Random

from django.db.models import F
from django.utils import timezone

from assessments.classroom.selectors import sample_batch, trainees_of
from assessments.exams import setting, sittings
from assessments.exams.models import Item, Paper, Part
from assessments.exams.selectors import sittings_of
from assessments.questions.content import Kind
from assessments.questions.dealing import right_response, shuffled
from assessments.questions.marking import mark
from assessments.questions.selectors import studiable
from assessments.questions.services import approve
from assessments.questions.topics import LOCAL_TOPICS
from scenarios.library import load_exercise
from training.accounts.models import User

_QUESTIONS = 12
_ANSWER_RIGHTLY = (0.97, 0.92, 0.9, 0.85, 0.8, 0.75, 0.7, 0.6, 0.5, 0.4, 0.3)  # the next candidate is absent


def _paper(instructor: User, title: str, **settings: object) -> Paper:
    batch, now = sample_batch(), timezone.now().replace(second=0, microsecond=0)
    window = {"opens_at": now, "closes_at": now + timedelta(days=14)}
    return batch.papers.create(title=title, author=instructor, zone=batch.zone, **window, **settings)


def _approve_some(instructor: User, kinds: list[Kind], count: int) -> int:
    offered = studiable(post="sm", zone="ECoR").filter(kind__in=kinds)
    offered = offered.exclude(question__topic__in=LOCAL_TOPICS)
    chosen = shuffled(offered.values_list("pk", flat=True), "demo")[:count]
    for version in offered.filter(pk__in=chosen):
        approve(instructor, version)
    return len(chosen)


def _finished_paper(instructor: User) -> None:
    paper = _paper(instructor, "Sample weekly test", minutes=20, certificate_kind="refresher")
    paper.parts.create(kind=Part.Kind.OBJECTIVE).lines.create(count=_QUESTIONS)
    setting.publish(instructor, paper)
    chance = Random(1)
    people = sorted(trainees_of(paper.batch), key=lambda person: person.pk)
    for person, skill in zip(people, _ANSWER_RIGHTLY, strict=False):
        sitting = sittings.start(person, paper, 1)
        items = list(sitting.items.select_related("version").order_by("version_id"))
        for item in items:
            assert item.version
            content, right = item.version.content, right_response(item.version.content, item.layout)
            others = [[place] for place in range(len(item.layout.options)) if [place] != right]
            wrong = chance.choice(others) if content.kind == Kind.SINGLE else None
            item.response = right if chance.random() < skill else wrong
            item.credit = mark(content, item.layout, item.response)
        Item.objects.bulk_update(items, ["response", "credit"])
        sittings.hand_in(sitting)
    ago = timedelta(days=2)
    paper.batch.enrolments.update(enrolled_at=F("enrolled_at") - 2 * ago)
    began = paper.opens_at - ago
    Paper.objects.filter(pk=paper.pk).update(opens_at=began, closes_at=began + timedelta(hours=1))
    sittings_of(paper).update(
        started_at=began, submitted_at=began + timedelta(minutes=17), deadline=began + timedelta(minutes=20)
    )
    sittings.settle(sittings_of(paper))


def _open_paper(instructor: User) -> None:
    paper = _paper(
        instructor,
        "Sample block competency examination",
        minutes=45,
        attempts=3,
        penalty=Paper.Penalty.THIRD,
        release=Paper.Release.AT_ONCE,
        certificate_kind="block",
    )
    _approve_some(instructor, [Kind.MULTIPLE, Kind.NUMBER, Kind.TRUE_FALSE, Kind.ORDERING, Kind.MATCHING], 12)
    paper.parts.create(kind=Part.Kind.OBJECTIVE).lines.create(count=10, marks=2)
    if _approve_some(instructor, [Kind.WRITTEN], 3):
        paper.parts.create(kind=Part.Kind.WRITTEN, pass_mark=50).lines.create(marks=10)
    file = load_exercise("no-lv-board").file
    simulator = paper.parts.create(kind=Part.Kind.SIMULATOR, pass_mark=file.pass_mark)
    simulator.lines.create(exercise=file.id, exercise_title=file.title, marks=20)
    setting.publish(instructor, paper)


def make_sample_papers() -> None:
    instructor = User.objects.get(username="sample-instructor")
    _approve_some(instructor, [Kind.SINGLE], _QUESTIONS)
    _finished_paper(instructor)
    _open_paper(instructor)
