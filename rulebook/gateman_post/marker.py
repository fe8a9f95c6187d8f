"""The facts that the gateman's grader keeps, and how events reach the procedures."""

from collections import defaultdict
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from typing import Any, TypeVar

from interlocking import events as e
from interlocking.gateman_post.commands import HandSignal, Report, RoadSide, Sign, Trouble
from interlocking.gateman_post.lodge import OBSTRUCTIONS
from interlocking.station import Direction, Station
from rulebook.duty import Duty
from rulebook.findings import Result
from rulebook.gateman_post.duties import PREFIX, SUBJECTS
from rulebook.gateman_post.gates import GateRules, cite_at_gate
from rulebook.ledger import Ledger, Sheet

SIDES: tuple[Direction, ...] = ("UP", "DN")
# The books say "at once" and give no figure, so these are ours.
AT_ONCE = 180
IN_GOOD_TIME = 300
PAPERWORK = 1200
_T = TypeVar("_T")
_Rule = Callable[["GateMarker", Any], None]
_RULES: dict[type, list[_Rule]] = defaultdict(list)
_STANDING: list[Callable[["GateMarker"], None]] = []


@dataclass(slots=True)
class GateTrainFacts:
    side: Direction
    advised_at: int | None = None
    assured: bool = False  # he has given his number, sent the key or taken his signal OFF for it
    heard: bool = False
    standing: bool = False
    passing: bool = False
    passed: bool = False
    gone: bool = False
    watched_head: bool = False
    watched_tail: bool = False
    looked_away: bool = False
    called_away: bool = False  # to report a danger, while it went by
    checked: bool = False  # it was stopped at the gate, and so waits for a hand signal
    waved_on: bool = False
    sign: Sign | None = None
    shown: list[str] = field(default_factory=list)  # since the defect was seen
    heard_at: int = 0


@dataclass(slots=True)
class GateSideFacts:
    """The protection of one side."""

    down: list[int] = field(default_factory=list)
    last_laid_at: int | None = None
    done: bool = False
    met_train: bool = False


@dataclass(slots=True, kw_only=True)
class GateSheet(Sheet):
    gate: str
    night: bool
    single_line: bool
    book: list[int]  # his unused private numbers
    to_pass: list[str]
    signals: list[str]  # his own gate signals
    flagged: list[Direction]
    barred: bool
    secured: bool = False
    proved: bool = False
    hand: HandSignal = "none"
    away: bool = False
    out_on: Direction | None = None
    pulled: list[Direction] = field(default_factory=list)
    off: list[str] = field(default_factory=list)
    road_served: bool = False
    trains: dict[str, GateTrainFacts] = field(default_factory=dict)
    waiting: list[RoadSide] = field(default_factory=list)
    raised: list[RoadSide] = field(default_factory=list)
    looked: dict[Direction, int] = field(default_factory=dict)
    in_doubt: list[str] = field(default_factory=list)  # trains whose last vehicle is not accounted for
    unmarked: list[str] = field(default_factory=list)  # trains running without the right mark
    leave: bool = False
    released: bool = False
    troubles: list[Trouble] = field(default_factory=list)
    true_reports: list[Report] = field(default_factory=list)
    said: list[str] = field(default_factory=list)
    unanswered: int = 0
    rolling: bool = False
    sides: dict[Direction, GateSideFacts] = field(default_factory=dict)
    first_side: Direction | None = None
    refusals: int = 0
    in_team: bool = False  # the Station Master or a Loco Pilot may be a person, who errs or is slow
    awaits_station: list[str] = field(default_factory=list)  # what keeps him from opening: "word", "key"
    to_stop: list[str] = field(default_factory=list)  # on the Station Master's order
    word_came_at: int | None = None  # by a train, that his telephone is dead
    cut_short: bool = False  # by an accident that was not of his making


def on(kind: type[_T]) -> Callable[[Callable[["GateMarker", _T], None]], None]:
    """For an event, or for a command that was carried out."""
    return _RULES[kind].append


def always(rule: Callable[["GateMarker"], None]) -> None:
    """For a duty that follows from how things stand, whatever brought them about."""
    _STANDING.append(rule)


class GateMarker(Ledger[GateSheet]):
    def __init__(self, station: Station, rules: GateRules, facts: GateSheet) -> None:
        super().__init__(station, facts)
        self.rules = rules

    def cite(self, duty: Duty) -> tuple[str, bool]:
        return cite_at_gate(SUBJECTS[duty.key], self.rules, self.station)

    def breach(self, name: str, **particulars: object) -> None:
        self.find(PREFIX + name, at=None, marks=None, **particulars)

    def due(self, name: str, within: int | None, subject: str = "", **particulars: object) -> None:
        self.owe(PREFIX + name, subject, within, **particulars)

    def is_due(self, name: str, subject: str = "") -> bool:
        return self.owes(PREFIX + name, subject)

    def met(self, name: str, subject: str | None = None) -> None:
        """With no subject, for all of them."""
        self.facts.owed = [
            owed
            for owed in self.facts.owed
            if owed.duty != PREFIX + name or subject not in (None, owed.subject)
        ]

    def report_due(self, name: str, *reports: Report, subject: str = "", **particulars: object) -> None:
        """Something has happened that he may report and, if he has a telephone, must."""
        self.facts.true_reports += [each for each in reports if each not in self.facts.true_reports]
        if not self.cut_off:
            self.due(name, AT_ONCE, subject, **particulars)

    def observe(self, events: Iterable[e.Event]) -> None:
        for event in events:
            if event.at > self.facts.now:
                self.pass_time(event.at)
            happening = event.command if isinstance(event, e.Acted) else event
            if rules := _RULES.get(type(happening)):
                for rule in rules:
                    rule(self, happening)
                self._reckon()

    def pass_time(self, now: int) -> None:
        # One deadline at a time, so that a duty which comes round again does so however time is stepped.
        while (due := min((o.due for o in self.facts.owed if o.due is not None), default=now)) < now:
            super().pass_time(due + 1)
            self._reckon()
        super().pass_time(now)

    def _reckon(self) -> None:
        for rule in _STANDING:
            rule(self)

    def finish(self, now: int, pass_mark: int, trains: int) -> Result:
        self.pass_time(now)
        for train in () if self.facts.accident else self.facts.to_pass:
            self.breach("train-held", train=train)
        if self.is_due("road-kept-waiting") and not (self.facts.road_served or self.facts.accident):
            self.breach("road-never-opened")
        return self.close(pass_mark, trains - len(self.facts.to_pass), trains)

    def knows(self, *troubles: Trouble) -> bool:
        return any(each in self.facts.troubles for each in troubles)

    @property
    def cut_off(self) -> bool:
        return self.rules.kind == "no-telephone" or self.knows("telephone")

    @property
    def obstructed(self) -> bool:
        return self.knows(*OBSTRUCTIONS)

    @property
    def out_of_order(self) -> bool:
        return self.knows("barrier", "key-open", "key-closed", "signal-at-on", "signal-stuck-off")

    @property
    def showing_red(self) -> bool:
        return self.facts.hand == ("red-lamp" if self.facts.night else "red-flag")

    @property
    def showing_green(self) -> bool:
        return self.facts.hand == ("green-lamp" if self.facts.night else "green-flag")

    def expected(self) -> dict[str, GateTrainFacts]:
        """The trains that he knows are still to pass, in the order that he learnt of them."""
        return {number: train for number, train in self.facts.trains.items() if not train.passed}

    def unwarned(self, number: str) -> bool:
        """Whether a team-mate sent this train upon him before he had given his word, or had time to."""
        facts, train = self.facts, self.facts.trains.get(number)
        if not facts.in_team or (train and train.assured):
            return False
        if train and train.heard and facts.now - train.heard_at > AT_ONCE:
            return False
        return train is None or train.advised_at is None or facts.now - train.advised_at < IN_GOOD_TIME

    def side_due_first(self) -> Direction | None:
        """None if he has no way to tell."""
        expected = list(self.expected().values())
        nearest = [each for each in expected if each.heard] or [each for each in expected if each.assured]
        sides = {train.side for train in nearest or expected}
        return sides.pop() if len(sides) == 1 else None
