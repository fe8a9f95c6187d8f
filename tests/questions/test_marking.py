import json

import pytest

from assessments.questions.content import Content, ContentError, Kind, Option, Words
from assessments.questions.dealing import answer_in_words, as_written, deal, posed, relaid, right_response
from assessments.questions.marking import ResponseError, checked, mark
from tests.questions import samples as s


def shown(content, seed):
    return posed(content, deal(content, seed), "en")["options"]


@pytest.mark.parametrize(("content", "response", "earned"), s.MARKS)
def test_what_a_response_earns(content, response, earned):
    layout = as_written(content)
    assert mark(content, layout, checked(content, layout, response)) == earned


@pytest.mark.parametrize(
    ("content", "raw"),
    [
        *((s.SINGLE, raw) for raw in ([0, 1], [4], [-1], [True], "0", {"a": 1}, [[0]], 0)),
        (s.MULTIPLE, [0, 0]),
        (s.ORDERING, [0, 1]),
        (s.MATCHING, [0, 1, 4]),
        (s.NUMBER, [0]),
        (s.SHORT, "x" * 201),
    ],
)
def test_a_response_that_no_page_could_send_is_refused(content, raw):
    with pytest.raises(ResponseError):
        checked(content, as_written(content), raw)


def test_an_answer_is_cleaned_of_what_a_database_cannot_hold():
    assert checked(s.WRITTEN, deal(s.WRITTEN, 1), "a\0b\ud800\nc") == "ab\nc"


def test_a_shuffled_option_is_marked_by_what_it_says():
    for seed in range(20):
        layout, red = deal(s.SINGLE, seed), shown(s.SINGLE, seed).index("Red")
        assert [mark(s.SINGLE, layout, [place]) for place in range(4)] == [place == red for place in range(4)]
        assert answer_in_words(s.SINGLE, layout, [red], "hi") == "Red"
    assert {shown(s.SINGLE, seed).index("Red") for seed in range(20)} == {0, 1, 2, 3}


@pytest.mark.parametrize(
    "last",
    [
        "All of the above",
        "All of the given options",
        "दिए गए सभी विकल्प",
        "None of these",
        "All",
        "Both of them",
        "उपरोक्त सभी",
        "इनमें से कोई नहीं",
    ],
)
def test_an_option_about_the_others_keeps_its_place(last):
    orders = [shown(s.choice("Red", "Green", "White", last), seed) for seed in range(20)]
    assert {order[-1] for order in orders} == {last}
    assert len({order[0] for order in orders}) == 3


@pytest.mark.parametrize(
    "third",
    ["Both a and b", "(A) & (B)", "1 and 2", "Only B", "Only (A) is correct", "Same as above", "क और ख दोनों"],
)
def test_nothing_moves_where_an_option_names_others(third):
    options = ["Red", "Green", third, "White"]
    assert all(shown(s.choice(*options), seed) == options for seed in range(10))


def test_an_ordinary_option_with_such_words_still_moves():
    content = s.choice("Red", "Green", "All signals are put back to ON", "Send a man and a flag")
    assert len({shown(content, seed)[2] for seed in range(30)}) == 4


def test_steps_are_never_dealt_in_the_right_order():
    assert all(shown(s.ORDERING, seed) != ["Ask", "Despatch", "Close"] for seed in range(40))


def test_what_is_posed_is_the_same_whatever_the_key():
    other = s.choice("Red", "Green", "Yellow", "White", right="C")
    assert posed(other, deal(other, 3), "en") == posed(s.SINGLE, deal(s.SINGLE, 3), "en")
    assert "369" not in json.dumps(posed(s.SHORT, deal(s.SHORT, 1), "en"))
    swapped = s.pairs(("One", "Enquiry"), ("Two", "Testing"), ("Three", "Entering"), ("", "Attention"))
    assert posed(swapped, deal(swapped, 3), "en") == posed(s.MATCHING, deal(s.MATCHING, 3), "en")


def test_old_answers_are_marked_by_a_corrected_key():
    layout = deal(s.ORDERING, 5)
    corrected = s.choice("Despatch", "Ask", "Close", right="", kind=Kind.ORDERING)
    given = [shown(s.ORDERING, 5).index(step) for step in ("Despatch", "Ask", "Close")]
    assert given != right_response(s.ORDERING, layout)
    assert mark(corrected, relaid(s.ORDERING, layout, corrected), given) == 1


def test_old_answers_cannot_be_marked_against_other_options():
    assert relaid(s.SINGLE, deal(s.SINGLE, 1), s.choice("Red", "Green", "Yellow", "Blue")) is None


def _weighted(*credits):
    options = [Option(words=Words(en=f"Option {n}"), credit=credit) for n, credit in enumerate(credits)]
    return Content(kind=Kind.MULTIPLE, text=Words(en="Which?"), options=options)


@pytest.mark.parametrize(
    ("make", "cause"),
    [
        (lambda: s.choice("Red"), "at least two"),
        (lambda: s.choice("Red", "Green", right="C"), "No option is marked"),
        (lambda: s.choice("Red", "Red"), "say the same"),
        (lambda: s.choice("Red", " "), "empty"),
        (lambda: s.typed(Kind.NUMBER, "fifteen"), "not a number"),
        (lambda: _weighted(0.33, 0.33, 0.33, 0), "99 per cent"),
        (lambda: Content(kind=Kind.WRITTEN, text=Words()), "no text"),
    ],
)
def test_a_question_that_cannot_be_asked_is_refused(make, cause):
    with pytest.raises(ContentError, match=cause):
        make()


def test_thirds_are_a_whole_mark():
    content = _weighted(0.3333333, 0.3333333, 0.3333333, 0)
    assert mark(content, as_written(content), [0, 1, 2]) == 1


@pytest.mark.parametrize("content", s.EVERY_KIND)
def test_stored_content_opens_the_same(content):
    assert Content.stored(json.loads(json.dumps(content.as_stored()))) == content
