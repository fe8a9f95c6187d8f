"""What several troubles have in common: holding trains, caution orders, and papers in place of Line Clear."""

from interlocking import commands as c
from interlocking import events as e
from interlocking.layout import Section
from rulebook.marking import (
    Marker,
    announce,
    on,
)
from rulebook.moments import AuthorityGiven, LineClearGiven
from rulebook.procedures.checks import check_destination, check_fields, signals_named
from rulebook.procedures.conduct import start_afresh
from rulebook.procedures.fog import THICK_WEATHER_METRES
from rulebook.procedures.last_vehicle import covers
from rulebook.situation import Precaution, TrainFacts

_TOO_LATE_TO_HOLD = 60  # our judgement, as for a missing mark
_KM_SLACK = 0.05
_KM_BEYOND_THE_SECTION = 2  # our judgement: an order that reaches farther names no place


def require(m: Marker, duty: str, section: Section, subject: str, *, caution: bool = False) -> Precaution:
    precaution = Precaution(duty, section.name, subject, m.facts.now, caution)
    m.facts.precautions.append(precaution)
    return precaution


def lift(m: Marker, duty: str, subject: str) -> bool:
    lifted = [each for each in m.facts.precautions if (each.duty, each.subject) == (duty, subject)]
    for each in lifted:
        m.facts.precautions.remove(each)
        start_afresh(m, m.layout.sections[each.section].direction)
    return bool(lifted)


def _meets(m: Marker, form: c.WriteForm, precaution: Precaution) -> bool:
    if precaution.speed is not None and (form.speed is None or form.speed > precaution.speed):
        return False
    if precaution.km_from is None or precaution.km_to is None:
        return covers(m, form, m.layout.sections[precaution.section])
    if precaution.speed is None and precaution.subject.lower() in form.reason.lower():
        return True  # a gate is as well named as placed
    if form.km_from is None or form.km_to is None:
        return False
    low, high = sorted((form.km_from, form.km_to))
    far = m.station.neighbour(m.layout.sections[precaution.section].neighbour)
    first, last = sorted((m.station.km, far.km))
    if low < first - _KM_BEYOND_THE_SECTION or high > last + _KM_BEYOND_THE_SECTION:
        return False
    return low <= precaution.km_from + _KM_SLACK and high >= precaution.km_to - _KM_SLACK


@on(e.HeadPassed)
def _leaves(m: Marker, event: e.HeadPassed) -> None:
    if not (event.aspect and m.facts.precautions and m.layout.is_last_stop_signal(event.name)):
        return
    train = m.facts.trains[event.train]
    orders = [form for form in train.forms if form.form == "T/409"]
    for each in m.facts.precautions:
        if each.section == m.layout.ahead[train.direction].name and event.at - each.since > _TOO_LATE_TO_HOLD:
            if not (each.caution and any(_meets(m, form, each) for form in orders)):
                m.find(each.duty, train=train.number, subject=each.subject)


@on(LineClearGiven)
def _let_in(m: Marker, given: LineClearGiven) -> None:
    for each in m.facts.precautions:
        if each.section == given.section.name:
            m.find(each.duty, train=given.train or "a train", subject=each.subject)


def slow_speed(m: Marker) -> int:
    """SR 6.02.4(6.1) and 6.02.6(1)(iii). Barithengarh's rules go by the view alone, night or day."""
    weather = m.facts.weather
    by_night = weather.night and not m.local("relief-cleared")
    return 10 if by_night or weather.visibility < THICK_WEATHER_METRES else 15


def check_paper(m: Marker, train: TrainFacts, form: c.WriteForm, most_speed: int | None) -> None:
    """What every authority to go without Line Clear must show."""
    section = m.layout.ahead[train.direction]
    # T/D 912 may begin its list at the Starter.
    if form.signal not in (
        section.signal,
        train.signal or None,
    ) or section.signal.upper() not in signals_named(form):
        m.find("authority-wrong", train=train.number, why=f"it did not name signal {section.signal}")
        return
    check_fields(m, train, form)
    check_destination(m, train, form)
    if most_speed and not (form.speed and form.speed <= most_speed):
        m.find("authority-wrong", train=train.number, why=f"it did not limit the speed to {most_speed} km/h")
    announce(m, AuthorityGiven(section, train.number))
