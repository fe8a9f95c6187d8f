"""Reads of the bank. Each gives current versions, with their questions and approvals."""

from collections.abc import Iterator
from typing import Any

from django.db.models import Count, Q, QuerySet

from assessments.questions.content import tidied
from assessments.questions.models import Origin, Question, QuestionVersion
from assessments.questions.topics import TOPICS, topic_title
from assessments.rules.uses import Use
from rulebook.books.citations import read_citations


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
    as_shipped = Q(question__origin__in=[Origin.SHIPPED, Origin.GENERATED], author=None, imported=False)
    versions = current_versions(topic=topic, post=post, zone=zone)
    return versions.filter(
        as_shipped | Q(approval__isnull=False), question__retired=False, question__for_study=True
    )


def topic_choices() -> list[tuple[str, str]]:
    """The built-in topics in the books' order, then the instructors' own."""
    own = Question.objects.exclude(topic__in=TOPICS).order_by("topic").values_list("topic", flat=True)
    return [(topic, topic_title(topic)) for topic in (*TOPICS, *own.distinct())]


def found(
    *, q: str = "", topic: str = "", post: str = "", zone: str = "", kind: str = "", state: str = ""
) -> QuerySet[QuestionVersion]:
    """What the bank's filter asks for. Retired questions are shown only by themselves."""
    versions = current_versions(topic=topic, post=post, zone=zone or None)
    versions = versions.filter(question__retired=state == "retired")
    for word in tidied(q).casefold().split():
        versions = versions.filter(Q(folded__contains=word) | Q(question__code=word))
    if state in ("waiting", "approved"):
        versions = versions.filter(approval__isnull=state == "waiting")
    return versions.filter(kind=kind) if kind else versions


def counts_by_topic() -> list[dict[str, Any]]:
    in_use = Question.objects.filter(retired=False).order_by().values("topic")
    counts = {
        row["topic"]: row for row in in_use.annotate(held=Count("pk"), approved=Count("current__approval"))
    }
    return [{"title": title, **counts[topic]} for topic, title in topic_choices() if topic in counts]


def uses() -> Iterator[Use]:
    """Named by code and not by text, since supervisors read the coverage page too."""
    for version in current_versions().filter(question__retired=False):
        question, rule = version.question, version.data.get("rule", "")
        if rule:
            post, *others = question.posts.split() or [""]
            title, url = f"{question.topic_title}: {rule} ({question.pk})", question.get_absolute_url()
            yield Use(
                "question", title, url, post, frozenset(read_citations(rule)), other_posts=tuple(others)
            )
