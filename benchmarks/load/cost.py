"""What one action costs on an idle server: against the bare request, and after an hour against at first."""

import random
from functools import partial
from statistics import mean

from assessments.attempts import services
from assessments.attempts.models import Mode
from benchmarks.load.browser import Browser, Tally
from benchmarks.load.desks import Desk, model_answer, wind_on
from scenarios.files.script import to_words
from scenarios.library import exercise_from_text, station_text
from training.accounts.models import User

APART = 20  # minutes, so that the train of minute 60 is worked just as the first was
_MOST_MOVES = 200
_chance = random.Random(1)
_EXERCISE = "format: 1\nid: long-turn\ntitle: A long turn\nstation: DMK\nminutes: 180\ntrains:\n" + "".join(
    f"  - {{name: t{minute}, kind: passenger, direction: {way}, offered: {minute}, halt: 2}}\n"
    for start in range(0, 81, APART)
    for minute, way in ((start, "one"), (start + 4, "other"))
)


async def _begin(browser: Browser, seed: int, minute: int) -> Desk:
    exercise = exercise_from_text(_EXERCISE, station_text("DMK"))
    user = User.objects.get(username=browser.name)
    attempt = services.start_attempt(user, exercise, Mode.PRACTICE, seed=seed, in_class=True)
    if minute:
        time = services.resume(attempt).now + 60 * minute - 1
        wind_on(attempt, [each for each in model_answer(attempt) if each.at <= time], time)
    desk = Desk(browser, attempt.get_absolute_url())
    await desk.open()
    await desk.move("speed", ["1"], "other")
    return desk


def _next_action(desk: Desk) -> list[str]:
    advice = services.resume(desk.stored()).advice()
    return to_words(advice.command) if advice else []


async def _find_action(desk: Desk, until: int) -> list[str]:
    """Skips on to the adviser's next action, if there is one before `until`."""
    for _move in range(_MOST_MOVES):
        if desk.state["now"] >= until:
            break
        if words := _next_action(desk):
            return words
        await desk.move("skip", [], "other")
    return []


async def _compare(browser: Browser, seeds: range, minutes: int) -> list[float]:
    """Mean milliseconds: the bare request, an action in the first `minutes`, and one in those from 60 on.

    The three take turns, so that the machine's moods fall on all alike.
    """
    browser.tally = tally = Tally()
    for seed in seeds:
        desks = {"early": await _begin(browser, seed, 0), "late": await _begin(browser, seed, 60)}
        ends = {name: desk.state["now"] + 60 * minutes for name, desk in desks.items()}
        for _move in range(_MOST_MOVES):
            words = {name: await _find_action(desk, ends[name]) for name, desk in desks.items()}
            if not all(words.values()):
                break
            calls = [partial(desk.move, "act", words[name], name) for name, desk in desks.items()]
            calls.append(partial(browser.call, "/bare/", "bare", {}))
            _chance.shuffle(calls)  # the first finds the server's caches cold
            for call in calls:
                await call()
    return [1000 * mean(tally.seconds[kind]) for kind in ("bare", "early", "late")]


async def measure(browser: Browser, seeds: int) -> dict[str, bool]:
    print("One action at a time: mean milliseconds")
    await _compare(browser, range(1), 5)  # to warm the server
    ratios = []
    for count, minutes in ((seeds, APART), (10 * seeds, 1)):
        bare, early, late = await _compare(browser, range(1, count + 1), minutes)
        ratios.append(((early + late) / 2 / bare, late / early))
        print(
            f"  over {minutes} min, {len(browser.tally.seconds['bare'])} of each: bare {bare:.2f}, "
            f"from the start {early:.2f}, from minute 60 {late:.2f}; "
            f"action ÷ bare {ratios[-1][0]:.2f}, late ÷ early {ratios[-1][1]:.2f}"
        )
    return {
        "an action costs at most 3 bare requests": all(ratio <= 3 for ratio, _growth in ratios),
        "minute 60 costs at most 1.2 times minute 1": all(growth <= 1.2 for _ratio, growth in ratios),
    }
