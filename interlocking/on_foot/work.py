"""Walking, signalling, and the jobs that both posts do."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, TypeVar

from interlocking import gear
from interlocking.events import Refused
from interlocking.office import walking_time
from interlocking.on_foot import commands as f
from interlocking.on_foot import rakes
from interlocking.on_foot.events import FootBraked, FootDetonator, FootDone, FootMoved
from interlocking.on_foot.state import FootCharge, FootKit, kit_of
from interlocking.railway import carries_out
from interlocking.refusals import Reason, RefusedError
from interlocking.station import Direction
from interlocking.world import World

FOG_POST_METRES = 270  # SR 3.61.9(2)
FARTHEST_WALK = 3000
# Our estimates.
WITHIN_REACH = 15
_SECONDS_A_BRAKE = 15

_J = TypeVar("_J", bound=f.FootJob)
Site = Callable[[World, FootKit, _J], float]
Work = Callable[[World, FootKit, _J], None]


@dataclass(frozen=True, slots=True)
class _Job:
    site: Site[Any]  # where it is done; it refuses what cannot be done
    seconds: int | Callable[[World, FootKit, Any], int]
    work: Work[Any]


_JOBS: dict[type, _Job] = {}


def whereabouts(world: World, kit: FootKit) -> float:
    found = rakes.locate(world, kit, kit.rides_on) if kit.aboard else None
    return found[2] if found else kit.afoot(world.state.now)


def fog_post(world: World, line: Direction) -> float:
    home = world.layout.signals[world.layout.rear[line].signal]
    return home.chainage - home.heading * FOG_POST_METRES


def places(world: World, kit: FootKit) -> dict[str, float]:
    """Everything that one can be sent to by name."""
    layout = world.layout
    found = {"station": 0.0, "fog-post-UP": fog_post(world, "UP"), "fog-post-DN": fog_post(world, "DN")}
    found |= {f"signal-{name}": node.chainage for name, node in layout.signals.items() if name == node.name}
    for number, ends in layout.points.items():
        found[gear.points(number)] = max((end.chainage for end in ends), key=abs)
    for name, rake in rakes.on_the_line(world, kit):
        for vehicle, at in rakes.centres(world, name, rake) if rakes.is_own(kit, name) else ():
            found[vehicle.kind if vehicle.kind in ("engine", "van") else f"vehicle-{vehicle.place}"] = at
    return found


def _set_off(world: World, post: str, to: float, job: f.FootJob | None = None, seconds: int = 0) -> None:
    kit, now = kit_of(world, post), world.state.now
    here = whereabouts(world, kit)
    if kit.aboard and not (job and abs(to - here) < 1 and not isinstance(job, f.FootLay | f.FootLift)):
        if rakes.locate(world, kit, kit.rides_on):
            rakes.standing(world, kit, kit.rides_on)
        kit.aboard = False
    kit.start, kit.to, kit.left_at, kit.job = here, to, now, job
    kit.ready_at = now + walking_time(here, to) + seconds
    if abs(to - here) >= 1:
        world.events.append(FootMoved(now, here, to))


def job(
    kind: type[_J], site: Site[_J], seconds: int | Callable[[World, FootKit, _J], int]
) -> Callable[[Work[_J]], Work[_J]]:
    """Adds a job. The function is called when the person has reached the site and spent the time."""

    def begin(world: World, post: str, command: _J) -> None:
        kit = kit_of(world, post)
        to = site(world, kit, command)
        _set_off(world, post, to, command, seconds(world, kit, command) if callable(seconds) else seconds)

    def register(work: Work[_J]) -> Work[_J]:
        _JOBS[kind] = _Job(site, seconds, work)
        carries_out(kind)(begin)
        return work

    return register


def finish(world: World, post: str) -> None:
    """The walk, or the job at the end of it, is over."""
    kit, now = kit_of(world, post), world.state.now
    command, kit.job, kit.ready_at = kit.job, None, 0
    here = whereabouts(world, kit)
    if abs(kit.to - kit.start) >= 1:
        world.events.append(FootMoved(now, here, here))
    if command is None:
        return
    try:
        if abs(_JOBS[type(command)].site(world, kit, command) - here) > WITHIN_REACH:
            raise RefusedError(Reason.CANNOT, "the train has moved")
        _JOBS[type(command)].work(world, kit, command)
    except RefusedError as error:
        world.events.append(Refused(now, post, command, error.refusal))
    else:
        world.events.append(FootDone(now, command, here))


@carries_out(f.FootWalk)
def _walk(world: World, post: str, command: f.FootWalk) -> None:
    to = whereabouts(world, kit_of(world, post)) + world.station.heading(command.way) * command.metres
    ends = [node.chainage for node in world.layout.nodes if node.kind == "section"]
    if command.metres > FARTHEST_WALK or not min(ends) < to < max(ends):
        raise RefusedError(Reason.CANNOT, "that is too far to walk")
    _set_off(world, post, to)


@carries_out(f.FootGo)
def _go(world: World, post: str, command: f.FootGo) -> None:
    known = places(world, kit_of(world, post))
    if command.place not in known:
        raise RefusedError(Reason.UNKNOWN, f"place called {command.place}")
    _set_off(world, post, known[command.place])


@carries_out(f.FootShow)
def _show(world: World, post: str, command: f.FootShow) -> None:
    kit = kit_of(world, post)
    if (command.signal, command.using) == ("white-up-down", "flag"):
        raise RefusedError(Reason.UNKNOWN, "white flag")
    kit.signal, kit.using, kit.slowly = command.signal, command.using, command.slowly


@carries_out(f.FootWhistle)
def _whistle(world: World, post: str, _: f.FootWhistle) -> None:
    kit_of(world, post)


def _rail(world: World, kit: FootKit, _: f.FootLay) -> float:
    if not kit.detonators:
        raise RefusedError(Reason.CANNOT, "you have no detonators")
    return whereabouts(world, kit)


@job(f.FootLay, _rail, 8)
def _lay(world: World, kit: FootKit, command: f.FootLay) -> None:
    kit.detonators -= 1
    kit.laid.append(FootCharge(command.line, kit.to))
    world.events.append(FootDetonator(world.state.now, "laid", command.line, kit.to))


def _nearest(world: World, kit: FootKit) -> FootCharge:
    here = whereabouts(world, kit)
    near = [charge for charge in kit.laid if abs(charge.where - here) <= 2 * WITHIN_REACH]
    if not near:
        raise RefusedError(Reason.UNKNOWN, "detonator on the rail")
    return min(near, key=lambda charge: abs(charge.where - here))


@job(f.FootLift, lambda world, kit, _: _nearest(world, kit).where, 8)
def _lift(world: World, kit: FootKit, _: f.FootLift) -> None:
    charge = _nearest(world, kit)
    kit.laid.remove(charge)
    kit.detonators += 1
    world.events.append(FootDetonator(world.state.now, "lifted", charge.line, charge.where))


@job(f.FootBoard, lambda world, kit, _: rakes.standing(world, kit, kit.rides_on)[2], 5)
def _board(world: World, kit: FootKit, _: f.FootBoard) -> None:
    kit.aboard = True


def _last_brake(world: World, kit: FootKit, command: f.FootBrakes) -> float:
    if not command.first or not command.last:
        raise RefusedError(Reason.CANNOT, "the engine's brakes are for its crew")
    if kit.aboard and command.first == command.last == kit.rides_on:  # the wheel is inside the van
        return whereabouts(world, kit)
    rakes.standing(world, kit, command.first)
    return rakes.standing(world, kit, command.last)[2]


def _brake_seconds(world: World, kit: FootKit, command: f.FootBrakes) -> int:
    if command.first == command.last:
        return _SECONDS_A_BRAKE // 2
    here, first = whereabouts(world, kit), rakes.standing(world, kit, command.first)[2]
    last = _last_brake(world, kit, command)
    detour = walking_time(here, first) + walking_time(first, last) - walking_time(here, last)
    return detour + _SECONDS_A_BRAKE * (abs(command.last - command.first) + 1)


@job(f.FootBrakes, _last_brake, _brake_seconds)
def _brakes(world: World, kit: FootKit, command: f.FootBrakes) -> None:
    low, high = sorted((command.first, command.last))
    own = [each for name, rake in kit.rakes.items() if rakes.is_own(kit, name) for each in rake.vehicles]
    tried = [vehicle for vehicle in own if low <= vehicle.place <= high]
    for vehicle in tried:
        vehicle.braked = command.on and not vehicle.brake_broken
    braked = tuple(sorted(vehicle.place for vehicle in own if vehicle.braked))
    failed = tuple(vehicle.place for vehicle in tried if command.on and vehicle.brake_broken)
    world.events.append(FootBraked(world.state.now, braked, failed))


def _coupling(world: World, kit: FootKit, command: f.FootUncouple) -> float:
    name, vehicle, at = rakes.standing(world, kit, command.behind)
    if vehicle is kit.rakes[name].vehicles[-1]:
        raise RefusedError(Reason.CANNOT, "nothing is coupled behind that vehicle")
    return at


@job(f.FootUncouple, _coupling, 90)  # with the minute for the air to escape: SR 6.09.3.1.1
def _uncouple(world: World, kit: FootKit, command: f.FootUncouple) -> None:
    rakes.divide(world, kit, rakes.standing(world, kit, command.behind)[0], command.behind)
