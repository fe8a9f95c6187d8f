from typing import Any

from django.core.management import CommandParser

from scenarios.library import built_in_exercises
from scenarios.management.base import RailwayCommand


class Command(RailwayCommand):
    help = "Lists the built-in exercises."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("--json", action="store_true")

    def handle(self, *args: Any, **options: Any) -> None:
        rows = [
            {
                "id": exercise.file.id,
                "title": exercise.file.title,
                "post": exercise.file.post,
                "station": exercise.yard.station.code,
                "procedures": list(exercise.file.procedures),
            }
            for exercise in built_in_exercises()
        ]
        if options["json"]:
            self.write_json(rows)
            return
        for row in rows:
            self.stdout.write("{id:36} {post:10} {station:6} {title}".format(**row))
