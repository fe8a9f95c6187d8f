"""Turns of duty written from the rule text, which owe nothing to the model answer."""

import pytest

from interlocking import events as e
from interlocking import gear
from interlocking.commands import MAINTAINER, SetFault
from rulebook.wording import in_words
from tests.rulebook.model import duties
from tests.rulebook.shift import EXPRESS, HOME_DARK, HOME_FAILS, Shift, advance_notice, line_clear_in_fog

FAULTLESS = (100, [])
NO_MARK = "{fault: no-tail-mark, train: a}"
COUNTER_FAILS = "{fault: miscount, train: a}"


def accepted(*settings, **more):
    shift = Shift(*settings, **more)
    shift.offered()
    shift.give_line_clear()
    return shift


def test_a_train_runs_through():
    shift = accepted()
    shift.run_through()
    assert shift.verdict() == FAULTLESS


def test_the_telephone_does_for_train_entering_and_train_out():
    shift = accepted()
    shift.signal_through()
    shift.watch()
    shift.close_section("tell {} train-out train=TRAIN pn=PN")
    shift.see_off("tell {} train-entering train=TRAIN")
    shift.reported_out()
    assert shift.verdict() == FAULTLESS


@pytest.mark.parametrize(("struck", "found"), [(True, set()), (False, {"register-false"})])
def test_a_wrong_register_line_is_struck_through(struck, found):
    shift = accepted()  # two lines stand in the register
    shift.write("out-sent", "SZY")
    if struck:
        shift.do("strike 3")
    shift.run_through()
    assert duties(shift.run.play_out()) == found


@pytest.mark.parametrize(("struck", "found"), [([3], set()), ([2], set()), ([2, 3], {"register-entry"})])
def test_of_a_line_written_twice_one_must_stand(struck, found):
    shift = accepted()
    shift.write("entering-received", "SZY")
    shift.do(*(f"strike {serial}" for serial in struck))
    shift.run_through()
    assert duties(shift.run.play_out()) == found


def test_a_wrong_time_is_struck_through_and_corrected():
    shift = Shift()
    shift.offered()
    shift.do("bell SZY 2", "instrument SZY line-clear")
    shift.write("line-clear-given", "SZY", at=shift.run.now - 300)
    shift.do("strike 1")
    shift.write("line-clear-given", "SZY")
    shift.answer("SZY", "3")
    shift.write("entering-received", "SZY")
    shift.do("instrument SZY train-on-line", "tell pointsman off-side")
    shift.run_through()
    assert shift.verdict() == FAULTLESS


def home_found_defective():
    shift = accepted(HOME_FAILS)
    shift.do("route 2-L2")
    shift.until(e.FailureShown)
    return shift


def test_piloting_in_although_the_calling_on_works():
    shift = home_found_defective()
    shift.secure("32,34")
    shift.report("2")
    shift.hear("standing")
    shift.do(
        "form T/369(3b) train=TRAIN direction=DN signal=2 description=Home points=32,34 line=2 "
        "line_words=two signed=yes",
        "tell pointsman deliver train=TRAIN",
        "tell pointsman proceed-signal gear=2",
    )
    shift.until(e.HeadPassed, place="home")
    finish_behind_a_defective_home(shift)
    assert shift.verdict() == FAULTLESS


def finish_behind_a_defective_home(shift, *told):
    shift.obtain_line_clear()
    shift.do("route 26-BDXX", "route 14-26", "watch green")
    shift.until(e.TailSeen)
    shift.close_section()
    shift.see_off()
    shift.attend("2", *told)


def test_calling_on_without_clamps():
    shift = home_found_defective()
    shift.do("cancel 2", "release 2", "enter counter route-release number=1 remarks=failure", "inspect 32,34")
    shift.run.skip()
    shift.report("2")
    shift.hear("standing")
    shift.do("route C2-L2", "enter counter calling-on-C2 number=1 remarks=failure")
    shift.until(e.TailPassed, place="limit")
    shift.do("cancel C2")
    shift.obtain_line_clear()
    shift.do("route 26-BDXX", "route 14-26", "watch green")
    shift.until(e.TailSeen)
    shift.close_section()
    shift.see_off()
    shift.attend("2")
    assert shift.verdict() == FAULTLESS


def test_advance_notice_with_t369_1():
    shift = advance_notice(road_first=True)
    finish_behind_a_defective_home(shift, "SZY")
    assert shift.verdict() == FAULTLESS


def test_advance_notice_needs_the_overlap_too():
    shift = advance_notice(road_first=True, overlap="reverse")
    assert "advance-notice-line-clear" in duties(shift.run.play_out())


@pytest.mark.parametrize(("tested", "found"), [(True, False), (False, True)])
def test_a_signal_may_be_used_once_tested_though_the_notice_is_not_yet_signed(tested, found):
    shift = Shift(HOME_DARK)
    shift.report("2")
    shift.hear("disconnection")
    shift.do("tell maintainer sign-disconnection gear=2")
    shift.hear("reconnection")
    if tested:
        shift.do("tell maintainer test gear=2")
        shift.hear("test-passed")
    shift.do("route 2-L2")
    assert ("used-before-reconnection" in duties(shift.run.play_out())) == found


def test_fog_signalmen_may_be_sent_when_they_are_not_needed():
    shift = Shift("weather: mist")
    shift.offered()
    for man in ("fog-UP", "fog-DN"):
        shift.do(f"tell {man} go-to-fog-post", f"enter detonator {man} number=20 time=NOW")
    shift.hear("detonators-placed")
    shift.do("look")
    shift.give_line_clear()
    shift.run_through()
    assert shift.verdict() == FAULTLESS


@pytest.mark.parametrize(("seconds", "found"), [(30 * 60, set()), (30 * 60 - 1, {"detonators-first"})])
def test_with_no_word_from_the_fog_signalman_line_clear_waits_30_minutes(seconds, found):
    shift = Shift("weather: fog", "colleagues: [{does: walkie-talkie-dead, train: a}]")
    shift.offered()
    for man in ("fog-UP", "fog-DN"):
        shift.do(f"tell {man} go-to-fog-post", f"enter detonator {man} number=20 time=NOW")
    shift.wait(seconds)
    shift.do("look")
    shift.give_line_clear()
    shift.run_through()
    assert duties(shift.run.play_out()) == found


def test_in_fog_one_free_running_line_is_enough():
    assert "fog-lines-full" not in duties(line_clear_in_fog(lines_taken=3).run.play_out())


def without_its_mark(advice, zone="ECoR"):
    """GR 4.17(3): the axle counter is clear, so the section is closed and only the advice ahead is left."""
    shift = accepted(f"faults: [{NO_MARK}]", zone=zone)
    shift.signal_through()
    assert shift.watch().tail == "none"
    shift.do(advice)
    shift.write("no-tail-mark", "BDXX")
    shift.close_section()
    shift.see_off()
    shift.reported_out()
    shift.hear("complete")
    shift.do("tell BDXX acknowledge train=TRAIN pn=PN")
    return shift


@pytest.mark.parametrize("advice", ["bell BDXX 6-2", "tell BDXX no-tail-mark train=TRAIN"])
def test_the_station_ahead_is_told_of_a_missing_mark_by_bell_or_telephone(advice):
    assert without_its_mark(advice).verdict() == FAULTLESS


def test_south_central_wants_the_bell_even_with_a_clear_axle_counter():
    assert without_its_mark("bell BDXX 6-2", "SCR").verdict() == FAULTLESS
    by_telephone = without_its_mark("tell BDXX no-tail-mark train=TRAIN", "SCR")
    assert duties(by_telephone.run.play_out()) == {"no-mark-bell"}


@pytest.mark.parametrize(
    ("dead", "unrung"),
    [("BDXX", {"divided-bell"}), ("SZY", {"no-mark-bell"}), ("", {"no-mark-bell", "divided-bell"})],
)
def test_the_telephone_stands_in_for_a_danger_bell_only_where_the_instrument_is_dead(dead, unrung):
    shift = accepted(f"faults: [{NO_MARK}, {COUNTER_FAILS}]", zone="SCR")
    shift.signal_through()
    shift.watch()
    if dead:
        shift.run.perform(MAINTAINER, SetFault(gear.instrument(dead), "failed"))
    shift.do("tell BDXX no-tail-mark train=TRAIN", "tell SZY train-divided train=TRAIN")
    assert duties(shift.run.play_out()) & {"no-mark-bell", "divided-bell"} == unrung


def test_a_train_for_the_adjacent_line_is_held_in_place_of_being_cautioned():
    goods = "{name: b, kind: goods, direction: UP, offered: 0, halt: 18}"
    express = EXPRESS.replace("offered: 0", "after: b, offered: 16")
    shift = Shift(f"faults: [{NO_MARK}, {COUNTER_FAILS}]", trains=(goods, express))
    held, doubtful = shift.trains
    shift.berth("1-L4-overrun")
    shift.until(e.Stopped, line="4")
    shift.do("points 37 normal", "line-block 4 on")
    shift.train = doubtful
    shift.offered()
    shift.give_line_clear()
    shift.signal_through()
    shift.watch()
    shift.do("bell BDXX 6-2", "bell SZY 6-3", "tell SZY caution-trains train=TRAIN")
    shift.write("no-tail-mark", "BDXX")
    shift.write("train-divided", "SZY")
    shift.see_off()
    shift.reported_out()
    shift.hear("complete")
    shift.do("tell BDXX acknowledge train=TRAIN pn=PN", "bell SZY 4")
    shift.write("out-sent", "SZY")
    shift.report("SZY-DMK")
    shift.do("tell SZY reset-counter train=TRAIN pn=PN")
    shift.hear("reset-agreed")
    shift.do("reset SZY-DMK", "enter counter reset-SZY-DMK number=1 remarks=failure")
    shift.train = held
    shift.obtain_line_clear()
    shift.do("route 25-SZY", "route 13-25")
    shift.watch()
    shift.see_off()
    shift.reported_out()
    assert shift.verdict() == FAULTLESS


@pytest.mark.parametrize(
    ("zone", "form", "found"),
    [
        ("ECoR", "T/369(3b)", set()),
        ("ECoR", "T/D 1425", {"wrong-authority"}),
        ("SCR", "T/D 1425", set()),
        ("SCR", "T/C 1425", {"wrong-authority"}),  # the ticket for UP trains
        ("SCR", "T/369(3b)", {"wrong-authority"}),
    ],
)
def test_the_authority_to_pass_a_defective_last_stop_signal_depends_on_the_zone(zone, form, found):
    stopper = "{name: a, kind: passenger, direction: DN, offered: 0, halt: 1}"
    fault = "faults: [{fault: will-not-clear, signal: last-stop, train: a}]"
    shift = Shift(fault, trains=[stopper], zone=zone)
    shift.berth("2-L1-overrun")
    shift.until(e.Stopped, line="1")
    shift.do("points 32 normal", "line-block 1 on")
    pn = shift.obtain_line_clear().pn
    shift.do("route 26-BDXX")
    shift.report("26")
    shift.do(
        f'form "{form}" train=TRAIN direction=DN signal=26 description="Advanced Starter" '
        f'pn={pn} pn_words="{in_words(pn)}" signed=yes',
        "tell pointsman deliver train=TRAIN",
    )
    shift.hear("delivered")
    shift.do("route 12-26")
    shift.watch()
    shift.see_off()
    shift.attend("26")
    assert duties(shift.run.play_out()) == found


@pytest.mark.parametrize(("zone", "found"), [("ECoR", set()), ("SCR", {"starter-first"})])
def test_with_line_clear_in_hand_only_south_central_fixes_the_order_of_departure_signals(zone, found):
    shift = accepted(zone=zone)
    shift.do("route 2-L2")
    shift.obtain_line_clear()
    shift.do("route 14-26", "route 26-BDXX")
    shift.watch()
    shift.close_section()
    shift.see_off()
    shift.reported_out()
    assert duties(shift.run.play_out()) == found
