"""A signal that has failed: seeing its points, reporting it, and getting trains past it."""

from interlocking import commands as c
from interlocking import gear
from interlocking.control_table import Route
from interlocking.layout import Section
from rulebook.wording import in_words
from scenarios.station_master import despatch, failed_points, reception, restraints
from scenarios.station_master.desk import Advice, Desk, Steps
from scenarios.station_master.notebook import Working


def reports(desk: Desk) -> Steps:
    for signal, defect in desk.book.defects.items():
        if signal not in desk.layout.signals:
            yield from _other_gear(desk, signal)
            continue
        if defect.route and desk.worked_points(desk.table.routes[defect.route]) and not defect.inspected:
            continue  # the points are seen before the signal is declared defective
        parties = [c.MAINTAINER, c.CONTROL]
        stuck = defect.stuck_since is not None
        if stuck or not desk.layout.signals[signal].place.calling_on:
            home = desk.table.repeats.get(signal, signal) if stuck else signal
            parties += [section.neighbour for section in desk.layout.rear.values() if section.signal == home]
        for party in parties:
            if party not in defect.told:
                why = f"Signal {signal} is defective. Tell the maintainer and the Controller"
                why += ", and the station in rear." if len(parties) > 2 else "."
                yield Advice(c.Say(party, "defective", gear=signal), why)
        for section in desk.layout.ahead.values():
            if section.signal == signal and "suspend-block" in desk.station.rules:
                if section.neighbour not in desk.book.suspended:
                    why = (
                        "With the Home defective, block working is suspended and Line "
                        "Clear is taken by telephone."
                    )
                    yield Advice(c.Say(section.neighbour, "suspend-block", pn=desk.pn()), why)
    for party, signal in desk.book.to_tell_restored:
        yield Advice(
            c.Say(party, "restored", gear=signal),
            "Tell everyone who was told of the failure that it is over.",
        )


def _other_gear(desk: Desk, name: str) -> Steps:
    for party in (c.MAINTAINER, c.CONTROL):
        if party not in desk.book.defects[name].told:
            yield Advice(
                c.Say(party, "defective", gear=name),
                "Report the failure to the maintainer and the Controller.",
            )
    for station in (neighbour.code for neighbour in desk.station.neighbours):
        if name == gear.instrument(station) and station not in desk.book.suspended:
            why = f"The {station} instrument has failed. Suspend it, and take Line Clear by telephone."
            yield Advice(c.Say(station, "suspend-block", pn=desk.pn()), why)


def _found_with_no_train_coming(desk: Desk) -> Steps:
    """Line Clear waits for the report of a failed Home, and the report for a sight of its points."""
    for section in desk.layout.rear.values():
        defect = desk.book.defects.get(section.signal)
        if defect and defect.route and not defect.inspected and not reception.approaching(desk, section):
            if points := desk.worked_points(desk.table.routes[defect.route]):
                why = f"Signal {section.signal} did not clear. See its points before you report it."
                yield Advice(c.Inspect(points), why)


def passing_trains(desk: Desk) -> Steps:
    yield from _found_with_no_train_coming(desk)
    for section in desk.layout.rear.values():
        train = reception.approaching(desk, section)
        if train and desk.layout.berths and section.signal in desk.book.defects:
            yield from _past_the_home(desk, section, train)
        elif train and desk.layout.berths and desk.book.defects:
            route = reception.choose_route(desk, train, section.signal)
            if route and failed_points.cranked(desk, route):
                if not restraints.stays_outside(desk, train, route):
                    yield from _secure_and_pilot(desk, train, route, "Home", route.line)
    for section in desk.layout.ahead.values():
        train = despatch.next_to_go(desk, section)
        if train is None or not despatch.cleared_to_go(desk, section, train):
            continue
        if despatch.on_paper(desk, section, train):
            yield from despatch.pass_last_stop_signal(desk, section, train)
        starter = despatch.starter_of(desk, train)
        if starter and desk.book.defects:
            route = desk.onward_route(starter, train)
            if starter in desk.book.defects or failed_points.cranked(desk, route):
                yield from _secure_and_pilot(desk, train, route, "Starter", train.line)


def _secure_and_pilot(desk: Desk, train: Working, route: Route, description: str, line: str) -> Steps:
    yield from desk.secure_gates(route, train)
    yield from secure(desk, route)
    if secured(desk, route) and desk.gates_secured(route, train) and train.signal == route.signal:
        yield from _pilot(desk, train, route, description, line)


def _past_the_home(desk: Desk, section: Section, train: Working) -> Steps:
    home, defect = section.signal, desk.book.defects[section.signal]
    calling_on = desk.layout.signals[home].place.calling_on
    route = reception.choose_route(desk, train, home)
    if route is None or restraints.stays_outside(desk, train, route) or defect.stuck_since is not None:
        return
    yield from secure(desk, route)
    yield from desk.secure_gates(route, train)
    if not secured(desk, route) or not desk.gates_secured(route, train) or train.signal != home:
        return
    if (
        (not calling_on or defect.calling_on_failed)
        and "post-telephone" in desk.station.rules
        and desk.report("on-post-telephone", train.number)
    ):
        why = f"{train.number} stands at the Home, its road secured. Authorise it on the post telephone."
        yield from desk.since(
            train.stopped_at, why, c.loco_pilot(train.number), "pass-home", gear=home, line=route.line
        )
        return
    if not calling_on or defect.calling_on_failed:
        yield from _pilot(desk, train, route, "Home", route.line)
        return
    for call_on in desk.table.by_signal[calling_on]:
        if call_on.line == route.line and desk.is_free(c.SetRoute(call_on.name)):
            why = (
                f"{train.number} is standing at the Home and line {route.line} is clear. Use the calling-on."
            )
            yield Advice(c.SetRoute(call_on.name), why)
    if desk.is_off(route.exit_signal):
        why = f"Starter {route.exit_signal} locks the calling-on. Put it back to ON."
        yield Advice(c.CancelSignal(route.exit_signal), why)


def secured(desk: Desk, route: Route) -> bool:
    lamps = desk.panel.points
    return all(
        number in desk.book.seen_clamped and lamps[number].position == route.points[number]
        for number in desk.worked_points(route)
    )


def secure(desk: Desk, route: Route) -> Steps:
    numbers, lamps = desk.worked_points(route), desk.panel.points
    for number in numbers:
        move = c.MovePoints(number, route.points[number])
        if lamps[number].position != move.position and number not in desk.book.clamped and desk.is_free(move):
            yield Advice(move, f"Set points {number} for the train's road.")
    if any(not lamps[n].detected or lamps[n].position != route.points[n] for n in numbers) or secured(
        desk, route
    ):
        return
    if any(number not in desk.book.clamped for number in numbers):
        why = f"Signal {route.signal} cannot prove its points. Have them clamped and padlocked."
        yield Advice(c.Say(c.POINTSMAN, "clamp", points=numbers), why)
    if not desk.book.bells or all(bell.endswith(" 2") for bell in desk.book.bells):
        yield Advice(c.Inspect(numbers), "Go and see for yourself that the points are set and clamped.")


def authority(desk: Desk, train: Working, route: Route, description: str, line: str) -> c.WriteForm:
    return c.WriteForm(
        "T/369(3b)",
        train.number,
        desk.directions[train.number],
        route.signal,
        description,
        desk.worked_points(route),
        line,
        in_words(int(line)) if line.isdigit() else line,
        signed=True,
    )


def _pilot(desk: Desk, train: Working, route: Route, description: str, line: str) -> Steps:
    form = authority(desk, train, route, description, line)
    yield from despatch.hand_up(
        desk, train, form, f"The road is secured, and {train.number} stands at the signal."
    )
    said = desk.book.said
    if said.get(f"{c.POINTSMAN} proceed-signal {route.signal}", -1) < said.get(f"form {train.number}", 0):
        why = "The form alone is not enough. The pointsman must also show Proceed at the signal."
        yield Advice(c.Say(c.POINTSMAN, "proceed-signal", gear=route.signal), why)
