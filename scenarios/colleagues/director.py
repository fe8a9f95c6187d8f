"""Not a railway servant but the hand of fate: it brings on faults when their time or their event comes."""

from dataclasses import dataclass, field, replace
from typing import TYPE_CHECKING, ClassVar

from interlocking import commands as c
from interlocking import events as e
from interlocking import gear
from interlocking.refusals import Reason, RefusedError
from scenarios import directions as d
from scenarios.colleagues.base import Colleague, Stage
from scenarios.dice import Dice
from scenarios.files.exercise_file import TrainPart, mishap_error
from scenarios.plan import VISIBILITY, Mishap, PlannedTrain, draw_train

if TYPE_CHECKING:
    from scenarios.runner import Run

DIRECTOR = "director"
_MOST_TRAINS = 60
_MOST_MISHAPS = 200


def _moment(stage: Stage, event: e.Event) -> tuple[str, str]:
    if isinstance(event, e.TrainEntered):
        return "enters", event.train
    if isinstance(event, e.HeadPassed):
        if event.aspect and stage.railway.layout.is_last_stop_signal(event.name):
            return "departs", event.train
        return {"fog-post": "approaches", "building": "arrives"}.get(event.place, ""), event.train
    return "", ""


@dataclass(slots=True)
class Director(Colleague):
    mishaps: list[Mishap] = field(default_factory=list)
    awaited: list[int] = field(default_factory=list)
    NOTICES: ClassVar = (e.TrainEntered, e.HeadPassed)

    def begin(self, stage: Stage) -> None:
        for mishap in stage.plan.mishaps:
            self.arrange(stage, mishap)

    def arrange(self, stage: Stage, mishap: Mishap) -> None:
        not_here_yet = not mishap.gear and mishap.train not in stage.railway.state.trains
        self.mishaps.append(
            replace(mishap, when="enters") if not_here_yet and mishap.when == "start" else mishap
        )
        if self.mishaps[-1].when == "start":
            stage.later(mishap.after, self.post, f"on {len(self.mishaps) - 1}")
        else:
            self.awaited.append(len(self.mishaps) - 1)

    def notice(self, stage: Stage, event: e.Event) -> None:
        for index in list(self.awaited):
            mishap = self.mishaps[index]
            if (mishap.when, mishap.train) == _moment(stage, event):
                self.awaited.remove(index)
                stage.later(mishap.after, self.post, f"on {index}")

    def wake(self, stage: Stage, cue: str) -> None:
        what, index = cue.split(" ")
        mishap = self.mishaps[int(index)]
        if mishap.fault == "runaway":
            stage.perform(mishap.gear, c.Escape(f"{mishap.gear}/{index}"))
            return
        stage.perform(
            self.post, c.SetFault(mishap.gear or gear.train(mishap.train), mishap.fault, what == "on")
        )
        train = stage.plan.train(mishap.train)
        if what == "on" and train and mishap.fault in gear.UNSAFE_VEHICLES and mishap.when == "enters":
            stage.later(1, train.origin, f"{mishap.fault} {train.number}")  # it is seen as it leaves
        if mishap.fault == "obstructed" and mishap.gear.startswith(gear.barrier("")):
            stage.later(1, mishap.gear.removeprefix(gear.barrier("")), f"lorry {what}")
        if what == "on" and mishap.lasts:
            stage.later(mishap.lasts, self.post, f"off {index}")


def carry_out(run: "Run", command: d.Direct) -> PlannedTrain | None:
    """Gives back the train to be added to the plan, if the command calls one up."""
    railway, director = run.railway, run.progress.colleagues[DIRECTOR]
    assert isinstance(director, Director)
    if isinstance(command, d.CallTrain):
        return _call(run, command)
    if isinstance(command, d.PutFault):
        trains = [train.number for train in run.plan.trains]
        cause = mishap_error(command.gear, command.fault, command.when, command.train, trains, railway.yard)
        if cause or len(director.mishaps) >= _MOST_MISHAPS:
            raise RefusedError(
                Reason.CANNOT, cause or f"{_MOST_MISHAPS} faults are the most for one turn of duty"
            )
        after, lasts = command.after * 60, command.lasts * 60
        director.arrange(run, Mishap(command.gear, command.fault, command.when, command.train, after, lasts))
    elif isinstance(command, d.Mend):
        if command.gear not in railway.state.faults:
            raise RefusedError(Reason.UNKNOWN, f"fault on {command.gear}")
        for fault in list(railway.state.faults[command.gear]):
            run.perform(DIRECTOR, c.SetFault(command.gear, fault, on=False))
    elif isinstance(command, d.ChangeWeather):
        run.perform(DIRECTOR, c.SetWeather(command.night, sum(VISIBILITY[command.weather]) // 2))
    return None


def _call(run: "Run", command: d.CallTrain) -> PlannedTrain:
    layout, ours = run.railway.layout, run.railway.station.code
    inward = layout.sections.get(f"{command.origin}-{ours}")
    if inward is None:
        raise RefusedError(Reason.UNKNOWN, f"line from {command.origin}")
    outward = layout.sections.get(f"{ours}-{command.to}") if command.to else layout.ahead[inward.direction]
    if outward is None or outward.direction != inward.direction:
        raise RefusedError(Reason.UNKNOWN, f"way from {command.origin} to {command.to}")
    if len(run.plan.trains) >= _MOST_TRAINS:
        raise RefusedError(Reason.CANNOT, f"{_MOST_TRAINS} trains are the most for one turn of duty")
    part = TrainPart(name=f"called {len(run.plan.trains)}", kind=(command.kind,), direction=inward.direction)
    earlier = {train.number: train for train in run.plan.trains}
    train = draw_train(Dice(run.plan.seed), part, earlier, run.railway.state.weather, [])
    after, halt = command.after * 60 + 3, command.halt * 60
    return replace(train, offered=after, halt=halt, origin=command.origin, destination=outward.neighbour)
