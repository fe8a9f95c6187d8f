"""From the bytes of a CSV or XLSX file to rows of cells, however the office saved it."""

import codecs
import csv
import io
import re
import warnings
import zipfile
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from datetime import date, datetime
from functools import partial
from itertools import islice, repeat
from typing import Any

import openpyxl
from django.utils.translation import gettext as _

from training.spreadsheets.problems import RefusedFileError, refusal

MOST_BYTES = 64 * 2**20
MOST_ROWS = 1_000_000
_MOST_UNPACKED = 10 * MOST_BYTES
# A workbook made to exhaust the server unpacks to a thousand times its size, which no real rows do.
_MOST_SWELLING, _ALWAYS_UNPACKED = 100, 16 * 2**20
_MOST_COLUMNS = 200
UNCALCULATED = "#FORMULA!"

Cell = str | date
Row = tuple[int, list[Cell]]

_MARKS = [
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
]
# A UTF-8 letter, or a whole word in another script: neither turns up in Windows-1252 text.
_NOT_WESTERN = re.compile(rb"[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xa1-\xff]{4}")
_GUARDED = re.compile(r"'+[=+\-@]")  # as `writing` guards text against being taken for a formula
_FORMULA = re.compile(rb"<(?:\w+:)?f[ >/]")


@dataclass(frozen=True)
class Table:
    """One way of reading the file: a worksheet, or the text split at one delimiter."""

    rows: Callable[[int], Iterator[Row]]  # from the header's row on; given 0, to search for the header
    worksheet: str = ""


def check_size(size: int) -> None:
    if size > MOST_BYTES:
        raise refusal(
            _("The file is over the limit of %(most)s MB. Split it.") % {"most": MOST_BYTES // 2**20}
        )


def too_many_rows() -> RefusedFileError:
    return refusal(_("The file is over the limit of %(most)s rows. Split it.") % {"most": f"{MOST_ROWS:,}"})


def tables_in(
    content: bytes, encoding: str, warn: Callable[[str], None], value: Callable[[Any], Cell] | None = None
) -> list[Table]:
    """The content decides the format, since offices rename files. `value` reads a workbook's cell."""
    check_size(len(content))
    if content.startswith(b"PK\x03\x04"):
        return _worksheets(content, value or _value)
    if content.startswith(b"\xd0\xcf\x11\xe0"):
        raise refusal(_("This is an old .xls workbook, or one with a password. Save it as .xlsx or CSV."))
    text = decoded(content, encoding, warn).rstrip("\x1a")
    if not text.strip():
        raise refusal(_("The file is empty."))
    if "\0" in text or text.startswith("%PDF"):
        raise refusal(_("This is neither a CSV file nor an .xlsx workbook."))
    if max(text.count("\n"), text.count("\r")) > MOST_ROWS + 100:
        raise too_many_rows()
    return [Table(partial(_csv_rows, text, delimiter)) for delimiter in ",;\t|"]


def decoded(content: bytes, encoding: str, warn: Callable[[str], None]) -> str:
    encoding = next((name for mark, name in _MARKS if content.startswith(mark)), encoding)
    start = content[:2000]
    if not encoding and start.count(0) > len(start) // 8:
        encoding = "utf-16-be" if start[::2].count(0) > start[1::2].count(0) else "utf-16-le"
    try:
        return content.decode(encoding or "utf-8")
    except LookupError:
        raise refusal(_("There is no encoding called “%(name)s”.") % {"name": encoding}) from None
    except UnicodeDecodeError as error:
        cause = _("This is not %(name)s text. Save the file as “CSV UTF-8” or .xlsx.")
        damaged = refusal(cause % {"name": encoding or "UTF-8"}, content.count(b"\n", 0, error.start) + 1)
    # Falling back would turn every Hindi name into nonsense for the sake of one bad byte.
    if encoding or _NOT_WESTERN.search(content):
        raise damaged
    try:
        text = content.decode("cp1252")
    except UnicodeDecodeError:
        raise damaged from None
    warn(_("The file is not Unicode, so it was read as Windows-1252. Check the names that have accents."))
    return text


def _csv_rows(text: str, delimiter: str, start: int) -> Iterator[Row]:
    skipped = max(start - 1, 0)

    def lines() -> Iterator[str]:
        # Spaces between a closing quote and the delimiter are as stray as any others.
        stray = re.compile(rf'" +(?={re.escape(delimiter)}|\r|$)')
        for line in islice(io.StringIO(text, newline=""), skipped, None):
            yield stray.sub('"', line) if '" ' in line else line

    # A title may have quotation marks anywhere. Among the records, a stray one could swallow rows.
    reader = csv.reader(lines(), delimiter=delimiter, skipinitialspace=True, strict=start > 0)
    number = skipped + 1
    try:
        for cells in reader:
            yield number, [cell[1:] if cell[:1] == "'" and _GUARDED.match(cell) else cell for cell in cells]
            number = skipped + reader.line_num + 1
    except csv.Error:
        if not start:  # the wrong delimiter
            return
        raise refusal(_("A quotation mark is out of place, or is never closed."), number) from None


def _damaged_workbook() -> RefusedFileError:
    return refusal(_("This is not an .xlsx workbook, or it is damaged. Open it and save it again as .xlsx."))


def _has_formulas(archive: zipfile.ZipFile) -> bool:
    for name in archive.namelist():
        if "worksheets/" in name:
            with archive.open(name) as part:
                tail = b""
                while block := part.read(2**20):
                    if _FORMULA.search(tail + block):
                        return True
                    tail = block[-16:]
    return False


def _worksheets(content: bytes, value: Callable[[Any], Cell]) -> list[Table]:
    def opened(values: bool) -> Any:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # about styles and drawings, which are not read
            return openpyxl.load_workbook(io.BytesIO(content), read_only=True, data_only=values)

    try:
        with zipfile.ZipFile(io.BytesIO(content)) as archive:
            most = min(_MOST_UNPACKED, max(_ALWAYS_UNPACKED, _MOST_SWELLING * len(content)))
            if sum(part.file_size for part in archive.infolist()) > most:
                raise refusal(_("The workbook unpacks to more than the limit. Split it."))
            formulas = opened(False) if _has_formulas(archive) else None
        return [
            Table(partial(_sheet_rows, sheet, formulas and formulas[sheet.title], value), sheet.title)
            for sheet in opened(True).worksheets
            if sheet.sheet_state == "visible"
        ]
    except RefusedFileError:
        raise
    except Exception as error:  # openpyxl passes on whatever its zip and XML readers raise
        raise _damaged_workbook() from error


def _sheet_rows(sheet: Any, formulas: Any, value: Callable[[Any], Cell], start: int) -> Iterator[Row]:
    def rows(source: Any) -> Any:
        source.reset_dimensions()  # some programs record the wrong size, which would drop rows
        return source.iter_rows()

    try:
        for number, (cells, written) in enumerate(
            zip(rows(sheet), rows(formulas) if formulas else repeat(()), strict=False), 1
        ):
            if number > 2**20:  # the last row that Excel has
                raise too_many_rows()
            values = [value(cell) for cell in cells[:_MOST_COLUMNS]]
            for index, cell in enumerate(written[:_MOST_COLUMNS]):
                if cell.data_type == "f" and cells[index].value is None and cells[index].data_type == "n":
                    values[index] = UNCALCULATED
            if number >= start:
                yield number, values
    except RefusedFileError:
        raise
    except Exception as error:
        raise _damaged_workbook() from error


def _value(cell: Any) -> Cell:
    value = cell.value
    if value is None or isinstance(value, str):
        return value or ""
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, date):
        return value.date() if isinstance(value, datetime) else value
    if isinstance(value, int | float) and value == int(value):
        if abs(value) >= 10**15:  # Excel has kept only the first fifteen digits
            return f"{value:E}"
        # A format such as 00000 is how a number keeps its leading zeros on screen.
        pattern = cell.number_format or ""
        return str(int(value)).zfill(0 if pattern.strip("0") else len(pattern))
    return str(value)
