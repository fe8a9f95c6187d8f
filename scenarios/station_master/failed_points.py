"""Points that do not answer: looking for a stone, and working them by crank handle."""

from interlocking import commands as c
from interlocking import gear
from interlocking.control_table import Route
from scenarios.station_master.desk import Advice, Desk, Steps


def _failed(desk: Desk) -> list[str]:
    return [number for number in desk.layout.points if desk.report("points", number)]


def in_the_way(desk: Desk, route: Route) -> list[str]:
    """Points of this route that have failed and are not yet secured for it, or that a clamp still holds."""
    if held := [n for n in route.all_points if desk.report("clamp-on", n) and not _lies(desk, route, n)]:
        return held
    if piloted := make_defective(desk, route):
        return piloted
    return [
        number
        for number in route.all_points
        if desk.report("points", number) and not _secured(desk, route, number)
    ]


def make_defective(desk: Desk, route: Route) -> list[str]:
    """The failed points that put this route's signal out of use, where the station's rules say so."""
    if "signal-over-failed-points" not in desk.station.rules:
        return []
    return [n for n in route.all_points if desk.report("points", n) and gear.points(n) in desk.book.defects]


def cranked(desk: Desk, route: Route) -> bool:
    """Whether the signal is out of use for failed points that now lie secured for its route."""
    failed = make_defective(desk, route)
    return bool(failed) and all(_secured(desk, route, number) for number in failed if number in route.points)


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
    # A piloted train has stood at the signal, so it needs no overlap.
    for number in route.points if make_defective(desk, route) else route.all_points:
        handle, name = _handle(desk, number), gear.points(number)
        with_maintainer = f"{c.MAINTAINER} sign-disconnection {name}" in desk.book.said
        if not handle or name not in desk.book.defects or with_maintainer:
            continue
        control, transmitted = desk.panel.controls[handle], desk.report("transmitted", handle)
        under_a_train = any(desk.panel.tracks[end.track] == "occupied" for end in desk.layout.points[number])
        if control.stands == "returned":
            why = "Restore the crank handle's control, so that signals can clear."
            yield Advice(c.WorkControl(handle, False), why)
        elif control.stands != "in":
            if transmitted and not under_a_train:
                yield from _at_site(desk, route, number, transmitted.at)
        elif not _lies(desk, route, number):
            if not (under_a_train or control.locked):
                why = f"Points {number} must be cranked. Transmit the control of {handle}."
                yield Advice(c.WorkControl(handle, True), why)
        elif number not in desk.book.clamped:
            why = f"Have points {number} clamped and padlocked."
            yield Advice(c.Say(c.POINTSMAN, "clamp", points=(number,)), why)
        elif number not in desk.book.seen_clamped:
            yield Advice(c.Inspect((number,)), "Go and see for yourself that the points are set and clamped.")


def _clamped_together(desk: Desk, route: Route, number: str) -> tuple[str, ...]:
    """A train that must be piloted needs its whole road clamped, so one walk should do for all of it."""
    others = [each for each in desk.worked_points(route) if each != number]
    ready = make_defective(desk, route) and all(_lies(desk, route, each) for each in others)
    return (number, *others) if ready else (number,)


def _at_site(desk: Desk, route: Route, number: str, at: int) -> Steps:
    """All the pointsman's jobs are given together, and the SM goes out with him."""
    handle, man, points = _handle(desk, number), c.POINTSMAN, (number,)
    yield from desk.since(
        at, "Have the pointsman take out the crank handle.", man, "take-key", gear=gear.key(handle)
    )
    if number in desk.book.clamped and desk.book.said.get(f"{man} clamp", -1) < at:
        yield from desk.since(at, "The clamp must come off first.", man, "unclamp", points=points)
    to_clamp = _clamped_together(desk, route, number)
    topic = "set-normal" if route.all_points[number] == "N" else "set-reverse"
    yield from desk.since(at, f"Have points {number} cranked fully over.", man, topic, points=points)
    yield from desk.since(at, "Then they must be clamped and padlocked.", man, "clamp", points=to_clamp)
    yield from desk.since(
        at, "Last, have the crank handle put back.", man, "return-key", gear=gear.key(handle)
    )
    if (seen := desk.report("inspected", number)) is None or seen.at < at:
        yield Advice(c.Inspect(to_clamp), "Go with him. The points are cranked and clamped in your presence.")
