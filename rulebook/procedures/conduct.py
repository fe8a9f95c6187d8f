"""The turn of duty as a whole: accidents, trains left unworked, detention, and working by trial and error."""

from interlocking import events as e
from interlocking.commands import Say
from interlocking.refusals import Reason
from rulebook.marking import SOON, Marker, heard, on, said
from rulebook.moments import Ended, Heard, LineClearGiven, Proved
from rulebook.procedures.fog import THICK_WEATHER_METRES
from rulebook.situation import TrainFacts

# Our judgement, both.
_ABNORMAL_ALLOWANCE = 45 * 60
_FREE_REFUSALS = 5
ACCIDENTS: dict[e.AccidentKind, str] = {
    "collision": "Train {train} was in a collision at {where}.",
    "derailment": "Train {train} was derailed at {where}.",
    "points-moved-under-train": "Train {train} was derailed when {where} moved under it.",
    "open-gate": "Train {train} ran over {where} while it was open to the road.",
}


def accident_in_words(accident: e.Accident) -> str:
    return ACCIDENTS[accident.kind].format(train=accident.train, where=accident.where)


@on(e.Accident)
def _accident(m: Marker, event: e.Accident) -> None:
    m.facts.accident = True
    m.find("accident", what=accident_in_words(event))


@on(Ended)
def _unworked(m: Marker, _: Ended) -> None:
    for train in m.facts.trains.values():
        if not train.despatched and train.number not in m.facts.excused:
            m.find("train-not-worked", train=train.number)


@on(e.Refused)
def _refused(m: Marker, event: e.Refused) -> None:
    if event.post == m.station.code and event.refusal.reason != Reason.AWAY:
        m.facts.refusals += 1
        if m.facts.refusals > _FREE_REFUSALS:
            m.find("trial-and-error", count=m.facts.refusals)


def _abnormal(m: Marker) -> bool:
    facts = m.facts
    return (
        bool(facts.failures)
        or any(not trouble.over for trouble in facts.troubles.values())
        or any(precaution.since <= facts.now for precaution in facts.precautions)
        or facts.weather.visibility < THICK_WEATHER_METRES
        or any(not case.resolved for case in facts.missing_marks.values())
        or any(section.defective_home or section.miscounted for section in facts.sections.values())
    )


@on(heard("is-line-clear"), heard("is-line-clear-by-phone"), heard("standing"), heard("ready"))
def _waiting(m: Marker, call: Heard) -> None:
    train = m.facts.trains[call.message.train]
    if train.waiting_since is None:
        train.waiting_since, train.abnormal_wait = m.facts.now, _abnormal(m)


@on(e.FailureShown, e.TailSeen, e.Stopped)
def _something_wrong(m: Marker, event: e.Event) -> None:
    for train in m.facts.trains.values():
        train.abnormal_wait = train.abnormal_wait or _abnormal(m) or isinstance(event, e.FailureShown)


def start_afresh(m: Marker, direction: str) -> None:
    """Until now, trains in this direction were waiting on something beyond the SM's power."""
    for train in m.facts.trains.values():
        if train.direction == direction and train.waiting_since is not None:
            train.waiting_since = m.facts.now


@on(Proved)
def _section_in_rear_free(m: Marker, proved: Proved) -> None:
    start_afresh(m, proved.section.direction)


@on(e.InstrumentChanged)
def _section_ahead_free(m: Marker, event: e.InstrumentChanged) -> None:
    section = m.layout.sections[event.section]
    if section.twin and event.position == "line-closed":
        start_afresh(m, m.layout.sections[section.twin].direction)
    if (section.twin or not section.inward) and event.position == "line-closed":
        start_afresh(m, section.direction)


@on(heard("wait"), heard("line-clear"))
def _kept_by_the_station_ahead(m: Marker, call: Heard) -> None:
    section = m.layout.section_to(call.sender)
    if m.section(section).told_to_wait:
        start_afresh(m, section.direction)
    m.section(section).told_to_wait = call.message.topic == "wait"


@on(LineClearGiven, e.Started)
def _wait_over(m: Marker, moment: LineClearGiven | e.Started) -> None:
    if train := m.facts.trains.get(moment.train):
        charge_detention(m, train)
        if isinstance(moment, e.Started):
            start_afresh(m, train.direction)


@on(e.RouteReleased)
def _road_free(m: Marker, event: e.RouteReleased) -> None:
    """Where both directions share a line, one train's route and overlap keep the other waiting."""
    route = m.table.routes[event.route]
    heading = m.layout.nodes[route.entry].heading
    for direction, section in m.layout.rear.items():
        opposed = any(
            other.name in route.locks for other in m.table.by_signal[section.signal] if other.kind == "main"
        )
        if opposed and m.station.heading(direction) != heading:
            start_afresh(m, direction)


def charge_detention(m: Marker, train: TrainFacts) -> None:
    if train.waiting_since is None:
        return
    allowance = _ABNORMAL_ALLOWANCE if train.abnormal_wait or _abnormal(m) else SOON
    minutes = (m.facts.now - train.waiting_since - allowance) // 60
    train.waiting_since = None
    if minutes > 0:
        m.find("detention", marks=minutes, train=train.number, minutes=minutes)


@on(said("shunt-forward"), said("set-back"), said("block-back"), said("block-forward"))
def _no_shunting_is_due(m: Marker, message: Say) -> None:
    m.find("false-report", what=f"called on {message.to} for a shunt")
