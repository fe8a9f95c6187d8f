"""A neighbouring SM in abnormal working: no communication, unsafe and parted trains, gates and relief."""

from dataclasses import dataclass
from typing import TYPE_CHECKING

from interlocking import commands as c
from interlocking import events as e
from interlocking import gear
from interlocking.motion import PERFORMANCE
from rulebook.wording import register_minute
from scenarios.colleagues.base import Stage
from scenarios.plan import PlannedTrain

if TYPE_CHECKING:
    from scenarios.colleagues.neighbour import NeighbourSM

_INTERVAL = 30 * 60  # SR 6.02.3(5)
# Our estimates, in seconds.
_TURN_ROUND = 5 * 60
_STARTING = 120
_RELIEF = 25 * 60
_UNDER_NUMBERS = (
    "caution-for-gate",
    "hold-trains",
    "relief-advice",
    "restriction",
    "single-line",
    "right-line",
)


@dataclass(slots=True)
class AbnormalWorking:
    sent_at: int | None = None  # when the last train left for our station
    enquiry: c.WriteForm | None = None  # the T/B 602 that is on its way here
    returns_at: int | None = None
    gate_caution: bool = False
    stuck_distant: str = ""
    relief: str = ""
    recovering: str = ""  # a train whose rear portion is being brought in
    single_line: bool = False  # it has been agreed

    def own_line_obstructed(self, sm: "NeighbourSM", stage: Stage, *, sending: bool) -> bool:
        """Whether trains from this station, or else trains to it, must take the wrong line."""
        quirk = "obstructs-line-in-rear" if sending else "obstructs-line-ahead"
        trains = (stage.plan.train(number) for does, number in stage.plan.quirks if does == quirk)
        return any(train and sm.post == (train.origin if sending else train.destination) for train in trains)

    def cut_off(self, sm: "NeighbourSM", stage: Stage) -> bool:
        railway = stage.railway
        return (
            stage.plan.post == "sm"
            and sm.instrument_dead(stage)
            and all(railway.has_fault(gear.phone(sm.post, means)) for means in railway.station.means)
        )

    def may_send(self, sm: "NeighbourSM", stage: Stage) -> bool:
        """With no Line Clear: after the interval, or on a single line the engine that brought the enquiry."""
        if not sm.inward(stage).twin:
            return self.sent_at is None or stage.now - self.sent_at >= _INTERVAL
        ready = self.returns_at is not None and stage.now >= self.returns_at
        return ready and stage.plan.quirk("comes-back", sm.sending.waiting[0])

    def sent(self, sm: "NeighbourSM", stage: Stage, train: PlannedTrain) -> None:
        """The papers and warnings that go with a train."""
        self.sent_at, railway, lp = stage.now, stage.railway, c.loco_pilot(train.number)
        section = sm.inward(stage)
        if self.enquiry and self.returns_at is not None:
            reply = c.Say(lp, "conditional-line-clear", self.enquiry.waiting_train, pn=sm.number(stage))
            stage.perform(sm.post, reply)
            self.enquiry, self.returns_at = None, None
        elif self.cut_off(sm, stage):
            stage.perform(sm.post, c.Say(lp, "no-line-clear"))
        if self.gate_caution and any(railway.has_fault(gear.phone(gate)) for gate in section.gates):
            stage.perform(sm.post, c.Say(lp, "caution-for-gate"))
        if self.own_line_obstructed(sm, stage, sending=True):
            stage.perform(sm.post, c.Say(lp, "wrong-line", gear=sm.outward(stage).signal))
        if self.stuck_distant:
            stage.perform(sm.post, c.Say(lp, "distant-stuck", gear=self.stuck_distant))
        if stage.plan.quirk("gives-running-time", train.number):
            kilometres = abs(railway.station.neighbour(sm.post).km - railway.station.km)
            running = round(3600 * kilometres / PERFORMANCE[train.kind].top_speed) + _STARTING
            sm.tell(stage, "train-due", train=train.number, time=register_minute(stage.now + running))

    def notice(self, sm: "NeighbourSM", stage: Stage, event: e.Event) -> None:
        if isinstance(event, e.FormHanded) and event.form.form == "T/B 602":
            engine, waiting = stage.plan.train(event.form.train), stage.plan.train(event.form.waiting_train)
            if engine and waiting and engine.destination == sm.post:
                self.enquiry = event.form
        elif isinstance(event, e.TrainArrived) and self.enquiry and event.train == self.enquiry.train:
            self.returns_at = stage.now + _TURN_ROUND
        elif isinstance(event, e.TrainArrived) and event.train == sm.receiving.holds_for:
            sm.receiving.holds_for = ""  # it came on the wrong line, past no last stop signal

    def closed(self, sm: "NeighbourSM", stage: Stage) -> None:
        """The section from our station has just been cleared."""
        if self.relief in sm.receiving.arrived:
            sm.tell(stage, "section-free", after=20, train=self.relief, pn=sm.number(stage))
            self.relief = ""

    def bell(self, sm: "NeighbourSM", stage: Stage, code: str) -> None:
        if code == "6-3":
            self._recover(sm, stage, sm.sending.in_section)

    def _recover(self, sm: "NeighbourSM", stage: Stage, number: str) -> None:
        train = stage.railway.state.trains.get(number)
        if (
            train
            and not train.complete
            and not self.recovering
            and stage.plan.quirk("whistles-parting", number)
        ):
            self.recovering = number
            stage.later(_RELIEF, sm.post, "recovered")

    def hear(self, sm: "NeighbourSM", stage: Stage, message: c.Say) -> bool:
        """True if the message has been answered."""
        topic, railway = message.topic, stage.railway
        if topic in _UNDER_NUMBERS:
            if message.pn is not None:
                self.gate_caution = self.gate_caution or topic == "caution-for-gate"
                self.relief = message.train if topic == "relief-advice" else self.relief
                self.single_line = self.single_line or topic == "single-line"
                if topic == "right-line" and self.own_line_obstructed(sm, stage, sending=True):
                    sm.sending.in_section = ""
                sm.sending.blocked = sm.sending.blocked or topic == "hold-trains"
            stage.later(30, sm.post, "offer")
            sm.answer_block(stage, message, free=True)
            return True
        if topic == "communication-restored" and sm.receiving.latest in sm.receiving.arrived:
            sm.tell(stage, "train-out", after=10, train=sm.receiving.latest)
        elif topic == "train-divided" and message.train == sm.sending.in_section:
            self._recover(sm, stage, message.train)
        elif (
            topic in ("defective", "restored")
            and railway.table.repeats.get(message.gear) == sm.inward(stage).signal
        ):
            self.stuck_distant = message.gear if railway.has_fault(message.gear, "stuck-off") else ""
        return False

    def wake(self, sm: "NeighbourSM", stage: Stage, cue: str, train: str) -> None:
        if cue in gear.UNSAFE_VEHICLES:
            sm.tell(stage, "hot-axle" if cue == "hot-axle" else "unsafe-gear", after=1, train=train)
            sm.ring(stage, "6-1")
        elif cue == "recovered" and (planned := stage.plan.train(self.recovering)):
            stage.perform(sm.post, c.ClearSection(sm.inward(stage).name))
            stage.perform(sm.post, c.Rejoin(planned.number, planned.tail))
            sm.tell(stage, "section-cleared", train=planned.number, pn=sm.number(stage))
            self.recovering = ""
