"""Block working with a neighbouring SM who is a team-mate. None of this acts in solo practice."""

from collections.abc import Callable
from functools import wraps
from typing import Any

from interlocking import commands as c
from interlocking import events as e
from interlocking import gear
from interlocking.layout import Section
from rulebook.marking import IN_GOOD_TIME, Hook, Marker, announce, heard, on, said
from rulebook.moments import BlockSignal, Heard, LineClearGiven, LineClearObtained
from rulebook.procedures.conduct import start_afresh
from rulebook.procedures.facts import keep
from rulebook.procedures.precautions import lift, require
from rulebook.situation import Dealings, SectionFacts, TrainFacts

_TO_PUT_SIGNALS_BACK = 60  # our judgement
BLOCKED = "team-sent-though-blocked"


def _party(moment: Any) -> set[str]:
    if isinstance(moment, e.Bell):
        return {moment.sender, moment.receiver}
    return {moment.sender} if isinstance(moment, Heard) else {moment.to}


def with_mate(*triggers: object) -> Callable[[Callable[[Marker, Dealings, Any], None]], Hook]:
    """As `on`, but only in a team; and for a bell or a message, only one exchanged with the team-mate."""

    def register(hook: Callable[[Marker, Dealings, Any], None]) -> Hook:
        @wraps(hook)
        def in_a_team(m: Marker, moment: Any) -> None:
            mate = m.facts.dealings
            if mate and (not isinstance(moment, e.Bell | Heard | c.Say) or mate.station in _party(moment)):
                hook(m, mate, moment)

        return on(*triggers)(in_a_team)

    return register


def lines_of(m: Marker, mate: Dealings) -> tuple[Section, Section]:
    return m.layout.section_from(mate.station), m.layout.section_to(mate.station)


def _coming(m: Marker, mate: Dealings) -> TrainFacts | None:
    """The train that a bell from the station in rear is about. It may be rung before the train enters."""
    inward = m.section(lines_of(m, mate)[0])
    return m.facts.trains.get(inward.line_clear_for or inward.train)


@with_mate(e.Bell)
def _bell(m: Marker, mate: Dealings, bell: e.Bell) -> None:
    ours = bell.sender == m.station.code
    if bell.code == "1":
        mate.calling = ours and not bell.acknowledges
        if not bell.acknowledges and not ours:
            mate.called_since = mate.called_since or bell.at
        elif ours and not m.section(lines_of(m, mate)[0]).offered:
            mate.called_since = None
    elif ours:
        mate.prompted = mate.prompted and bell.code != "2"
    elif bell.acknowledges:
        return
    elif bell.code == "2":
        mate.enquired = True
    elif bell.code == "3" and (train := _coming(m, mate)):
        announce(m, BlockSignal(mate.station, "entering-received", train.number, optional=True))
    elif bell.code == "4":
        mate.unreported = False
        _all_clear(m, mate)
    elif bell.code == "5":
        _withdrawn(m, mate)
        _all_clear(m, mate)
    elif bell.code == "6":
        require(m, BLOCKED, lines_of(m, mate)[1], mate.station)
    elif bell.code in ("6-1", "6-2") and (train := _coming(m, mate)):
        _doubted(m, train, reported=bell.code == "6-2")


@with_mate(heard("is-line-clear"))
def _called(m: Marker, mate: Dealings, _: Heard) -> None:
    mate.called_since = mate.called_since or m.facts.now


@with_mate(said("wait"), said("which-train"), said("no-such-train"))
def _enquiry_answered(m: Marker, mate: Dealings, _: c.Say) -> None:
    m.settle("acknowledge-bell", f"{mate.station} 2")


def by_telephone(m: Marker, mate: Dealings) -> bool:
    section = lines_of(m, mate)[0]
    failed = gear.instrument(mate.station) in m.facts.failures or section.name in m.facts.failures
    return failed or mate.suspended or section.instrument == "block-panel"


@with_mate(e.FailureShown)
def _bell_dead(m: Marker, mate: Dealings, event: e.FailureShown) -> None:
    for owed in [owed for owed in m.facts.owed if owed.duty == "acknowledge-bell"]:
        if event.gear == gear.instrument(owed.particulars["station"]):
            m.settle(owed.duty, owed.subject)


@with_mate(heard("ring-the-code"))
def _prompted(m: Marker, mate: Dealings, _: Heard) -> None:
    mate.prompted = not by_telephone(m, mate) and not m.owes("acknowledge-bell", f"{mate.station} 2")


@with_mate(heard("train-out"))
def _reported_out(m: Marker, mate: Dealings, _: Heard) -> None:
    mate.unreported = False


@with_mate(heard("reset-counter"))
def _certified(m: Marker, mate: Dealings, call: Heard) -> None:
    mate.certified = call.message.train


@with_mate(heard("line-clear"))
def _numbered(m: Marker, mate: Dealings, call: Heard) -> None:
    keep(mate.numbers, f"{call.message.train} {call.message.pn}")


@with_mate(heard("suspend-block"), heard("restored"))
def _suspended(m: Marker, mate: Dealings, call: Heard) -> None:
    mate.suspended = call.message.topic == "suspend-block"


@with_mate(heard("restored"))
def _home_restored(m: Marker, mate: Dealings, call: Heard) -> None:
    outward = m.section(lines_of(m, mate)[1])
    if call.message.gear == outward.defective_home:
        outward.defective_home = ""
        m.settle("name-first-train", mate.station)


@with_mate(heard("cancel-line-clear"))
def _cancelled(m: Marker, mate: Dealings, call: Heard) -> None:
    outward = m.section(lines_of(m, mate)[1])
    if outward.line_clear_for == call.message.train:
        outward.line_clear_for = ""
    elif m.facts.trains[call.message.train].direction == lines_of(m, mate)[0].direction:
        _withdrawn(m, mate)


def _withdrawn(m: Marker, mate: Dealings) -> None:
    inward = m.section(lines_of(m, mate)[0])
    if train := m.facts.trains.get(inward.offered):
        train.waiting_since = None
    inward.offered, mate.called_since, mate.enquired = "", None, False
    m.settle("acknowledge-bell", f"{mate.station} 2")


@with_mate(e.InstrumentChanged)
def _instrument(m: Marker, mate: Dealings, event: e.InstrumentChanged) -> None:
    """A person need not add a word to what the instrument shows."""
    section = lines_of(m, mate)[1]
    facts = m.section(section)
    if event.section != section.name:
        return
    if event.position == "line-closed":
        mate.unreported = False
    elif event.position == "line-clear" and facts.offered and facts.line_clear_for != facts.offered:
        facts.line_clear_for, facts.pn, facts.ident = facts.offered, None, None
        announce(m, LineClearObtained(section, facts.offered))
        announce(m, BlockSignal(mate.station, "line-clear-obtained", facts.offered))


@with_mate(LineClearObtained)
def _obtained(m: Marker, mate: Dealings, obtained: LineClearObtained) -> None:
    if obtained.section.neighbour == mate.station:
        mate.calling = mate.prompted = mate.unreported = False


def holds_line_clear(outward: SectionFacts) -> str:
    """For which train. While the instrument works, words alone do not give it."""
    return outward.line_clear_for if outward.position == "line-clear" or outward.ident is not None else ""


@with_mate(LineClearGiven)
def _given(m: Marker, mate: Dealings, given: LineClearGiven) -> None:
    if given.section.neighbour != mate.station:
        return
    mate.called_since, mate.enquired = None, False
    outward = m.section(lines_of(m, mate)[1])
    ours = holds_line_clear(outward) or (outward.train if mate.unreported else "")
    if given.section.twin and ours:
        m.find("team-line-clear-opposed", station=mate.station, train=ours)


@with_mate(heard("hold-trains"), heard("obstruction-removed"))
def _held(m: Marker, mate: Dealings, call: Heard) -> None:
    if call.message.topic == "hold-trains":
        require(m, BLOCKED, lines_of(m, mate)[1], mate.station)
    else:
        _all_clear(m, mate)


def _all_clear(m: Marker, mate: Dealings) -> None:
    """No vehicles run away between two team-mates, so that alarm too ends only on their word."""
    lift(m, BLOCKED, mate.station)
    lift(m, "runaway-line-clear", mate.station)
    if trouble := m.trouble("runaway", mate.station):
        trouble.over = True
        m.settle("runaway-unchecked", mate.station)
        m.settle("runaway-to-control", mate.station)


def _doubted(m: Marker, train: TrainFacts, *, reported: bool) -> None:
    """Word that comes when the train is already at the Distant may be too late to act on."""
    if "distant" not in train.passed:
        m.in_play("train-without-lv-indicator" if reported else "stop-and-examine")
        trouble = m.trouble("doubted", train.number) or m.begin_trouble("doubted", train.number)
        keep(trouble.done, "to report", reported or "to report" in trouble.done)


@with_mate(heard("stop-and-examine"), heard("mark-missing"))
def _told_to_stop(m: Marker, mate: Dealings, call: Heard) -> None:
    _doubted(m, m.facts.trains[call.message.train], reported=call.message.topic == "mark-missing")


@on(heard("complete"), heard("incomplete"), heard("examined"))
def _examined(m: Marker, call: Heard) -> None:
    mate, number = m.facts.dealings, call.message.train
    if mate is None or call.sender == mate.station or number not in m.facts.trains:
        return
    if call.message.topic != "examined":
        mate.found_complete[number] = call.message.topic == "complete" and mate.found_complete.get(
            number, True
        )
    trouble = m.trouble("doubted", number)
    if trouble and not (call.message.topic == "examined" and "to report" in trouble.done):
        trouble.over = True
        start_afresh(m, m.facts.trains[number].direction)
        if "to report" in trouble.done:
            m.owe("team-report-doubtful", number, IN_GOOD_TIME, train=number, station=mate.station)


@with_mate(said("complete"), said("incomplete"))
def _reported(m: Marker, mate: Dealings, message: c.Say) -> None:
    train = m.facts.trains.get(message.train)
    if train is None:
        m.no_cause(message)
        return
    found = mate.found_complete.get(train.number)
    if message.topic == "incomplete" and found is not False and train.number not in m.facts.missing_marks:
        m.no_cause(message)
    elif message.topic == "complete" and not (train.mark_seen if found is None else found):
        m.find("team-complete-unproved", station=mate.station, train=train.number)
    m.settle("team-report-doubtful", train.number)


@with_mate(said("hot-axle"), said("unsafe-gear"))
def _advised(m: Marker, mate: Dealings, message: c.Say) -> None:
    if m.trouble("unsafe-seen", message.train):
        m.settle("unsafe-stop", message.train)
    elif f"unsafe-seen {message.train}" not in m.facts.troubles:
        m.no_cause(message)


@with_mate(e.HeadPassed)
def _leaves(m: Marker, mate: Dealings, event: e.HeadPassed) -> None:
    late = m.trouble("doubted", event.train)
    if late and event.place == "distant" and event.at - late.since < _TO_PUT_SIGNALS_BACK:
        late.over = True
    section = m.enters_block(event)
    if section is None or event.aspect == "white":
        return
    mate.unreported = mate.unreported or section.neighbour == mate.station
    if trouble := m.trouble("doubted", event.train):
        trouble.over = True
        m.find("team-stop-doubtful", train=event.train, station=mate.station)


@on(heard("overran"))
def _stands_on_its_route(m: Marker, call: Heard) -> None:
    if m.facts.dealings:
        m.settle("restore-signal", call.message.gear)


@with_mate(e.TrainEntered)
def _came(m: Marker, mate: Dealings, event: e.TrainEntered) -> None:
    if event.direction == lines_of(m, mate)[0].direction:
        note_arrival(m, event.train, event.at)


def note_arrival(m: Marker, train: str, now: int) -> None:
    """From now on this train is ours to work."""
    if m.facts.dealings:
        m.facts.dealings.came[train] = now
