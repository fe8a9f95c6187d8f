"""The speed of the engine, in CPU time: `python benchmarks/engine.py`. See docs/speed.md.

The exit status is 1 if a target is missed.
"""

import sys
import time
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path

sys.path.insert(0, str(Path(__file__).parent.parent))

from interlocking import commands as c
from interlocking import detection
from interlocking.railway import Railway
from interlocking.world import Yard
from scenarios.files.station_file import parse_station
from scenarios.files.text import FileError
from scenarios.library import built_in_exercises, load_station
from scenarios.runner import play, solve
from tests.interlocking.big_yard import big_yard

ROUNDS = 9
CYCLES = 1000
SEEDS = 3


def best_of(*works: Callable[[], object], rounds: int = ROUNDS) -> list[float]:
    """The least CPU time of each. They take turns, so that all meet the same load."""
    seconds = [float("inf")] * len(works)
    for _ in range(rounds):
        for at, work in enumerate(works):
            start = time.process_time()
            work()
            seconds[at] = min(seconds[at], time.process_time() - start)
    return seconds


def route_cycles(yard: Yard, *names: str) -> Callable[[], None]:
    """The two routes take turns, so that every cycle throws points."""
    railway, code = Railway.open(yard), yard.station.code
    state, timers = railway.state, yard.station.timers
    turns = [(c.SetRoute(name), yard.table.routes[name]) for name in names] * (CYCLES // len(names))

    def cycles() -> None:
        for command, route in turns:
            railway.act(code, command)
            railway.advance_to(state.now + timers.points)
            assert state.aspects[route.signal] != "red"
            behind = ""
            for track in route.tracks:
                detection.occupy(railway, track)
                if behind:
                    detection.vacate(railway, behind)
                behind = track
            detection.vacate(railway, behind)
            railway.advance_to(state.now + timers.overlap_release)
            assert not state.routes
            railway.take_events()

    return cycles


def report(what: str, figure: str, met: bool = True) -> bool:
    print(f"{what:58}{figure}{'' if met else '   TARGET MISSED'}")
    return met


def cycle_speed() -> bool:
    dilimili, small, big = (
        load_station("DMK"),
        parse_station(big_yard(3), "small"),
        parse_station(big_yard(16), "big"),
    )
    receive, start, at_small, at_big = best_of(
        route_cycles(dilimili, "2-L2", "2-L1-overrun"),
        route_cycles(dilimili, "14-26", "12-26"),
        *(
            route_cycles(yard, "DH-L" + line, f"DH-L{int(line) - 1}-overrun")
            for yard, line in ((small, "4"), (big, "17"))
        ),
    )
    sizes = f"{len(big.table.routes)} routes to {len(small.table.routes)}"
    return all(
        [
            report(
                "Dilimili, Starter routes (2 or 3 tracks)",
                f"{CYCLES / start:,.0f} cycles/s",
                CYCLES / start >= 15000,
            ),
            report(
                "Dilimili, Home routes (7 tracks, overlap)",
                f"{CYCLES / receive:,.0f} cycles/s",
                CYCLES / receive >= 15000,
            ),
            report(f"Cost of a cycle, {sizes}", f"{at_big / at_small:.2f} times", at_big <= 2 * at_small),
        ]
    )


def traffic_speed() -> bool:
    met = True
    for exercise in built_in_exercises():
        if exercise.file.id.startswith(("normal", "precedence")):
            scripts = [(seed, solve(exercise, seed)) for seed in range(SEEDS)]
            runs = [play(exercise, seed, script) for seed, script in scripts]
            assert all(run.result and run.result.passed for run in runs)
            railway_seconds = sum(run.now - run.plan.start for run in runs)
            (seconds,) = best_of(lambda: [play(exercise, *each) for each in scripts])  # noqa: B023
            trains = sum(len(run.plan.trains) for run in runs) * 3600 / railway_seconds
            speed = railway_seconds / seconds
            met &= report(
                f"{exercise.file.id}, {trains:.1f} trains an hour",
                f"{speed:,.0f} times real time",
                speed >= 20000,
            )
    return met


def loading_speed() -> None:
    for loops in (8, 16, 28):
        text = big_yard(loops)
        routes = len(parse_station(text, "big").table.routes)
        (seconds,) = best_of(lambda text=text: parse_station(text, "big"), rounds=3)
        report(f"Loading a station of {routes} routes", f"{seconds:.2f} s")
    text = big_yard(49)

    def refuse() -> None:
        with suppress(FileError):
            parse_station(text, "too big")
            raise AssertionError("it was not refused")

    report("Refusing a station of over 1,000 routes", f"{best_of(refuse, rounds=3)[0]:.2f} s")


if __name__ == "__main__":
    results = [cycle_speed(), traffic_speed()]
    loading_speed()
    sys.exit(int(not all(results)))
