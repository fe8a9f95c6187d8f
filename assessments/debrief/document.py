"""Writes up a finished attempt as plain data. Keys may be added to it, but never renamed or removed."""

from collections.abc import Iterable
from dataclasses import asdict
from functools import lru_cache
from typing import Any

from django.utils.translation import gettext as _

from assessments.attempts.models import Attempt, Move
from assessments.attempts.recorder import Frame, Recorder
from assessments.debrief.truth import put_in_by_instructor, tails, what_was_wrong
from assessments.desk.diagram import diagram
from assessments.language import in_english
from assessments.posts import page_for
from rulebook.findings import Finding, Result
from rulebook.wording import clock
from scenarios.briefing import briefing
from scenarios.directions import Intervention
from scenarios.fair_faults import model_answer
from scenarios.files.script import Action, format_script, parse_words
from scenarios.library import Exercise
from scenarios.runner import Run, solve

FORMAT = 1


def finding_as_json(finding: Finding) -> dict[str, Any]:
    return asdict(finding) | {"time": clock(finding.at)}


@in_english()
def write_up(attempt: Attempt, run: Run, result: Result) -> dict[str, Any]:
    exercise, seed = run.exercise, run.plan.seed
    faults = (
        [action for action in script_of(attempt) if isinstance(action.command, Intervention)]
        if attempt.faults
        else []
    )
    with_faults = model_answer(exercise, seed, faults) if faults else None
    answer, replay = _replayed(exercise, seed, with_faults) if with_faults else _model_for(exercise, seed)
    remarks = (
        [_("The model answer does not have the instructor’s fault.")] if faults and not with_faults else []
    )
    if attempt.untested:
        remarks.append(_("The round ended before your work was done, so it is neither a pass nor a failure."))
    elif attempt.in_class and attempt.is_overdue and not run.work_done:
        remarks.append(_("The round ended before your work was done. What you had done by then fails it."))
    return document(attempt, run, result, replay, answer) | {"remarks": [{"text": each} for each in remarks]}


@lru_cache(maxsize=4)  # a class with one seed ends all at once, and this is most of what marking costs
def _model_for(exercise: Exercise, seed: int) -> tuple[list[Action], list[Frame]]:
    return _replayed(exercise, seed, solve(exercise, seed))


def _replayed(exercise: Exercise, seed: int, answer: list[Action]) -> tuple[list[Action], list[Frame]]:
    model = Recorder(Run.start(exercise, seed), opening=True)
    for action in answer:
        model.advance_to(action.at)
        model.act(action.command, action.comment)
    model.play_out()
    return answer, model.frames


def script_of(attempt: Attempt) -> list[Action]:
    """The trainee's actions and the instructor's faults, in the order in which they came."""
    lines = [
        (move.seq, Action(move.at, parse_words(move.words, attempt.post)))
        for move in attempt.moves.filter(kind=Move.Kind.ACT)
    ]
    lines += [
        (each["after_move"], Action(each["at"], Intervention(each["fault"], each["train"])))
        for each in attempt.faults
    ]
    return [action for _seq, action in sorted(lines, key=lambda line: line[0])]


@in_english()
def document(
    attempt: Attempt, run: Run, result: Result, model: list[Frame], answer: list[Action]
) -> dict[str, Any]:
    """`model` is the replay of the model answer, and `answer` its script."""
    exercise, plan, page = run.exercise, run.plan, page_for(run)
    played = [frame for frames in attempt.steps.values_list("frames", flat=True) for frame in frames]
    handing_over = attempt.moves.filter(kind=Move.Kind.HAND_OVER).first()
    return {
        "format": FORMAT,
        "summary": exercise.file.summary,
        "pass_mark": exercise.file.pass_mark,
        "briefing": briefing(exercise, plan),
        "critical": any(finding.severity == "critical" for finding in result.findings),
        "findings": [finding_as_json(finding) for finding in result.findings],
        "wrong": what_was_wrong(plan)
        + (page.truth(run) if page else [])
        + put_in_by_instructor(attempt.faults),
        "tails": [] if page else tails(plan),
        "diagram": None if page else diagram(exercise.yard),
        "post": {"kind": attempt.post, "setup": page.setup(run)} if page else None,
        "replays": {"attempt": played, "model": model},
        "ended": run.now,
        "handed_over": clock(handing_over.at) if handing_over else "",
        "scripts": {"attempt": _script(attempt, script_of(attempt)), "model": _script(attempt, answer)},
    }


def _script(attempt: Attempt, actions: Iterable[Action]) -> str:
    return f"# {' '.join(attempt.title.split())}, seed {attempt.seed}\n{format_script(actions, attempt.post)}"
