"""Choosing the questions of a set."""

from collections import Counter
from collections.abc import Collection, Sequence
from dataclasses import dataclass
from datetime import date

from django.db import transaction
from django.db.models import QuerySet
from django.utils import timezone

from assessments.questions.dealing import deal, shuffled
from assessments.questions.models import QuestionVersion
from assessments.study.models import Card, Item, PracticeSet
from assessments.study.syllabus import Syllabus
from training.models import User

# Our own judgement of what fits a tea break.
MOST_A_DAY = 20
FEWEST_A_DAY = 10
NEW_A_DAY = 5
A_ROUND = 10


@dataclass(frozen=True)
class Standing:
    """How one person stands with one question."""

    question: int
    version: int
    topic: str
    due_on: date | None  # None until it has been answered
    was_right: bool

    def is_due(self, today: date) -> bool:
        return self.due_on is not None and self.due_on <= today

    def is_known(self, today: date) -> bool:
        return self.was_right and not self.is_due(today)


def standings(person: User, questions: QuerySet[QuestionVersion]) -> list[Standing]:
    cards = {card.question_id: card for card in Card.objects.filter(user=person)}
    found = []
    for version, question, topic in questions.values_list("pk", "question", "question__topic"):
        card = cards.get(question)
        if card and card.version_id == version:
            found.append(Standing(question, version, topic, card.due_on, card.was_right))
        else:  # what was learnt of an earlier wording may now be wrong, so that is due before all else
            found.append(Standing(question, version, topic, date.min if card else None, False))
    return found


def hold(person: User) -> None:
    """One write of a person's study at a time, whichever process or device it comes from."""
    User.objects.select_for_update(no_key=True).get(pk=person.pk)


def _shuffled(pool: Sequence[Standing], seed: str) -> list[Standing]:
    by_question = {each.question: each for each in pool}
    return [by_question[question] for question in shuffled(by_question, seed)]


def _fresh(pool: Sequence[Standing], syllabus: Syllabus, assigned: Collection[str]) -> list[Standing]:
    """The unseen questions: those of assigned topics, then turn about from the topics least seen."""
    turns = Counter(each.topic for each in pool if each.due_on)
    ranked: list[tuple[bool, int, int, Standing]] = []
    for each in pool:
        if not each.due_on and (each.topic in assigned or not syllabus.is_elsewhere(each.topic)):
            turns[each.topic] += 1
            ranked.append((each.topic not in assigned, turns[each.topic], len(ranked), each))
    return [each for *_rank, each in sorted(ranked)]


def _store(person: User, syllabus: Syllabus, topic: str, chosen: Sequence[Standing]) -> PracticeSet | None:
    if not chosen:
        return None
    made = PracticeSet.objects.create(
        user=person, day=timezone.localdate(), post=syllabus.post, zone=syllabus.zone, topic=topic
    )
    versions = QuestionVersion.objects.in_bulk([each.version for each in chosen])
    Item.objects.bulk_create(
        Item(
            set=made,
            place=place,
            version_id=each.version,
            layout=deal(versions[each.version].content, f"{made.pk}/{place}").model_dump(),
            is_new=each.due_on is None,
        )
        for place, each in enumerate(chosen)
    )
    return made


def _dealt_today(person: User, syllabus: Syllabus, topic: str) -> QuerySet[PracticeSet]:
    today = timezone.localdate()
    return person.practice_sets.filter(day=today, post=syllabus.post, zone=syllabus.zone, topic=topic)


def daily_set(person: User, syllabus: Syllabus, assigned: Collection[str] = ()) -> PracticeSet | None:
    """The same all day, on every device. None if nothing is due and nothing is new."""
    if dealt := _dealt_today(person, syllabus, "").first():
        return dealt
    with transaction.atomic():
        hold(person)
        if dealt := _dealt_today(person, syllabus, "").first():
            return dealt
        today = timezone.localdate()
        pool = _shuffled(standings(person, syllabus.questions()), f"{person.pk}/{today}")
        due = sorted((s for s in pool if s.is_due(today)), key=lambda s: (s.was_right, s.due_on))
        fresh = _fresh(pool, syllabus, assigned)[: max(NEW_A_DAY, FEWEST_A_DAY - len(due))]
        return _store(person, syllabus, "", [*due, *fresh][:MOST_A_DAY])


@transaction.atomic
def topic_set(person: User, syllabus: Syllabus, topic: str, done: Collection[int] = ()) -> PracticeSet | None:
    """An unfinished round of today's, or a new one. The questions in `done` come last."""
    hold(person)
    for dealt in _dealt_today(person, syllabus, topic).order_by("-dealt_at")[:1]:
        if items_of(dealt).filter(answered_at=None).exists():
            return dealt
    today = timezone.localdate()
    pool = _shuffled(standings(person, syllabus.questions(topic)), str(timezone.now()))
    pool.sort(
        key=lambda s: (s.question in done, s.is_known(today), not s.is_due(today), s.due_on or date.min)
    )
    return _store(person, syllabus, topic, pool[:A_ROUND])


def items_of(dealt: PracticeSet) -> QuerySet[Item]:
    """Without any question that has since been corrected, retired or kept for examinations."""
    still_asked = Syllabus(dealt.post, dealt.zone).questions().values("pk")
    return dealt.items.filter(version__in=still_asked)
