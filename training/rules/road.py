"""Road learning over one section, replayed trip by trip: SR 3.78.2."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from datetime import date
from functools import lru_cache
from itertools import pairwise

from training.rules import posts
from training.rules.dates import DAY, add_months
from training.rules.facts import DIRECTIONS, Person, Section, Trip
from training.rules.figures import Figures
from training.rules.words import fold


@dataclass(frozen=True)
class Knowledge:
    """What one person knows of one section on one day."""

    section: str
    known: bool
    clause: str  # the figure that set the scale: its rule is the one to cite
    last_trip: date | None  # the last that counted; None until the road is first learnt
    valid_to: date | None
    notice_from: date | None
    trips_needed: Mapping[str, int]
    nights_needed: Mapping[str, int]
    lines_needed: int
    extra_ordered: bool
    promoted_on: date | None
    first_trip_after: date | None  # an upgrade that the person has not yet been over
    relearnt: tuple[tuple[date, date], ...]  # the last trip before each lapse, and the day it was made good
    flagged: tuple[Trip, ...]  # worked without knowing the road


@lru_cache(maxsize=1024)
def line_key(name: str) -> str:
    """The same for "Down line" and "DN"."""
    return fold(name).replace("line", "").replace("down", "dn")


def line_names(lines: str) -> list[str]:
    """Empty where the section gives only their number."""
    return [] if not lines or lines.isdecimal() else [name.strip() for name in lines.split(",")]


def _lines_missed(lines: str, trips: Sequence[Trip]) -> int:
    # A trip that names no line ran on the line of its direction.
    seen = {line_key(trip.line or trip.direction) for trip in trips}
    if lines.isdecimal():
        if seen & {"1", "2", "1st", "2nd"}:
            seen -= {"up", "dn"}  # the same two lines, under other names
        return max(0, int(lines) - len(seen)) if int(lines) > 1 else 0
    names = {line_key(name) for name in line_names(lines)}
    return len(names - seen) if len(names) > 1 else 0


def promotions(person: Person, on: date) -> list[date]:
    """The days on which the person became an LP, and so had every road to learn again: clause (f)."""
    return [
        later.since
        for earlier, later in pairwise(person.career(on))
        if later.since
        and posts.post_of(later.designation) is posts.LP
        and (posts.post_of(earlier.designation) is not posts.LP or earlier.designation == "Motorman")
        and later.designation != earlier.designation
    ]


class _Replay:
    def __init__(self, section: Section, figures: Figures) -> None:
        self.section, self.figures = section, figures
        self.lapse_months = figures.number("road.lapse-months")
        self.last: date | None = None
        self.learning: list[Trip] = []
        self.extra = dict.fromkeys(DIRECTIONS, 0)
        self.promoted_on: date | None = None
        self.relearnt: list[tuple[date, date]] = []
        self.flagged: list[Trip] = []

    def is_current(self, day: date) -> bool:
        return self.last is not None and day <= add_months(self.last, self.lapse_months)

    def clause(self, day: date) -> str:
        if self.last is None:
            gap = "first"
        elif day > add_months(self.last, self.figures.number("road.long-months")):
            gap = "long"
        elif day >= add_months(self.last, self.figures.number("road.middle-months")):
            gap = "middle"
        else:
            gap = "short"
        return f"road.{gap}" if self.section.as_on(day)[0] == "ordinary" else f"road.hard-{gap}"

    def shortfall(self, day: date) -> tuple[dict[str, int], dict[str, int], int]:
        """Trips each way (negative for a surplus), night trips each way, and lines still to be seen."""
        months = self.figures.number("road.trip-months")
        trips = [trip for trip in self.learning if day <= add_months(trip.on, months)]
        clause, first = self.clause(day), self.last is None
        scale = self.figures.number(clause)
        by_night = self.figures.number(f"{clause}-night") if first else 0
        owed = {way: scale - sum(trip.direction == way for trip in trips) for way in DIRECTIONS}
        nights = {
            way: max(0, by_night - sum(t.night for t in trips if t.direction == way)) for way in DIRECTIONS
        }
        return owed, nights, _lines_missed(self.section.as_on(day)[1], trips) if first else 0

    def promote(self, day: date) -> None:
        self.last, self.learning, self.relearnt, self.promoted_on = None, [], [], day

    def order_extra(self, each_way: int) -> None:
        self.extra = {way: owed + each_way for way, owed in self.extra.items()}

    def travel(self, trip: Trip) -> None:
        current = self.is_current(trip.on)
        if trip.purpose == "learning":
            self._learn(trip, current)
        elif trip.purpose == "carried-over" or (current and not any(self.extra.values())):
            self.last, self.learning = trip.on, []
        else:
            self.flagged.append(trip)

    def _learn(self, trip: Trip, current: bool) -> None:
        self.learning.append(trip)
        if current:
            self.extra[trip.direction] = max(0, self.extra[trip.direction] - 1)
        owed, nights, lines = self.shortfall(trip.on)
        if max(*owed.values(), *nights.values(), lines) > 0:
            return
        if not current:
            self.extra = {way: max(0, self.extra[way] + owed[way]) for way in DIRECTIONS}
            if self.last:
                self.relearnt.append((self.last, trip.on))
        self.last, self.learning = trip.on, []


def knowledge_of(person: Person, section: Section, figures: Figures, on: date) -> Knowledge:
    """A trip over a whole section counts for each stretch within it too."""
    codes = (section.code, section.part_of)
    trips = [trip for trip in person.trips if trip.section in codes and trip.on <= on]
    # Within a day: a promotion, then an order for more trips, then learning, then working.
    events: list[tuple[date, int, int, Trip | None]] = [(day, 0, 0, None) for day in promotions(person, on)]
    events += [(x.ordered_on, 1, x.each_way, None) for x in person.extra_trips if x.section == section.code]
    events += [(trip.on, 2 + (trip.purpose == "working"), 0, trip) for trip in trips]
    replay = _Replay(section, figures)
    for day, _order, extra, trip in sorted(events, key=lambda event: event[:2]):
        if trip:
            replay.travel(trip)
        elif not extra:
            replay.promote(day)
        elif day <= on:
            replay.order_extra(extra)

    current = replay.is_current(on)
    none = dict.fromkeys(DIRECTIONS, 0)
    owed, nights, lines = (none, none, 0) if current else replay.shortfall(on)
    needed = {way: max(owed[way] + replay.extra[way], nights[way]) for way in DIRECTIONS}
    while sum(needed.values()) < lines:
        needed[min(DIRECTIONS, key=needed.__getitem__)] += 1
    valid_to = replay.last and add_months(replay.last, replay.lapse_months)
    latest = max((trip.on for trip in trips), default=date.max)
    return Knowledge(
        section=section.code,
        known=current and not any(needed.values()),
        clause="road.lapse-months" if current else replay.clause(on),
        last_trip=replay.last,
        valid_to=valid_to,
        notice_from=valid_to and valid_to + DAY - figures.number("road.notice-days") * DAY,
        trips_needed=needed,
        nights_needed=nights,
        lines_needed=lines,
        extra_ordered=any(replay.extra.values()),
        promoted_on=replay.promoted_on,
        first_trip_after=max((u.on for u in section.upgrades if latest < u.on <= on), default=None),
        relearnt=tuple(replay.relearnt),
        flagged=tuple(replay.flagged),
    )
