"""The clerk's notes of a neighbouring SM who is a team-mate, and so may do things in any order."""

from typing import TYPE_CHECKING

from interlocking import commands as c
from interlocking import events as e
from scenarios.station_master.notebook import NO_NUMBER, Report, Working

if TYPE_CHECKING:
    from scenarios.station_master.clerk import Clerk

_UNDER_NUMBERS = (
    "advise-gates",
    "suspend-block",
    "hold-trains",
    "caution-for-gate",
    "relief-advice",
    "restriction",
    "communication-restored",
)
_ANSWERS = {
    **dict.fromkeys(_UNDER_NUMBERS, "agreed"),
    **dict.fromkeys(("block-back", "block-forward", "single-line", "right-line"), "cannot-block"),
    **dict.fromkeys(("defective", "restored", "caution-trains", "obstructed-line", "overdue"), "understood"),
    "unknown-train": "no-such-train",
    "no-number": "need-number",
}


class NeighbourNotes:
    def __init__(self, clerk: "Clerk") -> None:
        self.clerk, self.book, self.mate = clerk, clerk.book, clerk.book.mate
        self.inward, self.outward = clerk.layout.section_from(self.mate), clerk.layout.section_to(self.mate)

    def observe(self, event: e.Event) -> None:
        book = self.book
        if isinstance(event, e.Acted) and isinstance(message := event.command, c.Say):
            if event.post == self.mate and message.to == self.clerk.code:
                self._heard(event.at, message)
            elif event.post == self.clerk.code and message.to == self.mate:
                book.replies = [each for each in book.replies if each.message.topic != message.topic]
                if message.topic in ("which-train", "no-such-train", "cancel-line-clear"):
                    self._said(message)
            elif message.topic in ("complete", "incomplete", "examined") and message.train in book.trains:
                self._examined(book.trains[message.train], message.topic)
        elif isinstance(event, e.Bell) and event.sender == self.mate and not event.acknowledges:
            self._bell(event)
        elif isinstance(event, e.Bell) and (event.receiver, event.code) == (self.mate, "2"):
            if event.acknowledges:
                book.rung[f"{self.mate} answered"] = event.at
        elif isinstance(event, e.Acted) and isinstance(event.command, c.ResetCounter):
            book.said[f"reset {event.command.section}"] = event.at
        elif isinstance(event, e.InstrumentChanged) and event.section == self.outward.name:
            self._instrument(event)
        elif isinstance(event, e.UnsafeSeen):
            book.trains[event.train].note(event.fault)
        elif isinstance(event, e.TrainEntered) and event.direction == self.inward.direction:
            self._withdraw()  # whichever train was named, this is the one that came
            book.trains[event.train].note("offered", False)
            for note in ("withdrawn", "enquiry"):
                book.reports.pop(f"{note} {self.mate}", None)

    def _trains(self, direction: str, but: str) -> list[Working]:
        planned = (train for train in self.clerk.plan.trains if train.direction == direction)
        return [train for each in planned if but not in (train := self.book.trains[each.number])]

    def _coming(self) -> Working | None:
        expected = (t for t in self._trains(self.inward.direction, "entered") if "line-clear-given" in t)
        return next(expected, self.book.trains.get(self.book.last_in.get(self.inward.name, "")))

    def _withdraw(self) -> None:
        for train in self._trains(self.inward.direction, "entered"):
            train.note("offered", False)
            train.note("line-clear-given", False)
            self.book.said.pop(f"{self.mate} line-clear {train.number}", None)
        self._drop_enquiry()

    def _drop_enquiry(self) -> None:
        self.book.bells = [bell for bell in self.book.bells if bell != f"{self.mate} 2"]

    def _said(self, message: c.Say) -> None:
        train = self.book.trains.get(message.train)
        if message.topic != "cancel-line-clear":
            self._drop_enquiry()
        elif train and "despatched" not in train:
            train.pn = train.ident = None
            if "entered" not in train:
                train.note("line-clear-given", False)

    def _examined(self, train: Working, topic: str) -> None:
        if topic != "examined":
            train.note(f"found {topic}")
        else:
            train.note("doubted", "to report" in train and "doubted" in train)

    def _doubt(self, train: Working | None, *, reported: bool) -> None:
        if train:
            train.note("doubted", "doubted" in train or "at distant" not in train)
            train.note("to report", reported or "to report" in train)

    def _all_clear(self) -> None:
        for alarm in ("blocked-by", "running-away"):
            self.book.reports.pop(f"{alarm} {self.mate}", None)

    def _bell(self, bell: e.Bell) -> None:
        reports = self.book.reports
        if bell.code == "2":
            reports[f"enquiry {self.mate}"] = Report(bell.at)
        elif bell.code == "4":
            self._all_clear()
        elif bell.code == "5":
            self._all_clear()
            self._withdraw()
            reports[f"withdrawn {self.mate}"] = Report(bell.at)
        elif bell.code == "6":
            reports[f"blocked-by {self.mate}"] = Report(bell.at)
        elif bell.code in ("6-1", "6-2"):
            self._doubt(self._coming(), reported=bell.code == "6-2")

    def _instrument(self, event: e.InstrumentChanged) -> None:
        book = self.book
        if event.position == "line-closed" and (gone := book.last_in.get(self.outward.name)):
            book.trains[gone].note("closed ahead")  # GR 14.05, note 2: the bell may never come
        book.reports.pop(f"shown {self.mate}", None)
        if event.position == "line-clear":
            book.reports[f"shown {self.mate}"] = Report(event.at)
        for train in self._trains(self.outward.direction, "despatched"):
            if event.position != "line-clear" and train.ident is None:
                train.pn = None
        asked = {
            book.said[key]: train
            for train in self._trains(self.outward.direction, "despatched")
            if (key := f"{self.mate} is-line-clear {train.number}") in book.said
        }
        if event.position == "line-clear" and asked:
            train = asked[max(asked)]
            word = book.reports.get(f"line-clear {train.number}")
            train.pn = train.pn or (word and word.at == max(asked) and word.message.pn) or NO_NUMBER
            del book.said[f"{self.mate} is-line-clear {train.number}"]
            self.clerk.log(event.at, self.mate, "line-clear-obtained", train.number)

    def _heard(self, at: int, message: c.Say) -> None:
        book, topic, train = self.book, message.topic, self.book.trains.get(message.train)
        if topic in _ANSWERS:
            book.replies.append(Report(at, self.mate, c.Say(self.mate, _ANSWERS[topic])))
            del book.replies[:-5]
        if topic == "is-line-clear":
            book.reports.pop(f"withdrawn {self.mate}", None)
            for other in self._trains(self.inward.direction, "entered"):
                other.note("offered", other is train)
        elif topic == "line-clear" and train and train.ident is None:
            if f"shown {self.mate}" not in book.reports:  # the instrument has still to follow the words
                train.pn = None
                book.said[f"{self.mate} is-line-clear {train.number}"] = book.rung[f"{self.mate} 2"] = at
        elif topic == "ring-the-code":
            book.rung.pop(f"{self.mate} 2", None)
        elif topic == "restored":
            book.reports.pop(f"suspend-block {self.mate}", None)
            if (advice := book.homes_ahead.get(self.mate)) and advice.gear == message.gear:
                del book.homes_ahead[self.mate]
                book.questions = [each for each in book.questions if each != (self.mate, advice)]
        elif topic == "cancel-line-clear" and train:
            if train in self._trains(self.inward.direction, "entered"):
                self._withdraw()
                book.reports[f"withdrawn {self.mate}"] = Report(at)
            elif "despatched" not in train:
                train.pn = train.ident = None
        elif topic == "hold-trains":
            book.reports[f"blocked-by {self.mate}"] = Report(at)
        elif topic == "obstruction-removed":
            self._all_clear()
        elif topic in ("stop-and-examine", "mark-missing"):
            self._doubt(train, reported=topic == "mark-missing" or not self._unsafe(message.train))

    def _unsafe(self, number: str) -> bool:
        return any(f"{topic} {number}" in self.book.reports for topic in ("hot-axle", "unsafe-gear"))
