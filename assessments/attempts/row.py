"""The statements that every call from a desk makes, as SQL.

The ORM takes longer to compose them than the database takes to run them, and than the railway takes to play.
"""

from collections.abc import Callable, Mapping
from functools import cache
from typing import Any
from uuid import UUID

from django.db import DEFAULT_DB_ALIAS, connections

from assessments.attempts.models import BULKY, Attempt

_TABLE = Attempt._meta.db_table
_FIELDS = {field.attname: field for field in Attempt._meta.concrete_fields}
_LIGHT = [name for name in _FIELDS if name not in BULKY]
_READ = 'SELECT "{}" FROM {} WHERE "id" = %s'.format('", "'.join(_LIGHT), _TABLE)


@cache
def _converters() -> list[tuple[int, Any, Callable[..., Any]]]:
    database = connections[DEFAULT_DB_ALIAS]
    columns = [_FIELDS[name].get_col(_TABLE) for name in _LIGHT]
    return [
        (at, column, convert)
        for at, column in enumerate(columns)
        for convert in database.ops.get_db_converters(column) + column.get_db_converters(database)
    ]


def read(key: UUID, *, lock: bool = False) -> Attempt:
    """As `Attempt.objects.defer(*BULKY).get(pk=key)`."""
    database = connections[DEFAULT_DB_ALIAS]
    locking = " FOR UPDATE" if lock and database.features.has_select_for_update else ""
    with database.cursor() as cursor:
        cursor.execute(_READ + locking, [_FIELDS["id"].get_db_prep_value(key, database)])
        values = list(cursor.fetchone() or ())
    if not values:
        raise Attempt.DoesNotExist
    for at, column, convert in _converters():
        values[at] = convert(values[at], column, database)
    return Attempt.from_db(DEFAULT_DB_ALIAS, _LIGHT, values)


def update(where: Mapping[str, Any], **changes: Any) -> bool:
    """As `Attempt.objects.filter(**where).update(**changes)`. True if a row matched."""
    database, known = connections[DEFAULT_DB_ALIAS], {k: v for k, v in where.items() if v is not None}
    sets = ", ".join(f'"{name}" = %s' for name in changes)
    tests = " AND ".join(f'"{name}" = %s' if name in known else f'"{name}" IS NULL' for name in where)
    values = [
        _FIELDS[name].get_db_prep_save(each, database) for name, each in (*changes.items(), *known.items())
    ]
    with database.cursor() as cursor:
        cursor.execute(f"UPDATE {_TABLE} SET {sets} WHERE {tests}", values)
        return bool(cursor.rowcount)
