"""Importing a book, and taking an edition back. Each is all or nothing."""

from collections.abc import Sequence
from dataclasses import dataclass

from django.db import transaction
from django.utils.translation import gettext as _

from rulebook.books import splitter
from rulebook.books.identity import identify
from rulebook.books.searching import fold
from rulebook.library.models import Book, Edition, Rule
from rulebook.library.reading import RefusedBookError, text_of


@dataclass(frozen=True)
class Report:
    book: Book  # for its name: after a dry run it may not be stored
    changes: dict[str, list[str]]
    unchanged: int
    missing: Sequence[str]
    edition: Edition | None = None  # None if nothing was saved

    @property
    def counts(self) -> dict[str, int]:
        counts = {"created": len(self.changes["added"]), "updated": len(self.changes["changed"])}
        removed = {"removed": len(self.changes["removed"])} if self.changes["removed"] else {}
        return counts | {"unchanged": self.unchanged} | removed


def _changes(before: dict[str, str], rules: Sequence[splitter.Rule]) -> dict[str, list[str]]:
    """Lines that merely break in other places are no change."""
    now = {rule.number: rule.text for rule in rules}
    return {
        "added": [number for number in now if number not in before],
        "changed": [n for n, text in now.items() if n in before and before[n].split() != text.split()],
        "removed": [number for number in before if number not in now],
    }


def import_book(
    content: bytes, file_name: str, *, named: str = "", by: str = "", dry_run: bool = False
) -> Report:
    """`named`, such as "swr-DMK", says which book this is. Raises `RefusedBookError`."""
    text = text_of(content)
    identity = identify(text, named)
    if identity is None:
        raise RefusedBookError(
            _("Name the book by its kind and code, such as gsr-SCR, swr-DMK, gwi-ST-59 or handbook-gates.")
            if named
            else _(
                "The opening pages do not say which book this is. "
                "Name it, such as gsr-SCR, swr-DMK, gwi-ST-59 or handbook-gates."
            ),
            wants_name=True,
        )
    split = splitter.split_book(text, identity.kind)
    if len(split.rules) < 2:
        raise RefusedBookError(_("No numbered rules were found. Each rule's number must start a line."))
    with transaction.atomic():
        fields = {"kind": identity.kind, "code": identity.code, "zone": identity.zone}
        book = Book.objects.select_for_update().get_or_create(slug=identity.slug, defaults=fields)[0]
        current = book.editions.filter(is_current=True).first()
        before = dict(current.rules.values_list("number", "text")) if current else {}
        changes = _changes(before, split.rules)
        if 2 * len(changes["removed"]) > len(before):
            cause = _(
                "This file lacks %(lacks)s of the %(held)s rules in “%(book)s”. Import the whole book, "
                "not a slip or a chapter. If it is another book, give it another name."
            )
            raise RefusedBookError(
                cause % {"lacks": len(changes["removed"]), "held": len(before), "book": book}
            )
        unchanged = len(split.rules) - len(changes["added"]) - len(changes["changed"])
        if dry_run or not any(changes.values()):
            transaction.set_rollback(True)
            return Report(book, changes, unchanged, split.missing)
        book.editions.update(is_current=False)
        edition = book.editions.create(
            number=current.number + 1 if current else 1,
            file_name=file_name.encode(errors="replace").decode()[:255],
            imported_by=by[:255],
            changes=changes if current else {},
            missing=list(split.missing),
        )
        Rule.objects.bulk_create(
            (
                Rule(
                    edition=edition,
                    position=position,
                    number=rule.number,
                    text=rule.text,
                    folded=fold(f"{rule.number} {rule.text}"),
                )
                for position, rule in enumerate(split.rules)
            ),
            batch_size=150,
        )
    return Report(book, changes, unchanged, split.missing, edition)


@transaction.atomic
def withdraw(edition: Edition) -> None:
    """The edition before it is current again. A book goes with its only edition."""
    book = Book.objects.select_for_update().filter(pk=edition.book_id).first()
    if book and book.editions.filter(pk=edition.pk, is_current=True).delete()[0]:
        if not book.editions.filter(number=edition.number - 1).update(is_current=True):
            book.delete()
