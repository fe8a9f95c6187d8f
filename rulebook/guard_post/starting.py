"""Starting a train, all-right signals on the run, and certifying its arrival."""

from typing import TYPE_CHECKING

from interlocking import commands as c
from interlocking import events as e
from interlocking.guard_post import van as g
from interlocking.on_foot.commands import FootShow, FootWhistle

if TYPE_CHECKING:
    from rulebook.guard_post.grader import GuardGrader

_LONG_TRAIN = 58  # wagons: SR 4.32.3
_PRESSURES = {False: (4.8, 5.8), True: (4.7, 5.7)}
# Our allowances, in seconds.
_WHISTLE_AND_GREEN = 30
_ALL_RIGHT = 30
_TO_STOP = 60
_TO_CERTIFY = 6 * 60


def _short_of_air(m: "GuardGrader") -> bool:
    needed = _PRESSURES[m.brief.kind == "goods" and m.brief.vehicles - 1 > _LONG_TRAIN]
    return any(shown < least - 0.01 for shown, least in zip(m.facts.gauges, needed, strict=True))


def _all_right(m: "GuardGrader") -> bool:
    return m.facts.hand == "green" or (m.facts.hand == "green-across" and m.station.zone == "ECoR")


def see(m: "GuardGrader", event: e.Event) -> None:
    facts, train = m.facts, m.brief.train
    match event:
        case g.GuardGauges():
            facts.gauges = (event.brake_pipe, event.feed_pipe)
            if _short_of_air(m):
                m.may_report("lp guard-pressure-low")
        case e.Started() if event.train == train and facts.awaits_start:
            _started(m)
        case e.HeadPassed(place="advanced") if event.train == train and m.brief.work == "start":
            if not (facts.thick or _all_right(m)):
                m.find("guard-all-right")
        case g.GuardStation(hand="red", abreast=False):
            facts.may_stop = True
            m.owe("guard-stop-on-red", train, _TO_STOP)
        case g.GuardStation(abreast=True) if m.brief.work == "run-through":
            m.in_play("all-right-signals")
            if event.hand != "red" and not _all_right(m):
                m.find("guard-all-right")
            if event.hand == "none":
                m.owe("guard-report-station", train, None)
                if "reported station" in facts.tasks:
                    m.settle("guard-report-station", train)
        case g.GuardStation(hand="none"):
            m.may_report("sm guard-no-station-signal")
        case g.GuardArrived():
            m.in_play("normal-reception")
            facts.in_clear = event.in_clear
            m.may_report("sm guard-complete", *["sm guard-not-in-clear"] * (not event.in_clear))
            if event.in_clear:
                m.owe("guard-certify", train, _TO_CERTIFY)


def heard(m: "GuardGrader", topic: str) -> None:
    if topic in ("guard-lp-signal-off", "guard-lp-recall", "guard-lp-waiting"):
        m.facts.awaits_start, m.facts.signal_at_on = True, False
    if topic == "guard-lp-waiting" and m.facts.may_stop:
        m.settle("guard-stop-on-red", m.brief.train)


def given(m: "GuardGrader", command: c.Command) -> None:
    facts = m.facts
    if isinstance(command, FootWhistle):
        facts.whistled_at = facts.now
        m.settle("guard-whistle", m.brief.train)
    elif isinstance(command, FootShow) and not facts.moving and facts.hand == "green":
        _starting_signal(m)
    elif isinstance(command, FootShow) and _all_right(m) and not facts.thick:
        m.settle("guard-all-right", m.brief.train)
    elif isinstance(command, g.GuardValve) and command.open:
        _stops_train(m)


def said(m: "GuardGrader", words: str, message: c.Say) -> None:
    facts, train = m.facts, m.brief.train
    if words in ("lp guard-right-away", "lp guard-all-right"):
        if not facts.thick and not (facts.hand == "green" and facts.moving):
            m.find("guard-by-walkie-talkie")
        if facts.moving:
            m.settle("guard-all-right", train)
        elif words == "lp guard-right-away":
            _starting_signal(m)
    elif words == "lp guard-stop":
        _stops_train(m)
    elif words == "sm guard-no-station-signal":
        facts.tasks.append("reported station")
        m.settle("guard-report-station", train)
    elif words == "sm guard-complete" and m.brief.work == "arrival" and message.pn is not None:
        if facts.moving or not facts.in_clear:
            m.find("guard-false-certificate")
        elif (message.train.upper(), message.line) != (train, m.brief.line):
            m.find("guard-certificate-particulars")
        m.settle("guard-certify", train)


def _stops_train(m: "GuardGrader") -> None:
    m.settle("guard-stop-on-red", m.brief.train)
    m.settle("guard-stop-for-fire", m.brief.train)
    if m.facts.moving and not m.facts.may_stop:
        m.find("guard-needless-brake")


def _starting_signal(m: "GuardGrader") -> None:
    facts = m.facts
    if facts.signal_at_on:
        m.find("guard-start-at-on")
    elif facts.awaits_start and not facts.thick and facts.now - facts.whistled_at > _WHISTLE_AND_GREEN:
        m.owe("guard-whistle", m.brief.train, _WHISTLE_AND_GREEN // 3)
    if m.brief.work != "start" or facts.has_started:
        return
    m.in_play("starting-a-train")
    if facts.thick:
        m.in_play("fog-running")
    if not m.is_marked():
        m.find("guard-mark")
    if _short_of_air(m):
        m.find("guard-brake-pressure", brake_pipe=facts.gauges[0], feed_pipe=facts.gauges[1])
    if "continuity-test" not in facts.tasks:
        m.find("guard-continuity")
    if "open-door" in facts.troubles.values():
        m.find("guard-doors")


def _started(m: "GuardGrader") -> None:
    facts = m.facts
    if m.brief.work == "start" and not facts.has_started and "examine-train" not in facts.tasks:
        m.find("guard-examine")
    facts.awaits_start, facts.has_started = False, True
    m.in_play("all-right-signals")
    if not facts.aboard:
        m.find("guard-left-behind")
    if facts.braked:
        m.find("guard-brakes-left-on")
    if facts.thick or not _all_right(m):
        m.owe("guard-all-right", m.brief.train, _ALL_RIGHT)
