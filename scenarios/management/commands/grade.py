import sys
from pathlib import Path
from typing import Any

from django.core.management import CommandParser

from interlocking.events import Refused
from rulebook.findings import Result
from rulebook.wording import clock
from scenarios.files.script import parse_script
from scenarios.files.text import MOST_BYTES, decode, read_text
from scenarios.library import load_exercise
from scenarios.management.base import RailwayCommand
from scenarios.plan import draw
from scenarios.runner import play


def _text(name: str) -> str:
    return (
        decode(sys.stdin.buffer.read(MOST_BYTES + 1), "standard input")
        if name == "-"
        else read_text(Path(name))
    )


class Command(RailwayCommand):
    help = "Plays each script to the end of the exercise, and grades it."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("exercise", help="a built-in id, or the path of an exercise file")
        parser.add_argument(
            "scripts", nargs="+", metavar="script", help="a script file, or - for standard input"
        )
        parser.add_argument("--station", default="", help="play it at this station instead: a code or a path")
        parser.add_argument("--seed", type=int, default=1)
        parser.add_argument("--json", action="store_true")

    def handle(self, *args: Any, **options: Any) -> None:
        exercise, seed = load_exercise(options["exercise"], options["station"]), options["seed"]
        start = draw(exercise, seed).start
        # All are read first, so that a bad one stops the command before anything is printed.
        scripts = [
            (name, parse_script(_text(name), name, start, exercise.file.post)) for name in options["scripts"]
        ]
        for name, actions in scripts:
            run = play(exercise, seed, actions)
            refused = [
                event for event in run.take_events() if isinstance(event, Refused) and event.post == run.post
            ]
            (self._as_json if options["json"] else self._as_text)(name, run.play_out(), refused)

    def _as_json(self, name: str, result: Result, refused: list[Refused]) -> None:
        findings = [
            {"rule": f.rule, "severity": f.severity, "at": clock(f.at), "message": f.message, "duty": f.duty}
            for f in result.findings
        ]
        refusals = [{"at": clock(event.at), "message": str(event.refusal)} for event in refused]
        self.write_json(
            {"passed": result.passed, "score": result.score, "findings": findings, "refused": refusals}
        )

    def _as_text(self, name: str, result: Result, refused: list[Refused]) -> None:
        self.stdout.write(f"{name}: {'passed' if result.passed else 'failed'}, {result.score} of 100")
        for finding in result.findings:
            self.stdout.write(f"  {clock(finding.at)} {finding.severity}, {finding.rule}: {finding.message}")
        for event in refused:
            self.stdout.write(f"  {clock(event.at)} refused: {event.refusal}")
