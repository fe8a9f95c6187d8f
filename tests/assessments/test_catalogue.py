"""The desk offers all that an exercise needs, at any station."""

import pytest

from assessments.desk.catalogue import catalogue
from assessments.desk.diagram import diagram
from assessments.desk.notes import particulars
from interlocking import commands as c
from scenarios.library import built_in_exercises, built_in_stations
from scenarios.runner import Run, solve


@pytest.mark.parametrize("exercise", built_in_exercises(), ids=lambda exercise: exercise.file.id)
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
                if "choices" in fields[name]:
                    assert set(value.split(",")) <= set(dict(fields[name]["choices"])), command


@pytest.mark.parametrize("yard", built_in_stations(), ids=lambda yard: yard.station.code)
def test_every_route_has_a_menu_item_and_lights_its_own_tracks(yard):
    drawn = diagram(yard)
    signals = [signal for post in drawn["posts"] for signal in post["signals"]]
    assert {name for signal in signals for name, _ in signal["routes"]} == set(yard.table.routes)
    for name, route in yard.table.routes.items():
        lit = {drawn["pieces"][index]["track"] for index in drawn["routes"][name]}
        assert lit == {*route.tracks, *route.overlap_tracks}, name
