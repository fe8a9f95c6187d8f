"""The procedures, each written once for any station. `facts` comes first, so the rest see it up to date."""

from rulebook.procedures import facts  # noqa: I001
from rulebook.procedures import (
    authorities,
    block_working,
    conduct,
    defective_signals,
    fog,
    gates,
    last_vehicle,
    registers,
    yard,
)

__all__ = [
    "authorities",
    "block_working",
    "conduct",
    "defective_signals",
    "facts",
    "fog",
    "gates",
    "last_vehicle",
    "registers",
    "yard",
]
