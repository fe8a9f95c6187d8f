"""Closing for trains and opening for the road, at each kind of gate."""

from interlocking import events as e
from interlocking.gateman_post import commands as g
from interlocking.gateman_post import events as ge
from rulebook.gateman_post import team
from rulebook.gateman_post.marker import (
    AT_ONCE,
    IN_GOOD_TIME,
    PAPERWORK,
    SIDES,
    GateMarker,
    GateTrainFacts,
    always,
    on,
)
from rulebook.procedures.conduct import accident_in_words

# Our judgement.
_FREE_REFUSALS = 5
_LOOK_LASTS = 90
_CROSSED_WITH_THE_CALL = 15  # an opening begun just as the telephone rang
_PROCEDURES = {
    "normally-closed": ("gate-normally-closed",),
    "normally-open": ("gate-normally-open",),
    "traffic": ("gate-interlocked-traffic", "st59-key-sequence"),
    "signalled": ("gate-interlocked-engineering",),
    "no-telephone": ("gate-no-telephone",),
}
_RED_BY_DAY = ("furled", "furled-swapped", "red-flag")
_RED_BY_NIGHT = ("white-lamp", "red-lamp")  # the lamp is tricolour


def begin(m: GateMarker) -> None:
    for procedure in _PROCEDURES[m.rules.kind]:
        m.in_play(procedure)
    if m.facts.night:
        m.due("lamps", IN_GOOD_TIME)


@on(g.GateLamps)
def _lamps(m: GateMarker, command: g.GateLamps) -> None:
    if command.on:
        m.met("lamps")
    elif m.facts.night:
        m.due("lamps", AT_ONCE)


@on(e.Accident)
def _accident(m: GateMarker, event: e.Accident) -> None:
    if m.facts.in_team and not team.caused(m, event):
        m.facts.cut_short = True
        return
    m.facts.accident = True
    m.breach("accident", what=accident_in_words(event))


@on(e.Refused)
def _refused(m: GateMarker, event: e.Refused) -> None:
    if event.post == m.facts.gate:
        m.facts.refusals += 1
        if m.facts.refusals > _FREE_REFUSALS:
            m.breach("trial-and-error", count=m.facts.refusals)


@on(g.GateAdvise)
def _advised(m: GateMarker, word: g.GateAdvise) -> None:
    facts = m.facts
    if word.word == "close" and word.side:
        train = facts.trains.setdefault(word.train, GateTrainFacts(word.side))
        facts.released = False
        if train.advised_at is None and not train.passed:
            train.advised_at = facts.now
            if m.rules.kind != "signalled" or m.out_of_order:
                m.due("slow-to-close", 2 * IN_GOOD_TIME, word.train, train=word.train)
        if facts.proved and not m.knows("key-closed"):
            assure(m)
    elif word.word == "cancelled":
        facts.trains.pop(word.train, None)
        m.met("slow-to-close", word.train)
    elif word.word == "may-open":
        facts.released, facts.in_doubt = True, []
        facts.leave = word.pn is not None or facts.in_team  # a missing number is not his fault
    elif word.word == "complete":
        facts.in_doubt = []


def assure(m: GateMarker, side: str = "") -> None:
    """He has given his word for the trains that he was told of."""
    for number, train in m.expected().items():
        if train.advised_at is not None and side in ("", train.side):
            if not train.assured:
                m.due("register", PAPERWORK, number, train=number)
            train.assured, m.facts.leave = True, False
            m.met("slow-to-close", number)


@on(ge.GateCalled)
def _called(m: GateMarker, call: ge.GateCalled) -> None:
    facts = m.facts
    if not call.answered:
        return
    if call.pn in facts.book:
        facts.book.remove(call.pn)
    elif call.pn is not None:
        m.breach("private-number", pn=call.pn)
    if call.report != "closed":
        return
    if not facts.secured:
        m.breach("number-before-locking")
    if call.pn is not None:
        facts.leave = False
        m.met("reclosing-number")
        assure(m)


@on(g.GateWrite)
def _written(m: GateMarker, command: g.GateWrite) -> None:
    if command.entry == "train":
        m.met("register")
        m.met("opening-entry")


@on(ge.GateTraffic)
def _traffic(m: GateMarker, event: ge.GateTraffic) -> None:
    m.facts.waiting = [*dict.fromkeys((*m.facts.waiting, event.side))] if event.side else []
    m.facts.road_served = m.facts.road_served or event.side is None


@on(ge.GateLooked)
def _looked(m: GateMarker, event: ge.GateLooked) -> None:
    m.facts.looked.pop(event.side, None)
    if not event.train:  # a look that showed a train is no ground for opening
        m.facts.looked[event.side] = event.at


@on(g.GateShow)
def _shown(m: GateMarker, command: g.GateShow) -> None:
    m.facts.hand = command.hand


def _goes_in(m: GateMarker, _: object) -> None:
    m.facts.hand = "none"


on(g.GatePhone)(_goes_in)
on(g.GateWrite)(_goes_in)


@on(g.GateBarrier)
def _barrier(m: GateMarker, command: g.GateBarrier) -> None:
    facts = m.facts
    if command.down:
        facts.raised = [side for side in facts.raised if side != command.side]
    elif command.side not in facts.raised:
        if not m.rules.coupled and not facts.raised and facts.waiting == [command.side]:
            m.breach("side-order")
        facts.raised.append(command.side)


@on(g.GateBanner)
def _banner(m: GateMarker, command: g.GateBanner) -> None:
    facts = m.facts
    was = command.side in facts.flagged
    facts.flagged = [side for side in facts.flagged if side != command.side]
    if command.what == ("lamp" if facts.night else "flag"):
        facts.flagged.append(command.side)
    elif was and not facts.barred:
        _needs_banners(m)


def _needs_banners(m: GateMarker) -> None:
    bare = [side for side in SIDES if side not in m.facts.flagged]
    if not bare or (m.rules.interlocked and not m.out_of_order):
        return
    if m.rules.interlocked or (m.rules.one_banner and len(bare) == 1):
        m.breach("banner-each-side", side=bare[0])
    else:
        m.breach("no-banner")


@on(ge.GateRoadChanged)
def _road(m: GateMarker, event: ge.GateRoadChanged) -> None:
    facts = m.facts
    opened = facts.barred and not event.barred
    if facts.secured and event.barred and not event.secured:
        for number, train in m.expected().items():
            if train.assured and not train.passing:
                m.breach("unlocked-for-train", train=number)
    facts.barred, facts.secured, facts.proved = event.barred, event.secured, event.proved
    if event.proved:
        assure(m)
    if opened and "smashed" in facts.said:
        facts.said.remove("smashed")  # no act of his
    elif opened:
        _opened(m)


def _binds(m: GateMarker, train: GateTrainFacts) -> bool:
    if train.assured or train.passing or (train.heard and not train.standing):
        return True
    # Elsewhere it is the exchange of numbers, or his own judgement of the time, that binds him.
    told = train.advised_at is not None and m.facts.now - train.advised_at > _CROSSED_WITH_THE_CALL
    return told and (m.rules.kind in ("normally-open", "traffic") or m.rules.leave_to_open)


def _opened(m: GateMarker) -> None:
    facts = m.facts
    for number, train in m.expected().items():
        if _binds(m, train):
            m.breach("opened-for-train", train=number)
    for number in facts.in_doubt:
        m.breach("opened-without-tail", train=number)
    if m.obstructed:
        m.breach("opened-obstructed")
    if m.knows("wire"):
        m.breach("wire-road-open")
    if facts.rolling:
        m.breach("rolling-opened")
    if m.is_due("signal-left-off"):
        m.breach("signal-left-off")
    _needs_banners(m)
    if m.cut_off and not m.rules.interlocked:
        for side in SIDES:
            if facts.now - facts.looked.get(side, -_LOOK_LASTS - 1) > _LOOK_LASTS:
                m.breach("opened-without-looking", side=side)
    elif m.rules.leave_to_open:
        if not facts.leave:
            m.breach("opened-without-leave")
        facts.leave = False
        m.due("reclosing-number", 2 * IN_GOOD_TIME)
    if m.rules.normally_closed and facts.hand not in (_RED_BY_NIGHT if facts.night else _RED_BY_DAY):
        m.breach("red-ready")
    if m.rules.logs_openings:
        m.due("opening-entry", PAPERWORK)


@always
def _road_users(m: GateMarker) -> None:
    facts = m.facts
    danger = m.obstructed or m.knows("wire") or facts.rolling or facts.in_doubt
    locked_in = bool(facts.awaits_station) if facts.in_team else facts.proved and not facts.released
    if facts.waiting and facts.barred and not (m.expected() or danger or locked_in or facts.away):
        m.due("road-kept-waiting", IN_GOOD_TIME)
    else:
        m.met("road-kept-waiting")
    if m.rules.normally_closed and not facts.secured and not facts.waiting:
        m.due("left-standing-open", AT_ONCE)
    else:
        m.met("left-standing-open")
