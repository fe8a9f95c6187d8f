"""What comes to a gate from outside: trains, road traffic, messages and trouble."""

from interlocking.events import Event
from interlocking.gateman_post import commands as g
from interlocking.gateman_post import events as ge
from interlocking.gateman_post.lodge import (
    OBSTRUCTIONS,
    ROAD_SIDES,
    SIDES,
    GateLodge,
    GatePassage,
    lodge_of,
    place_of,
    side_of,
    to_go,
)
from interlocking.gateman_post.work import end_trouble, see, settle_road, settle_signals
from interlocking.railway import carries_out
from interlocking.refusals import Reason, RefusedError
from interlocking.state import TrainState
from interlocking.world import World

# Our estimates, in metres.
EARSHOT = 1200
OUT_OF_SIGHT = 400
_DEFECT_IN_SIGHT = (-40, 100)  # before it reaches the gate, and after
_GLANCE = 80  # less than the picture holds, so that no vehicle goes by unshown
_MOST_WAITING = 4


def take_over(world: World, lodge: GateLodge, *, interlocked: bool) -> None:
    """The gate as the last man left it: in its normal position, and flagged if it is open."""
    state = world.state
    state.kits[lodge.gate] = lodge
    if state.gates_closed[lodge.gate] and lodge.gate not in state.frames:
        lodge.down, lodge.locked = list(ROAD_SIDES), True
    elif not interlocked:
        lodge.banners = dict.fromkeys(SIDES, "lamp" if state.weather.night else "flag")
    settle_road(world, lodge)
    settle_signals(world, lodge)


def traffic_comes(world: World, side: g.RoadSide, vehicles: int) -> None:
    """On an open road they simply drive over."""
    lodge = lodge_of(world)
    if world.state.gates_closed[lodge.gate]:
        lodge.waiting[side] = min(lodge.waiting.get(side, 0) + vehicles, _MOST_WAITING)
        world.events.append(ge.GateTraffic(world.state.now, side))


def help_comes(world: World) -> None:
    lodge = lodge_of(world)
    if lodge.obstruction:
        lodge.help_here = True
        world.events.append(ge.GateHelpCame(world.state.now))


def sweep(world: World) -> int:
    """Notes what has changed about the gate. Gives the seconds until that is worth doing again."""
    lodge, now = lodge_of(world), world.state.now
    here, soonest = lodge.place(now), [15]
    if lodge.walking and here == lodge.walk_to:
        lodge.walking = False
        world.events.append(ge.GateArrived(now, side_of(here), abs(here)))
    elif lodge.walking:
        soonest.append(abs(lodge.walk_to - here) // 2)
    if 0 < lodge.crossing_until <= now:
        lodge.crossing_until, lodge.waiting = 0, {}
        world.events.append(ge.GateTraffic(now, None))
    elif lodge.crossing_until:
        soonest.append(lodge.crossing_until - now)
    for train in list(world.state.trains.values()):
        passage = lodge.passages.setdefault(train.number, GatePassage(train.direction, train.kind))
        if passage.stage != "gone":
            gap = to_go(world, lodge.gate, train)
            _follow(world, lodge, train, passage, gap)
            soonest.append(max(int(gap - abs(here) - EARSHOT) // 25, 1 if train.moving else 3))
    return max(min(soonest), 1)


def _follow(world: World, lodge: GateLodge, train: TrainState, passage: GatePassage, gap: float) -> None:
    now, number, side = world.state.now, train.number, train.direction
    happened: list[Event] = []
    out = max(place_of(side, lodge.place(now)), 0)
    watching = lodge.hand != "none" and lodge.at_gate(now)
    if passage.stage == "far" and gap <= out + EARSHOT:
        passage.stage = "heard"
        happened.append(ge.GateTrainHeard(now, number, side, train.manned))
    for spot in list(lodge.detonators):
        if side_of(spot) == side and train.moving and abs(spot) - 30 < gap <= abs(spot):
            lodge.detonators.remove(spot)
            happened.append(ge.GateDetonatorBurst(now, number, side, abs(spot)))
    if passage.stage == "heard" and gap <= 0:
        passage.stage = "passing"
        if lodge.obstruction:
            world.wreck("collision", number, f"gate {lodge.gate}")
        happened.append(ge.GateTrainPassing(now, number))
    if passage.stage == "passing" and train.length > -gap >= (passage.glances + 1) * _GLANCE:
        passage.glances += 1
        happened.append(ge.GateTrainRolled(now, number))
    in_sight = _DEFECT_IN_SIGHT[0] <= -gap - passage.sign_at < _DEFECT_IN_SIGHT[1]
    if passage.sign and watching and in_sight and not passage.sign_seen:
        passage.sign_seen = True
        happened.append(ge.GateSignSeen(now, number, passage.sign))
    if passage.stage == "passing" and -gap >= train.length:
        passage.stage = "passed"
        happened.append(ge.GateTrainPassed(now, number))
    if passage.stage == "passed" and watching and not passage.tail_seen:
        passage.tail_seen = True
        happened.append(ge.GateTailSeen(now, number, train.tail))
    if passage.stage == "passed" and -gap >= train.length + OUT_OF_SIGHT:
        passage.stage = "gone"
        happened.append(ge.GateTrainGone(now, number))
    world.events += happened


@carries_out(g.GateAdvise)
def _advise(world: World, post: str, command: g.GateAdvise) -> None:
    lodge = lodge_of(world)
    dead = not command.by_hand and (not lodge.telephone or "telephone" in lodge.troubles)
    if dead or not lodge.at_gate(world.state.now):
        raise RefusedError(Reason.DEAD, f"The line to gate {lodge.gate}")


@carries_out(g.GateCaution)
def _caution(world: World, post: str, command: g.GateCaution) -> None:
    """Papers change nothing until the Loco Pilot acts on them."""


@carries_out(g.GateCrew)
def _crew(world: World, post: str, command: g.GateCrew) -> None:
    if command.why == "heeded":
        lodge_of(world).passages[command.train].attended = True


@carries_out(g.GateTrouble)
def _trouble(world: World, post: str, command: g.GateTrouble) -> None:
    lodge, what = lodge_of(world), command.what
    if command.on == (what in lodge.troubles):
        return
    if not command.on:
        end_trouble(world, lodge, what)
        return
    lodge.troubles.append(what)
    if what in (*OBSTRUCTIONS, "wire"):
        see(world, lodge, what)
    if what == "smash":
        lodge.down, lodge.locked, lodge.chained = [], False, False
        lodge.troubles.append("barrier")
        lodge.seen.append("barrier")
        settle_road(world, lodge)
    settle_signals(world, lodge)


@carries_out(g.GateWreck)
def _wrecked(world: World, post: str, command: g.GateWreck) -> None:
    world.wreck(command.kind, command.train, f"gate {lodge_of(world).gate}")
