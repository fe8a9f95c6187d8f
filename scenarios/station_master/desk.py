"""All that the simulated Station Master may go by: the panel, the notebook and the list of trains."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from interlocking import commands as c
from interlocking import gear
from interlocking.control_table import Route
from interlocking.events import OFF_ASPECTS
from interlocking.layout import Section
from interlocking.office import TAIL_IN_SIGHT_SECONDS
from interlocking.panel import is_free, panel_view
from interlocking.railway import Railway
from interlocking.station import Direction
from rulebook.wording import DAY
from scenarios.plan import Plan
from scenarios.station_master.diary import best_telephone, is_cut_off
from scenarios.station_master.notebook import Notebook, Report, Working


@dataclass(frozen=True, slots=True)
class Advice:
    command: c.Command
    why: str


Steps = Iterator[Advice]
_IN_WORDS = {
    "3": "train-entering",
    "4": "train-out",
    "6-1": "stop-and-examine",
    "6-2": "no-tail-mark",
    "6-3": "train-divided",
    "6-4": "vehicles-coming",
    "6-5": "vehicles-coming",
}


class Desk:
    def __init__(self, railway: Railway, plan: Plan, book: Notebook) -> None:
        self._railway = railway
        self.station, self.layout, self.table = railway.station, railway.layout, railway.table
        self.panel = panel_view(railway)
        self.now = self.panel.now
        self.book = book
        self.tail_in_sight = any(
            not sight.seen and self.now - sight.at < TAIL_IN_SIGHT_SECONDS
            for sight in railway.state.office.sights
        )
        self.weather = plan.weather
        self._numbers, self._idents = plan.private_numbers, plan.identification_numbers
        self.halts = {train.number: train.halt for train in plan.trains}
        self.kinds = {train.number: train.kind for train in plan.trains}
        self.directions = {train.number: train.direction for train in plan.trains}

    def is_free(self, command: c.SetRoute | c.MovePoints | c.TurnInstrument) -> bool:
        return is_free(self._railway, command)

    def is_off(self, signal: str) -> bool:
        return self.panel.aspects[signal] in OFF_ASPECTS

    def trains(self, direction: Direction) -> list[Working]:
        return [train for train in self.book.trains.values() if self.directions[train.number] == direction]

    def rear(self, train: Working) -> Section:
        return self.layout.rear[self.directions[train.number]]

    def ahead(self, train: Working) -> Section:
        return self.layout.ahead[self.directions[train.number]]

    def last_in(self, section: Section) -> Working | None:
        return self.book.trains.get(self.book.last_in.get(section.name, ""))

    def route_from(self, signal: str) -> str:
        """The route set from a signal and not yet entered, if any."""
        waiting = ("setting", "locked", "timing", "releasing")
        return next(
            (name for name, r in self.panel.routes.items() if r.signal == signal and r.lamp in waiting), ""
        )

    def pn(self) -> int:
        return next(
            (number for number in self._numbers if number not in self.book.numbers_used), self._numbers[0]
        )

    def ident(self) -> int:
        return next(
            (number for number in self._idents if number not in self.book.numbers_used), self._idents[0]
        )

    def in_minutes(self, minutes: int) -> int:
        return (self.now // 60 + minutes) * 60 % DAY

    def once(self, why: str, to: str, topic: str, **fields: Any) -> Steps:
        """A message, unless it has been sent already."""
        message = c.Say(to, topic, **fields)
        if f"{to} {topic} {message.train or message.gear}".strip() not in self.book.said:
            yield Advice(message, why)

    def since(self, at: int, why: str, to: str, topic: str, **fields: Any) -> Steps:
        """A message, unless it has been sent since that time."""
        message = c.Say(to, topic, **fields)
        if self.book.said.get(f"{to} {topic} {message.train or message.gear}".strip(), -1) < at:
            yield Advice(message, why)

    def report(self, topic: str, subject: str) -> Report | None:
        return self.book.reports.get(f"{topic} {subject}")

    def automatic_failed(self, station: str) -> bool:
        return bool(
            self.book.reports and self.report("prolonged-failure", self.layout.section_to(station).name)
        )

    def instrument_failed(self, station: str) -> bool:
        if self.automatic_failed(station):
            return True
        return gear.instrument(station) in self.book.dead or gear.instrument(station) in self.book.defects

    def cut_off(self, station: str) -> bool:
        return is_cut_off(self.station, self.book.dead, station)

    def telephone_to(self, station: str) -> str:
        """The means to name for Line Clear when the first has failed (SR 14.01). Otherwise none need be."""
        best = best_telephone(self.station, self.book.dead, station)
        return best if self.instrument_failed(station) and best != self.station.means[0] else ""

    def can(self, command: c.Command) -> bool:
        """False if it needs an instrument or a telephone that is dead."""
        dead = self.book.dead
        if dead and isinstance(command, c.Ring | c.TurnInstrument):
            return gear.instrument(command.station) not in dead
        if not dead or not isinstance(command, c.Say):
            return True
        if any(command.to == neighbour.code for neighbour in self.station.neighbours):
            return bool(best_telephone(self.station, dead, command.to))
        on_the_air = command.to.startswith((c.loco_pilot(""), c.guard(""), "fog-"))
        return (gear.WALKIE_TALKIE if on_the_air else gear.phone(command.to)) not in dead

    def ring(self, station: str, code: str, train: str, why: str) -> Advice:
        """A bell code or, with the instrument dead, the same by telephone."""
        if self.automatic_failed(station):
            return Advice(
                c.Say(station, _IN_WORDS[code], train), f"There is no bell. Tell {station} by telephone."
            )
        if gear.instrument(station) not in self.book.dead:
            return Advice(c.Ring(station, code), why)
        why = f"The bell to {station} is dead. Send this block signal by telephone."
        return Advice(c.Say(station, _IN_WORDS[code], train), why)

    def needs_precautions(self, train: Working) -> bool:
        """Whether this train may have left part of itself in the section in rear."""
        if ("no mark" not in train and "parted" not in train) or "confirmed" in train:
            return False
        rear = self.rear(train)
        red = (self.panel.sections[rear.name].occupied or not rear.counted) and self.last_in(rear) is train
        return red or "withhold-closing-though-clear" in self.station.rules

    def close_gates(self, section: Section, train: Working, minutes: int) -> Steps:
        for gate in section.signalled_gates:
            why = f"Tell gate {gate} of {train.number}, so that its own signals are OFF in time."
            yield from self.once(why, gate, "close-gate", train=train.number, time=self.in_minutes(minutes))
        for gate in section.gates:
            if f"gate {gate}" not in train:
                why = (
                    f"Gate {gate} is not interlocked. Have it closed for "
                    f"{train.number}, giving your private number."
                )
                yield from self.once(
                    why, gate, "close-gate", train=train.number, time=self.in_minutes(minutes), pn=self.pn()
                )

    def onward_route(self, starter: str, train: Working) -> Route:
        last = self.ahead(train).signal
        return next(route for route in self.table.by_signal[starter] if route.exit_signal == last)

    def ways_in(self, train: Working) -> list[Route]:
        """The Home's routes to lines from which the train can go on."""
        last = self.ahead(train).signal
        return [
            route
            for route in self.table.by_signal[self.rear(train).signal]
            if route.exit_signal in self.table.in_rear[last]
        ]

    def worked_points(self, route: Route) -> tuple[str, ...]:
        """Those of the route that need a clamp: a siding's are locked by their key."""
        return tuple(number for number in route.points if number not in self.station.keyed_points)

    def lies_for(self, route: Route) -> bool:
        lamps = self.panel.points
        return all(
            lamps[number].detected and lamps[number].position == lie for number, lie in route.points.items()
        )

    def is_clear(self, line: str) -> bool:
        return all(self.panel.tracks[track] != "occupied" for track in self.layout.berths[line])

    def secure_gates(self, route: Route, train: Working) -> Steps:
        """Gates whose keys are interlocked with this route."""
        for gate in self.station.gates:
            if gate.control in route.controls and f"gate {gate.name}" not in train:
                why = f"Route {route.name} crosses gate {gate.name}. Have it closed for {train.number}."
                yield from self.once(
                    why, gate.name, "close-gate", train=train.number, time=self.in_minutes(5), pn=self.pn()
                )

    def gates_secured(self, route: Route, train: Working) -> bool:
        return all(
            f"gate {gate.name}" in train for gate in self.station.gates if gate.control in route.controls
        )

    def gates_closed(self, section: Section, train: Working) -> bool:
        """A gate whose telephone has failed gives no number. A caution order covers it."""
        return all(f"gate {gate}" in train or gear.phone(gate) in self.book.defects for gate in section.gates)
