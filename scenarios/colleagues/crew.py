"""The Loco Pilot and the guard of one train."""

from dataclasses import dataclass, field
from math import inf
from typing import ClassVar

from interlocking import commands as c
from interlocking import events as e
from interlocking.cab import CabView, Landmark, cab_view
from interlocking.station import STOP_SIGNALS
from scenarios.colleagues.base import Colleague, Stage

_PAST_SIGNAL_AT_ON = 15  # km/h, GR 3.80(2)
_TURNOUT = 30  # km/h, GR 4.10(1)
_IN_FOG = {True: 75, False: 60}  # km/h, with a fog safe device and without: SR 3.61.10
# Our estimates.
_CAUTIOUS = 25  # km/h
_LINE_SPEED = 110
_FOG_METRES = 1000
_SHORT_OF = 20  # metres
_PLATFORM_END = 200  # metres past the building, where there is no Starter to stop at
_WARNED_SECONDS = 120
_FOR_GOOD = 1e9
_PROMISES: dict[e.Aspect, e.Aspect] = {"green": "green", "double-yellow": "yellow"}


@dataclass(slots=True)
class LocoPilot(Colleague):
    train: str = ""
    halt: int = 0
    leaves_at: int | None = None
    last_aspect: e.Aspect = "red"
    authorised: list[str] = field(default_factory=list)
    warned_of: str = ""  # a Home named on a T/369(1)
    slow: bool = False
    caution: int | None = None
    overran: str = ""
    stop_at_gate: str = ""
    held_until: int = 0
    looks_at: int = 0
    platform_at: float | None = None
    NOTICES: ClassVar = (
        e.TrainEntered,
        e.HeadPassed,
        e.Reached,
        e.Stopped,
        e.AspectChanged,
        e.FormHanded,
        e.Whereabouts,
        e.Acted,
    )

    def notice(self, stage: Stage, event: e.Event) -> None:
        if self.train not in stage.railway.state.trains:
            return
        if isinstance(event, e.Acted):
            if not isinstance(event.command, c.ShowHandSignal | c.ClearSection):
                return
        elif isinstance(event, e.AspectChanged | e.Whereabouts):
            if not self._near_the_station(stage):
                return
        elif isinstance(event, e.FormHanded):
            if event.form.train != self.train:
                return
            self._read(stage, event.form)
        elif getattr(event, "train", "") != self.train:
            return
        elif isinstance(event, e.HeadPassed):
            if event.aspect is None:
                return
            self._passed(stage, event, event.aspect)
        elif isinstance(event, e.Stopped):
            self._stopped(stage, event)
        self._drive(stage)

    def _near_the_station(self, stage: Stage) -> bool:
        train = stage.railway.state.trains[self.train]
        piece = stage.railway.layout.pieces[train.pieces[-1]]
        return piece.end(train.heading).kind != "section"

    def hear(self, stage: Stage, sender: str, message: c.Say) -> None:
        if message.topic == "home-defective":
            self.warned_of = message.gear
        elif self.train in stage.railway.state.trains:
            self.caution = self.caution or _CAUTIOUS
            if message.topic == "stop-train":
                self.stop_at_gate = message.gear
            else:
                self._hold(stage, _WARNED_SECONDS * 2)
            self._drive(stage)

    def _hold(self, stage: Stage, seconds: int) -> None:
        self.held_until = stage.now + seconds
        stage.later(seconds, self.post, "go")

    def wake(self, stage: Stage, cue: str) -> None:
        if self.train not in stage.railway.state.trains:
            return
        self._drive(stage)
        if cue == "ready" and not stage.railway.state.trains[self.train].moving:
            self.tell(stage, "ready", after=1, train=self.train)

    def _read(self, stage: Stage, form: c.WriteForm) -> None:
        if form.form == "T/409":
            self.caution = min(max(form.speed or _CAUTIOUS, 10), _LINE_SPEED)
        elif form.form != "T/369(1)":
            ahead = [
                mark.name
                for mark in cab_view(stage.railway, self.train).landmarks
                if mark.kind in STOP_SIGNALS
            ]
            # The last stop signal is on the train's road however the points now lie.
            ahead.append(stage.railway.layout.ahead[stage.railway.state.trains[self.train].direction].signal)
            if not form.signed or form.signal not in (*ahead, self.overran or None):
                self.tell(stage, "paper-wrong", train=self.train)
            elif form.signal == self.overran:
                self.overran, self.slow = "", True
            else:
                self.authorised.append(form.signal)

    def _passed(self, stage: Stage, event: e.HeadPassed, aspect: e.Aspect) -> None:
        self.last_aspect = aspect
        if event.place == "distant":
            return
        at_on = aspect not in e.OFF_ASPECTS
        self.slow = (at_on or aspect == "white") and not stage.railway.layout.is_last_stop_signal(event.name)
        if at_on and event.name not in (*self.authorised, self.warned_of):
            self.overran = event.name
            self.tell(stage, "overran", train=self.train, gear=event.name)

    def _stopped(self, stage: Stage, event: e.Stopped) -> None:
        view = cab_view(stage.railway, self.train)
        at_platform = self.platform_at is not None and view.odometer > self.platform_at - 1
        if self.halt and self.leaves_at is None and (event.line or at_platform):
            self.leaves_at = stage.now + self.halt
            stage.later(self.halt, self.post, "ready")
        elif event.signal:
            self.tell(stage, "standing", train=self.train, gear=event.signal)
        elif self.stop_at_gate:
            self.stop_at_gate = ""
            self._hold(stage, _WARNED_SECONDS)
        elif view.obstacle is not None:
            self.tell(stage, "obstruction", train=self.train)

    def _may_pass(self, signal: Landmark, aspect: e.Aspect) -> bool:
        if signal.hand == "red":
            return False
        if aspect in e.OFF_ASPECTS:
            return True
        if signal.last_stop_signal:
            return signal.name in self.authorised
        return signal.hand == "green" and signal.name in (*self.authorised, self.warned_of)

    def _limits(self, stage: Stage, view: CabView) -> list[c.Limit]:
        limits = [c.Limit(start, end + view.length, _TURNOUT) for start, end in view.turnouts]
        stops = [inf if view.obstacle is None else view.obstacle - _SHORT_OF]
        halt_due = self.halt and (self.leaves_at is None or stage.now < self.leaves_at)
        believed = self.last_aspect
        for mark in view.landmarks:
            if mark.kind == "building" and not stage.railway.layout.berths:
                self.platform_at = mark.at + _PLATFORM_END
            if mark.kind in ("building", "gate"):
                if mark.hand == "red" or (mark.kind == "gate" and mark.name == self.stop_at_gate):
                    stops.append(mark.at - _SHORT_OF)
                continue
            believed = mark.aspect or _PROMISES.get(believed, "red")
            if mark.kind == "distant":
                continue
            if not self._may_pass(mark, believed) or (halt_due and mark.kind == "starter"):
                stops.append(mark.at - _SHORT_OF)
                break
            if believed not in e.OFF_ASPECTS or believed == "white":
                limits.append(c.Limit(mark.at, mark.at + 1, _PAST_SIGNAL_AT_ON))
        if halt_due and self.platform_at is not None:
            stops.append(self.platform_at)
        return limits if min(stops) == inf else [*limits, c.Limit(min(stops), _FOR_GOOD, 0)]

    def _drive(self, stage: Stage) -> None:
        view, weather = cab_view(stage.railway, self.train), stage.railway.state.weather
        speed = self.caution or _LINE_SPEED
        if weather.visibility < _FOG_METRES:
            speed = min(speed, _IN_FOG[weather.fog_safe_devices])
        if self.slow:
            speed = min(speed, _PAST_SIGNAL_AT_ON)
        if self.overran or stage.now < self.held_until:
            speed = 0
        if view.obstacle is not None and stage.now >= self.looks_at:
            self.looks_at = stage.now + 60  # it may move away
            stage.later(60, self.post, "look")
        stage.perform(
            self.post, c.Drive(self.train, speed, tuple(self._limits(stage, view)), view.changes_at)
        )


@dataclass(slots=True)
class Guard(Colleague):
    """Certifies a standing train complete (SR 14.10.2). The guard of a parted train is out of earshot."""

    train: str = ""

    def hear(self, stage: Stage, sender: str, message: c.Say) -> None:
        railway = stage.railway
        train = railway.state.trains.get(self.train)
        if train is None or not train.complete:
            return
        in_section = (
            railway.layout.rear[train.direction].name in railway.layout.pieces[train.pieces[0]].detectors
        )
        if train.moving or in_section:
            self.tell(stage, "not-yet-in")
        elif message.pn is None:
            self.tell(stage, "need-number")
        else:
            self.tell(stage, "complete", after=20, train=self.train, pn=self.number(stage))
