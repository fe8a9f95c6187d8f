"""Putting a new database in the place of the site's, all at once or not at all."""

import sqlite3
from collections.abc import Iterator
from contextlib import AbstractContextManager, closing, contextmanager
from pathlib import Path

from django.db import DEFAULT_DB_ALIAS, connection, connections, transaction

from lineclear.backups import BackupError, tables

_PATIENCE = 30  # seconds, for whoever is still using the site


def empty_database(scratch: Path) -> AbstractContextManager[None]:
    """Within this the site's connection sees no tables. What is built becomes the site at the end."""
    return _beside_sqlite(scratch / "new.sqlite3") if connection.vendor == "sqlite" else _within_postgresql()


@contextmanager
def _within_postgresql() -> Iterator[None]:
    with transaction.atomic():
        with connection.cursor() as cursor:
            cursor.execute(f"SET LOCAL lock_timeout = '{_PATIENCE}s'")
            if old := tables.site_tables(connections[DEFAULT_DB_ALIAS]):
                cursor.execute(f"DROP TABLE {', '.join(map(connection.ops.quote_name, old))}")
        yield


@contextmanager
def _beside_sqlite(new: Path) -> Iterator[None]:
    site = connection.settings_dict["NAME"]
    connection.close()
    connection.settings_dict["NAME"] = new
    try:
        with connection.cursor() as cursor:
            cursor.execute("PRAGMA synchronous=OFF")  # it is scratch until it is copied
        yield
    finally:
        connection.close()
        connection.settings_dict["NAME"] = site
    # SQLite's own copy is one transaction. Renaming would leave the old log to be played over the new
    # file, and Windows renames nothing that is open.
    with (
        connection.wrap_database_errors,
        closing(sqlite3.connect(new)) as source,
        closing(sqlite3.connect(site, timeout=_PATIENCE)) as target,
    ):
        source.backup(target, progress=_give_up_if_busy)


def _give_up_if_busy(status: int, remaining: int, total: int) -> None:
    if status in (sqlite3.SQLITE_BUSY, sqlite3.SQLITE_LOCKED):
        raise BackupError("another program is writing to the site. Stop it first.")
