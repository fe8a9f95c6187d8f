"""Ordinary working in the yard: the order of signals, protecting a blocked line, and all-right-signals."""

from interlocking import commands as c
from interlocking import events as e
from interlocking import gear
from interlocking.layout import walk
from interlocking.station import Direction
from rulebook.marking import AT_ONCE, SOON, Marker, heard, on
from rulebook.moments import Heard
from rulebook.procedures.gates import unassured
from rulebook.situation import TrainFacts


def _direction_of(m: Marker, signal: str) -> Direction:
    return "UP" if m.layout.signals[signal].heading == m.station.heading("UP") else "DN"


def _slide_of(m: Marker, signal: str) -> int | None:
    return next((slide for slide, worked in m.station.slides.items() if worked == signal), None)


@on(c.SetRoute)
def _route_set(m: Marker, command: c.SetRoute) -> None:
    route = m.table.routes[command.route]
    direction = _direction_of(m, route.signal)
    if route.kind == "shunt" or not any(m.trains_in_hand(direction)):
        m.find("false-report", what=f"set route {route.name} for no train")
    elif m.layout.is_last_stop_signal(route.exit_signal):
        if m.starter_too_soon(direction):
            m.find("starter-first", signal=route.signal)


@on(c.CancelSignal)
def _cancelled(m: Marker, command: c.CancelSignal) -> None:
    _put_back(m, command.signal)


@on(c.MoveSlide)
def _slide_moved(m: Marker, command: c.MoveSlide) -> None:
    signal = m.station.slides.get(command.slide)
    if signal is None:
        m.find("false-report", what=f"worked spare slide {command.slide}")
    elif not command.pulled:
        _put_back(m, signal)
        for train in m.facts.trains.values():
            if signal in train.signals_passed and "home" not in train.cleared:
                m.find("slide-restored-early", slide=command.slide, train=train.number)


def _put_back(m: Marker, signal: str) -> None:
    m.settle("restore-signal", signal)
    if not m.is_off(signal):
        return
    direction = _direction_of(m, signal)
    doubt = any(not case.resolved for case in m.facts.missing_marks.values())
    doubt = doubt or bool(m.troubled("unsafe-advised", "unsafe-seen", "runaway"))
    doubt = doubt or any(each.section == m.layout.ahead[direction].name for each in m.facts.precautions)
    for train in m.trains_in_hand(direction):
        approaching = "distant" in train.passed and not train.standing and signal not in train.signals_passed
        gate_open = unassured(m, m.layout.ahead[direction], train.number) and m.is_off(
            m.layout.ahead[direction].signal
        )
        if approaching and not doubt and not gate_open and _applies_to(m, signal, train):
            m.find("signal-put-back", signal=signal, train=train.number)


def _applies_to(m: Marker, signal: str, train: TrainFacts) -> bool:
    """Whether the signal is on this train's road, with no signal at ON before it."""
    home = m.layout.signals[m.layout.rear[train.direction].signal]
    nodes = [
        home,
        *(piece.end(home.heading) for piece in walk(home, home.heading, m.facts.points.__getitem__)),
    ]
    for node in nodes:
        if node.name == m.post_of(signal):
            return True
        if node.kind in ("home", "starter") and node.heading == home.heading:
            if node.name not in train.signals_passed and not m.is_off(node.name):
                return False
    return False


@on(e.HeadPassed)
def _head(m: Marker, event: e.HeadPassed) -> None:
    train = m.facts.trains[event.train]
    if event.place == "building":
        train.given_green = m.facts.hand == "green"
    if event.aspect and event.place != "distant":
        post = m.layout.signals[event.name].place
        signal = post.calling_on if event.aspect == "white" else event.name
        by_hand = event.aspect == "white" or m.enters_block(event) is not None
        if by_hand and any(m.table.routes[route].signal == signal for route in m.facts.routes):
            m.owe("restore-signal", signal, None, signal=signal, train=train.number)


@on(e.TailPassed)
def _tail(m: Marker, event: e.TailPassed) -> None:
    train = m.facts.trains[event.train]
    if event.place == "ib" or (m.layout.is_last_stop_signal(event.name) and event.place != "gate"):
        if m.owes("restore-signal", event.name):
            m.settle("restore-signal", event.name)
            m.owe("restore-signal", event.name, SOON, signal=event.name, train=train.number)
        _owe_collar(m, event.name, f"{train.number} was in the section ahead")
    if event.place == "building" and not train.has_stood and m.facts.away_until <= event.at:
        m.in_play("all-right-signals")
        amiss = train.unsafe or m.trouble("parted", train.number)
        if not train.given_green and not amiss:
            m.find("all-right", train=train.number)
        if m.facts.pointsman_job in ("", "come-back"):
            m.find("off-side", train=train.number)


@on(e.Whereabouts)
def _green(m: Marker, event: e.Whereabouts) -> None:
    for train in m.facts.trains.values():
        if event.hand == "green" and "building" in train.passed and "building" not in train.cleared:
            train.given_green = True


@on(c.Say)
def _pointsman_sent(m: Marker, message: c.Say) -> None:
    """One man cannot be everywhere: once he has any other job, he is not expected on the off side."""
    if message.to == c.POINTSMAN:
        m.facts.pointsman_job = message.topic


def _owe_collar(m: Marker, signal: str, why: str) -> None:
    slide = _slide_of(m, signal)
    if slide is not None and slide not in m.facts.collars:
        m.owe("slide-collar", signal, AT_ONCE - 60, slide=slide, why=why)


@on(c.Collar)
def _collared(m: Marker, command: c.Collar) -> None:
    signal = m.station.slides.get(command.slide, "")
    if command.on:
        m.settle("slide-collar", signal)
        return
    for section in m.layout.ahead.values():
        train = m.last_train(section)
        if section.signal == signal and train and not train.arrived:
            _owe_collar(m, signal, f"{train.number} was in the section ahead")


@on(heard("line-clear"))
def _no_longer_detained(m: Marker, call: Heard) -> None:
    m.settle("slide-collar", m.layout.section_to(call.sender).signal)


@on(e.Stopped)
def _stands(m: Marker, event: e.Stopped) -> None:
    train = m.facts.trains[event.train]
    if not m.section(m.layout.ahead[train.direction]).line_clear_for:
        _owe_collar(m, event.signal, f"{train.number} waited for Line Clear")
    if not event.line:
        return
    particulars = {"train": train.number, "line": event.line}
    m.owe("points-against-rear", train.number, AT_ONCE, **particulars)
    single = m.layout.ahead[train.direction].twin
    m.owe(
        "points-against-both-ends" if single else "points-against-ahead",
        train.number,
        SOON + 60,
        **particulars,
    )
    m.owe("line-block", train.number, SOON, **particulars)
    _protection(m, event)


@on(e.PointsSet, e.RouteLocked, e.Started, e.FailureShown, c.BlockLine)
def _protection(m: Marker, _: object) -> None:
    for train in m.facts.trains.values():
        if not train.line:
            for key in (
                "points-against-rear",
                "points-against-ahead",
                "points-against-both-ends",
                "line-block",
            ):
                if m.owes(key, train.number):
                    m.settle(key, train.number)
            continue
        if _protected_in_rear(m, train):
            m.settle("points-against-rear", train.number)
        if train.line in m.facts.blocked_lines:
            m.settle("line-block", train.number)
        leaving = (
            not train.signal
            or train.signal in m.facts.failures
            or any(m.table.routes[route].signal == train.signal for route in m.facts.routes)
        )
        if leaving:
            m.settle("line-block", train.number)
        if leaving or not _lies_onward(m, train) or _all_lines_taken(m, train):
            m.settle("points-against-ahead", train.number)
            m.settle("points-against-both-ends", train.number)


def _lies_for(m: Marker, signal: str, line: str) -> bool:
    return any(
        route.line == line and all(m.facts.points[number] == lie for number, lie in route.points.items())
        for route in m.table.by_signal.get(signal, ())
    )


def _lies_onward(m: Marker, train: TrainFacts) -> bool:
    last = m.layout.ahead[train.direction].signal
    routes = [route for route in m.table.by_signal.get(train.signal, ()) if route.exit_signal == last]
    return any(all(m.facts.points[number] == lie for number, lie in route.points.items()) for route in routes)


def _all_lines_taken(m: Marker, train: TrainFacts) -> bool:
    routes = m.table.by_signal[m.layout.rear[train.direction].signal]
    return all(any(track in m.facts.occupied for track in m.layout.berths[route.line]) for route in routes)


def _protected_in_rear(m: Marker, train: TrainFacts) -> bool:
    home = m.layout.rear[train.direction].signal
    clamped = any(
        number in m.facts.clamped or gear.points(number) in m.facts.failures
        for route in m.table.by_signal[home]
        for number in route.points
    )
    return clamped or not _lies_for(m, home, train.line) or _all_lines_taken(m, train)
