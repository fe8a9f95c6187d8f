"""Nothing that a reader meets is left in English."""

import re
from io import StringIO

import pytest
from django.core.management import call_command

from assessments.language import phrasebook
from scenarios.library import built_in_exercises
from tests.languages.playing import said_in

ADVICE = "Run `lineclear translations`, and translate what it lists (see docs/languages.md)."


def test_the_catalogues_are_current_and_complete():
    said = StringIO()
    try:
        call_command("translations", "--check", stdout=said)
    except SystemExit:
        pytest.fail(f"{ADVICE}\n{said.getvalue()}", pytrace=False)
    assert said.getvalue() == "Everything is translated.\n"


@pytest.mark.parametrize("exercise", built_in_exercises(), ids=lambda exercise: exercise.file.id)
def test_an_exercise_played_well_or_badly_leaves_no_english(exercise):
    book, file = phrasebook("hi"), exercise.file
    shown = {english: book.translate(english) for english in said_in(exercise, 1)}
    left = [english for english, hindi in shown.items() if hindi.left]
    left += [text for text in (file.title, file.topic, file.summary) if book.whole(text) == text]
    assert not left, f"{ADVICE} If it lists nothing, add the words to assessments/language/vocabulary.py."
    for english, hindi in shown.items():
        assert sorted(re.findall(r"\d+", hindi.text)) == sorted(re.findall(r"\d+", english)), english
