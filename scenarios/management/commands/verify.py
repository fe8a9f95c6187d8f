from dataclasses import asdict
from typing import Any

from django.core.management import CommandError, CommandParser

from interlocking.proof import MOST_STATES, verify
from scenarios.library import load_station
from scenarios.management.base import RailwayCommand


class Command(RailwayCommand):
    help = "Checks a station's interlocking, and prints the shortest script to any breach."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("station", help="a built-in code, or the path of a station file")
        parser.add_argument("--json", action="store_true")
        parser.add_argument(
            "--most-states",
            type=int,
            default=MOST_STATES,
            help="give up after this many (default %(default)s)",
        )

    def handle(self, *args: Any, **options: Any) -> None:
        if options["most_states"] < 1:
            raise CommandError("--most-states must be 1 or more", returncode=2)
        yard = load_station(options["station"])
        verdict = verify(yard, options["most_states"])
        if options["json"]:
            self.write_json(asdict(verdict))
            return
        answer = (
            "UNSAFE"
            if not verdict.safe
            else "safe"
            if verdict.exhaustive
            else "no breach found, but not proved"
        )
        self.stdout.write(f"{yard.station.name} ({yard.station.code}): {answer}")
        if verdict.breach:
            self.stdout.write(f"\n{verdict.essential}: {verdict.breach}\n\n" + "\n".join(verdict.script))
        self.stdout.write("\n" + "\n".join(verdict.scope))
