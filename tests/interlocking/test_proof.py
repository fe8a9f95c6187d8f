"""The verifier passes the built-in stations, and finds what is taken from one or broken in the engine."""

import json
from io import StringIO
from itertools import pairwise

import pytest
from django.core.management import CommandError, call_command

from interlocking import commands, points, railway, routes
from interlocking.proof import verify
from interlocking.railway import Railway
from interlocking.refusals import Reason
from scenarios.files.script import parse_script
from scenarios.files.station_file import parse_station
from scenarios.files.text import FileError
from scenarios.library import built_in_stations, load_station, station_text
from tests.interlocking.bench import Bench
from tests.interlocking.big_yard import big_yard
from tests.interlocking.removals import covered_by, first_breach, removals


def altered(code, overrides="", old="", new=""):
    text = station_text(code)
    assert old in text
    return parse_station(text.replace(old, new) + f"\n{overrides}\n", "altered")


@pytest.mark.parametrize("yard", built_in_stations(), ids=lambda yard: yard.station.code)
def test_every_built_in_station_is_proved_safe(yard):
    verdict = verify(yard)
    assert (verdict.breach, verdict.script, verdict.safe, verdict.exhaustive) == (None, (), True, True)


@pytest.mark.parametrize(
    ("station", "route", "what", "which", "essential"),
    [
        ("DMK", "2-L2", "points", "32", "I2"),  # facing
        ("DMK", "2-L2", "points", "35", "I2"),  # in the overlap
        ("DMK", "12-26", "points", "35", "I1"),  # never called, so it leads to the trap
        ("TRJ", "11-L1-overrun", "points", "19", "I2"),  # isolation
        ("DMK", "2-L2", "tracks", "L2T2", "I5"),
        ("DMK", "2-L2", "tracks", "26AT", "I5"),  # the overlap
        ("TRI", "8-IB10", "tracks", "IBT", "I5"),  # the adequate distance past an IB signal
        ("DMK", "2-L2", "locks", "C2-L2", "I4"),
        ("DMK", "SH3-L2", "locks", "SH4-L2", "I4"),
        ("DMK", "2-L2", "controls", "CH-2", "I6"),
        ("SRGP", "2-L2", "controls", "46", "I6"),  # the gate
    ],
)
def test_each_kind_of_removal_is_found(station, route, what, which, essential):
    assert first_breach(load_station(station), route, what, which).essential == essential


@pytest.mark.parametrize(("station", "route"), [("TRB", "2-L2"), ("TRB", "4-8"), ("BRTG", "3-BYY")])
def test_every_removal_from_a_route_is_found_or_redundant(station, route):
    yard = load_station(station)
    needed = [each for each in removals(yard) if each[0] == route and not covered_by(yard, *each)]
    assert needed
    assert [each for each in needed if not first_breach(yard, *each)] == []


def test_a_redundant_lock_is_not_reported():
    assert first_breach(load_station("TRA"), "4-8", "locks", "6-8") is None  # points 13 keep them apart


def test_the_script_is_the_shortest_and_plays_on_the_engine():
    yard = altered("TRA", "overrides: {2-L2: {without: {points: [12]}}}")
    verdict = verify(yard)
    assert (verdict.safe, verdict.breach) == (False, "Points 12 move while signal 2 is OFF.")
    assert verdict.script[:-1] == ("10:00:00 route 2-L2", "10:00:00 points 12 reverse")
    played = Railway.open(yard)
    for action in parse_script("\n".join(verdict.script), "script"):
        played.advance_to(action.at)
        assert played.act("TRA", action.command) is None
    assert played.state.points["12"].moving_until
    assert played.state.aspects["2"] == "yellow"


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ("km: 100\n", "km: 100\ntimers: {route_release: 119}\n", "119 s after its signal is put back"),
        ("km: 100\n", "km: 100\ntimers: {crank_handle: 119}\n", "Crank handle"),
        ("13BT 130m, overrun", "13BT 89m, overrun", "overlap past Starter 4 is 119 m"),
        ("13AT 20m, 8AT 120m", "13AT 20m, 120m", "no track circuit"),
    ],
)
def test_a_station_that_is_badly_laid_out_is_told_so(old, new, words):
    assert words in verify(altered("TRA", old=old, new=new)).breach


def test_a_gate_in_the_overlap_is_interlocked_too():
    near = altered("SRGP", old="7AT 100m, gate ST-59 @10, 7AT 20m", new="7AT 115m, gate ST-59 @10, 7AT 5m")
    assert "46" in near.table.routes["1-L3"].controls
    assert "46" not in load_station("SRGP").table.routes["1-L3"].controls  # 130 m past the Starter
    assert first_breach(near, "1-L3", "controls", "46").essential == "I6"


def _frees_the_route_at_once(world, command):
    for route, _ in routes._routes_of(world, command.signal):
        routes.drop(world, route)


def test_it_judges_the_engine_and_not_only_the_table(monkeypatch):
    yard = load_station("TRB")
    with monkeypatch.context() as patch:
        patch.setitem(railway._HANDLERS, commands.CancelSignal, _frees_the_route_at_once)
        assert verify(yard).essential == "I3"
    with monkeypatch.context() as patch:
        patch.setattr(routes, "_has_line_clear", lambda *_: True)
        assert verify(yard).essential == "I15"
    with monkeypatch.context() as patch:
        patch.setattr(routes, "_moved_on", lambda *_: True)
        assert verify(yard).essential == "I3"
    with monkeypatch.context() as patch:
        patch.setattr(points, "locked_by", lambda *_: "")
        assert verify(yard).essential == "I2"


def test_two_shunts_are_not_signalled_on_to_one_line():
    dmk = Bench("DMK").route("SH3-L2").occupy("33/35T")
    assert dmk.refused("route SH4-L2") == Reason.ROUTE_CONFLICT
    assert dmk.occupy("L2T3").vacate("33/35T").refused("route SH4-L2") is None


def test_a_calling_on_goes_back_behind_a_train_that_runs_over_a_failed_track():
    tra = Bench("TRA").fault("2T", "shows-occupied").occupy("2AT").route("C2-L2").wait(60)
    assert tra.shows("C2") == "white"
    assert tra.occupy("2T").vacate("2AT").shows("C2") == "dark"


def test_siding_points_on_the_berth_are_held_until_the_train_has_stopped():
    dmk = Bench("DMK").route("2-L1-overrun").occupy("2AXT")
    for behind, track in pairwise(("2AXT", "2T", "32T", "L1T1")):
        dmk.occupy(track).vacate(behind)
    assert dmk.wait(119).refused("control 42 transmit") == Reason.CONTROL_LOCKED
    assert dmk.wait(1).refused("control 42 transmit") is None


def test_a_passing_track_failure_does_not_free_the_single_line():
    trb = Bench("TRB").line_clear_from("EAST").route("8-EAST").occupy("1T").vacate("1T")
    assert trb.other("EAST", commands.TurnInstrument("TRB", "line-closed")) == Reason.SIGNAL_NOT_NORMAL
    trb.do("cancel 8", "release 8").wait(120)
    assert trb.other("EAST", commands.TurnInstrument("TRB", "line-closed")) is None


def test_a_bounded_search_says_so():
    verdict = verify(parse_station(big_yard(8), "big"), most_states=2000)
    assert (verdict.safe, verdict.exhaustive, verdict.states) == (True, False, 2000)
    assert "not a proof" in verdict.scope[0]


def test_a_big_yard_loads_and_one_beyond_the_limit_is_refused():
    table = parse_station(big_yard(8), "big").table
    assert len(table.routes) > 100
    assert "D0S-DX" in table.routes["D1S-DX"].locks
    assert not any(name.startswith("U") for name in table.routes["DH-L9"].locks)
    with pytest.raises(FileError, match="more than 1000 routes"):
        parse_station(big_yard(30), "too big")


@pytest.mark.parametrize(
    ("override", "cause"),
    [
        ("2-L2: {without: {points: [14]}}", "route 2-L2 has no points 14"),
        ("2-L2: {without: {locks: [1-L3]}}", "has no lock on route 1-L3"),
        ("8-EAST: {without: {tracks: [8T]}}", "must keep a track"),
    ],
)
def test_an_exception_must_name_what_the_route_has(override, cause):
    with pytest.raises(FileError, match=cause):
        altered("TRA", f"overrides: {{{override}}}")


def test_the_command(tmp_path):
    def output(*words):
        call_command("verify", *words, stdout=(out := StringIO()))
        return out.getvalue()

    assert json.loads(output("BRTG", "--json")).items() >= {"safe": True, "exhaustive": True}.items()
    assert "not proved" in output("BRTG", "--most-states", "5")
    path = tmp_path / "unsafe.yaml"
    path.write_text(station_text("BRTG") + "overrides: {3-BYY: {without: {tracks: [3T1]}}}\n")
    assert json.loads(output(str(path), "--json"))["safe"] is False
    assert "Signal 3 is OFF although 3T1 is occupied." in output(str(path))
    with pytest.raises(CommandError, match="no such file"):
        output("nowhere")
