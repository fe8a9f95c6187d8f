"""Points that do not answer: looking for a stone, and working them by crank handle."""

from interlocking import commands as c
from interlocking import gear
from interlocking.control_table import Route
from scenarios.station_master.desk import Advice, Desk, Steps


def _failed(desk: Desk) -> list[str]:
    return [number for number in desk.layout.points if desk.report("points", number)]


def in_the_way(desk: Desk, route: Route) -> list[str]:
    """Failed points that this route needs, and that are not yet secured for it."""
    return [
        number
        for number in route.all_points
        if desk.report("points", number) and not _secured(desk, route, number)
    ]


def _handle(desk: Desk, number: str) -> str:
    return next((handle for handle, group in desk.station.crank_handles.items() if number in group), "")


def _lies(desk: Desk, route: Route, number: str) -> bool:
    lamp = desk.panel.points[number]
    return lamp.detected and lamp.position == route.all_points[number]


def _secured(desk: Desk, route: Route, number: str) -> bool:
    return _lies(desk, route, number) and number in desk.book.seen_clamped


def examine(desk: Desk) -> Steps:
    for number in _failed(desk):
        failure, seen = desk.book.reports[f"points {number}"], desk.report("inspected", number)
        for name, lamp in desk.panel.routes.items():
            if lamp.lamp == "setting" and number in desk.table.routes[name].all_points:
                yield Advice(
                    c.CancelSignal(lamp.signal), f"Points {number} are not answering. Cancel the route."
                )
        if gear.points(number) not in desk.book.defects:
            why = f"Have the pointsman look for anything jammed in points {number}."
            yield from desk.since(failure.at, why, c.POINTSMAN, "examine-points", points=(number,))
        if seen is None or seen.at < failure.at:
            yield Advice(
                c.Inspect((number,)), f"Points {number} give no indication. Go and see them yourself."
            )


def crank(desk: Desk, route: Route) -> Steps:
    for number in route.all_points:
        handle, name = _handle(desk, number), gear.points(number)
        if (
            not handle
            or name not in desk.book.defects
            or f"{c.MAINTAINER} sign-disconnection {name}" in desk.book.said
        ):
            continue
        control, changed = desk.panel.controls[handle], desk.report("control", handle)
        at, man, points = changed.at if changed else 0, c.POINTSMAN, (number,)
        if not _lies(desk, route, number):
            yield from _set_by_hand(desk, route, number, at)
        elif number not in desk.book.clamped:
            yield Advice(c.Say(man, "clamp", points=points), f"Have points {number} clamped and padlocked.")
        elif control.stands == "out":
            yield from desk.since(at, "Have the crank handle put back.", man, "return-key", gear=handle)
        elif control.stands != "in":
            yield Advice(
                c.WorkControl(handle, False), "Restore the crank handle's control, so that signals can clear."
            )
        elif number not in desk.book.seen_clamped:
            yield Advice(c.Inspect(points), "Go and see for yourself that the points are set and clamped.")


def _set_by_hand(desk: Desk, route: Route, number: str, at: int) -> Steps:
    handle, points = _handle(desk, number), (number,)
    control = desk.panel.controls[handle]
    under_a_train = any(desk.panel.tracks[end.track] == "occupied" for end in desk.layout.points[number])
    if under_a_train or desk.panel.points[number].locked:
        return
    if control.stands == "in" and not control.locked:
        yield Advice(
            c.WorkControl(handle, True), f"Points {number} must be cranked. Transmit the control of {handle}."
        )
    elif control.stands in ("transmitted", "returned"):
        yield from desk.since(
            at, "Have the pointsman take out the crank handle.", c.POINTSMAN, "take-key", gear=handle
        )
    elif control.stands == "out":
        if number in desk.book.clamped:
            yield Advice(
                c.Say(c.POINTSMAN, "unclamp", points=points), "The clamp must come off before they can move."
            )
        topic = "set-normal" if route.all_points[number] == "N" else "set-reverse"
        yield from desk.since(
            at,
            f"Have points {number} cranked fully over for the train's road.",
            c.POINTSMAN,
            topic,
            points=points,
        )
