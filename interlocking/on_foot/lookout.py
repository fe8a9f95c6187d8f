"""What the passing of time brings: jobs done, detonators run over, trains going by, vehicles rolling."""

from interlocking import traffic
from interlocking.commands import Drive
from interlocking.kilometres import head_of
from interlocking.on_foot import rakes, work
from interlocking.on_foot.events import FootDetonator, FootPassing, FootSighted, FootStood
from interlocking.on_foot.state import FootCharge, FootKit, FootRake, Trouble, kit_of
from interlocking.state import TrainState
from interlocking.world import World

# Our estimates, in metres: a train is seen so far off, and in fog is at least heard.
_SEEN, _HEARD = 1000, 500


def look_about(world: World, post: str) -> list[str]:
    """Brings the surroundings up to now. Gives back the trains that have just exploded a detonator."""
    kit, warned = kit_of(world, post), []
    if kit.ready_at and kit.ready_at <= world.state.now:
        work.finish(world, post)
    here = work.whereabouts(world, kit)
    if kit.aboard:
        kit.start = kit.to = here
    for name, rake in rakes.on_the_line(world, kit):
        train = world.state.trains[name]
        for charge in [each for each in kit.laid if train.moving and _under(world, train, each)]:
            kit.laid.remove(charge)
            warned.append(name)
            distance = abs(charge.where - here)
            world.events.append(
                FootDetonator(world.state.now, "exploded", charge.line, charge.where, distance)
            )
        if rakes.is_own(kit, name):
            _own(world, kit, train, rake)
        elif train.manned:
            _other(world, kit, train, rake, here)
    return warned


def _under(world: World, train: TrainState, charge: FootCharge) -> bool:
    road = world.layout.nodes[world.layout.rear[charge.line].boundary].road
    behind_head = (head_of(world, train) - charge.where) * train.heading
    on_road = any(world.layout.pieces[index].road == road for index in train.pieces)
    return on_road and 0 <= behind_head <= max(train.length, 60)


def _own(world: World, kit: FootKit, train: TrainState, rake: FootRake) -> None:
    now, name = world.state.now, train.number
    if rake.moving and not train.moving:
        world.events.append(FootStood(now, name, *rakes.ends_of(world, name, rake)))
    if train.moving and not train.manned and rake.air_until and any(each.braked for each in rake.vehicles):
        traffic.drive(world, Drive(name, 0))
    if not train.moving and rake.air_until and rake.air_until <= now and not rakes.is_held(kit, rake):
        rake.air_until = 0
        rakes.roll_away(world, kit, name)
    rake.moving = train.moving


def _other(world: World, kit: FootKit, train: TrainState, rake: FootRake, here: float) -> None:
    now, name = world.state.now, train.number
    past = (head_of(world, train) - here) * train.heading
    if name not in kit.watched and -max(min(world.state.weather.visibility, _SEEN), _HEARD) <= past:
        kit.watched[name] = 0
        trouble: Trouble = next((vehicle.trouble for vehicle in rake.vehicles if vehicle.trouble), "")
        world.events.append(FootSighted(now, name, train.direction, trouble))
    if kit.watched.get(name) == 0 and past >= 0:
        kit.watched[name] = 1
        world.events.append(FootPassing(now, name, "engine"))
    elif kit.watched.get(name) == 1 and past < train.length and train.moving:
        world.events.append(FootPassing(now, name, "vehicles"))  # so that none can be skipped past
    if kit.watched.get(name) == 1 and past >= train.length:
        kit.watched[name] = 2
        world.events.append(FootPassing(now, name, "tail"))
