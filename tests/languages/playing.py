"""Plays exercises well and badly, and gathers all that a reader would be shown."""

import random

from assessments.attempts.recorder import Recorder
from assessments.debrief.truth import tails, what_was_wrong
from assessments.desk.catalogue import catalogue
from assessments.language import worded_in
from assessments.posts import page_for, posts_with_pages
from scenarios.briefing import briefing
from scenarios.runner import Run, solve


def scripts(exercise, seed):
    """The model answer, nothing at all, and the model answer with some steps left out or done twice."""
    answer, dice = solve(exercise, seed), random.Random(seed)
    yield answer
    yield []
    yield [action for action in answer for _ in range(dice.choices([0, 1, 2], [2, 12, 1])[0])]


def said_in(exercise, seed):
    said = set()
    for script in scripts(exercise, seed):
        run = Run.start(exercise, seed)
        if exercise.file.post not in posts_with_pages():
            continue
        page = page_for(run)
        setup = page.setup(run) if page else [catalogue(run), tails(run.plan)]
        recorder = Recorder(run, opening=True)
        for action in script:
            recorder.advance_to(action.at)
            if run.result is None:
                recorder.act(action.command, action.comment)
        recorder.play_out()
        said |= {*briefing(exercise, run.plan), *what_was_wrong(run.plan), *(page.truth(run) if page else [])}
        said |= {text for each in run.result.findings for text in (each.did, each.asks, each.note, each.rule)}
        said |= set(worded_in([setup, recorder.frames]))
    return said
