"""Matching finished English back to its templates. The made-up language here is English in capitals."""

import random

import pytest
from django.utils import translation

from assessments.language import phrasebook, shown, shown_in, shown_whole
from assessments.language.phrasebook import LONGEST, Phrasebook

BOOK = Phrasebook(
    {
        ".": "!",
        "Understood.": "OK!",
        "the train": "TRAIN",
        "signal {gear}": "SIGNAL {gear}",
        "Guard of {train}": "{train} GUARD",
        "{train} is complete.": "WHOLE IS {train}!",
        "{train} is not complete.": "NOT WHOLE IS {train}!",
        "{train} is standing at {gear}.": "AT {gear} STANDS {train}!",
        "Private number {pn}.": "PN {pn}!",
        "remarks %s": "REMARKS %s",
        "Wrote %s.": "%s WRITTEN!",
        "'{text}' is not a whole number": "NO NUMBER '{text}'",
        "No entry for '{entry}'.": "“{entry}” LACKING!",
        "at {name}": "at {name}",
    }
)


@pytest.mark.parametrize(
    ("english", "expected"),
    [
        ("12345 is complete.", "WHOLE IS 12345!"),
        ("12345 is not complete.", "NOT WHOLE IS 12345!"),
        ("The train is standing at signal S-4.", "AT SIGNAL S-4 STANDS TRAIN!"),
        ("Understood. 12345 is complete. Private number 7.", "OK! WHOLE IS 12345! PN 7!"),
        ("Guard of 12345: 12345 is complete.", "12345 GUARD: WHOLE IS 12345!"),
        (
            "Wrote T/409 (signal 2, remarks “Understood. No”).",
            "T/409 (SIGNAL 2, REMARKS “Understood. No”) WRITTEN!",
        ),
        ("'the train' is not a whole number", "NO NUMBER 'the train'"),
        ("No entry for 'the train'.", "“TRAIN” LACKING!"),
        ("T/369(3b)", "T/369(3b)"),
        ("", ""),
    ],
)
def test_a_sentence_is_matched_with_its_parts(english, expected):
    assert BOOK.translate(english) == (expected, ())


def test_an_unknown_sentence_stays_whole_in_english_beside_known_ones():
    unknown = "Do not tell anyone that 12345 is complete."
    assert BOOK.translate(f"Understood. {unknown}") == (f"OK! {unknown}", (unknown,))


def test_a_short_unknown_name_is_carried_over():
    assert BOOK.translate("12345 is standing at goods loop.") == (
        "AT goods loop STANDS 12345!",
        ("goods loop",),
    )


def test_any_text_is_dealt_with_in_a_bounded_search():
    book, dice = phrasebook("hi"), random.Random(1)
    pieces = [
        "signal ",
        "points ",
        "To ",
        ": ",
        ". ",
        ", ",
        " and ",
        "(",
        ")",
        "“",
        "”",
        "%s",
        "{train}",
        "1",
        " ",
    ]
    for text in [piece * 400 for piece in pieces] + ["".join(dice.choices(pieces, k=300)) for _ in range(5)]:
        assert book.translate(text).text.count("1") == text.count("1")
    too_long = "Understood. " * (LONGEST // 10)
    assert book.translate(too_long).text == too_long


def test_english_readers_get_the_text_itself():
    with translation.override("en"):
        assert shown("12345 is complete.") == "12345 is complete."


def test_only_words_are_translated_in_data():
    data = {"notes": [{"kind": "signed", "text": "Agreed.", "fields": {"text": "Agreed."}}], "at": 5}
    with translation.override("hi"):
        assert shown_in(data) == {"notes": [data["notes"][0] | {"text": "मंज़ूर है।"}], "at": 5}


def test_a_title_of_the_users_own_is_left_alone():
    with translation.override("hi"):
        assert (shown_whole("Fog"), shown_whole("Fog: train 5")) == ("कोहरा", "Fog: train 5")
