"""Where a signal would really send a train: read off the track graph and the lie of the points.

Nothing here may consult the control table, since that is what is being checked.
"""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from itertools import groupby
from typing import Literal, NamedTuple

from interlocking.layout import Layout, Node, Piece, Section, walk
from interlocking.station import ALL_STOP_SIGNALS, SELF_ACTING, STOP_SIGNALS, Position, Station

Movement = Literal["main", "calling-on", "shunt"]
_Lie = Callable[[str], Position]
_OVERLAP_METRES = 120  # GR 3.40
_ADEQUATE_DISTANCE = {"auto": 120, "home": 120, "ib": 400}  # GR 9.01(2) and GR 8.01(2)
_STOPS = (*STOP_SIGNALS, "ib", "auto")


class Claim(NamedTuple):
    """What must be kept for a movement. `pieces` and `beyond` lie before and past the signal ahead."""

    pieces: frozenset[int] = frozenset()
    beyond: frozenset[int] = frozenset()
    points: tuple[tuple[str, Position], ...] = ()
    gates: tuple[str, ...] = ()


@dataclass(frozen=True, slots=True, eq=False)
class Way:
    signal: str
    movement: Movement
    post: Node
    end: Node
    flaw: str  # why no train may be sent this way, if none may
    legs: tuple[tuple[str, ...], ...]  # the detectors that a train works, in running order
    claims: tuple[Claim, ...]  # with the train's tail on each leg
    berth_from: int  # the first leg of the line on which it is to stop
    must_be_clear: tuple[str, ...]
    tracks: tuple[str, ...]  # all that it runs over or may overrun
    keys: tuple[str, ...]
    line: str
    section: Section | None


def keys_of(station: Station, points: Iterable[str], gates: Iterable[str]) -> tuple[str, ...]:
    points, gates = set(points), set(gates)
    return (
        *(handle for handle, group in station.crank_handles.items() if points.intersection(group)),
        *(number for number in station.keyed_points if number in points),
        *(gate.control for gate in station.gates if gate.control and gate.name in gates),
    )


class Ways:
    """Finds each way once."""

    def __init__(self, station: Station, layout: Layout) -> None:
        self._station, self._layout = station, layout
        self._known: dict[str, list[Way]] = {}

    def of(self, signal: str, lie: _Lie) -> Way:
        known = self._known.setdefault(signal, [])
        for way in known:
            if all(lie(number) == position for number, position in way.claims[0].points):
                return way
        known.append(_Survey(self._station, self._layout, signal, lie).way())
        return known[-1]


class _Survey:
    def __init__(self, station: Station, layout: Layout, signal: str, lie: _Lie) -> None:
        self.station, self.layout, self.signal = station, layout, signal
        self.post = post = layout.signals[signal]
        self.heading = post.heading
        self.movement: Movement = "main"
        if signal == post.place.calling_on:
            self.movement = "calling-on"
        elif signal == post.place.shunt_below or post.kind == "shunt":
            self.movement = "shunt"
        # A shunter sets hand points for each move; a train has nobody to do so.
        self.by_hand = station.hand_points if self.movement == "shunt" else ()
        self.lie: _Lie = lambda number: "N" if number in self.by_hand else lie(number)
        self.flaws: list[str] = []

    def way(self) -> Way:
        run = self._follow(self.post, self._stops())
        end, line = run[-1].end(self.heading), run[-1].line
        beyond = self._beyond(end) if self.movement == "main" else []
        section = self._section(end)
        if self.movement != "shunt" and end.kind in ("hump", "buffer"):
            self.flaws.append(f"it leads to the end of the {self.station.roads[end.road].name}")
        if self.movement == "main" and self.post.kind != "gate-signal":
            for piece in (piece for piece in (*run, *beyond) if not piece.detectors):
                road = self.station.roads[piece.road].name
                self.flaws.append(f"{piece.metres} m of the {road} has no track circuit to prove it clear")

        def detectors(piece: Piece) -> tuple[str, ...]:
            return tuple(
                name for name in piece.detectors if name == piece.track or (section and name == section.name)
            )

        legs = [list(pieces) for _, pieces in groupby(run, detectors)]
        berth_from = len(legs)
        while berth_from and any(not detectors(p) or (line and p.line == line) for p in legs[berth_from - 1]):
            berth_from -= 1
        claims = tuple(
            self._claim(legs[at:], beyond, on_berth=at >= max(berth_from, 1)) for at in range(len(legs))
        )
        proved = {
            "main": [*run, *beyond],
            "shunt": [p for leg in legs[:berth_from] for p in leg],
            "calling-on": [],
        }
        clear = [] if self.post.kind == "gate-signal" else proved[self.movement]
        return Way(
            signal=self.signal,
            movement=self.movement,
            post=self.post,
            end=end,
            flaw=next(iter(self.flaws), ""),
            legs=tuple(detectors(leg[0]) for leg in legs),
            claims=claims,
            berth_from=berth_from,
            must_be_clear=tuple(dict.fromkeys(name for piece in clear for name in detectors(piece))),
            tracks=tuple(dict.fromkeys(piece.track for piece in (*run, *beyond) if piece.track)),
            keys=keys_of(self.station, dict(claims[0].points), claims[0].gates),
            line=line,
            section=section,
        )

    def _stops(self) -> tuple[str, ...]:
        if self.post.kind in SELF_ACTING:
            return ALL_STOP_SIGNALS if self.post.kind == "auto" else ("gate",)
        return (*_STOPS, "shunt", "board") if self.movement == "shunt" else _STOPS

    def _follow(self, start: Node, stops: tuple[str, ...], metres: int = 0) -> list[Piece]:
        pieces: list[Piece] = []
        for piece in walk(start, self.heading, self.lie):
            pieces.append(piece)
            node = piece.end(self.heading)
            if node.kind in stops and node.heading in (0, self.heading):
                break
            if node.points and node.points not in self.by_hand:
                self._pass_over(node, piece)
            if metres and sum(each.metres for each in pieces) >= metres:
                break
        return pieces

    def _pass_over(self, node: Node, came_by: Piece) -> None:
        reverse = self.lie(node.points) == "R"
        if node.kind == "trap":
            if not reverse:
                self.flaws.append(f"trap {node.name} lies open")
        elif node.heading != self.heading and (came_by is node.branch) != reverse:
            self.flaws.append(f"trailing points {node.name} lie against the train")
        if (trap := self._trap_guarding(node)) and self.lie(trap) == "R":
            self.flaws.append(f"trap {trap} is not open to isolate the line")

    def _trap_guarding(self, node: Node) -> str:
        """The trap on the turnout that the train passes by."""
        if node.branch is None or self.lie(node.points) == "R":
            return ""
        for piece in walk(node, node.heading, lambda _: "R"):
            if (far := piece.end(node.heading)).points:
                return far.points if far.kind == "trap" else ""
        return ""

    def _beyond(self, end: Node) -> list[Piece]:
        if end.kind == "starter":
            overlap = self._follow(end, (*STOP_SIGNALS, "overrun", "hump"))
            metres = sum(piece.metres for piece in overlap)
            if metres < _OVERLAP_METRES and overlap[-1].end(self.heading).kind != "hump":
                self.flaws.append(
                    f"the overlap past Starter {end.name} is {metres} m, not {_OVERLAP_METRES} m"
                )
            return overlap
        if end.kind in ("ib", "auto") or (end.kind == "home" and self.post.kind == "auto"):
            return self._follow(end, (), _ADEQUATE_DISTANCE[end.kind])
        return []

    def _section(self, end: Node) -> Section | None:
        if end.kind != "section":
            return None
        for section in self.layout.sections.values():
            if section.boundary == end.index and not section.inward:
                return None if section.instrument == "automatic" else section
        self.flaws.append(f"it leads to {end.name} on the wrong line")
        return None

    def _claim(self, legs: Sequence[list[Piece]], beyond: list[Piece], *, on_berth: bool) -> Claim:
        if on_berth and self.movement != "main":
            return Claim()  # the move runs on at caution, ready to stop
        run = [piece for leg in legs for piece in leg]
        numbers = []
        for node in (piece.end(self.heading) for piece in (*run, *beyond)):
            if node.points and node.points not in self.by_hand:
                numbers += [node.points, self._trap_guarding(node)]
        near, metres = [], 0
        for piece in beyond:
            metres += piece.metres
            if metres < _OVERLAP_METRES:
                near.append(piece)
        gates = [node.name for piece in (*run, *near) if (node := piece.end(self.heading)).kind == "gate"]
        if self.post.kind in SELF_ACTING:
            gates = [node.name for piece in run if (node := piece.end(self.heading)).kind == "gate"]
        else:  # the others are worked by telephone, under the rules
            gates = [gate.name for gate in self.station.gates if gate.control and gate.name in gates]
        return Claim(
            pieces=frozenset(() if on_berth else (piece.index for piece in run)),
            beyond=frozenset(piece.index for piece in beyond),
            points=tuple((number, self.lie(number)) for number in dict.fromkeys(numbers) if number),
            gates=tuple(gates),
        )
