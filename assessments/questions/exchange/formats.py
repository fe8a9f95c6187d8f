"""Tells the formats apart, by content first, since GIFT, Aiken and CSV all come as .txt."""

import re
from collections.abc import Iterable, Mapping
from pathlib import PurePath

from django.utils.translation import gettext as _

from assessments.questions.exchange.aiken import ANSWER, read_aiken
from assessments.questions.exchange.entries import MOST_QUESTIONS, Place, Reading
from assessments.questions.exchange.gift import read_gift
from assessments.questions.exchange.moodle_reading import read_moodle
from assessments.questions.exchange.moodle_writing import write_moodle
from assessments.questions.exchange.sheet_reading import ZIP, read_sheets, too_many_questions
from assessments.questions.exchange.sheet_writing import write_sheet
from assessments.questions.models import QuestionVersion
from training.spreadsheets import writing
from training.spreadsheets.problems import RefusedFileError, refusal
from training.spreadsheets.reading import check_size, decoded

FORMATS = {"gift": "GIFT", "aiken": "Aiken", "xml": "Moodle XML", "csv": "CSV", "xlsx": "XLSX"}
CONTENT_TYPES = writing.CONTENT_TYPES | {"xml": "application/xml"}
_READERS = {"gift": read_gift, "aiken": read_aiken, "xml": read_moodle}
_DECLARED = re.compile(rb"\s*<\?xml[^>]*encoding=[\"'](?!utf-?(?:16|32))([\w-]+)", re.I)
_GIFT = re.compile(r"\{\s*(?:[=~#}]|(?:T|F|TRUE|FALSE)\s*[#}])|^[ \t]*(?:::|\$CATEGORY:)", re.M)
_OLD_OFFICE = b"\xd0\xcf\x11\xe0"


def _format_of(name: str, text: str) -> str:
    ending = PurePath(name).suffix.lower()
    if re.match(r"\s*<(\?xml|quiz|!--|!DOCTYPE)", text) or ending == ".xml":
        return "xml"
    if ending == ".gift":
        return "gift"
    if ending in (".csv", ".tsv"):
        return "csv"
    gift, aiken = len(_GIFT.findall(text)), len(ANSWER.findall(text))
    if gift > aiken:
        return "gift"
    return "aiken" if aiken or re.search(r"(?m)^ *A[.)].*\n\s*B[.)]", text) else "csv"


def _text_of(name: str, content: bytes, encoding: str, reading: Reading) -> str:
    if content.startswith((ZIP, _OLD_OFFICE, b"%PDF", b"{\\rtf")):
        raise refusal(_("This is a document, not plain text. Save it as .txt, in UTF-8."))
    declared = _DECLARED.match(content)
    try:
        text = decoded(content, encoding or (declared[1].decode() if declared else ""), reading.note)
    except UnicodeError:  # from a codec that is not for text
        raise refusal(_("This is not a GIFT, Aiken, Moodle XML, CSV or XLSX file.")) from None
    except RefusedFileError as refused:
        if not (line := refused.problems[0].row) or name.lower().endswith(".csv"):
            raise
        raise refusal(_("This text is damaged, or is not Unicode. Save the file as UTF-8."), line) from None
    if "\0" in text:
        raise refusal(_("This is not a GIFT, Aiken, Moodle XML, CSV or XLSX file."))
    return re.sub(r"\r+\n|\r", "\n", re.sub("[\ufeff\u200b\ud800-\udfff]", "", text).rstrip("\x1a"))


def read_file(
    name: str,
    content: bytes,
    *,
    form: str = "",
    encoding: str = "",
    keys_from: Mapping[str, str] | None = None,
) -> tuple[str, Reading]:
    """The format that it was read as, and what it holds. Nothing is raised: every fault is in the reading."""
    reading = Reading()
    try:
        check_size(len(content))
        if (
            not form
            and content.startswith((ZIP, _OLD_OFFICE))
            and not name.lower().endswith((".doc", ".docx"))
        ):
            form = "xlsx"
        text = "" if form == "xlsx" else _text_of(name, content, encoding, reading)
        form = form or _format_of(name, text)
        if form in _READERS:
            _READERS[form](text, reading)
        else:
            read_sheets(content, encoding, keys_from or {}, reading)
        if len(reading.entries) + len(reading.faults) > MOST_QUESTIONS:
            raise too_many_questions()
    except RefusedFileError as refused:
        reading = Reading()  # half a file is never taken, even when bad questions may be left out
        for problem in refused.problems:
            reading.object_to(Place(problem.row or 0), problem.cause)
    if not (reading.entries or reading.faults or reading.queries):
        reading.object_to(Place(), _("The file has no questions."))
    return form, reading


def export_questions(ending: str, versions: Iterable[QuestionVersion]) -> bytes:
    return write_moodle(versions) if ending == "xml" else write_sheet(ending, versions)
