"""How often a desk is asked to poll."""

import pytest

from assessments.attempts.clock import UNATTENDED
from assessments.desk import pace


def after(calls_at_once, seconds=20):
    """Each second has a hundred calls."""
    kept = pace.Pace(0)
    for call in range(100 * seconds):
        kept.note_call(call / 100 - calls_at_once / 100, call / 100)
    return kept


@pytest.mark.parametrize(("calls_at_once", "seconds"), [(0.9, 1), (1.1, 3), (8, 3)])
def test_polls_are_slowed_only_when_calls_wait_for_one_another(calls_at_once, seconds):
    assert after(calls_at_once).seconds == seconds < UNATTENDED.total_seconds() / 2


def test_the_usual_pace_is_back_for_the_first_call_after_a_lull():
    kept = after(8)
    kept.note_call(80, 80.01)
    assert kept.seconds == 1


def test_a_poll_and_a_move_both_give_the_pace(begin, open_tab, monkeypatch):
    tab = open_tab(begin())
    monkeypatch.setattr(pace, "_pace", after(8))
    monkeypatch.setattr(pace, "monotonic", lambda: 19.99)
    assert tab.post("sync")["Poll-After"] == tab.post("move", seq=1, kind="hint")["Poll-After"] == "3.00"
