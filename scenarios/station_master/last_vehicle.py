"""What to do when a train goes by without its last-vehicle mark."""

from interlocking import commands as c
from interlocking.layout import Section
from scenarios.station_master import restraints
from scenarios.station_master.desk import Desk, Steps
from scenarios.station_master.notebook import Working


def steps(desk: Desk) -> Steps:
    for train in desk.book.trains.values():
        parted = "parted" in train
        if not ("no mark" in train or parted) or "confirmed" in train:
            continue
        rear, ahead = desk.rear(train).neighbour, desk.ahead(train).neighbour
        if "no-tail-mark" not in train and not parted:
            why = (
                f"{train.number} had no proper last-vehicle mark. Ring six pause two, "
                f"so that {ahead} stops it."
            )
            yield desk.ring(ahead, "6-2", train.number, why)
        if not desk.needs_precautions(train):
            continue
        single = desk.rear(train).twin
        yield from () if single else _protect(desk, desk.layout.section_to(rear))
        if "train-divided" not in train:
            yield desk.ring(
                rear,
                "6-3",
                train.number,
                f"It may have parted. Ring six pause three to {rear}; keep the section blocked.",
            )
        why = "Any train that the station in rear sends beside that section needs a caution order too."
        yield from () if single else desk.once(why, rear, "caution-trains", train=train.number)
        yield from desk.once(
            "Tell the Controller.",
            c.CONTROL,
            "train-divided" if parted else "no-tail-mark",
            train=train.number,
        )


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
    yield from restraints.put_back(desk, adjacent, why)
