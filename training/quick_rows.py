"""Reads and updates of one row as plain SQL, for the few that a class makes hundreds of times a second.

The ORM takes longer to compose such a statement than the database takes to run it.
"""

from collections.abc import Callable, Collection, Mapping
from functools import cached_property
from typing import Any, Generic, TypeVar

from django.db import DEFAULT_DB_ALIAS, connections, models

_M = TypeVar("_M", bound=models.Model)


class QuickRows(Generic[_M]):
    def __init__(self, model: type[_M], defer: Collection[str] = ()) -> None:
        meta = model._meta
        self._model, self._table, self._key = model, meta.db_table, meta.pk
        self._fields = {field.attname: field for field in meta.concrete_fields}
        self._read = [name for name in self._fields if name not in defer]
        columns = ", ".join(map(self._column, self._read))
        self._select = f'SELECT {columns} FROM "{self._table}" WHERE "{self._key.column}" = %s'

    def _column(self, name: str) -> str:
        return f'"{self._fields[name].column}"'

    @cached_property
    def _converters(self) -> list[tuple[int, Any, Callable[..., Any]]]:
        database = connections[DEFAULT_DB_ALIAS]
        columns = [self._fields[name].get_col(self._table) for name in self._read]
        return [
            (at, column, convert)
            for at, column in enumerate(columns)
            for convert in database.ops.get_db_converters(column) + column.get_db_converters(database)
        ]

    def read(self, key: object, *, lock: bool = False) -> _M | None:
        """As `defer(*defer).filter(pk=key).first()`; with `lock`, after `select_for_update()`."""
        database = connections[DEFAULT_DB_ALIAS]
        locking = " FOR UPDATE" if lock and database.features.has_select_for_update else ""
        with database.cursor() as cursor:
            cursor.execute(self._select + locking, [self._key.get_db_prep_value(key, database)])
            values = list(cursor.fetchone() or ())
        if not values:
            return None
        for at, column, convert in self._converters:
            values[at] = convert(values[at], column, database)
        return self._model.from_db(DEFAULT_DB_ALIAS, self._read, values)

    def update(self, where: Mapping[str, Any], **changes: Any) -> bool:
        """As `filter(**where).update(**changes)`. True if a row matched."""
        database = connections[DEFAULT_DB_ALIAS]
        known = {name: value for name, value in where.items() if value is not None}
        sets = ", ".join(f"{self._column(name)} = %s" for name in changes)
        tests = " AND ".join(
            self._column(name) + (" = %s" if name in known else " IS NULL") for name in where
        )
        given = (*changes.items(), *known.items())
        values = [self._fields[name].get_db_prep_save(value, database) for name, value in given]
        with database.cursor() as cursor:
            cursor.execute(f'UPDATE "{self._table}" SET {sets} WHERE {tests}', values)
            return bool(cursor.rowcount)
