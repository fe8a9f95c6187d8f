from datetime import date
from typing import Any

from django import template
from django.utils.html import format_html
from django.utils.safestring import SafeString
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from training.fields import office_names, say
from training.fitness.forms import STATE_NAMES
from training.rules.figures import Basis, Value
from training.rules.fitness import REQUIREMENT_TITLES
from training.rules.requirement import Requirement, State
from training.rules.validity import Status

register = template.Library()
register.filter("say", say)

_TONES = {State.FIT: "good", State.DUE_SOON: "warn", State.OVERDUE: "late", State.NOT_FIT: "bad"}
# A mark as well as a colour, for print and for those who see colours differently.
_MARKS = {State.FIT: "✓", State.DUE_SOON: "◔", State.OVERDUE: "!", State.NOT_FIT: "✕"}
_STATUSES = {
    Status.VALID: ("good", _("Valid")),
    Status.NOT_YET: ("neutral", _("Not yet in force")),
    Status.AWAITING: ("warn", _("Awaits countersignature")),
    Status.EXPIRED: ("bad", _("Expired")),
    Status.UNDECLARED: ("bad", _("Awaits declaration")),
    Status.SUSPENDED: ("bad", _("Suspended")),
    Status.WITHDRAWN: ("bad", _("Withdrawn")),
    Status.REPLACED: ("neutral", _("Replaced")),
    Status.UNFIT: ("bad", _("Unfit")),
}
_BASES = {
    Basis.STATED: ("good", _("Stated")),
    Basis.BORROWED: ("neutral", _("South Central’s")),
    Basis.OUTSIDE: ("warn", _("Assumed: secondary source")),
    Basis.ASSUMED: ("warn", _("Assumed")),
}


def _badge(tone: str, label: object) -> SafeString:
    return format_html('<span class="badge {}">{}</span>', tone, label)


@register.filter
def tone(state: State) -> str:
    return _TONES[state]


@register.filter
def mark(state: State) -> str:
    return _MARKS[state]


@register.filter
def state_name(state: State) -> str:
    return str(STATE_NAMES[state])


@register.filter
def state_badge(state: State) -> SafeString:
    return _badge(_TONES[state], STATE_NAMES[state]) if state else _badge("neutral", _("Out of service"))


@register.filter
def status_badge(status: Status) -> SafeString:
    return _badge(*_STATUSES[status])


@register.filter
def basis_badge(basis: Basis) -> SafeString:
    return _badge(*_BASES[basis])


@register.filter
def state_on(item: Requirement, day: date) -> State:
    return item.state(day)


@register.filter
def worst_first(items: list[Requirement], day: date) -> list[Requirement]:
    return sorted(items, key=lambda item: -item.state(day).rank)


@register.filter
def figure_value(value: Value) -> str:
    if isinstance(value, bool):
        return gettext("Yes") if value else gettext("No")
    return str(value) if isinstance(value, int) else office_names(value) or "–"


# The trail is kept in English. Its field names are in the catalogue already, and these are its actions.
_ACTIONS = (
    _("added"),
    _("changed"),
    _("corrected"),
    _("entered"),
    _("photo changed"),
    _("revoked"),
    _("struck through"),
)


@register.filter
def audit_words(english: str) -> str:
    return gettext(english)


@register.simple_tag
def attention(items: list[list[Any]]) -> SafeString:
    """A badge for each thing in `Staff.attention`."""
    badges = SafeString()
    for kind, state, subject, valid_to in items:
        words = [_MARKS[state], say(REQUIREMENT_TITLES[kind])]
        if kind in ("road-learning", "electric-road", "amendment-assurance"):
            words.append(subject)
        if valid_to:
            words.append(f"· {date.fromisoformat(valid_to):%d.%m.%Y}")
        badges += _badge(_TONES[state], " ".join(words))
    return badges
