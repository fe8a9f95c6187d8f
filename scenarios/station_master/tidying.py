"""Keeping the station safe between moves: controls restored, blocked lines protected, clamps taken off."""

from interlocking import commands as c
from interlocking.control_table import Route
from scenarios.station_master import despatch, no_line_clear, restraints
from scenarios.station_master.desk import Advice, Desk, Steps
from scenarios.station_master.notebook import Working


def steps(desk: Desk) -> Steps:
    if not desk.panel.key_in:
        yield Advice(c.TurnKey(True), "The controls are locked. Put in the Station Master's key.")
    if any("entered" in train and "past building" not in train for train in desk.book.trains.values()):
        if not any(key.startswith(c.POINTSMAN) for key in desk.book.said):
            yield Advice(
                c.Say(c.POINTSMAN, "off-side"),
                "Post the pointsman on the off side, to watch trains from there.",
            )
    yield from _slides(desk) if desk.station.slide_count else _routes(desk)
    for line in desk.panel.blocked_lines:
        if desk.is_clear(line):
            yield Advice(c.BlockLine(line, False), f"Line {line} is clear again. Take its line block off.")
    for train in desk.book.trains.values():
        if train.line:
            yield from _protect_line(desk, train)
    yield from _release_gates(desk)
    if desk.book.clamped and not _clamps_needed(desk):
        why = "The train is clear of the points. Have the clamps taken off."
        yield Advice(c.Say(c.POINTSMAN, "unclamp", points=tuple(desk.book.clamped)), why)


def _release_gates(desk: Desk) -> Steps:
    for gate in desk.station.gates:
        lamp = desk.panel.controls.get(gate.control)
        due = [
            train
            for train in desk.book.trains.values()
            if f"{gate.name} close-gate {train.number}" in desk.book.said and f"past {gate.name}" not in train
        ]
        if lamp and lamp.stands == "transmitted" and due:
            yield Advice(
                c.WorkControl(gate.control, False),
                f"A train is due. Take back the control of gate {gate.name}.",
            )
        if lamp and lamp.stands == "in" and not lamp.locked and not due and gate.normally_open:
            why = (
                f"No train is due over gate {gate.name}. Give the gateman his key, so that the road can open."
            )
            yield Advice(c.WorkControl(gate.control, True), why)


def _routes(desk: Desk) -> Steps:
    for name, lamp in desk.panel.routes.items():
        route = desk.table.routes[name]
        defect = desk.book.defects.get(desk.layout.signals[route.signal].name)
        by_hand = route.kind == "calling-on" or bool(route.section)
        if lamp.lamp == "in-use":
            if (
                by_hand
                and not lamp.cancelled
                and all(desk.panel.tracks[t] == "clear" for t in route.held_tracks)
            ):
                yield Advice(
                    c.CancelSignal(route.signal),
                    f"Signal {route.signal} keeps its route until you cancel it.",
                )
        elif lamp.lamp == "locked" and desk.is_off(route.signal):
            if _for_no_train(desk, route):
                yield Advice(
                    c.CancelSignal(route.signal), f"No train needs signal {route.signal}. Cancel it."
                )
        elif lamp.lamp == "locked":
            # A locked route is worth keeping for a train that will be piloted over it.
            if defect and (
                defect.calling_on_failed or not desk.layout.signals[route.signal].place.calling_on
            ):
                continue
            if not lamp.cancelled:
                yield Advice(
                    c.CancelSignal(route.signal),
                    f"Signal {route.signal} is at ON with its route set. Cancel it.",
                )
            yield Advice(
                c.ReleaseRoute(route.signal),
                "The route is still locked. Use the emergency release, and wait.",
            )


def _for_no_train(desk: Desk, route: Route) -> bool:
    node = desk.layout.signals[route.signal]
    if route.kind == "shunt" or route.section or desk.layout.is_last_stop_signal(route.signal):
        return route.kind == "shunt"
    direction = next(way for way in desk.layout.rear if desk.station.heading(way) == node.heading)
    trains = [train for train in desk.trains(direction) if "despatched" not in train]
    if node.kind == "home":
        return not any(
            ("line-clear-given" in train or "entered" in train) and "at home" not in train for train in trains
        )
    return all(train.line and train.signal != route.signal for train in trains if "entered" in train)


def _slides(desk: Desk) -> Steps:
    for section in desk.layout.ahead.values():
        slide = next(slide for slide, signal in desk.station.slides.items() if signal == section.signal)
        gone, coming = desk.last_in(section), despatch.next_to_go(desk, section)
        if gone and "past home" not in gone:
            continue
        if slide in desk.panel.pulled:
            if not desk.is_off(section.signal):
                yield Advice(
                    c.MoveSlide(slide, False),
                    f"Home {section.signal} is at ON. Put slide {slide} back to normal.",
                )
            continue
        occupied = gone is not None and "out-received" not in gone
        detained = coming is not None and coming.signal == section.signal and coming.pn is None
        if (occupied or detained) and slide not in desk.panel.collars:
            yield Advice(
                c.Collar(slide, True), f"No train may go forward now. Put a collar on slide {slide}."
            )
        elif not (occupied or detained) and slide in desk.panel.collars:
            yield Advice(
                c.Collar(slide, False), f"The section ahead is clear. Take the collar off slide {slide}."
            )


def _lies(desk: Desk, route: Route) -> bool:
    return all(desk.panel.points[number].position == lie for number, lie in route.points.items())


def _set_against(desk: Desk, route: Route, others: list[Route], why: str) -> Steps:
    """Moves one set of points from the way of `route` to the way of another line."""
    if not _lies(desk, route):
        return
    for other in others:
        for number, lie in other.points.items():
            move = c.MovePoints(number, lie)
            if (
                route.points.get(number, lie) != lie
                and number not in desk.book.clamped
                and not (desk.report("points", number) or desk.report("clamp-on", number))
                and desk.is_free(move)
            ):
                yield Advice(move, why)


def _protect_line(desk: Desk, train: Working) -> Steps:
    routes = desk.ways_in(train)
    clear = [route for route in routes if desk.is_clear(route.line)]
    came_by = next((route for route in routes if route.line == train.line), None)
    routes_set = (desk.table.routes[name] for name in desk.panel.routes)
    called_on = any(route.kind == "calling-on" and route.line == train.line for route in routes_set)
    if came_by is None or any(
        restraints.ordered_line(desk, other) == train.line
        and "past limit" not in other
        and (other.standing or "at home" in other or called_on)
        for other in desk.book.trains.values()
    ):
        return  # another train is being let on to this line
    why = f"{train.number} blocks line {train.line}. Set the points in rear against it."
    yield from _set_against(desk, came_by, clear, why)
    starter = came_by.exit_signal
    if desk.route_from(starter) or starter in desk.book.defects:
        return
    ahead = desk.ahead(train)
    delayed = bool(restraints.held(desk, ahead) or restraints.caution_order(desk, ahead, train))
    delayed = (
        delayed
        or desk.instrument_failed(ahead.neighbour)
        or bool(restraints.single_line(desk, ahead.neighbour))
    )
    if (
        not (delayed or no_line_clear.applies(desk, ahead, train))
        and despatch.next_to_go(desk, ahead) is train
        and desk.now - train.stopped_at < 150
    ):
        return  # it is about to leave
    if train.line not in desk.panel.blocked_lines:
        yield Advice(
            c.BlockLine(train.line, True),
            f"{train.number} is waiting on line {train.line}. Put the line block on.",
        )
    if restraints.wrong_line(desk, ahead) or (desk.automatic_failed(ahead.neighbour) and train.pn):
        return  # they are to be clamped for its departure
    others = [desk.onward_route(route.exit_signal, train) for route in clear]
    why = f"Set the points ahead against line {train.line} as well."
    yield from _set_against(desk, desk.onward_route(starter, train), others, why)


def _clamps_needed(desk: Desk) -> bool:
    for train in desk.book.trains.values() if desk.book.reports else ():
        if restraints.unsignalled(desk, train) or (
            train.pn and desk.automatic_failed(desk.ahead(train).neighbour)
        ):
            arrived = restraints.wrong_line(desk, desk.rear(train)) and "at building" in train
            if not (arrived or "past advanced" in train or "out-received" in train):
                return True
    if any(desk.report("points", number) for number in desk.book.clamped):
        return True
    if any(defect.stuck_since is not None for defect in desk.book.defects.values()):
        return True
    for train in desk.book.trains.values():
        if "entered" not in train or "past advanced" in train:
            continue
        home = desk.rear(train).signal
        ways = desk.table.by_signal[home]
        if not train.line and "at starter" not in train and "past building" not in train:
            if home in desk.book.defects or "at home" in train:
                return True
        if any(route.exit_signal in desk.book.defects for route in ways):
            return True
    return False
