"""Every write to a scenario. Each names the revision that its writer was looking at."""

from uuid import uuid4

from django.db import transaction
from django.utils import timezone
from django.utils.translation import gettext as _

from assessments.authoring import checking, files
from assessments.authoring.models import Scenario, ScenarioVersion
from assessments.tasks import check_scenario, run_soon
from scenarios.library import Exercise, station_text
from training.accounts.models import User

_FIRST_STATION = "DMK"


class ScenarioRefusedError(ValueError):
    """Nothing was changed."""


class StaleDraftError(ScenarioRefusedError):
    def __init__(self) -> None:
        super().__init__(_("This draft has been changed from another page."))


def create(author: User, like: Exercise | None = None) -> Scenario:
    if like is None:
        return Scenario.objects.create(author=author, draft={}, station_text=station_text(_FIRST_STATION))
    return Scenario.objects.create(
        author=author, draft=files.draft_of(like.file), station_text=like.station_text
    )


def save_draft(scenario: Scenario, revision: int, draft: files.Draft, station: str) -> None:
    """Sending the same thing again changes nothing, so a save whose answer was lost may be repeated."""
    if (draft, station) == (scenario.draft, scenario.station_text):
        return
    changes = {"draft": draft, "station_text": station, "revision": revision + 1}
    unchanged = Scenario.objects.filter(pk=scenario.pk, revision=revision)
    if not unchanged.update(**changes, report={}, check_key=None, saved_at=timezone.now()):
        raise StaleDraftError
    scenario.refresh_from_db()


def begin_check(scenario: Scenario, revision: int) -> None:
    """With no Redis the check is over when this returns. Its progress can be read meanwhile."""
    files.exercise_of(scenario)
    key, unchanged = uuid4(), Scenario.objects.filter(pk=scenario.pk, revision=revision)
    if not unchanged.update(check_key=key, report={"done": 0, "of": 0}):
        raise StaleDraftError
    run_soon(check_scenario, str(key))
    scenario.refresh_from_db()


@transaction.atomic
def publish(scenario: Scenario, user: User, revision: int) -> ScenarioVersion:
    scenario = Scenario.objects.select_for_update().get(pk=scenario.pk)
    if scenario.revision != revision:
        raise StaleDraftError
    if not checking.is_clear(scenario.report):
        raise ScenarioRefusedError(_("The scenario must pass its check first."))
    latest, text = scenario.versions.first(), files.text_of(scenario, scenario.report["procedures"])
    if latest and (latest.text, latest.station_text) == (text, scenario.station_text):
        raise ScenarioRefusedError(_("This is the same as version %s.") % latest.number)
    scenario.retired_at = None
    scenario.save(update_fields=["retired_at"])
    return ScenarioVersion.objects.create(
        scenario=scenario,
        number=latest.number + 1 if latest else 1,
        revision=revision,
        post=files.exercise_of(scenario).file.post,
        text=text,
        station_text=scenario.station_text,
        report=scenario.report,
        published_by=user,
    )


def set_retired(scenario: Scenario, retired: bool) -> None:
    if not scenario.versions.exists():
        raise ScenarioRefusedError(_("This scenario has not been published."))
    Scenario.objects.filter(pk=scenario.pk).update(retired_at=timezone.now() if retired else None)


@transaction.atomic
def discard(scenario: Scenario) -> None:
    if Scenario.objects.select_for_update().get(pk=scenario.pk).versions.exists():
        raise ScenarioRefusedError(_("A scenario that has been published can be retired, but not deleted."))
    scenario.delete()
