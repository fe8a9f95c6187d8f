"""Where in a book a citation points."""

import re
from collections.abc import Sequence
from dataclasses import dataclass

from rulebook.books.citations import Citation, within
from rulebook.books.lines import DIGITS, roman
from rulebook.books.splitter import Rule

_LABEL = re.compile(r"\s*(?:\( ?(\w{1,5}) ?\)\.?|(\d{1,2}|[a-zA-Z]|[ivx]{2,5})(?:\)\.?|\.(?!\d))|(\d{1,2}) (?=[A-Z]))")
_ROMAN = [roman(number).lower() for number in range(1, 40)]


@dataclass(frozen=True, slots=True)
class Place:
    rules: tuple[Rule, ...]  # the rule, and those numbered beneath it
    marked: range = range(0)  # the cited clause, as lines of the first rule
    exact: bool = True  # False if the rule is there but its clause is not


def _labels(line: str, is_first: bool) -> list[str]:
    """Those that open a line: "(2) (i) If" has two. In a rule's first line they may follow its title."""
    line = line.translate(DIGITS)
    title = re.search(r"[—–:-]\s*(?=\(\w+\))", line) if is_first and not _LABEL.match(line) else None
    labels, at = [], title.end() if title else 0
    while match := _LABEL.match(line, at):
        labels.append(match[match.lastindex or 0])
        at = match.end()
    return labels


def _next_labels(label: str) -> set[str]:
    if label.isdecimal():
        return {str(int(label) + 1)}
    after = {chr(ord(label) + 1)} if len(label) == 1 else set()
    return after | ({_ROMAN[_ROMAN.index(label) + 1]} if label in _ROMAN[:-1] else set())


def _clause(text: str, clauses: Sequence[str], last: str) -> range | None:
    labels = [(n, label) for n, line in enumerate(text.split("\n")) for label in _labels(line, n == 0)]
    start, end = 0, text.count("\n") + 1
    for depth, clause in enumerate(clauses, 1):
        names = [label for _line, label in labels]
        final = last if last and depth == len(clauses) else clause
        if clause not in names or final not in names[names.index(clause) :]:
            return None
        first, ends = names.index(clause), _next_labels(final)
        stop = next((i for i in range(names.index(final, first), len(names)) if names[i] in ends), None)
        start, end = labels[first][0], end if stop is None else labels[stop][0]
        labels = labels[first + 1 : stop]
    return range(start, max(end, start + 1))


def locate(citation: Citation, rules: Sequence[Rule]) -> Place | None:
    """Books differ on whether "4.17.2(1)" is a clause or a rule 4.17.2.1, so each is tried as the other."""

    def under(*numbers: str) -> tuple[Rule, ...]:
        return tuple(rule for rule in rules if any(within(rule.number, number) for number in numbers))

    number, clauses = citation.number, citation.clauses
    found = under(*citation.numbers)
    if found and not clauses:
        return Place(found, exact=all(under(each) for each in citation.numbers))
    if not found:
        number, dot, clause = number.rpartition(".")
        found, clauses = tuple(rule for rule in rules if dot and rule.number == number), (clause, *clauses)
        marked = _clause(found[0].text, clauses, "") if found else None
        return Place(found, marked) if marked else None
    if found[0].number == number and (marked := _clause(found[0].text, clauses, citation.last)):
        return Place(found, marked)
    if under(f"{number}.{clauses[0]}"):
        last = citation.last if clauses[1:] or citation.last.isdecimal() else ""
        return locate(Citation(citation.kind, citation.code, f"{number}.{clauses[0]}", clauses[1:], last), rules)
    return Place(found, exact=False)
