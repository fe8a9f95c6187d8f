"""Chance that depends on the seed alone, and so is the same on every machine and Python version."""

from collections.abc import Sequence
from dataclasses import dataclass
from hashlib import sha256
from typing import TypeVar

_T = TypeVar("_T")


@dataclass(frozen=True, slots=True)
class Dice:
    """Each throw is named, so adding a throw changes no other."""

    seed: int

    def between(self, name: str, low: int, high: int) -> int:
        digest = sha256(f"{self.seed} {name}".encode()).digest()
        return low + int.from_bytes(digest[:8]) % (high - low + 1)

    def pick(self, name: str, choices: Sequence[_T]) -> _T:
        return choices[self.between(name, 0, len(choices) - 1)]

    def shuffled(self, name: str, members: Sequence[_T]) -> list[_T]:
        return sorted(members, key=lambda member: self.between(f"{name} {member}", 0, 2**62))
