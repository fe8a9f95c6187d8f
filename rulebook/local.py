"""Duties that an exercise adds to those of the rule books. They too are graded from events alone."""

from collections.abc import Iterable
from dataclasses import astuple, dataclass, field

from interlocking import events as e
from interlocking.commands import Say
from interlocking.layout import Layout
from rulebook.duty import CRITICAL_MARKS, Severity
from rulebook.findings import Finding
from rulebook.ledger import Sheet

_NOTE = "This duty was set by the author of the exercise."
_MOST_FINDINGS = 4  # of one duty


@dataclass(frozen=True, slots=True)
class LocalDuty:
    """Either a message that is owed after some moment, or a command that is forbidden."""

    key: str
    severity: Severity
    marks: int
    rule: str
    asks: str
    breach: str
    to: str = ""
    topic: str = ""
    within: int = 0
    moment: str = ""
    train: str = ""  # if none is named, any
    forbids: str = ""  # the name of a command's class
    on: str = ""  # that command's first field; if empty, any


@dataclass(slots=True)
class LocalDebt:
    duty: int
    due: int
    train: str = ""
    gear: str = ""


@dataclass(slots=True)
class LocalBook:
    post: str
    duties: tuple[LocalDuty, ...]
    debts: list[LocalDebt] = field(default_factory=list)
    arisen: list[str] = field(default_factory=list)  # "duty train gear": each is owed once
    told: list[Say] = field(default_factory=list)

    def observe(self, sheet: Sheet, layout: Layout, events: Iterable[e.Event]) -> None:
        for event in events:
            self.pass_time(sheet, event.at)
            if isinstance(event, e.Acted) and event.post == self.post:
                self._acted(sheet, event)
            elif isinstance(event, e.Whereabouts) and event.place == "yard":
                for debt in self.debts:  # as with any duty, time out in the yard does not count
                    debt.due += event.until - event.at
            elif moment := _moment(layout, event):
                self._arise(sheet, event.at, *moment)

    def pass_time(self, sheet: Sheet, now: int) -> None:
        for debt in [debt for debt in self.debts if debt.due < now]:
            self.debts.remove(debt)
            _find(sheet, self.duties[debt.duty], debt.due)

    def close(self, sheet: Sheet, now: int) -> None:
        """As with any duty, what is still owed counts against the trainee, unless there was an accident."""
        self.pass_time(sheet, now)
        for debt in () if sheet.accident else self.debts:
            _find(sheet, self.duties[debt.duty], now)
        self.debts = []

    def _arise(self, sheet: Sheet, now: int, moment: str, train: str, gear: str) -> None:
        for index, duty in enumerate(self.duties):
            name = f"{index} {train} {gear}"
            if duty.moment == moment and (gear or duty.train in ("", train)) and name not in self.arisen:
                self.arisen.append(name)
                debt = LocalDebt(index, max(now, sheet.away_until) + duty.within, train, gear)
                if not (gear and any(self._pays(said, debt) for said in self.told)):
                    self.debts.append(debt)

    def _pays(self, said: Say, debt: LocalDebt) -> bool:
        duty = self.duties[debt.duty]
        about = said.gear == debt.gear if debt.gear else said.train == debt.train
        return about and (said.to, said.topic) == (duty.to, duty.topic)

    def _acted(self, sheet: Sheet, event: e.Acted) -> None:
        command = event.command
        if isinstance(command, Say):
            self.debts = [debt for debt in self.debts if not self._pays(command, debt)]
            if command.gear:
                self.told.append(command)
        for duty in self.duties:
            if duty.forbids == type(command).__name__ and (not duty.on or astuple(command)[0] == duty.on):
                _find(sheet, duty, event.at)


def _moment(layout: Layout, event: e.Event) -> tuple[str, str, str] | None:
    """Its name, and the train or the gear that it is about."""
    if isinstance(event, e.FailureShown):
        return "failure", "", event.gear
    if isinstance(event, e.TailSeen) and event.tail == "none":
        return "no-mark", event.train, ""
    if isinstance(event, e.TrainEntered):
        return "enters", event.train, ""
    if isinstance(event, e.HeadPassed) and event.aspect and layout.is_last_stop_signal(event.name):
        return "departs", event.train, ""
    if isinstance(event, e.HeadPassed) and event.place == "building":
        return "arrives", event.train, ""
    return None


def _find(sheet: Sheet, duty: LocalDuty, at: int) -> None:
    critical = duty.severity == "critical"
    if sum(finding.duty == duty.key for finding in sheet.findings) < (1 if critical else _MOST_FINDINGS):
        marks = CRITICAL_MARKS if critical else duty.marks
        sheet.findings.append(
            Finding(duty.key, at, duty.severity, duty.rule, duty.breach, duty.asks, marks, _NOTE)
        )
