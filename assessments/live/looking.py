"""What an instructor only looks at: one desk as it is worked, a replay, and the class's results."""

from django.http import Http404, HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.views.decorators.http import require_POST, require_safe
from pydantic import ValidationError

from assessments.attempts.models import Attempt
from assessments.debrief.document import finding_as_json
from assessments.desk.state import desk_page, desk_state
from assessments.desk.views import Call, malformed, run_of
from assessments.language import shown_in
from assessments.live import rounds, selectors
from assessments.live.models import LiveClass
from assessments.live.review import marked, most_broken, nameless
from assessments.live.views import of_class


def _attempt_at(live_class: LiveClass, desk: int) -> Attempt:
    return get_object_or_404(Attempt, live_desk__id=desk, live_desk__round__live_class=live_class)


@require_safe
@of_class
def watch(request: HttpRequest, live_class: LiveClass, desk: int) -> HttpResponse:
    attempt = _attempt_at(live_class, desk)
    if attempt.ended_at:
        return redirect(attempt)
    urls = {
        "sync": reverse("live:watch_sync", args=[live_class.pk, desk]),
        "after": live_class.get_absolute_url(),
    }
    return desk_page(request, attempt, run_of(attempt), urls=urls, watching=True, practice=True)


@require_POST
@of_class
def watch_sync(request: HttpRequest, live_class: LiveClass, desk: int) -> HttpResponse:
    """It moves no clock, and does not count as the trainee's being there."""
    attempt = _attempt_at(live_class, desk)
    try:
        since = Call.model_validate_json(request.body).since
    except ValidationError as error:
        return malformed(error)
    run = run_of(attempt)
    coach = {"hinting": False, "findings": shown_in([finding_as_json(each) for each in run.findings])}
    return JsonResponse(desk_state(attempt, run, since) | {"coach": coach})


@require_safe
@of_class
def replay(request: HttpRequest, live_class: LiveClass, desk: int) -> HttpResponse:
    """For the projector. The page has neither the person nor the attempt's key, which would lead to them."""
    attempt = _attempt_at(live_class, desk)
    if not attempt.ended_at:
        raise Http404
    # A team-mate's words and papers are in it too, and anyone may write a classmate's name.
    people = (member.user for member in live_class.members.select_related("user"))
    document = shown_in(nameless(attempt.debrief.document, people))
    context = {"live_class": live_class, "round": attempt.live_desk.round, "document": document}
    return render(request, "live/replay.html", context)


@require_safe
@of_class
def review(request: HttpRequest, live_class: LiveClass, number: int | None = None) -> HttpResponse:
    played = selectors.rounds_of(live_class)
    round_ = None if number is None else get_object_or_404(played, number=number)
    desks = selectors.desks_of(live_class).filter(**{"round": round_} if round_ else {})
    unmarked = rounds.settle(live_class)
    graded = list(marked(desks).values_list("member", "attempt__passed", "attempt__untested"))
    context = {
        "live_class": live_class,
        "rounds": played,
        "round": round_,
        "unmarked": unmarked,
        "people": len({member for member, _passed, _untested in graded}),
        "attempts": len(graded),
        "passes": sum(bool(passed) for _member, passed, _untested in graded),
        "untested": sum(untested for _member, _passed, untested in graded),
        "broken": most_broken(desks),
        "desks": desks.filter(attempt__ended_at__isnull=False).order_by(
            "round__number", "attempt__user__name"
        ),
    }
    return render(request, "live/review.html", context)
