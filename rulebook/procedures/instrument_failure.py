"""block-instrument-failure: Line Clear by telephone, and its records."""

from interlocking import commands as c
from interlocking import events as e
from interlocking import gear
from interlocking.layout import Section
from rulebook.marking import (
    IN_GOOD_TIME,
    Marker,
    announce,
    heard,
    on,
    said,
)
from rulebook.moments import BlockSignal, Heard
from rulebook.wording import spells
from rulebook.zones import ZONES

_OBTAINED, _GIVEN = "T/A 1425", "T/B 1425"


def _failed(m: Marker, station: str) -> bool:
    """Or locked for trains on the wrong line, or never provided."""
    return gear.instrument(station) in m.facts.failures or station in m.troubled("single-line", "automatic")


@on(e.FailureShown)
def _shown(m: Marker, event: e.FailureShown) -> None:
    for neighbour in m.station.neighbours:
        if event.gear == gear.instrument(neighbour.code) and not m.cut_off(neighbour.code):
            m.owe("suspend-instrument", neighbour.code, IN_GOOD_TIME, station=neighbour.code)


@on(said("suspend-block"))
def _suspended(m: Marker, message: c.Say) -> None:
    if message.pn is not None:
        m.settle("suspend-instrument", message.to)


@on(said("is-line-clear"), said("line-clear"))
def _means(m: Marker, message: c.Say) -> None:
    best = m.best_telephone(message.to)
    if _failed(m, message.to) and message.by not in ("", best):
        m.find("telephone-order", train=message.train, used=message.by, best=best)


def _owe_book(m: Marker, book: str, section: Section, message: c.Say) -> None:
    if not m.troubled("single-line", "automatic"):
        m.in_play("block-instrument-failure")
    if ZONES[m.station.zone].message_books:
        station, subject = section.neighbour, f"{book} {message.train}"
        means, last = message.by or m.best_telephone(station), m.section(section).train
        m.facts.message_books[subject] = c.Enter(
            book, means, message.train, station, number=message.pn, last_train=last
        )
        m.owe("message-book", subject, IN_GOOD_TIME, book=book, train=message.train)


@on(said("line-clear"))
def _given(m: Marker, message: c.Say) -> None:
    if _failed(m, message.to) and message.pn is not None and message.train in m.facts.trains:
        _owe_book(m, _GIVEN, m.layout.section_from(message.to), message)


@on(heard("line-clear"))
def _obtained(m: Marker, call: Heard) -> None:
    if _failed(m, call.sender) and call.message.ident is not None:
        _owe_book(m, _OBTAINED, m.layout.section_to(call.sender), call.message)
        announce(m, BlockSignal(call.sender, "by-telephone", call.message.train))  # GR 14.13(2)


@on(c.Enter)
def _written(m: Marker, entry: c.Enter) -> None:
    subject = f"{entry.register} {entry.train}"
    right = m.facts.message_books.get(subject)
    if right is None or right.number is None or entry.time is None:
        return
    same = (entry.entry, entry.station, entry.number) == (right.entry, right.station, right.number)
    # Before the first train of the turn, the last train is one that the trainee has not seen.
    if same and right.last_train in ("", entry.last_train) and spells(entry.pn_words, right.number):
        m.settle("message-book", subject)


@on(heard("train-entering"), heard("train-out"))
def _in_place_of_the_bell(m: Marker, call: Heard) -> None:
    if m.layout.section_from(call.sender).instrument == "automatic" and not _failed(m, call.sender):
        return  # no register is kept while the signals work by themselves
    entry = "entering-received" if call.message.topic == "train-entering" else "out-received"
    announce(m, BlockSignal(call.sender, entry, call.message.train))
