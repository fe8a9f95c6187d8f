"""What to do when a train goes by without its last-vehicle mark."""

from interlocking import commands as c
from interlocking.layout import Section
from scenarios.station_master.desk import Advice, Desk, Steps
from scenarios.station_master.notebook import Working


def steps(desk: Desk) -> Steps:
    for train in desk.book.trains.values():
        if "no mark" not in train or "confirmed" in train:
            continue
        rear, ahead = desk.rear(train).neighbour, desk.ahead(train).neighbour
        if "no-tail-mark" not in train:
            why = (
                f"{train.number} had no proper last-vehicle mark. Ring six pause two, "
                f"so that {ahead} stops it."
            )
            yield Advice(c.Ring(ahead, "6-2"), why)
        if not desk.needs_precautions(train):
            continue
        single = desk.rear(train).twin
        yield from () if single else _protect(desk, desk.layout.section_to(rear))
        if "train-divided" not in train:
            yield Advice(
                c.Ring(rear, "6-3"),
                f"It may have parted. Ring six pause three to {rear}; keep the section blocked.",
            )
        why = "Any train that the station in rear sends beside that section needs a caution order too."
        yield from () if single else desk.once(why, rear, "caution-trains", train=train.number)
        yield from desk.once("Tell the Controller.", c.CONTROL, "no-tail-mark", train=train.number)


def _uncautioned(train: Working) -> bool:
    return "has T/409" not in train and "out-received" not in train


def _protect(desk: Desk, adjacent: Section) -> Steps:
    inside = desk.last_in(adjacent)
    if inside and _uncautioned(inside) and desk.panel.sections[adjacent.name].occupied:
        why = f"{inside.number} is already on the adjacent line. Have it stopped and warned."
        for gate in adjacent.gates:
            if f"at {gate}" not in inside:
                yield from desk.once(why, gate, "stop-train", train=inside.number)
        yield from desk.once(why, c.TRACTION, "power-off", train=inside.number)
    waiting = [
        train
        for train in desk.trains(adjacent.direction)
        if train.pn is not None and "despatched" not in train
    ]
    if not any(_uncautioned(train) for train in waiting):
        return
    why = (
        "No train may enter the adjacent line without a caution order. Put its departure signals back to ON."
    )
    for slide, signal in desk.station.slides.items():
        if signal == adjacent.signal and desk.is_off(signal):
            yield Advice(c.MoveSlide(slide, False), why)
    for signal in (*desk.table.in_rear[adjacent.signal], adjacent.signal):
        if desk.layout.signals[signal].kind in ("starter", "advanced") and desk.is_off(signal):
            yield Advice(c.CancelSignal(signal), why)
