"""The manual names nothing that is not there, and leaves out no page, picture, command or setting."""

import re
from pathlib import Path

import pytest

from tests.manual import interface

ROOT = Path(__file__).resolve().parents[2]
DOCS, README = ROOT / "docs", ROOT / "README.md"
PAGES = [README, *sorted(DOCS.glob("*.md"))]
_PACKAGES = "assessments|benchmarks|deploy|docs|interlocking|lineclear|rulebook|scenarios|tests|training"


def read(page):
    return page.read_text(encoding="utf-8")


def prose(page):
    return re.sub(r"^```.*?^```", "", read(page), flags=re.M | re.S)


def links(page, text=None):
    """(file, anchor) of each relative link and image."""
    for target in re.findall(r"\]\((?!\w+:)([^)]+)\)", text or prose(page)):
        path, _, anchor = target.partition("#")
        yield (page.parent / path).resolve() if path else page, anchor


def anchors(page):
    headings = re.findall(r"^#+ (.*)", prose(page), re.M)
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_its_links_images_and_paths_resolve(page):
    broken = [
        f"{path.name}#{anchor}"
        for path, anchor in links(page)
        if not path.exists() or (anchor and anchor not in anchors(path))
    ]
    paths = re.findall(rf"[` ]((?:{_PACKAGES})/[\w./-]*)[` ]", prose(page))
    assert broken + [path for path in paths if not (ROOT / path).exists()] == []


def test_the_readmes_table_names_every_page():
    table = read(README).partition("## Docs")[2]
    assert {path for path, _ in links(README, table)} == set(DOCS.glob("*.md"))


def test_every_picture_is_shown():
    assert set((DOCS / "images").iterdir()) - {path for page in PAGES for path, _ in links(page)} == set()


def test_the_commands_page_has_exactly_the_flags_of_each_command():
    spans = re.findall(r"`([^`]+)`", prose(DOCS / "commands.md"))
    for name, flags in interface.commands().items():
        usages = [span for span in spans if span.split()[0] == name]
        assert usages, name
        assert set(re.findall(r"--[\w-]+", " ".join(usages))) == set(flags), name


def test_every_setting_is_described():
    named = set(re.findall(r'_(?:env|number)\(\s*"([A-Z_]+)"', read(ROOT / "lineclear/settings.py")))
    assert "DATABASE_URL" in named
    assert {name for name in named if f"`{name}`" not in read(DOCS / "running.md")} == set()
