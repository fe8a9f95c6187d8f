"""A team-mate may say anything. This is what the grader and the clerk of the SM who hears it are given.

The desk shows the words as they were spoken. A message that makes no sense binds the hearer to nothing.
"""

from dataclasses import replace

from interlocking import commands as c
from interlocking import events as e
from interlocking import gear
from rulebook.marking import Marker
from rulebook.situation import Dealings
from rulebook.zones import ZONES

_OF_THEIR_TRAIN = (
    "is-line-clear",
    "train-entering",
    "no-tail-mark",
    "stop-and-examine",
    "hot-axle",
    "unsafe-gear",
)
_OF_OUR_TRAIN = ("line-clear", "train-out", "complete", "incomplete", "reset-counter")


def as_understood(m: Marker, event: e.Event) -> e.Event:
    mate = m.facts.dealings
    if mate is None:
        return event
    _take_either_number(m, mate, event)
    if not (isinstance(event, e.Acted) and isinstance(message := event.command, c.Say)):
        return event
    if {event.post, message.to} != {mate.station, m.station.code}:
        return event
    if _is_of_a_restart(m, mate, message, ours=event.post != mate.station):
        return replace(event, command=replace(message, topic=f"restart-{message.topic}"))
    return replace(event, command=_meaning(m, mate, message)) if event.post == mate.station else event


def _is_of_a_restart(m: Marker, mate: Dealings, message: c.Say, *, ours: bool) -> bool:
    """Line Clear taken afresh for a train that has stopped just past the last stop signal (SR 3.70.2)."""
    train = m.facts.trains.get(message.train)
    if train is None or not train.standing or message.topic not in ("is-line-clear", "line-clear"):
        return False
    if ours == (message.topic == "is-line-clear"):
        return m.last_train(m.layout.section_to(mate.station)) is train and not train.arrived
    return m.last_train(m.layout.section_from(mate.station)) is train and not train.passed


def _take_either_number(m: Marker, mate: Dealings, event: e.Event) -> None:
    """Where one Line Clear was given twice under two numbers, a paper or a book may quote either."""
    if isinstance(event, e.FormHanded) and f"{event.form.train} {event.form.pn}" in mate.numbers:
        section = m.section(m.layout.section_to(mate.station))
        if section.line_clear_for == event.form.train:
            section.pn = event.form.pn
    elif isinstance(event, e.Acted) and isinstance(entry := event.command, c.Enter):
        books, subject = m.facts.message_books, f"{entry.register} {entry.train}"
        if subject in books and f"{entry.train} {entry.number}" in mate.numbers:
            books[subject] = replace(books[subject], number=entry.number)


def _can_be_meant(m: Marker, mate: Dealings, message: c.Say) -> bool:
    topic, train = message.topic, m.facts.trains.get(message.train)
    if topic not in (*_OF_THEIR_TRAIN, *_OF_OUR_TRAIN, "cancel-line-clear"):
        return True
    if train is None or topic == "cancel-line-clear":
        return train is not None
    inward = m.layout.section_from(mate.station)
    if (train.direction == inward.direction) != (topic in _OF_THEIR_TRAIN):
        return False
    if topic in _OF_OUR_TRAIN:
        return train.despatched != (topic == "line-clear")
    if topic == "is-line-clear":
        return train.number not in mate.came
    too_late = topic in ("hot-axle", "unsafe-gear") and "distant" in train.passed
    return train.let_in and not too_late


def _meaning(m: Marker, mate: Dealings, message: c.Say) -> c.Say:
    if not _can_be_meant(m, mate, message):
        return c.Say(message.to, "unknown-train")
    if message.topic == "no-tail-mark":  # from the station in rear, where a gateman's would be from ours
        return replace(message, topic="mark-missing")
    if message.topic == "defective":
        return _of_their_home(m, mate, message)
    if message.topic != "line-clear":
        return message
    section = m.layout.section_to(mate.station)
    if m.section(section).position == "line-clear" and not _unusable(m, mate):
        shown = replace(message, ident=None)
        return shown if message.pn else c.Say(message.to, "understood")
    if not message.pn:
        return c.Say(message.to, "no-number")
    # The rest of the railway takes an identification number as the sign of Line Clear by telephone.
    if message.ident is None and _unusable(m, mate):
        if "T/369(3b)" in ZONES[m.station.zone].last_stop_authority:
            return c.Say(message.to, "no-number")
        return replace(message, ident=message.pn)
    return message


def _of_their_home(m: Marker, mate: Dealings, message: c.Say) -> c.Say:
    """GR 3.69(2). It names the train that holds Line Clear, which may be too near to stop and warn."""
    section = m.layout.section_to(mate.station)
    facts = m.section(section)
    to_come = any(
        train.direction == section.direction and not train.despatched and number != facts.line_clear_for
        for number, train in m.facts.trains.items()
    )
    if message.gear != m.station.neighbour(mate.station).home or facts.defective_home or not to_come:
        return message
    return replace(message, topic="home-defective", train=facts.line_clear_for)


def _unusable(m: Marker, mate: Dealings) -> bool:
    """Whether Line Clear cannot now be had on the instrument."""
    section = m.layout.section_to(mate.station)
    if gear.instrument(mate.station) in (*m.facts.failures, *m.facts.dead):
        return True
    return m.section(section).position != "line-clear" and (
        mate.suspended or section.name in m.facts.occupied
    )
