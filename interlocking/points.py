"""Motor points: their locking, their throw and their detection."""

from interlocking import gear, systems
from interlocking.commands import Clamp, MovePoints, WorkPoints
from interlocking.control_table import control_groups
from interlocking.events import Buzzer, FailureShown, PointsMoving, PointsSet
from interlocking.refusals import Reason, RefusedError
from interlocking.state import PointsState, RouteState
from interlocking.station import Position
from interlocking.world import EMERGENCY_POINTS_COUNTER, World


def holds(world: World, name: str, state: RouteState, number: str) -> bool:
    """Whether this route, as it now stands, locks these points."""
    route = world.table.routes[name]
    if state.overlap_held and number in route.overlap:
        return True
    if number not in route.points:
        return False
    if state.phase != "used":
        return True
    zones = [end.track for end in world.layout.points[number] if end.track in route.held_tracks]
    if not zones:  # isolation, and sidings on the berth: locked until the train can be taken to have stopped
        return bool(state.held) or state.overlap_held
    return any(zone in state.held for zone in zones)


def locked_by(world: World, number: str) -> str:
    """The name of a route that holds these points, or ""."""
    for name, state in world.state.routes.items():
        if holds(world, name, state, number):
            return name
    return ""


def check_free(world: World, number: str, *, emergency: bool = False) -> None:
    station, state = world.station, world.state
    if number in station.keyed_points or number in station.hand_points or state.non_interlocked:
        raise RefusedError(Reason.POINTS_KEYED, number)
    if route := locked_by(world, number):
        raise RefusedError(Reason.POINTS_LOCKED, number, route)
    for handle, group in station.crank_handles.items():
        if number in group and state.controls[handle].stands != "in":
            raise RefusedError(Reason.MOTOR_CUT, number, handle)
    for end in () if emergency else world.layout.points[number]:
        if state.shown[end.track]:
            raise RefusedError(Reason.POINTS_OCCUPIED, number, end.track)


def needs_throw(world: World, number: str, position: Position) -> bool:
    points = world.state.points[number]
    return points.called != position or ((points.lies != position or points.ajar) and not points.moving_until)


def throw(world: World, number: str, position: Position) -> None:
    points = world.state.points[number]
    points.called = position
    points.moving_until = world.schedule(world.state.now + world.station.timers.points, "points", number)
    world.events.append(PointsMoving(world.state.now, number))


def _known(world: World, number: str) -> PointsState:
    if number not in world.state.points:
        raise RefusedError(Reason.UNKNOWN, f"set of points {number}")
    return world.state.points[number]


def move(world: World, command: MovePoints) -> None:
    _known(world, command.points)
    systems.need_panel(world)
    if command.emergency and not world.state.emergency_key_in:
        raise RefusedError(Reason.EMERGENCY_KEY_OUT)
    if needs_throw(world, command.points, command.position):
        check_free(world, command.points, emergency=command.emergency)
        throw(world, command.points, command.position)
        if command.emergency:
            world.step_counter(EMERGENCY_POINTS_COUNTER)


def work_at_site(world: World, command: WorkPoints) -> None:
    number, now = command.points, world.state.now
    points = _known(world, number)
    keys = [control for control, group in control_groups(world.station).items() if number in group]
    by_hand = number in world.station.hand_points or world.state.non_interlocked
    if not by_hand and all(world.state.controls[key].stands != "out" for key in keys):
        raise RefusedError(Reason.NEEDS_KEY, number)
    if points.lies != command.position:
        if points.clamped:
            raise RefusedError(Reason.CLAMPED, number)
        if world.has_fault(gear.points(number), "obstructed"):
            raise RefusedError(Reason.OBSTRUCTED, number)
        world.events.append(PointsMoving(now, number))
    points.lies = points.called = command.position
    points.ajar, points.moving_until = False, 0
    world.events.append(PointsSet(now, number, points.lies))


def finish_throw(world: World, number: str) -> None:
    points, now = world.state.points[number], world.state.now
    if points.moving_until != now:
        return
    points.moving_until = 0
    dead = world.has_fault(gear.points(number), "will-not-move")
    held = points.lies != points.called and (
        dead or points.clamped or world.has_fault(gear.points(number), "obstructed")
    )
    points.ajar = held and not (points.clamped or dead)
    if not held:
        points.lies = points.called
        world.events.append(PointsSet(now, number, points.lies))
    if held or points.blind:
        world.sound(Buzzer(now, "points", number))
    if held and not points.clamped:
        world.events.append(FailureShown(now, gear.points(number), "will-not-move" if dead else "obstructed"))


def clamp(world: World, command: Clamp) -> None:
    points = _known(world, command.points)
    if command.on and (points.moving_until or points.ajar):
        raise RefusedError(Reason.OBSTRUCTED if points.ajar else Reason.POINTS_MOVING, command.points)
    points.clamped = command.on
