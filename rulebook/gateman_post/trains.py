"""Watching a train go by, and acting on what is wrong with it."""

from interlocking import commands as c
from interlocking import events as e
from interlocking.gateman_post import commands as g
from interlocking.gateman_post import events as ge
from rulebook.gateman_post.marker import GateMarker, GateTrainFacts, on

_TO_TAKE_UP_A_FLAG = 30  # seconds; our judgement
_UNSAFE: tuple[g.Report, ...] = ("hot-axle", "fire", "hanging-part", "shifted-load", "pantograph")


def _marked(m: GateMarker, tail: c.TailMark) -> bool:
    return tail == "flashing-lamp" or (tail != "none" and not m.facts.night)


@on(c.Despatch)
def _despatched(m: GateMarker, command: c.Despatch) -> None:
    if not _marked(m, command.tail):
        m.facts.unmarked.append(command.train)


@on(ge.GateTrainHeard)
def _heard(m: GateMarker, event: ge.GateTrainHeard) -> None:
    if event.engine:
        train = m.facts.trains.setdefault(event.train, GateTrainFacts(event.side))
        train.heard = True
        if m.facts.in_team:
            train.heard_at = event.at


@on(e.Stopped)
def _stopped(m: GateMarker, event: e.Stopped) -> None:
    if train := m.facts.trains.get(event.train):
        train.standing = True


@on(e.Started)
def _started(m: GateMarker, event: e.Started) -> None:
    if train := m.facts.trains.get(event.train):
        train.standing = False
        if m.facts.in_team:  # one that stood within earshot gave no warning until it moved
            train.heard_at = event.at


def _watching(m: GateMarker) -> bool:
    return m.facts.hand != "none" and not m.facts.away


def _signalling(m: GateMarker) -> bool:
    """A signal meant for one train is seen by any on the other line too."""
    return any(train.sign and not train.gone for train in m.facts.trains.values())


def _by_hand_signal(m: GateMarker) -> bool:
    """Whether trains now pass only on his green."""
    if m.facts.proved:
        return False
    failed = m.knows("barrier", "key-open", "signal-at-on", "signal-stuck-off")
    return failed or (m.knows("telephone") and not m.rules.interlocked)


@on(g.GateCrew)
def _crew(m: GateMarker, crew: g.GateCrew) -> None:
    train = m.facts.trains.get(crew.train)
    if train is None:
        return
    if crew.why == "waved-on":
        train.waved_on = True
        if not m.facts.secured:
            m.breach("green-too-soon")
    elif crew.why == "heeded":
        unreported = m.is_due("train-not-reported", crew.train)
        if unreported and train.sign == "pantograph" and "wire" in m.rules.paragraphs:
            m.report_due("pantograph-not-reported", train=crew.train)
        m.met("train-not-reported", crew.train)
    else:
        troubled = m.obstructed or m.knows("wire") or m.facts.rolling or _by_hand_signal(m)
        troubled = troubled or bool(m.facts.to_stop) or m.unwarned(crew.train)
        if m.facts.secured and not (troubled or train.checked or train.passing or _signalling(m)):
            m.breach("needless-stop", train=crew.train)
        train.checked = True


@on(ge.GateTrainPassing)
def _passing(m: GateMarker, event: ge.GateTrainPassing) -> None:
    facts, train = m.facts, m.facts.trains.get(event.train)
    if train is None or facts.accident or facts.cut_short:
        return
    m.in_play("gate-watch-train")
    m.met("slow-to-close", event.train)
    reporting = _signalling(m)  # he may be at the telephone about the other train
    train.passing, train.watched_head = True, _watching(m) or reporting
    if m.unwarned(event.train) and not facts.secured:
        train.called_away = True  # he is still closing the gate
        return
    if not facts.secured:
        m.breach("passed-unlocked", train=event.train)
    just_told = facts.word_came_at is not None and facts.now - facts.word_came_at < _TO_TAKE_UP_A_FLAG
    if _by_hand_signal(m) and not (train.waved_on or m.showing_green or just_told):
        m.breach("no-green", train=event.train)
    green = m.showing_green and (m.out_of_order or m.cut_off or train.checked or train.waved_on)
    if facts.in_team and any(other.checked for other in m.expected().values()):
        green = m.showing_green  # for a train on the other line, which is slow to start
    ready = facts.hand == ("white-lamp" if facts.night else "furled")
    if train.watched_head and not (ready or green or _signalling(m) or facts.to_stop):
        m.breach("posture", train=event.train)


@on(ge.GateTrainRolled)
def _rolled(m: GateMarker, event: ge.GateTrainRolled) -> None:
    train = m.facts.trains.get(event.train)
    if train and not (_watching(m) or _signalling(m) or train.called_away):
        train.looked_away = True


@on(ge.GateRoadChanged)
def _unlocked_under_a_train(m: GateMarker, event: ge.GateRoadChanged) -> None:
    for number, train in m.expected().items():
        if train.passing and not event.secured:
            m.breach("passed-unlocked", train=number)


@on(ge.GateSignSeen)
def _sign(m: GateMarker, event: ge.GateSignSeen) -> None:
    train = m.facts.trains[event.train]
    train.sign = event.sign
    procedures = {"parted": "gate-train-parting", "pantograph": "gate-ohe-down"}
    m.in_play(procedures.get(event.sign, "gate-hot-axle"))
    reports: tuple[g.Report, ...] = ("parted",) if event.sign == "parted" else _UNSAFE
    m.report_due("train-not-reported", *reports, subject=event.train, train=event.train)
    _signals(m, m.facts.hand)


def _signals(m: GateMarker, what: str) -> None:
    for number, train in m.facts.trains.items():
        if (train.sign or (train.passing and not _signalling(m))) and not train.gone:
            train.shown.append(what)
            if train.sign == "parted" and what in ("red-flag", "red-lamp"):
                m.breach("red-to-parted", train=number)


@on(g.GateShow)
def _shown(m: GateMarker, command: g.GateShow) -> None:
    if not m.facts.away:
        _signals(m, command.hand)
    green = command.hand in ("green-flag", "green-lamp")
    if green and m.expected() and (not m.facts.secured or m.obstructed):
        m.breach("green-too-soon")


@on(g.GateAlarm)
def _alarm(m: GateMarker, command: g.GateAlarm) -> None:
    _signals(m, command.how)


@on(ge.GateTrainPassed)
def _passed(m: GateMarker, event: ge.GateTrainPassed) -> None:
    if train := m.facts.trains.get(event.train):
        train.passed = True
        m.facts.to_pass = [number for number in m.facts.to_pass if number != event.train]
        m.facts.in_doubt.append(event.train)


@on(ge.GateTailSeen)
def _tail(m: GateMarker, event: ge.GateTailSeen) -> None:
    facts, train = m.facts, m.facts.trains.get(event.train)
    if train is None:
        return
    train.watched_tail = True
    if _marked(m, event.tail):
        facts.in_doubt = [number for number in facts.in_doubt if number != event.train]
    else:
        _no_mark(m, event.train)


def _no_mark(m: GateMarker, number: str) -> None:
    m.in_play("gate-no-last-vehicle")
    m.report_due("tail-not-reported", "no-tail-mark", train=number)


@on(ge.GateTrainGone)
def _gone(m: GateMarker, event: ge.GateTrainGone) -> None:
    number, train = event.train, m.facts.trains.get(event.train)
    if train is None:
        return
    train.gone = True
    if m.facts.in_team and train.called_away and not train.watched_head:
        return
    if not (train.watched_head or train.watched_tail or train.sign):
        m.breach("not-watching", train=number)
    elif not train.watched_head or train.looked_away or not (train.watched_tail or train.sign):
        m.breach("watched-part", train=number)
    excused = train.sign or train.called_away or m.facts.away
    if number in m.facts.unmarked and not (train.watched_tail or excused):
        _no_mark(m, number)  # not having looked is no defence
    if train.sign is None:
        in_order = train.watched_tail and number not in m.facts.in_doubt and not m.obstructed
        if in_order and not m.facts.to_stop and any(each.startswith(("red", "wave")) for each in train.shown):
            m.breach("false-alarm", train=number)
        return
    night, shown = m.facts.night, train.shown
    if train.sign == "parted":
        waved = ("wave-white-lamp" if night else "wave-green-flag") in shown
        if not waved and not (m.rules.arms and "arms" in shown):
            m.breach("no-parting-signal", train=number)
        elif m.rules.arms and not (waved and "arms" in shown):
            m.breach("parting-signal-in-part", train=number)
    elif ("red-lamp" if night else "red-flag") not in shown:
        m.breach("no-red", train=number)
    if "whistle" not in shown and "shout" not in shown:
        m.breach("no-alarm", train=number)


@on(ge.GateCalled)
def _reported(m: GateMarker, call: ge.GateCalled) -> None:
    if call.report == "no-tail-mark":
        m.met("tail-not-reported")
    if call.report in ("pantograph", "wire-down"):
        m.met("pantograph-not-reported")
    for number, train in m.facts.trains.items():
        if train.passing and not train.gone and call.report in m.facts.true_reports:
            train.called_away = True
        if train.sign and call.report in (("parted",) if train.sign == "parted" else _UNSAFE):
            if m.is_due("train-not-reported", number) and call.report != train.sign:
                m.breach("misnamed", train=number)
            m.met("train-not-reported", number)
    if call.report == "parted" and m.is_due("tail-not-reported"):
        m.met("tail-not-reported")  # the same danger, in other words
