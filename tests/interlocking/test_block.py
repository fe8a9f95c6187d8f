"""Block instruments, axle counters and tokens."""

from interlocking import commands as c
from interlocking.refusals import Reason
from tests.interlocking.bench import Bench


def test_the_instrument_closes_only_with_the_counter_clear_and_the_home_normal():
    dmk = Bench("DMK").do("instrument SZY line-clear").occupy("SZY-DMK")
    assert dmk.refused("instrument SZY line-closed") == Reason.INSTRUMENT_ORDER
    assert (
        dmk.do("instrument SZY train-on-line").refused("instrument SZY line-closed")
        == Reason.INSTRUMENT_LOCKED
    )
    assert dmk.refused("instrument SZY line-clear") == Reason.INSTRUMENT_ORDER
    assert (
        dmk.route("2-L2").vacate("SZY-DMK").refused("instrument SZY line-closed") == Reason.SIGNAL_NOT_NORMAL
    )
    assert dmk.occupy("2AXT").refused("instrument SZY line-closed") is None


def test_a_block_panel_shows_train_on_line_by_itself():
    assert (
        Bench("BRTG").do("instrument DNM line-clear").occupy("DNM-BRTG").panel.sections["DNM-BRTG"].position
        == "train-on-line"
    )
    assert (
        Bench("DMK").do("instrument SZY line-clear").occupy("SZY-DMK").panel.sections["SZY-DMK"].position
        == "line-clear"
    )


def test_cancelling_line_clear_puts_the_last_stop_signal_back():
    dmk = Bench("DMK").line_clear_from("BDXX").route("26-BDXX")
    assert dmk.other("BDXX", c.TurnInstrument("DMK", "line-closed")) is None
    assert dmk.shows("26") == "red"


def test_a_reset_takes_both_ends_and_then_one_train():
    hut = Bench("BRTG").fault("DNM-BRTG", "miscount")
    assert hut.refused("reset DNM-BRTG") == Reason.NO_CO_OPERATION
    hut.other("DNM", c.ResetCounter("DNM-BRTG"))
    section = hut.do("reset DNM-BRTG").panel.sections["DNM-BRTG"]
    assert (section.occupied, section.preparatory, hut.panel.counters["reset-DNM-BRTG"]) == (True, True, 1)
    assert hut.refused("instrument DNM line-clear") == Reason.INSTRUMENT_LOCKED
    assert hut.occupy("DNM-BRTG").vacate("DNM-BRTG").refused("instrument DNM line-clear") is None


def test_a_dead_instrument_has_no_bell_and_frees_no_signal():
    dmk = Bench("DMK").line_clear_from("BDXX").fault("instrument-BDXX")
    assert (dmk.refused("bell BDXX 1"), dmk.refused("route 26-BDXX")) == (Reason.DEAD, Reason.NO_LINE_CLEAR)
    assert dmk.refused("bell SZY 1") is None


def test_a_single_line_is_given_one_way_at_a_time():
    bench = Bench("TRB").line_clear_from("EAST")
    assert bench.refused("instrument EAST line-clear") == Reason.OPPOSING
    assert bench.refused("instrument WEST line-clear") is None


def test_a_single_line_is_not_given_up_while_the_last_stop_signal_is_locked():
    bench, close = (
        Bench("TRB").line_clear_from("EAST").route("8-EAST"),
        c.TurnInstrument("TRB", "line-closed"),
    )
    assert bench.do("cancel 8").other("EAST", close) == Reason.SIGNAL_NOT_NORMAL
    assert bench.do("release 8").wait(120).other("EAST", close) is None


def test_one_token_at_a_time():
    bench = Bench("TRB")
    assert bench.refused("token-out WEST 1") == Reason.NO_LINE_CLEAR
    assert bench.line_clear_from("WEST").refused("route 7-WEST") == Reason.NO_TOKEN
    assert bench.do("token-out WEST 1").refused("token-out WEST 2") == Reason.TOKEN_OUT
    assert bench.other("WEST", c.TurnInstrument("TRB", "line-closed")) == Reason.TOKEN_OUT
    assert bench.route("7-WEST").shows("7") == "green"
    assert (bench.do("token-in WEST").shows("7"), bench.panel.forms) == ("red", {})
    assert bench.refused("token-in WEST") == Reason.NO_TOKEN
    assert bench.line_clear_from("EAST").refused("token-out EAST 1") == Reason.NOT_FITTED


def test_a_shunt_past_the_last_stop_signal_needs_a_block_forward():
    bench = Bench("TRI")
    assert bench.refused("route SH7-WEST") == Reason.NOT_BLOCKED
    bench.other("WEST", c.TurnInstrument("TRI", "train-on-line"))
    assert bench.route("SH7-WEST").shows("7", "SH7") == "red white"


def test_a_neighbour_can_be_reached_until_the_last_telephone_fails():
    dmk = (
        Bench("DMK")
        .fault("phone-SZY-block")
        .fault("phone-SZY-station")
        .fault("phone-SZY-auto")
        .fault("phone-control")
    )
    assert dmk.refused("tell SZY refuse by=block") == dmk.refused("tell control refuse") == Reason.DEAD
    assert dmk.refused("tell SZY refuse") is None
    assert dmk.fault("phone-SZY-vhf").refused("tell SZY refuse") == Reason.DEAD
    assert dmk.refused("tell BDXX refuse") is None
    assert Bench("BRTG").refused("tell DNM refuse by=auto") == Reason.NOT_FITTED
