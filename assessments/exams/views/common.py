from collections.abc import Callable
from typing import Any

from django.contrib import messages
from django.core.exceptions import ValidationError
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django_stubs_ext import StrOrPromise

from assessments.exams import selectors
from assessments.exams.models import Paper
from assessments.exams.sittings import settle
from training.accounts.access import signed_in


def run_paper(request: HttpRequest, pk: int) -> Paper:
    """A paper that the user runs, with its sittings brought up to now."""
    paper = selectors.paper_to_run(signed_in(request), pk)
    settle(selectors.sittings_of(paper))
    return paper


def paper_page(request: HttpRequest, paper: Paper, tab: str, **context: Any) -> HttpResponse:
    context |= {
        "paper": paper,
        "tab": tab,
        "has_written": paper.parts.filter(kind="written").exists(),
        "to_mark": selectors.written_answers(paper).filter(awarded=None).count(),
    }
    return render(request, f"exams/paper/{tab}.html", context)


def attempt_to(request: HttpRequest, act: Callable[[], object], done: StrOrPromise = "") -> bool:
    """For a button that has no form to show its errors in."""
    try:
        act()
    except ValidationError as error:
        for cause in error.messages:
            messages.error(request, cause)
        return False
    if done:
        messages.success(request, done)
    return True
