"""reception-obstructed-line: by calling-on or on T/509, with a Stop hand signal short of the vehicles."""

from interlocking import commands as c
from interlocking import events as e
from rulebook.marking import (
    Marker,
    heard,
    on,
    said,
)
from rulebook.moments import Heard, LineClearGiven
from rulebook.procedures.checks import (
    check_fields,
    check_line,
    check_road,
    route_set_for,
)
from rulebook.procedures.facts import keep

_SHORT_OF_METRES = 45  # GR 5.09(4)


def _occupied(m: Marker, line: str) -> bool:
    return any(track in m.facts.occupied for track in m.layout.berths.get(line, ()))


@on(heard("receive-behind"))
def _ordered(m: Marker, call: Heard) -> None:
    m.begin_trouble("behind", call.message.train, call.message)


@on(said("obstructed-line"))
def _warned(m: Marker, message: c.Say) -> None:
    train, order = m.facts.trains.get(message.train), m.trouble("behind", message.train)
    if train is None or not any(_occupied(m, line) for line in m.layout.berths):
        m.no_cause(message)
    elif order and m.layout.rear[train.direction].neighbour == message.to:
        keep(order.done, "warned")


@on(LineClearGiven)
def _line_clear(m: Marker, given: LineClearGiven) -> None:
    order = m.trouble("behind", given.train)
    if order and "warned" not in order.done:
        m.find("warn-of-obstructed-line", train=given.train)


@on(heard("stop-posted"))
def _posted(m: Marker, call: Heard) -> None:
    m.facts.stop_signals[call.message.line] = call.message.metres or 0


def _check_stop_signal(m: Marker, train: str, line: str) -> None:
    m.in_play("reception-obstructed-line")
    if m.facts.stop_signals.get(line, 0) < _SHORT_OF_METRES:
        m.find("calling-on-occupied", train=train, line=line)


@on(e.AspectChanged)
def _called_on(m: Marker, event: e.AspectChanged) -> None:
    for route in (m.table.routes[name] for name in m.facts.routes if event.aspect == "white"):
        if (route.signal, route.kind) == (event.signal, "calling-on") and _occupied(m, route.line):
            home = m.post_of(event.signal)
            waiting = (train.number for train in m.facts.trains.values() if train.signal == home)
            _check_stop_signal(m, next(waiting, "a train"), route.line)


@on(e.FormHanded)
def _piloted(m: Marker, event: e.FormHanded) -> None:
    form, train = event.form, m.facts.trains[event.form.train]
    if form.form != "T/509":
        return
    home = m.layout.rear[train.direction].signal
    if (form.signal, train.signal) != (home, home):
        m.find(
            "authority-wrong", train=train.number, why=f"the train was not standing at signal {form.signal}"
        )
        return
    check_fields(m, train, form)
    check_road(m, train, home, obstructed=True)
    route = route_set_for(m, home)
    if route is None:
        return
    check_line(m, train, form, route.line)
    if _occupied(m, route.line):
        _check_stop_signal(m, train.number, route.line)
    else:
        m.find("wrong-authority", train=train.number, form=form.form, signal=home, right="T/369(3b)")


@on(e.HeadPassed)
def _came_in(m: Marker, event: e.HeadPassed) -> None:
    if event.place != "home":
        return
    order, route = m.trouble("behind", event.train), route_set_for(m, event.name)
    if route:
        m.facts.stop_signals.pop(route.line, None)
    if order and order.report:
        order.over = True
        if route is None or route.line != order.report.line:
            m.find("reception-order", train=event.train, line=order.report.line)
