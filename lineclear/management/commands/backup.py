from argparse import ArgumentParser
from pathlib import Path
from typing import Any

from django.core.management import CommandError

from lineclear.backups import BackupError
from lineclear.backups.saving import back_up
from training.management.base import SiteCommand


class Command(SiteCommand):
    help = "Write the whole site to one file. The site may be in use."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("file", type=Path, metavar="FILE", help="the file to write, such as site.zip")

    def handle(self, *args: Any, file: Path, **options: Any) -> None:
        try:
            manifest = back_up(file)
        except BackupError as error:
            raise CommandError(error) from error
        rows = sum(table.rows for table in manifest.tables.values())
        self.stdout.write(f"Backed up {rows:,} rows, the uploads and the secret key to {file}")
