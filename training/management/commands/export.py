from argparse import ArgumentParser
from pathlib import Path
from typing import Any

from django.core.management import CommandError

from training.extensions import exporter_options, exporters
from training.management.base import SiteCommand
from training.management.kinds import add_own_options, own_options
from training.spreadsheets.exporting import export_file
from training.spreadsheets.kinds import SHEETS
from training.spreadsheets.writing import CONTENT_TYPES

_COMMON = ("template",)


class Command(SiteCommand):
    help = "Write what `import` reads, by the file's ending: CSV or XLSX, and for questions Moodle XML too."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("kind", type=str.lower, choices=[*SHEETS, *exporters()])
        parser.add_argument("file", type=Path)
        parser.add_argument("--template", action="store_true", help="write the headings alone")
        add_own_options(parser, exporter_options(), _COMMON)

    def handle(self, *args: Any, kind: str, file: Path, template: bool, **options: Any) -> None:
        file = Path(file)
        own = own_options(kind, exporter_options(), _COMMON, options | {"template": template})
        try:
            if kind in SHEETS:
                self._spreadsheet(kind, file, template)
            else:
                self.stdout.write(f"{exporters()[kind](file, **own)} written.")
        except OSError as error:
            raise CommandError(f"cannot write {file}: {error.strerror}.") from error

    def _spreadsheet(self, kind: str, file: Path, template: bool) -> None:
        ending = file.suffix.lower().removeprefix(".")
        if ending not in CONTENT_TYPES:
            raise CommandError(f"{file}: the name must end in .csv or .xlsx.")
        file.write_bytes(export_file(None, SHEETS[kind], ending, empty=template))
