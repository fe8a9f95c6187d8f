"""The desk offers all that an exercise needs, at any station."""

import re

import pytest

from assessments.attempts import services
from assessments.desk.catalogue import catalogue
from assessments.desk.diagram import diagram
from assessments.desk.notes import particulars
from assessments.yards.selectors import listed_exercises
from interlocking import commands as c
from scenarios.library import built_in_stations, load_exercise
from scenarios.runner import Run, solve


@pytest.mark.parametrize("exercise", listed_exercises(), ids=lambda exercise: exercise.file.id)
def test_every_word_of_the_model_answer_is_on_offer(exercise):
    for seed in range(3):
        offered = catalogue(Run.start(exercise, seed))
        entries = {register["key"]: dict(register["entries"]) for register in offered["registers"]}
        for command in (action.command for action in solve(exercise, seed)):
            if isinstance(command, c.Say):
                assert command.to in [party["post"] for party in offered["parties"]]
            if isinstance(command, c.Enter):
                assert command.entry in entries[command.register]
            fields = offered["form_fields" if isinstance(command, c.WriteForm) else "fields"]
            for name, value in particulars(command).items():
                if "choices" in fields.get(name, ()):
                    assert set(value.split(",")) <= set(dict(fields[name]["choices"])), command


@pytest.mark.parametrize("yard", built_in_stations(), ids=lambda yard: yard.station.code)
def test_every_route_has_a_menu_item_and_lights_its_own_tracks(yard):
    drawn = diagram(yard)
    signals = [signal for post in drawn["posts"] for signal in post["signals"]]
    assert {name for signal in signals for name, _ in signal["routes"]} == set(yard.table.routes)
    for name, route in yard.table.routes.items():
        lit = {drawn["pieces"][index]["track"] for index in drawn["routes"][name]}
        assert lit == {*route.tracks, *route.overlap_tracks}, name


def test_each_message_offers_the_gear_that_it_can_be_about():
    offered = catalogue(Run.start(load_exercise("free-practice", "DMK"), 0))
    gear = {topic["key"]: set(dict(topic["gear"].get("choices", ()))) for topic in offered["topics"]}
    assert gear["take-key"] == {*(f"CH-{number}" for number in range(1, 11)), "42", "46"}
    assert gear["verify-track"] == {"2AXT"}
    assert gear["pass-ib"] == set()
    anything = set(dict(offered["fields"]["gear"]["choices"]))
    assert {"2", "points-32", "L2T2", "SZY-DMK", "instrument-SZY", "phone-SZY-block", "VDU-1"} <= anything


@pytest.mark.parametrize("code", ["TRB", "TRI", "SRGP"])
def test_the_desk_can_show_a_whole_model_answer_at_a_training_station(code, begin):
    attempt, _ = services.make_move(begin(load_exercise("normal-dmk", code)), 1, "hand-over")
    frames = attempt.debrief.document["replays"]["model"]
    papers = {form["form"] for frame in frames for form in frame["panel"].get("forms", ())}
    assert ("token" in papers) == (code == "TRB")


def test_every_blank_on_the_desk_has_a_label_and_every_form_its_words():
    offered = catalogue(Run.start(load_exercise("free-practice", "DMK"), 0))
    for paper in (*offered["topics"], *offered["registers"], *offered["forms"]):
        assert [name for name in paper["fields"] if "label" not in offered["fields"][name]] == []
    for form in offered["forms"]:
        blanks = set(re.findall(r"\{(\w+)\}", form["wording"]))
        assert blanks == set(form["fields"]) - {"signed"}, form["name"]
