"""Finds scenarios. A draft is its author's; a published version is for all who teach."""

import re
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass
from uuid import UUID

from django.core.exceptions import PermissionDenied
from django.db.models import QuerySet
from django.http import HttpRequest
from django.shortcuts import get_object_or_404

from assessments.authoring.models import Scenario, ScenarioVersion
from assessments.authoring.published import live_versions
from assessments.posts import POST_TITLES, SM
from assessments.yards.selectors import may_write, yard_of
from interlocking.station import Station
from scenarios.files.text import FileError
from scenarios.library import exercise_from_text
from training.accounts.access import signed_in
from training.accounts.models import User


def writer(request: HttpRequest) -> User:
    user = signed_in(request)
    if not may_write(user):
        raise PermissionDenied
    return user


def kept_by(user: User) -> QuerySet[Scenario]:
    return Scenario.objects.all() if user.is_administrator else Scenario.objects.filter(author=user)


def kept_scenario(request: HttpRequest, key: UUID) -> Scenario:
    return get_object_or_404(kept_by(writer(request)), pk=key)


def readable_version(user: User, key: UUID, number: int) -> ScenarioVersion:
    own = kept_by(user).filter(pk=key).exists()
    return get_object_or_404(ScenarioVersion.objects if own else live_versions(), scenario=key, number=number)


@dataclass(frozen=True, slots=True)
class Row:
    scenario: Scenario
    version: ScenarioVersion | None
    kept: bool
    title: str
    post: str
    station: Station
    tests: list[str]  # its rules' numbers, and its procedures

    @property
    def post_title(self) -> str:
        return str(POST_TITLES.get(self.post, self.post))

    def matches(self, post: str, station: str, rule: str, words: str) -> bool:
        return (
            post in ("", self.post)
            and station in ("", self.station.code)
            and words.casefold() in self.title.casefold()
            and (not rule or any(_cites(each, rule) for each in self.tests))
        )


def _cites(citation: str, wanted: str) -> bool:
    """`3.6` finds GR 3.6 and SR 3.6.1, but neither 3.61 nor 13.6. `S.R. 3.6` is `SR 3.6`."""
    citation, wanted = (re.sub(r"(?<=[a-z])[. -]+", "", each.casefold()) for each in (citation, wanted))
    return bool(re.search(rf"(?<![\d.]){re.escape(wanted.rstrip('.'))}(?!\d)", citation))


def _tests(*reports: dict[str, list[str]]) -> list[str]:
    rules = [rule[0] for report in reports for rule in report.get("rules", ())]
    return rules + [name for report in reports for name in report.get("procedures", ())]


def rows_for(user: User) -> Iterator[Row]:
    kept = kept_by(user)
    for each in kept.select_related("author").prefetch_related("versions"):
        version = next(iter(each.versions.all()), None)
        tests = _tests(each.report, version.report if version else {})
        post, station = str(each.draft.get("post", SM)), yard_of(each.station_text).station
        yield Row(each, version, True, str(each), post, station, tests)
    for version in live_versions().exclude(scenario__in=kept).select_related("scenario__author"):
        with suppress(FileError):
            exercise = exercise_from_text(version.text, version.station_text)
            title, station = exercise.file.title, exercise.yard.station
            yield Row(version.scenario, version, False, title, version.post, station, _tests(version.report))
