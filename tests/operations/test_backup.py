"""`backup` and `restore`, on whichever database the tests use."""

import errno
import json
import os
from concurrent.futures import ThreadPoolExecutor
from datetime import UTC, datetime
from unittest.mock import Mock
from zipfile import ZipFile

import pytest
from django.apps import apps
from django.core.management import CommandError
from django.db import DatabaseError, connection
from django.db.models import JSONField, Value

from assessments.questions.models import Picture
from lineclear.backups import BackupError, archive, restoring, schema, tables
from tests.operations.rows import all_rows
from training.demo import make_demo_site
from training.models import Section, User, Zone, ZoneFigure

_FOR_ACCOUNTS = ("contenttypes", "auth", "training")


def files_of(home):
    kept = [home / "secret-key", *(home / "uploads").rglob("*")]
    return {path.relative_to(home).as_posix(): path.read_bytes() for path in kept if path.is_file()}


def rewritten(path, change):
    """A soundly sealed copy of a backup, after `change(manifest, members)`."""
    with ZipFile(path) as old:
        members = {name: old.read(name) for name in old.namelist()}
    manifest = json.loads(members[archive.MANIFEST])
    change(manifest, members)
    with archive.creating(path.with_name("rewritten.zip")) as new:
        for name, content in (members | {archive.MANIFEST: json.dumps(manifest)}).items():
            new.writestr(name, content)
    return path.with_name("rewritten.zip")


def test_a_restore_gives_back_every_row_id_and_file_and_keeps_what_it_replaced(
    home, command, make_user, tmp_path
):
    make_demo_site()
    schema.bring_up_to_date()
    moment = datetime(2026, 3, 29, 23, 59, 59, 999_999, UTC)
    make_user("awkward", name='नाम "x"\r\n\u2028\\N %s 🚂', last_login=moment)
    Picture.objects.create(key="every byte", content_type="image/png", data=bytes(range(256)) * 5000)
    for key, value in (("json-null", Value(None, JSONField())), ("text", "null"), ("big", [2**62, 0.1])):
        ZoneFigure.objects.create(zone=Zone.objects.first(), key=key, value=value, confirmed=False)
    last_id = Section.objects.create(code="GONE", name="Deleted", kind="ordinary").pk
    Section.objects.filter(pk=last_id).delete()
    (home / "uploads/चित्र").mkdir()
    (home / "uploads/चित्र/one.png").write_bytes(b"\x00\xff")
    rows, files = all_rows(), files_of(home)
    command("backup", tmp_path / "site.zip")
    make_user("came-later")
    (home / "uploads/later.png").write_bytes(b"later")
    (home / "uploads/चित्र/one.png").write_bytes(b"changed")
    (home / "secret-key").write_text("another")

    printed = command("restore", tmp_path / "site.zip", "--yes")

    assert (all_rows(), files_of(home)) == (rows, files)
    assert Section.objects.create(code="NEW", name="New", kind="ordinary").pk == last_id + 1
    [safety_copy] = (home / "backups").iterdir()
    assert str(safety_copy) in printed
    with archive.opening(safety_copy) as (kept, _):
        assert b"came-later" in kept.read("tables/training_user.jsonl")
        assert kept.read("uploads/later.png") == b"later"
    if os.name == "posix":
        private = (tmp_path / "site.zip", safety_copy, home / "secret-key")
        assert {path.stat().st_mode & 0o777 for path in private} == {0o600}


def test_a_restore_that_fails_at_its_last_step_leaves_the_site_whole(
    home, backup, command, make_user, monkeypatch
):
    def fail():
        assert not User.objects.filter(username="came-later").exists()
        assert files_of(home) != files
        raise DatabaseError("the disk is full")

    def accounts_only(manifest, _):  # building every app's tables takes seconds, and shows no more
        manifest["migrations"] = [each for each in manifest["migrations"] if each[0] in _FOR_ACCOUNTS]

    make_user("came-later")
    (home / "uploads/later.png").write_bytes(b"later")
    (home / "secret-key").write_text("another")
    rows, files = all_rows(), files_of(home)
    (home / ".restore-killed").mkdir()
    monkeypatch.setattr(restoring, "bring_up_to_date", fail)
    with pytest.raises(CommandError, match="nothing was restored: the disk is full"):
        command("restore", rewritten(backup, accounts_only), "--yes")
    assert (all_rows(), files_of(home)) == (rows, files)
    assert not list(home.glob(".restore-*"))


def test_a_backup_is_of_one_instant_and_holds_up_no_writer(command, trainee, monkeypatch, tmp_path):
    def write():
        User.objects.create_user(f"meanwhile-{User.objects.count()}")
        connection.close()

    def dump_after_a_write(*arguments, dump=tables.dump):
        with ThreadPoolExecutor(1) as other:
            other.submit(write).result()
        return dump(*arguments)

    monkeypatch.setattr(tables, "dump", dump_after_a_write)
    command("backup", tmp_path / "site.zip")
    with archive.opening(tmp_path / "site.zip") as (_, manifest):
        assert manifest.tables["training_user"].rows == 1
        assert User.objects.count() == 1 + len(manifest.tables)
        # A model whose table is not named after its app would be missed.
        assert {model._meta.db_table for model in apps.get_models(True)} < manifest.tables.keys()


def test_a_changed_byte_or_a_lost_end_is_found_anywhere(backup, command, tmp_path):
    whole, damaged = backup.read_bytes(), tmp_path / "damaged.zip"
    assert "is whole" in command("restore", backup, "--check")
    for place in (*range(0, len(whole), len(whole) // 60), len(whole) - 1):
        for content in (whole[:place], whole[:place] + bytes([whole[place] ^ 1]) + whole[place + 1 :]):
            damaged.write_bytes(content)
            with pytest.raises(BackupError, match="damaged, cut short"), archive.opening(damaged):
                pass


def test_what_restore_refuses_changes_nothing(home, backup, command, make_user, tmp_path, settings):
    def refusal(*arguments):
        with pytest.raises(CommandError, match="nothing was restored") as caught:
            command("restore", *arguments)
        return str(caught.value)

    make_user("came-later")
    rows = all_rows()
    (tmp_path / "half.zip").write_bytes(backup.read_bytes()[:5000])
    assert "Add --yes" in refusal(backup)
    assert "damaged" in refusal(tmp_path / "half.zip", "--yes")
    assert "no such file" in refusal(tmp_path / "missing.zip", "--yes")
    for cause, change in (
        ("newer release", lambda manifest, _: manifest.update(format=2, tables="unheard of")),
        (
            "training.9999_later",
            lambda manifest, _: manifest["migrations"].append(["training", "9999_later"]),
        ),
        ("damaged", lambda _, members: members.pop("tables/training_user.jsonl")),
    ):
        assert cause in refusal(rewritten(backup, change), "--yes")
    settings.BACKUP_FOLDER = backup / "under-a-file"
    assert "no safety copy" in refusal(backup, "--yes")
    assert all_rows() == rows


def test_at_a_terminal_only_yes_confirms(backup, command, monkeypatch):
    restore = Mock(return_value=restoring.Restored())
    monkeypatch.setattr(restoring, "restore", restore)
    for stream in ("stdin", "stdout"):
        monkeypatch.setattr(f"sys.{stream}.isatty", lambda: True)
    monkeypatch.setattr("builtins.input", Mock(side_effect=["", EOFError, "Yes"]))
    for _ in range(2):
        with pytest.raises(CommandError, match="not confirmed"):
            command("restore", backup)
    restore.assert_not_called()
    command("restore", backup)
    restore.assert_called_once()


def test_a_backup_that_fails_leaves_the_last_one_and_no_scrap(backup, command, monkeypatch):
    def full(_):
        raise OSError(errno.ENOSPC, "No space left on device")

    before = backup.read_bytes()
    monkeypatch.setattr(os, "fsync", full)
    with pytest.raises(CommandError, match=r"cannot write .*site.zip: No space left"):
        command("backup", backup)
    assert (backup.read_bytes(), list(backup.parent.glob(".*"))) == (before, [])


def test_a_backup_never_overwrites_the_site(home, command):
    own = [home / "secret-key", home / "uploads/site.zip"]
    own += [connection.settings_dict["NAME"]] * (connection.vendor == "sqlite")
    refused = [(path, "part of the site") for path in own]
    for path, cause in (*refused, (home, "is not a file"), (home / "no/site.zip", "cannot write")):
        with pytest.raises(CommandError, match=cause):
            command("backup", path)
