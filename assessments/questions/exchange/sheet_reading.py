"""Questions from CSV and XLSX: every visible sheet, with or without headings."""

import io
import re
import warnings
import zipfile
from collections import defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import partial
from itertools import islice

import openpyxl
from django.utils.translation import gettext as _

from assessments.questions.content import ContentError, tidied
from assessments.questions.exchange.columns import SEARCHED_ROWS, Columns, from_header, without_header
from assessments.questions.exchange.entries import MOST_QUESTIONS, Place, Reading
from assessments.questions.exchange.keys import marked_by, query_about
from assessments.questions.exchange.sheet_rows import SheetRow
from assessments.questions.exchange.shown import as_shown
from training.spreadsheets.problems import RefusedFileError, refusal
from training.spreadsheets.reading import Table, tables_in

EVERY_SHEET = "*"  # which no sheet can be named
_WIDEST_PROSE = 2  # columns, in a cover sheet or a page of notes
ZIP = b"PK\x03\x04"


@dataclass(frozen=True)
class _Found:
    table: Table
    columns: Columns
    start: int


def too_many_questions() -> RefusedFileError:
    return refusal(_("The file has more than %s questions. Split it.") % f"{MOST_QUESTIONS:,}")


def _rows(table: Table, start: int) -> Iterator[tuple[int, list[str]]]:
    for number, raw in table.rows(start):
        cells = [tidied(str(cell)) for cell in raw]
        while cells and not cells[-1]:
            cells.pop()
        if cells:
            yield number, cells


def _find(tables: list[Table], reading: Reading) -> _Found | None:
    """`tables` are the ways to read one sheet: for CSV, one to a delimiter."""
    tops = [(table, list(islice(_rows(table, 0), SEARCHED_ROWS))) for table in tables]
    for table, top in tops:
        for number, cells in top:
            if columns := from_header(cells):
                return _Found(table, columns, number)
    for table, top in tops:
        if columns := without_header([cells for _number, cells in top]):
            return _Found(table, columns, next(number for number, cells in top if len(cells) > 1))
    widest = max((len(cells) for _table, top in tops for _number, cells in top), default=0)
    if tables[0].worksheet and 0 < widest <= _WIDEST_PROSE:
        reading.note(_("A sheet with no table of questions is not read."), Place(0, tables[0].worksheet))
    elif widest:
        raise ContentError(
            _("No questions were found. Head the columns question, option_a, option_b and so on, and answer.")
        )
    return None


def _pictures(content: bytes, reading: Reading) -> dict[Place, list[bytes]]:
    """Each picture belongs to the row that its top left corner is in."""
    found: dict[Place, list[bytes]] = defaultdict(list)
    try:
        with zipfile.ZipFile(io.BytesIO(content)) as archive:
            names = archive.namelist()
            if "xl/workbook.xml" in names and re.search(
                rb'state="(very)?[hH]idden', archive.read("xl/workbook.xml")
            ):
                reading.note(_("Hidden sheets are not read."))
        if any("/richData/" in name for name in names):  # Excel's “Place in Cell”
            reading.note(_("A picture placed in a cell is left out. Place it over the cells instead."))
        if any("/media/" in name for name in names):
            with warnings.catch_warnings():
                warnings.simplefilter("ignore")
                book = openpyxl.load_workbook(io.BytesIO(content))
            for sheet in book.worksheets:
                for image in sheet._images:  # type: ignore[attr-defined]
                    corner = getattr(image.anchor, "_from", None)
                    found[Place(corner.row + 1 if corner else 0, sheet.title)].append(image._data())
    except Exception as error:  # openpyxl passes on whatever its readers raise
        raise refusal(
            _("The workbook’s pictures cannot be read. Open it and save it again as .xlsx.")
        ) from error
    return found


def _read(found: _Found, stated: str, pictures: dict[Place, list[bytes]], reading: Reading) -> None:
    sheet, columns = found.table.worksheet, found.columns
    if not columns.header:
        reading.note(
            _("With no headings, a row is read as a question, its options and its key."), Place(0, sheet)
        )
    if columns.unknown:
        reading.note(_("These columns are not read: %s.") % ", ".join(columns.unknown), Place(0, sheet))
    count = columns.option_count
    rows = [
        SheetRow(Place(number, sheet), cells, columns, count)
        for number, cells in islice(_rows(found.table, found.start), MOST_QUESTIONS + 2)
        if cells != columns.header
    ]
    if len(rows) + len(reading.entries) > MOST_QUESTIONS:
        raise too_many_questions()
    choices = [row.keyed for row in rows if row.chooses]
    if query := query_about(sheet, choices, stated):
        reading.queries.append(query)
    marks = partial(
        marked_by,
        counting=stated,
        first_column=0 if any(re.fullmatch(r"\D+0", cell) for cell in columns.header) else 1,
        keys_are_words=any(
            each.by_words and not (each.has(each.by_letters) or each.numbers) for each in choices
        ),
    )
    for row in rows:
        own = pictures.pop(row.place, [b""])
        if query and not query.is_settled and row.chooses and row.keyed.numbers:
            continue
        with reading.at(row.place, row.keyed.text):
            if len(own) > 1:
                raise ContentError(_("It has several pictures, and a question here has one."))
            entry = row.entry(marks, own[0])
            entry.heading = "" if re.fullmatch(r"(?i)sheet ?\d*|questions", sheet) else sheet
            reading.entries.append(entry)


def read_sheets(content: bytes, encoding: str, keys_from: Mapping[str, str], reading: Reading) -> None:
    """`keys_from` says, by sheet or for `EVERY_SHEET`, how numbers count."""
    tables = tables_in(content, encoding, reading.note, as_shown)
    is_workbook = content.startswith(ZIP)
    names = {table.worksheet.strip().casefold() for table in tables}
    stated = {name.strip().casefold(): counting for name, counting in keys_from.items()}
    if unknown := [name for name in keys_from if name.strip().casefold() not in {*names, EVERY_SHEET}]:
        raise refusal(_("There is no sheet called “%s”.") % unknown[0])
    pictures = _pictures(content, reading) if is_workbook else {}
    for ways in [[table] for table in tables] if is_workbook else [tables]:
        sheet = ways[0].worksheet
        with reading.at(Place(0, sheet)):
            if found := _find(ways, reading):
                _read(
                    found,
                    stated.get(sheet.strip().casefold(), stated.get(EVERY_SHEET, "")),
                    pictures,
                    reading,
                )
    for place in pictures:
        reading.note(_("A picture that is in no question’s row is left out."), place)
