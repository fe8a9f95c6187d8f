"""train-parting: the front portion whistles as it comes. The adjacent line is as for a missing mark."""

from interlocking import commands as c
from interlocking import events as e
from interlocking.station import STOP_SIGNALS
from rulebook.marking import (
    AT_ONCE,
    IN_GOOD_TIME,
    SOON,
    Marker,
    heard,
    on,
    said,
)
from rulebook.moments import Heard
from rulebook.situation import MissingMark


@on(heard("parting-whistle"))
def _whistled(m: Marker, call: Heard) -> None:
    m.in_play("train-parting")
    train = m.facts.trains[call.message.train]
    rear = m.layout.rear[train.direction]
    m.begin_trouble("parted", train.number)
    m.facts.missing_marks.setdefault(train.number, MissingMark(train.number, m.facts.now))
    m.owe("parted-to-rear", train.number, SOON, train=train.number, station=rear.neighbour)
    m.owe("parted-to-control", train.number, IN_GOOD_TIME, train=train.number)
    vacant = any(
        not any(track in m.facts.occupied for track in route.tracks)
        for route in m.table.by_signal[rear.signal]
    )
    if vacant and m.layout.berths and rear.signal not in m.facts.failures:
        m.owe("admit-parted", train.number, AT_ONCE, train=train.number)


@on(e.Whereabouts, e.HeadPassed)
def _red(m: Marker, _: object) -> None:
    for number in m.troubled("parted") if m.facts.hand == "red" else ():
        if not m.facts.trains[number].standing:
            m.find("red-to-parted", train=number)


@on(e.HeadPassed)
def _passes(m: Marker, event: e.HeadPassed) -> None:
    if event.place == "home":
        m.settle("admit-parted", event.train)
    elif event.place in STOP_SIGNALS and m.trouble("parted", event.train):
        m.find("parted-sent-on", train=event.train)


@on(e.Bell)
def _six_pause_three(m: Marker, bell: e.Bell) -> None:
    if (bell.sender, bell.code) == (m.station.code, "6-3"):
        for number in m.troubled("parted"):
            _told(m, c.Say(bell.receiver, "train-divided", number))


@on(said("train-divided"))
def _told(m: Marker, message: c.Say) -> None:
    train = m.facts.trains.get(message.train)
    if message.to == c.CONTROL:
        m.settle("parted-to-control", message.train)
    elif train and m.layout.rear[train.direction].neighbour == message.to:
        m.settle("parted-to-rear", message.train)


@on(heard("section-cleared"))
def _made_whole(m: Marker, call: Heard) -> None:
    if trouble := m.trouble("parted", call.message.train):
        trouble.over = True
