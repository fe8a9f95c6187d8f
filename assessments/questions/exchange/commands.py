"""`lineclear import questions` and `lineclear export questions`."""

import shlex
import sys
from collections.abc import Iterator
from pathlib import Path

from django.core.management import CommandError
from django.http import QueryDict

from assessments.questions import selectors
from assessments.questions.exchange.entries import KeyQuery, places_in_words
from assessments.questions.exchange.formats import CONTENT_TYPES, FORMATS, export_questions
from assessments.questions.exchange.importing import Choices, Report, import_questions
from assessments.questions.exchange.keys import AS_TEXT, COUNTINGS
from assessments.questions.exchange.sheet_reading import EVERY_SHEET
from assessments.questions.forms import FilterForm
from training.extensions import CommandOption, CommandOptions
from training.spreadsheets.reading import MOST_BYTES

IMPORT_OPTIONS: CommandOptions = {
    "topic": "file them all under this topic",
    "zone": "they hold in this zone alone",
    "posts": "they are for these posts alone, such as sm,guard",
    "self-study": CommandOption("offer them in self-study, once approved", "store_true"),
    "keys-from": CommandOption(
        "SHEET=0 or SHEET=1: the number of the first option; 0 or 1 alone is for every other sheet", "append"
    ),
    "skip-bad": CommandOption("take the good questions, and list those left out", "store_true"),
    "format": f"one of {', '.join(FORMATS)}, if it is mistaken",
    "encoding": "",
}
EXPORT_OPTIONS: CommandOptions = {
    "topic": "only this topic",
    "zone": "only those that hold in this zone",
    "post": "only those for this post",
    "state": "only those approved, waiting or retired",
    "template": "",
}


def _keys_from(given: list[str]) -> dict[str, str]:
    stated: dict[str, str] = {}
    for each in given:
        sheet, _sign, counting = each.rpartition("=")
        if counting not in COUNTINGS:
            raise CommandError(f"--keys-from {each}: give 0, 1, SHEET=0 or SHEET=1.")
        if stated.setdefault(sheet or EVERY_SHEET, counting) != counting:
            raise CommandError(f"--keys-from {each}: it is given both ways.")
    return stated


def _asking(path: Path, query: KeyQuery) -> Iterator[str]:
    where = f"{path}: sheet “{query.sheet}”" if query.sheet else str(path)
    if query.stated:
        yield f"{where}: --keys-from {query.stated} is refused. {query.refusal}"
    else:
        span = f"run from {query.smallest} to {query.largest}"
        yield f"{where}: is the first option 0 or 1? Its {query.count} numbered keys {span}."
    sample = " ".join(f"{query.text} [{' | '.join(query.options)}]".split())
    yield f"    Row {query.place.line} has the key {query.key}: {sample}"
    for reading in query.readings:
        flag = shlex.quote(f"{query.sheet}={reading.name}" if query.sheet else reading.name)
        meaning = " (the key repeats the option)" if reading.name == AS_TEXT else ""
        marks = f"“{reading.marks}”" if reading.marks else "nothing"
        yield f"    --keys-from {flag}{meaning} marks {marks}" + (
            f", but cannot be right. {reading.against}" if reading.against else ""
        )
    if query.is_mixed:
        yield "    It counts both ways. Put its keys right in the file."


def _refusal(path: Path, report: Report) -> str:
    lines = [
        line for query in report.reading.queries if not query.is_settled for line in _asking(path, query)
    ]
    lines += [f"{path}: {fault}" for fault in report.reading.faults]
    if report.reading.faults and not report.skip_bad and (report.steps or report.is_asking):
        lines.append("Put these right, or give --skip-bad to take the good questions alone.")
    return "\n  ".join(["nothing was imported.", *lines])


def import_command(
    path: Path,
    dry_run: bool,
    *,
    keys_from: list[str] | None = None,
    skip_bad: bool = False,
    self_study: bool = False,
    **named: str,
) -> dict[str, int]:
    form = named.get("format", "").lower()
    if form and form not in FORMATS:
        raise CommandError(f"--format {form}: give one of {', '.join(FORMATS)}.")
    filing = {
        "topic": named.get("topic"),
        "zone": named.get("zone"),
        "posts": named.get("posts") and named["posts"].split(","),
        "for_study": self_study,
    }
    stated = {name: value for name, value in filing.items() if value}
    choices = Choices(stated, _keys_from(keys_from or []), skip_bad, form, named.get("encoding", ""))
    with path.open("rb") as stream:
        report = import_questions(None, path.name, stream.read(MOST_BYTES + 1), choices, dry_run=dry_run)
    if report.is_refused:
        raise CommandError(_refusal(path, report))
    for words, places in report.reading.notes.items():
        where = places_in_words(places)
        sys.stderr.write(f"note: {words} ({where})\n" if where else f"note: {words}\n")
    for fault in report.reading.faults:
        sys.stderr.write(f"left out: {path}: {fault}\n")
    return report.counts


def export_command(path: Path, *, template: bool = False, **wanted: str) -> int:
    ending = path.suffix.lower().removeprefix(".")
    if ending not in CONTENT_TYPES or (template and ending == "xml"):
        raise CommandError(
            f"{path}: the name must end in .xlsx or .csv{'' if template else ', or in .xml for Moodle'}."
        )
    data = QueryDict(mutable=True)
    data.update(wanted)
    if not (form := FilterForm(data)).is_valid():
        name = next(iter(form.errors))
        known = ", ".join(value for value, _title in form.fields[name].widget.choices if value)
        raise CommandError(f"--{name} {wanted[name]}: give one of {known}.")
    versions = [] if template else list(selectors.found(**form.cleaned_data))
    path.write_bytes(export_questions(ending, versions))
    return len(versions)
