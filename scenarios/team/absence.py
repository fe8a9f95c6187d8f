"""Keeps what happens while the stand-in has a post off the marks of the member whose post it is."""

from collections.abc import Iterator
from contextlib import contextmanager

from interlocking import commands as c
from rulebook.duties import DUTIES
from rulebook.ledger import Owed
from rulebook.procedures.facts import keep
from rulebook.situation import Situation
from scenarios.team.state import Tally, TeamMember
from scenarios.team.view import PostView

_REMEMBERED = 12  # repeating one of the last few acts adds nothing to a member's share


def tally(member: TeamMember) -> Tally:
    return member.stood_in if member.holder == "stand-in" else member.own


def _vital(owed: Owed) -> bool:
    return owed.duty in DUTIES and DUTIES[owed.duty].severity == "critical"


@contextmanager
def marking(view: PostView) -> Iterator[None]:
    """Whatever the grader finds within this is the member's only if they hold the post."""
    sheet, member = view.sheet, view.member
    found, met, owed = len(sheet.findings), len(sheet.procedures), list(sheet.owed)
    refusals = sheet.refusals if isinstance(sheet, Situation) else 0
    yield
    for each in owed:
        if _vital(each) and each not in sheet.owed:
            keep(tally(member).vital, each.duty)
    if member.holder == "stand-in":
        for procedure in sheet.procedures[met:]:
            keep(member.stood_in.procedures, procedure)
        del sheet.findings[found:], sheet.procedures[met:]
        if isinstance(sheet, Situation):
            sheet.refusals = refusals


def count_act(member: TeamMember, command: c.Command) -> None:
    """Counts alike for the member and the stand-in, so that neither is favoured."""
    if (act := repr(command)) not in member.recent:
        tally(member).acts += 1
    member.recent = [*member.recent[1 - _REMEMBERED :], act]


def come_back(view: PostView) -> None:
    """Duties that arose meanwhile are not theirs, and the clocks of their own stood still."""
    sheet, member = view.sheet, view.member
    away = view.now - member.left_at
    for owed in list(sheet.owed):
        if owed.since > member.left_at:
            sheet.owed.remove(owed)
            if _vital(owed):
                keep(member.stood_in.vital, owed.duty)
        elif owed.due is not None:
            owed.due += away
    if isinstance(sheet, Situation):
        for train in sheet.trains.values():
            if train.waiting_since is not None:
                train.waiting_since = min(train.waiting_since + away, view.now)
