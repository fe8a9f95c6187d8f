"""One backup a day, of which the newest few are kept."""

import logging
import time
from contextlib import suppress
from datetime import timedelta
from pathlib import Path

from django.conf import settings
from django.utils import timezone

from lineclear.backups import BackupError, archive
from lineclear.backups.models import DailyBackup
from lineclear.backups.saving import back_up, in_backup_folder
from training.accounts.models import User
from training.accounts.samples import is_demo_site, is_real_site

_log = logging.getLogger(__name__)
_OVERDUE = timedelta(days=2)
_DAY = 24 * 3600


def back_up_today() -> None:
    """Does nothing if today's is made. Two at once write the same file, each of them whole."""
    # An empty site is passed over, or the backups of a lost database would be pushed out one by one.
    if not settings.BACKUPS_KEPT or not (is_real_site() or is_demo_site()):
        return
    today = timezone.localdate()
    path = settings.BACKUP_FOLDER / f"daily-{today}.zip"
    size, error = 0, ""
    try:
        if path.is_file():
            if DailyBackup.objects.filter(day=today, error="").exists():
                return
            _set_aside(path)
        back_up(in_backup_folder(path.name))
        size = path.stat().st_size
        _drop_old(path)
    except (BackupError, OSError) as failure:
        error = str(failure)
        _log.error("The daily backup failed: %s", error)
    outcome = {"at": timezone.now(), "path": str(path), "size": size, "error": error}
    DailyBackup.objects.update_or_create(day=today, defaults=outcome)


def needs_attention() -> bool:
    """The last one failed, or none has been tried for two days."""
    if not settings.BACKUPS_KEPT:
        return False
    last, long_ago = DailyBackup.objects.first(), timezone.now() - _OVERDUE
    if last is None:  # beat may never have been started
        return User.objects.filter(date_joined__lt=long_ago).exists()
    return bool(last.error) or last.at < long_ago


def _set_aside(unknown: Path) -> None:
    """The site was lost or restored since this was made, so it may be the only copy of the newest records."""
    kept = unknown.with_name(f"earlier-{unknown.name}")
    if not kept.exists():  # the first is the one that matters, and retries must not fill the disk
        unknown.replace(kept)


def _drop_old(newest: Path) -> None:
    # The one just made stays whatever its date, since a PC's clock may be wrong.
    others = sorted(set(newest.parent.glob("daily-????-??-??.zip")) - {newest}, reverse=True)
    for old in others[settings.BACKUPS_KEPT - 1 :]:
        old.unlink(missing_ok=True)
        DailyBackup.objects.filter(path=str(old)).delete()
    for part in newest.parent.glob(f".*{archive.UNFINISHED}"):  # left by a power cut
        with suppress(FileNotFoundError):
            if part.stat().st_mtime < time.time() - _DAY:
                part.unlink()
