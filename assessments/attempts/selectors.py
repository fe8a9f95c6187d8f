"""Reads of attempts, with who may see them."""

from collections.abc import Iterator
from typing import Any
from uuid import UUID

from django.db.models import Q, QuerySet
from django.http import Http404
from django.shortcuts import get_object_or_404
from django.utils.translation import gettext as _

from assessments.attempts.models import BULKY, DESK_ROWS, Attempt
from assessments.classroom.selectors import batches_of, batches_run_by
from interlocking.events import Event
from scenarios.snapshot import load_events
from training.accounts.models import User
from training.extensions import TimelineEntry, may_see_results, people_whose_results_are_seen_by


def _listed() -> QuerySet[Attempt]:
    return Attempt.objects.defer(*BULKY)


def _graded() -> QuerySet[Attempt]:
    return _listed().filter(ended_at__isnull=False, free=False)


def _open_to(viewer: User) -> QuerySet[Attempt]:
    """A withheld result is for instructors, never its maker; an examination's is for those who run it."""
    if not (viewer.is_instructor or viewer.is_administrator):
        return _graded().filter(withheld=False)
    run = batches_run_by(viewer).exclude(pk__in=batches_of(viewer))
    theirs = Q(exam_item__isnull=True) | Q(exam_item__sitting__candidate__paper__batch__in=run)
    return _graded().filter(Q(withheld=False) | theirs).exclude(withheld=True, user=viewer)


def own_attempt(user: User, key: UUID) -> Attempt:
    return get_object_or_404(Attempt, pk=key, user=user)


def own_desk(user: User, key: UUID) -> Attempt:
    """The same without its bulky fields, for the calls that come every second."""
    attempt = DESK_ROWS.read(key)
    if attempt is None or attempt.user_id != user.pk:
        raise Http404
    return attempt


def finished_attempt(viewer: User, key: UUID) -> Attempt:
    """To anyone who may not read it, an attempt does not exist."""
    attempt = get_object_or_404(_open_to(viewer).select_related("user"), pk=key)
    if not may_see_results(viewer, attempt.user):
        raise Http404
    return attempt


def unfinished_of(person: User) -> QuerySet[Attempt]:
    return _listed().filter(user=person, ended_at__isnull=True)


def results_of(person: User) -> QuerySet[Attempt]:
    """All but those that are withheld."""
    return _graded().filter(user=person, withheld=False).order_by("-ended_at")


def results_seen_by(viewer: User) -> QuerySet[Attempt]:
    seen = _open_to(viewer).filter(user__in=people_whose_results_are_seen_by(viewer))
    return seen.select_related("user").order_by("-ended_at")


def notes_since(attempt: Attempt, since: int) -> list[dict[str, Any]]:
    """All that the post has heard and done, but for the first `since` notes."""
    if since >= attempt.notes_made:
        return []
    steps = attempt.steps.filter(notes_made__range=(since + 1, attempt.notes_made))
    frames = steps.order_by("notes_made", "number").values_list("frames", flat=True)
    notes = [note for some in frames for frame in some for note in frame["notes"]]
    return notes[since - attempt.notes_made :]


def events_of(attempt: Attempt) -> list[Event]:
    """The truth, from the start."""
    return [event for saved in attempt.steps.values_list("events", flat=True) for event in load_events(saved)]


def timeline_of(person: User) -> Iterator[TimelineEntry]:
    for attempt in results_of(person):
        assert attempt.ended_at
        words = (
            _("%(mode)s at %(station)s. %(outcome)s.")
            if attempt.untested
            else _("%(mode)s at %(station)s. %(outcome)s, %(score)s of 100.")
        )
        detail = words % {
            "mode": attempt.get_mode_display(),
            "station": attempt.station_name,
            "outcome": attempt.outcome,
            "score": attempt.score,
        }
        url = attempt.get_absolute_url()
        yield TimelineEntry(attempt.ended_at, attempt.shown_title, detail, url, attempt.tone)
