"""Lists of finished attempts."""

from django.db.models import Count, Q
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.views.decorators.http import require_safe

from assessments.attempts import selectors
from assessments.attempts.models import Mode
from assessments.exams.selectors import sittings_by
from assessments.exams.sittings import settle
from training.accounts.access import role_required, signed_in
from training.extensions import Role
from training.forms import page_of


@require_safe
def my_results(request: HttpRequest) -> HttpResponse:
    user = signed_in(request)
    settle(sittings_by(user))
    attempts = selectors.results_of(user)
    totals = attempts.aggregate(
        finished=Count("pk"),
        practised=Count("exercise", distinct=True, filter=Q(passed=True, mode=Mode.PRACTICE)),
        assessed=Count("exercise", distinct=True, filter=Q(passed=True, mode=Mode.ASSESSED)),
    )
    context = {
        "page": page_of(request, attempts),
        "totals": totals,
        "unfinished": selectors.unfinished_of(user),
    }
    return render(request, "assessments/my_results.html", context)


@require_safe
@role_required(Role.INSTRUCTOR, Role.SUPERVISOR)
def results(request: HttpRequest) -> HttpResponse:
    attempts = selectors.results_seen_by(signed_in(request))
    search, mode = request.GET.get("q", "").replace("\0", "").strip(), request.GET.get("mode", "")
    if search:
        attempts = attempts.filter(
            Q(user__name__icontains=search) | Q(user__username__icontains=search) | Q(title__icontains=search)
        )
    if mode in Mode.values:
        attempts = attempts.filter(mode=mode)
    context = {"page": page_of(request, attempts), "search": search, "mode": mode, "modes": Mode.choices}
    return render(request, "assessments/results.html", context)
