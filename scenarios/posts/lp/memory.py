"""What a careful Loco Pilot keeps in mind. The grader never reads it."""

from dataclasses import dataclass, field

from interlocking import events as e
from interlocking.commands import Command
from interlocking.lp_post.commands import CabAnswer
from interlocking.lp_post.events import SIGNALS, CabHanded, CabHeard, CabMark, CabPassed, CabSighted

_NEVER = -1


@dataclass(slots=True)
class CabMemory:
    times: dict[str, int] = field(default_factory=dict)  # when each thing was last done, heard or passed
    passed: list[CabMark] = field(default_factory=list)
    flickering: list[str] = field(default_factory=list)
    number: int | None = None  # the private number last given by telephone
    stopped_on: float = 0.0  # the odometer at the last stop
    in_team: bool = False  # papers and hand signals come from people, and may be anything

    def at(self, *things: str) -> int:
        return max(self.times.get(thing, _NEVER) for thing in things)

    def has(self, *things: str) -> bool:
        return self.at(*things) != _NEVER

    def did(self, command: Command, since: int = 0) -> bool:
        return self.at(repr(command)) >= since

    def last(self, *kinds: str) -> CabMark | None:
        return next((mark for mark in reversed(self.passed) if mark.kind in kinds), None)

    def take_in(self, event: e.Event, post: str, odometer: float, near: str) -> None:
        """`near` is the signal or gate just ahead of the engine, if any."""
        times = self.times
        if isinstance(event, e.Acted) and event.post == post:
            times[repr(event.command)] = event.at
            if isinstance(event.command, CabAnswer) and not event.command.accept:
                times["refused"] = event.at
        elif isinstance(event, CabHeard):
            for thing in (event.what, f"{event.party} {event.what}", f"{event.what} {event.subject}"):
                times[thing] = event.at
            self.number = event.number or self.number
        elif isinstance(event, CabPassed):
            self.passed.append(event.mark)
            times[f"passed {event.mark.kind}"] = times[f"passed {event.mark.key}"] = event.at
        elif isinstance(event, CabSighted) and event.mark.kind in SIGNALS:
            name = event.mark.name
            if event.mark.aspect in ("dark", "flickering"):
                times.setdefault(f"defective {name}", event.at)
            if event.mark.aspect == "flickering":
                self.flickering.append(name)
            elif name in self.flickering:
                self.flickering.remove(name)
                times[f"steady {name}"] = event.at
        elif isinstance(event, e.Stopped | e.TrainEntered):
            times["stopped"], self.stopped_on = event.at, odometer
            times.setdefault(f"stopped at {near}", event.at)
        elif isinstance(event, CabHanded):
            times["handed"] = event.at
            if self.in_team and "409" in event.paper.form:
                times["order handed"] = event.at
            for name in event.paper.signals if self.in_team else ():
                times.setdefault(f"paper {name}", event.at)
        elif isinstance(event, e.Started):
            times["started"] = event.at
        elif isinstance(event, e.DetonatorsExploded):
            times["passed detonators"] = event.at
