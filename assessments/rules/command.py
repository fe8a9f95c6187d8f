"""`lineclear import rulebook FILE`."""

import sys
from pathlib import Path

from django.core.management import CommandError

from rulebook.library.importing import import_book
from rulebook.library.reading import MOST_BYTES, RefusedBookError

OPTIONS = {"book": "which book it is, such as gsr-SCR, swr-DMK, gwi-ST-59 or handbook-gates"}


def import_rulebook(path: Path, dry_run: bool, book: str = "") -> dict[str, int]:
    with path.open("rb") as stream:
        content = stream.read(MOST_BYTES + 1)
    try:
        report = import_book(content, path.name, named=book, dry_run=dry_run)
    except RefusedBookError as refused:
        hint = " Use --book." if refused.wants_name else ""
        raise CommandError(f"nothing was imported.\n  {path}: {refused}{hint}") from refused
    notes = {
        "read as": [f"{report.book} ({report.book.slug})"],
        "listed in the contents but not found": report.missing,
        "changed": report.changes["changed"],
        "removed": report.changes["removed"],
    }
    for label, numbers in notes.items():
        if numbers:
            sys.stderr.write(f"note: {label}: {', '.join(numbers)}\n")
    return report.counts
