"""The scenarios that are on offer to trainees."""

from contextlib import suppress

from django.db.models import OuterRef, QuerySet, Subquery

from assessments.authoring.models import ScenarioVersion
from assessments.yards.selectors import listed_exercises
from scenarios.files.text import FileError
from scenarios.library import Exercise, exercise_from_text


def live_versions() -> QuerySet[ScenarioVersion]:
    latest = ScenarioVersion.objects.filter(scenario=OuterRef("scenario")).values("number")[:1]
    versions = ScenarioVersion.objects.filter(number=Subquery(latest), scenario__retired_at__isnull=True)
    return versions.order_by("published_at")


def published_exercises(post: str) -> list[Exercise]:
    exercises = []
    for text, station_text in live_versions().filter(post=post).values_list("text", "station_text"):
        with suppress(FileError):  # one that no longer reads must not take the whole list down
            exercises.append(exercise_from_text(text, station_text))
    return exercises


def offered_exercises(post: str) -> list[Exercise]:
    """The built-in ones, then the instructors'."""
    return listed_exercises(post) + published_exercises(post)
