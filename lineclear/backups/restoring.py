"""Making the site what a backup says: its tables as they were then, upgraded to this release."""

import shutil
import tempfile
from contextlib import ExitStack
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any
from zipfile import ZipFile

from django.conf import settings
from django.contrib.contenttypes.models import ContentType
from django.db import DEFAULT_DB_ALIAS, DatabaseError, connection, connections, transaction
from django.db.migrations.executor import MigrationExecutor
from django.db.migrations.recorder import MigrationRecorder
from django.utils import timezone

from lineclear.backups import BackupError, archive, replacing, tables
from lineclear.backups.saving import back_up, in_backup_folder
from lineclear.backups.schema import bring_up_to_date, unknown_migration
from lineclear.home import prepare_home
from lineclear.locks import not_served, site_lock


@dataclass
class Restored:
    safety_copy: Path | None = None
    left_out: list[str] = field(default_factory=list)  # tables that no migration made


def check_release(path: Path, manifest: archive.Manifest) -> None:
    if unknown := unknown_migration(manifest.migrations):
        raise archive.from_newer_release(path, f" ({manifest.release}, with {unknown})")


def restore(file: ZipFile, manifest: archive.Manifest) -> Restored:
    prepare_home()
    with (
        site_lock(),
        not_served(),
        tempfile.TemporaryDirectory(prefix=".restore-", dir=settings.SITE_HOME) as folder,
        ExitStack() as undo,
    ):
        scratch, done = Path(folder), Restored()
        for stale in set(settings.SITE_HOME.glob(".restore-*")) - {scratch}:  # of a restore that was killed
            shutil.rmtree(stale, ignore_errors=True)
        new = _unpack_files(file, scratch / "new")
        done.safety_copy = _keep_old_site(undo)
        with replacing.empty_database(scratch):
            done.left_out = _fill(file, manifest)
            _swap_files(new, scratch / "old", undo)
            bring_up_to_date()
        undo.pop_all()
    return done


def _unpack_files(file: ZipFile, folder: Path) -> Path:
    (folder / archive.UPLOADS).mkdir(parents=True)
    # `extractall` keeps every name inside the folder.
    file.extractall(folder, [name for name in file.namelist() if name.startswith(archive.UPLOADS)])
    Path(file.extract(archive.SECRET_KEY, folder)).chmod(0o600)
    return folder


def _keep_old_site(undo: ExitStack) -> Path | None:
    name = f"before-restore-{timezone.localtime():%Y-%m-%d-%H%M%S-%f}"
    if connection.vendor == "sqlite" and not _sqlite_is_sound():
        # No backup can be read out of it, so its files are kept as they are.
        connection.close()
        kept = in_backup_folder(name)
        kept.mkdir(mode=0o700)
        for end in ("", "-wal", "-shm"):
            if (part := Path(f"{connection.settings_dict['NAME']}{end}")).exists():
                _move(part, kept, undo)
        if Path(settings.MEDIA_ROOT).is_dir():
            shutil.copytree(settings.MEDIA_ROOT, kept / archive.UPLOADS)
        if settings.SECRET_KEY_FILE.exists():
            shutil.copy(settings.SECRET_KEY_FILE, kept)
        return kept
    if not MigrationRecorder(connection).has_table() and not any(Path(settings.MEDIA_ROOT).glob("*")):
        return None
    try:
        back_up(kept := in_backup_folder(f"{name}.zip"))
    except BackupError as error:
        raise BackupError(f"no safety copy of the present site could be made: {error}") from error
    return kept


def _sqlite_is_sound() -> bool:
    try:
        with connection.cursor() as cursor:
            cursor.execute("PRAGMA quick_check(1)")
            return bool(cursor.fetchone()[0] == "ok")
    except DatabaseError as error:
        if getattr(error.__cause__, "sqlite_errorname", "").startswith(("SQLITE_CORRUPT", "SQLITE_NOTADB")):
            return False
        raise


def _fill(file: ZipFile, manifest: archive.Manifest) -> list[str]:
    database = connections[DEFAULT_DB_ALIAS]
    executor = MigrationExecutor(database)
    everything = executor.migration_plan(executor.loader.graph.leaf_nodes())
    plan = [step for step in everything if (step[0].app_label, step[0].name) in manifest.migrations]
    state = executor.migrate([], plan=plan)
    state.clear_delayed_apps_cache()
    made: list[Any] = [*state.apps.get_models(include_auto_created=True), MigrationRecorder.Migration]
    models = {model._meta.db_table: model for model in made if model._meta.managed and not model._meta.proxy}
    if missing := models.keys() - manifest.tables.keys():
        raise BackupError(f"the backup lacks the table {min(missing)}.")
    with transaction.atomic():
        if database.vendor == "postgresql":
            with database.cursor() as cursor:
                cursor.execute("SET CONSTRAINTS ALL DEFERRED")  # migrating left some immediate
        for name, model in models.items():
            with file.open(archive.member_for(name)) as lines:
                tables.load(database, model, manifest.tables[name], lines)
        database.check_constraints()
    ContentType.objects.clear_cache()
    return sorted(manifest.tables.keys() - models.keys())


def _swap_files(new: Path, old: Path, undo: ExitStack) -> None:
    """The folder of uploads itself stays, since it may be a mounted disk."""
    uploads = Path(settings.MEDIA_ROOT)
    for folder in (uploads, old / archive.UPLOADS):
        folder.mkdir(parents=True, exist_ok=True)
    for source, target in ((uploads, old / archive.UPLOADS), (new / archive.UPLOADS, uploads)):
        for entry in list(source.iterdir()):
            _move(entry, target, undo)
    if settings.SECRET_KEY_FILE.exists():
        _move(settings.SECRET_KEY_FILE, old, undo)
    _move(new / archive.SECRET_KEY, settings.SECRET_KEY_FILE.parent, undo)


def _move(entry: Path, folder: Path, undo: ExitStack) -> None:
    shutil.move(entry, folder / entry.name)
    undo.callback(shutil.move, folder / entry.name, entry)
