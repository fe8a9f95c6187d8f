"""How a careful Loco Pilot judges the road: where to stop next, and how fast to go until then."""

from collections.abc import Iterator
from dataclasses import dataclass

from interlocking.events import Aspect
from interlocking.lp_post.events import SIGNALS, CabMark, CabPaper
from interlocking.lp_post.view import CabPanel
from interlocking.motion import KMH, PERFORMANCE
from interlocking.station import ALL_STOP_SIGNALS
from interlocking.world import Yard
from rulebook.lp_post.papers import TO_PASS
from rulebook.procedures.fog import THICK_WEATHER_METRES
from rulebook.zones import ZONES
from scenarios.plan import Plan
from scenarios.posts.lp.memory import CabMemory
from scenarios.posts.lp.trip import kilometre_at

_MARGIN_SECONDS = 14  # time for a person to read a hint and act
_CREEP = 15
_FAR = 1e9
_AUTHORITIES = (*TO_PASS, "T/369(1)", "T/C 602", "T/D 912", "T/509", "T/510")
_PROMISES: dict[Aspect | None, Aspect] = {"green": "green", "double-yellow": "yellow"}
_TO_THE_GATE = "Approach the gate cautiously, at {speed} km/h."
_PAST_AT_ON = "Keep to {speed} km/h past a signal at ON."
_OVER_POINTS = "Keep to {speed} km/h until the whole train is clear of the points."
_CALLED_ON = "On a calling-on, keep to {speed} km/h and be ready to stop short of anything."


@dataclass(frozen=True, slots=True)
class Limit:
    start: float
    end: float
    speed: int
    why: str  # a format string over the speed


class Driver:
    def __init__(self, yard: Yard, plan: Plan, panel: CabPanel, memory: CabMemory) -> None:
        self.yard, self.panel, self.memory, self.train = yard, panel, memory, plan.trains[0]
        self.engine, self.now = PERFORMANCE[self.train.kind], panel.now
        self.thick = panel.visibility < THICK_WEATHER_METRES
        self.automatic = yard.layout.rear[self.train.direction].instrument == "automatic"
        self.standing = panel.standing_since is not None
        in_fog = 75 if plan.weather.fog_safe_devices else 60
        self.top = min(self.engine.top_speed, in_fog) if self.thick else self.engine.top_speed
        self.held = [
            each.paper for each in panel.papers if each.state == "accepted" and not self.fault_in(each.paper)
        ]

    def fault_in(self, paper: CabPaper) -> str:
        """Why this paper must go back, or ""."""
        station, signals, way = self.yard.station, self.yard.layout.signals, self.train.direction
        if paper.train != self.train.number:
            return "This paper is made out for another train. Hand it back."
        if not paper.signed or paper.countersigned is False:
            return "This paper is not signed. Hand it back."
        if any(name in signals and signals[name].heading != station.heading(way) for name in paper.signals):
            return "This paper names a signal of the other direction. Hand it back."
        if self.memory.in_team and not self._on_my_road(paper):
            return "This paper names no signal ahead of you. Hand it back."
        last = {self.yard.layout.ahead[way].signal, f"{self.train.origin}-LSS"}
        wanted = "T/369(3b)" if self.automatic else ZONES[station.zone].last_stop_authority[way == "DN"]
        if last & set(paper.signals) and paper.form not in (wanted, "T/C 602", "T/D 912", "Restart memo"):
            return "In this zone, this form is not the authority for a last stop signal. Hand it back."
        return ""

    def _on_my_road(self, paper: CabPaper) -> bool:
        if not paper.signals:
            return paper.form not in TO_PASS
        ahead = self.yard.layout.ahead[self.train.direction]
        met = (mark.name for mark in (*self.memory.passed, *self.panel.marks) if mark.kind in SIGNALS)
        home = self.yard.layout.rear[self.train.direction].signal
        return {*paper.signals} <= {*met, home, ahead.signal, ahead.ib_signal}

    def paper_for(self, signal: CabMark, *forms: str) -> bool:
        return any(signal.name in paper.signals and (not forms or paper.form in forms) for paper in self.held)

    def stood(self, mark: CabMark) -> int:
        """Seconds since the train stopped at it, or -1."""
        since = self.memory.at(f"stopped at {mark.name}")
        return self.now - since if since >= 0 else -1

    def gate_in_doubt(self, gate: CabMark) -> bool:
        signal = self.memory.last(*SIGNALS)
        at_on = signal is not None and signal.marker == "G" and not signal.off
        return at_on or any(paper.gate == gate.name for paper in self.held)

    def owes_a_stop_at_the_station(self) -> bool:
        gate, signal = self.memory.last("gate"), self.memory.last("gate-signal")
        return bool(gate and not gate.attended and signal and not signal.off)

    def _may_pass(self, signal: CabMark) -> bool:
        memory, stood = self.memory, self.stood(signal)
        if signal.hand == "red":
            return False
        if signal.off:
            return (
                not memory.has(f"steady {signal.name}") or self.now - memory.at(f"steady {signal.name}") >= 60
            )
        if signal.kind == "distant" or signal.calling_on:
            return stood >= 0
        if signal.marker in ("A", "G"):
            return stood >= (120 if self.panel.night else 60)
        if signal.kind == "ib":
            return memory.has(f"pass-signal {signal.name}") or (memory.has("phone-dead") and stood >= 300)
        if self.memory.in_team and not self.paper_for(signal, *_AUTHORITIES):
            return memory.has(f"pass-signal {signal.name}") and not signal.last
        if signal.last or self.paper_for(signal, "T/509", "T/510"):
            return self.paper_for(signal)
        return memory.has(f"pass-signal {signal.name}") or (signal.hand == "green" and self.paper_for(signal))

    def _signals(self) -> Iterator[tuple[CabMark, Aspect]]:
        """Each mark ahead, with the aspect that is seen or that the signal before it promises."""
        last = self.memory.last(*SIGNALS)
        believed = last.aspect if last else None
        for mark in self.panel.marks:
            if mark.kind in SIGNALS:
                believed = mark.aspect or _PROMISES.get(believed, "red")
            yield mark, believed or "red"

    def next_stop(self) -> tuple[CabMark, str] | None:
        for mark, believed in self._signals():
            if mark.kind in SIGNALS:
                if why := self._stop_for(mark, believed):
                    return mark, why
            elif mark.kind == "gate" and self.gate_in_doubt(mark) and mark.hand != "green":
                return mark, "Nobody is signalling you past the gate. Be ready to stop short of it."
            elif mark.kind in ("vehicles", "train", "dead-end") or (mark.kind, mark.hand) == ("flag", "red"):
                return mark, "The line ahead is not clear. Stop well short."
        return None

    def _stop_for(self, signal: CabMark, believed: Aspect) -> str:
        if self.stood(signal) < 0:
            if signal.kind == "starter" and self.train.halt:
                return "Your train is booked to stop here. Draw up to the Starter."
            if signal.kind == "starter" and self.owes_a_stop_at_the_station():
                return "Stop at this station, to report that the gateman was absent."
            if signal.kind == "home" and any(paper.form == "T/C 602" for paper in self.held):
                return "On T/C 602, stop outside the Home whatever it shows."
        if self.paper_for(signal, "T/D 912"):
            return ""
        if signal.seen:
            return (
                "" if self._may_pass(signal) else "You may not pass this signal as it stands. Draw up to it."
            )
        if signal.kind != "distant" and believed == "red":
            return "The next Stop signal may be ON. Be ready to stop at it."
        return ""

    def _limits_ahead(self) -> Iterator[Limit]:
        for mark, believed in self._signals():
            if mark.kind == "turnout" or (
                mark.kind == "home" and believed == "yellow" and (mark.route or not mark.seen)
            ):
                why = "A turnout may lie ahead. Be down to {speed} km/h for it."
                yield Limit(mark.at + 150 * (mark.kind == "home"), _FAR, 30, why)
            elif mark.kind == "gate" and self.gate_in_doubt(mark):
                yield Limit(mark.at - 200, _FAR, _CREEP, _TO_THE_GATE)
            elif mark.kind in ALL_STOP_SIGNALS and mark.seen and self._may_pass(mark):
                yield from self._beyond(mark, _FAR)
        way = self.train.direction
        for paper in self.held:
            homes = (mark for mark in (*self.memory.passed, *self.panel.marks) if mark.kind == "home")
            if paper.form == "T/D 912" and (home := next(homes, None)):
                why = "On T/D 912, keep to {speed} km/h over facing points."
                yield Limit(home.at, home.at + 300 + self.engine.length, 15, why)
            if paper.speed and paper.km_from is not None and paper.km_to is not None:
                origin = kilometre_at(self.yard, way, 0)
                scale = 1000 / (kilometre_at(self.yard, way, 1000) - origin)
                start, end = ((km - origin) * scale for km in (paper.km_from, paper.km_to))
                why = "Keep to the {speed} km/h of your caution order until the whole train is clear."
                yield Limit(start - 30, end + self.engine.length + 20, max(paper.speed, 10), why)
            elif paper.speed and not self.memory.has("passed home"):
                speed = paper.poor_view_speed if self.thick and paper.poor_view_speed else paper.speed
                yield Limit(
                    0, _FAR, max(speed, 10), "Your authority allows {speed} km/h. Keep a sharp look-out."
                )

    def _beyond(self, signal: CabMark, next_signal: float) -> Iterator[Limit]:
        over_points = Limit(signal.at, signal.end + self.engine.length + 20, 15, _OVER_POINTS)
        if signal.off:
            last = self.yard.layout.ahead[self.train.direction].signal
            if signal.kind == "starter" and any(last in paper.signals for paper in self.held):
                yield over_points
            if self.automatic and self.thick and signal.aspect != "green":
                speed = 30 if signal.aspect == "double-yellow" else 20
                yield Limit(signal.at, next_signal, speed, "In fog, keep to {speed} km/h after this aspect.")
        elif self.paper_for(signal, "T/D 912", "T/C 602"):
            return
        elif signal.kind in ("home", "starter"):
            yield Limit(signal.at, signal.at + self.engine.length + 20, 15, _PAST_AT_ON)
            yield over_points
            if signal.calling_on:
                yield Limit(signal.at, next_signal, _CREEP, _CALLED_ON)
        elif self.automatic:
            yield Limit(signal.at, next_signal, 10 if self.thick or signal.last else 15, _PAST_AT_ON)
        elif signal.marker == "G":
            yield Limit(signal.at, signal.at + 50, _CREEP, _TO_THE_GATE)
        elif signal.kind == "ib" and self.memory.has("phone-dead"):
            yield Limit(signal.at, _FAR, 8 if self.thick else 15, _PAST_AT_ON)

    def _limits_behind(self) -> Iterator[Limit]:
        last = self.memory.last(*ALL_STOP_SIGNALS)
        for mark in self.memory.passed:
            if mark.kind in ALL_STOP_SIGNALS:
                yield from self._beyond(mark, _FAR if mark is last else 0)
            elif mark.kind == "turnout":
                why = "Keep to {speed} km/h until the whole train is over the turnout."
                yield Limit(mark.at, mark.end + self.engine.length + 10, 30, why)
            elif mark.kind == "flag" and mark.name == "pointsman":
                yield Limit(mark.at, mark.at + self.engine.length, 15, _PAST_AT_ON)
            elif mark.kind == "detonators":
                why = "Detonators! Come down to {speed} km/h for 1.5 km, ready to stop."
                yield Limit(mark.at, mark.at + 1520, _CREEP, why)
            elif mark.kind == "gate" and self.panel.assistant_out:
                yield Limit(mark.at, _FAR, _CREEP, "Draw clear of the gate at {speed} km/h.")
        if any(mark.kind == "flag" for mark in self.panel.marks):
            yield Limit(0, _FAR, 15, "Pass the hand signal at {speed} km/h.")

    def room(self, down_to: int) -> float:
        """The distance in which to act on a lower speed ahead."""
        speed = self.top * KMH
        return max(speed**2 - (down_to * KMH) ** 2, 0) / (2 * self.engine.braking) + speed * _MARGIN_SECONDS

    def speed_now(self) -> tuple[int, str]:
        odometer = self.panel.odometer
        why = (
            "In fog, run at no more than {speed} km/h."
            if self.thick
            else "The road is clear. Run at {speed} km/h."
        )
        binding = [Limit(0, _FAR, self.top, why)]
        for limit in (*self._limits_ahead(), *self._limits_behind()):
            if limit.start - self.room(limit.speed) <= odometer < limit.end:
                binding.append(limit)
        lowest = min(binding, key=lambda limit: limit.speed)
        return lowest.speed, lowest.why.format(speed=lowest.speed)
