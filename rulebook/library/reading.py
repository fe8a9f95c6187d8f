"""The text of a rule book's file."""

import codecs
import json
import re
import subprocess
import sys

from django.utils.translation import gettext as _

from rulebook.library import pdf_pages

MOST_BYTES = 100 * 2**20
_MOST_CHARACTERS = 10_000_000
_MOST_PAGES = 3000
_MOST_MEMORY = 2**30
_MOST_SECONDS = 180
_MARKS = ((codecs.BOM_UTF32_LE, "utf-32"), (codecs.BOM_UTF16_LE, "utf-16"), (codecs.BOM_UTF16_BE, "utf-16"))


class RefusedBookError(Exception):
    """Its message names the cause, in the reader's language."""

    def __init__(self, cause: str, *, wants_name: bool = False) -> None:
        super().__init__(cause)
        self.wants_name = wants_name


def _too_large() -> RefusedBookError:
    return RefusedBookError(_("This file is too large: the limits are 100 MB and ten million characters."))


def _pdf_pages(content: bytes) -> tuple[list[str], int]:
    """Each page's text, and how many pages are only pictures."""
    limits = map(str, (_MOST_PAGES, _MOST_CHARACTERS, _MOST_MEMORY))
    command = [sys.executable, "-P", pdf_pages.__file__, *limits]
    try:
        done = subprocess.run(command, input=content, capture_output=True, timeout=_MOST_SECONDS, check=True)
    except (subprocess.CalledProcessError, subprocess.TimeoutExpired) as error:
        cause = _("This PDF takes too much memory or time to read. Use a copy saved as plain text.")
        raise RefusedBookError(cause) from error
    answer = json.loads(done.stdout)
    match answer.get("fault"):
        case "pages":
            raise RefusedBookError(_("This PDF has more than %(most)s pages.") % {"most": _MOST_PAGES})
        case "characters":
            raise _too_large()
        case "damaged":
            raise RefusedBookError(_("This PDF cannot be opened: it is damaged, or needs a password."))
    return answer["pages"], answer["scanned"]


def _pdf_text(content: bytes) -> str:
    pages, scanned = _pdf_pages(content)
    if 2 * scanned >= len(pages) or not "".join(pages).strip():
        raise RefusedBookError(
            _(
                "This PDF is a scan: its pages are pictures, with no text to read. "
                "Put it through text recognition (OCR), or use a copy that has text."
            )
        )
    # PDFium joins a line that ends in a hyphen to the next. Only a broken word should stay joined.
    return re.sub("[\x02\ufffe]", "-", re.sub("[\x02\ufffe](?![a-z])", "-\n", "\f".join(pages)))


def _plain_text(content: bytes) -> str:
    encoding = next((name for mark, name in _MARKS if content.startswith(mark)), "utf-8-sig")
    if encoding == "utf-8-sig" and 0 in content[:2]:
        encoding = "utf-16-be" if content[0] == 0 else "utf-16-le"
    if content.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0", b"{\\rtf", b"\x89PNG", b"\xff\xd8\xff")):
        raise RefusedBookError(_("This is neither a PDF nor plain text. Save it as one of those."))
    try:
        return content.decode(encoding)
    except UnicodeDecodeError as error:
        line = content[: error.start].count(b"\n") + 1
        cause = _("Line %(line)s is not UTF-8 or UTF-16 text. Save the file as UTF-8.")
        raise RefusedBookError(cause % {"line": line}) from None


def text_of(content: bytes) -> str:
    """Pages, where the file has them, are parted by form feeds."""
    if len(content) > MOST_BYTES:
        raise _too_large()
    text = _pdf_text(content) if b"%PDF-" in content[:1024] else _plain_text(content)
    if len(text) > _MOST_CHARACTERS:
        raise _too_large()
    text = re.sub("[\x00-\x08\x0b\x0e-\x1f\ud800-\udfff\ufeff\u200b\xad]", "", re.sub("\r\n?", "\n", text))
    if not text.strip():
        raise RefusedBookError(_("This file is empty."))
    return text
