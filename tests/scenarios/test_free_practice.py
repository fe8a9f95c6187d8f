"""Whole moves with the simulated colleagues, worked as a trainee would in free practice."""

import json
import shlex

import pytest

from interlocking import events as e
from interlocking.block import BELL_CODES
from interlocking.commands import Say
from interlocking.refusals import Reason
from scenarios import feed
from scenarios.files.script import parse_words, to_words
from scenarios.library import built_in_stations, load_exercise
from scenarios.messages import spoken
from scenarios.runner import Run
from scenarios.snapshot import resume_run, save_run


class Turn:
    def __init__(self, station):
        self.run = Run.start(load_exercise("free-practice", station), 1)
        self.events, self.read = [], 0

    @property
    def state(self):
        return self.run.railway.state

    def do(self, *actions):
        for words in actions:
            command = parse_words(shlex.split(words))
            assert parse_words(to_words(command)) == command
            refusal = self.run.act(command)
            assert refusal is None, f"{words}: {refusal}"
            self.wait(6)
        return self

    def wait(self, seconds):
        self.run.advance_to(self.run.now + seconds)
        self.events += self.run.take_events()
        self.run = resume_run(self.run.exercise, json.loads(json.dumps(save_run(self.run))))
        return self

    def until(self, kind, **fields):
        """Waits for the next such event since the last one waited for."""
        deadline = self.run.now + 3600
        while True:
            for index, event in enumerate(self.events[self.read :], self.read):
                subject = event.command if kind is Say and isinstance(event, e.Acted) else event
                if isinstance(subject, kind) and all(getattr(subject, k) == v for k, v in fields.items()):
                    self.read = index + 1
                    return event
            log = [line.text for each in self.events if (line := feed.line_for(self.run.exercise.yard, each))]
            assert self.run.now < deadline and self.run.result is None, log[-6:]  # noqa: PT018
            self.run.advance_to(self.run.now + 120, until_news=True)
            self.events += self.run.take_events()

    def hear(self, topic):
        return self.until(Say, topic=topic, to=self.run.post).command

    def accept(self, kind, station, options=""):
        self.do(f"call {kind} {station} {options}")
        self.until(e.Bell, code="1", sender=station, acknowledges=False)
        self.do(f"bell {station} 1", f"bell {station} 2", f"instrument {station} line-clear")
        return self.until(e.TrainEntered).train

    def obtain(self, station, train):
        self.do(f"bell {station} 1", f"tell {station} is-line-clear train={train}", f"bell {station} 2")
        return self.hear("line-clear")

    def pointsman(self, order, reply="done"):
        self.read = len(self.wait(10).events)
        return self.do(f"tell pointsman {order}").hear(reply)

    def shunt(self, train, order):
        self.do(f"tell LP-{train} {order}").until(e.Stopped, train=train)
        return self.road_of(train)

    def road_of(self, train):
        railway = self.run.railway
        return railway.station.roads[railway.layout.pieces[self.state.trains[train].pieces[-1]].road].name

    def engine_on(self, route):
        engine = self.accept("engine", "SZY")
        self.do(f"route {route}").hear("standing")
        self.wait(120)
        return engine


@pytest.mark.parametrize("code", [yard.station.code for yard in built_in_stations()])
def test_every_station_has_free_practice_with_no_marks(code):
    turn = Turn(code)
    turn.do(f"call express {turn.run.exercise.yard.station.neighbours[0].code}", "weather night fog").wait(
        1800
    )
    result = turn.run.play_out()
    assert (len(turn.run.plan.trains), turn.state.weather.night, result.findings) == (1, True, ())


def test_a_graded_exercise_lets_nobody_call_up_trains_or_mend_faults():
    run = Run.start(load_exercise("home-failed-calling-on"), 1)
    for words in (["call", "goods", "SZY"], ["mend", run.plan.faults[0].signal]):
        assert run.act(parse_words(words)).reason == Reason.NOT_FITTED


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        ("fault dark gear=99", "no gear named '99'"),
        ("fault dark gear=points-32", "undetected, obstructed"),
        ("fault stalls train=1", "no train '1'"),
        ("call goods XYZ", "no line from XYZ"),
        ("call goods SZY to=SZY", "no way from SZY to SZY"),
    ],
)
def test_what_cannot_be_called_up_is_refused_with_its_cause(words, cause):
    assert cause in str(Turn("DMK").run.act(parse_words(words.split())))


def test_a_fault_comes_on_its_event_and_passes():
    turn = Turn("DMK")
    train = turn.accept("express", "SZY")
    turn.do("route 2-L2", f"fault flickering gear=2 train={train} when=approaches lasts=2")
    near = turn.until(e.HeadPassed, place="fog-post")
    began = turn.until(e.AspectChanged, signal="2", aspect="flickering")
    ended = turn.until(e.AspectChanged, signal="2", aspect="red")
    assert (began.at - near.at, ended.at - began.at) == (1, 120)


def test_shunting_to_the_hot_axle_and_tms_sidings():
    turn = Turn("DMK")
    engine = turn.engine_on("2-L1-overrun")
    turn.do("control 42 transmit", "control 46 transmit")
    for order in ("take-key gear=42", "set-reverse points=42"):
        turn.pointsman(order)
    assert turn.shunt(engine, "set-back") == "hot axle siding"
    turn.pointsman("set-normal points=42")
    turn.pointsman("set-reverse points=SS,TMS")
    assert turn.shunt(engine, "set-back") == "TMS siding"
    assert turn.state.accident is None


def test_shunting_across_the_yard_on_shunt_signals():
    turn = Turn("DMK")
    engine = turn.engine_on("2-L1-overrun")
    for route, order, road in (
        ("SH12-26", "shunt-forward gear=SH3", "DN main"),
        ("SH3-L3", "set-back", "UP main"),
        ("15-25", "shunt-forward gear=SH4", "UP main"),
        ("SH4-ballast", "set-back gear=SH11", "ballast siding"),
    ):
        assert turn.do(f"route {route}").shunt(engine, order) == road
    assert (turn.state.accident, turn.state.routes) == (None, {})


def test_cranking_points_that_will_not_detect():
    turn = Turn("DMK").do("fault obstructed gear=points-32", "points 32 reverse", "control CH-2 transmit")
    turn.pointsman("take-key gear=CH-2")
    assert turn.pointsman("set-reverse points=32", "could-not").why.reason == Reason.OBSTRUCTED
    turn.pointsman("examine-points points=32", "obstruction-cleared")
    turn.pointsman("set-reverse points=32")
    turn.pointsman("return-key gear=CH-2")
    assert turn.do("control CH-2 restore", "route 2-L1").state.aspects["2"] == "yellow"


def test_the_maintainer_mends_any_gear():
    turn = Turn("DMK").do("fault shows-occupied gear=L2T2", "tell maintainer defective gear=L2T2")
    turn.hear("disconnection")
    turn.do("tell maintainer sign-disconnection gear=L2T2").hear("reconnection")
    turn.do("tell maintainer test gear=L2T2").hear("test-passed")
    assert not turn.state.shown["L2T2"]


@pytest.mark.parametrize("code", [code for code in BELL_CODES if code != "2"])
def test_a_neighbour_repeats_every_code_in_the_book(code):
    assert Turn("DMK").do(f"bell SZY {code}").until(e.Bell, sender="SZY").code == code


def test_a_neighbour_does_not_repeat_a_code_that_is_not_in_the_book():
    turn = Turn("DMK").do("bell SZY 7")
    turn.hear("not-understood")
    assert not any(isinstance(event, e.Bell) and event.sender == "SZY" for event in turn.events)


@pytest.mark.parametrize("blocking", ["bell SZY 6", "tell SZY block-back pn=11"])
def test_a_blocked_section_is_offered_no_train_until_the_obstruction_is_removed(blocking):
    turn = (
        Turn("DMK")
        .do(blocking, "instrument SZY train-on-line", "instrument SZY line-closed", "call goods SZY")
        .wait(900)
    )
    removed = turn.do("bell SZY 4").run.now
    assert turn.until(e.Bell, code="1").at >= removed - 6


def test_no_block_back_once_line_clear_is_given():
    turn = Turn("DMK")
    turn.accept("goods", "SZY")
    assert turn.do("tell SZY block-back pn=11").hear("cannot-block").pn is None


def test_shunting_into_a_section_that_is_blocked_forward():
    turn = Turn("TRI")
    engine = turn.accept("engine", "EAST")
    turn.do("route 1-L3").hear("standing")
    turn.do("tell WEST block-forward pn=11").hear("agreed")
    turn.wait(120).do("route 5-7").hear("standing")
    turn.do("route SH7-WEST", f"tell LP-{engine} shunt-forward").wait(30).do(
        f"tell LP-{engine} stop-shunting"
    ).wait(30)
    assert turn.state.shown["TRI-WEST"]
    turn.do("tell WEST obstruction-removed pn=12").hear("could-not")
    turn.shunt(engine, "set-back")
    turn.do("cancel SH7", "tell WEST obstruction-removed pn=13")
    assert turn.state.sections["TRI-WEST"].position == "line-closed"


def test_cancelling_line_clear():
    turn = Turn("DMK")
    turn.obtain("BDXX", turn.accept("goods", "SZY"))
    assert turn.state.sections["DMK-BDXX"].position == "line-clear"
    assert turn.do("bell BDXX 5").state.sections["DMK-BDXX"].position == "line-closed"


def test_a_dead_instrument_puts_both_ends_on_the_telephone():
    turn = Turn("DMK").do(
        "fault failed gear=instrument-SZY", "fault failed gear=instrument-BDXX", "call express SZY"
    )
    train = turn.hear("is-line-clear-by-phone").train
    turn.do(f"tell SZY line-clear train={train} pn=11 ident=101 by=vhf").hear("train-entering")
    assert turn.do(f"tell BDXX is-line-clear train={train}").hear("line-clear").ident is not None


def test_a_train_does_not_enter_a_token_section_without_its_token():
    turn = Turn("TRB")
    train = turn.accept("express", "EAST")
    turn.obtain("WEST", train)
    turn.do("route 1-L2", f"token-out WEST {train}", "route 7-WEST", "route 5-7")
    assert turn.hear("standing").gear == "5"
    turn.do(f"tell pointsman deliver train={train}").until(e.TrainArrived)
    assert turn.wait(60).state.sections["TRB-WEST"].position == "line-closed"


def test_the_section_closes_only_when_its_token_is_back():
    turn = Turn("TRB")
    turn.accept("passenger", "WEST", "halt=5")
    turn.do("route 2-L1-overrun").until(e.Stopped)
    assert turn.run.act(parse_words(["instrument", "WEST", "line-closed"])).reason == Reason.TOKEN_OUT
    turn.do("token-in WEST", "instrument WEST line-closed")


def test_a_junction_sends_a_train_down_the_branch():
    turn = Turn("TRJ")
    train = turn.accept("goods", "WEST", "to=NORTH")
    turn.obtain("NORTH", train)
    turn.do("route 2-L1-to-10", "route 10-NORTH", "route 4-10")
    assert turn.until(e.TrainArrived).station == "NORTH"


def stands_at_the_ib_signal(*faults):
    turn = Turn("TRI").do(*faults)
    train = turn.accept("express", "WEST")
    turn.do("route 2-L2", "route 8-IB10", "route 6-8")
    return turn, train, turn.until(e.Stopped, signal="IB10")


def test_an_ib_signal_is_passed_at_on_with_a_private_number():
    turn, train, _ = stands_at_the_ib_signal()
    turn.wait(900).do(f"tell LP-{train} pass-ib gear=IB10 pn={turn.obtain('EAST', train).pn}")
    assert turn.until(e.HeadPassed, name="IB10").aspect == "red"


def test_with_its_telephone_dead_an_ib_signal_is_passed_after_five_minutes():
    turn, _, stopped = stands_at_the_ib_signal("fault failed gear=phone-IB10")
    assert turn.until(e.Started).at - stopped.at == 300


@pytest.mark.parametrize(("weather", "wait"), [("day", 60), ("night", 120)])
def test_the_wait_at_an_automatic_signal_at_on(weather, wait):
    turn = Turn("TRU").do(f"weather {weather} clear", "fault will-not-clear gear=A2", "call express WEST")
    stopped = turn.until(e.Stopped, signal="A2")
    assert turn.until(e.Started).at - stopped.at == wait
    passed, next_one = turn.until(e.HeadPassed, name="A2"), turn.until(e.HeadPassed, name="A4")
    assert 1020 / (next_one.at - passed.at) * 3.6 <= 15.1


def test_trains_follow_one_another_through_automatic_territory_untouched():
    turn = Turn("TRU").do(*(f"auto {signal} on" for signal in "268157"))
    turn.do(
        "call goods WEST", "call express WEST", "call express WEST", "call goods EAST", "call express EAST"
    )
    assert len({turn.until(e.TrainArrived).train for _ in range(5)}) == 5


def test_a_failed_gate_signal_is_passed_after_a_minute_once_the_gate_is_shut():
    turn = Turn("TRI").do("fault will-not-clear gear=G2")
    turn.accept("express", "WEST")
    stopped = turn.until(e.Stopped, signal="G2")
    assert turn.until(e.Started).at - stopped.at == 60
    assert turn.hear("standing").gear == "2"


def test_the_gateman_of_st59_works_his_keys():
    turn = Turn("SRGP")
    train = turn.accept("express", "HNPA")
    turn.do(f"tell ST-59 close-gate train={train}").hear("gate-closed")
    turn.do("route 2-L2").until(e.Stopped)
    assert turn.wait(120).state.gates_closed["ST-59"]
    assert not turn.do("control 46 transmit").wait(60).state.gates_closed["ST-59"]


def test_the_gateman_of_st59_with_a_failed_barrier_and_a_stuck_key():
    turn = Turn("SRGP").do("fault failed gear=barrier-ST-59")
    train = turn.accept("express", "HNPA")
    turn.do(f"tell ST-59 close-gate train={train}").hear("barrier-failed")
    turn.do("tell ST-59 use-sliding-booms pn=11").hear("gate-closed")
    turn.do("route 2-L2").until(e.Stopped)
    turn.do("control 46 transmit", "mend barrier-ST-59").wait(60)
    train = turn.accept("express", "EAST")
    turn.do(f"tell ST-59 close-gate train={train}").hear("gate-closed")
    turn.do("fault failed gear=key-46", f"tell ST-59 cancel-gate train={train}", "control 46 transmit").hear(
        "key-stuck"
    )
    assert not turn.do("tell ST-59 use-emergency-key pn=12").wait(120).state.gates_closed["ST-59"]


def test_a_gateman_chains_the_road_when_his_barrier_fails():
    turn = Turn("DMK").do("fault failed gear=barrier-KK-97")
    turn.do(f"tell KK-97 close-gate train={turn.accept('goods', 'SZY')} pn=11").hear("barrier-failed")
    turn.hear("gate-closed")
    assert turn.state.chained == ["KK-97"]


def test_a_stalled_train_goes_on_once_relief_has_come():
    turn = Turn("DMK")
    train = turn.accept("goods", "SZY")
    turn.do(f"fault stalls train={train} after=3").hear("stalled")
    turn.wait(1800).do(f"tell control send-relief train={train}").hear("relief-done")
    assert turn.hear("standing").gear == "2"


def test_a_train_that_overshoots_is_restarted_on_written_authority():
    turn = Turn("DMK")
    train = turn.accept("express", "SZY")
    call = turn.do(f"fault overshoots train={train}").hear("overran")
    assert call.gear == "2"
    assert spoken(call) == f"{train} has run past signal 2 at ON, and is stopping."
    turn.wait(300).do(
        f"form T/369(3b) train={train} signal=2 signed=yes", f"tell pointsman deliver train={train}"
    )
    assert turn.hear("standing").gear == "14"


def test_a_portion_on_the_bank_from_bdxx_rolls_back_to_bdxx():
    turn = Turn("DMK").do("call goods BDXX")
    train = turn.run.plan.trains[0].number
    turn.do("bell BDXX 1", f"tell KK-97 close-gate train={train} pn=11", "instrument BDXX line-clear")
    turn.do(f"fault parts-and-rolls train={train} after=5")
    assert turn.until(e.Runaway, what="gone").where == "BDXX"


@pytest.mark.parametrize(("points", "outcome"), [("reverse", "caught"), ("normal", "open-gate")])
def test_runaway_vehicles_can_be_turned_into_the_loop(points, outcome):
    turn = Turn("DMK").do("fault runaway gear=SZY")
    assert turn.until(e.Bell, sender="SZY").code == "6-5"
    turn.do("bell SZY 6-5", f"points 32 {points}").wait(1800)
    caught = any(isinstance(event, e.Runaway) and event.what == "caught" for event in turn.events)
    assert (turn.state.accident.kind if turn.state.accident else caught and "caught") == outcome
