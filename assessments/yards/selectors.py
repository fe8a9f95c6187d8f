"""Finds stations, with who may see them and what is on offer at each."""

from dataclasses import dataclass
from uuid import UUID

from django.db.models import OuterRef, QuerySet, Subquery
from django.http import Http404
from django.shortcuts import get_object_or_404

from assessments.yards.models import OwnStation, StationVersion
from interlocking.world import Yard
from scenarios import library
from scenarios.library import Exercise
from training.accounts.models import User

POST = "sm"  # the one post that has a desk


def yard_of(text: str) -> Yard:
    return library.free_practice(text).yard


def listed_exercises(post: str = POST) -> list[Exercise]:
    return [each for each in library.built_in_exercises() if each.file.post == post]


def general_at(text: str) -> list[Exercise]:
    return [each for each in library.general_exercises(text) if each.file.post == POST]


@dataclass(frozen=True, slots=True)
class OpenStation:
    """A station that anyone signed in may work: built in, or the latest version of one not retired."""

    text: str
    version: StationVersion | None = None

    @property
    def yard(self) -> Yard:
        return yard_of(self.text)

    def exercises(self) -> list[Exercise]:
        if self.version:
            passed = {trial["id"] for trial in self.version.report["trials"] if not trial["trouble"]}
            return [each for each in general_at(self.text) if each.file.id in passed]
        station = self.yard.station
        own = {each.file.id: each for each in listed_exercises() if each.yard.station.code == station.code}
        general = general_at(self.text) if station.for_training else []
        return list(({each.file.id: each for each in general} | own).values())

    def exercise(self, name: str) -> Exercise | None:
        if name == library.FREE_PRACTICE:
            return library.free_practice(self.text)
        return next((each for each in self.exercises() if each.file.id == name), None)


def is_built_in(code: str) -> bool:
    return any(yard.station.code == code for yard in library.built_in_stations())


def published() -> QuerySet[StationVersion]:
    latest = StationVersion.objects.filter(station=OuterRef("station")).values("number")[:1]
    versions = StationVersion.objects.filter(number=Subquery(latest), station__retired_at__isnull=True)
    return versions.select_related("station").defer("station__text", "station__report").order_by("name")


def find_open(code: str) -> OpenStation | None:
    code = code.upper()
    if is_built_in(code):
        return OpenStation(library.station_text(code))
    version = published().filter(station__code=code).first() if code.isalnum() else None
    return OpenStation(version.text, version) if version else None


def open_station(code: str) -> OpenStation:
    found = find_open(code)
    if found is None:
        raise Http404
    return found


def may_write(user: User) -> bool:
    return user.is_instructor or user.is_administrator


def kept_by(user: User) -> QuerySet[OwnStation]:
    if user.is_administrator:
        return OwnStation.objects.all()
    return OwnStation.objects.filter(author=user) if may_write(user) else OwnStation.objects.none()


def kept_station(user: User, key: UUID) -> OwnStation:
    """To anyone but its author and administrators, a draft does not exist."""
    return get_object_or_404(kept_by(user), pk=key)
