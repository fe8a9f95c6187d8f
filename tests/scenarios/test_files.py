"""Station, exercise and script files as people write and save them."""

import json
import re
from pathlib import Path

import jsonschema
import pytest
from ruamel.yaml import YAML

from interlocking import commands as c
from scenarios.files.script import Action, format_script, parse_script
from scenarios.files.station_file import parse_station, station_schema
from scenarios.files.text import MOST_BYTES, FileError, decode
from scenarios.library import built_in_stations, exercise_from_text, load_exercise, load_station, station_text

DOCS = Path(__file__).resolve().parents[2] / "docs"
STATION = station_text("TRA")
EXERCISE = load_exercise("normal-dmk").text


def line_of(text, words):
    return text[: text.index(words)].count("\n") + 1


def refusal(read, *given):
    with pytest.raises(FileError) as caught:
        read(*given)
    return caught.value


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32"])
@pytest.mark.parametrize("ending", ["\n", "\r\n", "\r"])
def test_encodings_and_line_ends(encoding, ending):
    text = STATION.replace("Training West", "पश्चिम")
    assert decode(text.replace("\n", ending).encode(encoding), "file") == text


def test_a_code_page_is_refused_with_its_line():
    error = refusal(decode, "format: 1\nname: Café\n".encode("cp1252"), "file")
    assert (error.line, "UTF-8" in error.cause) == (2, True)


def test_values_arrive_as_they_were_written():
    text = STATION + "rules: {detention: 3.10}\nstated: [ON, OFF, 007, no]\n"
    station = parse_station(text, "file").station
    assert (station.rules["detention"], station.stated) == ("3.10", ("ON", "OFF", "007", "no"))


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        ("zone: SCR", "zone: WR", "zone WR is not one of"),
        ("class: A", "clas: A", "'clas' is not a known key"),
        ("km: 100", "km: far", "'km'"),
        ("km: 100", "code: TWICE", "repeated"),
        ("    row: 2", "\trow: 2", "spaces, not tabs"),
        ("starter 4 @29", "startr 4 @29", "'startr 4 @29' is neither a length"),
        ("starter 4 @29", "starter @29", "needs a name"),
        ("starter 4 @29", "starter 4 @9", "columns must rise"),
        ("starter 6 @29", "starter 4 @28", "two signals numbered 4"),
        ("12T 40m, points 12B", "40m, points 12B", "same track circuit on both sides"),
        ("12T 40m, points 12B", "points 12B", "a length, such as 30m, is missing"),
        ("code: TRA", "code: tra", "capital letters"),
        ("hump @11", "hump", "needs a column"),
    ],
)
def test_a_fault_in_a_station_is_named_by_line_and_cause(old, new, cause):
    text = STATION.replace(old, new, 1)
    error = refusal(parse_station, text, "my.yaml")
    differs = next(
        n
        for n, pair in enumerate(zip(text.split("\n"), STATION.split("\n"), strict=True), 1)
        if len(set(pair)) > 1
    )
    assert (error.source, error.line) == ("my.yaml", differs)
    assert cause in error.cause


@pytest.mark.parametrize(
    ("old", "new", "where", "cause"),
    [
        ("points 13B", "points 19B", "along: [\n      hump @11", "need two ends"),
        ("    berth: [L1T]\n", "", "along: [", "needs its road's line and berth"),
        ("CH-1: [11, 13]", "CH-1: [11, 99]", "crank_handles", "no points 99"),
        ("test_objects: [3, 4]", "test_objects: [3, 99]", "test_objects", "no signal 99"),
        (
            "  EAST: {",
            "  NORTH: {name: North, km: 1}\n  EAST: {",
            "neighbours",
            "no road carries section NORTH-TRA",
        ),
        ("test_objects", "gates: {LC-9: open}\ntest_objects", "gates", "placed on the roads"),
        ("test_objects", "overrides: {9-L9: {}}\ntest_objects", "overrides", "9-L9"),
    ],
)
def test_a_fault_between_parts_of_a_station_points_to_one_of_them(old, new, where, cause):
    text = STATION.replace(old, new, 1)
    error = refusal(parse_station, text, "my.yaml")
    assert cause in error.cause
    assert error.line == line_of(text, where)


def test_limits_of_size_and_nesting():
    assert "larger than" in refusal(decode, b" " * (MOST_BYTES + 1), "file").cause
    assert "nest" in refusal(parse_station, "a: " + "[" * 13 + "]" * 13, "file").cause
    assert "nest" in refusal(parse_station, "a: " + "[" * 100_000, "file").cause
    assert "nest" in refusal(parse_station, "a: &a [*a]", "file").cause
    bomb = "a0: &a0 [x, x]\n" + "".join(f"a{n}: &a{n} [{f'*a{n - 1}, ' * 9}x]\n" for n in range(1, 10))
    assert "values" in refusal(parse_station, bomb, "file").cause


@pytest.mark.parametrize("code", [yard.station.code for yard in built_in_stations()])
def test_built_in_stations_meet_the_schema(code):
    as_an_editor_sees_it = json.loads(json.dumps(YAML(typ="safe").load(station_text(code))))
    jsonschema.validate(as_an_editor_sees_it, station_schema())
    with pytest.raises(jsonschema.ValidationError):
        jsonschema.validate({**as_an_editor_sees_it, "class": "D"}, station_schema())


def test_the_schema_in_the_docs_is_the_current_one():
    assert json.loads((DOCS / "station.schema.json").read_text()) == station_schema(), "run: lineclear schema"


def test_the_examples_in_the_docs_work():
    def example(page):
        return re.search(r"```yaml\n(.*?)```", (DOCS / page).read_text(encoding="utf-8"), re.S)[1]

    station = example("station-files.md")
    assert len(parse_station(station, "docs").layout.berths) == 4
    assert len(station.splitlines()) <= 100
    assert exercise_from_text(example("exercise-files.md"), station).file.trains


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        ("kind: passenger", "kind: tram", "'kind'"),
        ("after: stopper, offered: 13", "after: nobody, offered: 13", "earlier train"),
        ("asks-early, train: follower", "asks-early, train: ghost", "no train 'ghost'"),
        ("post: sm", "mishaps: [{fault: dark, gear: 99}]", "no gear named '99'"),
        ("post: sm", "faults: [{fault: dark, train: stopper}]", "'signal' goes with"),
        ("format: 1", "format: 2", "'format'"),
    ],
)
def test_a_fault_in_an_exercise_is_named_by_line_and_cause(old, new, cause):
    text = EXERCISE.replace(old, new, 1)
    error = refusal(exercise_from_text, text, station_text("DMK"))
    assert (error.line, cause in error.cause) == (line_of(text, new), True)


def test_an_exercise_finds_its_station_beside_it(tmp_path):
    (tmp_path / "mine.yaml").write_text(STATION)
    (tmp_path / "exercise.yaml").write_text(EXERCISE.replace("station: DMK", "station: mine.yaml"))
    assert load_exercise(str(tmp_path / "exercise.yaml")).yard.station.code == "TRA"
    assert "cannot be read" in refusal(load_station, str(tmp_path)).cause


def test_a_script_keeps_awkward_text():
    form = c.WriteForm(
        "T/409", "12", station='A "B" #c \\ d', km_from=329.98, reason="रुकें = stop", signed=True
    )
    actions = [Action(36000, form), Action(36001, c.Say("KK-97", "close-gate", "12", pn=7, time=36060))]
    assert parse_script(format_script(actions), "script") == actions


def test_a_script_as_people_type_it():
    typed = "# heading\n\n 9:05\tBell  SZY 1 # calls\n09:04:59 POINTS 32 Reverse\n"
    assert parse_script(typed, "script") == [
        Action(32699, c.MovePoints("32", "R")),
        Action(32700, c.Ring("SZY", "1")),
    ]


def test_a_script_may_run_past_midnight():
    assert [each.at for each in parse_script("00:01 look\n23:59 look", "script", start=82800)] == [
        86340,
        86460,
    ]


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("bell SZY 1", "not a time of day"),
        ("25:00:00 look", "not a time of day"),
        ("10:00:00", "action is missing"),
        ("10:00:00 whistle-up", "is not one of: route"),
        ("10:00:00 points 32", "expected: points POINTS POSITION"),
        ("10:00:00 bell SZY two", "not a bell code"),
        ("10:00:00 tell KK-97 close-gate pin=4", "does not belong"),
        ("10:00:00 tell KK-97 close-gate pn=four", "not a whole number"),
        ('10:00:00 form T/409 reason="open', "quotation mark"),
    ],
)
def test_a_fault_in_a_script_is_named_by_line_and_cause(line, cause):
    error = refusal(parse_script, f"10:00:00 look\n{line}\n", "script")
    assert (error.line, cause in error.cause) == (2, True)
