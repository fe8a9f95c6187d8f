"""The text of a rule book's file."""

import codecs
import re
import threading
from contextlib import closing

import pypdfium2
from django.utils.translation import gettext as _

MOST_BYTES = 100 * 2**20
_MOST_CHARACTERS = 10_000_000
_MOST_PAGES = 3000
_FEWEST_LETTERS = 40  # on a page with text; a scanner's stamp or a page number has fewer
_MARKS = ((codecs.BOM_UTF32_LE, "utf-32"), (codecs.BOM_UTF16_LE, "utf-16"), (codecs.BOM_UTF16_BE, "utf-16"))
_pdfium = threading.Lock()  # PDFium may not be used by two threads at once


class RefusedBookError(Exception):
    """Its message names the cause, in the reader's language."""

    def __init__(self, cause: str, *, wants_name: bool = False) -> None:
        super().__init__(cause)
        self.wants_name = wants_name


def _pdf_text(content: bytes) -> str:
    pages, scanned = [], 0
    try:
        with _pdfium, closing(pypdfium2.PdfDocument(content)) as document:
            if len(document) > _MOST_PAGES:
                raise RefusedBookError(_("This PDF has more than %(most)s pages.") % {"most": _MOST_PAGES})
            for page in document:
                with closing(page), closing(page.get_textpage()) as text:
                    pages.append(text.get_text_range())
                    if sum(map(str.isalpha, pages[-1])) < _FEWEST_LETTERS:
                        scanned += any(page.get_objects([pypdfium2.raw.FPDF_PAGEOBJ_IMAGE]))
    except pypdfium2.PdfiumError as error:
        raise RefusedBookError(_("This PDF cannot be opened: it is damaged, or needs a password.")) from error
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
    too_large = RefusedBookError(
        _("This file is too large: the limits are 100 MB and ten million characters.")
    )
    if len(content) > MOST_BYTES:
        raise too_large
    text = _pdf_text(content) if b"%PDF-" in content[:1024] else _plain_text(content)
    if len(text) > _MOST_CHARACTERS:
        raise too_large
    text = re.sub("[\x00-\x08\x0b\x0e-\x1f\ud800-\udfff\ufeff\u200b\xad]", "", re.sub("\r\n?", "\n", text))
    if not text.strip():
        raise RefusedBookError(_("This file is empty."))
    return text
