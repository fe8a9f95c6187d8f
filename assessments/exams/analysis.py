"""A paper's questions and scores, as figures and charts."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from statistics import fmean, median
from typing import Any

from django.utils.translation import get_language
from django.utils.translation import gettext as _

from assessments.exams import scoring
from assessments.exams.models import Item, Outcome, Paper, Sitting
from assessments.exams.selectors import sittings_of
from assessments.exams.statistics import Analysis, Answered, analyse, bands
from assessments.questions.content import Kind
from assessments.questions.models import QuestionVersion

_CHOICES = (Kind.SINGLE, Kind.MULTIPLE, Kind.TRUE_FALSE)


@dataclass(frozen=True)
class QuestionReport:
    version: QuestionVersion
    key: QuestionVersion | None  # None: void
    analysis: Analysis
    right: list[bool]

    @property
    def is_suspect(self) -> bool:
        return self.key is not None and self.version.kind != Kind.WRITTEN and self.analysis.is_suspect

    @property
    def options(self) -> list[tuple[str, bool, int, int]]:
        words = [option.words.said_in(get_language()) for option in self.version.content.options]
        return list(zip(words, self.right, self.analysis.picks, self.analysis.top_picks, strict=False))


def _right_options(item: Item, keys: scoring.Keys) -> list[bool]:
    """In the order of the question as it was asked, by the key that now stands."""
    if not item.version or item.version.kind not in _CHOICES:
        return []
    key, layout = scoring.key_for(item, keys)
    pairs = sorted(zip(item.layout.options, layout.options, strict=True))
    return [key.options[option].credit > 0 for _asked, option in pairs]


def questions_of(paper: Paper) -> list[QuestionReport]:
    """Every question that was dealt; suspect ones first. Only first attempts are counted."""
    keys = scoring.keys_of(paper)
    dealt = Item.objects.filter(sitting__candidate__paper=paper, version__isnull=False)
    first = set(sittings_of(paper).filter(number=1).exclude(outcome="").values_list("pk", flat=True))
    examples, credits, totals = {}, [], defaultdict[Any, list[float]](list)
    for item in scoring.for_scoring(dealt).prefetch_related("version"):
        examples[item.version_id] = item
        if item.sitting_id in first and (credit := scoring.credit(item, keys)) is not None:
            credits.append((item, float(credit)))
            totals[item.sitting_id] += [] if scoring.is_void(item, keys) else [float(credit)]
    answers = defaultdict(list)
    for item, share in credits:
        counted, total = not scoring.is_void(item, keys), totals[item.sitting_id]
        others = len(total) - counted
        rest = round((sum(total) - share * counted) / others, 9) if others else None
        has_options = item.response and item.version and item.version.kind in _CHOICES
        chosen = frozenset(item.dealt["options"][place] for place in item.response or () if has_options)
        answers[item.version_id].append(Answered(share, rest, chosen))
    reports = []
    for item in examples.values():
        assert item.version
        right, version = _right_options(item, keys), item.version
        reports.append(
            QuestionReport(version, keys.get(version.pk, version), analyse(answers[version.pk], right), right)
        )
    return sorted(
        reports, key=lambda each: (not each.is_suspect, each.analysis.difficulty or 0, each.version.pk)
    )


def _chart(title: str, scores: Sequence[tuple[float, bool]], pass_mark: int | None = None) -> dict[str, Any]:
    """A histogram in a box of 360 by 170. Each bar has its failures below its passes."""
    percents = [percent for percent, _passed in scores]
    counts, failures = bands(percents), bands([percent for percent, passed in scores if not passed])
    scale = 110 / max(*counts, 1)
    bars = [
        {
            "x": 21 + 32 * band,
            "middle": 36 + 32 * band,
            "count": count,
            "least": 10 * band,
            "top": round(140 - count * scale),
            "height": round(count * scale),
            "failed_top": round(140 - failed * scale),
            "failed_height": round(failed * scale),
        }
        for band, (count, failed) in enumerate(zip(counts, failures, strict=True))
        if count
    ]
    return {
        "title": title,
        "bars": bars,
        "ticks": [(20 + 64 * step, 20 * step) for step in range(6)],
        "pass_mark": pass_mark,
        "pass_x": pass_mark and round(20 + 3.2 * pass_mark),
        "mean": fmean(percents),
        "median": median(percents),
    }


def charts_of(paper: Paper, results: Sequence[Sitting]) -> list[dict[str, Any]]:
    """One for each part, and for the whole if there are several."""
    if not results:
        return []
    charts = []
    for place, part in enumerate(paper.parts.all()):
        own = [each.parts[place] for each in results]
        scores = [(float(s["marks"]) * 100 / s["out_of"], s["outcome"] == Outcome.PASSED) for s in own]
        charts.append(_chart(str(part), scores, part.pass_mark))
    whole = [(float(each.percent), each.outcome == Outcome.PASSED) for each in results]
    return charts if len(charts) == 1 else [_chart(_("The whole paper"), whole), *charts]
