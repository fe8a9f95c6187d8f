"""Writing rows as CSV or XLSX. Text stays text: it never becomes a formula or loses its zeros."""

import csv
import io
import re
from collections.abc import Iterable, Sequence
from datetime import date
from decimal import Decimal
from itertools import chain
from typing import Any

import openpyxl
from django.http import HttpResponse
from django.utils.http import content_disposition_header
from openpyxl.cell import WriteOnlyCell
from openpyxl.cell.cell import ILLEGAL_CHARACTERS_RE
from openpyxl.styles import Font
from openpyxl.utils import get_column_letter

CONTENT_TYPES = {
    "csv": "text/csv; charset=utf-8",
    "xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
}
_LIKE_A_FORMULA = re.compile(r"'*[=+\-@]")


def _plain(value: Any) -> str | date:
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, date):
        return value
    return "" if value is None else ILLEGAL_CHARACTERS_RE.sub(" ", str(value)).strip()


def _csv(rows: Iterable[Sequence[Any]]) -> bytes:
    out = io.StringIO()
    writer = csv.writer(out)
    for row in rows:
        cells = (str(_plain(value)) for value in row)
        writer.writerow(f"'{cell}" if _LIKE_A_FORMULA.match(cell) else cell for cell in cells)
    return out.getvalue().encode("utf-8-sig")  # without the mark, Excel garbles Hindi


def _xlsx(title: str, header: Sequence[str], rows: Iterable[Sequence[Any]], dates: Iterable[str]) -> bytes:
    book = openpyxl.Workbook(write_only=True)
    sheet = book.create_sheet(title)
    sheet.freeze_panes = "A2"
    for number, name in enumerate(header, 1):
        column = sheet.column_dimensions[get_column_letter(number)]
        column.width = 28 if "name" in name.lower() else max(14, len(name) + 2)
        column.number_format = "DD.MM.YYYY" if name in dates else "@"  # for the rows that people add

    def cell(value: Any, bold: bool = False) -> Any:
        if isinstance(value, Decimal):
            figure = WriteOnlyCell(sheet, float(value))
            figure.number_format = "0.00"
            return figure
        value = _plain(value)
        if value == "":
            return None
        made = WriteOnlyCell(sheet, value)
        if isinstance(value, date):
            made.number_format = "DD.MM.YYYY"
        else:
            made.data_type, made.number_format = "s", "@"
        if bold:
            made.font = Font(bold=True)
        return made

    sheet.append([cell(name, bold=True) for name in header])
    for row in rows:
        sheet.append([cell(value) for value in row])
    out = io.BytesIO()
    book.save(out)
    return out.getvalue()


def write(
    ending: str, title: str, header: Sequence[str], rows: Iterable[Sequence[Any]], dates: Iterable[str] = ()
) -> bytes:
    """`ending` is "csv" or "xlsx", and `dates` names the columns that hold dates.

    In XLSX a `Decimal` is a number, which can be summed and sorted.
    """
    return _xlsx(title, header, rows, set(dates)) if ending == "xlsx" else _csv(chain([header], rows))


def download(name: str, ending: str, content: bytes) -> HttpResponse:
    disposition = content_disposition_header(True, f"{name}.{ending}")
    return HttpResponse(content, CONTENT_TYPES[ending], headers={"Content-Disposition": disposition})
