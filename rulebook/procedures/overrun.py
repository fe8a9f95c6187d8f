"""signal-passed-at-on: restarting a train that has run past the Home (SR 3.69.7)."""

from interlocking import commands as c
from interlocking import events as e
from rulebook.marking import (
    Marker,
    announce,
    by_others,
    heard,
    on,
)
from rulebook.moments import Heard
from rulebook.procedures.checks import (
    check_fields,
    check_line,
    check_road,
    route_set_for,
)
from rulebook.procedures.facts import keep

_MEMO = "Restart memo"


@on(by_others(c.SetFault))
def _flies_back(m: Marker, command: c.SetFault) -> None:
    """The panel shows a signal that goes back to ON by itself."""
    if command.on and command.fault == "will-not-clear" and m.is_off(command.gear):
        announce(m, e.FailureShown(m.facts.now, command.gear, command.fault))


@on(heard("overran"))
def _overran(m: Marker, call: Heard) -> None:
    train = m.facts.trains[call.message.train]
    if call.message.gear == m.layout.rear[train.direction].signal and m.layout.berths:
        m.in_play("signal-passed-at-on")
        m.begin_trouble("overran", train.number, call.message)


@on(heard("countersigned"))
def _countersigned(m: Marker, call: Heard) -> None:
    if trouble := m.trouble("overran", call.message.train):
        keep(trouble.done, "countersigned")


@on(heard("man-at-points"))
def _man_at_points(m: Marker, call: Heard) -> None:
    for number in m.troubled("overran"):
        m.facts.troubles[f"overran {number}"].done += call.message.points


@on(e.Started)
def _restarted(m: Marker, event: e.Started) -> None:
    trouble, train = m.trouble("overran", event.train), m.facts.trains[event.train]
    if trouble is None or trouble.report is None:
        return
    trouble.over, home = True, trouble.report.gear
    route = route_set_for(m, home)
    papers = {form.form: form for form in train.forms if form.signed and form.signal == home}
    needs = {
        "T/369(3b)": "T/369(3b)" in papers,
        "a restart memo countersigned by the guard": _MEMO in papers and "countersigned" in trouble.done,
        "a Proceed hand signal at the facing points": bool(route and set(route.facing) & set(trouble.done)),
    }
    for what in (what for what, there in needs.items() if not there):
        m.find("restart", train=train.number, signal=home, why=what)
    if form := papers.get("T/369(3b)"):
        check_fields(m, train, form)
        if route:
            check_line(m, train, form, route.line, in_words=False)
    check_road(m, train, home, under_train=True)
