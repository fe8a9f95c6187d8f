"""Takes the model answer of one case of an exercise, alters it, and plays it."""

import re
from dataclasses import dataclass, replace
from functools import cache

from scenarios.files.script import Action, parse_words, to_words
from scenarios.library import built_in_exercises, load_exercise
from scenarios.plan import draw
from scenarios.posts.lp import POST
from scenarios.posts.lp.trip import draw_trip
from scenarios.runner import play, solve

EXERCISES = [each for each in built_in_exercises() if each.file.post == "lp"]
_load = cache(load_exercise)


def command(line):
    return parse_words(line.split(), "lp")


@dataclass(frozen=True)
class Script:
    exercise: object
    seed: int
    actions: tuple

    def _find(self, pattern, nth):
        lines = [" ".join(to_words(action.command, "lp")) for action in self.actions]
        found = [index for index, line in enumerate(lines) if re.match(pattern, line)]
        assert found, (pattern, lines)
        return found if nth is None else [found[nth]]

    def _with(self, actions):
        return replace(self, actions=tuple(sorted(actions, key=lambda action: action.at)))

    def without(self, pattern, nth=None):
        found = self._find(pattern, nth)
        return self._with(action for index, action in enumerate(self.actions) if index not in found)

    def swap(self, pattern, line, nth=-1):
        found = self._find(pattern, nth)
        return self._with(
            Action(action.at, command(line)) if index in found else action
            for index, action in enumerate(self.actions)
        )

    def add(self, pattern, seconds, *lines, nth=-1):
        """More actions, so many seconds after the one that matches."""
        at = self.actions[self._find(pattern, nth)[0]].at + seconds
        return self._with([*self.actions, *(Action(at, command(line)) for line in lines)])

    def until(self, pattern, nth=-1):
        return self._with(self.actions[: self._find(pattern, nth)[0] + 1])

    def shift(self, pattern, seconds, nth=-1):
        """The action that matches, and all after it, come so much later."""
        first = self._find(pattern, nth)[0]
        return self._with(
            replace(action, at=action.at + seconds * (index >= first))
            for index, action in enumerate(self.actions)
        )

    def play(self):
        return play(self.exercise, self.seed, self.actions)

    @property
    def duties(self):
        return [finding.duty for finding in self.play().result.findings]


@cache
def model(name, case=0, *, night=False, flaw=None):
    exercise = _load(f"lp-{name}")
    for seed in range(500):
        plan = draw(exercise, seed)
        drawn = draw_trip(POST.settings_of(exercise, plan), exercise.yard, plan).flaw
        if (plan.case, plan.weather.night) == (case, night) and flaw in (None, drawn):
            return Script(exercise, seed, tuple(solve(exercise, seed)))
    raise AssertionError("no seed draws that case")
