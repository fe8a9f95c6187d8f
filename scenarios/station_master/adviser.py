"""The next thing that a careful Station Master would do, from wherever matters stand."""

from itertools import chain

from interlocking import commands as c
from scenarios.station_master import (
    answering,
    defects,
    despatch,
    emergencies,
    last_vehicle,
    neighbourly,
    no_line_clear,
    non_interlocked,
    reception,
    special_moves,
    team_mates,
    tidying,
    unsignalled,
)
from scenarios.station_master.desk import Advice, Desk, Steps

_UNDISTURBED_SECONDS = 100  # how long routine work waits while a train goes by


def advise(desk: Desk) -> Advice | None:
    if desk.panel.place == "yard":
        return None
    if stop := next(emergencies.red_signal(desk), None):
        return stop
    passing = [
        train
        for train in desk.book.trains.values()
        if train.watched_since is not None
        and not train.standing
        and "past building" not in train
        and ("parted" not in train or "confirmed" in train)
    ]
    if (passing or desk.tail_in_sight) and desk.panel.hand != "green":
        why = (
            "A train is coming by. Go out, give it the all-right signal, and see "
            "that its last vehicle has its mark."
        )
        return Advice(c.StepOut("green"), why)
    urgent = chain(
        emergencies.urgent(desk),
        neighbourly.urgent(desk),
        last_vehicle.steps(desk),
        reception.signals(desk),
        despatch.signals(desk),
    )
    if any(desk.now - (train.watched_since or 0) < _UNDISTURBED_SECONDS for train in passing):
        steps = urgent
    else:
        steps = chain(urgent, _routine(desk, alongside=bool(passing)))
    return next((step for step in steps if desk.can(step.command)), None)


def _routine(desk: Desk, *, alongside: bool) -> Steps:
    yield from answering.bells(desk)
    yield from answering.questions(desk)
    yield from neighbourly.steps(desk)
    yield from team_mates.steps(desk)
    yield from no_line_clear.messages(desk)
    yield from emergencies.routine(desk)
    yield from non_interlocked.steps(desk)
    yield from tidying.steps(desk)
    yield from reception.block_working(desk)
    yield from despatch.block_working(desk)
    yield from defects.reports(desk)
    yield from answering.registers(desk)
    if not alongside:
        yield from unsignalled.steps(desk)
        yield from special_moves.steps(desk)
        yield from defects.passing_trains(desk)
