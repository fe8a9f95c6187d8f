"""The desk's page, and the state that it is sent each time that it calls."""

from typing import Any

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import get_language

from assessments.attempts import services
from assessments.attempts.models import Attempt
from assessments.attempts.recorder import Recorder, view_of
from assessments.attempts.selectors import notes_since
from assessments.debrief.document import finding_as_json
from assessments.desk.catalogue import catalogue
from assessments.desk.free_practice import choices, roster
from assessments.desk.outside import pictures
from assessments.language import shown_in
from assessments.posts import page_for
from scenarios.briefing import briefing
from scenarios.files.script import to_words
from scenarios.runner import Run


def desk_page(request: HttpRequest, attempt: Attempt, run: Run, **otherwise: Any) -> HttpResponse:
    """`otherwise` replaces parts of the page's setup."""
    urls = {name: reverse(f"assessments:{name}", args=[attempt.pk]) for name in ("sync", "move", "debrief")}
    page = page_for(run)
    fixed = (
        page.setup(run) | {"briefing": briefing(run.exercise, run.plan, get_language())}
        if page
        else catalogue(run)
    )
    setup = shown_in(fixed) | {
        "guided": attempt.guided,
        "practice": attempt.is_coached,
        "free": choices(run.exercise.yard) if attempt.free else None,
        "urls": urls | {"after": attempt.url_after},
    }
    context = {"attempt": attempt, "setup": setup | otherwise, "fast": services.SPEEDS[-1]}
    return render(
        request, f"assessments/posts/{attempt.post}.html" if page else "assessments/desk.html", context
    )


def desk_state(attempt: Attempt, run: Run, since: int, played: Recorder | None = None) -> dict[str, Any]:
    """`played` is what this very request recorded, which saves reading it back."""
    notes = [note for frame in played.frames for note in frame["notes"]] if played else []
    team = (attempt.glance or {}).get("team")
    state = {
        "seq": attempt.moves_made,
        "noted": attempt.notes_made,
        "now": run.now,
        "speed": 0 if attempt.paused or attempt.ended_at else team["speed"] if team else attempt.speed,
        "asked": attempt.speed,  # the speed that this desk wants
        "waits": services.clock_waits(attempt, run),
        "ended": attempt.ended_at is not None,
        "closes_in": attempt.closes_at
        and max(0, round((attempt.closes_at - timezone.now()).total_seconds())),
        "paused": attempt.paused and not attempt.ended_at,
        "team": team,
        # A recorder works in English, but the SM's panel has no words.
        "panel": played.panel if played and not run.seat else view_of(run),
        "outside": [] if run.seat else pictures(run),
        "notes": notes if since == attempt.notes_made - len(notes) else notes_since(attempt, since),
        "coach": _coach(attempt, run) if attempt.is_coached else None,
        "roster": roster(run) if attempt.free else None,
    }
    return dict(shown_in(state))


def _coach(attempt: Attempt, run: Run) -> dict[str, Any]:
    hinting = attempt.guided or attempt.hint_open
    advice = run.advice() if hinting else None
    return {
        "hinting": hinting,
        "advice": advice and {"why": advice.why, "words": to_words(advice.command, attempt.post)},
        "work_done": run.work_done and run.advice() is None,
        "findings": [finding_as_json(finding) for finding in run.findings],
    }
