"""The records that the rules read. Stations and sections are named by their codes."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from datetime import date
from typing import NamedTuple

from training.rules.figures import Figures

DIRECTIONS = ("UP", "DN")


class Posting(NamedTuple):
    since: date | None  # None: from before the records begin
    designation: str
    headquarters: str
    traction: str = ""
    fog_signalman: bool = False


class Endorsement(NamedTuple):
    action: str  # countersigned, extended, suspended, reinstated, withdrawn or declared
    on: date
    until: date | None = None
    office: str = ""


class Certificate(NamedTuple):
    kind: str
    issued_on: date
    printed_to: date | None = None
    station: str = ""
    section: str = ""
    traction: str = ""
    category: str = ""
    awaits: tuple[str, ...] = ()  # offices that must sign before it counts
    countersigned: bool = False
    endorsements: tuple[Endorsement, ...] = ()
    id: int = 0


class Signature(NamedTuple):
    kind: str  # swr, fog, amendment, ni or gate
    station: str
    signed_on: date
    reference: str = ""
    for_rules: str = ""  # the revision that was put before the signer, where that is known


class Spell(NamedTuple):
    """Duty at a station, or an absence (no station). Both end days are included."""

    start: date
    end: date | None = None
    station: str = ""


class Trip(NamedTuple):
    section: str
    on: date
    direction: str
    purpose: str  # learning, working or carried-over
    night: bool = False
    line: str = ""
    traction: str = ""
    id: int = 0


class ExtraTrips(NamedTuple):
    section: str
    ordered_on: date
    each_way: int


@dataclass
class Person:
    date_of_birth: date | None = None
    left_on: date | None = None
    postings: list[Posting] = field(default_factory=list)
    certificates: list[Certificate] = field(default_factory=list)
    signatures: list[Signature] = field(default_factory=list)
    duties: list[Spell] = field(default_factory=list)
    absences: list[Spell] = field(default_factory=list)
    trips: list[Trip] = field(default_factory=list)
    extra_trips: list[ExtraTrips] = field(default_factory=list)

    def career(self, on: date) -> list[Posting]:
        """The postings taken up by `on`, oldest first."""
        begun = (posting for posting in self.postings if (posting.since or date.min) <= on)
        return sorted(begun, key=lambda posting: posting.since or date.min)

    def joined(self, station: str, on: date) -> date | None:
        """When the present stay with headquarters at `station` began, if there is one and it is dated."""
        since = None
        for posting in reversed(self.career(on)):
            if posting.headquarters != station:
                break
            since = posting.since
        return since


class Revision(NamedTuple):
    """An edition of a station's or a gate's working rules, or a correction slip to one."""

    edition: str
    slip: str
    in_force_from: date
    issued_on: date | None = None

    @property
    def label(self) -> str:
        return f"{self.edition}, slip {self.slip}" if self.slip else self.edition


class NonInterlocked(NamedTuple):
    reference: str
    issued_on: date
    start: date
    end: date | None = None


class Amendment(NamedTuple):
    book: str
    number: str
    issued_on: date

    @property
    def label(self) -> str:
        return f"{self.book} {self.number}"


@dataclass
class Place:
    code: str
    zone: str
    kind: str = "station"
    panel: bool | None = None  # None: the record does not say
    ohe: bool | None = None
    interlocked: bool | None = None
    revisions: list[Revision] = field(default_factory=list)
    non_interlocked: list[NonInterlocked] = field(default_factory=list)


class Upgrade(NamedTuple):
    """A new line or automatic signals, with what the section was until then."""

    on: date
    kind_before: str
    lines_before: str


@dataclass
class Section:
    code: str
    kind: str = "ordinary"  # ordinary, ghat, automatic or ghat-automatic
    lines: str = ""  # how many, or their names between commas
    part_of: str = ""
    upgrades: list[Upgrade] = field(default_factory=list)

    def as_on(self, day: date) -> tuple[str, str]:
        """Its kind and its lines on that day."""
        later = [upgrade for upgrade in self.upgrades if upgrade.on > day]
        return min(later)[1:] if later else (self.kind, self.lines)


@dataclass
class Railway:
    places: Mapping[str, Place]
    sections: Mapping[str, Section] = field(default_factory=dict)
    amendments: Mapping[str, Sequence[Amendment]] = field(default_factory=dict)  # by zone
    zone_figures: dict[str, Figures] = field(default_factory=dict)

    def __post_init__(self) -> None:
        self._stretches: dict[str, list[Section]] = {}
        for section in self.sections.values():
            self._stretches.setdefault(section.part_of, []).append(section)

    def figures_at(self, station: str) -> Figures:
        zone = self.places[station].zone
        if zone not in self.zone_figures:
            self.zone_figures[zone] = Figures(zone)
        return self.zone_figures[zone]

    def with_stretches(self, section: str) -> list[Section]:
        """The section, then each ghat or automatic stretch within it."""
        return [self.sections[section], *self._stretches.get(section, ())]
