"""Aiken: a question, lettered options, and a line such as `ANSWER: B`."""

import re
from dataclasses import dataclass, field

from django.utils.translation import gettext as _

from assessments.questions.content import Content, ContentError, Kind, Option, Words
from assessments.questions.exchange.entries import EXTRAS, HINDI, NOTES, Entry, Place, Reading

ANSWER = re.compile(r"^[^\S\n]*(?:(?:correct )?answer|ans|उत्तर)[^\S\n]*[:：][^\S\n]*(.*)", re.I | re.M)
_OPTION = re.compile(r"\(?([A-Za-z])\s?[.)]\s*(.*)")


@dataclass
class _Begun:
    line: int
    stem: list[str]
    options: list[tuple[str, str]] = field(default_factory=list)
    loose: list[tuple[int, str]] = field(
        default_factory=list
    )  # more of the last option, or the next question

    def take_up_loose(self) -> None:
        if self.loose:
            letter, text = self.options.pop()
            self.options.append((letter, " ".join([text, *(line for _number, line in self.loose)])))
            self.loose = []


def _content(begun: _Begun, key: str) -> Content:
    letters = [letter for letter, _text in begun.options]
    if len(letters) < 2:
        raise ContentError(_("Give at least two options."))
    if letters != [chr(ord("A") + place) for place in range(len(letters))]:
        raise ContentError(_("The options are lettered %s, and not in order from A.") % ", ".join(letters))
    right = set(re.split(r"(?:[\s,;&().]|\bAND\b)+", key.upper())) - {""}
    if not right or not right <= set(letters):
        raise ContentError(_("The key “%s” names none of the options.") % key)
    return Content(
        kind=Kind.SINGLE if len(right) == 1 else Kind.MULTIPLE,
        text=Words(en="\n".join(begun.stem)),
        options=tuple(
            Option(words=Words(en=text), credit=(letter in right) / len(right))
            for letter, text in begun.options
        ),
    )


def _letter(line: str) -> str:
    return found[1].upper() if (found := _OPTION.match(line)) else ""


def read_aiken(text: str, reading: Reading) -> None:
    lines = [(number, line.strip()) for number, line in enumerate(text.split("\n"), 1) if line.strip()]
    begun: _Begun | None = None

    def unfinished(question: _Begun, number: int) -> None:
        cause = _("The question that begins on line %s has no ANSWER line.") % question.line
        reading.object_to(Place(number), cause, question.stem[0])

    for (number, line), (_next, following) in zip(lines, [*lines[1:], (0, "")], strict=False):
        answer, option = ANSWER.match(line), _OPTION.match(line)
        if _letter(following) == "A" and not begun:
            option = None  # “A. P. J. Abdul Kalam was…” is a question
        if not begun and (answer or option):
            reading.object_to(Place(number), _("No question comes before this line."), line)
        elif not begun:
            begun = _Begun(number, [line])
        elif answer:
            begun.take_up_loose()
            with reading.at(Place(number), begun.stem[0]):
                content = _content(begun, answer[1])
                reading.entries.append(Entry(Place(begun.line), content, silent=EXTRAS | {HINDI, NOTES}))
            begun = None
        elif option and (begun.options or _letter(line) != "I"):  # statements are often numbered I. and II.
            if _letter(line) == "A" and begun.loose:
                unfinished(begun, begun.loose[0][0])
                begun = _Begun(begun.loose[0][0], [each for _number, each in begun.loose])
            begun.take_up_loose()
            begun.options.append((_letter(line), option[2]))
        elif begun.options:
            begun.loose.append((number, line))
        else:
            begun.stem.append(line)
    if begun:
        unfinished(begun, lines[-1][0])
