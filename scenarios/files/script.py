"""The script: one action a line, after its time of day. See docs/commands.md. The desk speaks it too."""

import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, fields
from typing import Any, get_args

from interlocking import commands as c
from interlocking.station import MEANS
from rulebook.hindi import western_figures
from rulebook.wording import DAY, clock
from scenarios import directions as d
from scenarios.files.exercise_file import Moment, Weather
from scenarios.files.text import FileError
from scenarios.posts import ON_OFF, YES_NO, Reader, Verbs, as_written, post_for
from scenarios.replies import TEAM_TOPICS
from scenarios.stationery import FORMS, REGISTERS

MOST_ACTIONS = 5000
_MOST_LETTERS = 200
_INSTRUCTOR = "instructor"  # begins a line that is no action of the post, and so is not among its verbs
_WORD = re.compile(r'#.*|(?:[^\s"#]|"(?:[^"\\]|\\.)*")+|"')
_QUOTED = re.compile(r'"((?:[^"\\]|\\.)*)"')
_TIME = re.compile(r"([01]?[0-9]|2[0-3])[:.]([0-5][0-9])(?::([0-5][0-9]))?")


class ActionError(ValueError):
    """Words that make no action."""


@dataclass(frozen=True, slots=True)
class Action:
    at: int  # seconds from midnight
    command: c.Command
    comment: str = ""


def time_of_day(text: str) -> int:
    match = _TIME.fullmatch(text)
    if match is None:
        raise ActionError(f"'{text}' is not a time of day, such as 14:05")
    return int(match[1]) * 3600 + int(match[2]) * 60 + int(match[3] or 0)


def whole_number(text: str) -> int:
    if not re.fullmatch(r"[0-9]{1,6}", text):
        raise ActionError(f"'{text}' is not a whole number")
    return int(text)


def kilometre(text: str) -> float:
    if not re.fullmatch(r"[0-9]{1,4}(\.[0-9]{1,3})?", text):
        raise ActionError(f"'{text}' is not a kilometre, such as 329.980")
    return float(text)


def _beats(text: str) -> str:
    if not re.fullmatch(r"[1-9][0-9]?(-[1-9][0-9]?){0,3}", text):
        raise ActionError(f"'{text}' is not a bell code, such as 2 or 6-2")
    return text


def names(text: str) -> tuple[str, ...]:
    return tuple(dict.fromkeys(text.replace(",", " ").split()))


def _one_of(text: str, meanings: Mapping[str, Any]) -> Any:
    for word, meaning in meanings.items():
        if word.lower() == text.lower():
            return meaning
    raise ActionError(f"'{text}' is not one of: {', '.join(meanings)}")


# Each verb's words, in the order of its command's fields.
_VERBS: Verbs = {
    "route": (c.SetRoute, (str,)),
    "cancel": (c.CancelSignal, (str,)),
    "release": (c.ReleaseRoute, (str,)),
    "points": (c.MovePoints, (str, {"normal": "N", "reverse": "R"})),
    "line-block": (c.BlockLine, (str, ON_OFF)),
    "slide": (c.MoveSlide, (whole_number, {"pull": True, "normal": False})),
    "collar": (c.Collar, (whole_number, ON_OFF)),
    "key": (c.TurnKey, ({"in": True, "out": False},)),
    "silence": (c.Silence, ()),
    "bell": (c.Ring, (str, _beats)),
    "instrument": (c.TurnInstrument, (str, as_written(*get_args(c.Instrument)))),
    "reset": (c.ResetCounter, (str,)),
    "tell": (c.Say, (str, {key: key for key, topic in TEAM_TOPICS.items() if topic.to})),
    "form": (c.WriteForm, (as_written(*FORMS),)),
    "cancel-form": (c.CancelForm, (whole_number,)),
    "enter": (c.Enter, (as_written(*REGISTERS), str)),
    "strike": (c.Strike, (whole_number,)),
    "watch": (c.StepOut, (as_written(*get_args(c.Hand)),)),
    "look": (c.LookAtTestObject, ()),
    "inspect": (c.Inspect, (names,)),
    "emergency-key": (c.EmergencyKey, ({"in": True, "out": False},)),
    "control": (c.WorkControl, (str, {"transmit": True, "restore": False})),
    "vdu": (c.SelectVdu, (whole_number,)),
    "enable-vdu": (c.EnableVdu, ()),
    "supply": (c.SelectSupply, (str,)),
    "auto": (c.AutoMode, (str, ON_OFF)),
    "token-out": (c.DrawToken, (str, str)),
    "token-in": (c.ReturnToken, (str,)),
    "call": (d.CallTrain, (as_written(*get_args(c.TrainKind)), str)),
    "fault": (d.PutFault, (as_written(*get_args(c.FaultKind), "runaway"),)),
    "mend": (d.Mend, (str,)),
    "weather": (d.ChangeWeather, ({"day": False, "night": True}, as_written(*get_args(Weather)))),
}
_FIELDS: dict[str, Reader] = {
    **dict.fromkeys(("pn", "ident", "number", "speed", "metres", "halt", "after", "lasts"), whole_number),
    **dict.fromkeys(("km_from", "km_to"), kilometre),
    "time": time_of_day,
    "points": names,
    **dict.fromkeys(("signed", "emergency"), YES_NO),
    "by": as_written(*MEANS),
    "when": as_written(*get_args(Moment)),
}


def verbs_of(post: str) -> Verbs:
    return _VERBS if post == "sm" else post_for(post).verbs


def knows(post: str, command: c.Command) -> bool:
    """Whether this post has such an action at all."""
    return any(kind is type(command) for kind, _ in verbs_of(post).values())


def _field(post: str, name: str) -> Reader:
    return (_FIELDS if post == "sm" else {**_FIELDS, **post_for(post).fields}).get(name, str)


def _read(reader: Reader, text: str) -> Any:
    return _one_of(text, reader) if isinstance(reader, dict) else reader(text)


def _named_fields(kind: type[c.Command], given: Sequence[Any]) -> tuple[str, ...]:
    if kind is c.Say:
        topic = TEAM_TOPICS[given[1]]
        return (*topic.fields, *(("by",) if "station" in topic.to else ()))
    if kind is c.Enter:
        entries = REGISTERS[given[0]].entries
        if entries and given[1] not in entries:
            raise ActionError(f"'{given[1]}' is not one of: {', '.join(entries)}")
        return REGISTERS[given[0]].fields
    if kind is c.WriteForm:
        return FORMS[given[0]].fields
    return tuple(field.name for field in fields(kind)[len(given) :])


def parse_words(words: Sequence[str], post: str = "sm") -> c.Command:
    """One action from its words, such as ["tell", "KK-97", "close-gate", "pn=41"]."""
    words = [western_figures(" ".join(word.split())) for word in words]
    if any(
        len(word) > _MOST_LETTERS or not word.replace("\u200c", "").replace("\u200d", "").isprintable()
        for word in words
    ):
        raise ActionError(f"a word or a field may hold {_MOST_LETTERS} printable letters at most")
    if not words:
        raise ActionError("the action is missing")
    kind, readers = _one_of(words[0], verbs_of(post))
    if len(words) <= len(readers) or not all(words[1 : len(readers) + 1]):
        wanted = " ".join(field.name.upper() for field in fields(kind)[: len(readers)])
        raise ActionError(f"expected: {words[0]} {wanted}")
    given = [_read(reader, word) for reader, word in zip(readers, words[1:], strict=False)]
    allowed, named = _named_fields(kind, given), {}
    for word in words[len(readers) + 1 :]:
        name, equals, value = word.partition("=")
        if not equals or name not in allowed or name in named:
            wanted = f"; it takes each of these once: {'=, '.join(allowed)}=" if allowed else ""
            raise ActionError(f"'{word}' does not belong in this action{wanted}")
        if value.strip():
            named[name] = _read(_field(post, name), value.strip())
    command: c.Command = kind(*given, **named)
    return command


def _written(reader: Reader, value: Any) -> str:
    if isinstance(reader, dict):
        return next(word for word, meaning in reader.items() if meaning == value)
    if reader is time_of_day:
        return clock(value).removesuffix(":00")
    return ",".join(value) if isinstance(value, tuple) else str(value)


def to_words(command: c.Command, post: str = "sm") -> list[str]:
    verb, readers = next(
        (verb, readers) for verb, (kind, readers) in verbs_of(post).items() if kind is type(command)
    )
    words = [verb]
    for index, field in enumerate(fields(command)):
        value = getattr(command, field.name)
        if index < len(readers):
            words.append(_written(readers[index], value))
        elif value != field.default:
            words.append(f"{field.name}={_written(_field(post, field.name), value)}")
    return words


def _quoted(word: str) -> str:
    if not re.search(r'[\s"#]', word):
        return word
    name = re.match(r"[a-z_]+=", word)
    prefix = name[0] if name else ""
    return prefix + '"' + re.sub(r'(["\\])', r"\\\1", word.removeprefix(prefix)) + '"'


def format_action(action: Action, post: str = "sm") -> str:
    command = action.command
    if isinstance(command, d.Intervention):
        words = [_INSTRUCTOR, command.fault, *filter(None, [command.train])]
    else:
        words = to_words(command, post)
    line = " ".join([clock(action.at), *map(_quoted, words)])
    return f"{line}  # {action.comment}" if action.comment else line


def format_script(actions: Iterable[Action], post: str = "sm") -> str:
    return "".join(f"{format_action(action, post)}\n" for action in actions)


def _split(line: str) -> list[str]:
    words = [word for word in _WORD.findall(line) if word[0] != "#"]
    if '"' in words:
        raise ActionError("a quotation mark is not closed")
    return [_QUOTED.sub(lambda match: re.sub(r"\\(.)", r"\1", match[1]), word) for word in words]


def _parse_line(words: Sequence[str], post: str) -> c.Command:
    if not words or words[0].lower() != _INSTRUCTOR:
        return parse_words(words, post)
    if len(words) not in (2, 3):
        raise ActionError(f"expected: {_INSTRUCTOR} FAULT [TRAIN]")
    return d.Intervention(_one_of(words[1], as_written(*get_args(d.SpotFault))), *words[2:])


def parse_script(text: str, source: str, start: int = 0, post: str = "sm") -> list[Action]:
    """The actions in order of time; those of one second keep their order.

    A time of day more than half a day before `start` is taken to be after the next midnight.
    """
    actions: list[Action] = []
    for number, line in enumerate(text.split("\n"), 1):
        try:
            if len(line) > 20 * _MOST_LETTERS or len(actions) >= MOST_ACTIONS:
                raise ActionError(
                    f"a script may hold {MOST_ACTIONS:,} actions of {20 * _MOST_LETTERS:,} letters each"
                )
            if words := _split(line):
                at = time_of_day(words[0])
                actions.append(
                    Action(at + DAY if at < start - DAY // 2 else at, _parse_line(words[1:], post))
                )
        except ActionError as error:
            raise FileError(source, number, str(error)) from None
    return sorted(actions, key=lambda action: action.at)
