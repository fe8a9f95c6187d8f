"""What a reader finds in a file, whatever its format."""

import re
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from decimal import Decimal
from math import isclose
from typing import Any

from django.utils.translation import gettext as _

from assessments.questions.content import Content, ContentError, Kind, Option, Words, as_number, percent_of

MODEL_WRITTEN = "model-written"
MOST_QUESTIONS = 20_000
# What an entry may be silent about, so that a question already in the bank keeps its own.
EXTRAS = frozenset({"why", "rule", "unit", "picture", "picture_words", "figure", "shuffle", "case_matters"})
HINDI, NOTES = "hindi", "notes"
_DEVANAGARI = re.compile("[\u0900-\u097f]")


@dataclass(frozen=True)
class Place:
    line: int = 0
    sheet: str = ""

    def __str__(self) -> str:
        return _in_words(self.sheet, str(self.line or ""))


def _in_words(sheet: str, line: str) -> str:
    if sheet:
        words = _("sheet “%(sheet)s”, row %(line)s") if line else _("sheet “%(sheet)s”")
    else:
        words = _("line %(line)s") if line else ""
    return words % {"sheet": sheet, "line": line}


def places_in_words(places: Iterable[Place]) -> str:
    """Sheet by sheet, with runs of rows as ranges."""
    runs: dict[str, list[list[int]]] = {}
    for place in sorted(places, key=lambda place: (place.sheet, place.line)):
        own = runs.setdefault(place.sheet, [])
        if own and place.line == own[-1][-1] + 1:
            own[-1][1:] = [place.line]
        elif place.line:
            own.append([place.line])
    lists = {sheet: ", ".join("–".join(map(str, run)) for run in own) for sheet, own in runs.items()}
    return "; ".join(_in_words(sheet, lines) for sheet, lines in lists.items())


@dataclass(frozen=True)
class Fault:
    place: Place
    cause: str
    text: str = ""  # of the question, to know it by

    def __str__(self) -> str:
        return f"{self.place}: {self.cause}" if self.place != Place() else self.cause


@dataclass
class Entry:
    place: Place
    content: Content
    code: str = ""
    filing: dict[str, Any] = field(
        default_factory=dict
    )  # those of topic, zone, posts and for_study it states
    heading: str = ""  # its category or sheet: the topic, if it is new and nothing else gives one
    picture: bytes = b""
    figure: str = ""
    model_written: bool = False
    silent: frozenset[str] = frozenset()
    source: str = ""  # as typed, where two ways of typing can give one content


@dataclass(frozen=True)
class KeyReading:
    name: str  # "0", "1" or "text"
    marks: str  # the option that it marks in the sample row
    against: str  # why the sheet cannot be read so, if it cannot


@dataclass(frozen=True)
class KeyQuery:
    """A sheet whose keys are numbers, and the evidence on how they count."""

    sheet: str
    count: int
    smallest: str
    largest: str
    place: Place
    text: str
    options: list[str]
    key: str
    readings: list[KeyReading]
    stated: str

    @property
    def refusal(self) -> str:
        """Why what was stated cannot be so."""
        if not self.stated:
            return ""
        unoffered = _("These keys are not the options’ own words.")
        return next((each.against for each in self.readings if each.name == self.stated), unoffered)

    @property
    def is_mixed(self) -> bool:
        return all(each.against for each in self.readings)

    @property
    def is_settled(self) -> bool:
        return bool(self.stated) and not self.refusal


@dataclass
class Reading:
    entries: list[Entry] = field(default_factory=list)
    faults: list[Fault] = field(default_factory=list)
    notes: dict[str, list[Place]] = field(default_factory=dict)
    queries: list[KeyQuery] = field(default_factory=list)

    def note(self, words: str, place: Place | None = None) -> None:
        places = self.notes.setdefault(words, [])
        if place and place not in places[-1:]:
            places.append(place)

    def object_to(self, place: Place, cause: str, text: str = "") -> None:
        self.faults.append(Fault(place, cause, " ".join(text.split())[:120]))

    @contextmanager
    def at(self, place: Place, text: str = "") -> Iterator[None]:
        """One question's fault does not stop the reading of the rest."""
        try:
            yield
        except ContentError as error:
            self.object_to(place, str(error), text)


def number_in(text: str) -> Decimal:
    if (number := as_number(text)) is None:
        raise ContentError(_("“%s” is not a number.") % text)
    return number


def weighed(**fields: Any) -> Content:
    """Content whose weights a file gave. If they are at fault, the message lists them."""
    try:
        return Content(**fields)
    except ContentError as error:
        right = [option.credit for option in fields["options"] if option.credit > 0]
        if fields["kind"] != Kind.MULTIPLE or not right or isclose(sum(right), 1):
            raise
        weights = _("The file gives %s.") % ", ".join(map(percent_of, right))
        raise ContentError(f"{error} {weights}") from None


def in_its_language(content: Content) -> Content:
    """A file that names no language is taken as English, but for a question written in Devanagari."""
    stem = content.text.en
    if content.text.hi or len(_DEVANAGARI.findall(stem)) <= len(re.findall("[A-Za-z]", stem)):
        return content

    def moved(part: Content | Option, *names: str) -> dict[str, Any]:
        texts = {name: getattr(part, name) for name in names}
        return {name: Words(hi=words.en) for name, words in texts.items() if not words.hi}

    names = ("note",) if content.kind == Kind.NUMBER else ("words", "match", "note")
    options = tuple(option.model_copy(update=moved(option, *names)) for option in content.options)
    return content.model_copy(
        update=moved(content, "text", "why", "unit", "picture_words") | {"options": options}
    )
