"""Damaged files: each is either read and usable, or refused with a cause. FUZZ_ROUNDS makes a longer run."""

import os
import random
import re

import pytest

from interlocking.railway import Railway
from scenarios.files.script import format_script, parse_script
from scenarios.files.station_file import parse_station
from scenarios.files.text import FileError, decode
from scenarios.library import exercise_from_text, general_exercises, load_exercise, station_text
from scenarios.runner import play, solve

ROUNDS = int(os.environ.get("FUZZ_ROUNDS", "30"))
ODD = [
    "",
    "0",
    "-1",
    "99999",
    "1e999",
    "nan",
    "[]",
    "{}",
    "~",
    "*a",
    "&a",
    "!!x",
    "? ",
    '"',
    "\t",
    "\0",
    "२",
    "@",
    "|",
]


def damaged(text, dice):
    words = re.findall(r"[\w/.-]+|\s+|.", text)
    sound = [word for word in words if word.strip()]
    for _ in range(dice.choice([1, 1, 1, 2, 5])):
        at = dice.randrange(len(words))
        alike = [word for word in sound if word[0].isdigit() == words[at][:1].isdigit() and word[0].isalnum()]
        kind = dice.random()
        if kind < 0.6 and words[at][:1].isalnum():
            words[at] = dice.choice(alike)
        elif kind < 0.8:
            words[at] = dice.choice(ODD)
        else:
            del words[at : at + dice.choice([1, 4, 8, 40])]
    data = "".join(words).encode()
    return data if dice.random() < 0.95 else data[: dice.randrange(len(data))] + dice.randbytes(4)


def outcomes(text, seed, use):
    dice, seen = random.Random(seed), set()
    for _ in range(ROUNDS):
        data = damaged(text, dice)
        try:
            use(decode(data, "file"))
        except FileError as error:
            seen.add(bool(error.cause))
        except Exception as error:
            raise AssertionError(data.decode(errors="replace")) from error
    return seen


@pytest.mark.parametrize("code", ["DMK", "BRTG", "TRB", "TRI", "TRJ", "TRU", "SRGP"])
def test_stations(code):
    def use(text):
        Railway.open(parse_station(text, "file"))
        for exercise in general_exercises(text)[:1]:
            play(exercise, 1, solve(exercise, 1))

    assert outcomes(station_text(code), code, use) == {True}


@pytest.mark.parametrize("name", ["normal-dmk", "home-failed-pilot-in", "no-lv-board-adjacent-line-brtg"])
def test_exercises(name):
    built_in = load_exercise(name)

    def use(text):
        exercise = exercise_from_text(text, built_in.station_text)
        play(exercise, 1, solve(exercise, 1))

    assert outcomes(built_in.text, name, use) == {True}


@pytest.mark.parametrize("name", ["home-failed-pilot-in", "no-lv-board-adjacent-line-brtg"])
def test_scripts(name):
    exercise = load_exercise(name)
    script = re.sub(r"  #.*", "", format_script(solve(exercise, 1)))
    assert outcomes(script, name, lambda text: play(exercise, 1, parse_script(text, "file"))) == {True}
