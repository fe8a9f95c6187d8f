"""Moodle's GIFT: `::title:: text {=right ~wrong #feedback}`, with a blank line between questions."""

import re
from collections.abc import Iterator
from decimal import Decimal
from typing import Any

from django.utils.translation import gettext as _

from assessments.questions.content import ContentError, Kind, Option, Words, credit_of, true_or_false
from assessments.questions.exchange.entries import (
    EXTRAS,
    Entry,
    Place,
    Reading,
    number_in,
    weighed,
)
from assessments.questions.exchange.markup import Marked, read_markup
from assessments.questions.exchange.moodle_reading import category_topic
from assessments.questions.exchange.pictures import embedded_picture, feedback_words, noted, option_words

# While the syntax is read, each escaped character is stood in for by one of Unicode's private ones.
_HIDDEN = 0x10FF00
_ESCAPED = "~=#{}:\\n"
_SHOWN = {_HIDDEN + ord(each): "\n" if each == "n" else each for each in _ESCAPED}
_MARKUP = re.compile(r"\s*\[(html|moodle|plain|markdown)\]", re.I)
_WEIGHT = re.compile(r"\s*%(-?[\d.,]+)%")
_TRUTH = {"T": True, "TRUE": True, "F": False, "FALSE": False}
_BLANK = "_____"


def _hide(found: re.Match[str]) -> str:
    return "".join(chr(_HIDDEN + ord(each)) if each in _ESCAPED[:-1] else each for each in found[0])


def _without_syntax(text: str) -> str:
    text = re.sub(r"\\([~=#{}:\\n])", lambda found: chr(_HIDDEN + ord(found[1])), text)
    # People paste these in without escaping them, and they can mean nothing else.
    return re.sub(r"\{mlang[^{}]{0,40}\}|<(?:span|img|a|p|div|font) [^<>{}]*>|&#\w+;", _hide, text)


def _blocks(text: str, reading: Reading) -> Iterator[tuple[int, str]]:
    blocks: list[tuple[int, list[str]]] = []
    parted = True
    for number, line in enumerate(map(str.strip, text.split("\n")), 1):
        if line.startswith("//"):
            if re.search(r"\[(id|tag):", line):
                reading.note(_("Tags and ID numbers are left out."), Place(number))
            continue
        category = line.startswith("$CATEGORY:")
        if line and (parted or category):
            blocks.append((number, []))
        if line:
            blocks[-1][1].append(line)
        parted = category or not line
    joined = [(number, "\n".join(lines)) for number, lines in blocks]
    at = 0
    while at < len(joined):
        (number, block), at = joined[at], at + 1
        if block.rfind("{") > block.rfind(
            "}"
        ):  # blank lines among the answers, if the next brace closes them
            end = next((n for n in range(at, len(joined)) if re.search("[{}]", joined[n][1])), None)
            if end is not None and re.match("[^{]*}", joined[end][1]):
                block, at = "\n".join([block, *(more for _number, more in joined[at : end + 1])]), end + 1
        yield number, block


class _Question:
    def __init__(self, reading: Reading, place: Place) -> None:
        self.reading, self.place, self.markup = reading, place, "moodle"

    def marked(self, text: str) -> Marked:
        own = _MARKUP.match(text)
        markup, text = (own[1].lower(), text[own.end() :]) if own else (self.markup, text)
        # A line of the file ends where the editor's window did. \n is how GIFT asks for a new line.
        text = (text if markup == "markdown" else text.replace("\n", " ")).translate(_SHOWN)
        return noted(read_markup(text.strip(), markup), self.reading, self.place)

    def feedback(self, text: str) -> Words:
        return feedback_words(self.marked(text), self.reading, self.place)

    def entry(self, block: str, heading: str) -> Entry:
        title = re.match(r"::(.*?)::", block, re.S)
        rest = block[title.end() :] if title else block
        if "{" not in rest and "}" not in rest:
            raise ContentError(_("This has no answers between { and }, so it is not a question."))
        if not (parts := re.fullmatch(r"([^{}]*)\{([^{}]*)\}([^{}]*)", rest)):
            raise ContentError(
                _("A question has one { and one }. Put a blank line between questions, and \\{ in text.")
            )
        before, answers, after = parts.groups()
        if own := _MARKUP.match(before):
            self.markup = own[1].lower()
        whole = not after.strip() or (after.strip() == "." and before.rstrip().endswith(("?", ".", ":")))
        marked = self.marked(before if whole else f"{before}{_BLANK}{after}")
        picture, described = embedded_picture(marked, {})
        text = marked.words
        if title and text:
            self.reading.note(_("Titles are left out."), self.place)
        elif title:
            text = self.marked(title[1]).words
        answers, _mark, why = answers.partition("####")
        fields = {"text": text, "why": self.feedback(why), "picture_words": described}
        content = weighed(**fields, **self._answers(answers.strip()))
        stated = {"why"} if why else set()
        silent = EXTRAS - stated - ({"picture", "picture_words"} if picture else set())
        source = " ".join(rest.split())
        return Entry(self.place, content, heading=heading, picture=picture, silent=silent, source=source)

    def _answers(self, text: str) -> dict[str, Any]:
        first, *feedback = (part.strip() for part in text.split("#", 2))
        if not text:
            return {"kind": Kind.WRITTEN, "options": []}
        if first.upper() in _TRUTH:
            wrong, right = (*map(self.feedback, feedback), Words(), Words())[:2]
            both = true_or_false(_TRUTH[first.upper()])
            options = [each.model_copy(update={"note": right if each.credit else wrong}) for each in both]
            return {"kind": Kind.TRUE_FALSE, "options": options}
        if text.startswith("#"):
            return {"kind": Kind.NUMBER, "options": list(self._numbers(text[1:]))}
        if "~" not in text and "->" in text and text.startswith("="):
            return {"kind": Kind.MATCHING, "options": [self._pair(each) for each in text.split("=")[1:]]}
        if "~" in text and text[0] not in "=~":
            raise ContentError(_("Each answer must begin with = or ~."))
        options = [
            Option(words=option_words(self.marked(words)), credit=credit, note=note)
            for words, credit, note in self._weighted(text)
        ]
        credits = [option.credit for option in options if option.credit > 0]
        if "~" in text and credits.count(1) > 1:
            self.reading.note(
                _("More than one option earns the whole mark. In text, write \\= for =."), self.place
            )
        several = len(credits) > 1 and max(credits) < 1
        return {
            "kind": Kind.SHORT if "~" not in text else Kind.MULTIPLE if several else Kind.SINGLE,
            "options": options,
        }

    def _weighted(self, text: str) -> Iterator[tuple[str, float, Words]]:
        text = text.strip()
        for sign, answer in re.findall(
            r"([=~])([^=~]*)", text if text.startswith(("=", "~")) else f"={text}"
        ):
            credit = float(sign == "=")
            if weight := _WEIGHT.match(answer):
                credit, answer = credit_of(weight[1]), answer[weight.end() :]
            words, _mark, feedback = answer.partition("#")
            yield words.strip(), credit, self.feedback(feedback)

    def _pair(self, text: str) -> Option:
        left, arrow, right = text.partition("->")
        if not arrow:
            raise ContentError(_("Each pair needs -> between its two sides."))
        return Option(words=option_words(self.marked(left)), match=option_words(self.marked(right)))

    def _numbers(self, text: str) -> Iterator[Option]:
        for words, credit, note in self._weighted(text):
            if words in ("", "*") and not credit:
                self.reading.note(_("Feedback for any other answer is left out."), self.place)
                continue
            value, _colon, leeway = (part.strip() for part in words.partition(":"))
            tolerance = number_in(leeway) if leeway else Decimal(0)
            if ".." in words:
                low, high = sorted(map(number_in, words.split("..", 1)))
                value, tolerance = f"{(low + high) / 2:f}", (high - low) / 2
            yield Option(words=Words(en=value), credit=credit, note=note, tolerance=tolerance)


def read_gift(text: str, reading: Reading) -> None:
    heading = ""
    for number, block in _blocks(_without_syntax(text), reading):
        if block.startswith("$CATEGORY:"):
            heading = category_topic(block.partition(":")[2].translate(_SHOWN))
            continue
        with reading.at(Place(number), block.partition("{")[0].translate(_SHOWN)):
            reading.entries.append(_Question(reading, Place(number)).entry(block, heading))
