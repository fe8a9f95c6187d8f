"""How much of each topic a person knows."""

from collections import defaultdict
from dataclasses import dataclass

from django.utils import timezone

from assessments.questions.selectors import topic_choices
from assessments.study.dealing import standings
from assessments.study.syllabus import Syllabus
from training.models import User


@dataclass(frozen=True)
class Mastery:
    topic: str
    title: str
    total: int
    seen: int
    known: int  # right on the last day that it was asked, and not yet due again
    is_elsewhere: bool

    @property
    def to_revise(self) -> int:
        return self.seen - self.known


def mastery_of(person: User, syllabus: Syllabus) -> list[Mastery]:
    """In the books' order, with other places' working rules last."""
    today, by_topic = timezone.localdate(), defaultdict(list)
    for each in standings(person, syllabus.questions()):
        by_topic[each.topic].append(each)
    topics = [
        Mastery(
            topic,
            title,
            len(found),
            sum(each.due_on is not None for each in found),
            sum(each.is_known(today) for each in found),
            syllabus.is_elsewhere(topic),
        )
        for topic, title in topic_choices()
        if (found := by_topic.get(topic))
    ]
    return sorted(topics, key=lambda each: each.is_elsewhere)
