"""The life of a route: set, locked, signal OFF, replaced by the train, and released behind it."""

from interlocking import aspects, gear, points, systems
from interlocking.commands import AutoMode, BlockLine, CancelSignal, ReleaseRoute, SetRoute
from interlocking.control_table import Route, leads_on_to
from interlocking.events import FailureShown, RouteLocked, RouteReleased
from interlocking.refusals import Reason, RefusedError
from interlocking.state import RouteState
from interlocking.station import Position
from interlocking.world import ROUTE_RELEASE_COUNTER, World, calling_on_counter


def check_route(world: World, command: SetRoute) -> list[tuple[str, Position]]:
    """Refuses a route that cannot be set now; else gives the points that it has to throw."""
    systems.need_panel(world)
    route = world.table.routes.get(command.route)
    if route is None:
        raise RefusedError(Reason.UNKNOWN, f"route {command.route}")
    _check_conflicts(world, route)
    if control := _control_out(world, route):
        raise RefusedError(Reason.CONTROL_OUT, route.name, control)
    if route.line in world.state.blocked_lines:
        raise RefusedError(Reason.LINE_BLOCKED, route.line)
    if track := _occupied_track(world, route):
        raise RefusedError(Reason.TRACK_OCCUPIED, route.name, track)
    if route.kind == "calling-on" and not world.state.shown.get(route.approach):
        raise RefusedError(Reason.NO_TRAIN_WAITING, route.signal, route.approach)
    if not _has_line_clear(world, route):
        if route.kind == "shunt":
            raise RefusedError(Reason.NOT_BLOCKED, route.signal)
        if world.state.sections[route.section].position == "line-clear" and _lacks_token(world, route):
            raise RefusedError(Reason.NO_TOKEN, route.section)
        raise RefusedError(Reason.NO_LINE_CLEAR, route.signal, world.layout.sections[route.section].receiver)
    if world.state.non_interlocked:
        return []
    to_throw = [
        (number, lie) for number, lie in route.all_points.items() if points.needs_throw(world, number, lie)
    ]
    for number, _ in to_throw:
        points.check_free(world, number)
    return to_throw


def set_route(world: World, command: SetRoute) -> None:
    for number, lie in check_route(world, command):
        points.throw(world, number, lie)
    begin(world, world.table.routes[command.route])


def begin(world: World, route: Route) -> None:
    state = world.state.routes[route.name] = RouteState(list(route.held_tracks), bool(route.overlap_tracks))
    if route.kind == "calling-on":
        world.step_counter(calling_on_counter(route.signal))
        state.clears_at = world.schedule(
            world.state.now + world.station.timers.calling_on, "calling-on", route.name
        )
    _update(world, route, state)


def _check_conflicts(world: World, route: Route) -> None:
    if route.name in world.state.routes:
        raise RefusedError(Reason.ROUTE_SET, route.name)
    for name, state in world.state.routes.items():
        if name not in route.locks:
            continue
        other = world.table.routes[name]
        if state.phase != "used" or _needs_cancelling(other):
            raise RefusedError(Reason.ROUTE_CONFLICT, route.name, name)
        # Behind a train only what it has yet to clear counts: that is the use of sectional release.
        held = set(other.tracks[other.tracks.index(state.held[0]) :] if state.held else ())
        if state.overlap_held and not leads_on_to(other, route):
            held.update(other.overlap_tracks)
        if not held.isdisjoint(route.tracks) or not held.isdisjoint(route.overlap_tracks):
            raise RefusedError(Reason.ROUTE_CONFLICT, route.name, name)


def _needs_cancelling(route: Route) -> bool:
    """A calling-on or a last stop signal keeps its route after the train until the SM cancels it."""
    return route.kind == "calling-on" or bool(route.section)


def _occupied_track(world: World, route: Route) -> str:
    if route.kind == "calling-on":
        return ""
    shown = world.state.shown
    for track in route.held_tracks if route.kind == "shunt" else route.tracks + route.overlap_tracks:
        if shown[track]:
            return track
    return ""


def _control_out(world: World, route: Route) -> str:
    for control in route.controls:
        if world.state.controls[control].stands != "in":
            return control
    return ""


def _lacks_token(world: World, route: Route) -> bool:
    by_token = world.layout.sections[route.section].instrument == "token"
    return by_token and world.state.sections[route.section].token == "instrument"


def _has_line_clear(world: World, route: Route) -> bool:
    if not route.section:
        return True
    section = world.state.sections[route.section]
    if section.used or world.state.shown[route.section]:
        return False
    if world.has_fault(gear.instrument(world.layout.sections[route.section].neighbour)):
        return False
    if route.kind == "shunt":
        return section.position == "train-on-line"  # blocked forward: App XII
    return section.position == "line-clear" and not _lacks_token(world, route)


def update_all(world: World) -> None:
    for name, state in world.state.routes.items():
        if state.phase not in ("on", "used"):
            _update(world, world.table.routes[name], state)


def _update(world: World, route: Route, state: RouteState) -> None:
    now = world.state.now
    detected = world.state.non_interlocked or all(
        world.state.points[number].detected == lie for number, lie in route.all_points.items()
    )
    if state.phase == "setting" and detected:
        state.phase = "locked"
        world.events.append(RouteLocked(now, route.name))
    proved = (
        detected
        and not _occupied_track(world, route)
        and _has_line_clear(world, route)
        and route.line not in world.state.blocked_lines
        and not _control_out(world, route)
        and world.state.systems.working
    )
    faults = [fault for fault in world.state.faults.get(route.signal, ()) if fault != "stuck-off"]
    if state.phase == "locked" and proved and now >= state.clears_at:
        state.phase = "off" if not faults else "locked" if state.automatic else "on"
        if faults and "will-not-clear" in faults:
            world.events.append(FailureShown(now, route.signal, "will-not-clear", route.name))
    elif state.phase == "off" and (faults or not proved):
        state.phase = "locked" if state.automatic else "on"  # worked by hand, it never clears again by itself
    else:
        return
    aspects.refresh(world, route.signal)


def track_changed(world: World, track: str, occupied: bool) -> None:
    for signal in world.table.watchers.get(track, ()):
        aspects.refresh(world, signal)
    for name, state in list(world.state.routes.items()):
        route = world.table.routes[name]
        if state.phase != "used":
            if occupied and state.phase != "setting" and not state.automatic and route.tracks[:1] == (track,):
                state.phase, state.release_at = "used", 0
                aspects.refresh(world, route.signal)
                _release_behind(world, route, state)
            elif route.kind == "calling-on" and track == route.approach and not occupied:
                state.phase = "on"  # its train has gone, perhaps over a track that has failed
                aspects.refresh(world, route.signal)
            elif track in route.tracks or track in route.overlap_tracks or track == route.section:
                _update(world, route, state)
        elif not occupied and state.held[:1] == [track] and _moved_on(world, route, track):
            del state.held[0]
            _release_behind(world, route, state)
        elif (
            occupied
            and state.overlap_held
            and track == route.overlap_tracks[0]
            and _signalled_on(world, route)
        ):
            state.overlap_held = False
            _release_behind(world, route, state)


def _moved_on(world: World, route: Route, track: str) -> bool:
    """A track is released only with the next one occupied, so one that drops by itself frees nothing."""
    beyond = route.tracks.index(track) + 1
    return beyond == len(route.tracks) or world.state.shown[route.tracks[beyond]]


def _signalled_on(world: World, route: Route) -> bool:
    """Whether the train is at the Starter, and the Starter's own route has taken over the overlap."""
    return world.state.shown[route.tracks[-1]] and any(
        onward.name in world.state.routes for onward in world.table.by_signal[route.exit_signal]
    )


def _release_behind(world: World, route: Route, state: RouteState) -> None:
    if state.held:
        return
    if state.overlap_held:
        due = world.state.now + world.station.timers.overlap_release
        state.overlap_at = state.overlap_at or world.schedule(due, "overlap", route.name)
    elif state.cancelled or not _needs_cancelling(route):
        drop(world, route)


def drop(world: World, route: Route) -> None:
    del world.state.routes[route.name]
    aspects.refresh(world, route.signal)
    world.events.append(RouteReleased(world.state.now, route.name))


def _routes_of(world: World, signal: str) -> list[tuple[Route, RouteState]]:
    if signal not in world.table.by_signal:
        raise RefusedError(Reason.UNKNOWN, f"signal {signal}")
    active = world.state.routes
    found = [(route, active[route.name]) for route in world.table.by_signal[signal] if route.name in active]
    if not found:
        raise RefusedError(Reason.NO_ROUTE, signal)
    return found


def cancel_signal(world: World, command: CancelSignal) -> None:
    systems.need_panel(world, key=False)  # a signal can always be put back in an emergency
    for route, state in _routes_of(world, command.signal):
        state.cancelled = True
        if state.automatic:
            _back_to_hand(world, route, state)
        if state.phase == "setting":
            drop(world, route)
        elif state.phase == "used":
            _release_behind(world, route, state)
        else:
            state.phase = "on"  # dead approach locking: the route stays locked, train or no train
            aspects.refresh(world, route.signal)


def release_route(world: World, command: ReleaseRoute) -> None:
    systems.need_panel(world)
    route, state = max(_routes_of(world, command.signal), key=lambda pair: len(pair[1].held))
    if not state.cancelled:
        raise RefusedError(Reason.NOT_CANCELLED, command.signal)
    if state.release_at:
        raise RefusedError(Reason.RELEASING, route.name)
    state.release_at = world.schedule(
        world.state.now + world.station.timers.route_release, "release", route.name
    )
    world.step_counter(ROUTE_RELEASE_COUNTER)


def finish_release(world: World, name: str) -> None:
    state = world.state.routes.get(name)
    if state is not None and state.release_at == world.state.now:
        drop(world, world.table.routes[name])


def finish_overlap(world: World, name: str) -> None:
    state = world.state.routes.get(name)
    if state is not None and state.overlap_at == world.state.now:
        state.overlap_held = False
        _release_behind(world, world.table.routes[name], state)


def block_line(world: World, command: BlockLine) -> None:
    systems.need_panel(world)
    if command.line not in world.layout.berths:
        raise RefusedError(Reason.UNKNOWN, f"line {command.line}")
    others = [line for line in world.state.blocked_lines if line != command.line]
    world.state.blocked_lines = [*others, command.line] if command.on else others
    update_all(world)


def auto_mode(world: World, command: AutoMode) -> None:
    """A semi-automatic signal works by itself over the straight road only (SR 9.14.4)."""
    systems.need_panel(world)
    straight = [
        r for r in world.table.by_signal.get(command.signal, ()) if r.kind == "main" and not r.diverges
    ]
    if not straight or not world.table.watchers or straight[0].section:
        raise RefusedError(Reason.NOT_FITTED, f"semi-automatic signal {command.signal}")
    route = straight[0]
    state = world.state.routes.get(route.name)
    if not command.on:
        if state is not None and state.automatic:
            _back_to_hand(world, route, state)
        return
    if state is None:
        set_route(world, SetRoute(route.name))
        state = world.state.routes[route.name]
    elif state.phase == "used" or state.cancelled:
        raise RefusedError(Reason.ROUTE_SET, route.name)
    state.automatic = True
    state.phase = "locked" if state.phase == "on" else state.phase
    _update(world, route, state)


def _back_to_hand(world: World, route: Route, state: RouteState) -> None:
    state.automatic = False
    occupied = [at for at, track in enumerate(route.tracks) if world.state.shown[track]]
    if occupied and state.phase != "setting":  # a train is on it, and releases the rest in the usual way
        state.phase = "used"
        state.held = [track for track in route.tracks[occupied[0] :] if track in route.held_tracks]
        if not state.held and not state.cancelled:
            _release_behind(world, route, state)
