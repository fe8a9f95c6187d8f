"""Citations as people write them: "GR 6.03(1)(i); S. R. 3.68.2.", "DMK SWR App A 1.4, Annexure 2"."""

import re
from dataclasses import dataclass, replace

from rulebook.books.identity import CITED_ZONE
from rulebook.books.lines import DIGITS

_CITATION = re.compile(
    r"(?:(?P<code>(?!SR |GR )[A-Z][A-Z0-9-]{0,11}) (?=SWR|GWI|SR|GR))?"
    r"(?:(?P<book>SWR|GWI|S\.? ?R|G\.? ?R|RULE|स\.? ?नि|सा\.? ?नि|नियम)[. ]*)?"
    r"(?:APP(?:ENDIX|\.)?[- ]+'?(?P<appendix>[IVX]+|[A-Z])\b'? ?)?"
    r"(?P<annexure>ANNEXURE(?:[- ]+(?:[IVX]+|[A-Z]|\d(?= \d))\b)? ?)?"
    r"(?:(?P<division>[IVX]+)[. ](?=\d)|(?P<whole_division>[IVX]+)$)?"
    r"(?P<number>\d{1,2}(?:\. ?\d{1,2})*)?(?:-(?:\d{1,2}\.){0,4}(?P<to>\d{1,2}))?\.? ?"
    r"(?P<clauses>(?:\(\w{1,5}\) ?)*)(?P<item>(?<=\))\d)?(?:-\((?P<last>\w{1,5})\))?",
    re.I,
)
_HANDBOOK = re.compile(r"Gate instructions, paras? (\d+)(?: and (\d+))?")  # Central Railway's, in Hindi
_NOTE = re.compile(r" \([^() ]+ [^()]+\)$")  # "(South Central)", in any language


@dataclass(frozen=True, slots=True)
class Citation:
    """`kind` is that of the book, or "" for words that cannot be looked up: `number` is then all of them.

    `code` is the station, gate or zone; it is "" where any such book will do, as for a General Rule.
    """

    kind: str
    code: str
    number: str
    clauses: tuple[str, ...] = ()
    last: str = ""  # of a range: the last clause or, with no clauses, the last paragraph

    def __str__(self) -> str:
        if self.kind == "handbook":
            return f"Gate instructions, {self.number.lower()}"
        book = f"{self.code} {self.kind.upper()}" if self.kind in ("swr", "gwi") else ""
        if self.kind == "gsr":
            zone = "" if self.code == CITED_ZONE else self.code
            book = f"{zone} SR" if self.number.startswith("App") else zone
        last = self.last and (f"-({self.last})" if self.clauses else f"-{self.last}")
        return f"{book.strip()} {self.number}{''.join(f'({c})' for c in self.clauses)}{last}".strip()

    @property
    def numbers(self) -> list[str]:
        """Each paragraph of a range such as "App B 13-14"."""
        first = re.search(r"\d+$", self.number)
        if self.clauses or not self.last or not first:
            return [self.number]
        more = range(int(first[0]) + 1, int(self.last) + 1)
        return [self.number, *(f"{self.number[: first.start()]}{each:0{len(first[0])}}" for each in more)]

    def touches(self, number: str) -> bool:
        """Whether the rule of that number is the one cited, a part of it, or holds it."""
        return any(within(number, own) or within(own, number) for own in self.numbers)


def within(number: str, outer: str) -> bool:
    return number == outer or number.startswith((f"{outer}.", f"{outer} "))


def _read(words: str, before: Citation | None) -> Citation:
    match = _CITATION.fullmatch(_NOTE.sub("", " ".join(words.translate(DIGITS).split())))
    if match and before and before.clauses and match["clauses"] and match.start("clauses") == 0:
        return replace(before, clauses=tuple(re.findall(r"\w+", match["clauses"])), last=match["last"] or "")
    if not match or not (match["number"] or match["appendix"] or match["annexure"]):
        return Citation("", "", " ".join(words.split()))
    book = re.sub(r"[. ]", "", match["book"] or "").upper()
    number, to = (match["number"] or "").replace(" ", ""), match["to"] or ""
    kind, code = (book.lower() if book in ("SWR", "GWI") else "gsr"), (match["code"] or "").upper()
    part = ""
    if before and before.kind and not book:
        kind, code = before.kind, before.code
        part = re.sub(r"(?:^| )[\d.]+$", "", before.number)
    if match["appendix"]:
        part = f"App {match['appendix'].upper()}"
    if match["annexure"]:
        label = match["annexure"][len("Annexure") :].strip(" -").upper()
        part = f"{part.partition('Annexure')[0].strip()} Annexure {label}".strip()
    part = f"{part} {(match['division'] or match['whole_division'] or '').upper()}".strip()
    if kind == "gsr" and not part.startswith("App"):
        if not re.match(r"\d+\.\d\d", number):
            return Citation("", "", " ".join(words.split()))
        number = number.lstrip("0")
        if to and number.count(".") == 1 and len(to) == 1:  # Central Railway's "SR 16.01-1"
            number, to = f"{number}.{to}", ""
        subsidiary = book in ("SR", "सनि") or part == "SR" or (number.count(".") > 1 and book != "GR")
        part = "SR" if subsidiary else "GR"
    else:
        number = number.removesuffix(".0")
    if kind == "gsr":
        code = "" if part == "GR" else code or CITED_ZONE
    clauses = (*re.findall(r"\w+", match["clauses"]), *filter(None, [match["item"]]))
    last = (match["last"] or "") if clauses else to
    return Citation(kind, code, f"{part} {number}".strip(), clauses, last)


def read_spans(text: str) -> list[tuple[int, int, Citation]]:
    """Each citation in `text`, with where it starts and ends. After a comma, the book carries on."""
    if paras := _HANDBOOK.fullmatch(text):
        starts = {1: 0, 2: paras.start(2)}
        return [
            (starts[n], paras.end(n), Citation("handbook", "CR", f"Para {paras[n]}"))
            for n in starts
            if paras[n]
        ]
    spans: list[tuple[int, int, Citation]] = []
    for match in re.finditer(r"[^;,\s](?:[^;,]*[^;,\s])?", text):
        start, end = match.span()
        before = spans[-1][2] if spans and ";" not in text[spans[-1][1] : start] else None
        citation = _read(match[0], before)
        if before and not before.kind and not citation.kind:
            start = spans.pop()[0]
            citation = replace(citation, number=text[start:end])
        elif before and re.fullmatch(r"App \w+", before.number) and within(citation.number, before.number):
            start = spans.pop()[0]  # "Appendix III, 4.1" is one place
        spans.append((start, end, citation))
    return spans


def read_citations(text: str) -> list[Citation]:
    return [citation for _start, _end, citation in read_spans(text)]
