"""The part of the marking that both posts share. It works from events alone."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import TypeVar

from interlocking import commands as c
from interlocking import events as e
from interlocking.on_foot import events as f
from interlocking.on_foot.commands import FootBoard, FootGo, FootLay, FootLift, FootShow, FootWalk
from interlocking.station import Direction
from rulebook.findings import Result
from rulebook.ledger import Ledger, Sheet
from rulebook.on_foot import duties as _duties  # noqa: F401  (adds them)
from rulebook.procedures.conduct import accident_in_words
from rulebook.procedures.fog import THICK_WEATHER_METRES

SAFETY_RADIUS = 45  # metres: SR 3.61.9(6)
# Our allowances.
APART = (7, 15)  # for detonators "10 metres apart"
_FREE_REFUSALS = 5
_AFTER_THE_TAIL = 20
_TO_REPORT = 120
UNSAFE = ("hot-axle", "open-door")


@dataclass(slots=True)
class FootWatch:
    """A train that is coming by."""

    train: str
    trouble: str
    shown: list[str] = field(default_factory=list)  # the signals given it
    until: int = 0  # nil until its tail has passed


@dataclass(slots=True, kw_only=True)
class FootSheet(Sheet):
    post: str = ""
    brief: f.FootBriefed | None = None
    night: bool = False
    thick: bool = False
    hand: str = "none"  # as others can make it out
    where: float = 0.0
    aboard: bool = False
    laid: list[tuple[Direction, float]] = field(default_factory=list)
    braked: list[int] = field(default_factory=list)
    will_not_brake: list[int] = field(default_factory=list)
    watches: list[FootWatch] = field(default_factory=list)
    true_reports: list[str] = field(default_factory=list)
    refusals: int = 0
    relieved: bool = False


_S = TypeVar("_S", bound=FootSheet)


class FootGrader(Ledger[_S]):
    """A post's grader fills in `see`, `given`, `did`, `said` and `heard`."""

    WATCHES_TRAINS: tuple[str, ...] = ()  # the kinds of work in which passing trains are owed a signal
    ALWAYS_PROPER: tuple[str, ...] = ()  # messages that claim nothing

    @property
    def brief(self) -> f.FootBriefed:
        assert self.facts.brief
        return self.facts.brief

    @property
    def heading(self) -> int:
        return self.station.heading(self.brief.direction)

    def see(self, event: e.Event) -> None:
        """Any event."""

    def did(self, command: c.Command) -> None:
        """The trainee has finished a job."""

    def said(self, words: str, message: c.Say) -> None:
        """`words` is whom to and what: "sm foot-hot-axle"."""

    def heard(self, topic: str) -> None:
        """A colleague has spoken or whistled to the trainee."""

    def wind_up(self) -> None:
        """The exercise is ending, and not in an accident."""

    def may_report(self, *words: str) -> None:
        self.facts.true_reports += [each for each in words if each not in self.facts.true_reports]

    def observe(self, events: Iterable[e.Event]) -> None:
        facts = self.facts
        for event in events:
            if facts.relieved:
                return
            if facts.owed:
                self.pass_time(event.at)
            facts.now = event.at
            if isinstance(event, e.Acted) and isinstance(weather := event.command, c.SetWeather):
                facts.night, facts.thick = weather.night, weather.visibility < THICK_WEATHER_METRES
            elif isinstance(event, f.FootBriefed):
                facts.brief = event
            if facts.brief:
                self._common(event)
                self.see(event)

    def finish(self, now: int, pass_mark: int) -> Result:
        facts = self.facts
        if not facts.relieved:
            self.pass_time(now)
        if not facts.accident:
            self.wind_up()
            if not facts.relieved:
                self.find("foot-unfinished")
        return self.close(pass_mark, facts.relieved, 1)

    def _common(self, event: e.Event) -> None:
        facts = self.facts
        match event:
            case e.Acted(post=facts.post):
                self._acted(event.command)
            case e.Acted(command=c.Say(to=facts.post, topic=topic)):
                self.heard(topic)
            case e.Refused(post=facts.post):
                facts.refusals += 1
                if facts.refusals > _FREE_REFUSALS:
                    self.find("trial-and-error", count=facts.refusals)
            case f.FootMoved():
                facts.where, facts.aboard = event.where, False
            case f.FootDone():
                facts.where, facts.aboard = event.where, facts.aboard or isinstance(event.job, FootBoard)
                self.did(event.job)
            case f.FootBraked():
                facts.braked = list(event.braked)
                facts.will_not_brake = sorted({*facts.will_not_brake, *event.failed})
            case f.FootDetonator():
                self._detonator(event)
            case f.FootSighted() if self.brief.work in self.WATCHES_TRAINS:
                self.in_play("all-right-signals")
                facts.watches.append(FootWatch(event.train, event.trouble))
                if event.trouble:
                    self.may_report(f"sm foot-{event.trouble}")
            case f.FootPassing(part="engine" | "tail"):
                for watch in facts.watches:
                    if watch.train == event.train:
                        self._passing(watch, event.part)
            case e.Stopped():
                if any(watch.train == event.train and watch.trouble in UNSAFE for watch in facts.watches):
                    self.settle("foot-report-train", event.train)
            case e.Runaway(what="rolling"):
                self.find("foot-runaway")
            case e.Accident():
                facts.accident = True
                self.find("accident", what=accident_in_words(event))
            case f.FootRelieved():
                facts.relieved = True

    def _acted(self, command: c.Command) -> None:
        facts = self.facts
        if isinstance(command, FootShow):
            suits = (command.using == "lamp") == (facts.night or facts.thick)
            facts.hand = command.signal if suits or command.signal == "parted" else "none"
            if facts.hand != command.signal:
                self.find("foot-wrong-means")
            for watch in facts.watches:
                if not watch.until or facts.now <= watch.until:
                    self._shown_to(watch)
        elif isinstance(command, FootWalk | FootGo | FootLay | FootLift):
            facts.aboard = False
        if isinstance(command, c.Say):
            words = f"{command.to} {command.topic}"
            if words not in (*facts.true_reports, *self.ALWAYS_PROPER):
                self.find("foot-false-report")
            for watch in facts.watches:
                if words == f"sm foot-{watch.trouble}":
                    watch.shown.append("reported")
                    self.settle("foot-report-train", watch.train)
                    self.settle("foot-report-silent-crew", watch.train)
            self.said(words, command)
        else:
            self.given(command)

    def given(self, command: c.Command) -> None:
        """The trainee has given a command. If it is a job, it has only been begun."""

    def _detonator(self, event: f.FootDetonator) -> None:
        if event.what == "laid":
            self.facts.laid.append((event.line, event.where))
            return
        self.facts.laid.remove((event.line, event.where))
        if event.what == "exploded" and event.distance < SAFETY_RADIUS - 0.5:
            self.too_near(event)

    def too_near(self, event: f.FootDetonator) -> None:
        if all(finding.duty != "foot-too-near-detonator" for finding in self.facts.findings):
            self.find("foot-too-near-detonator", metres=round(event.distance))

    def _passing(self, watch: FootWatch, part: str) -> None:
        train = watch.train
        if part == "engine":
            watch.shown = [each for each in watch.shown if each in ("red", "reported")]
            if watch.trouble == "parted":
                self.in_play("train-parting")
            elif watch.trouble in UNSAFE:
                self.in_play("unsafe-vehicle")
            self._shown_to(watch)
            return
        watch.until = self.facts.now + _AFTER_THE_TAIL
        if watch.trouble in UNSAFE and "red" not in watch.shown:
            self.owe("foot-stop-unsafe-train", train, _AFTER_THE_TAIL, train=train)
        elif watch.trouble == "parted" and "parted" not in watch.shown:
            self.owe("foot-parted-signal", train, _AFTER_THE_TAIL, train=train)
        elif not watch.trouble and not {"green", "red"} & set(watch.shown):
            if "green-across" not in watch.shown:
                self.find("foot-no-all-right", train=train)
            elif self.station.zone != "ECoR":
                self.find("foot-all-right-form", train=train)
        if watch.trouble and "reported" not in watch.shown:
            duty = "foot-report-silent-crew" if watch.trouble == "no-signal" else "foot-report-train"
            self.owe(duty, train, _TO_REPORT, train=train)

    def _shown_to(self, watch: FootWatch) -> None:
        hand, train = self.facts.hand, watch.train
        if hand == "red" and "red" not in watch.shown:
            self.settle("foot-stop-unsafe-train", train)
            if watch.trouble == "parted":
                self.find("foot-red-to-parted", train=train)
            elif not watch.trouble:
                self.find("foot-needless-stop", train=train)
        elif hand == "parted":
            self.settle("foot-parted-signal", train)
            if watch.trouble != "parted" and hand not in watch.shown:
                self.find("foot-false-report")
        if hand not in watch.shown:
            watch.shown.append(hand)
