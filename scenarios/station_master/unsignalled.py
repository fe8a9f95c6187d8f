"""Moves that no route covers: a non-signalled line, and the wrong line under single line working."""

from dataclasses import replace

from interlocking import commands as c
from interlocking.layout import Section
from interlocking.unsignalled import Way, way_in, way_out
from rulebook.wording import in_words
from scenarios.station_master import despatch, restraints
from scenarios.station_master.desk import Advice, Desk, Steps
from scenarios.station_master.notebook import Working


def _secured(desk: Desk, way: Way) -> bool:
    lamps = desk.panel.points
    return all(
        number in desk.book.seen_clamped and lamps[number].position == lie
        for number, lie in way.points.items()
    )


def _secure(desk: Desk, way: Way) -> Steps:
    lamps, numbers = desk.panel.points, tuple(way.points)
    astray = [
        number
        for number, lie in way.points.items()
        if not lamps[number].detected or lamps[number].position != lie
    ]
    for number in astray:
        move = c.MovePoints(number, way.points[number])
        if number in desk.book.clamped:
            yield Advice(
                c.Say(c.POINTSMAN, "unclamp", points=(number,)),
                f"Points {number} must move. Have them unclamped.",
            )
        elif (
            lamps[number].position != move.position
            and not desk.report("clamp-on", number)
            and desk.is_free(move)
        ):
            yield Advice(move, f"Set points {number} for the train's road.")
    if astray or _secured(desk, way):
        return
    if any(number not in desk.book.clamped for number in numbers):
        yield Advice(
            c.Say(c.POINTSMAN, "clamp", points=numbers),
            "No signal proves this road. Have its points clamped and padlocked.",
        )
    yield Advice(c.Inspect(numbers), "Go and see for yourself that the points are set and clamped.")


def _form(desk: Desk, name: str, train: Working, signal: str, line: str) -> c.WriteForm:
    words = in_words(int(line)) if line.isdigit() else line
    return c.WriteForm(
        name, train.number, desk.directions[train.number], signal, line=line, line_words=words, signed=True
    )


def steps(desk: Desk) -> Steps:
    if not desk.book.reports:
        return
    for train in desk.book.trains.values():
        if (order := desk.report("receive-unsignalled", train.number)) and "entered" in train:
            yield from _non_signalled_line(desk, train, order.message.line)
    for section in desk.layout.sections.values():
        if restraints.wrong_line(desk, section):
            yield from _single_line(desk, section)


def _non_signalled_line(desk: Desk, train: Working, line: str) -> Steps:
    home, ahead = desk.rear(train).signal, desk.ahead(train)
    heading = desk.station.heading(ahead.direction)
    if "at home" not in train and (way := way_in(desk.layout, home, heading, line)):
        yield from _secure(desk, way)
        if _secured(desk, way) and train.signal == home:
            why = f"{train.number} stands at the Home, and line {line} is secured. It must be piloted in."
            yield from despatch.hand_up(desk, train, _form(desk, "T/510", train, home, line), why)
    elif (
        train.line == line
        and "has T/511" not in train
        and (way := way_out(desk.layout, line, heading, ahead))
    ):
        yield from _secure(desk, way)
        if _secured(desk, way) and desk.is_off(ahead.signal):
            why = f"Line {line} has no Starter for {train.number}, so it needs written permission to start."
            yield from despatch.hand_up(desk, train, _form(desk, "T/511", train, "", line), why)


def _single_line(desk: Desk, obstructed: Section) -> Steps:
    station, order = obstructed.neighbour, desk.book.reports[f"single-line-order {obstructed.name}"]
    inward, outward = desk.layout.section_from(station), desk.layout.section_to(station)
    place = {"km_from": order.message.km_from, "km_to": order.message.km_to}
    why = f"Give {station} the place of the obstruction, and agree single line working under private numbers."
    yield from desk.since(order.at, why, station, "single-line", pn=desk.pn(), **place)
    trains = desk.trains(obstructed.direction)
    cleared = desk.report("clear", outward.name)
    over = all(
        ("at building" in train and cleared) if obstructed.inward else "out-received" in train
        for train in trains
    )
    hold = c.TurnInstrument(station, "train-on-line")
    if (
        (obstructed.inward or not over)
        and desk.panel.sections[inward.name].position != hold.position
        and desk.is_free(hold)
    ):
        yield Advice(hold, f"Keep the {station} instrument at Train On Line while trains use the wrong line.")
    why = f"Wrong line trains are worked by telephone. Tell {station}."
    for train in trains:
        if obstructed.inward and over:
            yield from desk.once(why, station, "train-out", train=train.number)
        elif not obstructed.inward and "despatched" in train and desk.panel.sections[inward.name].occupied:
            yield from desk.once(why, station, "train-entering", train=train.number)
    if over:
        why = "The last wrong line train is in. Exchange messages to start right line working."
        yield from desk.since(order.at, why, station, "right-line", train=trains[-1].number, pn=desk.pn())
    for train in trains:
        yield from (_receive if obstructed.inward else _send)(desk, obstructed, train)


def _receive(desk: Desk, obstructed: Section, train: Working) -> Steps:
    station, heading = obstructed.neighbour, desk.station.heading(obstructed.direction)
    start = desk.layout.section_to(station).signal
    if f"has T/510 {start}" in train or not ("offered" in train or "line-clear-given" in train):
        return
    for route in sorted(desk.ways_in(train), key=lambda route: route.diverges):
        if desk.is_clear(route.line) and (way := way_in(desk.layout, start, heading, route.line)):
            yield from _secure(desk, way)
            if _secured(desk, way) and "offered" in train:
                why = "The road from the wrong line is secured. Give Line Clear by telephone."
                ident = desk.ident() if "identification-number" in desk.station.rules else None
                yield Advice(c.Say(station, "line-clear", train.number, pn=desk.pn(), ident=ident), why)
            elif _secured(desk, way) and train.standing:
                why = (
                    f"{train.number} stands at the last stop signal of the wrong line. It must be piloted in."
                )
                yield from despatch.hand_up(desk, train, _form(desk, "T/510", train, start, route.line), why)
            return


def _send(desk: Desk, obstructed: Section, train: Working) -> Steps:
    heading, wrong = (
        desk.station.heading(obstructed.direction),
        desk.layout.section_from(obstructed.neighbour),
    )
    way = way_out(desk.layout, train.line, heading, wrong)
    if way is None or train.pn is None or not train.signal or "despatched" in train:
        return
    yield from _secure(desk, way)
    if _secured(desk, way) and (form := restraints.single_line_form(desk, obstructed, train)):
        form = replace(form, signal=train.signal, pn=train.pn, pn_words=in_words(train.pn))
        yield from despatch.hand_up(
            desk, train, form, f"{train.number} has Line Clear, and its road to the wrong line is secured."
        )
