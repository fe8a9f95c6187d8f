"""The station diary: the clerk's notes of whatever is out of the ordinary."""

from typing import TYPE_CHECKING

from interlocking import commands as c
from interlocking import events as e
from interlocking import gear
from interlocking.station import Station
from rulebook.wording import in_words, register_minute
from rulebook.zones import ZONES
from scenarios.station_master.notebook import Defect, Report

if TYPE_CHECKING:
    from scenarios.station_master.clerk import Clerk


def best_telephone(station: Station, dead: list[str], neighbour: str) -> str:
    return next((means for means in station.means if gear.phone(neighbour, means) not in dead), "")


def is_cut_off(station: Station, dead: list[str], neighbour: str) -> bool:
    return gear.instrument(neighbour) in dead and not best_telephone(station, dead, neighbour)


class Diary:
    def __init__(self, clerk: "Clerk", station: Station) -> None:
        self.clerk, self.station, self.book, self.layout = clerk, station, clerk.book, clerk.layout

    def observe(self, event: e.Event) -> None:
        if not isinstance(event, e.Acted):
            self._seen(event)
        elif isinstance(command := event.command, c.SetFault):
            self._fault(event.at, command)
        elif isinstance(command, c.Say) and event.post == self.station.code:
            self._said(event.at, command)
        elif isinstance(command, c.Say) and command.to == self.station.code:
            self._heard(event.at, event.post, command)

    def _note(self, at: int, key: str) -> None:
        self.book.reports[key] = Report(at)

    def _defect(self, at: int, name: str, *, entered: bool = True) -> None:
        if name not in self.book.defects:
            self.book.defects[name] = Defect()
            if entered:
                self.clerk.owe(c.Enter("failure", "failed", gear=name, time=register_minute(at)))

    def _cut_off(self, neighbour: str) -> bool:
        return is_cut_off(self.station, self.book.dead, neighbour)

    def _fault(self, at: int, fault: c.SetFault) -> None:
        book, name = self.book, fault.gear
        if fault.on and fault.fault == "will-not-clear":
            self._note(at, f"faulty {name}")  # known only if the signal goes back to ON at this moment
        if fault.fault != "failed" or name.startswith((gear.barrier(""), gear.key(""))):
            return
        were_cut_off = [each.code for each in self.station.neighbours if self._cut_off(each.code)]
        book.dead = [each for each in book.dead if each != name] + [name] * fault.on
        for neighbour in were_cut_off:
            if not self._cut_off(neighbour):
                self._note(at, f"restored {neighbour}")
        if fault.on and name.startswith(gear.instrument("")):
            self._defect(at, name)
        for gate in self.station.gates:
            if fault.on and name == gear.phone(gate.name):
                self._defect(at, name, entered=False)
                self._note(at, f"gate-failed {gate.name}")

    def _seen(self, event: e.Event) -> None:
        book, at = self.book, event.at
        if isinstance(event, e.HeadPassed):
            self._passed(event)
        elif isinstance(event, e.AspectChanged):
            if book.reports.get(f"faulty {event.signal}") == Report(at):
                self._defect(at, event.signal)
        elif isinstance(event, e.TrainEntered):
            origin = self.layout.rear[event.direction].neighbour
            book.trains[event.train].note("no line clear", self._cut_off(origin))
            if f"single-line-order {self.layout.rear[event.direction].name}" in book.reports:
                for place in ("at home", "at limit"):  # it comes on the wrong line, past neither
                    book.trains[event.train].note(place)
        elif isinstance(event, e.TrackChanged) and not event.occupied and event.track in self.layout.sections:
            self._note(at, f"clear {event.track}")
        elif isinstance(event, e.FailureShown):
            if event.fault == "stuck-off":
                book.defects[self.layout.signals[event.gear].name].stuck_since = at
            elif event.gear.startswith(gear.points("")):
                book.reports.setdefault(f"points {event.gear.removeprefix(gear.points(''))}", Report(at))
        elif isinstance(event, e.Inspected):
            self._note(at, f"inspected {event.points}")
        elif isinstance(event, e.ControlChanged):
            self._note(at, f"{event.stands} {event.control}")
        elif isinstance(event, e.UnsafeSeen):
            self._note(at, f"unsafe-seen {event.train}")
        elif isinstance(event, e.Whereabouts) and event.hand == "red":
            self._note(at, "red shown")
        elif isinstance(event, e.Bell) and event.code in ("6-4", "6-5") and not event.acknowledges:
            if event.sender != self.station.code:
                book.reports.setdefault(f"running-away {event.sender}", Report(at))
        elif isinstance(event, e.Runaway) and event.what in ("caught", "gone"):
            self._note(at, f"at-rest {event.vehicles.partition('/')[0]}")

    def _passed(self, event: e.HeadPassed) -> None:
        train, planned = self.book.trains[event.train], self.clerk.plan.train(event.train)
        assert planned
        rear, ahead = self.layout.rear[planned.direction], self.layout.ahead[planned.direction]
        if event.aspect and event.name == rear.signal and "no line clear" in train:
            self._without_line_clear(event, rear.neighbour)
        if event.place == "starter" and f"has T/D 602 {event.name}" in train:
            train.note("despatched")  # on to the wrong line
            self.book.last_in[ahead.name] = train.number
        if event.aspect and event.name == ahead.signal:
            self._note(event.at, f"left {ahead.name}")
            if any(each.startswith("has T/") and " 602 " in each for each in train.done):
                self._without_line_clear(event, ahead.neighbour)
            if self._cut_off(ahead.neighbour):
                train.note("entering-sent")  # there is no way to send it

    def _without_line_clear(self, event: e.HeadPassed, station: str) -> None:
        time = register_minute(event.at)
        self.clerk.owe(c.Enter("train-signal", "without-line-clear", event.train, station, time=time))

    def _message_book(self, at: int, name: str, station: str, section: str, message: c.Say) -> None:
        if ZONES[self.station.zone].message_books and message.pn is not None:
            self.clerk.owe(
                c.Enter(
                    name,
                    message.by or best_telephone(self.station, self.book.dead, station),
                    message.train,
                    station,
                    time=register_minute(at),
                    number=message.pn,
                    pn_words=in_words(message.pn),
                    last_train=self.book.last_in.get(section, ""),
                )
            )

    def _on_paper(self, station: str) -> bool:
        sections = (section for section in self.layout.sections.values() if section.neighbour == station)
        single_line = any(f"single-line-order {section.name}" in self.book.reports for section in sections)
        automatic = f"prolonged-failure {self.layout.section_to(station).name}" in self.book.reports
        return single_line or automatic or gear.instrument(station) in self.book.defects

    def _said(self, at: int, message: c.Say) -> None:
        book, to = self.book, message.to
        if message.topic == "line-clear" and self._on_paper(to):
            self._message_book(at, "T/B 1425", to, self.layout.section_from(to).name, message)
        elif message.topic in ("no-tail-mark", "train-divided") and gear.instrument(to) in book.dead:
            self.clerk.log(at, to, message.topic, message.train)
        elif message.topic == "sign-reconnection" and message.gear.startswith(gear.points("")):
            book.reports.pop(f"points {message.gear.removeprefix(gear.points(''))}", None)
        elif message.topic == "single-line" and self._on_paper(to):
            self.clerk.owe(c.Enter("train-signal", "single-line", station=to, time=register_minute(at)))
        elif message.topic == "come-back" and to == c.POINTSMAN:  # he drops whatever he was doing
            book.clamped = list(book.seen_clamped)
            book.said = {key: when for key, when in book.said.items() if not key.startswith(f"{to} ")}

    def _heard(self, at: int, sender: str, message: c.Say) -> None:
        book, clerk, topic, number = self.book, self.clerk, message.topic, message.train
        book.reports[f"{topic} {number or message.gear or message.line or sender}"] = Report(
            at, sender, message
        )
        if topic in ("train-entering", "train-out"):
            if self.layout.section_from(sender).instrument == "automatic" and not self._on_paper(sender):
                return  # no register is kept while the signals work by themselves
            clerk.log(
                at, sender, "entering-received" if topic == "train-entering" else "out-received", number
            )
        elif topic == "line-clear" and message.ident is not None and self._on_paper(sender):
            self._message_book(at, "T/A 1425", sender, self.layout.section_to(sender).name, message)
            clerk.log(at, sender, "by-telephone", number)
        elif topic == "section-free":
            clerk.log(at, sender, "section-free", number, message.pn)
        elif topic == "parting-whistle":
            book.trains[number].note("parted")
        elif topic == "barrier-failed" and gear.barrier(sender) not in book.defects:
            self._defect(at, gear.barrier(sender), entered=False)
            self._note(at, f"gate-failed {sender}")
        for points in message.points:
            if topic == "clamped":
                self._note(at, f"clamp-on {points}")
            elif topic == "unclamped":
                book.reports.pop(f"clamp-on {points}", None)
            elif topic == "obstruction-cleared":
                book.reports.pop(f"points {points}", None)
            elif topic == "no-obstruction" and f"points {points}" in book.reports:
                self._defect(at, gear.points(points))
