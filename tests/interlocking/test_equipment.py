"""Dilimili's Appendix B, and the gate ST-59."""

import pytest

from interlocking import commands as c
from interlocking.gate_frame import LIFTING, SLIDING
from interlocking.refusals import Reason
from tests.interlocking.bench import Bench


@pytest.fixture
def dmk():
    return Bench("DMK")


def man(bench, command):
    return bench.other("pointsman", command)


def test_a_crank_handle_out_holds_the_signals_over_its_points(dmk):
    assert man(dmk, c.TakeKey("CH-2", True)) == Reason.NOT_TRANSMITTED
    assert man(dmk, c.WorkPoints("32", "R")) == Reason.NEEDS_KEY
    assert man(dmk.do("control CH-2 transmit"), c.TakeKey("CH-2", True)) is None
    assert dmk.refused("route 2-L2") == Reason.CONTROL_OUT
    assert dmk.refused("points 32 reverse") == Reason.MOTOR_CUT
    assert dmk.refused("route 1-L3") is None
    assert man(dmk, c.WorkPoints("32", "R")) is None
    assert dmk.refused("control CH-2 restore") == Reason.KEY_NOT_BACK
    man(dmk, c.TakeKey("CH-2", False))
    assert dmk.do("control CH-2 restore", "route 2-L1-overrun").shows("2") == "yellow"
    assert dmk.panel.counters["crank-handle"] == 1


def test_a_crank_handle_under_a_locked_route_frees_after_120_seconds(dmk):
    assert dmk.route("2-L2").refused("control CH-2 transmit") == Reason.CONTROL_LOCKED
    dmk.do("cancel 2", "control CH-2 transmit")
    assert man(dmk.wait(119), c.TakeKey("CH-2", True)) == Reason.NOT_TRANSMITTED
    assert man(dmk.wait(1), c.TakeKey("CH-2", True)) is None


def test_a_siding_key(dmk):
    assert dmk.refused("points 42 reverse") == Reason.POINTS_KEYED
    dmk.do("control 42 transmit")
    assert dmk.refused("route 2-L1") == dmk.refused("route 12-26") == Reason.CONTROL_OUT
    assert dmk.refused("route 2-L2") is None
    assert man(dmk, c.TakeKey("42", True)) is man(dmk, c.WorkPoints("42", "R")) is None
    assert Bench("DMK").route("2-L1").do("cancel 2").refused("control 42 transmit") == Reason.CONTROL_LOCKED


def test_a_siding_crank_handle_needs_the_siding_control_too(dmk):
    assert man(dmk.do("control CH-9 transmit"), c.TakeKey("CH-9", True)) == Reason.NOT_TRANSMITTED
    assert man(dmk.do("control 42 transmit"), c.TakeKey("CH-9", True)) is None


def test_a_stuck_key_stays_in(dmk):
    assert man(dmk.fault("key-CH-2").do("control CH-2 transmit"), c.TakeKey("CH-2", True)) == Reason.KEY_STUCK


def test_emergency_point_operation_overrides_a_track_but_not_a_route(dmk):
    dmk.fault("32T", "shows-occupied")
    assert dmk.refused("points 32 reverse") == Reason.POINTS_OCCUPIED
    assert dmk.refused("points 32 reverse emergency=yes") == Reason.EMERGENCY_KEY_OUT
    assert (
        dmk.do("emergency-key in", "points 32 reverse emergency=yes").wait(5).state.points["32"].lies == "R"
    )
    assert dmk.route("1-L3").refused("points 37 reverse emergency=yes") == Reason.POINTS_LOCKED
    assert dmk.panel.counters["emergency-points"] == 1


def test_clamped_points_do_not_move(dmk):
    man(dmk, c.Clamp("32", True))
    assert dmk.route("2-L1").shows("2") == "red"
    assert (dmk.state.points["32"].lies, dmk.panel.buzzers) == ("N", ("points",))
    assert dmk.do("cancel 2", "silence").route("2-L2").shows("2") == "yellow"
    assert dmk.panel.buzzers == ()


def test_obstructed_points_go_back_but_not_over(dmk):
    dmk.fault("points-32", "obstructed").do("points 32 reverse").wait(5)
    assert not dmk.panel.points["32"].detected
    assert man(dmk, c.Clamp("32", True)) == Reason.OBSTRUCTED
    assert dmk.route("2-L2").shows("2") == "yellow"


def test_losing_detection_puts_the_signal_back(dmk):
    assert dmk.route("2-L2").fault("points-37", "undetected").shows("2") == "yellow"
    assert dmk.fault("points-35", "undetected").shows("2") == "red"


def test_the_bridge_axle_counter_resets_only_after_verification(dmk):
    assert dmk.fault("2AXT", "miscount").refused("reset 2AXT") == Reason.NOT_VERIFIED
    man(dmk, c.VerifyTrack("2AXT"))
    assert dmk.do("reset 2AXT").panel.tracks["2AXT"] == "clear"
    assert dmk.panel.counters["reset-2AXT"] == 1


def test_the_standby_vdu(dmk):
    dmk.route("2-L2").fault("VDU-1")
    assert dmk.refused("route 1-L3") == Reason.DEAD
    assert (dmk.panel.aspects["2"], dmk.shows("2")) == ("dark", "yellow")
    assert dmk.do("vdu 2", "route 1-L3").panel.aspects["2"] == "yellow"
    assert dmk.fault("VDU-1", on=False).do("vdu 1").refused("line-block 1 on") == Reason.NOT_ENABLED
    assert dmk.do("enable-vdu").refused("line-block 1 on") is None


@pytest.mark.parametrize(
    ("one", "other", "aspect"), [("VIC-A", "VIC-B", "red"), ("link-A", "link-B", "yellow")]
)
def test_one_of_a_pair_is_enough(dmk, one, other, aspect):
    assert dmk.fault(one).route("2-L2").shows("2") == "yellow"
    assert dmk.panel.buzzers == ("system",)
    assert dmk.fault(other).refused("route 1-L3") == Reason.DEAD
    assert dmk.shows("2") == aspect


def test_the_battery_alarms_at_50_and_60_and_cuts_the_signals_at_70_per_cent(dmk):
    assert dmk.fault("UP-AT").fault("DN-AT").wait(3600).panel.systems.discharge == 0
    seen = {}
    dmk.fault("local")
    for _ in range(60):
        seen[dmk.wait(60).panel.systems.discharge] = dmk.shows("2")
    assert seen == {0: "red", 50: "red", 60: "red", 70: "dark"}
    assert dmk.do("supply DG").shows("2") == "red"


def steps(bench, *names):
    return [bench.other("ST-59", c.GateStep("ST-59", name)) for name in names]


UP_THE_LADDER = (
    "lower-barriers",
    "draw-G",
    "G-into-GF2",
    "reverse-GF2",
    "reverse-GF1",
    "draw-P",
    "P-into-EKT",
)


@pytest.fixture
def shut():
    bench = Bench("SRGP")
    assert not any(steps(bench, *UP_THE_LADDER))
    return bench


@pytest.mark.parametrize("done", range(len(UP_THE_LADDER)))
def test_the_gate_frees_its_signals_only_at_the_last_step_and_allows_none_early(done):
    bench = Bench("SRGP")
    assert not any(steps(bench, *UP_THE_LADDER[:done]))
    assert set(steps(bench, *UP_THE_LADDER[done + 1 :])) <= {Reason.OUT_OF_TURN}
    assert bench.refused("route 2-L2") == Reason.CONTROL_OUT
    assert not any(steps(bench, *UP_THE_LADDER[done:]))
    assert bench.route("2-L2").shows("2") == "yellow"


def test_key_p_comes_out_only_with_button_46_and_no_route_over_the_gate(shut):
    assert steps(shut, "P-out-of-EKT") == [Reason.NOT_TRANSMITTED]
    assert shut.route("2-L2").refused("control 46 transmit") == Reason.CONTROL_LOCKED
    shut.do("cancel 2", "release 2").wait(120).do("control 46 transmit")
    assert not any(steps(shut, *(undo for _, undo in reversed(LIFTING))))
    assert not shut.state.gates_closed["ST-59"]


@pytest.mark.parametrize("step", ["normal-GF1", "draw-emergency-key"])
def test_the_gateman_can_throw_the_signals_back(shut, step):
    assert steps(shut.route("2-L2"), step) == [None]
    assert (shut.shows("2"), shut.state.gates_closed["ST-59"]) == ("red", True)


def test_the_emergency_key_opens_a_gate_whose_key_is_stuck(shut):
    shut.fault("key-46").do("control 46 transmit")
    assert steps(shut, "P-out-of-EKT", "crank-up") == [Reason.KEY_STUCK, Reason.OUT_OF_TURN]
    assert not any(steps(shut, "draw-emergency-key", "crank-up", "return-emergency-key"))
    assert (shut.state.gates_closed["ST-59"], shut.state.frames["ST-59"].seal_broken) == (False, True)
    assert shut.refused("route 2-L2") == Reason.CONTROL_OUT


def test_sliding_booms_stand_in_for_a_failed_barrier():
    bench = Bench("SRGP").fault("barrier-ST-59")
    assert steps(bench, "lower-barriers", "roll-boom-1") == [Reason.DEAD, Reason.OUT_OF_TURN]
    assert not any(steps(bench, *(step for step, _ in SLIDING[:-1])))
    assert bench.refused("route 2-L2") == Reason.CONTROL_OUT
    assert steps(bench, "SB2-into-EKT") == [None]
    assert bench.route("2-L2").shows("2") == "yellow"
