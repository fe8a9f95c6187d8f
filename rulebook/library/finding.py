"""Finding stored rules, by citation and by words."""

from dataclasses import dataclass
from functools import reduce
from operator import or_

from django.db.models import Q, QuerySet

from rulebook.books.citations import Citation
from rulebook.books.identity import CITED_ZONE
from rulebook.books.places import locate
from rulebook.books.searching import Term, relevance
from rulebook.library.models import Book, Kind, Rule


@dataclass(frozen=True)
class Found:
    book: Book
    rules: list[Rule]
    marked: range
    exact: bool


def current_rules() -> QuerySet[Rule]:
    return Rule.objects.filter(edition__is_current=True).select_related("edition__book")


def find_in(book: Book, citation: Citation) -> Found | None:
    stem = citation.number.rpartition(".")[0] or citation.number.rstrip("0123456789")
    near = {rule.number: rule for rule in current_rules().filter(edition__book=book, number__startswith=stem)}
    place = locate(citation, [rule.plain for rule in near.values()])
    if place is None:
        return None
    return Found(book, [near[rule.number] for rule in place.rules], place.marked, place.exact)


def resolve(citation: Citation) -> list[Found]:
    """The cited rule, in each book that answers for it."""
    books = [book for book in Book.objects.all() if book.answers(citation)]
    books.sort(key=lambda book: book.code != CITED_ZONE)
    return [found for book in books if (found := find_in(book, citation))]


def namesakes(citation: Citation) -> list[Found]:
    """The same number in books that do not answer for it, where it may be quite another rule."""
    kinds = (Kind.GSR, Kind.HANDBOOK) if citation.kind == Kind.GSR else ()
    books = [book for book in Book.objects.filter(kind__in=kinds) if not book.answers(citation)]
    return [found for book in books if (found := find_in(book, citation))]


def by_number(citation: Citation, typed: str) -> list[Rule]:
    """For a search, where a bare "6.2" may be in any book."""
    numbers = {citation.number, typed, typed.removesuffix(".0")}
    rules = list(current_rules().filter(number__in=numbers))
    for found in (*resolve(citation), *namesakes(citation)):
        rules += found.rules
    return list(dict.fromkeys(rules))


def by_words(terms: list[Term]) -> list[Rule]:
    """Those with every term, best first. The text is folded beforehand, so every database agrees."""
    rules = current_rules()
    for term in terms:
        rules = rules.filter(reduce(or_, (Q(folded__contains=spelling) for spelling in term)))
    return sorted(rules if terms else [], key=lambda rule: -relevance(terms, rule.folded))
