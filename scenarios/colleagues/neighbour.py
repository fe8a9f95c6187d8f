"""The Station Master at the other end of a block section."""

from dataclasses import dataclass, field
from typing import ClassVar

from interlocking import commands as c
from interlocking import events as e
from interlocking import gear
from interlocking.block import BELL_CODES, awaits_reply
from interlocking.layout import Section
from scenarios.colleagues.base import Colleague, Stage
from scenarios.colleagues.emergencies import AbnormalWorking
from scenarios.colleagues.receiving import Receiving
from scenarios.colleagues.sending import Sending

_REPEAT_SECONDS = 90  # GR 14.06(4) sets only a least gap, of 20 s
_BELL_REPLY_SECONDS = 3
_IN_WORDS = {"3": "train-entering", "4": "train-out", "6-4": "running-away", "6-5": "running-away"}


@dataclass(slots=True)
class NeighbourSM(Colleague):
    """Answers the bell and the telephone. Its two lines are worked by `sending` and `receiving`."""

    sending: Sending = field(default_factory=Sending)
    receiving: Receiving = field(default_factory=Receiving)
    unanswered: dict[str, int] = field(default_factory=dict)  # codes rung, and when
    abnormal: AbnormalWorking = field(default_factory=AbnormalWorking)
    NOTICES: ClassVar = (
        e.Bell,
        e.InstrumentChanged,
        e.TrainEntered,
        e.TrainArrived,
        e.HeadPassed,
        e.Runaway,
        e.FormHanded,
    )

    @property
    def busy(self) -> bool:
        return bool(self.receiving.in_section or self.receiving.examining or self.sending.relief_for)

    def inward(self, stage: Stage) -> Section:
        """The line on which this station sends trains to ours."""
        return stage.railway.layout.section_from(self.post)

    def outward(self, stage: Stage) -> Section:
        return stage.railway.layout.section_to(self.post)

    def instrument_dead(self, stage: Stage) -> bool:
        return stage.railway.has_fault(gear.instrument(self.post))

    def ring(self, stage: Stage, code: str) -> None:
        """Rings a signal of its own, and repeats it until it comes back."""
        if self.inward(stage).instrument == "automatic" or self.instrument_dead(stage):
            self.unanswered.pop(code, None)
            if topic := _IN_WORDS.get(code):
                self.tell(
                    stage, topic, train=self.sending.in_section if code == "3" else self.receiving.latest
                )
            return
        if awaits_reply(stage.railway, stage.railway.station.code, self.post, code):
            stage.later(10, self.post, f"ring {code}")  # rung now, it would be taken for the reply
            return
        self.unanswered[code] = stage.now
        stage.perform(self.post, c.Ring(stage.railway.station.code, code))
        stage.later(_REPEAT_SECONDS, self.post, f"repeat {code}")

    def repeat_back(self, stage: Stage, code: str) -> None:
        ours = stage.railway.station.code
        if awaits_reply(stage.railway, ours, self.post, code):
            stage.perform(self.post, c.Ring(ours, code))

    def answer_block(self, stage: Stage, message: c.Say, *, free: bool) -> None:
        if message.pn is None or not free:
            self.tell(stage, "need-number" if free else "cannot-block")
        else:
            self.tell(stage, "agreed", pn=self.number(stage))

    def begin(self, stage: Stage) -> None:
        self.sending.begin(self, stage)
        self.receiving.begin(self, stage)

    def notice(self, stage: Stage, event: e.Event) -> None:
        if isinstance(event, e.Runaway):
            if event.what == "rolling" and event.vehicles.startswith(self.post):
                self.ring(stage, "6-4" if self.inward(stage).twin else "6-5")
        elif not isinstance(event, e.Bell):
            self.sending.notice(self, stage, event)
            self.receiving.notice(self, stage, event)
            self.abnormal.notice(self, stage, event)
        elif event.acknowledges:
            if event.receiver == self.post and self.unanswered.pop(event.code, None) is not None:
                self.sending.acknowledged(self, stage, event.code)
        elif event.receiver == self.post:
            stage.later(_BELL_REPLY_SECONDS, self.post, f"bell {event.code}")

    def hear(self, stage: Stage, sender: str, message: c.Say) -> None:
        if self.abnormal.hear(self, stage, message):
            return
        if not (self.sending.hear(self, stage, message) | self.receiving.hear(self, stage, message)):
            self.tell(stage, "understood")

    def wake(self, stage: Stage, cue: str) -> None:
        what, _, code = cue.partition(" ")
        if what == "repeat":
            if self.unanswered.get(code) == stage.now - _REPEAT_SECONDS:
                self.ring(stage, code)
                self.sending.wake(self, stage, "offer", "")
        elif what == "ring":
            self.ring(stage, code)
        elif what != "bell":
            self.sending.wake(self, stage, what, code)
            self.receiving.wake(self, stage, what, code)
            self.abnormal.wake(self, stage, what, code)
        elif code not in BELL_CODES:
            self.tell(stage, "not-understood")  # and so it is not repeated: GR 14.06(2)
        else:
            if code != "2":  # two beats come back only with Line Clear
                self.repeat_back(stage, code)
            self.sending.bell(self, stage, code)
            self.receiving.bell(self, stage, code)
            self.abnormal.bell(self, stage, code)
