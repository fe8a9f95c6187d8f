"""A paper's results, for its instructors."""

from collections import Counter

from django.contrib import messages
from django.db.models import Count, Q
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.utils.http import content_disposition_header
from django.utils.translation import ngettext
from django.views.decorators.http import require_POST, require_safe

from assessments.exams import analysis, certifying, grading, selectors, sheets
from assessments.exams.models import Outcome
from assessments.exams.statistics import FEWEST
from assessments.exams.views.common import paper_page, run_paper
from training.accounts.access import signed_in
from training.forms import page_of
from training.spreadsheets.writing import download


def results(request: HttpRequest, pk: int) -> HttpResponse:
    paper = run_paper(request, pk)
    if not paper.published_at:
        return redirect("exams:contents", pk)
    everyone, sittings = selectors.standings(paper), selectors.sittings_of(paper)
    counts = Counter(each.state for each in everyone)
    late = sittings.annotate(late=Count("items", filter=Q(items__late_at__isnull=False))).filter(late__gt=0)
    return paper_page(
        request,
        paper,
        "results",
        standings=everyone,
        parts=paper.parts.all(),
        counts=[(state, counts[state]) for state in Outcome if counts[state]],
        charts=analysis.charts_of(paper, [each.result for each in everyone if each.result]),
        releasable=grading.releasable(sittings).count(),
        late=late,
        doubts=certifying.in_doubt().filter(candidate__paper=paper),
    )


@require_POST
def release(request: HttpRequest, pk: int) -> HttpResponse:
    paper = run_paper(request, pk)
    count = grading.release(signed_in(request), selectors.sittings_of(paper))
    messages.success(request, ngettext("%s result was released.", "%s results were released.", count) % count)
    return redirect(paper)


@require_safe
def sheet(request: HttpRequest, pk: int, ending: str) -> HttpResponse:
    paper, name = run_paper(request, pk), f"results-{pk}"
    if ending != "pdf":
        return download(name, ending, sheets.spreadsheet(paper, ending))
    disposition = content_disposition_header(False, f"{name}.pdf")
    return HttpResponse(sheets.pdf(paper), "application/pdf", headers={"Content-Disposition": disposition})


@require_safe
def questions(request: HttpRequest, pk: int) -> HttpResponse:
    paper = run_paper(request, pk)
    reports = analysis.questions_of(paper)
    return paper_page(
        request,
        paper,
        "questions",
        reports=page_of(request, reports, 100),
        suspect=sum(report.is_suspect for report in reports),
        too_few=any(report.analysis.too_few for report in reports),
        fewest=FEWEST,
    )


@require_safe
def log(request: HttpRequest, pk: int) -> HttpResponse:
    paper = run_paper(request, pk)
    return paper_page(request, paper, "log", entries=page_of(request, paper.log.select_related("by")))
