"""Keeps what happens while the stand-in has a post off the marks of the member whose post it is."""

from collections.abc import Iterator
from contextlib import contextmanager

from interlocking import commands as c
from interlocking.gateman_post.commands import GateLamps, GateWrite
from interlocking.lp_post.commands import CabShow, CabWhistle
from rulebook.duties import DUTIES
from rulebook.ledger import Owed
from rulebook.procedures.facts import keep
from rulebook.situation import Situation
from scenarios.team.state import Tally, TeamMember
from scenarios.team.view import PostView

_REMEMBERED = 12  # repeating one of the last few acts adds nothing to a member's share
# Acts that a stand-in may do for a member who never does the like: writing up, tidying, and plain replies.
# Our judgement. Any other is vital, so that one newly added to a post cannot be left to the stand-in.
_ROUTINE = (
    c.Enter,
    c.Silence,
    c.CancelSignal,
    c.MovePoints,
    c.BlockLine,
    GateWrite,
    GateLamps,
    CabWhistle,
    CabShow,
)
_ROUTINE_WORDS = ("off-side", "understood", "agreed", "line-clear", "keep-closed", "may-open", "come-back")


def tally(member: TeamMember) -> Tally:
    return member.stood_in if member.holder == "stand-in" else member.own


def is_vital(owed: Owed) -> bool:
    return owed.duty in DUTIES and DUTIES[owed.duty].severity == "critical"


@contextmanager
def marking(view: PostView) -> Iterator[None]:
    """Whatever the grader finds within this is the member's only if they hold the post."""
    sheet, member = view.sheet, view.member
    found, met, owed = len(sheet.findings), len(sheet.procedures), list(sheet.owed)
    refusals = sheet.refusals if isinstance(sheet, Situation) else 0
    yield
    for each in owed:
        if is_vital(each) and each not in sheet.owed:
            keep(tally(member).vital, each.duty)
    if member.holder == "stand-in":
        for procedure in sheet.procedures[met:]:
            keep(member.stood_in.procedures, procedure)
        del sheet.findings[found:], sheet.procedures[met:]
        if isinstance(sheet, Situation):
            sheet.refusals = refusals


def kind_of(command: c.Command) -> str:
    """What sort of act it is, whatever its train or gear."""
    sorts = (getattr(command, name, "") for name in ("topic", "report", "form", "position", "code"))
    return next(filter(None, sorts), type(command).__name__)


def _is_routine(command: c.Command) -> bool:
    if isinstance(command, c.Ring):
        return not command.code.startswith("6")  # the danger signals
    return isinstance(command, _ROUTINE) or kind_of(command) in _ROUTINE_WORDS


def count_act(member: TeamMember, command: c.Command) -> None:
    """Counts alike for the member and the stand-in, so that neither is favoured."""
    if (act := repr(command)) not in member.recent:
        tally(member).acts += 1
    if not _is_routine(command):
        keep(tally(member).vital, kind_of(command))
    member.recent = [*member.recent[1 - _REMEMBERED :], act]


def come_back(view: PostView) -> None:
    """Duties that arose meanwhile are not theirs, and the clocks of their own stood still."""
    sheet, member = view.sheet, view.member
    away = view.now - member.left_at
    for owed in list(sheet.owed):
        if owed.since > member.left_at:
            sheet.owed.remove(owed)
            if is_vital(owed):
                keep(member.stood_in.vital, owed.duty)
        elif owed.due is not None:
            owed.due += away
    if isinstance(sheet, Situation):
        for train in sheet.trains.values():
            if train.waiting_since is not None:
                train.waiting_since = min(train.waiting_since + away, view.now)
