"""A guard's Loco Pilot, and the scenes in which their train starts, runs through or arrives."""

from dataclasses import dataclass

from interlocking import commands as c
from interlocking import events as e
from interlocking.guard_post import van as g
from interlocking.guard_post.work import van_of
from interlocking.on_foot import events as fe
from interlocking.on_foot import rakes
from interlocking.on_foot import state as fs
from interlocking.on_foot.commands import FootShow
from interlocking.on_foot.work import whereabouts
from scenarios.colleagues.base import Stage
from scenarios.plan import PlannedTrain
from scenarios.posts.foot_scene import FootScene
from scenarios.posts.on_foot import PASSING_SPEED, make_up, way_in

# Our estimates, in seconds and metres.
_LOOKS_BACK = 25
_STATION_SEEN = 300
_AXLE_LASTS = 110
_TO_MEND = 180


@dataclass(slots=True)
class GuardScene(FootScene):
    wagons: int = 45
    waiting: bool = False  # the Loco Pilot wants the guard's signal to start
    exchanged: bool = False
    pulling_up: bool = False  # he is stopping, because the guard has told him to or has not answered

    def own(self, stage: Stage) -> PlannedTrain:
        return stage.plan.trains[0]

    def van(self, stage: Stage) -> g.GuardKit:
        return van_of(self.kit(stage))

    def heading(self, stage: Stage) -> int:
        return stage.railway.station.heading(self.own(stage).direction)

    def is_moving(self, stage: Stage) -> bool:
        train = stage.railway.state.trains.get(self.own(stage).number)
        return train is not None and train.moving

    def lp_says(self, stage: Stage, topic: str, after: int = 3, gear: str = "") -> None:
        self.say(stage, f"guard-lp-{topic}", by=c.loco_pilot(self.own(stage).number), after=after, gear=gear)

    def take_charge(self, stage: Stage, *, gradient: int = 0, line: str = "") -> list[fs.FootVehicle]:
        """Gives the guard a van and a briefing. The caller puts the vehicles on the line."""
        train = self.own(stage)
        vehicles = make_up(stage.plan, train, self.wagons)
        van = len(vehicles) - 1
        stage.railway.state.kits[self.person] = g.GuardKit(
            train=train.number,
            rides_on=van,
            gradient=gradient,
            aboard=self.work != "start",
            detonators=g.DETONATORS,
        )
        brief = fe.FootBriefed(
            stage.now, self.work, train.number, train.kind, train.direction, van, abs(gradient), line
        )
        self.emit(stage, brief)
        self.put_mark(stage, vehicles[-1], train.tail)
        self.set_gauges(stage, 4.8, 5.8)
        return vehicles

    def put_mark(self, stage: Stage, vehicle: fs.FootVehicle, mark: c.TailMark) -> None:
        vehicle.mark = mark
        self.emit(stage, g.GuardMarked(stage.now, vehicle.place, mark))

    def put_trouble(self, stage: Stage, vehicle: fs.FootVehicle, trouble: fs.Trouble) -> None:
        vehicle.trouble = trouble
        self.emit(stage, g.GuardTrouble(stage.now, vehicle.place, trouble))

    def set_gauges(self, stage: Stage, brake_pipe: float, feed_pipe: float) -> None:
        van = self.van(stage)
        van.brake_pipe, van.feed_pipe = brake_pipe, feed_pipe
        self.emit(stage, g.GuardGauges(stage.now, brake_pipe, feed_pipe))

    def vehicles(self, stage: Stage) -> list[fs.FootVehicle]:
        kit = self.kit(stage)
        own = (each for name, rake in kit.rakes.items() if rakes.is_own(kit, name) for each in rake.vehicles)
        return sorted(own, key=lambda vehicle: vehicle.place)

    def lp_sees(self, stage: Stage) -> str:
        railway, kit = stage.railway, self.kit(stage)
        engine = rakes.locate(railway, kit, 0)
        near = engine and abs(engine[2] - whereabouts(railway, kit)) <= fs.sight(railway.state.weather)
        return fs.legible(railway, kit) if near else "none"

    def pull_up(self, stage: Stage) -> None:
        if self.is_moving(stage):
            self.pulling_up = True
            self.hold(stage, self.own(stage).number)

    def valve_opened(self, stage: Stage) -> None:
        self.pull_up(stage)

    def pulled_up(self, stage: Stage) -> None:
        if any(vehicle.trouble for vehicle in self.vehicles(stage)):
            self.after(stage, 10, "over")
        else:
            self.await_signal(stage, "waiting")

    def await_signal(self, stage: Stage, topic: str) -> None:
        self.waiting = True
        self.lp_says(stage, topic, after=1)

    def right_away(self, stage: Stage) -> None:
        """The guard has given the starting signal, and the Loco Pilot has seen or heard it."""
        if self.waiting and self.van(stage).valve_open:
            self.lp_says(stage, "valve")
        elif self.waiting:
            self.waiting = self.exchanged = self.van(stage).red_to_engine = False
            self.lp_says(stage, "starting", after=1)
            self.after(stage, 5, "start")
        elif self.work in ("start", "held") and not self.is_moving(stage):
            self.lp_says(stage, "signal-on")

    def under_way(self, stage: Stage) -> None:
        """Signals have been exchanged after a start."""
        self.after(stage, 20, "over")

    def on_event(self, stage: Stage, event: e.Event) -> None:
        command = event.command if isinstance(event, e.Acted) else None
        if isinstance(command, g.GuardValve) and command.open:
            self.valve_opened(stage)
        elif isinstance(command, FootShow):
            seen, alone = self.lp_sees(stage), all(stands == 2 for stands in self.kit(stage).watched.values())
            if seen == "green" and not self.is_moving(stage):
                self.right_away(stage)
            elif seen == "red" and alone:
                self.pull_up(stage)
            self.exchanged = self.exchanged or (seen in ("green", "green-across") and self.is_moving(stage))
        elif isinstance(event, fe.FootStood) and event.train == self.own(stage).number and self.pulling_up:
            self.pulling_up = False
            self.pulled_up(stage)
        self.happened(stage, event)

    def on_said(self, stage: Stage, words: str, message: c.Say) -> None:
        if words == "lp guard-right-away" and not self.is_moving(stage):
            self.right_away(stage)
        elif words in ("lp guard-right-away", "lp guard-all-right"):
            self.exchanged = self.is_moving(stage)
        elif words in ("lp guard-stop", "lp guard-fire"):
            self.pull_up(stage)
        elif words == "lp guard-send-assistant":
            self.lp_says(stage, "assistant-gone" if self.can_spare_assistant(stage) else "no-assistant")
        elif message.to == "sm" and message.topic.startswith("guard-") and message.topic != "guard-complete":
            self.say(stage, "understood")
        self.told_that(stage, words, message)

    def on_cue(self, stage: Stage, cue: str) -> None:
        if cue == "start":
            self.release(stage, self.own(stage).number, PASSING_SPEED)
            self.after(stage, _LOOKS_BACK, "look-back")
        elif cue not in ("look-back", "look-again"):
            self.cued(stage, cue)
        elif self.exchanged or self.lp_sees(stage) in ("green", "green-across"):
            self.under_way(stage)
        elif cue == "look-back":
            self.lp_says(stage, "calls", after=1)
            self.after(stage, _LOOKS_BACK, "look-again")
        else:
            self.pull_up(stage)

    def can_spare_assistant(self, stage: Stage) -> bool:
        return False

    def happened(self, stage: Stage, event: e.Event) -> None:
        """For the scene's own part, after the Loco Pilot's usual one. So are `told_that` and `cued`."""

    def told_that(self, stage: Stage, words: str, message: c.Say) -> None:
        pass

    def cued(self, stage: Stage, cue: str) -> None:
        pass


@dataclass(slots=True)
class GuardStationScene(GuardScene):
    """Starting from the loop, or running through on the main line."""

    clears: int = 0
    beside: str = ""  # what is wrong with a train on the adjacent line
    station: str = "ahead"  # then "in sight", "passed"

    def set_up(self, stage: Stage) -> None:
        train, heading, vehicles = self.own(stage), self.heading(stage), self.take_charge(stage)
        if self.work == "start":
            self._to_take_over(stage, vehicles)
            return
        if self.wrong == "hot-axle":
            self.put_trouble(stage, vehicles[3], "hot-axle")
        self.run_in(stage, train, vehicles, -heading * 2600, PASSING_SPEED)
        self.signal_through(stage, train.direction)
        for other in stage.plan.trains[1:2]:
            self.go_by(stage, other, -heading * 2000, self.beside)

    def _to_take_over(self, stage: Stage, vehicles: list[fs.FootVehicle]) -> None:
        dark = fs.needs_lamp(stage.railway.state.weather)
        unsuited: c.TailMark = "board" if dark else "none"
        self.put_mark(stage, vehicles[-1], unsuited)
        if self.wrong == "open-door":
            self.put_trouble(stage, vehicles[len(vehicles) // 3], "open-door")
        pressures = {"low-pressure": (4.4, 5.5), "low-feed": (4.8, 5.4), "just-short": (4.7, 5.7)}
        self.set_gauges(stage, *pressures.get(self.wrong, (4.8, 5.8)))
        self.stand_in_loop(stage, self.own(stage), vehicles)
        self.hold(stage, self.own(stage).number)
        kit = self.kit(stage)
        kit.start = kit.to = rakes.standing(stage.railway, kit, kit.rides_on)[2]
        self.after(stage, self.clears * 60, "signal")

    def told_that(self, stage: Stage, words: str, message: c.Say) -> None:
        van = self.van(stage)
        if words == "lp guard-pressure-low" and min(van.brake_pipe + 1, van.feed_pipe) < 5.75:
            self.after(stage, _TO_MEND, "mended")
        elif words == "lp guard-pressure-low":
            self.lp_says(stage, "no-leak", after=_TO_MEND)

    def cued(self, stage: Stage, cue: str) -> None:
        train = self.own(stage)
        if cue == "signal":
            starter = way_in(stage.railway.yard, train.direction, loop=True).exit_signal
            self.signal_out(stage, train.direction, starter)
            self.after(stage, 20, "off")
        elif cue == "off":
            self.await_signal(stage, "signal-off")
        elif cue == "mended":
            self.set_gauges(stage, 4.8, 5.8)
            self.lp_says(stage, "leak-mended", after=1)
        elif cue == "axle" and self.is_moving(stage) and not self.pulling_up:
            self.derail(stage, train.number, train.direction)

    def under_way(self, stage: Stage) -> None:
        if self.station == "passed":
            self.after(stage, 40, "over")

    def on_tick(self, stage: Stage) -> None:
        railway, kit, vehicles = stage.railway, self.van(stage), self.vehicles(stage)
        van = rakes.locate(railway, kit, kit.rides_on)
        if van is None or not self.is_moving(stage):
            return
        to_go, unsafe = -van[2] * self.heading(stage), any(vehicle.trouble for vehicle in vehicles)
        if self.station == "ahead" and to_go <= min(_STATION_SEEN, fs.sight(railway.state.weather)):
            self.station, self.exchanged = "in sight", self.exchanged and self.work == "start"
            kit.station_hand = "red" if unsafe else "none" if self.wrong == "no-signal" else "green"
            self.emit(stage, g.GuardStation(stage.now, kit.station_hand, abreast=False))
        elif self.station == "in sight" and to_go <= 0 and kit.station_hand:
            self.station = "passed"
            self.emit(stage, g.GuardStation(stage.now, kit.station_hand, abreast=True))
            lit = vehicles[-1].mark == "flashing-lamp"
            if unsafe:
                self.after(stage, _AXLE_LASTS, "axle" if self.wrong == "hot-axle" else "over")
            elif vehicles[-1].mark == "none" or (fs.needs_lamp(railway.state.weather) and not lit):
                self.say(stage, "guard-sm-no-mark")
                self.hold(stage, self.own(stage).number)
                self.after(stage, 30, "over")
            else:
                self.after(stage, 2, "look-back")
        elif self.station == "passed" and to_go < -_STATION_SEEN:
            kit.station_hand = None


@dataclass(slots=True)
class GuardArrivalScene(GuardScene):
    short: bool = False

    def set_up(self, stage: Stage) -> None:
        railway, train, heading = stage.railway, self.own(stage), self.heading(stage)
        route = way_in(railway.yard, train.direction, loop=True)
        vehicles = self.take_charge(stage, line=route.line)
        berth = [piece.end(-heading).chainage for piece in railway.layout.pieces if piece.line == route.line]
        self.van(stage).fouling_mark = min(berth, key=lambda chainage: chainage * heading)
        self.short = self.wrong == "stops-foul"
        self.run_in(stage, train, vehicles, railway.layout.signals[route.signal].chainage - heading * 300, 25)
        self.routes.append(route.name)

    def _inside(self, stage: Stage) -> float:
        kit, number = self.van(stage), self.own(stage).number
        rear = rakes.ends_of(stage.railway, number, kit.rakes[number])[1]
        return (rear - (kit.fouling_mark or 0.0)) * self.heading(stage)

    def on_tick(self, stage: Stage) -> None:
        if self.short and self._inside(stage) > -105:
            self.short = False
            self.hold(stage, self.own(stage).number)

    def under_way(self, stage: Stage) -> None:
        pass

    def happened(self, stage: Stage, event: e.Event) -> None:
        if isinstance(event, e.Stopped) and not self.pulling_up:
            self.emit(stage, g.GuardArrived(stage.now, self._inside(stage) >= 0))
            self.say(stage, "guard-sm-complete")

    def told_that(self, stage: Stage, words: str, message: c.Say) -> None:
        if words in ("lp guard-draw-ahead", "sm guard-not-in-clear") and not self.waiting:
            self.release(stage, self.own(stage).number, 10)
        elif words == "sm guard-complete" and message.pn is None:
            self.say(stage, "need-number")
        elif words == "sm guard-complete":
            self.say(stage, "guard-sm-closing", pn=self.number(stage))
            self.after(stage, 10, "over")
