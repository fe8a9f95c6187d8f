"""Our own short summary of each rule that the product cites."""

from collections.abc import Iterator
from functools import cache

from assessments.rules.record_summaries import RECORD_SUMMARIES
from rulebook.books.citations import Citation, read_citations, within
from rulebook.duties import DUTIES
from rulebook.duty import cite
from rulebook.gateman_post.duties import SUBJECTS
from rulebook.gateman_post.gates import cite_at_gate, every_gate
from scenarios.library import built_in_stations
from scenarios.posts import load_posts


def _cited() -> Iterator[tuple[str, str]]:
    load_posts()
    stations = [yard.station for yard in built_in_stations()]
    for duty in DUTIES.values():
        texts = [duty.rule, duty.at_class_a, duty.on_single_line, *(cite(duty, each)[0] for each in stations)]
        if duty.key in SUBJECTS:
            texts += [cite_at_gate(SUBJECTS[duty.key], gate, stations[0])[0] for gate in every_gate()]
        yield from ((text, duty.asks) for text in dict.fromkeys(texts))
    yield from RECORD_SUMMARIES.items()


@cache
def summaries() -> dict[Citation, list[str]]:
    """In English, for every citation of the duties, the built-in stations, the gates and the records."""
    found: dict[Citation, list[str]] = {}
    for text, summary in _cited():
        for citation in read_citations(text):
            if summary not in found.setdefault(citation, []):
                found[citation].append(summary)
    return found


def summaries_of(citation: Citation) -> list[str]:
    """Its own; failing that, those of its parts."""
    if citation in summaries():
        return summaries()[citation]
    parts = (
        words
        for each, all_words in summaries().items()
        if each.kind == citation.kind
        and each.code in (citation.code, "")
        and within(each.number, citation.number)
        and each.clauses[: len(citation.clauses)] == citation.clauses
        for words in all_words
    )
    return list(dict.fromkeys(parts))
