"""train-without-lv-indicator: watching the tail, and all that follows when its mark is missing."""

from interlocking import commands as c
from interlocking import events as e
from interlocking import gear
from interlocking.layout import Section
from interlocking.office import TAIL_IN_SIGHT_SECONDS
from interlocking.station import opposite
from rulebook.marking import AT_ONCE, IN_GOOD_TIME, SOON, Marker, announce, heard, on, said
from rulebook.moments import BlockSignal, Heard, LineClearGiven, Proved, SectionClosed
from rulebook.procedures.block_working import prove
from rulebook.procedures.facts import keep
from rulebook.procedures.fog import THICK_WEATHER_METRES
from rulebook.situation import MissingMark, TrainFacts

_TOO_LATE_TO_HOLD = 60  # our judgement: a train this near the last stop signal counts as already in
_KM_TOLERANCE = 1.5  # the section's own limits lie about this far from the two station buildings


def is_proper(mark: c.TailMark, weather: c.SetWeather) -> bool:
    """GR 4.16(1)."""
    if weather.night or weather.visibility < THICK_WEATHER_METRES:
        return mark == "flashing-lamp"
    return mark != "none"


@on(e.TailPassed)
def _tail_goes_by(m: Marker, event: e.TailPassed) -> None:
    if event.place == "building" and m.facts.away_until <= event.at and not m.trouble("parted", event.train):
        key = "watch-train" if is_proper(event.tail, m.facts.weather) else "missed-no-mark"
        m.owe(key, event.train, TAIL_IN_SIGHT_SECONDS, train=event.train)
        if key == "missed-no-mark":
            m.in_play("train-without-lv-indicator")


@on(e.TailSeen)
def _tail_seen(m: Marker, event: e.TailSeen) -> None:
    train = m.facts.trains[event.train]
    m.settle("watch-train", train.number)
    m.settle("missed-no-mark", train.number)
    if is_proper(event.tail, m.facts.weather):
        train.mark_seen = True
        if "limit" in train.cleared and not train.proved:
            prove(m, train)
        return
    if m.trouble("parted", train.number):
        return
    case = m.facts.missing_marks[train.number] = MissingMark(train.number, event.at)
    m.settle("train-out", train.number)
    m.settle("train-out", f"{train.number} instrument")
    m.owe(
        "advise-ahead",
        train.number,
        AT_ONCE,
        train=train.number,
        station=m.layout.ahead[train.direction].neighbour,
    )
    m.owe("no-mark-to-control", train.number, SOON, train=train.number)
    _owe_precautions(m, case)


@on(heard("no-tail-mark"))
def _told_by_a_gateman(m: Marker, call: Heard) -> None:
    """An SM who missed it is no longer making a false report by acting on it."""
    number = call.message.train
    if number not in m.facts.missing_marks:
        m.facts.missing_marks[number] = MissingMark(number, m.facts.now)


def _adjacent(m: Marker, case: MissingMark) -> Section:
    return m.layout.ahead[opposite(m.facts.trains[case.train].direction)]


def _owe_precautions(m: Marker, case: MissingMark) -> None:
    """Most are waived once a working axle counter shows the section clear (SR 4.17.2, note)."""
    train = m.facts.trains[case.train]
    rear, ahead = m.layout.rear[train.direction].neighbour, m.layout.ahead[train.direction].neighbour
    for key, station in (("no-mark-bell", ahead), ("divided-bell", rear), ("rear-to-caution", rear)):
        if key == "rear-to-caution" and _adjacent(m, case).twin:
            continue  # a single line has no adjacent line
        # The note leaves six pause two standing. GR 4.17(3) alone is met by a telephone call.
        if train.proved and not (key == "no-mark-bell" and m.under_own_subsidiary_rules()):
            m.settle(key, train.number)
        elif key not in case.done:
            m.owe(key, train.number, SOON, train=train.number, station=station)
    other = m.last_train(_adjacent(m, case))
    if train.proved:
        m.settle("stop-adjacent", train.number)
    if (
        other
        and not _adjacent(m, case).twin
        and not other.arrived
        and not _cautioned(m, other)
        and "stop-adjacent" not in case.done
    ):
        key = "adjacent-though-clear" if train.proved else "stop-adjacent"
        m.owe(key, train.number, AT_ONCE, train=train.number, other=other.number)


@on(Proved)
def _proved(m: Marker, proved: Proved) -> None:
    case = m.facts.missing_marks.get(proved.train)
    if case and not case.resolved and m.facts.trains[proved.train].counted_out:
        _owe_precautions(m, case)


@on(e.TrainArrived)
def _out_of_harms_way(m: Marker, event: e.TrainArrived) -> None:
    """A train that was all but through the section cannot be stopped in it."""
    for case in m.facts.missing_marks.values():
        if m.section(_adjacent(m, case)).train == event.train:
            m.settle("stop-adjacent", case.train)
            m.settle("adjacent-though-clear", case.train)


def _done(m: Marker, case: MissingMark, *keys: str) -> None:
    for key in keys:
        keep(case.done, key)
        m.settle(key, case.train)


def _case(m: Marker, station: str, *, ahead: bool) -> MissingMark | None:
    """The latest doubtful train that is going to, or has come from, this neighbour."""
    sides = m.layout.ahead if ahead else m.layout.rear
    for case in reversed(m.facts.missing_marks.values()):
        if sides[m.facts.trains[case.train].direction].neighbour == station:
            return case
    return None


@on(e.Bell)
def _danger_bell(m: Marker, bell: e.Bell) -> None:
    if bell.sender != m.station.code or bell.acknowledges or bell.code not in ("6-1", "6-2", "6-3"):
        return
    case = _case(m, bell.receiver, ahead=bell.code != "6-3")
    if case is None:
        if bell.code == "6-1" and m.troubled("unsafe-seen"):
            return
        m.find("false-report", what=f"rang {bell.code} to {bell.receiver}")
    elif bell.code == "6-1":
        _done(m, case, "advise-ahead")
    else:
        _done(m, case, *(("advise-ahead", "no-mark-bell") if bell.code == "6-2" else ("divided-bell",)))
        entry = "no-tail-mark" if bell.code == "6-2" else "train-divided"
        announce(m, BlockSignal(bell.receiver, entry, case.train))


@on(said("no-tail-mark"), said("train-divided"), said("caution-trains"))
def _danger_message(m: Marker, message: c.Say) -> None:
    case = m.facts.missing_marks.get(message.train)
    if case is None:
        if message.topic == "caution-trains" and m.troubled("unsafe-seen", "unsafe-advised", "overdue"):
            return
        if m.facts.dealings and m.facts.dealings.found_complete.get(message.train) is False:
            return
        m.find("false-report", what=f"reported {message.train or 'a train'} as passing without its mark")
    elif message.to == c.CONTROL:
        _done(m, case, "no-mark-to-control")
    elif message.topic == "caution-trains":
        if case is _case(m, message.to, ahead=False):
            _done(m, case, "rear-to-caution")
    elif case is _case(m, message.to, ahead=True):
        _done(m, case, "advise-ahead")
    if case and m.is_neighbour(message.to) and message.topic != "caution-trains":
        announce(m, BlockSignal(message.to, message.topic, case.train, optional=True))


@on(said("no-tail-mark"), said("train-divided"))
def _in_place_of_a_dead_bell(m: Marker, message: c.Say) -> None:
    case, ahead = m.facts.missing_marks.get(message.train), message.topic == "no-tail-mark"
    if case and gear.instrument(message.to) in m.facts.dead and case is _case(m, message.to, ahead=ahead):
        _done(m, case, "no-mark-bell" if ahead else "divided-bell")


@on(said("stop-train"), said("power-off"))
def _stop_the_other_train(m: Marker, message: c.Say) -> None:
    if not m.facts.missing_marks and not m.troubled(
        "unsafe-seen", "unsafe-advised", "obstruction", "overdue"
    ):
        m.find("false-report", what=f"had {message.train or 'a train'} stopped in the section")
    for case in m.facts.missing_marks.values():
        section = _adjacent(m, case)
        other = m.last_train(section)
        if other is None or other.number != message.train:
            continue
        if message.to == c.TRACTION or (
            message.to in section.gates and message.to not in other.gates_reached
        ):
            _done(m, case, "stop-adjacent", "adjacent-though-clear")


def _cautioned(m: Marker, train: TrainFacts) -> bool:
    section = m.layout.ahead[train.direction]
    return any(form.form == "T/409" and covers(m, form, section) for form in train.forms)


def covers(m: Marker, form: c.WriteForm, section: Section) -> bool:
    """A caution order counts if it points the Loco Pilot to the right place, by name or by kilometre."""
    far = m.station.neighbour(section.neighbour)
    if form.km_from is not None and form.km_to is not None:
        written, right = sorted((form.km_from, form.km_to)), sorted((m.station.km, far.km))
        return written[0] <= right[0] + _KM_TOLERANCE and written[1] >= right[1] - _KM_TOLERANCE
    return far.name.lower() in form.station.lower() or far.code in form.station.upper()


@on(e.FormHanded)
def _caution_order(m: Marker, event: e.FormHanded) -> None:
    form = event.form
    if form.form != "T/409":
        return
    m.in_play("caution-order")
    far = m.station.neighbour(m.layout.ahead[m.facts.trains[form.train].direction].neighbour)
    present = {
        "the next station's name in full": far.name.lower() in form.station.lower(),
        "the kilometres": form.km_from is not None and form.km_to is not None,
        "the speed": form.speed is not None,
        "the reason": bool(form.reason.strip()),
        "your signature": form.signed,
    }
    if lacking := [what for what, there in present.items() if not there]:
        m.find("caution-order-incomplete", train=form.train, why=", ".join(lacking))


@on(e.HeadPassed)
def _enters_the_adjacent_line(m: Marker, event: e.HeadPassed) -> None:
    other = m.facts.trains[event.train]
    entering = bool(event.aspect) and m.layout.is_last_stop_signal(event.name)
    # Past its Starter with a clear road it is as good as sent, whatever news comes in the next minute.
    signalled_away = event.place == "starter" and m.is_off(m.layout.ahead[other.direction].signal)
    if not (entering or signalled_away):
        return
    for case in m.facts.missing_marks.values():
        train = m.facts.trains[case.train]
        if (
            case.resolved
            or _adjacent(m, case).twin
            or train.direction == other.direction
            or _cautioned(m, other)
        ):
            continue
        overran = event.aspect not in e.OFF_ASPECTS and not other.forms
        if event.at - case.since <= _TOO_LATE_TO_HOLD or overran:
            if entering:
                keep(case.done, "stop-adjacent", False)
                _owe_precautions(m, case)
        elif f"sent {other.number}" not in case.done:
            keep(case.done, f"sent {other.number}")
            key = "adjacent-though-clear" if train.proved else "caution-adjacent"
            m.find(key, train=train.number, other=other.number)


@on(SectionClosed, LineClearGiven)
def _section_given_up(m: Marker, moment: SectionClosed | LineClearGiven) -> None:
    train = m.last_train(moment.section)
    case = m.facts.missing_marks.get(train.number) if train else None
    if train is None or case is None or case.resolved:
        return
    if not train.proved:
        m.find("withhold-closing", train=train.number, station=moment.section.neighbour)
    elif "closed" not in case.done:
        m.find("withhold-closing-though-clear", train=train.number, station=moment.section.neighbour)
    keep(case.done, "closed")


@on(heard("complete"), heard("section-cleared"))
def _resolved(m: Marker, call: Heard) -> None:
    case = m.facts.missing_marks.get(call.message.train)
    if case is None or case.resolved:
        return
    case.resolved = True
    prove(m, m.facts.trains[case.train])
    if call.message.topic == "complete" and m.is_neighbour(call.sender):
        m.owe("confirm-complete", case.train, IN_GOOD_TIME, train=case.train, station=call.sender)


@on(said("acknowledge"))
def _numbers_exchanged(m: Marker, message: c.Say) -> None:
    case = _case(m, message.to, ahead=True)
    if case and message.pn is not None:
        m.settle("confirm-complete", case.train)
