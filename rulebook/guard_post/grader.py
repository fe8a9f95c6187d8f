"""Marks a guard's turn of duty from its events."""

from interlocking import commands as c
from interlocking import events as e
from interlocking.guard_post import van as g
from interlocking.on_foot import events as f
from rulebook.guard_post import duties as _duties  # noqa: F401  (adds them)
from rulebook.guard_post import mishaps, protection, starting
from rulebook.guard_post.sheet import GuardSheet
from rulebook.on_foot.grader import FootGrader

_BY_DAY = ("board", "unlit-lamp", "flashing-lamp")  # GR 4.16(1)(a): the lamp may be unlit, and need not be


class GuardGrader(FootGrader[GuardSheet]):
    WATCHES_TRAINS = ("run-through",)
    ALWAYS_PROPER = tuple(
        f"lp guard-{topic}" for topic in ("right-away", "all-right", "stop", "send-assistant", "draw-ahead")
    )

    def is_marked(self) -> bool:
        facts = self.facts
        proper = ("flashing-lamp",) if facts.night or facts.thick else _BY_DAY
        return facts.marks.get(self.brief.vehicles) in proper

    def see(self, event: e.Event) -> None:
        facts = self.facts
        match event:
            case f.FootBriefed():
                facts.signal_at_on = event.work == "start"
                facts.moving = facts.aboard = event.work != "start"
            case e.Started() | e.Stopped() if event.train == self.brief.train:
                facts.moving = isinstance(event, e.Started)
            case g.GuardMarked():
                facts.marks[event.vehicle] = event.mark
            case g.GuardTrouble():
                facts.troubles[event.vehicle] = event.trouble
                facts.may_stop = facts.may_stop or event.trouble == "hot-axle"  # whoever sees it first
            case f.FootStood() if (first := int(event.train.partition("/")[2] or 0)) >= facts.portion:
                if first or not facts.rolling_free:
                    facts.portion, facts.front, facts.rear = first, event.front, event.rear
        starting.see(self, event)
        protection.see(self, event)
        mishaps.see(self, event)

    def given(self, command: c.Command) -> None:
        starting.given(self, command)
        protection.given(self, command)
        mishaps.given(self, command)

    def did(self, command: c.Command) -> None:
        if isinstance(command, g.GuardAtVan) and command.task not in self.facts.tasks:
            self.facts.tasks.append(command.task)
        protection.did(self, command)
        mishaps.did(self, command)

    def said(self, words: str, message: c.Say) -> None:
        starting.said(self, words, message)
        protection.said(self, words)
        mishaps.said(self, words)

    def heard(self, topic: str) -> None:
        starting.heard(self, topic)
        protection.heard(self, topic)

    def too_near(self, event: f.FootDetonator) -> None:
        """A detonator laid in the face of a train leaves no time to get clear."""
        if self.facts.protected:
            super().too_near(event)
