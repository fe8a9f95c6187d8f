"""A train that waits on a person at the gate or in the cab is not detained by the Station Master.

Only what such a person's post gives rise to marks a train as awaiting them, so an SM alone is graded as ever.
"""

from interlocking import events as e
from interlocking.commands import Say, loco_pilot
from interlocking.gateman_post.commands import GateAdvise
from interlocking.gateman_post.events import GateCalled, GateRoadChanged
from interlocking.lp_post.commands import CabGivenRoad
from interlocking.lp_post.events import CabHanded
from rulebook.marking import Marker, announce, by_others, heard, on, said
from rulebook.moments import Ended, Heard
from rulebook.procedures.conduct import charge_detention, start_afresh
from rulebook.situation import TrainFacts

_AT_THE_STATION = ("home", "starter", "advanced")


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
            m.settle("gate-obstructed-far-end", m.layout.rear[direction].neighbour)  # too late to matter
    for train in m.facts.trains.values():
        if ready and train.awaits_gateman:
            train.awaits_gateman = False
            start_afresh(m, train.direction)


@on(Ended)
def _enquiry_could_not_be_answered(m: Marker, _: Ended) -> None:
    for train in m.facts.trains.values():
        if train.awaits_gateman and not train.let_in:
            m.settle("acknowledge-bell", f"{m.layout.rear[train.direction].neighbour} 2")


@on(by_others(CabGivenRoad))
def _road_given(m: Marker, given: CabGivenRoad) -> None:
    train = m.facts.trains[given.train]
    charge_detention(m, train)
    train.awaits_pilot = train.driven_by_person = True


def _authorised(m: Marker, number: str, *signals: str) -> None:
    if (train := m.facts.trains.get(number)) and train.driven_by_person:
        train.may_pass += signals


@on(CabHanded)
def _on_paper(m: Marker, handed: CabHanded) -> None:
    _authorised(m, handed.paper.train, *handed.paper.signals)


@on(said("pass-home"), said("pass-ib"))
def _by_telephone(m: Marker, message: Say) -> None:
    _authorised(m, message.to.removeprefix(loco_pilot("")), message.gear)


def _is_restarted(m: Marker, train: TrainFacts) -> bool:
    """On the SM's paper, and from short of the running lines, so that its road can be judged."""
    home = m.layout.rear[train.direction].signal
    lines = (route.line for route in m.table.by_signal[home] if route.line)
    run_in = any(track in m.facts.occupied for line in lines for track in m.layout.berths[line])
    return home in train.may_pass and not run_in


def train_moves(m: Marker, event: e.HeadPassed | e.TailPassed | e.Started) -> None:
    """Notes the movement. Nothing is held against the SM for one that a person made without authority."""
    facts, train = m.facts, m.facts.trains.get(event.train)
    if train and train.driven_by_person and isinstance(event, e.HeadPassed):
        at_on = event.place in _AT_THE_STATION and event.aspect not in (None, *e.OFF_ASPECTS)
        train.ran_away = train.ran_away or (at_on and event.name not in train.may_pass)
    elif train and train.ran_away and isinstance(event, e.Started):
        train.ran_away = not (m.trouble("overran", train.number) and _is_restarted(m, train))
    if train is None or not train.ran_away:
        announce(m, event)
        return
    found, owed = len(facts.findings), list(facts.owed)
    announce(m, event)
    del facts.findings[found:]
    facts.owed = [each for each in facts.owed if each in owed]


@on(heard("standing"), heard("ready"), heard("overran"))
def _needs_the_station(m: Marker, call: Heard) -> None:
    train = m.facts.trains[call.message.train]
    # Only past a Home is the restart of a train graded.
    train.awaits_pilot = call.message.topic == "overran" and not m.trouble("overran", train.number)


def kept_waiting(m: Marker, train: TrainFacts) -> bool:
    """Whether a person at the gate or in the cab is holding up this train, or one ahead of it."""
    obstructed = any(m.trouble("obstruction", gate.name) for gate in m.station.gates)
    return obstructed or any(
        other.direction == train.direction
        and not other.arrived
        and (other.awaits_gateman or other.awaits_pilot or other.ran_away)
        for other in m.facts.trains.values()
    )
