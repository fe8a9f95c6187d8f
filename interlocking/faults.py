"""Puts a fault on a piece of gear or a train, or takes it off, with all that follows."""

from interlocking import aspects, detection, gear, mishaps, routes, systems, traffic
from interlocking.commands import Drive, SetFault
from interlocking.events import Buzzer, FailureShown
from interlocking.refusals import Reason, RefusedError
from interlocking.state import TrainState
from interlocking.world import World

_SHOWN_AT_ONCE = ("dark", "flickering", "stuck-off", "undetected", "shows-occupied", "miscount")
_BUZZES = ("dark", "flickering")


def set_fault(world: World, command: SetFault) -> None:
    state, name, fault = world.state, command.gear, command.fault
    train = state.trains.get(name.removeprefix(gear.train(""))) if name.startswith(gear.train("")) else None
    if fault not in (
        gear.TRAIN_FAULTS if train and train.manned else gear.catalogue(world.yard).get(name, ())
    ):
        raise RefusedError(Reason.UNKNOWN, f"{name} that can have the fault '{fault}'")
    faults = [each for each in state.faults.pop(name, []) if each != fault] + [fault] * command.on
    if faults:
        state.faults[name] = faults
    shown = fault in _SHOWN_AT_ONCE or name.startswith(gear.instrument(""))
    if command.on and shown and not state.vehicles.get(name):
        world.events.append(FailureShown(state.now, name, fault))
    if train:
        _train(world, train, command)
    elif name in state.vehicles:
        detection.indicate(world, name)
    elif name in gear.SYSTEMS:
        systems.noted(world, command)
        systems_changed(world)
    elif name.startswith(gear.barrier("")):
        aspects.refresh_all(world)
    elif name.startswith(gear.points("")):
        number = name.removeprefix(gear.points(""))
        state.points[number].blind = "undetected" in faults or "disconnected" in faults
        if command.on and fault == "undetected":
            world.sound(Buzzer(state.now, "points", number))
    routes.update_all(world)
    if name in state.aspects:
        aspects.refresh(world, name)
        if command.on and fault in _BUZZES:
            world.sound(Buzzer(state.now, "signal", name))


def systems_changed(world: World) -> None:
    systems.reckon(world)
    routes.update_all(world)
    aspects.refresh_all(world)


def _train(world: World, train: TrainState, command: SetFault) -> None:
    if not command.on:
        return
    if command.fault == "stalls":
        traffic.drive(world, Drive(train.number, 0))
    elif command.fault == "loses-mark":
        train.tail = "none"
    elif command.fault in ("parts", "parts-and-rolls"):
        train.rolls = command.fault == "parts-and-rolls"
        mishaps.part(world, train.number)
