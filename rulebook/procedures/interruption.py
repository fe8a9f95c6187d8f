"""total-interruption-double and total-interruption-single: trains with no Line Clear."""

from interlocking import commands as c
from interlocking import events as e
from interlocking import gear
from rulebook.marking import (
    IN_GOOD_TIME,
    WITHOUT_LINE_CLEAR,
    Marker,
    announce,
    by_others,
    heard,
    on,
    said,
)
from rulebook.moments import BlockSignal, Heard
from rulebook.procedures.facts import keep
from rulebook.procedures.precautions import check_paper, lift, require, slow_speed
from rulebook.situation import TrainFacts
from rulebook.wording import spells

_INTERVAL = 30 * 60  # SR 6.02.3(5)
_SPEED = 25  # SR 6.02.3(3)
_PEN_IN_HAND = 60  # our judgement: a form finished so soon after a telephone comes back was begun before
_TICKETS = {"UP": "T/G 602", "DN": "T/H 602"}


@on(by_others(c.SetFault))
def _means_changed(m: Marker, command: c.SetFault) -> None:
    if command.gear == gear.phone(c.CONTROL):
        for name, failure in m.facts.failures.items():
            if command.on:
                m.settle("report-to-control", name)
            elif c.CONTROL not in failure.told:
                m.owe("report-to-control", name, IN_GOOD_TIME, gear=name)
    for station in (neighbour.code for neighbour in m.station.neighbours):
        trouble = m.facts.troubles.get(f"cut-off {station}")
        if m.cut_off(station) and (trouble is None or trouble.over):
            m.begin_trouble("cut-off", station)
            m.settle("suspend-instrument", station)
        elif trouble and not m.cut_off(station):
            if not trouble.over:
                trouble.over, trouble.since = True, m.facts.now
                m.owe("restoration-message", station, IN_GOOD_TIME, station=station)
            if gear.phone(c.CONTROL) not in m.facts.dead and c.CONTROL not in trouble.done:
                keep(trouble.done, c.CONTROL)
                m.owe("restoration-to-control", c.CONTROL, IN_GOOD_TIME, station=station)


@on(said("communication-restored"))
def _restored(m: Marker, message: c.Say) -> None:
    if not any(key.startswith("cut-off ") and each.over for key, each in m.facts.troubles.items()):
        m.no_cause(message)
    m.settle("restoration-message", message.to)
    m.settle("restoration-to-control", message.to)


@on(e.FormWritten)
def _written(m: Marker, event: e.FormWritten) -> None:
    train = m.facts.trains.get(event.form.train)
    if train and event.form.form in WITHOUT_LINE_CLEAR:
        trouble = m.facts.troubles.get(f"cut-off {m.layout.ahead[train.direction].neighbour}")
        if trouble and trouble.over and event.at - trouble.since > _PEN_IN_HAND:
            keep(trouble.done, f"written afterwards {train.number}")


@on(e.FormHanded)
def _handed(m: Marker, event: e.FormHanded) -> None:
    form, train = event.form, m.facts.trains[event.form.train]
    if form.form not in WITHOUT_LINE_CLEAR or form.form == "T/A 602":
        return
    section = m.layout.ahead[train.direction]
    trouble = m.facts.troubles.get(f"cut-off {section.neighbour}")
    # A paper may already be on its way to the engine when a telephone comes back.
    if (
        trouble is None
        or (trouble.over and event.at - trouble.since > IN_GOOD_TIME)
        or f"written afterwards {train.number}" in trouble.done
    ):
        m.find("line-clear-could-be-had", train=train.number, form=form.form, station=section.neighbour)
        return
    m.in_play("total-interruption-single" if section.twin else "total-interruption-double")
    reply = m.trouble("conditional", train.number)
    right = "T/C 602" if not section.twin else _TICKETS[train.direction] if reply else "T/B 602"
    if form.form != right:
        m.find("authority-wrong", train=train.number, why=f"it was {form.form}, where the form is {right}")
    elif reply and reply.report:
        check_paper(m, train, form, None)
        _check_number(m, train, form, form.pn == reply.report.pn, "the private number on T/F 602")
    elif section.twin:
        _opens_communication(m, train, form)
    else:
        check_paper(m, train, form, _SPEED)


def _check_number(m: Marker, train: TrainFacts, form: c.WriteForm, right: bool, name: str) -> None:
    if form.pn is None or not right:
        m.find("authority-wrong", train=train.number, why=f"it lacked {name}")
    elif not spells(form.pn_words, form.pn):
        m.find("authority-incomplete", train=train.number, why="the private number in words")


def _opens_communication(m: Marker, train: TrainFacts, form: c.WriteForm) -> None:
    check_paper(m, train, form, slow_speed(m))
    if train.kind != "engine":
        m.find("authority-wrong", train=train.number, why="T/B 602 is for an engine alone, never a train")
    waiting = [
        each.number
        for each in m.facts.trains.values()
        if each.direction == train.direction and not each.despatched and each is not train
    ]
    if waiting:  # if not, the engine may be going for good: SR 6.02.4(4.4)
        if form.waiting_train not in waiting:
            m.find("authority-wrong", train=train.number, why="it asked Line Clear for no waiting train")
        _check_number(m, train, form, form.pn in m.facts.private_numbers, "a private number from your book")


@on(heard("conditional-line-clear"))
def _came_back(m: Marker, call: Heard) -> None:
    m.begin_trouble("conditional", call.message.train, call.message)
    for each in list(m.facts.precautions):
        lift(m, "sent-before-return", each.subject)


@on(e.TrainEntered)
def _sent_to_us(m: Marker, event: e.TrainEntered) -> None:
    m.facts.trains[event.train].without_line_clear = m.cut_off(m.layout.rear[event.direction].neighbour)


@on(e.HeadPassed)
def _passes(m: Marker, event: e.HeadPassed) -> None:
    train = m.facts.trains[event.train]
    rear, ahead = m.layout.rear[train.direction], m.layout.ahead[train.direction]
    if event.aspect and event.name == rear.signal and train.without_line_clear:
        announce(m, BlockSignal(rear.neighbour, "without-line-clear", train.number))
        if event.name not in train.stood_at:
            m.find("stand-outside", train=train.number, signal=event.name)
    if not event.aspect or event.name != ahead.signal:
        return
    section, forms = m.section(ahead), [form.form for form in train.forms]
    if "T/C 602" in forms and section.entered_at is not None and event.at - section.entered_at < _INTERVAL:
        m.find("interval", train=train.number, minutes=(event.at - section.entered_at) // 60)
    section.entered_at = event.at
    if any(form in WITHOUT_LINE_CLEAR for form in forms):
        announce(m, BlockSignal(ahead.neighbour, "without-line-clear", train.number))
    if any(form.form == "T/B 602" and form.waiting_train for form in train.forms):
        require(m, "sent-before-return", ahead, train.number)
    if reply := m.trouble("conditional", train.number):
        reply.over = True
