"""What the railway's commands share. None of them needs a site or a database."""

import json
from typing import Any

from django.core.management import BaseCommand, CommandError

from scenarios.files.text import FileError


class RailwayCommand(BaseCommand):
    requires_system_checks = []

    def execute(self, *args: Any, **options: Any) -> str | None:
        try:
            return super().execute(*args, **options)
        except FileError as error:
            raise CommandError(str(error), returncode=2) from None

    def write_json(self, value: object) -> None:
        self.stdout.write(json.dumps(value, ensure_ascii=False))
