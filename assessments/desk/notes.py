"""What the Station Master heard, did and wrote: the stuff of the log, the registers and the number book."""

import re
from collections.abc import Iterable
from dataclasses import asdict
from typing import Any

from django.utils.translation import gettext as _

from interlocking import commands as c
from interlocking import events as e
from interlocking.block import POSITION_NAMES
from interlocking.world import Yard
from scenarios import directions as d
from scenarios.feed import line_for
from scenarios.files.script import to_words
from scenarios.stationery import REGISTERS


def particulars(command: c.Command) -> dict[str, str]:
    """The fields that were filled in, as a script writes them."""
    return dict(word.split("=", 1) for word in to_words(command) if "=" in word)


def notes_for(yard: Yard, events: Iterable[e.Event]) -> list[dict[str, Any]]:
    notes: list[dict[str, Any]] = []
    for event in events:
        own = event.command if isinstance(event, e.Acted) and event.post == yard.station.code else None
        if line := line_for(yard, event):
            notes.append(asdict(line))
        elif own and not isinstance(own, c.Ring):
            notes.append({"at": event.at, "kind": "did", "text": describe(own)})
        elif isinstance(event, e.Acted) and isinstance(event.command, d.Direct):
            notes.append({"at": event.at, "kind": "did", "text": _called_up(event.command)})
        if isinstance(own, c.Say):
            notes[-1] |= {"pn": own.pn, "ident": own.ident}
        elif isinstance(own, c.Enter):
            notes[-1] |= {"register": own.register, "entry": own.entry, "fields": particulars(own)}
        elif isinstance(own, c.Strike):
            notes[-1]["struck"] = own.serial
        elif isinstance(event, e.Entered):
            next(note for note in reversed(notes) if "register" in note)["serial"] = event.serial
    return notes


def describe(command: c.Command) -> str:
    """An act of the Station Master's, for the log. Bells and messages have their own lines in the feed."""
    match command:
        case c.SetRoute(route):
            return _("Set route %s.") % route
        case c.CancelSignal(signal):
            return _("Cancelled signal %s.") % signal
        case c.ReleaseRoute(signal):
            return _("Started the emergency release of signal %s.") % signal
        case c.MovePoints(points, position, True):
            words = _("Emergency operation: points %s normal."), _("Emergency operation: points %s reverse.")
            return words[position == "R"] % points
        case c.MovePoints(points, position):
            return (_("Set points %s normal.") if position == "N" else _("Set points %s reverse.")) % points
        case c.BlockLine(line, on):
            return (_("Put a line block on line %s.") if on else _("Took the line block off line %s.")) % line
        case c.MoveSlide(slide, pulled):
            return (_("Pulled slide %s.") if pulled else _("Put slide %s back to normal.")) % slide
        case c.Collar(slide, on):
            return (_("Put a collar on slide %s.") if on else _("Took the collar off slide %s.")) % slide
        case c.TurnKey(inserted):
            return _("Put the SM's key in.") if inserted else _("Took the SM's key out.")
        case c.Silence():
            return _("Acknowledged the buzzer.")
        case c.TurnInstrument(station, turned_to):
            return _("Turned the %(station)s instrument to %(position)s.") % {
                "station": station,
                "position": _(POSITION_NAMES[turned_to]),
            }
        case c.ResetCounter(section):
            return _("Reset the %s axle counter.") % section
        case c.WriteForm():
            return _("Wrote %s.") % _with_particulars(command.form, command)
        case c.CancelForm(serial):
            return _("Cancelled form no. %s.") % serial
        case c.Enter(name, entry):
            register = REGISTERS[name]
            what = _(register.entries[entry]) if entry in register.entries else entry
            return f"{_(register.title)}: {_with_particulars(what, command)}."
        case c.Strike(serial):
            return _("Struck through entry no. %s.") % serial
        case c.StepOut(hand):
            return {
                "green": _("Stepped out, showing green."),
                "red": _("Stepped out, showing red."),
                "none": _("Stepped out, showing no hand signal."),
            }[hand]
        case c.LookAtTestObject():
            return _("Looked for the visibility test object.")
        case c.Inspect(numbers):
            return _("Walked out to inspect points %s.") % ", ".join(numbers)
    return _describe_gear(command)


def _describe_gear(command: c.Command) -> str:
    match command:
        case c.EmergencyKey(inserted):
            return (
                _("Put the emergency point key in.") if inserted else _("Took the emergency point key out.")
            )
        case c.WorkControl(control, transmit):
            return (_("Transmitted control %s.") if transmit else _("Restored control %s.")) % control
        case c.SelectVdu(vdu):
            return _("Changed over to VDU %s.") % vdu
        case c.EnableVdu():
            return _("Enabled the VDU.")
        case c.SelectSupply(supply):
            return _("Turned the supply switch to %s.") % supply
        case c.AutoMode(signal, on):
            return (_("Put signal %s to automatic.") if on else _("Put signal %s back to manual.")) % signal
        case c.DrawToken(station, train):
            return _("Drew a token to %(station)s for %(train)s.") % {"station": station, "train": train}
        case c.ReturnToken(station):
            return _("Put the token into the %s instrument.") % station
    return " ".join(to_words(command))


def _called_up(command: d.Direct) -> str:
    match command:
        case d.CallTrain(_kind, origin):
            return _("Called up a train from %s.") % origin
        case d.PutFault():
            return _("Called up a fault: %s.") % " ".join(to_words(command)[1:]).replace("=", " ")
        case d.Mend(gear):
            return _("Mended %s.") % gear
    return _("Changed the weather.")


def _with_particulars(what: str, command: c.Command) -> str:
    filled = ", ".join(_particular(name, value) for name, value in particulars(command).items())
    return f"{what} ({filled})" if filled else what


def _particular(name: str, value: str) -> str:
    """Words that the trainee wrote go in quotes, which keeps them from being translated."""
    if name == "signed":
        return _("signed") if value == "yes" else _("not signed")
    words = {
        "train": _("train %s"),
        "station": _("station %s"),
        "direction": _("direction %s"),
        "signal": _("signal %s"),
        "description": _("description %s"),
        "points": _("points %s"),
        "line": _("line %s"),
        "line_words": _("line in words %s"),
        "pn": _("private number %s"),
        "pn_words": _("private number in words %s"),
        "ident": _("identification number %s"),
        "ident_words": _("identification number in words %s"),
        "km_from": _("from km %s"),
        "km_to": _("to km %s"),
        "speed": _("speed %s"),
        "waiting_train": _("waiting train %s"),
        "last_train": _("last train %s"),
        "signals": _("signals %s"),
        "reason": _("reason %s"),
        "time": _("time %s"),
        "number": _("number %s"),
        "gear": _("gear %s"),
        "remarks": _("remarks %s"),
    }.get(name, f"{name.replace('_', ' ')} %s")
    return words % (
        value if re.fullmatch(r"[A-Z0-9:,/-]+|[0-9.]+", value) else f"“{value.replace('”', '“')}”"
    )
