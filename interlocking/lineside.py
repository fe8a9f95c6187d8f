"""What staff do by hand on the line: gates, hand signals and detonators."""

from interlocking import monitor
from interlocking.commands import PlaceDetonators, ShowHandSignal, WorkGate
from interlocking.refusals import Reason, RefusedError
from interlocking.world import World


def work_gate(world: World, command: WorkGate) -> None:
    if command.gate not in world.state.gates_closed:
        raise RefusedError(Reason.UNKNOWN, f"gate {command.gate}")
    world.state.gates_closed[command.gate] = command.closed
    if not command.closed:
        monitor.gate_opened(world, command.gate)


def show_hand_signal(world: World, command: ShowHandSignal) -> None:
    if command.signal not in world.layout.signals:
        raise RefusedError(Reason.UNKNOWN, f"signal {command.signal}")
    world.state.hand_signals.pop(command.signal, None)
    if command.hand != "none":
        world.state.hand_signals[command.signal] = command.hand


def place_detonators(world: World, command: PlaceDetonators) -> None:
    if command.direction not in world.state.detonators:
        world.state.detonators.append(command.direction)
