"""Trains as rows of vehicles: where each stands, and how they are placed, divided and left to roll."""

from collections.abc import Iterator, Mapping

from interlocking import detection, mishaps, traffic
from interlocking.commands import TrainKind
from interlocking.kilometres import head_of
from interlocking.layout import walk
from interlocking.motion import KMH, position
from interlocking.on_foot.state import LENGTHS, FootKit, FootRake, FootVehicle
from interlocking.refusals import Reason, RefusedError
from interlocking.state import TrainState
from interlocking.station import Direction, Position
from interlocking.world import World

# Our estimates.
AIR_LASTS = 12 * 60
_HOLDS_ONE_ON = 26  # one hand brake holds its own vehicle on a gradient of 1 in this
_WEDGE_OR_CHAIN = 2  # holds as much as so many hand brakes
_RUNAWAY_SPEED = 40


def speed_of(world: World, train: TrainState) -> float:
    """In km/h."""
    return position(train.phases, world.state.now)[1] / KMH


def ends_of(world: World, name: str, rake: FootRake) -> tuple[float, float]:
    """Its front and its rear, whichever way it is now moving."""
    train = world.state.trains[name]
    head = head_of(world, train)
    tail = head - train.heading * train.length
    return (head, tail) if train.heading == rake.facing else (tail, head)


def centres(world: World, name: str, rake: FootRake) -> Iterator[tuple[FootVehicle, float]]:
    at = ends_of(world, name, rake)[0]
    for vehicle in rake.vehicles:
        yield vehicle, at - rake.facing * LENGTHS[vehicle.kind] / 2
        at -= rake.facing * LENGTHS[vehicle.kind]


def is_own(kit: FootKit, name: str) -> bool:
    return name.partition("/")[0] == kit.train


def on_the_line(world: World, kit: FootKit) -> list[tuple[str, FootRake]]:
    return [(name, rake) for name, rake in kit.rakes.items() if name in world.state.trains]


def locate(world: World, kit: FootKit, place: int) -> tuple[str, FootVehicle, float] | None:
    """A vehicle of the person's own train: the part that it is in, itself, and where it is."""
    for name, rake in on_the_line(world, kit):
        if is_own(kit, name) and rake.vehicles[0].place <= place <= rake.vehicles[-1].place:
            return next((name, each, at) for each, at in centres(world, name, rake) if each.place == place)
    return None


def standing(world: World, kit: FootKit, place: int) -> tuple[str, FootVehicle, float]:
    found = locate(world, kit, place)
    if found is None:
        raise RefusedError(Reason.UNKNOWN, f"vehicle {place}" if place else "engine")
    if world.state.trains[found[0]].moving:
        raise RefusedError(Reason.TRAIN_MOVING, kit.train)
    return found


def put_on_line(
    world: World,
    kit: FootKit,
    name: str,
    kind: TrainKind,
    direction: Direction,
    vehicles: list[FootVehicle],
    front: float,
    *,
    speed: float = 0.0,
    lie: Mapping[str, Position] | None = None,
) -> TrainState:
    """On the road that trains of this direction take, with points lying as given or else normal."""
    heading, lies = world.station.heading(direction), lie or {}
    length, now = sum(LENGTHS[vehicle.kind] for vehicle in vehicles), world.state.now
    train = TrainState(name, kind, direction, heading, length, vehicles[-1].mark, [], [], [])
    train.phases, train.moving = [(now, 0.0, speed * KMH, 0.0)], speed > 0
    train.manned = vehicles[0].kind == "engine"
    world.state.trains[name] = train
    kit.rakes[name] = FootRake(heading, vehicles, moving=train.moving)
    boundary, road = world.layout.nodes[world.layout.rear[direction].boundary], []
    for piece in walk(boundary, heading, lambda number: lies.get(number, "N")):
        road.append(piece)
        if (piece.end(heading).chainage - front) * heading > 0:
            break
    at = (road[-1].end(heading).chainage - front) * heading - sum(piece.metres for piece in road)
    for piece in road:
        if at + piece.metres > -length:
            traffic.enter(world, train, piece, at)
        at += piece.metres
    traffic.wake(world, name, due=False)
    return train


def divide(world: World, kit: FootKit, name: str, behind: int, gap: float = 0.3) -> str:
    """The vehicles behind this one become a train of their own, at the same speed. Gives back its name."""
    train, rake, now = world.state.trains[name], kit.rakes[name], world.state.now
    if train.heading != rake.facing:
        traffic.turn_round(world, train)
    left = [vehicle for vehicle in rake.vehicles if vehicle.place > behind]
    rake.vehicles = rake.vehicles[: -len(left)]
    length = sum(LENGTHS[vehicle.kind] for vehicle in left)
    odometer, speed = position(train.phases, now)
    train.length -= length
    front = odometer - train.length - gap
    rear = f"{name.partition('/')[0]}/{left[0].place}"
    portion = TrainState(rear, train.kind, train.direction, train.heading, length, train.tail, [], [], [])
    portion.phases, portion.moving = [(now, front, speed, 0.0)], train.moving
    portion.manned = portion.complete = train.complete = False
    train.tail = rake.vehicles[-1].mark
    world.state.trains[rear] = portion
    kit.rakes[rear] = FootRake(rake.facing, left, rake.air_until or now + AIR_LASTS, rake.moving)
    for index, end in zip(train.pieces, train.ends, strict=True):
        piece = world.layout.pieces[index]
        if end - piece.metres < front or not portion.pieces:
            traffic.enter(world, portion, piece, end - piece.metres)
    traffic.wake(world, name, due=False)
    traffic.wake(world, rear, due=False)
    return rear


def throw_across(world: World, name: str, line: Direction, where: float) -> None:
    """A derailed vehicle lies foul of the other line, where no axle counter knows of it."""
    scratch = FootKit()
    wreck = put_on_line(world, scratch, name, "goods", line, [FootVehicle(1, "wagon")], where)
    for index in wreck.pieces:
        for detector in world.layout.pieces[index].detectors:
            detection.vacate(world, detector)
    wreck.detected = False


def is_held(kit: FootKit, rake: FootRake) -> bool:
    """Whether it will stand on the gradient once its air has leaked off."""
    hold = sum(each.braked + _WEDGE_OR_CHAIN * (each.wedges + each.chained) for each in rake.vehicles)
    return not kit.gradient or hold * abs(kit.gradient) >= len(rake.vehicles) * _HOLDS_ONE_ON


def roll_away(world: World, kit: FootKit, name: str) -> None:
    train = world.state.trains[name]
    if train.heading * kit.gradient < 0:
        traffic.turn_round(world, train)
    road = world.station.roads[world.layout.pieces[train.pieces[0]].road]
    mishaps.run_free(world, train, kit.gradient, _RUNAWAY_SPEED, road.name)
