"""A team exercise as one member has it. It is a `Run`, so whatever shows a solo exercise can show this."""

from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING, Any

from interlocking import commands as c
from interlocking import events as e
from interlocking.refusals import Reason, Refusal
from rulebook.findings import Finding, Result
from rulebook.ledger import Ledger
from scenarios import directions
from scenarios.files.script import knows
from scenarios.messages import TOPICS
from scenarios.posts.seat import Seat
from scenarios.replies import REPLIES, TEAM_TOPICS
from scenarios.runner import Run
from scenarios.station_master.desk import Desk
from scenarios.team.library import TeamPost
from scenarios.team.state import TeamMember, Verdict
from scenarios.team.yard import YardRun
from scenarios.topic import Topic

if TYPE_CHECKING:
    from scenarios.team.run import TeamRun


class _LinkedDesk(Desk):
    """Trying a handle that the far end has locked costs nothing, so the adviser may know that it is."""

    yard: YardRun

    def is_free(self, command: c.SetRoute | c.MovePoints | c.TurnInstrument) -> bool:
        link = self.yard.team.link
        if link and isinstance(command, c.TurnInstrument) and command.station == self.yard.mate:
            if link.turns_at_far_end(self.yard, command):
                return False
        return super().is_free(command)


class PostView(Run):
    def __init__(self, team: "TeamRun", held: TeamPost, member: TeamMember) -> None:
        self.team, self.kind, self.member, self.yard = team, held.kind, member, team.yards[held.station]
        super().__init__(held.exercise, self.yard.progress)
        self.railway, self.post = self.yard.railway, member.post

    @property
    def seat(self) -> Seat | None:
        seat = self.progress.colleagues.get(self.member.post)
        return seat if isinstance(seat, Seat) else None

    @property
    def ledger(self) -> Ledger[Any]:
        return self.seat.ledger(self) if self.seat else self.yard.marker

    @property
    def result(self) -> Result | None:
        return self.member.result

    @property
    def verdict(self) -> Verdict | None:
        """None until the exercise has ended."""
        return self.member.verdict

    @property
    def findings(self) -> Sequence[Finding]:
        """An accident is left out until the end, when it is known whose it is."""
        return [finding for finding in self.sheet.findings if not finding.duty.endswith("accident")]

    @property
    def topics(self) -> Mapping[str, Topic]:
        return TEAM_TOPICS if self.yard.mate and self.kind == "sm" else TOPICS

    def sm_desk(self) -> Desk | None:
        assert self.progress.notebook
        desk = _LinkedDesk(self.railway, self.yard.plan, self.progress.notebook)
        desk.yard = self.yard
        return desk

    def is_news(self, event: e.Event) -> bool:
        from_mate = isinstance(event, e.Bell) and event.sender == self.yard.mate and self.kind == "sm"
        return from_mate or super().is_news(event)

    def receive(self, events: list[e.Event]) -> None:
        self._events += events

    def objection(self, command: c.Command) -> Refusal | None:
        """Why this is nothing that the post can even try."""
        if isinstance(command, directions.Direct) or not knows(self.kind, command):
            return Refusal(Reason.CANNOT, "it is another post's work")
        if self.kind != "sm" or not isinstance(command, c.Say):
            return None
        if command.topic in REPLIES and command.to == self.yard.mate != "":
            return None
        return self._misaddressed(command)

    def act(self, command: c.Command) -> Refusal | None:
        return self.team.act(self.member.key, command)

    def direct(self, command: directions.Direct) -> Refusal | None:
        return self.team.direct(self.yard.code, command)

    def perform(self, post: str, command: c.Command) -> Refusal | None:
        return self.yard.perform(post, command)

    def advance_to(self, time: int, *, until_news: bool = False) -> None:
        """There is one clock, so this moves the whole team."""
        self.team.advance_to(time, until_news_for=self.member.key if until_news else "")
