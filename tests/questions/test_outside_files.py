"""Other people's files, against the counts in their SOURCES.md."""

import re
from collections import Counter

import pytest

from assessments.questions.content import Kind
from assessments.questions.dealing import deal
from assessments.questions.models import Question
from tests.questions.files import credits, imported, read

pytestmark = pytest.mark.django_db
FROM_0 = {
    "AOM04052025_70": 110,
    "AOM18052025_70": 110,
    "AOM01062025_70": 110,
    "ACM_PART_B&C": 90,
    "AOM04082024_30": 175,
}
FROM_1 = {
    "AOM25062023_30": 175,
    "AOM20112022_30": 175,
    "AOM19022023_70": 110,
    "AOM05032023_70": 110,
    "AUTO": 10,
    "Sheet1": 61,
}
KEYS_FROM = dict.fromkeys(FROM_0, "0") | dict.fromkeys(FROM_1, "1")
WORKBOOK = "ir-departmental-mcq.xlsx"


@pytest.fixture
def outside(shared):
    return lambda name: (name, (shared / "outside/questions" / name).read_bytes())


@pytest.mark.parametrize(
    ("name", "kinds"),
    [
        (
            "peg-giftFormatPhpExamples.gift",
            {"choice": 4, "short": 2, "number": 2, "true-false": 1, "matching": 1},
        ),
        ("peg-options1.gift", {"choice": 8, "short": 4, "number": 1, "true-false": 1}),
        ("peg-numerical1.gift", {"number": 10}),
        ("peg-escapeAll.gift", {"choice": 1}),
        ("moodle-questions.aiken.txt", {"choice": 2}),
        ("moodle-multichoice.xml", {"choice": 1}),
    ],
)
def test_counts(outside, name, kinds):
    total = sum(kinds.values())
    assert imported(*outside(name)).counts == {"created": total, "updated": 0, "unchanged": 0}
    held = Question.objects.values_list("current__kind", flat=True)
    assert Counter("choice" if kind in (Kind.SINGLE, Kind.MULTIPLE) else kind for kind in held) == kinds
    assert imported(*outside(name)).counts == {"created": 0, "updated": 0, "unchanged": total}


def letters(reading):
    return ["ABCD"[list(credits(entry.content).values()).index(1)] for entry in reading.entries]


def test_aiken(outside):
    good, bad = read(*outside("moodle-questions.aiken.txt")), read(*outside("moodle-aiken_errors.txt"))
    assert letters(good) == ["B", "A"]
    assert '<html class="cool"> &' in good.entries[1].content.text.en
    assert (letters(bad), [fault.place.line for fault in bad.faults]) == (["A", "B"], [3, 5, 7, 18])


def test_escapes(outside):
    assert credits(read(*outside("peg-escapeAll.gift")).entries[0].content) == dict.fromkeys("~=#{}:", 0) | {
        "\\": 1
    }


def test_moodle(outside):
    reading = read(*outside("moodle-multichoice.xml"))
    [entry] = reading.entries
    assert (entry.heading, entry.content.kind, len(entry.content.options)) == (
        "Default for C1",
        Kind.MULTIPLE,
        5,
    )
    assert {city: share for city, share in credits(entry.content).items() if share} == {
        "London": 0.5,
        "Paris": 0.5,
    }
    assert any("Hints" in note for note in reading.notes)
    [fault] = read(*outside("moodle-error_invalid_grades.xml")).faults
    assert "not 100. The file gives 33, " in fault.cause


def test_the_railway_workbook_is_asked_about_sheet_by_sheet(outside):
    reading = read(*outside(WORKBOOK))
    assert reading.entries == []
    possible = {
        q.sheet: "".join(each.name for each in q.readings if not each.against) for q in reading.queries
    }
    assert possible == KEYS_FROM


def test_the_railway_workbook(outside):
    reading = read(*outside(WORKBOOK), keys_from=KEYS_FROM)
    assert Counter(each.place.sheet for each in (*reading.entries, *reading.faults)) == FROM_0 | FROM_1
    assert Counter(re.search("“(.*)”", f.cause)[1] for f in reading.faults) == {
        "eliminated": 4,
        "Deleted": 11,
    }
    at = {(entry.place.sheet, entry.place.line): credits(entry.content) for entry in reading.entries}
    assert at["ACM_PART_B&C", 2]["Kapil Dev"] == at["AOM20112022_30", 2]["Centralised Traffic Control"] == 1
    assert list(at["ACM_PART_B&C", 76]) == ["80%", "75%", "50%", "100%"]
    assert list(at["AOM19022023_70", 65]) == ["16:00", "18:00", "20:00", "8:00"]
    assert {"16-May", "TRUE"} <= {*at["AOM18052025_70", 72], *at["AOM01062025_70", 58]}

    # Wider and simpler than the patterns under test.
    of_the_rest = re.compile(r"\b(all|none)\b.*\b(above|these|options?)\b|^none$", re.I)
    by_label = re.compile(
        r"\b(both|either|only)\b.*\([a-d1-4]\)|^([A-D1-4]|I+)(, | & | and )([A-D1-4]|I+|IV)\b", re.I
    )
    pinned = 0
    for entry in reading.entries:
        texts = [option.words.en for option in entry.content.options]
        for place, text in enumerate(texts):
            for order in (
                (deal(entry.content, seed).options for seed in range(3))
                if of_the_rest.search(text) or by_label.search(text)
                else ()
            ):
                assert (order[place], set(order[:place])) == (place, set(range(place))), texts
                assert order == (0, 1, 2, 3) or not by_label.search(text), texts
                pinned += 1
    assert pinned > 3 * 300


def test_the_railway_workbook_is_imported_once(outside):
    first = imported(*outside(WORKBOOK), keys_from=KEYS_FROM, skip_bad=True).counts
    assert (first["created"] + first["unchanged"], first["skipped"]) == (1236 - 15, 15)
    assert (
        Question.objects.count() == first["created"] < 1236 - 15 - FROM_1["Sheet1"]
    )  # which repeats another
    again = imported(*outside(WORKBOOK), keys_from=KEYS_FROM, skip_bad=True).counts
    assert again == {"created": 0, "updated": 0, "unchanged": 1236 - 15, "skipped": 15}
