"""The check, queued on a real Redis and run by a real worker."""

import shutil
import socket
import sqlite3
import sys
from contextlib import closing

import pytest

from tests.lineclear.test_commands import Site, eventually

QUEUE = """
from assessments.authoring import services
from scenarios.library import load_exercise
from training.accounts.models import User
author = User.objects.create_user("author", name="Test author", role="instructor")
scenario = services.create(author, load_exercise("first-train"))
services.begin_check(scenario, 0)
print(scenario.report)
"""


@pytest.mark.service
def test_a_worker_runs_the_check(tmp_path, unavailable):
    if not shutil.which("redis-server"):
        unavailable("redis-server is not on the PATH")
    with socket.create_server(("127.0.0.1", 0)) as spare:
        port = str(spare.getsockname()[1])
    site = Site(tmp_path)
    site.environment["REDIS_URL"] = f"redis://127.0.0.1:{port}/0"

    def report():
        with closing(sqlite3.connect(site.home / "site.sqlite3")) as database:
            return database.execute("SELECT report FROM assessments_scenario").fetchone()[0]

    with site.running("redis-server", "--port", port, "--bind", "127.0.0.1", "--save", ""):
        site.run("init")
        queued = site.run("shell", "-c", QUEUE)
        assert "{'done': 0, 'of': 0}" in queued.stdout, queued.stderr
        with site.running(sys.executable, "-m", "celery", "-A", "lineclear.celery", "worker", "-P", "solo"):
            assert eventually(lambda: '"seeds": 20, "problems": []' in report()), report()
