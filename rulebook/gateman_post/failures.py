"""Barriers, keys, signals and the telephone out of order; and the reports that a gateman makes."""

from interlocking import events as e
from interlocking.gateman_post import commands as g
from interlocking.gateman_post import events as ge
from rulebook.gateman_post.marker import AT_ONCE, IN_GOOD_TIME, PAPERWORK, SIDES, GateMarker, always, on
from rulebook.gateman_post.road import assure

# The procedure that each failure brings into play, the duty to report it, and the report that meets that.
_FAILURES: dict[g.Trouble, tuple[str, str, g.Report]] = {
    "barrier": ("gate-barrier-failure", "barrier-not-reported", "barrier-failed"),
    "key-closed": ("gate-key-failure-closed", "key-closed-not-reported", "key-stuck"),
    "key-open": ("gate-key-failure-open", "key-open-not-reported", "key-stuck"),
    "signal-at-on": ("gate-signal-at-on", "signal-not-reported", "signal-defective"),
    "signal-stuck-off": ("gate-signal-at-on", "signal-not-reported", "signal-defective"),
}
_ALWAYS_TRUE: tuple[g.Report, ...] = ("closed", "may-i-open")
_NO_NUMBER: tuple[g.Report, ...] = (
    *_ALWAYS_TRUE,
    "vehicle",
    "emergency-key",
    "reseal",
    "rolling",
    "wire-down",
)


@on(ge.GateTroubleSeen)
def _found(m: GateMarker, event: ge.GateTroubleSeen) -> None:
    facts, what = m.facts, event.what
    if what not in _FAILURES or m.knows(what):
        return
    facts.troubles.append(what)
    procedure, duty, report = _FAILURES[what]
    m.in_play(procedure)
    m.report_due(duty, report, "emergency-key", "sliding-booms")
    if what == "barrier":
        for side in SIDES:
            if side not in facts.flagged:
                m.due("barrier-banners", AT_ONCE, side, side=side)


@on(g.GateBanner)
def _flagged(m: GateMarker, command: g.GateBanner) -> None:
    if command.side in m.facts.flagged and m.is_due("barrier-banners", command.side):
        first = m.side_due_first()
        if first and first != command.side and m.is_due("barrier-banners", first):
            m.breach("banner-order", side=first)
        m.met("barrier-banners", command.side)


@on(g.GateAdvise)
def _told(m: GateMarker, word: g.GateAdvise) -> None:
    if word.by_hand and not m.knows("telephone"):
        m.facts.troubles.append("telephone")
        m.in_play("gate-telephone-failure")
        m.met("reclosing-number")
        m.met("slow-to-close")
    elif word.word == "use-emergency-key":
        m.facts.said.append("may use the key")


@on(ge.GateCalled)
def _reported(m: GateMarker, call: ge.GateCalled) -> None:
    facts, report = m.facts, call.report
    for _, duty, meets in _FAILURES.values():
        if report == meets:
            m.met(duty)
    if not call.answered:
        return
    if report not in (*_ALWAYS_TRUE, *facts.true_reports):
        m.breach("false-report")
    elif m.rules.report_numbers and call.pn is None and report not in (*_NO_NUMBER, "sliding-booms"):
        m.breach("report-number")
    if report == "reseal":
        m.met("reseal")
    elif report == "sliding-booms" and call.pn is not None:
        facts.said.append("sliding number")


@on(g.GateWrite)
def _written(m: GateMarker, command: g.GateWrite) -> None:
    if command.entry == "seal":
        m.met("seal-entry")
    elif command.entry == "sliding-booms":
        m.facts.said.append("sliding entry")


def _emergency(m: GateMarker) -> bool:
    return m.obstructed or m.knows("wire") or m.facts.rolling or m.out_of_order


@on(g.GateFrameStep)
def _frame(m: GateMarker, command: g.GateFrameStep) -> None:
    facts, step = m.facts, command.step
    if step == "draw-emergency-key":
        m.in_play("st59-emergency-key")
        allowed = "may use the key" in facts.said or not m.rules.key_by_permission or m.cut_off
        if not (m.out_of_order and allowed):
            m.breach("emergency-key-leave")
        m.due("emergency-key-back", IN_GOOD_TIME)
        if "seal broken" not in facts.said:
            facts.said.append("seal broken")
            m.due("seal-entry", PAPERWORK)
            facts.true_reports.append("reseal")
            if not m.cut_off:
                m.due("reseal", PAPERWORK)
    elif step == "return-emergency-key":
        m.met("emergency-key-back")
    elif step == "draw-S" and "sliding" not in facts.said:
        m.in_play("st59-sliding-boom")
        facts.said.append("sliding")
        if "sliding entry" not in facts.said or not ("sliding number" in facts.said or m.cut_off):
            m.breach("sliding-booms")
    elif step == "normal-GF1" and facts.proved:
        _put_back(m, "")


def _put_back(m: GateMarker, side: str) -> None:
    for number, train in m.expected().items():
        if train.assured and not train.passing and side in ("", train.side) and not _emergency(m):
            m.breach("signal-put-back", train=number)


@on(g.GateLever)
def _lever(m: GateMarker, command: g.GateLever) -> None:
    facts, was = m.facts, command.side in m.facts.pulled
    facts.pulled = [side for side in facts.pulled if side != command.side] + [command.side] * command.off
    if not command.off:
        if was:
            _put_back(m, command.side)
    elif m.obstructed:
        m.breach("signals-to-on")
    elif m.knows("signal-stuck-off"):
        m.breach("signal-used")
    else:
        assure(m, command.side)


@on(g.GateDisconnect)
def _disconnected(m: GateMarker, command: g.GateDisconnect) -> None:
    if not m.knows("signal-stuck-off", "signal-at-on") and not m.obstructed:
        m.breach("signal-disconnected")


@on(e.AspectChanged)
def _aspect(m: GateMarker, event: e.AspectChanged) -> None:
    facts, off = m.facts, event.aspect in e.OFF_ASPECTS
    if event.signal in facts.signals:
        facts.off = [signal for signal in facts.off if signal != event.signal] + [event.signal] * off


@always
def _stuck_off(m: GateMarker) -> None:
    if m.knows("signal-stuck-off") and len(m.facts.off) > len(m.facts.pulled):
        m.due("signal-left-off", AT_ONCE)
    else:
        m.met("signal-left-off")


@on(e.Stopped)
def _held_at_the_signal(m: GateMarker, event: e.Stopped) -> None:
    if event.signal in m.facts.signals and not _emergency(m) and not m.unwarned(event.train):
        m.breach("slow-to-close", train=event.train)
