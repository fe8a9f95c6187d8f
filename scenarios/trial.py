"""Plays an exercise over many seeds, to find what it tests and whether it is fit to be set."""

import logging
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field, replace
from itertools import islice
from typing import Any, Literal

from interlocking import events as e
from interlocking.commands import Say
from interlocking.gear import described
from rulebook.duties import DUTIES
from rulebook.ledger import Ledger
from scenarios.files.exercise_file import Case, ExerciseFile
from scenarios.files.script import Action
from scenarios.library import Exercise
from scenarios.local_duties import KEY
from scenarios.plan import draw
from scenarios.runner import Run, play, solve

SEEDS = 20
_MOST_OMISSIONS = 120
Trouble = Literal["breaks", "cannot-pass", "nothing-passes", "idle", "idle-duty", "loses-marks"]
_Place = tuple[int | None, str, int]  # the case if any, the list, and the place in that list
_log = logging.getLogger(__name__)


@dataclass(slots=True)
class Problem:
    trouble: Trouble
    seeds: list[int]
    detail: str = ""
    blocks: bool = True


@dataclass(slots=True)
class Tested:
    procedures: set[str] = field(default_factory=set)
    rules: dict[str, tuple[str, str]] = field(default_factory=dict)  # by duty: its rule, and what it asks
    trains: dict[str, list[int]] = field(default_factory=dict)  # by name: minutes at which it came and went


def seeds_for(exercise: Exercise) -> list[int]:
    """The first few, and one more for each case that those did not deal."""
    seeds = list(range(SEEDS))
    met = {draw(exercise, seed).case for seed in seeds}
    for seed in range(SEEDS, sum(case.weight for case in exercise.file.cases)):
        if len(met) < len(exercise.file.cases) and (case := draw(exercise, seed).case) not in met:
            met.add(case)
            seeds.append(seed)
    return seeds


def _watch(exercise: Exercise, seed: int, answer: list[Action], tested: Tested) -> Run:
    """Plays the answer, and notes each duty that fell due on the way."""
    run = Run.start(exercise, seed)
    ledger = run.seat.ledger(run) if run.seat else Ledger(exercise.yard.station, run.sheet)
    for action in answer:
        run.advance_to(action.at)
        for owed in run.sheet.owed:
            tested.rules[owed.duty] = ledger.cite(DUTIES[owed.duty])[0], DUTIES[owed.duty].asks
        run.act(action.command)
    tested.procedures.update(run.play_out().procedures)
    for duty in run.progress.local.duties if run.progress.local else ():
        tested.rules[duty.key] = duty.rule, duty.asks
    return run


def glance(exercise: Exercise, case: int = 0) -> Tested:
    """What one playing of that case tests. Quick enough to follow every change to a draft."""
    seed = next((seed for seed in seeds_for(exercise) if draw(exercise, seed).case == case), 0)
    tested = Tested()
    run = _watch(exercise, seed, solve(exercise, seed), tested)
    names = {train.number: name for name, train in zip(run.plan.names, run.plan.trains, strict=False)}
    for event in run.take_events():
        if isinstance(event, e.TrainEntered | e.TrainArrived) and event.train in names:
            minute = (event.at - run.plan.start) // 60
            last = (run.now - run.plan.start) // 60 if isinstance(event, e.TrainEntered) else minute
            tested.trains.setdefault(names[event.train], [minute, minute])[1] = last
    return tested


def _set_up(exercise: Exercise, case: int) -> Iterator[tuple[_Place, str, ExerciseFile]]:
    """Each fault and erring colleague of that case, with the file as it would be without it."""
    file = exercise.file
    parts: list[tuple[int | None, ExerciseFile | Case]] = [(None, file), (case, file.cases[case])]
    for where, part in parts:
        for kind in ("faults", "mishaps", "colleagues"):
            items = getattr(part, kind)
            for at, item in enumerate(items):
                # A mishap's dice go by its place in the list, so it stays there, waiting on no train.
                stub = [item.model_copy(update={"when": "departs", "train": ""})] if kind == "mishaps" else []
                less: Any = part.model_copy(update={kind: (*items[:at], *stub, *items[at + 1 :])})
                if where is not None:
                    cases = (*file.cases[:case], less, *file.cases[case + 1 :])
                    less = file.model_copy(update={"cases": cases})
                name = getattr(item, "gear", "")
                fault = getattr(item, "fault", "") or item.does
                subject = described(exercise.yard, name) if name else item.train
                yield (where, kind, at), f"({subject}: {fault.replace('-', ' ')})", less


def _heard(run: Run) -> list[Say]:
    acts = (event.command for event in run.take_events() if isinstance(event, e.Acted))
    return [said for said in acts if isinstance(said, Say) and said.to == run.post]


class Trial:
    """A fault is in play if the model answer, or what its holder is told, would differ without it."""

    def __init__(self, exercise: Exercise) -> None:
        self.exercise, self.seeds, self.tested = exercise, seeds_for(exercise), Tested()
        self._found: dict[Trouble, Problem] = {}
        self._idle: dict[_Place, Problem] = {}
        self._in_play: set[_Place] = set()
        self._arisen: set[int] = set()
        self._cases: set[int] = set()

    def run(self, progress: Callable[[int, int], None] = lambda done, of: None) -> list[Problem]:
        for done, seed in enumerate(self.seeds):
            progress(done, len(self.seeds))
            try:
                self._try(seed)
            except Exception:  # an exercise that the railway cannot play must be reported, and never set
                _log.exception("Seed %s of %s could not be played", seed, self.exercise.file.id)
                self._note("breaks", seed)
        for place, problem in self._idle.items():
            problem.blocks = place not in self._in_play
        unused = [
            Problem("idle-duty", self.seeds, duty.says)
            for index, duty in enumerate(self.exercise.file.local_duties)
            if duty.tell and index not in self._arisen
        ]
        return sorted([*self._found.values(), *self._idle.values(), *unused], key=lambda p: not p.blocks)

    def _note(self, trouble: Trouble, seed: int, detail: str = "") -> None:
        problem = Problem(trouble, [], detail, trouble != "loses-marks")
        self._found.setdefault(trouble, problem).seeds.append(seed)

    def _try(self, seed: int) -> None:
        exercise = self.exercise
        answer = solve(exercise, seed)
        run = _watch(exercise, seed, answer, self.tested)
        result, heard = run.play_out(), _heard(run)
        local = [each for each in result.findings if each.duty.startswith(KEY)]
        worst = sorted(local or result.findings, key=lambda finding: -finding.marks)
        detail = f"{worst[0].did} {worst[0].asks}" if worst else ""
        if local or not result.passed:
            self._note("cannot-pass", seed, detail)
        elif result.findings:
            self._note("loses-marks", seed, detail)
        if play(exercise, seed, []).play_out().passed:
            self._note("nothing-passes", seed)
        if run.progress.local:
            self._arisen.update(int(each.split()[0]) for each in run.progress.local.arisen)
        for place, words, file in _set_up(exercise, run.plan.case):
            without = replace(exercise, file=file)
            if solve(without, seed) == answer and _heard(play(without, seed, answer)) == heard:
                self._idle.setdefault(place, Problem("idle", [], words)).seeds.append(seed)
            else:
                self._in_play.add(place)
        if run.plan.case not in self._cases:
            self._cases.add(run.plan.case)
            self._omit(seed, answer)

    def _omit(self, seed: int, answer: list[Action]) -> None:
        """Adds the rules that catch someone who leaves out one step of the answer."""
        steps = {action.comment: at for at, action in reversed(list(enumerate(answer)))}
        for at in islice(steps.values(), max(_MOST_OMISSIONS // len(self.exercise.file.cases), 10)):
            for finding in play(self.exercise, seed, answer[:at] + answer[at + 1 :]).findings:
                self.tested.rules[finding.duty] = finding.rule, finding.asks
