"""Carries out what the gateman does. Only the locks and plain fact refuse him."""

from interlocking import faults, gate_frame, lineside
from interlocking.commands import GateStep, SetFault, WorkGate
from interlocking.events import OFF_ASPECTS
from interlocking.gateman_post import commands as g
from interlocking.gateman_post import events as ge
from interlocking.gateman_post.lodge import (
    FARTHEST,
    ROAD_SIDES,
    GateLodge,
    gate_signals,
    lodge_of,
    place_of,
    road_state,
    side_of,
    to_go,
)
from interlocking.railway import carries_out
from interlocking.refusals import Reason, RefusedError
from interlocking.world import World

# Our estimates.
_CROSSING_SECONDS = 15
_LOOK_METRES = 3000  # seen or heard by a man who stops to look and listen
_REACH = 5
_STUCK: dict[str, g.Trouble] = {
    "lower-barriers": "barrier",
    "draw-G": "key-open",
    "P-out-of-EKT": "key-closed",
}
_BARS_THE_ROAD = ("lower-barriers", "roll-boom-1", "roll-boom-2", "crank-down")


def _cannot(why: str) -> RefusedError:
    return RefusedError(Reason.CANNOT, why)


def _at_gate(world: World) -> GateLodge:
    lodge = lodge_of(world)
    if not lodge.at_gate(world.state.now):
        raise _cannot("you are away from the gate")
    return lodge


def _road_must_be_clear(world: World, lodge: GateLodge) -> None:
    if world.state.now < lodge.crossing_until:
        raise _cannot("vehicles are still crossing")


def see(world: World, lodge: GateLodge, what: g.Trouble) -> None:
    if what not in lodge.seen:
        lodge.seen.append(what)
    world.events.append(ge.GateTroubleSeen(world.state.now, what))


def settle_road(world: World, lodge: GateLodge) -> None:
    """Brings the railway into line with the barriers and chains, and lets waiting traffic go."""
    state = world.state
    if lodge.gate in state.frames:
        if lodge.chained != (lodge.gate in state.chained):
            lineside.work_gate(world, WorkGate(lodge.gate, lodge.chained, chains=True))
    else:
        state.chained = [each for each in state.chained if each != lodge.gate] + [lodge.gate] * lodge.chained
        lineside.set_road(world, lodge.gate, closed=lodge.chained or len(lodge.down) == len(ROAD_SIDES))
    road = road_state(world, lodge)
    if road != lodge.road:
        lodge.road = road
        world.events.append(ge.GateRoadChanged(state.now, *road))
    if lodge.waiting and not (road[0] or lodge.down or lodge.obstruction or lodge.crossing_until):
        lodge.crossing_until = state.now + _CROSSING_SECONDS


def settle_signals(world: World, lodge: GateLodge) -> None:
    """A gate signal follows the gate unless it is cut off, which is all that its lever does."""
    for side, signal in gate_signals(world, lodge.gate).items():
        cut, pulled = side in lodge.disconnected, side in lodge.levers
        if cut or not pulled or "signal-at-on" in lodge.troubles:
            faults.set_fault(world, SetFault(signal, "disconnected"))
        else:
            faults.set_fault(world, SetFault(signal, "disconnected", on=False))
        stuck = world.has_fault(signal, "stuck-off")
        if (pulled and not stuck and not cut and "signal-stuck-off" in lodge.troubles) or (stuck and cut):
            faults.set_fault(world, SetFault(signal, "stuck-off", on=not cut))
        off = world.state.aspects[signal] in OFF_ASPECTS
        defect: g.Trouble = "signal-stuck-off" if off else "signal-at-on"
        if off != pulled and defect in lodge.troubles and defect not in lodge.seen:
            see(world, lodge, defect)


@carries_out(g.GateBarrier)
def _barrier(world: World, post: str, command: g.GateBarrier) -> None:
    lodge = _at_gate(world)
    if lodge.gate in world.state.frames:
        raise _cannot("these barriers are worked by the winch")
    if lodge.locked and not lodge.chained and not command.down:
        raise _cannot("the barriers are locked")
    if command.down:
        _road_must_be_clear(world, lodge)
        if "barrier" in lodge.troubles:
            see(world, lodge, "barrier")
            return
    moved = ROAD_SIDES if lodge.coupled else (command.side,)
    lodge.down = [side for side in ROAD_SIDES if (command.down if side in moved else side in lodge.down)]
    settle_road(world, lodge)


@carries_out(g.GateLock)
def _lock(world: World, post: str, command: g.GateLock) -> None:
    lodge = _at_gate(world)
    if command.on and not lodge.chained and len(lodge.down) < len(ROAD_SIDES):
        raise _cannot("there is nothing across the road that this padlock fits")
    if not command.on and lodge.levers:
        raise _cannot("a signal lever is pulled, and it holds the key")
    lodge.locked = command.on
    settle_road(world, lodge)


@carries_out(g.GateChain)
def _chain(world: World, post: str, command: g.GateChain) -> None:
    lodge = _at_gate(world)
    if command.on:
        _road_must_be_clear(world, lodge)
    elif lodge.chained and lodge.locked:
        raise _cannot("the chains are padlocked")
    lodge.chained = command.on
    settle_road(world, lodge)


@carries_out(g.GateLamps)
def _lamps(world: World, post: str, command: g.GateLamps) -> None:
    _at_gate(world).lamps = command.on


def _with_signals(world: World) -> GateLodge:
    lodge = _at_gate(world)
    if not gate_signals(world, lodge.gate):
        raise RefusedError(Reason.UNKNOWN, "gate signal")
    return lodge


@carries_out(g.GateLever)
def _lever(world: World, post: str, command: g.GateLever) -> None:
    lodge = _with_signals(world)
    if command.off and not (lodge.locked and len(lodge.down) == len(ROAD_SIDES)):
        raise _cannot("the lever is locked until the barriers are down and locked")
    lodge.levers = [side for side in lodge.levers if side != command.side] + [command.side] * command.off
    settle_signals(world, lodge)


@carries_out(g.GateDisconnect)
def _disconnect(world: World, post: str, command: g.GateDisconnect) -> None:
    lodge = _with_signals(world)
    if command.side not in lodge.disconnected:
        lodge.disconnected.append(command.side)
    settle_signals(world, lodge)


@carries_out(g.GateFrameStep)
def _frame_step(world: World, post: str, command: g.GateFrameStep) -> None:
    lodge, step = _at_gate(world), command.step
    frame = world.state.frames.get(lodge.gate)
    if frame is None:
        raise RefusedError(Reason.UNKNOWN, "winch or ground frame")
    if step in _BARS_THE_ROAD:
        _road_must_be_clear(world, lodge)
    ladder = gate_frame.LIFTING
    up = frame.lifting < len(ladder) and step == ladder[frame.lifting][0]
    control = next(gate.control for gate in world.station.gates if gate.name == lodge.gate)
    released = world.state.controls[control].stands == "transmitted"
    down = frame.lifting == len(ladder) and step == ladder[-1][1] and released
    if (up or down) and step in _STUCK and _STUCK[step] in lodge.troubles:
        see(world, lodge, _STUCK[step])
        return
    if step == "P-into-EKT" and up and "key-closed" in lodge.seen:
        raise RefusedError(Reason.DEAD, "The key transmitter")
    lineside.gate_step(world, GateStep(lodge.gate, step))
    settle_road(world, lodge)


@carries_out(g.GateBanner)
def _banner(world: World, post: str, command: g.GateBanner) -> None:
    lodge = _at_gate(world)
    lodge.banners.pop(command.side, None)
    if command.what != "none":
        lodge.banners[command.side] = command.what


@carries_out(g.GateShow)
def _show(world: World, post: str, command: g.GateShow) -> None:
    lodge_of(world).hand = command.hand


@carries_out(g.GateAlarm)
def _alarm(world: World, post: str, command: g.GateAlarm) -> None:
    lodge_of(world).alarm_at = world.state.now


@carries_out(g.GateLook)
def _look(world: World, post: str, command: g.GateLook) -> None:
    lodge = _at_gate(world)
    coming = any(
        train.direction == command.side and -train.length < to_go(world, lodge.gate, train) < _LOOK_METRES
        for train in world.state.trains.values()
    )
    world.events.append(ge.GateLooked(world.state.now, command.side, coming))


@carries_out(g.GateWalk)
def _walk(world: World, post: str, command: g.GateWalk) -> None:
    lodge, now = lodge_of(world), world.state.now
    if not 0 <= command.metres <= FARTHEST:
        raise _cannot(f"you may go {FARTHEST} metres from the gate at most")
    lodge.walk_from, lodge.walk_began = lodge.place(now), now
    lodge.walk_to, lodge.walking = place_of(command.side, command.metres), True


@carries_out(g.GateDetonator)
def _detonator(world: World, post: str, command: g.GateDetonator) -> None:
    lodge, now = lodge_of(world), world.state.now
    here = lodge.place(now)
    spot = here if command.lay else min(lodge.detonators, key=lambda at: abs(at - here), default=None)
    if command.lay and not lodge.in_case:
        raise _cannot("your case has no more detonators")
    if spot is None or abs(spot - here) > _REACH:
        raise _cannot("no detonator lies here")
    if command.lay:
        lodge.detonators.append(spot)
    else:
        lodge.detonators.remove(spot)
    lodge.in_case += -1 if command.lay else 1
    lodge.walk_from = lodge.walk_to = here
    world.events.append(ge.GateDetonatorMoved(now, side_of(spot), abs(spot), command.lay))


def end_trouble(world: World, lodge: GateLodge, what: g.Trouble) -> None:
    lodge.troubles.remove(what)
    if what in lodge.seen:
        lodge.seen.remove(what)
        world.events.append(ge.GateTroubleOver(world.state.now, what))
    if lodge.help_here and not lodge.obstruction:  # the gang takes up the detonators as it goes
        lodge.in_case += len(lodge.detonators)
        lodge.detonators, lodge.help_here = [], False
    settle_road(world, lodge)


@carries_out(g.GateClear)
def _clear(world: World, post: str, command: g.GateClear) -> None:
    lodge = _at_gate(world)
    what = lodge.obstruction
    if what is None and "wire" not in lodge.troubles:
        raise _cannot("nothing lies on the crossing")
    if what is not None and (what == "cart" or lodge.help_here):
        end_trouble(world, lodge, what)
    else:
        world.events.append(ge.GateWillNotMove(world.state.now, live=what in (None, "mast")))


@carries_out(g.GateNote)
def _note(world: World, post: str, command: g.GateNote) -> None:
    lodge = _at_gate(world)
    if lodge.obstruction not in ("cart", "lorry", "smash"):
        raise _cannot("no road vehicle is stuck here")
    lodge.noted = True


@carries_out(g.GatePhone)
def _phone(world: World, post: str, command: g.GatePhone) -> None:
    lodge = _at_gate(world)
    if not lodge.telephone:
        raise RefusedError(Reason.UNKNOWN, "telephone")
    if command.report == "vehicle" and not lodge.noted:
        raise _cannot("you have not taken down any vehicle's particulars")
    lodge.hand = "none"
    answered = not {"telephone", "no-answer"} & set(lodge.troubles)
    world.events.append(ge.GateCalled(world.state.now, command.report, command.pn, answered))


@carries_out(g.GateWrite)
def _write(world: World, post: str, command: g.GateWrite) -> None:
    _at_gate(world).hand = "none"
