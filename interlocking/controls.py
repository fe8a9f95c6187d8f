"""Keys that are held at site and released from the panel: crank handles, siding keys and gate keys.

No signal clears over a key's points or gate unless it stands "in".
"""

from interlocking import gear, points, routes, systems
from interlocking.commands import TakeKey, WorkControl
from interlocking.control_table import control_groups
from interlocking.events import ControlChanged, ControlPosition
from interlocking.refusals import Reason, RefusedError
from interlocking.state import ControlState
from interlocking.world import CRANK_HANDLE_COUNTER, World, siding_counter


def _known(world: World, control: str) -> ControlState:
    if control not in world.state.controls:
        raise RefusedError(Reason.UNKNOWN, f"control {control}")
    return world.state.controls[control]


def _lockers(world: World, control: str) -> list[str]:
    group, found = control_groups(world.station)[control], []
    for name, state in world.state.routes.items():
        route = world.table.routes[name]
        over_points = [number for number in group if number in route.points or number in route.overlap]
        if over_points:
            locks = any(points.holds(world, name, state, number) for number in over_points)
        else:
            locks = control in route.controls and (bool(state.held) or state.phase != "used")
            locks = locks or (state.overlap_held and control in route.late_controls)
        if locks:
            found.append(name)
    return found


def locked_by(world: World, control: str) -> str:
    return next(iter(_lockers(world, control)), "")


def put(world: World, control: str, stands: ControlPosition) -> None:
    state = world.state.controls[control]
    if state.stands != stands:
        state.stands, state.free_at = stands, 0
        world.events.append(ControlChanged(world.state.now, control, stands))
        routes.update_all(world)


def work(world: World, command: WorkControl) -> None:
    control, station = command.control, world.station
    state = _known(world, control)
    systems.need_panel(world)
    if not command.transmit:
        if state.stands == "out":
            raise RefusedError(Reason.KEY_NOT_BACK, control)
        put(world, control, "in")
    elif state.stands == "in":
        lockers = _lockers(world, control)
        for name in lockers:
            # Only a crank handle can be had from under a locked route, and only once its signal is cancelled.
            if control not in station.crank_handles or not world.state.routes[name].cancelled:
                raise RefusedError(Reason.CONTROL_LOCKED, control, name)
        put(world, control, "timing" if lockers else "transmitted")
        if lockers:
            state.free_at = world.schedule(world.state.now + station.timers.crank_handle, "control", control)
        if control in station.crank_handles or control in station.keyed_points:
            world.step_counter(
                CRANK_HANDLE_COUNTER if control in station.crank_handles else siding_counter(control)
            )


def finish_timing(world: World, control: str) -> None:
    if world.state.controls[control].free_at == world.state.now:
        put(world, control, "transmitted")


def take_key(world: World, command: TakeKey) -> None:
    control, station = command.control, world.station
    state = _known(world, control)
    if control not in station.crank_handles and control not in station.keyed_points:
        raise RefusedError(Reason.UNKNOWN, f"key {control} that a pointsman may take")
    if not command.out:
        if state.stands == "out":
            put(world, control, "returned")
        return
    sidings = [number for number in station.crank_handles.get(control, ()) if number in station.keyed_points]
    for needed in (control, *sidings):
        if world.state.controls[needed].stands in ("in", "timing"):
            raise RefusedError(Reason.NOT_TRANSMITTED, needed)
    if world.has_fault(gear.key(control)):
        raise RefusedError(Reason.KEY_STUCK, control)
    put(world, control, "out")
