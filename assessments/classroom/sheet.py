"""Enrolling from a spreadsheet."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from pathlib import Path

from django.core.exceptions import ValidationError
from django.core.management import CommandError
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from assessments.classroom.enrolling import Enrolled, Registrar
from assessments.classroom.models import Batch
from training.models import Staff
from training.spreadsheets.importing import import_file
from training.spreadsheets.kinds import SHEETS
from training.spreadsheets.problems import refusal
from training.spreadsheets.reading import MOST_BYTES
from training.spreadsheets.run import Line, Run
from training.spreadsheets.sheets import Sheet, first_lines

MOST_TRAINEES = 1000
_OF_STAFF = {column.name: column for column in SHEETS["staff"].columns}
COLUMNS = [
    _OF_STAFF["staff_no"],
    replace(_OF_STAFF["name"], aliases=f"{_OF_STAFF['name'].aliases},trainee,trainee name,name of trainee"),
]
OPTIONS = {"batch": "the batch's number, as in the address of its page", "encoding": "as for any file"}


@dataclass(frozen=True)
class RollSheet(Sheet):
    batch: Batch
    enrolled: list[tuple[Line, Enrolled]] = field(default_factory=list)  # filled by `apply`, for the preview

    def apply(self, run: Run, lines: list[Line]) -> None:
        if not lines:
            raise refusal(_("The file lists nobody."))
        if len(lines) > MOST_TRAINEES:
            raise refusal(
                _("The file is over the limit of %(most)s rows. Split it.") % {"most": MOST_TRAINEES}
            )
        registrar = Registrar(run.actor, self.batch)
        for line in first_lines(run, lines, "staff_no"):
            try:
                enrolled = registrar.enrol(**line.values)
            except ValidationError as error:
                for column, causes in error.message_dict.items():
                    run.object_to(causes[0], line.row, column)
            else:
                run.count(enrolled.outcome, line.row)
                self.enrolled.append((line, enrolled))


def roll_sheet(batch: Batch) -> RollSheet:
    # The model only lends the lengths of its fields: no record is written.
    return RollSheet("enrolment", gettext_lazy("Enrolment"), Staff, COLUMNS, batch)


def import_enrolment(path: Path, dry_run: bool, /, batch: str = "", encoding: str = "") -> Mapping[str, int]:
    batches = {str(each.pk): each for each in Batch.objects.all()}
    if batch not in batches:
        known = "".join(f"\n  {number}: {each}" for number, each in list(batches.items())[:20])
        raise CommandError(f"give --batch and the number of a batch.{known or ' There is none yet.'}")
    with path.open("rb") as stream:
        content = stream.read(MOST_BYTES + 1)
    return import_file(
        None, roll_sheet(batches[batch]), path.name, content, dry_run=dry_run, encoding=encoding
    ).as_json()
