"""Importing a file: all of it or none."""

from collections.abc import Callable
from functools import cache
from typing import Any

from django.core.exceptions import ValidationError
from django.db import transaction
from django.utils.translation import gettext as _

from training.audit.trail import records_transaction
from training.models import Division, Posting, User
from training.spreadsheets import cells
from training.spreadsheets.columns import Column, Header, find_header
from training.spreadsheets.reading import MOST_ROWS, Cell, tables_in, too_many_rows
from training.spreadsheets.run import Line, Report, Run
from training.spreadsheets.sheets import Sheet


def import_file(
    actor: User | None, sheet: Sheet, name: str, content: bytes, *, dry_run: bool = False, encoding: str = ""
) -> Report:
    """Raises RefusedFileError, having changed nothing, if any row is wrong or ambiguous."""
    run = Run(actor, name)
    header = find_header(tables_in(content, encoding, run.warn), sheet.kind, sheet.columns, run.warn)
    run.report.columns = list(header.found)
    lines = _read_lines(run, sheet, header)
    run.stop_if_refused()
    run.report.first_lines = lines[:10]
    with records_transaction():
        run.forget_look_ups()
        sheet.apply(run, lines)
        run.stop_if_refused()
        # A preview is the import itself, undone, so the two cannot disagree.
        transaction.set_rollback(dry_run)
    return run.report


def _reader(run: Run, sheet: Sheet, column: Column) -> Callable[[Cell], Any]:
    # A row of staff also holds a posting; and a few columns are stored in no field of their own.
    fields = {field.name: field for model in (Posting, sheet.model) for field in model._meta.fields}
    field = Division._meta.get_field("name") if column.name == "division" else fields.get(column.field)
    blank = field.get_default() if field and column.name != "division" else None

    @cache  # a register repeats the same few people, days and words
    def read(cell: Cell) -> Any:
        if cells.is_blank(cell, optional=not column.required):
            if column.required:
                raise ValidationError(_("This must be filled in."))
            return blank
        value = column.parse(cell)
        if column.refers_to:
            return run.look_up(column.refers_to, value)
        if field:
            field.run_validators(value)
        return value

    return read


def _read_lines(run: Run, sheet: Sheet, header: Header) -> list[Line]:
    readers = [(column, places[0], _reader(run, sheet, column)) for column, places in header.found.items()]
    fields = tuple(column.field for column in header.found)
    width = max(place for place, cell in enumerate(header.cells) if not cells.is_blank(cell)) + 1
    lines = []
    for number, row in header.body():
        if all(map(cells.is_blank, row)) or row == header.cells:  # a printed register repeats its header
            continue
        if not header.table.worksheet and not all(map(cells.is_blank, row[width:])):
            run.object_to(
                _("The row has more cells than the header. Put quotes round text that has a comma."), number
            )
            continue
        row += [""] * (width - len(row))
        values = []
        for column, place, read in readers:
            try:
                values.append(read(row[place]))
            except ValidationError as error:
                run.object_to(error.messages[0], number, column.field)
        lines.append(Line(number, fields, tuple(values)))
        if len(lines) > MOST_ROWS:
            raise too_many_rows()
    return lines
