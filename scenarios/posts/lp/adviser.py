"""The next thing that a careful Loco Pilot would do, from the cab's view and their own memory."""

from itertools import chain

from interlocking.lp_post import commands as c
from interlocking.lp_post.events import SIGNALS, CabMark
from scenarios.posts.lp.driving import Driver
from scenarios.posts.lp.running import WITH_AUTHORITY, defects, drive, on_the_move, once
from scenarios.posts.lp.troubles import in_trouble
from scenarios.station_master.desk import Advice, Steps

AT_METRES = 60
_CLOSE_METRES = 250
_ASK_AGAIN = 60
_REWRITTEN_IN = 600  # seconds; our estimate


def advise(driver: Driver) -> Advice | None:
    if not driver.panel.on_the_line:
        return next(_reports(driver), None)
    if (trouble := in_trouble(driver)) is not None:
        return next(chain(_papers(driver), trouble), None)
    if driver.standing:
        return next(chain(_papers(driver), _reports(driver), _standing(driver)), None)
    return next(chain(drive(driver), on_the_move(driver), _reports(driver)), None)


def _papers(driver: Driver) -> Steps:
    for held in driver.panel.papers if driver.standing else ():
        if fault := driver.fault_in(held.paper):
            yield Advice(c.CabAnswer(held.serial, accept=False), fault)
        elif held.state == "offered":
            yield Advice(
                c.CabAnswer(held.serial, accept=True), "Read the paper. It is in order, so sign for it."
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
            yield from once(driver, c.CabCall(station, "passed-at-on"), why, memory.at(f"passed {mark.key}"))
        elif (
            mark.kind == "detonators"
            and driver.panel.odometer > mark.at + 1500
            and not memory.has("train-gone")
        ):
            yield from once(
                driver, c.CabCall(station, "detonators"), "Report the detonators to the next station."
            )
    if memory.has("ticket-lost"):
        why = "The authority was a proper one, and is only lost. Go on, and report it to the next station."
        yield from once(driver, c.CabCall(ours, "ticket-lost"), why)
    if driver.standing and memory.has("passed home") and driver.owes_a_stop_at_the_station():
        yield from once(driver, c.CabCall(ours, "gateman-absent"), "Report that the gateman was absent.")


def _needs_no_paper(driver: Driver) -> bool:
    """A person may have written one that was never needed, and will not write it again."""
    orders = driver.memory.has("order handed") and not any("409" in paper.form for paper in driver.held)
    return driver.memory.in_team and not (orders and driver.now - driver.memory.at("refused") < _REWRITTEN_IN)


def _standing(driver: Driver) -> Steps:
    panel, memory, stop = driver.panel, driver.memory, driver.next_stop()
    yield from defects(driver)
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
            yield from once(driver, c.CabWhistle("00"), why, max(driver.now - _ASK_AGAIN, stopped))
        return
    why = "You have the road and the guard's signal. Sound one long and one short."
    yield from once(driver, c.CabWhistle("-0"), why, stopped)
    if near and not near.off and near.kind != "distant" and near.marker != "G":
        if near.kind == "ib" and memory.number is not None:
            yield from once(driver, c.CabMemo(memory.number), "Write the private number in your memo book.")
        if near.marker == "A" or (near.kind == "ib" and memory.number is None):
            yield from once(
                driver, c.CabWhistle("-"), "Sound one long whistle before passing it at ON.", stopped
            )
        else:
            yield from once(driver, c.CabWhistle("0-0"), WITH_AUTHORITY, stopped)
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
        yield from once(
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
            yield from once(driver, c.CabPhone(), why, since)
    elif mark.kind == "home" and any(paper.form == "T/C 602" for paper in driver.held):
        yield from once(
            driver, continuous, "Sound a continuous whistle, so that the station knows of you.", stopped
        )
    elif (
        mark.kind == "home"
        and driver.now - stopped >= 300
        and not memory.has("wait")
        and mark.aspect == "red"
    ):
        yield from once(
            driver, continuous, "You have been held five minutes. Sound a continuous whistle.", stopped
        )
        yield from once(
            driver, c.CabSend("station"), "Send your assistant to warn the Station Master.", stopped
        )
