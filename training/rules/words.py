"""Sentences that are put into the reader's language only when they are shown."""

import unicodedata
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from datetime import date


@dataclass(frozen=True)
class Words:
    template: str
    values: Mapping[str, "str | int | date | Words"] = field(default_factory=dict)

    do_not_call_in_templates = True  # or a template would call it, and lose the values

    def __call__(self, **values: "str | int | date | Words") -> "Words":
        return Words(self.template, values)

    def __str__(self) -> str:
        return self.render()

    def render(self, translate: Callable[[str], str] = str) -> str:
        shown = {
            name: value.render(translate)
            if isinstance(value, Words)
            else f"{value:%d.%m.%Y}"
            if isinstance(value, date)
            else value
            for name, value in self.values.items()
        }
        return translate(self.template) % shown if shown else translate(self.template)


# Imported as `_`, which is how `lineclear translations` finds the sentences.
def words(template: str) -> Words:
    return Words(template)


def fold(text: str) -> str:
    """Letters and digits alone, in lower case: "Staff No." and "staff_no" fold alike."""
    return "".join(c for c in text.casefold() if unicodedata.category(c)[0] in "LNM")
