"""Finds team exercises, and checks that their stations fit together."""

from dataclasses import dataclass
from functools import cache, lru_cache
from pathlib import Path

from interlocking.layout import Section
from interlocking.world import Yard
from scenarios import library
from scenarios.files.document import Document, Where
from scenarios.files.exercise_file import PostKind
from scenarios.files.station_file import parse_station
from scenarios.files.text import FileError, read_text
from scenarios.library import Exercise
from scenarios.posts import post_for
from scenarios.team.file import PostPart, TeamCase, TeamFile

_BUILT_IN = Path(library.__file__).parent / "builtin" / "team"
_METRES_OUT = 50  # the most by which two stations may differ on the length of their section


@dataclass(frozen=True, slots=True, eq=False)
class TeamPost:
    key: str  # the same for every seed
    kind: PostKind
    station: str
    title: str
    exercise: Exercise


@dataclass(frozen=True, slots=True, eq=False)
class TeamExercise:
    """The texts are all that is needed to build it again."""

    file: TeamFile
    text: str
    station_texts: tuple[str, ...]
    posts: tuple[TeamPost, ...]

    def post(self, key: str) -> TeamPost:
        return next(post for post in self.posts if post.key == key)


def _metres(yard: Yard, section: Section) -> int:
    return sum(piece.metres for piece in yard.layout.pieces if section.name in piece.detectors)


def _misfit(one: Yard, other: Yard) -> str:
    """Why trains cannot be passed from the first station to the second, or ""."""
    name = f"{one.station.code}-{other.station.code}"
    out, into = one.layout.sections.get(name), other.layout.sections.get(name)
    if out not in one.layout.ahead.values() or into not in other.layout.rear.values() or not (out and into):
        return "each station must name the other as its neighbour on the main line"
    if out.instrument == "automatic" or out.ib_signal or out.gates or out.signalled_gates or into.gates:
        return f"section {name} must be worked by block instruments, with no IB signal and no gate"
    if not one.layout.berths:
        return f"{one.station.code} has no running lines on which to hold a train"
    ends = [
        (section.direction, section.instrument, section.counted, yard.station.zone, yard.station.means)
        for yard, section in ((one, out), (other, into))
    ]
    if ends[0] != ends[1] or abs(_metres(one, out) - _metres(other, into)) > _METRES_OUT:
        return (
            f"the two stations must agree on section {name}: its direction, length, instruments, "
            "axle counter, telephones and zone"
        )
    return ""


def _check_places(file: TeamFile, document: Document, codes: tuple[str, ...]) -> None:
    parts: list[tuple[Where, TeamFile | TeamCase]] = [((), file)]
    parts += [(("cases", index), case) for index, case in enumerate(file.cases)]
    for where, part in parts:
        for key in ("posts", "faults", "mishaps", "colleagues"):
            for index, each in enumerate(getattr(part, key, ())):
                if each.at not in ("", *codes):
                    raise document.error((*where, key, index), f"'at' must be one of: {', '.join(codes)}")
                if len(codes) > 1 and key == "mishaps" and each.fault == "runaway":
                    raise document.error((*where, key, index), "runaway vehicles need a single station")


def _check_seats(file: TeamFile, document: Document, yards: list[Yard]) -> None:
    kinds = [part.post for part in file.posts]
    if len(set(kinds)) < len(kinds) or len(kinds) + len(yards) < 2:
        raise document.error(
            ("posts",), "a team needs two posts or more, with one gateman and one LP at most"
        )
    for index, part in enumerate(file.posts):
        if part.post == "lp" and len(yards) > 1:
            here, there = yards[::-1] if part.at == yards[1].station.code else yards
            way = here.layout.section_to(there.station.code).direction
            if file.trains[0].direction != way:
                cause = f"the Loco Pilot's train, the first, must run {way}, to reach this station first"
                raise document.error(("posts", index), cause)


@lru_cache(maxsize=32)
def team_from_text(text: str, station_texts: tuple[str, ...], source: str = "the exercise") -> TeamExercise:
    document = Document(text, source)
    file = document.read(TeamFile)
    yards = [parse_station(each, "the station") for each in station_texts]
    codes = tuple(yard.station.code for yard in yards)
    if len(yards) != len(file.stations):
        raise document.error(("stations",), "give the text of each station")
    if len(yards) > 1 and (cause := _misfit(yards[0], yards[1]) or _misfit(yards[1], yards[0])):
        raise document.error(("stations",), cause)
    _check_places(file, document, codes)
    _check_seats(file, document, yards)

    def part_of(code: str, post: PostPart | None = None) -> Exercise:
        try:
            own = file.as_seen_from(codes, code, post)
            return library.exercise_from_text(own, station_texts[codes.index(code)])
        except FileError as error:
            raise FileError(source, None, f"at {code}, {error.cause}") from None

    posts = [TeamPost(f"sm-{code}", "sm", code, f"Station Master, {code}", part_of(code)) for code in codes]
    for part in file.posts:
        code = part.at or codes[0]
        posts.append(TeamPost(part.post, part.post, code, post_for(part.post).title, part_of(code, part)))
    return TeamExercise(file, text, station_texts, tuple(posts))


def _built_in(kind: str) -> dict[str, Path]:
    return {path.stem: path for path in sorted((_BUILT_IN / kind).glob("*.yaml"))}


def load_team(name: str) -> TeamExercise:
    """A built-in team exercise, by its id."""
    known, stations = _built_in("exercises"), _built_in("stations")
    if name not in known:
        raise FileError(name, None, f"it is not among the team exercises: {', '.join(known)}")
    text = read_text(known[name])
    texts = tuple(
        read_text(stations[code]) if code in stations else library.station_text(code)
        for code in Document(text, name).read(TeamFile).stations
    )
    return team_from_text(text, texts, name)


@cache
def team_exercises() -> tuple[TeamExercise, ...]:
    """In teaching order."""
    exercises = map(load_team, _built_in("exercises"))
    return tuple(sorted(exercises, key=lambda exercise: (exercise.file.order, exercise.file.id)))
