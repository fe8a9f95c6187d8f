"""Marking a gateman whose Station Master or Loco Pilot is a person: he answers for his own part only."""

from dataclasses import replace

from interlocking import events as e
from interlocking.gateman_post import commands as g
from interlocking.gateman_post import events as ge
from rulebook.findings import Result
from rulebook.gateman_post.duties import PREFIX
from rulebook.gateman_post.marker import IN_GOOD_TIME, GateMarker, GateTrainFacts, on

_LEAD_TO = {
    "open-gate": ("opened-for-train", "opened-without-leave", "opened-without-looking", "left-open"),
    "collision": (
        "obstruction-not-reported",
        "obstruction-banners",
        "signals-to-on",
        "slow-to-protect",
        "wrong-side-first",
        "train-came-early",
        "not-protected",
        "assured-obstructed",
        "green-too-soon",
    ),
}


def _found(m: GateMarker, *names: str) -> bool:
    return any(finding.duty.removeprefix(PREFIX) in names for finding in m.facts.findings)


def caused(m: GateMarker, accident: e.Accident) -> bool:
    if accident.where != f"gate {m.facts.gate}":
        return False
    train = m.facts.trains.get(accident.train)
    if accident.kind == "open-gate" and train and not m.obstructed and not m.unwarned(accident.train):
        return True
    return _found(m, *_LEAD_TO.get(accident.kind, ()))


def _awaits(m: GateMarker, what: str, *, still: bool) -> None:
    m.facts.awaits_station = [each for each in m.facts.awaits_station if each != what] + [what] * still


@on(g.GateAdvise)
def _ordered(m: GateMarker, word: g.GateAdvise) -> None:
    facts = m.facts
    if not facts.in_team:
        return
    if word.word in ("keep-closed", "may-open"):
        _awaits(m, "word", still=word.word == "keep-closed")
    if word.word == "telephone-dead":
        facts.word_came_at = facts.now
    elif word.word == "stop-train":
        facts.to_stop.append(word.train)
    elif word.word == "may-open":  # it takes back every train that he cannot see or hear for himself
        for number in [number for number, train in facts.trains.items() if not train.heard]:
            del facts.trains[number]
            m.met("slow-to-close", number)


@on(ge.GateCalled)
def _called(m: GateMarker, call: ge.GateCalled) -> None:
    facts = m.facts
    if facts.in_team and call.report == "may-i-open":
        _awaits(m, "word", still=True)
    elif facts.in_team and call.report == "obstruction" and call.answered:
        facts.true_reports.append("cleared")  # even after a false alarm, the trains must be let go


@on(ge.GateRoadChanged)
def _road(m: GateMarker, event: ge.GateRoadChanged) -> None:
    if m.facts.in_team and not event.barred:
        _awaits(m, "word", still=False)


@on(ge.GateLooked)
def _looked(m: GateMarker, event: ge.GateLooked) -> None:
    """A train under caution may be in sight for minutes before he hears it."""
    if m.facts.in_team and event.train:
        m.met("road-kept-waiting")


@on(e.ControlChanged)
def _key(m: GateMarker, event: e.ControlChanged) -> None:
    ours = any((gate.name, gate.control) == (m.facts.gate, event.control) for gate in m.station.gates)
    if m.facts.in_team and ours:
        _awaits(m, "key", still=event.stands == "in")


def _holds_up(m: GateMarker, train: GateTrainFacts) -> bool:
    if m.obstructed or m.facts.cut_short:
        return False
    if train.checked and train.standing and m.facts.now - train.heard_at > 2 * IN_GOOD_TIME:
        return m.showing_red or train.side in m.facts.flagged
    waited = 0 if train.advised_at is None else m.facts.now - train.advised_at
    return not train.assured and not m.cut_off and waited > 2 * IN_GOOD_TIME


def _passed(m: GateMarker) -> int:
    return sum(train.passed for train in m.facts.trains.values())


def _held(m: GateMarker) -> list[str]:
    return [number for number, train in m.expected().items() if _holds_up(m, train)]


def tested(m: GateMarker) -> bool:
    failed = any(finding.severity == "critical" for finding in m.facts.findings)
    return failed or bool(_passed(m) or _held(m))


def finish(m: GateMarker, now: int, pass_mark: int) -> Result:
    """Trains that never came are not counted, nor duties for which he still had time."""
    facts = m.facts
    m.pass_time(now)
    held = [] if facts.accident else _held(m)
    for train in held:
        m.breach("train-held", train=train)
    if _found(m, "road-kept-waiting") and m.is_due("road-kept-waiting") and not facts.road_served:
        m.breach("road-never-opened")
    facts.owed = []
    done = _passed(m)
    result = m.close(pass_mark, done, done + len(held)) if done or held else m.close(pass_mark, 1, 1)
    return result if tested(m) else replace(result, passed=False)
