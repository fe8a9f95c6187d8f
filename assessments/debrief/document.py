"""Writes up a finished attempt as plain data. Keys may be added to it, but never renamed or removed."""

from collections.abc import Iterable
from dataclasses import asdict
from typing import Any

from assessments.attempts.models import Attempt, Move
from assessments.attempts.recorder import Recorder
from assessments.debrief.truth import tails, what_was_wrong
from assessments.desk.diagram import diagram
from assessments.language import in_english
from assessments.posts import page_for
from rulebook.findings import Finding, Result
from rulebook.wording import clock
from scenarios.briefing import briefing
from scenarios.files.script import Action, format_script, parse_words
from scenarios.runner import Run, solve

FORMAT = 1


def finding_as_json(finding: Finding) -> dict[str, Any]:
    return asdict(finding) | {"time": clock(finding.at)}


@in_english()
def write_up(attempt: Attempt, run: Run, result: Result) -> dict[str, Any]:
    exercise, plan, page = run.exercise, run.plan, page_for(run)
    acts = [
        Action(move.at, parse_words(move.words, attempt.post))
        for move in attempt.moves.filter(kind=Move.Kind.ACT)
    ]
    played = [frame for frames in attempt.steps.values_list("frames", flat=True) for frame in frames]
    handing_over = attempt.moves.filter(kind=Move.Kind.HAND_OVER).first()
    answer = solve(exercise, plan.seed)
    model = Recorder(Run.start(exercise, plan.seed), opening=True)
    for action in answer:
        model.advance_to(action.at)
        model.act(action.command, action.comment)
    model.play_out()
    return {
        "format": FORMAT,
        "summary": exercise.file.summary,
        "pass_mark": exercise.file.pass_mark,
        "briefing": briefing(exercise, plan),
        "critical": any(finding.severity == "critical" for finding in result.findings),
        "findings": [finding_as_json(finding) for finding in result.findings],
        "wrong": what_was_wrong(plan) + (page.truth(run) if page else []),
        "tails": [] if page else tails(plan),
        "diagram": None if page else diagram(exercise.yard),
        "post": {"kind": attempt.post, "setup": page.setup(run)} if page else None,
        "replays": {"attempt": played, "model": model.frames},
        "ended": run.now,
        "handed_over": clock(handing_over.at) if handing_over else "",
        "scripts": {"attempt": _script(attempt, acts), "model": _script(attempt, answer)},
    }


def _script(attempt: Attempt, actions: Iterable[Action]) -> str:
    return f"# {' '.join(attempt.title.split())}, seed {attempt.seed}\n{format_script(actions, attempt.post)}"
