"""Not a railway servant: it brings the road traffic and the troubles, and keeps the gate's clock."""

from dataclasses import dataclass, field
from typing import TYPE_CHECKING, ClassVar, cast

from interlocking import commands as c
from interlocking import events as e
from interlocking.gateman_post import commands as g
from interlocking.gateman_post import events as ge
from interlocking.gateman_post import fate
from interlocking.gateman_post.lodge import OBSTRUCTIONS, ROAD_SIDES, GateLodge, lodge_of
from scenarios.colleagues.base import Colleague, Stage
from scenarios.dice import Dice
from scenarios.posts.gateman.settings import FORTUNE as FORTUNE
from scenarios.posts.gateman.settings import Happening, When
from scenarios.posts.gateman.station import GateStationMaster
from scenarios.posts.gateman.telephone import GATE_LINE, GateTelephone

if TYPE_CHECKING:
    from scenarios.runner import Run

# Our estimates, in seconds.
_BETWEEN_VEHICLES = (240, 480)
_HELP = 42 * 60  # long enough to protect both sides on foot
_SM_AWAY = 20 * 60
_WIRE_MADE_SAFE = 12 * 60
_BREAKS_UP = 6 * 60  # how long a train with a defect runs on
_ROLLS_ON = 150
_RUNAWAY = "wagons"


@dataclass(slots=True)
class GateHappening:
    what: Happening
    when: When
    train: str
    after: int
    armed: bool = False


@dataclass(slots=True)
class GateFortune(Colleague):
    lodge: GateLodge | None = None  # only until the turn of duty begins
    interlocked: bool = False
    happenings: list[GateHappening] = field(default_factory=list)
    pending: int = 0
    sweeps_at: int = 0
    NOTICES: ClassVar = (e.Acted, ge.GateRoadChanged, ge.GateTrainPassed, ge.GateTrainGone, e.Started)

    @property
    def busy(self) -> bool:
        return self.pending > 0

    def begin(self, stage: Stage) -> None:
        assert self.lodge
        fate.take_over(stage.railway, self.lodge, interlocked=self.interlocked)
        alone = isinstance(self._station_master(stage), GateStationMaster)
        for gate in stage.railway.station.gates:
            if alone and gate.name != self.lodge.gate:
                stage.perform(gate.name, c.WorkGate(gate.name, closed=True))
        self.lodge = None
        self._arm(stage, "start", "")
        self._sweep_in(stage, 1)
        stage.later(Dice(stage.plan.seed).between("first vehicle", 5, 20), self.post, "traffic again")

    def bring(self, stage: Stage, what: Happening) -> None:
        """Something that the exercise did not plan, and that happens now."""
        self.happenings.append(GateHappening(what, "start", "", 0))
        self._arm(stage, "start", "")

    def _station_master(self, stage: Stage) -> GateStationMaster | GateTelephone:
        colleagues = cast("Run", stage).progress.colleagues
        colleague = colleagues.get(GATE_LINE) or colleagues[stage.railway.station.code]
        assert isinstance(colleague, GateStationMaster | GateTelephone)
        return colleague

    def _sweep_in(self, stage: Stage, seconds: int) -> None:
        if not stage.now < self.sweeps_at <= stage.now + seconds:
            self.sweeps_at = stage.now + seconds
            stage.later(seconds, self.post, "sweep")

    def _after(self, stage: Stage, seconds: int, cue: str) -> None:
        """Something that the exercise must wait for."""
        self.pending += 1
        stage.later(seconds, self.post, f"!{cue}")

    def _arm(self, stage: Stage, when: When, train: str) -> None:
        for index, each in enumerate(self.happenings):
            if each.when == when and train in ("", each.train) and not each.armed:
                each.armed = True
                self._after(stage, each.after, f"happen {index}")

    def notice(self, stage: Stage, event: e.Event) -> None:
        lodge = lodge_of(stage.railway)
        if isinstance(event, e.Acted):
            if event.post == lodge.gate:
                self._sweep_in(stage, 1)
            elif isinstance(word := event.command, g.GateAdvise) and word.word == "close":
                self._arm(stage, "advised", word.train)
        elif isinstance(event, ge.GateRoadChanged) and event.secured and not lodge.waiting:
            station = self._station_master(stage)
            # Cut off, he keeps it closed, and traffic at every closing would give him no rest.
            resting = isinstance(station, GateTelephone) and station.told_of_telephone
            if station.kind not in ("normally-closed", "no-telephone") and not resting:
                stage.later(20, self.post, "traffic")
        elif isinstance(event, ge.GateTrainGone):
            self._arm(stage, "passed", event.train)
            if lodge.passages[event.train].sign:
                self._after(stage, _BREAKS_UP, f"break {event.train}")
        elif isinstance(event, ge.GateTrainPassed) and event.train == _RUNAWAY:
            stage.later(_ROLLS_ON, self.post, "caught")
        elif isinstance(event, e.Started):
            self._sweep_in(stage, 1)

    def wake(self, stage: Stage, cue: str) -> None:
        self.pending -= cue.startswith("!")
        what, _, rest = cue.removeprefix("!").partition(" ")
        railway, lodge = stage.railway, lodge_of(stage.railway)
        moves = self._station_master(stage).moves
        if what == "sweep" and stage.now == self.sweeps_at:
            self._sweep_in(stage, fate.sweep(railway))
            for number, move in moves.items():
                if move.assured or (lodge.levers and move.advised_at is not None):
                    self._arm(stage, "assured", number)
        elif what == "traffic" and not all(move.passed for move in moves.values()):
            dice, now = Dice(stage.plan.seed), stage.now - stage.plan.start
            if not lodge.obstruction:
                fate.traffic_comes(
                    railway, dice.pick(f"road {now}", ROAD_SIDES), dice.between(f"{now}", 1, 3)
                )
            if rest:
                stage.later(dice.between(f"next {now}", *_BETWEEN_VEHICLES), self.post, cue)
        elif what == "happen":
            self._happen(stage, self.happenings[int(rest)])
        elif what == "bring":
            self.bring(stage, cast("Happening", rest))
        elif what == "help":
            fate.help_comes(railway)
        elif what == "break" and not lodge.passages[rest].attended:
            parted = lodge.passages[rest].sign == "parted"
            stage.perform(self.post, g.GateWreck(rest, "collision" if parted else "derailment"))
        elif what == "caught":
            self._caught(stage)

    def _happen(self, stage: Stage, happening: GateHappening) -> None:
        what, railway, lodge = happening.what, stage.railway, lodge_of(stage.railway)
        station = self._station_master(stage)
        if what == "cancelled":
            return  # the Station Master has known of it from the start
        if what == "rolling-seen" or what == "rolling-reported":
            section = railway.layout.rear[railway.station.rightward]
            if any(train.direction == section.direction for train in railway.state.trains.values()):
                self._after(stage, 30, f"happen {self.happenings.index(happening)}")
                return
            self.pending += 1
            stage.perform(section.neighbour, c.Escape(_RUNAWAY))
            if what == "rolling-reported":
                station.say(stage, "rolling", after=30, side=section.direction)
            return
        if what in OBSTRUCTIONS:
            if lodge.obstruction or any(
                each.stage in ("heard", "passing") for each in lodge.passages.values()
            ):
                self._after(stage, 30, f"happen {self.happenings.index(happening)}")  # he must have a chance
                return
            stage.later(_HELP, self.post, "help")
        elif what in ("wire", "no-answer"):
            lasts = _WIRE_MADE_SAFE if what == "wire" else _SM_AWAY
            stage.later(lasts, self.post, g.GateTrouble(what, on=False))
        stage.perform(self.post, g.GateTrouble(what))

    def _caught(self, stage: Stage) -> None:
        railway = stage.railway
        stage.perform(self.post, c.ClearSection(railway.layout.rear[railway.station.rightward].name))
        if stage.perform(railway.station.code, g.GateAdvise("stopped", by_hand=self._cut_off(stage))):
            stage.later(_ROLLS_ON, self.post, "caught")
        else:
            self.pending -= 1
            lodge_of(railway).passages.pop(_RUNAWAY, None)

    def _cut_off(self, stage: Stage) -> bool:
        return self._station_master(stage).told_of_telephone
