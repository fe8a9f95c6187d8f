"""A live class: every trainee at a desk of their own, and the instructor at the wall."""

import asyncio
import json
import random
import time
from collections import deque

from assessments.live.models import LiveClass
from benchmarks.load.browser import BrokenError, Browser, Tally
from benchmarks.load.desks import Desk, model_answer, wind_on
from benchmarks.load.site import Server, cpu_seconds, machine_busy_seconds, megabytes
from scenarios.files.script import Action, to_words

EXERCISE = "DMK/normal-dmk"
_LONG_WAIT = 20  # railway seconds. A trainee runs the clock fast through one, and slows it in time
_HAND_OVER = ("hand-over", [], "hand-over")
_ARRIVING = 10  # seconds over which the trainees finish reading the briefing
_LOBBY_AND_WALL = 2  # seconds between calls, as in live/polling.js


async def _work(desk: Desk, script: deque[Action], begins: float, until: float) -> None:
    """The model answer takes four seconds over each action, and this keeps to its times."""
    await asyncio.sleep(begins)
    while time.monotonic() < until and not desk.state["ended"]:
        wait = script[0].at - desk.state["now"] if script else 0
        pause = desk.browser.poll_after
        desk.browser.tally.seconds["pause"].append(pause)
        speed = (
            10 if wait > _LONG_WAIT + 10 * pause or (desk.state["speed"] == 10 and wait > 12 * pause) else 1
        )
        if speed != desk.state["speed"]:
            await asyncio.sleep(1)
            await desk.move("speed", [str(speed)])
        elif wait > pause:
            await asyncio.sleep(pause)
            await desk.poll()
        else:  # a move comes before the next poll would, and puts it off
            await asyncio.sleep(max(wait, 1))
            await desk.move(*(("act", to_words(script.popleft().command)) if script else _HAND_OVER))
    if desk.state["ended"]:
        await desk.browser.page(desk.urls["debrief"], "debrief")


async def _watch(instructor: Browser, wall: str, desks: int, until: float) -> None:
    await instructor.page(wall)
    while time.monotonic() < until:
        tiles = json.loads((await instructor.fetch(f"{wall}tiles/", "wall")).body)["tiles"]
        if sum("desk" in tile for tile in tiles) != desks:
            raise BrokenError("the wall does not show every desk")
        await asyncio.sleep(_LOBBY_AND_WALL)


async def _seat(instructor: Browser, trainees: list[Browser]) -> tuple[str, list[Desk]]:
    wall = await instructor.form("/live/open/")
    code = LiveClass.objects.get(instructor__username=instructor.name).code
    for browser in trainees:
        await browser.page(await browser.form("/live/join/", code=code))
    await instructor.form(f"{wall}start/", exercise=EXERCISE, mode="practice", seeds="each")

    async def go(browser: Browser, place: int) -> Desk:
        await asyncio.sleep(_LOBBY_AND_WALL * place / len(trainees))
        return Desk(browser, (await browser.call(f"{wall}lobby/wait/", "lobby", {}))["go"])

    began = time.monotonic()
    desks = await asyncio.gather(*(go(browser, place) for place, browser in enumerate(trainees)))
    print(f"  every desk was made {time.monotonic() - began:.1f} s after the round began")
    return wall, desks


async def _end(instructor: Browser, wall: str, desks: list[Desk]) -> None:
    async def leave(desk: Desk) -> None:
        for _poll in range(60):
            if desk.state["ended"]:
                return
            await asyncio.sleep(1)
            await desk.poll()
        raise BrokenError("a desk did not end with its round")

    began, left = time.monotonic(), sum(not desk.state["ended"] for desk in desks)
    await asyncio.gather(instructor.form(f"{wall}rounds/1/end/"), *map(leave, desks))
    print(f"  the {left} desks still at work were marked {time.monotonic() - began:.1f} s after it was ended")


async def measure(
    server: Server, instructor: Browser, trainees: list[Browser], seconds: int
) -> dict[str, bool]:
    print(f"A class of {len(trainees)} for {seconds} s, half of them in Hindi")
    tally, chance = Tally(), random.Random(1)
    for browser in (instructor, *trainees):
        browser.tally = tally
    wall, desks = await _seat(instructor, trainees)
    scripts = []
    for desk in desks:  # so that the run meets every stage of the exercise, and its end
        attempt = desk.stored()
        actions = model_answer(attempt)
        done = chance.randrange(len(actions))
        wind_on(attempt, actions[:done])
        scripts.append(deque(actions[done:]))
    began = time.monotonic()
    await asyncio.gather(*(desk.open() for desk in desks))
    print(f"  all opened their desks at once, and had them in {time.monotonic() - began:.1f} s")
    tally.seconds.pop("poll")
    until = time.monotonic() + _ARRIVING + seconds
    async with asyncio.TaskGroup() as group:
        group.create_task(_watch(instructor, wall, len(desks), until))
        for desk, script in zip(desks, scripts, strict=True):
            group.create_task(_work(desk, script, chance.uniform(0, _ARRIVING), until))
        await asyncio.sleep(_ARRIVING)
        pids, memory = server.web_pids(), []

        def spent() -> list[float]:
            return [*map(cpu_seconds, pids), time.process_time(), machine_busy_seconds()]

        before = spent()
        for _part in range(6):
            await asyncio.sleep(seconds / 6)
            memory.append(max(map(megabytes, pids)))
        *webs, own, machine = ((now - then) / seconds for now, then in zip(spent(), before, strict=True))
    tally.seconds["action"] += tally.seconds["hand-over"]  # it is an action too, and the slowest
    print(
        *map(tally.line, ("action", "poll", "wall", "desk page", "words", "hand-over", "debrief")), sep="\n"
    )
    print(f"  {sum(desk.refusals for desk in desks)} actions were refused by the railway")
    pauses = tally.seconds["pause"]
    print(f"  asked between polls: mean {sum(pauses) / len(pauses):.2f} s, at most {max(pauses)} s")
    web = " + ".join(f"{each:.2f}" for each in webs)
    print(f"  cores in use: web {web}, this benchmark {own:.2f}, the whole machine {machine:.2f}")
    print("  the largest web process at each sixth of the run:", *(f"{each:.1f}" for each in memory), "MB")
    in_time = tally.within("action", 95) <= 200
    await _end(instructor, wall, desks)
    memory_at_end = max(map(megabytes, pids))
    print(f"  and then {memory_at_end:.1f} MB; errors: {dict(tally.errors) or 'none'}")
    return {
        "95% of actions are answered within 200 ms": in_time,
        "the class meets no error": not tally.errors,
        "a web process stays under 250 MB": max(*memory, memory_at_end) < 250,
        "it grows by under 2% in the second half of the run": memory[-1] < 1.02 * memory[2],
    }
