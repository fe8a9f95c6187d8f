"""A train that waits on a person at the gate or in the cab is not detained by the Station Master.

Only what such a person's post gives rise to marks a train as awaiting them, so an SM alone is graded as ever.
"""

from interlocking.gateman_post.commands import GateAdvise
from interlocking.gateman_post.events import GateCalled, GateRoadChanged
from interlocking.lp_post.commands import CabGivenRoad
from rulebook.marking import Marker, by_others, heard, on
from rulebook.moments import Heard
from rulebook.procedures.conduct import charge_detention, start_afresh
from rulebook.situation import TrainFacts


@on(by_others(GateAdvise))
def _asked_of_the_gateman(m: Marker, word: GateAdvise) -> None:
    """The wait so far is the SM's own."""
    train = m.facts.trains.get(word.train)
    if word.word != "close" or train is None or train.awaits_gateman:
        return
    train.awaits_gateman = True
    if train.waiting_since is not None:
        charge_detention(m, train)
        train.waiting_since = m.facts.now


@on(GateCalled, GateRoadChanged)
def _gateman_is_ready(m: Marker, event: GateCalled | GateRoadChanged) -> None:
    if isinstance(event, GateRoadChanged):
        ready = event.proved
    else:
        ready = event.answered and event.report == "closed" and event.pn is not None
        for direction in m.layout.rear if event.answered and event.report == "cleared" else ():
            start_afresh(m, direction)
    for train in m.facts.trains.values():
        if ready and train.awaits_gateman:
            train.awaits_gateman = False
            start_afresh(m, train.direction)


@on(by_others(CabGivenRoad))
def _road_given(m: Marker, given: CabGivenRoad) -> None:
    charge_detention(m, m.facts.trains[given.train])
    m.facts.trains[given.train].awaits_pilot = True


@on(heard("standing"), heard("ready"), heard("overran"))
def _needs_the_station(m: Marker, call: Heard) -> None:
    train = m.facts.trains[call.message.train]
    if call.message.topic != "overran" or m.trouble("overran", train.number):
        train.awaits_pilot = False


def kept_waiting(m: Marker, train: TrainFacts) -> bool:
    """Whether a person at the gate or in the cab is holding up this train, or one ahead of it."""
    obstructed = any(m.trouble("obstruction", gate.name) for gate in m.station.gates)
    return obstructed or any(
        other.direction == train.direction
        and not other.arrived
        and (other.awaits_gateman or other.awaits_pilot)
        for other in m.facts.trains.values()
    )
