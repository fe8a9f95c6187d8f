"""Receiving a train: Line Clear, the Home signal, and closing the section behind it."""

from interlocking import commands as c
from interlocking.control_table import Route
from interlocking.layout import Section
from rulebook.procedures.fog import THICK_WEATHER_METRES
from scenarios.station_master import despatch, failed_points, neighbourly, restraints
from scenarios.station_master.desk import Advice, Desk, Steps
from scenarios.station_master.notebook import Working

_LOOK_LASTS = 240
_NO_REPORT = 30 * 60
_KM_A_MINUTE = 1.0


def choose_route(desk: Desk, train: Working, signal: str) -> Route | None:
    """A halting train takes the loop, leaving the main line for trains that run through."""
    ahead = desk.ahead(train)
    opposed = ahead.twin and any(
        "line-clear-given" in other and not other.line and "at starter" not in other
        for other in desk.trains(desk.layout.sections[ahead.twin].direction)
    )
    if line := restraints.ordered_line(desk, train):
        return next((route for route in desk.ways_in(train) if route.line == line), None)
    halts = bool(desk.halts[train.number]) and not restraints.unexamined(desk, train)
    halts = halts and not desk.report("works-notice", c.MAINTAINER)  # App III 2.5: work as a halt station
    heading = desk.layout.signals[signal].heading
    taken = {
        desk.table.routes[name].line
        for name in desk.panel.routes
        if desk.layout.nodes[desk.table.routes[name].entry].heading != heading
    }
    free = [route for route in desk.ways_in(train) if desk.is_clear(route.line) and route.line not in taken]
    lying = {number: desk.panel.points[number].position for number in desk.book.clamped}
    return min(
        free,
        key=lambda route: (
            any(lying.get(number, lie) != lie for number, lie in route.points.items()),
            route.diverges != (halts or bool(opposed)),
            route.to_overrun != (halts or bool(opposed)),
            any(
                route.overlap.get(n, lie) != lie
                for n, lie in desk.onward_route(route.exit_signal, train).points.items()
            ),
        ),
        default=None,
    )


def approaching(desk: Desk, section: Section) -> Working | None:
    train = desk.last_in(section)
    return train if train and "at home" not in train else None


def stuck(desk: Desk, section: Section) -> dict[str, int]:
    """The approach signals of this section that are stuck OFF, and since when."""
    return {
        signal: defect.stuck_since
        for signal, defect in desk.book.defects.items()
        if defect.stuck_since is not None and desk.table.repeats.get(signal, signal) == section.signal
    }


def _ready_though_stuck(desk: Desk, section: Section, train: Working) -> bool:
    """GR 3.71(1) and SR 3.69.4."""
    for signal in stuck(desk, section):
        if section.neighbour not in desk.book.defects[signal].told or not desk.report("in-position", signal):
            return False
        if signal == section.signal:
            route = choose_route(desk, train, signal)
            worked = desk.worked_points(route) if route else ()
            if route is None or not desk.lies_for(route) or not set(worked) <= set(desk.book.seen_clamped):
                return False
    return True


def signals(desk: Desk) -> Steps:
    for section in desk.layout.rear.values():
        train, home = approaching(desk, section), section.signal
        if train is None or not desk.layout.berths or home in desk.book.defects or desk.route_from(home):
            continue
        leaving = despatch.next_to_go(desk, desk.ahead(train))
        if leaving and leaving.line and not desk.route_from(leaving.signal) and "at distant" not in train:
            continue  # this train's overlap would lock in the one that is about to leave
        route = choose_route(desk, train, home)
        if route and (restraints.stays_outside(desk, train, route) or failed_points.in_the_way(desk, route)):
            continue
        if route:
            yield from desk.secure_gates(route, train)
        if route and desk.gates_secured(route, train) and desk.is_free(c.SetRoute(route.name)):
            why = (
                f"{train.number} is on its way. Set its route to line {route.line}, "
                f"which takes Home {home} OFF."
            )
            yield Advice(c.SetRoute(route.name), why)


def block_working(desk: Desk) -> Steps:
    for section in desk.layout.rear.values():
        if restraints.wrong_line(desk, section) or section.instrument == "automatic":
            continue
        last = desk.last_in(section)
        if last:
            yield from _close_behind(desk, section, last)
        if desk.panel.sections[section.name].position == "train-on-line":
            close = c.TurnInstrument(section.neighbour, "line-closed")
            locked = restraints.single_line(desk, section.neighbour) and restraints.held(desk, section)
            if (last is None or "out-sent" in last) and not locked and desk.is_free(close):
                yield Advice(close, "No train is in the section. Turn the instrument back to Line Closed.")
        for train in desk.trains(section.direction):
            if "offered" in train:
                yield from _give_line_clear(desk, section, train, last)


def _close_behind(desk: Desk, section: Section, train: Working) -> Steps:
    station, block = section.neighbour, desk.panel.sections[section.name]
    expecting = any(
        "line-clear-given" in each and "entered" not in each for each in desk.trains(section.direction)
    )
    if block.position == "line-clear" and not expecting:
        why = f"{train.number} is in the section. Turn the instrument to Train On Line."
        yield Advice(c.TurnInstrument(station, "train-on-line"), why)
    if block.token == "surrendered":
        yield Advice(c.ReturnToken(station), f"Put the token of {train.number} into the instrument at once.")
    if desk.needs_precautions(train) or "past limit" not in train or expecting:
        return
    known_complete = "mark seen" in train or "confirmed" in train
    if (block.occupied or not section.counted) and not known_complete:
        if train.standing and "no mark" not in train:
            why = "No axle counter shows the section clear, and you cannot see the tail. Ask the guard."
            yield from desk.once(why, c.guard(train.number), "is-complete", pn=desk.pn())
        return
    if "withhold-closing-though-clear" in desk.station.rules and "past building" not in train:
        return
    if block.position == "train-on-line" and not block.occupied and not block.dead:
        close = c.TurnInstrument(station, "line-closed")
        if not desk.is_free(close):
            return
        yield Advice(close, f"All of {train.number} is known to be in. Turn to Line Closed.")
    if "out-sent" not in train:
        yield desk.ring(
            station, "4", train.number, f"Ring four beats to {station}: {train.number} is out of the section."
        )
    if block.occupied and not block.preparatory:
        yield from _reset_counter(desk, section, train)


def _reset_counter(desk: Desk, section: Section, train: Working) -> Steps:
    why = "The train is complete but the axle counter still shows occupied, so it has failed. Report it."
    for party in (c.MAINTAINER, c.CONTROL):
        yield from desk.once(why, party, "defective", gear=section.name)
    if f"entered failed {section.name}" not in desk.book.said:
        entry = c.Enter("failure", "failed", gear=section.name, time=desk.in_minutes(0))
        yield Advice(entry, "Enter the axle counter in the failure register.")
    why = "A reset takes both stations. Certify the train complete, with your private number."
    yield from desk.once(why, section.neighbour, "reset-counter", train=train.number, pn=desk.pn())
    if section.name in desk.book.reset_agreed:
        yield Advice(
            c.ResetCounter(section.name), f"{section.neighbour} is co-operating. Reset the axle counter."
        )


def _give_line_clear(desk: Desk, section: Section, train: Working, last: Working | None) -> Steps:
    station, home = section.neighbour, section.signal
    if last and "out-sent" not in last:
        if "by phone" in train:
            why = f"{last.number} has not been reported out of the section. Refuse."
            yield Advice(c.Say(station, "refuse", train.number), why)
        return
    if station == desk.book.mate:
        if reply := neighbourly.before_line_clear(desk, section, train):
            yield reply
        if not neighbourly.may_give_line_clear(desk, section):
            return
    if section.twin and not _room_for(desk, train):
        why = "If this train came now, nothing could cross it here. Refuse, and send one away first."
        yield Advice(c.Say(station, "refuse", train.number), why)
        return
    if restraints.held(desk, section) or not _ready_though_stuck(desk, section, train):
        return
    if restraints.ordered_line(desk, train):
        why = f"Have {station} warn the Loco Pilot of {train.number} that his line is obstructed."
        yield from desk.once(why, station, "obstructed-line", train=train.number)
    defect = desk.book.defects.get(home)
    if (defect and not defect.told) or (desk.layout.berths and desk.is_off(home)):
        return
    if desk.weather.visibility < THICK_WEATHER_METRES:
        yield from _in_fog(desk)
        if not _fog_allows(desk, section):
            return
    kilometres = abs(desk.station.neighbour(station).km - desk.station.km)
    yield from desk.close_gates(section, train, round(kilometres / _KM_A_MINUTE))
    if not desk.gates_closed(section, train):
        return
    if desk.station.block_class == "A":
        route = choose_route(desk, train, home)
        yield from _set_points(desk, route) if route else ()
        if (
            route is None
            or not desk.lies_for(route)
            or any(desk.panel.tracks[t] == "occupied" for t in route.tracks)
        ):
            return
    looked = desk.book.looked
    if desk.weather.visibility < THICK_WEATHER_METRES and looked and desk.now - looked.at > _LOOK_LASTS:
        yield Advice(c.LookAtTestObject(), "Look for the test object again, just before you give Line Clear.")
    if desk.panel.sections[section.name].occupied or desk.instrument_failed(station):
        why = "The instrument cannot be used. Give Line Clear by telephone, with both numbers."
        ident = desk.ident() if "identification-number" in desk.station.rules else None
        if ident is None:
            why = "The instrument cannot be used. Give Line Clear by telephone, with a private number."
        by = desk.telephone_to(station)
        yield Advice(c.Say(station, "line-clear", train.number, pn=desk.pn(), ident=ident, by=by), why)
    if f"{station} 2" in desk.book.bells:
        yield Advice(
            c.Ring(station, "2"), f"You can take {train.number}. Acknowledge the enquiry with two beats."
        )
    give = c.TurnInstrument(station, "line-clear")
    if desk.panel.sections[section.name].position == "line-closed" and desk.is_free(give):
        yield Advice(give, f"Turn the {station} instrument to Line Clear.")
    if station == desk.book.mate and desk.panel.sections[section.name].position == "line-clear":
        yield neighbourly.private_number(desk, train)  # the instrument was turned before they asked


def _room_for(desk: Desk, train: Working) -> bool:
    """On a single line: a line for this train, and one left for a train the other way."""
    here = [
        each
        for each in desk.book.trains.values()
        if "line-clear-given" in each and "despatched" not in each and each is not train
    ]
    same_way = [each for each in here if desk.directions[each.number] == desk.directions[train.number]]
    return len(here) < len(desk.layout.berths) and len(same_way) < max(len(desk.layout.berths) - 1, 1)


def _set_points(desk: Desk, route: Route) -> Steps:
    for number, lie in route.points.items():
        move = c.MovePoints(number, lie)
        if (
            desk.panel.points[number].position != lie
            and number not in desk.book.clamped
            and desk.is_free(move)
        ):
            yield Advice(
                move, f"At a class A station, set the road to line {route.line} before giving Line Clear."
            )


def _needs_detonators(desk: Desk) -> bool:
    distants = [desk.table.repeats[name] for name in desk.table.outer_distants]
    return not desk.weather.fog_safe_devices and any(
        each.signal not in distants for each in desk.layout.rear.values()
    )


def _in_fog(desk: Desk) -> Steps:
    looked = desk.book.looked
    if looked is None:
        yield Advice(c.LookAtTestObject(), "The weather is thick. Look for the visibility test object.")
    elif not looked.visible and _needs_detonators(desk):
        for direction in desk.layout.rear:
            why = "The test object cannot be seen, so fog has set in. Send a fog signalman each way."
            yield from desk.once(why, c.fog_signalman(direction), "go-to-fog-post")


def _fog_allows(desk: Desk, section: Section) -> bool:
    looked, man = desk.book.looked, c.fog_signalman(section.direction)
    if looked is None or looked.visible:
        return looked is not None
    berths = desk.layout.berths.values()
    if berths and all(any(desk.panel.tracks[track] == "occupied" for track in berth) for berth in berths):
        return False
    gone_for = desk.now - desk.book.said.get(f"{man} go-to-fog-post", desk.now)
    return not _needs_detonators(desk) or man in desk.book.fog_men_reported or gone_for >= _NO_REPORT
