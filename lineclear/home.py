"""The folder that holds a site's data."""

import os
import sqlite3
import tempfile
from collections.abc import Iterator
from contextlib import closing, contextmanager
from pathlib import Path

from django.conf import settings
from django.core.exceptions import ImproperlyConfigured
from django.db import connection

_SITE_LOCK = int.from_bytes(b"lineclr")
_LONGEST_UPGRADE = 3600  # seconds


def prepare_home() -> None:
    """Create the folder and store the secret key, unless they are there already."""
    try:
        settings.SITE_HOME.mkdir(mode=0o700, parents=True, exist_ok=True)
        if not settings.SECRET_KEY_FILE.exists() and not os.environ.get("LINECLEAR_SECRET_KEY"):
            # Written whole and then moved into place, readable by its owner alone.
            with tempfile.NamedTemporaryFile("w", dir=settings.SITE_HOME, delete=False) as file:
                file.write(settings.SECRET_KEY)
                file.flush()
                os.fsync(file.fileno())
            Path(file.name).replace(settings.SECRET_KEY_FILE)
    except OSError as error:
        raise ImproperlyConfigured(
            f"cannot keep a site in {settings.SITE_HOME}: {error.strerror}. "
            "Set LINECLEAR_HOME to another folder."
        ) from error


@contextmanager
def site_lock() -> Iterator[None]:
    """Lets one process at a time create, upgrade or restore the site. It is freed if that process dies."""
    if connection.vendor == "postgresql":
        with closing(connection.copy()) as holder, holder.cursor() as cursor:
            cursor.execute("SELECT pg_advisory_lock(%s)", [_SITE_LOCK])
            yield
        return
    # An empty database is a file lock that works on Windows too.
    with (
        connection.wrap_database_errors,
        closing(sqlite3.connect(settings.SITE_HOME / "upgrade.lock", timeout=_LONGEST_UPGRADE)) as lock,
    ):
        lock.execute("BEGIN EXCLUSIVE")
        yield
