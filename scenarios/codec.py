"""Turns the railway's dataclasses into JSON values and back.

A value is tagged with its class name. A field that a later version adds takes its default when an older
snapshot is read, so classes and fields may be added but never renamed or removed.
"""

from collections.abc import Callable
from dataclasses import MISSING, fields, is_dataclass
from enum import StrEnum
from functools import cache
from types import ModuleType, NoneType, UnionType
from typing import Any, Union, get_args, get_origin, get_type_hints

_TAG = "_"
_PLAIN = frozenset((str, int, float, bool, NoneType))
_CLASSES: dict[str, type] = {}


def register(*modules: ModuleType) -> None:
    for module in modules:
        for member in vars(module).values():
            if isinstance(member, type) and is_dataclass(member) and member.__module__ == module.__name__:
                if _CLASSES.setdefault(member.__name__, member) is not member:
                    raise TypeError(f"two saved classes are named {member.__name__}")


def encode(value: Any) -> Any:
    return _WRITERS[type(value)](value)


class _Writers(dict[type, Callable[[Any], Any]]):
    def __missing__(self, kind: type) -> Callable[[Any], Any]:
        return self.setdefault(kind, _writer(kind))


_WRITERS = _Writers()


def _writer(kind: Any) -> Callable[[Any], Any]:
    """Every move saves a whole run, so plain values, which are most of it, are passed on with no call."""
    if kind is NoneType or issubclass(kind, str | int | float):
        return _as_it_is
    if issubclass(kind, list | tuple):
        return lambda values: [
            each if type(each) in _PLAIN else _WRITERS[type(each)](each) for each in values
        ]
    if issubclass(kind, dict):
        # Pairs, since a JSON store need not keep the order of keys, and order decides what happens first.
        return lambda values: [
            [key, each if type(each) in _PLAIN else _WRITERS[type(each)](each)]
            for key, each in values.items()
        ]
    tag, defaults = kind.__name__, _defaults(kind)

    def write(value: Any) -> dict[str, Any]:
        encoded = {_TAG: tag}
        for name, default in defaults:
            member = getattr(value, name)
            if member is not default and (default is MISSING or member != default):
                encoded[name] = member if type(member) in _PLAIN else _WRITERS[type(member)](member)
        return encoded

    return write


def _defaults(kind: type) -> tuple[tuple[str, Any], ...]:
    return tuple((field.name, field.default) for field in fields(kind))


def _as_it_is(value: Any) -> Any:
    return value


def decode(value: Any) -> Any:
    """Rebuilds an encoded dataclass."""
    kind = _CLASSES[value[_TAG]]
    readers = _readers(kind)
    return kind(**{name: readers[name](member) for name, member in value.items() if name != _TAG})


@cache
def _readers(kind: type) -> dict[str, Callable[[Any], Any]]:
    hints = get_type_hints(kind)
    return {field.name: _reader(hints[field.name]) for field in fields(kind)}


def _reader(hint: Any) -> Callable[[Any], Any]:
    origin, parts = get_origin(hint), get_args(hint)
    if origin is dict:
        member = _reader(parts[1])
        return lambda pairs: {key: member(value) for key, value in pairs}
    if origin is list or (origin is tuple and parts[-1] is Ellipsis):
        member = _reader(parts[0])
        return lambda values: origin(map(member, values))
    if origin is tuple:
        members = [_reader(part) for part in parts]
        return lambda values: tuple(read(value) for read, value in zip(members, values, strict=True))
    if origin in (Union, UnionType):
        return lambda value: decode(value) if isinstance(value, dict) else value
    if isinstance(hint, type) and issubclass(hint, StrEnum):
        return hint
    return decode if is_dataclass(hint) else _as_it_is
