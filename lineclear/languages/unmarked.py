"""Finds the English of the packages that know no Django, and of the exercise and station files.

Nothing there is marked, so whatever reads as words is taken. An f-string becomes a template with named
places, and one that chooses between fixed words becomes a whole sentence for each choice.
"""

import ast
import re
from collections.abc import Iterator
from itertools import product
from math import prod
from string import Formatter

from ruamel.yaml import YAML

from lineclear.languages.po import PLACEHOLDER, Entry

_WORDS = re.compile(r"[A-Za-z]{2}[,.:;]? | \(?[a-z]{2}| [A-Z][a-z]|^[A-Z][a-z-]+[.!?]?$")
_CODE = re.compile(r"\(\?|\w\|\w|</\w+>|^format: 1")  # patterns, markup and files
_NOT_FOR_READERS = (
    "re.",
    "TypeVar",
    "TypeError",
    "KeyError",
    "LookupError",
    "RuntimeError",
    "AssertionError",
)
_SHOWN_KEYS = ("title", "topic", "summary", "stated", "inferred")
_MOST_CHOICES = 12

_Choices = dict[str, list[ast.expr]]  # what each of a function's variables is ever set to


def in_python(source: str) -> Iterator[Entry]:
    for text in _texts(ast.parse(source), {}):
        bare = PLACEHOLDER.sub("0", text)
        if _WORDS.search(bare) and re.search("[a-z]{2}", bare) and not _CODE.search(bare):
            yield Entry(text.strip())


def in_yaml(source: str) -> Iterator[Entry]:
    document = YAML(typ="safe").load(source)
    for key in _SHOWN_KEYS:
        value = document.get(key, [])
        yield from (Entry(text.strip()) for text in ([value] if isinstance(value, str) else value))


def _texts(node: ast.AST, choices: _Choices) -> Iterator[str]:
    match node:
        case ast.Expr(ast.Constant()) | ast.Assert() | ast.arg() | ast.MatchValue():
            return
        case ast.Call(function) if ast.unparse(function).startswith(_NOT_FOR_READERS):
            return
        case ast.Constant(str(text)):
            yield _without_formats(text)
            return
        case ast.JoinedStr(values):
            yield from _templates(node, choices)
            for value in values:
                if isinstance(value, ast.FormattedValue) and not _fixed(value.value, choices):
                    yield from _texts(value.value, choices)
            return
        case ast.FunctionDef():
            choices = _assignments(node)
    for child in ast.iter_child_nodes(node):
        if child is not getattr(node, "annotation", None) and child is not getattr(node, "returns", None):
            yield from _texts(child, choices)


def _without_formats(text: str) -> str:
    """{speed:.0f} is just {speed}: by the time that it is translated, the number has been written."""
    try:
        parts = list(Formatter().parse(text))
    except ValueError:
        return text
    names = [re.sub(r"\W", "_", name or f"value{at}") for at, (_, name, _, _) in enumerate(parts)]
    return "".join(
        literal + f"{{{name}}}" * (field is not None)
        for (literal, field, _, _), name in zip(parts, names, strict=True)
    )


def _assignments(function: ast.FunctionDef) -> _Choices:
    values = {id(node.targets[0]): node.value for node in ast.walk(function) if isinstance(node, ast.Assign)}
    choices: _Choices = {}
    for node in ast.walk(function):
        if isinstance(node, ast.arg):
            choices.setdefault(node.arg, []).append(ast.Constant(None))
        elif isinstance(node, ast.Name) and isinstance(node.ctx, ast.Store):
            choices.setdefault(node.id, []).append(values.get(id(node), ast.Constant(None)))
    return choices


def _fixed(node: ast.expr, choices: _Choices) -> list[str]:
    """The words that an expression chooses between, if they are all written out."""
    match node:
        case ast.Constant(str(text)):
            return [text]
        case ast.IfExp(_, one, other):
            each = [_fixed(one, choices), _fixed(other, choices)]
        case ast.Name(name) if name in choices:
            each = [_fixed(value, {}) for value in choices[name]]
        case _:
            return []
    return [text for some in each for text in some] if all(each) else []


def _templates(node: ast.JoinedStr, choices: _Choices) -> Iterator[str]:
    names: list[str] = []
    parts: list[list[str]] = []
    for value in node.values:
        inner = value.value if isinstance(value, ast.FormattedValue) else value
        fixed = _fixed(inner, choices)
        if fixed and prod(len(part) for part in parts) * len(fixed) <= _MOST_CHOICES:
            parts.append(fixed)
            continue
        names.append(name := _name(inner))
        place = f"{{{name}{names.count(name) if names.count(name) > 1 else ''}}}"
        parts.append([f"'{place}'" if getattr(value, "conversion", -1) == ord("r") else place])
    return map("".join, product(*parts))


def _name(node: ast.expr) -> str:
    match node:
        case ast.Name(name) | ast.Attribute(_, name):
            return name.strip("_").lower() or "value"
        case ast.Call(_, [*_, inner]) | ast.Call(inner) | ast.Subscript(inner) | ast.BinOp(inner):
            return _name(inner)
        case ast.IfExp(_, inner) | ast.BoolOp(_, [inner, *_]) | ast.GeneratorExp(inner):
            return _name(inner)
    return "value"
