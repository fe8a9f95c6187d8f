from argparse import ArgumentParser
from pathlib import Path
from typing import Any

from django.core.management import CommandError

from training.management.base import SiteCommand
from training.spreadsheets.exporting import export_file
from training.spreadsheets.kinds import SHEETS
from training.spreadsheets.writing import CONTENT_TYPES


class Command(SiteCommand):
    help = "Write records as CSV or XLSX, by the file's ending, in the columns that `import` reads."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("kind", type=str.lower, choices=list(SHEETS))
        parser.add_argument("file", type=Path)
        parser.add_argument("--template", action="store_true", help="write the headings alone")

    def handle(self, *args: Any, kind: str, file: Path, template: bool, **options: Any) -> None:
        file = Path(file)
        ending = file.suffix.lower().removeprefix(".")
        if ending not in CONTENT_TYPES:
            raise CommandError(f"{file}: the name must end in .csv or .xlsx.")
        content = export_file(None, SHEETS[kind], ending, empty=template)
        try:
            file.write_bytes(content)
        except OSError as error:
            raise CommandError(f"cannot write {file}: {error.strerror}.") from error
