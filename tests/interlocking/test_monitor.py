"""The safety monitor, with trains that pay no heed to signals."""

import pytest

from interlocking import commands as c
from interlocking.motion import PERFORMANCE, plan, position, stops_at
from tests.interlocking.bench import Bench


def send(bench, train, origin, direction, stop_at=None):
    bench.other(origin, c.Despatch(train, "express", direction, "board"))
    limits = (c.Limit(stop_at, 1e9, 0),) if stop_at else ()
    bench.other("LP", c.Drive(train, 60, limits))
    return bench


def accident(bench):
    happened = bench.wait(3600).state.accident
    return happened and (happened.kind, happened.where)


@pytest.fixture
def dmk():
    bench = Bench("DMK")
    bench.other("KK-97", c.WorkGate("KK-97", closed=True))
    return bench


def test_a_clear_road_brings_no_accident(dmk):
    assert accident(send(send(dmk, "1", "SZY", "DN"), "2", "BDXX", "UP")) is None
    assert dmk.state.trains == {}


def test_an_open_gate():
    assert accident(send(Bench("DMK"), "1", "SZY", "DN")) == ("open-gate", "gate KK-97")


def test_trailing_points_that_lie_the_other_way(dmk):
    assert accident(send(dmk.do("points 35 reverse"), "1", "SZY", "DN")) == ("derailment", "points 35A")


def test_an_open_trap(dmk):
    assert accident(send(dmk.do("points 32 reverse"), "1", "SZY", "DN")) == ("derailment", "points 39")


@pytest.mark.parametrize(("stop_at", "outcome"), [(4430, None), (4450, ("collision", "section SZY-DMK"))])
def test_running_into_a_standing_train(dmk, stop_at, outcome):
    send(dmk, "1", "SZY", "DN", 5000).wait(900)  # its tail is at 4440 m
    assert accident(send(dmk, "2", "SZY", "DN", stop_at)) == outcome


def test_head_on_on_a_single_line():
    assert (
        accident(send(send(Bench("TRB"), "1", "WEST", "DN").wait(100), "2", "EAST", "UP"))[0] == "collision"
    )


def test_points_moved_under_a_train(dmk):
    send(dmk, "1", "SZY", "DN", 10500).wait(1200).do("emergency-key in", "points 32 reverse emergency=yes")
    assert accident(dmk) == ("points-moved-under-train", "points 32")


def test_a_train_stops_where_it_is_told_unless_it_is_too_late():
    goods = PERFORMANCE["goods"]
    in_time = plan(0, 0, 60 / 3.6, 60, [c.Limit(1000, 1e9, 0)], goods)
    assert position(in_time, stops_at(in_time)) == pytest.approx((1000, 0))
    too_late = plan(0, 0, 60 / 3.6, 60, [c.Limit(100, 1e9, 0)], goods)
    assert position(too_late, stops_at(too_late))[0] == pytest.approx((60 / 3.6) ** 2 / (2 * goods.emergency))
