"""The Section Controller and the Traction Power Controller."""

from dataclasses import dataclass
from typing import ClassVar

from interlocking import commands as c
from interlocking import events as e
from scenarios.colleagues.base import Colleague, Stage

_PATIENCE_SECONDS = 25


@dataclass(slots=True)
class Controller(Colleague):
    pressed: bool = False
    NOTICES: ClassVar = (e.Acted,)

    def notice(self, stage: Stage, event: e.Event) -> None:
        message = event.command if isinstance(event, e.Acted) else None
        if isinstance(message, c.Say) and message.topic in ("is-line-clear", "standing") and not self.pressed:
            if stage.plan.quirk("control-presses", message.train):
                self.pressed = True
                self.tell(stage, "hurry", after=_PATIENCE_SECONDS, train=message.train)


@dataclass(slots=True)
class TractionController(Colleague):
    def hear(self, stage: Stage, sender: str, message: c.Say) -> None:
        if stage.plan.train(message.train) and message.train in stage.railway.state.trains:
            stage.later(20, self.post, c.Say(c.loco_pilot(message.train), "power-off"))
            self.tell(stage, "train-stopped", train=message.train)
        else:
            self.tell(stage, "no-such-train")
