"""Who may write what. An actor of None is the command line, which may write anything."""

from functools import cached_property
from typing import Literal

from django.core.exceptions import PermissionDenied
from django.db.models import Model
from django.utils.translation import gettext as _

from training import models
from training.accounts.access import staff_in_charge, stations_in_charge
from training.staff.models import StaffEntry

Change = Literal["enter", "correct", "strike"]

# All that a keeper may write about themselves: these are their own word in any case.
_OWN: dict[Change, tuple[type[Model], ...]] = {
    "enter": (models.Duty, models.Absence, models.Assurance),
    "correct": (models.Duty,),
    "strike": (),
}


class Keeper:
    """One actor's right to write in the registers. It remembers its look-ups, so keep it for one request."""

    def __init__(self, actor: models.User | None) -> None:
        self.actor = actor

    @cached_property
    def _stations(self) -> set[int]:
        assert self.actor
        return set(stations_in_charge(self.actor).values_list("pk", flat=True))

    @cached_property
    def _staff(self) -> set[int]:
        assert self.actor
        return set(staff_in_charge(self.actor).order_by().values_list("pk", flat=True))

    def _keeps_station(self, station: models.Station) -> bool:
        assert self.actor
        stored = models.Station.objects.filter(pk=station.pk).first()
        if stored and (stored.zone_id, stored.division_id) == (station.zone_id, station.division_id):
            return station.pk in self._stations
        holds_parent = (
            self.actor.zones.filter(pk=station.zone_id).exists()
            or self.actor.divisions.filter(pk=station.division_id or 0).exists()
        )
        return holds_parent and (stored is None or station.pk in self._stations)

    def refusal(self, record: Model, change: Change = "enter") -> str:
        """Why the actor may not make this change; empty if they may."""
        actor = self.actor
        if actor is None:
            return ""
        staff = (
            record.staff
            if isinstance(record, StaffEntry)
            else record
            if isinstance(record, models.Staff)
            else None
        )
        if (
            staff
            and staff.user_id == actor.pk
            and not (actor.keeps_records and isinstance(record, _OWN[change]))
        ):
            return _("This is your own record, so someone else must write it.")
        if actor.is_administrator:
            return ""
        if not actor.is_supervisor:
            return _("Only a supervisor or an administrator keeps the registers.")
        if isinstance(record, models.Certificate) and record.office:
            return _("An officer issued this certificate. Suspend it, or ask the officer to withdraw it.")
        if staff:
            allowed = staff.pk in self._staff if staff.pk else staff.headquarters_id in self._stations
        elif isinstance(record, models.WorkingRules | models.NonInterlockedWorking):
            allowed = record.station_id in self._stations
        elif isinstance(record, models.Station):
            allowed = self._keeps_station(record)
        elif isinstance(record, models.Amendment):
            allowed = actor.zones.filter(pk=record.zone_id).exists()
        elif isinstance(record, models.Section) and record.pk is None and record.part_of_id is None:
            allowed = True  # a new section changes nobody's fitness
        else:
            return _("Only an administrator may change this, because other units rely on it.")
        return "" if allowed else _("This is outside the units in your charge.")

    def check(self, record: Model, change: Change = "enter") -> None:
        if refusal := self.refusal(record, change):
            raise PermissionDenied(refusal)
