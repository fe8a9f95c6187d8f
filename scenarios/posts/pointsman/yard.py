"""The scenes in the yard: piloting, failed points, shunting and stabling."""

from dataclasses import dataclass, field

from interlocking import commands as c
from interlocking import events as e
from interlocking import gear
from interlocking.control_table import Route
from interlocking.office import walking_time
from interlocking.on_foot import events as fe
from interlocking.on_foot import rakes
from interlocking.on_foot import state as fs
from interlocking.on_foot.commands import FootShow
from interlocking.on_foot.work import places, whereabouts
from interlocking.pointsman_post import tools as p
from interlocking.pointsman_post.work import bring_together, condition, gap_to_target, handle_for
from interlocking.station import Position
from rulebook.wording import in_words
from scenarios.colleagues.base import Stage
from scenarios.dice import Dice
from scenarios.posts.on_foot import make_up, way_in, way_out
from scenarios.posts.pointsman.trains import PointsmanScene

_SHUNTING = 15  # km/h: GR 5.13(3)
# Our estimates, in km/h, metres and seconds.
_SLOWLY, _COUPLING, _SMASHES = 5, 2, 7
_AT_THE_FOOT = 40
_GAPS = (150, 85, 28, 8)  # at which skipping ahead stops
_FOR_THE_KEYS = 15 * 60


@dataclass(slots=True)
class PointsmanYardScene(PointsmanScene):
    road: dict[str, Position] = field(default_factory=dict)
    signal: str = ""

    def order_road(
        self, stage: Stage, signal: str, road: dict[str, Position], *, work_them: bool = True
    ) -> None:
        """The Station Master sets the points, but may leave the first of them lying the wrong way."""
        self.signal, self.road = signal, road
        for index, (number, lie) in enumerate(road.items() if work_them else ()):
            mistaken = index == 0 and self.wrong == "lie-wrong"
            stage.perform(self.post, c.MovePoints(number, ("N" if lie == "R" else "R") if mistaken else lie))
        for lie, topic in (("R", "pointsman-reverse"), ("N", "pointsman-normal")):
            if numbers := tuple(number for number in road if road[number] == lie):
                self.say(stage, topic, after=9, points=numbers)
        self.after(stage, 8, "road")

    def worked(self, stage: Stage, route: Route) -> dict[str, Position]:
        return {n: lie for n, lie in route.points.items() if n not in stage.railway.station.keyed_points}

    def is_secured(self, stage: Stage) -> bool:
        points = stage.railway.state.points
        return all(points[number].clamped and points[number].lies == lie for number, lie in self.road.items())

    def site(self, stage: Stage) -> float:
        known = places(stage.railway, self.kit(stage))
        return max((known[gear.points(number)] for number in self.road), key=abs)

    def on_cue(self, stage: Stage, cue: str) -> None:
        if cue == "road":
            where = stage.railway.layout.signals[self.signal].chainage
            self.emit(stage, p.PointsmanRoad(stage.now, self.signal, where, tuple(self.road.items())))
        else:
            self.cued(stage, cue)

    def on_said(self, stage: Stage, words: str, message: c.Say) -> None:
        if words != "sm pointsman-lie-wrong" or self.work == "points":
            self.told_that(stage, words)
            return
        points = stage.railway.state.points
        wrong = [number for number, lie in self.road.items() if points[number].lies != lie]
        if any(points[number].clamped for number in wrong):
            self.say(stage, "pointsman-unclamp-first")
            return
        for number in wrong:
            stage.perform(self.post, c.MovePoints(number, self.road[number]))
        self.say(stage, "pointsman-reset", after=10)

    def cued(self, stage: Stage, cue: str) -> None:
        pass

    def told_that(self, stage: Stage, words: str) -> None:
        self.say(stage, "understood")


@dataclass(slots=True)
class PointsmanPilotScene(PointsmanYardScene):
    written: bool = False

    def set_up(self, stage: Stage) -> None:
        railway, train = stage.railway, stage.plan.trains[0]
        self.brief(stage, train, own=train.number)
        route, vehicles = way_in(railway.yard, train.direction, loop=True), make_up(stage.plan, train)
        if self.work == "pilot-in":
            home = railway.layout.signals[route.signal]
            self.run_in(stage, train, vehicles, home.chainage - home.heading * 1500, 25)
        else:
            self.stand_in_loop(stage, train, vehicles)
            route = way_out(railway.yard, train.direction, route.exit_signal)[1]
        stage.perform(c.MAINTAINER, c.SetFault(route.signal, "will-not-clear"))
        self.say(stage, f"pointsman-{self.work}", train=train.number, gear=route.signal)
        if calling_on := railway.layout.signals[route.signal].place.calling_on:  # or it would be used instead
            stage.perform(c.MAINTAINER, c.SetFault(calling_on, "will-not-clear"))
            self.say(stage, "pointsman-no-calling-on", after=6)
        self.order_road(stage, route.signal, self.worked(stage, route))

    def told_that(self, stage: Stage, words: str) -> None:
        checks = words == "sm pointsman-secured" and not self.written
        self.say(stage, "pointsman-coming" if checks else "understood")
        if checks:
            self.after(stage, 2 * walking_time(0, self.site(stage)), "inspected")

    def cued(self, stage: Stage, cue: str) -> None:
        train = stage.plan.trains[0]
        if self.written:
            return
        if not self.is_secured(stage):
            self.say(stage, "pointsman-not-secured", after=1)
            return
        self.written, line = True, way_in(stage.railway.yard, train.direction, loop=True).line
        if self.work == "pilot-out":
            self.signal_out(stage, train.direction, self.signal, with_starter=False)
        what, words = (
            "Home" if self.work == "pilot-in" else "Starter",
            in_words(int(line)) if line.isdigit() else line,
        )
        form = c.WriteForm(
            "T/369(3b)",
            train.number,
            train.direction,
            self.signal,
            what,
            tuple(self.road),
            line,
            words,
            signed=True,
        )
        stage.perform(self.post, form)
        self.say(stage, "pointsman-paper-ready", after=1)

    def on_tick(self, stage: Stage) -> None:
        railway, kit = stage.railway, self.kit(stage)
        near = abs(whereabouts(railway, kit) - railway.layout.signals[self.signal].chainage) <= _AT_THE_FOOT
        shown = fs.legible(railway, kit) if near else "none"
        hand: c.Hand = "green" if shown == "green" else "red" if shown == "red" else "none"
        if hand != railway.state.hand_signals.get(self.signal, "none"):
            stage.perform(self.post, c.ShowHandSignal(self.signal, hand))

    def on_event(self, stage: Stage, event: e.Event) -> None:
        if (isinstance(event, e.Stopped) and event.line and self.work == "pilot-in") or (
            isinstance(event, e.TailPassed) and event.place == "advanced" and self.work == "pilot-out"
        ):
            self.after(stage, 1, "over")


@dataclass(slots=True)
class PointsmanPointsScene(PointsmanYardScene):
    """The facing points to the loop fail: a stone, a broken rod, or else the motor."""

    cranking: bool = False
    sm_coming: bool = False
    signalled: bool = False

    @property
    def failed(self) -> str:
        return next(iter(self.road))

    def set_up(self, stage: Stage) -> None:
        railway, train = stage.railway, stage.plan.trains[0]
        self.brief(stage, train, own=train.number)
        route = way_in(railway.yard, train.direction, loop=True)
        home, number = railway.layout.signals[route.signal], route.facing[0]
        self.run_in(stage, train, make_up(stage.plan, train), home.chainage - home.heading * 400, 25)
        self.say(stage, "pointsman-examine", train=train.number, points=(number,))
        if self.wrong == "stone":
            stage.perform(c.MAINTAINER, c.SetFault(gear.points(number), "obstructed"))
        self.tools(stage).damaged = number if self.wrong == "damaged" else ""
        self.order_road(stage, route.signal, {number: route.points[number]}, work_them=self.wrong == "stone")

    def _come_out(self, stage: Stage) -> None:
        if not self.sm_coming:
            self.sm_coming = True
            self.after(stage, walking_time(0, self.site(stage)), "here")

    def _signal(self, stage: Stage, topic: str) -> None:
        if not self.signalled:
            self.signalled = True
            self.routes.append(way_in(stage.railway.yard, stage.plan.trains[0].direction, loop=True).name)
        self.say(stage, topic)

    def told_that(self, stage: Stage, words: str) -> None:
        railway, handle = stage.railway, handle_for(stage.railway, self.failed)
        looked = words in ("sm pointsman-cleared", "sm pointsman-nothing-found")
        if words == "sm pointsman-damaged":
            self.say(stage, "pointsman-coming")
            self._come_out(stage)
        elif looked and condition(railway, self.tools(stage), self.failed) == "stone":
            self.say(stage, "pointsman-still-failed")
        elif looked and self.wrong:
            self._signal(stage, "pointsman-answering")
        elif looked and not self.cranking:
            self.cranking = True
            stage.perform(self.post, c.WorkControl(handle, transmit=True))
            self.say(stage, "pointsman-crank")
            self._come_out(stage)
        elif words != "sm pointsman-secured" or not self.cranking:
            self.say(stage, "understood")
        elif not self.is_secured(stage):
            self.say(stage, "pointsman-not-secured")
        elif stage.perform(self.post, c.WorkControl(handle, transmit=False)):
            self.say(stage, "pointsman-handle-out")
        else:
            self._signal(stage, "pointsman-signalling")

    def cued(self, stage: Stage, cue: str) -> None:
        self.tools(stage).sm_at = self.site(stage)
        self.say(stage, "pointsman-sm-here", after=1)
        if self.wrong == "damaged":
            self.after(stage, 20, "over")

    def on_event(self, stage: Stage, event: e.Event) -> None:
        if isinstance(event, e.Stopped) and event.line:
            self.after(stage, 1, "over")
        elif isinstance(event, e.HeadPassed) and event.place == "home" and self.wrong == "damaged":
            stage.railway.state.points[self.failed].ajar = True  # the broken rod lets a tongue swing
        elif isinstance(event, e.Acted) and self.wrong == "damaged":
            if fs.legible(stage.railway, self.kit(stage)) == "red":
                self._come_out(stage)


@dataclass(slots=True)
class PointsmanShuntScene(PointsmanYardScene):
    """An engine propels one vehicle on to a train in the loop. It moves only as it is signalled."""

    inflammable: bool = False
    wanted: int = 0  # km/h, towards the standing train
    driven: int = 0
    fastest: float = 0.0
    past_points: bool = False
    gap: float = 1e6
    TICK = 1

    def set_up(self, stage: Stage) -> None:
        railway, (engine, train) = stage.railway, stage.plan.trains
        self.brief(stage, train, own=engine.number, vehicles=1)
        kit, route = self.tools(stage), self.stand_in_loop(stage, train, make_up(stage.plan, train))
        kit.target, kit.watched[train.number] = train.number, 2
        self.say(stage, "pointsman-shunt", train=engine.number)
        self.order_road(stage, route.signal, {route.facing[0]: route.points[route.facing[0]]})
        kind: fs.VehicleKind = "tanker" if self.inflammable else "wagon" if train.kind == "goods" else "coach"
        vehicles, heading = [fs.FootVehicle(0, "engine"), fs.FootVehicle(1, kind)], self._heading(stage)
        rakes.put_on_line(
            railway, kit, engine.number, "engine", train.direction, vehicles, self.site(stage) - heading * 40
        )
        kit.rakes[engine.number].facing = -heading
        reason = "Attach one vehicle to the rear of the train in the loop"
        stage.perform(self.post, c.WriteForm("T/806", engine.number, reason=reason, signed=True))

    def _heading(self, stage: Stage) -> int:
        return stage.railway.station.heading(stage.plan.trains[1].direction)

    def _leading_end(self, stage: Stage) -> float:
        kit = self.kit(stage)
        return rakes.ends_of(stage.railway, kit.train, kit.rakes[kit.train])[1]

    def _report(self, stage: Stage, what: p.ShuntStage, speed: float) -> None:
        gap = gap_to_target(stage.railway, self.tools(stage))
        self.emit(stage, p.PointsmanShunt(stage.now, what, speed, gap, self.inflammable))

    def on_event(self, stage: Stage, event: e.Event) -> None:
        kit = self.kit(stage)
        if isinstance(event, e.Acted) and isinstance(event.command, FootShow):
            speed = _SLOWLY if kit.slowly else _SHUNTING
            away = (
                1
                if (self._leading_end(stage) - whereabouts(stage.railway, kit)) * self._heading(stage) > 0
                else -1
            )
            moves = {"green-up-down": away * speed, "green-across": -away * speed, "couple": _COUPLING}
            self.wanted = moves.get(fs.legible(stage.railway, kit), 0)
        elif isinstance(event, e.Stopped) and event.train == kit.train:
            self._report(stage, "stopped", self.fastest)
            self.fastest = 0.0
        elif isinstance(event, fe.FootDone) and event.job == p.PointsmanErrand("couple"):
            self.after(stage, 3, "over")

    def on_tick(self, stage: Stage) -> None:
        railway, kit, heading = stage.railway, self.tools(stage), self._heading(stage)
        shunt, leading, gap = (
            railway.state.trains[kit.train],
            self._leading_end(stage),
            gap_to_target(railway, kit),
        )
        speed, beyond = rakes.speed_of(railway, shunt), (leading - self.site(stage)) * heading
        self.fastest = max(self.fastest, speed)
        if beyond > -3 and not self.past_points:
            self._report(stage, "at-points", self.fastest)
        self.past_points = beyond > -3
        if gap is not None and shunt.moving and shunt.heading == heading:
            if gap <= speed / 3.6 + 0.6 and speed < _SMASHES:
                self._report(stage, "touched", speed)
                bring_together(railway, kit, gap)
                self.wanted, gap = 0, 0.0
            elif any(gap <= mark < self.gap for mark in _GAPS):
                self._report(stage, "closing", self.fastest)
        self.gap = self.gap if gap is None else gap
        out_of_sight = abs(leading - whereabouts(railway, kit)) > fs.sight(railway.state.weather)
        at_limit = (beyond > 650 or self.gap < 0.6) if self.wanted > 0 else beyond < -60
        if out_of_sight or at_limit:
            self.wanted = 0
        self._drive(stage, heading)

    def _drive(self, stage: Stage, heading: int) -> None:
        shunt = stage.railway.state.trains[self.kit(stage).train]
        post, turns = c.loco_pilot(shunt.number), self.wanted * heading * shunt.heading < 0
        if turns and not shunt.moving:
            stage.perform(post, c.Reverse(shunt.number))
        speed = 0 if turns and shunt.moving else self.wanted
        if speed != self.driven:
            self.driven = speed
            stage.perform(post, c.Drive(shunt.number, abs(speed)))


@dataclass(slots=True)
class PointsmanStableScene(PointsmanYardScene):
    gradient: int = 0
    reported_at: int = 0

    def set_up(self, stage: Stage) -> None:
        train, dice = stage.plan.trains[0], Dice(stage.plan.seed)
        vehicles = make_up(stage.plan, train, dice.between("wagons", 24, 34), van=False)
        vehicles[-1].mark, last = "none", len(vehicles) - 1
        falls_to_the_rear = -stage.railway.station.heading(train.direction) * self.gradient
        self.brief(stage, train, own=train.number, vehicles=last, gradient=falls_to_the_rear)
        if self.wrong == "brake-broken":
            vehicles[dice.pick("broken", (2, 4, 6, last - 1, last - 4))].brake_broken = True
        route = self.stand_in_loop(stage, train, vehicles)
        self.say(stage, "pointsman-stable", train=train.number)
        self.order_road(
            stage, route.signal, {route.facing[0]: "N" if route.points[route.facing[0]] == "R" else "R"}
        )

    def told_that(self, stage: Stage, words: str) -> None:
        coupled = words == "sm pointsman-stabled" and len(self.kit(stage).rakes) == 1
        self.say(stage, "pointsman-engine-on" if coupled else "understood")
        if words == "sm pointsman-stabled" and not coupled:
            self.reported_at = self.reported_at or stage.now

    def on_tick(self, stage: Stage) -> None:
        kit, trains = self.tools(stage), stage.railway.state.trains
        settled = all(
            not trains[name].moving and (not rake.air_until or rakes.is_held(kit, rake))
            for name, rake in rakes.on_the_line(stage.railway, kit)
        )
        if self.reported_at and settled and (not kit.keys or stage.now > self.reported_at + _FOR_THE_KEYS):
            self.after(stage, 3, "over")
