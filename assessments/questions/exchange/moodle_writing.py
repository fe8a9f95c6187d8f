"""The bank as Moodle XML. Moodle ignores the `lineclear` attributes, which let it come back exactly."""

import base64
from collections.abc import Iterable
from html import escape
from xml.etree.ElementTree import Element, SubElement, indent, tostring

from assessments.questions.content import Content, Kind, Option, Words, percent_of
from assessments.questions.dealing import keeps_order
from assessments.questions.exchange.entries import MODEL_WRITTEN
from assessments.questions.exchange.markup import OWN_CLASS, as_html, in_both_languages
from assessments.questions.exchange.moodle_reading import FOR_STUDY, OWN_ID
from assessments.questions.exchange.pictures import figure_name
from assessments.questions.models import Picture, QuestionVersion

_TYPES = {
    Kind.SINGLE: "multichoice",
    Kind.MULTIPLE: "multichoice",
    Kind.TRUE_FALSE: "truefalse",
    Kind.NUMBER: "numerical",
    Kind.SHORT: "shortanswer",
    Kind.ORDERING: "ordering",
    Kind.MATCHING: "matching",
    Kind.WRITTEN: "essay",
}


def _value(parent: Element, tag: str, value: str) -> None:
    SubElement(parent, tag).text = value


def _text(parent: Element, tag: str, text: str, **attributes: str) -> Element:
    element = SubElement(parent, tag, attributes)
    _value(element, "text", text)
    return element


def _part(name: str, words: Words) -> str:
    return f'<p class="{OWN_CLASS}{name}">{as_html(words)}</p>' if words else ""


def _answer(parent: Element, option: Option, text: str, **attributes: str) -> Element:
    answer = _text(parent, "answer", text, **{"fraction": percent_of(option.credit)} | attributes)
    _text(answer, "feedback", as_html(option.note), format="html")
    return answer


def _stem(parent: Element, content: Content) -> None:
    html = f"<p>{as_html(content.text)}</p>"
    if content.figure:  # Moodle cannot draw or sound it
        html += _part("figure", content.figure.described)
    picture = Picture.objects.get(key=content.picture) if content.picture else None
    name = f"picture.{picture.content_type.partition('/')[2]}" if picture else ""
    if picture:
        described = escape(in_both_languages(content.picture_words.en, content.picture_words.hi))
        html += f'<p><img src="@@PLUGINFILE@@/{name}" alt="{described}"></p>'
    else:
        html += _part("picture", content.picture_words)
    stem = _text(parent, "questiontext", html, format="html")
    if picture:
        file = SubElement(stem, "file", name=name, path="/", encoding="base64")
        file.text = base64.b64encode(picture.data).decode()


def _choices(parent: Element, content: Content) -> None:
    _value(parent, "single", str(content.kind == Kind.SINGLE).lower())
    _value(parent, "answernumbering", "ABCD")
    wrong = sum(option.credit <= 0 for option in content.options)
    for option in content.options:
        # Here a wrong tick always costs a share. In Moodle it must be told to, or ticking all earns all.
        implied = content.kind == Kind.MULTIPLE and not option.credit
        cost = {"fraction": percent_of(-1 / wrong), "lineclear": "implied"} if implied else {}
        _answer(parent, option, as_html(option.words), format="html", **cost)


def _typed(parent: Element, content: Content) -> None:
    for option in content.options:
        words = option.words
        for text, mark in ((words.en, {}), (words.hi, {"lineclear": "hi-too" if words.en else "hi"})):
            if text:
                answer = _answer(parent, option, text, format="plain_text", **mark)
                if content.kind == Kind.NUMBER:
                    _value(answer, "tolerance", f"{option.tolerance:f}")
    if content.kind == Kind.SHORT:
        _value(parent, "usecase", str(int(content.case_matters)))
    elif content.unit:
        units = SubElement(parent, "units")
        for name, mark in ((content.unit.en, {}), (content.unit.hi, {"lineclear": "hi"})):
            if name:
                unit = SubElement(units, "unit", mark)
                _value(unit, "multiplier", "1")
                _value(unit, "unit_name", name)


def _answers(parent: Element, content: Content) -> None:
    if content.kind in (Kind.SINGLE, Kind.MULTIPLE):
        _choices(parent, content)
    elif content.kind in (Kind.NUMBER, Kind.SHORT):
        _typed(parent, content)
    elif content.kind == Kind.TRUE_FALSE:
        for option, text in zip(content.options, ("true", "false"), strict=True):
            _answer(parent, option, text, format="moodle_auto_format")
    elif content.kind == Kind.MATCHING:
        for option in content.options:
            pair = _text(parent, "subquestion", as_html(option.words), format="html")
            _text(pair, "answer", in_both_languages(option.match.en, option.match.hi))
    elif content.kind == Kind.ORDERING:
        for tag, value in (
            ("layouttype", "VERTICAL"),
            ("selecttype", "ALL"),
            ("gradingtype", "ALL_OR_NOTHING"),
        ):
            _value(parent, tag, value)
        _value(parent, "selectcount", str(len(content.options)))
        for rank, option in enumerate(content.options, 1):
            _text(parent, "answer", as_html(option.words), fraction=str(rank), format="html")
    else:
        _value(parent, "responseformat", "plain")
        _text(parent, "graderinfo", as_html(content.why), format="html")


def _question(quiz: Element, version: QuestionVersion) -> None:
    question, content = version.question, version.content
    element = SubElement(quiz, "question", type=_TYPES[content.kind])
    name = " ".join(str(content.text).split())[:80]
    _text(element, "name", f"{name} ({MODEL_WRITTEN})" if question.is_model_written else name)
    _stem(element, content)
    why = "" if content.kind == Kind.WRITTEN else as_html(content.why)
    _text(element, "generalfeedback", why + _part("rule", Words(en=content.rule)), format="html")
    _value(element, "defaultgrade", "1")
    _value(element, "idnumber", f"{OWN_ID}{question.code}")
    # Moodle would shuffle “All of the above” with the rest.
    pinned = content.shuffle and keeps_order(content)
    shuffle = SubElement(element, "shuffleanswers", {"lineclear": "implied"} if pinned else {})
    shuffle.text = str(content.shuffle and not pinned).lower()
    _answers(element, content)
    tags = [
        MODEL_WRITTEN if question.is_model_written else "",
        FOR_STUDY if question.for_study else "",
        f"zone:{question.zone}" if question.zone else "",
        f"figure:{figure_name(content.figure)}" if content.figure else "",
        *(f"post:{post}" for post in question.posts.split()),
    ]
    holder = SubElement(element, "tags")
    for tag in filter(None, tags):
        _text(holder, "tag", tag)


def write_moodle(versions: Iterable[QuestionVersion]) -> bytes:
    quiz, topic = Element("quiz"), None
    for version in sorted(versions, key=lambda each: each.question.topic):
        if version.question.topic != topic:
            topic = version.question.topic
            path = f"$course$/top/Line Clear/{topic.replace('/', '//')}"
            _text(SubElement(quiz, "question", type="category"), "category", path)
        _question(quiz, version)
    indent(quiz)
    return f'<?xml version="1.0" encoding="UTF-8"?>\n{tostring(quiz, "unicode")}\n'.encode()
