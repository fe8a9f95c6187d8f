"""gate-telephone-failure, gate-barrier-failure and gate-obstruction, from the station."""

from interlocking import commands as c
from interlocking import events as e
from interlocking import gear
from interlocking.kilometres import gate_km
from interlocking.layout import Section
from rulebook.marking import (
    IN_GOOD_TIME,
    SOON,
    Marker,
    by_others,
    heard,
    on,
    said,
)
from rulebook.moments import Heard
from rulebook.procedures.facts import keep
from rulebook.procedures.precautions import lift, require
from rulebook.situation import Failure

_GATE_KM = 0.5  # our judgement: how near the gate a caution order's kilometres must come


def _sections(m: Marker, gate: str) -> list[Section]:
    return [section for section in m.layout.sections.values() if gate in section.gates]


def _failed(m: Marker, gate: str, name: str) -> None:
    if name in m.facts.failures:
        return
    m.facts.failures[name] = Failure("failed", m.facts.now)
    m.owe("report-to-maintainer", name, IN_GOOD_TIME, gear=name)
    km = gate_km(m.station, m.layout, gate)
    for section in _sections(m, gate):
        if section.inward:
            require(m, "gate-caution-far-end", section, gate)
        else:
            order = require(m, "gate-caution", section, gate, caution=True)
            # Crossed over, so that any stretch which comes this near the gate covers it.
            order.km_from, order.km_to = km + _GATE_KM, km - _GATE_KM


@on(by_others(c.SetFault))
def _telephone(m: Marker, command: c.SetFault) -> None:
    for gate in m.station.gates:
        if command.on and command.gear == gear.phone(gate.name) and _sections(m, gate.name):
            m.in_play("gate-telephone-failure")
            m.begin_trouble("gate-phone", gate.name)
            _failed(m, gate.name, command.gear)


@on(heard("barrier-failed"))
def _barrier(m: Marker, call: Heard) -> None:
    if _sections(m, call.sender):
        m.in_play("gate-barrier-failure")
        _failed(m, call.sender, gear.barrier(call.sender))


@on(said("caution-for-gate"))
def _far_end_told(m: Marker, message: c.Say) -> None:
    failures = m.facts.failures
    gates = [
        gate
        for gate in m.layout.section_from(message.to).gates
        if gear.phone(gate) in failures or gear.barrier(gate) in failures
    ]
    if not gates:
        m.no_cause(message)
    for gate in gates if message.pn is not None else ():
        lift(m, "gate-caution-far-end", gate)


@on(said("word-to-gateman"))
def _word_sent(m: Marker, message: c.Say) -> None:
    if not m.troubled("gate-phone"):
        m.no_cause(message)
    for gate in m.troubled("gate-phone"):
        keep(m.facts.troubles[f"gate-phone {gate}"].done, message.to)


@on(e.HeadPassed)
def _first_train(m: Marker, event: e.HeadPassed) -> None:
    trouble, train = m.trouble("gate-phone", event.name), m.facts.trains[event.train]
    if trouble and event.place == "gate" and train.despatched and "reached" not in trouble.done:
        keep(trouble.done, "reached")
        if c.loco_pilot(train.number) not in trouble.done:
            m.find("word-to-gateman", gate=event.name)


@on(said("sign-reconnection"))
def _repaired(m: Marker, _: c.Say) -> None:
    for gate in (each.name for each in m.station.gates):
        if not {gear.phone(gate), gear.barrier(gate)} & set(m.facts.failures):
            lift(m, "gate-caution", gate)
            lift(m, "gate-caution-far-end", gate)
            if trouble := m.trouble("gate-phone", gate):
                trouble.over = True


@on(heard("line-obstructed"))
def _obstructed(m: Marker, call: Heard) -> None:
    m.in_play("gate-obstruction")
    m.begin_trouble("obstruction", call.sender)
    for section in _sections(m, call.sender):
        require(m, "gate-obstructed", section, call.sender)
        m.owe("gate-obstructed-far-end", section.neighbour, SOON, station=section.neighbour, gate=call.sender)


@on(said("hold-trains"))
def _held(m: Marker, message: c.Say) -> None:
    if not m.troubled("obstruction", "unsafe-seen", "unsafe-advised", "runaway"):
        m.no_cause(message)
    if message.pn is not None:
        m.settle("gate-obstructed-far-end", message.to)


@on(heard("line-unobstructed"))
def _cleared(m: Marker, call: Heard) -> None:
    if trouble := m.trouble("obstruction", call.sender):
        trouble.over = True
        lift(m, "gate-obstructed", call.sender)
