"""Writing a backup of the site, while it is in use."""

from contextlib import suppress
from importlib.metadata import PackageNotFoundError, version
from pathlib import Path
from zipfile import ZipFile

from django.conf import settings
from django.db import Error, connection
from django.utils import timezone

from lineclear.backups import BackupError, archive, tables


def back_up(path: Path) -> archive.Manifest:
    try:
        with archive.creating(_destination(path)) as file:
            manifest = _add_tables(file)
            _add_uploads(file)  # after the rows, so that no row names a file that came later
            file.writestr(archive.SECRET_KEY, settings.SECRET_KEY)
            file.writestr(archive.MANIFEST, manifest.model_dump_json(indent=1))
    except OSError as error:
        of_upload = str(error.filename).startswith(str(settings.MEDIA_ROOT))
        what = f"read {error.filename}" if of_upload else f"write {path}"
        raise BackupError(f"cannot {what}: {error.strerror}.") from error
    except Error as error:
        raise BackupError(f"cannot read the database: {error}") from error
    return manifest


def in_backup_folder(name: str) -> Path:
    folder: Path = settings.BACKUP_FOLDER
    try:
        folder.mkdir(mode=0o700, parents=True, exist_ok=True)
    except OSError as error:
        raise BackupError(f"cannot keep backups in {folder}: {error.strerror}.") from error
    return folder / name


def _destination(path: Path) -> Path:
    real = path.resolve()
    own = [settings.SECRET_KEY_FILE]
    if connection.vendor == "sqlite":
        own += [Path(f"{connection.settings_dict['NAME']}{end}").resolve() for end in ("", "-wal", "-shm")]
    if real in own or real.is_relative_to(Path(settings.MEDIA_ROOT).resolve()):
        raise BackupError(f"{path} is part of the site. Put the backup somewhere else.")
    if real.exists() and not real.is_file():
        raise BackupError(f"{path} is not a file. Name the file to write, such as site.zip.")
    return real


def _add_tables(file: ZipFile) -> archive.Manifest:
    with tables.snapshot() as database:
        manifest = archive.Manifest(
            release=_release(),
            made_at=timezone.now(),
            migrations=tables.applied_migrations(database),
            tables={},
        )
        for name in tables.site_tables(database):
            with file.open(archive.member_for(name), "w", force_zip64=True) as member:
                manifest.tables[name] = tables.dump(database, name, member)
    return manifest


def _add_uploads(file: ZipFile) -> None:
    folder = Path(settings.MEDIA_ROOT)
    for upload in folder.rglob("*"):
        if upload.is_file():
            with suppress(FileNotFoundError):  # deleted meanwhile
                file.write(upload, archive.UPLOADS + upload.relative_to(folder).as_posix())


def _release() -> str:
    try:
        return version("lineclear")
    except PackageNotFoundError:
        return "unknown"
