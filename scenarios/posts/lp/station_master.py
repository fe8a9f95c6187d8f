"""The Station Master of the station on the way, who may hold the train or speak to it by telephone."""

from dataclasses import dataclass
from typing import TYPE_CHECKING, cast

from interlocking import commands as c
from interlocking import events as e
from interlocking.layout import Section
from interlocking.lp_post import commands as cab
from interlocking.lp_post.controls import within_reach
from interlocking.lp_post.events import SIGNALS, CabHeard
from interlocking.lp_post.kit import kit_of, tell
from scenarios.colleagues.base import ANSWER_SECONDS, Stage
from scenarios.colleagues.station_master import SECONDS_AN_ACTION, SimulatedSM
from scenarios.posts.lp.crew import by_loco_pilot
from scenarios.posts.lp.trip import CabTrip, main_road
from scenarios.station_master.desk import Desk, Steps
from scenarios.station_master.notebook import Working

if TYPE_CHECKING:
    from scenarios.runner import Run

_EXPLAINS_AFTER = 40


class _NoWordFromGate(Desk):
    """The Loco Pilot has a caution order, so the train goes without the gateman's private number."""

    def close_gates(self, section: Section, train: Working, minutes: int) -> Steps:
        return iter(())

    def gates_closed(self, section: Section, train: Working) -> bool:
        return True


@dataclass(slots=True, kw_only=True)
class CabStationMaster(SimulatedSM):
    trip: CabTrip
    holding: bool = False
    road_secured: bool = False
    calls: int = 0
    NOTICES = (*SimulatedSM.NOTICES, CabHeard)

    def begin(self, stage: Stage) -> None:
        self.holding = self.trip.held > 0
        SimulatedSM.begin(self, stage)

    def _home(self, stage: Stage) -> str:
        return stage.railway.layout.rear[self.trip.direction].signal

    def notice(self, stage: Stage, event: e.Event) -> None:
        SimulatedSM.notice(self, stage, event)
        home = self._home(stage)
        if isinstance(event, e.Stopped) and event.signal == home:
            stage.later(
                self.trip.held or _EXPLAINS_AFTER, self.post, "release" if self.holding else "explain"
            )
        elif isinstance(event, e.FailureShown) and event.gear == home and event.route:
            if self.trip.advance_notice == "hand-signal":
                stage.later(30, self.post, f"secured {event.route}")
        elif isinstance(event, e.TailPassed) and event.name == home and self.trip.advance_notice != "no":
            stage.perform(c.POINTSMAN, c.ShowHandSignal(home, "none"))
        elif isinstance(by_loco_pilot(self.trip, event), cab.CabPhone):
            stage.later(ANSWER_SECONDS, self.post, "telephone")

    def decide(self, stage: Stage, desk: Desk) -> c.Command | None:
        if desk.layout.rear[self.trip.direction].instrument == "automatic":
            return self._automatic(stage, desk)
        if self.trip.caution_order == "gate":
            desk = _NoWordFromGate(stage.railway, stage.plan, desk.book)
        command, home = SimulatedSM.decide(self, stage, desk), self._home(stage)
        if (
            self.holding
            and isinstance(command, c.SetRoute)
            and desk.table.routes[command.route].signal == home
        ):
            return None
        if self.trip.telephone == "at-home" and isinstance(command, c.WriteForm) and command.signal == home:
            if not self.road_secured and self.calls:
                tell(stage.railway, self.post, "ring-again")
            self.road_secured = True
            return None
        return command

    def _automatic(self, stage: Stage, desk: Desk) -> c.Command | None:
        """No Line Clear is needed, so the straight road is set from the far end back."""
        train = desk.book.trains[self.trip.train]
        for _, node in reversed(main_road(stage.railway.yard, self.trip.direction)):
            if node.kind in ("home", "starter", "advanced") and f"at {node.kind}" not in train:
                route = next(each for each in desk.table.by_signal[node.name] if not each.diverges)
                held = self.holding and node.kind == "home"
                if not held and desk.is_free(c.SetRoute(route.name)):
                    return c.SetRoute(route.name)
        return None

    def wake(self, stage: Stage, cue: str) -> None:
        railway, home = stage.railway, self._home(stage)
        if cue == "release":
            self.holding = False
            self.think_in(stage, SECONDS_AN_ACTION)
        elif cue == "explain":
            waiting = within_reach(railway, ("home",)) and kit_of(railway).standing_since is not None
            if waiting and home in railway.state.faults:
                tell(railway, self.post, "wait", home)
        elif cue.startswith("secured"):
            for number in railway.table.routes[cue.removeprefix("secured ")].points:
                stage.perform(c.POINTSMAN, c.Clamp(number, on=True))
            stage.perform(c.POINTSMAN, c.ShowHandSignal(home, "green"))
        elif cue == "telephone":
            self._telephone(stage)
        else:
            SimulatedSM.wake(self, stage, cue)

    def _telephone(self, stage: Stage) -> None:
        railway, signal = stage.railway, within_reach(stage.railway, SIGNALS)
        desk = cast("Run", stage).sm_desk()
        if signal is None or desk is None:
            return
        self.calls += 1
        number = desk.book.trains[self.trip.train].pn  # that of the station ahead: SR 3.75.4
        if self.trip.telephone == "dead":
            tell(railway, "telephone", "phone-dead", signal.name)
        elif signal.kind == "ib" and self.trip.telephone == "no-number" and self.calls == 1:
            tell(railway, self.post, "just-go", signal.name)
        elif signal.kind == "ib" and number is not None:
            tell(railway, self.post, "pass-signal", signal.name, number)
        else:
            tell(railway, self.post, "pass-signal" if self.road_secured else "wait", signal.name)
