"""The scenes about a guard whose train comes to a stand away from the station."""

from dataclasses import dataclass

from interlocking import commands as c
from interlocking import events as e
from interlocking import traffic
from interlocking.guard_post import van as g
from interlocking.on_foot import events as fe
from interlocking.on_foot import rakes
from interlocking.on_foot import state as fs
from interlocking.on_foot.commands import FootShow, FootUncouple
from interlocking.on_foot.view import km_at
from interlocking.on_foot.work import whereabouts
from interlocking.station import opposite
from scenarios.colleagues.base import Stage
from scenarios.dice import Dice
from scenarios.posts.guard.running import GuardScene
from scenarios.posts.on_foot import is_double, make_up, way_in

MINUTE = 60
_RETURNING = 25  # km/h: SR 6.09.7
# Our estimates, in metres.
_OUT_IN_THE_SECTION = 4100
_COMES_FROM = 2400
_FAR_OUT = 1000
_DRAWS = 45


@dataclass(slots=True)
class GuardSectionScene(GuardScene):
    stood_at: int = 0
    front: float = 0.0
    rear: float = 0.0
    ending: bool = False

    def run_in_section(self, stage: Stage, speed: int) -> None:
        train, heading = self.own(stage), self.heading(stage)
        rise = stage.railway.station.neighbour(train.origin).gradient  # towards the station in rear
        vehicles = self.take_charge(stage, gradient=rise * heading)
        self.run_in(stage, train, vehicles, -heading * _OUT_IN_THE_SECTION, speed)

    def far_detonators(self, stage: Stage, edge: float, outward: int) -> int:
        return sum((charge.where - edge) * outward > _FAR_OUT for charge in self.kit(stage).laid)

    def end_in(self, stage: Stage, seconds: int, cue: str = "over") -> None:
        if not self.ending:
            self.ending = True
            self.after(stage, seconds, cue)


@dataclass(slots=True)
class GuardStoppedScene(GuardSectionScene):
    """An engine failure, a derailment, or a long wait at the Home. Another train may be sent in, in error."""

    comes: int = 0  # minutes after the stop
    clears: int = 0
    loses_mark: bool = False
    consulted: bool = False
    met: bool = False  # that other train has been brought to a stand

    def set_up(self, stage: Stage) -> None:
        train = self.own(stage)
        if self.work == "held":
            home = stage.railway.layout.signals[stage.railway.layout.rear[train.direction].signal]
            self.run_in(stage, train, self.take_charge(stage), home.chainage - home.heading * 350, 30)
        else:
            self.run_in_section(stage, 30)
            self.after(stage, 10, "fails")

    def _fouls(self) -> bool:
        return self.wrong in ("derailed", "doubt-foul")

    def pulled_up(self, stage: Stage) -> None:
        if self.ending and self.stood_at:
            self.await_signal(stage, "waiting")

    def happened(self, stage: Stage, event: e.Event) -> None:
        if isinstance(event, e.Stopped) and event.train != self.own(stage).number:
            self.met = True
        if not isinstance(event, fe.FootStood) or self.stood_at:
            return
        self.stood_at, self.front, self.rear = stage.now, event.front, event.rear
        self.hold(stage, event.train)
        vehicles = self.vehicles(stage)
        if self.loses_mark:
            self.put_mark(stage, vehicles[-1], "none")
        if len(stage.plan.trains) > 1:
            follows = stage.plan.trains[1].direction == self.own(stage).direction
            forward_first = follows and self.wrong and is_double(stage.railway.yard)
            spared = (65 if self._fouls() else 20) if forward_first else 0  # the rear must wait its turn
            self.after(stage, (self.comes + spared) * MINUTE, "comes")
        if self.work == "held":
            self.after(stage, self.clears * MINUTE, "recall")
            if self.clears > 5:
                self.lp_says(stage, "held", after=5 * MINUTE)
            return
        if self._fouls():
            vehicle = vehicles[len(vehicles) // 2]
            self.put_trouble(stage, vehicle, "derailed")
            if is_double(stage.railway.yard):
                where = rakes.standing(stage.railway, self.kit(stage), vehicle.place)[2]
                rakes.throw_across(
                    stage.railway, f"{event.train}/wreck", opposite(self.own(stage).direction), where
                )
        if self.wrong == "derailed":
            self._lp_finds(stage, "derailed")
        else:
            self.lp_says(stage, "doubt" if self.wrong else "failed")

    def _lp_finds(self, stage: Stage, what: str) -> None:
        """On a single line there is no other line, and the front is the engine crew's to protect."""
        self.lp_says(stage, what if is_double(stage.railway.yard) else f"{what}-single")

    def cued(self, stage: Stage, cue: str) -> None:
        own, heading = self.own(stage), self.heading(stage)
        if cue == "fails":
            self.hold(stage, own.number)
        elif cue == "comes" and not self.ending:
            other = stage.plan.trains[1]
            follows = other.direction == own.direction
            if not follows and not is_double(stage.railway.yard):
                self.met = True  # the Loco Pilot protects the front on a single line
                return
            front = self.rear - heading * _COMES_FROM if follows else self.front + heading * _COMES_FROM
            self.run_in(stage, other, make_up(stage.plan, other), front, 80)
        elif cue == "recall":
            self.ending = True
            if self.work == "held":
                self.routes.append(way_in(stage.railway.yard, own.direction, loop=False).name)
            self.await_signal(stage, "recall")

    def on_tick(self, stage: Stage) -> None:
        if not self.stood_at or self.work == "held":
            return
        heading, stood = self.heading(stage), (stage.now - self.stood_at) // MINUTE
        if self.wrong.startswith("doubt") and not self.consulted:
            if (whereabouts(stage.railway, self.kit(stage)) - self.front) * heading > -30:
                self.consulted = True
                self._lp_finds(stage, "foul" if self._fouls() else "clear")
        alone = len(stage.plan.trains) == 1
        follower_met = self.met and stage.plan.trains[1].direction == self.own(stage).direction
        protected = self.far_detonators(stage, self.rear, -heading) >= 3 and (alone or self.met)
        if protected or follower_met or stood >= (95 if self._fouls() else 50 if self.wrong else 32):
            self.end_in(stage, 3 * MINUTE, "over" if self._fouls() else "recall")


@dataclass(slots=True)
class GuardPartingScene(GuardSectionScene):
    parted: str = ""  # the rear portion
    warned: bool = False

    def set_up(self, stage: Stage) -> None:
        self.run_in_section(stage, 40)
        self.after(stage, Dice(stage.plan.seed).between("parts", 15, 40), "parts")

    def valve_opened(self, stage: Stage) -> None:
        if not self.parted:  # after that, the van's pipe no longer reaches the engine
            self.pull_up(stage)

    def pulled_up(self, stage: Stage) -> None:
        if not self.parted:
            self.await_signal(stage, "waiting")

    def under_way(self, stage: Stage) -> None:
        pass

    def cued(self, stage: Stage, cue: str) -> None:
        kit, number = self.kit(stage), self.own(stage).number
        if cue == "parts" and (not self.is_moving(stage) or self.pulling_up):
            self.after(stage, MINUTE, "parts")
        elif cue == "parts" and number in kit.rakes:
            behind = kit.rides_on - Dice(stage.plan.seed).between("portion", 6, 12)
            self.parted = rakes.divide(stage.railway, kit, number, behind, gap=3)
            kit.rakes[self.parted].air_until = stage.now + 45 * MINUTE
            speed = rakes.speed_of(stage.railway, stage.railway.state.trains[number])
            stage.perform(self.post, c.Drive(self.parted, speed * 0.8))
            self.emit(stage, e.Parted(stage.now, number))
            self.set_gauges(stage, 0.0, 0.0)
            self.after(stage, 75, "notices")
        elif cue == "notices" and not self.warned:
            self.hold(stage, number)
        elif cue == "gone":
            self.take_off(stage, number)

    def _warn(self, stage: Stage) -> None:
        if self.parted and not self.warned:
            self.warned = True
            self.lp_says(stage, "parted")

    def told_that(self, stage: Stage, words: str, message: c.Say) -> None:
        if words == "lp foot-parted":
            self._warn(stage)
        elif words == "sm foot-parted":
            self.say(stage, "understood")

    def happened(self, stage: Stage, event: e.Event) -> None:
        if isinstance(event, e.Acted) and self.lp_sees(stage) in ("green-up-down", "white-up-down"):
            self._warn(stage)
        elif isinstance(event, fe.FootStood) and event.train == self.parted and not self.stood_at:
            self.stood_at, self.front, self.rear = stage.now, event.front, event.rear
            self.after(stage, 90, "gone")

    def on_tick(self, stage: Stage) -> None:
        if not self.stood_at:
            return
        heading = self.heading(stage)
        far = min(
            self.far_detonators(stage, self.rear, -heading), self.far_detonators(stage, self.front, heading)
        )
        braked = sum(vehicle.braked for vehicle in self.vehicles(stage)) > 1
        if (far >= 3 and braked) or stage.now - self.stood_at > 80 * MINUTE:
            self.end_in(stage, 3 * MINUTE)


@dataclass(slots=True)
class GuardDividedScene(GuardSectionScene):
    has_paper: bool = False
    comes_back: bool = False
    divided: bool = False
    left: bool = False
    returning: bool = False

    def set_up(self, stage: Stage) -> None:
        self.run_in_section(stage, 15)
        self.after(stage, 10, "stalls")

    def can_spare_assistant(self, stage: Stage) -> bool:
        return fs.needs_lamp(stage.railway.state.weather)  # SR 6.09.2.1

    def pulled_up(self, stage: Stage) -> None:
        pass

    def _division(self, stage: Stage, behind: int) -> None:
        _, vehicle, at = rakes.standing(stage.railway, self.kit(stage), behind)
        self.emit(
            stage,
            g.GuardDivision(stage.now, behind, vehicle.painted, vehicle.owner, km_at(stage.railway, at)),
        )

    def happened(self, stage: Stage, event: e.Event) -> None:
        kit, job = self.kit(stage), event.job if isinstance(event, fe.FootDone) else None
        if isinstance(event, fe.FootStood) and not self.stood_at:
            self.stood_at = stage.now
            self.hold(stage, event.train)
            behind = kit.rides_on * Dice(stage.plan.seed).between("divides", 50, 70) // 100
            self._division(stage, behind)
            self.lp_says(stage, "stalled", gear=str(behind))
            if self.can_spare_assistant(stage):
                self.lp_says(stage, "assistant-free", after=6)
        elif isinstance(event, fe.FootStood) and self.returning and event.train == kit.train:
            self.lp_says(stage, "returned")
            self.end_in(stage, 10)
        elif isinstance(job, g.GuardPermission):
            self.has_paper, self.comes_back = self.has_paper or job.signed, job.come_back
            self.lp_says(stage, "has-paper" if job.signed else "unsigned")
        elif isinstance(job, FootUncouple) and not self.left and kit.train in kit.rakes:
            self.divided, behind = True, kit.rakes[kit.train].vehicles[-1].place
            self._division(stage, behind)
            name = rakes.standing(stage.railway, kit, behind + 1)[0]
            self.front, self.rear = rakes.ends_of(stage.railway, name, kit.rakes[name])
            self.emit(stage, fe.FootStood(stage.now, name, self.front, self.rear))

    def right_away(self, stage: Stage) -> None:
        if not (self.divided and self.has_paper):
            self.lp_says(stage, "not-ready")
        elif not self.left:
            self.left = True
            self.lp_says(stage, "starting", after=1)
            self.release(stage, self.own(stage).number, 30)
            self.after(stage, 3 * MINUTE, "gone")
            self.after(stage, (28 if self.can_spare_assistant(stage) else 14) * MINUTE, "returns")

    def cued(self, stage: Stage, cue: str) -> None:
        railway, train = stage.railway, self.own(stage)
        if cue == "stalls":
            self.hold(stage, train.number)
        elif cue == "gone":
            self.take_off(stage, train.number)
        elif cue == "returns" and not self.comes_back:
            self.end_in(stage, 1)
        elif cue == "returns":
            self.returning, engine = True, [fs.FootVehicle(0, "engine")]
            ahead = self.front + self.heading(stage) * 1900
            light = rakes.put_on_line(
                railway, self.kit(stage), train.number, "engine", train.direction, engine, ahead
            )
            traffic.turn_round(railway, light)
            self.release(stage, train.number, _RETURNING)
            self.after(stage, 10 * MINUTE, "over")

    def on_tick(self, stage: Stage) -> None:
        kit = self.kit(stage)
        engine = rakes.locate(stage.railway, kit, 0) if self.returning else None
        if engine and self.lp_sees(stage) == "red" and abs(engine[2] - whereabouts(stage.railway, kit)) < 80:
            self.hold(stage, kit.train)


@dataclass(slots=True)
class GuardFireScene(GuardSectionScene):
    burning: int = 0
    draws_to: float | None = None

    def set_up(self, stage: Stage) -> None:
        self.run_in_section(stage, 40)
        self.after(stage, Dice(stage.plan.seed).between("fire", 15, 40), "fire")

    def can_spare_assistant(self, stage: Stage) -> bool:
        return bool(self.stood_at)

    def pulled_up(self, stage: Stage) -> None:
        if not self.burning:
            self.await_signal(stage, "waiting")
        elif not self.stood_at:
            self.stood_at = stage.now
            self.lp_says(stage, "assistant-free")

    def under_way(self, stage: Stage) -> None:
        pass

    def cued(self, stage: Stage, cue: str) -> None:
        vehicles = self.vehicles(stage)
        if cue == "fire" and (not self.is_moving(stage) or self.pulling_up):
            self.after(stage, MINUTE, "fire")
        elif cue == "fire":
            self.burning = len(vehicles) - Dice(stage.plan.seed).between("burning", 4, 7)
            self.put_trouble(stage, vehicles[self.burning], "fire")
            self.after(stage, 36 * MINUTE, "spreads")
        elif cue == "spreads":
            found = rakes.locate(stage.railway, self.kit(stage), self.burning)
            for vehicle in self.kit(stage).rakes[found[0]].vehicles if found and found[1].trouble else ():
                if abs(vehicle.place - self.burning) == 1:
                    self.put_trouble(stage, vehicle, "fire")
            self.end_in(stage, 5 * MINUTE)

    def _draw(self, stage: Stage) -> None:
        kit = self.kit(stage)
        engine = rakes.locate(stage.railway, kit, 0)
        if engine and len(kit.rakes) > 1 and not self.is_moving(stage):
            self.draws_to = engine[2] + self.heading(stage) * _DRAWS
            self.release(stage, kit.train, 8)

    def happened(self, stage: Stage, event: e.Event) -> None:
        if isinstance(event, e.Acted) and isinstance(event.command, FootShow):
            if self.lp_sees(stage) in ("green", "green-up-down"):
                self._draw(stage)

    def told_that(self, stage: Stage, words: str, message: c.Say) -> None:
        if words == "lp guard-draw-ahead":
            self._draw(stage)

    def on_tick(self, stage: Stage) -> None:
        engine = rakes.locate(stage.railway, self.kit(stage), 0)
        if engine and self.draws_to is not None and (engine[2] - self.draws_to) * self.heading(stage) >= 0:
            self.draws_to = None
            self.hold(stage, engine[0])
        if self.burning and not any(vehicle.trouble for vehicle in self.vehicles(stage)):
            self.end_in(stage, 2 * MINUTE)
