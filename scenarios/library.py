"""Finds stations and exercises: built in, by id, or in a file, by path."""

from contextlib import suppress
from dataclasses import dataclass
from functools import cache, lru_cache
from pathlib import Path
from typing import Any

from interlocking.world import Yard
from scenarios.files.document import Document, Part, Where
from scenarios.files.exercise_file import Case, ExerciseFile, check_exercise, parse_exercise
from scenarios.files.station_file import parse_station
from scenarios.files.text import FileError, read_text
from scenarios.local_duties import check_local
from scenarios.posts import Post, post_for

FREE_PRACTICE = "free-practice"
ONLY_CLEAR_WEATHER = "mist and fog are not simulated for this post: the weather must be clear"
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


def _check_staged(post: Post[Any], part: ExerciseFile | Case, where: Where, document: Document) -> None:
    """Refuses what the post would silently leave out."""
    for at, train in enumerate(part.trains):
        if any(train.halt) and not post.takes_halts:
            cause = "for this post, every train runs straight through: leave out 'halt'"
            raise document.error((*where, "trains", at, "halt"), cause)
    if post.takes_faults is True:
        return
    taken = post.takes_faults or ()
    for at, fault in enumerate(part.faults):
        if taken and fault.fault not in taken:
            cause = f"this post takes only the faults {', '.join(taken)}; say what else goes wrong in at_post"
            raise document.error((*where, "faults", at), cause)
    for key in ("mishaps", "colleagues") if taken else ("faults", "mishaps", "colleagues"):
        if getattr(part, key):
            raise document.error(
                (*where, key), f"for this post, say what goes wrong in at_post, not in {key}"
            )


def _check_weather(post: Post[Any], part: ExerciseFile | Case, where: Where, document: Document) -> None:
    if part.weather not in (None, "clear") and not post.takes_thick_weather:
        raise document.error((*where, "weather"), ONLY_CLEAR_WEATHER)


def _check(file: ExerciseFile, document: Document, yard: Yard, *, to_publish: bool = False) -> None:
    check_exercise(file, document, yard)
    check_local(file, document, yard)
    for index, case in enumerate(file.cases):
        parts = (("at_post",), file.at_post), (("cases", index, "at_post"), case.at_post)
        if file.post == "sm":
            document.read(Part, *parts)
            continue
        post = post_for(file.post)
        if to_publish:  # a file or an attempt that was made in fog must still open
            _check_weather(post, file, (), document)
            _check_weather(post, case, ("cases", index), document)
        in_team = post.team if file.team_mates else None
        if in_team is None:
            _check_staged(post, file, (), document)
            _check_staged(post, case, ("cases", index), document)
        trains = (*file.trains, *case.trains)
        if cause := (in_team or post).check(document.read(post.settings, *parts), trains, yard):
            raise document.error(parts[bool(case.at_post)][0], cause)


def load_station(name: str) -> Yard:
    path = _find("stations", name)
    return _yard(read_text(path), str(path))


def load_exercise(name: str, station: str = "") -> Exercise:
    """`station`, an id or a path, plays the exercise there in place of the station that it names."""
    if name == FREE_PRACTICE and station:
        return free_practice(station_text(station))
    path = _find("exercises", name)
    text = read_text(path)
    file, document = parse_exercise(text, str(path))
    if file.station_file and not station:
        return read_exercise(text, str(path))
    try:
        station_path = _find("stations", station) if station else _find("stations", file.station, path.parent)
    except FileError as error:
        raise (error if station else document.error(("station",), str(error))) from None
    yard_text = read_text(station_path)
    yard = _yard(yard_text, str(station_path))
    _check(file, document, yard)
    return Exercise(file, yard, text, yard_text)


def read_exercise(text: str, source: str, station_text: str = "") -> Exercise:
    """At the station that the text carries; failing that, at the one given. It opens no other file."""
    file, document = parse_exercise(text, source)
    yard_text = f"{file.station_file}\n" if file.station_file else station_text
    if not yard_text:
        raise document.error(("station",), f"the file does not carry the station '{file.station}'")
    try:
        yard = _yard(yard_text, "the station")
    except FileError as error:
        line = (document.error(("station_file",), "").line or 0) + (error.line or 0)
        raise FileError(source, line, error.cause) from None
    _check(file, document, yard)
    return Exercise(file, yard, text, yard_text)


def station_text(name: str) -> str:
    """The text of a station's file, once it is known to be sound."""
    load_station(name)
    return read_text(_find("stations", name))


def free_practice(station_text: str) -> Exercise:
    code = _yard(station_text, "the station").station.code
    text = (
        f"format: 1\nid: {FREE_PRACTICE}\ntitle: Free practice\nstation: "
        f"{code}\nfree: yes\nlight: day\nminutes: 480\n"
    )
    return exercise_from_text(text, station_text)


def general_exercises(station_text: str) -> list[Exercise]:
    """The built-in exercises that name no gear, at this station, less those that need gear it lacks."""
    here = []
    for exercise in built_in_exercises():
        with suppress(FileError):
            if exercise.file.general:
                here.append(exercise_from_text(exercise.text, station_text))
    return here


@lru_cache(maxsize=128)
def exercise_from_text(text: str, station_text: str, *, to_publish: bool = False) -> Exercise:
    """Rebuilds an exercise from its stored texts. One that is `to_publish` has more checks to pass."""
    file, document = parse_exercise(text, "the exercise", stored=not to_publish)
    yard = _yard(station_text, "the station")
    _check(file, document, yard, to_publish=to_publish)
    return Exercise(file, yard, text, station_text)


@cache
def built_in_exercises() -> tuple[Exercise, ...]:
    """In teaching order."""
    exercises = [load_exercise(name) for name in _built_in("exercises")]
    return tuple(sorted(exercises, key=lambda exercise: (exercise.file.order, exercise.file.id)))


@cache
def built_in_stations() -> tuple[Yard, ...]:
    return tuple(load_station(name) for name in _built_in("stations"))
