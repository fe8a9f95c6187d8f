import json
from argparse import ArgumentParser
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from django.core.management import CommandError

from training.extensions import importer_options, importers
from training.management.base import SiteCommand
from training.management.kinds import add_own_options, own_options
from training.spreadsheets.importing import import_file
from training.spreadsheets.kinds import SHEETS
from training.spreadsheets.problems import RefusedFileError
from training.spreadsheets.reading import MOST_BYTES, check_size

_COMMON = ("encoding",)


class Command(SiteCommand):
    help = "Import records, questions or a rule book, all or none. Importing a file again changes nothing."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("kind", type=str.lower, choices=[*SHEETS, *importers()])
        parser.add_argument("file", type=Path)
        parser.add_argument("--dry-run", action="store_true", help="check and count, but change nothing")
        parser.add_argument("--json", action="store_true")
        parser.add_argument(
            "--encoding", default="", help="a text file's code page, if not Unicode or Windows-1252"
        )
        add_own_options(parser, importer_options(), _COMMON)

    def handle(self, *args: Any, kind: str, file: Path, dry_run: bool, encoding: str, **options: Any) -> None:
        file = Path(file)
        own = own_options(kind, importer_options(), _COMMON, options | {"encoding": encoding})
        try:
            counts = (
                self._spreadsheet(kind, file, dry_run, encoding)
                if kind in SHEETS
                else importers()[kind](file, dry_run, **own)
            )
        except OSError as error:
            raise CommandError(f"cannot read {file}: {error.strerror}.") from error
        except RefusedFileError as refused:
            causes = "".join(f"\n  {file}: {problem}" for problem in refused.problems)
            raise CommandError(f"nothing was imported.{causes}") from refused
        if options["json"]:
            self.stdout.write(json.dumps(dict(counts)))
        else:
            summary = ", ".join(f"{count} {outcome}" for outcome, count in counts.items())
            self.stdout.write(
                f"{summary}. Nothing was saved: this was a dry run." if dry_run else f"{summary}."
            )

    def _spreadsheet(self, kind: str, file: Path, dry_run: bool, encoding: str) -> Mapping[str, int]:
        check_size(file.stat().st_size)
        with file.open("rb") as stream:
            content = stream.read(MOST_BYTES + 1)  # a pipe has no size to check beforehand
        report = import_file(None, SHEETS[kind], file.name, content, dry_run=dry_run, encoding=encoding)
        for warning in report.warnings:
            self.stderr.write(f"note: {warning}", style_func=str)
        return report.as_json()
