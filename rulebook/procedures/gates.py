"""gate-normally-open and gate-normally-closed, from the station: no train without the gateman's number."""

from interlocking import commands as c
from interlocking import events as e
from interlocking import gear
from interlocking.layout import Section
from rulebook.marking import Marker, heard, on, said
from rulebook.moments import AuthorityGiven, Heard, LineClearGiven, LineClearObtained
from rulebook.procedures.facts import keep
from rulebook.zones import ZONES

_TEN_MINUTES_RUN_KM = 10  # our judgement


def unassured(m: Marker, section: Section, train: str) -> list[str]:
    for gate in m.station.gates:
        if gate.name in section.gates:
            m.in_play("gate-normally-open" if gate.normally_open else "gate-normally-closed")
    # With its telephone dead, a caution order takes the place of the gateman's number.
    in_touch = [gate for gate in section.gates if gear.phone(gate) not in m.facts.failures]
    return [gate for gate in in_touch if f"{gate} {train}" not in m.facts.gates_assured]


@on(said("close-gate"))
def _advised(m: Marker, message: c.Say) -> None:
    keep(m.facts.far_gates_advised, f"{message.to} {message.train}")
    if message.time is None and message.train in m.facts.trains:
        m.find("gate-expected-time", gate=message.to, train=message.train)


@on(heard("gate-closed"))
def _assured(m: Marker, call: Heard) -> None:
    keep(m.facts.gates_assured, f"{call.sender} {call.message.train}")


@on(said("may-open"), said("cancel-gate"))
def _released(m: Marker, message: c.Say) -> None:
    for assurance in list(m.facts.gates_assured):
        gate, number = assurance.split(" ")
        if gate != message.to or (message.topic == "cancel-gate" and number != message.train):
            continue
        m.facts.gates_assured.remove(assurance)
        if not any(gate in section.gates for section in m.layout.sections.values()):
            continue  # its own signals, or the station's, protect it
        train = m.facts.trains[number]
        ahead = m.layout.ahead[train.direction]
        if gate in ahead.gates:
            papers = any(form.signal == ahead.signal for form in train.forms)
            coming = train.despatched or papers or m.is_off(ahead.signal)
        else:
            rear = m.section(m.layout.rear[train.direction])
            coming = number in (rear.line_clear_for, rear.train)
        if coming and gate not in train.gates_cleared:
            m.find("gate-opened", gate=gate, train=number)


@on(LineClearGiven)
def _before_line_clear(m: Marker, given: LineClearGiven) -> None:
    for gate in unassured(m, given.section, given.train):
        m.find("gate-before-line-clear", train=given.train or "a train", gate=gate)


@on(AuthorityGiven)
def _before_despatch(m: Marker, given: AuthorityGiven) -> None:
    for gate in unassured(m, given.section, given.train):
        m.find("gate-before-despatch", train=given.train or "a train", gate=gate)


@on(e.HeadPassed)
def _the_train_that_went(m: Marker, event: e.HeadPassed) -> None:
    """The signal may have been taken OFF for one train and used by another."""
    if event.aspect in e.OFF_ASPECTS and m.layout.is_last_stop_signal(event.name):
        section = m.layout.ahead[m.facts.trains[event.train].direction]
        _before_despatch(m, AuthorityGiven(section, event.train))


@on(c.SetRoute)
def _before_the_starter(m: Marker, command: c.SetRoute) -> None:
    route = m.table.routes[command.route]
    if any(gate.control in route.controls for gate in m.station.gates):
        m.in_play("gate-interlocked-traffic")
    for section in m.layout.ahead.values():
        if route.kind == "main" and route.exit_signal == section.signal and not m.is_off(section.signal):
            for gate in section.gates:
                trains = m.trains_in_hand(section.direction)
                if all(gate in unassured(m, section, train.number) for train in trains):
                    m.find("gate-before-starter", signal=route.signal, gate=gate)


@on(said("advise-gates"))
def _far_gates_advised(m: Marker, message: c.Say) -> None:
    if message.pn is not None:
        keep(m.facts.far_gates_advised, f"{message.to} {message.train}")


@on(LineClearObtained)
def _far_gates(m: Marker, obtained: LineClearObtained) -> None:
    station = m.station.neighbour(obtained.section.neighbour)
    if ZONES[m.station.zone].gate_before_asking:
        for gate in unassured(m, obtained.section, obtained.train):
            m.find("gate-before-asking", train=obtained.train, gate=gate)
    if station.gates and f"{station.code} {obtained.train}" not in m.facts.far_gates_advised:
        m.find("far-gates", train=obtained.train, station=station.code, gates=" and ".join(station.gates))


@on(LineClearGiven, LineClearObtained)
def _gates_with_signals(m: Marker, moment: LineClearGiven | LineClearObtained) -> None:
    short = abs(m.station.neighbour(moment.section.neighbour).km - m.station.km) < _TEN_MINUTES_RUN_KM
    if short and moment.train and ZONES[m.station.zone].gate_before_asking:
        for gate in moment.section.signalled_gates:
            m.in_play("gate-interlocked-engineering")
            if f"{gate} {moment.train}" not in m.facts.far_gates_advised:
                m.find("advise-signalled-gate", train=moment.train, gate=gate)
