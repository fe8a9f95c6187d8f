"""Marks, the pass, citations, and orders of work that make no difference."""

import pytest

from rulebook.wording import register_minute, spells
from tests.rulebook.model import duties, model

THROUGH = ("first-train", 0)


def test_a_minor_slip_costs_marks_but_passes():
    result = model(*THROUGH).drop("bell BDXX 1").grade()
    assert (result.passed, result.score) == (True, 97)


def test_a_critical_finding_fails_even_at_the_pass_mark():
    result = model("no-lv-board", 5).drop("bell BDXX 6-2").drop("enter train-signal no-tail-mark").grade()
    assert (duties(result), result.score, result.passed) == ({"advise-ahead"}, 75, False)


def test_minor_slips_add_up_to_a_failure():
    result = model("normal-dmk", 2).drop_all("enter").grade()
    assert {finding.severity for finding in result.findings} == {"minor"}
    assert (result.score, result.passed) == (70, False)  # this duty costs 30 at most


def test_an_accident_scores_nothing_and_what_was_still_to_do_is_not_counted():
    result = model(*THROUGH).drop("tell KK-97").drop("cancel 26").grade()
    assert (result.accident, result.score) == (True, 0)
    assert "restore-signal" not in duties(result)


@pytest.mark.parametrize(("zone", "borrowed"), [("ECoR", True), ("SCR", False)])
def test_a_finding_says_when_a_south_central_rule_fills_a_gap(zone, borrowed):
    (finding,) = model("fog-dmk", 2, zone).change("enter detonator", "=20", "=19").grade().findings
    assert ("South Central" in finding.rule, "South Central" in finding.note) == (borrowed, borrowed)


def test_a_local_duty_binds_only_its_own_station():
    assert model("no-lv-board-counter-failed", 0).drop("tell control no-tail-mark").grade().findings == ()
    assert "no-mark-to-control" in duties(model("no-lv-board-brtg", 0).drop("tell control no-tail").grade())


@pytest.mark.parametrize(
    ("where", "one", "other"),
    [
        (THROUGH, "tell pointsman off-side", "instrument SZY train-on-line"),
        (THROUGH, "instrument SZY line-closed", "bell SZY 4"),
        (THROUGH, "cancel 26", "bell BDXX 3"),
        (("starter-failed", 0), "tell maintainer defective", "tell control defective"),
        (("starter-failed", 0), "tell control defective", "enter failure failed"),
        (("fog-dmk", 2), "tell fog-UP", "tell fog-DN"),
        (("no-lv-board-counter-failed", 0), "bell BDXX 6-2", "bell SZY 6-3"),
        (("home-failed-brtg", 2), "tell BYY defective", "tell control defective"),
    ],
)
def test_another_lawful_order_makes_no_difference(where, one, other):
    script = model(*where).swap(one, other)
    assert script != model(*where)
    assert script.grade().findings == ()


@pytest.mark.parametrize(
    ("where", "one", "other", "rule"),
    [
        (("normal-brtg", 0), "tell 167A close-gate", "instrument BYY line-clear", "BRTG SWR 6.2"),
        (("normal-brtg", 0), "tell 165 close-gate", "slide 2 pull", "BRTG SWR 6.6"),
        (("fog-dmk", 2), "tell fog-DN", "instrument SZY line-clear", "SR 3.61.9(4)"),
        (("starter-failed", 0), "tell pointsman clamp", "tell maintainer defective", "SR 3.68.5"),
        (("home-failed-brtg", 2), "tell maintainer test", "tell maintainer sign-recon", "SR 3.51.6"),
    ],
)
def test_an_order_that_matters_fails(where, one, other, rule):
    result = model(*where).swap(one, other).grade()
    assert not result.passed
    assert any(rule in finding.rule for finding in result.findings if finding.severity == "critical")


@pytest.mark.parametrize(("seconds", "minute"), [(600, 600), (601, 660), (659, 660), (86_399, 0)])
def test_part_of_a_minute_counts_as_a_whole_one(seconds, minute):
    assert register_minute(seconds) == minute


@pytest.mark.parametrize(
    ("words", "right"),
    [("One hundred and sixty-four", True), ("one six four", True), ("sixty four", False), ("", False)],
)
def test_numbers_in_words(words, right):
    assert spells(words, 164) == right
