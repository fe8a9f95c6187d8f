"""What differs between railway zones."""

from dataclasses import dataclass


@dataclass(frozen=True, slots=True)
class Zone:
    code: str
    name: str
    last_stop_authority: tuple[str, str]  # the form that passes a defective last stop signal: UP, DN
    holds_subsidiary_rules: bool  # whether our Subsidiary Rule numbers are this zone's own
    # A gate ahead is closed before Line Clear is obtained, not only before despatch.
    gate_before_asking: bool = False
    message_books: bool = False  # Line Clear by telephone is recorded on T/A 1425 and T/B 1425


ZONES = {
    "SCR": Zone(
        "SCR",
        "South Central",
        ("T/C 1425", "T/D 1425"),  # SR 3.70.1
        holds_subsidiary_rules=True,
        gate_before_asking=True,
        message_books=True,
    ),
    "ECoR": Zone("ECoR", "East Coast", ("T/369(3b)", "T/369(3b)"), holds_subsidiary_rules=False),
}
