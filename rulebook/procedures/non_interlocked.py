"""non-interlocked-working: free signals, and points that the goomty sets and clamps (SR App III)."""

from interlocking import commands as c
from interlocking import events as e
from rulebook.marking import IN_GOOD_TIME, Marker, heard, on, said
from rulebook.moments import Heard
from rulebook.procedures.facts import keep


@on(heard("works-notice"))
def _notice(m: Marker, _: Heard) -> None:
    m.in_play("non-interlocked-working")
    m.begin_trouble("works", "")
    m.owe("works-notice", "", IN_GOOD_TIME)


@on(said("sign-works-notice"))
def _signed(m: Marker, message: c.Say) -> None:
    if works := m.trouble("works", ""):
        keep(works.done, "disconnected")
        m.settle("works-notice", "")
    else:
        m.no_cause(message)


@on(said("nominate"))
def _nominated(m: Marker, message: c.Say) -> None:
    train = m.facts.trains.get(message.train)
    if train is None or not m.trouble("works", ""):
        m.no_cause(message)
        return
    record = m.facts.troubles.get(f"road {train.direction}")
    if record and record.report and record.report.line != message.line and message.pn is not None:
        record.report = None  # the goomty is about to undo the road that it last vouched for
    if train.line != message.line and set(m.layout.berths.get(message.line, ())) & set(m.facts.occupied):
        m.find("nominated-line", train=train.number, line=message.line)


@on(heard("road-secured"))
def _secured(m: Marker, call: Heard) -> None:
    direction = m.facts.trains[call.message.train].direction
    m.begin_trouble("road", direction, call.message).over = True  # a record, and no cause of delay


@on(e.RouteLocked)
def _free_signal(m: Marker, event: e.RouteLocked) -> None:
    works, route = m.trouble("works", ""), m.table.routes[event.route]
    if works is None or "disconnected" not in works.done or not route.exit_signal:
        return
    node = m.layout.signals[route.signal]
    direction = next(way for way in m.layout.rear if m.station.heading(way) == node.heading)
    record = m.facts.troubles.get(f"road {direction}")
    word = record.report if record else None
    ways_in = m.table.by_signal[m.layout.rear[direction].signal]
    line = route.line or next((each.line for each in ways_in if each.exit_signal == route.signal), "")
    if word is None or word.line != line or node.name in m.facts.trains[word.train].signals_passed:
        m.find("free-signal", signal=route.signal)


@on(heard("works-over"))
def _offered_back(m: Marker, _: Heard) -> None:
    m.owe("works-reconnection", "", IN_GOOD_TIME)


@on(heard("interlocking-tested"))
def _tested(m: Marker, _: Heard) -> None:
    if works := m.trouble("works", ""):
        keep(works.done, "tested")


@on(said("sign-works-reconnection"))
def _signed_back(m: Marker, message: c.Say) -> None:
    works = m.trouble("works", "")
    if works and (m.owes("works-reconnection", "") or "tested" in works.done):
        m.settle("works-reconnection", "")
        works.over = True
        if "tested" not in works.done:
            m.find("works-test")
    else:
        m.no_cause(message)
