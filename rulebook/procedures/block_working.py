"""normal-reception and normal-despatch-double: Line Clear, bells and closing the section."""

from interlocking import commands as c
from interlocking import events as e
from interlocking import gear
from interlocking.layout import Section
from rulebook.marking import AT_ONCE, IN_GOOD_TIME, SOON, Marker, announce, heard, on, said
from rulebook.moments import (
    AuthorityGiven,
    BlockSignal,
    Heard,
    LineClearGiven,
    LineClearObtained,
    Proved,
    SectionClosed,
)
from rulebook.situation import TrainFacts

_ATTENTION_LASTS = 180  # our judgement


@on(heard("is-line-clear"), heard("is-line-clear-by-phone"))
def _offered(m: Marker, call: Heard) -> None:
    m.section(m.layout.section_from(call.sender)).offered = call.message.train


@on(said("is-line-clear"))
def _asked(m: Marker, message: c.Say) -> None:
    if m.is_neighbour(message.to):
        m.section(m.layout.section_to(message.to)).offered = message.train


@on(said("refuse"))
def _refused(m: Marker, message: c.Say) -> None:
    m.settle("acknowledge-bell", f"{message.to} 2")


@on(e.TrainEntered)
def _enquiry_overtaken(m: Marker, event: e.TrainEntered) -> None:
    """Otherwise the answer to the next train's enquiry would cover for this one."""
    station = m.layout.rear[event.direction].neighbour
    if m.owes("acknowledge-bell", f"{station} 2"):
        m.settle("acknowledge-bell", f"{station} 2")
        m.find("acknowledge-bell", station=station, code="2")


@on(e.InstrumentChanged)
def _instrument(m: Marker, event: e.InstrumentChanged) -> None:
    section = m.layout.sections[event.section]
    facts = m.section(section)
    before, facts.position = facts.position, event.position
    if event.position == "line-clear" and section.inward:
        announce(m, LineClearGiven(section, facts.offered))
    elif event.position == "line-closed":
        facts.line_clear_for = ""
        if section.inward and before == "train-on-line":
            m.settle("train-out", f"{facts.train} instrument")
            announce(m, SectionClosed(section))


@on(said("line-clear"))
def _line_clear_by_telephone(m: Marker, message: c.Say) -> None:
    if not m.is_neighbour(message.to) or message.pn is None:
        return
    section = m.layout.section_from(message.to)
    facts = m.section(section)
    if facts.line_clear_for == message.train:
        return  # only repeating by word what the instrument already shows
    m.in_play("block-instrument-failure")
    if message.ident not in m.facts.identification_numbers:
        m.find("identification-number", train=message.train)
    failed = gear.instrument(message.to) in m.facts.failures
    if facts.position == "line-closed" and section.name not in m.facts.occupied and not failed:
        m.find(
            "false-report",
            what=f"gave Line Clear for {message.train} by telephone in place of the instrument",
        )
    announce(m, LineClearGiven(section, message.train))


@on(LineClearGiven)
def _conditions_for_line_clear(m: Marker, given: LineClearGiven) -> None:
    m.in_play("normal-reception")
    section, station = given.section, given.section.neighbour
    last = m.last_train(section)
    if last and not last.proved and last.number not in m.facts.missing_marks:
        key = "line-clear-too-soon-at-hut" if m.station.block_class == "C" else "line-clear-too-soon"
        m.find(key, station=station, train=last.number)
    post = m.layout.signals[section.signal].place
    for signal in (post.name, post.calling_on):
        if m.station.block_class == "B" and m.is_off(signal):
            m.find("line-clear-signal-off", station=station, signal=signal)
    if m.station.block_class == "A" and not _road_set(m, section):
        m.find("line-clear-road-not-set", train=given.train or "a train")
    if given.train not in m.facts.trains:
        m.find("false-report", what=f"gave {station} a Line Clear that it had not asked for")
        return
    m.section(section).line_clear_for = given.train
    m.facts.trains[given.train].let_in = True
    announce(m, BlockSignal(station, "line-clear-given", given.train))


def _road_set(m: Marker, section: Section) -> bool:
    return any(
        all(m.facts.points[number] == lie for number, lie in route.points.items())
        and not any(track in m.facts.occupied for track in route.tracks)
        for route in m.table.by_signal[section.signal]
    )


@on(e.TokenMoved)
def _token(m: Marker, event: e.TokenMoved) -> None:
    section = m.layout.sections[event.section]
    if section.inward and event.place == "surrendered":
        m.owe("token-in", section.name, SOON, train=m.section(section).train)
    elif event.place == "instrument":
        m.settle("token-in", section.name)


@on(heard("line-clear"))
def _obtained(m: Marker, call: Heard) -> None:
    section, message = m.layout.section_to(call.sender), call.message
    facts = m.section(section)
    facts.line_clear_for, facts.pn, facts.ident = message.train, message.pn, message.ident
    announce(m, LineClearObtained(section, message.train))
    announce(m, BlockSignal(call.sender, "line-clear-obtained", message.train))


@on(e.AspectChanged)
def _last_stop_signal_off(m: Marker, event: e.AspectChanged) -> None:
    for section in m.layout.ahead.values():
        if event.signal in (section.signal, section.ib_signal) and m.is_off(event.signal):
            announce(m, AuthorityGiven(section, m.section(section).line_clear_for))


@on(e.Bell)
def _bell(m: Marker, bell: e.Bell) -> None:
    ours = bell.sender == m.station.code
    station = bell.receiver if ours else bell.sender
    rear, ahead = m.layout.section_from(station), m.layout.section_to(station)
    if bell.code == "1":
        m.section(ahead).attention_at = bell.at
    if ours and bell.acknowledges:
        m.settle("acknowledge-bell", f"{station} {bell.code}")
    elif ours:
        _rung(m, bell, rear, ahead)
    elif not bell.acknowledges:
        # An enquiry is answered only when Line Clear can be given, which may rightly take long.
        within = None if bell.code == "2" else AT_ONCE
        m.owe("acknowledge-bell", f"{station} {bell.code}", within, station=station, code=bell.code)
    # Bells 2, 3 and 4 mean one thing from the end that first rang them, and another from the other end.
    first_ours = ours != bell.acknowledges
    entry, section = {
        ("3", True): ("entering-sent", ahead),
        ("3", False): ("entering-received", rear),
        ("4", True): ("out-sent", rear),
        ("4", False): ("out-received", ahead),
    }.get((bell.code, first_ours), ("", rear))
    if entry and m.section(section).train:
        announce(m, BlockSignal(station, entry, m.section(section).train))


def _rung(m: Marker, bell: e.Bell, rear: Section, ahead: Section) -> None:
    if bell.code == "2":
        attention = m.section(ahead).attention_at
        if attention is None or bell.at - attention > _ATTENTION_LASTS:
            m.find("call-attention", station=bell.receiver)
    elif bell.code == "3":
        _reported_entering(m, ahead)
    elif bell.code == "4":
        _reported_out(m, rear)
    elif bell.code in ("6", "6-4", "6-5") and m.troubled("runaway", "obstruction"):
        return
    elif bell.code not in ("1", "5", "6-1", "6-2", "6-3") and not m.facts.missing_marks:
        m.find("false-report", what=f"rang {bell.code} to {bell.receiver}")


@on(said("train-entering"))
def _entering_by_telephone(m: Marker, message: c.Say) -> None:
    if m.is_neighbour(message.to):
        section = m.layout.section_to(message.to)
        _reported_entering(m, section)
        announce(m, BlockSignal(message.to, "entering-sent", m.section(section).train))


@on(said("train-out"))
def _out_by_telephone(m: Marker, message: c.Say) -> None:
    if m.is_neighbour(message.to):
        section = m.layout.section_from(message.to)
        _reported_out(m, section)
        announce(m, BlockSignal(message.to, "out-sent", m.section(section).train))


@on(e.HeadPassed)
def _went_in(m: Marker, event: e.HeadPassed) -> None:
    if section := m.enters_block(event):
        m.in_play("normal-despatch-single" if section.twin else "normal-despatch-double")
        if (m.local("train-entering") or not section.counted) and not m.cut_off(section.neighbour):
            m.owe("train-entering", event.train, SOON, train=event.train, station=section.neighbour)


def _reported_entering(m: Marker, section: Section) -> None:
    train = m.last_train(section)
    if train is None or train.arrived:
        if train is None or not m.owes("train-entering", train.number):
            m.find("false-report", what=f"told {section.neighbour} that a train had entered the section")
    if train is not None:
        m.settle("train-entering", train.number)


def _reported_out(m: Marker, section: Section) -> None:
    train = m.last_train(section)
    if train is None:
        m.find("false-report", what=f"told {section.neighbour} that a train was out of the section")
        return
    train.closed_behind = True
    m.settle("train-out", train.number)
    announce(m, SectionClosed(section))


@on(SectionClosed)
def _closed(m: Marker, closed: SectionClosed) -> None:
    train = m.last_train(closed.section)
    if train and not train.proved and train.number not in m.facts.missing_marks:
        m.find("close-without-proof", train=train.number, station=closed.section.neighbour)


@on(e.TrackChanged)
def _counted_out(m: Marker, event: e.TrackChanged) -> None:
    section = m.layout.sections.get(event.track)
    train = m.last_train(section) if section and section.inward else None
    if train and not event.occupied:
        train.counted_out = True
        prove(m, train)


@on(e.TailPassed)
def _past_the_limit(m: Marker, event: e.TailPassed) -> None:
    train = m.facts.trains[event.train]
    if event.place == "limit" and train.mark_seen:
        prove(m, train)


@on(heard("complete"), heard("section-cleared"))
def _told_complete(m: Marker, call: Heard) -> None:
    prove(m, m.facts.trains[call.message.train])


def prove(m: Marker, train: TrainFacts) -> None:
    train.proved = True
    announce(m, Proved(m.layout.rear[train.direction], train.number))


@on(Proved)
def _close_the_section(m: Marker, proved: Proved) -> None:
    train, section = m.facts.trains[proved.train], proved.section
    case = m.facts.missing_marks.get(train.number)
    if (case and not case.resolved) or m.section(section).train != train.number:
        return  # holding the section for a doubtful train is never a fault
    if m.cut_off(section.neighbour) or section.instrument == "automatic":
        return
    particulars = {"train": train.number, "station": section.neighbour}
    # GR 14.05, note 2, waives the bell where an axle counter proves the section.
    if not train.closed_behind and (m.local("train-out") or not train.counted_out):
        m.owe("train-out", train.number, IN_GOOD_TIME, **particulars)
    if (
        (train.counted_out or not section.counted)
        and m.section(section).position != "line-closed"
        and not m.section(section).line_clear_for
        and gear.instrument(section.neighbour) not in m.facts.failures
        and not m.trouble("single-line", section.neighbour)
    ):
        m.owe("train-out", f"{train.number} instrument", IN_GOOD_TIME, **particulars)


@on(c.ResetCounter)
def _reset(m: Marker, command: c.ResetCounter) -> None:
    section = m.layout.sections.get(command.section)
    if section is None:
        return  # a track in the yard, which the equipment will not reset unverified
    train = m.last_train(section)
    m.settle("reset-counter", section.name)
    certified = train and m.facts.dealings and m.facts.dealings.certified == train.number
    if train and not (train.proved if section.inward else train.arrived or certified):
        m.find("reset-without-proof", section=section.name)
