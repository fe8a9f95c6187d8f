"""What every piece of equipment works on: the station, its state, the clock and the stream of events."""

from dataclasses import dataclass
from heapq import heappush

from interlocking.commands import FaultKind
from interlocking.control_table import ControlTable, derive
from interlocking.events import Accident, AccidentKind, Buzzer, CounterStepped, Event
from interlocking.layout import Layout
from interlocking.state import State, TimerKind
from interlocking.station import Position, Station
from interlocking.survey import survey

ROUTE_RELEASE_COUNTER = "route-release"
EMERGENCY_POINTS_COUNTER = "emergency-points"
CRANK_HANDLE_COUNTER = "crank-handle"


def siding_counter(control: str) -> str:
    return f"siding-{control}"


def calling_on_counter(signal: str) -> str:
    return f"calling-on-{signal}"


def reset_counter(section: str) -> str:
    return f"reset-{section}"


@dataclass(frozen=True, slots=True, eq=False)
class Yard:
    """A station with all that is derived from it. Build it once and share it."""

    station: Station
    layout: Layout
    table: ControlTable

    @classmethod
    def of(cls, station: Station) -> "Yard":
        layout = survey(station)
        return cls(station, layout, derive(station, layout))


class World:
    def __init__(self, yard: Yard, state: State) -> None:
        self.yard = yard
        self.station = yard.station
        self.layout = yard.layout
        self.table = yard.table
        self.state = state
        self.events: list[Event] = []

    def schedule(self, at: int, kind: TimerKind, name: str) -> int:
        self.state.timers_set += 1
        heappush(self.state.timers, (at, self.state.timers_set, kind, name))
        return at

    def lie(self, points: str) -> Position:
        return self.state.points[points].lies

    def has_fault(self, gear: str, fault: FaultKind = "failed") -> bool:
        return fault in self.state.faults.get(gear, ())

    def step_counter(self, counter: str) -> None:
        self.state.counters[counter] += 1
        self.events.append(CounterStepped(self.state.now, counter, self.state.counters[counter]))

    def wreck(self, kind: AccidentKind, train: str, where: str) -> None:
        """Only the first accident counts: it stops the clock."""
        if self.state.accident is None:
            self.state.accident = Accident(self.state.now, kind, train, where)
            self.events.append(self.state.accident)

    def sound(self, buzzer: Buzzer) -> None:
        if buzzer.kind not in self.state.buzzers:
            self.state.buzzers.append(buzzer.kind)
        self.events.append(buzzer)
