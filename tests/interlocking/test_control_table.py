"""Dilimili's figures are those of its working rules (2.5.1, 4.1, 6.3, 6.4), or inferred from them."""

import pytest

from scenarios.library import built_in_stations, load_station

DMK = load_station("DMK").table.routes


def lies(points):
    return set(points.split())


@pytest.mark.parametrize(
    ("route", "points", "overlap"),
    [
        ("2-L2", "32N 34N", "35N 33N"),
        ("2-L1-overrun", "32R 42N 46N", "35N"),
        ("2-L1", "32R 42N 46N", "35R 33N"),
        ("1-L3", "37N 33N", "36N 34N"),
        ("1-L4-overrun", "37R", "38N 36N"),
        ("1-L4", "37R", "38N 36R 34N"),
        ("12-26", "35R 33N", ""),
        ("14-26", "35N 33N", ""),
        ("13-25", "38N 36R 34N", ""),
        ("15-25", "36N 34N", ""),
        ("25-SZY", "", ""),
        ("26-BDXX", "", ""),
    ],
)
def test_points_of_each_main_route(route, points, overlap):
    assert {number + lie for number, lie in DMK[route].points.items()} == lies(points)
    assert {number + lie for number, lie in DMK[route].overlap.items()} == lies(overlap)


def test_there_are_no_other_main_routes():
    assert sum(route.kind == "main" for route in DMK.values()) == 12


def test_the_back_shunts_have_three_and_four_routes():
    assert sorted(r.name for r in DMK.values() if r.signal == "SH3") == ["SH3-L1", "SH3-L2", "SH3-L3"]
    assert sorted(r.name for r in DMK.values() if r.signal == "SH4") == [
        "SH4-L2",
        "SH4-L3",
        "SH4-L4",
        "SH4-ballast",
    ]


@pytest.mark.parametrize(
    ("one", "other"),
    [
        ("2-L1-overrun", "14-26"),
        ("1-L4-overrun", "15-25"),
        ("2-L2", "1-L3"),
        ("2-L2", "14-26"),
        ("2-L1", "12-26"),
        ("14-26", "26-BDXX"),
        ("SH4-L3", "26-BDXX"),
    ],
)
def test_moves_that_may_be_made_together(one, other):
    assert other not in DMK[one].locks


@pytest.mark.parametrize(
    ("one", "other"),
    [
        ("2-L1", "14-26"),
        ("1-L4", "15-25"),
        ("2-L2", "12-26"),
        ("1-L3", "13-25"),
        ("2-L1", "2-L2"),
        ("2-L2", "C2-L2"),
        ("C2-L2", "14-26"),
        ("C2-L2", "SH3-L2"),
        ("1-L3", "SH4-L3"),
        ("SH3-L1", "26-BDXX"),
        ("SH4-L4", "25-SZY"),
    ],
)
def test_moves_that_lock_each_other(one, other):
    assert other in DMK[one].locks


def test_clear_standing_room():
    pieces = load_station("DMK").layout.pieces
    room = {line: sum(piece.metres for piece in pieces if piece.line == line) for line in "1234"}
    assert room == {"1": 745, "2": 726, "3": 796, "4": 725}


def test_the_hot_axle_siding_keys_hold_the_signals_of_line_1():
    held = {route.signal for route in DMK.values() if "42" in route.controls}
    assert held == {"2", "C2", "SH3", "SH5", "12", "SH12"}


def test_the_gate_holds_dn_reception_and_up_despatch():
    routes = load_station("SRGP").table.routes.values()
    assert {route.signal for route in routes if "46" in route.controls} == {"2", "C2", "3", "5"}


def test_a_trap_isolates_the_siding_that_a_route_passes():
    routes = load_station("TRJ").table.routes
    assert (routes["2-L1-to-8"].points["19"], routes["SH9-L1"].points["19"]) == ("N", "R")
    assert "19" not in routes["2-L2"].points


def test_a_common_loop_takes_one_direction_at_a_time():
    routes = load_station("TRJ").table.routes
    assert "1-L1-overrun" in routes["2-L1-to-10"].locks
    assert "1-L3" not in routes["2-L1-to-10"].locks


@pytest.mark.parametrize("yard", built_in_stations(), ids=lambda yard: yard.station.code)
def test_locks_are_mutual(yard):
    routes = yard.table.routes
    assert all(route.name in routes[other].locks for route in routes.values() for other in route.locks)
