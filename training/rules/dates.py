"""Counting days and calendar months."""

from calendar import monthrange
from datetime import date, timedelta
from functools import lru_cache

DAY = timedelta(days=1)
EARLIEST = date(1900, 1, 1)
LATEST = date(2199, 12, 31)


@lru_cache(maxsize=8192)
def add_months(day: date, months: int) -> date:
    """The same day of a later month, or that month's last day if it is shorter."""
    year, month = divmod(day.year * 12 + day.month - 1 + months, 12)
    return date(year, month + 1, min(day.day, monthrange(year, month + 1)[1]))


def last_good_day(issued: date, months: int) -> date:
    """Something good for `months` from its issue ends on the eve of the anniversary."""
    return add_months(issued, months) - DAY


def days_between(earlier: date, later: date) -> int:
    """Whole days that lie between the two, counting neither."""
    return (later - earlier).days - 1
