"""What a message between posts is made of."""

from dataclasses import dataclass
from typing import Literal

Role = Literal["station", "gate", "control", "traction", "maintainer", "pointsman", "fog", "guard", "lp"]


@dataclass(frozen=True, slots=True)
class Topic:
    label: str
    words: str  # a format string over the message's fields
    to: tuple[Role, ...] = ()  # whom an SM may say it to; empty for what an SM only hears
    fields: tuple[str, ...] = ()
