"""Every duty that is graded, by subject."""

from collections.abc import Iterable

from rulebook.duties import (
    automatic_block,
    block_working,
    communications,
    conduct,
    defective_signals,
    emergencies,
    fog,
    gate_failures,
    gates,
    last_vehicle,
    neighbours,
    non_interlocked,
    points,
    signal_failures,
    unsignalled,
    yard,
)
from rulebook.duty import Duty

SM_DUTIES: dict[str, Duty] = {
    duty.key: duty
    for subject in (
        block_working,
        gates,
        yard,
        defective_signals,
        fog,
        last_vehicle,
        conduct,
        communications,
        points,
        emergencies,
        gate_failures,
        signal_failures,
        unsignalled,
        non_interlocked,
        automatic_block,
    )
    for duty in subject.DUTIES
}
DUTIES = SM_DUTIES | {duty.key: duty for duty in neighbours.DUTIES}  # those arise only in a team


def add_duties(duties: Iterable[Duty]) -> None:
    """Another post's duties. Their keys start with that post's name."""
    for duty in duties:
        if DUTIES.setdefault(duty.key, duty) != duty:
            raise ValueError(f"two duties are named {duty.key}")
