"""Random commands and faults on every station: `python benchmarks/million.py [--commands N] [--seed N]`.

After each command it checks the properties listed in docs/verification.md. The exit status is 1 if any fails.
"""

import argparse
import sys
import time
import traceback
from collections import Counter
from itertools import count
from pathlib import Path

sys.path.insert(0, str(Path(__file__).parent.parent))

from scenarios.library import (
    built_in_exercises,
    built_in_stations,
    free_practice,
    general_exercises,
    station_text,
)
from tests.interlocking.monkey import Monkey, bouts

COMMANDS_A_RUN = 800


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--commands", type=int, default=1_000_000)
    parser.add_argument("--seed", type=int, default=0, help="the first seed")
    options = parser.parse_args()
    texts = [station_text(yard.station.code) for yard in built_in_stations()]
    practices = [free_practice(text) for text in texts]
    everywhere = (*built_in_exercises(), *(each for text in texts for each in general_exercises(text)))
    graded = [each for each in everywhere if each.file.post == "sm"]
    totals: dict[str, Counter[str]] = {"signalled": Counter(), "anything": Counter(), "graded": Counter()}
    for seed in count(options.seed):
        if sum(tally["commands"] for tally in totals.values()) >= options.commands:
            break
        for exercise, signalled in bouts(practices, graded, seed):
            kind = "signalled" if signalled else "anything" if exercise.file.free else "graded"
            monkey = Monkey(exercise, seed, signalled=signalled)
            try:
                monkey.play(COMMANDS_A_RUN)
            except Exception:
                totals[kind]["FAILED"] += 1
                print(f"FAILED {kind} {exercise.file.id} {exercise.yard.station.code} seed {seed}")
                print(traceback.format_exc(limit=-2), flush=True)
            totals[kind].update(monkey.tally, runs=1)
    for kind, tally in totals.items():
        print(f"{kind:10}", ", ".join(f"{number:,} {what}" for what, number in sorted(tally.items())))
    print(f"{time.process_time():.0f} s of CPU time")
    return int(any(tally["FAILED"] for tally in totals.values()))


if __name__ == "__main__":
    sys.exit(main())
