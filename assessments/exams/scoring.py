"""Adds up a sitting. Nothing here writes, so a preview and the real thing cannot differ."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from math import floor
from typing import TypedDict

from django.db.models import QuerySet

from assessments.exams.models import Item, Outcome, Paper, Part
from assessments.questions.content import Content
from assessments.questions.dealing import Layout, relaid
from assessments.questions.marking import mark
from assessments.questions.models import QuestionVersion

# For each version that has been ruled on, the version whose key marks it; None if it is void.
Keys = Mapping[int, QuestionVersion | None]


class PartScore(TypedDict):
    part: int
    marks: str
    out_of: int
    outcome: str
    exercise_failed: bool


@dataclass(frozen=True)
class Score:
    outcome: str
    marks: Decimal
    out_of: int
    parts: list[PartScore]


def keys_of(paper: Paper) -> dict[int, QuestionVersion | None]:
    return {ruling.version_id: ruling.key for ruling in paper.rulings.select_related("key")}


def for_scoring(items: QuerySet[Item]) -> QuerySet[Item]:
    bulky = ("exercise_text", "station_text")
    return items.select_related("line", "attempt").defer(
        *(f"line__{name}" for name in (*bulky, "pool")),
        *(f"attempt__{name}" for name in (*bulky, "snapshot")),
    )


def for_adding_up(items: QuerySet[Item]) -> QuerySet[Item]:
    """No more than `score` reads, since a whole class submits at once."""
    own = ("sitting", "version", "response", "credit", "awarded")
    joined = ("line__part", "line__marks", "attempt__score", "attempt__passed")
    return items.select_related("line", "attempt").only(*own, *joined).order_by()


def is_void(item: Item, keys: Keys) -> bool:
    return item.version_id is not None and keys.get(item.version_id, True) is None


def key_for(item: Item, keys: Keys) -> tuple[Content, Layout]:
    """What marks the item, laid out as the candidate saw it."""
    assert item.version
    key = keys.get(item.version.pk)
    layout = key and relaid(item.version.content, item.layout, key.content)
    return (key.content, layout) if key and layout else (item.version.content, item.layout)


def credit(item: Item, keys: Keys) -> Fraction | None:
    """The share of its marks that an item earns, before negative marking. None until it is marked."""
    if item.version_id is None:
        score = item.attempt.score if item.attempt else 0
        return None if score is None else Fraction(score, 100)
    if item.response is None:
        return Fraction(0)
    if item.credit is None:
        return None if item.awarded is None else Fraction(item.awarded) / item.line.marks
    share = mark(*key_for(item, keys), item.response) if item.version_id in keys else item.credit
    return Fraction(share or 0).limit_denominator(100)  # 0.333 is a third


def earned(item: Item, keys: Keys, share_lost: Fraction) -> Fraction | None:
    """Only an objective answer that is wholly wrong loses marks."""
    share = credit(item, keys)
    if share == 0 and item.response is not None and item.credit is not None:
        share = -share_lost
    return None if share is None else share * item.line.marks


def to_places(marks: Fraction) -> Decimal:
    return Decimal(floor(marks * 100)).scaleb(-2)


def score(paper: Paper, parts: Sequence[Part], items: Iterable[Item], keys: Keys) -> Score:
    """Every part must be passed. A part with nothing left in it has tested nothing, and stays pending."""
    counted = [item for item in items if not is_void(item, keys)]
    scores: list[PartScore] = []
    total = Fraction(0)
    for part in parts:
        within = [item for item in counted if item.line.part_id == part.pk]
        each = [earned(item, keys, paper.share_lost) for item in within]
        marks = max(sum(filter(None, each), Fraction(0)), Fraction(0))
        out_of = sum(item.line.marks for item in within)
        # High marks in one exercise never make up for a critical finding in another.
        failed = any(
            item.version_id is None and not (item.attempt and item.attempt.passed) for item in within
        )
        if None in each or not out_of:
            outcome = Outcome.PENDING
        else:
            outcome = Outcome.FAILED if failed or marks * 100 < part.pass_mark * out_of else Outcome.PASSED
        total += marks
        scores.append(
            PartScore(
                part=part.pk,
                marks=str(to_places(marks)),
                out_of=out_of,
                outcome=outcome.value,
                exercise_failed=failed,
            )
        )
    outcomes = {part["outcome"] for part in scores}
    whole = next(each for each in (Outcome.PENDING, Outcome.FAILED, Outcome.PASSED) if each in outcomes)
    return Score(whole.value, to_places(total), sum(part["out_of"] for part in scores), scores)
