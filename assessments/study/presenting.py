"""A set as the browser gets it: keys and all, since it must be marked with no connection."""

from typing import Any

from django.utils.translation import get_language
from django.utils.translation import gettext as _

from assessments.questions.dealing import Layout, solution
from assessments.questions.models import QuestionVersion
from assessments.questions.putting import put
from assessments.questions.topics import LOCAL_TOPICS
from assessments.study.dealing import items_of
from assessments.study.models import Item, PracticeSet


def _labels(item: Item) -> list[tuple[str, str]]:
    """Each is (tone, words)."""
    question = item.version.question
    labels = [("neutral", question.topic_title)]
    if question.topic in LOCAL_TOPICS:
        labels.append(("warn", _("holds only there")))
    return labels


def _provenance(version: QuestionVersion) -> str:
    approval = (
        _("Approved by an instructor.") if version.is_approved else _("No instructor has approved it yet.")
    )
    return (
        f"{_('This question is model-written.')} {approval}"
        if version.question.is_model_written
        else approval
    )


def _as_json(item: Item, language: str) -> dict[str, Any]:
    content, layout = item.version.content, Layout.model_validate(item.layout)
    return {
        "id": str(item.pk),
        "labels": _labels(item),
        "provenance": _provenance(item.version),
        "posed": put(item.version, layout, language),
        "solution": solution(content, layout, language),
        "isNew": item.is_new,
        "answer": item.answered_at and {"response": item.response, "credit": item.credit},
    }


def set_as_json(dealt: PracticeSet) -> dict[str, Any]:
    items = items_of(dealt).select_related("version__question", "version__approval")
    return {
        "url": dealt.get_absolute_url(),
        "title": str(dealt),
        "day": f"{dealt.day:%d.%m.%Y}",
        "isDaily": not dealt.topic,
        "items": [_as_json(item, get_language()) for item in items],
    }
