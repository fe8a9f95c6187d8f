"""Trains on the track graph: entering, moving from mark to mark, parting, and leaving."""

from math import ceil, inf

from interlocking import detection, monitor, office
from interlocking.commands import ClearSection, Despatch, Drive
from interlocking.events import (
    DetonatorsExploded,
    HeadPassed,
    Parted,
    Reached,
    Started,
    Stopped,
    TailPassed,
    TrainArrived,
    TrainEntered,
)
from interlocking.layout import Node, Piece, walk
from interlocking.motion import KMH, PERFORMANCE, plan, position, stops_at, time_at
from interlocking.refusals import Reason, RefusedError
from interlocking.state import TrainState
from interlocking.station import STOP_SIGNALS, opposite
from interlocking.world import World

AT_SIGNAL_METRES = 60  # a train this close to a signal is standing at it
_PORTION_METRES = 130
_PARTS_AFTER = 0.4  # of the first piece of the section
_UNMARKED = ("joint", "join", "points", "trap", "overrun", "board", "shunt", "section")
_SLACK = 1e-6


def despatch(world: World, command: Despatch) -> None:
    heading = world.station.heading(command.direction)
    piece = world.layout.nodes[world.layout.rear[command.direction].boundary].straight(heading)
    assert piece
    now = world.state.now
    train = world.state.trains[command.train] = TrainState(
        number=command.train,
        kind=command.kind,
        direction=command.direction,
        heading=heading,
        length=PERFORMANCE[command.kind].length,
        tail=command.tail,
        pieces=[],
        ends=[],
        phases=[(now, 0.0, command.speed * KMH, 0.0)],
        moving=command.speed > 0,
        parts_at=piece.metres * _PARTS_AFTER if command.parts else None,
        fouls=command.fouls,
    )
    world.events.append(TrainEntered(now, train.number, train.kind, train.direction))
    _enter(world, train, piece, 0.0)
    wake(world, train.number, due=False)


def drive(world: World, command: Drive) -> None:
    if command.train not in world.state.trains:
        raise RefusedError(Reason.UNKNOWN, f"train {command.train}")
    train, now = world.state.trains[command.train], world.state.now
    odometer, speed = position(train.phases, now)
    performance = PERFORMANCE[train.kind]
    train.phases = plan(
        now, odometer, speed, min(command.speed, performance.top_speed), command.limits, performance
    )
    train.look_again = command.look_again
    if not train.moving and len(train.phases) > 1:
        train.moving = True
        world.events.append(Started(now, train.number))
    wake(world, train.number, due=False)


def wake(world: World, number: str, *, due: bool = True) -> None:
    """Brings a train up to the present second, and sets its next waking."""
    state = world.state
    train = state.trains.get(number)
    if train is None or (due and train.wakes_at != state.now):
        return
    odometer = position(train.phases, state.now)[0] + _SLACK
    while min(train.ends[-1], train.ends[0] + train.length) <= odometer:
        if train.ends[0] + train.length < train.ends[-1]:
            _tail_leaves(world, train)
        elif not _head_leaves(world, train):
            return
    if train.parts_at is not None and train.parts_at <= odometer:
        _part(world, train, odometer)
    if train.look_again is not None and train.look_again <= odometer:
        train.look_again = None
        world.events.append(Reached(state.now, number))
    obstacle = monitor.check_ahead(world, train, odometer) if len(state.trains) > 1 else None
    rests = stops_at(train.phases)
    if train.moving and rests is not None and rests <= state.now:
        train.moving = False
        world.events.append(Stopped(state.now, number, signal_at(world, train), line_holding(world, train)))
    train.wakes_at = 0
    if train.moving:
        marks = (train.ends[-1], train.ends[0] + train.length, train.look_again, train.parts_at, obstacle)
        reaches = time_at(train.phases, min(mark for mark in marks if mark is not None))
        soonest = min(inf if reaches is None else reaches, inf if rests is None else rests)
        train.wakes_at = world.schedule(max(ceil(soonest), state.now + 1), "train", number)


def _enter(world: World, train: TrainState, piece: Piece, odometer: float) -> None:
    train.pieces.append(piece.index)
    train.ends.append(odometer + piece.metres)
    for detector in piece.detectors if train.detected else ():
        detection.occupy(world, detector)


def _vacate(world: World, train: TrainState) -> Piece:
    piece = world.layout.pieces[train.pieces.pop(0)]
    del train.ends[0]
    for detector in piece.detectors if train.detected else ():
        detection.vacate(world, detector)
    return piece


def _remove(world: World, train: TrainState) -> None:
    del world.state.trains[train.number]
    while train.pieces:
        _vacate(world, train)


def _head_leaves(world: World, train: TrainState) -> bool:
    """Takes the engine past the next node. False when the train can go no farther."""
    piece = world.layout.pieces[train.pieces[-1]]
    node = piece.end(train.heading)
    monitor.head_at(world, train, node, piece)
    if world.state.accident:
        return False
    if node.kind == "section":
        _remove(world, train)
        world.events.append(TrainArrived(world.state.now, train.number, node.name, train.complete))
        return False
    if _concerns(train, node):
        _passing(world, train, node)
    onward = node.onward(train.heading, world.lie(node.points) if node.points else "N")
    assert onward
    _enter(world, train, onward, train.ends[-1])
    return True


def _concerns(train: TrainState, node: Node) -> bool:
    return node.kind not in _UNMARKED and node.heading in (0, train.heading)


def _passing(world: World, train: TrainState, node: Node) -> None:
    state = world.state
    aspect = state.aspects[node.name] if node.heading else None
    if state.aspects.get(node.place.calling_on) == "white":
        aspect = "white"
    world.events.append(HeadPassed(state.now, train.number, node.kind, node.name, aspect))
    if node.kind == "fog-post" and train.direction in state.detonators:
        state.detonators.remove(train.direction)
        world.events.append(DetonatorsExploded(state.now, train.number, train.direction))


def _tail_leaves(world: World, train: TrainState) -> None:
    node = world.layout.pieces[train.pieces[0]].end(train.heading)
    if _concerns(train, node):
        world.events.append(TailPassed(world.state.now, train.number, node.kind, node.name, train.tail))
        if node.kind == "building":
            office.tail_passes(world, train)
    _vacate(world, train)


def _part(world: World, train: TrainState, odometer: float) -> None:
    """The rear vehicles stop where they are, and take the last-vehicle mark with them."""
    train.length -= _PORTION_METRES
    left_at = max(odometer - train.length - 5, 1.0)
    _leave_portion(world, train, f"{train.number}/rear", world.layout.pieces[train.pieces[0]], left_at)
    if train.fouls:
        boundary = world.layout.nodes[world.layout.ahead[opposite(train.direction)].boundary]
        adjacent = boundary.straight(train.heading)
        assert adjacent
        _leave_portion(world, train, f"{train.number}/wreck", adjacent, min(left_at, adjacent.metres - 1.0))
    train.parts_at, train.complete, train.tail = None, False, "none"
    world.events.append(Parted(world.state.now, train.number))
    for other in list(world.state.trains):
        if other != train.number:
            wake(world, other, due=False)


def _leave_portion(world: World, train: TrainState, name: str, piece: Piece, odometer: float) -> None:
    still = [(float(world.state.now), odometer, 0.0, 0.0)]
    portion = TrainState(
        name, train.kind, train.direction, train.heading, _PORTION_METRES, train.tail, [], [], still
    )
    portion.complete, portion.detected = False, piece.index in train.pieces
    world.state.trains[name] = portion
    _enter(world, portion, piece, 0.0)


def clear_section(world: World, command: ClearSection) -> None:
    direction = world.layout.sections[command.section].direction
    for train in list(world.state.trains.values()):
        if "/" in train.number and train.direction == direction:
            _remove(world, train)


def signal_at(world: World, train: TrainState) -> str:
    distance = train.ends[-1] - position(train.phases, world.state.now)[0]
    node = world.layout.pieces[train.pieces[-1]].end(train.heading)
    ahead = walk(node, train.heading, world.lie)
    while distance <= AT_SIGNAL_METRES:
        if node.kind in STOP_SIGNALS and node.heading == train.heading:
            return node.name
        piece = next(ahead, None)
        if piece is None:
            break
        distance, node = distance + piece.metres, piece.end(train.heading)
    return ""


def line_holding(world: World, train: TrainState) -> str:
    lines = {world.layout.pieces[index].line for index in train.pieces}
    return lines.pop() if len(lines) == 1 else ""
