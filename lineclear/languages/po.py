"""Reads, writes and compiles gettext catalogues. The wheel's build uses it too, so it imports no Django."""

import ast
import hashlib
import json
import os
import re
import struct
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
PLACEHOLDER = re.compile(r"%%|%(?:\(\w+\))?[sd]|\{\w+\}")
_LINE = re.compile(r'(msgctxt|msgid_plural|msgid|msgstr(?:\[\d\])?)?\s*(".*")')


class CatalogueError(ValueError):
    """A catalogue that cannot be read."""


@dataclass
class Entry:
    english: str
    context: str = ""
    plural: str = ""
    translations: list[str] = field(default_factory=list)
    sources: list[str] = field(default_factory=list)
    comments: list[str] = field(default_factory=list)  # the translator's own
    fuzzy: bool = False

    @property
    def key(self) -> tuple[str, str]:
        return self.context, self.english

    @property
    def is_translated(self) -> bool:
        return bool(self.translations) and all(self.translations) and not self.fuzzy

    @property
    def placeholders_agree(self) -> bool:
        wanted = _placeholders(self.plural or self.english)
        return all(_placeholders(each) == wanted for each in self.translations)


def _placeholders(text: str) -> list[str]:
    found = PLACEHOLDER.findall(text)
    # A lone sign would be taken for the start of a placeholder.
    return sorted(found + re.findall(r"[%{}]", PLACEHOLDER.sub("", text)) * bool(found))


def read(path: Path) -> list[Entry]:
    """The header comes first, as the entry with no English."""
    entries: list[Entry] = []
    parts: dict[str, str] = {}
    notes: list[str] = []
    keyword = ""
    try:
        lines = path.read_text(encoding="utf-8-sig").split("\n")
    except UnicodeDecodeError:
        raise CatalogueError(f"{path} is not saved as UTF-8.") from None
    for number, line in enumerate([*map(str.strip, lines), "#"], 1):
        if keyword.startswith("msgstr") and line.startswith(("#", "msgid", "msgctxt")):
            entries.append(_entry(parts, notes))
            parts, notes, keyword = {}, [], ""
        if line.startswith("#"):
            notes.append(line)
        elif line:
            match = _LINE.fullmatch(line)
            keyword = (match[1] or keyword) if match else ""
            text = _unquoted(match[2]) if match else None
            if not keyword or text is None:
                raise CatalogueError(f"{path}, line {number}: expected msgid or msgstr, and text in quotes.")
            parts[keyword] = parts.get(keyword, "") + text
    return entries


def _unquoted(quoted: str) -> str | None:
    if "\\" not in quoted and quoted.count('"') == 2:
        return quoted[1:-1]
    try:
        text = ast.literal_eval(quoted)
    except (SyntaxError, ValueError):
        return None
    return text if isinstance(text, str) else None


def _entry(parts: dict[str, str], notes: list[str]) -> Entry:
    return Entry(
        parts.get("msgid", ""),
        parts.get("msgctxt", ""),
        parts.get("msgid_plural", ""),
        [text for keyword, text in parts.items() if keyword.startswith("msgstr")],
        [source for note in notes if note.startswith("#:") for source in note.split()[1:]],
        [note[2:] for note in notes if note.startswith("# ")],
        any(note.startswith("#,") and "fuzzy" in note for note in notes),
    )


def written(entries: Iterable[Entry]) -> str:
    return "\n".join("".join(f"{line}\n" for line in _lines(entry)) for entry in entries)


def _lines(entry: Entry) -> Iterator[str]:
    def quoted(text: str) -> str:
        pieces = text.splitlines(keepends=True) if "\n" in text else []
        return "\n".join(
            json.dumps(each, ensure_ascii=False) for each in (["", *pieces] if pieces else [text])
        )

    yield from (f"# {comment}" for comment in entry.comments)
    if entry.sources:
        yield f"#: {' '.join(entry.sources)}"
    if entry.fuzzy:
        yield "#, fuzzy"
    if entry.context:
        yield f"msgctxt {quoted(entry.context)}"
    yield f"msgid {quoted(entry.english)}"
    if entry.plural:
        yield f"msgid_plural {quoted(entry.plural)}"
        for form, text in enumerate(entry.translations or ["", ""]):
            yield f"msgstr[{form}] {quoted(text)}"
    else:
        yield f"msgstr {quoted(entry.translations[0] if entry.translations else '')}"


def compiled(entries: Iterable[Entry], stamp: str = "") -> bytes:
    """An entry whose placeholders are wrong is left out: English is better than a broken page."""
    table = {b"": b"Content-Type: text/plain; charset=UTF-8\n"}
    for entry in entries:
        if not entry.english:
            table[b""] = "".join(entry.translations).encode()
        elif entry.is_translated and entry.placeholders_agree:
            key = f"{entry.context}\x04" * bool(entry.context) + entry.english
            key += f"\0{entry.plural}" * bool(entry.plural)
            table[key.encode()] = "\0".join(entry.translations).encode()
    texts = [*sorted(table), *(table[key] for key in sorted(table))]
    offset = 28 + 8 * len(texts)
    index = [struct.pack("<7I", 0x950412DE, 0, len(table), 28, 28 + 8 * len(table), 0, offset)]
    for text in texts:
        index.append(struct.pack("<2I", len(text), offset))
        offset += len(text) + 1
    return b"".join(index) + b"\0".join([*texts, stamp.encode()])


def catalogues(root: Path = ROOT) -> list[Path]:
    return [
        path
        for package in ("assessments", "lineclear")
        for path in sorted(root.glob(f"{package}/locale/*/LC_MESSAGES/*.po"))
    ]


def compile_if_stale(source: Path) -> Path:
    """A compiled catalogue ends with the digest of its source, so that no file date is trusted."""
    target, stamp = source.with_suffix(".mo"), hashlib.sha256(source.read_bytes()).hexdigest()
    if not (target.exists() and target.read_bytes().endswith(stamp.encode())):
        draft = target.with_suffix(f".{os.getpid()}.mo")  # several processes may start together
        draft.write_bytes(compiled(read(source), stamp))
        draft.replace(target)
    return target
