"""Puts a question to one person: the order of its options, and what the browser is told, before and after."""

import hashlib
import re
from collections.abc import Iterable, Sequence
from typing import Any

from pydantic import BaseModel, ConfigDict

from assessments.questions.content import Content, Kind, Words
from assessments.questions.pictures import picture_url
from rulebook.library.templatetags.rules import cited_url

# Options that speak of the others as a whole, and options that name others by letter or number.
_OF_THE_REST = re.compile(
    r"\b(all|none|both|any|either|neither|one|non|each)\b.{0,24}\b"
    r"(above|these|them|those|below|correct|true|options?|choices?|answers|alternatives|given|listed|foregoing)\b"
    r"|^\W*(all|none|both|neither|(the )?above)\b.{0,12}$|\babove (all|both|two|three)\b"
    r"|उपरोक्त|उपर्युक्त|इनमें|इन में|ये सभी|यह सभी|ऊपर के|ऊपर दिए|विकल्प|^(सभी|दोनों|कोई नहीं)",
    re.I,
)
_LABEL = r"\(?(?<![\w/.])(?:[a-f1-6]|i{1,3}|iv|[कखगघ]|ए|बी|सी|डी)(?![\w/\u0900-\u097f])\)?"
_BY_LABEL = re.compile(
    rf"{_LABEL}\s*(?:,|&|\+|and|n?or|और|एवं|तथा|या|व)\s*{_LABEL}|\b(?:only|options?)\s+{_LABEL}\W*$"
    rf"|^{_LABEL}\s+only\W*$|(?:केवल|विकल्प)\s+{_LABEL}(?:\W*$|\s+(?:सही|गलत|ही))"
    rf"|(?:^|\b(?:only|option)\s+){_LABEL}\s+(?:(?:is|alone|above)\b)|\bonly\W+\(\w{{1,3}}\)|\b(?:as|in|at)\s+\(\w\)"
    r"|^\W*[a-f]\W*$|\b(?:as|of|to) (?:the )?(?:above|previous|preceding)\W+(?:but|and|with|except|plus)\b"
    r"|^\W*(?:same as|as) (?:the )?above\b|^\W*-?(?:do|ditto)\W*$",
    re.I,
)


class Layout(BaseModel):
    """For each place on the page, the option that stands there; likewise for `Content.matches`."""

    model_config = ConfigDict(frozen=True)
    options: tuple[int, ...] = ()
    matches: tuple[int, ...] = ()


def shuffled(items: Iterable[int], seed: str) -> list[int]:
    """An item's place depends only on the seed and itself, in any process and any version of Python."""
    return sorted(items, key=lambda item: hashlib.sha256(f"{seed}/{item}".encode()).digest())


def _says(pattern: re.Pattern[str], words: Words) -> bool:
    return bool(pattern.search(words.en) or pattern.search(words.hi))


def keeps_order(content: Content) -> bool:
    """Whether a shuffle that moved every option would change the sense of one."""
    patterns = (_BY_LABEL, _OF_THE_REST) if content.kind in (Kind.SINGLE, Kind.MULTIPLE) else ()
    return any(_says(pattern, option.words) for pattern in patterns for option in content.options)


def deal(content: Content, seed: int | str) -> Layout:
    options, every = content.options, range(len(content.options))
    if content.kind == Kind.MATCHING:
        asked = [each for each in every if options[each].words]
        return Layout(
            options=tuple(shuffled(asked, f"{seed}") if content.shuffle else asked),
            matches=tuple(shuffled(range(len(content.matches)), f"{seed}/matches")),
        )
    if content.kind == Kind.ORDERING:
        steps = shuffled(every, f"{seed}")
        return Layout(options=tuple(steps[::-1] if steps == list(every) else steps))
    if content.kind not in (Kind.SINGLE, Kind.MULTIPLE, Kind.TRUE_FALSE):
        return Layout()
    if (
        content.kind == Kind.TRUE_FALSE
        or not content.shuffle
        or any(_says(_BY_LABEL, o.words) for o in options)
    ):
        return Layout(options=tuple(every))
    # What stands above "all of the above" must stay above it.
    order: list[int] = []
    run: list[int] = []
    for each in every:
        if _says(_OF_THE_REST, options[each].words):
            order, run = [*order, *shuffled(run, f"{seed}"), each], []
        else:
            run.append(each)
    return Layout(options=(*order, *shuffled(run, f"{seed}")))


def as_written(content: Content) -> Layout:
    """Unshuffled, for an instructor to read with its key."""
    dealt = deal(content, 0)
    return Layout(options=tuple(sorted(dealt.options)), matches=tuple(sorted(dealt.matches)))


def relaid(old: Content, layout: Layout, new: Content) -> Layout | None:
    """The layout under which answers given to `old` are marked by the key of `new`.

    None unless each option that was shown is still there, in the same words in either language.
    """

    def found(places: Iterable[int], before: Sequence[Words], after: Sequence[Words]) -> list[int]:
        taken: list[int] = []
        for words in (before[place] for place in places):
            same = (
                n for n, w in enumerate(after) if (w.en and w.en == words.en) or (w.hi and w.hi == words.hi)
            )
            taken.append(next((n for n in same if n not in taken), -1))
        return taken

    options = found(layout.options, [o.words for o in old.options], [o.words for o in new.options])
    matches = found(layout.matches, old.matches, new.matches)
    whole = deal(new, 0)
    if old.kind != new.kind or (sorted(options), sorted(matches)) != (
        sorted(whole.options),
        sorted(whole.matches),
    ):
        return None
    return Layout(options=tuple(options), matches=tuple(matches))


def posed(content: Content, layout: Layout, language: str) -> dict[str, Any]:
    """All that is needed to ask it, and nothing of the key."""
    figure = content.figure
    return {
        "kind": content.kind.value,
        "text": content.text.said_in(language),
        "options": [content.options[each].words.said_in(language) for each in layout.options],
        "matches": [content.matches[each].said_in(language) for each in layout.matches],
        "unit": content.unit.said_in(language),
        "picture": picture_url(content.picture) if content.picture else "",
        "picture_words": content.picture_words.said_in(language),
        "figure": figure
        and {
            "kind": figure.kind,
            "parts": list(figure.parts),
            "described": figure.described.said_in(language),
        },
    }


def right_response(content: Content, layout: Layout) -> list[int] | str | None:
    """A response that earns the whole mark. None for a written question."""
    shown = [content.options[each] for each in layout.options]
    if content.kind == Kind.WRITTEN:
        return None
    if content.kind == Kind.ORDERING:
        return [layout.options.index(each) for each in range(len(shown))]
    if content.kind == Kind.MATCHING:
        return [layout.matches.index(content.matches.index(option.match)) for option in shown]
    if content.kind == Kind.MULTIPLE:
        return [place for place, option in enumerate(shown) if option.credit > 0]
    best = max(content.options, key=lambda option: option.credit)
    return [shown.index(best)] if shown else str(best.words)


def solution(content: Content, layout: Layout, language: str) -> dict[str, Any]:
    """The key and the explanation, by the places of `posed`."""
    shown = [content.options[each] for each in layout.options]
    typed = content.options if content.kind in (Kind.NUMBER, Kind.SHORT) else ()
    return {
        "right": right_response(content, layout),
        "credits": [option.credit for option in shown],
        "notes": [option.note.said_in(language) for option in shown],
        "accepted": [
            {
                "shown": option.words.said_in(language),
                "texts": [text for text in (option.words.en, option.words.hi) if text],
                "credit": option.credit,
                "tolerance": f"{option.tolerance:f}",
            }
            for option in typed
        ],
        "case_matters": content.case_matters,
        "why": content.why.said_in(language),
        "rule": content.rule,
        "rule_url": cited_url(content.rule.partition(";")[0]) if content.rule else "",
    }


def answer_in_words(content: Content, layout: Layout, response: list[int] | str | None, language: str) -> str:
    if not isinstance(response, list):
        return response or ""
    options = [content.options[each].words.said_in(language) for each in layout.options]
    if content.kind == Kind.MATCHING:
        matches = [content.matches[each].said_in(language) for each in layout.matches]
        pairs = zip(options, response, strict=False)
        return "; ".join(f"{left}: {matches[place]}" for left, place in pairs if place >= 0)
    return (" → " if content.kind == Kind.ORDERING else "; ").join(options[place] for place in response)
