"""Moves that no main signal covers: on to an obstructed line, past a stuck signal, after an overrun."""

from interlocking import commands as c
from interlocking.control_table import Route
from interlocking.layout import Section
from interlocking.unsignalled import automatic_signals
from rulebook.wording import in_words
from scenarios.station_master import defects, despatch, failed_points, reception, restraints
from scenarios.station_master.desk import Advice, Desk, Steps
from scenarios.station_master.notebook import Working

_SHORT_OF_METRES = 45  # GR 5.09(4)


def steps(desk: Desk) -> Steps:
    if not (desk.book.reports or desk.book.defects):
        return
    yield from failed_points.examine(desk)
    for section in desk.layout.rear.values():
        train, last = reception.approaching(desk, section), desk.last_in(section)
        if train and desk.layout.berths and (route := reception.choose_route(desk, train, section.signal)):
            if restraints.ordered_line(desk, train):
                yield from _on_to_obstructed_line(desk, train, route)
            elif not desk.route_from(section.signal):
                yield from failed_points.crank(desk, route)
        if last:
            yield from _restart(desk, section, last)
        yield from _stuck_signals(desk, section)
    for section in desk.layout.ahead.values():
        train = despatch.next_to_go(desk, section)
        if (
            train
            and train.line
            and despatch.starter_of(desk, train)
            and despatch.cleared_to_go(desk, section, train)
        ):
            yield from failed_points.crank(desk, desk.onward_route(train.signal, train))
        if train and desk.automatic_failed(section.neighbour):
            yield from _past_failed_automatics(desk, section, train)
        if train and section.ib_signal and train.signal == section.ib_signal and train.pn is not None:
            if section.ib_signal in desk.book.defects:
                why = "You hold Line Clear. Give the Loco Pilot the private number that came with it."
                lp = c.loco_pilot(train.number)
                yield from desk.since(train.stopped_at, why, lp, "pass-ib", gear=train.signal, pn=train.pn)


def _on_to_obstructed_line(desk: Desk, train: Working, route: Route) -> Steps:
    order, posted = (
        desk.book.reports[f"receive-behind {train.number}"],
        desk.report("stop-posted", route.line),
    )
    if posted is None or posted.at < order.at or (posted.message.metres or 0) < _SHORT_OF_METRES:
        why = (
            f"Line {route.line} is obstructed. A Stop hand signal must be shown at least 45 m "
            "short of the vehicles."
        )
        at = max(order.at, posted.at if posted else 0)
        yield from desk.since(at, why, c.POINTSMAN, "post-stop", line=route.line, metres=_SHORT_OF_METRES)
        return
    if train.signal != route.signal:
        return
    calling_on, defect = (
        desk.layout.signals[route.signal].place.calling_on,
        desk.book.defects.get(route.signal),
    )
    if calling_on and not (defect and defect.calling_on_failed):
        if route.line in desk.panel.blocked_lines:
            yield Advice(
                c.BlockLine(route.line, False),
                "The line block would stop the calling-on. Take it off for this move.",
            )
        for call_on in desk.table.by_signal[calling_on]:
            if call_on.line == route.line and desk.is_free(c.SetRoute(call_on.name)):
                yield Advice(c.SetRoute(call_on.name), f"{train.number} stands at the Home. Call it on.")
        return
    yield from defects.secure(desk, route)
    if defects.secured(desk, route):
        words = in_words(int(route.line)) if route.line.isdigit() else route.line
        form = c.WriteForm(
            "T/509",
            train.number,
            desk.directions[train.number],
            route.signal,
            "Home",
            line=route.line,
            line_words=words,
            signed=True,
        )
        yield from despatch.hand_up(
            desk, train, form, "No calling-on can be had, so the train must be piloted in."
        )


def _past_failed_automatics(desk: Desk, section: Section, train: Working) -> Steps:
    starter = despatch.starter_of(desk, train)
    if train.pn is None or not train.standing or not (starter or train.signal == section.signal):
        return
    if starter and f"has T/D 912 {section.signal}" not in train:
        route = desk.onward_route(starter, train)
        yield from defects.secure(desk, route)
        if not defects.secured(desk, route):
            return
    form = c.WriteForm(
        "T/D 912",
        train.number,
        section.direction,
        section.signal,
        "Advanced Starter",
        pn=train.pn,
        pn_words=in_words(train.pn),
        station=desk.station.neighbour(section.neighbour).name,
        speed=None if desk.last_in(section) else 25,  # the first train: SR 9.12.2(A)(4)
        signals=", ".join(automatic_signals(desk.layout, section)),
        signed=True,
    )
    yield from despatch.hand_up(
        desk, train, form, f"{train.number} has Line Clear, and its points are clamped."
    )


def _restart(desk: Desk, section: Section, train: Working) -> Steps:
    call, home = desk.report("overran", train.number), section.signal
    if call is None or call.message.gear != home or not train.standing or f"has T/369(3b) {home}" in train:
        return
    route = next((route for route in desk.ways_in(train) if desk.lies_for(route)), None)
    if route is None:
        return
    yield from defects.secure(desk, route)
    if not defects.secured(desk, route):
        return
    why = "Post a man with a Proceed hand signal at the first facing points."
    yield from desk.since(call.at, why, c.POINTSMAN, "wave-at-points", points=tuple(route.facing[:1]))
    memo = c.WriteForm("Restart memo", train.number, signal=home, signed=True)
    if memo not in desk.panel.forms.values():
        yield Advice(memo, f"{train.number} has passed the Home at ON. Write a restart memo.")
    yield from desk.since(
        call.at, "The guard must countersign the memo.", c.guard(train.number), "countersign"
    )
    if desk.report("countersigned", train.number):
        form = defects.authority(desk, train, route, "Home", route.line)
        yield from despatch.hand_up(desk, train, form, "The road is secured, and the memo is countersigned.")


def _stuck_signals(desk: Desk, section: Section) -> Steps:
    for signal, since in reception.stuck(desk, section).items():
        if f"{c.MAINTAINER} sign-disconnection {signal}" in desk.book.said:
            continue
        if signal == section.signal or desk.weather.night:
            why = f"Signal {signal} shows OFF whatever you do. Have its light put out or covered."
            yield from desk.since(since, why, c.POINTSMAN, "cover-light", gear=signal)
        train, proceed = (
            reception.approaching(desk, section),
            desk.book.said.get(f"{c.POINTSMAN} proceed-signal {signal}", -1),
        )
        if proceed < since or train is None:
            why = f"Post the pointsman at the foot of signal {signal}, showing Stop."
            yield from desk.since(max(since, proceed), why, c.POINTSMAN, "stop-signal", gear=signal)
        if signal == section.signal:
            yield from _past_stuck_home(desk, section)
        elif train and (stood := desk.report("standing", train.number)) and stood.message.gear == signal:
            why = f"{train.number} has stopped at the Distant. Now it may be hand-signalled past."
            yield from desk.since(stood.at, why, c.POINTSMAN, "proceed-signal", gear=signal)


def _past_stuck_home(desk: Desk, section: Section) -> Steps:
    home, coming = section.signal, reception.approaching(desk, section)
    train = coming or next((each for each in desk.trains(section.direction) if "offered" in each), None)
    route = reception.choose_route(desk, train, home) if train else None
    if train is None or route is None or not desk.report("in-position", home):
        return
    for number, lie in route.overlap.items():
        if desk.panel.points[number].position != lie and desk.is_free(move := c.MovePoints(number, lie)):
            yield Advice(move, "The train will not stop at the Home, so set its overlap too.")
    yield from defects.secure(desk, route)
    if coming and defects.secured(desk, route):
        why = "The Loco Pilot was warned in rear on T/369(1). A Proceed hand signal takes him past the Home."
        at = desk.book.said.get(f"{c.POINTSMAN} stop-signal {home}", 0)
        yield from desk.since(at, why, c.POINTSMAN, "proceed-signal", gear=home)
