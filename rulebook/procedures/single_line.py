"""temporary-single-line: one line of a double line section is obstructed (SR 6.02.1)."""

from interlocking import commands as c
from interlocking import events as e
from interlocking.layout import Section
from interlocking.unsignalled import way_in, way_out
from rulebook.marking import IN_GOOD_TIME, Marker, heard, on, said
from rulebook.moments import Heard, LineClearGiven
from rulebook.procedures.block_working import prove
from rulebook.procedures.checks import (
    check_destination,
    check_line_clear_number,
)
from rulebook.procedures.facts import keep
from rulebook.procedures.precautions import require
from rulebook.procedures.unsignalled_line import authorise_way, check_way
from rulebook.situation import TrainFacts, Trouble

_FIRST_TRAIN_SPEED = 25  # SR 6.02.1(15)


def _obstructed(m: Marker, section: Section) -> bool:
    working = m.trouble("single-line", section.neighbour)
    return bool(working and working.report and working.report.gear == section.name)


def _same_place(one: c.Say | c.WriteForm, order: c.Say | None) -> bool:
    return order is not None and {one.km_from, one.km_to} == {order.km_from, order.km_to}


@on(heard("single-line-order"))
def _ordered(m: Marker, call: Heard) -> None:
    m.in_play("temporary-single-line")
    section = m.layout.sections[call.message.gear]
    m.begin_trouble("single-line", section.neighbour, call.message)
    if not section.inward:
        require(m, "single-line-obstructed", section, section.name)


@on(said("single-line"))
def _proposed(m: Marker, message: c.Say) -> None:
    working = m.trouble("single-line", message.to)
    if working is None:
        m.no_cause(message)
    elif message.pn is not None and _same_place(message, working.report) and "agreed" not in working.done:
        keep(working.done, "agreed")
        if "entered" not in working.done:
            m.owe("single-line-entry", "", IN_GOOD_TIME)


@on(c.Enter)
def _entered(m: Marker, entry: c.Enter) -> None:
    if entry.entry == "single-line" and entry.time is not None:
        m.settle("single-line-entry", "")
        for station in m.troubled("single-line"):
            keep(m.facts.troubles[f"single-line {station}"].done, "entered")


@on(said("right-line"))
def _right_line(m: Marker, message: c.Say) -> None:
    working = m.trouble("single-line", message.to)
    if working is None:
        m.no_cause(message)
    elif m.troubled("wrong-line"):
        m.find("close-without-proof", train=m.troubled("wrong-line")[0], station=message.to)
    elif message.pn is not None:
        keep(working.done, "wrong line", False)


@on(said("cancel-line-clear"))
def _cancelled(m: Marker, message: c.Say) -> None:
    """A wrong line train's Line Clear stands on no instrument, so the word alone takes it back."""
    for section in m.layout.sections.values():
        if section.neighbour == message.to and _obstructed(m, section):
            if m.section(section).line_clear_for == message.train:
                m.section(section).line_clear_for = ""


@on(e.InstrumentChanged)
def _instrument_released(m: Marker, event: e.InstrumentChanged) -> None:
    section = m.layout.sections[event.section]
    working = m.trouble("single-line", section.neighbour)
    if working and section.inward and event.position == "line-closed" and "agreed" in working.done:
        if _obstructed(m, section) or "wrong line" in working.done:
            m.find("single-line-released", station=section.neighbour)


def _check_unopposed(m: Marker, section: Section, train: str) -> None:
    """`section` is the train's own, whichever line it takes."""
    other = (m.layout.section_to if section.inward else m.layout.section_from)(section.neighbour)
    last, opposing = m.last_train(other), m.section(other).line_clear_for
    if last and not (last.proved if other.inward else last.arrived):
        opposing = last.number
    if opposing:
        m.find("single-line-opposed", train=train, other=opposing)


def _check_introduced(m: Marker, working: Trouble, station: str, train: str, *, wrong_line: bool) -> None:
    if "agreed" not in working.done:
        m.find("single-line-message", train=train, station=station)
    if wrong_line:
        keep(working.done, "wrong line")
        if m.section(m.layout.section_from(station)).position != "train-on-line":
            m.find("single-line-instrument", train=train, station=station)
    elif "wrong line" in working.done:
        m.find("right-line-message", train=train, station=station)


@on(LineClearGiven)
def _line_clear_given(m: Marker, given: LineClearGiven) -> None:
    station, train = given.section.neighbour, given.train or "a train"
    if (working := m.trouble("single-line", station)) is None:
        return
    wrong_line = _obstructed(m, given.section)
    _check_introduced(m, working, station, train, wrong_line=wrong_line)
    _check_unopposed(m, given.section, train)
    if wrong_line:  # SR 6.02.1(10)
        start, heading = m.layout.section_to(station).signal, m.station.heading(given.section.direction)
        for line in m.layout.berths:
            way = way_in(m.layout, start, heading, line)
            if way and all(m.facts.points[number] == lie for number, lie in way.points.items()):
                onward = any(route.line == line for route in m.table.by_signal[given.section.signal])
                if onward:
                    check_way(m, train, way, line)
                    return
        check_way(m, train, None)


@on(e.TrainEntered)
def _comes_on_the_wrong_line(m: Marker, event: e.TrainEntered) -> None:
    section = m.layout.rear[event.direction]
    if _obstructed(m, section):
        _on_the_wrong_line(m, section, event.train)


def _on_the_wrong_line(m: Marker, section: Section, train: str) -> None:
    m.begin_trouble("wrong-line", train)
    # A message sent before the train went in cannot have ended wrong line working.
    keep(m.facts.troubles[f"single-line {section.neighbour}"].done, "wrong line")


@on(e.TrackChanged)
def _counted_out(m: Marker, event: e.TrackChanged) -> None:
    section = m.layout.sections.get(event.track)
    for number in m.troubled("wrong-line") if section and not event.occupied else ():
        train = m.facts.trains[number]
        if section and section.direction != train.direction and m.trouble("single-line", section.neighbour):
            m.facts.troubles[f"wrong-line {number}"].over = True
            if not section.inward:
                train.counted_out = True
                prove(m, train)


@on(e.FormHanded)
def _handed(m: Marker, event: e.FormHanded) -> None:
    form, train = event.form, m.facts.trains[event.form.train]
    if form.form != "T/D 602":
        return
    section = m.layout.ahead[train.direction]
    working = m.trouble("single-line", section.neighbour)
    if working is None:
        m.find("authority-wrong", train=train.number, why="single line working was not in force")
        return
    first = not any(each.direction == train.direction and each.despatched for each in m.facts.trains.values())
    faults = {
        "it was not signed": not form.signed,
        "it did not give the kilometres of the obstruction": not _same_place(form, working.report),
        "it did not limit the first train to 25 km/h": first
        and not 0 < (form.speed or 0) <= _FIRST_TRAIN_SPEED,
    }
    for why in (why for why, so in faults.items() if so):
        m.find("authority-wrong", train=train.number, why=why)
    check_destination(m, train, form)
    if _obstructed(m, section):
        _to_the_wrong_line(m, train, form, working)
    elif form.signal:  # SR 6.02.1(12)
        m.find("authority-wrong", train=train.number, why="it let a right line train pass a signal at ON")


def _to_the_wrong_line(m: Marker, train: TrainFacts, form: c.WriteForm, working: Trouble) -> None:
    station = m.layout.ahead[train.direction].neighbour
    heading = m.station.heading(train.direction)
    _check_introduced(m, working, station, train.number, wrong_line=True)
    _check_unopposed(m, m.layout.ahead[train.direction], train.number)
    authorise_way(m, train.number, way_out(m.layout, train.line, heading, m.layout.section_from(station)))
    if form.signal != train.signal:
        m.find(
            "authority-wrong", train=train.number, why=f"the train was not standing at signal {form.signal}"
        )
    check_line_clear_number(m, train, form)


@on(e.HeadPassed)
def _leaves(m: Marker, event: e.HeadPassed) -> None:
    train = m.facts.trains[event.train]
    section = m.layout.ahead[train.direction]
    working = m.trouble("single-line", section.neighbour) if event.aspect else None
    if working is None:
        return
    has_form = any(form.form == "T/D 602" for form in train.forms)
    if _obstructed(m, section):
        if event.place == "starter" and has_form:  # it never passes its own last stop signal
            _on_the_wrong_line(m, section, train.number)
            train.despatched = True
            m.section(section).train, m.section(section).line_clear_for = train.number, ""
    elif event.name == section.signal:
        _check_introduced(m, working, section.neighbour, train.number, wrong_line=False)
        _check_unopposed(m, section, train.number)
        if not has_form:
            m.find("single-line-authority", train=train.number)
