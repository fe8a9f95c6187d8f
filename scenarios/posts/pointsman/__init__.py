"""The pointsman's post. See docs/pointsman.md."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from importlib import import_module
from typing import TYPE_CHECKING, Annotated, Literal

from pydantic import Field

from interlocking import commands as c
from interlocking import events as e
from interlocking.on_foot import events as fe
from interlocking.on_foot.state import kit_of
from interlocking.on_foot.work import places
from interlocking.pointsman_post import tools as p
from interlocking.pointsman_post.work import PointsmanView, pointsman_view
from interlocking.world import Yard
from rulebook.pointsman_post import grader
from rulebook.wording import clock
from scenarios import codec
from scenarios.colleagues.base import Colleague
from scenarios.files.document import Part
from scenarios.files.exercise_file import TrainPart
from scenarios.files.script import whole_number
from scenarios.plan import Plan
from scenarios.posts import YES_NO, Post
from scenarios.posts import on_foot as foot
from scenarios.posts.foot_scene import company
from scenarios.posts.foot_seat import FootMemory, FootSeat
from scenarios.posts.pointsman import adviser, trains, yard
from scenarios.posts.pointsman.words import TO_SM

if TYPE_CHECKING:
    from scenarios.library import Exercise
    from scenarios.runner import Run

Work = Literal["off-side", "pilot-in", "pilot-out", "points", "shunt", "stable", "fog"]
_WRONGS: dict[Work, tuple[str, ...]] = {
    "off-side": ("hot-axle", "open-door", "parted", "no-mark", "no-signal"),  # with the last train
    "pilot-in": ("lie-wrong",),
    "pilot-out": ("lie-wrong",),
    "points": ("stone", "damaged"),  # or else the motor
    "shunt": ("lie-wrong",),
    "stable": ("lie-wrong", "brake-broken"),
}
_FOUND = {
    "sound": "Nothing is jammed in points {points}, and nothing is broken.",
    "stone": "A stone is jammed between the tongue and the stock rail of points {points}.",
    "damaged": "A rod of points {points} is broken, and one tongue is loose.",
}


class PointsmanSettings(Part):
    work: Work
    wrong: str = ""
    inflammable: bool = False  # the vehicle to be shunted is a petrol tank wagon
    gradient: Annotated[int, Field(ge=100, le=1000)] = 260  # of the line where a load is stabled


def _check(settings: PointsmanSettings, running: Sequence[TrainPart], place: Yard) -> str:
    work = settings.work
    if settings.wrong not in ("", *_WRONGS.get(work, ())):
        return f"what can be wrong in '{work}' is: {', '.join(_WRONGS.get(work, ())) or 'nothing more'}"
    if work == "shunt" and len(running) != 2:
        return "a shunt needs two trains: the engine, and then the train that stands in the loop"
    if work not in ("shunt", "off-side", "fog") and len(running) != 1:
        return f"'{work}' takes one train"
    if work == "fog" and len({train.direction for train in running}) > 1:
        return "a fog signalman has one post, so give all his trains the same direction"
    if cause := foot.unsuitable(place, double=work in ("off-side", "fog", "pilot-out")):
        return cause
    cranked = {number for group in place.station.crank_handles.values() for number in group}
    if work == "points" and any(
        foot.way_in(place, way, loop=True).facing[0] not in cranked for way in foot.DIRECTIONS
    ):
        return "the facing points to each loop need a crank handle"
    return ""


@dataclass(slots=True)
class PointsmanSeat(FootSeat):
    marks: grader.PointsmanSheet = field(default_factory=grader.PointsmanSheet)

    @property
    def sheet(self) -> grader.PointsmanSheet:
        return self.marks

    def ledger(self, run: "Run") -> grader.PointsmanGrader:
        return grader.PointsmanGrader(run.railway.station, self.marks)

    def view(self, run: "Run") -> PointsmanView:
        return pointsman_view(run.railway, self.post)

    def steps(self, run: "Run") -> foot.Steps:
        station, known = run.railway.station, places(run.railway, kit_of(run.railway, self.post))
        way, east_coast = run.plan.trains[0].direction, station.zone == "ECoR"
        return adviser.advise(
            adviser.PointsmanRound(self.view(run), self.memory, known, way, station.rightward, east_coast)
        )

    def words_for(self, run: "Run", event: e.Event) -> str:
        match event:
            case p.PointsmanFound():
                return _FOUND[event.found].format(points=event.points)
            case p.PointsmanCranked():
                return (
                    "The handle comes to a stop."
                    if event.home
                    else "The tongues move, and the handle still turns."
                )
            case p.PointsmanShunt(what="closing", gap=float(gap)):
                return f"About {round(gap / 5) * 5} m to go."
            case p.PointsmanShunt(what="touched"):
                return "The buffers meet."
            case e.FormHanded():
                return f"The Loco Pilot has signed for the {event.form.form}."
            case fe.FootDone(job=p.PointsmanErrand(errand="give-keys")):
                return "The Station Master has the keys."
            case fe.FootDone(job=p.PointsmanAtPoints(task="clamp", points=number)):
                return f"You have clamped and padlocked points {number}."
        return ""


def _cast(exercise: "Exercise", plan: Plan) -> tuple[PointsmanSeat, *tuple[Colleague, ...]]:
    settings, code = POST.settings_of(exercise, plan), exercise.yard.station.code
    scene: trains.PointsmanScene
    if settings.work in ("off-side", "fog"):
        scene = trains.PointsmanProcession(code, troubles=[*[""] * (len(plan.trains) - 1), settings.wrong])
    elif settings.work == "shunt":
        scene = yard.PointsmanShuntScene(code, inflammable=settings.inflammable)
    elif settings.work == "stable":
        scene = yard.PointsmanStableScene(code, gradient=settings.gradient)
    else:
        scene = (yard.PointsmanPointsScene if settings.work == "points" else yard.PointsmanPilotScene)(code)
    scene.person, scene.work, scene.wrong = c.POINTSMAN, settings.work, settings.wrong
    marks = grader.PointsmanSheet(post=c.POINTSMAN)
    seat = PointsmanSeat(c.POINTSMAN, memory=FootMemory(settings.work), marks=marks)
    return seat, *company(exercise.yard, plan, scene, drivers=settings.work not in ("shunt", "stable"))


def _briefing(exercise: "Exercise", plan: Plan) -> list[str]:
    settings = POST.settings_of(exercise, plan)
    lines = [
        f"You are the pointsman on duty at {exercise.yard.station.name} at {clock(plan.start)[:5]}.",
        "You are at the station building. The Station Master will tell you what is wanted.",
    ]
    if settings.work == "stable":
        lines.append(f"The line here falls at 1 in {settings.gradient}.")
    elif settings.work == "fog":
        lines.append(f"The trains to come are {plan.trains[0].direction} trains.")
    elif settings.inflammable:
        lines.append("The vehicle with the engine is a loaded petrol tank wagon.")
    elif settings.work == "shunt" and plan.trains[1].kind != "goods":
        lines.append("The train in the loop has passengers in it.")
    return lines


POST = Post(
    title="Pointsman",
    settings=PointsmanSettings,
    check=_check,
    verbs={
        **foot.VERBS,
        "tell": (c.Say, ({foot.SM: foot.SM}, {topic: topic for topic in TO_SM})),
        "points": (p.PointsmanAtPoints, (foot.one_of(p.PointsTask), str)),
        "errand": (p.PointsmanErrand, (foot.one_of(p.Errand),)),
        "secure": (p.PointsmanSecure, ({"wedge": "wedge", "chain": "chain"}, whole_number)),
    },
    cast=_cast,
    takes_faults=False,
    briefing=_briefing,
    fields={"slowly": YES_NO},
)
codec.register(p, grader, trains, yard, import_module(__name__))
