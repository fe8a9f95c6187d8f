"""Splits a book into its rules."""

import re
from collections.abc import Iterator
from dataclasses import dataclass

from rulebook.books.lines import DIGITS, clean_lines, roman, without_contents
from rulebook.books.paragraphs import APPENDIX, Piece, split_paragraphs

_HEADING = re.compile(
    r"(?:(?P<sr>S\.? ?R|स\.? ?नि|सहायक नियम)|(?P<gr>G\.? ?R|सा\.? ?नि|सामान्य नियम))?[. ]{0,3}"
    r"(?P<chapter>\d{1,2})\. ?(?P<rule>\d\d)(?P<below>(?:[.-]\d{1,2})*)(?![\d,)])(?P<stop>[.:\s–—-]*)"
)
_CHAPTER = re.compile(r"(?:CHAPTER|अध्याय)[-– ]*(?:[IVX]+|\d+)\b")
_SUBHEADING = re.compile(r"[A-Z]\. ?[A-Z][^.]{3,90}\.?")
_TITLE_END = re.compile(r"[.,:]? ?(?:[—–]|--|-(?= |$))|[:.](?= |$)|।")
MOST_NUMBER = 120


@dataclass(frozen=True, slots=True)
class Rule:
    number: str  # "GR 3.68", "SR 3.68.2", "6.2", "App II Annexure IV 2", or a handbook's heading
    text: str

    @property
    def title(self) -> str:
        """Its heading, or its opening words."""
        line = self.text.partition("\n")[0]
        end = _TITLE_END.search(line, 4)
        title = line[: end.start()] if end else line
        return title if len(title) <= 110 else title[:100].rpartition(" ")[0] + " …"


@dataclass(frozen=True, slots=True)
class Split:
    rules: tuple[Rule, ...]
    missing: tuple[str, ...]  # listed in the book's own contents, and not found


def _heading(line: str) -> re.Match[str] | None:
    """Not a cross-reference that happens to start a line, as in "3.68 applies"."""
    match = _HEADING.match(line.translate(DIGITS))
    runs_on = match and re.match(r"[a-z&]", line[match.end() :]) and not match["stop"].strip()
    return None if runs_on else match


def _number(match: re.Match[str]) -> str:
    kind = "SR" if match["sr"] or match["below"] else "GR"
    return f"{kind} {int(match['chapter'])}.{match['rule']}{match['below'].replace('-', '.')}"


def _place(match: re.Match[str]) -> tuple[int, int]:
    return int(match["chapter"]), int(match["rule"])


def _general_headings(lines: list[str]) -> set[int]:
    """Of the lines that start like a General Rule, the best series whose numbers only rise."""
    best: dict[tuple[int, int], tuple[int, int]] = {}  # a rule: the worth of its series, and its line
    before: dict[int, int] = {}
    for index, line in enumerate(lines):
        match = _heading(line)
        if match and _number(match).startswith("GR") and 0 < _place(match)[0] <= 30 and line[match.end() :]:
            place = _place(match)
            worth, before[index] = max((each for at, each in best.items() if at < place), default=(0, -1))
            worth += 3 if re.search(r"[—–]|\.-", line) else 2
            if worth > best.get(place, (0, 0))[0]:
                best[place] = worth, index
    chosen, index = set(), max(best.values(), default=(0, -1))[1]
    while index >= 0:
        chosen.add(index)
        index = before[index]
    return chosen


def _general_and_subsidiary(lines: list[str]) -> Iterator[Piece]:
    first = min(_general_headings(lines), default=len(lines))
    appendices = (i for i in range(first, len(lines)) if APPENDIX.match(lines[i]) and lines[i].isupper())
    end = next(appendices, len(lines))
    general = _general_headings(lines[:end])
    number, under = "", (0, 0)
    done: set[str] = set()
    last_clause: dict[str, int] = {}
    for index, line in enumerate(lines[:end]):
        match = _heading(line) or _next_subsidiary(line, number)
        if match and _number(match) in done and _number(match) != number and number.startswith("SR"):
            match = None  # a reference back, which happens to start a line
        done.add(number)
        if match and index in general:
            number, under, line = _number(match), _place(match), line[match.end() :]
        elif match and _number(match).startswith("SR") and _belongs(match, under):
            number = _number(match)
            while match and _number(match) == number:  # some are numbered twice over
                line = line[match.end() :]
                match = _heading(line)
        elif _CHAPTER.match(line):
            following = _heading(lines[min((i for i in general if i > index), default=index)])
            if following and _place(following)[0] > under[0] and not _names_chapter(line, under[0]):
                number = ""  # the chapter's title follows. Otherwise this is a running head
            continue
        elif index + 1 in general and _SUBHEADING.fullmatch(line):
            continue
        if clause := re.match(r"\((\d{1,3})\)", line):
            own, value = f"GR {under[0]}.{under[1]:02}", int(clause[1])
            # A Subsidiary Rule may stand between two sub-rules of its General Rule.
            if number and not match and last_clause.get(own) == value - 1 != last_clause.get(number):
                number = own
            last_clause[number] = value
        yield number, line
    yield from split_paragraphs(lines[end:])


def _next_subsidiary(line: str, current: str) -> re.Match[str] | None:
    """One that starts in lower case counts only if it is the very next."""
    match = _HEADING.match(line.translate(DIGITS))
    stem, _dot, last = current.rpartition(".")
    following = (f"{current}.1", f"{stem}.{int(last or 0) + 1}")
    return match if match and match["sr"] and _number(match) in following else None


def _names_chapter(line: str, chapter: int) -> bool:
    return bool({str(chapter), roman(chapter)} & set(re.findall(r"\w+", line.translate(DIGITS))))


def _belongs(match: re.Match[str], under: tuple[int, int]) -> bool:
    """A Subsidiary Rule stands under its own General Rule or, if it says "S.R.", close by."""
    chapter, rule = _place(match)
    return chapter == under[0] and abs(rule - under[1]) <= (2 if match["sr"] else 0)


def _hindi_paragraphs(lines: list[str]) -> dict[int, re.Match[str]]:
    """Paragraphs whose numbers run on across headings: traced back from the highest, past shorter lists."""
    found = {i: m for i, line in enumerate(lines) if (m := re.match(r"([०-९]{1,3})\.?\s+(?=\D)", line))}
    last = max(found, key=lambda index: (int(found[index][1]), index), default=-1)
    series = [last]
    for index in sorted((i for i in found if i < last), reverse=True):
        if int(found[series[-1]][1]) - int(found[index][1]) in (1, 2):
            series.append(index)
    return {index: found[index] for index in series} if len(series) >= 10 else {}


def _handbook(lines: list[str]) -> Iterator[Piece]:
    """By its headings, and by number where it quotes a General or Subsidiary Rule."""
    marked = any(line.startswith("# ") for line in lines)
    number, paragraphs = "", _hindi_paragraphs(lines)
    for index, line in enumerate(lines):
        words = line.removeprefix("# ")
        match = _heading(words)
        if match and (match["sr"] or match["gr"]):
            number, words = _number(match), words[match.end() :]
        elif index in paragraphs:
            number, words = f"Para {int(paragraphs[index][1])}", line[paragraphs[index].end() :]
        elif line.startswith("# ") if marked else (line.isupper() and 8 <= len(line) <= 80):
            in_rule = words.startswith("(") and number.startswith(("GR ", "SR "))
            in_paragraph = number.startswith("Para ") and index + 1 not in paragraphs
            if not in_rule and not (in_paragraph and index < max(paragraphs, default=0)):
                number = " ".join(words.split()).strip(" :-–.")[:MOST_NUMBER].strip()
        yield ("" if number.upper() in ("INDEX", "CONTENTS", "विषय सूची") else number), words


def split_book(text: str, kind: str) -> Split:
    """A number that the book prints twice is one rule, with both texts."""
    lines, listed = without_contents(clean_lines(text))
    if kind == "handbook":
        pieces = _handbook(lines)
    else:
        lines = [line.removeprefix("# ") for line in lines]
        pieces = _general_and_subsidiary(lines) if kind == "gsr" else split_paragraphs(lines)
    held: dict[str, list[str]] = {}
    for number, line in pieces:
        if number and len(number) <= MOST_NUMBER:
            held.setdefault(number, []).extend(filter(None, [line.strip()]))
    expected = [f"GR {n}" if kind == "gsr" else n.removesuffix(".0") for n in listed if kind != "handbook"]
    return Split(
        tuple(Rule(number, "\n".join(lines)) for number, lines in held.items()),
        tuple(number for number in dict.fromkeys(expected) if number not in held),
    )
