"""Rows out of a database and into one, as lines of JSON that mean the same on SQLite and PostgreSQL.

Reading asks the database what it holds, so it works at any schema, older or newer than this release's.
"""

import json
from base64 import b64decode, b64encode
from collections.abc import Callable, Iterable, Iterator
from contextlib import closing, contextmanager
from datetime import UTC, date, datetime, time, timedelta
from typing import IO, Any

from django.db import DEFAULT_DB_ALIAS, DatabaseError, connections, models
from django.db.backends.base.base import BaseDatabaseWrapper as Database
from django.db.migrations.recorder import MigrationRecorder

from lineclear.backups import BackupError
from lineclear.backups.archive import Table

_ROWS_READ = 50
_BYTES_WRITTEN = 2**20


@contextmanager
def snapshot() -> Iterator[Database]:
    """A connection that sees the site as it stood at one instant, and holds up no writer."""
    with closing(connections[DEFAULT_DB_ALIAS].copy()) as database:
        with database.cursor() as cursor:
            # Not `atomic`, which on SQLite takes the write lock.
            sqlite = database.vendor == "sqlite"
            cursor.execute("BEGIN DEFERRED" if sqlite else "BEGIN ISOLATION LEVEL REPEATABLE READ READ ONLY")
        yield database


def applied_migrations(database: Database) -> list[tuple[str, str]]:
    return sorted(MigrationRecorder(database).applied_migrations())


def site_tables(database: Database) -> list[str]:
    """Those named after one of the site's apps. A PostgreSQL database may hold other people's too."""
    prefixes = ("django_", *{f"{app}_" for app, _ in applied_migrations(database)})
    return [name for name in database.introspection.table_names() if name.startswith(prefixes)]


def dump(database: Database, table: str, out: IO[bytes]) -> Table:
    encode, count = json.JSONEncoder(ensure_ascii=False, separators=(",", ":"), default=_plain).encode, 0
    with database.chunked_cursor() as cursor:
        cursor.execute(f"SELECT * FROM {database.ops.quote_name(table)}")
        while rows := cursor.fetchmany(_ROWS_READ):
            out.write("".join(f"{encode(row)}\n" for row in rows).encode())
            count += len(rows)
        columns = [column[0] for column in cursor.description]
    return Table(columns=columns, rows=count, last_id=_last_id(database, table))


def load(database: Database, model: type[models.Model], table: Table, lines: Iterable[bytes]) -> None:
    """Replaces the rows of `model`'s table. No code of the model runs, so no date is stamped afresh."""
    name, quote = model._meta.db_table, database.ops.quote_name
    fields = {field.column: field for field in model._meta.local_fields}
    if set(fields) != set(table.columns):
        raise BackupError(f"the columns of {name} in the backup are not those that its migrations make.")
    readers = [_reader(database, fields[column]) for column in table.columns]
    columns, marks = ", ".join(map(quote, table.columns)), ", ".join(["%s"] * len(readers))
    with database.cursor() as cursor:
        try:
            cursor.execute(f"DELETE FROM {quote(name)}")
            for batch in _batches(lines):
                cursor.executemany(
                    f"INSERT INTO {quote(name)} ({columns}) VALUES ({marks})",
                    [_row(readers, line) for line in batch],
                )
        except (DatabaseError, ValueError) as error:
            raise BackupError(f"the rows of {name} cannot be stored: {error}") from error
        cursor.execute(f"SELECT count(*) FROM {quote(name)}")
        if cursor.fetchone()[0] != table.rows:
            raise BackupError(f"the backup does not hold all the rows of {name}.")
    if table.last_id and model._meta.auto_field:
        _set_last_id(database, name, model._meta.auto_field.column, table.last_id)


def _plain(value: object) -> str | int:
    match value:
        case bytes() | memoryview():
            return b64encode(value).decode()
        case datetime():  # SQLite keeps UTC, without saying so
            return (value if value.tzinfo else value.replace(tzinfo=UTC)).isoformat()
        case date() | time():
            return value.isoformat()
        case timedelta():
            return value // timedelta(microseconds=1)
        case _:  # a UUID, a decimal or a network address
            return str(value)


def _reader(database: Database, field: "models.Field[Any, Any]") -> Callable[[Any], object]:
    match field:
        case models.JSONField():  # as text, which keeps JSON's null apart from SQL's
            return str
        case models.BinaryField():
            return b64decode
        case models.DurationField():
            return lambda value: field.get_db_prep_save(timedelta(microseconds=value), database)
        case _:
            return lambda value: field.get_db_prep_save(field.to_python(value), database)


def _row(readers: list[Callable[[Any], object]], line: bytes) -> list[Any]:
    values = zip(readers, json.loads(line), strict=True)
    return [None if value is None else read(value) for read, value in values]


def _batches(lines: Iterable[bytes]) -> Iterator[list[bytes]]:
    batch, size = [], 0
    for line in lines:
        batch.append(line)
        size += len(line)
        if size > _BYTES_WRITTEN:
            yield batch
            batch, size = [], 0
    if batch:
        yield batch


def _last_id(database: Database, table: str) -> int | None:
    with database.cursor() as cursor:
        if database.vendor == "sqlite":
            cursor.execute("SELECT max(seq) FROM sqlite_sequence WHERE name = %s", [table])
        else:
            cursor.execute(
                "SELECT max(pg_sequence_last_value(pg_get_serial_sequence(%s, attname))) FROM pg_attribute "
                "WHERE attrelid = %s::regclass AND attnum > 0 AND NOT attisdropped",
                [database.ops.quote_name(table)] * 2,
            )
        return cursor.fetchone()[0] or None


def _set_last_id(database: Database, table: str, column: str | None, last: int) -> None:
    with database.cursor() as cursor:
        if database.vendor == "sqlite":
            cursor.execute("DELETE FROM sqlite_sequence WHERE name = %s", [table])
            cursor.execute("INSERT INTO sqlite_sequence (name, seq) VALUES (%s, %s)", [table, last])
        else:
            cursor.execute(
                "SELECT setval(pg_get_serial_sequence(%s, %s), %s)",
                [database.ops.quote_name(table), column, last],
            )
