"""Keeps the notebook, from the events that reach the Station Master's post."""

from interlocking import commands as c
from interlocking import events as e
from interlocking.tokens import TOKEN
from interlocking.world import CRANK_HANDLE_COUNTER, Yard
from rulebook.procedures.fog import THICK_WEATHER_METRES
from rulebook.wording import register_minute
from scenarios.plan import Plan
from scenarios.station_master.diary import Diary
from scenarios.station_master.neighbour_notes import NeighbourNotes
from scenarios.station_master.notebook import Defect, Notebook, Working

_ANSWERS = {
    "ask-to-open": ("keep-closed", "may-open"),
    "hurry": ("refuse",),
    "home-defective": ("first-train-warned",),
    "disconnection": ("sign-disconnection",),
    "reconnection": ("test", "sign-reconnection"),
    "test-passed": ("sign-reconnection",),
    "complete": ("acknowledge",),
    "incomplete": ("train-divided",),
}
_BELL_ENTRIES = {
    ("3", True): "entering-sent",
    ("3", False): "entering-received",
    ("4", True): "out-sent",
    ("4", False): "out-received",
    ("6-2", True): "no-tail-mark",
    ("6-3", True): "train-divided",
}


class Clerk:
    def __init__(self, yard: Yard, plan: Plan, notebook: Notebook) -> None:
        self.layout, self.code, self.plan, self.book = yard.layout, yard.station.code, plan, notebook
        self._diary = Diary(self, yard.station)
        # Where a train is close enough to go out for.
        self._near = "limit" if yard.layout.berths else "fog-post"

    def observe(self, event: e.Event) -> None:
        if isinstance(event, e.Acted):
            if event.post == self.code:
                self._did(event.at, event.command)
            elif isinstance(event.command, c.Say) and event.command.to == self.code:
                self._heard(event.at, event.post, event.command)
        elif isinstance(event, e.Bell):
            self._bell(event)
        elif isinstance(
            event, e.HeadPassed | e.TailPassed | e.Stopped | e.Started | e.TailSeen | e.TrainEntered
        ):
            self._train(event, self.book.trains[event.train])
        else:
            self._desk(event)
        if self.plan.post == "sm":  # an exercise for another post says for itself how the SM meets trouble
            self._diary.observe(event)
        if self.book.mate:
            NeighbourNotes(self).observe(event)

    def owe(self, entry: c.Enter) -> None:
        if all(_line_of(entry) != _line_of(owed) for owed in self.book.entries):
            self.book.entries.append(entry)

    def log(self, at: int, station: str, entry: str, train: str, pn: int | None = None) -> None:
        working = self.book.trains.get(train)
        if working and entry not in working:
            working.note(entry)
            self.owe(c.Enter("train-signal", entry, train, station, time=register_minute(at), number=pn))

    def _train(self, event: e.Event, train: Working) -> None:
        planned = self.plan.train(train.number)
        assert planned
        if isinstance(event, e.TrainEntered):
            train.note("entered")
            self.book.last_in[self.layout.rear[planned.direction].name] = train.number
        elif isinstance(event, e.HeadPassed):
            train.note(f"at {event.name if event.place == 'gate' else event.place}")
            if event.place == self._near and not planned.halt:
                train.watched_since = event.at
            ahead = self.layout.ahead[planned.direction]
            if event.aspect and event.name == ahead.block_signal:
                train.note("despatched")
                self.book.last_in[ahead.name] = train.number
        elif isinstance(event, e.TailPassed):
            train.note(f"past {event.name if event.place == 'gate' else event.place}")
        elif isinstance(event, e.Stopped):
            train.standing, train.signal, train.line = True, event.signal, event.line
            train.stopped_at = event.at
        elif isinstance(event, e.Started):
            leaving = f"at {self._near}" in train and ("at building" in train or not planned.halt)
            train.standing, train.signal, train.line = False, "", ""
            train.watched_since = event.at if leaving else None
        elif isinstance(event, e.TailSeen):
            weather = self.plan.weather
            needs_lamp = weather.night or weather.visibility < THICK_WEATHER_METRES
            sound = event.tail == "flashing-lamp" or (event.tail != "none" and not needs_lamp)
            train.note("mark seen" if sound else "no mark")

    def _bell(self, bell: e.Bell) -> None:
        ours = bell.sender == self.code
        station = bell.receiver if ours else bell.sender
        key, book = f"{station} {bell.code}", self.book
        if bell.code == "1" and bell.acknowledges:
            book.rung[f"{station} attention"] = bell.at
        if bell.acknowledges:
            book.bells = [each for each in book.bells if each != key]
            return
        if ours:
            book.rung[key] = bell.at
            if bell.code in ("6", "6-4", "6-5") and station not in book.held_up:
                book.held_up.append(station)
        elif key not in book.bells:
            book.bells.append(key)
        entry = _BELL_ENTRIES.get((bell.code, ours))
        if entry in ("no-tail-mark", "train-divided"):
            sides = self.layout.ahead if entry == "no-tail-mark" else self.layout.rear
            for planned in self.plan.trains:
                doubtful = {"no mark", "parted"} & set(book.trains[planned.number].done)
                if doubtful and sides[planned.direction].neighbour == station:
                    self.log(bell.at, station, entry, planned.number)
        elif entry:
            outward = entry in ("entering-sent", "out-received")
            section = self.layout.section_to(station) if outward else self.layout.section_from(station)
            self.log(bell.at, station, entry, book.last_in.get(section.name, ""))

    def _desk(self, event: e.Event) -> None:
        book = self.book
        if isinstance(event, e.InstrumentChanged) and event.position == "line-clear":
            section = self.layout.sections[event.section]
            for planned in self.plan.trains:
                if section.inward and planned.origin == section.neighbour:
                    if "offered" in book.trains[planned.number]:
                        self._line_clear_given(event.at, section.neighbour, planned.number)
        elif isinstance(event, e.InstrumentChanged) and event.position == "line-closed":
            for planned in self.plan.trains:
                train = book.trains[planned.number]
                if self.layout.ahead[planned.direction].name == event.section and "despatched" not in train:
                    train.pn = train.pn if train.ident is not None else None  # Line Clear was cancelled
                elif self.layout.rear[planned.direction].name == event.section and "entered" not in train:
                    train.note("offered", "offered" in train or "line-clear-given" in train)
        elif isinstance(event, e.Refused) and isinstance(event.command, c.ResetCounter):
            # The other end has left its reset box, and must be asked again.
            book.reset_agreed = [name for name in book.reset_agreed if name != event.command.section]
            book.said = {key: at for key, at in book.said.items() if " reset-counter " not in key}
        elif isinstance(event, e.FailureShown) and event.gear in self.layout.signals:
            post = self.layout.signals[event.gear].name
            if post not in book.defects:
                book.defects[post] = Defect(event.route)
                self.owe(c.Enter("failure", "failed", gear=post, time=register_minute(event.at)))
            book.defects[post].calling_on_failed |= post != event.gear
        elif isinstance(event, e.CounterStepped):
            why = "axle counter failed" if event.counter.startswith("reset") else "signal could not be used"
            why = "points failed" if event.counter == CRANK_HANDLE_COUNTER else why
            self.owe(
                c.Enter(
                    "counter",
                    event.counter,
                    number=event.reading,
                    time=register_minute(event.at),
                    remarks=why,
                )
            )
        elif isinstance(event, e.Inspected):
            book.seen_clamped = [p for p in book.seen_clamped if p != event.points] + [
                event.points
            ] * event.clamped
            for defect in book.defects.values():
                defect.inspected = True
        elif isinstance(event, e.FormWritten) and event.form.form == TOKEN:
            if holder := book.trains.get(event.form.train):
                holder.note("token-out", False)  # a second token needs a second entry
            self.log(event.at, event.form.station, "token-out", event.form.train, event.form.pn)
        elif isinstance(event, e.ObjectSighted):
            book.looked = event
        elif isinstance(event, e.FormHanded):
            book.trains[event.form.train].note(f"has {event.form.form} {event.form.signal}".strip())
            book.said.pop(f"{c.POINTSMAN} deliver {event.form.train}", None)

    def _line_clear_given(self, at: int, station: str, number: str) -> None:
        self.book.trains[number].note("offered", False)
        self.book.looked = None
        self.log(at, station, "line-clear-given", number)

    def _did(self, at: int, command: c.Command) -> None:
        book = self.book
        if isinstance(command, c.Enter):
            book.entries = [owed for owed in book.entries if _line_of(owed) != _line_of(command)]
            book.said[f"entered {command.entry} {command.gear}"] = at
        elif isinstance(command, c.WriteForm):
            book.said[f"form {command.train}"] = at
            book.numbers_used += [command.pn] if command.form == "T/B 602" and command.pn else []
            book.said.pop(f"{c.POINTSMAN} deliver {command.train}", None)
        elif isinstance(command, c.ResetCounter):
            book.reset_agreed = [name for name in book.reset_agreed if name != command.section]
        elif isinstance(command, c.Say):
            self._said(at, command)

    def _said(self, at: int, message: c.Say) -> None:
        book, to, topic = self.book, message.to, message.topic
        book.said[f"{to} {topic} {message.train or message.gear}".strip()] = at
        book.numbers_used += [number for number in (message.pn, message.ident) if number is not None]
        book.questions = [
            (asker, question) for asker, question in book.questions if not _answers(message, asker, question)
        ]
        train, planned = book.trains.get(message.train), self.plan.train(message.train)
        if topic in (
            "block-back",
            "block-forward",
            "hold-trains",
            "shunt-forward",
            "set-back",
            "stop-shunting",
        ):
            book.held_up = [*dict.fromkeys((*book.held_up, to))]
        elif topic in ("obstruction-removed", "resume"):
            book.held_up = [post for post in book.held_up if post != to]
        elif topic in ("clamp", "unclamp"):
            named = [number for number in message.points if number in self.layout.points]
            book.clamped = [p for p in book.clamped if p not in named] + named * (topic == "clamp")
            book.seen_clamped = [number for number in book.seen_clamped if number in book.clamped]
        elif topic == "line-clear" and train and planned and to == planned.origin and message.pn is not None:
            self._line_clear_given(at, to, train.number)
        elif topic == "refuse" and train and planned and to == planned.origin:
            train.note("offered", False)
            book.bells = [bell for bell in book.bells if bell != f"{to} 2"]
        elif topic in ("train-entering", "train-out"):
            self.log(at, to, "entering-sent" if topic == "train-entering" else "out-sent", message.train)
        elif topic in ("may-open", "cancel-gate"):
            for each in [train] if train else book.trains.values():
                each.note(f"gate {to}", False)
                book.said.pop(f"{to} close-gate {each.number}", None)
        elif topic == "go-to-fog-post":
            self.owe(c.Enter("detonator", to, number=20, time=register_minute(at)))
        elif topic == "suspend-block":
            book.suspended.append(to)
        elif topic == "restored":
            book.to_tell_restored = [each for each in book.to_tell_restored if each != (to, message.gear)]
            book.suspended = [station for station in book.suspended if station != to]
        if defect := book.defects.get(message.gear):
            if topic == "defective":
                defect.told.append(to)
            elif topic == "sign-reconnection":
                del book.defects[message.gear]
                told = dict.fromkeys(
                    party for party in (*defect.told, *book.suspended) if party != c.MAINTAINER
                )
                book.to_tell_restored += [(party, message.gear) for party in told]
                self.owe(c.Enter("failure", "rectified", gear=message.gear, time=register_minute(at)))

    def _heard(self, at: int, sender: str, message: c.Say) -> None:
        book, topic = self.book, message.topic
        train = book.trains.get(message.train, Working(""))
        if topic in _ANSWERS and not sender.startswith(c.guard("")):
            book.questions.append((sender, message))
        if topic in ("is-line-clear", "is-line-clear-by-phone"):
            train.note("offered")
            train.note("by phone", topic != "is-line-clear")
        elif topic == "line-clear":
            train.pn, train.ident = message.pn, message.ident
            for other in book.trains.values():
                if other.pn is not None and other is not train and "despatched" not in other:
                    mine, theirs = self.plan.train(train.number), self.plan.train(other.number)
                    other.pn = None if mine and theirs and mine.direction == theirs.direction else other.pn
            book.said.pop(f"{sender} is-line-clear {train.number}", None)
            self.log(at, sender, "line-clear-obtained", train.number, message.pn)
        elif topic == "gate-closed":
            train.note(f"gate {sender}")
        elif topic in ("ready", "complete", "section-cleared"):
            train.note("ready" if topic == "ready" else "confirmed")
        elif topic == "need-number":
            book.said = {
                key: when
                for key, when in book.said.items()
                if not key.startswith(f"{sender} ") or at - when > 10
            }
        elif topic == "paper-wrong":
            train.done = [each for each in train.done if not each.startswith("has T/369(3b)")]
        elif topic == "paper-back":
            train.note(f"has {message.line} {message.gear}".strip(), False)
        elif topic == "detonators-placed":
            book.fog_men_reported.append(sender)
        elif topic == "reset-agreed":
            book.reset_agreed.append(self.layout.section_from(sender).name)
        elif topic == "home-defective":
            book.homes_ahead[sender] = message


def _line_of(entry: c.Enter) -> tuple[object, ...]:
    number = entry.number if entry.register == "counter" else None
    return (entry.register, entry.entry, entry.train, entry.station, entry.gear, number)


def _answers(reply: c.Say, asker: str, question: c.Say) -> bool:
    if asker == c.MAINTAINER and reply.gear != question.gear:
        return False
    return reply.topic in _ANSWERS[question.topic] and (reply.to == asker or question.topic == "incomplete")
