"""The Train Signal Register, the counter register and the private number book."""

from interlocking import commands as c
from interlocking import events as e
from interlocking.tokens import TOKEN
from rulebook.marking import IN_GOOD_TIME, Marker, on
from rulebook.moments import BlockSignal
from rulebook.situation import Signalled
from rulebook.wording import clock, register_minute

ENTRIES = {
    "call-attention": "call attention",
    "enquiry": "is line clear",
    "line-clear-given": "Line Clear given",
    "line-clear-obtained": "Line Clear obtained",
    "entering-received": "train entering section, received",
    "entering-sent": "train entering section, sent",
    "out-sent": "train out of section, sent",
    "out-received": "train out of section, received",
    "no-tail-mark": "no tail lamp or board, sent",
    "train-divided": "train divided, sent",
    "token-out": "token taken out",
    "by-telephone": "Line Clear was obtained by telephone",
    "without-line-clear": "train passed without Line Clear",
    "section-free": "section free of obstruction",
    "stop-and-examine": "stop and examine train",
    "single-line": "single line working introduced",
    "remark": "remark",
}
_OPTIONAL = ("call-attention", "enquiry", "token-out", "stop-and-examine", "single-line", "remark")
_ANSWER_SECONDS = 10  # a bell is complete when it comes back, which may be in the next minute


def _what(station: str, entry: str, train: str) -> str:
    return f"'{ENTRIES.get(entry, entry)}' of {train or 'no train'} with {station or 'no station'}"


def _signalled(m: Marker, station: str, entry: str, train: str) -> Signalled | None:
    wanted = (station, entry, train)
    return next(
        (each for each in reversed(m.facts.signalled) if (each.station, each.entry, each.train) == wanted),
        None,
    )


@on(BlockSignal)
def _to_be_entered(m: Marker, signal: BlockSignal) -> None:
    if not signal.train:
        return
    record = _signalled(m, signal.station, signal.entry, signal.train)
    if record is None:
        record = Signalled(signal.station, signal.entry, signal.train, [])
        m.facts.signalled.append(record)
    if not signal.optional and not record.required:
        record.required = True
        _owe_entry(m, record)
    for minute in (register_minute(m.facts.now), register_minute(m.facts.now + _ANSWER_SECONDS)):
        if minute not in record.minutes:
            record.minutes.append(minute)


def _owe_entry(m: Marker, record: Signalled) -> None:
    what = _what(record.station, record.entry, record.train)
    if record.required and not record.serials:
        m.owe("register-entry", what, IN_GOOD_TIME, what=what)


@on(c.Enter)
def _entered(m: Marker, entry: c.Enter) -> None:
    m.facts.entries += 1
    serial = str(m.facts.entries)
    if entry.register == "counter" and entry.remarks.strip():
        m.settle("counter-entry", f"{entry.entry} {entry.number}")
    if entry.register == "train-signal":
        m.settle("token-entry", f"{entry.train} {entry.number}")
    if entry.register != "train-signal" or entry.entry in _OPTIONAL:
        return
    what = _what(entry.station, entry.entry, entry.train)
    record = _signalled(m, entry.station, entry.entry, entry.train)
    # A slip may be struck through and put right, so it counts only if it is left standing.
    if record is None:
        m.owe("register-false", serial, IN_GOOD_TIME, what=what)
        return
    record.serials.append(m.facts.entries)
    m.settle("register-entry", what)
    if entry.time not in record.minutes:
        written = "no time" if entry.time is None else clock(entry.time)[:5]
        m.owe(
            "register-time",
            serial,
            IN_GOOD_TIME,
            what=what,
            written=written,
            right=clock(record.minutes[0])[:5],
        )


@on(c.Strike)
def _struck(m: Marker, command: c.Strike) -> None:
    m.settle("register-false", str(command.serial))
    m.settle("register-time", str(command.serial))
    for record in m.facts.signalled:
        if command.serial in record.serials:
            record.serials.remove(command.serial)
            _owe_entry(m, record)


@on(e.CounterStepped)
def _counter(m: Marker, event: e.CounterStepped) -> None:
    subject = f"{event.counter} {event.reading}"
    m.owe("counter-entry", subject, IN_GOOD_TIME, counter=event.counter, reading=event.reading)


@on(e.FormWritten)
def _token_taken_out(m: Marker, event: e.FormWritten) -> None:
    token = event.form
    if token.form == TOKEN:
        m.owe("token-entry", f"{token.train} {token.pn}", IN_GOOD_TIME, number=token.pn, train=token.train)


@on(c.Say)
def _private_number(m: Marker, message: c.Say) -> None:
    if message.topic == "pass-ib":
        return  # it quotes the number of the station ahead
    if message.pn in m.facts.private_numbers:
        m.facts.private_numbers.remove(message.pn)
    elif message.pn is not None:
        m.find("private-number", pn=message.pn)
