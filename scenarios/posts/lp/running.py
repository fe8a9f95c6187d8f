"""What a careful Loco Pilot does while the train is moving."""

from interlocking.commands import Command
from interlocking.lp_post import commands as c
from interlocking.lp_post.events import SIGNALS
from scenarios.posts.lp.driving import Driver
from scenarios.station_master.desk import Advice, Steps

WITH_AUTHORITY = "Sound short-long-short: you are passing a signal at ON with authority."


def once(driver: Driver, command: Command, why: str, since: int = 0) -> Steps:
    if not driver.memory.did(command, max(since, 0)):
        yield Advice(command, why)


def halt(driver: Driver, why: str, *, emergency: bool = False) -> Steps:
    if not driver.standing and driver.panel.brake not in (
        "emergency",
        "emergency" if emergency else "service",
    ):
        yield Advice(c.CabBrake(emergency), why)


def drive(driver: Driver) -> Steps:
    panel, (speed, why), stop = driver.panel, driver.speed_now(), driver.next_stop()
    if stop and stop[0].kind in ("vehicles", "train", "dead-end"):
        yield from halt(driver, stop[1], emergency=True)
    elif stop and stop[0].at - panel.odometer <= driver.room(0):
        same, nearly_there = panel.drawing_up_to == stop[0].name, stop[0].at - panel.odometer < 500
        if not same or panel.setting > speed or (panel.setting < speed and not nearly_there):
            yield Advice(c.CabDrawUp(stop[0].name, speed), why if same else stop[1])
    elif panel.setting != speed or panel.drawing_up_to:
        yield Advice(c.CabPower(speed), why)


def on_the_move(driver: Driver) -> Steps:
    memory, now = driver.memory, driver.now
    green, started = c.CabShow("green"), memory.at("started")
    if memory.has("passed detonators"):
        why = "Your engine has exploded detonators. Whistle intermittently."
        yield from once(driver, c.CabWhistle("intermittent"), why, memory.at("passed detonators"))
    yield from once(driver, green, "You are moving. Give the guard the all-right signal.", started)
    if memory.at("all-right") < started < now - 20:
        why = "The guard has given no all-right signal. Call for it with two short whistles."
        yield from once(driver, c.CabWhistle("00"), why, started)
    if memory.at("passed whistle-board") > memory.at("passed gate"):
        code, why = "intermittent", "You have passed a whistle board. Whistle intermittently for the gate."
        if any(paper.gate for paper in driver.held):
            code, why = "continuous", "Whistle continuously for the gate, as your caution order says."
        yield from once(driver, c.CabWhistle(code), why, memory.at("passed whistle-board"))
    if memory.has("passed end-board"):
        why = "The last vehicle is clear of the restriction. Give the all-right signal."
        yield from once(driver, green, why, memory.at("passed end-board"))
    at_the_station = any(mark.kind == "building" and mark.seen for mark in driver.panel.marks)
    if (
        memory.has("passed home")
        and (at_the_station or memory.has("passed building"))
        and not driver.train.halt
    ):
        since = memory.at("passed home")
        yield from once(
            driver, c.CabWhistle("-"), "Give a long whistle as you run through the station.", since
        )
        yield from once(driver, green, "Give the station the all-right signal.", since)
    for mark in driver.panel.marks:
        near = mark.kind in SIGNALS and mark.at - driver.panel.odometer < 30 * driver.panel.speed
        if (
            near
            and not mark.off
            and (mark.last or mark.hand == "green")
            and mark.seen
            and driver.paper_for(mark)
        ):
            yield from once(driver, c.CabWhistle("0-0"), WITH_AUTHORITY, now - 80)
    yield from defects(driver)


def defects(driver: Driver) -> Steps:
    for mark in (*driver.memory.passed[-3:], *driver.panel.marks):
        seen = driver.memory.at(f"defective {mark.name}")
        if mark.kind in SIGNALS and seen >= 0 and not driver.paper_for(mark, "T/D 912"):
            yield from once(
                driver, c.CabWhistle("-00"), "The signal is defective: sound long-short-short.", seen
            )
