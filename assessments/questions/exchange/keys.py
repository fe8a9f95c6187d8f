"""What a sheet's answer column marks. A number is never read until someone has said how it counts."""

import re
from collections.abc import Sequence
from dataclasses import dataclass

from django.utils.translation import gettext as _

from assessments.questions.content import ContentError, Words
from assessments.questions.exchange.entries import KeyQuery, KeyReading, Place

FROM_0, FROM_1, AS_TEXT = COUNTINGS = ("0", "1", "text")
_NUMBERS = re.compile(r"\(?\d{1,9}(\.0+)?\)?((?:[\s,;&|]|and)+\(?\d{1,2}\)?)*")
_NAMED_COLUMN = re.compile(r"(?:option|opt|choice|विकल्प)[\s_-]*(\d{1,2})", re.I)
_LETTER = re.compile(r"(?:(?:option|opt|choice|विकल्प)[\s_-]*)?\(?([a-zकखगघ])[.)]?", re.I)


@dataclass(frozen=True)
class Keyed:
    """A row that chooses among its options."""

    place: Place
    text: str
    options: list[Words]  # by column, so some may be empty
    key: str

    @property
    def numbers(self) -> list[int]:
        if not _NUMBERS.fullmatch(self.key):
            return []
        return [int(each) for each in re.findall(r"(?<![.\d])\d+", self.key)]

    @property
    def by_words(self) -> list[int]:
        """The options that the key repeats."""
        for same in (str, str.casefold):
            found = [
                n
                for n, w in enumerate(self.options)
                if self.key and same(self.key) in (same(w.en), same(w.hi))
            ]
            if found:
                return found
        return []

    @property
    def by_letters(self) -> list[int]:
        parts = (
            list(self.key)
            if re.fullmatch("[A-Z]{2,6}", self.key)
            else re.split(r"\s*(?:[,;&|]| and )\s*", self.key)
        )
        if not all(found := [_LETTER.fullmatch(part) for part in parts]):
            return []
        labels = [each[1].lower() for each in found if each]
        return ["कखगघ".index(each) if each in "कखगघ" else ord(each[0]) - ord("a") for each in labels]

    def has(self, places: list[int]) -> bool:
        return bool(places) and all(
            0 <= place < len(self.options) and self.options[place] for place in places
        )

    def counted(self, counting: str) -> list[int]:
        return self.by_words if counting == AS_TEXT else [number - int(counting) for number in self.numbers]


def marked_by(row: Keyed, counting: str, *, first_column: int, keys_are_words: bool) -> set[int]:
    """`keys_are_words`: whether other rows of the sheet give their answers in full."""
    if not row.key:
        raise ContentError(_("It has no key."))
    words, letters = row.by_words, row.by_letters
    if row.numbers:
        places = row.counted(counting)
    elif words and row.has(letters) and words != letters:
        if keys_are_words or (len(letters) > 1 and row.key.isalpha()):
            raise ContentError(
                _("The key “%s” is the letter of one option and the words of another.") % row.key
            )
        places = letters
    elif column := _NAMED_COLUMN.fullmatch(row.key):
        places = words or [int(column[1]) - first_column]
    else:
        places = words[:1] or letters
    if not row.has(places):
        raise ContentError(_("The key “%s” names none of the options.") % row.key)
    return set(places)


def _against(counting: str, rows: Sequence[Keyed]) -> str:
    """A key that no counting can read is that row's fault. One that only the other can read is evidence."""
    if counting == AS_TEXT:
        return ""
    other = FROM_1 if counting == FROM_0 else FROM_0
    misfits = [row for row in rows if not row.has(row.counted(counting)) and row.has(row.counted(other))]
    if not misfits:
        return ""
    words = _(
        "Counted from %(first)s, the key %(key)s in row %(line)s names no option. Rows like it: %(count)s."
    )
    return words % {
        "first": counting,
        "key": misfits[0].key,
        "line": misfits[0].place.line,
        "count": len(misfits),
    }


def query_about(sheet: str, choices: Sequence[Keyed], stated: str) -> KeyQuery | None:
    rows = [row for row in choices if row.numbers]
    if not rows:
        return None
    countings = COUNTINGS if all(row.by_words for row in rows) else (FROM_0, FROM_1)
    sample = next((row for row in rows if all(row.has(row.counted(c)) for c in countings)), rows[0])

    def marks(counting: str) -> str:
        places = sample.counted(counting)
        return "; ".join(str(sample.options[place]) for place in places) if sample.has(places) else ""

    numbers = [number for row in rows for number in row.numbers]
    return KeyQuery(
        sheet=sheet,
        count=len(rows),
        smallest=str(min(numbers)),
        largest=str(max(numbers)),
        place=sample.place,
        text=sample.text,
        options=[str(words) for words in sample.options if words],
        key=sample.key,
        readings=[KeyReading(each, marks(each), _against(each, rows)) for each in countings],
        stated=stated,
    )
