"""Several web processes, with Celery and without."""

import os
import re
import shutil
import signal
import socket
import sys
from pathlib import Path
from urllib.parse import urlsplit

import pytest
from django.core.management import CommandError

from lineclear.backups.models import DailyBackup
from tests.operations.sites import eventually, fetch, free_port, on_postgresql, on_sqlite

linux = pytest.mark.skipif(sys.platform != "linux", reason="it finds child processes in /proc")


def children_of(process):
    def parent_in(stat):
        try:
            return int(stat.read_text().rpartition(")")[2].split()[1])
        except OSError:  # it has just ended
            return None

    return {
        int(stat.parent.name) for stat in Path("/proc").glob("[0-9]*/stat") if parent_in(stat) == process.pid
    }


def is_closed(address):
    with socket.socket() as caller:
        return caller.connect_ex(("127.0.0.1", urlsplit(address).port)) != 0


@linux
@on_sqlite
def test_dead_processes_are_replaced_and_none_outlives_a_killed_server(site, command):
    with site.serving("--processes", "2") as server:
        address = re.search(r"http://\S+", server.stdout.readline())[0]
        assert eventually(DailyBackup.objects.filter(error="").exists)
        first = children_of(server)
        assert len(first) == 3  # the third runs the schedule
        for child in first:
            os.kill(child, signal.SIGKILL)
        assert eventually(lambda: len(children_of(server) - first) == 3)
        assert b"ok" in fetch(f"{address}healthz")
        with pytest.raises(CommandError, match="being served"):
            command("restore", DailyBackup.objects.get().path, "--yes")
        server.kill()
        assert eventually(lambda: is_closed(address))


def test_serve_names_what_is_wrong_with_its_options(command):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        for option, cause in (
            ("--processes=0", "between 1 and 64"),
            ("--port=65536", "between 0 and 65535"),
            (f"--port={taken.getsockname()[1]}", "cannot listen on 127.0.0.1"),
        ):
            with pytest.raises(CommandError, match=cause):
                command("serve", option)


@linux
@on_postgresql
@pytest.mark.service
def test_a_zones_site_runs_every_scheduled_task_through_beat_redis_and_a_worker(
    site, command, settings, unavailable
):
    if not shutil.which("redis-server"):
        unavailable("redis-server is not on the PATH")
    port, log = str(free_port()), site.folder / "worker.log"
    site.environment["REDIS_URL"] = f"redis://127.0.0.1:{port}/0"
    site.environment["DJANGO_SETTINGS_MODULE"] = "tests.operations.hurried_settings"
    celery = (sys.executable, "-m", "celery", "-A", "lineclear.celery")
    tasks = {entry["task"] for entry in settings.CELERY_BEAT_SCHEDULE.values()}
    with (
        site.running("redis-server", "--port", port, "--bind", "127.0.0.1", "--save", ""),
        site.serving("--processes", "2") as server,
    ):
        address = re.search(r"http://\S+", server.stdout.readline())[0]
        assert b"ok" in fetch(f"{address}healthz")
        assert eventually(lambda: len(children_of(server)) == 2)
        log.touch()
        with (
            site.running(*celery, "worker", "-c", "2", "-l", "info", "-f", log),
            site.running(*celery, "beat"),
        ):
            assert eventually(lambda: set(re.findall(r"Task (\S+)\[\S+ succeeded", log.read_text())) >= tasks)
        settings.SITE_HOME = site.folder / "on-another-host"
        with pytest.raises(CommandError, match="being served"):
            command("restore", DailyBackup.objects.filter(error="").first().path, "--yes")
    assert (server.returncode, is_closed(address)) == (0, True)
    assert Path(DailyBackup.objects.filter(error="").first().path).is_file()
