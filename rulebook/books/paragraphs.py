"""Numbered paragraphs, as in working rules and in a G&SR's appendices."""

import re
from bisect import bisect
from collections.abc import Iterator
from difflib import SequenceMatcher

from rulebook.books.lines import DIGITS

APPENDIX = re.compile(r"(?:APPENDIX|Appendix|परिशिष्ट)[-–\s'‘’`\"“]*([IVX]+|[A-Z])(?![A-Za-z])['’`\"”]?(.*)")
_ANNEXURE = re.compile(r"(?:ANNEXURE|Annexure)[-– ]*([IVX]+|[A-Z]|\d{1,2})?")
_DIVISION = re.compile(r"([IVX]{1,4})\. ([A-Z][A-Z &/-]{5,}.*)")
_NUMBERED = re.compile(r"(\d{1,2}(?:\.\d{1,2}){0,5})(\.\s*|\s+|$)(?!\d{2}|\d\.\d)(.*)")
_MOST_SKIPPED = 3

Piece = tuple[str, str]  # a rule's number, and one of its lines


def _is_title(words: str) -> bool:
    return words[:24].isupper() or (len(words) < 140 and words.rstrip("-–— ").endswith(":"))


def _follows(number: tuple[int, ...], current: tuple[int, ...]) -> bool:
    for level, (new, old) in enumerate(zip(number, (*current, 0, 0, 0, 0, 0, 0), strict=False)):
        if new != old:
            return 0 < new - old <= _MOST_SKIPPED and all(n <= _MOST_SKIPPED for n in number[level + 1 :])
    return number == current  # a number printed twice


def _numbered(part: str, lines: list[str]) -> Iterator[Piece]:
    """The difficulty is that a list inside paragraph 2 has an item "3.", just like the next paragraph."""
    current: tuple[int, ...] = ()
    item, list_of_titles = 0, False
    matches = [None if line.count("\t") > 1 else _NUMBERED.match(line.translate(DIGITS)) for line in lines]
    dotted = [(i, tuple(map(int, m[1].split(".")))) for i, m in enumerate(matches) if m and "." in m[1]]
    for index, (line, match) in enumerate(zip(lines, matches, strict=True)):
        if match and ("." in match[1] + match[2] or _is_title(match[3])):
            number, words = tuple(map(int, match[1].split("."))), line[match.start(3) :]
            if len(number) > 1:
                number = number[:-1] if number[-1] == 0 else number
                opens = _follows(number, current) and not re.match(r"[a-z]{2}|m\b", words)
            else:
                in_list = item and number[0] == item + 1 and (list_of_titles or not _is_title(words))
                step = number[0] - (current or (0,))[0]
                ahead = dotted[bisect(dotted, (index,)) :][:1]
                if ahead and ahead[0][1][:1] == current[:1] and ahead[0][1] > current:
                    in_list = True  # 1.6 is still to come, so this "2." is within 1.5
                opens = not in_list and (step == 1 or (step == 2 and _is_title(words)))
                if not opens:
                    list_of_titles = _is_title(words) if number[0] == 1 else list_of_titles
                    item = number[0]
            if opens:
                line = line if number == current else words
                current, item = number, 0
        yield f"{part} {'.'.join(map(str, current))}".strip(), line


def _listed_appendices(lines: list[str]) -> dict[int, tuple[str, str]]:
    """The lines that only list the appendices: three or more close together, each with its title."""
    found = [(i, m[1], m[2]) for i, line in enumerate(lines) if (m := APPENDIX.match(line)) and m[2].strip()]
    listed: dict[int, tuple[str, str]] = {}
    for three in zip(found, found[1:], found[2:], strict=False):
        if three[2][0] - three[0][0] <= 4 and all(re.match(r"\s*[:\t–-]", each[2]) for each in three):
            listed |= {index: (name, title.strip(" :\t–-").upper()) for index, name, title in three}
    return listed


def _unheaded(line: str, before: list[str], to_come: dict[str, str], numbered: bool) -> str:
    """Some files lose their appendix headings.

    Each then shows by its listed title, by a new "1.0", or by following one that is only a title and "NIL".
    """
    following = next(iter(to_come), "")
    for name, title in to_come.items():
        length = min(len(line), len(title))
        if length >= 20 and not line[0].isdigit() and (line.isupper() or name == following):
            if SequenceMatcher(None, line[:length].upper(), title[:length]).ratio() > 0.7:
                return name
    was_nil = len(before) == 2 and before[1].strip("= ") == "NIL"
    return following if was_nil or (numbered and re.match(r"1\.0\b", line)) else ""


def split_paragraphs(lines: list[str]) -> Iterator[Piece]:
    listed = _listed_appendices(lines)
    headed = {m[1] for i, line in enumerate(lines) if i not in listed and (m := APPENDIX.match(line))}
    to_come: dict[str, str] = {}
    parts: dict[str, list[str]] = {}
    appendix = part = ""
    numbered = False
    for index, line in enumerate(lines):
        if index in listed:
            if listed[index][0] not in headed:
                to_come.setdefault(*listed[index])
        elif (match := APPENDIX.match(line)) and (line.isupper() or not match[2].strip()):
            if f"App {match[1]}" not in parts:  # or else it is a running head
                appendix = part = f"App {match[1]}"
                parts[part] = []
            if not (line := match[2].strip(" :\t–-")):
                continue
        elif match := _ANNEXURE.fullmatch(line):
            part = f"{appendix} Annexure {match[1] or ''}".strip()
            continue
        elif appendix and (match := _DIVISION.fullmatch(line)) and match[2].isupper():
            part, line = f"{appendix} {match[1]}", match[2]
        elif name := _unheaded(line, parts.get(part, []), to_come, numbered):
            appendix = part = f"App {name}"
            to_come, numbered = {later: title for later, title in to_come.items() if later > name}, False
        numbered = numbered or bool(_NUMBERED.match(line))
        parts.setdefault(part, []).append(line)
    for part, held in parts.items():
        yield from _numbered(part, held)
