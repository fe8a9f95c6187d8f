from typing import Any

from django.core.management import CommandParser

from rulebook.wording import clock
from scenarios.briefing import briefing
from scenarios.files.script import format_script, to_words
from scenarios.library import load_exercise
from scenarios.management.base import RailwayCommand
from scenarios.plan import draw
from scenarios.runner import solve


class Command(RailwayCommand):
    help = "Prints the model answer to an exercise, as a script."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("exercise", help="a built-in id, or the path of an exercise file")
        parser.add_argument("--station", default="", help="play it at this station instead: a code or a path")
        parser.add_argument("--seed", type=int, default=1)
        parser.add_argument("--json", action="store_true")

    def handle(self, *args: Any, **options: Any) -> None:
        exercise, seed = load_exercise(options["exercise"], options["station"]), options["seed"]
        actions = solve(exercise, seed)
        if options["json"]:
            self.write_json(
                [
                    {"at": clock(a.at), "words": to_words(a.command, exercise.file.post), "why": a.comment}
                    for a in actions
                ]
            )
            return
        title = " ".join(exercise.file.title.split())
        for line in (f"{title}, seed {seed}", *briefing(exercise, draw(exercise, seed))):
            self.stdout.write(f"# {' '.join(line.split())}")
        self.stdout.write(format_script(actions, exercise.file.post), ending="")
