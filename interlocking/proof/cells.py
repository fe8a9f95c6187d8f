"""Splits a station into cells that are small enough to explore to the end.

A cell is one route, with its train, and one other thing that could spoil it: a piece of gear or another
route. docs/verification.md says why that is enough.
"""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import get_args

from interlocking import commands as c
from interlocking import gate_frame, gear
from interlocking.control_table import Route, control_groups
from interlocking.layout import Section
from interlocking.proof.moves import Advance, Move, Order, Vehicle
from interlocking.proof.oracle import Oracle
from interlocking.proof.ways import Way
from interlocking.station import Position

_LIES: tuple[Position, ...] = ("N", "R")
_TRAIN = "00001"


@dataclass(frozen=True, slots=True)
class Cell:
    moves: tuple[Move, ...]
    points: tuple[str, ...] = ()  # all that can move in it
    apart: frozenset[str] = frozenset()  # points that finish moving in their own time
    watched: str = ""  # a signal that works by itself
    routes: tuple[str, ...] = ()


@dataclass(frozen=True, slots=True)
class _Reach:
    """All the gear that a route's way passes, or that its row of the control table names."""

    way: Way
    points: tuple[str, ...]
    tracks: tuple[str, ...]
    keys: tuple[str, ...]
    places: frozenset[tuple[str, object]]


class Splitter:
    def __init__(self, oracle: Oracle) -> None:
        railway = oracle.railway
        self.oracle, self.station, self.layout, self.table = (
            oracle,
            railway.station,
            railway.layout,
            railway.table,
        )
        self.groups = control_groups(self.station)
        self.slides = {signal: slide for slide, signal in self.station.slides.items()}

    def cells(self) -> Iterator[Cell]:
        """Each route with its gear first: a search that is cut short has then covered the most."""
        routes = self.table.routes.values()
        reach = {}
        yield from self._gear_alone()
        for route in routes:
            reach[route.name] = self._reach(route)
            yield from self._with_gear(route, reach[route.name])
        for route in routes:
            mine = reach[route.name]
            for other in routes:
                theirs = reach[other.name]
                if other is not route and not mine.places.isdisjoint(theirs.places):
                    moves = (*self._life(route), *_run(route, mine), *self._calls(other))
                    more = frozenset(theirs.points).difference(mine.points)
                    yield Cell(moves, (*mine.points, *sorted(more)), more, routes=(route.name, other.name))

    def _sm(self, *commands: c.Command) -> Move:
        return tuple(Order(self.station.code, command) for command in commands)

    def _reach(self, route: Route) -> _Reach:
        way = self.oracle.ways.of(route.signal, lambda number: route.all_points.get(number, "N"))
        claim = way.claims[0]
        points = tuple(dict.fromkeys((*dict(claim.points), *route.all_points)))
        zones = [end.track for number in points for end in self.layout.points[number] if end.track]
        tracks = (*way.tracks, *route.tracks, *route.overlap_tracks)
        places = {
            *(("points", number) for number in points),
            *(("track", track) for track in tracks),
            *(("piece", piece) for piece in claim.pieces | claim.beyond),
            *(("node", node.index) for node in (way.post, way.end)),
        }
        keys = tuple(dict.fromkeys((*way.keys, *route.controls)))
        return _Reach(way, points, tuple(dict.fromkeys((*tracks, *zones))), keys, frozenset(places))

    def _calls(self, route: Route, *, bare: str = "") -> list[Move]:
        """Calls for the route, with and without first seeing to what it needs, other than the gear `bare`."""
        slide = self.slides.get(route.signal)
        call = self._sm(c.MoveSlide(slide, pulled=True) if slide else c.SetRoute(route.name))
        first: Move = self._sm(c.TurnKey(inserted=True)) if slide and bare != "key" else ()
        for gate in self.station.gates:
            if gate.control in route.controls and gate.normally_open and bare != gate.control:
                first += tuple(Order(gate.name, c.GateStep(gate.name, up)) for up, _ in gate_frame.LIFTING)
        if route.section and bare != route.section:
            section = self.layout.sections[route.section]
            position: c.Instrument = "train-on-line" if route.kind == "shunt" else "line-clear"
            first += (Order(section.receiver, c.TurnInstrument(section.sender, position)),)
            if section.instrument == "token" and route.kind != "shunt":
                first += self._sm(c.DrawToken(section.receiver, _TRAIN))
        firsts = [(), first]
        if route.kind == "calling-on" and (approach := self.oracle.approach(route.signal)):
            firsts += [(*each, Vehicle(approach, on=True, waits=True)) for each in firsts]
        return list(dict.fromkeys((*each, *call) for each in firsts))

    def _life(self, route: Route, *, bare: str = "") -> list[Move]:
        if slide := self.slides.get(route.signal):
            return [*self._calls(route, bare=bare), self._sm(c.MoveSlide(slide, pulled=False))]
        back = [self._sm(c.CancelSignal(route.signal)), self._sm(c.ReleaseRoute(route.signal))]
        return [*self._calls(route, bare=bare), *back]

    def _gear_alone(self) -> Iterator[Cell]:
        for number, ends in self.layout.points.items():
            for track in dict.fromkeys(end.track for end in ends if end.track):
                throws = (self._sm(c.MovePoints(number, lie)) for lie in _LIES)
                yield Cell((*throws, *_comes_and_goes(track)), (number,))
        for signal in self.table.self_acting:
            way = self.oracle.ways.of(signal, lambda _: "N")
            gates = [
                (Order(gate, c.WorkGate(gate, closed)),)
                for gate in way.claims[0].gates
                for closed in (True, False)
            ]
            for track in way.tracks or ("",):
                yield Cell((*gates, *(_comes_and_goes(track) if track else ())), watched=signal)

    def _with_gear(self, route: Route, reach: _Reach) -> Iterator[Cell]:
        def cell(moves: list[Move], *, train: bool = True, bare: str = "") -> Cell:
            runs = _run(route, reach) if train else []
            return Cell((*self._life(route, bare=bare), *runs, *moves), reach.points, routes=(route.name,))

        for number in reach.points:
            apart = frozenset((number,))
            yield replace(cell(self._throws(number)), apart=apart)
            for fault in ("undetected", "obstructed"):
                faults: list[Move] = [
                    (Order(c.MAINTAINER, c.SetFault(gear.points(number), fault, on)),) for on in (True, False)
                ]
                throws = [self._sm(c.MovePoints(number, lie)) for lie in _LIES if fault == "obstructed"]
                yield replace(cell(faults + throws, train=False), apart=apart)
        for track in reach.tracks:
            runs = [(Advance(route.name),)] if track in reach.way.tracks else []
            yield cell([*runs, *_comes_and_goes(track)], train=False)  # one failure at a time
        for key in reach.keys:
            for moves in self._key_moves(key, reach):
                yield cell(moves, bare=key)
        if line := reach.way.line:
            yield cell([self._sm(c.BlockLine(line, on)) for on in (True, False)], train=False)
        yield cell([self._sm(c.TurnKey(inserted)) for inserted in (True, False)], train=False, bare="key")
        if section := reach.way.section:
            yield cell(self._block_moves(section), bare=section.name)
            if section.counted:
                counted = [*self._block_moves(section), *_comes_and_goes(section.name)]
                yield cell([(Advance(route.name),), *counted], train=False, bare=section.name)
        for behind in self.layout.sections.values():
            if behind.inward and behind.signal == reach.way.post.name:
                turns = [
                    self._sm(c.TurnInstrument(behind.sender, to)) for to in ("train-on-line", "line-closed")
                ]
                yield cell(turns + (_comes_and_goes(behind.name) if behind.counted else []), train=False)
        if self.table.watchers and route.kind == "main" and not route.diverges:
            switch = [self._sm(c.AutoMode(route.signal, on)) for on in (True, False)]
            yield cell(switch)
            for number in reach.points:
                yield cell(switch + self._throws(number))

    def _throws(self, number: str) -> list[Move]:
        if number in self.station.hand_points:
            return [(Order(c.POINTSMAN, c.WorkPoints(number, lie)),) for lie in _LIES]
        key_in, key_out = c.EmergencyKey(inserted=True), c.EmergencyKey(inserted=False)
        return [
            *(self._sm(c.MovePoints(number, lie)) for lie in _LIES),
            *(self._sm(key_in, c.MovePoints(number, lie, emergency=True), key_out) for lie in _LIES),
        ]

    def _key_moves(self, key: str, reach: _Reach) -> Iterator[list[Move]]:
        panel = [self._sm(c.WorkControl(key, transmit)) for transmit in (True, False)]
        for gate in (gate.name for gate in self.station.gates if gate.control == key):
            unlock = [("draw-emergency-key", "return-emergency-key")]
            for ladder in (gate_frame.LIFTING, gate_frame.SLIDING, unlock):
                steps: list[Move] = [
                    (Order(gate, c.GateStep(gate, name)),) for rung in ladder for name in rung
                ]
                if ladder is unlock:
                    steps.append(tuple(Order(gate, c.GateStep(gate, up)) for up, _ in gate_frame.LIFTING))
                yield panel + steps
        sidings = [
            number for number in self.groups[key] if number in self.station.keyed_points and number != key
        ]
        for number in (number for number in self.groups[key] if number in reach.points):
            take, back = (Order(c.POINTSMAN, c.TakeKey(key, out)) for out in (True, False))
            free = self._sm(*(c.WorkControl(siding, transmit=True) for siding in sidings))
            lock = self._sm(*(c.WorkControl(siding, transmit=False) for siding in sidings))
            cranks = [
                (*free, take, Order(c.POINTSMAN, c.WorkPoints(number, lie)), back, *lock) for lie in _LIES
            ]
            yield panel + cranks

    def _block_moves(self, section: Section) -> list[Move]:
        moves: list[Move] = []
        for position in get_args(c.Instrument):
            moves.append((Order(section.receiver, c.TurnInstrument(section.sender, position)),))
            if section.twin:
                moves.append(self._sm(c.TurnInstrument(section.receiver, position)))
        if section.instrument == "token":
            moves += [
                self._sm(c.DrawToken(section.receiver, _TRAIN)),
                self._sm(c.ReturnToken(section.receiver)),
            ]
        return moves


def _run(route: Route, reach: _Reach) -> list[Move]:
    """The train, and the passing failures that could be taken for it and so free something too soon."""
    tracks = dict.fromkeys((*reach.way.tracks[:1], *route.tracks[:1], *route.overlap_tracks[:1]))
    flickers: list[Move] = [(Vehicle(track, on=True), Vehicle(track, on=False)) for track in tracks]
    return [(Advance(route.name),), *flickers]


def _comes_and_goes(track: str) -> list[Move]:
    return [(Vehicle(track, on=True),), (Vehicle(track, on=False),)]
