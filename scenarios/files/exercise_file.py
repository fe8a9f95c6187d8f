"""The exercise file, format 1. See docs/exercise-files.md. From a list of choices, the seed picks one."""

from collections.abc import Sequence
from typing import Annotated, Any, Literal, TypeVar

from pydantic import BeforeValidator, Field
from pydantic.json_schema import SkipJsonSchema

from interlocking import gear
from interlocking.commands import FaultKind, TrainKind
from interlocking.world import Yard
from scenarios.files.document import Document, Part, Where
from scenarios.files.local_parts import HindiPart, LocalDutyPart, Marks, TimeOfDay

_T = TypeVar("_T")
Choice = Annotated[
    tuple[_T, ...],
    BeforeValidator(lambda value: value if isinstance(value, list | tuple) else [value]),
    Field(min_length=1),
]
Minutes = Annotated[int, Field(ge=0, le=240)]
Weather = Literal["clear", "mist", "fog"]
SignalRole = Literal["home", "calling-on", "starter", "last-stop"]
Moment = Literal["start", "enters", "approaches", "arrives", "departs"]
PostKind = Literal["sm", "lp", "guard", "gateman", "pointsman"]
Quirk = Literal[
    "asks-early",  # the station in rear asks for Line Clear with the section still occupied
    "keeps-waiting",  # the station ahead cannot take the train at first
    "home-ahead-defective",
    "gateman-asks-to-open",
    "control-presses",
    "walkie-talkie-dead",  # the fog signalmen cannot report
    "repair-fails",  # the maintainer offers the signal back while it is still defective
    "orders-behind",  # the Controller wants the train received on an occupied line
    "misses-red",  # its crew do not see a Stop hand signal from the platform
    "whistles-parting",  # its Loco Pilot knows that it has parted
    "gives-running-time",  # the station in rear says when the train is due
    "relief-engine",  # the Controller names this engine as the relief
    "comes-back",  # this is the return trip of the engine sent to open communication
    "imposes-restriction",  # an engineer restricts the speed in the section ahead of the train
    "orders-unsignalled",  # the Controller wants the train on a line that is not signalled for it
    "obstructs-line-ahead",  # its own line ahead is obstructed, and the other is worked as a single line
    "obstructs-line-in-rear",
    "advises-prolonged-failure",  # of the automatic signals ahead of the train
    "disconnects-interlocking",  # for works, until the last train has gone
]


class TrainPart(Part):
    name: str
    kind: Choice[TrainKind]
    direction: Literal["UP", "DN", "one", "other"] = "one"
    offered: Choice[Minutes] = (1,)
    after: str = ""
    halt: Choice[Minutes] = (0,)


class FaultPart(Part):
    fault: Literal[
        "will-not-clear", "dark", "miscount", "no-tail-mark", "day-mark", "parts", "parts-and-fouls"
    ]
    train: str
    signal: SignalRole | None = None


class MishapPart(Part):
    """A fault on named gear, or on `train` itself: at the start, some minutes later, or on an event."""

    fault: FaultKind | Literal["runaway"]
    gear: str = ""
    train: str = ""
    when: Moment = "start"
    after: Choice[Minutes] = (0,)
    lasts: Choice[Minutes] = (0,)  # nil: until it is put right


class QuirkPart(Part):
    does: Quirk
    train: str


class Case(Part):
    weight: Annotated[int, Field(ge=1, le=100)] = 1
    light: Choice[Literal["day", "night"]] | None = None
    weather: Weather | None = None
    fog_safe_devices: bool = False
    trains: tuple[TrainPart, ...] = ()
    faults: tuple[FaultPart, ...] = ()
    mishaps: tuple[MishapPart, ...] = ()
    colleagues: tuple[QuirkPart, ...] = ()
    at_post: dict[str, Any] = {}  # read by the post's own model; a case's keys replace the exercise's


class ExerciseFile(Part):
    format: Literal["1"]
    id: Annotated[str, Field(pattern=r"^[a-z0-9][a-z0-9-]{0,63}$")]
    title: Annotated[str, Field(min_length=1, max_length=120)]
    topic: str = ""
    order: int = 100
    summary: str = ""
    station: str
    post: PostKind = "sm"
    procedures: tuple[str, ...] = ()
    guided: bool = False
    general: bool = False  # it names no gear, and so runs at any station that has what it needs
    free: bool = False  # free practice: no marks, and trains and faults are called up at will
    minutes: Annotated[int, Field(ge=10, le=480)] = 180
    pass_mark: Annotated[int, Field(ge=1, le=100)] = 75
    light: Choice[Literal["day", "night"]] = ("day", "night")
    weather: Weather = "clear"
    trains: Annotated[tuple[TrainPart, ...], Field(max_length=60)] = ()
    faults: tuple[FaultPart, ...] = ()
    mishaps: tuple[MishapPart, ...] = ()
    colleagues: tuple[QuirkPart, ...] = ()
    at_post: dict[str, Any] = {}  # read by the post's own model; a case's keys replace the exercise's
    cases: Annotated[tuple[Case, ...], Field(min_length=1, max_length=50)] = (Case(),)
    starts: Choice[TimeOfDay] | None = None
    briefing: str = ""
    hindi: HindiPart = HindiPart()
    weights: dict[str, Marks] = {}
    local_duties: Annotated[tuple[LocalDutyPart, ...], Field(max_length=20)] = ()
    station_file: Annotated[str, Field(max_length=500_000)] = ""
    # Never written by an author: in one member's part of a team exercise, the posts of the others.
    team_mates: SkipJsonSchema[tuple[str, ...]] = ()

    def in_language(self, language: str | None) -> "ExerciseFile":
        """With the author's Hindi in place of the English, wherever they wrote any."""
        words = self.hindi.model_dump(exclude_defaults=True) if language == "hi" else {}
        return self.model_copy(update=words) if words else self


def parse_exercise(text: str, source: str, *, stored: bool = False) -> tuple[ExerciseFile, Document]:
    """`stored`: the text was kept with an attempt, and so may be one member's part of a team exercise."""
    document = Document(text, source)
    file = document.read(ExerciseFile)
    if file.team_mates and not stored:
        raise document.error(("team_mates",), "one part of a team exercise cannot be played alone")
    return file, document


def check_exercise(file: ExerciseFile, document: Document, yard: Yard) -> None:
    """Refuses names that point nowhere, and gear that the station lacks."""
    if (
        file.post == "sm"
        and not file.free
        and not any(each.does == "advises-prolonged-failure" for each in file.colleagues)
        and any(section.instrument == "automatic" for section in yard.layout.sections.values())
    ):
        raise document.error(("station",), "automatic block working is not graded; use free practice there")
    for index, case in enumerate(file.cases):
        parts: tuple[tuple[Where, ExerciseFile | Case], ...] = (((), file), (("cases", index), case))
        names: list[str] = []
        for where, part in parts:
            for at, train in enumerate(part.trains):
                if train.name in names or (train.after and train.after not in names):
                    cause = "each train needs its own name, and 'after' must name an earlier train"
                    raise document.error((*where, "trains", at), cause)
                names.append(train.name)
        if not (0 if file.free else 1) <= len(names) <= 60:
            raise document.error(("cases", index), "an exercise needs from 1 to 60 trains")
        for where, part in parts:
            for at, quirk in enumerate(part.colleagues):
                if quirk.train not in names:
                    raise document.error((*where, "colleagues", at), f"there is no train '{quirk.train}'")
            for at, mishap in enumerate(part.mishaps):
                if cause := mishap_error(mishap.gear, mishap.fault, mishap.when, mishap.train, names, yard):
                    raise document.error((*where, "mishaps", at), cause)
            for at, fault in enumerate(part.faults):
                if cause := _fault_error(fault, names, yard):
                    raise document.error((*where, "faults", at), cause)


def _fault_error(fault: FaultPart, trains: list[str], yard: Yard) -> str:
    if fault.train not in trains:
        return f"there is no train '{fault.train}'"
    if (fault.fault in ("will-not-clear", "dark")) != (fault.signal is not None):
        return "'signal' goes with will-not-clear and dark, and with those alone"
    posts = [node.place for node in yard.layout.signals.values()]
    has = {
        "calling-on": all(post.calling_on for post in posts if post.kind == "home"),
        "starter": any(post.kind == "starter" for post in posts),
    }
    if fault.fault == "miscount" and not all(section.counted for section in yard.layout.rear.values()):
        return f"{yard.station.name} has a block section with no axle counter"
    if not has.get(fault.signal or "", True):
        return f"{yard.station.name} has no {fault.signal} signal"
    return (
        "a calling-on shows no light at ON" if (fault.fault, fault.signal) == ("dark", "calling-on") else ""
    )


def mishap_error(name: str, fault: str, when: Moment, train: str, trains: Sequence[str], yard: Yard) -> str:
    """Why this fault cannot be put on this gear, or "". With no gear named, the fault is the train's."""
    if (when != "start" or not name) and train not in trains:
        return f"there is no train '{train}'"
    if fault == "runaway":
        known = any(name == neighbour.code for neighbour in yard.station.neighbours)
        return "" if known else "vehicles run away from a neighbour: give its code as the gear"
    faults = gear.catalogue(yard).get(name) if name else gear.TRAIN_FAULTS
    if faults is None:
        return f"{yard.station.name} has no gear named '{name}'"
    return "" if fault in faults else f"the faults of {name or 'a train'} are: {', '.join(faults)}"
