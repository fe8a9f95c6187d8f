"""Makes a site and its people, and runs the chosen parts on it."""

import asyncio
import time
from argparse import Namespace

from django.contrib.auth.hashers import make_password
from django.core.management import call_command
from django.db import connection

from benchmarks.load import classroom, cost, kills, papers, polls, site
from benchmarks.load.browser import Browser
from training.accounts.models import Role, User

_PASSWORD = "only for the benchmark"
_SIGNING_IN_AT_ONCE = 4


def _make_people(port: int, count: int) -> list[Browser]:
    """The instructor, someone who works alone, and then the trainees."""
    call_command("init", verbosity=0)
    if User.objects.exists():
        raise SystemExit("BENCHMARK_DATABASE_URL must name an empty database.")
    names, password = (
        ["instructor", "alone", *(f"trainee-{n}" for n in range(count))],
        make_password(_PASSWORD),
    )
    User.objects.bulk_create(User(username=name, name=f"Sample {name}", password=password) for name in names)
    User.objects.filter(username="instructor").update(role=Role.INSTRUCTOR)
    return [Browser(port, name, ("en", "hi")[at % 2 and at > 1]) for at, name in enumerate(names)]


async def _sign_in(browsers: list[Browser]) -> None:
    async def in_turn(some: list[Browser]) -> None:
        for browser in some:
            await browser.sign_in(_PASSWORD)

    began = time.monotonic()
    await asyncio.gather(*(in_turn(browsers[at::_SIGNING_IN_AT_ONCE]) for at in range(_SIGNING_IN_AT_ONCE)))
    print(f"{len(browsers)} people signed in, in {time.monotonic() - began:.1f} s")


async def measure(options: Namespace) -> dict[str, bool]:
    """Whether each target is met."""
    is_zone = connection.vendor == "postgresql"
    processes, trainees = (2, 200) if is_zone else (1, 60)
    trainees, port, met = options.trainees or trainees, site.free_port(), {}
    print(f"== {connection.display_name}, web processes: {processes}")
    instructor, alone, *others = everyone = _make_people(port, max(trainees, options.papers, polls.PEOPLE))
    server = site.Server(port, processes)
    with server:
        await _sign_in(everyone)
        for browser in everyone:
            browser.close()
        if "cost" in options.parts:
            met |= await cost.measure(alone, options.seeds)
        if "polls" in options.parts:
            await polls.measure(others)
        if "class" in options.parts:
            met |= await classroom.measure(server, instructor, others[:trainees], options.seconds)
        if "papers" in options.parts:
            met |= await papers.submit_together(others[: options.papers])
        for browser in everyone:
            browser.close()
        met["the server logs no traceback"] = "Traceback" not in server.said()
        if not met["the server logs no traceback"]:
            print(server.said()[-3000:])
    if "kills" in options.parts:
        met |= await kills.measure(port, processes, others, options.kills)
    return met
