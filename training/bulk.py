"""Writing many rows at once. The ORM builds SQL for every cell, which costs more than judging them does."""

from collections.abc import Iterator, Sequence
from functools import cache, partial
from typing import Any

from django.db import connections
from django.db.models import Field, JSONField, Model


def _rows(records: Sequence[Model], fields: Sequence["Field[Any, Any]"]) -> Iterator[tuple[Any, ...]]:
    columns = []
    for field in fields:
        prepare: Any = partial(field.get_db_prep_save, connection=connections["default"])
        if not isinstance(field, JSONField):
            prepare = cache(prepare)
        columns.append([prepare(getattr(record, field.attname)) for record in records])
    return zip(*columns, strict=True)


def _execute(statement: str, records: Sequence[Model], fields: Sequence["Field[Any, Any]"]) -> None:
    with connections["default"].cursor() as cursor:
        cursor.executemany(statement, list(_rows(records, fields)))


def insert_all(records: Sequence[Model]) -> None:
    """Unlike `bulk_create`, it leaves the records without their primary keys."""
    if records:
        meta = records[0]._meta
        fields = [field for field in meta.fields if not field.primary_key]
        columns, marks = ", ".join(f'"{field.column}"' for field in fields), ", ".join(["%s"] * len(fields))
        _execute(f'INSERT INTO "{meta.db_table}" ({columns}) VALUES ({marks})', records, fields)


def update_all(records: Sequence[Model], names: Sequence[str]) -> None:
    if records:
        meta = records[0]._meta
        fields = [field for field in meta.fields if field.name in names]
        columns = ", ".join(f'"{field.column}" = %s' for field in fields)
        _execute(f'UPDATE "{meta.db_table}" SET {columns} WHERE id = %s', records, [*fields, meta.pk])
