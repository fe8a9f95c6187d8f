"""The processes under test. Only those started here, and their children, are ever signalled."""

import os
import socket
import subprocess
import sys
import time
from collections.abc import Callable
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
HOST = "127.0.0.1"
_TIME_TO_START = 90  # seconds


def free_port() -> int:
    with socket.create_server((HOST, 0)) as spare:
        return int(spare.getsockname()[1])


def is_open(port: int) -> bool:
    with socket.socket() as caller:
        return caller.connect_ex((HOST, port)) == 0


def wait_for(condition: Callable[[], object], what: str) -> None:
    deadline = time.monotonic() + _TIME_TO_START
    while not condition():
        if time.monotonic() > deadline:
            raise TimeoutError(f"waited {_TIME_TO_START} s for {what}")
        time.sleep(0.05)


def cpu_seconds(pid: int) -> float:
    user, system = Path(f"/proc/{pid}/stat").read_text().rpartition(")")[2].split()[11:13]
    return (int(user) + int(system)) / os.sysconf("SC_CLK_TCK")


def megabytes(pid: int) -> float:
    """Resident, so pages shared with the parent are counted in full."""
    return int(Path(f"/proc/{pid}/statm").read_text().split()[1]) * os.sysconf("SC_PAGE_SIZE") / 1e6


def machine_busy_seconds() -> float:
    ticks = [int(each) for each in Path("/proc/stat").read_text().split()[1:8]]
    return (sum(ticks) - ticks[3] - ticks[4]) / os.sysconf("SC_CLK_TCK")


class Process:
    def __init__(self, name: str, *command: str, **environment: str) -> None:
        self.name, self._command, self._environment = name, command, os.environ | environment
        self.home = Path(os.environ["LINECLEAR_HOME"])
        self._is_over = False
        self.log = self.home / f"{name}.log"

    def start(self) -> None:
        with self.log.open("a") as log:
            self.log_from = log.tell()
            self.running = subprocess.Popen(
                self._command,
                env=self._environment,
                cwd=self.home,
                stdin=subprocess.DEVNULL,
                stdout=log,
                stderr=log,
            )

    def said(self) -> str:
        """Since it was last started."""
        return self.log.read_bytes()[self.log_from :].decode(errors="replace")

    def kill_and_restart(self) -> None:
        self.running.kill()
        self.running.wait()
        if self._is_over:  # the benchmark was interrupted, and nobody would stop another
            raise InterruptedError
        self.start()

    def __enter__(self) -> "Process":
        self.start()
        return self

    def __exit__(self, *_: object) -> None:
        self._is_over = True
        self.running.terminate()
        try:
            self.running.wait(15)
        except subprocess.TimeoutExpired:
            self.running.kill()
            self.running.wait()


class Server(Process):
    def __init__(self, port: int, processes: int, **environment: str) -> None:
        self.port, self.processes = port, processes
        options = ("--host", HOST, "--port", str(port), "--processes", str(processes))
        super().__init__("web", sys.executable, str(ROOT / "manage.py"), "serve", *options, **environment)

    def start(self) -> None:
        super().start()
        wait_for(lambda: "Line Clear is at" in self.said() or self.running.poll() is not None, "serve")
        if self.running.poll() is not None:
            raise RuntimeError(f"serve did not start:\n{self.said()}")

    def web_pids(self) -> list[int]:
        """With no Redis, the last child runs the schedule."""
        pid = self.running.pid
        if self.processes == 1:
            return [pid]
        children = Path(f"/proc/{pid}/task/{pid}/children")
        wait_for(lambda: len(children.read_text().split()) >= self.processes, "the web processes")
        return [int(each) for each in children.read_text().split()][: self.processes]


def redis(port: int) -> Process:
    return Process("redis", "redis-server", "--port", str(port), "--bind", HOST, "--save", "")


def celery(role: str, *options: str, **environment: str) -> Process:
    return Process(
        role, sys.executable, "-m", "celery", "-A", "lineclear.celery", role, *options, **environment
    )
