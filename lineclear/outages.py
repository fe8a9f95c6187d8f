"""Tells a full disk, or a database that is away, from a fault of ours; and what became of the request."""

import errno
import logging
import sqlite3
import time
from collections.abc import Callable
from contextvars import ContextVar
from dataclasses import dataclass
from enum import Enum
from typing import Any

from django import db
from django.http import HttpRequest, HttpResponseBase
from django.utils.translation import gettext as _


class Outage(Enum):
    """The values are what /healthz says."""

    AWAY = "the database is away"
    BUSY = "the database is busy"
    FULL = "the disk is full"


_OF_FILES = (errno.ENOSPC, errno.EDQUOT, errno.EFBIG)
_OF_SQLITE = {
    sqlite3.SQLITE_FULL: Outage.FULL,
    sqlite3.SQLITE_IOERR: Outage.FULL,  # also a quota, or a limit on the size of a file
    sqlite3.SQLITE_READONLY: Outage.FULL,
    sqlite3.SQLITE_CANTOPEN: Outage.AWAY,
    sqlite3.SQLITE_BUSY: Outage.BUSY,
    sqlite3.SQLITE_LOCKED: Outage.BUSY,
}
_OF_POSTGRESQL = {  # by the start of the SQLSTATE; the first that fits
    "53100": Outage.FULL,
    "53": Outage.BUSY,  # out of memory or of connections
    "40": Outage.BUSY,  # a deadlock
    "08": Outage.AWAY,
    "57P": Outage.AWAY,  # shutting down or starting
    "25006": Outage.AWAY,  # a standby, which only reads
}


def outage_behind(error: BaseException | None) -> Outage | None:
    """Looks through the chain, since Django reports a session that it could not save as a bad request."""
    while error is not None:
        if isinstance(error, OSError) and error.errno in _OF_FILES:
            return Outage.FULL
        if isinstance(error, db.Error) and (outage := _of_database(error)):
            return outage
        error = error.__cause__ or error.__context__
    return None


def _of_database(error: db.Error) -> Outage | None:
    cause = error.__cause__
    if isinstance(cause, sqlite3.Error):
        return _OF_SQLITE.get(getattr(cause, "sqlite_errorcode", 0) & 0xFF)
    if state := getattr(cause, "sqlstate", None):
        return next((outage for start, outage in _OF_POSTGRESQL.items() if state.startswith(start)), None)
    return Outage.AWAY if isinstance(error, db.OperationalError) else None  # the server said nothing at all


@dataclass
class _Writes:
    """Watches one request's statements."""

    tried: bool = False
    committed: bool = False

    def __call__(self, execute: Callable[..., Any], sql: str, *rest: Any) -> Any:
        if not sql.startswith(("INSERT", "UPDATE", "DELETE")) or "django_session" in sql[:40]:
            return execute(sql, *rest)
        self.tried = True
        result = execute(sql, *rest)
        if not self.committed:
            db.transaction.on_commit(self._note_commit)
        return result

    def _note_commit(self) -> None:
        self.committed = True


_writes: ContextVar[_Writes | None] = ContextVar("writes", default=None)


def watch_writes(
    get_response: Callable[[HttpRequest], HttpResponseBase],
) -> Callable[[HttpRequest], HttpResponseBase]:
    """Middleware, so that "nothing was saved" is said only where it is true."""

    def respond(request: HttpRequest) -> HttpResponseBase:
        writes = _Writes()
        token = _writes.set(writes)
        try:
            with db.connection.execute_wrapper(writes):
                return get_response(request)
        finally:
            _writes.reset(token)

    return respond


def may_have_saved(outage: Outage) -> bool:
    """A connection that is lost in the middle of a commit leaves no way of knowing."""
    writes = _writes.get()
    return writes is not None and (writes.committed or (writes.tried and outage is Outage.AWAY))


def in_words(outage: Outage) -> str:
    return {
        Outage.AWAY: _("The server cannot reach its database."),
        Outage.BUSY: _("The server’s database is too busy to answer."),
        Outage.FULL: _("The server’s disk is full, or cannot be written to."),
    }[outage]


class LogOutagesBriefly(logging.Filter):
    """One line now and then: a traceback for each of a classroom's retries would fill what disk is left."""

    _EVERY = 10  # seconds
    _next = 0.0

    def filter(self, record: logging.LogRecord) -> bool:
        error = record.exc_info[1] if record.exc_info else None
        if (outage := outage_behind(error)) is None:
            return True
        if time.monotonic() < self._next:
            return False
        self._next = time.monotonic() + self._EVERY
        record.msg, record.args, record.exc_info = "Answering 503, as %s: %s", (outage.value, error), None
        return True
