"""Ways of working that differ from the model answer, each beside its nearest neighbour."""

import pytest

from interlocking.lp_post.events import CabMoved, CabSighted
from interlocking.motion import KMH, PERFORMANCE, position
from scenarios.posts.lp.trip import main_road
from scenarios.runner import Run
from tests.posts.lp.runs import command, model


def fastest_over_points(script, signal):
    """In km/h, while any of the train is on the points that follow this kind of signal."""
    run = script.play()
    train, events = run.plan.trains[0], run.take_events()
    road = main_road(script.exercise.yard, train.direction)
    middle = next(at for at, node in road if node.kind == "building")
    points = [at for at, node in road if node.kind == "points" and (at < middle) == (signal == "home")]
    moves, speeds = [each for each in events if isinstance(each, CabMoved)], []
    for move, end in zip(moves, [*(each.at for each in moves[1:]), run.now], strict=True):
        for second in range(move.at, end):
            odometer, speed = position(move.phases, second)
            if points[0] <= odometer <= points[-1] + PERFORMANCE[train.kind].length:
                speeds.append(round(speed / KMH))
    return max(speeds)


@pytest.mark.parametrize(
    ("name", "signal"),
    [
        ("piloted-in", "home"),
        ("advance-notice", "home"),
        ("signal-post-telephone", "home"),
        ("starter", "starter"),
        ("last-stop-signal-scr", "starter"),
        ("last-stop-signal-ecor", "starter"),
    ],
)
def test_the_model_answer_keeps_to_15_over_the_points_of_a_failed_signal(name, signal):
    assert fastest_over_points(model(name), signal) == 15


def test_t369_3b_holds_until_the_tail_is_clear_of_the_points():
    script = model("starter").until("show green")
    assert script.add("power 15", 120, "power 30").duties == ["lp-speed-points"]
    assert script.add("power 15", 140, "power 30").duties == []
    assert "lp-speed-points" in model("signal-flies-back").add("power 15", 150, "power 30", nth=0).duties


def test_t369_1_allows_30_over_the_points_once_the_train_is_past_the_home():
    script = model("advance-notice").until("whistle 0-0")
    assert script.add("whistle 0-0", 155, "power 30", "whistle -", "show green").duties == []


def test_a_long_whistle_asks_for_the_guards_signal_too():
    assert model("last-stop-signal-scr").swap("whistle 00", "whistle -").duties == []
    assert model("automatic-signal").swap("whistle 00", "whistle -").duties == []


def test_a_dark_distant_may_be_stopped_for_as_soon_as_it_is_seen():
    script = model("dark-signals").until("show green", 0).add("show green", 20, "power 30")
    seen = next(
        each.at
        for each in script.play().take_events()
        if isinstance(each, CabSighted) and each.mark.kind == "distant"
    )
    after = seen - script.actions[-1].at
    assert "lp-distant-no-stop" in script.duties
    script = script.add("power 30", after + 2, "brake").add("brake", 60, "power 30")
    assert "lp-distant-no-stop" not in script.duties


def test_a_flicker_seen_late_is_no_excuse_once_the_train_has_stopped_short():
    script = model("automatic-signal", 3).until("show green", 0).add("show green", 100, "power 70")
    run = Run.start(script.exercise, script.seed)
    for action in script.actions:
        run.advance_to(action.at)
        run.act(action.command)
    run.seat.sheet.excused.append("A4")
    run.act(command("draw-up to=A4"))
    while run.railway.state.aspects["A4"] == "flickering":
        run.advance_to(run.now + 5)
    run.act(command("power 30"))
    run.advance_to(run.now + 30)
    assert "lp-not-steady" in [finding.duty for finding in run.findings]


@pytest.mark.parametrize("order", ["brake", "power 0", "power 5"])
def test_braking_a_parted_train_fails_even_if_the_rear_stops_first(order):
    assert "lp-parted-stopped" in model("parting").add("whistle -0-0", 20, order).duties


def test_a_touch_of_the_brake_on_a_parted_train_is_no_fault():
    script = model("parting").add("whistle -0-0", 20, "brake").add("whistle -0-0", 30, "power 40")
    assert script.duties == []


def test_after_a_jolt_the_adjacent_line_comes_first_and_then_the_own_line():
    script = model("disabled", 1)
    assert script.without("protect own").duties == ["lp-protect-front"]
    script = script.swap("protect", "protect own 600 1200 3", 0).swap(
        "protect", "protect adjacent 600 1200 3"
    )
    assert script.duties == ["lp-protect-adjacent"]


def test_protection_stays_out_until_the_authority_comes():
    assert "lp-recalled-early" in model("without-authority").add("call", 60, "whistle continuous").duties


def test_a_burning_train_may_be_protected_while_the_vehicle_is_set_apart():
    script = model("fire").add("uncouple behind", 5, "flasher on", "whistle 0000", "protect own 600 1200 3")
    assert script.duties == []


def test_with_a_lost_ticket_the_train_may_also_stop_and_report_to_the_nearest_station():
    script = model("without-authority", 1, flaw="none").until("call")
    origin = script.play().plan.trains[0].origin
    script = script.swap("call", "brake").add("brake", 90, "flasher on", f"call {origin} no-authority")
    script = script.add("brake", 120, "flasher off", "power 30")
    assert {"lp-false-alarm", "lp-report-authority"}.isdisjoint(script.duties)


def test_the_model_answer_whistles_continuously_where_its_caution_order_says_so():
    assert "lp-gate-whistle" in model("gate-telephone").without("whistle continuous").duties


def test_the_caution_indicator_stands_1200_m_before_the_restriction():
    events = model("caution-order").play().take_events()
    boards = {each.mark.kind: each.mark.at for each in events if isinstance(each, CabSighted)}
    assert boards["speed-board"] + 30 - boards["caution-board"] == 1200


def test_the_flasher_stays_on_after_an_engine_failure_until_help_is_called():
    assert model("disabled").add("flasher on", 3, "flasher off").duties == ["lp-flasher"]
    assert model("disabled").add("call", 30, "flasher off").duties == []


def test_detonators_at_250_and_500_m_are_right_only_under_t_c_602():
    order = "protect own 250 500 2"
    assert "lp-protect-distances" not in model("total-interruption", 1).add("brake", 40, order).duties
    assert "lp-protect-distances" in model("disabled").swap("protect", order).duties


def test_a_signal_is_called_defective_only_with_cause():
    call = "call control signal-defective"
    assert model("running").add("power", 60, call, nth=0).duties == ["lp-false-alarm"]
    assert model("calling-on").add("whistle 0-0", 60, call).duties == []
