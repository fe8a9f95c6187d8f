import os
import sys
from argparse import ArgumentParser
from contextlib import suppress
from pathlib import Path
from typing import Any

from django.conf import settings
from django.core.management import BaseCommand, CommandError
from django.db import DatabaseError, connection
from django.utils import timezone

from lineclear.backups import BackupError, archive, restoring
from lineclear.locks import SiteServedError

# An account, or whatever the command line can import into a site that has none yet.
_RECORDS = {
    "training_user": "",
    "training_station": "",
    "training_section": "",
    "library_book": "",
    "questions_question": "WHERE origin NOT IN ('shipped', 'generated')",
}


class Command(BaseCommand):
    help = "Make the site what it was when a backup was taken. Stop the site first."
    requires_system_checks = ()

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("file", type=Path, metavar="FILE", help="a file that `backup` wrote")
        parser.add_argument("--yes", action="store_true", help="replace the present site without asking")
        parser.add_argument("--check", action="store_true", help="only check the file")

    def handle(self, *args: Any, file: Path, yes: bool, check: bool, **options: Any) -> None:
        try:
            with archive.opening(file) as (opened, manifest):
                restoring.check_release(file, manifest)
                backup = f"the backup of {timezone.localtime(manifest.made_at):%d.%m.%Y %H:%M} IST"
                if check:
                    self.stdout.write(f"{file} is whole. It is {backup}.")
                    return
                if not yes and _holds_records():
                    _confirm(backup)
                done = restoring.restore(opened, manifest)
                key = opened.read(archive.SECRET_KEY).decode()
        except (BackupError, DatabaseError, OSError, SiteServedError) as error:
            raise CommandError(f"nothing was restored: {error}") from error
        self.stdout.write(f"Restored {backup}.")
        if done.safety_copy:
            self.stdout.write(f"What was here before is kept in {done.safety_copy}")
        for table in done.left_out:
            self.stderr.write(f"The table {table} is not Line Clear's, and was left out.")
        if os.environ.get("LINECLEAR_SECRET_KEY", "").strip() not in ("", key):
            self.stderr.write(
                f"LINECLEAR_SECRET_KEY is not the backup's key. Take that from {settings.SECRET_KEY_FILE}"
            )


def _holds_records() -> bool:
    sqlite = connection.vendor == "sqlite"
    if sqlite and not Path(connection.settings_dict["NAME"]).exists():
        return False
    try:
        with connection.cursor() as cursor:
            for table in _RECORDS.keys() & set(connection.introspection.table_names(cursor)):
                cursor.execute(f"SELECT 1 FROM {table} {_RECORDS[table]} LIMIT 1")
                if cursor.fetchone():
                    return True
    except DatabaseError:
        if sqlite:  # a damaged file may hold anything
            return True
        raise
    return False


def _confirm(backup: str) -> None:
    place = connection.settings_dict["NAME"]
    warning = f"{place} holds a site, all of which would be replaced by {backup}."
    if not (sys.stdin and sys.stdin.isatty() and sys.stdout.isatty()):
        raise BackupError(f"{warning} Add --yes to confirm.")
    with suppress(EOFError):
        if input(f"{warning}\nType yes to go on: ").strip().lower() == "yes":
            return
    raise BackupError("it was not confirmed.")
