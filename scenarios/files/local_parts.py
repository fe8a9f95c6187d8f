"""The parts of an exercise file that its author adds to the rule books: words, weights and local duties."""

import re
from typing import Annotated, Literal

from pydantic import AfterValidator, Field

from scenarios.files.document import Part

LocalMoment = Literal["failure", "no-mark", "enters", "arrives", "departs"]
Marks = Annotated[int, Field(ge=1, le=25)]


def _time_of_day(text: str) -> str:
    match = re.fullmatch(r"([01]?[0-9]|2[0-3])[:.]([0-5][0-9])", text)
    if match is None:
        raise ValueError(f"'{text}' is not a time of day, such as 14:05")
    return f"{int(match[1]):02}:{match[2]}"


TimeOfDay = Annotated[str, AfterValidator(_time_of_day)]


class HindiPart(Part):
    title: Annotated[str, Field(max_length=120)] = ""
    summary: str = ""
    briefing: str = ""


class LocalDutyPart(Part):
    says: Annotated[str, Field(min_length=1, max_length=400)]
    hindi: Annotated[str, Field(max_length=400)] = ""
    source: Annotated[str, Field(max_length=80)] = ""
    critical: bool = False
    marks: Marks = 5
    tell: str = ""
    message: str = ""
    within: Annotated[int, Field(ge=1, le=120)] = 5
    of: LocalMoment = "failure"
    train: str = ""
    never: str = ""
