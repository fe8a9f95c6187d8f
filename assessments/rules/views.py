"""Reading and searching. Open to everyone who is signed in."""

from itertools import groupby
from typing import Any

from django.db.models import Count
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, render
from django.utils.translation import gettext
from django.views.decorators.http import require_safe

from assessments.language import shown
from assessments.rules.summaries import summaries, summaries_of
from rulebook.books.citations import Citation, read_citations
from rulebook.books.searching import Term, excerpt, fold, matches, terms_of
from rulebook.books.syllabus import heading_of
from rulebook.library import finding
from rulebook.library.models import Book, Edition, Kind, Rule
from training.accounts.access import signed_in
from training.accounts.models import Role
from training.forms import page_of

READERS = (Role.INSTRUCTOR, Role.SUPERVISOR)  # of changes and coverage
_MOST_SUMMARIES = 8


def _asked(request: HttpRequest, name: str) -> str:
    return " ".join(request.GET.get(name, "").replace("\0", " ").split())[:200]


def _worded(english: list[str]) -> list[str]:
    return [shown(words) if (own := gettext(words)) == words else own for words in english]


def _summaries_matching(citation: Citation | None, terms: list[Term]) -> list[tuple[Citation, str]]:
    found: dict[str, Citation] = {}
    for each, english in summaries().items():
        numbered = citation and each.kind == citation.kind and citation.touches(each.number)
        for original, words in zip(english, _worded(english), strict=True):
            if numbered or (not citation and matches(terms, fold(f"{original} {words}"))):
                found.setdefault(words, each)
    return [(each, words) for words, each in found.items()]


def _search(request: HttpRequest, query: str) -> dict[str, Any]:
    citation = next(iter(read_citations(query)), Citation("", "", ""))
    terms = terms_of(query)
    rules = finding.by_number(citation, query)
    page = page_of(request, rules or finding.by_words(terms), 20)
    return {
        "page": page,
        "hits": [(rule, excerpt([] if rules else terms, rule.text)) for rule in page],
        "summaries": _summaries_matching(citation if citation.kind else None, terms)[
            : _MOST_SUMMARIES if page.paginator.count else None
        ],
    }


@require_safe
def library(request: HttpRequest) -> HttpResponse:
    query = _asked(request, "q")
    current = Edition.objects.filter(is_current=True).select_related("book")
    context: dict[str, Any] = {
        "query": query,
        "editions": current.annotate(size=Count("rules")).order_by("book__slug"),
    }
    context["reads_changes"] = signed_in(request).role in (*READERS, Role.ADMINISTRATOR)
    return render(request, "rules/library.html", context | (_search(request, query) if query else {}))


def _passage(found: finding.Found) -> dict[str, Any]:
    rules = [
        (rule, [(line, index == 0 and n in found.marked) for n, line in enumerate(rule.text.split("\n"))])
        for index, rule in enumerate(found.rules)
    ]
    first, last = found.rules[0], found.rules[-1]
    others = finding.current_rules().filter(edition=first.edition)
    is_general = first.number.startswith("GR ")
    return {
        "found": found,
        "rules": rules,
        "subsidiary": [
            rule
            for rule in (others.filter(number__startswith=f"SR {first.number[3:]}") if is_general else ())
            if heading_of(rule.number) == first.number
        ],
        "before": others.filter(position=first.position - 1).first(),
        "after": others.filter(position=last.position + 1).first(),
    }


@require_safe
def cited(request: HttpRequest) -> HttpResponse:
    citation = next(iter(read_citations(_asked(request, "c"))), None)
    if citation is None:
        raise Http404
    found = finding.resolve(citation)
    context = {
        "name": str(citation),
        "citation": citation,
        "summaries": _worded(summaries_of(citation)),
        "passages": [_passage(each) for each in found],
        "namesakes": [] if found else finding.namesakes(citation),
        "is_held": any(book.answers(citation) for book in Book.objects.all()),
    }
    return render(request, "rules/rule.html", context)


@require_safe
def rule(request: HttpRequest, slug: str) -> HttpResponse:
    found = get_object_or_404(finding.current_rules(), edition__book__slug=slug, number=_asked(request, "n"))
    book = found.edition.book
    ours = [
        words
        for each, all_words in summaries().items()
        if book.answers(each) and found.number in each.numbers
        for words in all_words
    ]
    context = {
        "name": found.number,
        "summaries": _worded(list(dict.fromkeys(ours))),
        "passages": [_passage(finding.Found(book, [found], range(0), exact=True))],
    }
    return render(request, "rules/rule.html", context)


def _part_of(rule: Rule) -> str:
    kind, _space, rest = rule.number.partition(" ")
    if kind == "App" and rest:
        return gettext("Appendix %(name)s") % {"name": rest.split()[0]}
    return gettext("Chapter %(number)s") % {"number": rest.partition(".")[0]} if kind == "GR" else ""


@require_safe
def book(request: HttpRequest, slug: str) -> HttpResponse:
    found = get_object_or_404(Book, slug=slug)
    rules = finding.current_rules().filter(edition__book=found).defer("folded")
    if found.kind == Kind.GSR:  # each General Rule's page lists its own Subsidiary Rules
        rules = rules.exclude(number__startswith="SR ")
    parts = groupby(rules, (lambda rule: "") if found.kind == Kind.HANDBOOK else _part_of)
    context = {"book": found, "parts": [(part, list(held)) for part, held in parts]}
    return render(request, "rules/book.html", context)
