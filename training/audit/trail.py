"""Writing to the audit trail."""

from collections.abc import Iterator
from contextlib import contextmanager
from datetime import date

from django.db import connection, models, transaction
from django.utils import translation

from training.accounts.models import User
from training.audit.models import AuditEntry
from training.organisation.models import Station
from training.staff.models import Staff

_RECORDS_LOCK = 3_78_2


@contextmanager
def records_transaction() -> Iterator[None]:
    """One writer of records at a time, so that what it checked is still true when it commits.

    SQLite's IMMEDIATE transactions already work this way.
    """
    with transaction.atomic():
        if connection.vendor == "postgresql":
            with connection.cursor() as cursor:
                cursor.execute("SELECT pg_advisory_xact_lock(%s)", [_RECORDS_LOCK])
        yield


def _shown(record: models.Model, name: str) -> str:
    value = getattr(record, name)
    if isinstance(value, date):
        return f"{value:%d.%m.%Y}"
    if isinstance(value, bool):
        return "yes" if value else "no"
    return "" if value is None else str(value)


def changes_between(before: models.Model, after: models.Model) -> dict[str, list[str]]:
    """The editable fields that differ, as {label: [before, after]}."""
    with translation.override("en"):
        return {
            str(field.verbose_name): [_shown(before, field.name), _shown(after, field.name)]
            for field in after._meta.fields
            if field.editable
            and not field.primary_key
            and getattr(before, field.attname) != getattr(after, field.attname)
        }


def audit_entry(
    actor: User | None,
    action: str,
    record: models.Model,
    reason: str = "",
    changes: dict[str, list[str]] | None = None,
) -> AuditEntry:
    """Not yet saved. It is filed under the record's person or else its station, which decides who sees it."""
    staff_id = record.pk if isinstance(record, Staff) else getattr(record, "staff_id", None)
    station_id = record.pk if isinstance(record, Station) else getattr(record, "station_id", None)
    with translation.override("en"):
        what = f"{record._meta.verbose_name}: {record}"
    return AuditEntry(
        actor=actor,
        action=action,
        what=what[0].upper() + what[1:],
        changes=changes or {},
        reason=reason,
        staff_id=staff_id,
        station_id=None if staff_id else station_id,
    )


def log(
    actor: User | None,
    action: str,
    record: models.Model,
    reason: str = "",
    changes: dict[str, list[str]] | None = None,
) -> None:
    audit_entry(actor, action, record, reason, changes).save()
