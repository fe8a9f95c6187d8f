"""Load and failure on loopback: `python -m benchmarks.load [PART ...]`. It needs Linux.

It makes a site in a temporary folder. To measure PostgreSQL, name an empty database in
BENCHMARK_DATABASE_URL; the kills then need redis-server too. The exit status is 1 if a target is missed.
"""

import argparse
import asyncio
import os
import signal
import sys
import tempfile

import django

from benchmarks.load.site import ROOT

PARTS = ("cost", "polls", "class", "papers", "kills")

parser = argparse.ArgumentParser(description=__doc__)
parser.add_argument("parts", nargs="*", metavar="PART", default=PARTS, help=f"any of {', '.join(PARTS)}")
parser.add_argument("--seeds", type=int, default=3, help="pairs of desks at which an action is costed")
parser.add_argument("--trainees", type=int, help="in the class: 60 on SQLite, 200 on PostgreSQL")
parser.add_argument("--seconds", type=int, default=120, help="for which the class works")
parser.add_argument("--papers", type=int, default=200, help="candidates")
parser.add_argument("--kills", type=int, default=20, help="of each process")
options = parser.parse_args()
if unknown := set(options.parts) - set(PARTS):
    parser.error(f"there is no part {min(unknown)}")

signal.signal(signal.SIGTERM, signal.default_int_handler)  # so that what it started is stopped too
with tempfile.TemporaryDirectory() as home:
    for name in [name for name in os.environ if name.startswith("LINECLEAR_")]:
        del os.environ[name]
    os.environ.update(
        LINECLEAR_HOME=home,
        DJANGO_SETTINGS_MODULE="benchmarks.load.settings",
        DJANGO_ALLOW_ASYNC_UNSAFE="1",  # the benchmark reads the database between its own requests
        DATABASE_URL=os.environ.get("BENCHMARK_DATABASE_URL", ""),
        REDIS_URL="",
        EMAIL_URL="",
        PYTHONPATH=str(ROOT),
    )
    django.setup()
    from benchmarks.load.hall import measure

    met = asyncio.run(measure(options))
missed = [target for target, is_met in met.items() if not is_met]
print(*(f"MISSED: {target}" for target in missed) if missed else ["every target is met"], sep="\n")
sys.exit(bool(missed))
