"""Plays a run from moment to moment, and keeps what the trainee could see at each."""

from typing import Any

from assessments.desk.indications import indications
from assessments.desk.notes import notes_for
from assessments.language import in_english
from assessments.posts import notes_at_post, page_for
from interlocking.commands import Command
from interlocking.events import Event
from scenarios.runner import LONGEST_SKIP, Run

Frame = dict[str, Any]  # "at", "panel" (only the parts that changed), "notes", and in a model answer "why"
_UNSEEN = object()  # a part may rightly be None


def view_of(run: Run) -> dict[str, Any]:
    """What the trainee's post can see now, in named parts."""
    page = page_for(run)
    return page.view(run) if page else indications(run)


class Recorder:
    def __init__(self, run: Run, *, opening: bool = False) -> None:
        """With `opening`, the first frame holds the whole panel."""
        self.run = run
        self.events: list[Event] = []
        self.frames: list[Frame] = []
        self.stirred = False  # whether anything has fallen due or been found, even with no event
        with in_english():
            self.panel = {} if opening else view_of(run)
        if opening:
            self.record()

    def turn_page(self) -> None:
        """Goes on from here, once what was recorded is stored."""
        self.events, self.frames, self.stirred = [], [], False

    @property
    def is_quiet(self) -> bool:
        """Whether only the clock has moved."""
        return not (self.stirred or self.events or self.frames or self.run.result)

    def act(self, command: Command, why: str = "") -> None:
        self.run.follow(command)
        self.record(why)

    def advance_to(self, time: int, *, until_news: bool = False) -> bool:
        """Lets time pass. True if it stopped early for something that needs attention."""
        run = self.run
        while run.result is None and run.now < time:
            agenda = run.progress.agenda
            moments = (run.railway.next_due(), agenda[0][0] if agenda else None)
            due, found = [each for each in moments if each is not None and each <= time], len(run.findings)
            run.advance_to(max(min(due, default=time), run.now + 1))
            self.stirred |= bool(due) or len(run.findings) != found
            events = self.record()
            if until_news and any(map(run.is_news, events)):
                return True
        return False

    def skip(self) -> None:
        office = self.run.railway.state.office
        if office.place == "yard" and not self.run.seat:
            self.advance_to(office.back_at)
        else:
            self.advance_to(self.run.now + LONGEST_SKIP, until_news=True)

    def play_out(self) -> None:
        self.advance_to(self.run.plan.end)
        self.run.play_out()

    @in_english()
    def record(self, why: str = "") -> list[Event]:
        """Takes in what has happened since it was last called."""
        events, panel = self.run.take_events(), view_of(self.run)
        changed = {part: shown for part, shown in panel.items() if self.panel.get(part, _UNSEEN) != shown}
        page = page_for(self.run)
        notes = notes_at_post(self.run, page, events) if page else notes_for(self.run.exercise.yard, events)
        if changed or notes:
            frame = {"at": self.run.now, "panel": changed, "notes": notes}
            self.frames.append(frame | {"why": why} if why else frame)
        self.events += events
        self.panel = panel
        return events
