"""Non-interlocked working: the signal engineer's notices, and the goomty's work at the points."""

from dataclasses import dataclass
from typing import Literal

from interlocking import commands as c
from interlocking.refusals import Reason, Refusal
from scenarios.colleagues.base import Colleague, Stage

_TEST_SECONDS = 120  # our estimate
_TOPICS = ("sign-works-notice", "test-interlocking", "sign-works-reconnection")


@dataclass(slots=True)
class InterlockingWorks:
    step: Literal["none", "notice-given", "working", "offered"] = "none"

    def begin(self, engineer: Colleague, stage: Stage) -> None:
        if stage.plan.quirk("disconnects-interlocking"):
            self.step = "notice-given"
            engineer.tell(stage, "works-notice")

    def hear(self, engineer: Colleague, stage: Stage, message: c.Say) -> bool:
        """True if the message was about the works."""
        if message.topic not in _TOPICS:
            return False
        if (message.topic, self.step) == ("sign-works-notice", "notice-given"):
            self.step = "working"
            stage.perform(engineer.post, c.DisconnectInterlocking(True))
            _leave_points_astray(engineer, stage)
            engineer.tell(stage, "understood")
        elif (message.topic, self.step) == ("test-interlocking", "offered"):
            engineer.tell(stage, "interlocking-tested", after=_TEST_SECONDS)
        elif (message.topic, self.step) == ("sign-works-reconnection", "offered"):
            self.step = "none"
            engineer.tell(stage, "understood")
        else:
            engineer.tell(stage, "no-notice")
        return True

    def finish(self, engineer: Colleague, stage: Stage) -> None:
        if self.step == "working":
            self.step = "offered"
            for number in stage.railway.layout.points:
                stage.perform(engineer.post, c.Clamp(number, on=False))
            stage.perform(engineer.post, c.DisconnectInterlocking(False))
            engineer.tell(stage, "works-over")


def _leave_points_astray(engineer: Colleague, stage: Stage) -> None:
    """The gang has had the points over, so a road that nobody sets is not safe."""
    railway = stage.railway
    for number in () if railway.state.trains else railway.layout.points:
        if engineer.number(stage, 0, 1):
            stage.perform(engineer.post, c.WorkPoints(number, "R"))


def secure_road(man: Colleague, stage: Stage, job: c.Say) -> None:
    """The goomty sets and clamps a train's whole road through the nominated line."""
    railway, train = stage.railway, stage.plan.train(job.train)
    assert train
    table, last = railway.table, railway.layout.ahead[train.direction].signal
    roads = [
        {**way_in.points, **way_out.points}
        for way_in in table.by_signal[railway.layout.rear[train.direction].signal]
        for way_out in table.by_signal[way_in.exit_signal]
        if (way_in.line, way_out.exit_signal) == (job.line, last)
    ]
    if not roads or not railway.state.non_interlocked or job.pn is None:
        man.tell(stage, "need-number" if job.pn is None else "not-understood", after=1)
        return
    to_move = [number for number, lie in roads[0].items() if railway.lie(number) != lie]
    for number in to_move:
        if track := next(
            (end.track for end in railway.layout.points[number] if railway.state.vehicles[end.track]), ""
        ):
            man.tell(stage, "could-not", after=1, why=Refusal(Reason.POINTS_OCCUPIED, number, track))
            return
    for number, lie in roads[0].items():
        for command in (c.Clamp(number, on=False), c.WorkPoints(number, lie), c.Clamp(number, on=True)):
            stage.perform(man.post, command)
    man.tell(stage, "road-secured", after=1, train=job.train, line=job.line, pn=man.number(stage))
