"""Grades a stream of events against the procedures. It never sees the model answer."""

from collections.abc import Iterable, Mapping, Sequence

from interlocking.commands import Say
from interlocking.events import Acted, Event, HeadPassed, Started, TailPassed
from interlocking.station import Direction
from interlocking.world import Yard
from rulebook import procedures  # noqa: F401  (importing the procedures hangs their hooks)
from rulebook.findings import Finding, Result
from rulebook.marking import HOOKS, Marker, announce, by_others, heard, said
from rulebook.moments import Ended, Heard
from rulebook.procedures.team_mates import train_moves
from rulebook.situation import SectionFacts, Situation, TrainFacts


class Grader:
    def __init__(self, yard: Yard, situation: Situation) -> None:
        self.situation = situation
        self._marker = Marker(yard, situation)
        self._sm = yard.station.code

    @classmethod
    def begin(
        cls,
        yard: Yard,
        trains: Mapping[str, Direction],
        private_numbers: Sequence[int],
        identification_numbers: Sequence[int],
    ) -> "Grader":
        situation = Situation(
            trains={number: TrainFacts(number, direction) for number, direction in trains.items()},
            private_numbers=list(private_numbers),
            identification_numbers=list(identification_numbers),
            sections={name: SectionFacts() for name in yard.layout.sections},
            points=dict.fromkeys(yard.layout.points, "N"),
        )
        return cls(yard, situation)

    @property
    def findings(self) -> Sequence[Finding]:
        """Those made so far, in the order in which they came to light."""
        return self.situation.findings

    def expect(self, train: str, direction: Direction) -> None:
        """A train has been added to the Controller's list."""
        self.situation.trains[train] = TrainFacts(train, direction)

    def observe(self, events: Iterable[Event]) -> None:
        for event in events:
            if event.at != self.situation.now:
                self.pass_time(event.at)
            if type(event) is Acted:
                self._acted(event)
            elif isinstance(event, (HeadPassed, TailPassed, Started)):
                train_moves(self._marker, event)
            else:
                announce(self._marker, event)

    def _acted(self, event: Acted) -> None:
        command = event.command
        trigger: object = by_others(type(command))
        given: object = command
        if event.post == self._sm:
            announce(self._marker, command)
            trigger = said(command.topic) if isinstance(command, Say) else None
        elif isinstance(command, Say) and command.to == self._sm:
            trigger, given = heard(command.topic), Heard(event.post, command)
        for hook in HOOKS.get(trigger, ()):
            hook(self._marker, given)

    def pass_time(self, now: int) -> None:
        self._marker.pass_time(now)

    def finish(self, now: int, pass_mark: int) -> Result:
        facts = self.situation
        self.pass_time(now)
        if not facts.accident:
            announce(self._marker, Ended())
        return self._marker.close(
            pass_mark, sum(train.despatched for train in facts.trains.values()), len(facts.trains)
        )
