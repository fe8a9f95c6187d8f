"""A zone's records at full size: `python benchmarks/records.py [--staff 10000]`.

It makes a site in a temporary folder. To measure PostgreSQL, name an empty database in
BENCHMARK_DATABASE_URL. The exit status is 1 if a target is missed.
"""

import argparse
import os
import random
import resource
import statistics
import sys
import tempfile
import time
from collections.abc import Callable
from datetime import date, timedelta
from pathlib import Path

TRIPS_EACH = 50
STAFF_AT_A_STATION = 40
SECTIONS = 100
ROUNDS = 40


def files_for(first: int, count: int, today: date) -> dict[str, list[str]]:
    """Half are SMs and half are crew, who make all the trips. A few certificates have run out."""
    chance = random.Random(first)
    files = {
        "staff": ["staff_no,name,designation,headquarters,date_of_birth,traction"],
        "certificates": ["staff_no,kind,issued_on"],
        "assurances": ["staff_no,kind,station,signed_on"],
        "duties": ["staff_no,station,from"],
        "trips": ["staff_no,section,date,direction,purpose,train"],
    }

    def ago(days: int) -> str:
        return f"{today - timedelta(days):%d.%m.%Y}"

    for number in range(first, first + count):
        who, station, crew = f"{number:08}", f"ST{number // STAFF_AT_A_STATION}", number % 2
        post, traction = ("LP", "electric") if crew else ("SM", "")
        files["staff"].append(f"{who},Sample {number},{post},{station},{ago(12_000)},{traction}")
        kinds = ["lp-transportation", "lp-technical"] if crew else ["block", "panel"]
        files["certificates"] += [
            f"{who},{k},{ago(chance.randrange(1130))}" for k in (*kinds, "pme", "refresher")
        ]
        if not crew:
            files["assurances"].append(f"{who},swr,{station},{ago(200)}")
            files["duties"].append(f"{who},{station},{ago(200)}")
            continue
        roads, rest = chance.sample(range(SECTIONS), 4), chance.randrange(80)
        for trip in range(2 * TRIPS_EACH):
            purpose, way = "carried-over" if trip < 4 else "working", ("UP", "DN")[trip // 4 % 2]
            day = ago(rest + 3 * (2 * TRIPS_EACH - trip))
            files["trips"].append(
                f"{who},SEC{roads[trip % 4]},{day},{way},{purpose},{chance.randrange(99999)}"
            )
    return files


def cost(work: Callable[[], object], clock: Callable[[], float]) -> float:
    started = clock()
    work()
    return clock() - started


def measure(staff: int) -> bool:
    import django

    django.setup()
    from django.conf import settings
    from django.core.management import call_command
    from django.db import connection
    from django.shortcuts import render
    from django.test import Client
    from django.test.utils import CaptureQueriesContext
    from django.urls import include, path
    from django.utils import timezone

    from training.models import Staff, Trip, User, Zone
    from training.spreadsheets.importing import import_file
    from training.spreadsheets.kinds import SHEETS
    from training.tasks import daily

    call_command("init", verbosity=0)
    empty_page = path("empty/", render, {"template_name": "base.html"})
    settings.ROOT_URLCONF = (empty_page, path("", include("lineclear.urls")))
    # SQLite works inside this process, so CPU time covers it and other programs disturb it little.
    clock = time.process_time if connection.vendor == "sqlite" else time.perf_counter
    print(f"{connection.vendor}, by {'CPU' if clock is time.process_time else 'elapsed'} time")

    def load(kind: str, lines: list[str]) -> float:
        content = "\n".join(lines).encode()
        return cost(lambda: import_file(None, SHEETS[kind], "benchmark.csv", content), clock)

    small = staff // 10
    stations = range((staff + 3 * small) // STAFF_AT_A_STATION + 1)
    load(
        "stations",
        ["code,name,zone,division", *(f"ST{n},Station {n},SCR,Division {n % 6}" for n in stations)],
    )
    load("sections", ["code,name,kind", *(f"SEC{n},Section {n},ordinary" for n in range(SECTIONS))])
    supervisor = User.objects.create_user("supervisor", role="supervisor")
    supervisor.zones.add(Zone.objects.get(code="SCR"))
    client = Client(headers={"Host": "localhost"})
    client.force_login(supervisor, "django.contrib.auth.backends.ModelBackend")

    def get(address: str) -> None:
        if client.get(address).status_code != 200:
            raise SystemExit(f"{address} failed")

    def load_all(first: int, count: int) -> tuple[dict[str, float], int]:
        files = files_for(first, count, timezone.localdate())
        costs = {kind: load(kind, lines) for kind, lines in files.items()}
        with CaptureQueriesContext(connection) as made:
            get("/records/")
        print(f"{Staff.objects.count():,} staff, {Trip.objects.count():,} trips: {len(made)} queries")
        return costs, len(made)

    # A short run is the noisy one, so it is made before the long one and twice after it.
    runs = [load_all(0, small), load_all(small, staff), *(load_all(staff + n * small, small) for n in (1, 2))]
    whole, tenths = runs[1][0], [runs[n][0] for n in (0, 2, 3)]
    ratios = {kind: whole[kind] / statistics.median(tenth[kind] for tenth in tenths) for kind in whole}
    for kind, ratio in ratios.items():
        print(f"import {kind:<13}{whole[kind]:6.1f} s, {ratio:.1f} times a tenth of the rows")

    pages = ["/empty/", "/records/", "/api/v1/fitness/?staff_no=00000001&section=SEC1"]
    samples = [[cost(lambda page=page: get(page), clock) for page in pages] for _round in range(ROUNDS)]
    empty, overview, question = map(statistics.median, zip(*samples, strict=True))
    print(f"empty signed-in page {empty * 1000:.1f} ms")
    print(f"supervisor's page    {overview * 1000:.1f} ms, {overview / empty:.1f} times that")
    print(f"one fitness question {question * 1000:.1f} ms, {question / empty:.1f} times that")
    Staff.objects.update(standing_on=None)
    print(f"the daily task, every standing afresh: {cost(daily, clock):.1f} s")
    print(f"most memory: {resource.getrusage(resource.RUSAGE_SELF).ru_maxrss // 1024} MB")
    return (
        len({queries for _costs, queries in runs}) == 1
        and overview <= 10 * empty
        and max(ratios.values()) <= 12
    )


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--staff", type=int, default=10_000)
    sys.path.insert(0, str(Path(__file__).resolve().parent.parent))
    with tempfile.TemporaryDirectory() as home:
        os.environ.update(
            LINECLEAR_HOME=home,
            DJANGO_SETTINGS_MODULE="lineclear.settings",
            DATABASE_URL=os.environ.get("BENCHMARK_DATABASE_URL", ""),
            EMAIL_URL="",
        )
        met = measure(parser.parse_args().staff)
    print("every target is met" if met else "A TARGET IS MISSED")
    sys.exit(not met)
