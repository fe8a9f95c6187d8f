"""Unsafe vehicles, runaways, overdue trains, gates in trouble and speed restrictions."""

from interlocking import commands as c
from interlocking import gear
from interlocking.layout import Section
from interlocking.mishaps import would_catch
from scenarios.station_master import restraints
from scenarios.station_master.desk import Advice, Desk, Steps
from scenarios.station_master.notebook import Working

_RED_IS_SEEN_FOR = 30


def red_signal(desk: Desk) -> Steps:
    shown = desk.report("red", "shown")
    for train in desk.book.trains.values():
        seen = desk.report("unsafe-seen", train.number)
        if seen and desk.now - seen.at < _RED_IS_SEEN_FOR and not restraints.advice_of(desk, train):
            if shown is None or shown.at < seen.at:
                yield Advice(
                    c.StepOut("red"), f"A vehicle of {train.number} is unsafe. Show Stop to its guard."
                )


def urgent(desk: Desk) -> Steps:
    if not desk.book.reports:
        return
    for train in desk.book.trains.values():
        yield from _unsafe_vehicle(desk, train)
    for section in desk.layout.rear.values():
        yield from _runaway(desk, section)
    for section in desk.layout.ahead.values():
        if why := restraints.held(desk, section):
            yield from restraints.put_back(desk, section, why)
        for train in desk.trains(section.direction):
            if train.pn is not None and "despatched" not in train and "has T/409" not in train:
                if restraints.caution_order(desk, section, train):
                    yield from _stop_for_caution(desk, section, train)
        for gate in section.gates:
            if report := restraints.obstructed(desk, gate):
                why = f"Gate {gate} is obstructed. Tell {section.neighbour} to hold its trains."
                yield from desk.since(report.at, why, section.neighbour, "hold-trains", pn=desk.pn())


def _stop_for_caution(desk: Desk, section: Section, train: Working) -> Steps:
    """Never at a signal that the train is too near to stop at: it would only run past it."""
    why = f"{train.number} needs a caution order. Put its departure signals back to ON."
    if train.standing or "at building" not in train:
        yield from restraints.put_back(desk, section, why)
    elif desk.halts[train.number] and desk.is_off(section.signal):  # it is slow, having just started
        approach = desk.table.by_signal[section.signal][0].approach
        if desk.panel.tracks.get(approach) != "occupied":
            yield Advice(c.CancelSignal(section.signal), why)


def _rung_since(desk: Desk, at: int, station: str, code: str, words: str) -> bool:
    return (
        max(desk.book.rung.get(f"{station} {code}", -1), desk.book.said.get(f"{station} {words}", -1)) >= at
    )


def _unsafe_vehicle(desk: Desk, train: Working) -> Steps:
    number, ahead, home = train.number, desk.ahead(train).neighbour, desk.rear(train).signal
    seen = desk.report("unsafe-seen", number)
    if seen and not restraints.advice_of(desk, train) and "out-received" not in train:
        if not _rung_since(desk, seen.at, ahead, "6-1", f"stop-and-examine {number}"):
            yield desk.ring(
                ahead, "6-1", number, f"Ring six pause one to {ahead}: stop and examine {number}."
            )
        if not desk.report("train-stopped", number):
            why = f"{number} has run on. Have the traction power switched off."
            yield from desk.since(seen.at, why, c.TRACTION, "power-off", train=number)
    advice = restraints.unexamined(desk, train)
    if advice is None:
        return
    route = desk.table.routes.get(desk.route_from(home))
    if (
        route
        and desk.is_off(home)
        and "at distant" not in train
        and restraints.stays_outside(desk, train, route)
    ):
        yield Advice(c.CancelSignal(home), f"{number} must stop outside the Home. Put it back to ON.")
    if train.standing and (train.line or advice.message.topic == "unsafe-gear"):
        why = f"{number} has stopped. Have the vehicle examined before it moves again."
        yield from desk.since(train.stopped_at, why, c.loco_pilot(number), "examine")


def _runaway(desk: Desk, section: Section) -> Steps:
    report = restraints.running_away(desk, section.neighbour)
    if report is None:
        return
    ahead = desk.layout.ahead[section.direction]
    code = "6-4" if ahead.twin else "6-5"
    if not _rung_since(desk, report.at, ahead.neighbour, code, "vehicles-coming"):
        yield desk.ring(
            ahead.neighbour,
            code,
            "",
            f"Vehicles are running away towards {ahead.neighbour}. Warn it at once.",
        )
    for party in (*section.gates, *ahead.gates, c.CONTROL):
        yield from desk.since(
            report.at, "Warn the gatemen in their path, and the Controller.", party, "vehicles-coming"
        )
    lying = {number: lamp.position for number, lamp in desk.panel.points.items()}
    for route in desk.table.by_signal[section.signal]:
        wanted = {**route.points, **route.overlap}
        if (
            route.line
            and desk.is_clear(route.line)
            and would_catch(desk.layout, section.signal, lying | wanted)
        ):
            for number, lie in wanted.items():
                if lying[number] != lie and desk.is_free(move := c.MovePoints(number, lie)):
                    yield Advice(
                        move, f"Turn the vehicles into line {route.line}, where they will be caught."
                    )
            return


def routine(desk: Desk) -> Steps:
    if not desk.book.reports:
        return
    for train in desk.book.trains.values():
        if (at := restraints.overdue_since(desk, train)) is not None:
            why = f"{train.number} is overdue. Tell the station in rear and the Controller."
            for party in (desk.rear(train).neighbour, c.CONTROL):
                yield from desk.since(at, why, party, "overdue", train=train.number)
    for section in desk.layout.rear.values():
        rest, ahead = desk.report("at-rest", section.neighbour), desk.layout.ahead[section.direction]
        for gate in (*section.gates, *ahead.gates):
            if rest and not any(key.startswith(f"{gate} close-gate") for key in desk.book.said):
                yield from desk.since(
                    rest.at, "The vehicles are at rest. Let the road open.", gate, "may-open"
                )
    for section in desk.layout.ahead.values():
        yield from _failed_gates(desk, section)
        if report := desk.report("restriction-memo", section.name):
            memo = report.message
            why = "Give the restriction to the other end and to the Controller, under private numbers."
            for party in (section.neighbour, c.CONTROL):
                yield from desk.since(
                    report.at,
                    why,
                    party,
                    "restriction",
                    km_from=memo.km_from,
                    km_to=memo.km_to,
                    speed=memo.speed,
                    pn=desk.pn(),
                )
            yield from desk.since(
                report.at,
                "Now the engineer may start. Acknowledge his memo.",
                c.POINTSMAN,
                "acknowledge-memo",
            )


def _failed_gates(desk: Desk, section: Section) -> Steps:
    for gate in section.gates:
        if (report := restraints.gate_failed(desk, gate)) is None:
            continue
        why = (
            f"{section.neighbour} must caution its trains for gate {gate} too. Tell it, with a "
            "private number."
        )
        yield from desk.since(report.at, why, section.neighbour, "caution-for-gate", pn=desk.pn())
        sent = any(key.endswith(" word-to-gateman") and at >= report.at for key, at in desk.book.said.items())
        for train in desk.trains(section.direction):
            if gear.phone(gate) in desk.book.defects and train.standing and not sent:
                why = f"Gate {gate} does not know that its telephone has failed. Send word by this train."
                yield Advice(c.Say(c.loco_pilot(train.number), "word-to-gateman"), why)
