from typing import Any

from django.conf import settings
from django.core.management import BaseCommand, CommandError
from django.db import OperationalError, connection
from django.db.migrations.recorder import MigrationRecorder


class SiteCommand(BaseCommand):
    """A command that needs the site's database, and says so plainly when there is none."""

    requires_system_checks = ()

    def execute(self, *args: Any, **options: Any) -> str | None:
        try:
            exists = MigrationRecorder(connection).has_table()
        except OperationalError:
            if connection.vendor != "sqlite" or settings.SITE_HOME.is_dir():
                raise
            exists = False
        if not exists:
            raise CommandError(
                f"there is no site in {settings.SITE_HOME}. Run `lineclear init`, or set LINECLEAR_HOME."
            )
        return super().execute(*args, **options)
