"""What the Station Master has seen, heard and done so far, whoever is holding the post."""

from dataclasses import dataclass, field

from interlocking import commands as c
from interlocking import events as e

NO_NUMBER = 0  # in place of a private number: Line Clear was given on the instrument alone


@dataclass(slots=True)
class Working:
    """One train's progress. `done` holds short words for each thing that has happened to it."""

    number: str
    done: list[str] = field(default_factory=list)
    standing: bool = False
    signal: str = ""
    line: str = ""
    stopped_at: int = 0
    watched_since: int | None = None
    pn: int | None = None
    ident: int | None = None

    def note(self, what: str, true: bool = True) -> None:
        self.done = [each for each in self.done if each != what] + ([what] if true else [])

    def __contains__(self, what: str) -> bool:
        return what in self.done


@dataclass(slots=True)
class Defect:
    route: str = ""  # the route on which it would not clear
    inspected: bool = False
    told: list[str] = field(default_factory=list)
    calling_on_failed: bool = False
    stuck_since: int | None = None


@dataclass(slots=True)
class Report:
    """News of something out of the ordinary."""

    at: int
    sender: str = ""
    message: c.Say = field(default_factory=lambda: c.Say("", ""))


@dataclass(slots=True)
class Notebook:
    trains: dict[str, Working]
    last_in: dict[str, str] = field(default_factory=dict)  # by section
    said: dict[str, int] = field(default_factory=dict)  # "party topic subject" -> when
    questions: list[tuple[str, c.Say]] = field(default_factory=list)
    bells: list[str] = field(default_factory=list)  # "station code", still to be repeated
    rung: dict[str, int] = field(default_factory=dict)
    entries: list[c.Enter] = field(default_factory=list)  # still to be written
    numbers_used: list[int] = field(default_factory=list)
    defects: dict[str, Defect] = field(default_factory=dict)
    to_tell_restored: list[tuple[str, str]] = field(default_factory=list)
    homes_ahead: dict[str, c.Say] = field(default_factory=dict)
    clamped: list[str] = field(default_factory=list)  # as ordered
    seen_clamped: list[str] = field(default_factory=list)
    suspended: list[str] = field(default_factory=list)
    looked: e.ObjectSighted | None = None
    fog_men_reported: list[str] = field(default_factory=list)
    held_up: list[str] = field(default_factory=list)  # posts told to block a section or to shunt, needlessly
    reset_agreed: list[str] = field(default_factory=list)
    reports: dict[str, Report] = field(default_factory=dict)  # the latest of each "topic subject"
    dead: list[str] = field(default_factory=list)  # instruments and telephones
    mate: str = ""  # the neighbouring station whose SM is a team-mate
    replies: list[Report] = field(default_factory=list)  # still to be given to that SM
    in_team: bool = False
