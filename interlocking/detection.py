"""Track circuits, axle counters and faults: where the truth becomes an indication."""

from interlocking import aspects, block, routes
from interlocking.commands import SetFault
from interlocking.events import Buzzer, FailureShown, TrackChanged
from interlocking.refusals import Reason, RefusedError
from interlocking.world import World


def occupy(world: World, detector: str) -> None:
    vehicles = world.state.vehicles
    vehicles[detector] += 1
    if vehicles[detector] == 1:
        _indicate(world, detector)
        if detector in world.state.sections:
            block.train_entered(world, world.layout.sections[detector])


def vacate(world: World, detector: str) -> None:
    state = world.state
    state.vehicles[detector] -= 1
    if state.vehicles[detector]:
        return
    if detector in state.sections:
        state.sections[detector].preparatory = False
        if detector in state.faults:
            world.events.append(FailureShown(state.now, detector, "miscount"))
    _indicate(world, detector)


def _indicate(world: World, detector: str) -> None:
    state = world.state
    section = state.sections.get(detector)
    occupied = state.vehicles[detector] > 0 or bool(
        section and (section.preparatory or detector in state.faults)
    )
    if occupied != state.shown[detector]:
        state.shown[detector] = occupied
        world.events.append(TrackChanged(state.now, detector, occupied))
        routes.track_changed(world, detector, occupied)


def set_fault(world: World, command: SetFault) -> None:
    state, gear = world.state, command.gear
    if gear not in (state.sections if command.fault == "miscount" else state.aspects):
        raise RefusedError(Reason.UNKNOWN, f"gear {gear} that can fail in that way")
    faults = [fault for fault in state.faults.pop(gear, []) if fault != command.fault]
    if command.on:
        faults.append(command.fault)
    if faults:
        state.faults[gear] = faults
    if command.fault == "miscount":
        if command.on and not state.vehicles[gear]:
            world.events.append(FailureShown(state.now, gear, "miscount"))
        _indicate(world, gear)
        return
    routes.update_all(world)
    aspects.refresh(world, gear)
    if command.on and command.fault == "dark":
        world.events.append(FailureShown(state.now, gear, "dark"))
        world.sound(Buzzer(state.now, "signal", gear))
