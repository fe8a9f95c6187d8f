"""The commands that users' scripts rely on."""

import json
import re

import pytest

from lineclear.cli import main


@pytest.fixture
def lineclear(capsys):
    def run(*words):
        main([str(word) for word in words])
        return capsys.readouterr().out

    return run


def test_exercises(lineclear):
    rows = {row["id"]: row for row in json.loads(lineclear("exercises", "--json"))}
    row = rows["no-lv-board"]
    assert (row["title"], row["post"], row["station"]) == ("Train passing without LV board", "sm", "DMK")
    assert "train-without-lv-indicator" in row["procedures"]


def test_every_listed_procedure_is_one_of_the_fact_sheets(lineclear, shared):
    sheets = "".join(path.read_text(encoding="utf-8") for path in (shared / "rules").glob("*.md"))
    headings = " ".join(re.findall(r"^### .*", sheets, re.M))
    listed = {name for row in json.loads(lineclear("exercises", "--json")) for name in row["procedures"]}
    assert listed <= set(re.findall(r"[a-z0-9-]+", headings))


def test_solve_then_grade_prints_a_line_for_each_script(lineclear, tmp_path):
    script = lineclear("solve", "no-lv-board", "--seed", 5)
    assert all(re.match(r"#|\d\d:\d\d:\d\d [a-z]", line) for line in script.splitlines())
    scripts = {"model": script, "empty": "", "silent": re.sub(r".* bell \w+ 6-2.*\n", "", script)}
    for name, text in scripts.items():
        (tmp_path / name).write_text(text, encoding="utf-8")
    printed = lineclear("grade", "no-lv-board", "--seed", 5, *(tmp_path / name for name in scripts), "--json")
    model, empty, silent = map(json.loads, printed.splitlines())
    assert (model["passed"], model["score"], model["findings"], empty["passed"]) == (True, 100, [], False)
    finding = next(each for each in silent["findings"] if each["severity"] == "critical")
    assert (silent["passed"], finding["rule"].split(";")[0]) == (False, "GR 4.17(2)(a)")
    assert re.fullmatch(r"\d\d:\d\d:\d\d", finding["at"])


def test_an_impossible_action_is_refused_in_the_play(lineclear, tmp_path):
    script = lineclear("solve", "first-train", "--seed", 1)
    (tmp_path / "s").write_text("00:00:00 route 26-BDXX\n" + script, encoding="utf-8")
    graded = json.loads(lineclear("grade", "first-train", "--seed", 1, tmp_path / "s", "--json"))
    assert (graded["score"], "Line Clear" in graded["refused"][0]["message"]) == (100, True)


def test_station(lineclear):
    table = json.loads(lineclear("station", "DMK", "--json"))
    route = next(route for route in table["routes"] if route["name"] == "2-L1-overrun")
    assert (table["code"], route["signal"], route["kind"], route["overlap"]) == (
        "DMK",
        "2",
        "main",
        {"35": "N"},
    )
    assert ("12-26" in route["locks"], "14-26" in route["locks"], "L1T2" in route["tracks"]) == (
        True,
        False,
        True,
    )


@pytest.mark.parametrize(
    ("words", "message"),
    [
        (("station", "NOWHERE"), "NOWHERE: there is no such file"),
        (("solve", "nothing"), "among the built-in exercises"),
        (("grade", "first-train", "{bad}", "--json"), "bad.txt, line 2: 'fly'"),
        (("station", "{bad}"), "bad.txt, line 1"),
    ],
)
def test_bad_input_gets_status_2_and_a_cause(capsys, tmp_path, words, message):
    (tmp_path / "bad.txt").write_text("10:00:00 look\n10:00:01 fly\n")
    with pytest.raises(SystemExit) as stopped:
        main([word.format(bad=tmp_path / "bad.txt") for word in words])
    printed = capsys.readouterr()
    assert (stopped.value.code, printed.out, message in printed.err) == (2, "", True)
