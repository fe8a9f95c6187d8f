"""Between a draft's keys and the exercise file that is stored, exported and imported."""

import io
import re
from typing import Any

from django.utils.translation import gettext as _
from ruamel.yaml import YAML
from ruamel.yaml.scalarstring import LiteralScalarString

from assessments.authoring.models import Scenario
from assessments.yards.checking import NOT_TEXT
from assessments.yards.selectors import find_open, yard_of
from scenarios.files.exercise_file import ExerciseFile, parse_exercise
from scenarios.files.text import FileError, decode
from scenarios.library import Exercise, exercise_from_text, read_exercise

Draft = dict[str, Any]
TOPIC = "From your instructors"
_NOT_THE_AUTHORS = {"format", "id", "station", "station_file", "procedures", "general", "free", "order"}
_MOST_DEPTH = 10


def is_storable(value: Any, depth: int = 0) -> bool:
    if isinstance(value, dict):
        value = [*value, *value.values()]
    if isinstance(value, list | tuple):
        return depth < _MOST_DEPTH and all(is_storable(each, depth + 1) for each in value)
    if isinstance(value, float):
        return abs(value) < 1e15
    return not (isinstance(value, str) and NOT_TEXT.search(value))


def draft_of(file: ExerciseFile) -> Draft:
    return file.model_dump(mode="json", exclude_defaults=True, exclude=_NOT_THE_AUTHORS)


def _tidy(value: Any) -> Any:
    if isinstance(value, dict):
        return {key: _tidy(each) for key, each in value.items() if each not in (None, "", [], {})}
    if isinstance(value, str) and re.fullmatch("0|[1-9][0-9]{0,8}", value):
        return int(value)  # it is read back as text either way, and looks better unquoted
    return [_tidy(each) for each in value] if isinstance(value, list) else value


def _written(keys: Draft) -> str:
    yaml, out = YAML(pure=True), io.StringIO()
    yaml.default_flow_style, yaml.width = None, 110
    yaml.dump(keys, out)
    return out.getvalue()


def text_of(scenario: Scenario, procedures: list[str] | None = None) -> str:
    code = yard_of(scenario.station_text).station.code
    keys = {"topic": TOPIC} | _tidy({k: v for k, v in scenario.draft.items() if k not in _NOT_THE_AUTHORS})
    keys |= {"format": 1, "id": scenario.exercise_id, "station": code, "procedures": procedures}
    known = [name for name in ExerciseFile.model_fields if name in keys]
    return _written(_tidy({name: keys[name] for name in (*known, *keys)}))


def exercise_of(scenario: Scenario) -> Exercise:
    """Raises `FileError` while the draft makes no sense."""
    return exercise_from_text(text_of(scenario), scenario.station_text, to_publish=True)


def key_at(text: str, line: int | None) -> str:
    """The top-level key under which that line stands."""
    keys = re.findall(r"^(\w+):", "\n".join(text.split("\n")[: line or 0]), re.MULTILINE)
    return str(keys[-1]) if keys else ""


def with_station(text: str, station_text: str) -> str:
    yaml, out = YAML(pure=True), io.StringIO()
    yaml.dump({"station_file": LiteralScalarString(station_text.strip() + "\n")}, out)
    return f"{text}\n{out.getvalue()}"


def read_upload(data: bytes, name: str) -> Exercise:
    """A file that carries no station is taken to mean the one of that code on this site."""
    text = decode(data, name)
    file, document = parse_exercise(text, name)
    if file.free:
        raise document.error(("free",), _("free practice is not a scenario"))
    if not is_storable(file.model_dump()):
        raise FileError(name, None, _("a backslash escape in it stands for no letter"))
    here = find_open(file.station)
    return read_exercise(text, name, here.text if here else "")
