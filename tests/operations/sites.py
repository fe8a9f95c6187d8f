"""A site in a folder of its own, worked through the `lineclear` command as a user works it."""

import json
import os
import socket
import sqlite3
import subprocess
import sys
import time
import urllib.request
from contextlib import closing, contextmanager
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]
POSTGRESQL = os.environ.get("TEST_DATABASE_URL", "")
on_sqlite, on_postgresql = pytest.mark.on_sqlite, pytest.mark.on_postgresql


class Site:
    def __init__(self, folder):
        self.folder, self.home = folder, folder / "site"
        self.environment = os.environ | {
            "LINECLEAR_HOME": str(self.home),
            "DJANGO_SETTINGS_MODULE": "lineclear.settings",
            "DATABASE_URL": "",
            "PYTHONPATH": str(ROOT),
        }

    def run(self, *arguments, **environment):
        command = [sys.executable, ROOT / "manage.py", *arguments]
        options = {"capture_output": True, "encoding": "utf-8", "timeout": 120, "check": False}
        environment = self.environment | environment
        return subprocess.run(command, env=environment, cwd=self.folder, stdin=subprocess.DEVNULL, **options)

    def do(self, *arguments, **environment):
        result = self.run(*arguments, **environment)
        assert result.returncode == 0, result.stderr
        return result.stdout + result.stderr

    def python(self, *arguments):
        options = {"capture_output": True, "encoding": "utf-8", "timeout": 300, "check": False}
        result = subprocess.run(
            [sys.executable, *arguments], env=self.environment, cwd=self.folder, **options
        )
        assert result.returncode == 0, result.stderr
        return result.stdout

    def refusal(self, *arguments, **environment):
        result = self.run(*arguments, **environment)
        assert (result.returncode, result.stdout, "Traceback" in result.stderr) == (2, "", False), (
            result.stderr
        )
        return result.stderr

    def load(self, kind, text):
        (self.folder / f"{kind}.csv").write_text(text, encoding="utf-8")
        return json.loads(self.run("import", kind, f"{kind}.csv", "--json").stdout)

    @contextmanager
    def running(self, *command):
        with subprocess.Popen(
            command, env=self.environment, cwd=self.folder, stdout=subprocess.PIPE, text=True
        ) as process:
            try:
                yield process
            finally:
                process.terminate()

    def serving(self, *arguments):
        return self.running(sys.executable, ROOT / "manage.py", "serve", "--port", "0", *arguments)

    def count(self, table, app="training"):
        with closing(sqlite3.connect(self.home / "site.sqlite3")) as database:
            return database.execute(f"SELECT count(*) FROM {app}_{table}").fetchone()[0]


def fetch(address):
    with urllib.request.build_opener(urllib.request.ProxyHandler({})).open(address, timeout=30) as response:
        return response.read()


def eventually(condition):
    deadline = time.monotonic() + 60
    while not condition() and time.monotonic() < deadline:
        time.sleep(0.1)
    return condition()


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as spare:
        return spare.getsockname()[1]
