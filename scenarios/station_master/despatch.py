"""Sending a train on: Line Clear from ahead, gates, papers, and the departure signals."""

from dataclasses import replace

from interlocking import commands as c
from interlocking.layout import Section
from rulebook.wording import in_words
from rulebook.zones import ZONES
from scenarios.station_master import failed_points, no_line_clear, restraints
from scenarios.station_master.desk import Advice, Desk, Steps
from scenarios.station_master.notebook import NO_NUMBER, Working

_SHORT_HALT = 300
_ATTENTION_LASTS = 60
_ASK_AGAIN = 300  # a team-mate may have refused, or forgotten
_CALL_AGAIN = 90
_CAUTION_SPEED = 25  # km/h; our judgement, as SR 4.17.2 gives no figure


def _wants_to_go(desk: Desk, train: Working) -> bool:
    if not desk.layout.berths:  # at a block hut the Home is the last stop signal
        return "line-clear-given" in train or "entered" in train
    if desk.halts[train.number]:
        return "ready" in train or bool(train.line and desk.halts[train.number] <= _SHORT_HALT)
    home = desk.rear(train).signal
    return "at home" in train or (desk.last_in(desk.rear(train)) is train and desk.is_off(home))


def next_to_go(desk: Desk, section: Section) -> Working | None:
    trains = [
        train
        for train in desk.trains(section.direction)
        if "despatched" not in train and not restraints.stays_here(desk, train)
    ]
    asked = [
        t
        for t in trains
        if t.pn is not None or f"{section.neighbour} is-line-clear {t.number}" in desk.book.said
    ]
    wanting = sorted(
        (t for t in trains if _wants_to_go(desk, t)), key=lambda t: (not t.standing, "entered" not in t)
    )
    return next(iter(asked or wanting), None)


def starter_of(desk: Desk, train: Working) -> str:
    """The Starter that the train stands at or is signalled up to; none while it is piloted in."""
    if train.line or "at starter" in train:
        leads_on = train.signal in desk.table.in_rear[desk.ahead(train).signal]  # not so after a shunt
        return train.signal if train.line and leads_on else ""
    home = desk.rear(train).signal
    for name in desk.panel.routes:
        route = desk.table.routes[name]
        if route.signal == home and desk.last_in(desk.rear(train)) is train and home not in desk.book.defects:
            if desk.panel.routes[name].lamp == ("in-use" if "at home" in train else "locked"):
                return route.exit_signal
    return ""


def on_paper(desk: Desk, section: Section, train: Working) -> bool:
    defective = section.signal in desk.book.defects or section.ib_signal in desk.book.defects
    return defective or train.ident is not None or no_line_clear.applies(desk, section, train)


def cleared_to_go(desk: Desk, section: Section, train: Working) -> bool:
    papers = all(
        f"has {form.form} {form.signal}".strip() in train for form, _ in _warnings(desk, section, train)
    )
    may_go = train.pn is not None or no_line_clear.applies(desk, section, train)
    return may_go and papers and desk.gates_closed(section, train) and not restraints.held(desk, section)


def _warnings(desk: Desk, section: Section, train: Working) -> list[tuple[c.WriteForm, str]]:
    """Papers that the Loco Pilot must hold before the train goes."""
    far, papers = desk.station.neighbour(section.neighbour), []
    for other in desk.book.trains.values():
        if desk.rear(other).neighbour == far.code and desk.needs_precautions(other) and not section.twin:
            form = c.WriteForm(
                "T/409",
                train.number,
                station=far.name,
                km_from=desk.station.km,
                km_to=far.km,
                speed=_CAUTION_SPEED,
                reason=f"{other.number} may have parted: be ready to stop short of an obstruction",
                signed=True,
            )
            papers.append(
                (form, f"{train.number} will run beside the line where {other.number} may have parted.")
            )
    if not papers and (order := restraints.caution_order(desk, section, train)):
        papers.append((order, f"{train.number} must be stopped and cautioned before it enters the section."))
    if not restraints.wrong_line(desk, section) and (
        paper := restraints.single_line_form(desk, section, train)
    ):
        papers.append(
            (paper, "Under single line working, a train on the right line needs its authority too.")
        )
    if (advice := desk.book.homes_ahead.get(far.code)) and advice.train != train.number:
        form = c.WriteForm(
            "T/369(1)",
            train.number,
            section.direction,
            advice.gear,
            "Home",
            line=advice.line,
            station=far.name,
            signed=True,
        )
        papers.append((form, f"The Home of {far.code} is defective, so the Loco Pilot must be warned here."))
    return papers


def hand_up(desk: Desk, train: Working, form: c.WriteForm, why: str) -> Steps:
    if f"has {form.form} {form.signal}".strip() in train:
        return
    if not any(
        (f.form, f.train, f.signal) == (form.form, form.train, form.signal) for f in desk.panel.forms.values()
    ):
        yield Advice(form, f"{why} Fill in {form.form} and sign it.")
    yield from desk.once(
        "Send the pointsman to the engine with the form.", c.POINTSMAN, "deliver", train=train.number
    )


def _too_late_to_ring(desk: Desk, section: Section) -> bool:
    """The train went through while the SM was out, and the axle counter stood in for the bell."""
    waived = section.counted and "train-entering" not in desk.station.rules
    return waived and not desk.panel.sections[section.name].occupied


def block_working(desk: Desk) -> Steps:
    for section in desk.layout.ahead.values():
        station, gone = section.neighbour, desk.last_in(section)
        if (
            gone
            and "entering-sent" not in gone
            and not _too_late_to_ring(desk, section)
            and not restraints.wrong_line(desk, section)
            and (
                f"past {desk.layout.signals[section.block_signal].kind}" in gone
                or desk.report("unsafe-seen", gone.number)
            )
        ):
            yield desk.ring(
                station,
                "3",
                gone.number,
                f"Ring three beats to {station}: {gone.number} has entered the section.",
            )
        train = next_to_go(desk, section)
        if train is None or restraints.held(desk, section):
            continue
        if train.standing and (train.line or train.signal == section.signal):
            for form, why in _warnings(desk, section, train):
                yield from hand_up(desk, train, form, why)
        if no_line_clear.applies(desk, section, train):
            if train.standing and no_line_clear.authority(desk, section, train):
                yield from desk.close_gates(section, train, 8)
        elif train.pn is None or (station in desk.book.suspended and train.ident is None):
            out = gone is None or "out-received" in gone or "closed ahead" in gone
            if out and not _opposed(desk, section):
                yield from _ask_line_clear(desk, section, train)
        else:
            yield from desk.close_gates(section, train, 3 if "at fog-post" in train else 8)
            if section.instrument == "token" and not on_paper(desk, section, train):
                yield from _token(desk, section, train)


def _opposed(desk: Desk, section: Section) -> bool:
    """Whether the single line is given to a train the other way, or about to be."""
    if not section.twin:
        return False
    offered = any("offered" in train for train in desk.trains(desk.layout.sections[section.twin].direction))
    twin = desk.layout.sections[section.twin]
    coming = any(
        "line-clear-given" in train and "out-sent" not in train for train in desk.trains(twin.direction)
    )
    return offered or coming


def _token(desk: Desk, section: Section, train: Working) -> Steps:
    block = desk.panel.sections[section.name]
    if block.token == "instrument" and block.position == "line-clear":
        yield Advice(c.DrawToken(section.neighbour, train.number), f"Take out a token for {train.number}.")
    if block.token == "table" and cleared_to_go(desk, section, train) and "entered" in train:
        yield from desk.once(
            "Have the pointsman hand the token up.", c.POINTSMAN, "deliver", train=train.number
        )


def _ask_line_clear(desk: Desk, section: Section, train: Working) -> Steps:
    station, book = section.neighbour, desk.book
    if ZONES[desk.station.zone].gate_before_asking:
        yield from desk.close_gates(section, train, 8)
        if not desk.gates_closed(section, train):
            return
    if desk.station.neighbour(station).gates:
        why = f"{station} answers for gates in this section. Give it the train's particulars before you ask."
        yield from desk.once(
            why, station, "advise-gates", train=train.number, time=desk.in_minutes(8), pn=desk.pn()
        )
    asked_at = book.said.get(f"{station} is-line-clear {train.number}")
    by_telephone = (
        station in book.suspended or desk.instrument_failed(station) or restraints.wrong_line(desk, section)
    )
    mate = station == book.mate
    if mate and asked_at is not None and desk.now - asked_at > _ASK_AGAIN:
        asked_at = None
    by_bell = not by_telephone and section.instrument != "block-panel"
    if asked_at is not None and (not by_bell or book.rung.get(f"{station} 2", -1) >= asked_at):
        return
    if by_bell and desk.now - book.rung.get(f"{station} attention", -_ATTENTION_LASTS) >= _ATTENTION_LASTS:
        if desk.now - book.rung.get(f"{station} 1", -_CALL_AGAIN) > (_CALL_AGAIN if mate else 20):
            yield Advice(
                c.Ring(station, "1"),
                f"{train.number} needs Line Clear from {station}. Call attention: one beat.",
            )
        return
    why = f"Tell {station} on the telephone which train you want Line Clear for."
    if asked_at is None:
        yield Advice(c.Say(station, "is-line-clear", train.number, by=desk.telephone_to(station)), why)
    if by_bell and not (mate and f"{station} 2" in book.bells):  # or it would be taken for the reply
        yield Advice(c.Ring(station, "2"), f"Ring two beats to {station}: is line clear?")


def signals(desk: Desk) -> Steps:
    for section in desk.layout.ahead.values():
        train = next_to_go(desk, section)
        if train is None or not cleared_to_go(desk, section, train):
            continue
        if on_paper(desk, section, train):
            if not any(
                each.startswith("has T/") and each.endswith(f" {section.signal}") and "(1)" not in each
                for each in train.done
            ):
                continue
        elif section.ib_signal and not desk.is_off(section.ib_signal):
            ib = c.SetRoute(desk.table.by_signal[section.ib_signal][0].name)
            if desk.is_free(ib):
                yield Advice(
                    ib, f"You have Line Clear for {train.number}. Take IB signal {section.ib_signal} OFF."
                )
            continue
        elif "at advanced" in train:
            continue
        elif not desk.is_off(section.signal):
            yield from _last_stop_signal(desk, section, train)
            continue
        starter = starter_of(desk, train)
        if starter and starter not in desk.book.defects and not desk.route_from(starter):
            route = desk.onward_route(starter, train)
            yield from desk.secure_gates(route, train)
            ready = desk.gates_secured(route, train) and not failed_points.in_the_way(desk, route)
            if ready and desk.is_free(c.SetRoute(route.name)):
                yield Advice(c.SetRoute(route.name), f"Now take Starter {starter} OFF for {train.number}.")


def _last_stop_signal(desk: Desk, section: Section, train: Working) -> Steps:
    why = f"You have Line Clear for {train.number}, and no gate is open. Take signal {section.signal} OFF."
    for slide, signal in desk.station.slides.items():
        if signal == section.signal and slide not in desk.panel.pulled:
            if slide in desk.panel.collars:
                yield Advice(
                    c.Collar(slide, False),
                    f"Nothing now stands in the way. Take the collar off slide {slide}.",
                )
            yield Advice(c.MoveSlide(slide, True), why)
    command = c.SetRoute(desk.table.by_signal[section.signal][0].name)
    if desk.is_free(command):
        yield Advice(command, why)


def pass_last_stop_signal(desk: Desk, section: Section, train: Working) -> Steps:
    """Written authority, for a train that has Line Clear but no signal to go on."""
    by_telephone = "suspend-block" in desk.station.rules
    waiting = train.standing and (train.line or train.signal == section.signal)
    if waiting and no_line_clear.applies(desk, section, train):
        holds_one = any(each.endswith(f" 602 {section.signal}") for each in train.done)
        if not holds_one and (paper := no_line_clear.authority(desk, section, train)):
            yield from hand_up(desk, train, *paper)
        return
    if desk.automatic_failed(section.neighbour):
        return
    if restraints.wrong_line(desk, section) or (section.ib_signal and train.signal == section.ib_signal):
        return
    if not waiting or train.pn is None or (by_telephone and train.ident is None):
        return
    if train.pn == NO_NUMBER:
        why = f"The paper for {train.number} needs the private number of {section.neighbour}. Ask for it."
        yield from desk.since(desk.now - _ASK_AGAIN, why, section.neighbour, "need-number")
        return
    node = desk.layout.signals[section.signal]
    name = ZONES[desk.station.zone].last_stop_authority[section.direction == "DN"]
    pn = train.pn if train.ident is not None or name != "T/369(3b)" else None
    ident = train.ident if name == "T/369(3b)" else None
    form = c.WriteForm(
        name,
        train.number,
        section.direction,
        section.signal,
        "Home" if node.kind == "home" else "Advanced Starter",
        pn=pn,
        pn_words="" if pn is None else in_words(pn),
        ident=ident,
        ident_words="" if ident is None else in_words(ident),
        signed=True,
    )
    if name != "T/369(3b)":
        reason = (
            "block instrument failed"
            if desk.instrument_failed(section.neighbour)
            else "signal cannot be used"
        )
        form = replace(form, station=desk.station.neighbour(section.neighbour).name, reason=reason)
    yield from hand_up(
        desk, train, form, f"{train.number} has Line Clear, but signal {section.signal} cannot be used."
    )
