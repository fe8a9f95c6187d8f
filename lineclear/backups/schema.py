"""Upgrading a site's tables to this release, with a backup first."""

from collections.abc import Iterable
from pathlib import Path

from django.conf import settings
from django.core.management import call_command
from django.core.management.commands import migrate
from django.db import connection, transaction
from django.db.migrations import Migration
from django.db.migrations.loader import MigrationLoader
from django.utils import timezone

from lineclear.backups import BackupError, archive
from lineclear.backups.saving import back_up, in_backup_folder
from training.extensions import setup_steps


def unknown_migration(applied: Iterable[tuple[str, str]]) -> str | None:
    """The name of one that this release does not have."""
    known = MigrationLoader(None).disk_migrations
    return next((f"{app}.{name}" for app, name in applied if (app, name) not in known), None)


def back_up_before_upgrade() -> Path | None:
    """The backup, if there is a site and it has migrations to come."""
    loader = MigrationLoader(connection)
    applied = loader.applied_migrations
    if unknown := unknown_migration(applied):
        raise archive.from_newer_release(f"the site in {settings.SITE_HOME}", f" (with {unknown})")
    if not applied or loader.graph.nodes.keys() <= applied.keys():
        return None
    # Named by the schema too, so that an upgrade that fails and is started over and over neither
    # fills the disk nor replaces the first backup with one of a half-upgraded site.
    name = f"before-upgrade-{timezone.localdate()}-schema-{len(applied)}.zip"
    try:
        back_up(path := in_backup_folder(name))
    except BackupError as error:
        raise BackupError(f"the site was not upgraded, because it could not be backed up: {error}") from error
    return path


def bring_up_to_date() -> None:
    call_command(_Migrate(), interactive=False, verbosity=0)
    for step in setup_steps():
        with transaction.atomic():
            step()


class _Migrate(migrate.Command):
    def migration_progress_callback(
        self, action: str, migration: Migration | None = None, fake: bool = False
    ) -> None:
        # A restore on PostgreSQL is one transaction, in which a table with unchecked rows cannot be altered.
        if action == "apply_start" and connection.in_atomic_block:
            connection.check_constraints()
