"""The folder that holds a site's data."""

import os
import tempfile
from pathlib import Path

from django.conf import settings
from django.core.exceptions import ImproperlyConfigured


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
