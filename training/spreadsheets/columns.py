"""Columns, and finding them under whatever heading the office has typed."""

import difflib
import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import islice
from typing import Any

from django.utils.translation import gettext as _
from django_stubs_ext import StrOrPromise

from training.rules.words import fold
from training.spreadsheets import cells
from training.spreadsheets.problems import refusal
from training.spreadsheets.reading import Cell, Row, Table

_HEADER_WITHIN = 50  # rows


@dataclass(frozen=True)
class Column:
    name: str
    parse: Callable[[Cell], Any] = cells.text
    aliases: str = ""  # other headings, between commas
    required: bool = False
    help: StrOrPromise = ""
    attribute: str = ""  # of the model, where it differs from the name
    refers_to: str = ""  # "staff", "station", "section" or "zone"

    @property
    def field(self) -> str:
        return self.attribute or self.name

    @cached_property
    def headings(self) -> list[str]:
        return [_heading(text) for text in (self.name, *self.aliases.split(",")) if text]


def _heading(cell: Cell) -> str:
    """Hints such as "(dd/mm/yyyy)" are no part of a heading."""
    return re.sub("number|num$", "no", fold(re.sub(r"[(\[].*?[)\]]", "", str(cell)).replace("#", "no")))


def _matches(row: Sequence[Cell], columns: Sequence[Column]) -> dict[Column, list[int]]:
    headings = [_heading(cell) for cell in row]
    found = {}
    for column in columns:
        own, *others = column.headings
        places = [i for i, h in enumerate(headings) if h == own] or [
            i for i, h in enumerate(headings) if h in others
        ]
        if places:
            found[column] = places
    return found


@dataclass(frozen=True)
class Header:
    table: Table
    row: int
    cells: list[Cell]
    found: dict[Column, list[int]]

    def body(self) -> Iterator[Row]:
        return ((number, row) for number, row in self.table.rows(self.row) if number > self.row)

    @property
    def score(self) -> tuple[int, int]:
        return sum(column.required for column in self.found), len(self.found)


def _best_header(table: Table, columns: Sequence[Column]) -> Header:
    best, needed = Header(table, 0, [], {}), sum(column.required for column in columns)
    for number, row in islice(table.rows(0), _HEADER_WITHIN):
        best = max(best, Header(table, number, row, _matches(row, columns)), key=lambda header: header.score)
        if best.score[0] == needed:
            break
    return best


def find_header(
    tables: Sequence[Table], kind: str, columns: Sequence[Column], warn: Callable[[str], None]
) -> Header:
    required = [column for column in columns if column.required]
    headers = sorted((_best_header(t, columns) for t in tables), key=lambda h: h.score, reverse=True)
    if not headers or not headers[0].found:
        raise refusal(
            _("No header row was found. It needs the columns: %s.") % ", ".join(c.name for c in required)
        )
    whole = [header for header in headers if header.score[0] == len(required) and header.table.worksheet]
    if len(whole) > 1:
        headers = [header for header in whole if fold(header.table.worksheet) == fold(kind)]
        if not headers:
            cause = _("Several worksheets have these columns (%(names)s). Name the one to import “%(kind)s”.")
            raise refusal(
                cause % {"names": ", ".join(header.table.worksheet for header in whole), "kind": kind}
            )
        warn(_("Only the worksheet “%s” was read.") % headers[0].table.worksheet)
    header = headers[0]
    if missing := [column.name for column in required if column not in header.found]:
        raise refusal(_("The header lacks the columns: %s.") % ", ".join(missing), header.row)
    for column, places in header.found.items():
        if len(places) > 1:
            twins = ", ".join(f"“{header.cells[place]}”" for place in places)
            raise refusal(_("More than one heading means this column: %s.") % twins, header.row, column.name)
    _check_unread(header, columns, warn)
    return header


def _check_unread(header: Header, columns: Sequence[Column], warn: Callable[[str], None]) -> None:
    """A misspelt valid_to, passed over, would lengthen every certificate; so a near miss stops the import."""
    read = {places[0] for places in header.found.values()}
    unread = [
        cell for place, cell in enumerate(header.cells) if place not in read and not cells.is_blank(cell)
    ]
    absent = {heading: c.name for c in columns if c not in header.found for heading in c.headings}
    for cell in unread:
        for near in difflib.get_close_matches(_heading(cell), absent, n=1, cutoff=0.84):
            cause = _("Is this “%(column)s”? Give it that heading, or a quite different one.")
            raise refusal(cause % {"column": absent[near]}, header.row, str(cell))
    if unread:
        warn(_("These columns were not read: %s.") % ", ".join(str(cell).strip() for cell in unread))
