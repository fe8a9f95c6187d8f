import json
from typing import Any

from scenarios.files.station_file import station_schema
from scenarios.management.base import RailwayCommand


class Command(RailwayCommand):
    help = "Prints the JSON Schema of the station file."

    def handle(self, *args: Any, **options: Any) -> None:
        self.stdout.write(json.dumps(station_schema(), indent=1))
