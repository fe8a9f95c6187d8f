"""The question that the rules are asked, and the parts of their answer."""

from collections.abc import Mapping
from dataclasses import dataclass
from datetime import date
from enum import StrEnum

from training.rules.dates import DAY
from training.rules.facts import Person, Place, Posting, Railway
from training.rules.figures import Figures
from training.rules.posts import Post
from training.rules.words import Words


class State(StrEnum):
    """From best to worst."""

    FIT = "fit"
    DUE_SOON = "due-soon"
    OVERDUE = "overdue"  # something is late that does not bar duty
    NOT_FIT = "not-fit"

    @property
    def rank(self) -> int:
        return _RANKS[self]


_RANKS = {state: rank for rank, state in enumerate(State)}


@dataclass(frozen=True)
class Requirement:
    kind: str
    title: Words
    met: bool
    rule: str
    reason: Words
    valid_to: date | None = None
    due_from: date | None = None  # the day from which renewal is due
    bars_duty: bool = True
    subject: str = ""  # the station, section or document that it is about
    assumptions: tuple[Words, ...] = ()
    borrowed: bool = False  # judged by South Central's rule, for want of the zone's own
    arose_on: date | None = None  # tells one lapse of an undated record from the next
    trips_needed: Mapping[str, int] | None = None

    def state(self, on: date) -> State:
        if not self.met:
            return State.NOT_FIT if self.bars_duty else State.OVERDUE
        return State.DUE_SOON if self.due_from and self.due_from <= on else State.FIT


@dataclass(frozen=True)
class Case:
    """One person, in the post that they hold on one day, at one place."""

    person: Person
    railway: Railway
    on: date
    posting: Posting
    post: Post
    place: Place

    @property
    def figures(self) -> Figures:
        """Those of the person's own zone."""
        return self.railway.figures_at(self.posting.headquarters)

    @property
    def local_figures(self) -> Figures:
        """Those of the zone in which the place lies."""
        return self.railway.figures_at(self.place.code)

    def due_from(self, last_day: date | None) -> date | None:
        return last_day and last_day - self.figures.number("due-soon.days") * DAY
