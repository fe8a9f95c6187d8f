import io
from urllib.parse import urlsplit

import pytest
from django.core.management import call_command
from django.db import connection

from tests.operations.sites import POSTGRESQL, Site


@pytest.fixture
def home(transactional_db, settings, tmp_path):
    """The test database as a site with a folder of its own. A backup sees only what is committed."""
    settings.SITE_HOME = folder = tmp_path / "site"
    settings.SECRET_KEY_FILE = folder / "secret-key"
    settings.MEDIA_ROOT = folder / "uploads"
    settings.BACKUP_FOLDER = folder / "backups"
    settings.MEDIA_ROOT.mkdir(parents=True)
    settings.SECRET_KEY_FILE.write_text(settings.SECRET_KEY)
    return folder


@pytest.fixture
def command(home, monkeypatch):
    """`command("backup", path)` runs it here, with no terminal, and returns what it printed."""
    monkeypatch.setattr("sys.stdin", io.StringIO("yes\n"))

    def run(*arguments):
        printed = io.StringIO()
        call_command(*map(str, arguments), stdout=printed, stderr=printed)
        return printed.getvalue()

    return run


@pytest.fixture
def backup(command, trainee, tmp_path):
    command("backup", tmp_path / "site.zip")
    return tmp_path / "site.zip"


@pytest.fixture
def site(home, trainee):
    """The same site, for other processes. It is on the test database, which saves making another."""
    site, name = Site(home.parent), connection.settings_dict["NAME"]
    url = urlsplit(POSTGRESQL)._replace(path=f"/{name}").geturl() if POSTGRESQL else f"sqlite:///{name}"
    site.environment["DATABASE_URL"] = url
    return site
