"""Trains on the track graph: entering, moving from mark to mark, reversing, and leaving."""

from collections.abc import Sequence
from dataclasses import replace
from math import ceil, inf

from interlocking import detection, gear, monitor, office, tokens
from interlocking.commands import Despatch, Drive, Reverse, TrainKind
from interlocking.events import (
    DetonatorsExploded,
    HeadPassed,
    Reached,
    Runaway,
    Started,
    Stopped,
    TailPassed,
    TrainArrived,
    TrainEntered,
)
from interlocking.layout import Node, Piece, Section, walk
from interlocking.motion import KMH, PERFORMANCE, plan, position, stops_at, time_at
from interlocking.refusals import Reason, RefusedError
from interlocking.state import TrainState
from interlocking.station import ALL_STOP_SIGNALS
from interlocking.world import World

AT_SIGNAL_METRES = 60  # a train this close to a signal is standing at it
_PARTS_AFTER = 0.4  # of the first piece of the section
_UNMARKED = ("joint", "join", "points", "trap", "overrun", "board", "shunt", "section")
_SLACK = 1e-6


def despatch(world: World, post: str, command: Despatch) -> None:
    section = world.layout.sections.get(f"{post}-{world.station.code}", world.layout.rear[command.direction])
    if command.train in world.state.trains:
        raise RefusedError(Reason.TRAIN_MOVING, command.train)
    if command.wrong_line:
        section = replace(world.layout.section_to(post), direction=command.direction)
    length, speed = PERFORMANCE[command.kind].length, command.speed * KMH
    train = enter_section(world, section, command.train, command.kind, length, speed)
    train.tail, train.fouls = command.tail, command.fouls
    train.parts_at = train.ends[0] * _PARTS_AFTER if command.parts else None
    wake(world, train.number, due=False)


def enter_section(
    world: World,
    section: Section,
    number: str,
    kind: TrainKind,
    length: int,
    speed: float,
    *,
    manned: bool = True,
) -> TrainState:
    heading, now = world.station.heading(section.direction), world.state.now
    piece = world.layout.nodes[section.boundary].straight(heading)
    assert piece
    train = TrainState(
        number, kind, section.direction, heading, length, "none", [], [], [(now, 0.0, speed, 0.0)]
    )
    train.moving, train.manned = speed > 0, manned
    world.state.trains[number] = train
    if manned:
        world.events.append(TrainEntered(now, number, kind, section.direction))
    enter(world, train, piece, 0.0)
    return train


def reverse(world: World, command: Reverse) -> None:
    train = world.state.trains.get(command.train)
    if train is None or train.moving:
        raise RefusedError(Reason.TRAIN_MOVING if train else Reason.UNKNOWN, command.train)
    turn_round(world, train)


def turn_round(world: World, train: TrainState) -> None:
    """The tail becomes the head, at the same reading of the odometer."""
    mirror = 2 * position(train.phases, world.state.now)[0] - train.length
    starts = [
        end - world.layout.pieces[index].metres for index, end in zip(train.pieces, train.ends, strict=True)
    ]
    train.pieces, train.ends = train.pieces[::-1], [mirror - start for start in starts[::-1]]
    train.heading, train.look_again, train.parts_at = -train.heading, None, None


def drive(world: World, command: Drive) -> None:
    if command.train not in world.state.trains:
        raise RefusedError(Reason.UNKNOWN, f"train {command.train}")
    train, now = world.state.trains[command.train], world.state.now
    odometer, speed = position(train.phases, now)
    performance = PERFORMANCE[train.kind]
    top = 0 if world.has_fault(gear.train(train.number), "stalls") else command.speed
    train.phases = plan(now, odometer, speed, min(top, performance.top_speed), command.limits, performance)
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
        train.parts_at = None
        world.schedule(state.now, "part", number)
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


def _detectors(world: World, train: TrainState, piece: Piece) -> Sequence[str]:
    """On a single line a train counts in the section of its own direction."""
    sections = world.layout.sections
    if not train.detected:
        return ()
    return [
        name
        for name in piece.detectors
        if name not in sections or not sections[name].twin or sections[name].direction == train.direction
    ]


def enter(world: World, train: TrainState, piece: Piece, odometer: float) -> None:
    train.pieces.append(piece.index)
    train.ends.append(odometer + piece.metres)
    for detector in _detectors(world, train, piece):
        detection.occupy(world, detector)


def _vacate(world: World, train: TrainState) -> Piece:
    piece = world.layout.pieces[train.pieces.pop(0)]
    del train.ends[0]
    for detector in _detectors(world, train, piece):
        detection.vacate(world, detector)
    return piece


def remove(world: World, train: TrainState) -> None:
    del world.state.trains[train.number]
    world.state.faults.pop(gear.train(train.number), None)
    tokens.surrender(world, train.number, leaving=True)
    while train.pieces:
        _vacate(world, train)


def _head_leaves(world: World, train: TrainState) -> bool:
    """Takes the engine past the next node. False when the train can go no farther."""
    piece, now = world.layout.pieces[train.pieces[-1]], world.state.now
    node = piece.end(train.heading)
    if not train.manned and (node.kind == "hump" or (node.kind == "trap" and world.lie(node.points) == "N")):
        train.phases, train.moving, train.wakes_at = [(now, train.ends[-1] - 1, 0.0, 0.0)], False, 0
        world.events.append(Runaway(now, train.number, "caught", world.station.roads[node.road].name))
        return False
    monitor.head_at(world, train, node, piece)
    if world.state.accident:
        return False
    if node.kind == "section":
        remove(world, train)
        gone = Runaway(now, train.number, "gone", node.name)
        world.events.append(
            TrainArrived(now, train.number, node.name, train.complete) if train.manned else gone
        )
        return False
    if _concerns(train, node):
        _passing(world, train, node)
    elif node.kind == "building":
        world.events.append(Runaway(now, train.number, "passing", world.station.roads[node.road].name))
    onward = node.onward(train.heading, world.lie(node.points) if node.points else "N")
    assert onward
    enter(world, train, onward, train.ends[-1])
    return True


def _concerns(train: TrainState, node: Node) -> bool:
    return train.manned and node.kind not in _UNMARKED and node.heading in (0, train.heading)


def _passing(world: World, train: TrainState, node: Node) -> None:
    state = world.state
    aspect = state.aspects[node.name] if node.heading and node.name else None
    if "white" in (state.aspects.get(node.place.calling_on), state.aspects.get(node.place.shunt_below)):
        aspect = "white"
    world.events.append(HeadPassed(state.now, train.number, node.kind, node.name, aspect))
    if node.kind == "building":
        tokens.surrender(world, train.number)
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


def signal_at(world: World, train: TrainState) -> str:
    distance = train.ends[-1] - position(train.phases, world.state.now)[0]
    node = world.layout.pieces[train.pieces[-1]].end(train.heading)
    ahead = walk(node, train.heading, world.lie)
    while distance <= AT_SIGNAL_METRES:
        if node.kind in ALL_STOP_SIGNALS and node.heading == train.heading:
            return node.name
        piece = next(ahead, None)
        if piece is None:
            break
        distance, node = distance + piece.metres, piece.end(train.heading)
    return ""


def line_holding(world: World, train: TrainState) -> str:
    lines = {world.layout.pieces[index].line for index in train.pieces}
    return lines.pop() if len(lines) == 1 else ""
