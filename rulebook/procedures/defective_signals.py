"""defective-signal-general and disconnection-reconnection: reporting failed gear and taking it back."""

from interlocking import commands as c
from interlocking import events as e
from interlocking.gear import instrument, phone
from interlocking.gear import points as points_gear
from rulebook.marking import IN_GOOD_TIME, Marker, heard, on, said
from rulebook.moments import Heard, LineClearGiven, Proved
from rulebook.procedures.facts import keep
from rulebook.situation import Failure


def owe_reports(m: Marker, gear: str) -> None:
    m.owe("report-to-maintainer", gear, IN_GOOD_TIME, gear=gear)
    if phone(c.CONTROL) not in m.facts.dead:
        m.owe("report-to-control", gear, IN_GOOD_TIME, gear=gear)
    m.owe("failure-entry", f"{gear} failed", 2 * IN_GOOD_TIME, gear=gear, entry="failed")


@on(e.FailureShown)
def _failure_shown(m: Marker, event: e.FailureShown) -> None:
    if event.gear in m.layout.sections:
        # Until the train is known to be complete, a red counter may only be telling the truth.
        section = m.layout.sections[event.gear]
        m.section(section).miscounted = True
        train = m.last_train(section)
        if train is None or train.proved:
            _counter_has_failed(m, Proved(section, ""))
        return
    gear = m.post_of(event.gear)
    if gear in m.facts.failures:
        return
    if gear in m.layout.signals:
        m.in_play("defective-signal-general")
        if event.fault in ("dark", "flickering"):
            m.in_play("signal-blank-or-flickering")
    points = m.table.routes[event.route].points if event.route else ()
    m.facts.failures[gear] = Failure(
        event.fault, event.at, [p for p in points if p not in m.station.keyed_points]
    )
    if not gear.startswith(points_gear("")):  # those may only have a stone in them
        owe_reports(m, gear)
    if gear not in m.layout.signals:
        return
    post = m.layout.signals[gear].place
    for section in m.layout.sections.values():
        if section.signal == gear and section.inward and not post.calling_on:
            m.owe("advise-rear", gear, IN_GOOD_TIME, gear=gear, station=section.neighbour)
        elif section.signal == gear and not section.inward:
            m.owe("suspend-block", section.neighbour, IN_GOOD_TIME, gear=gear, station=section.neighbour)


@on(Proved)
def _counter_has_failed(m: Marker, proved: Proved) -> None:
    name = proved.section.name
    if m.section(proved.section).miscounted and name not in m.facts.failures:
        m.facts.failures[name] = Failure("miscount", m.facts.now)
        m.owe("reset-counter", name, 2 * IN_GOOD_TIME, section=name)
        for key in ("report-to-maintainer", "report-to-control"):
            if f"{key} {name}" not in m.facts.reported_early:
                m.owe(key, name, IN_GOOD_TIME, gear=name)
        if f"failed {name}" not in m.facts.reported_early:
            m.owe("failure-entry", f"{name} failed", 2 * IN_GOOD_TIME, gear=name, entry="failed")


@on(e.TrackChanged)
def _counter_recovered(m: Marker, event: e.TrackChanged) -> None:
    if event.track in m.facts.sections and not event.occupied:
        m.facts.sections[event.track].miscounted = False
        m.facts.failures.pop(event.track, None)
        m.settle("reset-counter", event.track)


@on(said("defective"))
def _reported(m: Marker, message: c.Say) -> None:
    gear = m.post_of(message.gear)
    key = {c.MAINTAINER: "report-to-maintainer", c.CONTROL: "report-to-control"}.get(
        message.to, "advise-rear"
    )
    failure = m.facts.failures.get(gear)
    if failure is None:
        if gear in m.facts.sections and gear in m.facts.occupied:
            keep(m.facts.reported_early, f"{key} {gear}")
        else:
            m.find("false-report", what=f"reported {message.gear or 'gear'} as defective")
        return
    unseen = [number for number in failure.points if m.facts.inspected_at.get(number, -1) < failure.since]
    if unseen and not failure.told:
        m.find("inspect-before-declaring", gear=gear, points=", ".join(unseen))
    keep(failure.told, message.to)
    in_rear = any(
        s.signal == m.table.repeats.get(gear, gear) and s.neighbour == message.to
        for s in m.layout.rear.values()
    )
    if key != "advise-rear" or in_rear:
        m.settle(key, gear)


@on(said("suspend-block"))
def _suspended(m: Marker, message: c.Say) -> None:
    if not m.is_neighbour(message.to) or message.pn is None:
        return
    section = m.layout.section_to(message.to)
    m.settle("suspend-block", message.to)
    if failure := m.facts.failures.get(section.signal) or m.facts.failures.get(instrument(message.to)):
        keep(failure.told, message.to)
    elif not (
        m.trouble("automatic", message.to) or any(each.miscounted for each in m.facts.sections.values())
    ):
        m.find("false-report", what=f"suspended block working with {message.to}")


@on(c.Enter)
def _failure_register(m: Marker, entry: c.Enter) -> None:
    if entry.register == "failure" and entry.time is not None:
        gear = m.post_of(entry.gear)
        m.settle("failure-entry", f"{gear} {entry.entry}")
        if gear in m.facts.sections and gear in m.facts.occupied:
            keep(m.facts.reported_early, f"{entry.entry} {gear}")


@on(LineClearGiven)
def _unlit_home(m: Marker, given: LineClearGiven) -> None:
    signal = given.section.signal
    failure = m.facts.failures.get(signal)
    if failure is None or failure.fault not in ("dark", "flickering"):
        return
    # With no calling-on below it, the Loco Pilot's only warning comes from the station in rear.
    calling_on = m.layout.signals[signal].place.calling_on
    if not (failure.told if calling_on else given.section.neighbour in failure.told):
        m.find("line-clear-signal-dark", station=given.section.neighbour, signal=signal)


@on(heard("disconnection"), heard("reconnection"))
def _notice(m: Marker, call: Heard) -> None:
    m.in_play("disconnection-reconnection")
    notice, gear = call.message.topic, call.message.gear
    m.owe("sign-notice", f"{notice} {gear}", IN_GOOD_TIME, notice=notice, gear=gear)
    if failure := m.facts.failures.get(gear):
        failure.tested, failure.offered_back = False, notice == "reconnection"


@on(said("sign-disconnection"))
def _signed_out(m: Marker, message: c.Say) -> None:
    m.settle("sign-notice", f"disconnection {m.post_of(message.gear)}")


@on(heard("test-passed"), heard("test-failed"))
def _tested(m: Marker, call: Heard) -> None:
    if failure := m.facts.failures.get(call.message.gear):
        failure.tested = call.message.topic == "test-passed"
        if not failure.tested:
            m.settle("sign-notice", f"reconnection {call.message.gear}")


@on(said("sign-reconnection"))
def _signed_back(m: Marker, message: c.Say) -> None:
    gear = m.post_of(message.gear)
    failure = m.facts.failures.get(gear)
    if failure is None or not failure.offered_back:
        return
    if not failure.tested:
        m.find("joint-test", gear=gear)
    del m.facts.failures[gear]
    m.settle("sign-notice", f"reconnection {gear}")
    m.owe("failure-entry", f"{gear} rectified", 2 * IN_GOOD_TIME, gear=gear, entry="rectified")
    for party in failure.told:
        if party != c.MAINTAINER:
            m.owe("tell-restored", f"{party} {gear}", IN_GOOD_TIME, party=party, gear=gear)


@on(said("restored"))
def _told_restored(m: Marker, message: c.Say) -> None:
    gear = m.post_of(message.gear)
    if gear in m.facts.failures and gear in m.layout.signals:
        m.find("false-report", what=f"reported {gear} as working again")
    m.settle("tell-restored", f"{message.to} {gear}")


@on(e.AspectChanged)
def _used_too_soon(m: Marker, event: e.AspectChanged) -> None:
    failure = m.facts.failures.get(event.signal)
    if failure and failure.fault != "stuck-off" and not failure.tested and m.is_off(event.signal):
        if event.signal in m.table.repeats:
            return  # a Distant is worked by the signal ahead of it
        m.find("used-before-reconnection", gear=event.signal)
