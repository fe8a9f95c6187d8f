"""The safety monitor. It watches where things really are, and knows nothing of routes, locks or signals."""

from interlocking import gear
from interlocking.layout import Node, Piece
from interlocking.motion import position
from interlocking.state import TrainState
from interlocking.world import World


def _nodes_under(world: World, train: TrainState) -> list[Node]:
    return [world.layout.pieces[index].end(train.heading) for index in train.pieces[:-1]]


def head_at(world: World, train: TrainState, node: Node, came_by: Piece) -> None:
    if node.kind in ("hump", "buffer"):
        world.wreck("derailment", train.number, f"the end of the {world.station.roads[node.road].name}")
    elif node.kind == "gate" and world.has_fault(gear.barrier(node.name), "obstructed"):
        world.wreck("collision", train.number, f"gate {node.name}")
    elif node.kind == "gate" and not world.state.gates_closed[node.name]:
        world.wreck("open-gate", train.number, f"gate {node.name}")
    elif node.points:
        points = world.state.points[node.points]
        if node.kind == "trap":
            wrong = points.lies == "N"
        else:
            wrong = node.heading != train.heading and (came_by is node.branch) != (points.lies == "R")
        if wrong or points.ajar or (points.moving_until and not points.clamped):
            world.wreck("derailment", train.number, f"points {node.name}")
        for other in world.state.trains.values():
            if other is not train and node in _nodes_under(world, other):
                world.wreck("collision", train.number, f"points {node.name}")


def points_moving(world: World, number: str) -> None:
    if world.state.points[number].clamped:
        return
    for train in world.state.trains.values():
        if any(node.points == number for node in _nodes_under(world, train)):
            world.wreck("points-moved-under-train", train.number, f"points {number}")


def gate_opened(world: World, gate: str) -> None:
    for train in world.state.trains.values():
        if any(node.kind == "gate" and node.name == gate for node in _nodes_under(world, train)):
            world.wreck("open-gate", train.number, f"gate {gate}")


def gap_on(world: World, train: TrainState, piece: Piece, entered_at: float) -> float | None:
    """The odometer reading at which `train` would meet the nearest vehicle ahead of it on `piece`."""
    nearest = None
    now = world.state.now
    for other in world.state.trains.values():
        if other is train or piece.index not in other.pieces:
            continue
        head = piece.metres - (other.ends[other.pieces.index(piece.index)] - position(other.phases, now)[0])
        near, far = max(head - other.length, 0.0), min(head, piece.metres)
        if other.heading != train.heading:
            near, far = piece.metres - far, piece.metres - near
        if entered_at + far > position(train.phases, now)[0] - train.length:
            nearest = entered_at + near if nearest is None else min(nearest, entered_at + near)
    return nearest


def check_ahead(world: World, train: TrainState, odometer: float) -> float | None:
    """Reports a collision on the piece under the engine, or says where the next one would be."""
    piece = world.layout.pieces[train.pieces[-1]]
    meets_at = gap_on(world, train, piece, train.ends[-1] - piece.metres)
    if meets_at is not None and meets_at <= odometer:
        sections = [name for name in piece.detectors if name in world.layout.sections]
        where = f"section {sections[0]}" if sections else world.station.roads[piece.road].name
        world.wreck("collision", train.number, where)
    return meets_at
