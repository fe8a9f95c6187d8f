"""What a question says and what answers it. It is stored as JSON, so fields are only added, with defaults."""

import re
import unicodedata
from decimal import Decimal, InvalidOperation
from enum import StrEnum
from fractions import Fraction
from typing import Annotated, Any, Literal, Self

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy
from pydantic import AfterValidator, BaseModel, ConfigDict, ValidationInfo, model_validator

MOST_OPTIONS = 26  # one to a letter
LONGEST_TEXT = 8000
_SLACK = 0.001  # thirds are written as 33.33333%
_ROUNDED = 5e-5  # 33.33 per cent is a third
_UNPRINTABLE = re.compile("[\x00-\x08\x0b-\x1f\x7f\ud800-\udfff\ufffe\uffff]")


class ContentError(Exception):
    """Not a ValueError, which pydantic would wrap in words of its own."""


class Kind(StrEnum):
    SINGLE = "single"
    MULTIPLE = "multiple"
    TRUE_FALSE = "true-false"
    NUMBER = "number"
    SHORT = "short"
    ORDERING = "ordering"
    MATCHING = "matching"
    WRITTEN = "written"


KIND_TITLES = {
    Kind.SINGLE: gettext_lazy("Single choice"),
    Kind.MULTIPLE: gettext_lazy("Multiple choice"),
    Kind.TRUE_FALSE: gettext_lazy("True or false"),
    Kind.NUMBER: gettext_lazy("A number"),
    Kind.SHORT: gettext_lazy("Short answer"),
    Kind.ORDERING: gettext_lazy("Ordering"),
    Kind.MATCHING: gettext_lazy("Matching"),
    Kind.WRITTEN: gettext_lazy("Written answer"),
}


def tidied(text: str) -> str:
    """Text that every database, spreadsheet and XML file can hold."""
    return unicodedata.normalize("NFC", _UNPRINTABLE.sub("", text.replace("\r\n", "\n"))).strip()


def as_number(text: str) -> Decimal | None:
    """Takes Devanagari digits, and commas only where they part thousands or lakhs."""
    text = text.strip().replace("−", "-")
    if re.fullmatch(r"[+-]?\d{1,3}(,\d{2,3})*,\d{3}(\.\d+)?", text):
        text = text.replace(",", "")
    if not re.fullmatch(r"[+-]?(\d{1,18}\.?\d{0,18}|\.\d{1,18})([eE][+-]?\d{1,2})?", text):
        return None
    try:
        return Decimal(text)
    except InvalidOperation:
        return None


def credit_of(percent: str) -> float:
    if (number := as_number(percent.strip().removesuffix("%"))) is None:
        raise ContentError(_("“%s” is not a number.") % percent)
    share = Fraction(number) / 100
    near = share.limit_denominator(MOST_OPTIONS)
    return float(near if abs(near - share) < _ROUNDED else share)


def percent_of(credit: float) -> str:
    return f"{credit * 100:.5f}".rstrip("0").rstrip(".")


def right_places(kind: Kind, credits: list[float]) -> set[int]:
    return {n for n, credit in enumerate(credits) if credit == 1 or (credit > 0 and kind == Kind.MULTIPLE)}


def usual_credits(kind: Kind, count: int, right: set[int]) -> list[float]:
    """What the options earn where no weights are given."""
    if kind in (Kind.NUMBER, Kind.SHORT):
        return [1.0] * count
    return [
        (place in right) / (len(right) or 1) if kind == Kind.MULTIPLE else float(place in right)
        for place in range(count)
    ]


Text = Annotated[str, AfterValidator(tidied)]


class _Part(BaseModel):
    model_config = ConfigDict(frozen=True, extra="forbid")


class Words(_Part):
    en: Text = ""
    hi: Text = ""

    def __bool__(self) -> bool:
        return bool(self.en or self.hi)

    def __str__(self) -> str:
        return self.en or self.hi

    def said_in(self, language: str) -> str:
        return (self.hi if language.startswith("hi") else self.en) or str(self)


class Option(_Part):
    """A choice; an accepted number or short answer; a step, in its right place; or the left of a pair."""

    words: Words = Words()  # in a matching question, empty for a `match` that answers nothing
    credit: float = 0  # the share of the mark that it earns, from -1 to 1
    note: Words = Words()  # shown afterwards to whoever chose it
    match: Words = Words()
    tolerance: Decimal = Decimal(0)


class Figure(_Part):
    """Drawn or sounded by the browser. `parts` say what is seen or heard, never what it means."""

    kind: Literal["signal", "hand-signal", "bell", "whistle"]
    parts: tuple[str, ...]
    described: Words  # for whoever cannot see or hear it


class Content(_Part):
    kind: Kind
    text: Words
    options: tuple[Option, ...] = ()
    why: Words = Words()  # the explanation; of a written question, the marking guide
    rule: Text = ""
    unit: Words = Words()
    picture: str = ""  # the key of a `Picture`
    picture_words: Words = Words()
    figure: Figure | None = None
    shuffle: bool = True
    case_matters: bool = False

    @classmethod
    def stored(cls, data: dict[str, Any]) -> Self:
        """What was once accepted always opens, however the checks have changed since."""
        return cls.model_validate(data, context="stored")

    def as_stored(self) -> dict[str, Any]:
        return self.model_dump(mode="json", exclude_defaults=True)

    @property
    def kind_title(self) -> str:
        return str(KIND_TITLES[self.kind])

    @property
    def has_own_weights(self) -> bool:
        """Whether its options earn anything that ticking the right ones would not say."""
        credits = [option.credit for option in self.options]
        right = right_places(self.kind, credits)
        several = self.kind == Kind.SINGLE and len(right) > 1
        return several or credits != usual_credits(self.kind, len(credits), right)

    @property
    def matches(self) -> list[Words]:
        """The right-hand sides, each once, in an order that says nothing of the key."""
        return sorted({option.match for option in self.options if option.match}, key=lambda w: (w.en, w.hi))

    @model_validator(mode="after")
    def _can_be_asked(self, info: ValidationInfo) -> Self:
        if info.context != "stored" and (fault := _fault_in_words(self) or _fault_in_key(self)):
            raise ContentError(fault)
        return self


def true_or_false(truth: bool) -> tuple[Option, Option]:
    return (
        Option(words=Words(en="True", hi="सही"), credit=truth),
        Option(words=Words(en="False", hi="गलत"), credit=not truth),
    )


def _fault_in_words(content: Content) -> str:
    options = content.options
    texts = [content.text, content.why, content.unit, content.picture_words]
    texts += [words for option in options for words in (option.words, option.note, option.match)]
    if not content.text:
        return _("The question has no text.")
    if max(len(content.rule), *(len(text) for each in texts for text in (each.en, each.hi))) > LONGEST_TEXT:
        return _("A text is longer than %s characters.") % LONGEST_TEXT
    if len(options) > MOST_OPTIONS:
        return _("A question has at most %s options.") % MOST_OPTIONS
    if not all(option.match if content.kind == Kind.MATCHING else option.words for option in options):
        return _("An option is empty.")
    # Twins may both be wrong. Where they differ, nobody could tell which to choose.
    for place, one in enumerate(options):
        for other in options[:place]:
            same = any(
                a and a == b for a, b in ((one.words.en, other.words.en), (one.words.hi, other.words.hi))
            )
            differ = content.kind == Kind.ORDERING or (one.credit, one.match) != (other.credit, other.match)
            if same and differ and content.kind != Kind.NUMBER:
                return _("Two options say the same: “%s”.") % one.words
    return ""


def _fault_in_key(content: Content) -> str:
    kind, options = content.kind, content.options
    credits = [option.credit for option in options]
    if kind == Kind.WRITTEN:
        return _("A written question has no options.") if options else ""
    if not all(-1 <= credit <= 1 for credit in credits):
        return _("An option’s weight must be between -100 and 100 per cent.")
    least = 1 if kind in (Kind.NUMBER, Kind.SHORT) else 2
    if sum(bool(option.words) for option in options) < least:
        return _("Give the right answer.") if least == 1 else _("Give at least two options.")
    if kind == Kind.MATCHING and len(content.matches) < 2:
        return _("Give at least two options.")
    if kind in (Kind.ORDERING, Kind.MATCHING):
        return ""
    if max(credits) <= 0 or (kind != Kind.MULTIPLE and max(credits) < 1):
        return _("No option is marked as right.")
    if kind == Kind.MULTIPLE and abs((total := sum(c for c in credits if c > 0)) - 1) > _SLACK:
        return _("The weights of the right options add up to %s per cent, not 100.") % f"{total * 100:g}"
    if kind == Kind.TRUE_FALSE and sorted(credits) != [0, 1]:
        return _("Mark either True or False as right.")
    for option in options if kind == Kind.NUMBER else ():
        if as_number(str(option.words)) is None:
            return _("“%s” is not a number.") % option.words
        if not 0 <= option.tolerance < 10**18:
            return _("A tolerance cannot be negative, or of more than 18 digits.")
    return ""
