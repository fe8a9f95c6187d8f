"""Trains that part, vehicles that run away, and clearing them off the line."""

from collections.abc import Mapping

from interlocking.commands import ClearSection, Escape, Rejoin
from interlocking.events import (
    Parted,
    Runaway,
)
from interlocking.layout import Layout, Piece, walk
from interlocking.motion import Performance, plan, position
from interlocking.state import TrainState
from interlocking.station import Position
from interlocking.traffic import enter, enter_section, remove, turn_round, wake
from interlocking.world import World

# Our estimates.
_PORTION_METRES = 130
_RUNAWAY_SPEED = 50  # km/h
_PUSHED_OFF = 200  # vehicles that escape on to a level section run as if down 1 in this
_GRAVITY = 9.8


def part(world: World, number: str) -> None:
    """The rear vehicles stop where they are, and take the last-vehicle mark with them."""
    train = world.state.trains.get(number)
    if train is None:
        return
    odometer = position(train.phases, world.state.now)[0]
    left_at = odometer - train.length + _PORTION_METRES - 5
    first = world.layout.pieces[train.pieces[0]]
    if not train.complete or train.length <= 2 * _PORTION_METRES:
        return
    if left_at - _PORTION_METRES < train.ends[0] - first.metres - 5:  # its tail is not yet on this railway
        train.parts_at = train.ends[0] - first.metres + train.length + 10
        wake(world, number, due=False)
        return
    portion = _portion(world, train, "rear", left_at)
    for index, end in zip(train.pieces, train.ends, strict=True):
        piece = world.layout.pieces[index]
        if end - piece.metres < left_at:
            enter(world, portion, piece, end - piece.metres)
    if train.fouls and (adjacent := _adjacent(world, train, first)):
        wreck = _portion(
            world, train, "wreck", min(left_at - train.ends[0] + first.metres, adjacent.metres - 1.0)
        )
        wreck.detected = False
        enter(world, wreck, adjacent, 0.0)
    train.length -= _PORTION_METRES
    train.parts_at, train.complete, train.tail = None, False, "none"
    world.events.append(Parted(world.state.now, train.number))
    if train.rolls:
        roll(world, portion)
    for other in list(world.state.trains):
        wake(world, other, due=False)


def _adjacent(world: World, train: TrainState, piece: Piece) -> Piece | None:
    boundary = piece.end(-train.heading)
    if boundary.kind != "section":
        return None
    beside = world.layout.nodes[world.layout.section_to(boundary.name).boundary]
    return None if beside is boundary else beside.straight(train.heading)


def _portion(world: World, train: TrainState, what: str, odometer: float) -> TrainState:
    name, still = f"{train.number}/{what}", [(float(world.state.now), odometer, 0.0, 0.0)]
    portion = TrainState(
        name, train.kind, train.direction, train.heading, _PORTION_METRES, train.tail, [], [], still
    )
    portion.complete = portion.manned = False
    world.state.trains[name] = portion
    return portion


def roll(world: World, vehicles: TrainState, gradient: int = 0) -> None:
    """Sends unbraked vehicles down the gradient of the section they are in. On the level they stay."""
    detectors = world.layout.pieces[vehicles.pieces[0]].detectors
    section = next((world.layout.sections[name] for name in detectors if name in world.layout.sections), None)
    gradient = gradient or (world.station.neighbour(section.neighbour).gradient if section else 0)
    if section is None or not gradient:
        return
    towards_neighbour = 1 if world.layout.nodes[section.boundary].left else -1
    if vehicles.heading != (towards_neighbour if gradient < 0 else -towards_neighbour):
        turn_round(world, vehicles)
    run_free(world, vehicles, gradient, _RUNAWAY_SPEED, section.name)


def run_free(world: World, vehicles: TrainState, gradient: int, top_speed: int, where: str) -> None:
    """From rest, the way that they are heading, with gravity for their engine."""
    now, pull = world.state.now, _GRAVITY / abs(gradient)
    free = Performance(vehicles.length, top_speed, pull, pull, pull)
    vehicles.phases = plan(now, position(vehicles.phases, now)[0], 0.0, top_speed, (), free)
    vehicles.moving = True
    world.events.append(Runaway(now, vehicles.number, "rolling", where))
    wake(world, vehicles.number, due=False)


def escape(world: World, post: str, command: Escape) -> None:
    section = world.layout.section_from(post)
    vehicles = enter_section(world, section, command.name, "goods", _PORTION_METRES, 0.0, manned=False)
    roll(world, vehicles, max(world.station.neighbour(post).gradient, 0) or _PUSHED_OFF)


def clear_section(world: World, command: ClearSection) -> None:
    direction = world.layout.sections[command.section].direction
    for train in list(world.state.trains.values()):
        if not train.manned and train.direction == direction:
            remove(world, train)


def rejoin(world: World, command: Rejoin) -> None:
    """The train keeps the length of its front portion, so that it still fits where it stands."""
    if train := world.state.trains.get(command.train):
        train.complete, train.tail = True, command.tail


def would_catch(layout: Layout, signal: str, lying: Mapping[str, Position]) -> bool:
    """Whether vehicles that roll past this signal end in a sand hump or a trap."""
    start = layout.signals[signal]
    ends = (piece.end(start.heading) for piece in walk(start, start.heading, lying.__getitem__))
    return any(node.kind == "hump" or (node.kind == "trap" and lying[node.points] == "N") for node in ends)
