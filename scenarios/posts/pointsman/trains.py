"""The scenes in which trains come by a pointsman: on the off side, and at the fog signal post."""

from dataclasses import dataclass, field

from interlocking import commands as c
from interlocking import events as e
from interlocking.on_foot import events as fe
from interlocking.on_foot import rakes
from interlocking.pointsman_post import tools as p
from interlocking.pointsman_post.work import tools_of
from scenarios.colleagues.base import Stage
from scenarios.plan import PlannedTrain
from scenarios.posts.foot_scene import FootScene
from scenarios.posts.on_foot import PASSING_SPEED

# Our estimates, in metres and seconds.
_GONE = 800
_TO_BE_TOLD = 130


@dataclass(slots=True)
class PointsmanScene(FootScene):
    def tools(self, stage: Stage) -> p.PointsmanKit:
        return tools_of(self.kit(stage))

    def brief(
        self, stage: Stage, train: PlannedTrain, *, own: str = "", vehicles: int = 0, gradient: int = 0
    ) -> None:
        stage.railway.state.kits[self.person] = p.PointsmanKit(train=own, gradient=gradient)
        number, steep = own or train.number, abs(gradient)
        self.emit(
            stage, fe.FootBriefed(stage.now, self.work, number, train.kind, train.direction, vehicles, steep)
        )


@dataclass(slots=True)
class PointsmanProcession(PointsmanScene):
    """The exercise's trains run through, one after another."""

    troubles: list[str] = field(default_factory=list)
    sent: int = 0
    passed_at: int = 0  # when the tail of the latest went by the pointsman

    def latest(self, stage: Stage) -> PlannedTrain:
        return stage.plan.trains[self.sent - 1]

    def set_up(self, stage: Stage) -> None:
        first = stage.plan.trains[0]
        self.brief(stage, first)
        if self.work == "off-side":
            self.say(stage, "pointsman-watch")
            self.after(stage, 45, "signal")
            return
        home = stage.railway.layout.signals[stage.railway.layout.rear[first.direction].signal]
        self.emit(stage, p.PointsmanRoad(stage.now, home.name, home.chainage, ()))
        self.say(stage, "pointsman-fog", gear=home.name)

    def on_said(self, stage: Stage, words: str, message: c.Say) -> None:
        if words == "sm pointsman-detonators-down" and self.work == "fog":
            first = not self.sent and "sent for" not in self.told
            self.say(stage, "pointsman-line-clear" if first else "understood")
            if first:
                self.told.append("sent for")
                self.after(stage, 120, "signal")

    def on_detonator(self, stage: Stage, train: str) -> None:
        """Two in fog only tell the Loco Pilot that the Home is near."""

    def on_cue(self, stage: Stage, cue: str) -> None:
        railway = stage.railway
        if cue == "signal":
            self.signal_through(stage, stage.plan.trains[self.sent].direction)
            self.after(stage, 25, "comes")
        elif cue == "comes":
            train, self.passed_at = stage.plan.trains[self.sent], 0
            home = railway.layout.signals[railway.layout.rear[train.direction].signal]
            out = 1200 if self.work == "fog" else 380
            self.go_by(stage, train, home.chainage - home.heading * out, self.troubles[self.sent])
            self.sent += 1
        elif cue == "restart":
            self.release(stage, self.latest(stage).number, PASSING_SPEED)

    def on_event(self, stage: Stage, event: e.Event) -> None:
        if isinstance(event, fe.FootPassing) and event.part == "tail":
            self.passed_at = stage.now
        elif isinstance(event, e.Stopped) and self.sent and event.train == self.latest(stage).number:
            found = self.troubles[self.sent - 1] in ("hot-axle", "open-door", "parted")
            self.after(stage, _TO_BE_TOLD if found else 60, "over" if found else "restart")

    def on_tick(self, stage: Stage) -> None:
        railway, kit = stage.railway, self.kit(stage)
        name = self.latest(stage).number if self.sent else ""
        if name not in kit.rakes or name not in railway.state.trains:
            return
        trouble, rake = self.troubles[self.sent - 1], kit.rakes[name]
        told = f"sm foot-{trouble}" in self.told
        if rakes.ends_of(railway, name, rake)[1] * rake.facing < _GONE:
            if told and not railway.state.trains[name].moving and trouble in ("hot-axle", "open-door"):
                self.after(stage, 5, "over")
            return
        if trouble and not told and stage.now - self.passed_at < _TO_BE_TOLD:
            return
        if trouble == "hot-axle" and not told and railway.state.trains[name].moving:
            self.derail(stage, name, self.latest(stage).direction)
            return
        self.take_off(stage, name)
        pause = 150 if self.work == "fog" else 5
        self.after(stage, pause, "signal" if self.sent < len(stage.plan.trains) else "over")
