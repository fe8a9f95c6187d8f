"""Plays exercises well and badly, and gathers all that a reader would be shown."""

import random

from assessments.attempts.recorder import view_of
from assessments.debrief.truth import tails, what_was_wrong
from assessments.desk.catalogue import catalogue
from assessments.desk.notes import notes_for
from assessments.language import worded_in
from assessments.posts import notes_at_post, page_for
from scenarios.briefing import briefing
from scenarios.runner import Run, solve


def said_in(exercise, seed):
    """By the model answer, by the same with some steps left out or done twice, and by doing nothing."""
    answer, dice = solve(exercise, seed), random.Random(seed)
    careless = [action for action in answer for _ in range(dice.choices([0, 1, 2], [2, 12, 1])[0])]
    said = {action.comment for action in answer}
    for script in (answer, careless, []):
        run = _played(exercise, seed, script)
        page, events = page_for(run), run.take_events()
        notes = notes_at_post(run, page, events) if page else notes_for(exercise.yard, events)
        said |= set(worded_in([notes, view_of(run)]))
        said |= {text for each in run.result.findings for text in (each.did, each.asks, each.note, each.rule)}
    said |= set(worded_in(page.setup(run) if page else [catalogue(run), tails(run.plan)]))
    return said | {
        *briefing(exercise, run.plan),
        *what_was_wrong(run.plan),
        *(page.truth(run) if page else []),
    }


def _played(exercise, seed, script):
    run = Run.start(exercise, seed)
    for action in script:
        run.advance_to(action.at)
        if run.result is None:
            run.act(action.command)
    run.play_out()
    return run
