"""The backup file: a ZIP with a manifest, which ends in the SHA-256 of all its other bytes."""

import hashlib
import json
import os
import tempfile
import zlib
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import IO
from zipfile import ZIP_DEFLATED, BadZipFile, ZipFile

from pydantic import AwareDatetime, BaseModel

from lineclear.backups import BackupError

FORMAT = 1  # keys may be added; any other change needs a new number, and every old one is still read
MANIFEST, SECRET_KEY, UPLOADS = "manifest.json", "secret-key", "uploads/"
UNFINISHED = ".lineclear-part"
_SEAL = b"Line Clear backup, sha256:"
_DIGITS = 64


class Table(BaseModel):
    columns: list[str]
    rows: int
    last_id: int | None  # ids of deleted rows are not given out again


class Manifest(BaseModel):
    format: int = FORMAT
    release: str
    made_at: AwareDatetime
    migrations: list[tuple[str, str]]
    tables: dict[str, Table]


def member_for(table: str) -> str:
    return f"tables/{table}.jsonl"


@contextmanager
def creating(path: Path) -> Iterator[ZipFile]:
    """The file appears whole or not at all, readable by its owner alone."""
    descriptor, part = tempfile.mkstemp(UNFINISHED, ".", path.parent)
    try:
        with os.fdopen(descriptor, "w+b") as file:
            with ZipFile(file, "w", ZIP_DEFLATED, strict_timestamps=False) as archive:
                archive.comment = _SEAL + bytes(_DIGITS)
                yield archive
            file.write(_digest(file))
            file.flush()
            os.fsync(file.fileno())
        Path(part).replace(path)  # only once it is closed, for Windows
    finally:
        Path(part).unlink(missing_ok=True)
    with suppress(OSError):  # Windows cannot open a folder
        folder = os.open(path.parent, os.O_RDONLY)
        try:
            os.fsync(folder)
        finally:
            os.close(folder)


@contextmanager
def opening(path: Path) -> Iterator[tuple[ZipFile, Manifest]]:
    """Checks every byte before it gives anything out."""
    if not path.is_file():
        raise BackupError(f"cannot read {path}: there is no such file.")
    damaged = BackupError(f"{path} is damaged, cut short, or not a Line Clear backup.")
    with path.open("rb") as file:
        if path.stat().st_size < _DIGITS or _digest(file) != file.read():
            raise damaged
        try:
            archive = ZipFile(file)
            stated = json.loads(archive.read(MANIFEST))
            if stated["format"] > FORMAT:
                raise from_newer_release(path)
            manifest = Manifest.model_validate(stated)
            for name in (SECRET_KEY, *map(member_for, manifest.tables)):
                archive.getinfo(name)
        except (BadZipFile, KeyError, TypeError, ValueError, zlib.error) as error:
            raise damaged from error
        with archive:
            yield archive, manifest


def from_newer_release(path: object, detail: str = "") -> BackupError:
    return BackupError(f"{path} was made by a newer release of Line Clear{detail}. Install that release.")


def _digest(file: IO[bytes]) -> bytes:
    """Of all but the file's last digits, at the first of which it leaves the file."""
    left, digest = file.seek(0, os.SEEK_END) - _DIGITS, hashlib.sha256()
    file.seek(0)
    while left and (chunk := file.read(min(left, 2**20))):
        digest.update(chunk)
        left -= len(chunk)
    return digest.hexdigest().encode()
