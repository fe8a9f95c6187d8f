"""The railway: commands in, events out, and a clock that jumps from one event to the next."""

from collections.abc import Callable
from heapq import heappop
from typing import Any, TypeVar

from interlocking import (
    aspects,
    block,
    controls,
    detection,
    faults,
    gate_frame,
    lineside,
    mishaps,
    monitor,
    office,
    points,
    routes,
    slides,
    systems,
    telephones,
    tokens,
    traffic,
)
from interlocking import commands as c
from interlocking.control_table import control_groups
from interlocking.events import Acted, Event, PointsMoving, Refused
from interlocking.refusals import Reason, Refusal, RefusedError
from interlocking.state import ControlState, PointsState, SectionState, State, TimerKind
from interlocking.world import (
    CRANK_HANDLE_COUNTER,
    EMERGENCY_POINTS_COUNTER,
    ROUTE_RELEASE_COUNTER,
    World,
    Yard,
    calling_on_counter,
    reset_counter,
    siding_counter,
)


def _turn_key(world: World, command: c.TurnKey) -> None:
    world.state.key_in = command.inserted


def _set_weather(world: World, command: c.SetWeather) -> None:
    world.state.weather = command


def _disconnect(world: World, command: c.DisconnectInterlocking) -> None:
    world.state.non_interlocked = command.disconnected
    routes.update_all(world)
    aspects.refresh_all(world)


def _points_thrown(world: World, number: str) -> None:
    points.finish_throw(world, number)
    routes.update_all(world)


def _emergency_key(world: World, command: c.EmergencyKey) -> None:
    systems.need_panel(world)
    world.state.emergency_key_in = command.inserted


def _work_points(world: World, command: c.WorkPoints) -> None:
    points.work_at_site(world, command)
    routes.update_all(world)


def _select_supply(world: World, command: c.SelectSupply) -> None:
    systems.select_supply(world, command)
    faults.systems_changed(world)


def _draw_token(world: World, post: str, command: c.DrawToken) -> None:
    tokens.draw(world, block.section_of(world, post, command.station), command.train)


def _return_token(world: World, post: str, command: c.ReturnToken) -> None:
    tokens.put_back(world, post, block.section_of(world, post, command.station))
    routes.update_all(world)


def counters_of(yard: Yard) -> list[str]:
    station, routes_ = yard.station, yard.table.routes.values()
    return [
        *([] if station.slide_count else [ROUTE_RELEASE_COUNTER, EMERGENCY_POINTS_COUNTER]),
        *([CRANK_HANDLE_COUNTER] if station.crank_handles else []),
        *dict.fromkeys(calling_on_counter(route.signal) for route in routes_ if route.kind == "calling-on"),
        *map(siding_counter, station.keyed_points),
        *(reset_counter(name) for name, section in yard.layout.sections.items() if section.counted),
        *map(reset_counter, station.counter_tracks),
    ]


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
    c.WriteForm: office.write_form,
    c.CancelForm: office.cancel_form,
    c.HandOver: office.hand_over,
    c.Enter: office.enter,
    c.Strike: office.strike,
    c.StepOut: office.step_out,
    c.LookAtTestObject: lambda world, _: office.look_at_test_object(world),
    c.Inspect: office.inspect,
    c.Reverse: traffic.reverse,
    c.Drive: traffic.drive,
    c.ClearSection: mishaps.clear_section,
    c.DisconnectInterlocking: _disconnect,
    c.Rejoin: mishaps.rejoin,
    c.WorkGate: lineside.work_gate,
    c.ShowHandSignal: lineside.show_hand_signal,
    c.PlaceDetonators: lineside.place_detonators,
    c.SetFault: faults.set_fault,
    c.EmergencyKey: _emergency_key,
    c.WorkControl: controls.work,
    c.TakeKey: controls.take_key,
    c.WorkPoints: _work_points,
    c.VerifyTrack: detection.verify_track,
    c.SelectVdu: systems.select_vdu,
    c.EnableVdu: lambda world, _: systems.enable_vdu(world),
    c.SelectSupply: _select_supply,
    c.AutoMode: routes.auto_mode,
    c.GateStep: lineside.gate_step,
    c.SetWeather: _set_weather,
}
# A block section or a telephone line has two ends, so these need to know who is acting.
_TWO_ENDED: dict[type[c.Command], Callable[[World, str, Any], None]] = {
    c.Ring: block.ring,
    c.TurnInstrument: block.turn,
    c.ResetCounter: detection.reset,
    c.DrawToken: _draw_token,
    c.ReturnToken: _return_token,
    c.Despatch: traffic.despatch,
    c.Escape: mishaps.escape,
    c.Say: telephones.connect,
}
_TIMERS: dict[TimerKind, Callable[[World, str], None]] = {
    "points": _points_thrown,
    "calling-on": lambda world, _: routes.update_all(world),
    "release": routes.finish_release,
    "overlap": routes.finish_overlap,
    "train": traffic.wake,
    "return": lambda world, _: office.finish_inspection(world),
    "control": controls.finish_timing,
    "battery": lambda world, _: faults.systems_changed(world),
    "part": mishaps.part,
}
_AWAY_FROM_DESK = (c.StepOut, c.LookAtTestObject, c.Inspect)


_C = TypeVar("_C", bound=c.Command)


def carries_out(
    kind: type[_C],
) -> Callable[[Callable[[World, str, _C], None]], Callable[[World, str, _C], None]]:
    """Adds a command that belongs to one post's own equipment. The function is given the acting post too."""

    def register(handler: Callable[[World, str, _C], None]) -> Callable[[World, str, _C], None]:
        _TWO_ENDED[kind] = handler
        return handler

    return register


class Railway(World):
    @classmethod
    def open(cls, yard: Yard, now: int = 0) -> "Railway":
        """A railway with everything normal and no trains."""
        station, layout = yard.station, yard.layout
        detectors = [*layout.tracks, *layout.sections]
        state = State(
            now=now,
            key_in=not station.slide_count,
            points={number: PointsState() for number in layout.points},
            vehicles=dict.fromkeys(detectors, 0),
            shown=dict.fromkeys(detectors, False),
            sections={name: SectionState() for name in layout.sections},
            counters=dict.fromkeys(counters_of(yard), 0),
            gates_closed={gate.name: not gate.normally_open for gate in station.gates},
            controls={control: ControlState() for control in control_groups(station)},
        )
        railway = cls(yard, state)
        for gate in station.gates:
            if gate.control:
                gate_frame.install(railway, gate)
        state.aspects = dict.fromkeys(layout.signals, "red")
        aspects.refresh_all(railway)
        railway.events.clear()
        return railway

    def act(self, post: str, command: c.Command) -> Refusal | None:
        """Carries out a post's command now, or changes nothing and says why not."""
        state, kind, mark = self.state, type(command), len(self.events)
        by_sm = post == self.station.code
        try:
            if by_sm and state.office.place == "yard":
                raise RefusedError(Reason.AWAY)
            if kind in _TWO_ENDED:
                _TWO_ENDED[kind](self, post, command)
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
