"""One person's history, from every register and from the apps above."""

from collections.abc import Iterator
from dataclasses import replace
from datetime import datetime

from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext as _

from training import models
from training.extensions import TimelineEntry, may_see_results, timeline_for
from training.fitness.loading import load_one
from training.rules.fitness import roads_of


def _from_registers(staff: models.Staff) -> Iterator[TimelineEntry]:
    def tab(name: str) -> str:
        return reverse(f"records:{name}", args=[staff.pk])

    service, roads = tab("service"), tab("roads")
    for posting in models.Posting.objects.live().filter(staff=staff).select_related("headquarters"):
        if posting.since:
            yield TimelineEntry(
                posting.since, _("Posted as %s") % posting.designation, str(posting.headquarters), service
            )
    for duty in models.Duty.objects.live().filter(staff=staff).select_related("station"):
        yield TimelineEntry(duty.start, _("Duty at %s") % duty.station, duty.period, service)
    for absence in models.Absence.objects.live().filter(staff=staff):
        yield TimelineEntry(absence.start, _("Absent"), str(absence), service)
    for c in models.Certificate.objects.live().filter(staff=staff):
        yield TimelineEntry(
            c.issued_on,
            c.get_kind_display(),
            c.issued_by,
            c.get_absolute_url(),
            "bad" if c.category == "unfit" else "good",
        )
    for e in models.Endorsement.objects.live().filter(staff=staff).select_related("certificate"):
        title = f"{e.get_action_display()}: {e.certificate.get_kind_display()}"
        stops = e.action in (e.Action.SUSPENDED, e.Action.WITHDRAWN)
        yield TimelineEntry(
            e.on, title, e.reason, e.certificate.get_absolute_url(), "bad" if stops else "good"
        )
    for a in models.Assurance.objects.live().filter(staff=staff).select_related("station"):
        yield TimelineEntry(
            a.signed_on, a.get_kind_display(), f"{a.station.code} {a.reference}", tab("assurances"), "good"
        )
    person, railway = load_one(staff)
    flagged = {trip.id for road in roads_of(person, railway, timezone.localdate()) for trip in road.flagged}
    for trip in person.trips:  # ordinary working trips would bury everything else
        if trip.id in flagged:
            yield TimelineEntry(
                trip.on,
                _("Worked without knowing the road"),
                f"{trip.section} {trip.direction}",
                roads,
                "bad",
            )
        elif trip.purpose == "learning":
            yield TimelineEntry(trip.on, _("Learning trip"), f"{trip.section} {trip.direction}", roads)


def timeline(
    viewer: models.User, staff: models.Staff | None, person: models.User | None
) -> list[TimelineEntry]:
    """The latest first."""
    results = timeline_for(person) if person and may_see_results(viewer, person) else []
    entries = [replace(e, on=timezone.localdate(e.on)) if isinstance(e.on, datetime) else e for e in results]
    return sorted(
        [*entries, *(_from_registers(staff) if staff else ())], key=lambda entry: entry.on, reverse=True
    )
