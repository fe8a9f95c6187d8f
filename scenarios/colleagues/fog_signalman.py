"""A fog signalman: walks to the fog signal post, lays two detonators, and renews them after each train."""

from dataclasses import dataclass
from typing import ClassVar

from interlocking import commands as c
from interlocking import events as e
from interlocking.office import walking_time
from interlocking.station import Direction
from scenarios.colleagues.base import Colleague, Stage

_LAYING_SECONDS = 90  # our estimate


@dataclass(slots=True)
class FogSignalman(Colleague):
    direction: Direction = "UP"
    lays_at: int = 0  # nil while he is at the station
    NOTICES: ClassVar = (e.TailPassed,)

    def hear(self, stage: Stage, sender: str, message: c.Say) -> None:
        if message.topic == "come-back" or self.lays_at:
            self.lays_at = 0 if message.topic == "come-back" else self.lays_at
            if not stage.plan.quirk("walkie-talkie-dead"):
                self.tell(stage, "understood")
            return
        railway = stage.railway
        home = railway.layout.signals[railway.layout.rear[self.direction].signal]
        post = next(
            (node for node in railway.layout.nodes if (node.kind, node.road) == ("fog-post", home.road)), home
        )
        self.lays_at = stage.now + walking_time(0.0, post.chainage) + _LAYING_SECONDS
        stage.later(self.lays_at - stage.now, self.post, "lay")
        self.tell(stage, "leaving")

    def wake(self, stage: Stage, cue: str) -> None:
        if stage.now == self.lays_at:
            stage.perform(self.post, c.PlaceDetonators(self.direction))
            if not stage.plan.quirk("walkie-talkie-dead"):
                self.tell(stage, "detonators-placed", after=1)

    def notice(self, stage: Stage, event: e.Event) -> None:
        if isinstance(event, e.TailPassed) and event.place == "fog-post" and 0 < self.lays_at <= stage.now:
            train = stage.plan.train(event.train)
            if train and train.direction == self.direction:
                stage.later(_LAYING_SECONDS, self.post, c.PlaceDetonators(self.direction))  # SR 3.61.9(7)
