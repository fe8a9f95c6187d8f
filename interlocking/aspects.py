"""What each signal shows, from its route and the signal ahead (GR 3.07, 3.08 and 3.13)."""

from interlocking import gear
from interlocking.control_table import Route
from interlocking.events import Aspect, AspectChanged
from interlocking.world import World

_DISTANT: dict[Aspect, Aspect] = {"green": "green", "double-yellow": "green", "yellow": "double-yellow"}
_MARKERS = {"ib": "IB", "gate-signal": "G"}


def cleared_route(world: World, signal: str) -> Route | None:
    for route in world.table.by_signal[signal]:
        state = world.state.routes.get(route.name)
        if state is not None and state.phase == "off":
            return route
    return None


def aspect_of(world: World, signal: str) -> Aspect:
    state, table = world.state, world.table
    faults = state.faults.get(signal, ())
    if "dark" in faults or not state.systems.signals_fed:
        return "dark"
    if "flickering" in faults:
        return "flickering"
    if "stuck-off" in faults:
        return _stuck(world, signal)
    if signal in table.repeats:
        return "yellow" if faults else _distant(world, signal)
    if signal in table.self_acting:
        return "red" if faults else _self_acting(world, signal)
    route = cleared_route(world, signal)
    if route is None:
        # A calling-on, or a shunt signal below a stop signal, shows no light at ON.
        return "red" if world.layout.signals[signal].place.name == signal else "dark"
    if route.kind != "main":
        return "white"
    caution = route.exit_signal and (route.diverges or state.non_interlocked)
    return "yellow" if caution else _following(world, route.exit_signal)


def _stuck(world: World, signal: str) -> Aspect:
    routes = world.table.by_signal[signal]
    if routes and routes[0].kind != "main":
        return "white"
    return "yellow" if routes and routes[0].exit_signal else "green"


def _following(world: World, next_signal: str) -> Aspect:
    """The OFF aspect before `next_signal`. Automatic territory has four aspects; the rest has three."""
    ahead = world.state.aspects.get(next_signal, "red") if next_signal else "green"
    if ahead == "yellow" and world.table.watchers:
        return "double-yellow"
    return "green" if ahead in ("green", "double-yellow") else "yellow"


def _distant(world: World, signal: str) -> Aspect:
    """SR 3.07.1 and 3.07.2."""
    stop_signal = world.table.repeats[signal]
    ahead = world.state.aspects.get(stop_signal, "red")
    if signal not in world.table.outer_distants:
        return _DISTANT.get(ahead, "yellow")
    route = cleared_route(world, stop_signal)
    return "green" if ahead in _DISTANT and not (route and route.diverges) else "double-yellow"


def _self_acting(world: World, signal: str) -> Aspect:
    state, proves = world.state, world.table.self_acting[signal]
    shut = all(state.gates_closed[gate] and gate not in state.chained for gate in proves.gates)
    # The gateman keeps his signals at ON while the crossing is obstructed (App II Annexure I 8).
    fouled = any(world.has_fault(gear.barrier(gate), "obstructed") for gate in proves.gates)
    if fouled or not shut or any(state.shown[track] for track in proves.tracks):
        return "red"
    return _following(world, proves.next_signal)


def marker_of(world: World, signal: str) -> str:
    """The marker that tells a Loco Pilot what to do at ON (GR 3.17): A, G, IB, or none."""
    kind, state = world.layout.signals[signal].kind, world.state
    if kind == "auto":
        return "A" if all(state.gates_closed[gate] for gate in world.table.self_acting[signal].gates) else "G"
    routes = (state.routes.get(route.name) for route in world.table.by_signal[signal])
    return "A" if any(route and route.automatic for route in routes) else _MARKERS.get(kind, "")


def refresh_all(world: World) -> None:
    for signal in world.layout.signals:
        refresh(world, signal)


def refresh(world: World, signal: str) -> None:
    aspect = aspect_of(world, signal)
    if aspect != world.state.aspects[signal]:
        world.state.aspects[signal] = aspect
        world.events.append(AspectChanged(world.state.now, signal, aspect))
        for rear in world.table.in_rear[signal]:
            refresh(world, rear)
