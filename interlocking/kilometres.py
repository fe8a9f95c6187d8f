"""Places on the line by their kilometre, as staff write them on forms."""

from interlocking.layout import Layout
from interlocking.motion import position
from interlocking.state import TrainState
from interlocking.station import Station
from interlocking.world import World


def km_at(station: Station, layout: Layout, chainage: float, *, decimals: int = 1) -> float:
    onward = station.neighbour(layout.ahead[station.rightward].neighbour)
    return round(station.km + (chainage if onward.km > station.km else -chainage) / 1000, decimals)


def gate_km(station: Station, layout: Layout, gate: str) -> float:
    node = next(node for node in layout.nodes if (node.kind, node.name) == ("gate", gate))
    return km_at(station, layout, node.chainage)


def head_of(world: World, train: TrainState) -> float:
    """The chainage of its leading end."""
    node = world.layout.pieces[train.pieces[-1]].end(train.heading)
    return node.chainage - train.heading * (train.ends[-1] - position(train.phases, world.state.now)[0])


def train_km(world: World, number: str) -> tuple[float, float]:
    """Of its engine, and of its brake van."""
    train = world.state.trains[number]
    engine = head_of(world, train)
    van = engine - train.heading * train.length
    return km_at(world.station, world.layout, engine), km_at(world.station, world.layout, van)
