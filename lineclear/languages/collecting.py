"""Which text goes into which catalogue, and bringing a language's catalogues up to date."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from pathlib import Path

from django.utils.translation import to_locale

from lineclear.languages import marked, po, unmarked
from lineclear.languages.po import ROOT, Entry

# The railway's catalogue is also matched against finished sentences: see assessments.language.
RAILWAY = "assessments/locale/{}/LC_MESSAGES/django.po"
PAGES = "lineclear/locale/{}/LC_MESSAGES/django.po"
SCRIPTS = "lineclear/locale/{}/LC_MESSAGES/djangojs.po"

_SOURCES: list[tuple[str, str, Callable[[str], Iterator[Entry]]]] = [
    (RAILWAY, "rulebook/**/*.py", unmarked.in_python),
    (RAILWAY, "scenarios/**/*.py", unmarked.in_python),
    (RAILWAY, "interlocking/**/*.py", unmarked.in_python),
    (RAILWAY, "scenarios/builtin/exercises/*.yaml", unmarked.in_yaml),
    (RAILWAY, "rulebook/library/**/*.py", marked.in_python),
    (RAILWAY, "scenarios/**/*.py", marked.in_python),
    (RAILWAY, "assessments/**/*.py", marked.in_python),
    (RAILWAY, "scenarios/builtin/stations/*.yaml", unmarked.in_yaml),
    (RAILWAY, "scenarios/builtin/team/*/*.yaml", unmarked.in_yaml),
    (PAGES, "templates/**/*.html", marked.in_template),
    (PAGES, "training/**/*.py", marked.in_python),
    (PAGES, "lineclear/**/*.py", marked.in_python),
    (SCRIPTS, "lineclear/static/**/*.js", marked.in_script),
]
# The command line speaks English, and the others hold words that are read, not shown.
_LEFT_OUT = ("scenarios/management/", "rulebook/wording.py", "rulebook/hindi.py")
_HEADER = (
    "Language: {}\nContent-Type: text/plain; charset=UTF-8\nPlural-Forms: nplurals=2; plural=(n != 1);\n"
)


def collect(root: Path = ROOT) -> dict[str, list[Entry]]:
    """All the English, by catalogue. Django merges the first two, so no text is in both."""
    found: dict[str, dict[tuple[str, str], Entry]] = {RAILWAY: {}, PAGES: {}, SCRIPTS: {}}
    for catalogue, pattern, find in _SOURCES:
        for name in sorted(path.relative_to(root).as_posix() for path in root.glob(pattern)):
            if name.startswith(_LEFT_OUT) or "/migrations/" in name:
                continue
            for entry in find((root / name).read_text(encoding="utf-8")):
                home = RAILWAY if catalogue == PAGES and entry.key in found[RAILWAY] else catalogue
                kept = found[home].setdefault(entry.key, entry)
                kept.plural = kept.plural or entry.plural
                if name not in kept.sources:
                    kept.sources.append(name)
    return {catalogue: list(entries.values()) for catalogue, entries in found.items()}


def updated(language: str, english: dict[str, list[Entry]], root: Path = ROOT) -> dict[Path, list[Entry]]:
    """Each catalogue as it should be: its header, then all the English with what is already translated."""
    paths = {catalogue: root / catalogue.format(to_locale(language)) for catalogue in english}
    held = {
        catalogue: {entry.key: entry for entry in po.read(path)} if path.exists() else {}
        for catalogue, path in paths.items()
    }
    anywhere = {key: entry for some in held.values() for key, entry in some.items() if entry.is_translated}
    catalogues = {}
    for catalogue, path in paths.items():
        entries = [held[catalogue].get(("", ""), Entry("", translations=[_HEADER.format(language)]))]
        for entry in english[catalogue]:
            old = held[catalogue].get(entry.key) or anywhere.get(entry.key)
            kept = old if old and old.plural == entry.plural else entry
            entries.append(replace(kept, sources=entry.sources))
        catalogues[path] = entries
    return catalogues
