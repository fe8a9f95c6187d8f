"""The facts that the guard's grader keeps."""

from dataclasses import dataclass, field

from interlocking.guard_post.van import GuardDivision, GuardPermission
from rulebook.on_foot.grader import FootSheet


@dataclass(slots=True, kw_only=True)
class GuardSheet(FootSheet):
    double_line: bool = True
    moving: bool = False
    marks: dict[int, str] = field(default_factory=dict)
    troubles: dict[int, str] = field(default_factory=dict)
    gauges: tuple[float, float] = (0.0, 0.0)
    tasks: list[str] = field(default_factory=list)  # done at the van or at a vehicle
    whistled_at: int = 0
    signal_at_on: bool = False
    awaits_start: bool = False
    has_started: bool = False
    may_stop: bool = False
    in_clear: bool = False
    portion: int = 0  # the first vehicle of the part that has the van
    front: float = 0.0  # of that part
    rear: float = 0.0
    ends: list[str] = field(default_factory=list)  # that have had to be protected
    protected: list[str] = field(default_factory=list)
    forward_first: bool = False
    # Trains making for the obstruction, and from which end.
    coming: dict[str, str] = field(default_factory=dict)
    were_braked: list[int] = field(default_factory=list)  # before the latest turn of a brake
    rolling_free: bool = False
    division: GuardDivision | None = None
    permission: GuardPermission | None = None
    burning: int = 0
    isolation: list[str] = field(default_factory=list)  # couplings undone and moves made, in order
