"""What cites each rule. Exercises are counted here; the question bank adds its own with `register_uses`."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from functools import lru_cache
from typing import Literal
from urllib.parse import urlencode

from django.urls import reverse

from assessments.authoring.published import offered_exercises
from assessments.language import shown_whole
from assessments.posts import POST_TITLES
from assessments.rules.procedures import duties_tested, unplaced
from rulebook.books.citations import Citation, read_citations
from rulebook.duties import DUTIES
from rulebook.duty import cite
from rulebook.gateman_post.duties import SUBJECTS
from rulebook.gateman_post.gates import cite_at_gate, rules_for
from rulebook.library.models import Book
from scenarios.library import Exercise
from scenarios.posts import post_for


@dataclass(frozen=True)
class Use:
    kind: Literal["exercise", "question"]
    title: str
    url: str
    post: str  # "" if it is for any post
    citations: frozenset[Citation]
    perhaps: frozenset[Citation] = frozenset()  # named when a rule changes, but not counted as covered
    other_posts: tuple[str, ...] = ()

    def cites(self, book: Book, number: str) -> bool:
        return any(book.answers(each) and each.touches(number) for each in self.citations | self.perhaps)


_sources: list[Callable[[], Iterable[Use]]] = []


def register_uses(source: Callable[[], Iterable[Use]]) -> None:
    """Count `source()` on the coverage page, and name it when a rule that it cites changes."""
    if source not in _sources:
        _sources.append(source)


def _cited(exercise: Exercise, keys: Iterable[str]) -> frozenset[Citation]:
    file, station = exercise.file, exercise.yard.station
    if file.post == "gateman":
        settings = [{**file.at_post, **case.at_post} for case in file.cases]
        gates = [
            rules_for(exercise.yard, parsed.gate, telephone=parsed.telephone)
            for parsed in map(post_for("gateman").settings.model_validate, settings)
        ]
        texts = {cite_at_gate(SUBJECTS[key], gate, station)[0] for key in keys for gate in gates}
    else:
        texts = {cite(DUTIES[key], station)[0] for key in keys}
    return frozenset(citation for text in texts for citation in read_citations(text))


@lru_cache(maxsize=1024)
def _citations(exercise: Exercise) -> tuple[frozenset[Citation], frozenset[Citation]]:
    file = exercise.file
    local = {citation for duty in file.local_duties for citation in read_citations(duty.source)}
    tested = _cited(exercise, duties_tested(file.post, file.procedures))
    return tested | local, _cited(exercise, unplaced(file.post))


def _exercises() -> Iterator[Use]:
    for post in POST_TITLES:
        for exercise in offered_exercises(post):
            url = f"{reverse('assessments:exercises')}?{urlencode({'post': post})}#title-{exercise.file.id}"
            yield Use("exercise", shown_whole(exercise.file.title), url, post, *_citations(exercise))


def all_uses() -> list[Use]:
    return [use for source in (_exercises, *_sources) for use in source()]
