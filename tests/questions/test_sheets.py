from datetime import date, time, timedelta
from types import SimpleNamespace

import pytest

from assessments.questions.content import Kind
from assessments.questions.exchange.shown import as_shown
from tests.questions.files import cause, credits, keyed, only, read, workbook


def rights(reading):
    return [max(credits(entry.content), key=credits(entry.content).get) for entry in reading.entries]


@pytest.mark.parametrize("keys", [(1, 2), (0, 1), (1, 3)])
def test_a_numbered_key_is_not_read_until_its_counting_is_stated(keys):
    reading = read("q.xlsx", workbook(Paper=keyed(*keys)))
    [query] = reading.queries
    assert (reading.entries, query.is_settled) == ([], False)
    assert (query.sheet, query.smallest, query.largest) == ("Paper", *map(str, keys))
    assert {each.name: each.marks for each in query.readings} == {"0": "Green", "1": "Red"}


def test_each_sheet_counts_as_it_is_said_to():
    book = workbook(Old=keyed(1, 2), New=keyed(1, 2))
    assert rights(read("q.xlsx", book, keys_from={"old": "0", "*": "1"})) == [
        "Green",
        "White",
        "Red",
        "Green",
    ]
    assert "no sheet called “Older”" in cause("q.xlsx", book, keys_from={"Older": "0"})


@pytest.mark.parametrize(
    ("keys", "stated"), [((1, 0), "1"), ((1, 3), "0"), ((0, 3), "0"), ((0, 3), "1"), ((1, 2), "text")]
)
def test_a_counting_that_the_keys_contradict_is_refused(keys, stated):
    reading = read("q.xlsx", workbook(Paper=keyed(*keys)), keys_from={"Paper": stated})
    assert reading.entries == []
    assert reading.queries[0].refusal


def test_a_key_that_no_counting_reads_is_only_its_own_rows_fault():
    reading = read("q.xlsx", workbook(Paper=keyed(1, 9, "Deleted", None)), keys_from={"*": "1"})
    assert (rights(reading), [fault.place.line for fault in reading.faults]) == (["Red"], [3, 4, 5])


def test_a_number_may_be_the_option_itself():
    text = "question,a,b,c,answer\nBeats?,3,2,1,1\n"
    assert {r.name: r.marks for r in read("q.csv", text).queries[0].readings} == {
        "0": "2",
        "1": "3",
        "text": "1",
    }
    assert rights(read("q.csv", text, keys_from={"*": "text"})) == ["1"]


@pytest.mark.parametrize("key", ["B", "b)", "(b)", "Option B", "Option2", "green", "ख"])
def test_other_keys_need_no_asking(key):
    assert rights(read("q.xlsx", workbook(Paper=keyed(key)))) == ["Green"]


def test_a_letter_is_not_guessed_at_where_other_keys_are_words():
    text = "question,a,b,answer\nClass?,B,A,A\n"
    assert rights(read("q.csv", text)) == ["B"]
    assert "letter of one option and the words of another" in cause("q.csv", text + "Lamp?,Red,Green,Red\n")


@pytest.mark.parametrize(
    "text",
    [
        "Paper 1\n\nS.No;Correct Answer;QUESTION;Choice A;Choice B\n1;B;Lamp?;Red;Green\n",
        "Lamp?\tRed\tGreen\tB\n",
        "1,Lamp?,Red,Green,B\n",
    ],
)
def test_layouts(text):
    content = only("q.csv", text)
    assert (content.text.en, credits(content)) == ("Lamp?", {"Red": 0, "Green": 1})


@pytest.mark.parametrize(
    ("row", "kind", "earned"),
    [
        (',Q,x,y,z,"A, C"', Kind.MULTIPLE, {"x": 0.5, "y": 0, "z": 0.5}),
        (",Q,,,,FALSE", Kind.TRUE_FALSE, {"True": 0, "False": 1}),
        ("True or false,Q,False,True,,A", Kind.TRUE_FALSE, {"True": 0, "False": 1}),
        ("number,Q,,,,2", Kind.NUMBER, {"2": 1}),
        ("Short answer,Q,crimson,,,red", Kind.SHORT, {"red": 1, "crimson": 1}),
    ],
)
def test_kinds(row, kind, earned):
    content = only("q.csv", f"kind,question,a,b,c,answer\n{row}")
    assert (content.kind, credits(content)) == (kind, earned)


@pytest.mark.parametrize(
    ("row", "said"),
    [
        (",Q,,,,2", "no options"),
        (",Q,x,,z,C", "An option is empty"),
        ("riddle,Q,x,y,z,A", "“riddle”"),
        ('single,Q,x,y,z,"A, B"', "one right option"),
        ("ordering,Q,x,y,z,CBA", "Leave the answer empty"),
        (",Q,x,y,z,B,100; 0; 0", "weights and the answer disagree"),
        (",Q, with a comma,x,y,z,A,B", "more cells"),
        (',"Q,x,y,z,A', "quotation mark"),
    ],
)
def test_faults(row, said):
    fault = cause("q.csv", f"kind,question,a,b,c,answer,weights\n{row}")
    assert fault.startswith("line 2: ")
    assert said in fault


def test_a_formula_without_a_value_is_not_an_option():
    assert "never calculated" in cause("q.xlsx", workbook(Paper=[["Lamp?", "=1+1", "Red", "A"]]))


@pytest.mark.parametrize(
    ("value", "pattern", "shown"),
    [
        (15, "General", "15"),
        (0.1 + 0.2, "General", "0.3"),
        (0.85, "0%", "85%"),
        (1, "0%", "100%"),
        (0.125, "0.0%", "12.5%"),
        (2.5, "0.00", "2.50"),
        (-2.5, "0", "-3"),
        (7, "000", "007"),
        (2, "@", "2"),
        (1200, '#,##0" m"', "1,200 m"),
        (150000, r"[$₹-4009]\ ##\,##\,##0", "₹ 1,50,000"),
        (1.5, "# ?/?", "1 1/2"),
        (True, "General", "TRUE"),
        (date(2026, 5, 16), "d-mmm", "16-May"),
        (date(2026, 5, 6), "mm-dd-yy", "06-05-2026"),
        (time(8, 5), "h:mm", "8:05"),
        (time(16, 0), "hh:mm AM/PM", "04:00 PM"),
        (timedelta(hours=30), "[h]:mm:ss", "30:00:00"),
    ],
)
def test_a_cell_is_read_as_the_sheet_shows_it(value, pattern, shown):
    assert as_shown(SimpleNamespace(value=value, number_format=pattern, data_type="n")) == shown


def test_a_sheet_of_notes_is_passed_over_but_a_table_is_not():
    assert credits(only("q.xlsx", workbook(Notes=[["Set by", "the school"]], Paper=keyed("A"))))["Red"] == 1
    table = [["Lamp?", "Red", "Green", "unknown"]]
    assert "sheet “Other”: No questions" in cause("q.xlsx", workbook(Other=table, Paper=keyed("A")))
