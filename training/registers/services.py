"""Every write to a register. Pages, the API and imports all come through here."""

from collections.abc import Iterable
from typing import Any, TypeVar

from django.core.exceptions import ValidationError
from django.db.models import Model, Q, QuerySet
from django.utils import timezone
from django.utils.translation import gettext as _

from training import models
from training.audit.models import Entry
from training.audit.trail import changes_between, log, records_transaction
from training.fitness.standing import mark_changed
from training.registers.permissions import Keeper
from training.staff.models import StaffEntry, posting_on

_M = TypeVar("_M", bound=Model)
_E = TypeVar("_E", bound=Entry)


def staff_at(stations: Iterable[int]) -> QuerySet[models.Staff]:
    """Everyone who has been posted to these stations, or has had duty at them."""
    return models.Staff.objects.filter(
        Q(pk__in=models.Posting.objects.filter(headquarters__in=stations).values("staff"))
        | Q(pk__in=models.Duty.objects.filter(station__in=stations).values("staff"))
    )


def affected_by(record: Model) -> QuerySet[models.Staff]:
    """Whose standing may change with this record."""
    if isinstance(record, StaffEntry):
        return models.Staff.objects.filter(pk=record.staff_id)
    if isinstance(record, models.Staff):
        return models.Staff.objects.filter(pk=record.pk)
    if isinstance(record, models.WorkingRules | models.NonInterlockedWorking):
        return staff_at([record.station_id])
    if isinstance(record, models.Station):
        return staff_at([record.pk])
    if isinstance(record, models.Amendment | models.ZoneFigure):
        return staff_at(record.zone.stations.values_list("pk", flat=True))
    if isinstance(record, models.Section) and not record.part_of_id and not record.trips.exists():
        return models.Staff.objects.filter(
            pk__in=models.ExtraTrips.objects.filter(section=record).values("staff")
        )
    return models.Staff.objects.none() if isinstance(record, models.Zone) else models.Staff.objects.all()


def same_line(entry: Entry) -> Entry | None:
    """The live entry that this one would repeat."""
    key = {field: getattr(entry, field) for field in entry.key_fields(vars(entry))}
    return type(entry)._default_manager.filter(struck_at=None, **key).first()


def copy_of(stored: _M, /, **changes: Any) -> _M:
    copy = type(stored)(**{field.attname: getattr(stored, field.attname) for field in stored._meta.fields})
    for name, value in changes.items():
        setattr(copy, name, value)
    return copy


def successor_of(stored: _E, /, **changes: Any) -> _E:
    """An unsaved entry to take the place of `stored`."""
    fresh = ("id", "token", *(field.name for field in Entry._meta.fields))
    defaults = {field.attname: field.get_default() for field in stored._meta.fields if field.name in fresh}
    return copy_of(stored, **defaults | changes)


def follow_postings(staff: models.Staff) -> None:
    """Who may see a person follows their headquarters, so it moves in the same transaction."""
    postings = list(models.Posting.objects.live().filter(staff=staff))
    if not postings:
        raise ValidationError(_("Everyone needs a posting. Correct this one instead."))
    posting = posting_on(postings, timezone.localdate())
    models.Staff.objects.filter(pk=staff.pk).update(
        designation=posting.designation, headquarters=posting.headquarters_id
    )


def _settle(record: Model) -> None:
    if isinstance(record, models.Posting):
        follow_postings(record.staff)
    mark_changed(affected_by(record))


def _append(actor: models.User | None, entry: Entry) -> None:
    entry.full_clean()
    if entry.HAPPENED_ON and getattr(entry, entry.HAPPENED_ON) > timezone.localdate():
        raise ValidationError({entry.HAPPENED_ON: _("This day has not come yet.")})
    if same_line(entry):
        raise ValidationError(_("The register already has this entry. Correct that one if it is wrong."))
    entry.entered_by = actor
    entry.save()


def strike_through(actor: models.User | None, entries: QuerySet[_E], reason: str) -> int:
    """The one edit that an entry ever gets. The caller checks the actor and writes the audit trail."""
    return QuerySet.update(
        entries.filter(struck_at=None), struck_at=timezone.now(), struck_by=actor, strike_reason=reason[:300]
    )


def _strike(actor: models.User | None, entry: Entry, reason: str, obstacle: str) -> None:
    if obstacle:
        raise ValidationError(obstacle)
    if not reason.strip():
        raise ValidationError(_("Give the reason."))
    if not strike_through(actor, type(entry)._default_manager.filter(pk=entry.pk), reason):
        raise ValidationError(_("This entry has already been struck through."))


def append(actor: models.User | None, entry: _E, action: str, reason: str = "") -> _E:
    """For a caller that has its own rule on who may write this: a signature, or an officer's act."""
    with records_transaction():
        _append(actor, entry)
        log(actor, action, entry, reason)
        _settle(entry)
    return entry


def enter(actor: models.User | None, entry: _E, reason: str = "") -> _E:
    with records_transaction():
        Keeper(actor).check(entry)
        return append(actor, entry, "entered", reason)


def correct(actor: models.User | None, wrong: _E, right: _E, reason: str) -> _E:
    """Strike `wrong` through, and enter `right` in its place."""
    with records_transaction():
        for entry in (wrong, right):
            Keeper(actor).check(entry, "correct")
        changes = changes_between(wrong, right)
        if not changes:
            raise ValidationError(_("Nothing has been changed."))
        _strike(actor, wrong, reason, wrong.why_not_correctable())
        _append(actor, right)
        log(actor, "corrected", right, reason, changes)
        _settle(right)
    return right


def strike_unchecked(actor: models.User | None, entry: Entry, reason: str) -> None:
    """For a caller that has its own rule on who may strike this."""
    with records_transaction():
        _strike(actor, entry, reason, entry.why_fixed())
        log(actor, "struck through", entry, reason)
        _settle(entry)


def strike(actor: models.User | None, entry: Entry, reason: str) -> None:
    with records_transaction():
        Keeper(actor).check(entry, "strike")
        strike_unchecked(actor, entry, reason)


def save_particulars(actor: models.User | None, record: Model, reason: str = "") -> None:
    """Add or change what is no register entry: a person's particulars, a station, a section or a figure."""
    with records_transaction():
        before = type(record)._default_manager.filter(pk=record.pk).first()
        Keeper(actor).check(record, "correct" if before else "enter")
        record.full_clean()
        if before is None:
            record.save()
            log(actor, "added", record, reason)
        elif changes := changes_between(before, record):
            record.save(
                update_fields=[f.name for f in record._meta.fields if f.editable and not f.primary_key]
            )
            log(actor, "changed", record, reason, changes)
        _settle(record)
        if isinstance(before, models.Section) and before.part_of:
            _settle(before)


def add_staff(actor: models.User | None, staff: models.Staff, posting: models.Posting) -> models.Staff:
    with records_transaction():
        staff.designation, staff.headquarters = posting.designation, posting.headquarters
        save_particulars(actor, staff)
        posting.staff = staff
        enter(actor, posting)
    return staff
