"""Locks on a whole site. Each is freed if the process that holds it dies."""

import sqlite3
from collections.abc import Iterator
from contextlib import ExitStack, closing, contextmanager

from django.conf import settings
from django.db import DatabaseError, connection

_UPGRADING, _SERVING = int.from_bytes(b"lineclr"), int.from_bytes(b"serving")
_ALONE, _SHARED = "BEGIN EXCLUSIVE", "BEGIN; SELECT * FROM sqlite_master"
_LONGEST_UPGRADE = 3600  # seconds


class SiteServedError(Exception):
    def __init__(self) -> None:
        super().__init__("the site is being served. Stop it first, on every host.")


@contextmanager
def site_lock() -> Iterator[None]:
    """Lets one process at a time create, upgrade or restore the site."""
    on_postgresql = connection.vendor == "postgresql"
    with _advisory("pg_advisory_lock", _UPGRADING) if on_postgresql else _file("upgrade.lock", _ALONE):
        yield


@contextmanager
def being_served() -> Iterator[None]:
    """Any number of servers hold this together.

    The file is held on PostgreSQL too, whose own lock reaches other hosts but is lost when it restarts.
    """
    with _file("serving.lock", _SHARED), _advisory("pg_advisory_lock_shared", _SERVING):
        yield


@contextmanager
def not_served() -> Iterator[None]:
    """Raises `SiteServedError` if a server is running. One that starts meanwhile waits."""
    with (
        _file("serving.lock", _ALONE, wait=False) as none_here,
        _advisory("pg_try_advisory_lock", _SERVING) as none_elsewhere,
    ):
        if not (none_here and none_elsewhere):
            raise SiteServedError
        yield


@contextmanager
def _file(name: str, how: str, *, wait: bool = True) -> Iterator[bool]:
    """Whether the lock was given. An empty database is a file lock that works on Windows too."""
    path, given = settings.SITE_HOME / name, True
    with ExitStack() as held:
        try:
            lock = sqlite3.connect(path, timeout=_LONGEST_UPGRADE if wait else 0)
            held.enter_context(closing(lock)).executescript(how)
        except sqlite3.Error as error:
            if wait or error.sqlite_errorcode != sqlite3.SQLITE_BUSY:
                raise DatabaseError(f"cannot lock {path}: {error}") from error
            given = False
        yield given


@contextmanager
def _advisory(function: str, key: int) -> Iterator[bool]:
    """Whether PostgreSQL gave the lock, on a connection of its own. SQLite has none to refuse."""
    if connection.vendor != "postgresql":
        yield True
        return
    with closing(connection.copy()) as holder, holder.cursor() as cursor:
        cursor.execute(f"SELECT {function}(%s)", [key])
        yield cursor.fetchone()[0] is not False
