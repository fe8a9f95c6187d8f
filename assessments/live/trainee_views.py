"""Joining a class, and its lobby."""

from django.contrib import messages
from django.db.models import Count
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import redirect, render
from django.utils import timezone
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST, require_safe

from assessments.live import joining, rounds, selectors
from assessments.live.models import Desk, Member, Round
from training.accounts import idle
from training.accounts.access import signed_in

_LISTED = 30


@never_cache
@require_safe
def home(request: HttpRequest) -> HttpResponse:
    earlier = (
        selectors.classes_run_by(signed_in(request)).annotate(played=Count("rounds")).filter(played__gt=0)
    )
    return render(request, "live/home.html", {"earlier": earlier.order_by("-opened_at")[:_LISTED]})


@require_POST
def join(request: HttpRequest) -> HttpResponse:
    try:
        member = joining.join(signed_in(request), request.POST.get("code", ""))
    except joining.ClassError as error:
        messages.error(request, str(error))
        return redirect("live:home")
    return redirect(member.live_class.lobby_url)


def _phase(member: Member, round_: Round | None, desk: Desk | None) -> str:
    """It changes whenever the lobby's words must."""
    left = rounds.unmarked(member.live_class).filter(user=member.user_id).exists()
    return str((member.removed, bool(member.live_class.closed_at), round_ and round_.pk, bool(desk), left))


@never_cache
@require_safe
def lobby(request: HttpRequest, pk: int) -> HttpResponse:
    member = selectors.membership(signed_in(request), pk)
    live_class = member.live_class
    for attempt in rounds.unmarked(live_class).filter(user=member.user_id):
        rounds.close_desk(attempt)
    round_ = selectors.running_round(live_class)
    desks = list(selectors.desks_of(live_class).filter(member=member).order_by("-round__number"))
    desk = next((each for each in desks if each.round == round_), None)
    context = {
        "member": member,
        "live_class": live_class,
        "round": round_,
        "desk": desk,
        "finished": [each for each in desks if each.attempt.ended_at],
        "phase": _phase(member, round_, desk),
    }
    return render(request, "live/lobby.html", context)


@require_POST
def wait(request: HttpRequest, pk: int) -> HttpResponse:
    """The lobby's call. It gives the way to a desk that its trainee has not yet been to."""
    member = selectors.membership(signed_in(request), pk)
    Member.objects.filter(pk=member.pk).update(seen_at=timezone.now())
    if not (member.removed or member.live_class.closed_at):
        idle.keep_awake(request)
    round_ = selectors.running_round(member.live_class)
    desk = rounds.desk_for(member, round_) if round_ else None
    fresh = desk and not (member.removed or desk.attempt.seen_at or desk.attempt.ended_at)
    return JsonResponse(
        {
            "phase": _phase(member, round_, desk),
            "go": desk.attempt.get_absolute_url() if desk and fresh else "",
        }
    )
