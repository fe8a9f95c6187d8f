import pytest

from rulebook.books.citations import Citation, read_citations
from rulebook.books.identity import identify
from rulebook.books.places import locate
from rulebook.books.splitter import Rule, split_book
from rulebook.books.syllabus import SYLLABUSES
from tests.library.books import GSR, HINDI, SWR


def rules_of(text, kind):
    return {rule.number: rule.text for rule in split_book(text, kind).rules}


def test_each_spelling_starts_a_rule_and_contents_and_headings_are_left_out():
    rules = rules_of(GSR, "gsr")
    assert list(rules)[:7] == [
        "GR 3.61",
        "SR 3.61.1",
        "GR 3.68",
        "SR 3.68.2",
        "GR 3.69",
        "SR 3.69.3",
        "GR 4.01",
    ]
    assert rules["GR 3.61"] == "Sample on fog.- Look out of the window."
    assert rules["SR 3.61.1"] == "In fog, count the detonators twice."
    assert rules["SR 3.69.3"] == "Carry the paper to the signal on foot."
    assert rules["GR 3.68"].endswith("3.69 is of the same kind.")
    assert rules["App II Annexure IV 2"].startswith("Closing:")


def test_a_rule_that_the_contents_list_and_the_book_lacks_is_reported():
    assert split_book(GSR, "gsr").missing == ()
    assert split_book(GSR.replace("3.69. Sample", "Sample"), "gsr").missing == ("GR 3.69",)


def test_a_list_is_not_taken_for_paragraphs_nor_a_running_head_for_text():
    rules = rules_of(SWR, "swr")
    assert list(rules) == ["1", "2", "2.1", "2.2", "App A 1"]
    assert rules["App A 1"] == "GATES:\nOil the hinges\nevery week."


def test_a_general_rule_carries_on_after_a_subsidiary_rule_set_within_it():
    rules = rules_of(GSR.replace("blue book.", "blue book.\n(3) Then go home."), "gsr")
    assert rules["GR 3.68"].endswith("(3) Then go home.")
    rules = rules_of(GSR.replace("blue book.", "blue book.\n(1) Date.\n(2) Time.\n(3) Cause."), "gsr")
    assert rules["SR 3.68.2"].endswith("(3) Cause.")


def test_a_book_in_hindi():
    assert identify(HINDI).slug == "gsr-nr"
    assert list(rules_of(HINDI, "gsr")) == ["GR 3.61", "SR 3.61.1", "GR 3.68"]


@pytest.mark.parametrize(
    ("written", "meant"),
    [
        ("S.R.3.69.3", ["SR 3.69.3"]),
        ("S. R. 3.68.2.", ["SR 3.68.2"]),
        ("sr 3.61.1", ["SR 3.61.1"]),
        ("3.68.", ["GR 3.68"]),
        ("३.६८", ["GR 3.68"]),
        ("SR 3.69.3 (South Central); DMK SWR App B 13", ["SR 3.69.3", "DMK SWR App B 13"]),
        ("SR 3.69.3 (दक्षिण मध्य)", ["SR 3.69.3"]),
        ("GR 16.06(b), 3.73(2)", ["GR 16.06(b)", "GR 3.73(2)"]),
        ("BRTG SWR 9.0(iv), App B 9", ["BRTG SWR 9(iv)", "BRTG SWR App B 9"]),
        ("DMK SWR App A Annexure 3(iii), 4", ["DMK SWR App A Annexure 3(iii)", "DMK SWR App A Annexure 4"]),
        ("Appendix III, 4.1(ii)", ["SR App III 4.1(ii)"]),
        ("SR 6.02.1(9)(a), (11)(a)", ["SR 6.02.1(9)(a)", "SR 6.02.1(11)(a)"]),
        ("GR 5.10-5.11; SR App III 4.4-4.5", ["GR 5.10-11", "SR App III 4.4-5"]),
        ("CR SR 16.01-1", ["CR SR 16.01.1"]),
        ("Medical Manual 514", ["Medical Manual 514"]),
    ],
)
def test_citations_are_read_as_people_write_them(written, meant):
    citations = read_citations(written)
    assert list(map(str, citations)) == meant
    assert citations == [read_citations(each)[0] for each in meant]


def test_a_range_names_each_rule_and_a_number_is_not_the_start_of_a_longer_one():
    assert read_citations("SR 14.25.1-2")[0].numbers == ["SR 14.25.1", "SR 14.25.2"]
    assert read_citations("GR 8.02-04")[0].numbers == ["GR 8.02", "GR 8.03", "GR 8.04"]
    assert read_citations("SR 3.61.1")[0].touches("SR 3.61.1.2")
    assert not read_citations("SR 3.61.1")[0].touches("SR 3.61.10")


@pytest.mark.parametrize(("clauses", "lines"), [("1", [1, 2, 3, 4]), ("2", [5]), ("3", [6]), ("12", [3])])
def test_a_list_within_a_clause_is_not_taken_for_the_later_clauses(clauses, lines):
    rule = Rule("6", "Tea.\n1. Fetch:\n1. milk\n2. sugar\n3. leaves\n2. Boil.\n3. Pour.")
    assert list(locate(Citation("swr", "", "6", tuple(clauses)), [rule]).marked) == lines
    assert not locate(Citation("swr", "", "6", ("4",)), [rule]).exact
    assert locate(Citation("swr", "", "7"), [rule]) is None


@pytest.mark.parametrize(
    ("post", "learns", "spared"),
    [
        ("sm", "1.01 3.85 13.04 15.02 15.10 15.15 18.01", "10.01 12.17 15.01 15.04 15.11 15.14"),
        ("lp", "4.64 5.09 5.23 15.05 16.08", "4.65 5.08 5.15 15.06 16.05 13.01"),
        ("pointsman", "3.12 5.01 4.42 8.10 14.17", "3.13 3.78 4.43 8.11 9.01"),
        # The readings: whole chapters, "IX" as XIV, the union of two lists, and a list where none is printed.
        ("guard", "14.08 14.17 15.05 15.25 16.03 5.02", "3.82 4.38 5.01 13.01"),
        ("switchman", "14.01 14.26 8.03", "9.01 9.16 3.78"),
        ("electric-lp", "4.65 5.01 16.11 3.49 14.03 17.03", "5.04 15.01 16.01"),
        ("gateman", "2.01 16.11 3.52 3.59 3.64", "1.01 3.51 3.65 4.01"),
        ("general-services", "4.14 17.05 5.01", "1.01 17.06 5.22"),
    ],
)
def test_each_posts_syllabus(post, learns, spared):
    numbers = {number.removeprefix("GR ") for number in SYLLABUSES[post].numbers}
    assert set(learns.split()) <= numbers
    assert not set(spared.split()) & numbers


def test_the_gateman_learns_only_the_appendix_on_gates():
    assert [number for number in SYLLABUSES["gateman"].numbers if number.startswith("App")] == ["App II"]
