"""Sites that earlier releases stored: a folder as NAME.tar.xz, or a backup as NAME.zip."""

import json
import sqlite3
import tarfile
from contextlib import closing

import pytest
from django.conf import global_settings
from django.core.management import CommandError
from django.db import connection
from django.db.migrations.recorder import MigrationRecorder

from lineclear.backups import archive
from tests.operations import use_stored_site
from tests.operations.rows import all_rows
from tests.operations.sites import Site, on_postgresql, on_sqlite
from tests.operations.store_site import STORED

FACTS = sorted(STORED.glob("*.json"))
FIRST = STORED / "2026-12-20-first.json"


def unpacked(facts, folder):
    site = Site(folder)
    site.home.mkdir()
    with tarfile.open(facts.with_suffix(".tar.xz")) as packed:
        for member in packed:
            (site.home / member.name).write_bytes(packed.extractfile(member).read())
    return site


def opened(facts, folder):
    if facts.with_suffix(".zip").exists():
        site = Site(folder)
        site.do("restore", facts.with_suffix(".zip"))
    else:
        site = unpacked(facts, folder)
        site.do("init")
    return site


@on_sqlite
@pytest.mark.parametrize("facts", [each for each in FACTS if each != FIRST], ids=lambda path: path.stem)
def test_a_later_stored_site_opens_and_its_attempts_are_finished(facts, tmp_path):
    opened(facts, tmp_path).python("-m", "tests.operations.use_stored_site", facts)


@on_sqlite
def test_the_first_site_is_backed_up_upgraded_used_ruined_and_restored(tmp_path):
    """One story, because each upgrade takes seconds."""
    site, facts = unpacked(FIRST, tmp_path), json.loads(FIRST.read_text(encoding="utf-8"))
    database = site.home / "site.sqlite3"
    (site.home / "backups").write_text("a file, where the folder should be")
    assert "not upgraded, because it could not be backed up" in site.refusal("serve", "--port", "0")
    with closing(sqlite3.connect(database)) as old:
        assert old.execute("SELECT count(*) FROM django_migrations").fetchone() == (
            facts["rows"]["django_migrations"],
        )
    (site.home / "backups").unlink()
    printed = site.do("init")
    [backup] = (site.home / "backups").iterdir()
    assert str(backup) in printed
    with archive.opening(backup) as (_, manifest):
        assert {name: table.rows for name, table in manifest.tables.items() if table.rows} == facts["rows"]
    site.python("-m", "tests.operations.use_stored_site", FIRST)

    database.write_bytes(b"ruined" * 1000)
    assert "What was here before is kept" in site.do("restore", backup, "--yes")
    assert [kept.read_bytes() for kept in site.home.glob("backups/*/site.sqlite3")] == [b"ruined" * 1000]
    assert (site.count("staff"), site.count("certificate")) == (
        len(facts["staff"]),
        facts["rows"]["training_certificate"],
    )


def test_a_site_that_a_newer_release_upgraded_is_left_alone(command):
    recorder = MigrationRecorder(connection)
    recorder.record_applied("training", "9999_later")
    try:
        with pytest.raises(CommandError, match=r"newer release .*training.9999_later"):
            command("init")
    finally:
        recorder.record_unapplied("training", "9999_later")


@on_postgresql
def test_the_newest_stored_site_moves_from_sqlite_to_postgresql(command, settings, tmp_path):
    old = opened(FACTS[-1], tmp_path)
    old.do("backup", "move.zip")
    command("restore", tmp_path / "move.zip")
    assert all_rows() == json.loads(old.python("-m", "tests.operations.rows"))
    settings.PASSWORD_HASHERS = global_settings.PASSWORD_HASHERS
    use_stored_site.use(FACTS[-1], attempts=1)
