"""Plays a gateman's turn from the model answer, with a few of its actions changed."""

from dataclasses import dataclass, replace
from functools import cache

from scenarios.files.script import Action, parse_words, to_words
from scenarios.library import built_in_exercises, exercise_from_text, load_exercise, station_text
from scenarios.runner import play, solve

EXERCISES = [each for each in built_in_exercises() if each.file.post == "gateman"]


def action(at, text):
    return Action(at, parse_words(text.split(), "gateman"))


def said(step):
    return " ".join(to_words(step.command, "gateman"))


@dataclass(frozen=True)
class Turn:
    """An action is named by how its words begin. `nth` picks among those that match."""

    exercise: object
    seed: int
    actions: tuple

    def _where(self, words):
        found = [index for index, each in enumerate(self.actions) if said(each).startswith(words)]
        assert found, f"the model answer never does '{words}'"
        return found

    def drop(self, *beginnings, nth=None):
        gone = {
            at
            for words in beginnings
            for at in self._where(words)[slice(None) if nth is None else slice(nth, nth + 1 or None)]
        }
        return replace(self, actions=tuple(a for at, a in enumerate(self.actions) if at not in gone))

    def swap(self, words, text, nth=None):
        chosen = self._where(words) if nth is None else [self._where(words)[nth]]
        actions = (action(a.at, text) if at in chosen else a for at, a in enumerate(self.actions))
        return replace(self, actions=tuple(actions))

    def after(self, words, *texts, nth=0, seconds=0):
        at = self.actions[self._where(words)[nth]].at + seconds
        added = (*self.actions, *(action(at, text) for text in texts))
        return replace(self, actions=tuple(sorted(added, key=lambda each: each.at)))

    def before(self, words, *texts, nth=0):
        return self.after(words, *texts, nth=nth, seconds=-1)

    def until(self, words, nth=0):
        return replace(self, actions=self.actions[: self._where(words)[nth]])

    def without_numbers(self, words):
        return self.swap(words, words)

    def text(self):
        return "\n".join(map(said, self.actions))

    def result(self):
        return play(self.exercise, self.seed, self.actions).result

    def duties(self):
        return {finding.duty.removeprefix("gateman-") for finding in self.result().findings}


@cache
def model(name, seed):
    exercise = load_exercise(f"gate-{name}")
    return Turn(exercise, seed, tuple(solve(exercise, seed)))


def own_exercise(station, at_post, direction="UP", more=""):
    text = (
        f"format: 1\nid: own\ntitle: Own\nstation: {station}\npost: gateman\nlight: day\n"
        f"trains: [{{name: one, kind: express, direction: {direction}}}]\nat_post: {at_post}\n{more}\n"
    )
    return exercise_from_text(text, station_text(station))


def own_turn(station, at_post, direction="UP", more=""):
    exercise = own_exercise(station, at_post, direction, more)
    return Turn(exercise, 0, tuple(solve(exercise, 0)))


def turn(name, *having, lacking=()):
    """The model answer on the first seed where it does all of `having`, and none of `lacking`."""
    for seed in range(40):
        lines = [said(each) for each in model(name, seed).actions]
        does = {words: any(line.startswith(words) for line in lines) for words in (*having, *lacking)}
        if all(does[words] for words in having) and not any(does[words] for words in lacking):
            return model(name, seed)
    raise AssertionError(f"no seed of {name} has {having}")
