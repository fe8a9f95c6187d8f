"""The exercise that practises the rule which a person last broke."""

from dataclasses import dataclass

from assessments.attempts.models import Attempt, Debrief
from assessments.attempts.selectors import results_of
from assessments.authoring.published import offered_exercises
from assessments.exams.overruling import set_aside
from assessments.exercises import on_offer
from assessments.rules.procedures import duties_tested
from rulebook.findings import Finding
from scenarios.library import Exercise
from scenarios.snapshot import load_result
from training.models import User

_LOOKED_BACK = 20  # attempts


@dataclass(frozen=True)
class Remedy:
    finding: Finding
    attempt: Attempt
    exercise: Exercise


def _exercise_for(duty: str, attempt: Attempt) -> Exercise | None:
    """The one in which it was broken, if that is built to test it; otherwise the narrowest that is."""
    same = on_offer(attempt.exercise, attempt.station_code)
    if same and same.file.post != attempt.post:
        same = None
    testing = [
        each
        for each in offered_exercises(attempt.post)
        if not (each.file.guided or each.file.free)
        and duty in duties_tested(attempt.post, each.file.procedures)
    ]
    if same and (not testing or duty in duties_tested(attempt.post, same.file.procedures)):
        return same
    return min(testing, key=lambda each: len(each.file.procedures), default=None)


def remedy_for(person: User) -> Remedy | None:
    """The worst finding of the latest attempt that has one which has not been put right since.

    A rule is put right by passing, without breaking it, an attempt in which it came into play.
    """
    attempts = list(results_of(person).prefetch_related("overrulings")[:_LOOKED_BACK])
    saved = dict(Debrief.objects.filter(attempt__in=attempts).values_list("attempt", "result"))
    kept: set[str] = set()
    passed: set[tuple[str, tuple[str, ...]]] = set()
    for attempt in attempts:
        if attempt.pk not in saved:
            continue
        result = load_result(saved[attempt.pk])
        situation = (attempt.exercise, tuple(sorted(result.procedures)))
        overruled = set_aside(attempt)
        standing = [finding for place, finding in enumerate(result.findings) if place not in overruled]
        for finding in sorted(standing, key=lambda f: (f.severity != "critical", -f.marks, f.at)):
            if finding.duty in kept or situation in passed:
                continue
            if exercise := _exercise_for(finding.duty, attempt):
                return Remedy(finding, attempt, exercise)
        if attempt.passed:
            kept.update(duties_tested(attempt.post, result.procedures))
            passed.add(situation)
    return None
