"""The web server: waitress on sockets opened beforehand, in one process or in several."""

import gc
import logging
import multiprocessing
import os
import select
import signal
import socket
import sys
import threading
import time
from collections.abc import Callable, Sequence, Sized
from multiprocessing.connection import wait
from multiprocessing.process import BaseProcess
from typing import Any

from django.conf import settings
from django.core.handlers.wsgi import WSGIHandler
from waitress.server import create_server

CAN_FORK = hasattr(os, "fork")
_THREADS = 8
_LARGEST_REQUEST = 100 * 2**20
_CAN_POLL = hasattr(select, "poll")
_CONNECTIONS = 900 if _CAN_POLL else 500  # a process may usually open 1024 files; Windows watches 512
_WAIT_A_CONNECTION = 10e-6  # seconds
# Seconds. Beside a long request, a short one waits this long after each of its queries. Python's is 0.005.
_LONGEST_TURN = 0.001
_BETWEEN_STARTS = 1  # seconds, so that a process that cannot start does not take the whole machine
_TIME_TO_FINISH = 10  # seconds

_log = logging.getLogger(__name__)


def listen(host: str, port: int) -> list[socket.socket]:
    """A socket for each address of `host`, all on one port."""
    name = None if host == "*" else host.strip("[]")
    found = socket.getaddrinfo(name, port, type=socket.SOCK_STREAM, flags=socket.AI_PASSIVE)
    sockets = []
    for family, address in dict.fromkeys((each[0], each[4]) for each in found):
        # Unlike waitress, this does not let a second server take the same port on Windows.
        sockets.append(socket.create_server((address[0], port, *address[2:]), family=family, backlog=1024))
        port = sockets[0].getsockname()[1]
    return sockets


class _SharedSocket(socket.socket):
    """A browser keeps its connection, so a process that won every race to accept would do all the work."""

    held: Sized = ()

    def accept(self) -> tuple[socket.socket, Any]:
        time.sleep(len(self.held) * _WAIT_A_CONNECTION)  # the process that holds the fewest wakes first
        return super().accept()


def _shared(listening: socket.socket, held: Sized) -> socket.socket:
    shared = _SharedSocket(fileno=listening.detach())
    shared.held = held
    return shared


def answer(application: WSGIHandler, sockets: list[socket.socket]) -> None:
    """Until this process is told to stop."""
    gc.freeze()  # or each full collection would stop every request while it went through all the code
    sys.setswitchinterval(_LONGEST_TURN)
    held: dict[int, Any] = {}  # waitress keeps its connections here
    server: Any = create_server(
        application,
        map=held,
        sockets=[_shared(each, held) for each in sockets] if multiprocessing.parent_process() else sockets,
        threads=_THREADS,
        connection_limit=_CONNECTIONS,
        asyncore_use_poll=_CAN_POLL,
        ident="Line Clear",
        max_request_body_size=_LARGEST_REQUEST,
        clear_untrusted_proxy_headers=False,  # only X-Forwarded-Proto is read, to send HTTP on to HTTPS
        url_scheme="https" if settings.SITE_URL.startswith("https:") else "http",
    )
    server.run()


def exit_when_terminated() -> None:
    signal.signal(signal.SIGTERM, lambda *_: sys.exit(0))


def supervise(jobs: Sequence[Callable[[], None]]) -> None:
    """Runs each job in a process of its own, and replaces any that dies, until told to stop.

    The caller must have no other thread and no open database, since they would be forked too.
    """
    running: dict[BaseProcess, Callable[[], None]] = {}

    def start(job: Callable[[], None]) -> None:
        child = multiprocessing.get_context("fork").Process(target=_work, args=(job, os.getpid()))
        child.start()
        running[child] = job

    try:
        for job in jobs:
            start(job)
        while True:
            wait([child.sentinel for child in running])
            for dead in [child for child in running if not child.is_alive()]:
                _log.warning("Process %s ended with status %s, and is replaced.", dead.pid, dead.exitcode)
                start(running.pop(dead))
            time.sleep(_BETWEEN_STARTS)
    except KeyboardInterrupt:
        pass
    finally:
        _stop(list(running))


def _stop(children: list[BaseProcess]) -> None:
    for child in children:
        child.terminate()
    deadline = time.monotonic() + _TIME_TO_FINISH
    for child in children:
        child.join(max(0, deadline - time.monotonic()))
        child.kill()


def _work(job: Callable[[], None], parent: int) -> None:
    def end_with_parent() -> None:  # or a killed server's children would keep its port
        while os.getppid() == parent:
            time.sleep(0.2)
        os.kill(os.getpid(), signal.SIGTERM)

    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl+C reaches us all, and the parent answers it
    threading.Thread(target=end_with_parent, daemon=True).start()
    job()
