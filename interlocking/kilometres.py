"""Places on the line by their kilometre, as staff write them on forms."""

from interlocking.layout import Layout
from interlocking.motion import position
from interlocking.station import Station
from interlocking.world import World


def km_at(station: Station, layout: Layout, chainage: float) -> float:
    onward = station.neighbour(layout.ahead[station.rightward].neighbour)
    return round(station.km + (chainage if onward.km > station.km else -chainage) / 1000, 1)


def gate_km(station: Station, layout: Layout, gate: str) -> float:
    node = next(node for node in layout.nodes if (node.kind, node.name) == ("gate", gate))
    return km_at(station, layout, node.chainage)


def train_km(world: World, number: str) -> tuple[float, float]:
    """Of its engine, and of its brake van."""
    train = world.state.trains[number]
    ahead = world.layout.pieces[train.pieces[-1]].end(train.heading)
    engine = ahead.chainage - train.heading * (train.ends[-1] - position(train.phases, world.state.now)[0])
    van = engine - train.heading * train.length
    return km_at(world.station, world.layout, engine), km_at(world.station, world.layout, van)
