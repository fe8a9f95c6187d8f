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

# Abnormal working builds on what ordinary working has noted of the same event.
from rulebook.procedures import (
    delay,
    failed_points,
    gate_failures,
    instrument_failure,
    interruption,
    obstructed_line,
    overrun,
    parting,
    precautions,
    relief,
    restriction,
    runaway,
    stuck_signals,
    telephone_authority,
    unsafe_vehicle,
)

__all__ = [
    "authorities",
    "block_working",
    "conduct",
    "defective_signals",
    "delay",
    "facts",
    "failed_points",
    "fog",
    "gate_failures",
    "gates",
    "instrument_failure",
    "interruption",
    "last_vehicle",
    "obstructed_line",
    "overrun",
    "parting",
    "precautions",
    "registers",
    "relief",
    "restriction",
    "runaway",
    "stuck_signals",
    "telephone_authority",
    "unsafe_vehicle",
    "yard",
]
