"""What each signal shows, from its route and the signal ahead (GR 3.07, 3.08 and 3.13)."""

from interlocking.control_table import Route
from interlocking.events import Aspect, AspectChanged
from interlocking.world import World

_DISTANT: dict[Aspect, Aspect] = {"green": "green", "yellow": "double-yellow"}


def cleared_route(world: World, signal: str) -> Route | None:
    for route in world.table.by_signal[signal]:
        state = world.state.routes.get(route.name)
        if state is not None and state.phase == "off":
            return route
    return None


def aspect_of(world: World, signal: str) -> Aspect:
    aspects = world.state.aspects
    if "dark" in world.state.faults.get(signal, ()):
        return "dark"
    if signal in world.table.repeats:
        return _DISTANT.get(aspects.get(world.table.repeats[signal], "red"), "yellow")
    route = cleared_route(world, signal)
    if route is None:
        # A calling-on, or a shunt signal below a stop signal, shows no light at ON.
        return "red" if world.layout.signals[signal].place.name == signal else "dark"
    if route.kind != "main":
        return "white"
    if route.section or (not route.diverges and aspects[route.exit_signal] == "green"):
        return "green"
    return "yellow"


def refresh(world: World, signal: str) -> None:
    aspect = aspect_of(world, signal)
    if aspect != world.state.aspects[signal]:
        world.state.aspects[signal] = aspect
        world.events.append(AspectChanged(world.state.now, signal, aspect))
        for rear in world.table.in_rear[signal]:
            refresh(world, rear)
