"""The Section Controller and the Traction Power Controller."""

from dataclasses import dataclass, field
from typing import ClassVar

from interlocking import commands as c
from interlocking import events as e
from interlocking import gear
from interlocking.kilometres import km_at
from interlocking.traffic import line_holding
from interlocking.unsignalled import automatic_signals, way_in, way_out
from scenarios.colleagues.base import Colleague, Stage
from scenarios.plan import PlannedTrain

# Our estimates.
_PATIENCE_SECONDS = 25
_RELIEF_SECONDS = 25 * 60


@dataclass(slots=True)
class Controller(Colleague):
    pressed: bool = False
    ordered_behind: list[str] = field(default_factory=list)
    NOTICES: ClassVar = (e.Acted,)

    def begin(self, stage: Stage) -> None:
        layout, station = stage.railway.layout, stage.railway.station
        for train in stage.plan.trains:
            if stage.plan.quirk("orders-unsignalled", train.number):
                self._order_unsignalled(stage, train)
            if stage.plan.quirk("advises-prolonged-failure", train.number):
                failed = layout.ahead[train.direction]
                for signal in automatic_signals(layout, failed):
                    stage.perform(self.post, c.SetFault(signal, "disconnected"))
                self.tell(stage, "prolonged-failure", gear=failed.name, pn=self.number(stage))
            ahead = stage.plan.quirk("obstructs-line-ahead", train.number)
            if ahead or stage.plan.quirk("obstructs-line-in-rear", train.number):
                section = (layout.ahead if ahead else layout.rear)[train.direction]
                middle = layout.nodes[section.boundary].chainage * self.number(stage, 40, 70) / 100
                first, last = sorted(km_at(station, layout, middle + metres) for metres in (0, 300))
                self.tell(stage, "single-line-order", gear=section.name, km_from=first, km_to=last)

    def _order_unsignalled(self, stage: Stage, train: PlannedTrain) -> None:
        layout, heading = stage.railway.layout, stage.railway.station.heading(train.direction)
        home, ahead = layout.rear[train.direction].signal, layout.ahead[train.direction]
        signalled = {route.line for route in stage.railway.table.by_signal[home]}
        ways = {
            line: len(way.points)
            for line in layout.berths
            if line not in signalled
            and (way := way_in(layout, home, heading, line))
            and way_out(layout, line, heading, ahead)
        }
        if ways:
            self.tell(stage, "receive-unsignalled", train=train.number, line=min(ways, key=ways.__getitem__))

    def notice(self, stage: Stage, event: e.Event) -> None:
        message = event.command if isinstance(event, e.Acted) else None
        if isinstance(message, c.Say) and message.topic in ("is-line-clear", "standing"):
            self._order_behind(stage, message.train)
        if isinstance(message, c.Say) and message.topic in ("is-line-clear", "standing") and not self.pressed:
            if stage.plan.quirk("control-presses", message.train):
                self.pressed = True
                self.tell(stage, "hurry", after=_PATIENCE_SECONDS, train=message.train)

    def _order_behind(self, stage: Stage, number: str) -> None:
        planned = stage.plan.train(number)
        if planned is None or number in self.ordered_behind or not stage.plan.quirk("orders-behind", number):
            return
        ahead = stage.railway.state.trains.get(planned.after)
        if ahead and not ahead.moving and (line := line_holding(stage.railway, ahead)):
            self.ordered_behind.append(number)
            self.tell(stage, "receive-behind", after=1, train=number, line=line)

    def hear(self, stage: Stage, sender: str, message: c.Say) -> None:
        engines = [number for does, number in stage.plan.quirks if does == "relief-engine"]
        if message.topic == "send-relief" and engines:
            self.tell(stage, "use-relief-engine", train=engines[0])
            return
        self.tell(stage, "relief-sent" if message.topic == "send-relief" else "understood")
        if message.topic == "send-relief":
            stage.later(_RELIEF_SECONDS, self.post, "relief")

    def wake(self, stage: Stage, cue: str) -> None:
        railway = stage.railway
        for section in railway.layout.rear.values():
            stage.perform(self.post, c.ClearSection(section.name))
        for train in list(railway.state.trains):
            if railway.has_fault(gear.train(train), "stalls"):
                stage.perform(self.post, c.SetFault(gear.train(train), "stalls", on=False))
        self.tell(stage, "relief-done")


@dataclass(slots=True)
class TractionController(Colleague):
    def hear(self, stage: Stage, sender: str, message: c.Say) -> None:
        if stage.plan.train(message.train) and message.train in stage.railway.state.trains:
            stage.later(20, self.post, c.Say(c.loco_pilot(message.train), "power-off"))
            self.tell(stage, "train-stopped", train=message.train)
        else:
            self.tell(stage, "no-such-train")
