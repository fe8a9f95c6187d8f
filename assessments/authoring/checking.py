"""What is found out about a scenario before it may be published.

A report is {"done", "of"} while the check runs, and then {"seeds", "problems", "procedures", "rules"}. It is
stored, so keys may be added to it but never renamed or removed.
"""

from dataclasses import asdict
from typing import Any

from django.utils.translation import gettext as _

from assessments.authoring import files
from assessments.authoring.models import Scenario
from assessments.language import shown
from assessments.yards import checking as yards
from assessments.yards.selectors import find_open, yard_of
from interlocking.proof import verify
from scenarios.trial import Tested, Trial

Report = dict[str, Any]


class _OvertakenError(Exception):
    """The draft has changed, or another check has begun."""


def as_json(tested: Tested) -> Report:
    return {"procedures": sorted(tested.procedures), "rules": sorted(set(tested.rules.values()))}


def is_own_station(station_text: str) -> bool:
    """Whether the site holds this very station, which has then been proved already."""
    here = find_open(yard_of(station_text).station.code)
    return here is not None and here.text.strip() == station_text.strip()


def _is_safe(station_text: str) -> bool:
    return is_own_station(station_text) or (
        "error" not in yards.read(station_text) and verify(yard_of(station_text)).safe
    )


def run_check(check_key: str) -> None:
    """Safe to run twice, and stops by itself once its result could no longer be used."""
    wanted = Scenario.objects.filter(check_key=check_key)
    scenario = wanted.first()
    if scenario is None:
        return

    def progress(done: int, of: int) -> None:
        if not wanted.update(report={"done": done, "of": of}):
            raise _OvertakenError

    report: Report = {"seeds": 0, "problems": [_problem("breaks")], "procedures": [], "rules": []}
    try:
        if _is_safe(scenario.station_text):
            trial = Trial(files.exercise_of(scenario))
            problems = [asdict(each) for each in trial.run(progress)]
            report = {"seeds": len(trial.seeds), "problems": problems, **as_json(trial.tested)}
        else:
            report["problems"] = [_problem("unsafe")]
    except _OvertakenError:
        return
    finally:
        wanted.update(report=report, check_key=None)


def _problem(trouble: str) -> Report:
    return {"trouble": trouble, "seeds": [], "detail": "", "blocks": True}


def is_clear(report: Report) -> bool:
    return "problems" in report and not any(problem["blocks"] for problem in report["problems"])


def in_words(report: Report) -> Report:
    words = {
        "breaks": _("Line Clear cannot play this scenario. The site’s log has the particulars."),
        "unsafe": _("The station that came with this scenario is not safe."),
        "cannot-pass": _("It cannot be passed: even the model answer fails, or breaks a local duty."),
        "nothing-passes": _("A trainee who does nothing passes."),
        "idle": _("This fault never comes into play."),
        "idle-duty": _("The moment for this local duty never comes."),
        "loses-marks": _("The model answer passes, but loses marks."),
    }
    sometimes = _("On some seeds this fault does not come into play.")
    problems = [
        each
        | {"detail": shown(each["detail"])}
        | {"says": words[each["trouble"]] if each["blocks"] or each["trouble"] != "idle" else sometimes}
        for each in report.get("problems", ())
    ]
    if "rules" in report:
        report = report | {"rules": [(rule, shown(asks)) for rule, asks in report["rules"]]}
    return report | {"problems": problems, "clear": is_clear(report)} if "problems" in report else report
