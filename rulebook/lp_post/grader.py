"""Grades a Loco Pilot from the events that reached the cab. It knows nothing of the model answer."""

from collections.abc import Iterable

from interlocking import events as e
from interlocking.commands import Command, loco_pilot
from interlocking.lp_post import commands as c
from interlocking.lp_post import events as cab
from rulebook.findings import Result
from rulebook.lp_post import duties, emergencies, lineside, papers, signals, starting, team
from rulebook.lp_post.sheet import CabCap, CabLedger
from rulebook.procedures.conduct import accident_in_words

DUTIES = duties.DUTIES
_FREE_REFUSALS = 5
_EVERYDAY_WHISTLES = ("0", "00", "-", "-0", "continuous", "intermittent")
_WHISTLE_CAUSES = {
    "0-0": "signal-defective",
    "-00": "signal-defective",
    "0000": "cannot-proceed",
    "--00": "cannot-proceed",
    "000": "cannot-proceed",
    "00-": "cannot-proceed",
    "-0-0": "parted",
}


def begin(ledger: CabLedger, *, fog_safe_device: bool) -> None:
    if ledger.facts.thick:
        ledger.in_play("fog-running")
        ledger.facts.caps.append(CabCap("lp-speed-fog", 75 if fog_safe_device else 60, 0.0))


def observe(ledger: CabLedger, events: Iterable[e.Event]) -> None:
    facts, post = ledger.facts, loco_pilot(ledger.facts.train)
    for event in events:
        if event.at > facts.now:
            ledger.pass_time(event.at)
        if facts.in_team and team.is_not_judged(ledger, event):
            continue
        if isinstance(event, e.Acted) and event.post == post:
            _acted(ledger, event.command)
        elif isinstance(event, e.Refused) and event.post == post:
            facts.refusals += type(event.command).__module__ == c.__name__  # a control of the cab
        elif isinstance(event, cab.CabMoved):
            facts.phases = list(event.phases)
        elif isinstance(event, cab.CabSighted):
            _sighted(ledger, event.mark)
        elif isinstance(event, cab.CabPassed):
            _passed(ledger, event.mark)
        elif isinstance(event, cab.CabHanded):
            papers.handed(ledger, event.paper)
        elif isinstance(event, cab.CabHeard):
            _heard(ledger, event)
        elif isinstance(event, e.Accident):
            facts.accident = True
            ledger.find("accident", what=accident_in_words(event))
        elif getattr(event, "train", "") == facts.train:
            _own_train(ledger, event)


def finish(ledger: CabLedger, now: int, pass_mark: int) -> Result:
    facts = ledger.facts
    ledger.pass_time(now)
    if facts.in_team and not team.ran_its_course(ledger):
        return team.close_early(ledger, pass_mark)
    if facts.done_at is None and not facts.accident:
        ledger.find("lp-run-unfinished")
    if "gate" in facts.crew_out and facts.done_at is not None:
        ledger.find("lp-crew-left-behind")
    if (extra := facts.refusals - _FREE_REFUSALS) > 0:
        ledger.find("trial-and-error", marks=3 * extra, count=facts.refusals)
    if facts.relieved:
        facts.owed = []
    return ledger.close(pass_mark, 0 if facts.done_at is None else 1 if facts.relieved else 2, 2)


def _own_train(ledger: CabLedger, event: e.Event) -> None:
    facts = ledger.facts
    if isinstance(event, e.TrainEntered):
        starting.stopped(ledger, on_a_line=False)
    elif isinstance(event, e.Stopped):
        starting.stopped(ledger, on_a_line=bool(event.line))
        emergencies.stopped(ledger)
    elif isinstance(event, e.Started):
        emergencies.started(ledger)
        starting.started(ledger)
        if facts.overran:
            signals.restarted(ledger)
    elif isinstance(event, e.DetonatorsExploded):
        lineside.exploded(ledger)
    elif isinstance(event, e.TrainArrived):
        facts.standing_since = facts.now
        _reached(ledger, facts.goal)
    elif isinstance(event, e.TailPassed) and event.name == ledger.layout.ahead[facts.direction].signal:
        _reached(ledger, "clear")


def _reached(ledger: CabLedger, goal: str) -> None:
    if ledger.facts.goal == goal and ledger.facts.done_at is None:
        ledger.facts.done_at = ledger.facts.now


def _sighted(ledger: CabLedger, mark: cab.CabMark) -> None:
    before, ledger.facts.seen[mark.key] = ledger.facts.seen.get(mark.key), mark
    if mark.kind in cab.SIGNALS:
        signals.sighted(ledger, mark, before)
    else:
        lineside.sighted(ledger, mark)


def _passed(ledger: CabLedger, mark: cab.CabMark) -> None:
    facts = ledger.facts
    facts.seen.pop(mark.key, None)
    facts.caps = [cap for cap in facts.caps if mark.kind not in cap.until]
    ledger.note(f"passed {mark.kind}")
    if mark.kind not in cab.SIGNALS:
        lineside.passed(ledger, mark)
        if mark.kind == "building":
            if not ledger.layout.berths:
                starting.ran_through(ledger)
            _reached(ledger, "station")
        return
    starting.past_signal(ledger, mark)
    signals.passed(ledger, mark)
    if facts.place == "rear":
        papers.entering_section(ledger, mark)
        facts.place = "section"
    elif mark.last or mark.kind == "home":
        facts.place = "beyond" if mark.last else "station"


def _heard(ledger: CabLedger, message: cab.CabHeard) -> None:
    facts, what = ledger.facts, message.what
    ledger.note(f"heard {what}")
    if message.subject:
        ledger.note(f"heard {what} {message.subject}")
    if what == "pass-signal" and message.number is not None:
        ledger.note(f"number {message.subject} {message.number}")
    if what in ("wait", "pass-signal"):
        ledger.note("attended to")
    elif what == "protecting":
        facts.crew_out.append("guard")
    elif what == "back":
        back = ("guard",) if message.party == "guard" else ("assistant", "gate")
        facts.crew_out = [each for each in facts.crew_out if each not in back]
    elif what == "gate-closed":
        facts.crew_out = ["gate" if each == "assistant" else each for each in facts.crew_out]
    emergencies.heard(ledger, message)


def _acted(ledger: CabLedger, command: Command) -> None:
    facts = ledger.facts
    if isinstance(command, c.CabWhistle):
        ledger.note(f"whistle {command.code}")
        danger = "cannot-proceed" if command.code.startswith("00000") else ""
        cause = _WHISTLE_CAUSES.get(command.code, danger)
        long_held = command.code == "0000" and ledger.since(facts.standing_since or facts.now, "held")
        if command.code not in _EVERYDAY_WHISTLES and cause not in facts.causes and not long_held:
            ledger.find("lp-false-alarm")
    elif isinstance(command, c.CabShow):
        ledger.note(f"show {command.colour}")
        if command.colour == "red" and "cannot-proceed" not in facts.causes and facts.standing_since is None:
            ledger.find("lp-false-alarm")
    elif isinstance(command, c.CabCall):
        _called(ledger, command)
    elif isinstance(command, c.CabAnswer):
        papers.answered(ledger, command)
    elif isinstance(command, c.CabMemo):
        ledger.note(f"memo {command.number}")
    elif isinstance(command, c.CabFlasher):
        emergencies.flasher(ledger, command)
        ledger.note("flasher on" if command.on else "flasher off")
    elif isinstance(command, c.CabSend):
        ledger.note(f"send {command.errand}")
        facts.crew_out += ["assistant"] * (command.errand != "open-gate")
    elif isinstance(command, c.CabProtect):
        ledger.note(f"protect {command.line}")
        facts.crew_out.append("assistant")
        emergencies.protected(ledger, command)
    elif isinstance(command, c.CabPower | c.CabBrake | c.CabDrawUp):
        emergencies.driven(ledger, command)
    elif isinstance(command, c.CabUncouple):
        emergencies.uncoupled(ledger, command)


def _called(ledger: CabLedger, call: c.CabCall) -> None:
    facts = ledger.facts
    standing = facts.standing_since is not None
    if not (standing if call.about == "standing" else call.about in facts.causes):
        ledger.find("lp-false-alarm")
        return
    ledger.note(f"call {call.to} {call.about}")
    if standing and facts.place in ("station", "beyond"):
        ledger.note(f"at {call.to} {call.about}")
    emergencies.called(ledger, call)
