"""A program that reads a PDF from its input, and prints its pages' text as JSON. `reading` runs it.

A PDF of a few kilobytes can unpack to gigabytes, and PDFium cannot be stopped or told to use less. So it
has a process of its own, which may die.
"""

import json
import sys
from contextlib import closing, suppress
from typing import Any

import pypdfium2

_FEWEST_LETTERS = 40  # on a page with text; a scanner's stamp or a page number has fewer


def _read(content: bytes, most_pages: int, most_characters: int) -> dict[str, Any]:
    pages, scanned, characters = [], 0, 0
    with closing(pypdfium2.PdfDocument(content)) as document:
        if len(document) > most_pages:
            return {"fault": "pages"}
        for page in document:
            with closing(page), closing(page.get_textpage()) as text:
                pages.append(text.get_text_range())
                if sum(map(str.isalpha, pages[-1])) < _FEWEST_LETTERS:
                    scanned += any(page.get_objects([pypdfium2.raw.FPDF_PAGEOBJ_IMAGE]))
            characters += len(pages[-1])
            if characters > most_characters:
                return {"fault": "characters"}
    return {"pages": pages, "scanned": scanned}


def main(most_pages: int, most_characters: int, most_memory: int) -> None:
    if sys.platform != "win32":
        import resource

        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
        with suppress(ValueError):  # the limit is lower already, or this is macOS
            resource.setrlimit(resource.RLIMIT_AS, (most_memory, most_memory))
    try:
        answer = _read(sys.stdin.buffer.read(), most_pages, most_characters)
    except pypdfium2.PdfiumError:
        answer = {"fault": "damaged"}
    json.dump(answer, sys.stdout)


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))
