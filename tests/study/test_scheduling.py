from datetime import UTC, date, datetime, timedelta

import pytest

from assessments.study.answering import time_given
from assessments.study.scheduling import schedule

NOON = datetime(2027, 3, 10, 6, 30, tzinfo=UTC)
DAY = timedelta(days=1)


def test_gaps_grow_with_each_right_answer_up_to_half_a_year():
    answers, gaps = [(NOON, 1.0)], []
    for _ in range(7):
        gaps.append(schedule(answers).due_on - answers[-1][0].date())
        answers.append((answers[-1][0] + gaps[-1], 1.0))
    assert gaps[0] == 2 * DAY  # FSRS-6 gives a first "Good" a stability of 2.3 days
    assert gaps[0] < gaps[1] < gaps[2] < gaps[3]
    assert gaps[-1] == max(gaps) == 180 * DAY
    assert schedule(reversed(answers)) == schedule(answers)

    answers[-1] = (answers[-1][0], 0.99)
    assert schedule(answers).due_on == answers[-1][0].date() + DAY


def test_answering_again_after_seeing_the_key_proves_nothing():
    assert schedule([(NOON, 0), (NOON + timedelta(minutes=1), 1)]) == schedule([(NOON, 0)])
    assert schedule([(NOON, 1)] * 5) == schedule([(NOON, 1)])
    assert schedule([(NOON, 0), (NOON + DAY, 1)]).was_right


@pytest.mark.parametrize(("minute", "due"), [(29, 11), (30, 12)])
def test_the_day_turns_at_midnight_in_india(minute, due):
    assert schedule([(NOON.replace(hour=18, minute=minute), 0)]).due_on == date(2027, 3, due)


@pytest.mark.parametrize("ago", [None, -1, 86_401, 1e300, float("nan"), float("inf")])
def test_an_impossible_time_is_taken_as_now(ago):
    assert time_given(ago, NOON - DAY, NOON) == NOON
    assert time_given(86_400, NOON - DAY, NOON) == NOON - DAY
