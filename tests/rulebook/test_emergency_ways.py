"""Failed points and signals, restarts and caution orders: ways on either side of each rule."""

import re

import pytest

from interlocking import commands as c
from scenarios.library import exercise_from_text, station_text
from scenarios.runner import Run, play, solve
from tests.rulebook import abnormal as at
from tests.rulebook.model import duties, exercise, model


def instead_of_piloting(script, line):
    return script.drop_all("tell pointsman (deliver|proceed-signal)").change("form T/369", ".+", line)


def kilometres(first, last):
    return lambda s: s.change("form T/409", r"km_from=\S+ km_to=\S+", f"km_from={first} km_to={last}")


WRONG = {
    "a restart for the wrong line": (
        at.OVERRUN,
        lambda s: s.change("form T/369", "line=2 line_words=two", "line=1 line_words=one"),
        "authority-wrong",
    ),
    "a restart in the wrong direction": (
        at.OVERRUN,
        lambda s: s.change("form T/369", "DN", "UP"),
        "authority-wrong",
    ),
    "the calling-on at Dilimili with only the failed points clamped": (
        at.CRANK_DMK,
        lambda s: instead_of_piloting(s, "route C2-L2").change("tell pointsman set-", "reverse", "normal"),
        "points-not-clamped",
    ),
    "a restriction that names no place": (at.RESTRICTION, kilometres(1, 999), "restriction-caution"),
}


def test_a_restriction_may_be_written_a_little_long():
    assert kilometres(328, 327)(model(*at.RESTRICTION)).grade().findings == ()


def test_dilimili_allows_the_calling_on_over_cranked_points():
    result = instead_of_piloting(model(*at.CRANK_DMK), "route C2-L1").grade()
    assert "defective-home-calling-on" in result.procedures
    assert not {"signal-over-failed-points", "failed-points-not-secured", "points-not-clamped"} & duties(
        result
    )


@pytest.mark.parametrize("way", WRONG)
def test_a_plausible_wrong_way_fails(way):
    where, change, duty = WRONG[way]
    result = change(model(*where)).grade()
    assert duty in duties(result)
    assert not result.passed


def test_only_dilimili_pilots_over_cranked_points():
    """SR 3.38.7.3(4) lets the signal be used. DMK SWR 6.8(h) makes it defective."""
    for where, piloted in ((at.CRANK, False), (at.CRANK_DMK, True)):
        assert any(text.startswith("form T/369(3b)") for _, text in model(*where).lines) == piloted


def test_failed_points_are_not_cranked_for_the_overlap_of_a_piloted_train():
    built_in = exercise("points-failed-dmk")
    second = "{name: second, kind: express, direction: DN, offered: 35, after: first}"
    text = built_in.text.replace("points-32", "points-35").replace("halt: 10}", f"halt: 10}}, {second}")
    played = exercise_from_text(text, built_in.station_text)
    topics = [getattr(each.command, "topic", "") for each in solve(played, 0)]
    assert [topic for topic in topics if topic.startswith("set-")] == ["set-reverse", "set-normal"]


@pytest.mark.parametrize(("told", "found"), [(True, False), (False, True)])
def test_on_a_single_line_the_far_end_must_know_of_a_restriction_before_it_sends_a_train(told, found):
    built_in = exercise("single-line-crossing")
    text = "\n".join(
        [
            f"format: 1\nid: test\ntitle: Test\nstation: {built_in.file.station}",
            "trains: [{name: a, kind: express, direction: DN, offered: 30},",
            "  {name: b, kind: express, direction: UP, offered: 2}]",
            "colleagues: [{does: imposes-restriction, train: a}]",
        ]
    )
    played = exercise_from_text(text, built_in.station_text)
    actions = [
        each
        for each in solve(played, 0)
        if told or getattr(each.command, "topic", "") != "restriction" or each.command.to == "control"
    ]
    assert ("restriction-caution" in duties(play(played, 0, actions).result)) == found


@pytest.mark.parametrize(("offered", "found"), [(9, False), (13, True)])
def test_once_a_train_is_reported_overdue_the_next_one_beside_it_needs_a_caution_order(offered, found):
    built_in = exercise("train-delayed")
    played = exercise_from_text(
        built_in.text.replace("offered: 36", f"offered: {offered}"), built_in.station_text
    )
    seed = at.DELAYED[1]
    actions = solve(played, seed)
    through = [each for each in actions if not isinstance(each.command, c.WriteForm | c.CancelSignal)]
    assert "delay-caution" not in duties(play(played, seed, actions).result)
    assert ("delay-caution" in duties(play(played, seed, through).result)) == found


def test_the_model_leaves_the_calling_on_alone_while_an_engine_is_called_on():
    assert not any(text.startswith("release") for _, text in model("obstructed-line", 1).lines)


def test_the_identification_number_is_given_only_where_the_station_has_one():
    for where, given in ((at.INSTRUMENT, True), (at.TICKET, False)):
        replies = [text for _, text in model(*where).lines if re.match(r"tell \w+ line-clear", text)]
        assert {"ident=" in text for text in replies} == {given}


def test_a_line_that_only_looks_like_a_number_is_marked_and_breaks_nothing():
    """With the points lying for no route, the form's own line is all that there is to go by."""
    run = Run.start(exercise("first-train"), 1, coached=True)
    train = run.plan.trains[0]
    home = run.railway.layout.rear[train.direction].signal
    while train.number not in run.railway.state.trains:
        run.advance_to(run.now + 4)
        if advice := run.advice():
            run.act(advice.command)
    for command in (c.CancelSignal(home), c.ReleaseRoute(home)):
        run.act(command)
    run.advance_to(run.now + 20 * 60)
    run.act(c.MovePoints("34" if train.direction == "DN" else "33", "R"))
    run.act(c.WriteForm("T/369(3b)", train.number, train.direction, home, "Home", line="²", signed=True))
    run.act(c.Say(c.POINTSMAN, "deliver", train.number))
    assert "road-not-ready-in" in duties(run.play_out())


def at_dilimili(*lines):
    text = "\n".join(["format: 1\nid: test\ntitle: Test\nstation: DMK", *lines])
    return exercise_from_text(text, station_text("DMK"))


@pytest.mark.parametrize(("points", "direction"), [(36, "UP"), (35, "DN")])
def test_the_model_pilots_two_trains_out_over_failed_points_in_good_time(points, direction):
    played = at_dilimili(
        f"trains: [{{name: a, kind: goods, direction: {direction}, halt: 10}},",
        f"  {{name: b, kind: passenger, direction: {direction}, after: a, offered: 20, halt: 2}}]",
        f"mishaps: [{{fault: will-not-move, gear: points-{points}}}]",
    )
    result = play(played, 1, solve(played, 1)).result
    assert result.findings == ()
    assert {"defective-points", "defective-starter"} <= set(result.procedures)


@pytest.mark.parametrize(("kind", "offered"), [("express", 10), ("express", 11), ("goods", 7), ("goods", 8)])
def test_the_model_neither_traps_nor_lets_slip_a_train_that_leaves_as_another_falls_overdue(kind, offered):
    played = at_dilimili(
        "trains: [{name: first, kind: express, offered: 0},",
        f"  {{name: second, kind: {kind}, direction: other, after: first, offered: {offered}}}]",
        "colleagues: [{does: gives-running-time, train: first}]",
        "mishaps: [{fault: failed, gear: walkie-talkie, lasts: 30},",
        "  {fault: stalls, train: first, when: enters, after: 4, lasts: 25}]",
    )
    assert play(played, 1, solve(played, 1)).result.findings == ()


@pytest.mark.parametrize(("case", "means"), [(0, None), (1, "station")])
def test_the_model_names_the_next_telephone_when_the_block_telephone_is_dead(case, means):
    script = model(*at.dealt("instrument-failed-dmk", case))
    named = [found[1] for _, text in script.lines if (found := re.search(r"line-clear .*by=(\w+)", text))]
    assert named == ([means] * 2 if means else [])
    assert script.grade().findings == ()
