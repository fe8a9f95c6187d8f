"""What keeps a train from coming in or going on, and the caution orders that it needs."""

from interlocking import commands as c
from interlocking import gear
from interlocking.control_table import Route
from interlocking.kilometres import gate_km
from interlocking.layout import Section
from interlocking.station import opposite
from rulebook.wording import DAY
from scenarios.station_master.desk import Advice, Desk, Steps
from scenarios.station_master.notebook import Report, Working

_OVERDUE_MINUTES = {"express": 10, "passenger": 10, "goods": 20, "engine": 20}  # GR 6.04(1)
_LOOKS_AHEAD = 30  # seconds; our judgement: GR 6.04(2) lets the next train be stopped sooner
_CAUTION_SPEED = 25  # km/h; our judgement, as these rules give no figure


def advice_of(desk: Desk, train: Working) -> Report | None:
    """The word from the station in rear that a vehicle of this train is unsafe."""
    return desk.report("hot-axle", train.number) or desk.report("unsafe-gear", train.number)


def unexamined(desk: Desk, train: Working) -> Report | None:
    advice, examined = advice_of(desk, train), desk.report("examined", train.number)
    return None if advice and examined and examined.at > advice.at else advice


def in_doubt(train: Working) -> bool:
    """Whether the station in rear has asked for this train to be stopped, and it is not yet seen to."""
    return "doubted" in train and "found complete" not in train and "found incomplete" not in train


def obstructed(desk: Desk, gate: str) -> Report | None:
    report, cleared = desk.report("line-obstructed", gate), desk.report("line-unobstructed", gate)
    return None if report and cleared and cleared.at > report.at else report


def running_away(desk: Desk, station: str) -> Report | None:
    return None if desk.report("at-rest", station) else desk.report("running-away", station)


def overdue_since(desk: Desk, train: Working, *, or_within: int = 0) -> int | None:
    due = desk.report("train-due", train.number)
    if due is None or "at fog-post" in train:
        return None
    limit = (
        due.at + ((due.message.time or 0) - due.at) % DAY + 60 * _OVERDUE_MINUTES[desk.kinds[train.number]]
    )
    return limit if desk.now + or_within >= limit else None


def gate_failed(desk: Desk, gate: str) -> Report | None:
    still = gear.phone(gate) in desk.book.defects or gear.barrier(gate) in desk.book.defects
    return desk.report("gate-failed", gate) if still else None


def single_line(desk: Desk, station: str) -> Report | None:
    """The order for single line working with this neighbour."""
    inward, outward = desk.layout.section_from(station), desk.layout.section_to(station)
    return desk.report("single-line-order", inward.name) or desk.report("single-line-order", outward.name)


def wrong_line(desk: Desk, section: Section) -> bool:
    """Whether this section is the obstructed one, so that its trains take the other line."""
    return desk.report("single-line-order", section.name) is not None


def unsignalled(desk: Desk, train: Working) -> bool:
    """Whether some move of this train here has no signal for it."""
    ordered = desk.report("receive-unsignalled", train.number)
    return bool(ordered) or wrong_line(desk, desk.rear(train)) or wrong_line(desk, desk.ahead(train))


def held(desk: Desk, section: Section) -> str:
    """Why no train may enter this section now, if none may."""
    for gate in section.gates:
        if obstructed(desk, gate):
            return f"Gate {gate} is obstructed, so no train may enter the section."
    if order := single_line(desk, section.neighbour):
        message = "single-line" if wrong_line(desk, section) else "right-line"
        if all(
            at < order.at
            for key, at in desk.book.said.items()
            if key.startswith(f"{section.neighbour} {message}")
        ):
            return "One line is obstructed. No train goes until the messages for the other are exchanged."
    if not section.inward and desk.report("blocked-by", section.neighbour):
        return f"{section.neighbour} has asked you to send no train."
    if section.inward and running_away(desk, section.neighbour):
        return "Runaway vehicles are on the line, so no train may enter the section."
    for other in desk.trains(opposite(section.direction)):
        if section.inward:
            beside = desk.report("unsafe-seen", other.number) and "out-received" not in other
            beside = beside and not advice_of(desk, other)
        else:
            beside = advice_of(desk, other) is not None and "out-sent" not in other
        if beside and not section.twin:
            return f"{other.number} has an unsafe vehicle. No train may run beside it until it has arrived."
    return ""


def caution_order(desk: Desk, section: Section, train: Working) -> c.WriteForm | None:
    """One order, with every reason for caution in the section ahead."""
    far = desk.station.neighbour(section.neighbour)
    whole = (desk.station.km, far.km, _CAUTION_SPEED)
    reasons: dict[str, tuple[float, float, int]] = {}
    for other in () if section.twin else desk.trains(opposite(section.direction)):
        if overdue_since(desk, other, or_within=_LOOKS_AHEAD) is not None:
            reasons[f"{other.number} is overdue on the adjacent line"] = whole
        gone = desk.last_in(section)
        if advice_of(desk, other) and not (gone and "has T/409" in gone and "out-received" in gone):
            reasons[f"{other.number} had an unsafe vehicle: keep a sharp look-out"] = whole
    for gate in section.gates:
        if gate_failed(desk, gate):
            km = gate_km(desk.station, desk.layout, gate)
            reasons[f"gate {gate}: whistle, and pass only on a hand signal"] = (
                km - 0.2,
                km + 0.2,
                _CAUTION_SPEED,
            )
    if report := desk.report("restriction-memo", section.name):
        memo = report.message
        reasons["track work"] = (memo.km_from or 0, memo.km_to or 0, memo.speed or _CAUTION_SPEED)
    if not reasons:
        return None
    kms = sorted((km for each in reasons.values() for km in each[:2]), reverse=far.km < desk.station.km)
    return c.WriteForm(
        "T/409",
        train.number,
        station=far.name,
        km_from=round(kms[0], 3),
        km_to=round(kms[-1], 3),
        speed=min(each[2] for each in reasons.values()),
        reason="; ".join(reasons),
        signed=True,
    )


def single_line_form(desk: Desk, section: Section, train: Working) -> c.WriteForm | None:
    order = single_line(desk, section.neighbour)
    if order is None:
        return None
    return c.WriteForm(
        "T/D 602",
        train.number,
        section.direction,
        station=desk.station.neighbour(section.neighbour).name,
        km_from=order.message.km_from,
        km_to=order.message.km_to,
        speed=None if desk.last_in(section) else 25,  # the first train: SR 6.02.1(15)
        signed=True,
    )


def ordered_line(desk: Desk, train: Working) -> str:
    """The occupied line on which the Controller wants this train."""
    order = desk.report("receive-behind", train.number)
    return order.message.line if order and not desk.is_clear(order.message.line) else ""


def stays_outside(desk: Desk, train: Working, route: Route) -> bool:
    """Whether the Home must not yet be taken OFF for this route."""
    advice = unexamined(desk, train)
    if desk.report("receive-unsignalled", train.number):
        return True
    if desk.report("works-notice", c.MAINTAINER):
        word = desk.report("road-secured", train.number)
        if word is None or word.message.line != route.line:
            return True
    if ordered_line(desk, train) or (advice and advice.message.topic == "unsafe-gear"):
        return True
    must_stand = "no line clear" in train or (advice is not None and route.diverges)
    return must_stand and train.signal != route.signal


def stays_here(desk: Desk, train: Working) -> bool:
    behind = desk.report("receive-behind", train.number) and not train.signal and "at starter" not in train
    parted = "parted" in train and "confirmed" not in train
    return bool(unexamined(desk, train) or in_doubt(train) or parted or (behind and train.pn is None))


def put_back(desk: Desk, section: Section, why: str) -> Steps:
    """The departure signals towards this section."""
    for slide, signal in desk.station.slides.items():
        if signal == section.signal and desk.is_off(signal):
            yield Advice(c.MoveSlide(slide, False), why)
    for signal in (*desk.table.in_rear[section.signal], section.signal):
        if desk.layout.signals[signal].kind in ("starter", "advanced") and desk.is_off(signal):
            yield Advice(c.CancelSignal(signal), why)
