"""Which question of the bank an entry is: by its code if it has one, and otherwise by its words."""

from collections import defaultdict
from collections.abc import Hashable
from dataclasses import dataclass, field
from typing import Any

from assessments.questions.content import Content, Kind, Words
from assessments.questions.exchange.entries import EXTRAS, HINDI, NOTES, Entry
from assessments.questions.models import Origin, Question, QuestionVersion


def folded(words: Words) -> str:
    return " ".join(str(words).casefold().split()).rstrip(" ?.:।")


def identity(content: Content) -> Hashable:
    """What is asked, without its key: so a file with a key put right updates the question."""
    typed = content.kind in (Kind.NUMBER, Kind.SHORT)
    options = frozenset(folded(option.words) for option in content.options if not typed)
    return Kind.SINGLE if content.kind == Kind.MULTIPLE else content.kind, folded(content.text), options


def right_and_wrong(content: Content) -> tuple[set[str], set[str]]:
    if content.kind not in (Kind.SINGLE, Kind.MULTIPLE, Kind.TRUE_FALSE):
        return set(), set()
    right = {folded(option.words) for option in content.options if option.credit > 0}
    return right, {folded(option.words) for option in content.options} - right


def completed(entry: Entry, old: Content) -> Content:
    """The entry's content, with whatever its file has no place for taken from `old`."""
    new, silent = entry.content, entry.silent
    known = [old.text, old.why, old.unit, old.picture_words]
    known += [words for option in old.options for words in (option.words, option.match, option.note)]
    # Hindi stays only beside English that has not changed.
    whole = {str(words): words for words in known if words} if HINDI in silent else {}
    notes = {option.words: option.note for option in old.options} if NOTES in silent else {}

    def kept(words: Words) -> Words:
        return words if words.en and words.hi else whole.get(str(words), words)

    options = tuple(
        option.model_copy(
            update={
                "words": kept(option.words),
                "match": kept(option.match),
                "note": kept(option.note) or notes.get(kept(option.words), Words()),
            }
        )
        for option in new.options
    )
    fields: dict[str, Any] = {
        name: kept(getattr(new, name)) for name in ("text", "why", "unit", "picture_words")
    }
    return new.model_copy(
        update=fields | {name: getattr(old, name) for name in silent & EXTRAS} | {"options": options}
    )


@dataclass(eq=False)
class Held:
    question: Question
    versions: list[QuestionVersion] = field(default_factory=list)

    @property
    def current(self) -> QuestionVersion:
        return self.versions[-1]

    def says(self, entry: Entry) -> bool:
        return completed(entry, self.current.content) == self.current.content

    def once_said(self, entry: Entry) -> bool:
        return any(completed(entry, version.content) == version.content for version in self.versions)


class Bank:
    def __init__(self) -> None:
        by_key = {question.pk: Held(question) for question in Question.objects.all()}
        self.by_identity: dict[Hashable, list[Held]] = defaultdict(list)
        for version in QuestionVersion.objects.filter(question__lte=max(by_key, default=0)).defer("folded"):
            if held := by_key.get(version.question_id):
                held.versions.append(version)
                if held not in (alike := self.by_identity[identity(version.content)]):
                    alike.append(held)
        self.by_code = {held.question.code: held for held in by_key.values() if held.versions}

    def pair_off(self, entries: list[Entry], zone: str | None = None) -> list[Held | None]:
        """No question is taken twice, and the closest likenesses are settled first.

        `zone` overrules the entries' own. Zones may differ in their answers, so what is said for one zone
        corrects nothing that is filed under another, or under all.
        """
        found = [self.by_code.get(entry.code) for entry in entries]
        taken = set(found)

        def is_corrected_by(held: Held, entry: Entry) -> bool:
            # The same words over another picture are another question. Only a code changes one written here.
            content = held.current.content
            same_picture = completed(entry, content).picture == content.picture
            return same_picture and held.question.origin == Origin.IMPORTED

        def of_its_zone(held: Held, entry: Entry) -> bool:
            named = (zone or entry.filing.get("zone", "")).strip().casefold()
            return named in ("", "all", held.question.zone.casefold())

        for fits, anywhere in (
            (Held.says, False),
            (Held.once_said, False),
            (is_corrected_by, False),
            (Held.says, True),  # which moves it to the zone
        ):
            for place, entry in enumerate(entries):
                if not (found[place] or entry.code):
                    alike = self.by_identity.get(identity(entry.content), [])
                    alike = [each for each in alike if anywhere or of_its_zone(each, entry)]
                    found[place] = next(
                        (each for each in alike if each not in taken and fits(each, entry)), None
                    )
                    taken.add(found[place])
        return found
