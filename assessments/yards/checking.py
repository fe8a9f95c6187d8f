"""All that is found out about a station file before it may be published.

A report is {"error": {"line", "cause"}}, or {"code", "name", "verdict", "trials"}. It is stored, so keys may
be added to it but never renamed or removed.
"""

import json
import logging
import re
from dataclasses import asdict
from typing import Any

from django.utils.translation import gettext as _

from assessments.desk.catalogue import catalogue
from assessments.yards.models import OwnStation
from assessments.yards.selectors import general_at, yard_of
from interlocking.proof import verify
from scenarios.files.text import FileError
from scenarios.library import Exercise, free_practice
from scenarios.runner import Run, play, solve

Report = dict[str, Any]
CODE_LINE = re.compile(r"^code *:.*", re.MULTILINE)
_NAME_LINE = re.compile(r"^name *:", re.MULTILINE)
_LONGEST_NAME = 80
NOT_TEXT = re.compile("[\0\ud800-\udfff]")  # a YAML escape can make these, and no database stores them
_log = logging.getLogger(__name__)


def failure(line: int | None, cause: str) -> Report:
    return {"error": {"line": line, "cause": NOT_TEXT.sub("?", cause)}}


def line_of_code(text: str) -> int | None:
    return _line_of(CODE_LINE, text)


def _line_of(key: re.Pattern[str], text: str) -> int | None:
    found = key.search(text)
    return text.count("\n", 0, found.start()) + 1 if found else None


def read(text: str) -> Report:
    """The quick part of the check."""
    try:
        station = yard_of(text).station
    except FileError as error:
        return failure(error.line, error.cause)
    if not 0 < len(station.name) <= _LONGEST_NAME:
        cause = _("the station needs a name, of %s letters at most") % _LONGEST_NAME
        return failure(_line_of(_NAME_LINE, text), cause)
    written = json.dumps(asdict(station), ensure_ascii=False, default=str)
    if NOT_TEXT.search(written) or "\\u0000" in written:
        return failure(None, _("a backslash escape in it stands for no letter"))
    return {"code": station.code, "name": station.name}


def examine(text: str) -> Report:
    """The slow part, for a file that can be read."""
    try:
        catalogue(Run.start(free_practice(text), 0))
        verdict = verify(yard_of(text))
    except Exception:  # a yard that cannot be checked must not be published, nor its draft be out of reach
        _log.exception("A station could not be checked")
        return failure(None, _("Line Clear cannot work this layout. The site's log has the particulars."))
    trials = [
        {"id": each.file.id, "title": each.file.title, "trouble": _trouble(each)}
        for each in (general_at(text) if verdict.safe else ())
    ]
    return {"verdict": asdict(verdict), "trials": trials}


def run_check(key: str, revision: int) -> None:
    """Safe to run twice. Nothing is written if the draft has moved on from that revision."""
    wanted = OwnStation.objects.filter(pk=key, revision=revision)
    if station := wanted.first():
        wanted.update(report=read(station.text) | examine(station.text))


def _trouble(exercise: Exercise) -> str:
    """Why the model answer does not get full marks here. This many seeds deal every case."""
    for seed in range(sum(case.weight for case in exercise.file.cases)):
        try:
            result = play(exercise, seed, solve(exercise, seed)).play_out()
        except Exception:  # one exercise that cannot be played here does not keep back the others
            _log.exception("Exercise %s could not be played", exercise.file.id)
            return _("It cannot be played on this layout.")
        if result.findings:
            return f"{result.findings[0].did} ({result.findings[0].rule})"
        if not result.passed or result.score < 100:
            return _("The model answer could not work every train.")
    return ""
