"""The railway speaks English, and is stored in English. It is put into the reader's language when shown."""

import gettext
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from functools import cache
from pathlib import Path
from typing import Any

from django.utils import translation

from assessments.language.phrasebook import Phrasebook

_LOCALE = Path(__file__).resolve().parents[1] / "locale"
# In the data that a page is sent, these keys hold words for the reader. All others hold codes.
_WORDED = frozenset(
    {
        "asks",
        "briefing",
        "caption",
        "did",
        "label",
        "note",
        "rule",
        "summary",
        "text",
        "title",
        "why",
        "wrong",
    }
)
_AS_WRITTEN = frozenset({"fields", "scripts"})  # by the trainee


@cache
def phrasebook(language: str) -> Phrasebook | None:
    found = gettext.translation("django", _LOCALE, [translation.to_locale(language)], fallback=True)
    catalogue: Mapping[object, str] = getattr(found, "_catalog", {})
    entries = {english: text for english, text in catalogue.items() if english and isinstance(english, str)}
    return Phrasebook(entries) if entries else None


@contextmanager
def in_english() -> Iterator[None]:
    """For making text that will be stored. Unlike Django's own, it is safe as a decorator among threads."""
    with translation.override("en"):
        yield


def shown(english: str) -> str:
    """Finished English in the reader's language. What is not known stays in English."""
    book = phrasebook(translation.get_language() or "en")
    return book.translate(english).text if book else english


def shown_whole(english: str) -> str:
    """The same for text that a user may have written, such as a title: all of it is known, or none."""
    book = phrasebook(translation.get_language() or "en")
    return book.whole(english) if book else english


def shown_in(data: Any) -> Any:
    """A copy of plain data, with its words in the reader's language."""
    book = phrasebook(translation.get_language() or "en")
    return _reworded(data, lambda english: book.translate(english).text) if book else data


def worded_in(data: Any) -> list[str]:
    """The texts that `shown_in` would translate."""
    texts: list[str] = []
    _reworded(data, texts.append)
    return texts


def _reworded(data: Any, reword: Callable[[str], object], worded: bool = False) -> Any:
    if isinstance(data, dict):
        return {k: v if k in _AS_WRITTEN else _reworded(v, reword, k in _WORDED) for k, v in data.items()}
    if isinstance(data, list | tuple):
        return [_reworded(each, reword, worded) for each in data]
    return reword(data) if worded and isinstance(data, str) else data
