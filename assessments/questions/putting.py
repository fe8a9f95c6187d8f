"""A stored question as it is put to someone."""

from typing import Any

from django.utils import translation
from django.utils.translation import gettext as _

from assessments.questions.dealing import Layout, posed
from assessments.questions.models import QuestionVersion


def put(version: QuestionVersion, layout: Layout, language: str) -> dict[str, Any]:
    """`posed`, with its zone: a stem seldom names it, and another zone's answer may differ."""
    question = posed(version.content, layout, language)
    if zone := version.question.zone:
        with translation.override(language):
            question["zone"] = _("Answer by the rules of this zone: %s") % zone
    return question
