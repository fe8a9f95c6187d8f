"""When a question comes round again, by FSRS. This reads no clock and no database."""

from collections.abc import Iterable
from dataclasses import dataclass
from datetime import UTC, date, datetime, time, timedelta, timezone

from fsrs import Card, Rating, Scheduler

_IST = timezone(timedelta(hours=5, minutes=30))
LONGEST_GAP = 180  # days. Our own judgement: a safety rule should not go a year unasked.

# No steps of minutes, since study is daily; and no fuzz, so that the same answers give the same day.
_SCHEDULER = Scheduler(
    desired_retention=0.9,
    learning_steps=(),
    relearning_steps=(),
    maximum_interval=LONGEST_GAP,
    enable_fuzzing=False,
)


@dataclass(frozen=True)
class Schedule:
    due_on: date
    was_right: bool


def schedule(answers: Iterable[tuple[datetime, float]]) -> Schedule:
    """From every (time, credit) for one question, in any order: those given offline arrive late.

    A day is one review, which is passed only if every answer of that day earned the whole mark. So
    repeating a question just after seeing its key proves nothing.
    """
    days: dict[date, bool] = {}
    for at, credit in answers:
        day = at.astimezone(_IST).date()
        days[day] = days.get(day, True) and credit >= 1
    card = Card(card_id=0)
    for day, right in sorted(days.items()):
        # fsrs takes only UTC and counts whole 24 hours, so each review is put at the start of its day.
        midnight = datetime.combine(day, time(), _IST).astimezone(UTC)
        card = _SCHEDULER.review_card(card, Rating.Good if right else Rating.Again, midnight)[0]
    last = max(days)
    # However well it was once known, a rule answered wrongly is asked again the next day.
    due_on = card.due.astimezone(_IST).date() if days[last] else last + timedelta(1)
    return Schedule(due_on, days[last])
