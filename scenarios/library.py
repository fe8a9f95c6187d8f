"""Finds stations and exercises: built in, by id, or in a file, by path."""

from dataclasses import dataclass
from functools import cache, lru_cache
from pathlib import Path

from interlocking.world import Yard
from scenarios.files.exercise_file import ExerciseFile, check_exercise, parse_exercise
from scenarios.files.station_file import parse_station
from scenarios.files.text import FileError, read_text

_BUILT_IN = Path(__file__).parent / "builtin"


@dataclass(frozen=True, slots=True, eq=False)
class Exercise:
    """An exercise with its station. The two texts are all that is needed to build it again."""

    file: ExerciseFile
    yard: Yard
    text: str
    station_text: str


def _built_in(kind: str) -> dict[str, Path]:
    return {path.stem.lower(): path for path in sorted((_BUILT_IN / kind).glob("*.yaml"))}


def _find(kind: str, name: str, beside: Path = Path()) -> Path:
    known = _built_in(kind)
    try:
        if name.lower() in known or (beside / name).exists():
            return known.get(name.lower(), beside / name)
    except (OSError, ValueError):
        pass
    ids = ", ".join(path.stem for path in known.values())
    raise FileError(name, None, f"there is no such file, and it is not among the built-in {kind}: {ids}")


@lru_cache(maxsize=64)
def _yard(text: str, source: str) -> Yard:
    return parse_station(text, source)


def load_station(name: str) -> Yard:
    path = _find("stations", name)
    return _yard(read_text(path), str(path))


def load_exercise(name: str) -> Exercise:
    path = _find("exercises", name)
    text = read_text(path)
    file, document = parse_exercise(text, str(path))
    try:
        station = _find("stations", file.station, path.parent)
    except FileError as error:
        raise document.error(("station",), str(error)) from None
    station_text = read_text(station)
    yard = _yard(station_text, str(station))
    check_exercise(file, document, yard)
    return Exercise(file, yard, text, station_text)


@lru_cache(maxsize=128)
def exercise_from_text(text: str, station_text: str) -> Exercise:
    """Rebuilds an exercise from its stored texts."""
    file, document = parse_exercise(text, "the exercise")
    yard = _yard(station_text, "the station")
    check_exercise(file, document, yard)
    return Exercise(file, yard, text, station_text)


@cache
def built_in_exercises() -> tuple[Exercise, ...]:
    """In teaching order."""
    exercises = [load_exercise(name) for name in _built_in("exercises")]
    return tuple(sorted(exercises, key=lambda exercise: (exercise.file.order, exercise.file.id)))


@cache
def built_in_stations() -> tuple[Yard, ...]:
    return tuple(load_station(name) for name in _built_in("stations"))
