"""The railway: commands in, events out, and a clock that jumps from one event to the next."""

from collections.abc import Callable
from heapq import heappop
from typing import Any

from interlocking import aspects, block, detection, lineside, monitor, office, points, routes, slides, traffic
from interlocking import commands as c
from interlocking.events import Acted, Event, PointsMoving, Refused
from interlocking.refusals import Reason, Refusal, RefusedError
from interlocking.state import PointsState, SectionState, State, TimerKind
from interlocking.world import ROUTE_RELEASE_COUNTER, World, Yard, calling_on_counter, reset_counter


def _turn_key(world: World, command: c.TurnKey) -> None:
    world.state.key_in = command.inserted


def _set_weather(world: World, command: c.SetWeather) -> None:
    world.state.weather = command


def _points_thrown(world: World, number: str) -> None:
    points.finish_throw(world, number)
    routes.update_all(world)


_HANDLERS: dict[type[c.Command], Callable[[World, Any], None]] = {
    c.SetRoute: routes.set_route,
    c.CancelSignal: routes.cancel_signal,
    c.ReleaseRoute: routes.release_route,
    c.BlockLine: routes.block_line,
    c.MovePoints: points.move,
    c.Clamp: points.clamp,
    c.MoveSlide: slides.move,
    c.Collar: slides.collar,
    c.TurnKey: _turn_key,
    c.Silence: lambda world, _: world.state.buzzers.clear(),
    c.Say: lambda _world, _command: None,  # words change nothing until somebody acts on them
    c.WriteForm: office.write_form,
    c.CancelForm: office.cancel_form,
    c.HandOver: office.hand_over,
    c.Enter: office.enter,
    c.Strike: office.strike,
    c.StepOut: office.step_out,
    c.LookAtTestObject: lambda world, _: office.look_at_test_object(world),
    c.Inspect: office.inspect,
    c.Despatch: traffic.despatch,
    c.Drive: traffic.drive,
    c.ClearSection: traffic.clear_section,
    c.WorkGate: lineside.work_gate,
    c.ShowHandSignal: lineside.show_hand_signal,
    c.PlaceDetonators: lineside.place_detonators,
    c.SetFault: detection.set_fault,
    c.SetWeather: _set_weather,
}
# A block section has two ends, so these need to know who is acting.
_BLOCK_HANDLERS: dict[type[c.Command], Callable[[World, str, Any], None]] = {
    c.Ring: block.ring,
    c.TurnInstrument: block.turn,
    c.ResetCounter: block.reset,
}
_TIMERS: dict[TimerKind, Callable[[World, str], None]] = {
    "points": _points_thrown,
    "calling-on": lambda world, _: routes.update_all(world),
    "release": routes.finish_release,
    "overlap": routes.finish_overlap,
    "train": traffic.wake,
    "return": lambda world, _: office.finish_inspection(world),
}
_AWAY_FROM_DESK = (c.StepOut, c.LookAtTestObject, c.Inspect)


class Railway(World):
    @classmethod
    def open(cls, yard: Yard, now: int = 0) -> "Railway":
        """A railway with everything normal and no trains."""
        station, layout = yard.station, yard.layout
        detectors = [*layout.tracks, *layout.sections]
        counters = [
            calling_on_counter(r.signal) for r in yard.table.routes.values() if r.kind == "calling-on"
        ]
        counters += [reset_counter(section) for section in layout.sections]
        state = State(
            now=now,
            key_in=not station.slide_count,
            points={number: PointsState() for number in layout.points},
            vehicles=dict.fromkeys(detectors, 0),
            shown=dict.fromkeys(detectors, False),
            sections={name: SectionState() for name in layout.sections},
            counters=dict.fromkeys(
                counters if station.slide_count else [ROUTE_RELEASE_COUNTER, *counters], 0
            ),
            gates_closed={gate.name: not gate.normally_open for gate in station.gates},
        )
        railway = cls(yard, state)
        state.aspects = {signal: aspects.aspect_of(railway, signal) for signal in layout.signals}
        return railway

    def act(self, post: str, command: c.Command) -> Refusal | None:
        """Carries out a post's command now, or changes nothing and says why not."""
        state, kind, mark = self.state, type(command), len(self.events)
        by_sm = post == self.station.code
        try:
            if by_sm and state.office.place == "yard":
                raise RefusedError(Reason.AWAY)
            if kind in _BLOCK_HANDLERS:
                _BLOCK_HANDLERS[kind](self, post, command)
            else:
                _HANDLERS[kind](self, command)
        except RefusedError as error:
            self.events.append(Refused(state.now, post, command, error.refusal))
            return error.refusal
        for event in self.events[mark:]:
            if type(event) is PointsMoving:
                monitor.points_moving(self, event.points)
        if kind is not c.Drive:  # what a train does shows in its own events
            self.events.insert(mark, Acted(state.now, post, command))
        if by_sm and kind not in _AWAY_FROM_DESK:
            office.to_desk(self)
        return None

    def next_due(self) -> int | None:
        return self.state.timers[0][0] if self.state.timers else None

    def advance_to(self, time: int) -> None:
        """Lets time pass. An accident stops the clock."""
        state = self.state
        while state.timers and state.timers[0][0] <= time and state.accident is None:
            state.now, _, kind, name = heappop(state.timers)
            _TIMERS[kind](self, name)
        if state.accident is None:
            state.now = max(state.now, time)

    def take_events(self) -> list[Event]:
        events, self.events = self.events, []
        return events
