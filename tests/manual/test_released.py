"""Programs written against an earlier release keep working."""

import json
from pathlib import Path

import pytest

from tests.manual import interface

RELEASES = sorted(Path(__file__).with_name("released").glob("*.json"))


@pytest.fixture(params=RELEASES, ids=lambda path: path.stem)
def released(request):
    return json.loads(request.param.read_text(encoding="utf-8"))


def _spelt_out(commands):
    return {f"{name} {flag}" for name, flags in commands.items() for flag in ["", *flags]}


def test_no_command_flag_route_or_exercise_has_gone(released):
    assert _spelt_out(released["commands"]) - _spelt_out(interface.commands()) == set()
    assert set(released["routes"]) - set(interface.routes()) == set()
    assert set(released["exercises"]) - set(interface.exercises()) == set()


def test_its_scripts_get_the_same_grades(released):
    for each in released["graded"]:
        assert interface.grade(each["exercise"], each["script"]) == each["grade"], each["exercise"]
