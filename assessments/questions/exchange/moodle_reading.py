"""Moodle XML. What Moodle has no field for comes back from the tags and classes of `moodle_writing`."""

import re
from collections.abc import Callable
from decimal import Decimal
from typing import Any
from xml.etree.ElementTree import Element, ParseError, TreeBuilder

from defusedxml import DefusedXmlException
from defusedxml.ElementTree import DefusedXMLParser
from django.utils.translation import gettext as _

from assessments.questions.content import (
    ContentError,
    Kind,
    Option,
    Words,
    as_number,
    credit_of,
    true_or_false,
)
from assessments.questions.exchange.entries import (
    MODEL_WRITTEN,
    Entry,
    Place,
    Reading,
    number_in,
    weighed,
)
from assessments.questions.exchange.markup import Marked, read_markup
from assessments.questions.exchange.pictures import embedded_picture, feedback_words, noted, option_words
from assessments.questions.topics import LONGEST_TOPIC
from training.spreadsheets.problems import refusal

OWN_ID = "lineclear:"  # other ID numbers are unique only in their own category, so they identify nothing here
FOR_STUDY = "self-study"
_LINE = "line of the file"  # no attribute can have this name


def category_topic(path: str) -> str:
    """The last name in a path such as `$course$/top/Signals`, in which // is a slash."""
    names = [name.replace("\0", "/").strip() for name in path.replace("//", "\0").split("/")]
    names = [name for name in names if name and not re.fullmatch(r"\$\w+\$|top", name)]
    return names[-1][:LONGEST_TOPIC] if names else ""


def _parsed(text: str) -> Element:
    class Numbered(TreeBuilder):
        def start(self, tag: str, attrs: dict[str, str], /) -> Element:
            return super().start(tag, attrs | {_LINE: str(parser.parser.CurrentLineNumber + skipped)})

    body = text.lstrip()
    skipped = text[: len(text) - len(body)].count("\n")
    parser: Any = DefusedXMLParser(target=Numbered())
    try:
        parser.feed(re.sub(r"^<\?xml[^>\n]*>", "", body))  # it is decoded already
        root: Element = parser.close()
    except ParseError as error:
        cause = _("The XML is not well formed: %s.") % str(error).partition(":")[0]
        raise refusal(cause, error.position[0] + skipped) from None
    except DefusedXmlException:
        raise refusal(_("The XML defines entities, which Moodle’s never does.")) from None
    if root.tag != "quiz":
        raise refusal(_("This is not Moodle XML, which begins with <quiz>."))
    return root


def _text(element: Element | None) -> str:
    inner = element.find("text") if element is not None else None
    if inner is not None and len(inner):
        raise ContentError(_("HTML inside <text> must be escaped, or inside CDATA."))
    holder = inner if inner is not None else element
    return (holder.text or "").strip() if holder is not None else ""


class _Question:
    def __init__(self, element: Element, reading: Reading, place: Place) -> None:
        self.element, self.reading, self.place = element, reading, place
        self.answers = element.findall("answer")
        stem = element.find("questiontext")
        self.markup = stem.get("format", "moodle") if stem is not None else "moodle"

    def note(self, words: str) -> None:
        self.reading.note(words, self.place)

    def marked(self, element: Element | None, markup: str = "") -> Marked:
        markup = markup or (element.get("format", self.markup) if element is not None else "plain")
        return noted(read_markup(_text(element), markup), self.reading, self.place)

    def feedback(self, element: Element | None) -> Words:
        return feedback_words(self.marked(element), self.reading, self.place)

    def flag(self, name: str, otherwise: bool) -> bool:
        text = _text(self.element.find(name)).lower()
        return text not in ("0", "false") if text else otherwise

    def option(self, answer: Element, markup: str = "") -> Option:
        credit = credit_of(answer.get("fraction", "0"))
        return Option(
            words=option_words(self.marked(answer, markup)),
            credit=0 if credit < 0 and answer.get("lineclear") == "implied" else credit,
            note=self.feedback(answer.find("feedback")),
            tolerance=number_in(_text(answer.find("tolerance")) or "0"),
        )

    def entry(self, heading: str) -> Entry:
        element, name = self.element, self.element.get("type", "")
        if name not in _TYPES:
            raise ContentError(_("Moodle’s question type “%s” has no counterpart here.") % name)
        stem, general = (
            self.marked(element.find("questiontext")),
            self.marked(element.find("generalfeedback")),
        )
        files = {
            f"{file.get('path', '/')}{file.get('name')}".lstrip("/"): file.text or ""
            for file in element.findall("questiontext/file")
        }
        if old_picture := _text(element.find("image_base64")):  # as Moodle 1.9 wrote it
            stem.pictures.append((f"data:,{old_picture}", ""))
        picture, described = embedded_picture(stem, files)
        fields = {
            "text": stem.words,
            "why": feedback_words(general, self.reading, self.place),
            "rule": str(general.parts.get("rule", "")),
            "picture_words": stem.parts.get("picture", described),
            "shuffle": self.flag("shuffleanswers", True)
            or element.find("shuffleanswers[@lineclear]") is not None,
        }
        content = weighed(**fields | _TYPES[name](self))
        self._note_what_is_dropped()
        entry = Entry(self.place, content, heading=heading, picture=picture)
        self._file(entry)
        return entry

    def _file(self, entry: Entry) -> None:
        tags = [_text(tag) for tag in self.element.findall("tags/tag")]
        identity = _text(self.element.find("idnumber"))

        def named(name: str) -> list[str]:
            return [tag.partition(":")[2] for tag in tags if tag.startswith(f"{name}:")]

        entry.model_written = MODEL_WRITTEN in tags
        entry.figure = "".join(named("figure")[:1])
        filing = {"zone": "".join(named("zone")[:1]), "posts": named("post"), "for_study": FOR_STUDY in tags}
        if identity.startswith(OWN_ID):
            entry.code = identity.removeprefix(OWN_ID)
            entry.filing = filing | ({"topic": entry.heading} if entry.heading else {})
        else:
            entry.filing = {name: value for name, value in filing.items() if value}
            empty = (name for name in ("why", "rule", "unit") if not getattr(entry.content, name))
            entry.silent = frozenset([*empty, *(() if entry.picture else ("picture", "picture_words"))])
        own = rf"(zone|post|figure):.*|{MODEL_WRITTEN}|{FOR_STUDY}"
        if (identity and not entry.code) or any(not re.fullmatch(own, tag) for tag in tags):
            self.note(_("Tags and ID numbers are left out."))
        if _text(self.element.find("name")) and not entry.code:
            self.note(_("Titles are left out."))

    def _note_what_is_dropped(self) -> None:
        find = self.element.find
        if find("hint") is not None:
            self.note(_("Hints, and penalties for further tries, are left out."))
        if any(_text(find(f"{how}feedback")) for how in ("correct", "partiallycorrect", "incorrect")):
            self.note(_("Feedback on being right or wrong as a whole is left out."))
        if as_number(_text(find("defaultgrade")) or "1") != 1:
            self.note(_("A question’s own marks are left out: the paper sets them."))
        if _text(find("responsetemplate")) or self.flag("attachments", False):
            self.note(_("An essay’s template and attachments are left out."))

    def choice(self) -> dict[str, Any]:
        kind = Kind.SINGLE if self.flag("single", True) else Kind.MULTIPLE
        return {"kind": kind, "options": [self.option(answer) for answer in self.answers]}

    def true_false(self) -> dict[str, Any]:
        given = [self.option(answer, "plain") for answer in self.answers]
        if str(given[0].words if given else "").lower() == "false":
            given.reverse()
        if sorted(option.credit for option in given) != [0, 1]:
            raise ContentError(_("Mark either True or False as right."))
        both = zip(true_or_false(given[0].credit == 1), given, strict=True)
        options = [ours.model_copy(update={"note": theirs.note}) for ours, theirs in both]
        return {"kind": Kind.TRUE_FALSE, "options": options}

    def _typed(self) -> list[Option]:
        options: list[Option] = []
        for answer in self.answers:
            option = self.option(answer, "plain")
            language = answer.get("lineclear")
            if str(option.words) == "*" and not option.credit:
                self.note(_("Feedback for any other answer is left out."))
            elif language in ("hi", "hi-too"):
                first = options.pop() if language == "hi-too" and options else None
                words = Words(en=first.words.en if first else "", hi=str(option.words))
                options.append(option.model_copy(update={"words": words}))
            else:
                options.append(option)
        return options

    def short(self) -> dict[str, Any]:
        return {"kind": Kind.SHORT, "options": self._typed(), "case_matters": self.flag("usecase", False)}

    def number(self) -> dict[str, Any]:
        names: dict[str, str] = {}
        for unit in self.element.findall("units/unit"):
            language = "hi" if unit.get("lineclear") == "hi" else "en"
            if as_number(_text(unit.find("multiplier"))) == 1 and language not in names:
                names[language] = _text(unit.find("unit_name"))
            else:
                self.note(_("Only the first unit is kept."))
        return {"kind": Kind.NUMBER, "options": self._typed(), "unit": Words(**names)}

    def matching(self) -> dict[str, Any]:
        options = [
            Option(
                words=option_words(self.marked(pair)), match=self.marked(pair.find("answer"), "plain").words
            )
            for pair in self.element.findall("subquestion")
        ]
        return {"kind": Kind.MATCHING, "options": options}

    def ordering(self) -> dict[str, Any]:
        def rank(answer: Element) -> Decimal:
            return number_in(answer.get("fraction", "0"))

        if _text(self.element.find("gradingtype")) not in ("ALL_OR_NOTHING", "-1") or _text(
            self.element.find("selecttype")
        ) not in ("", "ALL", "0"):
            self.note(_("An ordering question asks every step, and earns its mark only for the whole order."))
        steps = [Option(words=option_words(self.marked(each))) for each in sorted(self.answers, key=rank)]
        return {"kind": Kind.ORDERING, "options": steps}

    def essay(self) -> dict[str, Any]:
        both = [self.feedback(self.element.find(name)) for name in ("graderinfo", "generalfeedback")]
        en, hi = ("\n".join(dict.fromkeys(getattr(each, at) for each in both)) for at in ("en", "hi"))
        return {"kind": Kind.WRITTEN, "options": [], "why": Words(en=en, hi=hi)}


_TYPES: dict[str, Callable[[_Question], dict[str, Any]]] = {
    "multichoice": _Question.choice,
    "truefalse": _Question.true_false,
    "shortanswer": _Question.short,
    "numerical": _Question.number,
    "matching": _Question.matching,
    "match": _Question.matching,
    "ordering": _Question.ordering,
    "essay": _Question.essay,
}


def read_moodle(text: str, reading: Reading) -> None:
    heading = ""
    for element in _parsed(text).iter("question"):
        place = Place(int(element.attrib[_LINE]))
        with reading.at(place, element.findtext("name/text") or ""):
            if element.get("type") == "category":
                heading = category_topic(_text(element.find("category")))
            else:
                reading.entries.append(_Question(element, reading, place).entry(heading))
