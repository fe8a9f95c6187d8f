"""What a response earns. static/lineclear/questions/marking.js does the same for practice offline."""

import re
import unicodedata
from fnmatch import fnmatchcase

from django.utils.translation import gettext as _

from assessments.questions.content import LONGEST_TEXT, Content, Kind, Option, as_number, tidied
from assessments.questions.dealing import Layout, right_response

# Places as shown: those ticked; the steps in order; or for each option its match, -1 where none is chosen.
Response = list[int] | str | None
LONGEST_SHORT_ANSWER = 200
_FIGURES = str.maketrans("०१२३४५६७८९ँ", "0123456789ं", "\u093c")


class ResponseError(ValueError):
    """No page of ours could have sent this."""


def is_blank(response: Response) -> bool:
    return (
        all(place < 0 for place in response) if isinstance(response, list) else not (response or "").strip()
    )


def checked(content: Content, layout: Layout, raw: object) -> Response:
    if raw is None or raw in ("", []):
        return None
    if content.kind in (Kind.NUMBER, Kind.SHORT, Kind.WRITTEN):
        longest = LONGEST_TEXT if content.kind == Kind.WRITTEN else LONGEST_SHORT_ANSWER
        if not isinstance(raw, str):
            raise ResponseError(_("That is not an answer to this question."))
        if len(raw) > longest:
            raise ResponseError(_("An answer has at most %s characters.") % longest)
        return tidied(raw) or None
    if not (
        isinstance(raw, list) and all(type(place) is int for place in raw) and _fits(content, layout, raw)
    ):
        raise ResponseError(_("That is not an answer to this question."))
    return None if is_blank(raw) else raw


def _fits(content: Content, layout: Layout, places: list[int]) -> bool:
    count = len(layout.options)
    if content.kind == Kind.MATCHING:
        return len(places) == count and all(-1 <= place < len(layout.matches) for place in places)
    wanted = {Kind.ORDERING: count, Kind.MULTIPLE: len(places)}.get(content.kind, 1)
    return len(set(places)) == len(places) == wanted and all(0 <= place < count for place in places)


def mark(content: Content, layout: Layout, response: Response) -> float | None:
    """The share of the mark, from 0 to 1, for a `checked` response. None where a person must mark it."""
    if content.kind == Kind.WRITTEN:
        return None
    if response is None or is_blank(response):
        return 0.0
    if isinstance(response, str):
        return max([0.0, *(each.credit for each in content.options if _accepts(content, each, response))])
    right = right_response(content, layout)
    assert isinstance(right, list)
    if content.kind == Kind.ORDERING:
        return float(response == right)  # a procedure in nearly the right order is a wrong procedure
    if content.kind == Kind.MATCHING:
        return sum(given == wanted for given, wanted in zip(response, right, strict=True)) / len(right)
    credits = [content.options[each].credit for each in layout.options]
    if content.kind != Kind.MULTIPLE:
        return max(0.0, credits[response[0]])
    if sorted(response) == right:
        return 1.0
    # Each wrong tick costs at least an equal share, so that ticking everything earns nothing.
    cost = -1 / max(1, len(credits) - len(right))
    earned = sum(credits[place] if place in right else min(credits[place], cost) for place in response)
    return max(0.0, round(earned, 3))


def _accepts(content: Content, option: Option, typed: str) -> bool:
    if content.kind == Kind.NUMBER:
        for unit in filter(None, (content.unit.en, content.unit.hi)):
            typed = typed.removesuffix(unit)
        given, wanted = as_number(typed), as_number(str(option.words))
        return given is not None and wanted is not None and abs(given - wanted) <= option.tolerance
    for text in filter(None, (option.words.en, option.words.hi)):
        pattern = "*".join(_bare(part, content.case_matters) for part in text.split("*"))
        if fnmatchcase(_bare(typed, content.case_matters), pattern) if pattern else typed.strip() == text:
            return True
    return False


def _bare(text: str, case_matters: bool) -> str:
    """Without spaces and punctuation, but for a decimal point and a minus sign."""
    text = unicodedata.normalize("NFKD", text if case_matters else text.lower()).translate(_FIGURES).strip()
    signs = {found.start() for found in re.finditer(r"(?<=\d)\.(?=\d)|^-(?=\d)", text)}
    return "".join(c for at, c in enumerate(text) if at in signs or unicodedata.category(c)[0] not in "PZC")
