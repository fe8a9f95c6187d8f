"""Carries out the pointsman's own commands, and gives his view."""

from dataclasses import dataclass

from interlocking import controls, faults, gear, office, points, routes, traffic
from interlocking.commands import Clamp, HandOver, SetFault, TakeKey, WorkPoints, WriteForm
from interlocking.motion import position
from interlocking.on_foot import rakes
from interlocking.on_foot.state import FootKit, kit_of
from interlocking.on_foot.view import FootView, foot_view
from interlocking.on_foot.work import job, places, whereabouts
from interlocking.pointsman_post import tools as p
from interlocking.refusals import Reason, RefusedError
from interlocking.station import Position
from interlocking.world import World

# Our estimates.
_POINTS_SEEN = 40  # metres
_TOUCHING = 1.0
_MOST_WEDGES = 2


def tools_of(kit: FootKit) -> p.PointsmanKit:
    if not isinstance(kit, p.PointsmanKit):
        raise RefusedError(Reason.CANNOT, "it is another post's work")
    return kit


def handle_for(world: World, number: str) -> str:
    return next((handle for handle, group in world.station.crank_handles.items() if number in group), "")


def condition(world: World, kit: p.PointsmanKit, number: str) -> p.PointsState:
    if world.has_fault(gear.points(number), "obstructed"):
        return "stone"
    return "damaged" if kit.damaged == number else "sound"


def _points_site(world: World, kit: FootKit, command: p.PointsmanAtPoints) -> float:
    if command.points not in world.layout.points:
        raise RefusedError(Reason.UNKNOWN, f"set of points {command.points}")
    return places(world, kit)[gear.points(command.points)]


@job(p.PointsmanAtPoints, _points_site, lambda _world, _kit, command: 45 if "clamp" in command.task else 15)
def _at_points(world: World, foot: FootKit, command: p.PointsmanAtPoints) -> None:
    kit, number, task = tools_of(foot), command.points, command.task
    if task == "examine":
        kit.examined += [number] * (number not in kit.examined)
        world.events.append(p.PointsmanFound(world.state.now, number, condition(world, kit, number)))
    elif task == "clear":
        if condition(world, kit, number) != "stone":
            raise RefusedError(Reason.UNKNOWN, "obstruction")
        faults.set_fault(world, SetFault(gear.points(number), "obstructed", on=False))
    elif task in ("clamp", "unclamp"):
        kit.keys += task == "clamp" and not (world.state.points[number].clamped or number in kit.strokes)
        points.clamp(world, Clamp(number, task == "clamp"))
    elif task in ("take-handle", "return-handle"):
        controls.take_key(world, TakeKey(handle_for(world, number), task == "take-handle"))
    else:
        _crank(world, kit, number, "N" if task == "crank-normal" else "R")


def _crank(world: World, kit: p.PointsmanKit, number: str, towards: Position) -> None:
    state, handle = world.state.points[number], handle_for(world, number)
    if not handle or world.state.controls[handle].stands != "out":
        raise RefusedError(Reason.NEEDS_KEY, number)
    if state.clamped or condition(world, kit, number) != "sound":
        raise RefusedError(Reason.CLAMPED if state.clamped else Reason.OBSTRUCTED, number)
    stroke = kit.strokes.pop(number, p.TURNS * (state.lies == "R")) + (1 if towards == "R" else -1)
    home = not 0 < stroke < p.TURNS
    if home:
        points.work_at_site(world, WorkPoints(number, towards))
    else:
        kit.strokes[number], state.ajar = stroke, True
    routes.update_all(world)
    world.events.append(p.PointsmanCranked(world.state.now, number, home))


def gap_to_target(world: World, kit: p.PointsmanKit) -> float | None:
    """Between the shunt and the standing train, unless the shunt has gone up another line."""
    trains = world.state.trains
    if kit.target not in trains or kit.train not in trains:
        return None
    shunt, target = trains[kit.train], kit.rakes[kit.target]
    lines = {world.layout.pieces[index].line for index in shunt.pieces} - {""}
    if lines - {world.layout.pieces[trains[kit.target].pieces[0]].line}:
        return None
    nearest = rakes.ends_of(world, kit.train, kit.rakes[kit.train])[1]
    return (rakes.ends_of(world, kit.target, target)[1] - nearest) * target.facing


def bring_together(world: World, kit: p.PointsmanKit, gap: float) -> None:
    """The buffers meet, and bring the shunt to rest."""
    shunt, now = world.state.trains[kit.train], world.state.now
    shunt.phases = [(now, position(shunt.phases, now)[0] + gap - _TOUCHING / 5, 0.0, 0.0)]
    traffic.wake(world, kit.train, due=False)


def _errand_site(world: World, foot: FootKit, command: p.PointsmanErrand) -> float:
    kit = tools_of(foot)
    if command.errand == "hand-up":
        if not kit.papers:
            raise RefusedError(Reason.CANNOT, "you have no papers")
        return rakes.standing(world, kit, 0)[2]
    if command.errand == "couple":
        gap = gap_to_target(world, kit)
        if gap is None or gap > _TOUCHING:
            raise RefusedError(Reason.CANNOT, "the vehicles are not together")
        rakes.standing(world, kit, 0)
        return rakes.ends_of(world, kit.target, kit.rakes[kit.target])[1]
    if command.errand == "give-keys":
        return kit.sm_at
    return whereabouts(world, kit) if command.errand.endswith("-side") else 0.0


@job(p.PointsmanErrand, _errand_site, 20)
def _errand(world: World, foot: FootKit, command: p.PointsmanErrand) -> None:
    kit, errand = tools_of(foot), command.errand
    if errand == "hand-up":
        for serial in kit.papers:
            office.hand_over(world, HandOver(serial))
        kit.papers = []
    elif errand == "take-papers":
        if not world.state.office.forms:
            raise RefusedError(Reason.CANNOT, "the Station Master has no papers for you")
        kit.papers = [int(serial) for serial in world.state.office.forms]
    elif errand == "take-detonators":
        kit.detonators = p.FOG_DETONATORS
    elif errand == "give-keys":
        if not kit.keys:
            raise RefusedError(Reason.CANNOT, "you have no padlock keys")
        kit.keys = 0
    if errand not in ("hand-up", "couple"):
        kit.off_side = errand == "off-side"


@job(p.PointsmanSecure, lambda world, kit, command: rakes.standing(world, kit, command.vehicle)[2], 25)
def _secure(world: World, kit: FootKit, command: p.PointsmanSecure) -> None:
    vehicle = rakes.standing(world, kit, command.vehicle)[1]
    if command.what == "wedge":
        vehicle.wedges = min(vehicle.wedges + 1, _MOST_WEDGES)
    elif not vehicle.chained:
        vehicle.chained = True
        tools_of(kit).keys += 1


@dataclass(frozen=True, slots=True)
class SeenPoints:
    number: str
    at: float
    stroke: float  # nil at normal, one at reverse
    clamped: bool
    found: p.PointsState | None  # None until they have been examined


@dataclass(frozen=True, slots=True)
class PointsmanView:
    about: FootView
    off_side: bool
    papers: tuple[WriteForm, ...]
    keys: int
    handles: tuple[str, ...]
    points: tuple[SeenPoints, ...]
    gap: float | None


def pointsman_view(world: World, post: str) -> PointsmanView:
    kit, state = tools_of(kit_of(world, post)), world.state
    about, near = foot_view(world, kit), []
    for number, ends in world.layout.points.items():
        at, lying = max((end.chainage for end in ends), key=abs), state.points[number]
        if abs(at - about.here) <= _POINTS_SEEN:
            stroke = kit.strokes.get(number, 1 if lying.ajar else p.TURNS * (lying.lies == "R")) / p.TURNS
            found = condition(world, kit, number) if number in kit.examined else None
            near.append(SeenPoints(number, at, stroke, lying.clamped, found))
    return PointsmanView(
        about,
        kit.off_side,
        tuple(state.office.forms[str(serial)] for serial in kit.papers),
        kit.keys,
        tuple(handle for handle in world.station.crank_handles if state.controls[handle].stands == "out"),
        tuple(sorted(near, key=lambda each: abs(each.at - about.here))),
        gap_to_target(world, kit),
    )
