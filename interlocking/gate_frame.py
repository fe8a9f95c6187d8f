"""The winch, keys and two-lever ground frame of a gate that is interlocked with the station's signals.

Each sequence is a ladder: its locks allow only the next step up, or the next step down.
"""

from interlocking import controls, gear
from interlocking.commands import GateStep
from interlocking.refusals import Reason, RefusedError
from interlocking.state import GateFrame
from interlocking.station import Gate
from interlocking.world import World

# (the step up, the step that undoes it)
LIFTING = (
    ("lower-barriers", "raise-barriers"),
    ("draw-G", "G-into-winch"),
    ("G-into-GF2", "G-out-of-GF2"),
    ("reverse-GF2", "normal-GF2"),
    ("reverse-GF1", "normal-GF1"),
    ("draw-P", "P-into-GF1"),
    ("P-into-EKT", "P-out-of-EKT"),
)
SLIDING = (
    ("draw-S", "return-S"),
    ("roll-boom-1", "roll-back-boom-1"),
    ("draw-SB1", "return-SB1"),
    ("roll-boom-2", "roll-back-boom-2"),
    ("draw-SB2", "return-SB2"),
    ("SB2-into-EKT", "SB2-out-of-EKT"),
)
EMERGENCY = ("draw-emergency-key", "return-emergency-key", "crank-down", "crank-up", "reseal")
_BOTH_BOOMS_ACROSS = 4


def install(world: World, gate: Gate) -> None:
    world.state.frames[gate.name] = GateFrame(lifting=0 if gate.normally_open else len(LIFTING))
    world.state.controls[gate.control].stands = "out" if gate.normally_open else "in"


def bars_road(world: World, gate: str) -> bool:
    frame = world.state.frames[gate]
    return bool(
        frame.lifting
        or frame.cranked_down
        or frame.sliding >= _BOTH_BOOMS_ACROSS
        or gate in world.state.chained
    )


def _proved(frame: GateFrame) -> bool:
    locked = (frame.lifting == len(LIFTING) and not frame.lever_back) or frame.sliding == len(SLIDING)
    return locked and not frame.emergency_key_out


def step(world: World, command: GateStep) -> None:
    gate = next((gate for gate in world.station.gates if gate.name == command.gate and gate.control), None)
    if gate is None:
        raise RefusedError(Reason.UNKNOWN, f"interlocked gate {command.gate}")
    frame, name = world.state.frames[gate.name], command.step
    was_proved = _proved(frame)
    if name in EMERGENCY:
        _emergency(frame, name)
    elif frame.lifting == len(LIFTING) and name == ("reverse-GF1" if frame.lever_back else "normal-GF1"):
        # GF-1 can always throw the signals back; the booms stay locked.
        frame.lever_back = not frame.lever_back
    elif any(name in rung for rung in SLIDING):
        frame.sliding = _climb(world, gate, SLIDING, frame.sliding, name)
    else:
        if name == LIFTING[0][0] and world.has_fault(gear.barrier(gate.name)):
            raise RefusedError(Reason.DEAD, f"The barrier of gate {gate.name}")
        if name in ("draw-P", "P-out-of-EKT") and world.has_fault(gear.key(gate.control)):
            raise RefusedError(Reason.KEY_STUCK, gate.control)
        if frame.lever_back:
            raise RefusedError(Reason.OUT_OF_TURN, name)
        frame.lifting = _climb(world, gate, LIFTING, frame.lifting, name)
    if _proved(frame) != was_proved:
        controls.put(world, gate.control, "out" if was_proved else "in")


def _climb(world: World, gate: Gate, ladder: tuple[tuple[str, str], ...], rung: int, name: str) -> int:
    if rung < len(ladder) and name == ladder[rung][0]:
        return rung + 1
    if rung == 0 or name != ladder[rung - 1][1]:
        raise RefusedError(Reason.OUT_OF_TURN, name)
    if rung == len(ladder) and world.state.controls[gate.control].stands != "transmitted":
        raise RefusedError(Reason.NOT_TRANSMITTED, gate.control)
    return rung - 1


def _emergency(frame: GateFrame, name: str) -> None:
    """The emergency key is mechanically free. Its crank handle works the booms whatever the locks say."""
    if (name in ("draw-emergency-key", "reseal")) == frame.emergency_key_out:
        raise RefusedError(Reason.OUT_OF_TURN, name)
    if name == "crank-up":
        frame.lifting, frame.lever_back, frame.cranked_down = 0, False, False
    elif name == "crank-down":
        frame.cranked_down = True
    else:
        frame.emergency_key_out = name == "draw-emergency-key"
        frame.seal_broken = name != "reseal"
