"""Passing a defective signal: calling-on, piloting in, advance notice, Starter and last stop signal."""

from interlocking import commands as c
from interlocking import events as e
from interlocking import gear
from interlocking.layout import Section
from interlocking.station import STOP_SIGNALS
from rulebook.hindi import as_english
from rulebook.marking import IN_GOOD_TIME, Marker, announce, by_others, heard, on, said
from rulebook.moments import AuthorityGiven, Heard, LineClearGiven
from rulebook.procedures.checks import (
    check_destination,
    check_fields,
    check_line,
    check_road,
    road_faults,
    route_set_for,
    signals_named,
    way_past,
)
from rulebook.situation import TrainFacts
from rulebook.wording import spells
from rulebook.zones import ZONES

_PASS_AT_ON = "T/369(3b)"
_TICKETS = ("T/C 1425", "T/D 1425")
_WALK_AND_WAVE = 1200  # our judgement: time enough for a man to reach any signal


@on(e.Stopped, e.FailureShown)
def _held_by_a_failure(m: Marker, event: e.Stopped | e.FailureShown) -> None:
    failed = set(m.facts.failures)
    if isinstance(event, e.FailureShown):
        failed.add(m.post_of(event.gear))
    for train in m.facts.trains.values():
        last = m.layout.ahead[train.direction].signal
        # A train for a defective last stop signal is held at its Starter.
        signal = last if train.line and last in failed else train.signal
        authorised = signal == last and any(form.signal == last and form.signed for form in train.forms)
        if train.standing and signal in failed and not authorised:
            subject = f"{train.number} {signal}"
            m.owe(f"no-authority-{way_past(m, signal)}", subject, None, train=train.number, signal=signal)


@on(e.FormHanded)
def _handed(m: Marker, event: e.FormHanded) -> None:
    form = event.form
    if form.form not in (_PASS_AT_ON, *_TICKETS):
        return
    train = m.facts.trains[form.train]
    node = m.layout.signals.get(form.signal)
    ours = node and node.name == form.signal and node.heading == m.station.heading(train.direction)
    if node is None or not ours or node.kind not in STOP_SIGNALS:
        m.find(
            "authority-wrong", train=train.number, why=f"signal {form.signal or '(blank)'} is not on its road"
        )
        return
    if form.signal in train.signals_passed:
        return  # a restart after passing the signal
    check_fields(m, train, form)
    ahead = m.layout.ahead[train.direction]
    if not _unusable(m, form.signal, ahead):
        m.find("false-report", what=f"authorised {train.number} to pass signal {form.signal} at ON")
    right = _PASS_AT_ON
    if form.signal == ahead.signal:
        right = ZONES[m.station.zone].last_stop_authority[train.direction == "DN"]
        _last_stop_signal(m, train, form, ahead)
    else:
        _signal_over_points(m, train, form)
    if form.form != right:
        m.find("wrong-authority", train=train.number, form=form.form, signal=form.signal, right=right)


def _unusable(m: Marker, signal: str, ahead: Section) -> bool:
    failures = m.facts.failures
    if signal == ahead.signal and (m.section(ahead).ident or ahead.ib_signal in failures):
        return True
    over = (number for route in m.table.by_signal[signal] for number in route.all_points)
    return signal in failures or any(gear.points(number) in failures for number in over)


def _signal_over_points(m: Marker, train: TrainFacts, form: c.WriteForm) -> None:
    way = way_past(m, form.signal)
    m.in_play("defective-home-piloting-in" if way == "in" else "defective-starter")
    if train.signal != form.signal:
        m.find(
            "authority-wrong", train=train.number, why=f"the train was not standing at signal {form.signal}"
        )
        return
    check_road(m, train, form.signal)
    route = route_set_for(m, form.signal)
    line = train.line if way == "out" else route.line if route else form.line
    check_line(m, train, form, line)
    if route and not {number for number in route.points if number in m.facts.clamped} <= set(form.points):
        m.find("authority-incomplete", train=train.number, why="the numbers of the points clamped")
    if way == "out" and m.starter_too_soon(train.direction):
        m.find("starter-first", signal=form.signal)
    if form.signal not in m.facts.hand_signals:
        m.owe(f"hand-signal-{way}", form.signal, _WALK_AND_WAVE, train=train.number, signal=form.signal)


def _last_stop_signal(m: Marker, train: TrainFacts, form: c.WriteForm, section: Section) -> None:
    m.in_play("defective-last-stop-signal")
    facts = m.section(section)
    if form.signed:
        m.settle("no-authority-out", f"{train.number} {form.signal}")
    if facts.line_clear_for != train.number:
        why = f"you held no Line Clear for it from {section.neighbour}"
        m.find("road-not-ready-out", train=train.number, signal=form.signal, why=why)
        return
    announce(m, AuthorityGiven(section, train.number))
    if form.form in _TICKETS and gear.instrument(section.neighbour) in m.facts.failures:
        check_destination(m, train, form)
        if not form.reason.strip():  # GR 14.13(2)
            m.find("authority-incomplete", train=train.number, why="the reason for the ticket")
    if section.ib_signal in m.facts.failures:
        m.in_play("ib-signal-at-on")
    numbers = [("private number", facts.pn, form.pn, form.pn_words)]
    if form.form == _PASS_AT_ON:
        if facts.ident is None and not m.local("suspend-block"):
            return  # Line Clear stands on the instrument, and the form has no place for a number
        numbers.append(("identification number", facts.ident, form.ident, form.ident_words))
    for name, received, written, words in numbers:
        if received is None or written != received:
            m.find(
                "authority-wrong",
                train=train.number,
                why=f"it lacked the {name} given by {section.neighbour}",
            )
        elif not spells(words, received):
            m.find("authority-incomplete", train=train.number, why=f"the {name} in words")


@on(by_others(c.ShowHandSignal))
def _waved(m: Marker, command: c.ShowHandSignal) -> None:
    if command.hand == "green":
        m.settle(f"hand-signal-{way_past(m, command.signal)}", command.signal)


@on(LineClearGiven)
def _road_at_line_clear(m: Marker, given: LineClearGiven) -> None:
    train, home = m.facts.trains.get(given.train), given.section.signal
    if train is None:
        return
    if home not in m.facts.failures:
        train.road_ready_at_line_clear = True  # nothing was yet known to be wrong
        return
    faults = [key for key, _ in road_faults(m, home) if key != "trailing-points-not-clamped"]
    train.road_ready_at_line_clear = not faults and _overlap_ready(m, home)


def _overlap_ready(m: Marker, home: str) -> bool:
    """A train warned in rear need not stop at the Home, so it needs the adequate distance (GR 3.40(1))."""
    return any(
        all(m.facts.points[number] == lie for number, lie in {**route.points, **route.overlap}.items())
        and not any(track in m.facts.occupied for track in route.overlap_tracks)
        for route in m.table.by_signal[home]
    )


@on(e.HeadPassed)
def _passing(m: Marker, event: e.HeadPassed) -> None:
    if event.place not in STOP_SIGNALS:
        return
    train, signal = m.facts.trains[event.train], event.name
    way = way_past(m, signal)
    m.settle(f"no-authority-{way}", f"{train.number} {signal}")
    m.settle(f"hand-signal-{way}", signal)
    if m.layout.is_last_stop_signal(signal):
        _check_warned(m, train)
    elif event.aspect == "white":
        m.in_play("defective-home-calling-on")
    elif event.aspect not in e.OFF_ASPECTS and signal in m.facts.hand_signals:
        on_paper = any(signal.upper() in signals_named(form) for form in train.forms)
        obstructed = any(form.form == "T/509" for form in train.forms)
        check_road(m, train, signal, again=on_paper, obstructed=obstructed)
        if not on_paper:
            m.in_play("defective-home-advance-notice")
        by_telephone = m.trouble("telephoned", train.number)
        if not (on_paper or by_telephone or train.road_ready_at_line_clear):
            m.find("advance-notice-line-clear", train=train.number, signal=signal)


@on(heard("home-defective"))
def _home_ahead_defective(m: Marker, call: Heard) -> None:
    m.in_play("defective-home-advance-notice")
    section = m.section(m.layout.section_to(call.sender))
    section.defective_home, section.defective_home_line = call.message.gear, call.message.line
    section.past_warning = call.message.train
    m.owe("name-first-train", call.sender, IN_GOOD_TIME, station=call.sender)


@on(said("first-train-warned"))
def _named(m: Marker, message: c.Say) -> None:
    train = m.facts.trains.get(message.train)
    if train and m.layout.ahead[train.direction].neighbour == message.to:
        m.settle("name-first-train", message.to)


def _check_warned(m: Marker, train: TrainFacts) -> None:
    section = m.layout.ahead[train.direction]
    facts = m.section(section)
    if not facts.defective_home or train.number == facts.past_warning:
        return
    forms = [
        form
        for form in train.forms
        if (form.form, form.signal, form.signed) == ("T/369(1)", facts.defective_home, True)
        and facts.defective_home_line in ("", form.line)  # a team-mate may have named no line
    ]
    if not forms:
        m.find("warn-of-home-ahead", train=train.number, gear=facts.defective_home, station=section.neighbour)
    elif not any("home" in as_english(form.description) for form in forms):
        m.find("authority-incomplete", train=train.number, why="the signal's description")
