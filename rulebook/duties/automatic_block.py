"""Prolonged failure of automatic signals, at the station in rear."""

from rulebook.duty import Duty

DUTIES = (
    Duty(
        "suspend-automatic",
        "critical",
        "SR 9.12.2(A)(1)(d)",
        "You sent {train} into the section without suspending automatic working with {station}.",
        "On the Controller's advice of a prolonged failure, suspend automatic working under private "
        "numbers. The whole section becomes one block section.",
    ),
    Duty(
        "automatic-authority",
        "critical",
        "SR 9.12.2(A)(5)",
        "Train {train} entered the section of failed signals without T/D 912.",
        "Stop each train, obtain Line Clear by telephone, and give it T/D 912, naming every signal that "
        "it may pass at ON.",
    ),
)
