"""Keeps the cab's view up to date, and lays on what the exercise has in store along the way."""

from dataclasses import dataclass, field, replace
from typing import ClassVar

from interlocking import commands as c
from interlocking import events as e
from interlocking import gear
from interlocking.lp_post import road
from interlocking.lp_post.commands import CabCall
from interlocking.lp_post.events import CabHeard, CabMark, CabPassed, CabRoused
from interlocking.lp_post.kit import CabKit, fit, kit_of, motion_of, place, take_away, tell
from interlocking.motion import PERFORMANCE
from scenarios.colleagues.base import Colleague, Stage
from scenarios.posts.lp.trip import CAUTION_BOARD_METRES, CabTrip, main_road

RESTRICTION_METRES = 300
_WORTH_A_LOOK = (c.ShowHandSignal, c.WorkGate, c.GateStep, c.SetFault, c.AutoMode)
_ROUSED_AFTER = (60, 120, 300, 600, 900)  # seconds at a stand
# Our estimates, in seconds.
_REAR_ROLLS = 75
_RELIEF = 25 * 60
_EXAMINING = 16 * 60
_CLEARING = 150


@dataclass(slots=True, kw_only=True)
class CabLookout(Colleague):
    trip: CabTrip
    done: list[str] = field(default_factory=list)
    NOTICES: ClassVar = (
        *(e.TrainEntered, e.TrainArrived, e.HeadPassed, e.Reached, e.Started, e.Stopped),
        *(e.AspectChanged, e.PointsSet, e.Whereabouts, e.Acted, CabPassed, CabHeard),
    )

    def begin(self, stage: Stage) -> None:
        railway, trip, train = stage.railway, self.trip, stage.plan.trains[0]
        stations = (train.origin, railway.station.code, train.destination)
        unattended = [gate.name for gate in railway.station.gates if trip.gateman == "absent"]
        fit(railway, CabKit(trip.train, stations, unattended=unattended))
        length, at, section = PERFORMANCE[train.kind].length, trip.at, "-".join(stations[:2])
        marks = []
        if trip.caution_order == "restriction":  # GR 15.09(1)(d)
            end = at + RESTRICTION_METRES
            marks += [
                CabMark(at - CAUTION_BOARD_METRES, "caution-board", "works"),
                CabMark(at - 30, "speed-board", "works", figure=trip.restriction_speed, end=end),
                CabMark(end + length, "end-board", "T/G" if train.kind == "goods" else "T/P"),
            ]
        if trip.incident in ("detonators", "obstruction"):
            marks.append(CabMark(at, "detonators", "far", figure=3))
        if trip.incident == "obstruction" and trip.start_on == "signal":
            marks.append(CabMark(at + 600, "detonators", "near", figure=1))
            marks.append(CabMark(at + 1100, "flag", "flagman", hand="red"))
            marks.append(CabMark(at + 1200, "vehicles", section))
        elif trip.incident in ("obstruction", "train-ahead"):  # a train ahead that nobody has protected
            marks = [mark for mark in marks if mark.kind != "detonators"] + [CabMark(at, "vehicles", section)]
        elif trip.incident not in ("none", "detonators"):
            marks.append(CabMark(at, "cue", "incident"))
        for signal_at, node in main_road(railway.yard, trip.direction):
            if node.name == trip.failing != "" and node.name in railway.layout.signals:
                if signal_at > trip.fails_within:
                    marks.append(CabMark(signal_at - trip.fails_within, "cue", "failure"))
                else:
                    self._fail(stage, on=True)
            if (
                node.kind == "auto"
                and trip.start_on.startswith("T/D 912")
                and node.chainage * node.heading < 0
            ):
                stage.perform(self.post, c.SetFault(node.name, "dark"))
        for mark in marks:
            place(railway, mark)

    def _fail(self, stage: Stage, *, on: bool) -> None:
        stage.perform(self.post, c.SetFault(self.trip.failing, self.trip.fault, on))

    def _once(self, stage: Stage, seconds: int, cue: str) -> None:
        if cue not in self.done:
            self.done.append(cue)
            stage.later(seconds, self.post, cue)

    def notice(self, stage: Stage, event: e.Event) -> None:
        kit = kit_of(stage.railway)
        if isinstance(event, CabPassed):
            if event.mark.kind == "cue":
                self._fail(stage, on=True) if event.mark.name == "failure" else self._incident(stage)
            return
        if isinstance(event, e.Acted):
            call = event.command
            if isinstance(call, CabCall) and call.about == "cannot-proceed" and call.to != "guard":
                if "engine-fails" in self.done:
                    self._once(stage, _RELIEF, "relief-attached")
            if self.trip.in_team and call == c.SetFault(gear.train(kit.train), "stalls"):
                self._stalled(stage)
            if not isinstance(call, _WORTH_A_LOOK) and event.post != c.loco_pilot(kit.train):
                return
        elif isinstance(event, e.TrainEntered | e.Stopped) and event.train == kit.train:
            kit.standing_since, kit.setting, kit.drawing_up_to = stage.now, 0, ""
            kit.brake = "service"
            for seconds in _ROUSED_AFTER if isinstance(event, e.Stopped) else ():
                stage.later(seconds, self.post, f"stood {stage.now}")
            if not self.trip.in_team:  # there, nothing on the line is staged
                self._stopped(stage)
        elif isinstance(event, e.Started) and event.train == kit.train:
            kit.standing_since = None
        elif isinstance(event, e.TrainArrived) and event.train == kit.train:
            kit.odometer = main_road(stage.railway.yard, self.trip.direction)[-1][0]
            kit.setting, kit.brake, kit.standing_since = 0, "service", stage.now
        road.look(stage.railway)

    def _stopped(self, stage: Stage) -> None:
        railway, odometer = stage.railway, motion_of(stage.railway)[0]
        near = [mark for mark in road.ahead(railway) if mark.seen and mark.at - odometer < 400]
        if "parts" in self.done and "rolled" not in self.done:
            self._once(stage, 8, "caught-up")
        if self.trip.steadies and any(mark.name == self.trip.failing for mark in near):
            self._once(stage, self.trip.steadies, "steadies")
        if any(mark.kind == "flag" and mark.hand == "red" for mark in near):
            tell(railway, "flagman", "line-obstructed")
        if any(mark.kind == "vehicles" or (mark.kind, mark.hand) == ("flag", "red") for mark in near):
            self._once(stage, _CLEARING, "cleared")

    def _stalled(self, stage: Stage) -> None:
        kit = kit_of(stage.railway)
        self.done.append("engine-fails")
        tell(stage.railway, "assistant", "engine-failed")
        kit.setting, kit.brake, kit.drawing_up_to = 0, "emergency", ""

    def _incident(self, stage: Stage) -> None:
        railway, incident, kit = stage.railway, self.trip.incident, kit_of(stage.railway)
        self.done.append(incident)
        if incident in ("engine-fails", "jolt"):
            tell(railway, "assistant", "jolt" if incident == "jolt" else "engine-failed")
            stage.perform(self.post, c.SetFault(gear.train(kit.train), "stalls"))
            kit.setting, kit.brake, kit.drawing_up_to = 0, "emergency", ""
            if incident == "jolt":
                self._once(stage, _EXAMINING, "all-clear")
        elif incident == "parts":
            tell(railway, "assistant", "parted")
            stage.perform(self.post, c.SetFault(gear.train(kit.train), "parts"))
            self._once(stage, _REAR_ROLLS, "rear-stopped")
        elif incident == "fire":
            tell(railway, "guard", "fire")
        else:
            for held in kit.papers:
                held.state = "lost" if held.paper.signals and held.paper.form != "T/369(1)" else held.state
            tell(railway, kit.stations[0] if incident == "no-line-clear" else "assistant", incident)

    def wake(self, stage: Stage, cue: str) -> None:
        railway, kit = stage.railway, kit_of(stage.railway)
        if cue == f"stood {kit.standing_since}":
            railway.events.append(CabRoused(stage.now, "waiting"))
        elif cue == "steadies":
            self._fail(stage, on=False)
        elif cue == "caught-up":
            road.collide(railway, f"section {'-'.join(kit.stations[:2])}")
        elif cue == "rear-stopped" and "caught-up" not in self.done:
            self.done.append("rolled")
            tell(railway, "guard", cue)
        elif cue in ("relief-attached", "all-clear"):
            stage.perform(self.post, c.SetFault(gear.train(kit.train), "stalls", on=False))
            tell(railway, "guard" if cue == "all-clear" else "control", cue)
        elif cue == "cleared":
            for mark in list(kit.lineside):
                if mark.kind == "vehicles":
                    take_away(railway, mark.key)
                elif mark.kind == "flag":
                    place(railway, replace(mark, hand="green"))
            tell(railway, "assistant", "train-gone")
