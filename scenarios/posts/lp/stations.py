"""The stations as a Loco Pilot meets them: their papers and their answers."""

from dataclasses import dataclass, field, replace
from typing import ClassVar

from interlocking import commands as c
from interlocking import events as e
from interlocking.lp_post import commands as cab
from interlocking.lp_post import road
from interlocking.lp_post.events import SIGNALS, CabHeard, CabMark, CabPaper, CabPassed
from interlocking.lp_post.kit import hand_up, kit_of, motion_of, place, tell
from interlocking.station import opposite
from rulebook.zones import ZONES
from scenarios.colleagues.base import ANSWER_SECONDS, Colleague, Stage
from scenarios.dice import Dice
from scenarios.posts.lp.crew import by_loco_pilot
from scenarios.posts.lp.lookout import RESTRICTION_METRES
from scenarios.posts.lp.trip import CabTrip, kilometre_at, main_road

_SIGNAL_AT = 40.0  # the last stop signal of the station in rear, from where the engine stands
# Our estimates, in seconds.
_REWRITING = 45
_SECURING = 240
_BY_MESSENGER = 20 * 60
_WORKS = "Track work in progress."
_NIL = "No restriction is in force."
_GATE = "The gate's telephone has failed. Whistle continuously, and approach the gate cautiously."
_NO_COMMUNICATION = "All communication has failed. Proceed without Line Clear."
_FIRST_TRAIN = "The automatic signals have failed. Yours is the first train. 15 km/h over facing points."
_LATER_TRAIN = "The automatic signals have failed. Yours is not the first train. 15 km/h over facing points."
_RESTART = "You may restart, and draw up to the next Stop signal."
_COME_ON = "Block working is suspended. Come on to this station."


@dataclass(slots=True, kw_only=True)
class CabStations(Colleague):
    trip: CabTrip
    written: list[CabPaper] = field(default_factory=list)  # each paper handed up, as it should have been
    to_write: list[CabPaper] = field(default_factory=list)
    spoiled: bool = False
    overran: str = ""
    without_authority: bool = False
    NOTICES: ClassVar = (e.TrainEntered, e.FormHanded, e.Acted, e.Stopped, CabPassed, CabHeard)

    def begin(self, stage: Stage) -> None:
        self._show(stage, "red")
        if self.trip.telephone == "at-home":
            kit_of(stage.railway).phones.append(stage.railway.layout.rear[self.trip.direction].signal)

    def _rear_signal(self, stage: Stage) -> str:
        return f"{stage.plan.trains[0].origin}-LSS"

    def _show(self, stage: Stage, aspect: e.Aspect) -> None:
        place(
            stage.railway, CabMark(_SIGNAL_AT, "advanced", self._rear_signal(stage), aspect=aspect, last=True)
        )
        road.look(stage.railway)

    def _paper(self, stage: Stage, form: str, station: str) -> CabPaper:
        ours = stage.railway.station
        return CabPaper(
            form, self.trip.train, ours.name if station == ours.code else ours.neighbour(station).name
        )

    def _ticket(self, stage: Stage) -> CabPaper:
        form = ZONES[stage.railway.station.zone].last_stop_authority[self.trip.direction == "DN"]
        blank = self._paper(stage, form, stage.plan.trains[0].origin)
        signals = (self._rear_signal(stage),)
        return replace(blank, signals=signals, description="Advanced Starter", pn=self.number(stage))

    def _starting_papers(self, stage: Stage) -> list[CabPaper]:
        trip, yard, papers = self.trip, stage.railway.yard, []
        blank, signals = self._paper(stage, "T/409", stage.plan.trains[0].origin), (self._rear_signal(stage),)
        places = main_road(yard, trip.direction)
        if trip.start_on == "ticket":
            papers.append(self._ticket(stage))
        elif trip.start_on == "T/C 602":
            papers.append(
                replace(
                    blank,
                    form="T/C 602",
                    signals=signals,
                    speed=25,
                    poor_view_speed=10,
                    reason=_NO_COMMUNICATION,
                )
            )
        elif trip.start_on != "signal":
            autos = (
                node.name for _, node in places if node.kind == "auto" and node.chainage * node.heading < 0
            )
            paper = replace(blank, form="T/D 912", signals=(*signals, *autos), pn=self.number(stage))
            first = replace(paper, speed=25, poor_view_speed=10, reason=_FIRST_TRAIN)
            papers.append(first if trip.start_on == "T/D 912" else replace(paper, reason=_LATER_TRAIN))
        if trip.advance_notice != "no":
            home = next(node for _, node in places if node.kind == "home")
            line = yard.station.roads[home.road].line
            papers.append(
                replace(blank, form="T/369(1)", signals=(home.name,), description="Home", line=line)
            )
        if trip.caution_order == "nil":
            papers.append(replace(blank, form="T/A 409", reason=_NIL))
        elif trip.caution_order == "restriction":
            start, end = (kilometre_at(yard, trip.direction, trip.at + on) for on in (0, RESTRICTION_METRES))
            papers.append(
                replace(blank, km_from=start, km_to=end, speed=trip.restriction_speed, reason=_WORKS)
            )
        elif trip.caution_order == "gate":
            at, gate = next((at, node) for at, node in places if node.kind == "gate")
            papers.append(
                replace(blank, km_from=kilometre_at(yard, trip.direction, at), gate=gate.name, reason=_GATE)
            )
        return papers

    def _spoil(self, stage: Stage, paper: CabPaper) -> CabPaper:
        """The paper with the exercise's flaw, if it is one that can have it."""
        layout, flaw = stage.railway.layout, self.trip.flaw
        node = layout.signals.get(paper.signals[0]) if paper.signals else None
        if flaw == "train":
            return replace(paper, train=paper.train[:-1] + str((int(paper.train[-1]) + 3) % 10))
        if flaw == "unsigned":
            return replace(paper, signed=False)
        if flaw == "signal" and node:
            other_way = main_road(stage.railway.yard, opposite(self.trip.direction))
            other = next((each.name for _, each in other_way if each.kind == node.kind), "")
            return replace(paper, signals=(other,)) if other else paper
        into_section = paper.signals and (node is None or layout.is_last_stop_signal(node.name))
        if flaw == "form" and into_section and paper.form.endswith(("1425", "(3b)")):
            ticket = "T/D 1425" if self.trip.direction == "DN" else "T/C 1425"
            return replace(paper, form=ticket if paper.form == "T/369(3b)" else "T/369(3b)")
        return paper

    def _hand(self, stage: Stage, paper: CabPaper) -> None:
        given = paper if self.spoiled else self._spoil(stage, paper)
        self.spoiled = self.spoiled or given != paper
        self.written.append(paper)
        hand_up(stage.railway, given)

    def _send(self, stage: Stage, seconds: int, paper: CabPaper) -> None:
        self.to_write.append(paper)
        stage.later(seconds, self.post, "hand")

    def notice(self, stage: Stage, event: e.Event) -> None:
        railway = stage.railway
        if isinstance(event, e.TrainEntered):
            for paper in self._starting_papers(stage):
                self._hand(stage, paper)
            if self.trip.start_on == "signal":
                stage.later(Dice(stage.plan.seed).between("road", 4, 30), self.post, "off")
        elif isinstance(event, e.FormHanded):
            form = event.form
            paper = replace(
                self._paper(stage, form.form, railway.station.code),
                **{name: getattr(form, name) for name in ("description", "line", "points", "pn", "ident")},
            )
            self._hand(stage, replace(paper, signals=(form.signal,) * bool(form.signal), reason=form.reason))
        elif isinstance(event, CabPassed):
            mark = event.mark
            if mark.name == self.trip.failing and mark.kind == "home" and self.trip.fails_within < 400:
                self.overran = "" if mark.off or mark.calling_on or mark.hand == "green" else mark.name
        elif isinstance(event, e.Stopped) and self.overran:
            stage.later(_SECURING, self.post, "restart")
        elif isinstance(event, CabHeard):
            self.without_authority = self.without_authority or event.what == "no-line-clear"
        elif command := by_loco_pilot(self.trip, event):
            self._answer(stage, command)

    def _answer(self, stage: Stage, command: c.Command) -> None:
        railway = stage.railway
        if isinstance(command, cab.CabAnswer) and not command.accept:
            self._send(stage, _REWRITING, self.written[command.serial - 1])
        elif isinstance(command, cab.CabCall) and command.to != "guard":
            stage.later(ANSWER_SECONDS, self.post, f"answer {command.to}")
            if self.without_authority and command.about in ("no-authority", "cannot-proceed"):
                self.without_authority = False
                ahead = replace(self._paper(stage, "T/409", railway.station.code), reason=_COME_ON)
                self._send(
                    stage, _BY_MESSENGER, ahead if command.to == railway.station.code else self._ticket(stage)
                )

    def wake(self, stage: Stage, cue: str) -> None:
        railway, kit = stage.railway, kit_of(stage.railway)
        if cue == "off" and kit.odometer < _SIGNAL_AT:
            first = next(
                node for _, node in main_road(railway.yard, self.trip.direction) if node.kind in SIGNALS
            )
            follows: dict[e.Aspect, e.Aspect] = {
                "green": "green",
                "double-yellow": "green",
                "yellow": "double-yellow",
            }
            aspect = follows.get(railway.state.aspects[first.name], "yellow")
            self._show(stage, "green" if first.kind == "distant" else aspect)
        elif cue == "hand" and kit.standing_since is not None and kit.train in railway.state.trains:
            self._hand(stage, self.to_write.pop(0))
        elif cue == "hand" and kit.train in railway.state.trains:
            stage.later(_REWRITING, self.post, cue)
        elif cue == "restart" and self.overran and kit.standing_since is not None:
            paper = replace(self._paper(stage, "T/369(3b)", railway.station.code), signals=(self.overran,))
            self._hand(stage, replace(paper, description="Home"))
            self._send(stage, 60, replace(paper, form="Restart memo", reason=_RESTART, countersigned=True))
            stage.later(120, self.post, "flag")
            self.overran = ""
        elif cue == "flag":
            place(railway, CabMark(motion_of(railway)[0] + 40, "flag", "pointsman", hand="green"))
            road.look(railway)
        elif cue.startswith("answer"):
            tell(railway, cue.removeprefix("answer "), "understood")
