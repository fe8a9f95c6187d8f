"""Grades a stream of events against the procedures. It never sees the model answer."""

from collections.abc import Iterable, Mapping, Sequence

from interlocking.commands import Say
from interlocking.events import Acted, Event
from interlocking.station import Direction
from interlocking.world import Yard
from rulebook import procedures  # noqa: F401  (importing the procedures hangs their hooks)
from rulebook.findings import Finding, Result, marks_lost
from rulebook.marking import HOOKS, Marker, announce, by_others, heard, said
from rulebook.moments import Ended, Heard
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
        facts = self.situation
        facts.now = now
        for owed in [owed for owed in facts.owed if owed.due is not None and owed.due < now]:
            facts.owed.remove(owed)
            self._marker.find(owed.duty, at=owed.due, marks=None, **owed.particulars)

    def finish(self, now: int, pass_mark: int) -> Result:
        """Closes the books. After an accident, nothing that was still to be done is held against the SM."""
        facts = self.situation
        self.pass_time(now)
        if not facts.accident:
            announce(self._marker, Ended())
            for owed in facts.owed:
                self._marker.find(
                    owed.duty, at=now if owed.due else owed.since, marks=None, **owed.particulars
                )
        facts.owed = []
        findings = tuple(sorted(facts.findings, key=lambda finding: finding.at))
        worked = sum(train.despatched for train in facts.trains.values())
        score = 0 if facts.accident else max(100 - marks_lost(findings), 0) * worked // len(facts.trains)
        passed = score >= pass_mark and all(finding.severity == "minor" for finding in findings)
        return Result(passed, score, findings, facts.accident, tuple(sorted(facts.procedures)))
