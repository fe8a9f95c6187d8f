"""Backing a site up, and restoring it. See docs/backup.md."""


class BackupError(Exception):
    """A backup or a restore was not done, and the site is as it was. The message names the cause."""
