"""Finds the text that is marked for translation in Python, templates and JavaScript."""

import ast
import re
from collections.abc import Iterator

from django.utils.translation.template import templatize

from lineclear.languages.po import Entry

_SHAPES = {
    "_": ("english",),
    "gettext": ("english",),
    "gettext_lazy": ("english",),
    "gettext_noop": ("english",),
    "ngettext": ("english", "plural"),
    "ngettext_lazy": ("english", "plural"),
    "pgettext": ("context", "english"),
    "pgettext_lazy": ("context", "english"),
    "npgettext": ("context", "english", "plural"),
}
_STRING = r"""u?(?:"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*')"""
_CALL = re.compile(rf"\b({'|'.join(_SHAPES)})\(\s*((?:{_STRING}\s*[,+]?\s*)+)")


def _entry(function: str, arguments: list[ast.expr]) -> Iterator[Entry]:
    shape = _SHAPES.get(function, ())
    given = {
        name: node.value
        for name, node in zip(shape, arguments, strict=False)
        if isinstance(node, ast.Constant) and isinstance(node.value, str)
    }
    if given.get("english") and len(given) == len(shape):
        yield Entry(given["english"], given.get("context", ""), given.get("plural", ""))


def in_python(source: str) -> Iterator[Entry]:
    calls = [node for node in ast.walk(ast.parse(source)) if isinstance(node, ast.Call)]
    for call in sorted(calls, key=lambda node: (node.lineno, node.col_offset)):
        if isinstance(call.func, ast.Name):
            yield from _entry(call.func.id, call.args)


def in_script(source: str) -> Iterator[Entry]:
    for function, arguments in _CALL.findall(source):
        # Python joins strings that stand side by side, as JavaScript does with a plus.
        pieces = " ".join(re.findall(rf"{_STRING}|,", arguments))
        strings = ast.parse(f"[{pieces}]", mode="eval").body
        assert isinstance(strings, ast.List)
        yield from _entry(function, strings.elts)


def in_template(source: str) -> Iterator[Entry]:
    return in_script(templatize(source))
