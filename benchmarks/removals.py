"""Every single removal from every built-in control table: `python benchmarks/removals.py [STATION...]`.

The exit status is 1 if one is neither caught by `verify` nor accounted for.
"""

import sys
from collections import Counter
from pathlib import Path

sys.path.insert(0, str(Path(__file__).parent.parent))

from interlocking.station import StationError
from scenarios.library import built_in_stations, load_station
from tests.interlocking.removals import covered_by, first_breach, removals


def main() -> int:
    totals: Counter[tuple[str, str]] = Counter()
    for yard in [load_station(name) for name in sys.argv[1:]] or built_in_stations():
        for removal in removals(yard):
            try:
                outcome = "caught" if first_breach(yard, *removal) else covered_by(yard, *removal)
            except StationError:
                outcome = "the station file is refused"
            if not outcome:
                print(f"MISSED at {yard.station.code}:", *removal, flush=True)
            totals[removal[1], outcome or "MISSED"] += 1
    for (what, outcome), count in sorted(totals.items()):
        print(f"{what:9}{count:5}  {outcome}")
    return int(any(outcome == "MISSED" for _, outcome in totals))


if __name__ == "__main__":
    sys.exit(main())
