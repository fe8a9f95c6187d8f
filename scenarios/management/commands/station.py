from collections.abc import Mapping
from typing import Any

from django.core.management import CommandParser

from scenarios.library import load_station
from scenarios.management.base import RailwayCommand


def _lies(points: Mapping[str, str]) -> str:
    return " ".join(number + lie for number, lie in points.items()) or "-"


class Command(RailwayCommand):
    help = "Prints a station's control table, as derived from its layout."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("station", help="a built-in code, or the path of a station file")
        parser.add_argument("--json", action="store_true")

    def handle(self, *args: Any, **options: Any) -> None:
        yard = load_station(options["station"])
        routes = yard.table.routes.values()
        if options["json"]:
            rows = [
                {
                    "name": route.name,
                    "signal": route.signal,
                    "kind": route.kind,
                    "line": route.line,
                    "points": dict(route.points),
                    "overlap": dict(route.overlap),
                    "tracks": list(route.tracks),
                    "overlap_tracks": list(route.overlap_tracks),
                    "locks": sorted(route.locks),
                }
                for route in routes
            ]
            self.write_json({"code": yard.station.code, "routes": rows})
            return
        self.stdout.write(f"{yard.station.name} ({yard.station.code})")
        for route in routes:
            self.stdout.write(f"\n{route.name} ({route.kind})")
            self.stdout.write(f"  points   {_lies(route.points)}\n  overlap  {_lies(route.overlap)}")
            self.stdout.write(f"  tracks   {' '.join((*route.tracks, *route.overlap_tracks))}")
            self.stdout.write(f"  locks    {' '.join(sorted(route.locks)) or '-'}")
