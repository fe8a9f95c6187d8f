"""Every write to an instructor's station."""

from django.db import IntegrityError, transaction
from django.utils import timezone
from django.utils.translation import gettext as _

from assessments.tasks import check_station, run_soon
from assessments.yards import checking
from assessments.yards.models import OwnStation, StationVersion
from assessments.yards.selectors import is_built_in
from training.accounts.models import User


class StationRefusedError(ValueError):
    """Nothing was changed."""


def save_draft(station: OwnStation, text: str, revision: int) -> None:
    """`revision` is the one that the writer began from. The text is safe before the slow check starts.

    With no Redis the check is over when this returns.
    """
    if station._state.adding:
        station.text = text
        station.save()
    elif text != station.text:
        unchanged = OwnStation.objects.filter(pk=station.pk, revision=revision)
        if not unchanged.update(text=text, report={}, revision=revision + 1, saved_at=timezone.now()):
            raise StationRefusedError(
                _("This draft was changed from another page. Your text is below: save again to replace that.")
            )
        station.text, station.revision = text, revision + 1
    report = checking.read(text)
    if "error" not in report and (clash := _clash(station, report["code"])):
        report |= checking.failure(checking.line_of_code(text), clash)
    saved = OwnStation.objects.filter(pk=station.pk, revision=station.revision)
    saved.update(name=report.get("name", station.name))
    if "error" in report:
        saved.update(report=report)
    else:
        run_soon(check_station, str(station.pk), station.revision)
    station.refresh_from_db()


def _clash(station: OwnStation, code: str) -> str:
    if is_built_in(code):
        return _("the code %s belongs to a built-in station; choose another") % code
    if station.code not in ("", code):
        return _("this station was published as %s, and keeps that code") % station.code
    if OwnStation.objects.filter(code=code).exclude(pk=station.pk).exists():
        return _("the code %s belongs to another station; choose another") % code
    return ""


def hindrance(station: OwnStation) -> str:
    """Why the draft cannot be published, or ""."""
    report, latest = station.report, station.versions.first()
    if "error" in report or "verdict" not in report:
        return _("The file must pass its check first.")
    if not report["verdict"]["safe"]:
        return _("An unsafe station cannot be published.")
    if latest and latest.text == station.text and latest.report["trials"] == report["trials"]:
        return _("This is the same as version %s.") % latest.number
    return _clash(station, report["code"])


def publish(station: OwnStation, user: User, revision: int) -> StationVersion:
    """Publishes that revision of the draft, which is the one whose report `user` has seen."""
    try:
        with transaction.atomic():
            station = OwnStation.objects.select_for_update().get(pk=station.pk)
            if station.revision != revision:
                raise StationRefusedError(_("The draft has changed. Look it over, then publish."))
            if cause := hindrance(station):
                raise StationRefusedError(cause)
            station.code, station.retired_at = station.report["code"], None
            station.save(update_fields=["code", "retired_at"])
            return StationVersion.objects.create(
                station=station,
                number=station.versions.count() + 1,
                name=station.name,
                text=station.text,
                report=station.report,
                published_by=user,
            )
    except IntegrityError:
        raise StationRefusedError(_("Another station has just taken that code.")) from None


def set_retired(station: OwnStation, retired: bool) -> None:
    stations = OwnStation.objects.filter(pk=station.pk).exclude(code="")
    if not stations.update(retired_at=timezone.now() if retired else None):
        raise StationRefusedError(_("This station has not been published."))


@transaction.atomic
def discard(station: OwnStation) -> None:
    if OwnStation.objects.select_for_update().get(pk=station.pk).code:
        raise StationRefusedError(_("A station that has been published can be retired, but not deleted."))
    station.delete()
