"""Importing a file of questions: all of it or none, unless told to leave the bad ones out."""

import copy
import re
from collections import Counter
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from functools import cache
from pathlib import PurePath
from typing import Any

from django.conf import settings
from django.utils import translation
from django.utils.translation import gettext as _

from assessments.posts import POST_TITLES
from assessments.questions import pictures, services
from assessments.questions.content import Content, ContentError, Figure, tidied
from assessments.questions.exchange.entries import HINDI, Entry, Place, Reading, in_its_language
from assessments.questions.exchange.formats import read_file
from assessments.questions.exchange.matching import Bank, Held, completed
from assessments.questions.exchange.pictures import figure_name
from assessments.questions.exchange.repeats import note_lookalikes, without_repeats
from assessments.questions.generated import generated_questions
from assessments.questions.models import Origin, Picture, Question
from assessments.questions.topics import LONGEST_TOPIC, TOPICS
from training.accounts.models import User
from training.audit.trail import records_transaction

CREATED, UPDATED, UNCHANGED = OUTCOMES = ("created", "updated", "unchanged")
_FILING = ("topic", "zone", "posts", "for_study")
_LONGEST_CODE = 90  # Moodle's 100, less our prefix


@dataclass(frozen=True)
class Choices:
    """What the person importing has said. `filing` overrules the file's."""

    filing: Mapping[str, Any] = field(default_factory=dict)
    keys_from: Mapping[str, str] = field(default_factory=dict)
    skip_bad: bool = False
    form: str = ""
    encoding: str = ""


@dataclass(frozen=True)
class Step:
    entry: Entry
    question: Question  # filed as it will be
    content: Content
    outcome: str
    before: Content | None = None
    rezoned: bool = False  # an approval was for the old zone's rules


@dataclass
class Report:
    form: str
    reading: Reading
    steps: list[Step] = field(default_factory=list)
    repeats: int = 0
    skip_bad: bool = False

    @property
    def is_asking(self) -> bool:
        return not all(query.is_settled for query in self.reading.queries)

    @property
    def is_refused(self) -> bool:
        return self.is_asking or not self.steps or (bool(self.reading.faults) and not self.skip_bad)

    @property
    def counts(self) -> dict[str, int]:
        counts = Counter(step.outcome for step in self.steps) + Counter({UNCHANGED: self.repeats})
        skipped = {"skipped": len(self.reading.faults)} if self.skip_bad else {}
        return {outcome: counts[outcome] for outcome in OUTCOMES} | skipped


@cache
def _by_title(of_posts: bool) -> dict[str, str]:
    """Built-in topics or posts, by their codes and by their titles in every language."""
    titles = POST_TITLES if of_posts else TOPICS
    found = {code: code for code in titles}
    for language, _name in settings.LANGUAGES:
        with translation.override(language):
            found |= {str(title).casefold(): code for code, title in titles.items()}
    return found


def _posts(names: Iterable[str]) -> list[str]:
    known = _by_title(True)
    whole = (name.strip().casefold() for name in names)
    words = [word for name in whole for word in ([name] if name in known else name.split())]
    return [known.get(word, word) for word in words if word != "all"]


def _filed(question: Question, filing: Mapping[str, Any]) -> Question:
    question = copy.copy(question)
    topic, zone = filing.get("topic", question.topic), filing.get("zone", question.zone).strip()
    services.file_under(
        question,
        _by_title(False).get(topic.strip().casefold(), topic),
        "" if zone.casefold() == "all" else zone,
        _posts(filing.get("posts", [question.posts])),
    )
    question.for_study = filing.get("for_study", question.for_study)
    return question


class _Planner:
    """Works out what the import would do, and writes nothing."""

    def __init__(self, report: Report, name: str, choices: Choices) -> None:
        self.report, self.reading, self.choices = report, report.reading, choices
        self.topic = " ".join(tidied(PurePath(name).stem).split())[:LONGEST_TOPIC] or "miscellaneous"
        self.bank = Bank()
        self.pictures: dict[bytes, Picture] = {}
        self.figures: dict[str, Figure] = {}

    def plan(self) -> None:
        reading = self.reading
        entries, reading.entries = reading.entries, []
        for entry in entries:
            with reading.at(entry.place, str(entry.content.text)):
                reading.entries.append(self._made_whole(entry))
        self.report.repeats = without_repeats(reading)
        paired = self.bank.pair_off(reading.entries, self.choices.filing.get("zone"))
        for entry, held in zip(reading.entries, paired, strict=True):
            with reading.at(entry.place, str(entry.content.text)):
                self.report.steps.append(self._again(entry, held) if held else self._new(entry))
        in_use = (held.current.content for held in self.bank.by_code.values() if not held.question.retired)
        new = (step.entry for step in self.report.steps if step.outcome == CREATED and not step.entry.code)
        note_lookalikes(new, in_use, reading)

    def _made_whole(self, entry: Entry) -> Entry:
        content = entry.content
        if entry.code and not re.fullmatch(rf"[^\s\x00-\x1f]{{1,{_LONGEST_CODE}}}", entry.code):
            raise ContentError(_("A code has no spaces, and at most %s characters.") % _LONGEST_CODE)
        if entry.picture:
            if entry.picture not in self.pictures:
                self.pictures[entry.picture] = pictures.prepared(entry.picture)
            content = content.model_copy(update={"picture": self.pictures[entry.picture].key})
        elif content.picture and not Picture.objects.filter(key=content.picture).exists():
            raise ContentError(_("Its picture “%s” is not in the file.") % content.picture[:80])
        if entry.figure:
            content = content.model_copy(update={"figure": self._figure(entry.figure)})
        names_languages = entry.code or (self.report.form in ("csv", "xlsx") and HINDI not in entry.silent)
        entry.content = content if names_languages else in_its_language(content)
        return entry

    def _figure(self, name: str) -> Figure:
        if not self.figures:
            contents = [version.content for held in self.bank.by_code.values() for version in held.versions]
            contents += [content for *_source, content in generated_questions()]
            self.figures = {figure_name(each.figure): each.figure for each in contents if each.figure}
        if name not in self.figures:
            raise ContentError(_("This release cannot draw or sound the figure “%s”.") % name)
        return self.figures[name]

    def _new(self, entry: Entry) -> Step:
        origin = Origin.IMPORTED_MODEL if entry.model_written else Origin.IMPORTED
        question = Question(origin=origin, topic=entry.heading or self.topic)
        question.code = entry.code or question.code
        return Step(entry, _filed(question, {**entry.filing, **self.choices.filing}), entry.content, CREATED)

    def _again(self, entry: Entry, held: Held) -> Step:
        before = held.current.content
        content, filing = completed(entry, before), {**entry.filing, **self.choices.filing}
        if content != before and not held.current.imported and held.once_said(entry):
            self.reading.note(_("The bank has a later version of this question, which is kept."), entry.place)
            content, filing = before, {**self.choices.filing}
        if held.question.retired:
            self.reading.note(_("This question is retired, and stays so."), entry.place)
        question = _filed(held.question, filing)
        same = content == before and all(getattr(question, n) == getattr(held.question, n) for n in _FILING)
        return Step(
            entry,
            question,
            content,
            UNCHANGED if same else UPDATED,
            before,
            question.zone != held.question.zone,
        )


def _apply(actor: User | None, steps: list[Step], prepared: Iterable[Picture]) -> None:
    wanted = {step.content.picture for step in steps if step.outcome != UNCHANGED}
    for picture in prepared:
        if picture.key in wanted:
            pictures.keep(picture)
    services.add_many(actor, [(s.question, s.content) for s in steps if s.outcome == CREATED], imported=True)
    for step in steps:
        if step.outcome == UPDATED:
            services.revise(actor, step.question, step.content, anew=step.rezoned, imported=True)
            step.question.save(update_fields=_FILING)


def import_questions(
    actor: User | None, name: str, content: bytes, choices: Choices, *, dry_run: bool = False
) -> Report:
    """Changes nothing if the report `is_refused`."""
    services.may_write(actor)
    try:
        _filed(Question(topic="miscellaneous"), choices.filing)
    except ContentError as error:
        reading = Reading()
        reading.object_to(Place(), str(error))
        return Report("", reading)
    form, reading = read_file(
        name, content, form=choices.form, encoding=choices.encoding, keys_from=choices.keys_from
    )
    report = Report(form, reading, skip_bad=choices.skip_bad)
    if dry_run:
        _Planner(report, name, choices).plan()
    else:
        with records_transaction():  # two imports of one file at once must not both find it new
            planner = _Planner(report, name, choices)
            planner.plan()
            if not report.is_refused:
                _apply(actor, report.steps, planner.pictures.values())
    reading.faults.sort(key=lambda fault: (fault.place.sheet, fault.place.line))
    return report
