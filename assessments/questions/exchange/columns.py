"""The columns of a sheet of questions, and finding them under the headings that offices use."""

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from assessments.questions.content import MOST_OPTIONS, ContentError

EXPLAINED = {
    "question": gettext_lazy("The text. This column is required."),
    "option_a, option_b, …": gettext_lazy(
        "The choices; the steps in their right order; or the left of each pair."
    ),
    "answer": gettext_lazy(
        "A letter such as B, or A, C for several; true or false; a number; or a short answer."
    ),
    "kind": gettext_lazy(
        "single, multiple, true-false, number, short, ordering, matching or written. A choice needs none."
    ),
    "match_a, match_b, …": gettext_lazy("The right of each pair."),
    "explanation, rule": gettext_lazy(
        "Shown after the answer. A written question’s explanation is its marking guide."
    ),
    "question_hi, option_a_hi, …": gettext_lazy("The Hindi of any text."),
    "topic, zone, posts": gettext_lazy("Where it is filed. With no zone or post, it is for all."),
    "tolerance, unit": gettext_lazy("For a number."),
    "code": gettext_lazy(
        "In an export, it names the question that the row updates. Leave it empty for a new one."
    ),
}
_NAMES = {
    "question": "questions questiontext questionstatement stem प्रश्न सवाल",
    "answer": (
        "answers ans key answerkey correct correctoption correctanswer correctans correctchoice "
        "rightanswer rightoption उत्तर सहीउत्तर"
    ),
    "kind": "type questiontype प्रकार",
    "explanation": "why generalfeedback markingguide व्याख्या",
    "rule": "reference ruleref rulereference नियम",
    "topic": "category subject विषय",
    "posts": "post पद",
    "zone": "ज़ोन",
    **dict.fromkeys(
        ["code", "origin", "unit", "tolerance", "weights", "shuffle", "case_matters", "self_study"], ""
    ),
    **dict.fromkeys(["picture", "picture_description", "figure"], ""),
}
_BY_HEADING = {
    word: name for name, others in _NAMES.items() for word in (name.replace("_", ""), *others.split())
}
_LETTERED = re.compile(r"(option|opt|choice|answer|विकल्प|match|feedback|)([a-z]|\d{1,2}|[कखगघ])")
_SERIAL = re.compile(r"(s|sl|sr|q|serial|question)(no|number|n)|no|id|क्रमांक|")
_KEY_LIKE = re.compile(r"\(?(\d{1,2}|[A-Za-z])\)?")
_LEAST_WITHOUT_HEADINGS = 4  # a question, two options and a key
SEARCHED_ROWS = 30


def letter(place: int) -> str:
    return chr(ord("a") + place)


@dataclass(frozen=True)
class Columns:
    places: dict[str, int]
    header: list[str]  # empty if the sheet has none
    unknown: list[str]
    width: int

    @property
    def option_count(self) -> int:
        named = (
            n
            for n in range(MOST_OPTIONS)
            for name in self.places
            if re.match(f"[a-z]+_{letter(n)}(_hi)?$", name)
        )
        return max(named, default=-1) + 1


def _bare(heading: str) -> str:
    return re.sub(r"[\s_\-./():*#\u200b\ufeff]", "", heading.lower())


def _name(heading: str, first_number: int) -> str:
    bare = _bare(heading)
    hindi = re.fullmatch("(.+?)(hi|inhindi|hindi|हिंदी|हिन्दी)", bare)
    bare, ending = (hindi[1], "_hi") if hindi else (re.sub("(?<=.)(inenglish|english|en)$", "", bare), "")
    if bare in _BY_HEADING:
        return _BY_HEADING[bare] + ending
    if not (found := _LETTERED.fullmatch(bare)):
        return ""
    word, label = found.groups()
    if label.isdigit():
        place = int(label) - first_number
    else:
        place = "कखगघ".index(label) if label in "कखगघ" else ord(label) - ord("a")
    if not 0 <= place < (MOST_OPTIONS if word else 8):
        return ""
    return f"{word if word in ('match', 'feedback') else 'option'}_{letter(place)}{ending}"


def from_header(cells: list[str]) -> Columns | None:
    first_number = 0 if any(re.fullmatch("(option|opt|choice)0", _bare(cell)) for cell in cells) else 1
    names = [_name(cell, first_number) for cell in cells]
    places = {name: place for place, name in enumerate(names) if name}
    if not places.keys() & {"question", "question_hi"} or not places.keys() & {"answer", "kind", "option_a"}:
        return None
    if twice := [name for name in places if names.count(name) > 1]:
        both = ", ".join(f"“{cell}”" for cell, name in zip(cells, names, strict=True) if name == twice[0])
        raise ContentError(_("These headings mean the same: %s. Keep one.") % both)
    unknown = [
        c for c, name in zip(cells, names, strict=True) if not name and not _SERIAL.fullmatch(_bare(c))
    ]
    return Columns(places, cells, unknown, len(cells))


def without_header(rows: Sequence[list[str]]) -> Columns | None:
    """A question, its options and its key, perhaps after a serial number. No row ends in an empty cell."""
    keyed = [row for row in rows if len(row) >= _LEAST_WITHOUT_HEADINGS and _KEY_LIKE.fullmatch(row[-1])]
    if len(keyed) * 2 < max(1, len(rows)):
        return None
    width = Counter(map(len, keyed)).most_common(1)[0][0]
    first = next(
        (n for n in range(width) if not all(re.fullmatch(r"\d*\.?", row[n]) for row in keyed if row[n:])),
        width,
    )
    options = range(first + 1, width - 1)
    if not 2 <= len(options) <= MOST_OPTIONS:
        return None
    places = {f"option_{letter(n)}": place for n, place in enumerate(options)}
    return Columns(places | {"question": first, "answer": width - 1}, [], [], width)
