"""A book's lines, without its markup, contents pages, running heads and page numbers."""

import re
import unicodedata
from collections import Counter

DIGITS = str.maketrans("०१२३४५६७८९", "0123456789")

_TAG = re.compile(r"</?(?:[ubip]|[uo]l|li|br|sup|sub|div|span|center)\b[^<>]{0,80}>")
# Converters run bold headings together, or on to the end of the line before.
_RUN_ON = re.compile(r"\*{4}|(?<=\S)\*\*(?=(?:S\.? ?R\.? ?)?\d{1,2}\.\d\d\.)")
_PART = re.compile(r"(?:CHAPTER|APPENDIX|Annexure)\b")
_FURNITURE = re.compile(
    r"(?:replacement|continued (?:in|on|from)|inserted(?: new)?|new) page no\b.{0,110}"
    r"|page (?:no\.? ?)?\d+(?: of \d+)?|blank|[-|:_ ]*",
    re.I,
)
_SIGNATORY = re.compile(r"\((?:[A-Z]\. ?)+[A-Z ]+\)|(?:Sr\. ?)?[A-Z]{3,5}(?:/[A-Z]{1,5}){1,2}")
_NUMBER = re.compile(r"(\d{1,2}(?:\.\d{1,2}){0,4})\.?\s")
_PAGE_REFERENCE = re.compile(r"[^\d\s].*[\s.…]\d{1,3}(?: ?[-–] ?\d{1,3})?$")
_MOST_LINES_BETWEEN_ENTRIES = 8


def roman(number: int) -> str:
    """Up to 39."""
    return "X" * (number // 10) + ("", "I", "II", "III", "IV", "V", "VI", "VII", "VIII", "IX")[number % 10]


def _without_running_heads(text: str) -> list[str]:
    """Where pages are marked, a line that keeps coming back at their top or foot is no part of a rule."""
    pages = [[line for line in page.split("\n") if line.strip()] for page in text.split("\f")]

    def shape(line: str) -> str:
        numbered = _NUMBER.match(line.strip()) or _PART.match(line.strip()) or re.search(r"\d\.\d\d", line)
        return line.strip() if numbered else re.sub(r"\d+", "0", line.strip())

    seen = Counter(each for page in pages for each in {shape(line) for line in page[:2] + page[-2:]})
    within = Counter(shape(line) for page in pages for line in page[2:-2])
    heads = {each for each, times in seen.items() if times >= 3 and within[each] < times and len(each) < 100}
    kept, met = [], set()
    for page in pages:
        for index, line in enumerate(page):
            if (index < 2 or index >= len(page) - 2) and shape(line) in heads:
                # The first of an appendix's running heads may be its only heading.
                if not _PART.match(line.strip()) or shape(line) in met:
                    continue
                met.add(shape(line))
            kept.append(line)
    return kept


def clean_lines(text: str) -> list[str]:
    """A line that the file marks as a heading keeps a leading "# "."""
    lines = []
    for raw in _without_running_heads(unicodedata.normalize("NFC", text)):
        raw = _TAG.sub("", raw).replace("\N{NO-BREAK SPACE}", " ").strip()
        for piece in raw.split("**") if _PART.match(raw) else _RUN_ON.split(raw):
            line = re.sub(r"^(?:[-•] +)+|^#+ *", "", re.sub(r" {2,}", " ", piece.replace("*", "")).strip())
            if not _FURNITURE.fullmatch(line):
                lines.append(f"# {line}" if piece.startswith("#") else line)
    times = Counter(lines)
    return [line for line in lines if times[line] < 3 or not _SIGNATORY.fullmatch(line)]


def without_contents(lines: list[str]) -> tuple[list[str], list[str]]:
    """The lines less the contents pages, and the numbers which those list.

    Contents are a run of numbered lines that end in a page number, and whose numbers come again later.
    """
    starts = [_NUMBER.match(line.removeprefix("# ").translate(DIGITS)) for line in lines]
    last = {match[1]: index for index, match in enumerate(starts) if match}
    runs: list[list[tuple[int, str]]] = []
    for index, match in enumerate(starts):
        if match and len(match.string) < 250 and _PAGE_REFERENCE.search(match.string, match.end()):
            if not runs or index - runs[-1][-1][0] > _MOST_LINES_BETWEEN_ENTRIES:
                runs.append([])
            runs[-1].append((index, match[1]))
    dropped: set[int] = set()
    listed: list[str] = []
    for run in runs:
        numbers = [number for _index, number in run]
        # A numbered list of equipment with quantities looks the same, but comes later and has no "2.1".
        is_list = not any("." in number for number in numbers) and any(starts[: run[0][0]])
        if len(run) >= 3 and not is_list and 2 * sum(last[n] > run[-1][0] for n in numbers) > len(run):
            dropped.update(range(run[0][0], run[-1][0] + 1))
            listed += numbers
    return [line for index, line in enumerate(lines) if index not in dropped], listed
