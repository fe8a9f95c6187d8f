"""The seat of a person on foot: what they remember, notice and are told."""

from abc import abstractmethod
from collections.abc import Sequence
from dataclasses import dataclass, field
from importlib import import_module
from typing import TYPE_CHECKING, Any, ClassVar

from interlocking import commands as c
from interlocking import events as e
from interlocking.on_foot import commands as f
from interlocking.on_foot import events as fe
from interlocking.on_foot import state as fs
from rulebook.findings import Result
from rulebook.on_foot import grader
from rulebook.procedures.conduct import accident_in_words
from scenarios import codec
from scenarios.feed import Line
from scenarios.messages import spoken, title_of
from scenarios.posts.foot_scene import FootScene
from scenarios.posts.on_foot import SM, Steps
from scenarios.posts.seat import Seat
from scenarios.station_master.desk import Advice

if TYPE_CHECKING:
    from scenarios.runner import Run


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
            return Line(at, "accident", "", accident_in_words(event))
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


codec.register(import_module(__name__))
