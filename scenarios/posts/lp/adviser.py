"""The next thing that a careful Loco Pilot would do, from the cab's view and their own memory."""

from itertools import chain

from interlocking.commands import Command
from interlocking.lp_post import commands as c
from interlocking.lp_post.events import SIGNALS, CabMark
from rulebook.lp_post.papers import TO_PASS
from scenarios.posts.lp.driving import Driver
from scenarios.station_master.desk import Advice, Steps

AT_METRES = 60
_CLOSE_METRES = 250
_ASK_AGAIN = 60
_APART_METRES = 50
_REWRITTEN_IN = 600  # seconds; our estimate
_WITH_AUTHORITY = "Sound short-long-short: you are passing a signal at ON with authority."


def advise(driver: Driver) -> Advice | None:
    if not driver.panel.on_the_line:
        return next(_reports(driver), None)
    if (trouble := _trouble(driver)) is not None:
        return next(chain(_papers(driver), trouble), None)
    if driver.standing:
        return next(chain(_papers(driver), _reports(driver), _standing(driver)), None)
    return next(chain(_drive(driver), _on_the_move(driver), _reports(driver)), None)


def _once(driver: Driver, command: Command, why: str, since: int = 0) -> Steps:
    if not driver.memory.did(command, max(since, 0)):
        yield Advice(command, why)


def _halt(driver: Driver, why: str, *, emergency: bool = False) -> Steps:
    if not driver.standing and driver.panel.brake not in (
        "emergency",
        "emergency" if emergency else "service",
    ):
        yield Advice(c.CabBrake(emergency), why)


def _papers(driver: Driver) -> Steps:
    for held in driver.panel.papers if driver.standing else ():
        if fault := driver.fault_in(held.paper):
            yield Advice(c.CabAnswer(held.serial, accept=False), fault)
        elif held.state == "offered":
            yield Advice(
                c.CabAnswer(held.serial, accept=True), "Read the paper. It is in order, so sign for it."
            )


def _drive(driver: Driver) -> Steps:
    panel, (speed, why), stop = driver.panel, driver.speed_now(), driver.next_stop()
    if stop and stop[0].kind in ("vehicles", "train", "dead-end"):
        yield from _halt(driver, stop[1], emergency=True)
    elif stop and stop[0].at - panel.odometer <= driver.room(0):
        same, nearly_there = panel.drawing_up_to == stop[0].name, stop[0].at - panel.odometer < 500
        if not same or panel.setting > speed or (panel.setting < speed and not nearly_there):
            yield Advice(c.CabDrawUp(stop[0].name, speed), why if same else stop[1])
    elif panel.setting != speed or panel.drawing_up_to:
        yield Advice(c.CabPower(speed), why)


def _on_the_move(driver: Driver) -> Steps:
    memory, now = driver.memory, driver.now
    green, started = c.CabShow("green"), memory.at("started")
    if memory.has("passed detonators"):
        why = "Your engine has exploded detonators. Whistle intermittently."
        yield from _once(driver, c.CabWhistle("intermittent"), why, memory.at("passed detonators"))
    yield from _once(driver, green, "You are moving. Give the guard the all-right signal.", started)
    if memory.at("all-right") < started < now - 20:
        why = "The guard has given no all-right signal. Call for it with two short whistles."
        yield from _once(driver, c.CabWhistle("00"), why, started)
    if memory.at("passed whistle-board") > memory.at("passed gate"):
        code, why = "intermittent", "You have passed a whistle board. Whistle intermittently for the gate."
        if any(paper.gate for paper in driver.held):
            code, why = "continuous", "Whistle continuously for the gate, as your caution order says."
        yield from _once(driver, c.CabWhistle(code), why, memory.at("passed whistle-board"))
    if memory.has("passed end-board"):
        why = "The last vehicle is clear of the restriction. Give the all-right signal."
        yield from _once(driver, green, why, memory.at("passed end-board"))
    at_the_station = any(mark.kind == "building" and mark.seen for mark in driver.panel.marks)
    if (
        memory.has("passed home")
        and (at_the_station or memory.has("passed building"))
        and not driver.train.halt
    ):
        since = memory.at("passed home")
        yield from _once(
            driver, c.CabWhistle("-"), "Give a long whistle as you run through the station.", since
        )
        yield from _once(driver, green, "Give the station the all-right signal.", since)
    for mark in driver.panel.marks:
        near = mark.kind in SIGNALS and mark.at - driver.panel.odometer < 30 * driver.panel.speed
        if (
            near
            and not mark.off
            and (mark.last or mark.hand == "green")
            and mark.seen
            and driver.paper_for(mark)
        ):
            yield from _once(driver, c.CabWhistle("0-0"), _WITH_AUTHORITY, now - 80)
    yield from _defects(driver)


def _defects(driver: Driver) -> Steps:
    for mark in (*driver.memory.passed[-3:], *driver.panel.marks):
        seen = driver.memory.at(f"defective {mark.name}")
        if mark.kind in SIGNALS and seen >= 0 and not driver.paper_for(mark, "T/D 912"):
            yield from _once(
                driver, c.CabWhistle("-00"), "The signal is defective: sound long-short-short.", seen
            )


def _reports(driver: Driver) -> Steps:
    memory, ours = driver.memory, driver.yard.station.code
    passed_last = False
    for mark in memory.passed:
        station = driver.train.destination if passed_last else ours
        passed_last = passed_last or (mark.last and mark.name in driver.yard.layout.signals)
        timed = mark.marker == "A" or (mark.kind == "ib" and memory.has("phone-dead"))
        if timed and not mark.off and not driver.paper_for(mark):
            why = "Report to the next station the signal that you passed at ON."
            yield from _once(driver, c.CabCall(station, "passed-at-on"), why, memory.at(f"passed {mark.key}"))
        elif (
            mark.kind == "detonators"
            and driver.panel.odometer > mark.at + 1500
            and not memory.has("train-gone")
        ):
            yield from _once(
                driver, c.CabCall(station, "detonators"), "Report the detonators to the next station."
            )
    if memory.has("ticket-lost"):
        why = "The authority was a proper one, and is only lost. Go on, and report it to the next station."
        yield from _once(driver, c.CabCall(ours, "ticket-lost"), why)
    if driver.standing and memory.has("passed home") and driver.owes_a_stop_at_the_station():
        yield from _once(driver, c.CabCall(ours, "gateman-absent"), "Report that the gateman was absent.")


def _needs_no_paper(driver: Driver) -> bool:
    """A person may have written one that was never needed, and will not write it again."""
    orders = driver.memory.has("order handed") and not any("409" in paper.form for paper in driver.held)
    return driver.memory.in_team and not (orders and driver.now - driver.memory.at("refused") < _REWRITTEN_IN)


def _standing(driver: Driver) -> Steps:
    panel, memory, stop = driver.panel, driver.memory, driver.next_stop()
    yield from _defects(driver)
    if stop and stop[0].kind in ("vehicles", "train", "dead-end"):
        return
    if stop and stop[0].at - panel.odometer <= AT_METRES:
        yield from _waiting(driver, stop[0])
        return
    if memory.at("refused") >= memory.at("stopped", "handed") and not _needs_no_paper(driver):
        return  # it is being made out afresh
    stopped, near = memory.at("stopped"), next((mark for mark in panel.marks if mark.kind in SIGNALS), None)
    near = near if near and near.at - panel.odometer <= AT_METRES else None
    if near and near.kind == "home" and any(paper.form == "T/C 602" for paper in driver.held):
        yield from _waiting(driver, near)
    guard_out = memory.at("protecting") > memory.at("guard back")
    if guard_out or panel.assistant_out not in ("", "at-gate"):
        if guard_out or panel.assistant_out == "protect":
            if memory.at("coming-back") < memory.at("protecting", "going"):
                yield Advice(
                    c.CabWhistle("continuous"), "Recall those who are out, with a continuous whistle."
                )
        return
    if panel.flasher:
        yield Advice(c.CabFlasher(on=False), "You can go on, so switch the flasher off.")
    if memory.at("start") < max(stopped, memory.at("guard back", "all-clear", "relief-attached")):
        if driver.now - stopped > 12 or memory.has("started"):
            why = "Call for the guard's starting signal with two short whistles."
            yield from _once(driver, c.CabWhistle("00"), why, max(driver.now - _ASK_AGAIN, stopped))
        return
    why = "You have the road and the guard's signal. Sound one long and one short."
    yield from _once(driver, c.CabWhistle("-0"), why, stopped)
    if near and not near.off and near.kind != "distant" and near.marker != "G":
        if near.kind == "ib" and memory.number is not None:
            yield from _once(driver, c.CabMemo(memory.number), "Write the private number in your memo book.")
        if near.marker == "A" or (near.kind == "ib" and memory.number is None):
            yield from _once(
                driver, c.CabWhistle("-"), "Sound one long whistle before passing it at ON.", stopped
            )
        else:
            yield from _once(driver, c.CabWhistle("0-0"), _WITH_AUTHORITY, stopped)
    speed, why = driver.speed_now()
    if stop and stop[0].at - panel.odometer < _CLOSE_METRES:
        yield Advice(c.CabDrawUp(stop[0].name, min(speed, 15)), stop[1])
    yield Advice(c.CabPower(speed), why)


def _waiting(driver: Driver, mark: CabMark) -> Steps:
    memory, stopped = driver.memory, driver.memory.at("stopped")
    continuous = c.CabWhistle("continuous")
    if mark.kind == "gate":
        if (not mark.attended or driver.now - stopped > _ASK_AGAIN) and not driver.panel.assistant_out:
            yield Advice(
                c.CabSend("close-gate"), "Send your assistant to see the gate closed and signal you past."
            )
    elif mark.marker == "G":
        yield from _once(
            driver,
            continuous,
            "Whistle for the gateman. Then wait: one minute by day, two by night.",
            stopped,
        )
    elif mark.phone and not mark.off:
        if not memory.has("phone-dead"):
            why = "Speak to the Station Master on the signal post telephone."
            if memory.has("just-go"):
                why = "At an IB signal, words without a private number are no authority. Ring again."
            since = max(stopped, memory.at("ring-again", "just-go"))
            yield from _once(driver, c.CabPhone(), why, since)
    elif mark.kind == "home" and any(paper.form == "T/C 602" for paper in driver.held):
        yield from _once(
            driver, continuous, "Sound a continuous whistle, so that the station knows of you.", stopped
        )
    elif (
        mark.kind == "home"
        and driver.now - stopped >= 300
        and not memory.has("wait")
        and mark.aspect == "red"
    ):
        yield from _once(
            driver, continuous, "You have been held five minutes. Sound a continuous whistle.", stopped
        )
        yield from _once(
            driver, c.CabSend("station"), "Send your assistant to warn the Station Master.", stopped
        )


def _trouble(driver: Driver) -> Steps | None:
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
            return chain(_halt(driver, why, emergency=True), _on_the_move(driver))
    if gate and panel.assistant_out == "at-gate" and panel.odometer > gate.at + driver.engine.length + 10:
        return _reopen(driver)
    if memory.in_team and signal and signal.kind != "distant":
        return _overran(driver) if _stands_in_the_wrong(driver, signal) else None
    if signal and not signal.off and driver.stood(signal) < 0:
        if signal.kind == "distant":
            if memory.at("stopped") < memory.at("passed distant"):
                return _halt(driver, "Stop for the defective Distant.")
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
    yield from _halt(driver, "The train is clear of the gate. Stop for your assistant.")
    if driver.standing:
        yield Advice(c.CabSend("open-gate"), "Have the gate opened to the road again.")


def _overran(driver: Driver) -> Steps:
    yield from _halt(driver, "You have passed a signal at ON. Stop at once.", emergency=True)
    why = "Tell the Station Master. Then wait for T/369(3b), a restart memo and a hand signal."
    since = driver.memory.at(*(f"passed {kind}" for kind in SIGNALS)) if driver.memory.in_team else 0
    yield from _once(driver, c.CabCall(driver.yard.station.code, "passed-at-on"), why, since)


def _tell_the_guard(driver: Driver, since: int) -> Steps:
    yield from _once(
        driver, c.CabWhistle("0000"), "Sound four short whistles: the guard must protect the rear.", since
    )
    yield from _once(driver, c.CabShow("red"), "Show the guard a danger signal.", since)
    if driver.memory.has("protecting"):
        why = "Acknowledge the guard's red with one long whistle."
        yield from _once(driver, c.CabWhistle("-"), why, driver.memory.at("protecting"))


def _protect(driver: Driver, order: c.CabProtect, why: str) -> Steps:
    if driver.panel.assistant_out in ("", "protect"):
        yield from _once(driver, order, why)


def _disabled(driver: Driver) -> Steps:
    if not driver.panel.flasher:
        yield Advice(c.CabFlasher(on=True), "The train cannot go on. Switch on the flasher at once.")
    if not driver.standing:
        return
    yield from _tell_the_guard(driver, driver.memory.at("engine-failed", "jolt"))
    if driver.memory.has("jolt"):
        why = "The other line may be fouled. Protect it first: one detonator at 600 m, and three at 1,200 m."
        yield from _protect(driver, c.CabProtect("adjacent", 600, 1200, 3), why)
    yield from _once(
        driver, c.CabCall("control", "cannot-proceed"), "Tell the Controller that you cannot go on."
    )
    why = "Help may come from ahead. Protect your own line: one detonator at 600 m, and three at 1,200 m."
    yield from _protect(driver, c.CabProtect("own", 600, 1200, 3), why)


def _without_authority(driver: Driver) -> Steps:
    yield from _halt(driver, "You have no proper authority to proceed. Stop at once.")
    if driver.standing:
        yield from _tell_the_guard(driver, driver.memory.at("no-line-clear"))
        why = (
            "Your train is an obstruction. Protect it in front: one detonator at 600 m, and three at 1,200 m."
        )
        yield from _protect(driver, c.CabProtect("own", 600, 1200, 3), why)
        why = "Report to the nearest station, and wait for its written authority."
        yield from _once(driver, c.CabCall(driver.train.origin, "no-authority"), why)


def _parted(driver: Driver) -> Steps:
    yield from _once(
        driver, c.CabWhistle("-0-0"), "Keep moving, and sound long-short-long-short for the guard."
    )
    yield from _once(
        driver, c.CabCall(driver.yard.station.code, "parted"), "Warn the station ahead of the parting."
    )
    if driver.memory.has("rear-stopped"):
        yield from _halt(driver, "The rear portion is at a stand, so now you may stop.")


def _fire(driver: Driver) -> Steps:
    memory, panel = driver.memory, driver.panel
    uncoupled = memory.at("uncoupled-behind", "uncoupled-ahead")
    if memory.at("stopped") < memory.at("fire"):
        yield from _halt(driver, "A vehicle is on fire. Stop at once.")
    elif not driver.standing:
        if panel.odometer - memory.stopped_on >= _APART_METRES:
            yield from _halt(driver, "That is far enough. Stop.")
    elif uncoupled > memory.at("started"):
        yield Advice(c.CabPower(10), "Draw ahead 50 m, to leave a gap.")
    elif uncoupled < 0:
        yield from _once(
            driver, c.CabUncouple("behind"), "First have the train uncoupled behind the burning vehicle."
        )
    else:
        yield from _once(
            driver, c.CabUncouple("ahead"), "Now have it uncoupled ahead of the burning vehicle."
        )
    yield from _once(
        driver, c.CabCall(driver.train.origin, "fire"), "Report the fire to the nearest station."
    )
