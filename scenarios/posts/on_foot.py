"""What the guard's post and the pointsman's share: the scene about them, their seat, and their words."""

from abc import abstractmethod
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from importlib import import_module
from typing import TYPE_CHECKING, Any, ClassVar, cast, get_args

from interlocking import commands as c
from interlocking import events as e
from interlocking import traffic
from interlocking.control_table import Route
from interlocking.on_foot import commands as f
from interlocking.on_foot import events as fe
from interlocking.on_foot import rakes
from interlocking.on_foot import state as fs
from interlocking.on_foot.lookout import look_about
from interlocking.on_foot.view import FootView, SeenRake
from interlocking.on_foot.work import whereabouts
from interlocking.panel import is_free
from interlocking.station import Direction, opposite
from interlocking.world import Yard
from rulebook.findings import Result
from rulebook.on_foot import grader
from rulebook.procedures.conduct import ACCIDENTS
from scenarios import codec
from scenarios.colleagues.base import Colleague, Stage
from scenarios.colleagues.cast import station_staff
from scenarios.colleagues.crew import LocoPilot
from scenarios.dice import Dice
from scenarios.feed import Line
from scenarios.files.script import whole_number
from scenarios.messages import TOPICS, Topic, spoken, title_of
from scenarios.plan import Plan, PlannedTrain
from scenarios.posts import Verbs
from scenarios.posts.seat import Seat
from scenarios.station_master.desk import Advice

if TYPE_CHECKING:
    from scenarios.runner import Run

SM, LP = "sm", "lp"  # whom a person on foot can speak to
NEVER = 10**9
Steps = Iterator[Advice]
# Our estimates.
PASSING_SPEED = 45  # km/h: slow enough for a picture to be read
_HAND_SEEN = 300  # metres, from an engine that is bearing down
_IN_THE_PICTURE = 30
_LONGEST_TRAIN = 700
_SHORTEST_SECTION = 7900  # metres from the building: room to protect a train with another one coming
_OWNERS = ("ECoR", "SCR", "SER", "SECR", "WR", "NR")

REPORTS = {
    "foot-hot-axle": Topic("Hot axle", "The train that has just passed has a hot axle."),
    "foot-open-door": Topic("Door swinging", "The train that has just passed has a door swinging open."),
    "foot-parted": Topic("Train parted", "The train has parted."),
    "foot-no-mark": Topic("No last-vehicle mark", "The train that has just passed has no last-vehicle mark."),
    "foot-no-signal": Topic("Crew gave no signal", "The crew of that train gave no all-right signal."),
}
TOPICS.update(REPORTS)
TOPICS["foot-stopping-it"] = Topic("", "I am having that train stopped and examined.")


def one_of(choices: Any) -> dict[str, Any]:
    return {each: each for each in get_args(choices)}


DIRECTIONS: tuple[Direction, ...] = ("UP", "DN")
WAYS = one_of(Direction)
VERBS: Verbs = {
    "walk": (f.FootWalk, (WAYS, whole_number)),
    "go": (f.FootGo, (str,)),
    "show": (f.FootShow, (one_of(f.HandSignal), one_of(f.Means))),
    "whistle": (f.FootWhistle, ()),
    "lay": (f.FootLay, (WAYS,)),
    "lift": (f.FootLift, ()),
    "board": (f.FootBoard, ()),
    "brakes": (f.FootBrakes, (whole_number, whole_number, {"on": True, "off": False})),
    "uncouple": (f.FootUncouple, (whole_number,)),
}
YES_NO = {"yes": True, "no": False}


def home_route(yard: Yard, direction: Direction, *, loop: bool) -> Route | None:
    routes = yard.table.by_signal[yard.layout.rear[direction].signal]
    fitting = [route for route in routes if route.line and route.diverges == loop]
    return max(fitting, key=lambda route: route.to_overrun == loop, default=None)


def way_in(yard: Yard, direction: Direction, *, loop: bool) -> Route:
    route = home_route(yard, direction, loop=loop)
    assert route  # `unsuitable` has seen to that
    return route


def way_out(yard: Yard, direction: Direction, starter: str) -> list[Route]:
    last = yard.layout.ahead[direction].signal
    onward = next(route for route in yard.table.by_signal[starter] if route.exit_signal == last)
    return [yard.table.by_signal[last][0], onward]


def is_double(yard: Yard) -> bool:
    return not any(section.twin for section in yard.layout.sections.values())


def unsuitable(yard: Yard, *, double: bool) -> str:
    """Why work on foot cannot be staged at this station, or ""."""
    layout, station = yard.layout, yard.station
    plain = all(
        not (each.ib_signal or each.signalled_gates) and each.instrument != "automatic"
        for each in layout.sections.values()
    )
    if not plain or len(station.neighbours) > 2 or any(gate.control for gate in station.gates):
        return "this post needs a plain absolute block station: no junction, IB signal or interlocked gate"
    for direction in DIRECTIONS:
        routes = [home_route(yard, direction, loop=loop) for loop in (True, False)]
        last = layout.ahead[direction].signal
        for route in routes:
            berth = sum(piece.metres for piece in layout.pieces if route and piece.line == route.line)
            if route is None or berth < _LONGEST_TRAIN or route.exit_signal not in yard.table.in_rear[last]:
                return (
                    f"this post needs a main line and a loop each way, of {_LONGEST_TRAIN} m, with Starters"
                )
        if abs(layout.nodes[layout.rear[direction].boundary].chainage) < _SHORTEST_SECTION:
            return "this post needs block sections of 8 km or more"
    return "this work needs a double line" if double and not is_double(yard) else ""


def make_up(plan: Plan, train: PlannedTrain, wagons: int = 45, *, van: bool = True) -> list[fs.FootVehicle]:
    dice = Dice(plan.seed)
    kinds: list[fs.VehicleKind] = ["engine"]
    kinds += ["wagon"] * wagons if train.kind == "goods" else ["coach"] * 20
    kinds += ["van"] if van else []
    first = dice.between(f"{train.number} painted", 100_000, 800_000)
    vehicles = [
        fs.FootVehicle(place, kind, str(first + place * 1373 % 9973), _OWNERS[(first + place * place) % 6])
        for place, kind in enumerate(kinds)
    ]
    vehicles[-1].mark = train.tail
    return vehicles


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
            if -far <= (rakes.head_of(railway, train) - here) * train.heading <= train.length + _HAND_SEEN:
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
        railway = stage.railway
        section = railway.layout.ahead[direction].name
        railway.state.accident = e.Accident(stage.now, "derailment", train, f"section {section}")
        self.emit(stage, railway.state.accident)


def company(yard: Yard, plan: Plan, scene: FootScene, *, drivers: bool = True) -> tuple[Colleague, ...]:
    crews = [LocoPilot(c.loco_pilot(train.number), train=train.number) for train in plan.trains if drivers]
    idle = [FootBystander(each.post) for each in station_staff(yard.station) if each.post != scene.person]
    return (*idle, *crews, scene)


@dataclass(slots=True)
class FootMemory:
    """What the model answer remembers of its own turn of duty. It knows nothing else but its view."""

    work: str = ""
    heard: dict[str, int] = field(default_factory=dict)  # topics, and when
    messages: dict[str, c.Say] = field(default_factory=dict)
    said: dict[str, int] = field(default_factory=dict)
    done: list[c.Command] = field(default_factory=list)
    laid: list[fs.FootCharge] = field(default_factory=list)
    laid_at: int = 0
    sighted_at: int = 0
    whistled_at: int = 0
    shown_at: int = 0
    will_not_brake: list[int] = field(default_factory=list)

    def since(self, heard: str, said: str) -> bool:
        """Whether that has been heard, and this not said since."""
        return self.heard.get(heard, -1) > self.said.get(said, -1)


_NEWS = (fe.FootDone, fe.FootPassing, fe.FootStood, e.Runaway, e.Started, e.Stopped)


@dataclass(slots=True)
class FootSeat(Seat):
    memory: FootMemory = field(default_factory=FootMemory)
    QUIET_SECONDS: ClassVar[int] = 5

    @abstractmethod
    def ledger(self, run: "Run") -> grader.FootGrader[Any]: ...

    @abstractmethod
    def steps(self, run: "Run") -> Steps: ...

    @abstractmethod
    def words_for(self, run: "Run", event: e.Event) -> str:
        """What the holder is told of an event that only this post meets."""

    def mark(self, run: "Run", events: Sequence[e.Event]) -> None:
        self.ledger(run).observe(events)
        for event in events if self.coached else ():
            self._remember(event)

    def _remember(self, event: e.Event) -> None:
        memory = self.memory
        match event:
            case e.Acted(command=c.Say() as message) if message.to == self.post:
                memory.heard[message.topic], memory.messages[message.topic] = event.at, message
            case e.Acted(command=c.Say() as message) if event.post == self.post:
                memory.said[message.topic] = memory.said[f"{message.to} {message.topic}"] = event.at
            case e.Acted(command=f.FootWhistle()):
                memory.whistled_at = event.at
            case e.Acted(command=f.FootShow()):
                memory.shown_at = event.at
            case fe.FootDone() if event.job not in memory.done:
                memory.done.append(event.job)
            case fe.FootDetonator(what="laid"):
                memory.laid.append(fs.FootCharge(event.line, event.where))
                memory.laid_at = event.at
            case fe.FootDetonator(what="lifted"):
                memory.laid.remove(fs.FootCharge(event.line, event.where))
            case fe.FootSighted():
                memory.sighted_at = event.at
            case fe.FootBraked():
                memory.will_not_brake += event.failed

    def finish(self, run: "Run") -> Result:
        return self.ledger(run).finish(run.now, run.exercise.file.pass_mark)

    def work_done(self, run: "Run") -> bool:
        scene = run.progress.colleagues[run.railway.station.code]
        return isinstance(scene, FootScene) and scene.over

    def advice(self, run: "Run") -> Advice | None:
        if self.work_done(run):
            return None
        advice = next(self.steps(run), None)
        takes_time = advice and isinstance(advice.command, f.FootJob | f.FootWalk | f.FootGo)
        kit = fs.kit_of(run.railway, self.post)
        # Only a detonator is urgent enough to break off a walk for.
        breaks_off = advice and isinstance(advice.command, f.FootLay) and kit.job is None and kit.watched
        return None if takes_time and kit.ready_at and not breaks_off else advice

    def looks_again(self, run: "Run") -> int:
        return 3 if any(train.moving for train in run.railway.state.trains.values()) else 60

    def is_news(self, run: "Run", event: e.Event) -> bool:
        if isinstance(event, fe.FootMoved):
            return event.where == event.to
        if isinstance(event, e.Acted):
            return isinstance(event.command, c.Say) and event.command.to == self.post
        return isinstance(event, _NEWS) or self.line_for(run, event) is not None

    def line_for(self, run: "Run", event: e.Event) -> Line | None:
        yard, at = run.exercise.yard, event.at
        if isinstance(event, e.Acted) and isinstance(message := event.command, c.Say):
            if event.post == self.post:
                party = yard.station.code if message.to == SM else c.loco_pilot(run.plan.trains[0].number)
                return Line(at, "said", party, f"To {title_of(yard.station, party)}: {spoken(message, yard)}")
            if message.to == self.post:
                return Line(
                    at, "heard", event.post, f"{title_of(yard.station, event.post)}: {spoken(message, yard)}"
                )
        elif isinstance(event, e.Refused) and event.post == self.post:
            return Line(at, "refused", "", str(event.refusal))
        elif isinstance(event, e.Accident):
            return Line(
                at, "accident", "", ACCIDENTS[event.kind].format(train=event.train, where=event.where)
            )
        elif text := _noticed(event) or self.words_for(run, event):
            return Line(at, "outside", "", text)
        return None


def _noticed(event: e.Event) -> str:
    match event:
        case fe.FootSighted():
            return "You can hear another train."
        case fe.FootDetonator(what="exploded"):
            return "A detonator explodes."
        case fe.FootDetonator(what="laid"):
            return f"You have laid a detonator on the {event.line} line."
        case fe.FootDetonator(what="lifted"):
            return "You have picked up a detonator."
        case fe.FootBraked(failed=failed) if failed:
            return f"The hand brake of vehicle {failed[0]} will not go on."
        case fe.FootDone(job=f.FootUncouple(behind=behind)):
            return (
                f"You have uncoupled behind vehicle {behind}." if behind else "You have uncoupled the engine."
            )
        case e.Runaway(what="rolling"):
            return "The vehicles have begun to roll."
        case fe.FootRelieved():
            return "Your work here is over."
    return ""


def show(view: FootView, signal: f.HandSignal, why: str, *, slowly: bool = False) -> Steps:
    using: f.Means = "lamp" if view.lamp_needed else "flag"
    if (view.signal, view.slowly) != (signal, slowly) or (signal != "none" and view.using != using):
        yield Advice(f.FootShow(signal, using, slowly), why)


def walk_to(view: FootView, rightward: Direction, where: float, why: str) -> Steps:
    if abs(where - view.here) > 1.5:
        way = rightward if where > view.here else opposite(rightward)
        yield Advice(f.FootWalk(way, min(round(abs(where - view.here)), 3000)), why)


def once(memory: FootMemory, job: c.Command, why: str) -> Steps:
    if job not in memory.done:
        yield Advice(job, why)


def tell(memory: FootMemory, to: str, topic: str, why: str, **fields: Any) -> Steps:
    if f"{to} {topic}" not in memory.said:
        yield Advice(c.Say(to, topic, **fields), why)


def passing_train(view: FootView) -> SeenRake | None:
    """One that is coming by, or has only just gone."""
    others = (rake for rake in view.rakes if not rake.own and rake.vehicles[0].kind == "engine")
    return next((rake for rake in others if (rake.rear - view.here) * rake.facing < 600), None)


def watch_train(view: FootView, memory: FootMemory, train: SeenRake, *, waved: bool = False) -> Steps:
    """Signals to a passing train, and reports what is seen to be wrong with it."""
    abreast = (each for each in train.vehicles if (each.at - view.here) * train.facing > -_IN_THE_PICTURE)
    trouble = next((each.trouble for each in abreast if each.trouble), "")
    if trouble == "parted":
        yield from show(
            view, "parted", "The train is in two parts. Never show red: signal that it has parted."
        )
    elif trouble in ("hot-axle", "open-door"):
        yield from show(view, "red", "Something on this train is unsafe. Show Stop.")
    elif not {"foot-hot-axle", "foot-open-door", "foot-parted"} & set(memory.said):
        if waved:
            why = "A train is coming by. Here the all-right signal is waved. Watch every vehicle."
        else:
            why = "A train is coming by. Hold out the all-right signal, and watch every vehicle."
        yield from show(view, "green-across" if waved else "green", why)
    if trouble:
        yield from tell(memory, SM, f"foot-{trouble}", "Tell the Station Master at once what you saw.")


codec.register(f, fe, fs, grader)
codec.register(import_module(__name__))
