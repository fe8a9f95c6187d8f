import io

import openpyxl
import pypdfium2
import pytest

from assessments.exams import analysis
from assessments.exams.statistics import Answered, analyse, bands
from assessments.questions import services as bank
from tests.exams.conftest import choice, url
from tests.exams.test_marking_and_release import first_version, rule


def answered(*groups):
    """Each group is (how many, the option chosen, their score on the rest). Option 0 is right."""
    return [Answered(option == 0, rest, frozenset({option})) for n, option, rest in groups for _ in range(n)]


def test_discrimination_is_the_point_biserial_correlation():
    # Means of 0.7 and 0.3 and a deviation of 0.25: (0.7 - 0.3) / 0.25 * sqrt(0.5 * 0.5) = 0.8.
    sound = analyse(answered((3, 0, 0.85), (3, 0, 0.55), (3, 1, 0.45), (3, 1, 0.15)), [True, False])
    assert (sound.difficulty, sound.discrimination, sound.is_suspect) == (0.5, pytest.approx(0.8), False)
    assert (sound.picks, sound.top_picks) == ([6, 6], [6, 0])


@pytest.mark.parametrize(
    ("groups", "suspect"),
    [
        ([(5, 1, 0.9), (5, 0, 0.2)], True),
        ([(4, 1, 0.9), (5, 0, 0.2)], False),  # too few to say
        ([(10, 0, 0.5)], False),
        ([(10, 1, 0.5)], True),
        (
            [(2, 1, 1), (1, 0, 1), (3, 0, 0.9), (4, 1, 0.1)],
            True,
        ),  # discriminates, but the best prefer another
        ([(1, 1, 1), (2, 0, 1), (3, 0, 0.9), (4, 1, 0.1)], False),
    ],
)
def test_which_keys_are_suspect(groups, suspect):
    assert analyse(answered(*groups), [True, False]).is_suspect is suspect


def test_where_all_score_alike_there_is_no_discrimination():
    # Twelve tenths, divided by twelve, is not quite a tenth in floating point.
    assert analyse([Answered(0.1, 0.7)] * 12).discrimination is None
    assert analyse(answered((6, 0, 0.1), (6, 1, 0.1))).discrimination is None


def test_bands_keep_their_edges():
    assert bands([0, 9.9, 10, 59.9, 60, 100]) == [2, 1, 0, 0, 0, 1, 1, 0, 0, 1]


def test_a_wrong_key_is_flagged_until_it_is_corrected(hall, client_for):
    paper, client = hall.paper(4), client_for(hall.instructor)
    for number, given in enumerate(["WRRR", "RWAW"] * 5):
        if number == 9:
            assert b"fewer than 10 candidates" in client.get(url("questions", paper)).content
        sitting = hall.sit(paper, hall.enrol(f"c{number}"), given)
    flagged = [each for each in analysis.questions_of(paper) if each.is_suspect]
    assert [(str(each.version), each.analysis.discrimination) for each in flagged] == [
        ("Q0", pytest.approx(-1))
    ]
    assert flagged[0].options == [("Right", True, 5, 0), ("Wrong", False, 5, 5), ("Also wrong", False, 0, 0)]
    assert b"Suspect key" in client.get(url("questions", paper)).content
    [chart] = client.get(url("paper", paper)).context["charts"]
    assert ([(bar["least"], bar["count"]) for bar in chart["bars"]], chart["mean"]) == (
        [(20, 5), (70, 5)],
        50,
    )

    version = first_version(sitting)
    corrected = bank.revise(
        hall.instructor, version.question, choice("Q0", "Wrong", ("Also wrong", "Right", "Wrong"))
    )
    bank.approve(hall.instructor, corrected)
    rule(hall, paper, version, corrected)
    assert not any(each.is_suspect for each in analysis.questions_of(paper))


def test_the_sheets_give_everyone_with_their_marks(wait, hall, client_for):
    paper = hall.paper(title="=Final / अंतिम", penalty="1/4")
    hall.sit(paper, hall.enrol("a", name="=1+1"), "RRRRW")
    hall.sit(paper, hall.enrol("b", name="कृष्ण त्रिपाठी"), "RR")
    hall.enrol("c", name="Absentee {nb}")
    wait(hours=3)
    hall.enrol("d", name="Joined afterwards")
    client = client_for(hall.instructor)
    sheet = openpyxl.load_workbook(io.BytesIO(client.get(url("xlsx", paper)).content)).active
    assert {row[1]: row[-5:] for row in sheet.iter_rows(min_row=2, values_only=True)} == {
        "=1+1": (3.75, 5, 75, "passed", "yes"),
        "कृष्ण त्रिपाठी": (2, 5, 40, "failed", "yes"),
        "Absentee {nb}": (None, None, None, "absent", None),
    }
    assert "f" not in {cell.data_type for row in sheet for cell in row}
    with pypdfium2.PdfDocument(client.get(url("pdf", paper)).content) as pdf:
        text = pdf[0].get_textpage().get_text_range()
    for words in ("=1+1 3.75 / 5", "2 / 5 *", "Absentee {nb} Absent"):
        assert words in text
    assert "Provisional" not in text
