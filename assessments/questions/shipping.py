"""The questions that come with Line Clear, and bringing a site's bank up to this release."""

import hashlib
import json
import tomllib
from collections.abc import Iterator
from dataclasses import dataclass
from importlib.resources import files
from itertools import zip_longest
from typing import Any

from django.db import transaction

from assessments.posts import POST_TITLES
from assessments.questions.content import Content, ContentError, Kind, Option, Words, true_or_false
from assessments.questions.generated import generated_questions
from assessments.questions.models import Origin, Question
from assessments.questions.services import add_many, revise


@dataclass(frozen=True)
class Shipped:
    code: str
    topic: str
    zone: str
    posts: tuple[str, ...]
    content: Content
    origin: str = Origin.SHIPPED

    @property
    def filing(self) -> dict[str, str]:
        posts = " ".join(post for post in POST_TITLES if post in self.posts)
        return {"topic": self.topic, "zone": self.zone, "posts": posts}

    @property
    def digest(self) -> str:
        return hashlib.sha256(json.dumps([self.filing, self.content.as_stored()]).encode()).hexdigest()


def _words(entry: dict[str, Any], name: str) -> Words:
    return Words(en=entry.pop(name, ""), hi=entry.pop(f"{name}_hi", ""))


def _list(entry: dict[str, Any], name: str) -> list[Words]:
    pairs = zip_longest(entry.pop(name), entry.pop(f"{name}_hi"), fillvalue="")
    return [Words(en=en, hi=hi) for en, hi in pairs]


def _options(kind: Kind, entry: dict[str, Any]) -> tuple[Option, ...]:
    if kind == Kind.WRITTEN:
        return ()
    if kind == Kind.TRUE_FALSE:
        return true_or_false(entry.pop("truth"))
    if kind == Kind.NUMBER:
        value, tolerance = str(entry.pop("value")), str(entry.pop("tolerance", 0))
        return (Option(words=Words(en=value), credit=1, tolerance=tolerance),)
    if kind == Kind.SHORT:
        return tuple(Option(words=Words(en=text), credit=1) for text in entry.pop("accepted"))
    options = _list(entry, "options")
    if kind == Kind.MATCHING:
        pairs = zip_longest(options, _list(entry, "matches"), fillvalue=Words())
        return tuple(Option(words=words, match=match) for words, match in pairs)
    key = "" if kind == Kind.ORDERING else entry.pop("key")
    return tuple(
        Option(words=words, credit=1 / len(key) if chr(ord("A") + place) in key else 0)
        for place, words in enumerate(options)
    )


def _read(topic: str, entry: dict[str, Any]) -> Shipped:
    code = f"{topic}/{entry.pop('id')}"
    try:
        kind = Kind(entry.pop("kind"))
        words = {name: _words(entry, name) for name in ("text", "why", "unit")}
        content = Content(kind=kind, options=_options(kind, entry), rule=entry.pop("rule"), **words)
        shipped = Shipped(code, topic, entry.pop("zone", ""), tuple(entry.pop("posts")), content)
    except (KeyError, ValueError, ContentError) as error:
        raise ContentError(f"{code}: {error!r}") from error
    if entry:
        raise ContentError(f"{code}: unknown keys {sorted(entry)}")
    return shipped


def written_questions() -> Iterator[Shipped]:
    for file in sorted((files(__package__) / "shipped").iterdir(), key=lambda file: file.name):
        if file.name.endswith(".toml"):
            for entry in tomllib.loads(file.read_text(encoding="utf-8"))["question"]:
                yield _read(file.name.partition(".")[0], entry)


def shipped_questions() -> list[Shipped]:
    generated = (
        Shipped(code, table["topic"], table.get("zone", ""), tuple(table["posts"]), content, Origin.GENERATED)
        for code, table, content in generated_questions()
    )
    return [*written_questions(), *generated]


def load_shipped() -> None:
    bring_up_to_date(shipped_questions())


@transaction.atomic
def bring_up_to_date(release: list[Shipped]) -> None:
    """A correction of ours is a new version, to be approved again. It never replaces an instructor's edit."""
    ours = Question.objects.filter(origin__in=[Origin.SHIPPED, Origin.GENERATED]).select_related("current")
    held = {question.code: question for question in ours}
    codes = set(
        Question.objects.values_list("code", flat=True)
    )  # another site's export may have brought some
    add_many(None, [(_unsaved(each), each.content) for each in release if each.code not in codes])
    for each in release:
        question = held.pop(each.code, None)
        if question and question.shipped_as != each.digest and _untouched(question):
            revise(None, question, each.content)
            Question.objects.filter(pk=question.pk).update(shipped_as=each.digest, **each.filing)
    withdrawn = [question.pk for question in held.values() if question.shipped_as and _untouched(question)]
    Question.objects.filter(pk__in=withdrawn).update(retired=True, shipped_as="")


def _untouched(question: Question) -> bool:
    return (
        question.current is not None and question.current.author_id is None and not question.current.imported
    )


def _unsaved(new: Shipped) -> Question:
    return Question(code=new.code, origin=new.origin, for_study=True, shipped_as=new.digest, **new.filing)
