import io
import json

import pytest
from django.core.management import CommandError, call_command
from fpdf import FPDF
from PIL import Image

from rulebook.books.citations import read_citations
from rulebook.books.searching import terms_of
from rulebook.library import finding
from rulebook.library.importing import withdraw
from rulebook.library.models import Book, Edition, Rule
from tests.library.books import GSR, HINDI, SWR, pdf_of


@pytest.fixture
def run(db, tmp_path):
    def run(content, *options):
        path, out = tmp_path / "book", io.StringIO()
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        call_command("import", "rulebook", path, "--json", *options, stdout=out)
        return json.loads(out.getvalue())

    return run


def scan():
    pdf = FPDF()
    pdf.set_font("Helvetica")
    pdf.add_page()
    pdf.image(Image.new("L", (40, 40)))
    pdf.cell(text="Scanned by a phone")
    return bytes(pdf.output())


def test_a_dry_run_saves_nothing_and_a_second_import_changes_nothing(run):
    assert run(SWR, "--dry-run") == {"created": 5, "updated": 0, "unchanged": 0}
    assert not Book.objects.exists()
    assert run(SWR) == {"created": 5, "updated": 0, "unchanged": 0}
    assert run(SWR) == {"created": 0, "updated": 0, "unchanged": 5}
    assert Edition.objects.get().book.slug == "swr-smp"


@pytest.mark.parametrize(
    "content",
    [pdf_of(GSR), GSR.encode("utf-16"), GSR.encode("utf-8-sig"), GSR.replace("\n", "\r\n").encode()],
    ids=["pdf", "utf-16", "bom", "crlf"],
)
def test_the_same_book_saved_another_way_has_the_same_rules(run, content):
    size = run(GSR)["created"]
    assert run(content) == {"created": 0, "updated": 0, "unchanged": size}


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (scan(), "is a scan"),
        (pdf_of(GSR)[:300], "damaged"),
        (b"", "empty"),
        (b"PK\x03\x04", "neither a PDF nor plain text"),
        (GSR.replace("kettle", "café").encode("cp1252"), "Line 15 is not UTF-8"),
        (b"1. Tea:\n2. Milk:\n", "Use --book"),
        (b"SOUTHERN RAILWAY GENERAL RULES\nNone yet.", "No numbered rules"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_bad_file_is_refused_with_its_cause(run, content, cause):
    with pytest.raises(CommandError, match=cause):
        run(content)
    assert not Book.objects.exists()


def test_a_book_can_be_named(run):
    with pytest.raises(CommandError, match="kind and code"):
        run(SWR, "--book", "novel")
    run("1. Tea:\n2. Milk:\n", "--book", "swr-abc")
    assert Book.objects.get().code == "ABC"


def test_a_failure_part_way_leaves_the_last_edition_in_use(imported, monkeypatch):
    imported(GSR)
    monkeypatch.setattr(Rule.objects, "bulk_create", lambda *args, **kwargs: 1 / 0)
    with pytest.raises(ZeroDivisionError):
        imported(GSR.replace("blue", "green"))
    assert Edition.objects.get().is_current


def test_a_new_edition_is_compared_and_can_be_withdrawn(imported):
    first = imported(GSR).edition
    second = imported(GSR.replace("blue", "green").replace("SR 3.61.1", "SR 3.61.2")).edition
    assert second.changes == {"added": ["SR 3.61.2"], "changed": ["SR 3.68.2"], "removed": ["SR 3.61.1"]}
    assert "green" in finding.current_rules().get(number="SR 3.68.2").text
    withdraw(second)
    assert "blue" in finding.current_rules().get(number="SR 3.68.2").text
    withdraw(first)
    assert not Book.objects.exists()


def test_a_chapter_does_not_replace_the_whole_book(run):
    run(GSR)
    with pytest.raises(CommandError, match="Import the whole book"):
        run(GSR[: GSR.index("B. Broken")])


def test_another_zones_book_answers_for_a_general_rule_but_not_a_subsidiary_one(imported):
    imported(GSR.replace("SOUTH CENTRAL", "EAST COAST"))
    general, subsidiary = read_citations("GR 3.68; SR 3.68.2")
    assert finding.resolve(general)
    assert not finding.resolve(subsidiary)
    assert finding.namesakes(subsidiary)


@pytest.mark.parametrize(
    ("query", "found"),
    [
        ("BLUE failures", {"SCR SR 3.68.2"}),
        ("blue kettle", set()),
        ("ettle", set()),
        ("%", set()),
        ("कांटे", {"NR GR 3.68"}),
        ("खराब चाय", {"NR GR 3.68"}),
        ("झण्डी", {"NR SR 3.61.1"}),
        ("कोहरे में पटाखे", {"SCR SR 3.61.1"}),
        ("fog", {"SCR GR 3.61", "SCR SR 3.61.1", "NR GR 3.61"}),
    ],
)
def test_search_by_words_in_either_language(imported, query, found):
    imported(GSR)
    imported(HINDI)
    assert {f"{rule.edition.book.code} {rule.number}" for rule in finding.by_words(terms_of(query))} == found
