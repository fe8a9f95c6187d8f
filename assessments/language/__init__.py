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
_SENTENCES = {"asks", "briefing", "did", "note", "reason", "summary", "text", "why", "wrong"}
_WORDED = _SENTENCES | {"caption", "label", "rule", "title"}
_PAIRED = {"matters", "parties"}  # lists of [code, words]
_AS_WRITTEN = {"fields", "scripts"}  # by the trainee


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


def _reworded(data: Any, reword: Callable[[str], object], key: str = "") -> Any:
    if key in _AS_WRITTEN:
        return data
    if isinstance(data, dict):
        return {name: _reworded(value, reword, name) for name, value in data.items()}
    if isinstance(data, list | tuple):
        if key in _PAIRED and len(data) == 2 and isinstance(data[1], str):
            return [data[0], reword(data[1])]
        return [_reworded(each, reword, key) for each in data]
    return reword(data) if key in _WORDED and isinstance(data, str) else data
