"""The state of one import: what it has found, done and objected to."""

from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, Literal

from django.core.exceptions import ValidationError
from django.db.models import Model
from django.utils import timezone
from django.utils.translation import gettext as _

from training import models
from training.accounts.access import staff_seen_by
from training.registers.permissions import Change, Keeper
from training.rules.words import fold
from training.spreadsheets.columns import Column
from training.spreadsheets.problems import MOST_PROBLEMS, Problem, RefusedFileError

Outcome = Literal["created", "updated", "unchanged"]
_SHOWN = 20


@dataclass(frozen=True, slots=True)
class Line:
    """A row of the file, understood."""

    row: int
    fields: tuple[str, ...]
    cells: tuple[Any, ...]

    @property
    def values(self) -> dict[str, Any]:
        return dict(zip(self.fields, self.cells, strict=True))


@dataclass
class Report:
    counts: Counter[str] = field(default_factory=Counter)
    warnings: list[str] = field(default_factory=list)
    columns: list[Column] = field(default_factory=list)
    first_lines: list[Line] = field(default_factory=list)
    changes: list[tuple[int, dict[str, list[str]]]] = field(
        default_factory=list
    )  # of the first few updated rows

    def as_json(self) -> dict[str, int]:
        return {outcome: self.counts[outcome] for outcome in ("created", "updated", "unchanged")}


class Run:
    def __init__(self, actor: models.User | None, file_name: str) -> None:
        self.actor = actor
        self.reason = f"Imported from {file_name}"
        self.today = timezone.localdate()
        self.stamp = {"entered_by": actor, "entered_at": timezone.now()}
        self.report = Report()
        self.problems: list[Problem] = []
        self._keeper = Keeper(actor)
        self._warned: set[str] = set()

    def warn(self, warning: str, row: int | None = None) -> None:
        """Each warning is given once, at the first row that earns it."""
        if warning not in self._warned and len(self._warned) < _SHOWN:
            self._warned.add(warning)
            self.report.warnings.append(str(Problem(warning, row)))

    def object_to(self, cause: str, row: int, field: str = "") -> None:
        column = next((column.name for column in self.report.columns if column.field == field), field)
        self.problems.append(Problem(cause, row, column))
        if len(self.problems) == MOST_PROBLEMS:
            self.stop_if_refused()

    def stop_if_refused(self) -> None:
        if self.problems:
            raise RefusedFileError(self.problems)

    def count(self, outcome: Outcome, row: int, changes: dict[str, list[str]] | None = None) -> None:
        self.report.counts[outcome] += 1
        if changes and len(self.report.changes) < _SHOWN:
            self.report.changes.append((row, changes))

    def is_sound(self, record: Model, row: int) -> bool:
        """Each field was checked as its cell was read; this checks them together."""
        try:
            record.clean()
        except ValidationError as error:
            for name, causes in error.update_error_dict({}).items():
                self.object_to(causes[0].messages[0], row, "" if name == "__all__" else name)
            return False
        return True

    def may_write(self, record: Model, change: Change, row: int) -> bool:
        if refusal := self._keeper.refusal(record, change):
            self.object_to(refusal, row, self.report.columns[0].field)
        return not refusal

    def is_repeat(self, line: Line, first: Line) -> bool:
        """A row given twice counts once. Two rows that disagree stop the import."""
        if line is first:
            return False
        differing = [name for name, a, b in zip(line.fields, line.cells, first.cells, strict=True) if a != b]
        if differing:
            self.object_to(
                _("This is the same record as row %s, but they disagree.") % first.row, line.row, differing[0]
            )
        else:
            self.warn(_("A row that repeats an earlier one exactly counts once."), line.row)
            self.count("unchanged", line.row)
        return True

    def forget_look_ups(self) -> None:
        """What was looked up while the file was being read may have changed by the time it is written."""
        for name in ("staff", "stations", "sections", "_without_zeros"):
            vars(self).pop(name, None)

    @cached_property
    def staff(self) -> dict[str, models.Staff]:
        """Those whom the actor may see, by staff number."""
        seen = staff_seen_by(self.actor) if self.actor else models.Staff.objects.all()
        return {staff.staff_no.upper(): staff for staff in seen.defer("attention")}

    @cached_property
    def stations(self) -> dict[str, models.Station]:
        return {s.code.upper(): s for s in models.Station.objects.select_related("zone", "division")}

    @cached_property
    def sections(self) -> dict[str, models.Section]:
        return {section.code.upper(): section for section in models.Section.objects.all()}

    @cached_property
    def _zones(self) -> dict[str, models.Zone]:
        return {fold(name): zone for zone in models.Zone.objects.all() for name in (zone.name, zone.code)}

    @cached_property
    def _without_zeros(self) -> dict[str, models.Staff]:
        return {number.lstrip("0"): staff for number, staff in self.staff.items()}

    def but_for_zeros(self, staff_no: str) -> models.Staff | None:
        """The person whose number differs from this one only in its leading zeros."""
        return self._without_zeros.get(staff_no.lstrip("0"))

    def look_up(self, what: str, code: str) -> Model:
        known: Mapping[str, Model]
        if what == "zone":
            if zone := self._zones.get(fold(code)):
                return zone
            codes = ", ".join(sorted({zone.code for zone in self._zones.values()}))
            cause = _("There is no zone “%(code)s”. Use %(codes)s, or have an administrator add it.")
            raise ValidationError(cause % {"code": code, "codes": codes})
        if what == "staff":
            known, cause = self.staff, _("Nobody on record has the staff number “%s”.")
            if self.actor and not self.actor.is_administrator:
                cause = _("Nobody in your units has the staff number “%s”.")
        elif what == "station":
            known, cause = self.stations, _("There is no station “%s”. Import the stations first.")
        else:
            known, cause = self.sections, _("There is no section “%s”. Import the sections first.")
        if code in known:
            return known[code]
        cause %= code
        if what == "staff" and (near := self.but_for_zeros(code)):
            cause += " " + _("Is it %s, with its leading zeros lost?") % near.staff_no
        raise ValidationError(cause)
