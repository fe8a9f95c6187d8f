from collections.abc import Mapping
from typing import Any, ClassVar, NoReturn, Self, TypeVar

from django.conf import settings
from django.db import models
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

_M = TypeVar("_M", bound=models.Model, covariant=True)


class PermanentError(Exception):
    """Something tried to edit or delete what may only be struck through."""


class PermanentQuerySet(models.QuerySet[_M]):
    def update(self, **kwargs: Any) -> NoReturn:
        raise PermanentError(f"{self.model.__name__} rows are never edited.")

    def delete(self) -> NoReturn:
        raise PermanentError(f"{self.model.__name__} rows are never deleted.")


class EntryQuerySet(PermanentQuerySet[_M]):
    def live(self) -> Self:
        """Those not struck through."""
        return self.filter(struck_at=None)


class Permanent(models.Model):
    class Meta:
        abstract = True

    def save(self, *args: Any, **kwargs: Any) -> None:
        if not self._state.adding:
            raise PermanentError(f"{type(self).__name__} rows are never edited.")
        kwargs["force_insert"] = True
        super().save(*args, **kwargs)

    def delete(self, *args: Any, **kwargs: Any) -> NoReturn:
        raise PermanentError(f"{type(self).__name__} rows are never deleted.")


class Entry(Permanent):
    """A line in a register. As on paper, a wrong one is struck through and a new one written.

    Write through `training.registers.services`, which checks the writer and keeps the audit trail.
    """

    KEY: ClassVar[tuple[str, ...]]  # what makes two entries the same line
    HAPPENED_ON: ClassVar[str] = ""  # the date of something done, which cannot lie ahead

    # No user means the command line.
    entered_at = models.DateTimeField(default=timezone.now, editable=False)
    entered_by = models.ForeignKey(
        settings.AUTH_USER_MODEL, models.PROTECT, null=True, related_name="+", db_index=False, editable=False
    )
    struck_at = models.DateTimeField(null=True, editable=False)
    struck_by = models.ForeignKey(
        settings.AUTH_USER_MODEL, models.PROTECT, null=True, related_name="+", db_index=False, editable=False
    )
    strike_reason = models.CharField(max_length=300, blank=True, editable=False)

    objects = EntryQuerySet.as_manager()

    class Meta:
        abstract = True

    @classmethod
    def key_fields(cls, values: Mapping[str, Any]) -> tuple[str, ...]:
        return cls.KEY

    def why_fixed(self) -> str:
        """Why this entry may not be struck through, if it may not."""
        return ""

    def why_not_correctable(self) -> str:
        """Why no corrected copy may take its place, if none may."""
        return self.why_fixed()


class AuditEntry(Permanent):
    """Who changed what, when and why."""

    at = models.DateTimeField(_("when"), default=timezone.now)
    actor = models.ForeignKey(
        settings.AUTH_USER_MODEL, models.PROTECT, null=True, related_name="+", verbose_name=_("who")
    )
    action = models.CharField(_("action"), max_length=40)
    what = models.TextField(_("what"))
    changes = models.JSONField(_("changes"), default=dict)  # label: [before, after]
    reason = models.TextField(_("why"), blank=True)
    staff = models.ForeignKey("training.Staff", models.PROTECT, null=True, related_name="audit_entries")
    station = models.ForeignKey("training.Station", models.PROTECT, null=True, related_name="+")

    objects = PermanentQuerySet.as_manager()

    class Meta:
        ordering = ["-pk"]
        verbose_name = _("audit entry")
        verbose_name_plural = _("audit trail")

    def __str__(self) -> str:
        return f"{self.action}: {self.what}"
