"""A form that is filled in in Hindi is graded as one in English."""

import re
from dataclasses import replace

import pytest

from interlocking.commands import WriteForm
from rulebook.wording import spells
from scenarios.files.script import parse_words
from scenarios.library import load_exercise
from scenarios.runner import play, solve

DIGITS = ["शून्य", "एक", "दो", "तीन", "चार", "पाँच", "छः", "सात", "आठ", "नौ"]


@pytest.mark.parametrize(
    ("words", "number"),
    [
        ("चौदह", 14),
        ("एक चार", 14),
        ("पन्द्रह", 15),
        ("उनतीस", 29),
        ("उनतालीस", 39),
        ("सड़सठ", 67),
        ("उन्यासी", 79),
        ("नवासी मात्र", 89),
        ("निन्यानबे", 99),
        ("सौ", 100),
        ("एक सौ अड़तालीस", 148),
        ("सात सौ दो", 702),
    ],
)
def test_a_number_in_hindi_words_spells_that_number_alone(words, number):
    assert [each for each in range(1000) if spells(words, each)] == [number]


def test_other_words_spell_nothing():
    assert not spells("चौदह नहीं", 14)
    assert not spells("१४", 14)


def test_devanagari_digits_are_figures_but_remarks_are_kept():
    entry = parse_words(["enter", "counter", "route-release", "number=१२", "time=१०:१५", "remarks=सिगनल २"])
    assert (entry.number, entry.time, entry.remarks) == (12, 10 * 3600 + 15 * 60, "सिगनल २")


@pytest.mark.parametrize(
    ("name", "right", "wrong"),
    [
        ("home-failed-pilot-in", "होम सिगनल", "स्टार्टर"),
        ("last-stop-signal-failed", "एडवांस्ड स्टार्टर", "होम"),
        ("last-stop-signal-failed", "अन्तिम रोक सिगनल", "स्टार्टर"),
        ("home-ahead-failed", "होम", "डिस्टेंट"),
    ],
)
def test_an_authority_may_be_written_in_hindi(name, right, wrong):
    def in_words(figure):
        return re.sub(r"\d", lambda digit: DIGITS[int(digit[0])] + " ", str(figure or "")).strip()

    def findings(description):
        def rewritten(form):
            words = {f"{each}_words": in_words(getattr(form, each)) for each in ("line", "pn", "ident")}
            return replace(form, description=description, **words)

        script = [
            replace(each, command=rewritten(each.command)) if isinstance(each.command, WriteForm) else each
            for each in solve(exercise, 1)
        ]
        return {finding.duty for finding in play(exercise, 1, script).result.findings}

    exercise = load_exercise(name)
    assert findings(right) == set()
    assert findings(wrong) == {"authority-incomplete"}
