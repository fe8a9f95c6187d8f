"""Where in a book a citation points."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

from rulebook.books.citations import Citation, within
from rulebook.books.lines import DIGITS, roman
from rulebook.books.splitter import Rule

_LABEL = re.compile(
    r"\s*(?:\( ?(\w{1,5}) ?\)\.?|(\d{1,2}|[a-zA-Z]|[ivx]{2,5})(?:\)\.?|\.(?!\d))|(\d{1,2}) (?=[A-Z]))"
)
_DEEPEST = 8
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
    if numbered_below := re.match(r"\d{1,2}\.\d{1,2}(?=\. )", line):
        return [numbered_below[0]]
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


def _rank(label: str, like: str) -> int:
    """Its place in a list that holds `like`; 0 if it is of another sort."""
    if label.isdecimal() or like.isdecimal():
        return int(label) if label.isdecimal() and like.isdecimal() else 0
    if label in _ROMAN and like in _ROMAN:
        return _ROMAN.index(label) + 1
    return ord(label) if len(label) == len(like) == 1 and label.isupper() == like.isupper() else 0


def _depths(labels: Sequence[str]) -> list[int]:
    """How deep each label lies. Clause 1 may hold a list "1." to "6.", and that "5." is not clause 5."""
    open_lists: list[str] = []
    depths = []
    resumes = {new: i for i, (old, new) in enumerate(pairwise(labels), 1) if new not in _next_labels(old)}
    for index, label in enumerate(labels):
        if "." in label:  # "4.2" is within clause 4, and ends any list
            clause = label.partition(".")[0]
            depths.append(int(open_lists[:1] == [clause]))
            open_lists[:] = [clause]
            continue
        levels = [level for level, last in enumerate(open_lists) if label in _next_labels(last)]
        if label.isdecimal() and resumes.get(label, 0) <= index:
            levels = levels[:1]  # it could carry on either list, and the outer has no other use for it
        if not levels and label not in ("1", "a", "A", "i"):  # the book has skipped one
            levels = [n for n, last in enumerate(open_lists) if _rank(label, last) > _rank(last, label) > 0]
        depths.append(levels[-1] if levels else min(len(open_lists), _DEEPEST))
        open_lists[depths[-1] :] = [label]
    return depths


def _clause(text: str, clauses: Sequence[str], last: str) -> range | None:
    labels = [(n, label) for n, line in enumerate(text.split("\n")) for label in _labels(line, n == 0)]
    start, end = 0, text.count("\n") + 1
    for step, clause in enumerate(clauses, 1):
        names = [label for _line, label in labels]
        depths = _depths(names)
        names = [name if depth else name.partition(".")[0] for name, depth in zip(names, depths, strict=True)]
        outermost_first = sorted(range(len(names)), key=depths.__getitem__)
        first = next((i for i in outermost_first if names[i] == clause), len(names))
        wanted = last if last and step == len(clauses) else clause
        final = next((i for i in outermost_first if names[i] == wanted and i >= first), None)
        if final is None:
            return None
        ends = [i for i in range(final + 1, len(names)) if depths[i] <= depths[final]]
        ends = [i for i in ends if names[i] in _next_labels(wanted)] or ends
        ends = ends or [i for i in range(final + 1, len(names)) if names[i] in _next_labels(wanted)]
        start, end = labels[first][0], labels[ends[0]][0] if ends else end
        labels = labels[first + 1 : ends[0] if ends else None]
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
        return locate(
            Citation(citation.kind, citation.code, f"{number}.{clauses[0]}", clauses[1:], last), rules
        )
    return Place(found, exact=False)
