"""Motor points: their locking, their throw and their detection."""

from interlocking.commands import Clamp, MovePoints
from interlocking.events import Buzzer, PointsMoving, PointsSet
from interlocking.refusals import Reason, RefusedError
from interlocking.station import Position
from interlocking.world import World


def locked_by(world: World, number: str) -> str:
    """The name of a route that holds these points, or ""."""
    for name, state in world.state.routes.items():
        route = world.table.routes[name]
        if state.overlap_held and number in route.overlap:
            return name
        if number in route.points and (state.held or state.phase != "used"):
            zones = [end.track for end in world.layout.points[number] if end.track in route.held_tracks]
            # Points off the released tracks (isolation, sidings on the berth) stay locked to the last.
            if not zones or any(zone in state.held for zone in zones):
                return name
    return ""


def check_free(world: World, number: str) -> None:
    if number in world.station.keyed_points:
        raise RefusedError(Reason.POINTS_KEYED, number)
    if route := locked_by(world, number):
        raise RefusedError(Reason.POINTS_LOCKED, number, route)
    for end in world.layout.points[number]:
        if world.state.shown[end.track]:
            raise RefusedError(Reason.POINTS_OCCUPIED, number, end.track)


def needs_throw(world: World, number: str, position: Position) -> bool:
    points = world.state.points[number]
    return points.called != position or (points.lies != position and not points.moving_until)


def throw(world: World, number: str, position: Position) -> None:
    points = world.state.points[number]
    points.called = position
    points.moving_until = world.schedule(world.state.now + world.station.timers.points, "points", number)
    world.events.append(PointsMoving(world.state.now, number))


def move(world: World, command: MovePoints) -> None:
    if command.points not in world.state.points:
        raise RefusedError(Reason.UNKNOWN, f"set of points {command.points}")
    if not world.state.key_in:
        raise RefusedError(Reason.KEY_OUT)
    if needs_throw(world, command.points, command.position):
        check_free(world, command.points)
        throw(world, command.points, command.position)


def finish_throw(world: World, number: str) -> None:
    points, now = world.state.points[number], world.state.now
    if points.moving_until != now:
        return
    points.moving_until = 0
    if points.clamped and points.lies != points.called:
        world.sound(Buzzer(now, "points", number))
    else:
        points.lies = points.called
        world.events.append(PointsSet(now, number, points.lies))


def clamp(world: World, command: Clamp) -> None:
    points = world.state.points.get(command.points)
    if points is None:
        raise RefusedError(Reason.UNKNOWN, f"set of points {command.points}")
    if command.on and points.moving_until:
        raise RefusedError(Reason.POINTS_MOVING, command.points)
    points.clamped = command.on
