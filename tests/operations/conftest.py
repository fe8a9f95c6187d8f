import io

import pytest
from django.core.management import call_command


@pytest.fixture
def home(transactional_db, settings, tmp_path):
    """The test database as a site with a folder of its own. A backup sees only what is committed."""
    settings.SITE_HOME = folder = tmp_path / "home"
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
