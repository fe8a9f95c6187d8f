"""Matches finished English back to the templates that it was made from, and fills in their translations."""

import re
from collections import Counter
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple

LONGEST = 2000  # characters; anything longer stays in English
MOST_STEPS = 3000  # tries at one text, after which what is left of it stays in English
_DEEPEST = 40
_LONGEST_NAME = 3  # words: an unknown phrase no longer than this may be somebody's name for a line or a gate

_STATION_PLACES = ("{name}", "{station}", "{origin}", "{destination}")

_PLACE = re.compile(r"(%(?:\(\w+\))?[sd]|\{\w+\})")
_WORD = re.compile(r"[a-z]+")
_ENGLISH = re.compile(
    r"(?<![\w/'’-])(?![ivx]+\))[a-z]{2,}(?![\w/-])"
)  # not T/369(3b), route-release or a Name
_QUOTED = re.compile(r"“[^”]*”")
_BREAK = re.compile(r"(?<=[.?!:])(?<!\bno\.)(?<!\bNo\.) ")
_STOPS = (".", "?", "!")
_NEW_SENTENCE = re.compile(r" [A-Z][a-z]")
_LIST = re.compile(r"(, |; | · )")
_ASIDE = re.compile(r"(.+?) \(((?:[^()]|\([^()]*\))+)\)")


class Rendering(NamedTuple):
    text: str
    left: tuple[str, ...] = ()  # the English that was not known


@dataclass(frozen=True, slots=True)
class _Template:
    literals: list[str]  # one more than the places
    places: list[str]
    translation: str

    def filled(self, values: list[str]) -> str:
        named, in_turn = dict(zip(self.places, values, strict=True)), iter(values)
        text = self.translation.replace("%%", "%")
        return _PLACE.sub(lambda place: next(in_turn) if len(place[0]) == 2 else named[place[0]], text)


class Phrasebook:
    def __init__(self, entries: Mapping[str, str]) -> None:
        self.phrases = {english: text for english, text in entries.items() if not _PLACE.search(english)}
        templates = []
        for english in sorted(entries.keys() - self.phrases.keys()):
            if entries[english] == english:
                continue  # one of the engine's own keys, which only looks like words
            parts = _PLACE.split(english.replace("%%", "%"))
            templates.append(_Template(parts[::2], parts[1::2], entries[english]))
        # Each template is filed under its rarest word, so that a text is tried against only a few.
        words = [_WORD.findall(" ".join(template.literals).lower()) for template in templates]
        counts = Counter(word for some in words for word in some)
        self._filed: dict[str, list[_Template]] = {}
        for template, some in zip(templates, words, strict=True):
            if some:
                self._filed.setdefault(min(some, key=counts.__getitem__), []).append(template)
        self.translate = lru_cache(maxsize=8192)(self._translate)

    def _translate(self, english: str) -> Rendering:
        return Rendering(english, (english,)) if len(english) > LONGEST else _Search(self).text(english)

    def whole(self, english: str) -> str:
        return self.phrases.get(english.strip(), english)

    def candidates(self, text: str) -> list[_Template]:
        """Those that say most come first: "{train} is not complete" before "{train} is {state}"."""
        words = dict.fromkeys(_WORD.findall(text.lower()))
        found = [template for word in words for template in self._filed.get(word, ())]
        return sorted(found, key=lambda template: -sum(map(len, template.literals)))


def _unknown(rendering: Rendering) -> int:
    return sum(map(len, rendering.left))


def _hidden(text: str) -> str:
    """The text with what a user wrote blanked out, and all else where it was."""
    return _QUOTED.sub(lambda quoted: "0" * len(quoted[0]), text) if "“" in text else text


class _Search:
    def __init__(self, book: Phrasebook) -> None:
        self._book = book
        self._steps = MOST_STEPS
        self._depth = 0
        self._seen: dict[str, Rendering] = {}

    def text(self, english: str) -> Rendering:
        core = english.strip()
        if core not in self._seen:
            self._seen[core] = Rendering(core, (core,))  # also ends a search that comes round to itself
            if self._spend() and self._depth < _DEEPEST:
                self._depth += 1
                self._seen[core] = self._best(core)
                self._depth -= 1
        found = self._seen[core]
        return found if core == english else Rendering(english.replace(core, found.text, 1), found.left)

    def _spend(self) -> bool:
        self._steps -= 1
        return self._steps > 0

    def _best(self, text: str) -> Rendering:
        bare = _hidden(text)
        if not re.search("[a-z]", bare) and text not in self._book.phrases:
            return Rendering(text)
        best = Rendering(text, (text,) if _ENGLISH.search(bare) or bare.endswith(_STOPS) else ())
        for rendering in self._readings(text, bare):
            if not rendering.left:
                return rendering
            best = min(best, rendering, key=_unknown)
        return best

    def _readings(self, text: str, bare: str) -> Iterator[Rendering]:
        # A phrase gets a capital when it starts a sentence, and may lose one within another.
        spellings = (text, text[0].swapcase() + text[1:]) if text[1:2].islower() else (text,)
        yield from (Rendering(self._book.phrases[each]) for each in spellings if each in self._book.phrases)
        for template in self._book.candidates(bare):
            first = template.literals[0]
            if text.endswith(template.literals[-1]) and any(each.startswith(first) for each in spellings):
                for values in self._cuts(template, text, bare, 0, len(first)):
                    yield from self._filled(template, values)
        breaks = [found.start() for found in _BREAK.finditer(bare)]
        for at in reversed(breaks):
            colon = text[at - 1] == ":"
            head, rest = self.text(text[: at - colon]), self.text(text[at + 1 :])
            yield Rendering(f"{head.text}{':' * colon} {rest.text}", head.left + rest.left)
        if not breaks:
            yield from (each for each in self._pieced(text, bare) if not each.left)

    def _pieced(self, text: str, bare: str) -> Iterator[Rendering]:
        """Phrases that are put together with no words between them."""
        if text.endswith("."):
            phrase = self.text(text[:-1])
            if phrase.text != text[:-1]:
                yield Rendering(phrase.text + self._book.phrases.get(".", "."), phrase.left)
            return
        if aside := _ASIDE.fullmatch(bare):
            yield self._joined(text, [aside.span(1), aside.span(2)])
        commas = [found.span() for found in _LIST.finditer(bare)]
        spaces = [found.span() for found in re.finditer(" ", bare)]
        for start, end in commas:
            yield self._joined(text, [(0, start), (end, len(text))])
        # A code beside a phrase, as in "DN goods" or "Starter 12".
        if spaces and not re.search("[a-z]", bare[: spaces[0][0]]):
            yield self._joined(text, [(spaces[0][1], len(text))])
        if spaces and not re.search("[a-z]", bare[spaces[-1][1] :]):
            yield self._joined(text, [(0, spaces[-1][0])])

    def _joined(self, text: str, spans: list[tuple[int, int]]) -> Rendering:
        left: tuple[str, ...] = ()
        for start, end in reversed(spans):
            part = self.text(text[start:end])
            text, left = text[:start] + part.text + text[end:], part.left + left
        return Rendering(text, left)

    def _cuts(self, template: _Template, text: str, bare: str, place: int, start: int) -> Iterator[list[str]]:
        """Each way of reading the rest of the text as the template's places, from this one on."""
        before, after = template.literals[place : place + 2]
        last = place == len(template.places) - 1
        # Only what follows a whole clause may itself be sentences, or one template would swallow the next.
        roomy = _in_quotes(before, after) or (before.endswith((": ", ". ")) and last)
        opening = not before and bool(_NEW_SENTENCE.match(after))  # as in "{why} Fill in the form."
        listing = before.endswith("(") or template.literals[-1].endswith(_STOPS)
        end = len(text) - len(after) if last else text.find(after, start)
        while end >= start and self._spend():
            value = bare[start:end]
            roomy = roomy or (opening and value.endswith(_STOPS))
            if not roomy and (_BREAK.search(value) or (last and not after and value.endswith(_STOPS))):
                return
            if not (roomy or listing) and _LIST.search(value) and _ENGLISH.search(value):
                return
            if last:
                yield [text[start:end]]
                return
            for rest in self._cuts(template, text, bare, place + 1, end + len(after)):
                yield [text[start:end], *rest]
            end = text.find(after, end + 1)

    def _filled(self, template: _Template, values: list[str]) -> Iterator[Rendering]:
        parts = []
        for at, value in enumerate(values):
            before, after = template.literals[at : at + 2]
            # A translation that keeps the English quotation marks keeps what is between them too.
            as_typed = (
                _in_quotes(before, after) and f"{before[-1]}{template.places[at]}" in template.translation
            )
            part = Rendering(value) if as_typed else self.text(value)
            if part.left and before and template.places[at] in _STATION_PLACES and _is_a_name(value):
                part = Rendering(value)
            # Half a sentence in each language could be misread, so such a sentence stays whole in English.
            if part.left and not before.endswith((": ", ". ")):
                words = sum(len(each.split()) for each in part.left)
                if words > _LONGEST_NAME or words >= len(" ".join(template.literals).split()):
                    return
            parts.append(part)
        left = tuple(each for part in parts for each in part.left)
        yield Rendering(template.filled([part.text for part in parts]), left)


def _is_a_name(text: str) -> bool:
    """Such as "Training class A station", but not a name with more of a sentence behind it."""
    return text[:1].isupper() and len(text.split()) <= 5 and not re.search("[,;:]", text)


def _in_quotes(before: str, after: str) -> bool:
    return before.endswith(("'", "“", '"')) and after.startswith(("'", "”", '"'))
