"""YAML read as text alone, then checked against a model.

Every value stays a string until the model says otherwise, so ON, OFF, 3.10 and 007 arrive as written.
"""

from typing import Any, TypeVar

from pydantic import BaseModel, ConfigDict, ValidationError
from ruamel.yaml import YAML
from ruamel.yaml.error import MarkedYAMLError, YAMLError
from ruamel.yaml.nodes import MappingNode, Node, SequenceNode

from scenarios.files.text import FileError

MOST_DEPTH = 12
MOST_VALUES = 50_000
_M = TypeVar("_M", bound=BaseModel)
Where = tuple[str | int, ...]


class Part(BaseModel):
    """A part of a file. A misspelt key is an error, not something to pass over."""

    model_config = ConfigDict(extra="forbid", frozen=True, str_max_length=4000, allow_inf_nan=False)


def _in_words(pattern: str) -> str:
    letters = (
        "letters"
        if "A-Z" in pattern and "a-z" in pattern
        else "capital letters"
        if "A-Z" in pattern
        else "small letters"
    )
    return f"use a few {letters} and digits{', or hyphens' if '-]' in pattern else ''}, with no spaces"


class Document:
    def __init__(self, text: str, source: str) -> None:
        self.source = source
        self._lines: dict[Where, int] = {}
        self._data = self._plain(self._compose(text), ())

    def _compose(self, text: str) -> Node:
        try:
            root: Node | None = YAML(typ="base", pure=True).compose(text)
        except MarkedYAMLError as error:
            mark = error.problem_mark
            cause = "indent with spaces, not tabs" if "'\\t'" in str(error.problem) else str(error.problem)
            raise FileError(self.source, mark.line + 1 if mark else None, cause) from None
        except (YAMLError, RecursionError, ValueError, AssertionError) as error:
            cause = (
                "it is nested too deeply" if isinstance(error, RecursionError) else str(error).split("\n")[0]
            )
            raise FileError(self.source, None, cause) from None
        if not isinstance(root, MappingNode):
            raise FileError(self.source, 1, "expected lines such as 'format: 1'")
        return root

    def _plain(self, node: Node, where: Where) -> Any:
        self._lines.setdefault(where, node.start_mark.line + 1)
        if len(where) > MOST_DEPTH or len(self._lines) > MOST_VALUES:
            raise self.error(where, f"a file may nest {MOST_DEPTH} deep and hold {MOST_VALUES:,} values")
        if isinstance(node, SequenceNode):
            return [self._plain(item, (*where, index)) for index, item in enumerate(node.value)]
        if not isinstance(node, MappingNode):
            return node.value.strip()
        mapping = {}
        for key, value in node.value:
            line = key.start_mark.line + 1
            if not isinstance(key.value, str) or key.value in mapping:
                raise FileError(self.source, line, "this key is repeated, or is not a plain word")
            self._lines[*where, key.value] = line
            mapping[key.value] = self._plain(value, (*where, key.value))
        return mapping

    def error(self, where: Where, cause: str) -> FileError:
        while where not in self._lines:
            where = where[:-1]
        return FileError(self.source, self._lines[where], cause)

    def read(self, model: type[_M], *parts: tuple[Where, dict[str, Any]]) -> _M:
        """The whole document; or, given parts of it and where they stand, those laid over one another."""
        try:
            return model.model_validate(
                {k: v for _, part in parts for k, v in part.items()} if parts else self._data
            )
        except ValidationError as invalid:
            # A misspelt key explains a missing one, so it is named first.
            first = min(invalid.errors(), key=lambda error: error["type"] != "extra_forbidden")
            name = next((part for part in reversed(first["loc"]) if isinstance(part, str)), "the file")
            cause = {
                "missing": f"'{name}' is missing",
                "extra_forbidden": f"'{name}' is not a known key",
            }.get(first["type"], f"'{name}': {first['msg'].removeprefix('Value error, ')}")
            if first["type"] == "string_pattern_mismatch":
                cause = f"'{first['input']}' will not do for '{name}': {_in_words(first['ctx']['pattern'])}"
            stands = [where for where, part in parts if first["loc"][:1] and first["loc"][0] in part]
            base = stands[-1] if stands else parts[0][0] if parts else ()
            raise self.error((*base, *first["loc"]), cause) from None
