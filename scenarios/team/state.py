"""All that a team exercise needs to go on from where it is, as plain data."""

from dataclasses import dataclass, field
from typing import Literal

from rulebook.findings import Result
from scenarios.runner import Progress

# "model" works the post like the stand-in, but is graded as a person would be.
Holder = Literal["person", "stand-in", "model"]
Outcome = Literal["passed", "failed", "not-assessed"]


@dataclass(frozen=True, slots=True)
class Verdict:
    outcome: Outcome
    share: int  # per cent of the post's work that was the member's own
    remarks: tuple[str, ...] = ()


@dataclass(slots=True)
class Tally:
    """How the work of one post has fallen to its member, or else to the stand-in."""

    calls: int = 0  # events that needed the post's attention
    acts: int = 0
    vital: list[str] = field(default_factory=list)  # critical duties met, and kinds of act that matter
    procedures: list[str] = field(default_factory=list)


@dataclass(slots=True)
class TeamMember:
    key: str
    post: str  # as the railway knows it: a station's code, a gate's number, LP-12345
    holder: Holder = "stand-in"
    left_at: int = 0
    thinks_at: int = 0
    own: Tally = field(default_factory=Tally)
    stood_in: Tally = field(default_factory=Tally)
    recent: list[str] = field(default_factory=list)  # the last few acts at the post
    relieved: Result | None = None  # a Loco Pilot's marks, when the train goes on to the other station
    result: Result | None = None
    verdict: Verdict | None = None


@dataclass(slots=True)
class Crossing:
    """A train in the common section. It is in both yards: one drives it, and the other follows."""

    train: str
    sender: str
    receiver: str
    offset: float  # the sender's odometer at its last stop signal, where the receiver's reads nil
    changes_at: float  # the reading of the receiver's odometer from which the receiver drives
    handed_over: bool = False


@dataclass(slots=True)
class TeamProgress:
    yards: dict[str, Progress]
    members: dict[str, TeamMember]
    ends_at: int
    crossings: list[Crossing] = field(default_factory=list)
    bells: dict[str, int] = field(default_factory=dict)  # rung between the two stations, and not repeated
    ended: bool = False
