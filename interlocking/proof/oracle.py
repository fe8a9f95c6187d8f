"""Judges each step of the engine against the essentials of interlocking (App XI).

It remembers what the driver was shown, and compares that with where things really are. A route's name serves
only to tell one movement from another; what the control table says of it is never read.
"""

from collections.abc import Mapping
from typing import NamedTuple

from interlocking import aspects, detection
from interlocking import commands as c
from interlocking.events import OFF_ASPECTS, AspectChanged, CounterStepped, InstrumentChanged, PointsMoving
from interlocking.proof.moves import Advance, Expire, Order, Step, Vehicle
from interlocking.proof.ways import Claim, Way, Ways
from interlocking.railway import Railway
from interlocking.station import SELF_ACTING

_HOLD_SECONDS = 120  # App XI: the emergency release of a route, and of a crank handle
_NEEDS_KEY = (c.SetRoute, c.MovePoints, c.ReleaseRoute, c.MoveSlide)
_NOTHING = Claim()


class BreachError(Exception):
    def __init__(self, essential: str, sentence: str) -> None:
        super().__init__(sentence)
        self.essential = essential


class Authority(NamedTuple):
    """A signal has been OFF, so a train may be coming on the strength of it."""

    route: str
    way: Way
    off: bool = True
    leg: int = -1  # where its train is, once that has passed the signal
    at_rest: bool = False

    @property
    def claim(self) -> Claim:
        return _NOTHING if self.at_rest else self.way.claims[max(self.leg, 0)]


class Memory(NamedTuple):
    authorities: tuple[Authority, ...] = ()
    asked: frozenset[str] = frozenset()  # signals called for, and not yet cleared
    automatic: frozenset[str] = frozenset()
    delayed: frozenset[str] = frozenset()  # calling-on routes whose delay has run
    spent: frozenset[str] = frozenset()  # sections whose Line Clear a train has used
    standing: frozenset[str] = frozenset()  # tracks with a vehicle that has no authority


class Oracle:
    def __init__(self, railway: Railway) -> None:
        self.railway, self.state, self.layout = railway, railway.state, railway.layout
        self.ways = Ways(railway.station, railway.layout)
        self._worked = {
            name for name, node in self.layout.signals.items() if node.kind not in ("distant", *SELF_ACTING)
        }

    def advance(self, memory: Memory, route: str) -> Memory | None:
        """Moves the one train on by a track: the shortest train, which frees the most behind it."""
        running = next((each for each in memory.authorities if each.leg >= 0), None)
        train = running or next((each for each in memory.authorities if each.route == route), None)
        if train is None:
            return None
        way, leg = train.way, train.leg + 1
        left = way.legs[train.leg] if running else ()
        if not running and way.movement == "calling-on" and self.approach(way.signal) in memory.standing:
            left = (self.approach(way.signal),)
            memory = memory._replace(standing=memory.standing.difference(left))
        others = tuple(each for each in memory.authorities if each is not train)
        if leg < len(way.legs):
            others = (train._replace(leg=leg), *others)
            for detector in way.legs[leg]:
                detection.occupy(self.railway, detector)
            if way.section and not running:
                memory = memory._replace(spent=memory.spent | {way.section.name})
        for detector in left:
            detection.vacate(self.railway, detector)
        return memory._replace(authorities=others)

    def approach(self, signal: str) -> str:
        post = self.layout.signals[signal]
        behind = post.straight(-post.heading)
        return behind.track if behind else ""

    def judge(self, memory: Memory, step: Step, watched: str) -> Memory | None:
        """Takes in a step that the engine has made. None means that nothing more is promised."""
        if type(step) is Order:
            memory = self._ordered(memory, step)
        elif type(step) is Vehicle:
            memory = _vehicle_moved(memory, step, self.state.vehicles)
        elif type(step) is Expire and step.kind != "points":
            lapsed = _expired(memory, step)
            if lapsed is None:
                return None
            memory = lapsed
        for event in self.railway.events:
            if type(event) is AspectChanged and event.signal in self._worked:
                memory = self._signal_changed(memory, event.signal)
            elif type(event) is PointsMoving and type(step) is Order:
                self._check_throw(step.command, event.points)
            elif type(event) is InstrumentChanged:
                memory = self._instrument_changed(memory, event)
        for authority in memory.authorities:
            self._check_held(authority)
            if authority.off:
                self._check_off(memory, authority, passed=type(step) is Advance)
        if len(memory.authorities) > 1:
            for at, one in enumerate(memory.authorities):
                for other in memory.authorities[:at]:
                    _check_apart(one, other)
                    _check_apart(other, one)
        if watched and self.state.aspects[watched] in OFF_ASPECTS:
            self._check_self_acting(self.ways.of(watched, self.railway.lie))
        return memory

    def _ordered(self, memory: Memory, step: Order) -> Memory:
        command, railway = step.command, self.railway
        if not self.state.key_in and isinstance(command, _NEEDS_KEY):
            raise BreachError("I11", "The panel obeys with the SM's key out.")
        for at, _, kind, name in self.state.timers:
            if kind in ("release", "control") and at - self.state.now < _HOLD_SECONDS:
                what = f"Route {name}" if kind == "release" else f"Crank handle {name}"
                cause = (
                    f"is freed {at - self.state.now} s after its signal is put back, not {_HOLD_SECONDS} s"
                )
                raise BreachError("I8" if kind == "release" else "I10", f"{what} {cause}.")
        if isinstance(command, c.ReleaseRoute):
            if not any(type(event) is CounterStepped for event in railway.events):
                raise BreachError("I8", f"The emergency release of signal {command.signal} is not counted.")
        elif isinstance(command, c.SetRoute):
            signal = railway.table.routes[command.route].signal
            if (
                signal == self.layout.signals[signal].place.calling_on
                and self.approach(signal) not in memory.standing
            ):
                raise BreachError("I12", f"Calling-on {signal} can be called for with no train at it.")
            return memory._replace(asked=memory.asked | {signal}, delayed=memory.delayed - {command.route})
        elif isinstance(command, c.MoveSlide):
            signals = {railway.station.slides[command.slide]}
            return memory._replace(asked=memory.asked | signals if command.pulled else memory.asked - signals)
        elif isinstance(command, c.CancelSignal):
            signals = {command.signal}
            return memory._replace(asked=memory.asked - signals, automatic=memory.automatic - signals)
        elif isinstance(command, c.AutoMode):
            signals = {command.signal}
            if command.on:
                return memory._replace(asked=memory.asked | signals, automatic=memory.automatic | signals)
            was_off = any(each.off and each.way.signal == command.signal for each in memory.authorities)
            return memory._replace(
                asked=memory.asked - signals if was_off else memory.asked,
                automatic=memory.automatic - signals,
            )
        return memory

    def _signal_changed(self, memory: Memory, signal: str) -> Memory:
        off, held = self.state.aspects[signal] in OFF_ASPECTS, memory.authorities
        if off == any(each.off and each.way.signal == signal for each in held):
            return memory
        if not off:
            return memory._replace(
                authorities=tuple(
                    each._replace(off=False) if each.way.signal == signal else each for each in held
                )
            )
        route = aspects.cleared_route(self.railway, signal)
        if route is None or signal not in memory.asked:
            raise BreachError("I7", f"Signal {signal} comes OFF by itself.")
        way = self.ways.of(signal, self.railway.lie)
        if way.flaw:
            raise BreachError("I1", f"Signal {signal} is OFF although {way.flaw}.")
        for number, _ in way.claims[0].points:
            if self.state.points[number].moving_until or self.state.points[number].ajar:
                raise BreachError("I1", f"Signal {signal} comes OFF before points {number} are set.")
        if way.movement == "calling-on" and route.name not in memory.delayed:
            raise BreachError("I12", f"Calling-on {signal} comes OFF without its delay.")
        kept = (each for each in held if each.way is not way or each.leg >= 0)
        return memory._replace(
            authorities=tuple(
                sorted((*kept, Authority(route.name, way)), key=lambda a: (a.leg < 0, a.route))
            ),
            asked=memory.asked if signal in memory.automatic else memory.asked - {signal},
            delayed=memory.delayed - {route.name},
        )

    def _instrument_changed(self, memory: Memory, event: InstrumentChanged) -> Memory:
        section, sections = self.layout.sections[event.section], self.state.sections
        if event.position == "train-on-line":
            return memory
        if section.counted and self.state.vehicles[section.name]:
            raise BreachError(
                "I15", f"The instrument shows section {section.name} free while it is occupied."
            )
        if event.position == "line-closed":
            home = self.layout.signals[section.signal] if section.inward else None
            for each in memory.authorities:
                if each.off and each.way.post is home:
                    raise BreachError(
                        "I15", f"Section {section.name} is closed while signal {each.way.signal} is OFF."
                    )
            return memory
        if section.twin and sections[section.twin].position != "line-closed":
            raise BreachError("I15", f"The single line to {section.neighbour} is given both ways at once.")
        for each in memory.authorities:
            if (
                each.way.section
                and each.way.section.name == section.twin
                and not self.railway.station.slide_count
            ):
                cause = f"while a train may be leaving on signal {each.way.signal}"
                raise BreachError("I15", f"Line Clear is given to {section.neighbour} {cause}.")
        return memory._replace(spent=memory.spent - {section.name})

    def _check_throw(self, command: c.Command, number: str) -> None:
        if isinstance(command, c.WorkPoints) or (isinstance(command, c.MovePoints) and command.emergency):
            return
        for end in self.layout.points[number]:
            if self.state.vehicles.get(end.track):
                raise BreachError("I9", f"Points {number} move with a vehicle on their track {end.track}.")

    def _check_held(self, authority: Authority) -> None:
        claim = authority.claim
        for number, lie in claim.points:
            points = self.state.points[number]
            if points.lies != lie or points.moving_until or points.ajar:
                raise BreachError(
                    "I2" if authority.off else "I3", f"Points {number} move {_when(authority)}."
                )
        for gate in claim.gates:
            if not self.state.gates_closed[gate]:
                raise BreachError("I6", f"Gate {gate} is open to the road {_when(authority)}.")

    def _check_off(self, memory: Memory, authority: Authority, *, passed: bool) -> None:
        way, state = authority.way, self.state
        off = f"Signal {way.signal} is OFF"
        if passed and authority.leg >= 0:
            raise BreachError("I7", f"Signal {way.signal} stays OFF behind the train.")
        for number, _ in way.claims[0].points:
            if state.points[number].blind:
                raise BreachError("I1", f"{off} although points {number} are not detected.")
        self._check_clear(way)
        for key in way.keys:
            if state.controls[key].stands != "in":
                raise BreachError("I6", f"{off} although the key of {key} is not locked in.")
        if way.line in state.blocked_lines:
            raise BreachError("I14", f"{off} for line {way.line}, which has a line block on it.")
        if (route := state.routes.get(authority.route)) and route.release_at:
            raise BreachError("I8", f"{off} while its route is being released.")
        if way.section:
            name, block = way.section.name, state.sections[way.section.name]
            if way.movement == "shunt":
                if block.position != "train-on-line":
                    raise BreachError("I15", f"{off} although section {name} is not blocked forward.")
            elif block.position != "line-clear" or name in memory.spent:
                raise BreachError("I15", f"{off} without an unused Line Clear for section {name}.")
            elif way.section.instrument == "token" and block.token == "instrument":
                raise BreachError("I15", f"{off} although no token of section {name} is out.")

    def _check_clear(self, way: Way) -> None:
        for track in way.must_be_clear:
            if self.state.vehicles[track]:
                raise BreachError("I5", f"Signal {way.signal} is OFF although {track} is occupied.")

    def _check_self_acting(self, way: Way) -> None:
        if way.flaw:
            raise BreachError("I1", f"Signal {way.signal} is OFF although {way.flaw}.")
        self._check_clear(way)
        self._check_held(Authority("", way))


def _when(authority: Authority) -> str:
    signal = authority.way.signal
    if authority.off:
        return f"while signal {signal} is OFF"
    if authority.leg >= 0:
        return f"in front of the train that has passed signal {signal}"
    return f"just after signal {signal} has gone back, when a train may be unable to stop"


def _vehicle_moved(memory: Memory, step: Vehicle, vehicles: Mapping[str, int]) -> Memory:
    if step.on:
        return memory._replace(standing=memory.standing | {step.track})

    def mimics_passage(way: Way) -> bool:
        """With only one track circuit to go by, nothing can tell its failure from the train itself."""
        if way.tracks[:1] != (step.track,):
            return False
        return len(way.tracks) == 1 or (
            way.movement != "main" and way.berth_from == 1 and vehicles[way.tracks[1]] > 0
        )

    kept = tuple(each for each in memory.authorities if each.leg >= 0 or not mimics_passage(each.way))
    return memory._replace(standing=memory.standing - {step.track}, authorities=kept)


def _expired(memory: Memory, step: Expire) -> Memory | None:
    """A full hold is taken as proof that the train has stopped."""
    name = step.names[0]
    if step.kind == "calling-on":
        return memory._replace(delayed=memory.delayed | {name})
    if step.kind == "overlap":
        return memory._replace(
            authorities=tuple(
                each._replace(at_rest=True)
                if each.route == name and each.leg >= each.way.berth_from
                else each
                for each in memory.authorities
            )
        )
    lapsed = [
        each
        for each in memory.authorities
        if not each.off and (each.route == name if step.kind == "release" else name in each.way.keys)
    ]
    if any(each.leg >= 0 for each in lapsed):
        return None
    return memory._replace(authorities=tuple(each for each in memory.authorities if each not in lapsed))


def _check_apart(one: Authority, other: Authority) -> None:
    first, second, mine, theirs = one.way, other.way, one.claim, other.claim
    leads_on = first.end is second.post and second.movement == "main"
    if leads_on and first.movement != "main" and one.off and other.off:
        cause = f"a {first.movement} move may not run through"
        raise BreachError("I4", f"Signals {first.signal} and {second.signal} are OFF together, but {cause}.")
    shared = mine.pieces & theirs.pieces
    if not leads_on and not (second.end is first.post and first.movement == "main"):
        shared = shared or mine.beyond & (theirs.pieces | theirs.beyond)
    if shared:
        raise BreachError(
            "I4", f"Routes {one.route} and {other.route} let two movements on to the same piece of line."
        )
