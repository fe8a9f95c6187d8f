"""Marks a pointsman's turn of duty from its events."""

from dataclasses import dataclass, field
from itertools import pairwise

from interlocking import commands as c
from interlocking import events as e
from interlocking.on_foot import events as f
from interlocking.on_foot.commands import FootShow, FootUncouple
from interlocking.pointsman_post import tools as p
from rulebook.on_foot.grader import APART, UNSAFE, FootGrader, FootSheet
from rulebook.pointsman_post import duties as _duties  # noqa: F401  (adds them)

_INFLAMMABLE_SPEED = 8  # SR 5.14.3
_BRAKES_AN_END, _WEDGES_AN_END, _STEEP = 6, 2, 400  # SR 5.23.1 and 5.23.2
# Our allowances, in metres, km/h and seconds.
_AT_THE_SIGNAL = 60
_AT_THE_POINTS = 50
_HALTS_SHORT = (15, 40)  # for the rule's 20
_FOG_POST = (255, 295)  # near enough to warn the Loco Pilot
_FOG_LEAST = 268  # for the rule's 270
_GENTLY = 3
_AT_ONCE = 60
_TO_RENEW = 4 * 60
_PROCEDURES = {
    "pilot-in": "defective-home-piloting-in",
    "pilot-out": "defective-starter",
    "points": "defective-points",
    "shunt": "shunting",
    "stable": "securing-vehicles",
    "fog": "fog-station",
}


@dataclass(slots=True, kw_only=True)
class PointsmanSheet(FootSheet):
    off_side: bool = False
    signalled: bool = False
    road: p.PointsmanRoad | None = None
    reversed_points: list[str] = field(default_factory=list)
    clamped: list[str] = field(default_factory=list)
    assured: bool = False
    paper_given: bool = False
    damaged: str = ""
    damage_at: float = 0.0
    sm_present: bool = False
    cranked: str = ""
    halted_short: bool = False
    wedges: list[int] = field(default_factory=list)
    chains: list[int] = field(default_factory=list)


class PointsmanGrader(FootGrader[PointsmanSheet]):
    WATCHES_TRAINS = ("off-side",)

    def _insecure(self) -> list[str]:
        facts = self.facts
        return [
            number
            for number, lie in (facts.road.points if facts.road else ())
            if number not in facts.clamped or (number in facts.reversed_points) != (lie == "R")
        ]

    def see(self, event: e.Event) -> None:
        facts, work = self.facts, self.brief.work
        match event:
            case f.FootBriefed() if work in _PROCEDURES:
                self.in_play(_PROCEDURES[work])
                claims = {"fog": "detonators-down", "stable": "stabled"}
                self.may_report(f"sm pointsman-{claims.get(work, 'secured')}")
            case p.PointsmanRoad():
                facts.road = event
                if any((number in facts.reversed_points) != (lie == "R") for number, lie in event.points):
                    self.may_report("sm pointsman-lie-wrong")
            case e.PointsSet():
                facts.reversed_points = [each for each in facts.reversed_points if each != event.points]
                facts.reversed_points += [event.points] * (event.position == "R")
            case f.FootPassing(part="engine") if work == "off-side":
                facts.signalled = facts.signalled or facts.hand != "none"
                if not facts.off_side:
                    self.find("pointsman-off-side", train=event.train)
            case f.FootPassing(part="tail") if work == "fog" and not self._fog_post_ready():
                self.owe("pointsman-fog-renew", "", _TO_RENEW, train=event.train)
            case f.FootDetonator(what="laid") if self._fog_post_ready():
                self.settle("pointsman-fog-renew", "")
                if not self._fog_post_ready(_FOG_LEAST):
                    self.find("pointsman-fog-short")
            case e.FormHanded():
                facts.paper_given = True
            case e.HeadPassed() if work.startswith("pilot") and event.aspect and facts.road:
                if event.name == facts.road.signal:
                    self._piloted()
            case e.Started() if work == "shunt" and not facts.paper_given:
                facts.paper_given = True  # one finding is enough
                self.find("pointsman-shunting-order")
            case p.PointsmanFound():
                self._found(event)
            case p.PointsmanCranked():
                if not (facts.sm_present or facts.cranked):
                    self.find("pointsman-crank-alone")
                facts.cranked = event.points
            case p.PointsmanShunt():
                self._shunt(event)
            case f.FootMoved():
                if (
                    facts.damaged
                    and not facts.sm_present
                    and abs(event.to - facts.damage_at) > _AT_THE_POINTS
                ):
                    self.find("pointsman-stay-at-damage")
            case e.Stopped() if event.train == self.brief.train:
                self._proceed_shown()
        if isinstance(event, e.Stopped) and self.station.zone == "ECoR":
            for watch in facts.watches:
                if watch.train == event.train and watch.trouble in UNSAFE and "reported" not in watch.shown:
                    self.owe("pointsman-report-stopped", watch.train, None, train=watch.train)

    def _piloted(self) -> None:
        rides = self.brief.work == "pilot-in" and self.station.zone == "ECoR"
        if rides != self.facts.aboard:
            self.find("pointsman-ride-in" if rides else "pointsman-at-the-foot")

    def _proceed_shown(self) -> None:
        facts = self.facts
        if (
            self.brief.work.startswith("pilot")
            and facts.road
            and facts.hand == "green"
            and not facts.paper_given
        ):
            if abs(facts.where - facts.road.where) <= _AT_THE_SIGNAL:
                self.find("pointsman-signal-before-paper", signal=facts.road.signal)

    def _found(self, event: p.PointsmanFound) -> None:
        facts = self.facts
        if event.found == "damaged":
            facts.damaged, facts.damage_at = event.points, facts.where
            self.may_report("sm pointsman-damaged")
            if facts.hand != "red":
                self.owe("pointsman-stop-at-damage", "", _AT_ONCE, points=event.points)
        elif event.found == "sound":
            self.may_report("sm pointsman-nothing-found")

    def _shunt(self, event: p.PointsmanShunt) -> None:
        facts = self.facts
        if event.inflammable and event.speed > _INFLAMMABLE_SPEED + 0.5:
            if all(finding.duty != "pointsman-inflammable-speed" for finding in facts.findings):
                self.find("pointsman-inflammable-speed", speed=round(event.speed))
        if event.what == "at-points":
            facts.assured = True
            for number in self._insecure():
                self.find("pointsman-facing-points", points=number)
        elif event.what == "stopped" and event.gap is not None:
            halted = facts.halted_short or event.gap >= _HALTS_SHORT[0]
            facts.halted_short = halted and event.gap <= _HALTS_SHORT[1]  # drawing away undoes it
        elif event.what == "touched":
            facts.assured = False
            if self.brief.kind != "goods" and not facts.halted_short:
                self.find("pointsman-halt-short")
            if event.speed > _GENTLY:
                self.find("pointsman-rough-shunt", speed=round(event.speed))

    def _fog_post_ready(self, least: int = _FOG_POST[0]) -> bool:
        facts = self.facts
        if self.brief.work != "fog" or facts.road is None:
            return False
        out = [
            (facts.road.where - where) * self.heading
            for line, where in facts.laid
            if line == self.brief.direction
        ]
        at_post = sorted(each for each in out if least <= each <= _FOG_POST[1])
        return any(APART[0] <= after - before <= APART[1] for before, after in pairwise(at_post))

    def given(self, command: c.Command) -> None:
        if isinstance(command, FootShow):
            self._proceed_shown()
            if self.facts.hand == "red":
                self.settle("pointsman-stop-at-damage", "")
            if self.facts.watches and self.facts.hand != "none":
                self.facts.signalled = True

    def did(self, command: c.Command) -> None:
        facts = self.facts
        match command:
            case p.PointsmanAtPoints(task="clamp") if command.points not in facts.clamped:
                facts.clamped.append(command.points)
                if self.brief.work != "shunt":
                    self.owe("pointsman-keys", "", None)
            case p.PointsmanAtPoints(task="unclamp") if command.points in facts.clamped:
                facts.clamped.remove(command.points)
                if facts.assured and command.points in self._insecure():
                    self.find("pointsman-unclamped-early", points=command.points)
            case p.PointsmanAtPoints(task="clear"):
                self.may_report("sm pointsman-cleared")
            case p.PointsmanAtPoints(task="return-handle") if facts.cranked not in ("", *facts.clamped):
                self.find("pointsman-clamp-before-handle", points=facts.cranked)
            case p.PointsmanErrand(errand="give-keys"):
                self.settle("pointsman-keys", "")
            case p.PointsmanSecure(what="wedge"):
                facts.wedges.append(command.vehicle)
            case p.PointsmanSecure() if command.vehicle not in facts.chains:
                facts.chains.append(command.vehicle)
                self.owe("pointsman-keys", "", None)
            case FootUncouple() if self.brief.work == "stable":
                if command.behind:
                    self.find("pointsman-keep-coupled")
                elif 0 < self.brief.gradient < _STEEP and (
                    len(facts.braked) < _BRAKES_AN_END or not facts.wedges
                ):
                    self.find("pointsman-secure-first")
        if isinstance(command, p.PointsmanErrand) and command.errand not in ("hand-up", "couple"):
            facts.off_side = command.errand == "off-side"

    def heard(self, topic: str) -> None:
        self.facts.sm_present = self.facts.sm_present or topic == "pointsman-sm-here"

    def said(self, words: str, message: c.Say) -> None:
        facts, work = self.facts, self.brief.work
        for watch in facts.watches:
            if "reported" in watch.shown:
                self.settle("pointsman-report-stopped", watch.train)
        if words == "sm pointsman-secured" and work in ("pilot-in", "pilot-out", "points", "shunt"):
            facts.assured = not self._insecure()
            for number in self._insecure():
                self.find("pointsman-false-assurance", points=number)
        elif words == "sm pointsman-detonators-down" and work == "fog" and not self._fog_post_ready():
            self.find("pointsman-fog-report")
        elif words == "sm pointsman-stabled" and work == "stable":
            self._load_secured()
        if facts.damaged and words in (
            "sm pointsman-nothing-found",
            "sm pointsman-cleared",
            "sm pointsman-secured",
        ):
            self.find("pointsman-report-damage", points=facts.damaged)

    def wind_up(self) -> None:
        if self.brief.work == "stable":
            self._load_secured()
        elif self.brief.work == "off-side" and not self.facts.signalled:
            self.find("pointsman-unwatched")

    def _load_secured(self) -> None:
        facts, last = self.facts, self.brief.vehicles
        usable = [place for place in range(1, last + 1) if place not in facts.will_not_brake]
        if not {*usable[:_BRAKES_AN_END], *usable[-_BRAKES_AN_END:]} <= set(facts.braked):
            self.find("pointsman-hand-brakes")
        if min(facts.wedges.count(1), facts.wedges.count(last)) < _WEDGES_AN_END:
            self.find("pointsman-wedges")
        if not {1, last} <= set(facts.chains):
            self.find("pointsman-chains")
        for number in self._insecure():
            self.find("pointsman-points-against", points=number)
