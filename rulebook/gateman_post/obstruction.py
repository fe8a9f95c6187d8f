"""An obstruction and its protection, fallen overhead equipment, and vehicles rolling down."""

from itertools import pairwise

from interlocking import events as e
from interlocking.gateman_post import commands as g
from interlocking.gateman_post import events as ge
from interlocking.gateman_post.lodge import OBSTRUCTIONS
from interlocking.station import Direction
from rulebook.gateman_post.marker import (
    AT_ONCE,
    IN_GOOD_TIME,
    SIDES,
    GateMarker,
    GateSideFacts,
    always,
    on,
)

# SR App II 1.5(5), on broad gauge.
_INTERMEDIATE = 600
_OUTER = 1200
_APART = 10
_OUTER_DETONATORS = 3
_CALLS = 2
# Our judgement.
_PACED_OUT = 50  # how far from 600 m will do
_AT_THE_GATE = 50
_SET_OUT = 6 * 60
_BOTH_SIDES = 60 * 60
_IMMEDIATELY = 90
_TRAIN_COMING = 45
_VEHICLES = ("lorry", "smash")
_OWED_WHILE_IT_LASTS = ("obstruction-banners", "signals-to-on", "not-removed", "slow-to-protect")


@on(ge.GateTroubleSeen)
def _seen(m: GateMarker, event: ge.GateTroubleSeen) -> None:
    facts, what = m.facts, event.what
    if what in ("wire", "mast"):
        m.in_play("gate-ohe-down")
        m.due("wire-road-open", _IMMEDIATELY)
        m.due("wire-no-warning", AT_ONCE)
    if what == "wire":
        facts.troubles.append(what)
        m.report_due("wire-not-reported", "wire-down", "obstruction")
    if what not in OBSTRUCTIONS:
        return
    facts.troubles.append(what)
    m.in_play("gate-obstruction")
    facts.sides, facts.first_side, facts.unanswered = {side: GateSideFacts() for side in SIDES}, None, 0
    m.report_due("obstruction-not-reported", "obstruction", "vehicle")
    m.due("signals-to-on", _IMMEDIATELY)
    m.due("slow-to-protect", _SET_OUT)
    for side in SIDES:
        m.due("obstruction-banners", AT_ONCE, side, side=side)
        m.due("not-protected", _BOTH_SIDES, side, side=side)
    if what == "cart":
        m.due("not-removed", AT_ONCE)
    elif what == "mast":
        facts.true_reports.append("wire-down")
    elif what in _VEHICLES and not m.cut_off:
        m.due("particulars", _BOTH_SIDES + 2 * IN_GOOD_TIME)
    if what == "smash":
        facts.troubles.append("barrier")
        facts.true_reports.append("barrier-failed")
        facts.said += ["smashed"] * facts.barred


@always
def _as_things_stand(m: GateMarker) -> None:
    facts = m.facts
    for side in facts.flagged:
        m.met("obstruction-banners", side)
    if not facts.pulled and not facts.proved:
        m.met("signals-to-on")
    if facts.barred:
        m.met("wire-road-open")
        m.met("rolling-close-first")
    if m.showing_red:
        m.met("train-came-early", "red")
    if m.obstructed:
        m.met("slow-to-close")
        m.met("reclosing-number")


@on(g.GateBanner)
def _flagged(m: GateMarker, command: g.GateBanner) -> None:
    facts, side = m.facts, command.side
    if not m.obstructed:
        return
    first = m.side_due_first()
    if side not in facts.flagged:
        m.due("obstruction-banners", _IMMEDIATELY, side, side=side)
    elif first and first not in facts.flagged:
        m.breach("obstruction-banner-order", side=first)


@on(ge.GateCalled)
def _called(m: GateMarker, call: ge.GateCalled) -> None:
    facts, report = m.facts, call.report
    if facts.rolling and not facts.barred:
        m.breach("rolling-close-first")
    if report == "rolling":
        m.met("rolling-not-reported")
    if report in ("wire-down", "obstruction"):
        m.met("wire-not-reported")
    if report == "obstruction" or (report == "wire-down" and m.knows("mast")):
        facts.unanswered += not call.answered
        if call.answered:
            m.met("obstruction-not-reported")
            if not facts.pulled:  # the station's signals are the Station Master's to put back
                m.met("signals-to-on")
            facts.said.append("trains held")
        elif facts.unanswered == _CALLS and m.obstructed:
            m.met("obstruction-not-reported")
            m.due("obstruction-not-reported", _BOTH_SIDES + IN_GOOD_TIME)
    if not call.answered:
        return
    if (report == "cleared" and (m.obstructed or m.knows("wire"))) or (
        report == "closed" and m.obstructed and m.expected()
    ):
        m.breach("assured-obstructed")
    elif report == "cleared":
        m.met("clear-not-reported")
        m.met("obstruction-not-reported")
    elif report == "vehicle":
        m.met("particulars")


@on(g.GateAlarm)
def _warned_people(m: GateMarker, _: g.GateAlarm) -> None:
    m.met("wire-no-warning")


@on(ge.GateWillNotMove)
def _touched(m: GateMarker, event: ge.GateWillNotMove) -> None:
    if event.live:
        m.breach("wire-touched")


@on(ge.GateTroubleOver)
def _over(m: GateMarker, event: ge.GateTroubleOver) -> None:
    facts = m.facts
    facts.troubles = [each for each in facts.troubles if each != event.what]
    if event.what == "wire":
        facts.true_reports.append("cleared")
    if m.obstructed or not facts.sides:
        return
    facts.true_reports.append("cleared")
    for duty in _OWED_WHILE_IT_LASTS:
        m.met(duty)
    if event.what == "cart":  # removed at once, as GR 16.07 asks: the rest never arises
        m.met("obstruction-not-reported")
        m.met("not-protected")
    for side in SIDES:
        if m.is_due("not-protected", side):
            m.breach("not-protected", side=side)
    m.met("not-protected")
    if "trains held" in facts.said and not m.cut_off:
        m.due("clear-not-reported", IN_GOOD_TIME)
    facts.said, facts.sides = [each for each in facts.said if each != "trains held"], {}


@on(g.GateWalk)
def _sets_out(m: GateMarker, walk: g.GateWalk) -> None:
    facts = m.facts
    if walk.metres <= _AT_THE_GATE:
        return
    if not facts.away:
        running_at_a_train = any(train.heard for train in m.expected().values()) and not facts.secured
        if not running_at_a_train and not facts.secured:
            m.breach("left-open")
        if not (running_at_a_train or m.obstructed or m.knows("wire") or facts.in_doubt):
            m.breach("left-post")
        m.met("register")
        m.met("opening-entry")
    facts.away, facts.out_on = True, walk.side
    if m.obstructed:
        m.in_play("gate-protect-single-line" if facts.single_line else "gate-protect-double-line")
        m.met("slow-to-protect")
        for number, train in m.expected().items():
            if train.heard and not train.standing:
                _train_coming(m, number, train.side)


def _out_on(m: GateMarker, side: Direction, metres: int) -> None:
    """He has got somewhere along the line: a wrong tap that he took back in time does not count."""
    facts = m.facts
    if not m.obstructed or metres <= _AT_THE_GATE:
        return
    if facts.first_side is None:
        facts.first_side, due = side, m.side_due_first()
        if due and due != side:
            m.breach("wrong-side-first", side=due)
    outward = not facts.sides[side].done and f"no red {side}" not in facts.said
    if outward and not m.showing_red:
        facts.said.append(f"no red {side}")
        m.breach("red-on-the-way")


@on(ge.GateArrived)
def _arrived(m: GateMarker, event: ge.GateArrived) -> None:
    facts = m.facts
    _out_on(m, event.side, event.metres)
    if event.metres == 0:
        facts.away, facts.out_on = False, None
    for side, protection in facts.sides.items():
        back = event.metres == 0 or side != event.side
        if back and protection.done and not protection.met_train and f"back {side}" not in facts.said:
            facts.said.append(f"back {side}")
            _inspect(m, side, protection)


def _outer(protection: GateSideFacts) -> list[int]:
    """The three may lie on either side of the 1,200 m mark, so long as one has reached it."""
    far = sorted(at for at in protection.down if at >= _OUTER - _APART * (_OUTER_DETONATORS - 1))
    return far if len(far) >= _OUTER_DETONATORS and far[-1] >= _OUTER else []


def _inspect(m: GateMarker, side: Direction, protection: GateSideFacts) -> None:
    outer = _outer(protection)
    if sum(_APART / 2 <= b - a <= _APART * 1.5 for a, b in pairwise(outer)) < _OUTER_DETONATORS - 1:
        m.breach("spacing", side=side)
    if len(protection.down) > len(outer):
        m.breach("intermediate-left", side=side)


@on(ge.GateDetonatorMoved)
def _detonator(m: GateMarker, event: ge.GateDetonatorMoved) -> None:
    side, protection = event.side, m.facts.sides.get(event.side)
    if protection is None:
        return
    if not event.laid:
        if event.metres in protection.down:
            protection.down.remove(event.metres)
        if protection.done and not protection.met_train and not _outer(protection):
            protection.done = False
            m.due("not-protected", _BOTH_SIDES, side, side=side)
        return
    _out_on(m, side, event.metres)
    protection.down.append(event.metres)
    protection.last_laid_at = event.at
    m.met("train-came-early", side)
    if _outer(protection) and not protection.done:
        protection.done = True
        m.met("not-protected", side)
        if not any(abs(at - _INTERMEDIATE) <= _PACED_OUT for at in protection.down):
            m.breach("no-intermediate", side=side)


@on(ge.GateDetonatorBurst)
def _burst(m: GateMarker, event: ge.GateDetonatorBurst) -> None:
    if protection := m.facts.sides.get(event.side):
        protection.met_train = True


def _train_coming(m: GateMarker, number: str, side: Direction) -> None:
    facts = m.facts
    if facts.out_on == side and side in facts.sides and not facts.sides[side].done:
        laid_at = facts.sides[side].last_laid_at
        if laid_at is None or facts.now - laid_at > _TRAIN_COMING:  # one just laid is as far as he has got
            m.due("train-came-early", _TRAIN_COMING, side, train=number)
        m.due("train-came-early", _TRAIN_COMING, "red", train=number)


@on(ge.GateTrainHeard)
def _heard(m: GateMarker, event: ge.GateTrainHeard) -> None:
    if event.engine:
        _train_coming(m, event.train, event.side)
    else:
        _rolling(m)


@on(e.Stopped)
def _train_stopped(m: GateMarker, event: e.Stopped) -> None:
    """A train that he has stopped blocks its own line, so that side needs no more."""
    train = m.facts.trains.get(event.train)
    protection = m.facts.sides.get(train.side) if train and train.heard and not train.passing else None
    if train and protection:
        m.met("train-came-early")
        if protection.last_laid_at is not None:
            protection.done = protection.met_train = True
            m.met("not-protected", train.side)


def _rolling(m: GateMarker) -> None:
    if not m.facts.rolling:
        m.facts.rolling = True
        m.in_play("gate-rolling-down")
        m.due("rolling-close-first", _IMMEDIATELY)
        m.report_due("rolling-not-reported", "rolling")


@on(g.GateAdvise)
def _told(m: GateMarker, word: g.GateAdvise) -> None:
    if word.word == "rolling":
        _rolling(m)
    elif word.word == "stopped":
        m.facts.rolling = False
