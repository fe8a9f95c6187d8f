"""Writes up each member's part of a finished team exercise."""

from collections.abc import Collection, Iterable, Mapping
from typing import Any

from django.utils.translation import gettext as _

from assessments.attempts.recorder import Recorder
from assessments.debrief.document import document
from assessments.language import in_english
from assessments.live.models import Desk
from interlocking.events import Acted
from rulebook.wording import clock
from scenarios.directions import Intervention
from scenarios.fair_team_faults import put_in
from scenarios.files.script import Action, knows
from scenarios.team.library import TeamExercise
from scenarios.team.run import TeamRun


@in_english()
def write_ups(run: TeamRun, seed: int, desks: Mapping[str, Desk]) -> dict[str, dict[str, Any]]:
    faults = max((desk.attempt.faults for desk in desks.values()), key=len)  # a latecomer's lacks the first
    model = _model(run.exercise, seed, desks, faults)
    common = []
    if faults and not all(
        (result := each.run.result) and result.passed and not result.findings for each in model.values()
    ):
        model = _model(run.exercise, seed, desks, [])
        common.append(_("The model answer does not have the instructor’s fault."))
    documents = {}
    for key, desk in desks.items():
        view = run.view(key)
        assert view.result
        assert view.verdict
        remarks = [
            _("Your post in the team: %s.") % run.exercise.post(key).title,
            *view.verdict.remarks,
            *(
                _("A simulated colleague held your post from %(start)s to %(end)s.")
                % {"start": clock(start), "end": clock(end or run.now)}
                for start, end in desk.absences
            ),
            *common,
        ]
        answer = _script(model[key], desk.attempt.post)
        written = document(desk.attempt, view, view.result, model[key].frames, answer)
        documents[key] = written | {"remarks": [{"text": each} for each in remarks], "handed_over": ""}
    return documents


def _model(
    exercise: TeamExercise, seed: int, keys: Collection[str], faults: Iterable[Mapping[str, Any]]
) -> dict[str, Recorder]:
    """Careful colleagues at every post, as each of `keys` would have seen it."""
    run, waiting = TeamRun.start(exercise, seed), list(faults)
    for key in run.views:
        run.let_model_play(key)
    recorders = {key: Recorder(run.view(key), opening=True) for key in keys}
    while not run.ended:
        if waiting and waiting[0]["at"] <= run.now:
            fault = waiting.pop(0)
            put_in(run, fault["post"], Intervention(fault["fault"], fault["train"]))
        else:
            run.advance_to(max(min([run.next_due(), *(each["at"] for each in waiting)]), run.now + 1))
        for recorder in recorders.values():
            recorder.record()
    return recorders


def _script(recorder: Recorder, kind: str) -> list[Action]:
    acts = (
        event for event in recorder.events if isinstance(event, Acted) and event.post == recorder.run.post
    )
    return [Action(event.at, event.command) for event in acts if knows(kind, event.command)]
