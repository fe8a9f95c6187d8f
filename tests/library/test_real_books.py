"""Against the five books that the product was written from. Skipped where they are absent."""

import re
from difflib import SequenceMatcher

import pytest

from assessments.rules.summaries import summaries
from rulebook.books.citations import read_citations
from rulebook.books.identity import Identity
from rulebook.books.places import locate
from rulebook.books.syllabus import SYLLABUSES
from rulebook.library import finding
from rulebook.library.importing import import_book
from scenarios.library import built_in_stations

SCR = Identity("gsr", "SCR", "SCR")


def letters(text):
    return re.sub("[^a-z]", "", text.lower())


@pytest.fixture(scope="module")
def source(shared):
    return (shared / "sources" / "gsr-scr-2020.txt").read_text(encoding="utf-8")


@pytest.fixture(scope="module")
def contents(source):
    """Read apart from the splitter, by this file's own tabs."""
    pages = source[source.index("TABLE OF CONTENTS") : source.index("RECORD OF AMENDMENT SLIPS AND")]
    return dict(re.findall(r"^(\d+\.\d\d)\.?\s+([^\t\n]+)", pages, re.M))


def test_the_general_rules_in_the_contents_are_found_with_their_own_text(real_books, source, contents):
    rules = {rule.number: rule.text for rule in real_books[SCR]}
    body = re.sub(r"<[^<>]*>", "", source[source.rindex("RECORD OF AMENDMENT SLIPS AND") :])
    body = letters(re.sub(r"(?im)^.{0,20}page no\b.*|^blank$", "", body))
    wrong, at = [], 0
    for number, subject in contents.items():
        text, subject = rules.get(f"GR {number}", ""), letters(subject)
        is_titled = SequenceMatcher(None, subject, letters(text)[: len(subject)]).ratio() > 0.8
        swallows = re.search(r"^(S\.? ?R\W*\d|\d+\.\d\d\.? [A-Z]|CHAPTER)", text.partition("\n")[2], re.M)
        place = at
        for line in text.split("\n"):  # each stands in the book, in order, after the rule before
            place = body.find(letters(line), place) if place >= 0 else place
        if not is_titled or swallows or place < 0 or len(letters(text)) <= len(subject):
            wrong.append(number)
        at = max(at, place)
    print(f"{len(contents) - len(wrong)} of {len(contents)}; not: {wrong}")
    assert len(contents) > 340
    assert len(wrong) <= 0.02 * len(contents), wrong


def test_every_rule_in_a_syllabus_is_in_the_contents(contents):
    general = {n[3:] for syllabus in SYLLABUSES.values() for n in syllabus.numbers if n.startswith("GR ")}
    assert general == {number for number in contents if number.split(".")[0] not in ("10", "11", "12")}


def test_all_five_import_and_every_citation_resolves_to_its_clause(db, shared):
    paths = sorted((shared / "sources").glob("*.txt"))
    reports = [import_book(path.read_bytes(), path.name) for path in paths]
    assert {report.book.slug[:9] for report in reports} == {
        "gsr-scr",
        "swr-dmk",
        "swr-brtg",
        "gwi-st-59",
        "handbook-",
    }
    assert not [report.missing for report in reports if report.missing]
    made_up = {yard.station.code for yard in built_in_stations()} - {"DMK", "BRTG"}
    elsewhere = ("Medical Manual", "RBE", *(f"{code} SWR" for code in made_up))
    cited = [citation for citation in summaries() if not str(citation).startswith(elsewhere)]
    assert len(cited) > 300
    found = {str(citation): finding.resolve(citation) for citation in cited}
    assert [name for name, places in found.items() if not places or not all(p.exact for p in places)] == []


@pytest.mark.parametrize(
    ("written", "has", "lacks"),
    [
        ("GR 14.07(3)", "fraction", "responsible"),
        ("GR 6.03(1)(i)(f)", "recalled", "approaching"),
        ("SR 6.02.3(5)", "30 minutes", "VHF"),
        ("SR 6.02.4(5)", "no other train", "flasher"),
        ("GR 1.02(7)", "axle counter", "authority"),
        ("SR 3.78.2(g)", "3 months", "promotion"),
        ("Appendix XI, II.1.1", "panels", "lever"),
        ("SR App II Annexure V 2(iii)-(iv)", "permission", "obtaining"),
        ("BRTG SWR 9.0(iii)", "DELAYED", "endorsement"),
        ("BRTG SWR 9.0(iv)", "REPORTING", "accident"),
        ("BRTG SWR App B 12", "RESETTING", "SIGNAL LIGHTS"),
        ("BRTG SWR App D 1.1", "ASSURANCE", "COLLISION"),
        ("DMK SWR 6.3.1", "RESTORATION", "SIMULTANEOUS"),
        ("DMK SWR App A Annexure 2(a)(v)", "Tail", "Failure"),
        ("ST-59 GWI 1.4(5)2", "OHE", "ACTION IN EMERGENCY"),
        ("CR SR 16.01-1", "AOM", "16.02"),
        ("Gate instructions, para 24", "आश्वासन", "नामवरी"),
    ],
)
def test_citations_that_could_land_nearby_land_on_their_subject(real_books, written, has, lacks):
    (citation,) = read_citations(written)
    (rules,) = [
        r
        for book, r in real_books.items()
        if citation.code in (book.code, book.zone) or (book == SCR and not citation.code)
    ]
    place = locate(citation, rules)
    lines = place.rules[0].text.split("\n")
    text = " ".join(lines[n] for n in place.marked or range(len(lines)))
    assert has in text
    assert lacks not in text
