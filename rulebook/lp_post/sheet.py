"""The facts that the Loco Pilot's grader keeps, and the means that its procedures share."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from math import inf

from interlocking.commands import TrainKind
from interlocking.lp_post.events import CabMark, CabPaper
from interlocking.motion import KMH, PERFORMANCE, Phase, position
from interlocking.station import Direction
from interlocking.world import Yard
from rulebook.ledger import Ledger, Sheet

FOR_GOOD = 1e9
AT_METRES = 150  # a train that stops this near has stopped at a signal; our allowance
CAUTIOUS = 30  # km/h; our reading
_TOLERANCE = 2  # km/h
_REACTION_SECONDS = 6


@dataclass(slots=True)
class CabCap:
    """A speed that the engine must keep to between two readings of the odometer."""

    duty: str
    limit: int
    start: float
    end: float = FOR_GOOD
    until: tuple[str, ...] = ()  # or until it passes a mark of one of these kinds


@dataclass(slots=True)
class CabJudged:
    paper: CabPaper
    flaw: str  # the duty broken by signing for it, if any
    held: bool = False


@dataclass(slots=True, kw_only=True)
class CabSheet(Sheet):
    train: str
    kind: TrainKind
    direction: Direction
    night: bool
    thick: bool
    halts: bool
    goal: str
    phases: list[Phase] = field(default_factory=lambda: [(0.0, 0.0, 0.0, 0.0)])
    checked: int = 0  # the speed has been checked up to this second
    caps: list[CabCap] = field(default_factory=list)
    acts: dict[str, int] = field(default_factory=dict)  # what was done or heard, and when it last was
    causes: list[str] = field(default_factory=list)  # matters that can truly be reported
    seen: dict[str, CabMark] = field(default_factory=dict)  # and not yet passed
    papers: list[CabJudged] = field(default_factory=list)
    standing_since: int | None = None
    standing_at: str = ""
    waited: dict[str, int] = field(default_factory=dict)  # seconds, by signal
    halted_for: str = ""  # the signal at which the duties of starting will be checked
    halted_at: int = 0
    place: str = "rear"  # then "section", "station" and "beyond"
    warned: bool = False  # the last signal said that the next may be ON
    excused: list[str] = field(default_factory=list)  # signals seen at ON too late to stop
    overran: str = ""
    overran_points: float = 0.0  # the last points of that signal
    doubtful_gates: list[str] = field(default_factory=list)
    crew_out: list[str] = field(default_factory=list)
    trouble: str = ""
    uncoupled_at: list[float] = field(default_factory=list)
    refusals: int = 0
    done_at: int | None = None
    relieved: bool = False  # taken off the train for passing a signal
    in_team: bool = False  # the Station Master or the gateman may be a person, who errs or is slow
    cut_short: bool = False  # by an accident that was not of the Loco Pilot's making


class CabLedger(Ledger[CabSheet]):
    def __init__(self, yard: Yard, facts: CabSheet) -> None:
        super().__init__(yard.station, facts)
        self.layout = yard.layout
        self.performance = PERFORMANCE[facts.kind]
        self.automatic = yard.layout.rear[facts.direction].instrument == "automatic"

    @property
    def odometer(self) -> float:
        return position(self.facts.phases, self.facts.now)[0]

    @property
    def speed(self) -> float:
        return position(self.facts.phases, self.facts.now)[1]

    @property
    def next_station(self) -> str:
        beyond = self.facts.place == "beyond"
        return self.layout.ahead[self.facts.direction].neighbour if beyond else self.station.code

    def room_to_slow(self, limit: int, *, emergency: bool = False) -> float:
        rate = self.performance.emergency if emergency else self.performance.braking
        return max(self.speed**2 - (limit * KMH) ** 2, 0) / (2 * rate) + self.speed * _REACTION_SECONDS

    def note(self, act: str) -> None:
        """Settles whatever this act was owed for."""
        facts = self.facts
        facts.acts[act] = facts.now
        facts.owed = [owed for owed in facts.owed if act not in owed.subject.split("|")]

    def since(self, time: int, *acts: str) -> bool:
        return any(self.facts.acts.get(act, -inf) >= time for act in acts)

    def expect(
        self,
        key: str,
        acts: Sequence[str],
        within: int | None,
        since: int | None = None,
        **particulars: object,
    ) -> None:
        """One of these acts is owed, unless it has been done since the given time."""
        if since is None or not self.since(since, *acts):
            self.owe(key, "|".join(acts), within, **particulars)

    def expect_a_stop(self, key: str, **particulars: object) -> None:
        if self.facts.standing_since is None:
            within = round(self.speed / self.performance.braking) + 25
            self.expect(key, ("stopped",), within, None, **particulars)

    def waive(self, *keys: str) -> None:
        self.facts.owed = [owed for owed in self.facts.owed if owed.duty not in keys]

    def cause(self, *matters: str) -> None:
        self.facts.causes += [matter for matter in matters if matter not in self.facts.causes]

    def holds(self, signal: str, *forms: str) -> CabPaper | None:
        good = (each.paper for each in self.facts.papers if each.held and not each.flaw)
        return next((paper for paper in good if paper.form in forms and signal in paper.signals), None)

    def pass_time(self, now: int) -> None:
        """The present second is checked later, when the limits that begin in it are known."""
        facts = self.facts
        if facts.caps and facts.standing_since is None:
            for second in range(facts.checked, now):
                self._check_speed(second)
        facts.checked = now
        super().pass_time(now)

    def _check_speed(self, second: int) -> None:
        odometer, speed = position(self.facts.phases, second)
        for cap in list(self.facts.caps):
            if odometer > cap.end:
                self.facts.caps.remove(cap)
            elif odometer >= cap.start and speed / KMH > cap.limit + _TOLERANCE:
                self.facts.caps.remove(cap)
                self.find(cap.duty, at=second, speed=round(speed / KMH), limit=cap.limit)
