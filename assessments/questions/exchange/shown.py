"""A workbook's cell as the sheet shows it: an option typed as 85% must not become 0.85."""

import calendar
import re
from datetime import date, datetime, time, timedelta
from decimal import ROUND_HALF_UP, Context, Decimal
from fractions import Fraction
from itertools import pairwise
from typing import Any

from training.spreadsheets.reading import UNCALCULATED

_LITERAL = r'"[^"]*"|\\.|[_*].|\[[^]]*\]'
_DATE_PART = re.compile(rf"{_LITERAL}|am/pm|y+|m+|d+|h+|s+|.", re.I)
_NUMBER_PART = re.compile(
    rf"{_LITERAL}|general|[#0?]*\s*[#?]+/[\d?#]+|[#0?.](?:[#0?.,]|\\,)*(?:e[+-]0+)?|.", re.I
)
_BY_THE_PC = {"mm-dd-yy": "dd-mm-yyyy", "m/d/yy h:mm": "dd-mm-yyyy hh:mm"}  # formats that follow its language
_EPOCH = datetime.fromisoformat("1899-12-30")
_WIDE = Context(prec=400, rounding=ROUND_HALF_UP)


def _literal(token: str) -> str:
    if token.startswith("["):
        return token[2:-1].partition("-")[0] if token.startswith("[$") else ""  # a currency, or a colour
    if len(token) > 1 and token[0] in '"\\_*':
        return {'"': token[1:-1], "\\": token[1:]}.get(token[0], "")
    return token


def _moment(value: date | time | timedelta, pattern: str) -> str:
    if isinstance(value, timedelta):
        at = _EPOCH + value
    elif isinstance(value, time):
        at = datetime.combine(_EPOCH, value)
    else:
        at = value if isinstance(value, datetime) else datetime.combine(value, time())
    tokens = _DATE_PART.findall(_BY_THE_PC.get(pattern, pattern.partition(";")[0]))
    names = [token.lower() for token in tokens]
    units = [(n, name.strip("[")[0]) for n, name in enumerate(names) if re.fullmatch(r"\[?[ymdhs]+\]?", name)]
    minutes = {n for (_n, one), (n, other) in pairwise(units) if one + other == "hm"}
    minutes |= {n for (n, one), (_n, other) in pairwise(units) if one + other == "ms"}
    hour = (at.hour % 12 or 12) if "am/pm" in names else at.hour
    month, weekday = calendar.month_name[at.month], calendar.day_name[at.weekday()]
    words = {"mmm": month[:3], "mmmm": month, "mmmmm": month[0], "ddd": weekday[:3], "dddd": weekday}
    words |= {"am/pm": "AM" if at.hour < 12 else "PM", "yyyy": str(at.year)}
    words |= {
        f"[{unit * n}]": f"{(at - _EPOCH) // timedelta(seconds=long):0{n}}"
        for n in (1, 2)
        for unit, long in (("h", 3600), ("m", 60), ("s", 1))
    }
    figures = {"y": at.year % 100, "m": at.month, "d": at.day, "h": hour, "s": at.second}

    def part(n: int, name: str) -> str:
        if name in words:
            return words[name]
        if name[0] in figures:
            return str(at.minute if n in minutes else figures[name[0]]).zfill(min(len(name), 2))
        return _literal(tokens[n])

    return "".join(part(n, name) for n, name in enumerate(names))


def _digits(number: Decimal, pattern: str) -> str:
    if "/" in pattern:
        below = pattern.partition("/")[2]
        share = Fraction(number).limit_denominator(
            int(below) if below.strip("0").isdigit() else 10 ** len(below) - 1
        )
        whole = int(share) if " " in pattern else 0
        return " ".join(str(each) for each in (whole, share - whole) if each) or "0"
    before, _point, after = pattern.lower().partition("e")[0].replace("\\", "").partition(".")
    if "e" in pattern.lower():
        return f"{float(number):.{len(after)}E}"
    text = f"{number.quantize(Decimal(10) ** -min(len(after), 30), context=_WIDE):f}"
    units, _point, fraction = text.partition(".")
    units = units.zfill(before.count("0"))
    if "," in before:
        lakhs = r"(?<=\d)(?=(\d\d)*\d{3}$)" if re.search(",##,", before) else r"(?<=\d)(?=(\d{3})+$)"
        units = re.sub(lakhs, ",", units)
    fraction = fraction.rstrip("0").ljust(after.count("0"), "0")
    return f"{units}.{fraction}" if fraction else units


def _number(value: float, pattern: str) -> str:
    number = Decimal(f"{value:.15g}")  # all that Excel keeps
    tokens = _NUMBER_PART.findall(pattern.partition(";")[0])
    places = [
        n for n, token in enumerate(tokens) if token[0] in "#0?" or re.match(r"\.[#0]|(?i:general)", token)
    ]
    if len(places) != 1 or not number.is_finite() or tokens[places[0]].endswith(","):  # or in thousands
        return f"{number:f}"
    size, at = abs(number.scaleb(2 * tokens.count("%"))), places[0]
    digits = f"{size:f}" if tokens[at].lower() == "general" else _digits(size, tokens[at])
    return (
        "-" * (number < 0) + "".join(digits if n == at else _literal(t) for n, t in enumerate(tokens)).strip()
    )


def as_shown(cell: Any) -> str:
    value = cell.value
    if cell.data_type == "e":
        return UNCALCULATED
    if value is None or isinstance(value, str):
        return (value or "").replace("_x000D_", "")
    if isinstance(value, bool):
        return str(value).upper()
    pattern = cell.number_format or "General"
    if isinstance(value, date | time | timedelta):
        return _moment(value, "dd-mm-yyyy" if pattern == "General" else pattern)
    return _number(value, pattern)
