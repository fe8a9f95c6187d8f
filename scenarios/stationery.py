"""The station's forms and registers, and the fields of each. All are always on offer."""

from dataclasses import dataclass

from rulebook.procedures.registers import ENTRIES


@dataclass(frozen=True, slots=True)
class Form:
    title: str
    colour: str
    fields: tuple[str, ...]


@dataclass(frozen=True, slots=True)
class Register:
    title: str
    entries: dict[str, str]  # empty for the counter register, whose entries are the station's counters
    fields: tuple[str, ...]


_NUMBERS = ("pn", "pn_words", "ident", "ident_words")
_TICKET = ("train", "direction", "station", "reason", "pn", "pn_words", "signal", "description", "signed")
_NO_LINE_CLEAR = ("train", "direction", "station", "signal", "description")
_MEANS = {
    "block": "by block telephone",
    "station": "by station telephone",
    "auto": "by auto telephone",
    "control": "by control telephone",
    "vhf": "by VHF set",
}
_MESSAGE_BOOK = ("train", "station", "last_train", "time", "number", "pn_words")
FORMS = {
    "T/369(3b)": Form(
        "Authority to pass a signal at ON",
        "blue",
        ("train", "direction", "signal", "description", "points", "line", "line_words", *_NUMBERS, "signed"),
    ),
    "T/369(1)": Form(
        "Advance authority to pass a defective signal",
        "blue",
        ("train", "direction", "station", "signal", "description", "line", "signed"),
    ),
    "T/409": Form(
        "Caution Order", "white", ("train", "station", "km_from", "km_to", "speed", "reason", "signed")
    ),
    "T/806": Form("Shunting Order", "blue", ("train", "signal", "description", "pn", "reason", "signed")),
    "T/C 1425": Form("Paper Line Clear Ticket (Up)", "blue", _TICKET),
    "T/D 1425": Form("Paper Line Clear Ticket (Down)", "blue", _TICKET),
    "T/509": Form(
        "Authority to receive a train on an obstructed line",
        "blue",
        ("train", "direction", "signal", "description", "line", "line_words", "signed"),
    ),
    "T/A 602": Form(
        "Authority for a relief engine to enter an occupied section",
        "red",
        (*_NO_LINE_CLEAR, "km_from", "km_to", "speed", "reason", "signed"),
    ),
    "T/B 602": Form(
        "Authority to open communication on a single line",
        "red",
        (*_NO_LINE_CLEAR, "speed", "waiting_train", "pn", "pn_words", "signed"),
    ),
    "T/C 602": Form(
        "Authority during total interruption on a double line", "red", (*_NO_LINE_CLEAR, "speed", "signed")
    ),
    "T/G 602": Form(
        "Conditional Line Clear Ticket (Up)", "red", (*_NO_LINE_CLEAR, "pn", "pn_words", "signed")
    ),
    "T/H 602": Form(
        "Conditional Line Clear Ticket (Down)", "red", (*_NO_LINE_CLEAR, "pn", "pn_words", "signed")
    ),
    "T/D 602": Form(
        "Authority for temporary single line working",
        "red",
        ("train", "direction", "station", "km_from", "km_to", "speed", "signal", "pn", "pn_words", "signed"),
    ),
    "T/D 912": Form(
        "Authority during prolonged failure of automatic signals",
        "red",
        (*_NO_LINE_CLEAR, "signals", "speed", "pn", "pn_words", "signed"),
    ),
    "T/510": Form(
        "Authority to receive a train on a non-signalled line",
        "blue",
        ("train", "direction", "signal", "line", "line_words", "signed"),
    ),
    "T/511": Form(
        "Authority to start from a non-signalled line",
        "blue",
        ("train", "direction", "line", "line_words", "signed"),
    ),
    "Restart memo": Form("Restart memo", "white", ("train", "signal", "signed")),
}
REGISTERS = {
    "train-signal": Register(
        "Train Signal Register", ENTRIES, ("train", "station", "time", "number", "remarks")
    ),
    "failure": Register(
        "Failure register", {"failed": "failed", "rectified": "rectified"}, ("gear", "time", "remarks")
    ),
    "counter": Register("Counter register", {}, ("number", "time", "remarks")),
    "detonator": Register(
        "Station Detonator Register",
        {"fog-UP": "UP fog signalman sent out", "fog-DN": "DN fog signalman sent out"},
        ("number", "time", "remarks"),
    ),
    "T/A 1425": Register("Line Clear Inquiry book (T/A 1425)", _MEANS, _MESSAGE_BOOK),
    "T/B 1425": Register("Line Clear Reply book (T/B 1425)", _MEANS, _MESSAGE_BOOK),
}
