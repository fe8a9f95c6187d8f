"""The scene about a person on foot: it stages the trains, and plays the Station Master's part."""

from dataclasses import dataclass, field
from importlib import import_module
from typing import TYPE_CHECKING, Any, ClassVar, cast

from interlocking import commands as c
from interlocking import events as e
from interlocking import traffic
from interlocking.control_table import Route
from interlocking.kilometres import head_of
from interlocking.on_foot import events as fe
from interlocking.on_foot import rakes
from interlocking.on_foot import state as fs
from interlocking.on_foot.lookout import look_about
from interlocking.on_foot.work import whereabouts
from interlocking.panel import is_free
from interlocking.station import Direction
from interlocking.world import Yard
from scenarios import codec
from scenarios.colleagues.base import Colleague, Stage
from scenarios.colleagues.cast import station_staff
from scenarios.colleagues.crew import LocoPilot
from scenarios.dice import Dice
from scenarios.plan import Plan, PlannedTrain
from scenarios.posts.on_foot import NEVER, PASSING_SPEED, REPORTS, SM, make_up, way_in, way_out

if TYPE_CHECKING:
    from scenarios.runner import Run

# Our estimates.
_HAND_SEEN = 300  # metres, from an engine that is bearing down


@dataclass(slots=True)
class FootBystander(Colleague):
    """Holds a post that has no part in the scene."""

    def hear(self, stage: Stage, sender: str, message: c.Say) -> None:
        pass


@dataclass(slots=True)
class FootScene(Colleague):
    """The Station Master and the engine crews, as far as a person on foot has to do with them.

    A turn on foot starts with the trains already near, so the scene puts them on the line and signals them.
    """

    person: str = ""
    work: str = ""
    wrong: str = ""
    ticks_at: int = 0
    over: bool = False
    routes: list[str] = field(default_factory=list)  # to be set as soon as they are free
    told: list[str] = field(default_factory=list)
    NOTICES: ClassVar = (
        e.Acted,
        e.Started,
        e.Stopped,
        e.HeadPassed,
        e.TailPassed,
        fe.FootDone,
        fe.FootStood,
        fe.FootPassing,
    )
    TICK: ClassVar[int] = 2  # seconds, while anything moves

    def set_up(self, stage: Stage) -> None:
        """Gives the person their kit, and puts the trains in place."""

    def on_event(self, stage: Stage, event: e.Event) -> None:
        """One of NOTICES."""

    def on_said(self, stage: Stage, words: str, message: c.Say) -> None:
        """`words` is whom to and what: "sm foot-hot-axle"."""

    def on_cue(self, stage: Stage, cue: str) -> None:
        """A cue set with `after` has come due."""

    def on_tick(self, stage: Stage) -> None:
        """Time has passed."""

    def kit(self, stage: Stage) -> fs.FootKit:
        return fs.kit_of(stage.railway, self.person)

    def begin(self, stage: Stage) -> None:
        for gate in stage.railway.station.gates:
            stage.perform(gate.name, c.WorkGate(gate.name, closed=True))
        self.set_up(stage)
        self._tick_in(stage, 1)

    def hear(self, stage: Stage, sender: str, message: c.Say) -> None:
        pass

    def notice(self, stage: Stage, event: e.Event) -> None:
        if self.over or (isinstance(event, e.Acted) and event.post != self.person):
            return
        if isinstance(event, e.Acted) and isinstance(message := event.command, c.Say):
            words = f"{message.to} {message.topic}"
            self.told += [words] * (words not in self.told)
            if message.to == SM and message.topic in REPORTS and self.work in ("off-side", "run-through"):
                self.say(stage, "foot-stopping-it")
            self.on_said(stage, words, message)
        else:
            self.on_event(stage, event)
        self._tick_in(stage, 1)

    def wake(self, stage: Stage, cue: str) -> None:
        if self.over:
            return
        if cue == "over":
            self.over = True
            self.emit(stage, fe.FootRelieved(stage.now))
        elif cue != "tick":
            self.on_cue(stage, cue)
            self._tick_in(stage, 1)
        elif stage.now == self.ticks_at:
            self._tick(stage)

    def _tick(self, stage: Stage) -> None:
        railway, kit = stage.railway, self.kit(stage)
        for name in look_about(railway, self.person):
            self.on_detonator(stage, name)
        if self.routes and is_free(railway, c.SetRoute(self.routes[0])):
            stage.perform(self.post, c.SetRoute(self.routes.pop(0)))
        self._heed_signals(stage, kit)
        self.on_tick(stage)
        astir = self.routes or any(train.moving for train in railway.state.trains.values())
        self._tick_in(
            stage, min(self.TICK if astir else 30, kit.ready_at - stage.now if kit.ready_at else 30)
        )

    def _tick_in(self, stage: Stage, seconds: int) -> None:
        if not stage.now < self.ticks_at <= stage.now + seconds:
            self.ticks_at = stage.now + max(seconds, 1)
            stage.later(seconds, self.post, "tick")

    def _heed_signals(self, stage: Stage, kit: fs.FootKit) -> None:
        """The crews of other trains act on what they are shown."""
        railway = stage.railway
        signal = fs.legible(railway, kit)
        if signal not in ("red", "parted"):
            return
        here, far = whereabouts(railway, kit), min(_HAND_SEEN, fs.sight(railway.state.weather))
        for name in kit.watched:
            train = railway.state.trains.get(name)
            if train is None or not train.moving:
                continue
            if -far <= (head_of(railway, train) - here) * train.heading <= train.length + _HAND_SEEN:
                if signal == "red":
                    self.hold(stage, name)
                elif f"{name}/rear" in railway.state.trains:
                    stage.perform(self.post, c.Drive(f"{name}/rear", 0))

    def on_detonator(self, stage: Stage, train: str) -> None:
        """Its Loco Pilot gets it under control, and creeps on: GR 3.78(2)."""
        driver = self.driver(stage, train)
        if driver and driver.held_until != NEVER and not rakes.is_own(self.kit(stage), train):
            driver.held_until, driver.caution = stage.now + 30, 10
            driver.wake(stage, "look")
            stage.later(30, driver.post, "look")

    def after(self, stage: Stage, seconds: int, cue: str) -> None:
        stage.later(seconds, self.post, cue)

    def emit(self, stage: Stage, event: e.Event) -> None:
        stage.railway.events.append(event)

    def say(self, stage: Stage, topic: str, *, by: str = "", after: int = 4, **fields: Any) -> None:
        stage.later(after, by or self.post, c.Say(self.person, topic, **fields))

    def driver(self, stage: Stage, train: str) -> LocoPilot | None:
        found = cast("Run", stage).progress.colleagues.get(c.loco_pilot(train))
        return found if isinstance(found, LocoPilot) else None

    def hold(self, stage: Stage, train: str) -> None:
        if (driver := self.driver(stage, train)) and driver.held_until != NEVER:
            driver.held_until = NEVER
            driver.wake(stage, "look")

    def release(self, stage: Stage, train: str, speed: int | None) -> None:
        if driver := self.driver(stage, train):
            driver.held_until, driver.caution = 0, speed
            driver.wake(stage, "look")

    def run_in(
        self, stage: Stage, train: PlannedTrain, vehicles: list[fs.FootVehicle], front: float, speed: int
    ) -> None:
        """Puts a train on the main line, running."""
        rakes.put_on_line(
            stage.railway,
            self.kit(stage),
            train.number,
            train.kind,
            train.direction,
            vehicles,
            front,
            speed=speed,
        )
        self.release(stage, train.number, speed)

    def stand_in_loop(self, stage: Stage, train: PlannedTrain, vehicles: list[fs.FootVehicle]) -> Route:
        railway = stage.railway
        route = way_in(railway.yard, train.direction, loop=True)
        starter = railway.layout.signals[route.exit_signal]
        front = starter.chainage - starter.heading * 20
        rakes.put_on_line(
            railway,
            self.kit(stage),
            train.number,
            train.kind,
            train.direction,
            vehicles,
            front,
            lie=route.points,
        )
        return route

    def go_by(self, stage: Stage, train: PlannedTrain, front: float, trouble: str) -> None:
        """Puts another train on the line, for the person to look over as it passes."""
        vehicles, railway = make_up(stage.plan, train, 36), stage.railway
        place = Dice(stage.plan.seed).between(f"{train.number} trouble", 5, len(vehicles) * 2 // 3)
        left: list[fs.FootVehicle] = []
        if trouble == "parted":
            vehicles, left = vehicles[: place + 1], vehicles[place + 1 :]
        elif trouble == "no-mark":
            vehicles[-1].mark = "none"
        vehicles[{"no-signal": 0, "no-mark": -1}.get(trouble, place)].trouble = cast(fs.Trouble, trouble)
        if driver := self.driver(stage, train.number):
            driver.last_aspect = "green"
        self.run_in(stage, train, vehicles, front, PASSING_SPEED)
        if left:
            head, name = railway.state.trains[train.number], f"{train.number}/rear"
            behind = front - head.heading * (head.length + 45)
            rakes.put_on_line(
                railway, self.kit(stage), name, train.kind, train.direction, left, behind, speed=PASSING_SPEED
            )
            stage.perform(self.post, c.Drive(name, PASSING_SPEED))

    def signal_out(
        self, stage: Stage, direction: Direction, starter: str, *, with_starter: bool = True
    ) -> None:
        """Takes Line Clear from the station ahead, and asks for the departure signals."""
        section = stage.railway.layout.ahead[direction]
        steps: tuple[c.Instrument, ...] = ("line-clear",)
        if stage.railway.state.sections[section.name].used:
            stage.perform(self.post, c.CancelSignal(section.signal))
            steps = ("train-on-line", "line-closed", "line-clear")
        for position in steps:
            stage.perform(section.neighbour, c.TurnInstrument(self.post, position))
        routes = way_out(stage.railway.yard, direction, starter)
        self.routes += [route.name for route in routes[: 1 + with_starter]]

    def signal_through(self, stage: Stage, direction: Direction) -> None:
        route = way_in(stage.railway.yard, direction, loop=False)
        self.signal_out(stage, direction, route.exit_signal)
        self.routes.append(route.name)

    def take_off(self, stage: Stage, name: str) -> None:
        """A train that has gone out of the story."""
        if train := stage.railway.state.trains.get(name):
            traffic.remove(stage.railway, train)
        self.kit(stage).rakes.pop(name, None)

    def derail(self, stage: Stage, train: str, direction: Direction) -> None:
        section = stage.railway.layout.ahead[direction].name
        stage.railway.wreck("derailment", train, f"section {section}")


def company(yard: Yard, plan: Plan, scene: FootScene, *, drivers: bool = True) -> tuple[Colleague, ...]:
    crews = [LocoPilot(c.loco_pilot(train.number), train=train.number) for train in plan.trains if drivers]
    idle = [FootBystander(each.post) for each in station_staff(yard.station) if each.post != scene.person]
    return (*idle, *crews, scene)


codec.register(import_module(__name__))
