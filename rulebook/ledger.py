"""The marks of any post: duties owed, findings made, and the result that they come to."""

from dataclasses import dataclass, field
from typing import Generic, TypeVar

from interlocking.station import Station
from rulebook.duties import DUTIES
from rulebook.duty import CRITICAL_MARKS, Duty, cite
from rulebook.findings import Finding, Result, judge

_MOST_FINDINGS_OF_A_KIND = 12
_BORROWED = "This is a South Central rule: we hold no Subsidiary Rules of this station's own zone."


@dataclass(slots=True)
class Owed:
    duty: str
    subject: str
    due: int | None  # None: by the end of the exercise
    since: int
    particulars: dict[str, str]


@dataclass(slots=True, kw_only=True)
class Sheet:
    """Each post's grader adds the facts that it keeps."""

    now: int = 0
    away_until: int = 0
    accident: bool = False
    owed: list[Owed] = field(default_factory=list)
    findings: list[Finding] = field(default_factory=list)
    procedures: list[str] = field(default_factory=list)
    weights: dict[str, int] = field(default_factory=dict)  # the exercise's own marks for minor duties


_S = TypeVar("_S", bound=Sheet)


class Ledger(Generic[_S]):
    def __init__(self, station: Station, facts: _S) -> None:
        self.station = station
        self.facts = facts

    def cite(self, duty: Duty) -> tuple[str, bool]:
        return cite(duty, self.station)

    def find(
        self, key: str, *, at: int | None = None, marks: int | None = None, **particulars: object
    ) -> None:
        duty, facts = DUTIES[key], self.facts
        did = duty.breach.format(**particulars)
        alike = [finding.did for finding in facts.findings if finding.duty == key]
        if not duty.binds(self.station) or len(alike) >= _MOST_FINDINGS_OF_A_KIND:
            return
        if duty.severity == "critical" and did in alike:
            return
        rule, borrowed = self.cite(duty)
        note = " ".join(filter(None, (_BORROWED if borrowed else "", duty.reading)))
        cost = CRITICAL_MARKS if duty.severity == "critical" else marks or duty.marks
        if key in facts.weights:
            cost = max(cost * facts.weights[key] // duty.marks, 1)
        when = facts.now if at is None else at
        facts.findings.append(Finding(key, when, duty.severity, rule, did, duty.asks, cost, note))

    def owe(self, key: str, subject: str, within: int | None, **particulars: object) -> None:
        """The duty becomes a finding unless it is settled in time. Time out in the yard does not count."""
        facts = self.facts
        if DUTIES[key].binds(self.station) and not self.owes(key, subject):
            due = None if within is None else max(facts.now, facts.away_until) + within
            words = {name: str(value) for name, value in particulars.items()}
            facts.owed.append(Owed(key, subject, due, facts.now, words))

    def owes(self, key: str, subject: str) -> bool:
        return any(owed.duty == key and owed.subject == subject for owed in self.facts.owed)

    def settle(self, key: str, subject: str) -> None:
        self.facts.owed = [owed for owed in self.facts.owed if owed.duty != key or owed.subject != subject]

    def in_play(self, procedure: str) -> None:
        if procedure not in self.facts.procedures:
            self.facts.procedures.append(procedure)

    def pass_time(self, now: int) -> None:
        facts = self.facts
        facts.now = now
        for owed in [owed for owed in facts.owed if owed.due is not None and owed.due < now]:
            facts.owed.remove(owed)
            self.find(owed.duty, at=owed.due, marks=None, **owed.particulars)

    def close(self, pass_mark: int, done: int, of: int) -> Result:
        """The score shrinks with work left undone. After an accident, what was still owed is not counted."""
        facts = self.facts
        for owed in () if facts.accident else facts.owed:
            self.find(owed.duty, at=facts.now if owed.due else owed.since, marks=None, **owed.particulars)
        facts.owed = []
        findings = tuple(sorted(facts.findings, key=lambda finding: finding.at))
        passed, score = judge(findings, facts.weights, pass_mark, facts.accident, done, of)
        return Result(passed, score, findings, facts.accident, tuple(sorted(facts.procedures)), done, of)
