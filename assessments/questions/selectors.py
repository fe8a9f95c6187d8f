"""Reads of the bank. Each gives current versions, with their questions and approvals."""

from django.db.models import Q, QuerySet

from assessments.questions.models import Origin, Question, QuestionVersion
from assessments.questions.topics import TOPICS, topic_title


def current_versions(
    *, topic: str = "", post: str = "", zone: str | None = None
) -> QuerySet[QuestionVersion]:
    """Retired ones too. With a `zone`, those for it and for every zone; with "", only the latter."""
    versions = QuestionVersion.objects.filter(current_of__isnull=False).select_related("question", "approval")
    if topic:
        versions = versions.filter(question__topic=topic)
    if post:  # no post's code is part of another's
        versions = versions.filter(Q(question__posts="") | Q(question__posts__contains=post))
    if zone is not None:
        versions = versions.filter(question__zone__in=["", zone])
    return versions.defer("folded")


def examinable(*, topic: str = "", post: str = "", zone: str | None = None) -> QuerySet[QuestionVersion]:
    versions = current_versions(topic=topic, post=post, zone=zone)
    return versions.filter(question__retired=False, approval__isnull=False)


def studiable(*, topic: str = "", post: str = "", zone: str | None = None) -> QuerySet[QuestionVersion]:
    """A question as we ship it is offered at once, marked as model-written. Any other waits for approval."""
    as_shipped = Q(question__origin__in=[Origin.SHIPPED, Origin.GENERATED], author=None)
    versions = current_versions(topic=topic, post=post, zone=zone)
    return versions.filter(
        as_shipped | Q(approval__isnull=False), question__retired=False, question__for_study=True
    )


def topic_choices() -> list[tuple[str, str]]:
    """The built-in topics in the books' order, then the instructors' own."""
    own = Question.objects.exclude(topic__in=TOPICS).order_by("topic").values_list("topic", flat=True)
    return [(topic, topic_title(topic)) for topic in (*TOPICS, *own.distinct())]
