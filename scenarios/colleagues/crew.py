"""The Loco Pilot and the guard of one train."""

from dataclasses import dataclass, field
from math import inf
from typing import ClassVar

from interlocking import commands as c
from interlocking import events as e
from interlocking import gear
from interlocking.aspects import marker_of
from interlocking.cab import CabView, Landmark, cab_view
from interlocking.kilometres import train_km
from interlocking.refusals import Reason, Refusal
from interlocking.station import ALL_STOP_SIGNALS
from interlocking.tokens import TOKEN
from scenarios.colleagues.base import Colleague, Stage
from scenarios.colleagues.crew_orders import SpecialOrders

_PAST_SIGNAL_AT_ON = 15  # km/h, GR 3.80(2)
_TURNOUT = 30  # km/h, GR 4.10(1)
_IN_FOG = {True: 75, False: 60}  # km/h, with a fog safe device and without: SR 3.61.10
_POOR_VIEW = 10  # km/h past an automatic signal at ON: GR 9.02(3)
_POOR_VIEW_PAST_IB = 8  # GR 3.75(3)
_SHUNTING = 15  # GR 5.13
_WAIT_AT_MARKER = {False: 60, True: 120}  # by day and by night: GR 3.73(2) and 9.02(1)
_WAIT_AT_IB = 300  # with its telephone dead: GR 3.75(3)
# Our estimates.
_OVERSHOOT = 25  # km/h
_CAUTIOUS = 25  # km/h
_LINE_SPEED = 110
_FOG_METRES = 1000
_SHORT_OF = 20  # metres
_SHORT_OF_IN_YARD = 1
_PLATFORM_END = 200  # metres past the building, where there is no Starter to stop at
_WARNED_SECONDS = 120
_FOR_GOOD = 1e9
_WORTH_A_LOOK = (c.ShowHandSignal, c.ClearSection, c.SetFault, c.WorkGate, c.SetWeather, c.ReturnToken)
_SHUNTING_ORDERS = ("shunt-forward", "set-back", "stop-shunting", "resume")
_ROAD_ENDS = ("buffer", "hump", "board", "trap")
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
    waited_at: str = ""  # a signal that may now be passed at ON, the rule's wait being over
    wary_of_gate: bool = False
    shunting: bool = False
    shunt_clear_of: str = ""
    shunt_stop: float | None = None
    special: SpecialOrders = field(default_factory=SpecialOrders)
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
        self.special.notice(self, stage, event)
        if isinstance(event, e.Acted):
            if not isinstance(event.command, _WORTH_A_LOOK):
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
            if event.aspect is not None:
                self._passed(stage, event, event.aspect)
            elif event.place == "gate" and self.wary_of_gate:
                self.wary_of_gate, self.slow = False, self.slow and bool(stage.railway.table.watchers)
            else:
                return
        elif isinstance(event, e.Stopped):
            self._stopped(stage, event)
        self._drive(stage)

    def _near_the_station(self, stage: Stage) -> bool:
        train = stage.railway.state.trains[self.train]
        piece = stage.railway.layout.pieces[train.pieces[-1]]
        return piece.end(train.heading).kind != "section"

    def hear(self, stage: Stage, sender: str, message: c.Say) -> None:
        if self.special.hear(self, stage, message):
            stage.later(1, self.post, "look")
        elif message.topic == "home-defective":
            self.warned_of = message.gear
        elif message.topic in _SHUNTING_ORDERS:
            self._shunting_order(stage, message)
        elif message.topic == "pass-ib":
            node = stage.railway.layout.signals.get(message.gear)
            accepted = node is not None and node.kind == "ib" and message.pn is not None
            self.tell(stage, "understood" if accepted else "need-number" if node else "not-understood")
            self.authorised += [message.gear] * accepted
            self._drive(stage)
        elif self.train in stage.railway.state.trains:
            self.caution = self.caution or _CAUTIOUS
            if message.topic == "stop-train":
                self.stop_at_gate = message.gear
            else:
                self._hold(stage, _WARNED_SECONDS * 2)
            self._drive(stage)

    def _shunting_order(self, stage: Stage, message: c.Say) -> None:
        train = stage.railway.state.trains[self.train]
        backwards = train.heading != stage.railway.station.heading(train.direction)
        turns = message.topic == "set-back" or (message.topic == "resume" and backwards)
        if train.moving and (turns or not self.shunting):
            self.tell(stage, "could-not", why=Refusal(Reason.TRAIN_MOVING, self.train))
            return
        if turns:
            stage.perform(self.post, c.Reverse(self.train))
            self.authorised, self.overran = [], ""
        self.shunting, self.shunt_clear_of, self.last_aspect = message.topic != "resume", message.gear, "red"
        self.shunt_stop = 0.0 if message.topic == "stop-shunting" else None
        self.slow = not self.shunting
        self.tell(stage, "understood")
        self._drive(stage)

    def _hold(self, stage: Stage, seconds: int) -> None:
        self.held_until = stage.now + seconds
        stage.later(seconds, self.post, "go")

    def wake(self, stage: Stage, cue: str) -> None:
        if self.train not in stage.railway.state.trains:
            return
        self.special.wake(self, stage, cue)
        if cue.startswith("waited ") and not stage.railway.state.trains[self.train].moving:
            self.waited_at = cue.removeprefix("waited ")
        self._drive(stage)
        if cue == "ready" and not stage.railway.state.trains[self.train].moving:
            self.tell(stage, "ready", after=1, train=self.train)

    def _read(self, stage: Stage, form: c.WriteForm) -> None:
        if self.special.takes(self, stage, form):
            return
        self.special.read(self, stage, form)
        if form.form == "T/409":
            self.caution = min(max(form.speed or _CAUTIOUS, 10), _LINE_SPEED)
        elif form.form not in ("T/369(1)", "Restart memo", TOKEN):
            ahead = [
                mark.name
                for mark in cab_view(stage.railway, self.train).landmarks
                if mark.aspect or mark.kind in ALL_STOP_SIGNALS
            ]
            # The last stop signal is on the train's road however the points now lie.
            ahead.append(stage.railway.layout.ahead[stage.railway.state.trains[self.train].direction].signal)
            ahead += [
                each.ib_signal for each in stage.railway.layout.sections.values() if each.signal in ahead
            ]
            if not form.signed or not form.signal or form.signal not in (*ahead, self.overran or None):
                self.tell(stage, "paper-wrong", train=self.train)
            elif form.signal == self.overran:
                self.overran, self.slow = "", True
            else:
                self.authorised.append(form.signal)
                # A ticket for the last stop signal covers the IB signal beyond it: SR 3.75.2.
                sections = stage.railway.layout.sections.values()
                ticket = form.form.endswith("1425")
                self.authorised += [
                    s.ib_signal for s in sections if ticket and s.signal == form.signal and s.ib_signal
                ]

    def _passed(self, stage: Stage, event: e.HeadPassed, aspect: e.Aspect) -> None:
        self.last_aspect = aspect
        if event.place == "distant":
            return
        railway, at_on = stage.railway, aspect not in e.OFF_ASPECTS
        waited = at_on and event.name == self.waited_at
        into_block = railway.layout.is_last_stop_signal(event.name) or event.place == "ib"
        self.slow = waited or (
            (at_on or aspect == "white") and not (into_block and not railway.table.watchers)
        )
        self.wary_of_gate, self.waited_at = waited, ""
        if at_on and not waited and event.name not in (*self.authorised, self.warned_of):
            self.overran = event.name
            careless = railway.has_fault(gear.train(self.train), "overshoots")
            self.tell(stage, "overran", train=self.train, gear=event.name, was_at_on=careless)
            if careless:
                stage.later(1, self.post, c.SetFault(gear.train(self.train), "overshoots", on=False))

    def _stopped(self, stage: Stage, event: e.Stopped) -> None:
        view = cab_view(stage.railway, self.train)
        at_platform = self.platform_at is not None and view.odometer > self.platform_at - 1
        marker = marker_of(stage.railway, event.signal) if event.signal else ""
        if stage.railway.has_fault(gear.train(self.train), "stalls"):
            engine, van = train_km(stage.railway, self.train)
            self.tell(stage, "stalled", train=self.train, km_from=engine, km_to=van)
        elif self.shunting:
            self.tell(stage, "standing" if event.signal else "done", train=self.train, gear=event.signal)
        elif self.halt and self.leaves_at is None and (event.line or at_platform):
            self.leaves_at = stage.now + self.halt
            stage.later(self.halt, self.post, "ready")
        elif event.signal:
            self.tell(stage, "standing", train=self.train, gear=event.signal)
            if marker in ("A", "G"):
                stage.later(
                    _WAIT_AT_MARKER[stage.railway.state.weather.night], self.post, f"waited {event.signal}"
                )
            elif marker == "IB" and stage.railway.has_fault(gear.phone(event.signal)):
                stage.later(_WAIT_AT_IB, self.post, f"waited {event.signal}")
        elif self.stop_at_gate:
            self.stop_at_gate = ""
            self._hold(stage, _WARNED_SECONDS)
        elif view.obstacle is not None:
            self.tell(stage, "obstruction", train=self.train)

    def _may_pass(self, signal: Landmark, aspect: e.Aspect) -> bool:
        if signal.hand == "red":
            return False
        if self.shunting:
            return (
                signal.shunt
                or signal.name in self.authorised
                or (signal.kind == "starter" and signal.aspect in e.OFF_ASPECTS)
            )
        if aspect in e.OFF_ASPECTS or (signal.name == self.waited_at and signal.marker):
            return True
        if (
            signal.last_stop_signal
            or signal.name in self.special.piloted_past
            or signal.kind not in ("home", "starter")
        ):
            return signal.name in self.authorised
        return signal.hand == "green" and signal.name in (*self.authorised, self.warned_of)

    def _lacks_token(self, stage: Stage, view: CabView) -> bool:
        ahead = [mark.name for mark in view.landmarks if mark.last_stop_signal]
        for section in stage.railway.layout.sections.values():
            if section.instrument == "token" and not section.inward and section.signal in ahead:
                state = stage.railway.state.sections[section.name]
                return (state.token, state.token_train) != (
                    "train",
                    self.train,
                ) and section.signal not in self.authorised
        return False

    def _stops_at(self, mark: Landmark) -> bool:
        """For a landmark that is not a signal."""
        if mark.kind == "gate":
            wary = self.wary_of_gate or self.shunting or self.special.gate_unproved
            return mark.name == self.stop_at_gate or (wary and not mark.clear)
        return mark.hand == "red" if mark.kind == "building" else not mark.clear

    def _limits(self, stage: Stage, view: CabView) -> list[c.Limit]:
        limits = [c.Limit(start, end + view.length, _TURNOUT) for start, end in view.turnouts]
        if self.shunt_stop is None and self.shunt_clear_of in view.backs_of_signals:
            self.shunt_stop = view.backs_of_signals[self.shunt_clear_of] + view.length + _SHORT_OF_IN_YARD
        stops = [
            inf if view.obstacle is None else view.obstacle - (self.special.short_of_vehicles or _SHORT_OF)
        ]
        stops.append(self.shunt_stop if self.shunting and self.shunt_stop is not None else inf)
        stops.append(inf if self.special.stop_at is None else self.special.stop_at)
        halt_due = not self.shunting and self.halt and (self.leaves_at is None or stage.now < self.leaves_at)
        no_token = not self.shunting and self._lacks_token(stage, view)
        careless = stage.railway.has_fault(gear.train(self.train), "overshoots")
        believed = self.last_aspect
        for mark in view.landmarks:
            if mark.kind == "building" and not stage.railway.layout.berths:
                self.platform_at = mark.at + _PLATFORM_END
            if mark.kind in ("building", "gate", *_ROAD_ENDS):
                if self._stops_at(mark):
                    stops.append(mark.at - (_SHORT_OF_IN_YARD if self.shunting else _SHORT_OF))
                continue
            if mark.kind == "shunt" and not self.shunting:
                continue
            believed = mark.aspect or _PROMISES.get(believed, "red")
            if mark.kind == "distant":
                if self.special.stops_at_distant(stage, mark):
                    stops.append(mark.at - _SHORT_OF)
                continue
            held = (halt_due and mark.kind == "starter") or (
                no_token and mark.kind in ("starter", "advanced")
            )
            if held or not self._may_pass(mark, believed):
                if careless and not held:
                    limits.append(c.Limit(mark.at, _FOR_GOOD, _OVERSHOOT))
                else:
                    stops.append(mark.at - (_SHORT_OF_IN_YARD if self.shunting else _SHORT_OF))
                break
            if (believed not in e.OFF_ASPECTS or believed == "white") and mark.kind != "ib":
                limits.append(c.Limit(mark.at, mark.at + 1, _PAST_SIGNAL_AT_ON))
        if halt_due and self.platform_at is not None:
            stops.append(self.platform_at)
        return limits if min(stops) == inf else [*limits, c.Limit(min(stops), _FOR_GOOD, 0)]

    def _drive(self, stage: Stage) -> None:
        view, weather = cab_view(stage.railway, self.train), stage.railway.state.weather
        speed = self.caution or _LINE_SPEED
        if weather.visibility < _FOG_METRES:
            speed = min(speed, _IN_FOG[weather.fog_safe_devices])
        if self.slow or self.shunting:
            speed = min(speed, _SHUNTING if self.shunting else _PAST_SIGNAL_AT_ON)
        if self.wary_of_gate and weather.visibility < _FOG_METRES:
            speed = min(speed, _POOR_VIEW if stage.railway.table.watchers else _POOR_VIEW_PAST_IB)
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
        if message.topic == "countersign":
            memo = any(form.form == "Restart memo" for form in railway.state.office.forms.values())
            self.tell(stage, "countersigned" if memo else "nothing-to-deliver", after=20, train=self.train)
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
