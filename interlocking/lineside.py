"""What staff do by hand on the line: gates, hand signals and detonators."""

from interlocking import aspects, gate_frame, gear, monitor
from interlocking.commands import GateStep, PlaceDetonators, ShowHandSignal, WorkGate
from interlocking.refusals import Reason, RefusedError
from interlocking.world import World


def work_gate(world: World, command: WorkGate) -> None:
    gate, state = command.gate, world.state
    if gate not in state.gates_closed:
        raise RefusedError(Reason.UNKNOWN, f"gate {gate}")
    if command.closed and not command.chains and world.has_fault(gear.barrier(gate)):
        raise RefusedError(Reason.DEAD, f"The barrier of gate {gate}")
    if gate in state.frames and not command.chains:
        raise RefusedError(Reason.OUT_OF_TURN, "close" if command.closed else "open")
    state.chained = [each for each in state.chained if each != gate] + [gate] * (
        command.chains and command.closed
    )
    set_road(
        world, gate, closed=gate_frame.bars_road(world, gate) if gate in state.frames else command.closed
    )


def gate_step(world: World, command: GateStep) -> None:
    gate_frame.step(world, command)
    set_road(world, command.gate, closed=gate_frame.bars_road(world, command.gate))


def set_road(world: World, gate: str, *, closed: bool) -> None:
    world.state.gates_closed[gate] = closed
    if not closed:
        monitor.gate_opened(world, gate)
    for signal, proves in world.table.self_acting.items():
        if gate in proves.gates:
            aspects.refresh(world, signal)


def show_hand_signal(world: World, command: ShowHandSignal) -> None:
    if command.signal not in world.layout.signals:
        raise RefusedError(Reason.UNKNOWN, f"signal {command.signal}")
    world.state.hand_signals.pop(command.signal, None)
    if command.hand != "none":
        world.state.hand_signals[command.signal] = command.hand


def place_detonators(world: World, command: PlaceDetonators) -> None:
    if command.direction not in world.state.detonators:
        world.state.detonators.append(command.direction)
