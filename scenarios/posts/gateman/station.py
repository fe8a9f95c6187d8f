"""The Station Master at the other end of the gateman's telephone.

He runs every train straight through, and he believes what the gateman tells him.
"""

from dataclasses import dataclass, field
from typing import Any, ClassVar

from interlocking import commands as c
from interlocking import events as e
from interlocking.control_table import Route
from interlocking.gateman_post import commands as g
from interlocking.gateman_post import events as ge
from interlocking.gateman_post.lodge import lodge_of, to_go
from rulebook.gateman_post.gates import GateKind
from rulebook.wording import DAY
from scenarios.colleagues.base import Colleague, Stage
from scenarios.plan import PlannedTrain

# Our estimates.
_THINKS = 10
_ANSWERS = 4
_RINGS_AGAIN = 150
_MESSENGER = 90
_ADVISES_AT = 6000  # metres from the gate, for a train that comes through the station first
_FINDS_OUT = 240  # whether a train without its mark is whole
_FAILURES: tuple[g.Report, ...] = ("barrier-failed", "key-stuck", "signal-defective")
_ON_A_TRAIN: tuple[g.Report, ...] = (
    "hot-axle",
    "fire",
    "hanging-part",
    "shifted-load",
    "pantograph",
    "parted",
)


@dataclass(slots=True)
class GateMove:
    due_at: int | None = None
    advised_at: int | None = None
    assured: bool = False
    running: bool = False
    passed: bool = False
    cautioned: bool = False
    to_cancel: bool = False
    papers: list[str] = field(default_factory=list)


@dataclass(slots=True)
class GateStationMaster(Colleague):
    kind: GateKind = "normally-open"
    moves: dict[str, GateMove] = field(default_factory=dict)
    held: bool = False
    failures: list[g.Report] = field(default_factory=list)
    cut_off_since: int | None = None
    told_of_telephone: bool = False
    in_doubt: bool = False
    released: bool = True
    NOTICES: ClassVar = (ge.GateCalled, ge.GateTrainPassed, ge.GateTroubleOver, e.TrainEntered)

    def begin(self, stage: Stage) -> None:
        for train in stage.plan.trains:
            move = self.moves.setdefault(train.number, GateMove())
            move.due_at = None if train.after else stage.now + train.offered
        if not stage.railway.state.key_in:
            stage.perform(self.post, c.TurnKey(True))
        stage.later(_THINKS, self.post, "think")

    def hear(self, stage: Stage, sender: str, message: c.Say) -> None:
        """What the crews tell him, he can see for himself."""

    def say(self, stage: Stage, word: g.Word, after: int = _ANSWERS, **fields: Any) -> None:
        stage.later(after, self.post, g.GateAdvise(word, **fields))

    def notice(self, stage: Stage, event: e.Event) -> None:
        if isinstance(event, ge.GateCalled) and event.answered:
            self._answer(stage, event)
        elif isinstance(event, ge.GateTrainPassed) and event.train in self.moves:
            self.moves[event.train].passed = True
        elif isinstance(event, ge.GateTroubleOver) and event.what == "wire":
            self.held = False  # the traction staff tell him themselves
        elif isinstance(event, e.TrainEntered):
            for train in stage.plan.trains:
                if train.after == event.train:
                    self.moves[train.number].due_at = stage.now + train.offered

    def _to_pass(self) -> list[GateMove]:
        return [move for move in self.moves.values() if move.advised_at is not None and not move.passed]

    def _answer(self, stage: Stage, call: ge.GateCalled) -> None:
        report, lodge = call.report, lodge_of(stage.railway)
        pn = None if call.pn is None else self.number(stage)
        word: g.Word = "understood"
        if report in ("closed", "may-i-open") and call.pn is None and self._by_numbers:
            word = "need-number"
        elif report == "closed":
            pn = None
            for move in self._to_pass() if call.pn is not None else ():
                move.assured = True
        elif report == "may-i-open":
            word = "may-open" if self._may_open(stage) else "keep-closed"
        elif report in ("obstruction", "wire-down"):
            word, self.held = "trains-held", True
            self.failures += ["barrier-failed"] * ("smash" in lodge.seen)
            self._signals_to_on(stage)
        elif report == "cleared":
            self.held = False
        elif report in _FAILURES:
            self.failures.append(report)
        elif report == "emergency-key":
            word = "use-emergency-key"
        elif report == "no-tail-mark" and not self.in_doubt:
            word, self.in_doubt = "keep-closed", True
            stage.later(_FINDS_OUT, self.post, "complete")
        if report in _ON_A_TRAIN:
            for passage in lodge.passages.values():
                passage.attended = passage.attended or passage.stage in ("passing", "passed", "gone")
        self.say(stage, word, pn=pn)

    @property
    def _by_numbers(self) -> bool:
        return self.kind in ("normally-open", "normally-closed") or bool(self.failures)

    def _runaway(self, stage: Stage) -> bool:
        return any(not train.manned for train in stage.railway.state.trains.values())

    def _may_open(self, stage: Stage) -> bool:
        return not (self._to_pass() or self.held or self.in_doubt or self._runaway(stage))

    def wake(self, stage: Stage, cue: str) -> None:
        if cue == "complete":
            if stage.perform(self.post, g.GateAdvise("complete", by_hand=self.told_of_telephone)):
                stage.later(_RINGS_AGAIN, self.post, cue)
            else:
                self.in_doubt = False
            return
        stage.later(_THINKS, self.post, "think")
        self._mind_the_telephone(stage)
        self._tidy(stage)
        for train in stage.plan.trains:
            move = self.moves[train.number]
            gone = move.running and train.number not in stage.railway.state.trains
            if move.due_at is not None and move.due_at <= stage.now and not gone:
                self._work(stage, train, move)
        self._release(stage)

    def _mind_the_telephone(self, stage: Stage) -> None:
        if "telephone" not in lodge_of(stage.railway).troubles or self.told_of_telephone:
            return
        if self.cut_off_since is None:
            self.cut_off_since = stage.now
        elif stage.now - self.cut_off_since >= _MESSENGER:
            refused = stage.perform(self.post, g.GateAdvise("telephone-dead", by_hand=True))
            self.told_of_telephone = refused is None

    def _work(self, stage: Stage, train: PlannedTrain, move: GateMove) -> None:
        railway, gate = stage.railway, lodge_of(stage.railway).gate
        rear = railway.layout.rear[train.direction]
        if not move.running and (self.held or not self._line_free(stage, train)):
            return
        if self.held and not move.passed:
            return
        gate_first = gate in (*rear.gates, *rear.signalled_gates)
        near = move.running and to_go(railway, gate, railway.state.trains[train.number]) < _ADVISES_AT
        if not move.passed and (gate_first or near):
            self._advise(stage, train, move)
        if move.to_cancel and move.assured:
            if not stage.perform(self.post, g.GateAdvise("cancelled", train.number, pn=self.number(stage))):
                move.advised_at, move.assured, move.to_cancel = None, False, False
                move.due_at = stage.now + 3 * _RINGS_AGAIN
            return
        may_cross = move.passed or self._may_cross(move)
        if may_cross and not move.passed:
            self._caution(stage, train, move)
        if not move.running and (may_cross or not gate_first):
            self._despatch(stage, train, move)
        if move.running and may_cross:
            self._signal(stage, train, move)

    def _may_cross(self, move: GateMove) -> bool:
        unwarned = self.kind == "no-telephone" or (self.told_of_telephone and self.kind != "traffic")
        by_its_signals = self.kind == "signalled" and not self.failures and move.advised_at is not None
        return move.assured or unwarned or by_its_signals

    def _line_free(self, stage: Stage, train: PlannedTrain) -> bool:
        """One train at a time each way, or on a single line one in all."""
        railway = stage.railway
        single = bool(railway.layout.rear[train.direction].twin)
        booked = [
            other
            for other in stage.plan.trains
            if other is not train
            and (single or other.direction == train.direction)
            and (
                other.number in railway.state.trains
                or (self.moves[other.number].advised_at is not None and not self.moves[other.number].running)
            )
        ]
        return not booked and not self._runaway(stage) and not self.in_doubt

    def _advise(self, stage: Stage, train: PlannedTrain, move: GateMove) -> None:
        railway, lodge = stage.railway, lodge_of(stage.railway)
        by_hand = self.told_of_telephone
        if self.kind == "no-telephone" or (by_hand and self.kind != "traffic"):
            return
        control = self._control(stage)
        if control and railway.state.controls[control].stands == "transmitted":
            stage.perform(self.post, c.WorkControl(control, False))
        if move.advised_at is not None and lodge.road[2] and "key-closed" not in lodge.seen:
            move.assured = True
        told_once = self.kind == "signalled" and not self.failures
        if move.advised_at is not None and (
            move.assured or told_once or stage.now - move.advised_at < _RINGS_AGAIN
        ):
            return
        running = railway.state.trains.get(train.number)
        minutes = round(to_go(railway, lodge.gate, running) / 1000) if running else 7
        word = g.GateAdvise(
            "close",
            train.number,
            train.direction,
            train.kind,
            (stage.now // 60 + max(minutes, 2)) * 60 % DAY,
            self.number(stage) if self._by_numbers and not by_hand else None,
            by_hand,
        )
        if lodge.at_gate(stage.now) and stage.perform(self.post, word) is None:
            move.advised_at, self.released = stage.now, False

    def _caution(self, stage: Stage, train: PlannedTrain, move: GateMove) -> None:
        lodge = lodge_of(stage.railway)
        by_hand = (self.failures and "key-closed" not in lodge.seen) or self.told_of_telephone
        if by_hand and not lodge.road[2] and not move.cautioned:
            move.cautioned = True
            stage.perform(self.post, g.GateCaution(train.number, hand_signal=True))

    def _despatch(self, stage: Stage, train: PlannedTrain, move: GateMove) -> None:
        if stage.perform(self.post, c.TurnInstrument(train.origin, "line-clear")) is None:
            move.running = True
            stage.perform(train.origin, c.Despatch(train.number, train.kind, train.direction, train.tail))

    def _through_routes(self, stage: Stage, train: PlannedTrain) -> list[Route]:
        layout, table = stage.railway.layout, stage.railway.table
        routes, signal = [], layout.rear[train.direction].signal
        while signal and table.by_signal[signal]:
            main = [route for route in table.by_signal[signal] if route.kind == "main"]
            routes.append(min(main, key=lambda route: (route.diverges, "R" in route.overlap.values())))
            signal = routes[-1].exit_signal
        return routes

    def _signal(self, stage: Stage, train: PlannedTrain, move: GateMove) -> None:
        railway, state = stage.railway, stage.railway.state
        ahead, running = railway.layout.ahead[train.direction], state.trains[train.number]
        if state.sections[ahead.name].position == "line-closed":
            stage.perform(train.destination, c.TurnInstrument(self.post, "line-clear"))
        front = railway.layout.pieces[running.pieces[-1]].end(running.heading).chainage
        slides = {signal: slide for slide, signal in railway.station.slides.items()}
        for route in reversed(self._through_routes(stage, train)):
            signal = route.signal
            behind = (railway.layout.signals[signal].chainage - front) * running.heading < 0
            if behind or signal in move.papers or state.aspects[signal] in e.OFF_ASPECTS:
                continue
            standing = state.routes.get(route.name)
            if standing is None:
                command = c.MoveSlide(slides[signal], True) if slides else c.SetRoute(route.name)
                if stage.perform(self.post, command) is None:
                    continue
            elif standing.phase in ("setting", "locked"):
                continue
            # The signal will not clear, and the road lies straight through: he authorises it on paper.
            move.papers.append(signal)
            stage.perform(self.post, g.GateCaution(train.number, signals=(signal,)))

    def _signals_to_on(self, stage: Stage) -> None:
        railway = stage.railway
        for train in stage.plan.trains:
            if self.moves[train.number].running and not self.moves[train.number].passed:
                for route in self._through_routes(stage, train):
                    if railway.state.aspects[route.signal] in e.OFF_ASPECTS:
                        self._put_back(stage, route)

    def _put_back(self, stage: Stage, route: Route) -> None:
        slides = {signal: slide for slide, signal in stage.railway.station.slides.items()}
        stage.perform(
            self.post, c.MoveSlide(slides[route.signal], False) if slides else c.CancelSignal(route.signal)
        )

    def _tidy(self, stage: Stage) -> None:
        """Restores routes and instruments once no train is left to use them."""
        railway, state = stage.railway, stage.railway.state
        for train in stage.plan.trains:
            if not self.moves[train.number].running:
                continue
            others = [each for each in state.trains.values() if each.direction == train.direction]
            for route in self._through_routes(stage, train):
                standing = state.routes.get(route.name)
                past = all(
                    (railway.layout.pieces[each.pieces[0]].end(-each.heading).chainage * each.heading)
                    > railway.layout.signals[route.signal].chainage * each.heading + 1
                    for each in others
                )
                if standing and past and (not others or standing.phase != "used" or route.section):
                    if not standing.cancelled:
                        self._put_back(stage, route)
                    elif not standing.release_at:
                        stage.perform(self.post, c.ReleaseRoute(route.signal))
            if others:
                continue
            for section in (railway.layout.rear[train.direction], railway.layout.ahead[train.direction]):
                for position in ("train-on-line", "line-closed"):
                    if state.sections[section.name].position != "line-closed":
                        stage.perform(section.receiver, c.TurnInstrument(section.sender, position))

    def _control(self, stage: Stage) -> str:
        name = lodge_of(stage.railway).gate
        return next(gate.control for gate in stage.railway.station.gates if gate.name == name)

    def _release(self, stage: Stage) -> None:
        """Gives an interlocked traffic gate its key back, and says so."""
        control, lodge = self._control(stage), lodge_of(stage.railway)
        if not control or not self._may_open(stage):
            return
        if any(passage.stage in ("passing", "passed") for passage in lodge.passages.values()):
            return
        if stage.railway.state.controls[control].stands == "in":
            if stage.perform(self.post, c.WorkControl(control, True)):
                return
            self.released = False
        if not self.released:
            word = g.GateAdvise("may-open", by_hand=self.told_of_telephone)
            self.released = stage.perform(self.post, word) is None
