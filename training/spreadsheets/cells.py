"""What one cell means. Each parser raises ValidationError with the cause."""

import re
import unicodedata
from collections.abc import Callable, Iterable, Mapping
from datetime import date, timedelta

from django.core.exceptions import ValidationError
from django.utils import timezone
from django.utils.translation import gettext as _

from training.fields import tidy, validate_day
from training.rules.words import fold
from training.spreadsheets.reading import UNCALCULATED, Cell

_ERRORS = {"#N/A", "#REF!", "#VALUE!", "#NAME?", "#DIV/0!", "#NUM!", "#NULL!"}
_NOTHING = {"-", "--", "–", "—", "na", "n/a", "n.a.", "nil", "null"}
_MONTHS = [
    "january",
    "february",
    "march",
    "april",
    "may",
    "june",
    "july",
    "august",
    "september",
    "october",
    "november",
    "december",
]
_HINDI_MONTHS = [
    "जनवरी",
    "फरवरी",
    "मार्च",
    "अप्रैल",
    "मई",
    "जून",
    "जुलाई",
    "अगस्त",
    "सितंबर",
    "अक्टूबर",
    "नवंबर",
    "दिसंबर",
]
_MONTH_NUMBERS = {"sept": 9} | {
    name: number
    for number, (english, hindi) in enumerate(zip(_MONTHS, _HINDI_MONTHS, strict=True), 1)
    for name in (english, english[:3], hindi)
}
_TIME = re.compile(r"[ t]\d{1,2}:\d\d(:\d\d(\.\d+)?)?( ?[ap]m)?( ?\+05:?30)?$")
_WEEKDAY = re.compile(r"^(mon|tue|wed|thu|fri|sat|sun)[a-z]*,? ")
_ORDINAL = re.compile(r"(?<=\d)(st|nd|rd|th)\b")
_EXCEL_EPOCH = date(1899, 12, 30)
_YEARS_AHEAD = 20  # how far into the future a two-digit year may reach


def _error(message: str, value: object, **more: object) -> ValidationError:
    return ValidationError(message % {"value": str(value)[:60], **more})


def is_blank(cell: Cell, optional: bool = False) -> bool:
    """In an optional column, a dash or "nil" is a blank too."""
    return isinstance(cell, str) and (not tidy(cell) or (optional and tidy(cell).lower() in _NOTHING))


def text(cell: Cell) -> str:
    if isinstance(cell, date):
        return f"{cell:%d.%m.%Y}"
    value = tidy(cell)
    if value == UNCALCULATED:
        raise ValidationError(_("This formula has no saved result. Open the workbook and save it again."))
    if value in _ERRORS:
        raise _error(_("The cell holds the spreadsheet error %(value)s."), value)
    if "???" in value or "\ufffd" in value:
        cause = _("“%(value)s” lost its letters when the file was saved. Save it as “CSV UTF-8” or .xlsx.")
        raise _error(cause, value)
    if any(unicodedata.category(character) == "Cc" for character in value):
        raise ValidationError(_("The cell holds a control character."))
    return value


def code(cell: Cell) -> str:
    """A staff number, or the code of a station or section: text, in capitals, with its leading zeros."""
    value = text(cell)
    if isinstance(cell, date) or re.fullmatch(r"\d[.,]\d+E\+\d+", value, re.IGNORECASE):
        raise _error(_("The spreadsheet has turned this into %(value)s. Format the column as text."), value)
    value = re.sub(r"""^(?:="(.*)"|'(\d+)|(\d+)\.0+)$""", lambda match: "".join(match.groups("")), value)
    if not value.strip():
        raise ValidationError(_("This must be filled in."))
    return value.strip().upper()


def _date_parts(value: str) -> tuple[str, int, int] | None:
    """The year as it was written, the month and the day."""
    parts = re.split(r"[\s./,\-–]+", _ORDINAL.sub("", _TIME.sub("", _WEEKDAY.sub("", value))).strip(". "))
    if len(parts) == 1 and (
        match := re.fullmatch(r"(\d\d?)([a-z]+)(\d+)|((?:19|20)\d\d)([01]\d)(\d\d)", parts[0])
    ):
        parts = [part for part in match.groups() if part]
    if len(parts) != 3:
        return None
    if parts[0] in _MONTH_NUMBERS:  # a named month is plain wherever it stands
        parts = [parts[1], parts[0], parts[2]]
    day, month, year = reversed(parts) if len(parts[0]) == 4 else parts
    month = str(_MONTH_NUMBERS.get(month, month))
    if not re.fullmatch(r"\d\d? \d\d? (\d\d|\d{4})", f"{day} {month} {year}"):
        return None
    return year, int(month), int(day)


def day(cell: Cell, years_ahead: int = _YEARS_AHEAD) -> date:
    """Always day first."""
    if isinstance(cell, date):
        validate_day(cell)
        return cell
    value = text(cell)
    if re.fullmatch(r"[1-5]\d{4}(\.\d+)?", value):  # a date cell that has lost its format
        return _EXCEL_EPOCH + timedelta(days=int(value[:5]))
    parts = _date_parts(value.lower())
    if parts is None:
        raise _error(_("“%(value)s” is not a date. Write it day first, as 05.03.2027."), value)
    written, month, day_of_month = parts
    year = int(written)
    if len(written) == 2:
        latest = timezone.localdate().year + years_ahead
        year = latest - (latest - year) % 100
    if day_of_month <= 12 < month <= 31:
        raise _error(
            _("“%(value)s” has the month first. Every date must be day first: check them all."), value
        )
    try:
        parsed = date(year, month, day_of_month)
    except ValueError:
        raise _error(_("“%(value)s” is not a day in the calendar."), value) from None
    validate_day(parsed)
    return parsed


def birthday(cell: Cell) -> date:
    born = day(cell, years_ahead=0)
    if born > timezone.localdate():
        raise _error(_("%(value)s has not come yet."), f"{born:%d.%m.%Y}")
    return born


def one_of(values: Iterable[str], spellings: Mapping[str, str] | None = None) -> Callable[[Cell], str]:
    """`spellings` are other ways of writing the `values`."""
    allowed = list(values)
    known = {fold(written): value for written, value in (spellings or {}).items()}
    known |= {fold(value): value for value in allowed}

    def parse(cell: Cell) -> str:
        value = text(cell)
        if fold(value) not in known:
            raise _error(_("“%(value)s” is not one of: %(allowed)s."), value, allowed=", ".join(allowed))
        return known[fold(value)]

    return parse


_YES_OR_NO = one_of(
    ["yes", "no"],
    dict.fromkeys(["y", "true", "1", "हाँ", "हां"], "yes") | dict.fromkeys(["n", "false", "0", "नहीं"], "no"),
)


def yes_or_no(cell: Cell) -> bool:
    return _YES_OR_NO(cell) == "yes"


def night(cell: Cell) -> bool:
    return (
        {"night": True, "day": False}[word]
        if (word := fold(text(cell))) in ("night", "day")
        else yes_or_no(cell)
    )


def label(cell: Cell) -> str:
    """Text that is often a number, which some programs write as 2013.0."""
    return re.sub(r"^(\d+)\.0+$", r"\1", text(cell))


def slip(cell: Cell) -> str:
    """Slip 0 is the edition itself, and "Slip No. 03" is slip 3."""
    value = re.sub(r"(?i)^(?:(?:correction|amendment|slip|cs|as|no)[\s.\-]*)+(?=\d)", "", label(cell))
    return value.lstrip("0") if value.isdecimal() else value


def lines(cell: Cell) -> str:
    value = text(cell)
    if not value:
        return ""
    counts = {"single": "1", "double": "2", "triple": "3", "quadruple": "4"}
    if count := counts.get(re.sub("lines?$", "", fold(value))):
        return count
    if match := re.fullmatch(r"(?i)0*(\d+)(?:\.0+)?(?: ?lines?)?", value):
        return match[1]
    names = re.split(r"\s*(?:[,;|/&+]|\band\b)\s*", value, flags=re.IGNORECASE)
    if len(names) == 1 and all(len(word) <= 3 for word in value.split()):  # "UP DN 3rd"
        names = value.split()
    if len(names) < 2:
        raise _error(_("“%(value)s” is neither a number of lines nor their names between commas."), value)
    return ", ".join(name.upper() for name in names if name)
