from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_safe

from assessments.classroom.selectors import batches_run_by
from assessments.exams import certifying, selectors
from assessments.exams.models import Sitting
from assessments.exams.sittings import settle
from assessments.exams.views import candidates, results
from training.accounts.access import signed_in
from training.forms import page_of


@never_cache
@require_safe
def home(request: HttpRequest) -> HttpResponse:
    user = signed_in(request)
    sets_papers = user.is_instructor or user.is_administrator
    settle(Sitting.objects.all() if sets_papers or user.sees_records else selectors.sittings_by(user))
    context = {
        "sets_papers": sets_papers,
        "batches": [batch for batch in batches_run_by(user) if not batch.is_over],
        "papers": page_of(request, selectors.papers_run_by(user), 25),
        "own": [selectors.standing_of(user, paper) for paper in selectors.papers_set_for(user)],
        "to_issue": certifying.awaiting(user),
    }
    return render(request, "exams/home.html", context)


@never_cache
@require_safe
def paper(request: HttpRequest, pk: int) -> HttpResponse:
    """One address, which an instructor can hand to the class."""
    runs = selectors.papers_run_by(signed_in(request)).filter(pk=pk).exists()
    return results.results(request, pk) if runs else candidates.cover(request, pk)
