from collections.abc import Iterable
from dataclasses import dataclass

from django.utils.translation import gettext as _

MOST_PROBLEMS = 50


@dataclass(frozen=True)
class Problem:
    cause: str
    row: int | None = None  # as the spreadsheet or the editor numbers it
    column: str = ""

    def __str__(self) -> str:
        where = []
        if self.row:
            where.append(_("row %(number)s") % {"number": self.row})
        if self.column:
            where.append(_("column %(name)s") % {"name": self.column})
        return f"{', '.join(where)}: {self.cause}" if where else self.cause


class RefusedFileError(Exception):
    """Nothing was imported, for these reasons."""

    def __init__(self, problems: Iterable[Problem]) -> None:
        self.problems = sorted(problems, key=lambda problem: problem.row or 0)
        super().__init__("\n".join(map(str, self.problems)))


def refusal(cause: str, row: int | None = None, column: str = "") -> RefusedFileError:
    return RefusedFileError([Problem(cause, row, column)])
