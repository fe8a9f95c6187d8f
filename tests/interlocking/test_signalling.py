"""Routes and aspects. Timers are those of Dilimili's Appendix B; aspects those of SR 3.07 and GR 9.01."""

import pytest

from interlocking import commands as c
from interlocking.refusals import Reason
from tests.interlocking.bench import Bench


@pytest.fixture
def dmk():
    return Bench("DMK")


@pytest.mark.parametrize(
    ("routes", "single", "double"),
    [
        ((), "yellow red", "double-yellow yellow red"),
        (("2-L2",), "double-yellow yellow", "green double-yellow yellow"),
        (("2-L1",), "double-yellow yellow", "double-yellow double-yellow yellow"),
        (("2-L1", "last", "loop"), "double-yellow yellow", "double-yellow double-yellow yellow"),
        (("2-L2", "last", "main"), "green green", "green green green"),
    ],
)
def test_aspect_sequences(routes, single, double):
    names = {"last": "26-BDXX", "loop": "12-26", "main": "14-26"}
    assert (
        Bench("DMK").line_clear_from("BDXX").route(*(names.get(r, r) for r in routes)).shows("2D", "2")
        == single
    )
    names = {"last": "8-EAST", "loop": "4-8", "main": "6-8"}
    bench = Bench("TRA").line_clear_from("EAST").route(*(names.get(r, r) for r in routes))
    assert bench.shows("2D", "2ID", "2") == double


def test_the_loop_starter_never_shows_green(dmk):
    assert dmk.line_clear_from("BDXX").route("26-BDXX", "12-26").shows("12", "26") == "yellow green"


def test_a_signal_waits_for_its_points(dmk):
    assert dmk.do("route 2-L1").wait(4).shows("2") == "red"
    assert dmk.wait(1).shows("2") == "yellow"


def test_a_route_locks_its_points_and_its_overlap_but_no_others(dmk):
    dmk.route("2-L2")
    assert dmk.refused("points 32 reverse") == dmk.refused("points 35 reverse") == Reason.POINTS_LOCKED
    assert dmk.refused("points 37 reverse") is None


@pytest.mark.parametrize(
    ("track", "reason"), [("L2T2", Reason.TRACK_OCCUPIED), ("26AT", Reason.TRACK_OCCUPIED), ("26T", None)]
)
def test_route_and_overlap_must_be_clear(dmk, track, reason):
    assert dmk.occupy(track).refused("route 2-L2") == reason


def test_the_train_replaces_the_signal_for_good(dmk):
    assert dmk.route("2-L2").occupy("2AT").shows("2") == "yellow"
    assert dmk.occupy("2AXT").shows("2") == "red"
    assert dmk.vacate("2AXT").shows("2") == "red"


def test_sections_release_behind_the_train(dmk):
    dmk.route("2-L2").occupy("2AXT", "2T", "32T", "34BT", "L2T1").vacate("2AXT", "2T")
    assert dmk.refused("points 32 reverse") == Reason.POINTS_LOCKED
    dmk.vacate("32T")
    assert dmk.refused("points 32 reverse") is None
    assert dmk.refused("points 34 reverse") == Reason.POINTS_LOCKED


def test_a_track_that_drops_by_itself_releases_nothing(dmk):
    dmk.route("2-L2").fault("2AXT", "miscount").fault("2AXT", "miscount", on=False)
    dmk.fault("2T", "shows-occupied").fault("2T", "shows-occupied", on=False)
    dmk.fault("32T", "shows-occupied").fault("32T", "shows-occupied", on=False)
    assert dmk.refused("points 32 reverse") == Reason.POINTS_LOCKED


def test_the_overlap_frees_120_seconds_after_the_train_is_in(dmk):
    zone = ("2AXT", "2T", "32T", "34BT")
    dmk.route("2-L2").occupy(*zone, "L2T1").vacate(*zone)
    assert dmk.wait(119).refused("points 35 reverse") == Reason.POINTS_LOCKED
    assert dmk.wait(1).refused("points 35 reverse") is None


def test_a_cancelled_route_stays_locked_until_120_seconds_after_its_release(dmk):
    assert dmk.route("2-L2").refused("release 2") == Reason.NOT_CANCELLED
    assert dmk.do("cancel 2").wait(600).shows("2") == "red"
    assert dmk.do("release 2").wait(119).refused("points 32 reverse") == Reason.POINTS_LOCKED
    assert dmk.wait(1).refused("points 32 reverse") is None
    assert dmk.panel.counters["route-release"] == 1


def test_a_train_that_enters_stops_the_emergency_release(dmk):
    dmk.route("2-L2").do("cancel 2", "release 2").wait(100).occupy("2AXT").wait(100)
    assert dmk.refused("points 32 reverse") == Reason.POINTS_LOCKED


def test_calling_on(dmk):
    assert dmk.occupy("L2T2").refused("route C2-L2") == Reason.NO_TRAIN_WAITING
    assert dmk.occupy("2AT").do("route C2-L2").wait(59).shows("2", "C2") == "red dark"
    assert dmk.wait(1).shows("2", "C2") == "red white"
    assert (dmk.panel.counters["calling-on-C2"], dmk.panel.counters["calling-on-C1"]) == (1, 0)


def test_the_advanced_starter_needs_line_clear_and_one_for_each_train(dmk):
    assert dmk.refused("route 26-BDXX") == Reason.NO_LINE_CLEAR
    dmk.line_clear_from("BDXX").route("26-BDXX").occupy("26T", "DMK-BDXX").vacate("26T", "DMK-BDXX")
    assert dmk.refused("route 26-BDXX") == Reason.ROUTE_SET
    assert dmk.do("cancel 26").refused("route 26-BDXX") == Reason.NO_LINE_CLEAR


def test_a_line_block_bars_that_line_alone(dmk):
    assert dmk.do("line-block 2 on").refused("route 2-L2") == Reason.LINE_BLOCKED
    assert dmk.route("2-L1").shows("2") == "yellow"


def test_with_the_key_out_a_signal_can_still_be_put_back(dmk):
    dmk.route("2-L2").do("key out")
    assert dmk.refused("route 1-L3") == dmk.refused("points 37 reverse") == Reason.KEY_OUT
    assert dmk.do("cancel 2").shows("2") == "red"


def test_a_slide_moves_freely_but_its_signal_waits_for_line_clear():
    hut = Bench("BRTG")
    assert hut.refused("slide 3 pull") == Reason.KEY_OUT
    assert hut.do("key in", "collar 3 on").refused("slide 3 pull") == Reason.COLLARED
    assert hut.do("collar 3 off", "slide 3 pull").shows("3D", "3") == "yellow red"
    assert hut.line_clear_from("BYY").shows("3D", "3", "2") == "green green red"
    assert hut.occupy("3T").shows("3") == "red"


@pytest.mark.parametrize(
    ("fault", "aspect"), [("will-not-clear", "red"), ("dark", "dark"), ("flickering", "flickering")]
)
def test_a_faulty_home_counts_as_on_for_its_distant(dmk, fault, aspect):
    assert dmk.fault("2", fault).route("2-L2").shows("2D", "2") == f"yellow {aspect}"


def test_a_signal_stuck_off_ignores_its_route(dmk):
    assert dmk.route("2-L2").fault("2", "stuck-off").do("cancel 2").shows("2") == "yellow"
    assert dmk.fault("2", "stuck-off", on=False).shows("2") == "red"


def test_the_last_stop_signal_needs_the_ib_section_clear_and_the_ib_signal_line_clear():
    bench = Bench("TRI")
    assert bench.occupy("IBT").refused("route 8-IB10") == Reason.TRACK_OCCUPIED
    assert bench.vacate("IBT").route("8-IB10").shows("8", "IB10D", "IB10") == "yellow yellow red"
    assert bench.refused("route IB10-EAST") == Reason.NO_LINE_CLEAR
    assert bench.line_clear_from("EAST").route("IB10-EAST").shows("8", "IB10D", "IB10") == "green green green"


def test_a_gate_signal_follows_its_gate():
    bench = Bench("TRI")
    assert bench.shows("G2D", "G2", "G1") == "yellow red red"
    bench.other("LC-1", c.WorkGate("LC-1", closed=True))
    assert bench.shows("G2D", "G2", "G1") == "green green green"


def test_automatic_signals_prove_120_metres_past_the_next():
    bench = Bench("TRU")
    assert bench.shows("A2", "A4", "2") == "double-yellow yellow red"
    assert bench.occupy("A4OT").shows("A2", "A4") == "red red"
    assert bench.occupy("A4T").vacate("A4OT").shows("A2", "A4") == "yellow red"


def test_a_semi_automatic_signal_clears_again_only_in_automatic_mode():
    tracks = ("2T", "12T", "L2T")
    bench = Bench("TRU").do("auto 2 on")
    assert bench.occupy(*tracks).shows("2") == "red"
    assert bench.vacate(*tracks).shows("2") == "yellow"
    assert bench.refused("points 12 reverse") == Reason.POINTS_LOCKED
    assert bench.do("auto 2 off").occupy(*tracks).vacate(*tracks).shows("2") == "red"
    assert Bench("DMK").refused("auto 2 on") == Reason.NOT_FITTED
