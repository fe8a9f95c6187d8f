"""The guard's post. See docs/guard.md."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from importlib import import_module
from typing import TYPE_CHECKING, Annotated, Literal

from pydantic import Field

from interlocking import commands as c
from interlocking import events as e
from interlocking.guard_post import van as g
from interlocking.guard_post.work import GuardView, guard_view
from interlocking.on_foot import events as fe
from interlocking.world import Yard
from rulebook.guard_post import sheet as facts
from rulebook.guard_post.grader import GuardGrader
from rulebook.wording import clock
from scenarios import codec
from scenarios.colleagues.base import Colleague, Stage
from scenarios.dice import Dice
from scenarios.files.document import Part
from scenarios.files.exercise_file import Choice, TrainPart
from scenarios.files.script import kilometre, whole_number
from scenarios.plan import Plan
from scenarios.posts import YES_NO, Post
from scenarios.posts import on_foot as foot
from scenarios.posts.foot_scene import company
from scenarios.posts.foot_seat import FootMemory, FootSeat
from scenarios.posts.guard import adviser, running, section
from scenarios.posts.guard.words import TO_LP, TO_SM

if TYPE_CHECKING:
    from scenarios.library import Exercise
    from scenarios.runner import Run

Work = Literal["start", "run-through", "arrival", "stopped", "held", "parting", "divided", "fire"]
_WRONGS: dict[Work, tuple[str, ...]] = {
    "start": ("low-pressure", "low-feed", "just-short", "open-door"),
    "run-through": ("hot-axle", "no-signal"),
    "arrival": ("stops-foul",),
    "stopped": ("doubt", "doubt-foul", "derailed"),
}
_Minutes = Annotated[int, Field(ge=1, le=90)]


class GuardSettings(Part):
    """The guard works the first train of the exercise."""

    work: Work
    wrong: str = ""
    wagons: Choice[Annotated[int, Field(ge=20, le=59)]] = (45,)
    clears: Choice[_Minutes] = (3,)  # when the signal is taken OFF
    comes: Choice[_Minutes] = (24,)  # when the second train is sent in, after the stop
    beside: Literal["", "hot-axle", "open-door", "parted"] = ""  # what is wrong with the second, as it passes
    loses_mark: bool = False


def _check(settings: GuardSettings, trains: Sequence[TrainPart], yard: Yard) -> str:
    work = settings.work
    if settings.wrong not in ("", *_WRONGS.get(work, ())):
        return f"what can be wrong in '{work}' is: {', '.join(_WRONGS.get(work, ())) or 'nothing more'}"
    if len(trains) > (2 if work in ("run-through", "stopped", "held") else 1):
        return "the guard works the first train; only run-through, stopped and held take a second"
    if work == "divided" and set(trains[0].kind) != {"goods"}:
        return "only a goods train may be divided (SR 6.09.8)"
    if "engine" in trains[0].kind:
        return "a light engine has no guard"
    return foot.unsuitable(yard, double=work in ("start", "run-through"))


@dataclass(slots=True)
class GuardSeat(FootSeat):
    marks: facts.GuardSheet = field(default_factory=facts.GuardSheet)
    notes: adviser.GuardNotes = field(default_factory=adviser.GuardNotes)
    NOTICES = (fe.FootDone, fe.FootMoved)

    @property
    def sheet(self) -> facts.GuardSheet:
        return self.marks

    def ledger(self, run: "Run") -> GuardGrader:
        return GuardGrader(run.railway.station, self.marks)

    def view(self, run: "Run") -> GuardView:
        return guard_view(run.railway, self.post)

    def notice(self, stage: Stage, event: e.Event) -> None:
        """Notes the last vehicle of a front portion, whenever it can be read."""
        if self.coached and self.memory.work == "divided":
            about = guard_view(stage.railway, self.post).about
            front = about.part_with(0)
            if front and front.vehicles[-1].painted:
                self.notes = adviser.GuardNotes(
                    front.vehicles[-1].painted, front.vehicles[-1].owner, about.km
                )

    def steps(self, run: "Run") -> foot.Steps:
        yard, train = run.exercise.yard, run.plan.trains[0]
        line = foot.way_in(yard, train.direction, loop=True).line
        double, pn = foot.is_double(yard), private_number(run.plan)
        grade = abs(yard.station.neighbour(train.origin).gradient)
        return adviser.advise(
            adviser.GuardRound(
                self.view(run),
                self.memory,
                self.notes,
                train,
                yard.station.rightward,
                double,
                line,
                pn,
                grade,
            )
        )

    def words_for(self, run: "Run", event: e.Event) -> str:
        match event:
            case e.Parted():
                return "The van jerks, and air hisses out of the pipes."
            case g.GuardTrouble(trouble="fire"):
                return "There is a smell of burning."
            case g.GuardTrouble(trouble=""):
                return f"Vehicle {event.vehicle} is safe now."
            case g.GuardExamined(amiss=amiss):
                return (
                    f"A door of vehicle {amiss[0]} is not secured."
                    if amiss and self.memory.work == "start"
                    else (
                        f"Something is wrong with vehicle {amiss[0]}."
                        if amiss
                        else "You find nothing wrong along the train."
                    )
                )
            case g.GuardStation(abreast=False):
                return "The station building is in sight."
            case fe.FootDone(job=g.GuardAtVan(task="continuity-test")):
                return "The brakes apply and release along the whole train."
            case fe.FootDone(job=g.GuardAtVan(task="check-mark")):
                return "You look at the back of the van."
            case fe.FootDone(job=g.GuardAtVehicle(task="clear-passengers")):
                return "Nobody is left in that vehicle."
            case fe.FootStood() if event.train == run.plan.trains[0].number and not self.marks.portion:
                return "Your train has stopped."
        return ""


def private_number(plan: Plan) -> int:
    """The next one in the guard's own book."""
    return Dice(plan.seed).between("guard's private number", 11, 99)


def _cast(exercise: "Exercise", plan: Plan) -> tuple[GuardSeat, *tuple[Colleague, ...]]:
    settings, dice, yard = POST.settings_of(exercise, plan), Dice(plan.seed), exercise.yard
    post, clears = c.guard(plan.trains[0].number), dice.pick("clears", settings.clears)
    scene: running.GuardScene
    if settings.work in ("start", "run-through"):
        scene = running.GuardStationScene(yard.station.code, clears=clears, beside=settings.beside)
    elif settings.work in ("stopped", "held"):
        comes = dice.pick("comes", settings.comes)
        scene = section.GuardStoppedScene(
            yard.station.code, comes=comes, clears=clears, loses_mark=settings.loses_mark
        )
    else:
        scene = _SCENES[settings.work](yard.station.code)
    scene.person, scene.work, scene.wrong = post, settings.work, settings.wrong
    scene.wagons = dice.pick("wagons", settings.wagons)
    marks = facts.GuardSheet(post=post, double_line=foot.is_double(yard))
    return GuardSeat(post, memory=FootMemory(settings.work), marks=marks), *company(yard, plan, scene)


def _briefing(exercise: "Exercise", plan: Plan) -> list[str]:
    settings, train, yard = POST.settings_of(exercise, plan), plan.trains[0], exercise.yard
    station, time, line = (
        yard.station,
        clock(plan.start)[:5],
        foot.way_in(yard, train.direction, loop=True).line,
    )
    if settings.work == "start":
        lines = [
            f"You take over as guard of {train.direction} train {train.number} at {station.name} at {time}.",
            f"It stands on line {line}, and its engine has just been attached. Get it away safely.",
        ]
    else:
        lines = [
            f"You are the guard of {train.direction} train {train.number}, running towards "
            f"{station.name} at {time}."
        ]
        lines.append(
            f"It is to be received on line {line}. The next number in your private number book "
            f"is {private_number(plan)}."
            if settings.work == "arrival"
            else "Keep a good look-out, and deal with whatever happens."
        )
    if train.kind == "goods":
        lines.append(
            f"The load is {Dice(plan.seed).pick('wagons', settings.wagons)} wagons and your brake van."
        )
    lines.append("The line is double." if foot.is_double(yard) else "The line is single.")
    if settings.work in ("stopped", "parting", "divided", "fire"):
        gradient = abs(station.neighbour(train.origin).gradient)
        lines.append(
            f"The gradient in this section is 1 in {gradient}." if gradient else "This section is level."
        )
    return lines


_SCENES: dict[str, type[running.GuardScene]] = {
    "arrival": running.GuardArrivalScene,
    "parting": section.GuardPartingScene,
    "divided": section.GuardDividedScene,
    "fire": section.GuardFireScene,
}
POST = Post(
    title="Guard",
    settings=GuardSettings,
    check=_check,
    verbs={
        **foot.VERBS,
        "tell": (c.Say, ({foot.LP: foot.LP, foot.SM: foot.SM}, {topic: topic for topic in (*TO_LP, *TO_SM)})),
        "mark": (g.GuardFitMark, (foot.one_of(c.TailMark),)),
        "van": (g.GuardAtVan, (foot.one_of(g.VanTask),)),
        "vehicle": (g.GuardAtVehicle, (foot.one_of(g.VehicleTask), whole_number)),
        "valve": (g.GuardValve, ({"open": True, "close": False},)),
        "t609": (g.GuardPermission, ()),
    },
    cast=_cast,
    takes_faults=False,
    briefing=_briefing,
    fields={
        "slowly": YES_NO,
        "come_back": YES_NO,
        "vehicle": whole_number,
        "vehicles": whole_number,
        "km": kilometre,
    },
)
codec.register(g, facts, adviser, running, section, import_module(__name__))
