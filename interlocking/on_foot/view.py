"""What a person on foot can see. Whatever is too far off to make out is not in it."""

from dataclasses import dataclass

from interlocking import kilometres
from interlocking.commands import TailMark
from interlocking.events import Aspect
from interlocking.on_foot import rakes, work
from interlocking.on_foot.commands import HandSignal, Means
from interlocking.on_foot.state import LENGTHS, FootCharge, FootKit, Trouble, VehicleKind, needs_lamp, sight
from interlocking.station import Direction
from interlocking.world import World

# Our estimates, in metres.
_DETAIL = 160  # a smoking axle box, a swinging door, a tail board
_LETTERING = 25


@dataclass(frozen=True, slots=True)
class SeenVehicle:
    place: int
    kind: VehicleKind
    at: float
    length: int
    trouble: Trouble = ""
    mark: TailMark = "none"
    painted: str = ""
    owner: str = ""
    braked: bool = False
    wedges: int = 0
    chained: bool = False


@dataclass(frozen=True, slots=True)
class SeenRake:
    name: str
    own: bool
    direction: Direction
    facing: int
    front: float
    rear: float
    velocity: float  # m/s, to the right
    vehicles: tuple[SeenVehicle, ...]


@dataclass(frozen=True, slots=True)
class SeenSignal:
    name: str
    at: float
    heading: int
    aspect: Aspect


@dataclass(frozen=True, slots=True)
class FootView:
    now: int
    lamp_needed: bool
    sight: int
    here: float
    km: float
    going_to: float
    ready_at: int
    aboard: bool
    signal: HandSignal
    using: Means
    slowly: bool
    detonators: int
    laid: tuple[FootCharge, ...]
    rakes: tuple[SeenRake, ...]
    signals: tuple[SeenSignal, ...]

    def vehicle(self, place: int) -> SeenVehicle | None:
        return next((v for rake in self.rakes if rake.own for v in rake.vehicles if v.place == place), None)

    def part_with(self, place: int) -> SeenRake | None:
        return next((r for r in self.rakes if r.own and any(v.place == place for v in r.vehicles)), None)


def km_at(world: World, chainage: float) -> float:
    return kilometres.km_at(world.station, world.layout, chainage, decimals=3)


def foot_view(world: World, kit: FootKit) -> FootView:
    state, here = world.state, work.whereabouts(world, kit)
    far, seen = sight(state.weather), []
    for name, rake in rakes.on_the_line(world, kit):
        train, own = state.trains[name], rakes.is_own(kit, name)
        if not own and name.partition("/")[0] not in kit.watched:
            continue
        vehicles = []
        for each, at in rakes.centres(world, name, rake):
            off = abs(at - here)
            close, read = off <= min(_DETAIL, far), off <= _LETTERING
            vehicles.append(
                SeenVehicle(
                    each.place,
                    each.kind,
                    at,
                    LENGTHS[each.kind],
                    each.trouble if close or (each.trouble == "fire" and off <= far) else "",
                    each.mark if close else "none",
                    each.painted if read else "",
                    each.owner if read else "",
                    each.braked,
                    each.wedges,
                    each.chained,
                )
            )
        velocity = rakes.speed_of(world, train) / 3.6 * train.heading
        ends = rakes.ends_of(world, name, rake)
        seen.append(SeenRake(name, own, train.direction, rake.facing, *ends, velocity, tuple(vehicles)))
    return FootView(
        now=state.now,
        lamp_needed=needs_lamp(state.weather),
        sight=far,
        here=here,
        km=km_at(world, here),
        going_to=kit.to if kit.ready_at and not kit.aboard else here,
        ready_at=kit.ready_at,
        aboard=kit.aboard,
        signal=kit.signal,
        using=kit.using,
        slowly=kit.slowly,
        detonators=kit.detonators,
        laid=tuple(kit.laid),
        rakes=tuple(seen),
        signals=tuple(
            SeenSignal(name, node.chainage, node.heading, state.aspects[name])
            for name, node in world.layout.signals.items()
            if name == node.name and node.kind != "shunt" and abs(node.chainage - here) <= far
        ),
    )
