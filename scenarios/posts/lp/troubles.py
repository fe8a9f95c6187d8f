"""What a careful Loco Pilot does when the train may not simply run on."""

from itertools import chain

from interlocking.lp_post import commands as c
from interlocking.lp_post.events import SIGNALS, CabMark
from rulebook.lp_post.papers import TO_PASS
from scenarios.posts.lp.driving import Driver
from scenarios.posts.lp.running import halt, on_the_move, once
from scenarios.station_master.desk import Advice, Steps

_APART_METRES = 50


def in_trouble(driver: Driver) -> Steps | None:
    """What to do while the train may not simply run on. None when it may."""
    memory, panel = driver.memory, driver.panel
    signal, gate = memory.last(*SIGNALS), memory.last("gate")
    if memory.has("engine-failed", "jolt") and not memory.has("relief-attached", "all-clear"):
        return _disabled(driver)
    if memory.has("parted"):
        return _parted(driver)
    if memory.has("fire"):
        return _fire(driver)
    if memory.has("no-line-clear") and not (memory.at("handed") > memory.at("no-line-clear") and driver.held):
        return _without_authority(driver)
    if (flag := memory.last("flag")) and flag.hand == "red" and memory.in_team:
        if memory.at("stopped") < memory.at("passed flag"):
            why = "You have passed a Stop hand signal. Stop at once."
            return chain(halt(driver, why, emergency=True), on_the_move(driver))
    if gate and panel.assistant_out == "at-gate" and panel.odometer > gate.at + driver.engine.length + 10:
        return _reopen(driver)
    if memory.in_team and signal and signal.kind != "distant":
        return _overran(driver) if _stands_in_the_wrong(driver, signal) else None
    if signal and not signal.off and driver.stood(signal) < 0:
        if signal.kind == "distant":
            if memory.at("stopped") < memory.at("passed distant"):
                return halt(driver, "Stop for the defective Distant.")
        elif memory.at("started") < (passed := memory.at(f"passed {signal.key}")):
            if driver.paper_for(signal) and memory.at("handed") < passed:
                return None
            flagged = any(mark.kind == "flag" and mark.hand == "green" for mark in panel.marks)
            if not (
                flagged and driver.paper_for(signal, "Restart memo") and driver.paper_for(signal, "T/369(3b)")
            ):
                return _overran(driver)
    return None


def _stands_in_the_wrong(driver: Driver, signal: CabMark) -> bool:
    """Whoever was driving passed this signal at ON without authority, and the train is not yet restarted."""
    memory = driver.memory
    if signal.off or signal.calling_on or signal.marker or memory.has(f"pass-signal {signal.name}"):
        return False
    passed = memory.at(f"passed {signal.key}")
    if 0 <= memory.at(f"paper {signal.name}") < passed:
        return False
    if signal.last and signal.kind != "home":  # SR 3.70.2 asks for no hand signal here
        return not (driver.paper_for(signal, "Restart memo") and driver.paper_for(signal, *TO_PASS))
    flagged = memory.at("passed flag pointsman") > passed or any(
        mark.kind == "flag" and mark.hand == "green" for mark in driver.panel.marks
    )
    return not (
        flagged and driver.paper_for(signal, "Restart memo") and driver.paper_for(signal, "T/369(3b)")
    )


def _reopen(driver: Driver) -> Steps:
    yield from halt(driver, "The train is clear of the gate. Stop for your assistant.")
    if driver.standing:
        yield Advice(c.CabSend("open-gate"), "Have the gate opened to the road again.")


def _overran(driver: Driver) -> Steps:
    yield from halt(driver, "You have passed a signal at ON. Stop at once.", emergency=True)
    why = "Tell the Station Master. Then wait for T/369(3b), a restart memo and a hand signal."
    since = driver.memory.at(*(f"passed {kind}" for kind in SIGNALS)) if driver.memory.in_team else 0
    yield from once(driver, c.CabCall(driver.yard.station.code, "passed-at-on"), why, since)


def _tell_the_guard(driver: Driver, since: int) -> Steps:
    yield from once(
        driver, c.CabWhistle("0000"), "Sound four short whistles: the guard must protect the rear.", since
    )
    yield from once(driver, c.CabShow("red"), "Show the guard a danger signal.", since)
    if driver.memory.has("protecting"):
        why = "Acknowledge the guard's red with one long whistle."
        yield from once(driver, c.CabWhistle("-"), why, driver.memory.at("protecting"))


def _protect(driver: Driver, order: c.CabProtect, why: str) -> Steps:
    if driver.panel.assistant_out in ("", "protect"):
        yield from once(driver, order, why)


def _disabled(driver: Driver) -> Steps:
    if not driver.panel.flasher:
        yield Advice(c.CabFlasher(on=True), "The train cannot go on. Switch on the flasher at once.")
    if not driver.standing:
        return
    yield from _tell_the_guard(driver, driver.memory.at("engine-failed", "jolt"))
    if driver.memory.has("jolt"):
        why = "The other line may be fouled. Protect it first: one detonator at 600 m, and three at 1,200 m."
        yield from _protect(driver, c.CabProtect("adjacent", 600, 1200, 3), why)
    yield from once(
        driver, c.CabCall("control", "cannot-proceed"), "Tell the Controller that you cannot go on."
    )
    why = "Help may come from ahead. Protect your own line: one detonator at 600 m, and three at 1,200 m."
    yield from _protect(driver, c.CabProtect("own", 600, 1200, 3), why)


def _without_authority(driver: Driver) -> Steps:
    yield from halt(driver, "You have no proper authority to proceed. Stop at once.")
    if driver.standing:
        yield from _tell_the_guard(driver, driver.memory.at("no-line-clear"))
        why = (
            "Your train is an obstruction. Protect it in front: one detonator at 600 m, and three at 1,200 m."
        )
        yield from _protect(driver, c.CabProtect("own", 600, 1200, 3), why)
        why = "Report to the nearest station, and wait for its written authority."
        yield from once(driver, c.CabCall(driver.train.origin, "no-authority"), why)


def _parted(driver: Driver) -> Steps:
    yield from once(
        driver, c.CabWhistle("-0-0"), "Keep moving, and sound long-short-long-short for the guard."
    )
    yield from once(
        driver, c.CabCall(driver.yard.station.code, "parted"), "Warn the station ahead of the parting."
    )
    if driver.memory.has("rear-stopped"):
        yield from halt(driver, "The rear portion is at a stand, so now you may stop.")


def _fire(driver: Driver) -> Steps:
    memory, panel = driver.memory, driver.panel
    uncoupled = memory.at("uncoupled-behind", "uncoupled-ahead")
    if memory.at("stopped") < memory.at("fire"):
        yield from halt(driver, "A vehicle is on fire. Stop at once.")
    elif not driver.standing:
        if panel.odometer - memory.stopped_on >= _APART_METRES:
            yield from halt(driver, "That is far enough. Stop.")
    elif uncoupled > memory.at("started"):
        yield Advice(c.CabPower(10), "Draw ahead 50 m, to leave a gap.")
    elif uncoupled < 0:
        yield from once(
            driver, c.CabUncouple("behind"), "First have the train uncoupled behind the burning vehicle."
        )
    else:
        yield from once(driver, c.CabUncouple("ahead"), "Now have it uncoupled ahead of the burning vehicle.")
    yield from once(driver, c.CabCall(driver.train.origin, "fire"), "Report the fire to the nearest station.")
