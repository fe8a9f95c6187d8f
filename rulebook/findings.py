"""Findings, and the result that they add up to."""

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from rulebook.duties import DUTIES
from rulebook.duty import CRITICAL_MARKS, Severity


@dataclass(frozen=True, slots=True)
class Finding:
    duty: str
    at: int
    severity: Severity
    rule: str
    did: str
    asks: str
    marks: int
    note: str = ""  # a borrowed rule, or our own reading

    @property
    def message(self) -> str:
        return " ".join(filter(None, (self.did, self.asks, self.note)))


@dataclass(frozen=True, slots=True)
class Result:
    passed: bool
    score: int
    findings: tuple[Finding, ...]
    accident: bool
    procedures: tuple[str, ...]  # those that came into play
    # The share of the work that was done. `of` is 0 in a result that was saved without it.
    done: int = field(default=0, compare=False)
    of: int = field(default=0, compare=False)


def _most(key: str, weights: Mapping[str, int]) -> int:
    """The ceiling moves with the weight. A local duty has none."""
    duty = DUTIES.get(key)
    return duty.most * weights.get(key, duty.marks) // duty.marks if duty else 100


def marks_lost(findings: Sequence[Finding], weights: Mapping[str, int] | None = None) -> int:
    minor: Counter[str] = Counter()
    for finding in findings:
        if finding.severity == "minor":
            minor[finding.duty] += finding.marks
    critical = sum(CRITICAL_MARKS for finding in findings if finding.severity == "critical")
    return critical + sum(min(marks, _most(duty, weights or {})) for duty, marks in minor.items())


def judge(
    findings: Sequence[Finding],
    weights: Mapping[str, int],
    pass_mark: int,
    accident: bool,
    done: int,
    of: int,
) -> tuple[bool, int]:
    """Whether these findings pass, and their score, which shrinks with work left undone."""
    score = 0 if accident else max(100 - marks_lost(findings, weights), 0) * done // of
    return score >= pass_mark and all(finding.severity == "minor" for finding in findings), score
