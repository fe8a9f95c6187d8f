"""unsafe-vehicle and stop-and-examine: a hot axle or dangerous running gear, seen passing or advised."""

from interlocking import commands as c
from interlocking import events as e
from interlocking import gear
from interlocking.office import TAIL_IN_SIGHT_SECONDS
from interlocking.station import STOP_SIGNALS, opposite
from rulebook.marking import (
    AT_ONCE,
    Marker,
    by_others,
    heard,
    on,
    said,
)
from rulebook.moments import Heard, Proved
from rulebook.procedures.checks import route_set_for
from rulebook.procedures.conduct import start_afresh
from rulebook.procedures.precautions import lift, require

_TO_SHOW_RED = 40  # our judgement: after this, the guard is too far off to see it
_HOLD, _CAUTION = "unsafe-adjacent-hold", "unsafe-adjacent-caution"


def _in_play(m: Marker) -> None:
    m.in_play("unsafe-vehicle")
    m.in_play("stop-and-examine")


@on(by_others(c.SetFault))
def _the_truth(m: Marker, command: c.SetFault) -> None:
    train = m.facts.trains.get(command.gear.removeprefix(gear.train("")))
    if train and command.fault in gear.UNSAFE_VEHICLES:
        train.unsafe = command.on


@on(e.TailPassed)
def _goes_by(m: Marker, event: e.TailPassed) -> None:
    unknown = m.facts.trains[event.train].unsafe and not m.trouble("unsafe-advised", event.train)
    if unknown and event.place == "building" and m.facts.away_until <= event.at:
        _in_play(m)
        m.owe("missed-unsafe", event.train, TAIL_IN_SIGHT_SECONDS, train=event.train)


@on(e.UnsafeSeen)
def _seen(m: Marker, event: e.UnsafeSeen) -> None:
    train = m.facts.trains[event.train]
    m.settle("missed-unsafe", train.number)
    if m.trouble("unsafe-advised", train.number):
        return
    m.begin_trouble("unsafe-seen", train.number)
    if m.facts.hand != "red":
        m.owe("unsafe-red", train.number, _TO_SHOW_RED, train=train.number)
    m.owe("unsafe-stop", train.number, AT_ONCE, train=train.number)
    require(m, _HOLD, m.layout.rear[opposite(train.direction)], train.number)


@on(e.Whereabouts)
def _red(m: Marker, event: e.Whereabouts) -> None:
    for number in m.troubled("unsafe-seen") if event.hand == "red" else ():
        m.settle("unsafe-red", number)


@on(heard("train-stopped"), heard("examined"))
def _stopped(m: Marker, call: Heard) -> None:
    m.settle("unsafe-stop", call.message.train)


@on(e.Bell)
def _six_pause_one(m: Marker, bell: e.Bell) -> None:
    if (bell.sender, bell.code, bell.acknowledges) == (m.station.code, "6-1", False):
        for number in m.troubled("unsafe-seen"):
            _told_ahead(m, bell.receiver, number)


@on(said("stop-and-examine"))
def _by_telephone(m: Marker, message: c.Say) -> None:
    if m.trouble("unsafe-seen", message.train) or message.train in m.facts.missing_marks:
        _told_ahead(m, message.to, message.train)
    elif not _tail_unseen_in_a_team(m, message.train):
        m.no_cause(message)


def _tail_unseen_in_a_team(m: Marker, number: str) -> bool:
    """One who takes the post back may find a section that only the station ahead can prove clear."""
    train = m.facts.trains.get(number)
    return bool(m.facts.dealings and train and train.despatched and not train.proved)


def _told_ahead(m: Marker, station: str, number: str) -> None:
    if m.layout.ahead[m.facts.trains[number].direction].neighbour == station:
        m.settle("unsafe-stop", number)
        m.settle("advise-ahead", number)


@on(e.TrainArrived)
def _arrived(m: Marker, event: e.TrainArrived) -> None:
    if trouble := m.trouble("unsafe-seen", event.train):
        trouble.over = True
        lift(m, _HOLD, event.train)
    section = m.layout.ahead[m.facts.trains[event.train].direction]
    for each in list(m.facts.precautions):
        if each.section == section.name and (m.section(section).entered_at or 0) > each.since:
            lift(m, _CAUTION, each.subject)


@on(heard("hot-axle"), heard("unsafe-gear"))
def _advised(m: Marker, call: Heard) -> None:
    _in_play(m)
    train = m.facts.trains[call.message.train]
    m.begin_trouble("unsafe-advised", train.number, call.message)
    if not (adjacent := m.layout.ahead[opposite(train.direction)]).twin:
        require(m, _HOLD, adjacent, train.number)


@on(Proved)
def _in_complete(m: Marker, proved: Proved) -> None:
    if not m.trouble("unsafe-seen", proved.train) and lift(m, _HOLD, proved.train):
        require(m, _CAUTION, m.layout.ahead[opposite(proved.section.direction)], proved.train, caution=True)


@on(said("examine"))
def _asked_to_examine(m: Marker, message: c.Say) -> None:
    number = message.to.removeprefix(c.loco_pilot(""))
    if number not in m.troubled("unsafe-advised", "unsafe-seen", "doubted"):
        m.no_cause(message)


@on(heard("examined"))
def _examined(m: Marker, call: Heard) -> None:
    if trouble := m.trouble("unsafe-advised", call.message.train):
        trouble.over = True
        start_afresh(m, m.facts.trains[call.message.train].direction)


@on(e.HeadPassed)
def _passes(m: Marker, event: e.HeadPassed) -> None:
    trouble, train = m.trouble("unsafe-advised", event.train), m.facts.trains[event.train]
    if trouble is None or trouble.report is None or event.place not in STOP_SIGNALS:
        return
    if event.place != "home" or m.layout.is_last_stop_signal(event.name):
        m.find("unsafe-sent-on", train=train.number)
    elif trouble.report.topic == "unsafe-gear":
        m.find("unsafe-admitted", train=train.number)
    elif (route := route_set_for(m, event.name)) and route.diverges and event.name not in train.stood_at:
        m.find("hot-axle-line", train=train.number)
