import pytest

from rulebook.books.identity import identify
from rulebook.books.splitter import split_book
from rulebook.library.importing import import_book


@pytest.fixture
def imported(db):
    return lambda text, **options: import_book(text.encode(), "sample.txt", **options)


@pytest.fixture(scope="session")
def real_books(shared):
    """Each of the five books' rules, by its identity."""
    texts = [path.read_text(encoding="utf-8") for path in sorted((shared / "sources").glob("*.txt"))]
    return {identify(text): split_book(text, identify(text).kind).rules for text in texts}
