"""Moments that matter to several procedures, and that can each come about in more than one way."""

from dataclasses import dataclass

from interlocking.commands import Say
from interlocking.layout import Section


@dataclass(frozen=True, slots=True)
class Heard:
    sender: str
    message: Say


@dataclass(frozen=True, slots=True)
class LineClearGiven:
    """On the instrument or by telephone. `train` is empty if none was offered."""

    section: Section
    train: str


@dataclass(frozen=True, slots=True)
class LineClearObtained:
    section: Section
    train: str


@dataclass(frozen=True, slots=True)
class AuthorityGiven:
    """The last stop signal came OFF, or a form to pass it reached the Loco Pilot."""

    section: Section
    train: str


@dataclass(frozen=True, slots=True)
class SectionClosed:
    """The SM reported the section in rear clear: by bell, by telephone or on the instrument."""

    section: Section


@dataclass(frozen=True, slots=True)
class Proved:
    """The train is now known to have left the section in rear complete."""

    section: Section
    train: str


@dataclass(frozen=True, slots=True)
class BlockSignal:
    """Something passed between the two stations that belongs in the Train Signal Register."""

    station: str
    entry: str
    train: str
    optional: bool = False  # it may be entered, but need not be


@dataclass(frozen=True, slots=True)
class Ended:
    pass
