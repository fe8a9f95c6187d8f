from typing import Any

from django import template
from django.utils.html import format_html
from django.utils.safestring import SafeString
from django.utils.translation import get_language
from django.utils.translation import gettext_lazy as _

from assessments.classroom.models import Batch
from assessments.exams import selectors
from assessments.exams.models import Outcome, Paper
from assessments.exams.sittings import settle
from assessments.questions.models import QuestionVersion
from training.accounts.models import User

register = template.Library()

_TONES: dict[str, str] = {
    Outcome.PASSED: "good",
    Outcome.FAILED: "bad",
    Outcome.PENDING: "warn",
    Outcome.SITTING: "warn",
    Outcome.ABSENT: "late",
}
_STAGES = {
    "draft": ("neutral", _("Draft")),
    "coming": ("warn", _("Not open yet")),
    "open": ("good", _("Open now")),
    "closed": ("neutral", _("Paper closed")),
}


@register.filter
def outcome_tone(outcome: str) -> str:
    return _TONES.get(outcome, "neutral")


@register.filter
def outcome_name(outcome: str) -> str:
    return str(Outcome(outcome).label)


@register.filter
def outcome_badge(outcome: str) -> SafeString:
    return format_html('<span class="badge {}">{}</span>', outcome_tone(outcome), outcome_name(outcome))


@register.filter
def stage_badge(paper: Paper) -> SafeString:
    return format_html('<span class="badge {}">{}</span>', *_STAGES[paper.stage])


@register.filter
def as_asked(version: QuestionVersion) -> str:
    """Many generated questions have the same text, and differ only in what is seen or heard."""
    content = version.content
    said = (content.text, *([content.figure.described] if content.figure else []))
    return " ".join(words.said_in(get_language()) for words in said)


@register.simple_tag
def papers_of_batch(user: User, batch: Batch) -> dict[str, Any]:
    settle(selectors.sittings_by(user))
    own = selectors.papers_set_for(user).filter(batch=batch)
    return {
        "run": selectors.papers_run_by(user).filter(batch=batch),
        "own": [selectors.standing_of(user, paper) for paper in own],
    }
