"""Carries out the guard's own commands, and gives the guard's view."""

from dataclasses import dataclass

from interlocking.commands import Hand
from interlocking.guard_post import van as g
from interlocking.office import walking_time
from interlocking.on_foot import rakes
from interlocking.on_foot.state import FootKit, kit_of
from interlocking.on_foot.view import FootView, foot_view
from interlocking.on_foot.work import WITHIN_REACH, job, whereabouts
from interlocking.railway import carries_out
from interlocking.refusals import Reason, RefusedError
from interlocking.world import World

# Our estimates.
_SECONDS = {
    "check-mark": 5,
    "red-to-engine": 8,
    "continuity-test": 90,
    "secure-door": 30,
    "clear-passengers": 120,
    "cut-electrics": 30,
    "fight-fire": 180,
}
_MARK_SEEN = 110


def van_of(kit: FootKit) -> g.GuardKit:
    if not isinstance(kit, g.GuardKit):
        raise RefusedError(Reason.CANNOT, "it is another post's work")
    return kit


def _at(world: World, kit: FootKit, place: int | None) -> float:
    if kit.aboard and place in (None, kit.rides_on):
        return whereabouts(world, kit)
    return rakes.standing(world, kit, kit.rides_on if place is None else place)[2]


@job(g.GuardFitMark, lambda world, kit, command: _at(world, kit, command.vehicle), 15)
def _fit(world: World, kit: FootKit, command: g.GuardFitMark) -> None:
    found = rakes.locate(world, kit, kit.rides_on if command.vehicle is None else command.vehicle)
    if found:
        name, vehicle, _ = found
        vehicle.mark = command.mark
        world.state.trains[name].tail = kit.rakes[name].vehicles[-1].mark
        world.events.append(g.GuardMarked(world.state.now, vehicle.place, command.mark))


def _van_site(world: World, kit: FootKit, command: g.GuardAtVan) -> float:
    if command.task in ("continuity-test", "examine-train"):
        rakes.standing(world, kit, kit.rides_on)
    return _at(world, kit, None)


def _van_seconds(world: World, kit: FootKit, command: g.GuardAtVan) -> int:
    if command.task != "examine-train":
        return _SECONDS[command.task]
    return 2 * walking_time(0, world.state.trains[rakes.standing(world, kit, kit.rides_on)[0]].length)


@job(g.GuardAtVan, _van_site, _van_seconds)
def _at_van(world: World, kit: FootKit, command: g.GuardAtVan) -> None:
    van = van_of(kit)
    if command.task == "red-to-engine":
        van.red_to_engine = True
    elif command.task == "examine-train":
        rake = kit.rakes[rakes.standing(world, kit, kit.rides_on)[0]]
        van.noticed = [vehicle.place for vehicle in rake.vehicles if vehicle.trouble]
        world.events.append(g.GuardExamined(world.state.now, tuple(van.noticed)))


@job(
    g.GuardAtVehicle,
    lambda world, kit, command: rakes.standing(world, kit, command.vehicle)[2],
    lambda _world, _kit, command: _SECONDS[command.task],
)
def _at_vehicle(world: World, kit: FootKit, command: g.GuardAtVehicle) -> None:
    name, vehicle, _ = rakes.standing(world, kit, command.vehicle)
    alone = len(kit.rakes[name].vehicles) == 1  # hand extinguishers only hold a fire that can still spread
    if (command.task, vehicle.trouble) == ("secure-door", "open-door") or (
        (command.task, vehicle.trouble) == ("fight-fire", "fire") and alone
    ):
        vehicle.trouble = ""
        van_of(kit).noticed = [place for place in van_of(kit).noticed if place != vehicle.place]
        world.events.append(g.GuardTrouble(world.state.now, vehicle.place, ""))


@job(g.GuardPermission, lambda world, kit, _: rakes.standing(world, kit, 0)[2], 60)
def _permit(world: World, kit: FootKit, _: g.GuardPermission) -> None:
    """The Loco Pilot acts on it."""


@carries_out(g.GuardValve)
def _valve(world: World, post: str, command: g.GuardValve) -> None:
    van = van_of(kit_of(world, post))
    if not van.aboard:
        raise RefusedError(Reason.CANNOT, "you are not in the brake van")
    van.valve_open = command.open


@dataclass(frozen=True, slots=True)
class GuardView:
    about: FootView
    van: int
    gauges: tuple[float, float] | None  # None away from the van
    valve_open: bool
    red_to_engine: bool
    station_hand: Hand | None
    fouling_mark: float | None
    noticed: tuple[int, ...]


def guard_view(world: World, post: str) -> GuardView:
    kit = van_of(kit_of(world, post))
    about = foot_view(world, kit)
    van, mark = about.vehicle(kit.rides_on), kit.fouling_mark
    at_van = van is not None and abs(van.at - about.here) <= WITHIN_REACH
    return GuardView(
        about,
        kit.rides_on,
        (0.0 if kit.valve_open else kit.brake_pipe, kit.feed_pipe) if at_van else None,
        kit.valve_open,
        kit.red_to_engine,
        kit.station_hand,
        mark if mark is not None and abs(mark - about.here) <= _MARK_SEEN else None,
        tuple(kit.noticed),
    )
