"""Model answers as lines of text, and ways of altering them."""

import re
from dataclasses import dataclass, replace
from functools import cache

from rulebook.wording import clock
from scenarios.files.script import Action, format_action, parse_script
from scenarios.library import exercise_from_text, load_exercise
from scenarios.plan import draw
from scenarios.runner import play, solve


@cache
def exercise(name, zone="ECoR"):
    """`name` may end in "@CODE", for a general exercise at another station."""
    built_in = load_exercise(*name.split("@"))
    return exercise_from_text(built_in.text, built_in.station_text.replace("zone: ECoR", f"zone: {zone}"))


@cache
def model(name, seed, zone="ECoR"):
    actions = solve(exercise(name, zone), seed)
    lines = tuple((each.at, format_action(Action(each.at, each.command))[9:]) for each in actions)
    return Script(name, seed, zone, lines)


def duties(result):
    return {finding.duty for finding in result.findings}


@dataclass(frozen=True)
class Script:
    """Patterns are regular expressions that must match a line. {0} is the first train's number."""

    name: str
    seed: int
    zone: str
    lines: tuple

    def _index(self, pattern):
        found = [index for index, (_, text) in enumerate(self.lines) if re.match(pattern, text)]
        assert found, f"no line matches {pattern!r}"
        return found[0]

    def _with(self, lines):
        return replace(self, lines=tuple(lines))

    def drop(self, pattern):
        index = self._index(pattern)
        return self._with(self.lines[:index] + self.lines[index + 1 :])

    def drop_all(self, pattern):
        self._index(pattern)
        return self._with(line for line in self.lines if not re.match(pattern, line[1]))

    def change(self, pattern, old, new):
        index, lines = self._index(pattern), list(self.lines)
        at, text = lines[index]
        lines[index] = (at, re.sub(old, new, text))
        assert lines[index][1] != text
        return self._with(lines)

    def after(self, pattern, *texts, wait=1):
        at = self.lines[self._index(pattern)][0] + wait
        return self._with([*self.lines, *((at, text) for text in texts)])

    def before(self, pattern, *texts):
        return self.after(pattern, *texts, wait=-1)

    def move(self, pattern, *, before):
        return self.drop(pattern).before(before, self.lines[self._index(pattern)][1])

    def swap(self, one, other):
        first, second, lines = self._index(one), self._index(other), list(self.lines)
        lines[first], lines[second] = (lines[first][0], lines[second][1]), (lines[second][0], lines[first][1])
        return self._with(lines)

    def delay_from(self, pattern, seconds):
        index = self._index(pattern)
        return self._with([*self.lines[:index], *((at + seconds, text) for at, text in self.lines[index:])])

    def hasten(self, pattern, seconds, *, nth=0):
        """Everything from the nth matching line onward is done so much sooner."""
        index = [index for index, (_, text) in enumerate(self.lines) if re.match(pattern, text)][nth]
        return self._with([*self.lines[:index], *((at - seconds, text) for at, text in self.lines[index:])])

    def grade(self, zone=None):
        played = exercise(self.name, zone or self.zone)
        plan = draw(played, self.seed)
        numbers = [train.number for train in plan.trains]
        text = "".join(f"{clock(at)} {words.format(*numbers)}\n" for at, words in self.lines)
        return play(played, self.seed, parse_script(text, "the test", plan.start)).result
