"""Classical item analysis. The arithmetic knows no database."""

from collections.abc import Sequence
from dataclasses import dataclass
from math import ceil
from statistics import correlation, fmean

FEWEST = 10  # our own judgement: with fewer candidates, discrimination is mostly chance
TOP_SHARE = 0.27  # Kelley's upper group


@dataclass(frozen=True)
class Answered:
    """One candidate's answer to one question."""

    credit: float
    rest: float | None  # their mean credit on the paper's other questions, if it has any
    chosen: frozenset[int] = frozenset()  # options, in the question's own order


@dataclass(frozen=True)
class Analysis:
    candidates: int
    difficulty: float | None  # the mean credit, so a high figure is an easy question
    discrimination: float | None
    picks: list[int]  # for each option, how many chose it
    top_picks: list[int]
    rival: int | None  # a wrong option that the best candidates chose more than any right one

    @property
    def too_few(self) -> bool:
        return self.candidates < FEWEST

    @property
    def is_backwards(self) -> bool:
        return self.discrimination is not None and self.discrimination <= -0.2

    @property
    def nobody_right(self) -> bool:
        return not self.too_few and self.difficulty == 0

    @property
    def is_suspect(self) -> bool:
        return self.is_backwards or self.nobody_right or self.rival is not None


def analyse(answers: Sequence[Answered], right: Sequence[bool] = ()) -> Analysis:
    """`right` says which options earn marks, in a question that has options."""
    ranked = [(each.rest, each) for each in answers if each.rest is not None]
    enough = len(ranked) >= FEWEST
    credits, rests = [each.credit for _, each in ranked], [rest for rest, _ in ranked]
    # Where everyone scored alike there is none, though rounding in the mean may make one up.
    varied = len(set(credits)) > 1 and len(set(rests)) > 1
    top = []
    if enough:
        cut = sorted(rests, reverse=True)[ceil(len(ranked) * TOP_SHARE) - 1]
        top = [each for rest, each in ranked if rest >= cut]  # a tie is never broken by chance
    options = range(len(right))
    top_picks = [sum(option in each.chosen for each in top) for option in options]
    favourite = max(options, key=lambda option: (top_picks[option], right[option]), default=None)
    return Analysis(
        candidates=len(answers),
        difficulty=fmean(each.credit for each in answers) if answers else None,
        discrimination=correlation(credits, rests) if enough and varied else None,
        picks=[sum(option in each.chosen for each in answers) for option in options],
        top_picks=top_picks,
        rival=None if favourite is None or right[favourite] else favourite,
    )


def bands(percents: Sequence[float]) -> list[int]:
    """How many fall in 0 to under 10, and so on to 90 to 100."""
    return [sum(min(int(percent // 10), 9) == band for percent in percents) for band in range(10)]
